"""Earlier readings that still count: of a watched station that was skipped, or one that now reads better."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from ropeinspect.assessment.rope.past import EarlierReading
from ropeinspect.logbook.history.stations import TrackedStation
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.model.inspection import Inspection, Station, mean_of
from ropeinspect.units import literal

# By more than this, a better reading is not the scatter between two inspectors (policy).
_DIAMETER_SCATTER = Fraction(2, 100)
_WEAR_SCATTER_PCT = 10
_COUNT_SCATTER = {
    "broken_wires": 1,
    "broken_in_6d": 1,
    "broken_in_8d": 1,
    "broken_in_30d": 2,
    "valley_breaks": 0,
}


class PastInspection(NamedTuple):
    row: EntryRow
    inspection: Inspection
    stations: dict[str, list[TrackedStation]]
    """What each name in its findings stands for."""
    pieces: list[TrackedStation]
    """For each of its stations in turn."""

    def readings(self) -> Iterator[tuple[TrackedStation, EarlierReading]]:
        for piece, (name, station) in zip(self.pieces, self.inspection.named_stations, strict=True):
            yield piece, EarlierReading(name, station, self.inspection.date)


class Query(NamedTuple):
    """A reading that is better than the rope can have become."""

    row: EntryRow
    earlier: EarlierReading
    change: str

    def __str__(self) -> str:
        return literal(
            f"At {self.earlier.name}, {self.change} since {self.earlier.day}, and a rope does not mend. "
            "The worse reading stands until either is corrected, or the station says why it is better."
        )


def _improvement(then: Station, now: Station) -> str:
    for key, scatter in _COUNT_SCATTER.items():
        before, after = getattr(then, key), getattr(now, key)
        if key == "valley_breaks" and now.broken_wires == 0:
            after = 0
        if before is not None and after is not None and before - after > scatter:
            what = "valley breaks" if key == "valley_breaks" else "broken wires"
            return f"the {what} fell from {before} to {after}"
    if (
        then.diameter
        and now.diameter
        and mean_of(now.diameter) > mean_of(then.diameter) * (1 + _DIAMETER_SCATTER)
    ):
        return (
            f"the diameter grew by {float(100 * mean_of(now.diameter) / mean_of(then.diameter) - 100):.1f}%"
        )
    if then.wire_wear and now.wire_wear and then.wire_wear.value - now.wire_wear.value > _WEAR_SCATTER_PCT:
        return f"the wear fell from {then.wire_wear} to {now.wire_wear}"
    return ""


class StandingReadings:
    def __init__(self) -> None:
        self._since_thorough: list[PastInspection] = []
        """The last thorough inspection, and the quick checks after it."""
        self._last_accepted_reading: dict[TrackedStation, EarlierReading] = {}
        """Each station's last thorough reading that was believed."""
        self._skipped: list[tuple[TrackedStation, EarlierReading]] = []
        self._queried: dict[TrackedStation, Query] = {}

    @property
    def queries(self) -> list[Query]:
        return [query for piece, query in self._queried.items() if not piece.removed]

    @property
    def standing(self) -> tuple[EarlierReading, ...]:
        skipped = (reading for piece, reading in self._skipped if not piece.removed)
        return tuple(dict.fromkeys((*skipped, *(query.earlier for query in self.queries))))

    def take(self, past: PastInspection, watched: Callable[[Inspection], set[str | None]]) -> None:
        """`watched` names the stations at which an inspection shows a rope to be under watch."""
        if past.inspection.kind == "quick":
            self._since_thorough.append(past)
            return
        self._skipped = [(piece, reading) for piece, reading in self._skipped if piece not in past.pieces]
        for earlier in self._since_thorough:
            if unread := [each for each in earlier.readings() if each[0] not in past.pieces]:
                names = watched(earlier.inspection)
                self._skipped += [(piece, reading) for piece, reading in unread if reading.name in names]
        self._since_thorough = [past]
        for piece, reading in past.readings():
            then = self._last_accepted_reading.get(piece)
            change = (
                ""
                if then is None or reading.station.better_because
                else _improvement(then.station, reading.station)
            )
            if then and change:
                self._queried[piece] = Query(past.row, then, change)
            else:
                self._last_accepted_reading[piece] = reading
                self._queried.pop(piece, None)

    def shift(self) -> None:
        """After a cut or a turn, a station with no distance is a different length of the rope."""
        self._last_accepted_reading = {
            piece: each for piece, each in self._last_accepted_reading.items() if piece.distance is not None
        }
