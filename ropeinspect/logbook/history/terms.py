"""What a rope is judged against on a given day, and the one place where the logbook calls `assess`."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from hashlib import sha256

from ropeinspect.assessment.assess import assess
from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.errors import InputError, Problem
from ropeinspect.logbook.history.open_findings import logbook_finding
from ropeinspect.logbook.store.assessments import Situation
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

    def case(
        self, inspection: Inspection | None, events: Sequence[Event], as_of: date | None
    ) -> tuple[Case, tuple[Problem, ...]]:
        """The case and its contradictions. Where it has any, as much of it as can still be judged."""
        service = self.situation.service
        whole = {
            "packs": self.situation.packs,
            "rope": self.situation.rope,
            "service": service,
            "inspection": inspection,
            "events": tuple(events),
            "as_of": as_of,
        }
        try:
            return Case.read(whole), ()
        except InputError as error:
            without = {
                "inspection": None,
                "events": (),
                "service": service.model_copy(update={"sheaves": (), "drum": None}),
            }
            spoiled = {
                key: value
                for key, value in without.items()
                for p in error.problems
                if p.place.startswith(key)
            }
            return Case.read(whole | spoiled), error.problems

    def judge(self, case: Case, carried: Sequence[Finding] = ()) -> Assessment:
        return assess(case, self.own_packs, tuple(carried))


def contradiction(where: str, problem: Problem) -> Finding:
    message = literal(f"The record does not agree with itself. {where}: {problem}")
    return logbook_finding("contradiction", "unknown", "Record", message, "Correct the entry that is wrong")


def missing(what: str) -> Finding:
    message = literal(f"The logbook names {what} but does not hold it.")
    return logbook_finding("missing", "unknown", "Record", message, "Merge the bundle that holds it")
