"""From findings to the verdict, the score and the things to do."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from math import prod
from typing import NamedTuple, get_args

from ropeinspect.assessment.result import Finding, Mode, ModeUsed, Verdict
from ropeinspect.units import literal, settled

_LEAST_SCORE = 1.0
_MODES: tuple[Mode, ...] = get_args(Mode)
_NOT_ASSESSED = {mode: ModeUsed(mode, None) for mode in _MODES}
_UNUSED = {mode: ModeUsed(mode, 0.0) for mode in _MODES}
_DECIDERS: tuple[tuple[Verdict, tuple[str, str]], ...] = (
    ("retire", ("rope", "fail")),
    ("restrict", ("rig", "fail")),
    ("incomplete", ("rope", "unknown")),
    ("monitor", ("rope", "watch")),
)
_ORDER = {kind: rank for rank, (_, kind) in enumerate(_DECIDERS)}


class Dates(NamedTuple):
    as_of: date | None
    next_inspection: date | None
    renew_by: date | None


def worst_first(findings: Sequence[Finding]) -> tuple[list[Finding], list[Finding]]:
    """The findings that do not pass, worst first; and those that do, as they came."""
    open_: list[Finding] = []
    passed: list[Finding] = []
    for finding in findings:
        (passed if finding.status == "pass" else open_).append(finding)
    open_.sort(key=lambda f: (_ORDER.get((f.subject, f.status), len(_ORDER)), -(f.used or 0)))
    return open_, passed


def verdict_of(findings: Sequence[Finding]) -> tuple[Verdict, bool]:
    """The verdict, and whether a required observation is missing."""
    kinds = {(finding.subject, finding.status) for finding in findings}
    verdict: Verdict = next((verdict for verdict, kind in _DECIDERS if kind in kinds), "serviceable")
    return verdict, ("rope", "unknown") in kinds


def breakdown_of(findings: Sequence[Finding]) -> tuple[ModeUsed, ...]:
    worst: dict[Mode | None, Finding] = {}
    for finding in findings:
        mode = finding.mode
        if mode not in worst or (finding.used and finding.used > (worst[mode].used or 0)):
            worst[mode] = finding
    return tuple([_mode_used(mode, worst.get(mode)) for mode in _MODES])


def _mode_used(mode: Mode, worst: Finding | None) -> ModeUsed:
    if worst and worst.used:
        return ModeUsed(mode, worst.used, worst.rule, worst.station)
    return _UNUSED[mode] if worst else _NOT_ASSESSED[mode]


def score_of(verdict: Verdict, incomplete: bool, breakdown: Sequence[ModeUsed]) -> float | None:
    if verdict == "retire":
        return 0.0
    if incomplete:
        return None
    return max(settled(100 * prod(1 - (mode.used or 0) for mode in breakdown)), _LEAST_SCORE)


def actions_for(
    verdict: Verdict, open_: Sequence[Finding], dates: Dates, *, can_be_cut: bool
) -> tuple[str, ...]:
    of: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for finding in open_:
        of[finding.subject, finding.status].append(finding)
    advice = _largest_treads(of["rig", "watch"])
    if verdict == "retire":
        failures = of["rope", "fail"]
        return (
            "Now: take the rope out of service, tag it and replace it.",
            *(_cut_back(failures) if can_be_cut else ()),
            *_orders("", failures),
            *_orders("Before a new rope is used", of["rig", "fail"]),
            *_orders("Advice", advice),
        )
    actions = _orders("Before the next use", of["rig", "fail"])
    actions += _orders("Before the next use", of["rope", "unknown"])
    if not of["rope", "unknown"]:
        actions += _next_steps(of["rope", "watch"], dates)
    actions += _orders("Before the next inspection", of["rope", "watch"])
    return (*actions, *_orders("Advice", advice))


def _largest_treads(advice: list[Finding]) -> list[Finding]:
    """Where two tables ask for a larger sheave, the larger figure answers both."""
    ratios = sorted((f for f in advice if f.fact == "d-ratio"), key=lambda f: f.limit or 0)
    largest = {finding.station: finding for finding in ratios}
    return [f for f in advice if f.fact != "d-ratio" or f is largest[f.station]]


def _next_steps(watched: list[Finding], dates: Dates) -> list[str]:
    as_of, due, renew_by = dates
    places = list(dict.fromkeys(finding.station for finding in watched if finding.station))
    hardest = f", looking hardest at {joined(places)}" if places else ""
    steps = []
    if as_of and due and as_of > due:
        steps.append(f"Now: make the thorough inspection that was due by {due}{hardest}.")
    elif due != renew_by:
        steps.append(f"By {due}: make the next thorough inspection{hardest}.")
    if renew_by and (due == renew_by or any(finding.fact == "age" for finding in watched)):
        steps.append(f"Before {renew_by}: renew the rope, which reaches its age limit that day.")
    return steps


def _cut_back(failures: list[Finding]) -> list[str]:
    if not all(finding.local and finding.station for finding in failures):
        return []
    places = joined(list(dict.fromkeys(str(finding.station) for finding in failures)))
    return [
        f"Or, if the damage is only at {places} and enough rope remains: cut it out, re-terminate, "
        "and make a thorough inspection before use. Never splice lengths together."
    ]


def _orders(when: str, findings: list[Finding]) -> list[str]:
    """Each action once, with every place that needs it."""
    if not findings:
        return []
    places: dict[str, dict[str, None]] = {}
    for finding in findings:
        if finding.action:
            here = places.setdefault(finding.action.rstrip("."), {})
            if finding.station:
                here[finding.station] = None
    orders = []
    for action, where in places.items():
        if any(other.startswith(f"{action};") for other in places):
            continue  # that one says this, and offers another way
        lead = ", at ".join(filter(None, (when, joined(list(where))))) if when else ""
        orders.append(f"{lead}: {action[0].lower()}{action[1:]}." if lead else f"{action}.")
    return orders


def joined(places: list[str], most: int = 4) -> str:
    names = [literal(place) for place in places[:most]]
    if len(places) > most:
        names.append(f"{len(places) - most} more")
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))
