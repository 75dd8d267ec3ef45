"""A rope's entries read through in date order. Its standing is always found so, never by updating it."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple, cast

from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.errors import Problem
from ropeinspect.logbook.entries import models
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.history.open_findings import OpenFindings, failures, logbook_finding
from ropeinspect.logbook.history.placement import Placement
from ropeinspect.logbook.history.stations import StationMap, TrackedStation
from ropeinspect.logbook.history.terms import contradiction, missing
from ropeinspect.logbook.records import Usage
from ropeinspect.logbook.store.assessments import NewAssessment
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow
from ropeinspect.logbook.store.corrections import Lineage, Turns, in_order
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.model.case import Case
from ropeinspect.model.events import BreakTest, Event, MagneticTest, Overload, ProofTest, Use
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.plausible import out_of_proportion
from ropeinspect.model.rope import Rope
from ropeinspect.units import literal

Recorded = Callable[[EntryRow], tuple[str, tuple[Finding, ...]]]
"""For a stored inspection, the digest of its terms and the findings that it left standing."""


class PastInspection(NamedTuple):
    row: EntryRow
    inspection: Inspection
    stations: dict[str, list[TrackedStation]]


class Replay:
    """`choices` picks among rival corrections. Inspections not yet sealed are assessed into `made`."""

    def __init__(
        self,
        lineages: Sequence[Lineage],
        fleet: Fleet,
        recorded: Recorded,
        choices: Mapping[str, int],
        until: date | None = None,
    ) -> None:
        self._recorded = recorded
        self.conflicts: dict[str, list[EntryRow]] = {}
        pick = partial(_pick, choices, self.conflicts)
        rows = [row for lineage in lineages if (row := pick(lineage.rivals)).kind != WITHDRAWAL]
        self.steps = sorted((row for row in rows if row.kind != "receive"), key=in_order)
        receipts = sorted((row for row in rows if row.kind == "receive"), key=lambda row: (row.turn, row.id))
        if not receipts:  # one copy of the logbook withdrew the rope while another went on with it
            every = [row for lineage in lineages for row in lineage.rows if row.kind == "receive"]
            receipts = sorted(every, key=lambda row: (row.recorded, row.id))[-1:]
        self.place = Placement(receipts, fleet, pick)
        self._turns = Turns([row for lineage in lineages for row in lineage.rows])
        if self._turns.first_lost:
            self.place.lacking["entries"] = missing("an earlier entry of this rope")
        self._reworks: list[EntryRow] = []
        self.relaxed: dict[EntryRow, list[str]] = {}
        """For an entry of service, the packs and the application that it took from the rope."""
        self._length = self.place.rope.length or self.place.rope.described.length
        self.stations = StationMap(self._length)
        self.open_findings = OpenFindings()
        self.made: dict[EntryRow, NewAssessment] = {}
        self.problems: list[tuple[EntryRow, Problem]] = []
        self.fitted: dict[EntryRow, tuple[Rope, models.Position]] = {}
        """The rope and its position at each installation, and at each entry of service made at a position."""
        self.outlived: list[EntryRow] = []
        """Inspections that condemned the rope, and would not on what has been entered since."""
        self.inspections: list[PastInspection] = []
        self.last: PastInspection | None = None
        self.done: dict[str, date] = {}
        self.usage = Usage()
        self.retirement: models.Retire | None = None
        self.latest = max(filter(None, (self.place.received, self.place.rope.installed)), default=None)
        self._events: list[tuple[Event, TrackedStation | None]] = []
        self._hardest_use: Use | None = None
        self._judged_on = ""
        self._reassessments: dict[str, list[EntryRow]] = {}
        self.steps = [row for row in self.steps if until is None or cast(date, row.date) <= until]
        self._run(until)

    def _run(self, until: date | None) -> None:
        first = min(self.steps, key=lambda row: row.turn, default=None)
        if first and isinstance(given := first.content, models.Assign):
            self.place.serve(given.service, given.packs)  # it came with the rope, so it holds from the start
        for row in self.steps:
            if isinstance(row.content, models.Reassessment):
                self._reassessments.setdefault(row.content.entry, []).append(row)
        for row in self.steps:
            day = cast(date, row.date)
            self._advance(day)
            self._step(row, day)
            for task in KINDS[row.kind].completes:
                self.done[task] = day
            self.place.has_worked |= KINDS[row.kind].shows_work and self.place.state == "in service"
        while (change := self.place.next_change) and (day := cast(date, change.date)) <= (until or date.max):
            self._advance(day)

    def _advance(self, day: date) -> None:
        while (change := self.place.next_change) and cast(date, change.date) <= day:
            self._rejudge()
            self._keep_age_failure(change)
            self.place.rerig()
        if self.latest is None or day > self.latest:
            self._rejudge()
            self.latest = day

    def _rejudge(self) -> None:
        """A new baseline, rig or pack may condemn the last readings, and that sticks like any other."""
        if self.last and self.place.terms.digest != self._judged_on:
            self._judged_on = self.place.terms.digest
            self.open_findings.add(self._own(self.last.inspection), self.last.row, self.last.stations)

    def _keep_age_failure(self, change: EntryRow) -> None:
        """A rope that was already too old is not acquitted by being given a service with no such limit."""
        terms = self.place.terms
        if self.place.rope.installed and (terms.situation.packs or terms.situation.service.written()):
            findings = terms.judge(terms.case(None, (), change.date)[0]).findings
            self.open_findings.add([f for f in findings if (f.fact, f.status) == ("age", "fail")], change, {})

    def _step(self, row: EntryRow, day: date) -> None:
        content, place = row.content, self.place
        if not KINDS[row.kind].after_retirement:
            if self.retirement:
                cure = "Correct the date, or withdraw the retirement."
                self._refuse(row, "date", f"the rope was retired on {self.retirement.date}. {cure}")
                return
            if place.received and day < place.received:
                self._refuse(row, "date", f"{day} is before it was received ({place.received}). Correct one.")
        match content:
            case Inspection():
                self._inspect(row, content)
            case Overload() | BreakTest() | MagneticTest() | ProofTest():
                self._event(row, content)
            case Use():
                self._use(content)
            case models.CutBack() | models.EndForEnd() | models.Reterminate():
                self._rework(row, content)
            case models.Baseline():
                self._baseline(row, content)
            case models.Install() | models.Assign() | models.Move() | models.Retire():
                self._move(row, content)

    def _refuse(self, row: EntryRow, key: str, message: str) -> None:
        self.problems.append((row, Problem(key, message)))

    def _move(
        self, row: EntryRow, content: models.Install | models.Assign | models.Move | models.Retire
    ) -> None:
        place = self.place
        if isinstance(content, models.Install | models.Assign):
            self._keep_age_failure(row)
        match content:
            case models.Install():
                place.install(str(row.place), content.date)
            case models.Assign() if not place.position_id:
                self.relaxed[row] = [f"the pack {pack}" for pack in place.packs if pack not in content.packs]
                if place.service.application not in (None, content.service.application):
                    self.relaxed[row].append(f"the rules for the application {place.service.application}")
                place.assign(content)
            case models.Move():
                place.store(content.date, row.place)
            case models.Retire():
                place.retire(content.date, content.reason)
                self.retirement = content
        if isinstance(content, models.Install | models.Assign):
            self.problems += [(row, problem) for problem in place.terms.case(None, (), None)[1]]
            if self.last and self.last.inspection.date < (place.rope.installed or date.min):
                self.last = None  # it was inspected in store, and must be again now that it is fitted
                self.done.pop("thorough-inspection")
            if place.position:
                self.fitted[row] = place.rope, place.position

    def _baseline(self, row: EntryRow, baseline: models.Baseline) -> None:
        rope = self.place.rope
        wrong = [
            out_of_proportion("diameter", baseline.diameter, rope.described.diameter, 0.9, 1.25),
            out_of_proportion("lay_length", baseline.lay_length, rope.described.diameter, 2, 30),
        ]
        self.problems += [(row, problem) for problem in wrong if problem]
        if not any(wrong):
            self.place.change_rope(
                baseline_diameter=baseline.diameter or rope.baseline_diameter,
                baseline_lay_length=baseline.lay_length or rope.baseline_lay_length,
            )

    def _rework(self, row: EntryRow, work: models.CutBack | models.EndForEnd | models.Reterminate) -> None:
        if twice := self._turns.told_twice(row, self._reworks):
            self.problems.append((row, twice))
            return
        self._reworks.append(row)
        if isinstance(work, models.CutBack):
            self.problems += [(row, problem) for problem in self.stations.cut(work)]
            self.place.shorten(self.stations.length, self._length)
        elif isinstance(work, models.EndForEnd):
            self.stations.turn()
        else:
            self.stations.reterminate(work.end, work.date)
            if work.termination not in (None, self.place.service.termination):
                fitting = {"termination": work.termination, "termination_efficiency": None}
                self.place.serve(self.place.service.model_copy(update=fitting), self.place.packs)

    def _use(self, use: Use) -> None:
        self.usage = _added(self.usage, use)
        if self.place.spells:
            self.place.spells[-1].usage = _added(self.place.spells[-1].usage, use)
        hardest = self._hardest_use and self._hardest_use.peak_tension
        if use.peak_tension and (not hardest or use.peak_tension.value > hardest.value):
            self._hardest_use = use

    def _event(self, row: EntryRow, event: Overload | BreakTest | MagneticTest | ProofTest) -> None:
        terms = self.place.terms
        case, problems = terms.case(None, (event,), event.date)
        if wrong := [Problem(p.place.partition(".")[2], p.message) for p in problems if "events" in p.place]:
            self.problems += [(row, problem) for problem in wrong]
            return
        location = event.location if isinstance(event, MagneticTest) else None
        tracked = self.stations.find(location, None, []) if location else None
        self._events.append((event, tracked))
        by_itself = failures(terms.judge(terms.case(None, (), event.date)[0]))
        found = failures(terms.judge(case), by_itself)
        self.open_findings.add(found, row, {finding.station or "": [tracked] for finding in found if tracked})
        if self.place.spells:
            spell = self.place.spells[-1]
            spell.accident |= isinstance(event, Overload) and bool(found)
            if isinstance(event, BreakTest):
                spell.break_tests.append((event.date, event.breaking_load.value))

    @property
    def events(self) -> tuple[Event, ...]:
        return (*(event for event, _ in self._events), *filter(None, (self._hardest_use,)))

    def _inspect(self, row: EntryRow, inspection: Inspection) -> None:
        self._rejudge()
        terms, past = self.place.terms, PastInspection(row, inspection, self.stations.inspect(inspection))
        self.inspections.append(past)
        if inspection.kind == "thorough":
            self.open_findings.release()
            self._events = [
                (event, tracked) for event, tracked in self._events if not (tracked and tracked.removed)
            ]
            self.last, self._judged_on = past, terms.digest
        if row.hash:
            judged_on, found = self._recorded(row)
            if judged_on != terms.digest:  # something was back-dated or corrected since
                fresh, condemned = self._own(inspection, row), [f for f in found if f.status == "fail"]
                if condemned and not any(each.status == "fail" for each in fresh):
                    self.outlived.append(row)
                found = (*fresh, *condemned)
        else:
            found = self._make(row, inspection)
        self.open_findings.add(found, row, past.stations)
        if row.hash and row.turn > (self._turns.first_lost or row.turn):
            self._believe(row)
        for again in self._reassessments.get(row.id, ()):
            found = self._recorded(again)[1] if again.hash else self._make(again, inspection)
            self.open_findings.add([each for each in found if each.status == "fail"], row, past.stations)

    def _believe(self, row: EntryRow) -> None:
        """Whoever wrote this inspection held an entry that is missing here, which may be what condemns it."""
        self.place.lacking.pop("condemned", None)
        if row.verdict == "retire" and all(held.finding.status != "fail" for held in self.open_findings):
            message = (
                f"Entry {row.short_id} of {row.day} has it condemned. The entry that says why is missing."
            )
            finding = logbook_finding("condemned", "fail", "Record", message, "Merge the missing bundle")
            self.place.lacking["condemned"] = finding

    def _case(self, inspection: Inspection, events: Sequence[Event], row: EntryRow | None) -> Case:
        case, problems = self.place.terms.case(inspection, events, inspection.date)
        for problem in problems:
            if row and problem.place.startswith("inspection."):
                self._refuse(row, problem.place.removeprefix("inspection."), problem.message)
        return case

    def _own(self, inspection: Inspection, row: EntryRow | None = None) -> tuple[Finding, ...]:
        """What these readings alone leave standing."""
        return _left_by(inspection, self.place.terms.judge(self._case(inspection, (), row)), ())

    def _make(self, row: EntryRow, inspection: Inspection) -> tuple[Finding, ...]:
        terms, events = self.place.terms, self.events
        assessment, carried = self._judge(self._case(inspection, events, row))
        found = _left_by(inspection, assessment, carried)
        if found and events:  # what an event caused must go if that event is withdrawn
            found = self._own(inspection)
        self.made[row] = NewAssessment(assessment, found, terms.situation, terms.digest, events)
        return found

    def _judge(self, case: Case, *besides: Finding) -> tuple[Assessment, list[Finding]]:
        """Carry every hold, except those that this case shows afresh."""
        terms, carried, doubtful = self.place.terms, [*besides, *self.place.lacking.values()], []
        for held in self.open_findings:
            if held.row.content is case.inspection or held.row.kind not in ("thorough", "quick"):
                doubtful.append(held)
            else:
                carried.append(held.carried)
        assessment = terms.judge(case, carried)
        if doubtful:
            shown = {(each.rule, each.status, each.station) for each in assessment.findings}
            lost = [
                h.carried
                for h in doubtful
                if (h.finding.rule, h.finding.status, h.finding.station) not in shown
            ]
            if lost:
                carried += lost
                assessment = terms.judge(case, carried)
        return assessment, carried

    def standing(self, today: date | None) -> tuple[Case, Assessment]:
        """As of today, or of its latest entry if that is later. A retired rope ages no more."""
        as_of = max(filter(None, (today, self.latest)), default=None)
        besides = [contradiction(f"Entry {row.short_id}", problem) for row, problem in self.problems]
        if retired := self.retirement:
            as_of = self.latest
            message = literal(f"Retired on {retired.date}: {retired.reason}")
            action = "Keep it out of service, and see that it cannot be used again"
            besides.append(logbook_finding("retired", "fail", "Retired", message, action))
        case, problems = self.place.terms.case(self.last and self.last.inspection, self.events, as_of)
        if not self.problems:
            besides += [contradiction("As it stands", problem) for problem in problems]
        return case, self._judge(case, *besides)[0]


def _pick(
    choices: Mapping[str, int], conflicts: dict[str, list[EntryRow]], rivals: list[EntryRow]
) -> EntryRow:
    if len(rivals) == 1:
        return rivals[0]
    conflicts[rivals[0].id] = rivals
    return rivals[choices.get(rivals[0].id, 0)]


def _left_by(
    inspection: Inspection, assessment: Assessment, carried: Sequence[Finding]
) -> tuple[Finding, ...]:
    if inspection.kind == "thorough":
        return failures(assessment, carried)
    return tuple(finding for finding in assessment.alarms if finding not in carried)


def _added(usage: Usage, use: Use) -> Usage:
    return Usage(
        usage.hours + (use.hours or 0), usage.cycles + (use.cycles or 0), usage.casts + (use.casts or 0)
    )
