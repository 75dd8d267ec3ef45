"""A rope's entries read through in date order. Its standing is always found so, never by updating it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from typing import cast

from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.assessment.rope.past import Look, Past
from ropeinspect.errors import Problem
from ropeinspect.logbook.entries import models
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.history.apart import told_twice
from ropeinspect.logbook.history.open_findings import failures, logbook_finding
from ropeinspect.logbook.history.placement import Placement, receipts_in_turn
from ropeinspect.logbook.history.readings import PastInspection
from ropeinspect.logbook.history.result import Fault, Replay
from ropeinspect.logbook.history.stations import StationMap
from ropeinspect.logbook.history.terms import awaiting, missing
from ropeinspect.logbook.store.assessments import NewAssessment
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow
from ropeinspect.logbook.store.corrections import Lineage, in_order
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.logbook.store.turns import Turns
from ropeinspect.model.case import Case
from ropeinspect.model.events import BreakTest, Event, MagneticTest, Overload, ProofTest, Use
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.plausible import baseline_problems
from ropeinspect.model.rope import End
from ropeinspect.units import Quantity

Recorded = Callable[[EntryRow], tuple[str, tuple[Finding, ...]]]
"""For a stored inspection, the digest of its terms and the findings that it left standing."""

_OTHER_END: dict[End, End] = {"inboard": "outboard", "outboard": "inboard"}


def replay(
    entries: Sequence[Lineage],
    turns: Turns,
    fleet: Fleet,
    recorded: Recorded,
    choices: Mapping[str, int],
    until: date | None = None,
    without: Collection[str] = (),
) -> Replay:
    """`choices` picks among rival corrections. Entries dated after `until` are left out, as are `without`."""
    conflicts: dict[str, list[EntryRow]] = {}
    pick = partial(_pick, choices, conflicts)
    picked = (pick(lineage.rivals) for lineage in entries)
    rows = [row for row in picked if row.kind != WITHDRAWAL and row.id not in without]
    receipts = receipts_in_turn(rows)
    if not receipts:  # one copy of the logbook withdrew the rope while another went on with it
        every = (row for lineage in entries for row in lineage.rows if row.kind == "receive")
        receipts = [max(every, key=lambda row: (row.recorded, row.id))]
    until = until or date.max
    steps = [row for row in rows if row.kind != "receive" and cast(date, row.date) <= until]
    place = Placement(receipts, fleet, pick, without)
    if turns.first_lost:
        place.lacking["entries"] = missing("an earlier entry of this rope")
    length = place.rope.length or place.rope.described.length
    start = max(filter(None, (place.received, place.rope.installed)), default=None)
    result = Replay(sorted(steps, key=in_order), conflicts, place, StationMap(length), start)
    for row in receipts:
        found = cast(models.Receive, row.content).rope.problems()
        result.faults += [Fault(row, Problem(f"rope.{each.place}", each.message), row) for each in found]
    _Replayer(result, recorded, turns, length).run(until)
    return result


@dataclass
class _Replayer:
    """Fills in a `Replay`, one entry at a time."""

    result: Replay
    _recorded: Recorded
    _turns: Turns
    _length: Quantity | None
    """As received."""
    _judged_on: str = ""
    """The digest of the terms on which the last thorough inspection was last judged."""
    _reworks: list[EntryRow] = field(default_factory=list)
    _samples: dict[EntryRow, End | None] = field(default_factory=dict)
    """Each break test that counts, with the end that it is of; None once that end has been cut off."""
    _reassessments: dict[str, list[EntryRow]] = field(default_factory=dict)

    @property
    def place(self) -> Placement:
        return self.result.place

    def run(self, until: date) -> None:
        place, steps = self.place, self.result.steps
        first = min(steps, key=lambda row: row.turn, default=None)
        if first and isinstance(given := first.content, models.Assign):
            place.serve(given.service, given.packs)  # it came with the rope, so it holds from the start
            place.rig_entry = first
        for row in steps:
            if isinstance(row.content, models.Reassessment):
                self._reassessments.setdefault(row.content.entry, []).append(row)
        for row in steps:
            day, kind = cast(date, row.date), KINDS[row.kind]
            self._advance(day)
            self._step(row, day)
            self.result.done |= dict.fromkeys(kind.completes, day)
            place.has_worked |= kind.shows_work and place.state == "in service"
        while (change := place.next_change) and (day := cast(date, change.date)) <= until:
            self._advance(day)
        if inspected := place.last_rig_inspection(until):
            self._advance(inspected)

    def _advance(self, day: date) -> None:
        while (change := self.place.next_change) and cast(date, change.date) <= day:
            self._rejudge()
            self._keep_age_failure(change)
            self.place.rerig()
        if self.result.latest is None or day > self.result.latest:
            self._rejudge()
            self.result.latest = day

    def _rejudge(self) -> None:
        """A new baseline, rig or pack may condemn the last readings, and that sticks like any other."""
        if (last := self.result.last) and self.place.terms.digest != self._judged_on:
            self._judged_on = self.place.terms.digest
            self.result.open_findings.add(self._found_by(last.inspection), last.row, last.stations)

    def _keep_age_failure(self, change: EntryRow) -> None:
        """A rope that was already too old is not acquitted by being given a service with no such limit."""
        terms = self.place.terms
        has_service = terms.situation.packs or terms.situation.service.written()
        if terms.situation.rope.installed and has_service and terms.has_age_limit:
            findings = terms.judge(terms.case(None, (), change.date)[0]).findings
            self.result.open_findings.add(
                [f for f in findings if (f.fact, f.status) == ("age", "fail")], change, {}
            )

    def _step(self, row: EntryRow, day: date) -> None:
        content, place = row.content, self.place
        if not KINDS[row.kind].after_retirement:
            if self.result.retirement:
                self.result.after_retirement += [row] * KINDS[row.kind].shows_work
                cure = "Correct the date, or withdraw the retirement."
                self._refuse(
                    row, Problem("date", f"the rope was retired on {self.result.retirement.date}. {cure}")
                )
                return
            if place.received and day < place.received:
                self._refuse(
                    row, Problem("date", f"{day} is before it was received ({place.received}). Correct one.")
                )
        match content:
            case Inspection():
                self._inspect(row, content)
            case Overload() | BreakTest() | MagneticTest() | ProofTest():
                self._event(row, content)
            case Use():
                self.result.count_use(content)
            case models.Earlier():
                self.result.count_earlier(content)
            case models.CutBack() | models.EndForEnd() | models.Reterminate():
                self._rework(row, content)
            case models.Baseline():
                self._baseline(row, content)
            case models.Install() | models.Assign() | models.Move() | models.Retire():
                self._move(row, content)

    def _refuse(self, row: EntryRow, *problems: Problem) -> None:
        self.result.faults += [Fault(row, problem, row) for problem in problems]

    def _move(
        self, row: EntryRow, content: models.Install | models.Assign | models.Move | models.Retire
    ) -> None:
        place = self.place
        if isinstance(content, models.Install | models.Assign):
            self._keep_age_failure(row)
        match content:
            case models.Install():
                self._install(str(row.place), content)
            case models.Assign() if not place.position_id:
                self.result.relaxed[row] = [
                    f"the pack {pack}" for pack in place.packs if pack not in content.packs
                ]
                if place.service.application not in (None, content.service.application):
                    self.result.relaxed[row].append(
                        f"the rules for the application {place.service.application}"
                    )
                place.assign(row)
            case models.Move():
                place.store(content.date, row.place)
            case models.Retire():
                place.retire(content.date, content.reason)
                self.result.retirement = content
        if isinstance(content, models.Install | models.Assign):
            self.result.faults += [Fault(row, each, place.rig_entry) for each in place.terms.rig_problems]
            if self.result.last and self.result.last.inspection.date < (place.rope.installed or date.min):
                self.result.last = None  # it was inspected in store, and must be again now that it is fitted
                self.result.done.pop("thorough-inspection", None)
                self.result.awaited.pop("fitting", None)
            if place.position:
                self.result.fitted[row] = place.rope, place.position

    def _install(self, position_id: str, install: models.Install) -> None:
        """A rope that is only now told where it has been working all along is not refitted."""
        result, place = self.result, self.place
        if place.position_id != position_id and (place.position_id or place.state == "spare"):
            result.looks.clear()
            for task in ("proof-test", "statutory-examination", "thorough-inspection"):
                result.done.pop(task, None)
            if result.last:
                action = "Make a thorough inspection of it as it is now rigged"
                result.awaited["fitting"] = awaiting("Refitted", install.date, action)
            result.kept_elsewhere = None
        place.install(position_id, install)

    def _baseline(self, row: EntryRow, baseline: models.Baseline) -> None:
        rope = self.place.rope
        if wrong := baseline_problems(baseline.diameter, baseline.lay_length, rope.described.diameter):
            self._refuse(row, *wrong)
        else:  # the first stands, since a later one would erase the wear in between
            if (rope.baseline_diameter and baseline.diameter) or (
                rope.baseline_lay_length and baseline.lay_length
            ):
                self.result.later_baselines.append(row)
            self.place.change_rope(
                baseline_diameter=rope.baseline_diameter or baseline.diameter,
                baseline_lay_length=rope.baseline_lay_length or baseline.lay_length,
            )

    def _rework(self, row: EntryRow, work: models.CutBack | models.EndForEnd | models.Reterminate) -> None:
        if twice := told_twice(row, self._reworks, self._turns):
            self._refuse(row, twice)
            return
        self._reworks.append(row)
        if isinstance(work, models.CutBack):
            self._refuse(row, *self.result.stations.cut(work))
            self.place.shorten(self.result.stations.length, self._length)
            self.result.was_cut = True
            self.result.readings.shift()
            self._samples = {test: None if end == work.end else end for test, end in self._samples.items()}
        elif isinstance(work, models.EndForEnd):
            self.result.stations.turn()
            self.result.readings.shift()
            self._samples = {test: end and _OTHER_END[end] for test, end in self._samples.items()}
        else:
            action = "Check the new end fitting, and record its broken wires or its condition"
            if (work.termination or self.place.service.termination) == "clips":
                action += ". Retighten the clips as their maker directs (handbook 6.1.7)"
            self.result.awaited["end"] = awaiting("Re-terminated", work.date, action)
            self.result.stations.reterminate(work.end, work.date)
            if work.termination not in (None, self.place.service.termination):
                fitting = {"termination": work.termination, "termination_efficiency": None}
                self.place.serve(self.place.service.model_copy(update=fitting), self.place.packs)

    def _retest(self, row: EntryRow) -> None:
        """A sample is of the outboard end. A test of an end that has been cut off gives way to this one."""
        result = self.result
        cut_off = [test for test, end in self._samples.items() if end is None]
        self._samples = {test: end for test, end in self._samples.items() if end}
        self._samples[row] = "outboard"
        result.open_findings.lift(cut_off)
        gone = [test.content for test in cut_off]
        result.tests_and_overloads = [each for each in result.tests_and_overloads if each[0] not in gone]
        result.hardest_uses.append(None)

    def _event(self, row: EntryRow, event: Overload | BreakTest | MagneticTest | ProofTest) -> None:
        terms = self.place.terms
        case, problems = terms.case(None, (event,), event.date)
        self._refuse(row, *_of_part("events[1]", problems))
        if isinstance(event, BreakTest):
            self._retest(row)
        location = event.location if isinstance(event, MagneticTest) else None
        tracked = self.result.stations.find(location, None, []) if location else None
        self.result.tests_and_overloads.append((event, tracked))
        by_itself = failures(terms.judge(terms.case(None, (), event.date)[0]))
        found = failures(terms.judge(case), by_itself)
        self.result.open_findings.add(
            found, row, {finding.station or "": [tracked] for finding in found if tracked}
        )
        if self.place.spells:
            spell = self.place.spells[-1]
            spell.accident |= isinstance(event, Overload) and bool(found)
            if isinstance(event, BreakTest):
                spell.break_tests.append((event.date, event.breaking_load.value))

    def _inspect(self, row: EntryRow, inspection: Inspection) -> None:
        self._rejudge()
        result, terms = self.result, self.place.terms
        past = PastInspection(row, inspection, *result.stations.inspect(inspection))
        result.inspections.append(past)
        self._remember(past)
        if inspection.kind == "thorough":
            result.open_findings.release()
            result.tests_and_overloads = [
                (event, at) for event, at in result.tests_and_overloads if not (at and at.removed)
            ]
            result.last, result.kept_elsewhere, self._judged_on = past, None, terms.digest
        if row.hash:
            judged_on, found = self._recorded(row)
            if judged_on != terms.digest:  # something was back-dated or corrected since
                fresh, condemned = self._found_by(inspection, row), [f for f in found if f.status == "fail"]
                if condemned and not any(each.status == "fail" for each in fresh):
                    result.outlived.append(row)
                found = (*fresh, *condemned)
        else:
            found = self._assess_new(row, inspection)
        result.open_findings.add(found, row, past.stations)
        if row.hash and row.turn > (self._turns.first_lost or row.turn):
            self._believe(row)
        for again in self._reassessments.get(row.id, ()):
            found = self._recorded(again)[1] if again.hash else self._assess_new(again, inspection)
            result.open_findings.add([each for each in found if each.status == "fail"], row, past.stations)

    def _remember(self, past: PastInspection) -> None:
        result, inspection = self.result, past.inspection
        result.looks.append(Look(inspection.date, inspection.laid_up))
        if inspection.termination_breaks is not None or inspection.termination_damage is not None:
            result.awaited.pop("end", None)
        if inspection.kind == "thorough":
            result.awaited.pop("fitting", None)
            if inspection.statutory:
                result.done["statutory-examination"] = inspection.date
        if inspection.stations and not self.place.terms.case(inspection, (), None)[1]:
            result.unworked = result.unworked or next(
                (s for s in inspection.stations if s.unworked and s.diameter), None
            )
            result.readings.take(past, self._watched)

    def _watched(self, inspection: Inspection) -> set[str | None]:
        findings = self._alone(inspection).findings
        return {
            each.station
            for each in findings
            if (each.subject, each.status) == ("rope", "watch") or each.is_suspected
        }

    def _believe(self, row: EntryRow) -> None:
        """Whoever wrote this inspection held an entry that is missing here, which may be what condemns it."""
        self.place.lacking.pop("condemned", None)
        if row.verdict == "retire" and all(
            held.finding.status != "fail" for held in self.result.open_findings
        ):
            message = (
                f"Entry {row.short_id} of {row.day} has it condemned. The entry that says why is missing."
            )
            finding = logbook_finding("condemned", "fail", "Record", message, "Merge the missing bundle")
            self.place.lacking["condemned"] = finding

    def _case(self, inspection: Inspection, events: Sequence[Event], row: EntryRow | None) -> Case:
        case, problems = self.place.terms.case(inspection, events, inspection.date)
        if row:
            self._refuse(row, *_of_part("inspection", problems))
        return case

    def _alone(self, inspection: Inspection, row: EntryRow | None = None) -> Assessment:
        past = Past(unworked=self.result.unworked)
        return self.place.terms.judge(self._case(inspection, (), row), past=past)

    def _found_by(self, inspection: Inspection, row: EntryRow | None = None) -> tuple[Finding, ...]:
        """What these readings alone leave standing."""
        return _left_by(inspection, self._alone(inspection, row), ())

    def _assess_new(self, row: EntryRow, inspection: Inspection) -> tuple[Finding, ...]:
        terms, events = self.place.terms, self.result.events
        unjudged = self.result.contradictions(terms.rig_problems)
        assessment, carried = self.result.judge(self._case(inspection, events, row), *unjudged)
        found = _left_by(inspection, assessment, carried)
        if found and (events or self.result.readings.standing):  # that goes if its own entry is withdrawn
            found = self._found_by(inspection)
        self.result.new_assessments[row] = NewAssessment(
            assessment, found, terms.situation, terms.digest, events, self._turns.before(row)
        )
        return found


def _pick(
    choices: Mapping[str, int], conflicts: dict[str, list[EntryRow]], rivals: list[EntryRow]
) -> EntryRow:
    if len(rivals) == 1:
        return rivals[0]
    conflicts[rivals[0].id] = rivals
    return rivals[choices.get(rivals[0].id, 0)]


def _of_part(part: str, problems: Sequence[Problem]) -> list[Problem]:
    """Those of one part of a case, placed within it."""
    within = f"{part}."
    return [Problem(p.place.removeprefix(within), p.message) for p in problems if p.place.startswith(within)]


def _left_by(
    inspection: Inspection, assessment: Assessment, carried: Sequence[Finding]
) -> tuple[Finding, ...]:
    if inspection.kind == "thorough":
        return failures(assessment, carried)
    return tuple(finding for finding in assessment.alarms if finding not in carried)
