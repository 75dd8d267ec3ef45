"""Runs a rulebook over a survey: every rule at every place that it is read."""

from collections.abc import Hashable
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

from ropeinspect.assessment.result import Finding, NotChecked
from ropeinspect.assessment.rope.estimate import Estimate
from ropeinspect.assessment.rope.past import SeenWheel
from ropeinspect.assessment.rope.survey import StationInputs, Survey
from ropeinspect.assessment.rules.checks import Check
from ropeinspect.assessment.rules.judge import judge, rating_pct
from ropeinspect.assessment.rules.packs import FLOOR_PACK, Pack, builtin_pack
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.model.service import Acceptance
from ropeinspect.units import literal, mark, settled


class Outcomes(NamedTuple):
    findings: tuple[Finding, ...]
    skipped: tuple[tuple[NotChecked, str | None], ...]
    """Each check that was not made, and where."""


@dataclass(frozen=True, eq=False)
class _Group:
    """The checks that read one aspect of a station; or, with none, those that add up the others."""

    aspect: int | None
    checks: tuple[Check, ...]
    among: tuple[Check, ...] = ()


# One object for equal groups, so that ropes of a kind share what was found.
_group = lru_cache(maxsize=1024)(_Group)


_NOT_SOUND = Finding(
    rule=f"{FLOOR_PACK}/not-sound",
    status="unknown",
    subject="rope",
    station=None,
    title="Reported as not sound",
    message="The inspector reported the rope as not sound.",
    source="ropeinspect: an inspector's doubt is never a pass",
    basis="policy",
    value_text="not sound",
    limit_text="not sound",
    fact="soundness",
    action="Make a thorough inspection, and record what is wrong with it",
)


def run(book: Rulebook, survey: Survey) -> Outcomes:
    inspection, parts = survey.inspection, []
    for (name, station), inputs, day in zip(
        survey.stations, survey.station_inputs, survey.read_on, strict=True
    ):
        for group in _groups_at(book, station.crossover):
            found = _at_station(group, inputs if group.aspect is None else inputs[group.aspect], name)
            parts.append(_still_standing(found, day) if day else found)
    if inspection:
        parts.append(_apply(book.checks["end"], (survey,), inspection.termination_name))
    if inspection and inspection.kind == "quick":
        # A quick check is not asked for the rest, so only what it saw counts.
        findings, skipped = _joined(parts)
        parts = [Outcomes(tuple(f for f in findings if f.status != "unknown" or _is_suspect(f)), skipped)]
    brought = survey.past.vessel_packs
    binding = tuple(c for c in book.checks["rope"] if not c.rule.by_vessel or c.pack.id in brought)
    whole = _apply(binding, (survey,), None)
    findings, skipped = _joined([*parts, whole, _fixed(book), _at_wheels(book, survey.wheels)])
    if accepted := {each.rule: each for each in book.profile.service.accepted}:
        findings = tuple(
            _accepted(f, accepted[f.rule]) if f.may_be_accepted and f.rule in accepted else f
            for f in findings
        )
    if inspection and inspection.sound is False:
        findings = (_NOT_SOUND, *findings)
    return Outcomes(findings, skipped)


def _still_standing(found: Outcomes, day: date) -> Outcomes:
    """Only the harm that an earlier reading showed counts today. What it left blank is not asked for."""
    harm = (
        f
        for f in found.findings
        if f.status in ("fail", "watch") or f.is_suspected or (f.status == "pass" and f.used)
    )
    return Outcomes(tuple(finding.standing_from(day, "This is from the reading of") for finding in harm), ())


def _accepted(finding: Finding, acceptance: Acceptance) -> Finding:
    said = literal(f"Accepted by {acceptance.by}: {acceptance.reason}")
    return finding._replace(until_accepted=False, message=f"{finding.message} {said}")


def _joined(parts: list[Outcomes]) -> Outcomes:
    findings: list[Finding] = []
    skipped: list[tuple[NotChecked, str | None]] = []
    for part in parts:
        findings += part.findings
        skipped += part.skipped
    return Outcomes(tuple(findings), tuple(skipped))


def _is_suspect(finding: Finding) -> bool:
    """Broken wires, waves or long flats were seen, and may be over the limit."""
    counted = finding.measure == "count" and bool(finding.value)
    return counted or finding.fact == "waviness" or finding.is_suspected


@lru_cache(maxsize=512)
def _groups_at(book: Rulebook, crossover: bool) -> tuple[_Group, ...]:
    """Rules for a drum's crossover zones replace the ordinary ones, but not on a single-layer drum."""
    drum = book.profile.service.drum
    zoned = {check.pack for check in (*book.checks["station"], *book.lent_checks) if check.rule.crossover}
    on_layers = crossover and (drum is None or drum.layers != 1)
    checks, lent = (
        tuple(c for c in among if c.rule.crossover in (None, on_layers and c.pack in zoned))
        for among in (book.checks["station"], book.lent_checks)
    )
    groups = [
        _group(n, tuple(c for c in checks if c.fact.aspect == name))
        for n, name in enumerate(StationInputs._fields)
    ]
    groups.append(_group(None, tuple(check for check in checks if check.rule.adds), checks + lent))
    return tuple(group for group in groups if group.checks)


