"""An item's inspection: the faults on its checklist, its few measurements, and a live verdict."""

from collections.abc import Sequence
from typing import Any, ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.assessment.limits import item_limits
from ropeinspect.logbook.records import Draft, Entry, RopeRecord
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.items import CHECKLISTS, FAULTS, FIBRE, GAUGED, MEASUREMENTS, ItemKind, item_noun
from ropeinspect.tui.blocks import Block, section
from ropeinspect.tui.forms.derived import Questions, headed, questions_of, taken
from ropeinspect.tui.forms.record_form import signature
from ropeinspect.tui.inspection.base import InRound, JudgedForm, needs_a_competent_person
from ropeinspect.tui.item_text import checklist_table, last_measured, limit_words, measurement_label
from ropeinspect.tui.questions.answers import FormPage, Section
from ropeinspect.tui.questions.question import NONE, Choice, Question
from ropeinspect.tui.session import Session
from ropeinspect.tui.text import MUTED, line, sentence_case, text

_FAULTS = "checklist.faults"


def _faults(question: Question, kind: ItemKind) -> Question:
    choices = [Choice(each, each.replace("-", " "), FAULTS[each]) for each in CHECKLISTS[kind]]
    return question._replace(
        help="Each one that you see, with commas between, or n for none. Space describes each.",
        choices=(Choice(NONE, NONE, "You looked for everything on this list, and found none."), *choices),
        wide=True,
        hint="n for none; Space for the checklist",
    )


def _measurements(asked: Questions, kind: ItemKind, *, extra: bool) -> list[Question]:
    questions = []
    for key in MEASUREMENTS[kind]:
        keys = f"{key} {key}_new" if key in GAUGED else key
        for each in taken(asked, keys, "checklist.", extra=extra):
            label = measurement_label(kind, each.key.removeprefix("checklist."))
            words = sentence_case(each.help.rpartition(": ")[2])
            if kind in FIBRE and each.key == "checklist.section":
                words = "Its least diameter, where it is most worn."
            questions.append(each._replace(label=label, help=words))
    return headed("Measure it if it is worn", questions) if questions else []


class ItemInspectionForm(JudgedForm):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(
            "ctrl+n", "nothing_found", "Nothing found", priority=True, tooltip="No fault on its checklist"
        )
    ]

    def __init__(
        self,
        session: Session,
        record: RopeRecord,
        kind: str,
        correcting: Entry | None = None,
        in_round: InRound | None = None,
    ) -> None:
        assert record.case.rope.item
        self._item, quick = record.case.rope.item, kind == "quick"
        self._limits = item_limits(record.case, record.own_packs)
        self._last = {} if correcting else last_measured(record)
        asked = questions_of(Inspection)
        sound = asked["sound"]._replace(
            label=f"Is the {item_noun(self._item)} sound?", extra=not quick, required=quick and not correcting
        )
        is_examined_yearly = record.row.gear == "loose-gear" or needs_a_competent_person(record)
        questions = [
            *taken(asked, "date inspector"),
            sound,
            _faults(asked[_FAULTS], self._item)._replace(required=not (quick or correcting)),
            *taken(asked, "statutory", extra=quick or not is_examined_yearly),
            *taken(asked, "laid_up nothing_else_found", extra=True),
            *_measurements(asked, self._item, extra=quick),
            *taken(asked, "notes"),
            *(signature(correcting) if correcting else []),
        ]
        new = {key: value for key, value in self._last.items() if key.endswith("_new")}
        self._sizes_new = {} if quick else new
        if in_round:
            found = self._sizes_new | in_round.data.get("checklist", {})
            in_round = in_round._replace(data=in_round.data | {"checklist": found})
        sections = [Section("Checklist", questions)]
        super().__init__(
            session, record, kind, sections, {"checklist": self._sizes_new}, correcting, in_round
        )

    def first_field(self, page: FormPage) -> str:
        if not page.answers.get("inspector") and not self.correcting:
            return "inspector"
        return "sound" if self._kind == "quick" else _FAULTS

    def drafts(self, data: dict[str, Any]) -> list[Draft]:
        checklist = data.pop("checklist", {})
        for key, size in self._sizes_new.items():
            # A size that was filled in from last time asks for no reading today.
            is_untouched = self.form_answers.answers.get(f"checklist.{key}") == size
            if is_untouched and key.removesuffix("_new") not in checklist:
                checklist.pop(key, None)
        has_checklist = bool(checklist) or self._kind == "thorough"
        return self.judged(data | ({"checklist": checklist} if has_checklist else {}))

    def _why_no_verdict(self) -> str:
        return "The verdict needs a good date, and each reading with its size when new."

    def beside(self, page: FormPage, question: Question) -> Sequence[Content]:
        """A limit is a share of the size when new, so it stands beside that."""
        key = question.key.removeprefix("checklist.")
        reading = key.removesuffix("_new")
        limit = self._limits.get(reading) if key not in GAUGED else None
        was_read = key in MEASUREMENTS[self._item] and key in self._last
        last = text("last ", MUTED) + line(self._last[key]) if was_read else Content()
        return (last, line(limit_words(reading, limit, self.form_answers.units), MUTED)) if limit else (last,)

    def closing(self) -> list[Block]:
        return [section("What to look for", checklist_table(self._item))]

    def action_nothing_found(self) -> None:
        self.leave_field()
        found = self.page.answers.get(_FAULTS, "").strip() not in ("", NONE)
        nothing = {} if found else {_FAULTS: NONE, "sound": "yes"}
        for field in self.fields.open_fields:
            if field.display and not field.typed.strip() and field.question.key in nothing:
                self.answer(field, nothing[field.question.key])
        self.turn_to(0, _FAULTS)
        self.fields.step(1)
