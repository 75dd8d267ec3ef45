"""The inspection of a position's sheaves and drum: a page for each."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any, ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.logbook.entries.models import Position, RigInspection, SheaveOrDrum
from ropeinspect.logbook.records import RIG_WANTED, Draft, Entry, Receipt, RopeRecord
from ropeinspect.model.service import MAX_SHEAVES
from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.forms.derived import questions_of, taken
from ropeinspect.tui.forms.paged import PagedForm
from ropeinspect.tui.forms.record_form import signature
from ropeinspect.tui.questions.answers import FormPage, Section
from ropeinspect.tui.questions.question import Choice, Question
from ropeinspect.tui.session import Session
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.store import Preferences
from ropeinspect.tui.text import MUTED, line
from ropeinspect.units import show

_USUAL_NAMES = ("head sheave", "block", "lead sheave", "fairlead", "drum")
_HOW = "Stop the machinery and clean each groove. A blank leaves what was last found standing."
_GAUGE = "The size of the groove gauge that touches all round the bottom of the groove."


class RigInspectionForm(PagedForm):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+t", "add_page", "Add sheave", priority=True),
        Binding("ctrl+r", "remove_page", "Remove sheave", priority=True),
    ]
    noun = "sheave"
    fewest_pages, most_pages = 1, MAX_SHEAVES + 1

    def __init__(
        self,
        session: Session,
        position: Position,
        position_id: str,
        record: RopeRecord | None = None,
        correcting: Entry | None = None,
        day: date | None = None,
    ) -> None:
        self._where = {"position": position.name, "vessel": position.vessel}
        self._rope = record.row.id if record else ""
        wheels = session.book.rig(position_id).wheels
        self._last = {} if correcting else {each.name.casefold(): each for each in wheels}
        whole, wheel = questions_of(RigInspection), questions_of(SheaveOrDrum)
        names = tuple(
            Choice(name, name) for name in dict.fromkeys((*(w.name for w in wheels), *_USUAL_NAMES))
        )
        asked = [
            *taken(wheel, "name", choices=names, hint="Space suggests names"),
            *taken(wheel, "groove_diameter", help=_GAUGE),
            *taken(wheel, "faults", hint="n for none; Space lists them"),
        ]
        sections = [
            Section("Sheave", asked, repeats="wheels"),
            Section(
                "Finish",
                [*taken(whole, "date inspector notes"), *(signature(correcting) if correcting else [])],
            ),
        ]
        data = {
            "date": day or session.today,
            "inspector": Preferences().get("name"),
            "wheels": [{"name": each.name} for each in wheels] or [{}],
        }
        title, row = f"Sheaves and drum of {position.name}", record.row if record else None
        super().__init__(
            session, title, position.vessel, sections, data, f"rig {position_id}", correcting, row
        )

    @property
    def signed_by(self) -> str:
        return super().signed_by or self.form_answers.answers.get("inspector", "").strip()

    def tab_title(self, page: FormPage) -> str:
        return (page.answers.get("name") if page.number else "") or super().tab_title(page)

    def first_field(self, page: FormPage) -> str:
        return "groove_diameter" if page.number and page.answers.get("name") else super().first_field(page)

    def beside(self, page: FormPage, question: Question) -> Sequence[Content]:
        last = self._last.get(page.answers.get("name", "").strip().casefold()) if page.number else None
        if last and last.groove and question.key == "groove_diameter":
            size = show(last.groove.value, "diameter", self.form_answers.units)
            return [line(f"last {size}" if last.gauged else f"stated as {size}", MUTED)]
        if last and last.faults is not None and question.key == "faults":
            return [line(f"last {question.typed(last.faults)}", MUTED)]
        return []

    def outcome(self) -> list[Block]:
        return [para(_HOW, MUTED)]

    def drafts(self, data: dict[str, Any]) -> list[Draft]:
        return [Draft(RigInspection.read(data | self._where))]

    def rope_to_show(self, receipt: Receipt) -> str:
        return self._rope


def ask_for_rig_inspection(shell: Shell, rope_id: str, saved: Callable[[str], object]) -> None:
    """After a rope has been fitted, if it took another's place and nobody has looked at the rig."""
    record = shell.session.book.rope(rope_id)
    position, position_id = record.position, record.position_id
    if position is None or position_id is None or not shell.session.book.rig(position_id).is_wanted:
        return
    day = max(each.date for each in record.history if each.stands and each.kind == "install" and each.date)
    form = RigInspectionForm(shell.session, position, position_id, record, day=day)
    answers = (Answer("s", "Inspect them now"), Answer("l", "Later"))
    shell.ask(
        Notice("Sheaves and drum", [para(RIG_WANTED)], answers),
        lambda key: shell.ask(form, lambda shown: shown and saved(shown)) if key == "s" else None,
    )
