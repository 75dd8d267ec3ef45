"""What the page shows of each rope and item. The limits are the engine's own, so the page holds no rule."""

import math
from collections.abc import Callable, Iterator
from typing import Any

from ropeinspect.assessment.limits import RopeLimits, stopping_conditions
from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import KINDS, RETIREMENTS
from ropeinspect.logbook.records import RopeRecord
from ropeinspect.model import breaks
from ropeinspect.model.case import BELIEVED_DIAMETER
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.items import CHECKLISTS
from ropeinspect.operations import round as rounds
from ropeinspect.operations.round import Gauging, Stop
from ropeinspect.state_files import digest_of
from ropeinspect.units import UnitSystem, decimal_places, say, show, to_display

Card = dict[str, Any]

_OF_ONE_LAY = (breaks.LAY, breaks.STRAND, breaks.VALLEY)
_CONDITION_FACTS = {
    "damage": "damage",
    "corrosion": "corrosion",
    "termination_damage": "fitting-damage",
    "faults": "item-faults",
}


def fitting_of(record: RopeRecord) -> str:
    """Return a digest that changes when the rope is moved, cut, turned, reterminated or retired."""
    standing = (each for each in record.history if each.stands)
    changes = (e for e in standing if KINDS[e.kind].bearing in ("place", "rework") or e.kind in RETIREMENTS)
    return digest_of(" ".join(sorted(each.id for each in changes)))


def card_of(book: Logbook, stop: Stop, units: UnitSystem | None) -> Card:
    """Return all that the page knows of one rope or item.

    With no `units`, the rope is shown in those of its own description.
    """
    row, record = stop.row, book.rope(stop.row.id)
    units = units or row.native_units
    stopping = stopping_conditions(record.case, record.own_packs)
    state = "stopped" if row.barred else "restricted" if row.verdict == "restrict" else ""
    card = {
        "rope": row.id,
        "tag": row.ref,
        "position": record.position_id or "",
        "fitting": fitting_of(record),
        "where": row.position_beside_tag,
        "designation": row.designation,
        "kind": row.kind,
        "tasks": list(stop.tasks),
        "state": state,
        "why": _why_stopped(record, units) if state else "",
        "before": _found_before(record),
        "colour": rounds.colour_in_date(book, row, book.today) if "paint" in stop.tasks else "",
        "unit": to_display(1, "diameter", units)[1],
        "stopping": {key: sorted(stopping.get(fact, ())) for key, fact in _CONDITION_FACTS.items()},
    }
    if item := record.case.rope.item:
        return card | {"faults": list(CHECKLISTS[item]), "stations": [], "counts": []}
    limits = record.limits
    stations = [_station(book, record, limits, each, units) for each in rounds.gaugings(book, record)]
    at_an_end = limits.limits.get("termination_breaks")
    return card | {
        "decimals": decimal_places("diameter", units),
        "believed": _believed(record, units),
        "stations": [*stations, _another_place(stations)],
        "counts": _counts(record, limits, units),
        "end_stop": at_an_end and at_an_end.value,
    }


def _why_stopped(record: RopeRecord, units: UnitSystem) -> str:
    first = next((each.message for each in record.assessment.reasons), "")
    return say(record.row.action if record.row.verdict == "restrict" else first, units)


def _found_before(record: RopeRecord) -> list[tuple[str, str]] | None:
    """Return what must be read again, each as a table and a key of the page's words. None if nothing must."""
    if not rounds.why_the_full_form(record):
        return None
    inspections = rounds.findings_to_read_again(record)
    return list(dict.fromkeys(word for each in inspections for word in _words_for(each)))


def _words_for(inspection: Inspection) -> Iterator[tuple[str, str]]:
    """Yield the table and the key of the page's word for each thing that it found."""
    for station in inspection.stations:
        yield from (("damage", kind) for kind in station.damage or ())
        if station.corrosion and station.corrosion != "none":
            yield "corrosion", station.corrosion
        if any(station.counts):
            yield "page", "broken_wires"
        if station.is_worn:
            yield "page", "worn"
    yield from (("fitting", kind) for kind in inspection.termination_damage or ())
    if inspection.checklist:
        yield from (("faults", kind) for kind in inspection.checklist.faults or ())


