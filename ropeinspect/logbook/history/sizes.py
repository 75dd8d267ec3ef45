"""What a rope's diameters and lays show over time: its size when new, and the holds that they raise."""

from datetime import date
from fractions import Fraction
from math import fsum
from typing import NamedTuple

from ropeinspect.assessment.queries.measurements import measurements_of
from ropeinspect.assessment.query import Query
from ropeinspect.assessment.rope.allowances import allowance
from ropeinspect.assessment.rope.past import Diameter, Past, Recalled, StationPast
from ropeinspect.assessment.rope.sizes import believed_mm
from ropeinspect.logbook.history.readings import PastInspection
from ropeinspect.logbook.history.stations import TrackedStation
from ropeinspect.logbook.history.terms import Terms
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.units import Quantity

_READINGS_AVERAGED = 4


class _StationSizes:
    """Each size has its float beside it, since fractions are slow to compare."""

    def __init__(self) -> None:
        self._two_largest: list[tuple[float, Fraction]] = []
        self._latest: list[float] = []
        self._recent: list[tuple[float, Diameter, date]] = []
        """Each with the last day on which it is recent."""

    def before(self, day: date) -> StationPast:
        self._recent = [each for each in self._recent if each[2] >= day]
        largest = max(self._recent)[1] if self._recent else None
        return StationPast(self._two_largest[1][1] if self._two_largest[1:] else None, largest)

    def take(self, mm: Fraction, day: date, recent_until: date) -> None:
        about = float(mm)
        if len(self._two_largest) < 2 or about > self._two_largest[1][0]:
            self._two_largest = sorted([*self._two_largest, (about, mm)], reverse=True)[:2]
        self._latest = [*self._latest, about][-_READINGS_AVERAGED:]
        # A rope does not grow, so a reading above the mean of the last few owes that to the calliper.
        mean = fsum(self._latest) / len(self._latest)
        size = mm if about <= mean else Fraction(mean)
        self._recent.append((min(about, mean), Diameter(size, day), recent_until))


class SizeReadings:
    """The believed diameters of each station, and of the whole rope."""

    def __init__(self) -> None:
        self._stations: dict[TrackedStation, _StationSizes] = {}
        self._whole = Recalled()

    def take(self, past: PastInspection, nominal: Quantity | None, doubted: set[TrackedStation]) -> Recalled:
        """Add an inspection's readings, and return what is known for judging it."""
        inspection, whole, earlier = past.inspection, self._whole, []
        recent_until = allowance("thinning").period.after(inspection.date)
        for piece, station in zip(past.pieces, inspection.stations, strict=True):
            sizes = self._stations.get(piece) or self._stations.setdefault(piece, _StationSizes())
            earlier.append(sizes.before(inspection.date))
            if (
                inspection.kind == "thorough"
                and piece not in doubted
                and (mm := believed_mm(station, nominal))
            ):
                sizes.take(mm, inspection.date, recent_until)
                if whole.largest_mm is None or mm > whole.largest_mm:
                    whole = whole._replace(largest_mm=mm, first_read=whole.first_read or inspection.date)
        lays = (each.lay_length for each in inspection.stations if each.lay_length)
        self._whole = whole if whole.first_lay else whole._replace(first_lay=next(lays, None))
        return whole._replace(stations=tuple(earlier))

    def shift(self) -> None:
        """After a cut or a turn, a station with no distance is a different length of the rope."""
        self._stations = {piece: each for piece, each in self._stations.items() if piece.distance is not None}


class MeasuredHold(NamedTuple):
    query: Query
    row: EntryRow
    """The last inspection that raised it."""


class MeasuredHolds:
    """A hold stays until its station is cut off or the inside is seen. A worse reading raises it again."""

    def __init__(self) -> None:
        self._steps: list[tuple[PastInspection, Recalled] | date] = []
        """Each inspection with what was recalled for it, and the day of each magnetic test."""
        self._held: dict[tuple[str, TrackedStation], MeasuredHold] = {}
        self._judged_on: tuple[Terms, Past] | None = None
        self.past_the_limit: set[EntryRow] = set()
        """The inspections that the size shown by earlier readings condemns."""

    def take(self, step: tuple[PastInspection, Recalled] | date, terms: Terms, new: Past) -> None:
        """`new` gives the unworked length and the day of the baseline."""
        self._bring_up_to_date(terms, new)
        self._steps.append(step)
        self._judge(step, terms, new)

    def standing(self, terms: Terms, new: Past) -> list[MeasuredHold]:
        self._bring_up_to_date(terms, new)
        return [hold for (_, piece), hold in self._held.items() if not piece.removed]

    def _bring_up_to_date(self, terms: Terms, new: Past) -> None:
        """Judge every reading again if the limits have changed, or the size when new has been measured."""
        if self._judged_on and self._judged_on[0].digest == terms.digest and self._judged_on[1] == new:
            return
        self._judged_on, self._held = (terms, new), {}
        for step in self._steps:
            self._judge(step, terms, new)

    def _judge(self, step: tuple[PastInspection, Recalled] | date, terms: Terms, new: Past) -> None:
        if isinstance(step, date):
            self._look_inside(step)
            return
        (row, inspection, _, pieces), recalled = step
        opened = inspection.kind == "thorough" and inspection.inside_examined
        if opened:
            self._look_inside(inspection.date)
        found = measurements_of(
            terms.situation.rope, inspection, new._replace(recalled=recalled), terms.diameter_limits
        )
        if found.past_the_limit:
            self.past_the_limit.add(row)
        for n, query in found.holds:
            earlier = self._held.get(at := (query.kind, pieces[n]))
            if earlier and (query.measured or 0) <= (earlier.query.measured or 0):
                query = earlier.query
            elif earlier and opened:  # the inside was seen at this very reading
                query = query._replace(looked_inside=inspection.date)
            self._held[at] = MeasuredHold(query, row)

    def _look_inside(self, day: date) -> None:
        self._held = {
            at: hold._replace(query=hold.query._replace(looked_inside=hold.query.looked_inside or day))
            for at, hold in self._held.items()
        }
