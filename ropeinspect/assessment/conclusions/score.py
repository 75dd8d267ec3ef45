"""The score. The verdict chooses its band, and the harm found places the rope within it (policy)."""

from collections.abc import Sequence
from math import floor, prod
from typing import get_args

from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.result import Finding, Mode, ModeUsed, Verdict
from ropeinspect.assessment.rope.survey import Survey

SCORE_METHOD = (
    "The verdict sets the band: serviceable 70 to 100, monitor 30 to 69, restrict 1 to 29. "
    "The worst kind of harm leads within it."
)
AGE_STEPS = 5
"""Age counts in fifths of its limit, so that a rope's score does not change from day to day."""

_MODES: tuple[Mode, ...] = get_args(Mode)
_FOLLOWING = ("strength", "stress", None)
"""These follow from the other modes, as a combined severity does. They may lead, but are never added in."""
_LESSER_WEIGHT = 0.25
_AGE_WEIGHT = 0.6
"""Age is watched at 90% of its limit and wear at 50%, so they weigh about the same when first watched."""
_WORK_WEIGHT = 0.25
_SWELLING_SCATTER = 0.4
"""A rope that reads a little over its baseline has only been measured by someone else."""


def _ratio(finding: Finding) -> float:
    """Of the value and the limit, the lesser over the greater. 1 where they cannot be compared."""
    if finding.measure is None or finding.value is None or finding.limit is None:
        return 1.0
    least, most = sorted((finding.value, finding.limit))
    return max(least, 0) / most if most > 0 else 1.0


def _used(finding: Finding) -> float | None:
    """A guide figure that only puts a rope under watch counts as half the way, and more beyond it."""
    if finding.used is None:
        return 1 - _ratio(finding) / 2 if (finding.subject, finding.status) == ("rope", "watch") else None
    if finding.mode == "age":
        return floor(finding.used * AGE_STEPS + 1e-9) / AGE_STEPS
    if finding.fact == "diameter-increase" and finding.status == "pass":
        return finding.used if finding.used >= _SWELLING_SCATTER else 0.0
    # A rope's gap in its record grows by the day, and is no harm to the rope.
    return None if finding.measure is None and finding.mode is None else finding.used


def _worst_by_mode(findings: Sequence[Finding]) -> dict[Mode | None, tuple[float, Finding]]:
    worst: dict[Mode | None, tuple[float, Finding]] = {}
    for finding in findings:
        if (used := _used(finding)) is not None:
            mode = finding.mode or (FACTS[finding.fact].mode if finding.fact in FACTS else None)
            if mode not in worst or used > worst[mode][0]:
                worst[mode] = used, finding
    return worst


def scored(
    verdict: Verdict, incomplete: bool, findings: Sequence[Finding], survey: Survey
) -> tuple[float | None, tuple[ModeUsed, ...]]:
    """The score, and how far each mode has gone."""
    worst = _worst_by_mode(findings)
    breakdown = tuple([_mode_used(mode, worst.get(mode)) for mode in _MODES])
    used = {mode: share for mode, (share, _) in worst.items()}
    work, logged = _work(survey), _logged_stress(survey, findings)
    if logged:
        work, used["stress"] = max(work, logged[0]), max(used.get("stress", 0), logged[1])
        breakdown = tuple(e._replace(used=used["stress"]) if e.mode == "stress" else e for e in breakdown)
    if verdict == "retire" or incomplete:
        return 0.0 if verdict == "retire" else None, breakdown
    sound = _soundness(used) ** (1 + _WORK_WEIGHT * work)
    if verdict == "serviceable":
        score = 70 + 30 * sound**2
    elif verdict == "monitor":
        score = 30 + 39 * (1 - (1 - sound) ** 3)
    else:
        faults = [_ratio(each) for each in findings if (each.subject, each.status) == ("rig", "fail")]
        score = 1 + 28 * sound * min(faults)
    return round(score, 6), breakdown


def _mode_used(mode: Mode, worst: tuple[float, Finding] | None) -> ModeUsed:
    if worst is None:
        return ModeUsed(mode, None)
    used, finding = worst
    return ModeUsed(mode, used, finding.rule, finding.station) if used else ModeUsed(mode, 0.0)


def _soundness(used: dict[Mode | None, float]) -> float:
    """From 1 for a new rope to 0 at a limit. The worst mode counts in full, and each other for less."""
    harms = [
        share * (_AGE_WEIGHT if mode == "age" else 1)
        for mode, share in used.items()
        if mode not in _FOLLOWING
    ]
    worst, *others = sorted(harms, reverse=True) or [0.0]
    together = (1 - worst) * prod(1 - _LESSER_WEIGHT * share for share in others)
    return min([together, *(1 - used[mode] for mode in _FOLLOWING if mode in used)])


def _work(survey: Survey) -> float:
    """How hard the new rope is worked: its peak stress over the grade, else its load over its strength."""
    profile, peak_mpa = survey.profile, survey.loading.stress.new_peak_mpa
    if peak_mpa and (grade := profile.described.listing.wire_strength_mpa):
        return peak_mpa / grade.value
    return 1 / profile.design_factor if profile.design_factor else 0.0


def _logged_stress(survey: Survey, findings: Sequence[Finding]) -> tuple[float, float] | None:
    """At the heaviest recorded tension: how hard the rope is worked, and how far its stress has gone.

    That is the way from the new rope at its working load to the limit, or else to the wire's grade. It moves
    the score within its band. The rules on peak tension decide whether the verdict moves too.
    """
    logged_kn, grade = survey.logged_kn, survey.profile.described.listing.wire_strength_mpa
    if not (logged_kn and grade and (peaks := survey.loading.peaks_at(logged_kn))):
        return None
    new_mpa, worn_mpa = peaks
    start_mpa = survey.loading.stress.new_peak_mpa or new_mpa
    limits = [f.limit for f in findings if f.fact == "peak-stress" and f.used is not None and f.limit]
    limit_mpa = min((each for each in (*limits, grade.value) if each > start_mpa), default=None)
    return new_mpa / grade.value, min((worn_mpa - start_mpa) / (limit_mpa - start_mpa), 1) if limit_mpa else 0
