"""Three upright scales, and the lines ruled across them."""

from typing import Literal, NamedTuple

from reportlab.graphics.shapes import Circle, Group, Line, Rect, String
from reportlab.lib.colors import Color
from reportlab.pdfbase.pdfmetrics import stringWidth

from ropeinspect.report.page import fonts
from ropeinspect.report.page.styles import BLACK, HAIRLINE, LINE, MUTED, RULE, WHITE
from ropeinspect.strength.alignment import Alignment, Graduation, Scale
from ropeinspect.strength.graduation import Spacing
from ropeinspect.strength.readings import Ruling

Anchor = Literal["start", "middle", "end"]

_DASHES = [4.0, 2.5]
_LEAST_TICK_GAP = 2.4


def ink(grey: float = BLACK) -> Color:
    return Color(grey, grey, grey)


def words(
    x: float,
    y: float,
    text: str,
    size: float,
    anchor: Anchor = "middle",
    grey: float = BLACK,
    bold: bool = False,
) -> String:
    font = fonts.BOLD if bold else fonts.REGULAR
    return String(x, y, text, fontName=font, fontSize=size, textAnchor=anchor, fillColor=ink(grey))


def ruled_line(x0: float, y0: float, x1: float, y1: float, dashed: bool) -> Line:
    return Line(x0, y0, x1, y1, strokeColor=ink(), strokeWidth=1.1, strokeDashArray=_DASHES if dashed else [])


def dot(x: float, y: float, hollow: bool) -> Circle:
    return Circle(x, y, 2.0, fillColor=ink(WHITE if hollow else BLACK), strokeColor=ink(), strokeWidth=LINE)


def divider(x: float, foot: float, head: float) -> Line:
    return Line(x, foot, x, head, strokeColor=ink(RULE), strokeWidth=HAIRLINE)


class Panel(NamedTuple):
    """Where the scales stand, in points, and the size of their figures."""

    left: float
    right: float
    foot: float
    head: float
    size: float

    @property
    def spacing(self) -> Spacing:
        height = self.head - self.foot
        return Spacing(_LEAST_TICK_GAP / height, 1.3 * self.size / height)

    def x(self, scale: Scale) -> float:
        return self.left + scale.across * (self.right - self.left)

    def y(self, height: float) -> float:
        return self.foot + height * (self.head - self.foot)

    def scales(self, alignment: Alignment) -> list[Group]:
        """One group for each scale. A lone graduation faces away from the ruler's path where it can."""
        groups = []
        for scale in alignment:
            x = self.x(scale)
            group = Group(Line(x, self.foot, x, self.head, strokeColor=ink(), strokeWidth=LINE))
            sides = (-1, 1) if len(scale.graduations) == 2 else (1 if scale.across == 1 else -1,)
            for side, graduation in zip(sides, scale.graduations, strict=True):
                self._graduate(group, x, side, graduation)
            top = self.head + 2.9 * self.size
            for row, line in enumerate(reversed(scale.title.split("\n"))):
                group.add(words(x, top + 1.2 * self.size * row, line, self.size))
            group.add(words(x, top + 2.7 * self.size, scale.letter, 1.5 * self.size, bold=True))
            groups.append(group)
        return groups

    def _graduate(self, group: Group, x: float, side: int, graduation: Graduation) -> None:
        size = self.size
        anchor: Anchor = "start" if side > 0 else "end"
        for tick in graduation.ticks:
            y, length = self.y(tick.height), size * (0.85 if tick.label else 0.35 if tick.minor else 0.6)
            width = LINE * 0.8 if tick.label else HAIRLINE
            group.add(Line(x, y, x + side * length, y, strokeColor=ink(), strokeWidth=width))
            if tick.label:
                span = side * (stringWidth(tick.label, fonts.REGULAR, size) + 0.4 * size)
                left = x + side * 0.9 * size + min(span, 0)
                # Blank paper behind the figure, so that a ruled line never strikes it out.
                blank = Rect(left, y - size / 2, abs(span), size)
                blank.fillColor, blank.strokeColor = ink(WHITE), None
                group.add(blank)
                group.add(words(x + side * 1.1 * size, y - 0.36 * size, tick.label, size, anchor))
        indent = 0.35 if len(graduation.unit) > 2 else 1.1
        group.add(
            words(x + side * indent * size, self.head + 1.2 * size, graduation.unit, size, anchor, MUTED)
        )

    def crossings(self, alignment: Alignment, ruling: Ruling) -> list[tuple[float, float]] | None:
        """Where a line meets each scale. None when it would leave them."""
        heights = [scale.height(value) for scale, value in zip(alignment, ruling, strict=True)]
        if not all(-1e-9 <= height <= 1 + 1e-9 for height in heights):
            return None
        return [(self.x(scale), self.y(height)) for scale, height in zip(alignment, heights, strict=True)]
