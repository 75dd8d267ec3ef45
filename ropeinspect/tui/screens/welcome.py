"""The first run: start a logbook, or look round the sample ship."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.widgets import OptionList

from ropeinspect.tui.blocks import gap, para
from ropeinspect.tui.commands import logbooks
from ropeinspect.tui.dialogs.base import View
from ropeinspect.tui.text import HEADING, line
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
        self._commands = logbooks.ways_to_start(self.shell)
        self._list = OptionList(*(line(f" {each.label}") for each in self._commands), compact=True)
        self._about = Page(id="about")

    def compose(self) -> ComposeResult:
        yield TitleBar("ropeinspect", corner=__version__)
        with Vertical(id="middle"):
            yield Page(
                [
                    para("May this wire rope stay in service?", HEADING),
                    gap,
                    para(
                        "Type in your calliper readings and counts of broken wires. You get a verdict "
                        "with its reasons, the day the next inspection is due, and a recommendation to print "
                        "and sign."
                    ),
                ]
            )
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
