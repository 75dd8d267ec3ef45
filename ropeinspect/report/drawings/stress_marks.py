"""Lettering, lines and shades that the stress pictures share."""

from typing import Literal

from reportlab.graphics.shapes import Drawing, Polygon, PolyLine, String
from reportlab.lib.colors import Color
from reportlab.pdfbase.pdfmetrics import stringWidth

from ropeinspect.report.page.fonts import BOLD, REGULAR
from ropeinspect.report.page.styles import BLACK, HAIRLINE

SIZE = 6.2
# Straw to dark red, each darker than the last.
_RAMP = ((1.0, 0.97, 0.84), (0.99, 0.80, 0.42), (0.95, 0.55, 0.22), (0.80, 0.26, 0.14), (0.60, 0.09, 0.13))


def grey(level: float) -> Color:
    return Color(level, level, level)


def shade(share: float) -> Color:
    """From 0, the palest, to 1."""
    place = min(max(share, 0), 1) * (len(_RAMP) - 1)
    step = min(int(place), len(_RAMP) - 2)
    red, green, blue = (
        a + (b - a) * (place - step) for a, b in zip(_RAMP[step], _RAMP[step + 1], strict=True)
    )
    return Color(red, green, blue)


def blank(width: float, height: float) -> Drawing:
    return Drawing(width, height, initialFontName=REGULAR)


def lettering(
    x: float,
    y: float,
    text: str,
    anchor: Literal["start", "middle", "end"] = "start",
    *,
    size: float = SIZE,
    bold: bool = False,
    level: float = BLACK,
) -> String:
    """Centred on the height `y`. Only for the program's own words: a user's go through `report.text`."""
    font = BOLD if bold else REGULAR
    return String(
        x, y - 0.35 * size, text, fontName=font, fontSize=size, textAnchor=anchor, fillColor=grey(level)
    )


def width_of(text: str, size: float = SIZE, bold: bool = False) -> float:
    return stringWidth(text, BOLD if bold else REGULAR, size)


def box(
    left: float, bottom: float, width: float, height: float, fill: Color | None, edged: bool = True
) -> Polygon:
    right, top = left + width, bottom + height
    corners = [left, bottom, right, bottom, right, top, left, top]
    return Polygon(corners, fillColor=fill, strokeColor=grey(BLACK) if edged else None, strokeWidth=HAIRLINE)


def line(
    *points: tuple[float, float],
    weight: float = HAIRLINE,
    level: float = BLACK,
    dashes: tuple[float, ...] = (),
) -> PolyLine:
    return PolyLine(
        [round(value, 2) for point in points for value in point],
        strokeWidth=weight,
        strokeColor=grey(level),
        strokeDashArray=dashes,
        strokeLineJoin=1,
    )
