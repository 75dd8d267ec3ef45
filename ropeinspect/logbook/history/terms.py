"""What a rope is judged against on a given day, and the one place where the logbook calls `assess`."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from hashlib import sha256

from ropeinspect.assessment.assess import assess, rulebooks_of
from ropeinspect.assessment.queries.measurements import diameter_limits
from ropeinspect.assessment.result import Assessment, Finding
from ropeinspect.assessment.rope.past import Past
from ropeinspect.assessment.rules.checks import Check
from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.errors import Problem
from ropeinspect.logbook.store.assessments import Situation
from ropeinspect.model.case import Case
from ropeinspect.model.events import Event
from ropeinspect.model.inspection import Inspection

_NO_QUERIES = Past(queries=())


@dataclass(frozen=True)
class Terms:
    situation: Situation
    own_packs: tuple[Pack, ...]
    vessel_packs: tuple[str, ...] = ()
    """Those of its packs that the vessel's kind brings."""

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
    def rulebooks(self) -> list[Rulebook]:
        return rulebooks_of(self.case(None, (), None)[0], self.own_packs)

    @cached_property
    def has_age_limit(self) -> bool:
        return self.rulebooks[0].has_age_limit

    @cached_property
    def diameter_limits(self) -> tuple[Check, ...]:
        return diameter_limits(self.rulebooks)

    @cached_property
    def _bare_case(self) -> Case:
        situation = self.situation
        return Case.model_construct(packs=situation.packs, rope=situation.rope, service=situation.service)

    def case(
        self, inspection: Inspection | None, events: Sequence[Event], as_of: date | None
    ) -> tuple[Case, tuple[Problem, ...]]:
        """Return the case, and what today's checks have against it.

        Readings and wheels that cannot be this rope's are left out, since a slipped decimal point would
        condemn it. A test stays in, since leaving it out could acquit the rope.
        """
        service = self.situation.service
        case = self._bare_case.model_copy(
            update={"inspection": inspection, "events": tuple(events), "as_of": as_of}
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

    def judge(self, case: Case, carried: Sequence[Finding] = (), past: Past = _NO_QUERIES) -> Assessment:
        return assess(case, self.own_packs, tuple(carried), past)
