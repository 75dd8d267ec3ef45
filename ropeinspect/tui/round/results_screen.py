"""The results from phones, worst first, for the officer to save, correct or throw away."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.logbook.records import Draft
from ropeinspect.operations import round as rounds
from ropeinspect.phone import deciding
from ropeinspect.phone.marks import inspection_data
from ropeinspect.phone.review import Reviewed
from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.commands.outputs import launch
from ropeinspect.tui.dialogs.base import View
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.inspection.base import InRound
from ropeinspect.tui.inspection.form import InspectionForm
from ropeinspect.tui.inspection.item_form import ItemInspectionForm
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.text import (
    ERROR,
    GOOD,
    HEADING,
    MUTED,
    WARNING,
    counted,
    joined,
    line,
    text,
)
from ropeinspect.tui.verdicts import standing
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import Column, RowList
from ropeinspect.tui.widgets.title_bar import TitleBar
from ropeinspect.units import say

SAVE = "save"


def said(one: Reviewed) -> Content:
    """Return what the result says, coloured by how much it matters."""
    return line(one.in_words, f"bold {ERROR}" if one.is_found else WARNING if one.doubt else GOOD)


def _once_saved(one: Reviewed) -> Content:
    if one.after is None:
        return text("you decide", f"bold {WARNING}")
    return standing(one.after._replace(overdue=False, incomplete=False))


def would_stand(one: Reviewed) -> Content:
    """Return how its rope would stand, for the round's own list. An arrow marks what is not saved yet."""
    if one.after is None:
        return _once_saved(one)
    word = "held" if one.after.barred and one.after.verdict != "retire" else one.after.verdict
    return text(f"→{word}", f"bold ${'retire' if one.after.barred else word}")


def about_a_result(one: Reviewed) -> list[Block]:
    """Return who sent it, when and what it says; then any doubt, and any remarks."""
    photos = counted(len(one.photos), "photo") if one.photos else ""
    sent = joined(line(one.result.by), line(one.when), photos, by=", ")
    doubt = para(one.doubt.text, f"bold {WARNING}") if one.doubt else para("")
    return [para(sent + text(": ") + said(one)), doubt, para(" ".join(one.remarks), WARNING)]


_COLUMNS: list[Column[Reviewed]] = [
    Column("Tag", 8, lambda one: line(one.tag, "bold"), wants=12, is_name=True),
    Column("Result", 16, said, grow=3),
    Column("Who", 9, lambda one: line(one.result.by), grow=1),
    Column("When", 11, lambda one: line(one.when[5:], MUTED)),
    Column("Photos", 6, lambda one: text(str(len(one.photos) or "")), right=True),
    Column("Once saved", 13, _once_saved),
]


