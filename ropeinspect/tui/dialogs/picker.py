"""A list to choose from, narrowed by typing."""

from collections.abc import Collection, Sequence
from typing import ClassVar, NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import Input

from ropeinspect.tui.blocks import para
from ropeinspect.tui.dialogs.base import Dialog
from ropeinspect.tui.shell import Command, Shell
from ropeinspect.tui.text import KEY, MUTED, line, text
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.line_box import LineBox
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import Column, RowList

_WIDEST_LABEL = 46


class Option(NamedTuple):
    label: str
    help: str = ""
    group: str = ""


def best_first(options: Sequence[Option], wanted: str) -> list[int]:
    """The options that hold every word: as the label, its start, in it, and then anywhere."""
    words = wanted.casefold().split()
    ranked = []
    for index, option in enumerate(options):
        label = option.label.casefold()
        if all(word in f"{label} {option.group} {option.help}".casefold() for word in words):
            in_label = all(word in label for word in words)
            start = " ".join(words)
            ranked.append((label != start, not label.startswith(start), not in_label, index))
    return [index for *_, index in sorted(ranked)]


class _TickingBox(LineBox):
    def check_consume_key(self, key: str, character: str | None) -> bool:
        return key != "space" and super().check_consume_key(key, character)


class Picker(Dialog[list[int]]):
    """Gives the positions of the chosen options. With `ticked`, any number may be chosen."""

    AUTO_FOCUS = "LineBox"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "tick", "Tick", priority=True),
        Binding("enter", "choose", "Choose", priority=True),
        Binding("escape", "close", "Cancel"),
        Binding("up", "step(-1)", priority=True),
        Binding("down", "step(1)", priority=True),
        Binding("pageup", "step(-10)", priority=True),
        Binding("pagedown", "step(10)", priority=True),
    ]

    def __init__(
        self, title: str, options: Sequence[Option], *, at: int = 0, ticked: Collection[int] | None = None
    ) -> None:
        super().__init__()
        self._heading = title
        self._options = options
        self._at = at
        self._ticked = None if ticked is None else set(ticked)
        self._ticks_changed = False
        self._row_list = RowList(self._columns(), one_click=True)
        self._row_list.can_focus = False
        self._row_list.empty = "Nothing matches."
        self._detail = Page(id="detail")

    def _columns(self) -> list[Column[int]]:
        options = self._options
        width = min(max((line(option.label).cell_length for option in options), default=0), _WIDEST_LABEL)
        group = max((len(option.group) for option in options), default=0)
        helped = any(option.help for option in options) and not group
        columns = [Column[int]("", width + 1, lambda n: line(options[n].label), grow=not helped)]
        if self._ticked is not None:
            columns.insert(0, Column("", 3, self._tick_box))
        if group:
            columns.append(Column("", group, lambda n: line(options[n].group, MUTED), right=True))
        if helped:
            columns.append(Column("", 4, lambda n: line(options[n].help, MUTED), grow=1))
        return columns

    def _tick_box(self, index: int) -> Content:
        return text("[x]", KEY) if index in (self._ticked or ()) else text("[ ]", MUTED)

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title = line(self._heading)
            dialog.styles.height = len(self._options) + 9
            yield (LineBox if self._ticked is None else _TickingBox)("Type to narrow the list")
            yield self._row_list
            yield self._detail
            yield KeyBar()

    def on_mount(self) -> None:
        self._row_list.show(range(len(self._options)), self._at)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "tick" or self._ticked is not None

    def on_input_changed(self, event: Input.Changed) -> None:
        self._row_list.show(best_first(self._options, event.value))

    def on_row_list_moved(self) -> None:
        index = self._row_list.current
        self._detail.show([] if index is None else [para(self._options[index].help)])

    def on_row_list_chosen(self) -> None:
        if self._ticked is None:
            self.action_choose()
        else:
            self.action_tick()

    def action_step(self, rows: int) -> None:
        self._row_list.action_step(rows)

    def action_tick(self) -> None:
        if self._ticked is not None and self._row_list.current is not None:
            self._ticked ^= {self._row_list.current}
            self._ticks_changed = True
            self.query_one(LineBox).select_all()
            self._row_list.refresh()

    def action_choose(self) -> None:
        """Until a tick is changed, Enter takes the row under the cursor too."""
        if self._ticks_changed:
            self.close(sorted(self._ticked or ()))
        elif self._row_list.current is not None:
            self.close(sorted({*(self._ticked or ()), self._row_list.current}))


def choose_command(shell: Shell, title: str, commands: Sequence[Command], *, grouped: bool = False) -> None:
    options = [Option(each.label, each.help, each.group if grouped else "") for each in commands]
    shell.ask(Picker(title, options), lambda indexes: commands[indexes[0]].run())
