"""The few type styles, greys and rules that every document is made of. Sizes are in points."""

from typing import Literal, NamedTuple

BLACK, MUTED, RULE, DARK_SHADE, SHADE, WHITE = 0.0, 0.32, 0.62, 0.8, 0.93, 1.0
"""Grey levels. Nothing is told apart by grey alone, so a photocopy loses nothing."""
HAIRLINE, LINE, HEAVY = 0.35, 0.7, 1.6
CONDENSED = 0.92
"""DejaVu Sans is wide: text is set at this share of its width."""


class Style(NamedTuple):
    size: float
    leading: float
    bold: bool = False
    grey: float = BLACK
    align: Literal["left", "centre", "right"] = "left"
    before: float = 0
    after: float = 0
    tracking: float = 0

    @property
    def strong(self) -> "Style":
        return self._replace(bold=True)

    @property
    def muted(self) -> "Style":
        return self._replace(bold=False, grey=MUTED)

    @property
    def right(self) -> "Style":
        return self._replace(align="right")

    @property
    def centred(self) -> "Style":
        return self._replace(align="centre")


TITLE = Style(17, 21, bold=True)
HEADING = Style(10, 13, bold=True, before=13, after=4)
SUBHEADING = Style(8.5, 11, bold=True, before=7, after=2)
FIGURE = Style(13, 16, bold=True)
BODY = Style(8.5, 11.3, after=3)
CELL = Style(7.8, 10)
SMALL = Style(6.8, 8.8, grey=MUTED)
CAPTION = SMALL._replace(before=3, after=3)
LABEL = Style(6.2, 8.8, bold=True, grey=MUTED, tracking=0.35)
FOOT = Style(6, 7.6, grey=MUTED)
FINE = Style(7.1, 9.4)
DENSE = Style(6.5, 8)
