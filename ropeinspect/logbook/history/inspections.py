"""A rope's inspections: which of them still count, and which are awaited after work on the rope."""

from datetime import date

from ropeinspect.assessment.result import Assessment
from ropeinspect.assessment.rope.past import Past
from ropeinspect.logbook.entries.models import Assign, CutBack, EndForEnd, Install, Reterminate
from ropeinspect.logbook.history.placement import Placement
from ropeinspect.logbook.history.readings import PastInspection, StandingReadings
from ropeinspect.logbook.history.stations import StationMap
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.model.inspection import Inspection, Station


class Inspections:
    def __init__(self, place: Placement, stations: StationMap) -> None:
        self._place, self._stations = place, stations
        self.all: list[PastInspection] = []
        self.last: PastInspection | None = None
        """The last thorough inspection that still counts."""
        self.readings = StandingReadings()
        self.unworked: Station | None = None
        self.refitted_on: date | None = None
        """Until it has been inspected as it is now rigged."""
        self.reterminated_on: date | None = None
        """Until the new end fitting has been looked at."""
        self.new_end_has_clips = False

    def apply(self, row: EntryRow) -> None:
        match content := row.content:
            case Inspection():
                self._inspect(PastInspection(row, content, *self._stations.inspect(content)))
            case CutBack() | EndForEnd():
                self.readings.shift()
            case Reterminate():
                self.reterminated_on = content.date
                self.new_end_has_clips = self._place.service.termination == "clips"
            case Install() | Assign():
                self._fit(row, content.date)

    def assess_alone(self, inspection: Inspection) -> Assessment:
        """Judge these readings on today's terms, without the rope's events and open findings."""
        terms = self._place.terms
        return terms.judge(terms.case(inspection, (), inspection.date)[0], past=Past(unworked=self.unworked))

    def _inspect(self, past: PastInspection) -> None:
        inspection = past.inspection
        self.all.append(past)
        if inspection.termination_breaks is not None or inspection.termination_damage is not None:
            self.reterminated_on = None
        if inspection.kind == "thorough":
            self.last, self.refitted_on = past, None
        if inspection.stations and not self._place.terms.case(inspection, (), None)[1]:
            unworked = (each for each in inspection.stations if each.unworked and each.diameter)
            self.unworked = self.unworked or next(unworked, None)
            self.readings.take(past, self._watched_stations)

    def _watched_stations(self, inspection: Inspection) -> set[str | None]:
        return {
            each.station
            for each in self.assess_alone(inspection).findings
            if (each.subject, each.status) == ("rope", "watch") or each.is_suspected
        }

    def _fit(self, row: EntryRow, day: date) -> None:
        if self.last is None:
            return
        if self.last.inspection.date < (self._place.rope.installed or date.min):
            self.last = self.refitted_on = None  # it was inspected in store, and must be again now
        elif self._place.refitted_by is row:
            self.refitted_on = day
