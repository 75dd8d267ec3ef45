"""What reading a rope's entries through has found, and the assessment that follows from it."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date
from functools import cached_property
from typing import NamedTuple, cast

from ropeinspect.assessment.query import Query
from ropeinspect.assessment.result import Assessment, Finding, LoadLimit, Verdict
from ropeinspect.assessment.rope.past import Look, Past
from ropeinspect.errors import Problem
from ropeinspect.logbook.entries.repairs import Loss
from ropeinspect.logbook.history import holds
from ropeinspect.logbook.history.answers import Answers, since_the_upgrade
from ropeinspect.logbook.history.clocks import Clocks
from ropeinspect.logbook.history.events import Events
from ropeinspect.logbook.history.faults import Faults
from ropeinspect.logbook.history.inspections import Inspections
from ropeinspect.logbook.history.open_findings import OpenFindings
from ropeinspect.logbook.history.placement import Placement
from ropeinspect.logbook.history.stations import StationMap
from ropeinspect.logbook.records import query_id
from ropeinspect.logbook.store.assessments import NewAssessment
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.model.case import Case
from ropeinspect.model.inspection import Inspection


class Besides(NamedTuple):
    """What bears on a rope from beyond this one reading of its entries."""

    findings: tuple[Finding, ...] = ()
    """From its other views, as are the queries."""
    queries: tuple[Query, ...] = ()
    least_load: LoadLimit | None = None
    inspect_by: date | None = None
    """The early end of its forecast, or the day on which the routine has it measured if that is sooner."""
    dates_in_doubt: bool = False
    placed_ahead: bool = False
    """An entry that is dated after today put it where it is."""
    done: tuple[tuple[str, date], ...] = ()
    """When each task was last done, counting its position's load test with an earlier rope."""


NOTHING_BESIDES = Besides()


