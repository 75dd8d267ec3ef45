"""What a rope is judged against on a given day, and the one place where the logbook calls `assess`."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from hashlib import sha256

from ropeinspect.assessment.assess import assess, rulebooks_of
from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.assessment.rope.past import NO_PAST, Past
from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.errors import InputError, Problem
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.history.open_findings import logbook_finding
from ropeinspect.logbook.store.assessments import Situation
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.model.case import Case
from ropeinspect.model.events import Event
from ropeinspect.model.inspection import Inspection
from ropeinspect.units import literal


@dataclass(frozen=True)
class Terms:
    situation: Situation
    own_packs: tuple[Pack, ...]

    @cached_property
    def digest(self) -> str:
        """Changes when a verdict might: not with a tag, a length or the name of a position."""
        bearing = {"rope": {"tag", "length"}, "vessel": True, "position": True}
        text = self.situation.model_dump_json(exclude_defaults=True, exclude=bearing)  # type: ignore[arg-type]
        return sha256("\n".join((text, *(pack.text for pack in self.own_packs))).encode()).hexdigest()[:12]

    @cached_property
    def rig_problems(self) -> tuple[Problem, ...]:
        """Wheels that cannot be for a rope of this size."""
        return self.case(None, (), None)[1]

    @cached_property
    def has_age_limit(self) -> bool:
        return rulebooks_of(self.case(None, (), None)[0], self.own_packs)[0].has_age_limit

    def case(
        self, inspection: Inspection | None, events: Sequence[Event], as_of: date | None
    ) -> tuple[Case, tuple[Problem, ...]]:
        """The case, and what today's checks have against it.

        Readings and wheels that cannot be this rope's are left out, since a slipped decimal point would
        condemn it. A test stays in, since leaving it out could acquit the rope.
        """
        service = self.situation.service
        case = Case.model_construct(
            packs=self.situation.packs,
            rope=self.situation.rope,
            service=service,
            inspection=inspection,
            events=tuple(events),
            as_of=as_of,
        )
        problems = case.problems()
        doubted = {problem.place.partition(".")[0] for problem in problems}
        if "inspection" in doubted:
            case = case.model_copy(update={"inspection": None})
        if "service" in doubted:
            case = case.model_copy(
                update={"service": service.model_copy(update={"sheaves": (), "drum": None})}
            )
        return case, tuple(problems)

    def judge(self, case: Case, carried: Sequence[Finding] = (), past: Past = NO_PAST) -> Assessment:
        return assess(case, self.own_packs, tuple(carried), past)


def contradiction(entry: EntryRow, problem: Problem) -> Finding:
    """The entry is named by its kind and day too, since the UI's history shows no ids."""
    which = f"{KINDS[entry.kind].noun} of {entry.day}" if entry.day else KINDS[entry.kind].noun
    action = f"Correct entry {entry.short_id}, the {which}, which cannot be judged as it stands"
    message = literal(f"Entry {entry.short_id}: {problem}")
    return logbook_finding("contradiction", "unknown", "Doubtful entry", message, action)


def unreadable_pack(pack_id: str, error: InputError) -> Finding:
    message = f"This version cannot apply the own pack {pack_id}. {error.problems[0]}"
    action = f"Mend the file of the pack {pack_id}, and add it to the logbook again"
    return logbook_finding("own-pack", "unknown", "Own pack", literal(message), literal(action))


def awaiting(work: str, day: date, action: str) -> Finding:
    message = f"{work} on {day}, and not looked at since."
    return logbook_finding(work.lower(), "unknown", work, message, action)


def missing(what: str) -> Finding:
    message = literal(f"The logbook names {what} but does not hold it.")
    return logbook_finding("missing", "unknown", "Record", message, "Merge the bundle that holds it")
