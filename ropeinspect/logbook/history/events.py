"""A rope's tests, overloads and use, as far as they still bear on its verdict."""

from datetime import date

from ropeinspect.assessment.conclusions.schedule import BY_THE_CALENDAR
from ropeinspect.assessment.facts.history import is_outlived
from ropeinspect.assessment.queries.figures import logs_query, spike_query
from ropeinspect.assessment.query import Query
from ropeinspect.logbook.entries.models import CutBack, EndForEnd
from ropeinspect.logbook.entries.outfit import Mooring
from ropeinspect.logbook.history.faults import Faults, of_part
from ropeinspect.logbook.history.inspections import Inspections
from ropeinspect.logbook.history.logged_time import LoggedTime
from ropeinspect.logbook.history.open_findings import OpenFindings, failures
from ropeinspect.logbook.history.placement import Placement
from ropeinspect.logbook.history.stations import StationMap, TrackedStation
from ropeinspect.logbook.records import Usage
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.model.events import BreakTest, Event, MagneticTest, Overload, ProofTest, Use
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.rope import End

_OTHER_END: dict[End, End] = {"inboard": "outboard", "outboard": "inboard"}


class Events:
    def __init__(
        self,
        place: Placement,
        stations: StationMap,
        inspections: Inspections,
        open_findings: OpenFindings,
        faults: Faults,
    ) -> None:
        self._place, self._stations, self._inspections = place, stations, inspections
        self._open_findings, self._faults = open_findings, faults
        self.usage = Usage()
        self.queries: list[tuple[EntryRow, Query]] = []
        """About a lone spike that would retire the rope, and about logs that disagree."""
        self._logged = LoggedTime()
        self.clean_after_shock: list[date] = []
        """The days of the clean thorough inspections that were made while a shock was watched."""
        self._tests_and_overloads: list[tuple[Event, TrackedStation | None]] = []
        self._hardest_uses: list[Use | None] = [None]
        """The one with the highest tension before each break test, and since the last."""
        self._heaviest_lifts: Use | None = None
        """The one with the greatest load on the hook."""
        self._samples: dict[EntryRow, End | None] = {}
        """Each break test that counts, with the end that it is of; None once that end has been cut off."""

    @property
    def standing(self) -> tuple[Event, ...]:
        """Return those that the rules are to read."""
        uses = dict.fromkeys(filter(None, (*self._hardest_uses, self._heaviest_lifts)))
        return (*(event for event, _ in self._tests_and_overloads), *uses)

    def apply(self, row: EntryRow) -> None:
        match content := row.content:
            case Inspection(kind="thorough"):
                tests = self._tests_and_overloads
                self._tests_and_overloads = [(event, at) for event, at in tests if not (at and at.removed)]
                self._count_if_clean(content)
            case Use():
                work, disputed = self._logged.add(row, content)
                self._count_work(work)
                self._keep_if_hardest(content)
                self._raise_queries(row, content, disputed)
            case Mooring():
                self._count_work(Usage(content.hours))
            case Overload() | BreakTest() | MagneticTest() | ProofTest():
                self._judge(row, content)
            case CutBack():
                self._samples = {t: None if end == content.end else end for t, end in self._samples.items()}
            case EndForEnd():
                self._samples = {test: end and _OTHER_END[end] for test, end in self._samples.items()}

    def _count_if_clean(self, inspection: Inspection) -> None:
        """Count an inspection against a shock if its own readings are complete and leave nothing to watch."""
        shocks = (event for event, _ in self._tests_and_overloads if event.kind == "shock")
        if all(is_outlived(shock, self.clean_after_shock) for shock in shocks):
            return
        found = self._inspections.assess_alone(inspection).findings
        if all(f.status == "pass" or f.subject == "rig" or f.fact in BY_THE_CALENDAR for f in found):
            self.clean_after_shock.append(inspection.date)

    def _count_work(self, work: Usage) -> None:
        self.usage = _added(self.usage, work)
        if spells := self._place.spells:
            spells[-1].usage = _added(spells[-1].usage, work)

    def _keep_if_hardest(self, use: Use) -> None:
        heaviest = self._heaviest_lifts and self._heaviest_lifts.usual_load
        if use.usual_load and (not heaviest or use.usual_load.value > heaviest.value):
            self._heaviest_lifts = use
        so_far = self._hardest_uses[-1]
        hardest = so_far and so_far.peak_tension
        if use.peak_tension and (not hardest or use.peak_tension.value > hardest.value):
            self._hardest_uses[-1] = use

    def _raise_queries(self, row: EntryRow, use: Use, disputed: dict[EntryRow, Use]) -> None:
        """Query a grave spike, and each earlier log of the same time that the use disagrees with."""
        if not (use.spike_tension or disputed):
            return
        terms, tests = self._place.terms, [event for event, _ in self._tests_and_overloads]
        book, case = terms.rulebooks[0], terms.case(None, tests, use.date)[0]
        if query := spike_query(book, case, use):
            self.queries.append((row, query))
        for other, theirs in disputed.items():
            query = logs_query(book, case, use, theirs)
            self.queries += [(row, query), (other, query)]

    def _judge(self, row: EntryRow, event: Overload | BreakTest | MagneticTest | ProofTest) -> None:
        """Keep the event, and leave open whatever condemns the rope by this event alone."""
        terms = self._place.terms
        case, problems = terms.case(None, (event,), event.date)
        self._faults.add(row, of_part("events[1]", problems))
        if isinstance(event, BreakTest):
            self._retest(row)
        location = event.location if isinstance(event, MagneticTest) else None
        tracked = self._stations.find(location, None, []) if location else None
        self._tests_and_overloads.append((event, tracked))
        without_it = failures(terms.judge(terms.case(None, (), event.date)[0]))
        found = failures(terms.judge(case), without_it)
        self._open_findings.add(found, row, {each.station or "": [tracked] for each in found if tracked})
        if spells := self._place.spells:
            spells[-1].accident |= isinstance(event, Overload) and bool(found)
            if isinstance(event, BreakTest):
                spells[-1].break_tests.append((event.date, event.breaking_load.value))

    def _retest(self, row: EntryRow) -> None:
        """Take a sample of the outboard end. It replaces the tests of any end that has been cut off."""
        cut_off = [test for test, end in self._samples.items() if end is None]
        self._samples = {test: end for test, end in self._samples.items() if end}
        self._samples[row] = "outboard"
        self._open_findings.lift(cut_off)
        gone = [test.content for test in cut_off]
        self._tests_and_overloads = [each for each in self._tests_and_overloads if each[0] not in gone]
        self._hardest_uses.append(None)


def _added(usage: Usage, more: Usage) -> Usage:
    return Usage(usage.hours + more.hours, usage.cycles + more.cycles, usage.casts + more.casts)
