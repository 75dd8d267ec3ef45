"""A phone's result as a round's marks. A wire gets a thorough inspection only if seen whole and measured."""

from datetime import date
from typing import Any

from ropeinspect.logbook.entries.models import Quarantine
from ropeinspect.logbook.records import RopeRecord
from ropeinspect.model.inspection import Inspection
from ropeinspect.operations import round as rounds
from ropeinspect.operations.round import Gauging, Marks, Signing
from ropeinspect.phone.result import Place, Result
from ropeinspect.units import parse_quantity

_JUDGED = "An officer saved it as an inspection, so the rules judge it"
_HELD_ALREADY = "The report from the round holds it"


def day_of(result: Result, received: date) -> date:
    """Return the phone's day, unless that is before the round was made or after the result came."""
    return min(max(result.at.date(), result.round_day), received)


def was_worn(record: RopeRecord) -> bool:
    """Say whether wear is on record at any station that is still on the rope."""
    return any(read.is_worn for each in record.stations if not each.removed for _, read in each.readings)


def _is_unexplained(result: Result, record: RopeRecord) -> bool:
    """Say whether something was found that no reading records, so that the rules cannot judge it."""
    return result.has_something_else or (result.worn and not was_worn(record))


def why_only_a_quick_check(result: Result, record: RopeRecord, places: list[Gauging]) -> str:
    """Say why a result is no thorough inspection; or nothing, if it is one."""
    read = {each.station for each in result.places if each.diameter}
    if missing := [each.name for each in places if not each.offered and each.name not in read]:
        return f"It has no diameter at {', '.join(missing)}."
    if not result.nothing_else_found:
        return "The whole length was not said to have been seen."
    if _is_unexplained(result, record):
        return "What was found has no reading."
    if rounds.why_the_full_form(record) and not result.says_what:
        return "What was found on it before was not marked again."
    return ""


def inspection_data(result: Result, record: RopeRecord, places: list[Gauging], day: date) -> dict[str, Any]:
    """Return the result as the keys of an inspection. They may not agree with each other."""
    data: dict[str, Any] = {"date": day, "inspector": result.by, "notes": result.note}
    if result.worn and not was_worn(record):
        data["notes"] = ". ".join(filter(None, ("Worn wires", result.note)))
    if _is_unexplained(result, record):
        data["sound"] = False
    # Whatever is said goes in, so that the logbook refuses what this kind of gear cannot have.
    known, said = {each.name: each for each in places}, (e for e in result.places if e.diameter or e.findings)
    found = {
        "stations": [_station(each, known, result.unit, day) for each in said],
        "termination_damage": list(result.termination_damage),
        "termination_breaks": result.termination_breaks,
        "checklist": result.faults and {"faults": list(result.faults)},
    }
    data |= {key: value for key, value in found.items() if value}
    if why_only_a_quick_check(result, record, places):
        return data | {"kind": "quick"}
    whole = {"nothing_else_found": True, "checklist": {}} if record.row.is_item else rounds.WHOLE_SEEN
    return whole | data | {"kind": "thorough"}


def _station(place: Place, known: dict[str, Gauging], unit: str, day: date) -> dict[str, Any]:
    name = place.station or place.where or f"seen on {day}"
    read = {
        "diameter": place.diameter and f"{place.diameter} {unit}",
        "corrosion": place.corrosion,
        "damage": list(place.damage),
    }
    named = rounds.station_named(known.get(name) or Gauging(name))
    return named | {key: value for key, value in read.items() if value} | dict(place.counts.items())


def marks_of(result: Result, record: RopeRecord, places: list[Gauging], day: date) -> Marks:
    """Return the marks, less the report that holds the rope. Readings that cannot all be true are refused."""
    marks = _done_by(result, day)
    diameters = {each.station: each.diameter for each in result.places if each.diameter}
    if result.reports_something:
        if _is_unexplained(result, record):  # so that the officer is asked once, and not about its words too
            marks = marks._replace(answer=_HELD_ALREADY)
        else:
            marks = marks._replace(report_answer=_JUDGED)
        return marks._replace(found=Inspection.read(inspection_data(result, record, places, day)))
    if not diameters:
        return marks._replace(sound=result.nothing_else_found)
    if why_only_a_quick_check(result, record, places) or diameters.keys() - {each.name for each in places}:
        data = inspection_data(result, record, places, day) | {"sound": result.nothing_else_found or None}
        return marks._replace(found=Inspection.read(data))
    typed = (diameters.get(each.name) for each in places)
    readings = ((parse_quantity(f"{each} {result.unit}", "length"),) if each else () for each in typed)
    return marks._replace(diameters=tuple(readings))


def marks_as_corrected(result: Result, corrected: dict[str, Any], day: date) -> Marks:
    """Return the marks with the inspection from the officer's form, which is the officer's decision too."""
    return _done_by(result, day)._replace(
        found=Inspection.read(corrected["found"]),
        quarantine=Quarantine.read(corrected["quarantine"]) if corrected["quarantine"] else None,
        answer=corrected["answer"],
        report_answer=_JUDGED,
    )


def _done_by(result: Result, day: date) -> Marks:
    return Marks(greased=result.greased, painted=result.painted, signing=Signing(day, result.by))
