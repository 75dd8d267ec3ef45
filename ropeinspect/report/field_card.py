"""The field card: two sides of pictures to take on deck. Limits depend on a rope's packs, so it has none."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from reportlab.platypus import Flowable, PageBreak

from ropeinspect.report.drawings.pictures import corrosion, distortion, fittings, measuring, wire_damage
from ropeinspect.report.drawings.pictures.shapes import Label, Picture, Shape
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Furniture, text_area, write_document
from ropeinspect.report.page.layout import Beside, Heading, Stack
from ropeinspect.report.page.styles import BODY, FINE, HAIRLINE, MUTED, TITLE, Style
from ropeinspect.report.page.text import Block, Text, draw_text

_NAME = Style(9, 11.5, bold=True)
_INSET, _LEAST_GAP = 3, 6
_LEAST_HEIGHT = 686
"""Of the text on Letter paper. What A4 has over that goes between the rows."""
_MOST_ROWS = 7
_NON_ZERO_FILL = 1
"""As in SVG, a figure that crosses itself has no holes."""

_TITLE = "Wire rope field card"
_SAFETY = "Wear gloves. Take the load off the rope. Clean off the grease. Look at the whole length."
_REPORT = "Damage: write down the word, and tell the officer before the rope is used again"
_SMALLER = "Real damage is often smaller than in the picture. If you are not sure, ask."
_NO_LIMITS = "This card gives no limits. Each rope's own limits are on its deck sheet."


def write_field_card(path: Path, options: PrintOptions) -> list[str]:
    """Write the card, to be printed on both sides of one sheet. Returns warnings for the user."""
    width, height = text_area(options)
    gap = 3 + (height - _LEAST_HEIGHT) / _MOST_ROWS

    def part(title: str, remark: str, pictures: Sequence[Picture]) -> list[Flowable]:
        return [Heading(title, remark), *(_beside(row, width).spaced(gap) for row in _rows(pictures, width))]

    flowables = [
        Text(_TITLE, style=TITLE._replace(after=4)),
        Text(_SAFETY, style=BODY.strong),
        *part("How to measure", "Measure where the rope is worst.", measuring.PICTURES),
        *part(
            "Corrosion",
            "Look for rust dust first. Then brush the rope, and write down the word.",
            corrosion.PICTURES,
        ),
        *part("End fittings", "Write down the word, and tell the officer.", fittings.PICTURES),
        Text(_NO_LIMITS, style=BODY.strong._replace(before=10)),
        PageBreak(),
        *part(_REPORT, "", (*distortion.PICTURES, *wire_damage.PICTURES)),
        Text(_SMALLER, style=BODY._replace(before=3, after=0)),
    ]
    furniture = Furniture(_TITLE, "How to measure, and what to look for", titled=True)
    return write_document(path, flowables, options, furniture)


def _rows(pictures: Sequence[Picture], width: float) -> Iterator[list[Picture]]:
    row: list[Picture] = []
    for picture in pictures:
        if sum(each.width + _LEAST_GAP for each in row) + picture.width > width:
            yield row
            row = []
        row.append(picture)
    yield row


def _beside(row: Sequence[Picture], width: float) -> Stack:
    widths = [each.width for each in row]
    gap = (width - sum(widths)) / max(len(row) - 1, 1)
    return Stack([Beside([_Framed(each) for each in row], widths, gap=gap)])


class _Framed(Block):
    """A picture in one frame with its words, so that they cannot be taken for the next picture's."""

    def __init__(self, picture: Picture) -> None:
        super().__init__()
        self.picture = picture

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        picture = self.picture
        self._words = Stack([Text(picture.title, style=_NAME), Text(picture.caption, style=FINE)])
        self._below = self._words.wrapOn(self.canv, picture.width - 2 * _INSET, aH)[1] + 1.5
        self.width, self.height = picture.width, picture.height + self._below
        return self.width, self.height

    def draw(self) -> None:
        canvas = self.canv
        canvas.saveState()
        frame = canvas.beginPath()
        frame.rect(0, self._below, self.width, self.picture.height)
        canvas.clipPath(frame, stroke=0)
        canvas.translate(self.width / 2, self._below + self.picture.height / 2)
        canvas.setLineJoin(1)
        canvas.setLineCap(1)
        for mark in self.picture.draw():
            if isinstance(mark, Label):
                text = Text(mark.text, style=Style(mark.size, mark.size, bold=True).centred)
                draw_text(canvas, text, mark.x - self.width / 2, mark.y + mark.size / 2, self.width)
            else:
                self._paint(mark)
        canvas.restoreState()
        self._words.drawOn(canvas, _INSET, 1.5)
        canvas.setStrokeGray(MUTED)
        canvas.setLineWidth(HAIRLINE)
        canvas.rect(0, 0, self.width, self.height)

    def _paint(self, shape: Shape) -> None:
        canvas = self.canv
        path = canvas.beginPath()
        first, *rest = shape.points.round(2).tolist()
        path.moveTo(*first)
        for point in rest:
            path.lineTo(*point)
        if shape.fill is not None:
            path.close()
            canvas.setFillGray(shape.fill)
        canvas.setLineWidth(shape.weight)
        canvas.setDash([2, 2] if shape.dashed else [])
        canvas.drawPath(path, int(shape.weight > 0), int(shape.fill is not None), _NON_ZERO_FILL)
