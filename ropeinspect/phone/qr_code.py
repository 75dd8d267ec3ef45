"""A QR code in half blocks, two rows of it to a line. Show it as black on white."""

import segno

_QUIET = 4
"""The blank modules that a scanner needs on each side."""
_HALVES = {(False, False): " ", (True, False): "▀", (False, True): "▄", (True, True): "█"}


def qr_lines(words: str) -> list[str]:
    rows = [list(map(bool, row)) for row in segno.make_qr(words).matrix_iter(border=_QUIET)]
    rows.append([False] * len(rows[0]))
    pairs = zip(rows[::2], rows[1::2], strict=False)
    return ["".join(_HALVES[both] for both in zip(top, bottom, strict=True)) for top, bottom in pairs]
