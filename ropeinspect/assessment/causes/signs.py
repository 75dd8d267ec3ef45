"""What a rope's own rig and record say for each cause, and against it."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ropeinspect.assessment.causes.catalogue import KnownCause, Reassurance, Sign
from ropeinspect.assessment.facts.wheels import AS_BUILT
from ropeinspect.assessment.result import Finding
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.assessment.rules.packs import HANDBOOK_PACK
from ropeinspect.assessment.rules.wording import conditions_in, listed
from ropeinspect.model.events import Overload
from ropeinspect.units import Period, literal

SEEN, SUGGESTED = 2, 1
"""Something wrong that was seen or recorded counts for more than a design that only allows it."""
_STILL_TRUE = Period(months=12)


class Evidence(NamedTuple):
    words: str
    weight: int
    finding: Finding | None = None


def of_finding(finding: Finding, harmed: Collection[str | None], words: str = "") -> Evidence:
    """It counts for more at a place where the rope is harmed."""
    there = finding.station is not None and any(
        finding.station.casefold() in place.casefold() for place in harmed if place
    )
    words = literal(f"{finding.station}: ") * bool(finding.station) + (words or finding.message)
    return Evidence(words[0].upper() + words[1:], (SUGGESTED if finding.is_advice else SEEN) + there, finding)


def as_approved(evidence: Evidence) -> Evidence:
    """A rig that is as it was approved is no sign that anything is wrong."""
    finding = evidence.finding
    return (
        evidence._replace(weight=0)
        if finding and finding.is_advice and finding.fact in AS_BUILT
        else evidence
    )


def in_findings(
    cause: KnownCause, open_: Sequence[Finding], harmed: Collection[str | None]
) -> Iterator[Evidence]:
    for finding in open_:
        pack, _, rule = finding.rule.partition("/")
        if pack != HANDBOOK_PACK or finding.status == "unknown":
            continue
        if rule in cause.rules:
            yield of_finding(finding, harmed)
        elif finding.fact == "wheel-faults":
            faults = [each for each in conditions_in(finding) if each in cause.faults]
            if faults:
                yield of_finding(finding, harmed, f"{listed(faults)}. {finding.working}.")


def in_record(survey: Survey, harmed: Collection[str | None]) -> dict[Sign, Evidence]:
    service, found = survey.profile.service, dict[Sign, Evidence]()
    for event in survey.events:
        if isinstance(event, Overload):
            noun = "A shock load" if event.kind == "shock" else "An overload"
            found[event.kind] = Evidence(f"{noun} was recorded on {event.date}.", SEEN)
    layers = (service.drum and service.drum.layers) or 1
    if any(station.crossover and name in harmed for name, station in survey.stations):
        found["crossover"] = Evidence("It was found at a crossover.", SEEN)
    elif layers > 1 and any("drum" in place.casefold() for place in harmed if place):
        found["layers"] = Evidence(f"It was found at the drum, which has {layers} layers.", SEEN)
    if service.swivel:
        found["swivel"] = Evidence("An end is free to turn.", SUGGESTED)
    if survey.profile.is_bright:
        found["bright-wire"] = Evidence("It is not described as galvanized.", SUGGESTED)
    since = survey.past.lubricated or survey.past.logged_from
    if since and not _is_recent(since, survey):
        found["not-lubricated"] = Evidence(
            f"This logbook has no record of lubrication since {since}.", SUGGESTED
        )
    return found


def reassurances(survey: Survey) -> set[Reassurance]:
    service, wheels = survey.profile.service, survey.wheels
    stated = [wheel for _, wheel in service.wheels]
    so: dict[Reassurance, bool] = {
        "sizes-known": bool(stated),
        "angles-known": bool(stated) and all(wheel.fleet_angle for wheel in stated),
        "gauged": bool(wheels) and all(_is_recent(wheel.gauged, survey) for wheel in wheels),
        "looked-at": bool(wheels) and all(_is_recent(wheel.looked, survey) for wheel in wheels),
        "one-layer": service.drum is not None and service.drum.layers == 1,
        "lubricated": _is_recent(survey.past.lubricated, survey),
    }
    return {name for name in so if so[name]}


def _is_recent(day: date | None, survey: Survey) -> bool:
    return day is not None and _STILL_TRUE.after(day) >= (survey.as_of or day)
