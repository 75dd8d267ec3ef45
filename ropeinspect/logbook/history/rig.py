"""The sheaves and drum at a position, as its rig inspections have left them."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple, cast

from ropeinspect.assessment.rope.past import SeenWheel
from ropeinspect.logbook.entries.models import Position, RigInspection, SheaveOrDrum
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.logbook.store.turns import Turns, shows_dated_ahead
from ropeinspect.model.conditions import WHEEL_FAULTS
from ropeinspect.units import Quantity


class _Reading(NamedTuple):
    row: EntryRow
    wheel: SheaveOrDrum


class _Standing(NamedTuple):
    """The readings of one wheel that nothing has replaced. There are several only after a merge."""

    name: str
    gauged: list[_Reading]
    looked: list[_Reading]


def wheels_on(fleet: Fleet, position_id: str, day: date, *, repaired: bool = True) -> tuple[SeenWheel, ...]:
    """Return each wheel as last found. A blank clears nothing, and nor does a writer who never saw the fault.

    Without `repaired`, only that day's first inspection counts: the rig as it was found, not as it was left.
    """
    rows = _inspections(fleet, position_id, day)
    if not repaired:
        rows = [row for row in rows if row.date != day] + [row for row in rows if row.date == day][:1]
    seen = (_seen(fleet, position_id, wheel, day) for wheel in _standing(fleet, rows))
    return tuple(each for each in seen if each.gauged or each.looked)


def disputed_wheels(fleet: Fleet, position_id: str, day: date) -> Iterator[str]:
    """Yield the names of the wheels that two copies found differently, neither knowing of the other."""
    for name, gauged, looked in _standing(fleet, _inspections(fleet, position_id, day)):
        grooves = {cast(Quantity, wheel.groove_diameter).exact for _, wheel in gauged}
        faults = {frozenset(wheel.faults or ()) for _, wheel in looked}
        if len(grooves) > 1 or len(faults) > 1:
            yield name


def standing_inspections(fleet: Fleet, position_id: str) -> list[EntryRow]:
    """Return the entries that wrote the readings which still stand at this position."""
    wheels = _standing(fleet, fleet.rig_inspections(position_id))
    rows = (row for wheel in wheels for row, _ in (*wheel.gauged, *wheel.looked))
    return list(dict.fromkeys(_source_of_readings(fleet, row) for row in rows))


def _inspections(fleet: Fleet, position_id: str, until: date) -> list[EntryRow]:
    return [row for row in fleet.rig_inspections(position_id) if cast(date, row.date) <= until]


def _standing(fleet: Fleet, rows: Sequence[EntryRow]) -> Iterator[_Standing]:
    by_wheel: dict[str, list[_Reading]] = {}
    for row in rows:
        for wheel in cast(RigInspection, row.content).wheels:
            by_wheel.setdefault(wheel.name.casefold(), []).append(_Reading(row, wheel))
    for readings in by_wheel.values():
        gauged = [each for each in readings if each.wheel.groove_diameter]
        looked = [each for each in readings if each.wheel.faults is not None]
        yield _Standing(readings[-1].wheel.name, _unreplaced(fleet, gauged), _unreplaced(fleet, looked))


def _seen(fleet: Fleet, position_id: str, standing: _Standing, day: date) -> SeenWheel:
    """Return the worst of a wheel's readings: the smallest groove, and every fault."""
    seen = SeenWheel(standing.name)
    if standing.gauged:
        row, wheel = min(standing.gauged, key=lambda each: cast(Quantity, each.wheel.groove_diameter).exact)
        # A new size in the position's own entry says that the wheel has been regrooved or renewed since.
        then, now = (_stated_groove(fleet, position_id, seen.name, on) for on in (cast(date, row.date), day))
        if now in (None, then):
            seen = seen._replace(groove=wheel.groove_diameter, gauged=row.date)
    if standing.looked:
        found = {fault for _, wheel in standing.looked for fault in wheel.faults or ()}
        faulty = [each for each in standing.looked if each.wheel.faults] or standing.looked
        faults = tuple(each for each in WHEEL_FAULTS if each in found)
        seen = seen._replace(faults=faults, looked=faulty[-1].row.date)
    return seen


def _unreplaced(fleet: Fleet, readings: Sequence[_Reading]) -> list[_Reading]:
    """Return those of the readings, which are in date order, that no later one replaces."""
    return [
        reading
        for n, reading in enumerate(readings, 1)
        if not any(_replaces(fleet, later.row, reading.row) for later in readings[n:])
    ]


def _replaces(fleet: Fleet, later: EntryRow, earlier: EntryRow) -> bool:
    """Say whether the later inspection replaces the earlier. It does not if they were made apart."""
    if shows_dated_ahead(earlier, later):
        return False
    if later.day != earlier.day and not fleet.ancestry.has_other_copies:
        return True
    if later.subject == earlier.subject and later.turn == earlier.turn:  # rival corrections, or two copies'
        return False
    inspection, readings = _as_first_written(fleet, later), _source_of_readings(fleet, earlier)
    if later.day == earlier.day and later.subject != earlier.subject:  # their turns cannot order them
        return readings.id in cast(RigInspection, inspection.content).knows_of
    return _had(fleet, inspection, readings) or _had(fleet, readings, inspection)


def _had(fleet: Fleet, row: EntryRow, other: EntryRow) -> bool:
    """Say whether the writer of `row` is known to have held `other`."""
    if other.id in cast(RigInspection, row.content).knows_of or fleet.ancestry.descends(row, other):
        return True
    if other.corrects or row.subject != other.subject:  # a correction has no turn of its own
        return False
    return Turns(fleet.rows(row.subject), fleet.ancestry).follows(row, other)


def _as_first_written(fleet: Fleet, row: EntryRow) -> EntryRow:
    while earlier := _corrected_by(fleet, row):
        row = earlier
    return row


def _source_of_readings(fleet: Fleet, row: EntryRow) -> EntryRow:
    """Return the entry that first gave these readings. Merging positions corrects entries, but no reading."""
    wheels = cast(RigInspection, row.content).wheels
    while (earlier := _corrected_by(fleet, row)) and cast(RigInspection, earlier.content).wheels == wheels:
        row = earlier
    return row


def _corrected_by(fleet: Fleet, row: EntryRow) -> EntryRow | None:
    if not row.corrects:
        return None
    found = (each for each in fleet.rows(row.subject) if each.kind == "rig" and each.id in row.corrects)
    return min(found, key=lambda each: each.id, default=None)


def _stated_groove(fleet: Fleet, position_id: str, name: str, day: date) -> Quantity | None:
    versions = [rivals[0] for rivals in fleet.versions(position_id)]
    in_force = [row for row in versions if (row.date or date.min) <= day][-1:] or versions[:1]
    wheels = (each for row in in_force for each in cast(Position, row.content).service.wheels)
    return next(
        (wheel.groove_diameter for called, wheel in wheels if called.casefold() == name.casefold()), None
    )
