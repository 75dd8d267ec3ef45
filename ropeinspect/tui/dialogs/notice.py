"""A dialog that says something and may offer a few answers."""

from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.widgets import Button

from ropeinspect.tui.blocks import Block
from ropeinspect.tui.dialogs.base import Dialog
from ropeinspect.tui.text import line
from ropeinspect.tui.widgets.page import Page


class Answer(NamedTuple):
    key: str
    """The letter that gives it, and the dialog's result."""
    label: str


class Notice(Dialog[str]):
    """Enter gives the first answer, so put the safe one there."""

    AUTO_FOCUS = "Button"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape,f1", "close"),
        Binding("left", "app.focus_previous"),
        Binding("right", "app.focus_next"),
        Binding("up", "roll(-1)"),
        Binding("down", "roll(1)"),
        Binding("pageup", "roll(-12)"),
        Binding("pagedown", "roll(12)"),
    ]

    def __init__(self, title: str, blocks: Sequence[Block], answers: Sequence[Answer] = ()) -> None:
        super().__init__()
        self._heading = title
        self._blocks = blocks
        self._answers = answers or (Answer("c", "Close"),)

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title = line(self._heading)
            with VerticalScroll(can_focus=False):
                yield Page(self._blocks)
            with Horizontal(classes="buttons"):
                for key, label in self._answers:
                    at = label.lower().index(key)
                    yield Button(line(label).stylize("underline", at, at + 1), name=key, compact=True)

    def action_roll(self, lines: int) -> None:
        self.query_one(VerticalScroll).scroll_relative(y=lines, animate=False, immediate=True)

    def on_key(self, event: events.Key) -> None:
        if any(event.key == answer.key for answer in self._answers):
            event.stop()
            self.close(event.key)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        self.close(event.button.name)
