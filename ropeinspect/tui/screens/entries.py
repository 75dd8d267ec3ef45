"""The entries of vessels, positions, packs and rigs, so that they too can be read and corrected."""

from itertools import takewhile
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from ropeinspect.tui.dialogs.base import View
from ropeinspect.tui.rope.entry import EntryScreen
from ropeinspect.tui.rope.entry_actions import correct_entry
from ropeinspect.tui.rope.history import History
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.row_list import RowList
from ropeinspect.tui.widgets.title_bar import TitleBar


class EntriesScreen(View[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("x", "correct", "Correct", tooltip="Correct the entry")]
    ABOUT = (
        "Enter opens an entry. A correction changes the past; to change a position from today, use Positions."
    )

    def compose(self) -> ComposeResult:
        yield TitleBar("Vessel and position entries")
        yield History(named=True)
        yield KeyBar()

    def on_screen_resume(self) -> None:
        if self.is_active:
            self.quietly(self._load)

    def _load(self) -> None:
        """The logbook gives these before any rope's, so a large one is not read through."""
        entries = list(
            takewhile(lambda each: not each.subject.startswith("rope:"), self.session.book.entries())
        )
        self.query_one(History).show(entries)

    def on_row_list_chosen(self, event: RowList.Chosen) -> None:
        if self.is_active:
            self.shell.ask(EntryScreen(self.session, event.row, None))

    def action_correct(self) -> None:
        if entry := self.query_one(History).row_list.current:
            correct_entry(self.shell, entry, None, lambda _: None)