@lru_cache(maxsize=4096)
def _at_station(group: _Group, seen: Hashable, name: str) -> Outcomes:
    findings, skipped = _anywhere(group, seen)
    return Outcomes(tuple([f.at(name) for f in findings]), tuple([(check, name) for check, _ in skipped]))


@lru_cache(maxsize=4096)
def _anywhere(group: _Group, seen: Hashable) -> Outcomes:
    return _apply(group.checks, (seen, group.among) if group.aspect is None else (seen,), None)


@lru_cache(maxsize=256)
def _fixed(book: Rulebook) -> Outcomes:
    """The findings that no inspection can change."""
    profile, service = book.profile, book.profile.service
    if profile.item:
        return _apply(book.checks["setup"], (profile,), None)
    missing = list(profile.tackle.left_out)
    if service.role == "running" and not service.sheaves:
        missing.append(NotChecked("Sheaves", "None is given"))
    if service.role == "running" and service.drum is None:
        missing.append(NotChecked("Drum", "None is given"))
    if profile.termination_pct is None:
        missing.append(NotChecked("Termination's efficiency", "The kind of termination is not given"))
    uncovered = tuple(_not_covered(each.pack) for each in book.applied if not each.covers)
    wheels = [_apply(book.wheel_checks(wheel), (profile, wheel), name) for name, wheel in service.wheels]
    setup = _apply(book.checks["setup"], (profile,), None)
    return _joined([setup, *wheels, Outcomes(uncovered, tuple((each, None) for each in missing))])


@lru_cache(maxsize=256)
def _at_wheels(book: Rulebook, wheels: tuple[SeenWheel, ...]) -> Outcomes:
    found = [_apply(book.checks["seen-wheel"], (book.profile, wheel), wheel.name) for wheel in wheels]
    unseen = NotChecked("State of the sheaves and drum", "No rig inspection is recorded", is_advice=True)
    return _joined([*found, Outcomes((), tuple((unseen, each.name) for each in wheels if not each.looked))])


def _not_covered(pack: Pack) -> Finding:
    return Finding(
        rule=f"{pack.id}/scope",
        status="unknown",
        subject="rope",
        station=None,
        title="Scope of the pack",
        message=f"The pack {pack.id} does not cover this rope or its application, so it cannot pass it.",
        source=literal(f"{pack.title}, {pack.edition}"),
        basis="policy",
        value_text="not covered",
        limit_text="covered",
        fact="scope",
        action=f"Correct the application, or take {pack.id} off this rope's packs",
    )


def _apply(checks: tuple[Check, ...], where: tuple[Any, ...], place: str | None) -> Outcomes:
    findings, skipped = [], []
    tripped: set[tuple[Pack, str]] = set()
    for check in checks:
        rule = check.rule
        if tripped and any((check.pack, name) in tripped for name in rule.unless):
            continue
        estimate = _combined(check, *where) if rule.adds else check.fact.read(*where)
        if estimate is None:
            continue
        outcome = judge(check, estimate)
        if isinstance(outcome, NotChecked):
            if not rule.rated_by:  # such a rule adds up whatever was read, and asks for nothing
                is_advice = (check.subject, rule.outcome) == ("rig", "watch")
                skipped.append((outcome._replace(is_advice=True) if is_advice else outcome, place))
            continue
        if outcome.status == "pass" and check.fact.is_guidance:
            continue
        if outcome.status != "pass":
            tripped.add((check.pack, rule.name))
            if check.fact.cure and not outcome.action:
                outcome = outcome._replace(action=check.fact.cure(*where, outcome.limit))
        findings.append(outcome.at(place) if place else outcome)
    return Outcomes(tuple(findings), tuple(skipped))


def _combined(check: Check, inputs: StationInputs, checks: tuple[Check, ...]) -> Estimate | None:
    """The sum of the worst rating in each group of one pack's facts."""
    rule, low, high = check.rule, 0.0, 0.0
    rater = builtin_pack(rule.rated_by) if rule.rated_by else check.pack
    raters = [other for other in checks if other.pack is rater]
    parts, ask, adds_anything = [], "", False
    for group in rule.adds:
        rated = [
            (rating_pct(other, estimate), estimate.ask)
            for other in raters
            if other.fact.name in group
            and (estimate := other.fact.read(getattr(inputs, str(other.fact.aspect))))
        ]
        least = max((rating[0] for rating, _ in rated), default=0)
        most, asked = max(((rating[1], asked) for rating, asked in rated), default=(0, ""))
        if rule.rated_by and least and not adds_anything:
            adds_anything = all(other.fact not in group for other in check.pack.file.rules)
        low, high, ask = low + least, high + most, ask or (asked if most > least else "")
        if most := most if rule.required else least:
            span = mark(least, "percent") + (f" to {mark(most, 'percent')}" if most > least else "")
            parts.append(f"{' or '.join(group).replace('-', ' ')} {span}")
    if rule.rated_by and low and not adds_anything:
        return None  # a fact that this pack limits by itself, or leaves to another pack, is no combination
    return Estimate(settled(low), settled(high), " + ".join(parts).capitalize(), ask)
