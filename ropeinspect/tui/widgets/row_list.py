"""A list with columns and a cursor. Only the rows in view are ever drawn, so its length costs nothing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from textual import events
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.geometry import Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip
from textual.visual import Visual

from ropeinspect.tui.blocks import fitted
from ropeinspect.tui.names import shortened
from ropeinspect.tui.text import KEY, MUTED, line, text

Row = TypeVar("Row")
_POINTER = "► "


class Column(NamedTuple, Generic[Row]):
    title: str
    width: int
    cell: Callable[[Row], Content]
    grow: int = 0
    """Its share of the width that is left over."""
    right: bool = False
    needs: int = 0
    """It is left out of a list narrower than this."""
    until: int = 10_000
    """And out of one as wide as this."""
    wants: int = 0
    """The width that shows every cell whole. Spare width goes to these first, from the left."""
    is_name: bool = False
    """It is shortened in the middle, once it has borrowed the room that a name to its right leaves."""


class RowList(ScrollView, Generic[Row], can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "step(-1)", show=False),
        Binding("down", "step(1)", show=False),
        Binding("pageup", "page(-1)", show=False),
        Binding("pagedown", "page(1)", show=False),
        Binding("home", "step(-1000000000)", show=False),
        Binding("end", "step(1000000000)", show=False),
        Binding("enter", "choose", show=False),
    ]
    ALLOW_SELECT = False

    @dataclass
    class Moved(Message):
        """The cursor is on another row."""

    @dataclass
    class Chosen(Message):
        row: Any

    @dataclass
    class HeadingClicked(Message):
        title: str

    def __init__(self, columns: Sequence[Column[Row]]) -> None:
        super().__init__()
        self.columns = columns
        self.rows: Sequence[Row] = ()
        self.cursor = 0
        self.empty = ""
        self.sorted_by = ""

    @property
    def _top(self) -> int:
        """The lines that the headings take."""
        return int(any(column.title for column in self.columns))

    @property
    def _gutter(self) -> int:
        return 1 if self.size.width < 100 else 2

    @property
    def current(self) -> Row | None:
        return self.rows[self.cursor] if self.rows else None

    def show(self, rows: Sequence[Row], cursor: int = 0) -> None:
        self.rows = rows
        self.virtual_size = Size(1, max(len(rows), 1) + self._top)
        self.move_to(cursor)
        self.call_after_refresh(self._keep_cursor_in_view)

    def move_to(self, cursor: int) -> None:
        self.cursor = max(min(cursor, len(self.rows) - 1), 0)
        self._keep_cursor_in_view()
        self.refresh()
        self.post_message(self.Moved())

    def _keep_cursor_in_view(self) -> None:
        in_view = self.size.height - self._top
        if in_view > 0:
            first = min(max(self.scroll_offset.y, self.cursor - in_view + 1), self.cursor)
            self.scroll_to(y=first, animate=False, immediate=True)

    def on_resize(self) -> None:
        self._keep_cursor_in_view()

    def action_step(self, rows: int) -> None:
        self.move_to(self.cursor + rows)

    def action_page(self, pages: int) -> None:
        self.action_step(pages * max(self.size.height - 2, 1))

    def action_choose(self) -> None:
        if self.rows:
            self.post_message(self.Chosen(self.rows[self.cursor]))

    def on_click(self, event: events.Click) -> None:
        """The first click on a row moves the cursor, and the second chooses."""
        offset = event.get_content_offset(self)
        if offset is None:
            return
        if offset.y < self._top:
            edge = 2
            for column, width in self._widths():
                if edge <= offset.x < (edge := edge + width + self._gutter):
                    self.post_message(self.HeadingClicked(column.title))
        elif (index := offset.y - self._top + self.scroll_offset.y) < len(self.rows):
            again = index == self.cursor
            self.move_to(index)
            if again:
                self.action_choose()

    def _widths(self) -> list[tuple[Column[Row], int]]:
        shown = [column for column in self.columns if column.needs <= self.size.width < column.until]
        spare = (
            self.scrollable_content_region.width
            - len(_POINTER)
            + self._gutter
            - 1
            - sum(column.width + self._gutter for column in shown)
        )
        for n, column in enumerate(shown):
            given = max(min(column.wants - column.width, spare), 0)
            shown[n], spare = column._replace(width=column.width + given), spare - given
        shares = sum(column.grow for column in shown)
        widths = []
        for column in shown:
            extra = spare * column.grow // shares if column.grow else 0
            spare, shares = spare - extra, shares - column.grow
            widths.append((column, max(column.width + extra, 1)))
        return widths

    def _cells(self, cell: Callable[[Column[Row]], Content]) -> Content:
        cells: list[Content] = []
        shown = [(column, width, cell(column)) for column, width in self._widths()]
        lent = 0
        for n, (column, own_width, content) in enumerate(shown):
            width, lent = own_width - lent, 0
            if width < 0:  # it is empty, and the name before it has taken its place
                continue
            if column.is_name and n + 1 < len(shown) and shown[n + 1][0].is_name:
                _, room, neighbour = shown[n + 1]
                wanted = max(min(content.cell_length - width, room - neighbour.cell_length), 0)
                lent = wanted if neighbour else room + self._gutter
            words = shortened(content, width + lent) if column.is_name else content
            cells.append(fitted(words, width + lent, right=column.right))
        return Content(" " * self._gutter).join(cells)

    def _heading(self, column: Column[Row]) -> Content:
        return line(column.title, "bold underline" if column.title == self.sorted_by else f"bold {MUTED}")

    def _line(self, y: int, width: int) -> Content:
        index = y - self._top + self.scroll_offset.y
        if y < self._top:
            return fitted("  " + self._cells(self._heading), width).stylize_before("on $surface")
        if index >= len(self.rows):
            return line(f"  {self.empty}" if index == 0 else "", MUTED)
        cells = self._cells(lambda column: column.cell(self.rows[index]))
        if index != self.cursor:
            return "  " + cells
        return fitted(text(_POINTER, KEY) + cells, width).stylize_before("on $cursor")

    def render_line(self, y: int) -> Strip:
        width = self.scrollable_content_region.width
        content = fitted(self._line(y, width), width)
        return Visual.to_strips(self, content, width, 1, self.visual_style, apply_selection=False, pad=True)[
            0
        ]
