"""The first screen when there is no board: to start a logbook, or to repair one."""

from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.widgets import OptionList

from ropeinspect.tui.blocks import Block, gap, para
from ropeinspect.tui.commands import care, logbooks
from ropeinspect.tui.dialogs.base import View
from ropeinspect.tui.shell import Command
from ropeinspect.tui.text import HEADING, WARNING, line
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.title_bar import TitleBar
from ropeinspect.version import __version__


class WelcomeScreen(View[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "choose", "Choose"),
        Binding("escape", "stay"),
        Binding("q", "app.quit", "Quit"),
    ]
    ABOUT = "Choose with the arrow keys and Enter, or click."

    def __init__(self) -> None:
        super().__init__()
        self._commands = self._choices()
        self._list = OptionList(*(line(f" {each.label}") for each in self._commands), compact=True)
        self._about = Page(id="about")

    def _choices(self) -> list[Command]:
        about = "From a stick or the office's bundle, after a computer has been lost or changed."
        restore = Command("Restore a logbook from a backup", about, "", partial(care.repair, self.shell))
        *of_a_ship, of_the_office = logbooks.ways_to_start(self.shell)
        return [*of_a_ship, restore, of_the_office]

    def _opening(self) -> list[Block]:
        return [
            para("May this wire rope stay in service?", HEADING),
            gap,
            para(
                "Type in your calliper readings and counts of broken wires. You get a verdict "
                "with its reasons, the day the next inspection is due, and a recommendation to print "
                "and sign."
            ),
        ]

    def compose(self) -> ComposeResult:
        yield TitleBar("ropeinspect", corner=__version__)
        with Vertical(id="middle"):
            yield Page(self._opening())
            yield self._list
            yield self._about
        yield KeyBar()

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        self._about.show([para(self._commands[event.option_index].help)])

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if self.is_active:
            self.shell.guarded(self._commands[event.option_index].run)

    def action_choose(self) -> None:
        self._list.action_select()

    def action_stay(self) -> None:
        """There is nothing to go back to."""


class DamagedScreen(WelcomeScreen):
    def __init__(self, *, is_missing: bool) -> None:
        """`is_missing` says that the file is gone or empty, though its backups are there."""
        self._is_missing = is_missing
        super().__init__()

    def _choices(self) -> list[Command]:
        label = "Restore the logbook" if self._is_missing else "Repair the logbook"
        repair = Command(label, f"It is {self.session.path}", "", partial(care.repair, self.shell))
        return [
            repair,
            *(logbooks.ways_to_start if self._is_missing else logbooks.other_logbooks)(self.shell),
        ]

    def _opening(self) -> list[Block]:
        if self._is_missing:
            return [para("The logbook's file is gone, but its backups are here.", f"bold {WARNING}")]
        return [para("The logbook is damaged.", f"bold {WARNING}"), gap, *care.why_repair()]
