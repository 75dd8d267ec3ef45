"""The sheaves and drum at a position, as its rig inspections have left them."""

from collections.abc import Sequence
from datetime import date
from typing import cast

from ropeinspect.assessment.rope.past import SeenWheel
from ropeinspect.logbook.entries.models import Position, RigInspection, SheaveOrDrum
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.model.conditions import WHEEL_FAULTS
from ropeinspect.units import Quantity

_Reading = tuple[EntryRow, SheaveOrDrum]


def wheels_on(fleet: Fleet, position_id: str, day: date, *, repaired: bool = True) -> tuple[SeenWheel, ...]:
    """A blank never clears what was found before, and nor does an entry made apart on the same day.

    Without `repaired`, only that day's first inspection counts: the rig as it was found, not as it was left.
    """
    rows = [row for row in fleet.rig_inspections(position_id) if cast(date, row.date) <= day]
    if not repaired:
        rows = [row for row in rows if row.date != day] + [row for row in rows if row.date == day][:1]
    read: dict[str, list[_Reading]] = {}
    for row in rows:
        for wheel in cast(RigInspection, row.content).wheels:
            read.setdefault(wheel.name.casefold(), []).append((row, wheel))
    seen = (_seen(fleet, position_id, readings, day) for readings in read.values())
    return tuple(each for each in seen if each.gauged or each.looked)


def _seen(fleet: Fleet, position_id: str, readings: Sequence[_Reading], day: date) -> SeenWheel:
    seen = SeenWheel(readings[-1][1].name)
    if gauged := _last(fleet, [each for each in readings if each[1].groove_diameter]):
        on = cast(date, gauged[0][0].date)
        groove = min((cast(Quantity, wheel.groove_diameter) for _, wheel in gauged), key=lambda q: q.exact)
        # A new size in the position's own entry says that the wheel has been regrooved or renewed since.
        then, now = (_stated_groove(fleet, position_id, seen.name, each) for each in (on, day))
        if now in (None, then):
            seen = seen._replace(groove=groove, gauged=on)
    if looked := _last(fleet, [each for each in readings if each[1].faults is not None]):
        found = {fault for _, wheel in looked for fault in wheel.faults or ()}
        seen = seen._replace(faults=tuple(each for each in WHEEL_FAULTS if each in found))
        seen = seen._replace(looked=looked[0][0].date)
    return seen


def _last(fleet: Fleet, readings: Sequence[_Reading]) -> list[_Reading]:
    """Those of the last day that no other is known to follow. There are several only after a merge."""
    that_day = [each for each in readings if each[0].day == readings[-1][0].day]
    return [each for each in that_day if not any(fleet.follows(other, each[0]) for other, _ in that_day)]


def _stated_groove(fleet: Fleet, position_id: str, name: str, day: date) -> Quantity | None:
    versions = [rivals[0] for rivals in fleet.versions(position_id)]
    in_force = [row for row in versions if (row.date or date.min) <= day][-1:] or versions[:1]
    wheels = (each for row in in_force for each in cast(Position, row.content).service.wheels)
    return next(
        (wheel.groove_diameter for called, wheel in wheels if called.casefold() == name.casefold()), None
    )
