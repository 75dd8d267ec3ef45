"""A rope's inspections: which of them still count, and which are awaited after work on the rope."""

from datetime import date

from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.assessment.rope.blanks import checklist_as_judged, ends_of
from ropeinspect.assessment.rope.past import EarlierReading, Ends, Past, Recalled
from ropeinspect.assessment.rope.sizes import when_new
from ropeinspect.logbook.entries.models import Assign, CutBack, EndForEnd, Install, Reterminate
from ropeinspect.logbook.entries.outfit import Place
from ropeinspect.logbook.history.answers import Answers
from ropeinspect.logbook.history.harm import LastingHarm
from ropeinspect.logbook.history.placement import Placement
from ropeinspect.logbook.history.readings import PastInspection, StandingReadings
from ropeinspect.logbook.history.sizes import MeasuredHolds, SizeReadings
from ropeinspect.logbook.history.stations import StationMap
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.model.events import MagneticTest
from ropeinspect.model.inspection import Inspection, Station
from ropeinspect.model.items import Checklist


class Inspections:
    def __init__(self, place: Placement, stations: StationMap, answers: Answers) -> None:
        self._place, self._stations = place, stations
        self.all: list[PastInspection] = []
        self.last: PastInspection | None = None
        """The last thorough inspection that still counts."""
        self.readings = StandingReadings(answers)
        self.measured_holds = MeasuredHolds()
        self._sizes, self._harm = SizeReadings(), LastingHarm()
        self._recalled: dict[EntryRow, Recalled] = {}
        self._checklist = Checklist()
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
                for record in (self.readings, self._sizes, self._harm):
                    record.shift()
            case MagneticTest():
                self.measured_holds.take(content.date, self._place.terms, self.when_new)
            case Reterminate():
                self.reterminated_on = content.date
                self.new_end_has_clips = self._place.service.termination == "clips"
            case Install() | Assign() | Place():
                self._fit(row, content.date)

    @property
    def when_new(self) -> Past:
        """Return what has been measured of the rope's size when new, as a `Past` with nothing else."""
        return Past(unworked=self.unworked, baseline_day=self._place.baseline_day, queries=())

    def likely_mm(self, today: date) -> float | None:
        """Return the likely size when new that today's reading would be judged by, if none was measured."""
        recalled = (self.last and self._recalled.get(self.last.row)) or Recalled(first_read=today)
        likely = when_new(self._place.rope, None, self.when_new._replace(recalled=recalled)).likely_mm
        return float(likely) if likely else None

    @property
    def thorough_rows(self) -> list[EntryRow]:
        return [past.row for past in self.all if past.inspection.kind == "thorough"]

    @property
    def standing_readings(self) -> tuple[EarlierReading, ...]:
        return (*self.readings.standing, *self._harm.standing)

    def recalled_for(self, inspection: Inspection | None) -> Recalled | None:
        """Return what the rope's other readings showed when this one of its inspections was made."""
        row = next((past.row for past in reversed(self.all) if past.inspection is inspection), None)
        return self._recalled.get(row) if row else None

    def assess_alone(self, inspection: Inspection, recalled: Recalled | None = None) -> Assessment:
        """Judge these readings on today's terms, without the rope's events and open findings."""
        terms, past = self._place.terms, self.when_new._replace(recalled=recalled)
        return terms.judge(terms.case(inspection, (), inspection.date)[0], past=past)

    def _inspect(self, past: PastInspection) -> None:
        inspection = past.inspection
        self.all.append(past)
        if not inspection.has_readings:
            return
        if ends_of(inspection, Ends()) != Ends():
            self.reterminated_on = None
        if inspection.kind == "thorough":
            self.last, self.refitted_on = past, None
        if inspection.checklist is not None:
            self._take_checklist(past.row, inspection)
        elif not inspection.stations:
            self._harm.take(past)
        elif not self._place.terms.case(inspection, (), None)[1]:
            self._take_readings(past)

    def _take_checklist(self, row: EntryRow, inspection: Inspection) -> None:
        """Remember what an item showed. A quick check may add to that, but it clears nothing."""
        earlier = self._checklist
        self._recalled[row] = Recalled(checklist=earlier)
        seen = checklist_as_judged(inspection, earlier)
        if inspection.kind == "quick" or seen.faults is None:
            faults = tuple(dict.fromkeys((*(earlier.faults or ()), *(seen.faults or ()))))
            seen = seen.after(earlier).model_copy(update={"faults": faults})
        self._checklist = seen

    def _take_readings(self, past: PastInspection) -> None:
        unworked = (each for each in past.inspection.stations if each.unworked and each.diameter)
        self.unworked = self.unworked or next(unworked, None)
        self.readings.take(past, self._watched_stations)
        sizes = self._sizes.take(past, self._place.rope.described.diameter, set(self.readings.mended))
        stations = (
            each._replace(harm=harm) if (harm := self._harm.at(piece)) else each
            for each, piece in zip(sizes.stations, past.pieces, strict=True)
        )
        recalled = sizes._replace(stations=tuple(stations), ends=self._harm.at_the_ends)
        self._recalled[past.row] = recalled
        self._harm.take(past)
        self.measured_holds.take((past, recalled), self._place.terms, self.when_new)

    def _watched_stations(self, inspection: Inspection) -> set[str | None]:
        return {
            each.station
            for each in self.assess_alone(inspection, self.recalled_for(inspection)).findings
            if (each.subject, each.status) == ("rope", "watch") or each.is_suspected or self._fails_now(each)
        }

    def _fails_now(self, finding: Finding) -> bool:
        """Say whether an unworked length shows that a station which was only queried has lost too much."""
        return bool(self.unworked) and finding.status == "fail" and finding.mode == "wear and diameter"

    def _fit(self, row: EntryRow, day: date) -> None:
        if self.last is None:
            return
        if self.last.inspection.date < (self._place.rope.installed or date.min):
            self.last = self.refitted_on = None  # it was inspected in store, and must be again now
        elif self._place.refitted_by is row:
            self.refitted_on = day
