"""The one meaning of "worse": a worse verdict, or newly incomplete, or a lower load."""

from collections.abc import Iterable

from ropeinspect.assessment.result import Assessment, Finding, LoadLimit
from ropeinspect.verdicts import VERDICTS


def severity(assessment: Assessment) -> tuple[int, bool, float]:
    """Return a key that sorts the worst assessment first. To be given no load is worse than any load."""
    load_kn = assessment.strength.allowed_load_kn or 0
    return VERDICTS.index(assessment.verdict), not assessment.incomplete, load_kn


def is_worse(one: Assessment, other: Assessment) -> bool:
    """Say whether `one` is worse than `other` in any way. Nothing is worse than `retire`.

    Each of two may be worse than the other, one in its verdict and one in its load.
    """
    if other.verdict == "retire":
        return False
    return (
        VERDICTS.index(one.verdict) < VERDICTS.index(other.verdict)
        or (one.incomplete and not other.incomplete)
        or _is_less(one.strength.allowed_load_kn, other.strength.allowed_load_kn)
        or _is_less(one.strength.permissible_load_kn, other.strength.permissible_load_kn)
    )


def least_load(views: Iterable[tuple[Assessment, str]]) -> LoadLimit:
    """Return the least load that these assessments of one rope allow, or none if any allows none.

    Each comes with the words that say whose view it is. Of equal loads, the first is taken.
    """
    loads = [(assessment.strength, whose) for assessment, whose in views]
    least, whose = min(loads, key=lambda each: each[0].allowed_load_kn or 0)
    permissible_kn = min(strength.permissible_load_kn or 0 for strength, _ in loads)
    return LoadLimit(permissible_kn or None, least.allowed_load_kn, least.arrangement, whose)


def stands_worse(today: Assessment, then: Assessment) -> bool:
    """Say whether a paper that showed only `then` would read milder than `today` in any way."""
    if then.verdict == "retire":
        return False
    if today.quarantined or is_worse(today, then):
        return True
    if today.verdict != then.verdict:
        return False
    if any(finding in today.reasons for finding in new_findings(today, then)):
        return True
    harm = {each.mode: each.used for each in then.breakdown}
    # Every rope ages, and a release may score differently: neither is news.
    worn = any(
        _is_less(harm.get(each.mode) or 0, each.used) for each in today.breakdown if each.mode != "age"
    )
    return worn and _is_less(today.score, then.score)


def new_findings(today: Assessment, then: Assessment) -> list[Finding]:
    """Return the findings of `today` that are no pass, and that did not stand so in `then`."""
    known = {(finding.rule, finding.station, finding.status) for finding in then.findings}
    return [f for f in today.findings if f.status != "pass" and (f.rule, f.station, f.status) not in known]


def _is_less(figure: float | None, other: float | None) -> bool:
    return other is not None and (figure is None or figure < other * (1 - 1e-9))
