"""Sets up a position with its load, rig and packs; or the same for a rope that has no position."""

from typing import Any, ClassVar

from textual.binding import Binding, BindingType

from ropeinspect.assessment.rules.vessel_types import packs_for
from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.entries.models import Assign, Position
from ropeinspect.logbook.records import Draft, Entry, Receipt, RopeRecord
from ropeinspect.model.names import near_miss
from ropeinspect.model.service import MAX_SHEAVES, Acceptance, Service, Sheave
from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.forms.derived import (
    Questions,
    ask_what_it_lifts,
    first_vessel,
    headed,
    pack_choices,
    questions_of,
    taken,
    vessel_names,
    vessel_question,
)
from ropeinspect.tui.forms.field_help import named_packs
from ropeinspect.tui.forms.paged import PagedForm
from ropeinspect.tui.forms.record_form import signature
from ropeinspect.tui.questions.answers import FormPage, Section
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.session import Session
from ropeinspect.tui.text import MUTED

_POLICY = (
    "inspect_every lubricate_every max_age max_hours end_for_end_every end_for_end_hours "
    "min_design_factor retire_at_strength break_test_every magnetic_test_every proof_test_every"
)
_BLANKS = "Give what you know. A blank only means that its check is listed as not made."
_CALLED_FOR = {
    "service.lifts": "davit",
    "service.hitch": "sling",
    "service.leg_angle": "sling",
    "service.crane_type": "crane",
    "service.speed": "elevator",
    "service.drive": "elevator",
    "service.ship_design_mbl": "mooring",
}


def _sections(
    questions: Questions, first: list[Question], session: Session, correcting: Entry | None
) -> list[Section]:
    first += taken(questions, "service.application")
    first += taken(questions, "service.lifts", extra=True)
    first += taken(questions, "service.working_load")
    first += taken(questions, "service.approved", hint="Its certificate, if it has one")
    packs = pack_choices(session.book)
    first += taken(questions, "packs", choices=packs, wide=True, hint="Blank: the vessel's")
    if "without_packs" in questions:
        first += taken(questions, "without_packs", choices=packs, wide=True, extra=True)
    if required := " ".join(key for key in questions if key.startswith("requires.")):
        first += headed("The rope it should have", taken(questions, required))
    drum = taken(questions, " ".join(key for key in questions if key.startswith("service.drum.")))
    policy = headed("The owner's own figures, if any", taken(questions, _POLICY, "service."))
    last = [*policy, *taken(questions, "notes"), *signature(correcting)]
    reeving = taken(questions, "parts reeved_sheaves bearing termination swivel hanging_length", "service.")
    reeving += [question._replace(extra=True) for question in questions.values()]
    return [
        Section("Use", first),
        Section("Reeving", reeving),
        Section("Drum", drum),
        Section("Sheave", list(questions_of(Sheave).values()), repeats="service.sheaves"),
        Section("Policy", last),
    ]


class RigForm(PagedForm):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+t", "add_page", "Add sheave", priority=True),
        Binding("ctrl+r", "remove_page", "Remove sheave", priority=True),
    ]
    noun = "sheave"
    most_pages = MAX_SHEAVES
    _accepted: tuple[Acceptance, ...] = ()

    def _with_accepted(self, data: dict[str, Any]) -> dict[str, Any]:
        """What officers have accepted is not asked again."""
        return data | {"service": {**data.get("service", {}), "accepted": self._accepted}}

    def tab_title(self, page: FormPage) -> str:
        return (page.answers.get("name") if page.number else "") or super().tab_title(page)

    def is_called_for(self, page: FormPage, key: str) -> bool:
        return _CALLED_FOR.get(key) == self.form_answers.answers.get("service.application", "")

    def outcome(self) -> list[Block]:
        return named_packs(self.form_answers, "packs") or [para(_BLANKS, MUTED)]

    def rope_to_show(self, receipt: Receipt) -> str:
        return ""


class PositionForm(RigForm):
    """With `current`, it changes that position from a date."""

    def __init__(
        self, session: Session, current: Position | None = None, correcting: Entry | None = None
    ) -> None:
        questions, vessels = questions_of(Position), vessel_names(session.book)
        self._vessels = vessels
        self._types = {each.name: each.type for each in session.book.vessels()}
        self._accepted = current.service.accepted if current else ()
        self._fixed = {"vessel": current.vessel} if current else {}
        self._closed = bool(current and current.closed)
        if current and not correcting:
            self._fixed["name"] = current.name
        self._names = [each.position.name for each in session.book.positions()] if current is None else []
        name, vessel, day, _ = taken(questions, "name vessel date closed")
        if correcting:
            first = [name, day]
        else:
            first = [day._replace(required=True)] if current else [name, vessel_question(vessel, vessels)]
        data = (
            {**current.written(), "date": session.today}
            if current
            else {"vessel": vessels[0] if len(vessels) == 1 else None}
        )
        super().__init__(
            session,
            f"Change {current.name}" if current else "New position",
            current.vessel if current else "a davit, winch or stay",
            _sections(questions, first, session, correcting),
            data,
            f"position {self._fixed}",
            correcting,
        )

    def outcome(self) -> list[Block]:
        answers = self.form_answers.answers
        vessel = self._fixed.get("vessel") or answers.get("vessel", "")
        try:
            use = Service.read(
                {key: answers.get(f"service.{key}") or None for key in ("application", "lifts")}
            )
        except InputError:  # still being typed
            use = Service()
        given = ", ".join(packs_for(self._types.get(vessel, ()), use))
        return [*[para(f"Packs from its kind of vessel: {given}.")] * bool(given), *super().outcome()]

    def drafts(self, data: dict[str, Any]) -> list[Draft]:
        position = Position.read(self._with_accepted(data) | self._fixed | {"closed": self._closed})
        ask_what_it_lifts(position.service, "service.lifts")
        return [
            *first_vessel(self.session.book, position.vessel, self._vessels),
            Draft(position, again="name" in self._fixed),
        ]

    def store(self, built: list[Draft]) -> None:
        name = self.form_answers.answers.get("name", "")
        like = near_miss(name, self._names)
        if like is None or like.casefold() == name.strip().casefold():
            super().store(built)
            return
        words = para(f"There is a position {quoted(like)} already.")
        answers = (Answer("b", "Back to the form"), Answer("n", "Make a new position"))
        self.shell.ask(
            Notice("A new position?", [words], answers),
            lambda key: self.attempt(lambda: self.record_all(built)) if key == "n" else None,
        )


class ServiceForm(RigForm):
    def __init__(self, session: Session, record: RopeRecord, correcting: Entry | None = None) -> None:
        self._rope, self._accepted = record.row.id, record.case.service.accepted
        questions = questions_of(Assign)
        sections = _sections(questions, taken(questions, "date"), session, correcting)
        own = record.own_service or record.case.service  # the routine's figures are not to become its own
        data = {"date": session.today, "packs": record.case.packs, "service": own.written()}
        title = f"Use and rig of {record.row.tag}"
        super().__init__(
            session,
            title,
            record.row.designation,
            sections,
            data,
            f"service {self._rope}",
            correcting,
            record.row,
        )

    def drafts(self, data: dict[str, Any]) -> list[Draft]:
        assigned = Assign.read(self._with_accepted(data))
        ask_what_it_lifts(assigned.service, "service.lifts")
        return [Draft(assigned, self._rope)]
