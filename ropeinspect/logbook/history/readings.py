"""Earlier readings that still count: of a watched station that was skipped, or one that now reads better."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from ropeinspect.assessment.queries.findings import key_of
from ropeinspect.assessment.query import Query
from ropeinspect.assessment.rope.allowances import allowance
from ropeinspect.assessment.rope.blanks import LASTING_CORROSION, with_lasting_harm
from ropeinspect.assessment.rope.past import EarlierReading
from ropeinspect.logbook.history.answers import Answers
from ropeinspect.logbook.history.stations import TrackedStation
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.model.inspection import Inspection, Station, mean_of
from ropeinspect.units import literal

# By more than this, a better reading is not the scatter between two inspectors (policy).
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


class Mended(NamedTuple):
    """A reading that is better than the rope can have become."""

    row: EntryRow
    earlier: EarlierReading
    change: str

    @property
    def query(self) -> Query:
        name, _, day = self.earlier
        text = literal(
            f"At {name}, {self.change} since {day}, and a rope does not mend. "
            "The worse reading stands until either is corrected, or someone says why it is better."
        )
        action = "Correct the reading that is wrong, or answer the query"
        return Query("mending", False, text, action, key_of("mending", name, day, self.row.day, self.change))


@cache
def _half_the_scatter_mm() -> float:
    return float(allowance("mending").mm) / 2


def _improvement(then: Station, now: Station) -> str:
    for key, most in _COUNT_SCATTER.items() if then.has_breaks else ():
        counted, recounted = getattr(then, key), 0 if now.broken_wires == 0 else getattr(now, key)
        if counted is not None and recounted is not None and counted - recounted > most:
            what = "valley breaks" if key == "valley_breaks" else "broken wires"
            return f"the {what} fell from {counted} to {recounted}"
    # Fractions are slow, so floats first rule out any growth that is nowhere near the scatter.
    if then.diameter and (now.mean_diameter_mm or 0) - (then.mean_diameter_mm or 0) > _half_the_scatter_mm():
        before, after, scatter = mean_of(then.diameter), mean_of(now.diameter), allowance("mending")
        if after - before > max(scatter.share * before, scatter.mm):
            return f"the diameter grew by {float(100 * after / before - 100):.1f}%"
    if then.corrosion in LASTING_CORROSION and now.corrosion in ("none", "surface"):
        return f"the corrosion fell from {then.corrosion} to {now.corrosion}"
    if then.wire_wear and now.wire_wear and then.wire_wear.value - now.wire_wear.value > _WEAR_SCATTER_PCT:
        return f"the wear fell from {then.wire_wear} to {now.wire_wear}"
    return ""


class StandingReadings:
    def __init__(self, answers: Answers) -> None:
        self._answers = answers
        self._since_thorough: list[PastInspection] = []
        """The last thorough inspection, and the quick checks after it."""
        self._last_accepted_reading: dict[TrackedStation, EarlierReading] = {}
        """Each station's last thorough reading that was believed."""
        self._skipped: list[tuple[TrackedStation, EarlierReading]] = []
        self._queried: dict[TrackedStation, Mended] = {}

    @property
    def mended(self) -> dict[TrackedStation, Mended]:
        return {piece: each for piece, each in self._queried.items() if not piece.removed}

    @property
    def standing(self) -> tuple[EarlierReading, ...]:
        skipped = (reading for piece, reading in self._skipped if not piece.removed)
        return tuple(dict.fromkeys((*skipped, *(each.earlier for each in self.mended.values()))))

    def take(self, past: PastInspection, watched: Callable[[Inspection], set[str | None]]) -> None:
        """`watched` names the stations at which an inspection shows a rope to be under watch."""
        if past.inspection.kind == "quick":
            self._since_thorough.append(past)
            return
        self._skipped = [(piece, reading) for piece, reading in self._skipped if piece not in past.pieces]
        for earlier in self._since_thorough:
            if not set(earlier.pieces).issubset(past.pieces):
                unread = [each for each in earlier.readings() if each[0] not in past.pieces]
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
            mended = Mended(past.row, then, change) if then and change else None
            if mended and not self._answers.close(mended.query.key):
                self._queried[piece] = mended
            else:  # a blank keeps the earlier harm, so that the next reading is compared with that
                station = with_lasting_harm(reading.station, then.station if then else None)
                self._last_accepted_reading[piece] = reading._replace(station=station)
                self._queried.pop(piece, None)

    def shift(self) -> None:
        """After a cut or a turn, a station with no distance is a different length of the rope."""
        self._last_accepted_reading = {
            piece: each for piece, each in self._last_accepted_reading.items() if piece.distance is not None
        }
