"""A form's fields. A section that repeats has one set of them, which is refilled for each of its pages."""

from collections.abc import Callable, Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widget import Widget
from textual.widgets import Button

from ropeinspect.tui.blocks import heading
from ropeinspect.tui.questions.answers import FormPage, Section
from ropeinspect.tui.text import line
from ropeinspect.tui.widgets.field import AnswerBox, Field, NoteBox
from ropeinspect.tui.widgets.page import Page


class FieldList(VerticalScroll, can_focus=False):
    def __init__(self, sections: Sequence[Section], save_label: str) -> None:
        super().__init__()
        self._fields = {section.title: [Field(q) for q in section.questions] for section in sections}
        self._headings = {
            field: Page([heading(field.question.heading)])
            for fields in self._fields.values()
            for field in fields
            if field.question.heading
        }
        self._button = Button(line(save_label), compact=True)
        self.closing = Page()
        self.open_fields: list[Field] = []
        self.show_extras = False

    def compose(self) -> ComposeResult:
        for fields in self._fields.values():
            for field in fields:
                if field in self._headings:
                    yield self._headings[field]
                yield field
        yield self._button
        yield self.closing

    @property
    def focused(self) -> Field | None:
        return next((field for field in self.open_fields if field.box is self.screen.focused), None)

    def open(self, page: FormPage, *, last: bool) -> None:
        self.open_fields = self._fields[page.section.title]
        for fields in self._fields.values():
            for field in fields:
                if fields is self.open_fields:
                    field.put(page.answers.get(field.question.key, ""))
                wanted = self.show_extras or bool(field.typed) or not field.question.extra
                field.display = fields is self.open_fields and wanted
        self._show_headings()
        self._button.display = last

    def _show_headings(self) -> None:
        """Each stands only while a field of its group does."""
        for fields in self._fields.values():
            title = None
            for field in fields:
                if field in self._headings:
                    title = self._headings[field]
                    title.display = False
                if title and field.display:
                    title.display = True

    def reveal(self, wanted: Callable[[Field], bool]) -> None:
        if hidden := [field for field in self.open_fields if not field.display and wanted(field)]:
            for field in hidden:
                field.display = True
            self._show_headings()

    def _stops(self) -> list[Widget]:
        boxes: list[Widget] = [field.box for field in self.open_fields if field.display]
        return [*boxes, self._button] if self._button.display else boxes

    def _focus(self, stop: Widget) -> None:
        self.screen.set_focus(stop, scroll_visible=False)
        if isinstance(stop, AnswerBox):
            stop.select_all()
        self.call_after_refresh(self._bring_into_view)

    def _bring_into_view(self) -> None:
        if self.screen.focused in self._stops()[:1]:
            self.scroll_home(animate=False, immediate=True)
        else:
            self.scroll_to_widget(self.focused or self._button, animate=False, immediate=True)

    def on_resize(self) -> None:
        self._bring_into_view()

    def go_to(self, key: str) -> None:
        """To that field if it is shown, or else to the first."""
        boxes = [field.box for field in self.open_fields if field.display and field.question.key == key]
        if stops := boxes or self._stops():
            self._focus(stops[0])

    def go_to_last(self) -> None:
        self._focus(self._stops()[-1])

    def step(self, by: int) -> bool:
        """False at the end of the page."""
        stops, now = self._stops(), self.screen.focused
        index = stops.index(now) + by if now in stops and now else 0
        if 0 <= index < len(stops):
            self._focus(stops[index])
        return 0 <= index < len(stops)

    def move_in_note(self, by: int) -> bool:
        """Moves the cursor by a line inside a note, if there is one that way."""
        box = self.screen.focused
        if not isinstance(box, NoteBox):
            return False
        at_edge = box.navigator.is_last_wrapped_line if by > 0 else box.navigator.is_first_wrapped_line
        if at_edge(box.cursor_location):
            return False
        (box.action_cursor_down if by > 0 else box.action_cursor_up)()
        return True
