"""A table that runs over any number of pages in linear time, repeats its headings and splits tall rows.

reportlab's own measures every remaining row again for each page.
"""

from collections import deque
from collections.abc import Collection, Iterable, Sequence
from typing import Literal, NamedTuple

from reportlab.platypus import Flowable

from ropeinspect.report.page.styles import BLACK, CELL, DARK_SHADE, HAIRLINE, LABEL, LINE, RULE, SHADE
from ropeinspect.report.page.text import Block, Line, Text, draw_lines, height_of, lines_within

Cell = str | Text | Sequence[Text]

GUTTER = 7.0
_TALL = 120.0
"""A row taller than this may be split between pages."""
_SCRAP = 24.0
"""Rows that come to less than this are not left on a page of their own."""


class Column(NamedTuple):
    heading: str
    share: float
    """Its width, against the other columns' shares."""
    align: Literal["left", "centre", "right"] = "left"


class Row(NamedTuple):
    """With fewer cells than columns, the last cell runs to the right edge."""

    cells: Sequence[Cell]
    shaded: bool = False
    joined: bool = False
    """No rule parts it from the row above."""
    leads: bool = False
    """It never ends a page."""
    least_height: float = 0
    shaded_cells: Collection[int] = ()
    """Counted from 0."""


class _SetRow(NamedTuple):
    row: Row
    cells: list[list[Line]]
    height: float


def _height(rows: Iterable[_SetRow]) -> float:
    return sum(row.height for row in rows)


class Table(Block):
    """`boxed` rules the columns too, as on a form. `closed` rules off the last row."""

    def __init__(
        self,
        columns: Sequence[Column],
        rows: Iterable[Row | Sequence[Cell]],
        *,
        padding: float = 2.6,
        boxed: bool = False,
        closed: bool = True,
    ) -> None:
        super().__init__()
        self.columns, self.padding, self.boxed, self.closed = columns, padding, boxed, closed
        self.continued = ""
        """Stands over the headings on each page after the first."""
        self.spaceAfter = 3
        self._waiting = iter(rows)
        self._set: deque[_SetRow] = deque()
        self._head: list[_SetRow] = []

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        """Sets only as many rows as it takes to know whether all of them fit."""
        self.width = aW
        if not self._head and any(column.heading for column in self.columns):
            style = LABEL._replace(grey=BLACK, tracking=0)
            headings = [Text(c.heading, style=style._replace(align=c.align)) for c in self.columns]
            self._head = [self._measured(Row(headings))]
        self.height = _height((*self._head, *self._set))
        while self.height <= aH + _SCRAP and (row := next(self._waiting, None)) is not None:
            self._set.append(self._measured(row if isinstance(row, Row) else Row(row)))
            self.height += self._set[-1].height
        return self.width, self.height

    def split(self, aW: float, aH: float) -> list[Flowable]:
        self.wrap(aW, aH)
        room, rest = aH - _height(self._head), self._set.copy()
        taken: list[_SetRow] = []
        while rest and rest[0].height <= room:
            taken.append(rest.popleft())
            room -= taken[-1].height
        if rest and rest[0].height > _TALL and room > 4 * CELL.leading:
            upper, rest[0] = self._parted(rest[0], room)
            taken.append(upper)
        else:
            while taken and rest and (taken[-1].row.leads or _height(rest) < _SCRAP):
                rest.appendleft(taken.pop())
        if _height(taken) < _SCRAP:
            return []
        later = self._part(rest, self._waiting)
        if self.continued:
            title = Text(self.continued, style=CELL.strong, most_lines=1)
            later._head = [self._measured(Row([title])), *self._head]
        return [self._part(taken, ()), later]

    def draw(self) -> None:
        canvas, top = self.canv, self.height
        rules = []
        for n, (row, cells, height) in enumerate((*self._head, *self._set)):
            if row.shaded:
                canvas.setFillGray(SHADE)
                canvas.rect(0, top - height, self.width, height, stroke=0, fill=1)
            for column, ((left, width), lines) in enumerate(zip(self._spans(len(cells)), cells, strict=True)):
                if column in row.shaded_cells:
                    canvas.setFillGray(DARK_SHADE)
                    canvas.rect(left - GUTTER / 2, top - height, width + GUTTER, height, stroke=0, fill=1)
                draw_lines(canvas, lines, left, top - self.padding, width)
                if self.boxed:
                    rules.append((left - GUTTER / 2, top, left - GUTTER / 2, top - height))
            if n > len(self._head) and not row.joined:
                rules.append((0, top, self.width, top))
            top -= height
        if self.closed:
            rules.append((0, 0, self.width, 0))
        if self.boxed:
            rules += [(self.width, 0, self.width, self.height), (0, self.height, self.width, self.height)]
        canvas.setStrokeGray(BLACK if self.boxed else RULE)
        canvas.setLineWidth(HAIRLINE)
        canvas.lines(rules)
        if self._head:
            canvas.setStrokeGray(BLACK)
            canvas.setLineWidth(LINE)
            under = self.height - _height(self._head)
            canvas.line(0, under, self.width, under)

    def _spans(self, count: int) -> list[tuple[float, float]]:
        """The left edge and the width of the text in each of a row's cells."""
        scale = self.width / sum(column.share for column in self.columns)
        spans, left = [], 0.0
        for n, column in enumerate(self.columns[:count], 1):
            width = self.width - left if n == count else column.share * scale
            spans.append((left + GUTTER / 2, width - GUTTER))
            left += width
        return spans

    def _measured(self, row: Row) -> _SetRow:
        cells = []
        for cell, column, (_, width) in zip(
            row.cells, self.columns, self._spans(len(row.cells)), strict=False
        ):
            if isinstance(cell, str):
                cell = Text(cell, style=CELL._replace(align=column.align))
            texts = [cell] if isinstance(cell, Text) else cell
            cells.append([line for text in texts for line in text.lines(self.canv.fonts, width)])
        return self._sized(row, cells)

    def _sized(self, row: Row, cells: list[list[Line]]) -> _SetRow:
        return _SetRow(row, cells, max(max(map(height_of, cells)) + 2 * self.padding, row.least_height))

    def _parted(self, whole: _SetRow, room: float) -> tuple[_SetRow, _SetRow]:
        counts = [lines_within(lines, room - 2 * self.padding) for lines in whole.cells]
        pairs = list(zip(whole.cells, counts, strict=True))
        row = whole.row._replace(least_height=0)
        return (
            self._sized(row, [lines[:count] for lines, count in pairs]),
            self._sized(row, [lines[count:] for lines, count in pairs]),
        )

    def _part(self, rows: Iterable[_SetRow], waiting: Iterable[Row | Sequence[Cell]]) -> "Table":
        part = Table(self.columns, waiting, padding=self.padding, boxed=self.boxed, closed=self.closed)
        part._head, part._set = self._head, deque(rows)
        return part
