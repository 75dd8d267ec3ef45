"""A QR code for a terminal, with two rows of it to a line."""

from typing import NamedTuple

import segno

_QUIET = 4
"""The blank modules that a scanner needs on each side."""
_WHITE, _BLACK = (255, 255, 255), (0, 0, 0)

Colour = tuple[int, int, int]


class Cell(NamedTuple):
    character: str
    ink: Colour
    background: Colour


_CELLS = {
    (False, False): Cell(" ", _BLACK, _WHITE),
    (True, False): Cell("▀", _BLACK, _WHITE),
    (False, True): Cell("▄", _BLACK, _WHITE),
    # On white, a whole block would leave a stripe where a terminal spaces its lines apart.
    (True, True): Cell("█", _BLACK, _BLACK),
}


def qr_lines(words: str) -> list[list[Cell]]:
    rows = [list(map(bool, row)) for row in segno.make_qr(words).matrix_iter(border=_QUIET)]
    rows.append([False] * len(rows[0]))  # a code has an odd number of rows
    pairs = zip(rows[::2], rows[1::2], strict=True)
    return [[_CELLS[both] for both in zip(upper, lower, strict=True)] for upper, lower in pairs]
