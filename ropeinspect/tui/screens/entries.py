"""The entries that are about no rope, so that they too can be read and corrected."""

from collections.abc import Collection
from datetime import date
from itertools import takewhile
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from ropeinspect.tui.dialogs.base import LogbookView
from ropeinspect.tui.rope.entry import EntryScreen
from ropeinspect.tui.rope.entry_actions import correct_entry, withdraw_entry
from ropeinspect.tui.rope.history import History
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.row_list import RowList
from ropeinspect.tui.widgets.title_bar import TitleBar


class EntriesScreen(LogbookView):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "open", "Open", tooltip="Open the entry"),
        Binding("x", "correct", "Correct", tooltip="Correct the entry"),
        Binding("w", "withdraw", "Withdraw", tooltip="Strike out an entry that should not have been made"),
    ]
    ABOUT = (
        "Enter opens an entry. A correction changes the past; to change a position from today, use Positions."
    )

    def __init__(self, title: str = "Vessel and position entries", subjects: Collection[str] = ()) -> None:
        """With `subjects`, only the entries about those are listed."""
        super().__init__()
        self._heading, self._subjects = title, subjects

    def compose(self) -> ComposeResult:
        yield TitleBar(self._heading)
        yield History(named=not self._subjects)
        yield KeyBar()

    def load(self) -> None:
        """The logbook gives these before any rope's, so a large one is not read through."""
        entries = list(
            takewhile(lambda each: not each.subject.startswith("rope:"), self.session.book.entries())
        )
        if self._subjects:
            entries = [each for each in entries if each.subject in self._subjects]
            entries.sort(key=lambda each: (each.date or date.min, each.recorded))
        self.query_one(History).show(entries)

    def on_row_list_chosen(self, event: RowList.Chosen) -> None:
        if self.is_active:
            self.shell.ask(EntryScreen(self.session, event.row, None))

    def action_open(self) -> None:
        self.query_one(History).row_list.action_choose()

    def action_withdraw(self) -> None:
        if entry := self.query_one(History).row_list.current:
            withdraw_entry(self.shell, entry, lambda _: None)

    def action_correct(self) -> None:
        if entry := self.query_one(History).row_list.current:
            correct_entry(self.shell, entry, None, lambda _: None)
