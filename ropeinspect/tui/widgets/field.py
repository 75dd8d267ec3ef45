"""One row of a form: the label, the box to type in, the unit, what stands beside it, and its error."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from textual import events
from textual.app import ComposeResult
from textual.content import Content
from textual.geometry import Size
from textual.message import Message
from textual.style import Style
from textual.widget import Widget
from textual.widgets import Input, TextArea

from ropeinspect.tui.blocks import fitted, hanging, wrapped
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.text import ERROR, MUTED, clean, joined, text
from ropeinspect.tui.widgets.line_box import LineBox
from ropeinspect.units import UnitSystem

# The stylesheet places the box by the same figures.
_LABEL, _NUMBER, _SHORT, _NOTE_LINES = 26, 14, 21, 3
_MOST_ECHOED = 3
_LIST = Style.from_meta({"list": True})


class AnswerBox(LineBox):
    """Space, where nothing is being typed, asks for the list of choices."""

    def on_key(self, event: events.Key) -> None:
        field = self.parent
        untouched = self.selected_text == self.value or self.value.rstrip().endswith(",")
        if event.key == "space" and untouched and isinstance(field, Field) and field.has_list:
            event.prevent_default().stop()
            field.post_message(Field.ListWanted(field))

    def on_mouse_up(self) -> None:
        if isinstance(field := self.parent, Field) and field.question.kind in ("choice", "choices"):
            field.post_message(Field.ListWanted(field))


class NoteBox(TextArea):
    """Enter goes on to the next field, so Ctrl+J starts a new line."""

    def on_key(self, event: events.Key) -> None:
        if event.key == "ctrl+j":
            event.prevent_default().stop()
            self.insert("\n")

    def on_paste(self, event: events.Paste) -> None:
        event.text = clean(event.text.replace("\r\n", "\n").replace("\r", "\n"))
        event.stop()


class Field(Widget):
    """It paints its own words round the box: a form of fifty rows stays quick on an old laptop."""

    ALLOW_SELECT = False

    @dataclass
    class Edited(Message):
        field: "Field"

    @dataclass
    class ListWanted(Message):
        field: "Field"

    def __init__(self, question: Question) -> None:
        self.question = question
        self._size_class = _size_class(question)
        super().__init__(classes=self._size_class)
        self.box: AnswerBox | NoteBox = (
            NoteBox(compact=True, highlight_cursor_line=False, placeholder=text(question.hint))
            if question.kind == "note"
            else AnswerBox(question.hint or _hint(question))
        )
        self._unit = self._answer = ""
        self._beside: Sequence[Content] = ()
        self.problem = ""

    def compose(self) -> ComposeResult:
        yield self.box

    @property
    def has_list(self) -> bool:
        return bool(self.question.choices) or self.question.kind == "path"

    @property
    def typed(self) -> str:
        return self.box.text if isinstance(self.box, NoteBox) else self.box.value

    def put(self, typed: str) -> None:
        """Change the text without counting it as an edit."""
        if typed == self.typed:
            return
        with self.box.prevent(Input.Changed, TextArea.Changed):
            if isinstance(self.box, NoteBox):
                self.box.load_text(clean(typed))
            else:
                self.box.value = typed
                self.box.cursor_position = 0

    def annotate(self, units: UnitSystem, beside: Sequence[Content], problem: str) -> None:
        """The first of `beside` always shows, and the rest where there is room."""
        own_unit = re.search(r"""[a-zA-Z"'″%°]""", self.typed)
        answer = self.typed if len(self.typed) > _NUMBER // 2 and self._size_class != "note" else ""
        now = ("" if own_unit else self.question.unit(units), answer, beside, problem)
        if now != (self._unit, self._answer, self._beside, self.problem):
            self._unit, self._answer, self._beside, self.problem = now
            self.set_class(bool(problem), "refused")
            self.refresh(layout=True)

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        self.post_message(self.Edited(self))

    def on_text_area_changed(self, event: TextArea.Changed) -> None:
        event.stop()
        self.post_message(self.Edited(self))

    def on_click(self, event: events.Click) -> None:
        if event.widget is self:
            self.screen.set_focus(self.box)
        if event.style.meta.get("list"):
            self.post_message(self.ListWanted(self))

    def on_descendant_focus(self) -> None:
        self.refresh()

    def on_descendant_blur(self) -> None:
        self.refresh()

    def _lines(self, width: int) -> list[Content]:
        question = self.question
        label = text(question.label, "bold $primary" if self.box is self.screen.focused else "")
        left = wrapped(label + text(" *" if question.required else "", MUTED), _LABEL - 2)
        rows = zip_longest(
            left, self._right(width - _LABEL) + self._echo(width - _LABEL), fillvalue=Content()
        )
        lines = [fitted(words, _LABEL) + rest for words, rest in rows]
        if self.problem:
            lines += hanging(text(" " * (_LABEL - 2) + "! ", f"bold {ERROR}"), text(self.problem, ERROR))(
                width
            )
        return lines

    def _echo(self, width: int) -> list[Content]:
        """An answer that its box cannot hold is repeated underneath, so that it can be checked."""
        answer = text(self._answer, MUTED)
        if answer.cell_length <= {"number": _NUMBER, "short": _SHORT}.get(self._size_class, width - 2):
            return []
        lines = wrapped(answer, width)
        return lines[:_MOST_ECHOED] + [text("…", MUTED)] * (len(lines) > _MOST_ECHOED)

    def _right(self, width: int) -> list[Content]:
        """What is painted behind, beside and under the box."""
        arrow = Content("▼").stylize(MUTED).stylize(_LIST) if self.has_list else Content()
        if self._size_class in ("long", "note"):
            box = [arrow.pad_left(width - 1)] + [Content()] * (_NOTE_LINES - 1) * (self._size_class == "note")
            return box + [each for part in self._beside if part for each in wrapped(part, width)]
        lead = text(" " * _SHORT) + arrow if self._size_class == "short" else text(" " * (_NUMBER + 1))
        lead = fitted(lead + text(self._unit, MUTED), _SHORT + 2)
        beside = joined(*self._beside, by=" · ")
        if beside.cell_length > width - lead.cell_length:
            beside = joined(*self._beside[:1])
        return hanging(lead, beside)(width) or [lead]

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._lines(width))

    def render(self) -> Content:
        return Content("\n").join(self._lines(self.size.width))


def _size_class(question: Question) -> str:
    if question.kind in ("choice", "choices"):
        longest = max((len(choice.label) for choice in question.choices), default=0)
        return "long" if question.wide or longest >= _SHORT - 1 else "short"
    return {"note": "note", "text": "long", "path": "long"}.get(question.kind, "number")


def _hint(question: Question) -> str:
    if question.kind == "date":
        return "yyyy-mm-dd"
    listed = " / ".join(choice.label for choice in question.choices)
    # A lone choice would pass for an answer that is already given.
    return listed if len(question.choices) != 1 and len(listed) < _SHORT - 1 else "Space for the list"
