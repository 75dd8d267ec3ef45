"""The open queries, with those that hold a rope first. One key answers each."""

from collections.abc import Collection, Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.logbook.records import OpenQuery
from ropeinspect.operations import queries
from ropeinspect.tui.blocks import para
from ropeinspect.tui.dialogs.base import LogbookView
from ropeinspect.tui.forms.derived import AS_LAST_TIME, OFFICER
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.record.open_form import open_form
from ropeinspect.tui.rope.entry_actions import correct_entry
from ropeinspect.tui.rope.screen import RopeScreen
from ropeinspect.tui.text import ERROR, HEADING, MUTED, WARNING, counted, joined, line, text
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import Column, RowList
from ropeinspect.tui.widgets.title_bar import TitleBar
from ropeinspect.units import say

_MOST_QUOTED = 8
_WIDEST_TAG = 20


class QueriesScreen(LogbookView):
    AUTO_FOCUS = "RowList"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("n", "no_defect", "No defect", tooltip="It was looked into, and is no defect"),
        Binding("a", "all_alike", "All alike", tooltip="Say the same of every query like it that only asks"),
        Binding("d", "defect", "Defect", tooltip="It is a defect: quarantine the rope"),
        Binding("x", "correct", "Correct", tooltip="Correct the entry that raised it"),
        Binding("i", "inspect", "Inspect", tooltip="Enter a thorough inspection"),
        Binding("enter", "open", "Rope", priority=True, tooltip="Open the rope"),
    ]
    ABOUT = (
        "The program asks where it would otherwise have to guess. A query that holds keeps its rope out of "
        "use until it is settled; one that asks changes no verdict. An answer goes in the logbook with your "
        "name. Words cannot close a hold that comes from a measurement."
    )

    def __init__(
        self, vessel: str | None = None, ropes: Sequence[str] = (), only: Collection[str] = ()
    ) -> None:
        """With `ropes` it lists theirs, and leaves once none is open. `only` narrows it to those queries."""
        super().__init__()
        self.vessel, self._ropes, self._only = vessel, ropes, only
        self._title_bar, self._detail = TitleBar(), Page(id="detail", more="Enter")
        self._list = RowList[OpenQuery](())
        self._list.empty = "No query is open."

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield self._list
        yield self._detail
        yield KeyBar()

    def load(self) -> None:
        book = self.session.book
        of_ropes = [each for rope in self._ropes for each in book.queries(rope)]
        found = of_ropes if self._ropes else book.queries(vessel=self.vessel)
        found = [each for each in found if not self._only or each.query.id in self._only]
        if self._ropes and not found:
            self.close()
            return
        widest = min(max((len(each.rope.ref) for each in found), default=4), _WIDEST_TAG)
        self._list.columns = [
            Column("Rope", 4, lambda each: line(each.rope.ref, "bold"), wants=widest, is_name=True),
            Column("", 5, _effect),
            Column("Query", 30, lambda each: line(self._said(each, each.query.text)), grow=1),
        ]
        self._list.show(sorted(found, key=lambda each: not each.query.holds), self._list.cursor)
        holds = sum(each.query.holds for each in found)
        self._title_bar.show("Queries", f"{len(found):,} open" + f", {holds:,} holding a rope" * bool(holds))

    def _said(self, about: OpenQuery, words: str) -> str:
        return say(words, self.session.units_for(about.rope))

    def on_row_list_moved(self) -> None:
        self.refresh_bindings()
        if (current := self._list.current) is None:
            self._detail.show([])
            return
        row, query = current
        head = joined(line(row.tag, HEADING), line(row.position_beside_tag), line(row.designation), by=" · ")
        action = f"{self._said(current, query.action)}." if query.holds else ""
        self._detail.show([para(head), para(self._said(current, query.text), "bold"), para(action, MUTED)])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if (current := self._list.current) is None:
            return action in ("close", "help", "menu")
        return {
            "no_defect": current.query.takes_an_answer,
            "all_alike": len(queries.like(current, self._list.rows)) > 1,
            "correct": bool(current.query.entries),
            "inspect": not current.query.takes_an_answer,
        }.get(action, True)

    @property
    def _current(self) -> OpenQuery:
        assert self._list.current
        return self._list.current

    def action_no_defect(self) -> None:
        current, name = self._current, self.shell.preferences.get("name")
        if current.query.quarantined:
            open_form(self.shell, "release", current.rope, lambda _: None)
        elif current.query.holds or not name:
            self._ask_why([current], "No defect", "" if current.query.holds else queries.NO_DEFECT)
        else:
            queries.answer(self.session.book, [current], queries.NO_DEFECT, name)
            self.load()
            self.shell.say(f"Answered by {name}: no defect on {current.rope.tag}.")

    def action_all_alike(self) -> None:
        alike = queries.like(self._current, self._list.rows)
        self._ask_why(alike, f"No defect in {counted(len(alike), 'query', 'queries')}", queries.NO_DEFECT)

    def action_defect(self) -> None:
        self._ask_why([self._current], "Quarantine it", "", is_a_defect=True)

    def _ask_why(
        self, chosen: list[OpenQuery], button: str, reason: str, *, is_a_defect: bool = False
    ) -> None:
        shell, first = self.shell, chosen[0].query
        lifts_a_hold = first.holds and not is_a_defect
        offered = shell.session.last_reasons.get(first.text) if lifts_a_hold else None

        def save(form: QuickForm, data: Data) -> None:
            queries.answer(shell.session.book, chosen, data["reason"], data["by"], is_a_defect=is_a_defect)
            shell.preferences.set("name", data["by"])
            if lifts_a_hold:
                shell.session.last_reasons[first.text] = data["reason"]
            form.finish()

        label = "What is wrong" if is_a_defect else "How you know"
        why = Question(
            "reason", label, help="What was done or found. A surveyor will read it.", required=True
        )
        about = [f"{each.rope.tag}: {self._said(each, each.query.text)}" for each in chosen[:_MOST_QUOTED]]
        about += [f"And {len(chosen) - _MOST_QUOTED:,} more."] * (len(chosen) > _MOST_QUOTED)
        about += [AS_LAST_TIME] * bool(offered)
        data = {"reason": offered or reason or None, "by": shell.preferences.get("name")}
        form = QuickForm(shell.session, "Answer", "\n".join(about), [why, OFFICER], data, button, save)
        shell.ask(form.add_class("showing"))

    def action_correct(self) -> None:
        book, (row, query) = self.session.book, self._current
        correct_entry(self.shell, book.entry(query.entries[-1]), book.rope(row.id), lambda _: None)

    def action_inspect(self) -> None:
        open_form(self.shell, "thorough", self._current.rope, lambda _: None)

    def action_open(self) -> None:
        self.shell.ask(RopeScreen(self.session.book.rope(self._current.rope.id)))

    def on_row_list_chosen(self) -> None:
        self.shell.guarded(self.action_open)


def _effect(each: OpenQuery) -> Content:
    return text("HOLDS", f"bold {ERROR}") if each.query.holds else text("asks", WARNING)
