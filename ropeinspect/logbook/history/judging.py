"""Judging each inspection as the replay comes to it, and leaving open what it finds against the rope."""

from collections.abc import Callable, Sequence

from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.logbook.entries.models import Reassessment
from ropeinspect.logbook.history.faults import of_part
from ropeinspect.logbook.history.open_findings import failures
from ropeinspect.logbook.history.readings import PastInspection
from ropeinspect.logbook.history.state import Replay
from ropeinspect.logbook.store.assessments import NewAssessment
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.turns import Turns
from ropeinspect.model.inspection import Inspection

Recorded = Callable[[EntryRow], tuple[str, tuple[Finding, ...]]]
"""For a stored inspection, the digest of its terms and the findings that it left standing."""


class Judging:
    def __init__(self, state: Replay, recorded: Recorded, turns: Turns) -> None:
        self._state, self._recorded, self._turns = state, recorded, turns
        self._place, self._open = state.place, state.open_findings
        self._judged_on = ""
        """The digest of the terms on which the last thorough inspection was last judged."""
        self._reassessments: dict[str, list[EntryRow]] = {}
        for row in state.steps:
            if row.kind == "reassessment" and isinstance(row.content, Reassessment):
                self._reassessments.setdefault(row.content.entry, []).append(row)

    def before(self, row: EntryRow) -> None:
        """Keep what this entry is about to hide: the last readings, or the age limit of the old service."""
        if row.kind in ("thorough", "quick"):
            self.rejudge()
        elif row.kind in ("install", "service"):
            self.keep_age_failure(row)

    def apply(self, row: EntryRow) -> None:
        if row.kind not in ("thorough", "quick"):
            return
        past = self._state.inspections.all[-1]
        if row.kind == "thorough":
            self._open.release()
            self._judged_on = self._place.terms.digest
        found = self._as_stored(past) if row.hash else self._assess_new(row, past.inspection)
        self._open.add(found, row, past.stations)
        if past.pieces:
            self._open.add(self._found_with_earlier_readings(past), row, past.stations)
        if row.hash and row.turn > (self._turns.first_lost or row.turn):
            self._keep_retire_when_earlier_entry_is_missing(row)
        for again in self._reassessments.get(row.id, ()):
            found = self._recorded(again)[1] if again.hash else self._assess_new(again, past.inspection)
            self._open.add([each for each in found if each.status == "fail"], row, past.stations)

    def rejudge(self) -> None:
        """Judge the last readings again if the baseline, rig or packs have changed. A failure then sticks."""
        if (last := self._state.inspections.last) and self._place.terms.digest != self._judged_on:
            self._judged_on = self._place.terms.digest
            self._open.add(self._found_by(last.inspection), last.row, last.stations)

    def keep_age_failure(self, change: EntryRow) -> None:
        """Keep a rope condemned that is already too old, though its new service may have no such limit."""
        terms = self._place.terms
        has_service = terms.situation.packs or terms.situation.service.written()
        if terms.situation.rope.installed and has_service and terms.has_age_limit:
            findings = terms.judge(terms.case(None, (), change.date)[0]).findings
            self._open.add([f for f in findings if (f.fact, f.status) == ("age", "fail")], change, {})

    def _as_stored(self, past: PastInspection) -> tuple[Finding, ...]:
        """Return what a stored inspection leaves open. It is judged again only if its terms have changed."""
        judged_on, found = self._recorded(past.row)
        if judged_on == self._place.terms.digest:
            return found
        self._check(past.row, past.inspection)
        fresh, condemned = self._found_by(past.inspection), [f for f in found if f.status == "fail"]
        if condemned and not any(each.status == "fail" for each in fresh):
            self._open.condemned_under_old_terms.append(past.row)
        return (*fresh, *condemned)

    def _assess_new(self, row: EntryRow, inspection: Inspection) -> tuple[Finding, ...]:
        """Make the assessment that is to be kept with this entry, and return what it leaves open."""
        state, terms, events = self._state, self._place.terms, self._state.events.standing
        case, problems = terms.case(inspection, events, inspection.date)
        assessment, carried = state.judge(case, terms.rig_problems)
        state.faults.add(row, of_part("inspection", problems))
        found = _findings_left_open(inspection, assessment, carried)
        if found:
            # What an event or an earlier reading shows must go if that entry is withdrawn.
            found = self._found_by(inspection)
        state.new_assessments[row] = NewAssessment(
            assessment, found, terms.situation, terms.digest, events, self._turns.before(row)
        )
        return found

    def _check(self, row: EntryRow, inspection: Inspection) -> None:
        problems = self._place.terms.case(inspection, (), inspection.date)[1]
        self._state.faults.add(row, of_part("inspection", problems))

    def _found_by(self, inspection: Inspection) -> tuple[Finding, ...]:
        """Return what these readings alone leave open."""
        return _findings_left_open(inspection, self._state.inspections.assess_alone(inspection), ())

    def _found_with_earlier_readings(self, past: PastInspection) -> list[Finding]:
        """Return the failures that rest on earlier sizes or earlier harm too. They are never stored."""
        state, (row, inspection, _, _) = self._state, past
        if state.verdict_of(row) != "retire" and row not in state.inspections.measured_holds.past_the_limit:
            return []
        recalled = state.inspections.recalled_for(inspection)
        if recalled is None or not any(each.second_largest_mm or each.harm for each in recalled.stations):
            return []
        alone = {(each.rule, each.station) for each in self._found_by(inspection) if each.status == "fail"}
        found = failures(state.inspections.assess_alone(inspection, recalled))
        return [each for each in found if (each.rule, each.station) not in alone]

    def _keep_retire_when_earlier_entry_is_missing(self, row: EntryRow) -> None:
        """Believe its kept verdict of `retire`, since its writer held an entry that is missing here."""
        unexplained = row.verdict == "retire" and not self._open.condemning
        self._open.condemned_by_missing_entry = row if unexplained else None


def _findings_left_open(
    inspection: Inspection, assessment: Assessment, carried: Sequence[Finding]
) -> tuple[Finding, ...]:
    """Return a thorough inspection's own failures, or a quick check's own alarms."""
    if inspection.kind == "thorough":
        return failures(assessment, carried)
    return tuple(finding for finding in assessment.alarms if finding not in carried)
