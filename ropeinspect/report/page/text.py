"""The one gateway for text. It knows no markup, so whatever anyone typed prints as typed.

Never use reportlab's `Paragraph`: it drops `<aft>`, raises on `d <limit` and embeds files named in tags.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from ropeinspect.report.page.fonts import Fonts
from ropeinspect.report.page.styles import BODY, CONDENSED, Style

# A word with the spaces after it. A number keeps its unit on the same line.
_WORD = re.compile(r"(?:\d (?=(?:mm|m|in|ft|kN|t|lbf|MPa|psi)\b)|[^ ])+ *| +")
_LINE_END = re.compile("\r\n|[\n\r\v\f\x85\u2028\u2029]")


class Span(NamedTuple):
    """Words in a style of their own inside a `Text`."""

    text: str
    style: Style


class Run(NamedTuple):
    text: str
    font: str
    style: Style
    width: float


class Line(NamedTuple):
    runs: list[Run]
    style: Style

    @property
    def width(self) -> float:
        return sum(run.width for run in self.runs)


class PdfCanvas(Canvas):
    """A canvas that carries its document's fonts."""

    fonts: Fonts


class Block(Flowable):
    """A flowable that is laid out on a `PdfCanvas`."""

    canv: PdfCanvas


class Text(Block):
    """A paragraph. Line breaks and spaces are kept. Beyond `most_lines` it ends in an ellipsis."""

    def __init__(self, *parts: str | Span, style: Style = BODY, most_lines: int | None = None) -> None:
        super().__init__()
        self.spans = [Span(part, style) if isinstance(part, str) else part for part in parts]
        self.style = style
        self.most_lines = most_lines
        self.spaceBefore, self.spaceAfter = style.before, style.after
        self.was_cut = False

    def lines(self, fonts: Fonts, width: float) -> list[Line]:
        lines: list[Line] = []
        for runs in _broken(self.spans, fonts, width):
            if len(lines) == self.most_lines:
                lines[-1] = _with_ellipsis(lines[-1], fonts, width)
                self.was_cut = True
                break
            lines.append(Line(runs, self.style))
        return lines

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self._set = _SetLines(self.lines(self.canv.fonts, aW))
        self.width, self.height = self._set.wrap(aW, aH)
        return self.width, self.height

    def split(self, aW: float, aH: float) -> list[Flowable]:
        self.wrap(aW, aH)
        parts = self._set.split(aW, aH)
        if parts:
            parts[0].spaceBefore, parts[1].spaceAfter = self.spaceBefore, self.spaceAfter
        return parts

    def draw(self) -> None:
        draw_lines(self.canv, self._set.lines, 0, self.height, self.width)


class _SetLines(Block):
    """Lines already broken, so that a long note is measured once however many pages it takes."""

    def __init__(self, lines: list[Line]) -> None:
        super().__init__()
        self.lines = lines

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self.width, self.height = aW, height_of(self.lines)
        return self.width, self.height

    def split(self, aW: float, aH: float) -> list[Flowable]:
        count = min(lines_within(self.lines, aH), len(self.lines) - 2)  # no line is left alone
        return [_SetLines(self.lines[:count]), _SetLines(self.lines[count:])] if count >= 2 else []

    def draw(self) -> None:
        draw_lines(self.canv, self.lines, 0, self.height, self.width)


def height_of(lines: Sequence[Line]) -> float:
    return sum(line.style.leading for line in lines)


def lines_within(lines: Sequence[Line], height: float) -> int:
    for count, line in enumerate(lines):
        height -= line.style.leading
        if height < 0:
            return count
    return len(lines)


def draw_lines(canvas: PdfCanvas, lines: Sequence[Line], left: float, top: float, width: float) -> None:
    if not any(line.runs for line in lines):
        return
    canvas.saveState()
    pen: Any = canvas.beginText()
    pen.setHorizScale(100 * CONDENSED)
    current = None
    for line in lines:
        style = line.style
        indent = 0 if style.align == "left" else (width - line.width) / (2 if style.align == "centre" else 1)
        pen.setTextOrigin(left + indent, top - style.leading / 2 - 0.35 * style.size)
        for run in line.runs:
            if (run.font, run.style) != current:
                current = (run.font, run.style)
                pen.setFont(run.font, run.style.size)
                pen.setFillGray(run.style.grey)
                pen.setCharSpace(run.style.tracking)
            pen.textOut(run.text)
        top -= style.leading
    canvas.drawText(pen)
    canvas.restoreState()


def draw_text(canvas: PdfCanvas, text: Text, left: float, top: float, width: float) -> float:
    """Put text at a place on the page. Returns the height that it took."""
    lines = text.lines(canvas.fonts, width)
    draw_lines(canvas, lines, left, top, width)
    return height_of(lines)


def _run(text: str, font: str, style: Style, fonts: Fonts) -> Run:
    width = (fonts.ems(font, text) * style.size + len(text) * style.tracking) * CONDENSED
    return Run(text, font, style, width)


def _pieces(spans: Sequence[Span], fonts: Fonts, width: float) -> Iterator[list[Run] | None]:
    """Each word, or each letter of a word that is wider than the line. None ends a line."""
    for text, style in spans:
        for n, typed in enumerate(_LINE_END.split(text.expandtabs(4))):
            if n:
                yield None
            for word in _WORD.findall(typed):
                runs = [_run(part, font, style, fonts) for font, part in fonts.runs(word, style.bold)]
                if _fits(runs, fonts, width):
                    yield runs
                else:
                    yield from ([_run(c, run.font, style, fonts)] for run in runs for c in run.text)


def _broken(spans: Sequence[Span], fonts: Fonts, width: float) -> Iterator[list[Run]]:
    line: list[Run] = []
    used = 0.0
    for piece in _pieces(spans, fonts, width):
        wide = sum(run.width for run in piece or ())
        if piece is None or (line and not _fits(piece, fonts, width - used)):
            yield _trimmed(line, fonts)
            line, used = [], 0
        for run in piece or ():
            if line and line[-1][1:3] == run[1:3]:
                line[-1] = Run(line[-1].text + run.text, run.font, run.style, line[-1].width + run.width)
            else:
                line.append(run)
        used += wide
    if line:
        yield _trimmed(line, fonts)


def _fits(runs: list[Run], fonts: Fonts, room: float) -> bool:
    """Spaces at the end may hang over."""
    return sum(r.width for r in runs) <= room or sum(r.width for r in _trimmed(runs, fonts)) <= room


def _trimmed(runs: list[Run], fonts: Fonts) -> list[Run]:
    if not runs or not runs[-1].text.endswith(" "):
        return runs
    last = runs[-1]
    return [*runs[:-1], _run(last.text.rstrip(" "), last.font, last.style, fonts)]


def _with_ellipsis(line: Line, fonts: Fonts, width: float) -> Line:
    style = line.runs[-1].style if line.runs else line.style
    dots = _run("…", fonts.runs(".", style.bold)[0][0], style, fonts)
    runs = list(line.runs)
    while runs and sum(run.width for run in runs) + dots.width > width:
        last = runs.pop()
        if len(last.text) > 1:
            runs.append(_run(last.text[:-1], last.font, last.style, fonts))
    return Line([*runs, dots], line.style)
