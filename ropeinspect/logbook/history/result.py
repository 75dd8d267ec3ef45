"""What reading a rope's entries through has found, and the assessment that follows from it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple

from ropeinspect.assessment.result import Assessment, Finding, LoadLimit
from ropeinspect.assessment.rope.past import Look, Past
from ropeinspect.errors import Problem
from ropeinspect.logbook.entries.models import Earlier, Position, Retire
from ropeinspect.logbook.history import quarantine
from ropeinspect.logbook.history.open_findings import OpenFindings, logbook_finding
from ropeinspect.logbook.history.placement import Placement
from ropeinspect.logbook.history.readings import PastInspection, StandingReadings
from ropeinspect.logbook.history.requirement import cut_too_short
from ropeinspect.logbook.history.stations import StationMap, TrackedStation
from ropeinspect.logbook.history.terms import contradiction
from ropeinspect.logbook.records import Usage
from ropeinspect.logbook.store.assessments import NewAssessment
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.model.case import Case
from ropeinspect.model.events import Event, Use
from ropeinspect.model.inspection import Inspection, Station
from ropeinspect.model.rope import Rope
from ropeinspect.units import literal


class Fault(NamedTuple):
    """What is wrong with an entry, or with what it brings together."""

    row: EntryRow
    problem: Problem
    to_correct: EntryRow
    """The row itself; or, for a rig that does not suit the rope fitted to it, the position's entry."""


