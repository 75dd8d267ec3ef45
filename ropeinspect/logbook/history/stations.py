"""Stations and ends as pieces of the rope itself, followed through cut-backs and end-for-ending."""

from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction

from ropeinspect.errors import Problem, quoted, suggestion
from ropeinspect.logbook.entries.models import CutBack, EndForEnd, Reterminate
from ropeinspect.logbook.history.faults import Faults
from ropeinspect.logbook.records import StationRecord
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.model.inspection import Inspection, Station
from ropeinspect.units import Quantity, mark

SAME_PLACE_MM = 500
"""Readings no farther apart than this are of one station (policy)."""


@dataclass(eq=False)
class TrackedStation:
    name: str
    distance: Fraction | None = None
    """In mm from the outboard end, now."""
    removed: date | None = None
    readings: list[tuple[date, Station]] = field(default_factory=list)
    condemned_at: set[Fraction] = field(default_factory=set)
    """Its distances when it failed. A later reading close by moves the station, but not the damage."""

    def condemn(self) -> None:
        if self.distance is not None:
            self.condemned_at.add(self.distance)

    def is_near(self, distance: Fraction | None) -> bool:
        return (
            distance is not None
            and self.distance is not None
            and abs(self.distance - distance) <= SAME_PLACE_MM
        )

    def may_be_at(self, distance: Fraction | None, named: bool) -> bool:
        """A station that is only numbered neither lends its distance to a namesake nor borrows one."""
        if distance is None or self.distance is None:
            return named or distance == self.distance
        return self.is_near(distance)


class StationMap:
    def __init__(self, length: Quantity | None, faults: Faults) -> None:
        self._faults = faults
        self.length = length.exact if length else None
        self.all: list[TrackedStation] = []
        self._named: dict[str, list[TrackedStation]] = {}
        self._reworked = False
        self.ends = {end: TrackedStation(f"{end} termination") for end in ("inboard", "outboard")}

    def apply(self, row: EntryRow) -> None:
        """Follow the stations through a cut, a turn or a new end. Inspections add them, by `inspect`."""
        match content := row.content:
            case CutBack():
                self._faults.add(row, self._cut(content))
            case EndForEnd():
                self._turn()
            case Reterminate():
                self._reterminate(content.end, content.date)

    def inspect(self, inspection: Inspection) -> tuple[dict[str, list[TrackedStation]], list[TrackedStation]]:
        """Return the pieces that each name in its findings stands for, and each station's piece."""
        end = inspection.termination_end
        found = {inspection.termination_name: [self.ends[end]] if end else list(self.ends.values())}
        taken: list[TrackedStation] = []
        for name, station in inspection.named_stations:
            distance = station.distance.exact if station.distance else None
            tracked = self.find(name, distance, taken, by_name=bool(station.location))
            if inspection.kind == "thorough":
                tracked.readings.append((inspection.date, station))
            taken.append(tracked)
            found.setdefault(name, []).append(tracked)
        return found, taken

    def find(
        self, name: str, distance: Fraction | None, taken: list[TrackedStation], by_name: bool = True
    ) -> TrackedStation:
        """Find a station by name, unless its distance differs; else by distance; else start a new one."""
        namesakes = self._named.setdefault(name.casefold(), [])
        candidates = [tracked for tracked in reversed(namesakes) if tracked.may_be_at(distance, by_name)]
        if distance is not None:
            candidates += [tracked for tracked in self.all if tracked.is_near(distance)]
        tracked = next((each for each in candidates if not each.removed and each not in taken), None)
        if tracked is None:
            self.all.append(tracked := TrackedStation(name))
        if tracked not in namesakes:
            namesakes.append(tracked)
        tracked.name = name
        if distance is not None:
            tracked.distance = distance
        return tracked

    def too_long(self, cut: CutBack) -> Problem | None:
        """Return the problem with a cut that would leave no rope."""
        if self.length is None or cut.length.exact < self.length:
            return None
        whole = mark(float(self.length) / 1000, "length")
        return Problem("length", f"{cut.length} is the whole rope ({whole}) or more. Check the length.")

    def _cut(self, cut: CutBack) -> list[Problem]:
        """Cut the rope, and list what in the entry cannot be so."""
        problems, length = [], cut.length.exact
        present = [tracked for tracked in self.all if not tracked.removed]
        for name in cut.removed:
            named = [tracked for tracked in present if tracked in self._named.get(name.casefold(), ())]
            within = [tracked for tracked in named if self._within(tracked, cut) is not False]
            if not named:
                hint = suggestion(name, {tracked.name for tracked in present}) if present else "Leave it out."
                problems.append(
                    Problem("removed", f"the rope has no station {quoted(name)} that day. {hint}")
                )
            elif not within:
                cure = "Check the length, the end and the station's distance."
                problems.append(Problem("removed", f"{quoted(name)} lies beyond this cut. {cure}"))
            else:
                within[-1].removed = cut.date
        for tracked in present:
            if self._within(tracked, cut):
                tracked.removed = cut.date
            elif tracked.distance is not None and cut.end == "outboard":
                tracked.condemned_at = {each - length for each in tracked.condemned_at if each >= length}
                tracked.distance = (
                    tracked.distance - length if tracked.distance >= length else max(tracked.condemned_at)
                )
        self._reterminate(cut.end, cut.date)
        if self.length is not None:
            self.length -= length
        return problems

    def _within(self, tracked: TrackedStation, cut: CutBack) -> bool | None:
        if tracked.distance is None:
            return None
        distances = tracked.distance, *tracked.condemned_at
        if cut.end == "outboard":
            return max(distances) < cut.length.exact
        return None if self.length is None else self.length - min(distances) < cut.length.exact

    def _reterminate(self, which: str, day: date) -> None:
        self._reworked = True
        for end in self.ends if which == "both" else (which,):
            self.ends[end].removed = day
            self.ends[end] = TrackedStation(f"{end} termination")

    def _turn(self) -> None:
        """End for end. Without the rope's length, the distances are lost and the names remain."""
        self._reworked = True
        self.ends = {"inboard": self.ends["outboard"], "outboard": self.ends["inboard"]}
        for tracked in self.all:
            if self.length is None or tracked.distance is None or tracked.distance > self.length:
                tracked.distance, tracked.condemned_at = None, set()
            else:
                tracked.distance = self.length - tracked.distance
                tracked.condemned_at = {self.length - each for each in tracked.condemned_at}

    def gone(self, found: dict[str, list[TrackedStation]]) -> frozenset[str]:
        """Return the names in an earlier inspection whose pieces are cut off, or that now mean another."""
        if not self._reworked:
            return frozenset()
        return frozenset(
            name
            for name, stations in found.items()
            if all(tracked.removed for tracked in stations)
            or self._named.get(name.casefold(), stations)[-1] not in stations
        )

    def records(self) -> tuple[StationRecord, ...]:
        return tuple(
            StationRecord(
                tracked.name,
                None if tracked.distance is None or tracked.removed else float(tracked.distance / 1000),
                tracked.removed,
                tuple(tracked.readings),
            )
            for tracked in self.all
        )
