"""A list to choose from, narrowed by typing."""

from collections.abc import Collection, Sequence
from typing import ClassVar, NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import Input, OptionList

from ropeinspect.tui.blocks import fitted, para
from ropeinspect.tui.dialogs.base import Dialog
from ropeinspect.tui.shell import Command, Shell
from ropeinspect.tui.text import MUTED, line
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.line_box import LineBox
from ropeinspect.tui.widgets.page import Page

_WIDEST_LABEL = 46
_WIDEST_ROW = 70
"""What a label and its group may take of a window 80 wide."""
STEP_KEYS = (
    Binding("up", "step(-1)", priority=True),
    Binding("down", "step(1)", priority=True),
    Binding("pageup", "step(-10)", priority=True),
    Binding("pagedown", "step(10)", priority=True),
)
"""They move through a list while the box above it keeps the focus."""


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
        *STEP_KEYS,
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
        self._grouped = max((len(option.group) for option in options), default=0)
        widest = _WIDEST_ROW - self._grouped if self._grouped else _WIDEST_LABEL
        self._label_width = min(
            max((line(option.label).cell_length for option in options), default=0), widest
        )
        self._shown: Sequence[int] = range(len(options))
        self._list = OptionList(markup=False, compact=True)
        self._list.can_focus = False
        self._detail = Page(id="detail")

    @property
    def _current(self) -> int | None:
        return None if self._list.highlighted is None else self._shown[self._list.highlighted]

    def _prompt(self, index: int) -> Content:
        """Its label, and then its group or else the start of its help."""
        label, words, group = self._options[index]
        box = "" if self._ticked is None else "[x] " if index in self._ticked else "[ ] "
        aside = group if self._grouped else words
        if not aside:
            return line(f" {box}{label}")
        return line(f" {box}") + fitted(line(label), self._label_width) + line(f"  {aside}", "dim")

    def _show(self, shown: Sequence[int], at: int | None) -> None:
        self._shown = shown
        self._list.set_options(map(self._prompt, shown))
        self._list.highlighted = at if shown else None
        self.on_option_list_option_highlighted()

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title = line(self._heading)
            dialog.styles.height = len(self._options) + 9
            yield (LineBox if self._ticked is None else _TickingBox)("Type to narrow the list")
            yield self._list
            yield self._detail
            yield KeyBar()

    def on_mount(self) -> None:
        self._show(self._shown, self._at)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "tick" or self._ticked is not None

    def on_input_changed(self, event: Input.Changed) -> None:
        self._show(best_first(self._options, event.value), 0)

    def on_option_list_option_highlighted(self) -> None:
        index = self._current
        self._detail.show(
            [para("Nothing matches.", MUTED) if index is None else para(self._options[index].help)]
        )

    def on_option_list_option_selected(self) -> None:
        if self._ticked is None:
            self.action_choose()
        else:
            self.action_tick()

    def action_step(self, rows: int) -> None:
        if self._list.highlighted is not None:
            self._list.highlighted = max(self._list.highlighted + rows, 0)

    def action_tick(self) -> None:
        if self._ticked is not None and (index := self._current) is not None:
            self._ticked ^= {index}
            self._ticks_changed = True
            self.query_one(LineBox).select_all()
            self._list.replace_option_prompt_at_index(self._shown.index(index), self._prompt(index))

    def action_choose(self) -> None:
        """Until a tick is changed, Enter takes the row under the cursor too."""
        if self._ticks_changed:
            self.close(sorted(self._ticked or ()))
        elif self._current is not None:
            self.close(sorted({*(self._ticked or ()), self._current}))


def choose_command(shell: Shell, title: str, commands: Sequence[Command], *, grouped: bool = False) -> None:
    options = [Option(each.label, each.help, each.group if grouped else "") for each in commands]
    shell.ask(Picker(title, options), lambda indexes: commands[indexes[0]].run())