class Replay:
    """One reading of a rope's entries. `replay` fills it in, and nothing changes it afterwards."""

    def __init__(
        self,
        steps: list[EntryRow],
        conflicts: dict[str, list[EntryRow]],
        place: Placement,
        faults: Faults,
        answers: Answers,
    ) -> None:
        self.steps = steps
        """The entries that stand, receipts apart, in the order read."""
        self.unread: Collection[EntryRow] = ()
        """Looks and greasings that stand too, but are known to say nothing but their days."""
        self.applied = list(place.receipts)
        """Its receipts, and the steps that were not set aside as impossible."""
        self.conflicts = conflicts
        """Rival corrections, of which one was picked."""
        self.faults, self.answers = faults, answers
        self.latest = max(filter(None, (place.received, place.rope.installed)), default=None)
        """The last day on which anything that bears on it was recorded."""
        self.place = place
        self.stations = StationMap(place.length_received, faults)
        self.open_findings = OpenFindings()
        self.inspections = Inspections(place, self.stations, answers)
        self.events = Events(place, self.stations, self.inspections, self.open_findings, faults)
        self.clocks = Clocks(place, self.inspections)
        self.quarantines: list[EntryRow] = []
        """Those that are open. They are filled in last, so no assessment that is kept has any."""
        self.losses: list[EntryRow] = []
        """The records of lost entries that still hold it. They are filled in last too."""
        self.queries: list[Query] = []
        """The open ones that no measurement raised. They too are filled in last."""
        self.of_its_appliance: list[EntryRow] = []
        """The examinations and load tests of the appliance that it now belongs to."""
        self.appliance_failures: list[EntryRow] = []
        self.new_assessments: dict[EntryRow, NewAssessment] = {}
        """To be kept with the entries that are not stored yet."""

    def verdict_of(self, row: EntryRow) -> Verdict | None:
        """Return the verdict that is kept with an inspection, or is about to be."""
        return self.new_assessments[row].assessment.verdict if row in self.new_assessments else row.verdict

    def holds(self, problems: Sequence[Problem], besides: Besides) -> Iterator[Finding]:
        """Yield all that the logbook's own rules hold against the rope. `problems` are its case's."""
        place, inspections = self.place, self.inspections
        for row in self.quarantines:
            yield holds.quarantine(row)
        for row, problem in self._entries_to_correct(problems):
            yield holds.contradiction(row, problem)
        if place.retirement:
            yield holds.retired(place.retirement)
        for what in place.missing:
            yield holds.missing(what)
        for row in self.losses:
            yield (holds.condemned_before_a_loss if cast(Loss, row.content).condemned else holds.lost)(row)
        for pack_id, error in place.unreadable_packs.items():
            yield holds.unreadable_pack(pack_id, error)
        if inspection := self.open_findings.condemned_by_missing_entry:
            yield holds.condemned(inspection)
        if inspections.refitted_on:
            yield holds.refitted(inspections.refitted_on)
        if inspections.reterminated_on:
            yield holds.reterminated(inspections.reterminated_on, with_clips=inspections.new_end_has_clips)
        if lengths := place.cut_too_short():
            yield holds.too_short(*lengths)
        for row in self.appliance_failures:
            yield holds.appliance_failed(row)
        if besides.placed_ahead:
            yield holds.dated_ahead()
        yield from besides.findings  # each is a quarantine, or `holds.from_another_view`

    def assess(self, today: date | None, besides: Besides = NOTHING_BESIDES) -> tuple[Case, Assessment]:
        """Judge the rope as of today, or of its latest entry if later. A retired rope ages no more."""
        as_of = self.latest
        if today and not self.place.retirement:
            as_of = max(today, as_of or today)
        last = self.inspections.last
        case, problems = self.place.terms.case(last and last.inspection, self.events.standing, as_of)
        return case, self.judge(case, problems, besides)[0]

    def judge(
        self, case: Case, problems: Sequence[Problem], besides: Besides = NOTHING_BESIDES
    ) -> tuple[Assessment, list[Finding]]:
        """Judge a case with the logbook's holds and every open finding. Return those too."""
        terms, past = self.place.terms, self._past(case, besides)
        carried = list(self.holds(problems, besides))
        in_the_case = []
        for held in self.open_findings:
            if held.row.content is case.inspection or not isinstance(held.row.content, Inspection):
                in_the_case.append(held)
            else:
                carried.append(held.carried)
        assessment = terms.judge(case, carried, past)
        if in_the_case:  # each is carried only if today's terms no longer find it
            shown = {(each.rule, each.status, each.station) for each in assessment.findings}
            lost = [
                held.carried
                for held in in_the_case
                if (held.finding.rule, held.finding.status, held.finding.station) not in shown
            ]
            if lost:
                carried += lost
                assessment = terms.judge(case, carried, past)
        return assessment, carried

    def _past(self, case: Case, besides: Besides) -> Past:
        quick = case.inspection is not None and case.inspection.kind == "quick"
        return Past(
            readings=() if quick else self.inspections.standing_readings,
            unworked=self.inspections.unworked,
            recalled=self.inspections.recalled_for(case.inspection),
            baseline_day=self.place.baseline_day,
            queries=self._queries(besides),
            looks=(*self._unread_looks, *self.clocks.looks),
            inspect_by=besides.inspect_by,
            wheels=self.place.wheels_on(case.as_of),
            lubricated=self.clocks.done.get("lubrication"),
            logged_from=self.steps[0].date if self.steps else None,
            least_load=besides.least_load,
            dates_in_doubt=besides.dates_in_doubt,
            done=besides.done or tuple(self.clocks.done.items()),
            clean_after_shock=tuple(self.events.clean_after_shock),
            vessel_packs=self.place.terms.vessel_packs,
            hours=self.events.usage.hours,
            line=self.place.line.figures if self.place.line else None,
        )

    @cached_property
    def _unread_looks(self) -> list[Look]:
        return sorted(Look(cast(date, row.date), laid_up=False) for row in self.unread if row.kind == "quick")

    def _queries(self, besides: Besides) -> tuple[Query, ...]:
        """Return each query once, under the id that commands call it by. A retired rope has none."""
        if self.place.retirement:
            return ()
        found: dict[str, Query] = {}
        for query in (*self._measured_holds(), *self.queries, *besides.queries):
            if query.key not in found or (query.holds and not found[query.key].holds):
                found[query.key] = query
        rope_id = self.place.receipts[0].subject
        return tuple(query._replace(id=query_id(rope_id, key)) for key, query in found.items())

    def _measured_holds(self) -> Iterator[Query]:
        inspections = self.inspections
        for query, row in inspections.measured_holds.standing(self.place.terms, inspections.when_new):
            left = since_the_upgrade(query._replace(entries=(row.id,)), row, inspections.thorough_rows)
            if left and (left.holds or not self.answers.close(left.key)):
                yield left

    def _entries_to_correct(self, problems: Sequence[Problem]) -> list[tuple[EntryRow, Problem]]:
        """Return each fault so far, and each problem of the case in hand, with the entry that has it."""
        found = [(fault.to_correct, fault.problem) for fault in self.faults]
        for problem in problems:  # an event's is among the faults
            part, _, key = problem.place.partition(".")
            if part == "service":
                found.append((self.place.rig_entry, problem))
            elif part == "inspection" and (last := self.inspections.last):
                found.append((last.row, Problem(key, problem.message)))
        return list(dict.fromkeys(found))