class ResultsScreen(View[str]):
    """Gives `SAVE`, or nothing. `load` reads the results again after each decision."""

    AUTO_FOCUS = "RowList"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+s", "save", "Save", tooltip="Save the round, with every result that is not in doubt"),
        Binding("enter", "decide", "Decide", priority=True, tooltip="Say what is to be done with it"),
        Binding("o", "photos", "Open photos", tooltip="Open its photos"),
        Binding("f", "form", "Correct", tooltip="Open it in the full form, to correct it or add to it"),
        Binding("backspace,delete", "discard", "Throw away", key_display="Backspace"),
    ]
    ABOUT = (
        "Whatever was reported as found is held already. Saving records each result under its own name and "
        "day, with its photos, and the rules then judge the rope. A finding that has no reading stays held "
        "until you answer its query."
    )

    def __init__(self, reviewed: Sequence[Reviewed], load: Callable[[], Sequence[Reviewed]]) -> None:
        super().__init__()
        self._reviewed, self._load = reviewed, load
        self._title_bar, self._list, self._detail = TitleBar(), RowList(_COLUMNS), Page(id="detail")

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield self._list
        yield self._detail
        yield KeyBar()

    def on_mount(self) -> None:
        self._list.show(self._reviewed)

    def _changed(self) -> None:
        self._reviewed = self._load()
        self._list.show(self._reviewed, self._list.cursor)
        if not self._reviewed:
            self.close()

    def on_row_list_moved(self) -> None:
        found = sum(each.is_found for each in self._reviewed)
        doubts = sum(bool(each.doubt) for each in self._reviewed)
        counts = ((found, "found"), (doubts, "in doubt"))
        parts = [counted(len(self._reviewed), "result"), *(f"{n:,} {words}" for n, words in counts if n)]
        self._title_bar.show("From phones", ", ".join(parts), "Not saved yet")
        if one := self._list.current:
            place = line(one.row.position_beside_tag) if one.row else None
            after, units = one.after, self.session.units_for(one.row)
            action = say(after.action, units) if after and after.needs_action else ""
            head = para(joined(line(one.tag, HEADING), place, by=" · "))
            self._detail.show([head, *about_a_result(one), para(action, "bold")])
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        one = self._list.current
        if action == "decide":
            return bool(one and one.doubt)
        if action == "photos":
            return bool(one and one.photos)
        if action == "form":
            return bool(one and deciding.may_be_corrected(one))
        return action != "menu"

    @property
    def _one(self) -> Reviewed:
        assert self._list.current
        return self._list.current

    def action_save(self) -> None:
        self.close(SAVE)

    def action_photos(self) -> None:
        for path in self._one.photos:
            launch(path)

    def action_decide(self) -> None:
        one = self._one
        rows = dict(zip("12", deciding.choices_for(one), strict=False))

        def answered(key: str) -> None:
            if key in rows:
                deciding.accept(
                    self.session.book, self.session.inbox, one, rows[key], self.shell.preferences.get("name")
                )
                self._changed()
            elif key in others:
                others[key][1]()

        is_changed = one.doubt is not None and one.doubt.kind == "changed"
        others = {"w": ("Withdraw the earlier", self._withdraw_earlier)} if is_changed else {}
        if deciding.may_be_corrected(one):
            others["f"] = ("Correct it in the form", self.action_form)
        others["t"] = ("Throw away", self.action_discard)
        accepting = (
            Answer(key, f"{key} Keep both" if is_changed else f"{key} True of {row.ref[:14]}")
            for key, row in rows.items()
        )
        answers = [
            Answer("l", "Later"),
            *accepting,
            *(Answer(key, label) for key, (label, _) in others.items()),
        ]
        self.shell.ask(Notice(one.tag, about_a_result(one), answers), answered)

    def _withdraw_earlier(self) -> None:
        def withdraw(form: QuickForm, data: Data) -> None:
            deciding.withdraw_earlier(self.session.book, self.session.inbox, self._one, data["by"])
            form.finish()
            self.call_next(self.shell.guarded, self._changed)

        about = "It stays in the history, marked as withdrawn, and counts for nothing."
        who, data = Question("by", "Withdrawn by", required=True), {"by": self.shell.preferences.get("name")}
        self.shell.ask(
            QuickForm(
                self.session, "Withdraw the earlier inspection", about, [who], data, "Withdraw", withdraw
            )
        )

    def action_discard(self) -> None:
        one = self._one

        def answered(key: str) -> None:
            if key == "t":
                deciding.discard(self.session.inbox, one)
                self._changed()

        held = "The rope stays held until you answer its query." if one.is_found else ""
        blocks = [*about_a_result(one)[:1], para(f"It goes for good, with any photos. {held}")]
        answers = (Answer("k", "Keep it"), Answer("t", "Throw it away"))
        self.shell.ask(Notice(f"Throw away this result for {one.tag}?", blocks, answers), answered)

    def action_form(self) -> None:
        one, book = self._one, self.session.book
        assert one.row
        record = book.rope(one.row.id)
        data = one.kept.get("corrected", {}).get("found")
        data = data or inspection_data(one.result, record, rounds.gaugings(book, record), one.day)

        def take(drafts: list[Draft]) -> None:
            deciding.correct(self.session.inbox, one, rounds.marks_from_form(drafts))
            self.call_next(self.shell.guarded, self._changed)

        form = ItemInspectionForm if one.row.is_item else InspectionForm
        in_round = InRound(data, (), take, f"result {one.result.id} {one.result.revision}")
        self.shell.ask(form(self.session, record, data["kind"], in_round=in_round))