@dataclass(eq=False)
class Replay:
    """Filled in by `replay`, and not changed afterwards."""

    steps: list[EntryRow]
    """The entries that stand, receipts apart, in the order read."""
    conflicts: dict[str, list[EntryRow]]
    """Rival corrections, of which one was picked."""
    place: Placement
    stations: StationMap
    latest: date | None
    open_findings: OpenFindings = field(default_factory=OpenFindings)
    inspections: list[PastInspection] = field(default_factory=list)
    last: PastInspection | None = None
    """The last thorough inspection that still counts."""
    new_assessments: dict[EntryRow, NewAssessment] = field(default_factory=dict)
    """To be kept with the entries that are not stored yet."""
    tests_and_overloads: list[tuple[Event, TrackedStation | None]] = field(default_factory=list)
    hardest_uses: list[Use | None] = field(default_factory=lambda: [None])
    """The one with the highest tension before each break test, and since the last."""
    heaviest_lifts: Use | None = None
    """The one with the greatest load on the hook."""
    readings: StandingReadings = field(default_factory=StandingReadings)
    unworked: Station | None = None
    looks: list[Look] = field(default_factory=list)
    awaited: dict[str, Finding] = field(default_factory=dict)
    """The inspection that a refitting or a new end fitting calls for, until it is made."""
    was_cut: bool = False
    later_baselines: list[EntryRow] = field(default_factory=list)
    usage: Usage = field(default_factory=Usage)
    done: dict[str, date] = field(default_factory=dict)
    """The day on which each task was last done."""
    kept_elsewhere: date | None = None
    """The day of the last inspection, while this logbook has only the word that there was one."""
    retirement: Retire | None = None
    after_retirement: list[EntryRow] = field(default_factory=list)
    """Entries that show it at work since. Only a merge can bring one."""
    faults: list[Fault] = field(default_factory=list)
    relaxed: dict[EntryRow, list[str]] = field(default_factory=dict)
    """For an entry of service, the packs and the application that it took from the rope."""
    fitted: dict[EntryRow, tuple[Rope, Position]] = field(default_factory=dict)
    """The rope and its position at each installation, and at each entry of service made at a position."""
    outlived: list[EntryRow] = field(default_factory=list)
    """Inspections that condemned the rope, and would not on what has been entered since."""

    @cached_property
    def quarantines(self) -> list[EntryRow]:
        return [] if self.retirement else quarantine.open_quarantines(self.steps)

    @property
    def events(self) -> tuple[Event, ...]:
        uses = dict.fromkeys(filter(None, (*self.hardest_uses, self.heaviest_lifts)))
        return (*(event for event, _ in self.tests_and_overloads), *uses)

    def count_use(self, use: Use) -> None:
        self.usage = _added(self.usage, use)
        if self.place.spells:
            self.place.spells[-1].usage = _added(self.place.spells[-1].usage, use)
        heaviest = self.heaviest_lifts and self.heaviest_lifts.usual_load
        if use.usual_load and (not heaviest or use.usual_load.value > heaviest.value):
            self.heaviest_lifts = use
        so_far = self.hardest_uses[-1]
        hardest = so_far and so_far.peak_tension
        if use.peak_tension and (not hardest or use.peak_tension.value > hardest.value):
            self.hardest_uses[-1] = use

    def count_earlier(self, earlier: Earlier) -> None:
        """It never puts off what follows from this logbook's own inspection, and is not of a later rope."""
        if earlier.date < (self.place.rope.installed or date.min):
            return
        if self.last is None:
            self.kept_elsewhere = earlier.date
            self.done |= dict.fromkeys(("thorough-inspection", "quick-check"), earlier.date)
        if earlier.statutory:
            self.done["statutory-examination"] = earlier.date

    def judge(
        self, case: Case, *besides: Finding, inspect_by: date | None = None, least: LoadLimit | None = None
    ) -> tuple[Assessment, list[Finding]]:
        """With the findings carried into it: every open one, except those that this case shows afresh."""
        place, terms, doubtful = self.place, self.place.terms, []
        carried = [*besides, *place.lacking.values(), *self.awaited.values()]
        if self.was_cut and place.position and not self.retirement:
            carried += cut_too_short(place.rope, place.position.requires)
        quick = case.inspection is not None and case.inspection.kind == "quick"
        readings, wheels = () if quick else self.readings.standing, place.wheels_on(case.as_of)
        lubricated, first = self.done.get("lubrication"), self.steps[0].date if self.steps else None
        past = Past(readings, self.unworked, tuple(self.looks), inspect_by, wheels, lubricated, first, least)
        for held in self.open_findings:
            if held.row.content is case.inspection or not isinstance(held.row.content, Inspection):
                doubtful.append(held)
            else:
                carried.append(held.carried)
        assessment = terms.judge(case, carried, past)
        if doubtful:
            shown = {(each.rule, each.status, each.station) for each in assessment.findings}
            lost = [
                held.carried
                for held in doubtful
                if (held.finding.rule, held.finding.status, held.finding.station) not in shown
            ]
            if lost:
                carried += lost
                assessment = terms.judge(case, carried, past)
        return assessment, carried

    def contradictions(self, of_the_case: Sequence[Problem]) -> list[Finding]:
        """Each fault so far, and each problem of the case in hand, with the entry to correct."""
        found = [(fault.to_correct, fault.problem) for fault in self.faults]
        for problem in of_the_case:  # an event's is among the faults
            part, _, key = problem.place.partition(".")
            if part == "service":
                found.append((self.place.rig_entry, problem))
            elif part == "inspection" and self.last:
                found.append((self.last.row, Problem(key, problem.message)))
        return [contradiction(row, problem) for row, problem in dict.fromkeys(found)]

    def assess(
        self,
        today: date | None,
        *shared: Finding,
        inspect_by: date | None = None,
        least: LoadLimit | None = None,
    ) -> tuple[Case, Assessment]:
        """As of today, or of its latest entry if that is later. A retired rope ages no more."""
        as_of = self.latest if self.retirement else max(filter(None, (today, self.latest)), default=None)
        case, problems = self.place.terms.case(self.last and self.last.inspection, self.events, as_of)
        besides = [*map(quarantine.finding, self.quarantines), *self.contradictions(problems), *shared]
        if retired := self.retirement:
            message = literal(f"Retired on {retired.date}: {retired.reason}")
            action = "Keep it out of service, and see that it cannot be used again"
            besides.append(logbook_finding("retired", "fail", "Retired", message, action))
        return case, self.judge(case, *besides, inspect_by=inspect_by, least=least)[0]


def _added(usage: Usage, use: Use) -> Usage:
    return Usage(
        usage.hours + (use.hours or 0), usage.cycles + (use.cycles or 0), usage.casts + (use.casts or 0)
    )
