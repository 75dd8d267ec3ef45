"""Ready for inspection? What an inspector would write up today, each with its source and its cure."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.operations.readiness import WriteUp, write_ups
from ropeinspect.tui.blocks import Block, hanging, para, section
from ropeinspect.tui.commands.documents import print_readiness
from ropeinspect.tui.dialogs.base import LogbookView, View
from ropeinspect.tui.dialogs.picker import Option, Picker
from ropeinspect.tui.forms.derived import vessel_names
from ropeinspect.tui.record.vessel_form import VesselForm
from ropeinspect.tui.rope.judgement import cited
from ropeinspect.tui.rope.screen import RopeScreen
from ropeinspect.tui.screens.appliances import AppliancesScreen
from ropeinspect.tui.screens.routine import RoutineScreen
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import MUTED, counted, joined, line, text
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import Column, RowList
from ropeinspect.tui.widgets.title_bar import TitleBar
from ropeinspect.units import say

_CURED_AT: dict[str, Callable[[str], View[None]]] = {
    "no-life": RoutineScreen,
    "no-appliance": AppliancesScreen,
}
"""By kind, the screen of the vessel that cures what is said of a rope."""


def open_readiness(shell: Shell, vessel: str | None) -> None:
    shell.work(
        "Going through the logbook",
        lambda _: write_ups(shell.session.book, vessel),
        lambda found: shell.ask(ReadinessScreen(vessel, found)),
    )


class ReadinessScreen(LogbookView):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "open", "Open", priority=True, tooltip="Open the gear that it is about"),
        Binding("p", "print", "Print", tooltip="Write this list as a PDF"),
    ]
    ABOUT = (
        "What a port state, class or vetting inspector would write up from this logbook today, the gravest "
        "first. It knows only what is recorded: an inspector also looks at the gear."
    )

    def __init__(self, vessel: str | None, found: Sequence[WriteUp]) -> None:
        super().__init__()
        self.vessel, self._found, self._seal = vessel, found, self.session.book.seal()
        self._title_bar, self._detail = TitleBar(), Page(id="detail", more="F1")
        self._list = RowList[WriteUp](
            [
                Column("Would be written up", 48, self._in_brief, grow=3),
                Column("", 3, lambda each: text(str(len(each.about)), MUTED), right=True),
                Column("Of", 20, lambda each: line(", ".join(each.about)), grow=1),
            ]
        )
        self._list.empty = "Nothing in the logbook would be written up today."

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield self._list
        yield self._detail
        yield KeyBar()

    def load(self) -> None:
        book = self.session.book
        if (seal := book.seal()) != self._seal:
            self._found, self._seal = write_ups(book, self.vessel), seal
        amount = f"{counted(len(self._found), 'thing')} to put right" * bool(self._found)
        self._title_bar.show("Ready for inspection?", amount, str(self.session.today))
        self._list.show(self._found, self._list.cursor)
        self.refresh_bindings()

    def _in_brief(self, found: WriteUp) -> Content:
        return joined(line(found.title, "bold"), line(say(found.detail, self.session.units), MUTED), by=": ")

    def _in_full(self) -> list[Block]:
        if (found := self._list.current) is None:
            return []
        units = self.session.units
        return [
            para(joined(line(f"{found.title}.", "bold"), say(found.detail, units), by=" ")),
            hanging(text("Cure    ", MUTED), f"{say(found.cure, units)}."),
            hanging(text("Source  ", MUTED), cited(found.source, found.basis)),
            hanging(text("Who     ", MUTED), ", ".join(found.who)),
            hanging(text("Of      ", MUTED), line(", ".join(found.about))),
        ]

    def on_row_list_moved(self) -> None:
        self._detail.show(self._in_full())

    def help_blocks(self) -> list[Block]:
        return [section("This one", *self._in_full()), *super().help_blocks()]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "open" or self._list.current is not None

    def on_row_list_chosen(self) -> None:
        if self.is_active:
            self.shell.guarded(self.action_open)

    def action_open(self) -> None:
        if (found := self._list.current) is None:
            return
        if len(found.about) == 1:
            self._open(found, found.about[0])
        else:
            picker = Picker(found.title, list(map(Option, found.about)))
            self.shell.ask(picker, lambda indexes: self._open(found, found.about[indexes[0]]))

    def _open(self, found: WriteUp, name: str) -> None:
        """Open the screen on which it is put right."""
        book = self.session.book
        row = next(
            (each for each in book.board(self.vessel) if each.id in found.ropes and each.ref == name), None
        )
        appliance = next((each for each in book.appliances(self.vessel) if each.name == name), None)
        if row and row.vessel and found.kind in _CURED_AT:
            self.shell.ask(_CURED_AT[found.kind](row.vessel))
        elif row:
            self.shell.ask(RopeScreen(book.rope(row.id)))
        elif appliance:
            self.shell.ask(AppliancesScreen(appliance.appliance.vessel, name))
        elif found.kind == "no-routine":
            self.shell.ask(RoutineScreen(name))
        elif name in vessel_names(book):
            self.shell.ask(VesselForm(self.session, name))

    def action_print(self) -> None:
        print_readiness(self.shell, self.vessel)
