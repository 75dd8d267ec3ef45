"""The vessel's positions: each davit, winch and stay."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from ropeinspect.errors import InputError
from ropeinspect.logbook.records import PositionRecord
from ropeinspect.model.names import near_miss
from ropeinspect.operations import positions
from ropeinspect.tui.blocks import hanging, para
from ropeinspect.tui.commands.documents import print_extract
from ropeinspect.tui.dialogs.base import LogbookView
from ropeinspect.tui.forms.derived import RECORDED_BY, choosing, known_packs
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.lookups.selection import selection_form
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.record.rig_form import PositionForm
from ropeinspect.tui.record.rig_inspection import RigInspectionForm
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import HEADING, MUTED, WARNING, counted, joined, line, text
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import Column, RowList
from ropeinspect.tui.widgets.title_bar import TitleBar

_COLUMNS: list[Column[PositionRecord]] = [
    Column("Position", 20, lambda each: line(each.position.name, "bold"), grow=2, is_name=True),
    Column("Vessel", 14, lambda each: line(each.position.vessel), grow=1, needs=100),
    Column("Use", 16, lambda each: text((each.position.service.application or "-").replace("-", " "))),
    Column("Load", 11, lambda each: text(str(each.position.service.working_load or "-")), right=True),
    Column(
        " Rope",
        13,
        lambda each: line(" " + (", ".join(each.ropes) or ("closed" if each.position.closed else "none"))),
        grow=1,
    ),
]


def add_position(shell: Shell) -> None:
    shell.ask(PositionForm(shell.session))


class PositionsScreen(LogbookView):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(
            "enter", "change", "Change", priority=True, tooltip="Change its load, rig or packs from a date"
        ),
        Binding("a", "add", "Add", tooltip="Add a position"),
        Binding("i", "inspect", "Inspect", tooltip="Record the state of its sheaves and drum"),
        Binding("n", "rename", "Rename", tooltip="Give it another name"),
        Binding("j", "merge", "Merge", tooltip="It is another name for a position that the logbook has"),
        Binding("x", "shut", "Close", tooltip="Close it when its gear is landed, or open it again"),
        Binding("s", "select", "Select a rope", tooltip="Rank the catalogue's ropes that would suit it"),
        Binding("p", "print", "Print history", tooltip="Write its logbook extract"),
    ]
    ABOUT = "A position keeps its load, rig and rule packs from one rope to the next."

    def __init__(self) -> None:
        super().__init__()
        self._row_list = RowList(_COLUMNS)
        self._row_list.empty = "No positions yet. Press a to add one."
        self._detail = Page(id="detail", more="Enter")

    def compose(self) -> ComposeResult:
        yield TitleBar("Positions")
        yield self._row_list
        yield self._detail
        yield KeyBar()

    def load(self) -> None:
        self._caveats = {pack.id: pack.caveat for pack in known_packs(self.session.book)}
        self._row_list.show(self.session.book.positions(), self._row_list.cursor)
        self.refresh_bindings()

    def on_row_list_moved(self) -> None:
        if self._row_list.current is None:
            return
        position = self._row_list.current.position
        service = position.service
        rig = joined(
            counted(service.parts, "part") if service.parts > 1 else "",
            *(name for name, _ in service.wheels),
            by=", ",
        )
        required = position.requires.designation
        self._detail.show(
            [
                para(
                    joined(
                        line(position.name, HEADING),
                        line(position.vessel),
                        rig,
                        required and f"requires {required}",
                        by=" · ",
                    )
                ),
                *(
                    hanging(
                        text("Pack ", MUTED),
                        joined(pack, text(self._caveats.get(pack, ""), WARNING), by=": "),
                    )
                    for pack in dict.fromkeys((*self._row_list.current.vessel_packs, *position.packs))
                ),
            ]
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return (
            action not in ("change", "inspect", "select", "print", "rename", "merge", "shut")
            or self._row_list.current is not None
        )

    def on_row_list_chosen(self) -> None:
        if self.is_active:
            self.shell.guarded(self.action_change)

    def action_change(self) -> None:
        if self._row_list.current:
            self.shell.ask(PositionForm(self.session, self._row_list.current.position))

    def action_inspect(self) -> None:
        if record := self._row_list.current:
            self.shell.ask(RigInspectionForm(self.session, record.position, record.id))

    def action_add(self) -> None:
        add_position(self.shell)

    def key_label(self, binding: Binding) -> str:
        closed = self._row_list.current and self._row_list.current.position.closed
        return "Open again" if binding.action == "shut" and closed else super().key_label(binding)

    def _ask(
        self, title: str, about: str, question: Question, now: str, act: Callable[[str, str], object]
    ) -> None:
        def done(form: QuickForm, data: Data) -> None:
            act(data[question.key], data["by"])
            self.shell.preferences.set("name", data["by"])
            form.finish()

        data = {question.key: now, "by": self.shell.preferences.get("name")}
        questions = [question._replace(required=True), RECORDED_BY._replace(required=True)]
        self.shell.ask(QuickForm(self.session, title, about, questions, data, title.split()[0], done))

    def action_rename(self) -> None:
        if record := self._row_list.current:
            name, about = record.position.name, "Its ropes and its history go with it."
            act = partial(positions.rename, self.session.book, record)
            self._ask(f"Rename {name}", about, Question("name", "New name"), name, act)

    def action_merge(self) -> None:
        if (record := self._row_list.current) is None:
            return
        book, name = self.session.book, record.position.name
        others = {e.position.name: e for e in book.positions(record.position.vessel) if e.id != record.id}
        if not others:
            raise InputError("The vessel has no other position to merge it into.")
        about = f"{name} goes. Every rope that was fitted there is then judged by the other position's rig."
        self._ask(
            f"Merge {name}",
            about,
            choosing(Question("into", "Into", help="The position that stays."), others),
            near_miss(name, others) or "",
            lambda into, by: positions.merge_into(book, record, others[into], by),
        )

    def action_shut(self) -> None:
        if record := self._row_list.current:
            closed = not record.position.closed
            positions.set_closed(self.session.book, record, closed, self.shell.preferences.get("name"))
            self.load()
            self.shell.say("Closed. No rope is ordered for it." if closed else "It is open again.")

    def action_print(self) -> None:
        if record := self._row_list.current:
            print_extract(self.shell, position=record.position.name, vessel=record.position.vessel)

    def action_select(self) -> None:
        if record := self._row_list.current:
            self.shell.ask(selection_form(self.shell, record.position))
