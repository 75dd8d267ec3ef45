"""A ship's routine over time, and what it makes due. Nothing here lapses a pass."""

from collections.abc import Iterator, Mapping
from datetime import date, timedelta
from typing import NamedTuple, cast

from ropeinspect.assessment.result import Task
from ropeinspect.logbook.entries.outfit import LayUp, Painted, Routine
from ropeinspect.logbook.history.due import warning_for
from ropeinspect.logbook.records import Due
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.model.routine import GearRoutine
from ropeinspect.units import Period, literal

SOURCE = "The ship's routine"
TASKS: dict[str, Task] = {"look": "quick-check", "grease": "lubrication", "measure": "thorough-inspection"}
"""By the key of a `GearRoutine`, the task that does it."""
GRACE = Period(months=1)
"""For what falls due on no day that could be planned for, as a colour or a count of hours does (policy)."""


class ShipRoutine(NamedTuple):
    versions: tuple[Routine, ...] = ()
    """By date."""
    lay_ups: tuple[tuple[date, date | None], ...] = ()
    """The first day of each, and the day on which it ended."""

    @classmethod
    def of(cls, fleet: Fleet, vessel_id: str | None, until: date) -> "ShipRoutine":
        if vessel_id is None:
            return cls()
        lay_ups: list[tuple[date, date | None]] = []
        for entry in (cast(LayUp, row.content) for row in fleet.logged("lay-up", vessel_id, until)):
            is_open = bool(lay_ups) and lay_ups[-1][1] is None
            if entry.ends and is_open:
                lay_ups[-1] = lay_ups[-1][0], entry.date
            elif not (entry.ends or is_open):
                lay_ups.append((entry.date, None))
        versions = (cast(Routine, row.content) for row in fleet.logged("routine", vessel_id, until))
        return cls(tuple(versions), tuple(lay_ups))

    @property
    def latest(self) -> date:
        """The day of its last entry."""
        days = (*(each.date for each in self.versions[-1:]), *(day for each in self.lay_ups for day in each))
        return max(filter(None, days), default=date.min)

    @property
    def laid_up_since(self) -> date | None:
        return next((start for start, end in self.lay_ups if end is None), None)

    def is_laid_up(self, first: date, last: date) -> bool:
        """Say whether the ship was laid up on any of these days."""
        return any(start <= last and (end is None or end >= first) for start, end in self.lay_ups)

    def on(self, day: date) -> Routine | None:
        for each in reversed(self.versions):
            if each.date <= day:
                return each
        return None

    def for_gear(self, gear: str, day: date) -> GearRoutine | None:
        return routine.of(gear) if (routine := self.on(day)) else None

    def counts_from(self, gear: str, key: str, day: date) -> date | None:
        """Return the day on which this task was chosen, or a lay-up ended; None if it is not the routine."""
        chosen = None
        for version in reversed([each for each in self.versions if each.date <= day]):
            if not getattr(version.of(gear), key, None):
                break
            chosen = version.date
        return chosen and max([chosen, *(end for _, end in self.lay_ups if end and end <= day)])


def routine_due(ship: ShipRoutine, gear: str, done: Mapping[str, date], since: date | None) -> Iterator[Due]:
    """Yield the looks, greasings and measurements. `since` is when the gear was put to this work."""
    for key, task in TASKS.items():
        if chosen := ship.counts_from(gear, key, date.max):
            every: Period = getattr(ship.for_gear(gear, date.max), key)
            start, last = max(chosen, since or chosen), done.get(task)
            day = every.after(max(start, last or start))
            # What has not been done of late is wanted at once, though it is not late until a whole interval.
            wanted = max(start, every.after(last) - warning_for(every)) if last else start
            why = f"every {every}; last on {last}" if last else f"every {every}, counted from {start}"
            yield Due(task, day, wanted, why, SOURCE, "policy", last=last)


def colour_due(ship: ShipRoutine, painted: Painted | None, since: date | None) -> Due | None:
    """Return when a piece of loose gear must have its next colour; None if the ship has no code."""
    routine = ship.on(date.max)
    if routine is None or not routine.colours:
        return None
    code = routine.colours, routine.colour_every, routine.colours_from
    chosen = min(v.date for v in ship.versions if (v.colours, v.colour_every, v.colours_from) == code)
    wanted = max(filter(None, (chosen, since, *(end for _, end in ship.lay_ups))))
    if painted:
        wanted = max(wanted, _in_date_until(routine, painted))
    why = f"painted {painted.colour} on {painted.date}" if painted else "no colour is recorded"
    return Due("colour-code", GRACE.after(wanted), wanted, literal(why), SOURCE, "policy")


def _in_date_until(routine: Routine, painted: Painted) -> date:
    """Gear may be painted with the next colour a little ahead of its time."""
    for day in (painted.date + timedelta(GRACE.about_days), painted.date):
        if (current := routine.colour_on(day)) and current[0].casefold() == painted.colour.casefold():
            return current[1]
    return painted.date
