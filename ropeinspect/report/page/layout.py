"""Arranging things on a page: stacks, columns, panels, headings, labelled facts and signature lines."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from reportlab.platypus import Flowable, KeepTogether

from ropeinspect.report.page.styles import (
    BLACK,
    BODY,
    CELL,
    HAIRLINE,
    HEADING,
    LABEL,
    LINE,
    SHADE,
    SMALL,
    TITLE,
    Style,
)
from ropeinspect.report.page.table import Column, Table
from ropeinspect.report.page.text import Block, PdfCanvas, Text, draw_lines, draw_text, height_of

_ENDLESS = 1e6
"""A height to offer when measuring."""
_LEAST_ENDING, _MOST_ENDING = 130.0, 380.0

Fact = tuple[str, str]


class Stack(Block):
    """Flowables one under another, never split. With a `border` or a `shade` it is a panel."""

    def __init__(
        self, items: Iterable[Flowable], *, inset: float = 0, border: float = 0, shade: float | None = None
    ) -> None:
        super().__init__()
        self.items, self.inset, self.border, self.shade = list(items), inset, border, shade

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self._heights = [item.wrapOn(self.canv, aW - 2 * self.inset, _ENDLESS)[1] for item in self.items]
        self._gaps = [0.0] + [max(a.getSpaceAfter(), b.getSpaceBefore()) for a, b in pairwise(self.items)]
        self.width, self.height = aW, sum(self._heights) + sum(self._gaps) + 2 * self.inset
        return self.width, self.height

    def draw(self) -> None:
        canvas = self.canv
        if self.border or self.shade is not None:
            canvas.saveState()
            canvas.setFillGray(self.shade or BLACK)
            canvas.setStrokeGray(BLACK)
            canvas.setLineWidth(self.border)
            half = self.border / 2
            size = (self.width - self.border, self.height - self.border)
            canvas.rect(half, half, *size, stroke=int(self.border > 0), fill=int(self.shade is not None))
            canvas.restoreState()
        y = self.height - self.inset
        for item, height, gap in zip(self.items, self._heights, self._gaps, strict=False):
            y -= gap + height
            item.drawOn(canvas, self.inset, y)

    def spaced(self, before: float, after: float = 0) -> "Stack":
        self.spaceBefore, self.spaceAfter = before, after
        return self


class Beside(Block):
    """Flowables side by side, tops level (or middles), in equal columns or by `shares`."""

    def __init__(
        self,
        items: Sequence[Flowable],
        shares: Sequence[float] = (),
        *,
        gap: float = 14,
        middle: bool = False,
        ruled: bool = False,
    ) -> None:
        super().__init__()
        self.items, self.shares = items, shares or [1] * len(items)
        self.gap, self.middle, self.ruled = gap, middle, ruled

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        scale = (aW - self.gap * (len(self.shares) - 1)) / sum(self.shares)
        self._widths = [share * scale for share in self.shares]
        pairs = zip(self.items, self._widths, strict=False)
        self._heights = [item.wrapOn(self.canv, width, _ENDLESS)[1] for item, width in pairs]
        self.width, self.height = aW, max(self._heights)
        return self.width, self.height

    def draw(self) -> None:
        left = 0.0
        for item, width, height in zip(self.items, self._widths, self._heights, strict=False):
            item.drawOn(self.canv, left, (self.height - height) / (2 if self.middle else 1))
            if self.ruled and left:
                self.canv.setLineWidth(HAIRLINE)
                self.canv.line(left - self.gap / 2, 0, left - self.gap / 2, self.height)
            left += width + self.gap


class Heading(Block):
    """A heading with a rule under it and, at the right, a quiet remark."""

    def __init__(self, title: str, remark: str = "", style: Style = HEADING) -> None:
        super().__init__()
        self.title, self.remark, self.style = title, remark, style
        self.spaceBefore, self.spaceAfter = style.before, 2

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self._lines = Text(self.title, style=self.style).lines(self.canv.fonts, aW)
        self.width, self.height = aW, height_of(self._lines) + 1.5
        return self.width, self.height

    def draw(self) -> None:
        canvas = self.canv
        draw_lines(canvas, self._lines, 0, self.height, self.width)
        left = self._lines[-1].width + 12
        if self.remark:
            remark = Text(self.remark, style=SMALL.right, most_lines=1)
            draw_text(canvas, remark, left, SMALL.leading + 2.5, self.width - left)
        canvas.setLineWidth(LINE)
        canvas.line(0, 0, self.width, 0)


class WritingLine(Block):
    """A line to write on, with its label underneath and any words that are known already above it."""

    def __init__(self, label: str, filled: str = "", room: float = 22, most_lines: int = 1) -> None:
        super().__init__()
        self.label, self.room = label, room
        self.filled = Text(filled, style=CELL, most_lines=most_lines)

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self._lines = self.filled.lines(self.canv.fonts, aW)
        self.width, self.height = aW, max(self.room, height_of(self._lines) + 1) + SMALL.leading + 1
        return self.width, self.height

    def draw(self) -> None:
        canvas, y = self.canv, SMALL.leading + 1
        draw_lines(canvas, self._lines, 0, y + height_of(self._lines) + 1, self.width)
        draw_text(canvas, Text(self.label, style=SMALL, most_lines=1), 0, y - 1, self.width)
        canvas.setLineWidth(HAIRLINE)
        canvas.line(0, y, self.width, y)


def signature(role: str, name: str = "") -> Flowable:
    lines = [WritingLine(f"{role}: name and rank", name), WritingLine("Signature"), WritingLine("Date")]
    return Beside(lines, (5, 5, 2.2))


def officer_and_master() -> Flowable:
    """Return two signatures abreast, for a page that lies on its side."""
    return Stack([Beside([signature("Responsible officer"), signature("Master")], gap=24)]).spaced(4)


def notice_panel(texts: Iterable[Text], before: float = 6) -> Flowable:
    return Stack(texts, inset=6, shade=SHADE).spaced(before)


def title_block(title: str, subtitle: str) -> Flowable:
    return Stack([Text(title, style=TITLE), Text(subtitle, style=BODY.muted, most_lines=3)]).spaced(0, 8)


class _Opening(Block):
    """A heading with the start of what it heads, so that it never stands alone at the foot of a page."""

    def __init__(self, heading: Stack, first: Flowable) -> None:
        super().__init__()
        self.heading, self.first = heading, first
        self.spaceBefore, self.spaceAfter = HEADING.before, first.getSpaceAfter()

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self._above = self.heading.wrapOn(self.canv, aW, aH)[1] + max(self.first.getSpaceBefore(), 2)
        self.width, self.height = aW, self._above + self.first.wrapOn(self.canv, aW, aH - self._above)[1]
        return self.width, self.height

    def split(self, aW: float, aH: float) -> list[Flowable]:
        self.wrap(aW, aH)
        parts = self.first.splitOn(self.canv, aW, aH - self._above)
        return [_Opening(self.heading, parts[0]), *parts[1:]] if parts else []

    def draw(self) -> None:
        self.heading.drawOn(self.canv, 0, self.height - self.heading.height)
        self.first.drawOn(self.canv, 0, 0)


def section(
    title: str, body: Sequence[Flowable], remark: str = "", lead: Text | None = None
) -> list[Flowable]:
    """Nothing at all, if there is no body. `lead` is a few lines that stay with the heading."""
    if body and isinstance(body[0], Table):
        body[0].continued = f"{title}, continued"
    heading = Stack([Heading(title, remark), *([lead] if lead else [])])
    return [_Opening(heading, body[0]), *body[1:]] if body else []


def with_whole_ending(flowables: Sequence[Flowable], canvas: PdfCanvas, width: float) -> list[Flowable]:
    """Keeps the last few together, so that no scrap is left on a page of its own."""
    start, height = len(flowables), 0.0
    while start and height < _LEAST_ENDING:
        height += flowables[start - 1].wrapOn(canvas, width, _MOST_ENDING)[1]
        if height > _MOST_ENDING:
            break
        start -= 1
    return [*flowables[:start], *([KeepTogether(list(flowables[start:]))] if flowables[start:] else [])]


class OnePage(Block):
    """Takes the first of several layouts that fits on the page. If none does, the last runs on."""

    def __init__(self, layouts: Sequence[Callable[[], list[Flowable]]]) -> None:
        super().__init__()
        self.layouts = layouts

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return aW, aH + 1

    def split(self, aW: float, aH: float) -> list[Flowable]:
        for layout in self.layouts:
            page = Stack(layout())
            if page.wrapOn(self.canv, aW, aH)[1] <= aH:
                return [page]
        return self.layouts[-1]()


def labelled(label: str, value: str, style: Style = BODY, most_lines: int | None = None) -> list[Text]:
    """A small capital label over its value."""
    return [Text(label.upper(), style=LABEL), Text(value, style=style, most_lines=most_lines)]


def facts(pairs: Iterable[Fact], across: int = 2) -> list[Flowable]:
    """Names and values, several pairs to a line. Those with no value are left out."""
    cells = [cell for name, value in pairs if value for cell in (Text(name, style=CELL.muted), value)]
    cells += [""] * (-len(cells) % (2 * across))
    rows = [cells[n : n + 2 * across] for n in range(0, len(cells), 2 * across)]
    columns = [Column("", 1), Column("", 1 if across > 1 else 3.35)] * across
    return [Table(columns, rows, padding=2)] if rows else []