def _believed(record: RopeRecord, units: UnitSystem) -> list[float] | None:
    """Return the least and the most that can be a reading of this rope, and no slip of the thumb."""
    if (nominal := record.case.rope.described.diameter) is None:
        return None
    return [to_display(share * nominal.value, "diameter", units)[0] for share in BELIEVED_DIAMETER]


def _station(
    book: Logbook, record: RopeRecord, limits: RopeLimits, place: Gauging, units: UnitSystem
) -> dict[str, Any]:
    last_mm = place.last and place.last.mean_diameter_mm
    least, most = _readings_that_do_not_stop(book, record, limits, place, units)
    return {
        "name": place.name,
        "optional": bool(place.offered),
        "distance": "" if place.distance_m is None else show(place.distance_m, "length", units),
        "last": show(last_mm, "diameter", units) if last_mm else "",
        "least": least,
        "most": most,
    }


def _another_place(stations: list[dict[str, Any]]) -> dict[str, Any]:
    """Return a nameless station for wherever else something is found. It takes the strictest limits."""
    least, most = ([each[key] for each in stations if each[key]] for key in ("least", "most"))
    limits = {"least": max(least, default=None), "most": min(most, default=None)}
    return {"name": "", "optional": True, "distance": "", "last": ""} | limits


def _readings_that_do_not_stop(
    book: Logbook, record: RopeRecord, limits: RopeLimits, place: Gauging, units: UnitSystem
) -> tuple[float | None, float | None]:
    """Return the least and the most diameter that neither retires nor holds the rope, in the reader's unit.

    The logbook is asked how the rope would stand, since a station's own history moves its limits.
    """
    nominal, limit = record.case.rope.described.diameter, limits.limits.get("diameter")
    if nominal is None:
        return None, None
    scale: int = 10 ** decimal_places("diameter", units)
    unit = to_display(1, "diameter", units)[1]

    def steps(mm: float) -> int:
        return math.ceil(round(to_display(mm, "diameter", units)[0] * scale, 6))

    def stops(reading: int) -> bool:
        station = rounds.station_named(place) | {"diameter": f"{reading / scale} {unit}"}
        whole = rounds.WHOLE_SEEN | {"date": book.today, "stations": [station]}
        after = book.preview(Inspection.read(whole), record.row.id)
        return after.verdict == "retire" or after.held

    usual = steps(max(nominal.value, (place.last and place.last.mean_diameter_mm) or 0))
    least, most = (steps(share * nominal.value) for share in BELIEVED_DIAMETER)
    plain = steps(limit.value) if limit else None
    try:
        if not record.row.barred:
            return _edge(stops, usual, least, plain) / scale, _edge(stops, usual, most - 1, None) / scale
    except InputError:  # the logbook takes no reading of it today, so only its plain limit is known
        pass
    return plain and plain / scale, None


def _edge(stops: Callable[[int], bool], safe: int, unsafe: int, likely: int | None) -> int:
    """Return the reading nearest to `unsafe` that does not stop the rope. `likely` is tried first."""
    guesses = [] if likely is None else [likely, likely + 1, likely - 1]
    while abs(safe - unsafe) > 1:
        between = (each for each in guesses if min(safe, unsafe) < each < max(safe, unsafe))
        reading = next(between, (safe + unsafe) // 2)
        safe, unsafe = (safe, reading) if stops(reading) else (reading, unsafe)
    return safe


def _counts(record: RopeRecord, limits: RopeLimits, units: UnitSystem) -> list[dict[str, Any]]:
    """Return each count that this rope's rules read, with the length to count over."""
    rope = record.case.rope
    nominal, lay = rope.described.diameter, rope.baseline_lay_length

    def length(diameters: float) -> str:
        return show(diameters * nominal.value, "span", units) if nominal else f"{diameters} d"

    one_lay = show(lay.value, "span", units) if lay else " – ".join(map(length, breaks.LAY_DIAMETERS))
    lengths = dict.fromkeys(_OF_ONE_LAY, one_lay) | {k: length(n) for k, n in breaks.DIAMETERS_LONG.items()}
    return [
        {
            "key": key,
            "over": over,
            "lay": key in _OF_ONE_LAY,
            "stop": limit and limit.value,
            "needed": key in limits.station_fields,
        }
        for key, over in lengths.items()
        if (limit := limits.limits.get(key)) or key in limits.station_fields
    ]
