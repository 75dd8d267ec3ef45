"""Strands as the eye sees them: only the wires that nothing hides, each as one small figure."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ropeinspect.report.drawings.pictures.laid_rope import Rope, Strand, left_of, length_along
from ropeinspect.report.drawings.pictures.shapes import Array, Marks, Point, figure, line

_PIXELS_TO_THE_RADIUS = 14
_ACROSS = np.linspace(-1, 1, 41)
_WIRE_LAY = 13
"""In strand radii. It brings the wires on a crown into line with the rope, as in a regular lay."""
_NEAR = 12
"""Steps along a strand within which it cannot hide itself."""


class Wire(NamedTuple):
    """One outer wire, from where it comes into sight to where it leaves it."""

    outline: Array
    middle: Array
    degrees: float
    width: float
    tone: float


class View:
    def __init__(self, strands: Sequence[Strand]) -> None:
        self.wires: list[Wire] = []
        self._edges: list[Array] = []
        self._weight = min(0.22 * strands[0].radius, 1.1)
        nearest = _Nearest(strands)
        for number, strand in enumerate(strands):
            middle, side = strand.points[:, :2], strand.radius * left_of(strand.points)
            low, high = _widest(nearest.shows(number, middle[:, None] + _ACROSS[:, None] * side[:, None]))
            self._edges += [_band(middle, side, low, high, rows) for rows in _runs(high > low)]
            self.wires += _wires(strand, side, low, high)
        self.crowns = [wire for wire in self.wires if wire.width > 0.5 * strands[0].radius]
        """The wires that face the eye."""

    def marks(self, shade: Callable[[Wire], float] = lambda wire: wire.tone) -> Marks:
        wires = [figure(w.outline, round(15 * shade(w)) / 15, 0.4 * self._weight) for w in self.wires]
        wires.sort(key=lambda wire: wire.fill or 0)
        return [*wires, *(line(np.vstack([edge, edge[0]]), max(self._weight, 0.5)) for edge in self._edges)]

    def wires_on(self, height: float, within: float, reach: float = np.inf) -> list[Wire]:
        """Those on the crowns near a height, and within `reach` of the picture's middle."""
        return [w for w in self.crowns if abs(w.middle[1] - height) < within and abs(w.middle[0]) < reach]

    def wire_at(self, place: Point) -> Wire:
        return min(self.crowns, key=lambda wire: float(np.hypot(*(wire.middle - place))))


class _Nearest:
    """A depth buffer: for each pixel, which step of which strand is nearest the eye."""

    def __init__(self, strands: Sequence[Strand]) -> None:
        self._scale = _PIXELS_TO_THE_RADIUS / strands[0].radius
        every = np.vstack([strand.points[:, :2] for strand in strands])
        margin = 2 * max(strand.radius for strand in strands)
        self._corner = every.min(axis=0) - margin
        size = tuple(self._pixels(every.max(axis=0) + margin))
        depth = np.full(size, -np.inf, np.float32)
        self._owner = np.full(size, -1, np.int32)
        self._first = np.cumsum([0, *(len(strand.points) + _NEAR for strand in strands)])
        for first, strand in zip(self._first, strands, strict=False):
            reach = round(strand.radius * self._scale)
            x, y = np.ogrid[-reach : reach + 1, -reach : reach + 1]
            inside = reach**2 - x**2 - y**2
            ball = np.where(inside >= 0, np.sqrt(abs(inside)) / self._scale, -np.inf).astype(np.float32)
            for step, (column, row) in enumerate(self._pixels(strand.points[:, :2]).tolist()):
                patch = np.s_[column - reach : column + reach + 1, row - reach : row + reach + 1]
                surface = ball + np.float32(round(strand.points[step, 2], 4))
                self._owner[patch][surface > depth[patch]] = first + step
                np.maximum(depth[patch], surface, out=depth[patch])

    def shows(self, number: int, places: Array) -> NDArray[np.bool_]:
        """For places across each step of a strand, whether the strand is seen there."""
        pixels = self._pixels(places)
        owner = self._owner[pixels[..., 0], pixels[..., 1]]
        own = self._first[number] + np.arange(len(places))[:, None]
        return np.asarray((owner < 0) | (abs(owner - own) < _NEAR))

    def _pixels(self, places: Array) -> NDArray[np.int64]:
        return np.asarray(((places - self._corner) * self._scale).round(6).round(), np.int64)


def _widest(seen: NDArray[np.bool_]) -> tuple[Array, Array]:
    """The two edges of the widest part that is seen at each step, from -1 to 1 across the strand."""
    columns = np.arange(seen.shape[1])
    run = columns - np.maximum.accumulate(np.where(seen, -1, columns), axis=1)
    last, count = run.argmax(axis=1), run.max(axis=1)
    low, high = _ACROSS[last - np.maximum(count - 1, 0)], _ACROSS[last]
    high = np.where(count > 1, high, low)
    for rows in _runs(high > low):  # smooth the pixels away
        for edge in (low, high):
            padded = np.pad(edge[rows], 2, "reflect", reflect_type="odd")
            edge[rows] = np.convolve(padded, np.ones(5) / 5, "valid")
    return low, high


def _runs(flags: NDArray[np.bool_]) -> list[slice]:
    changes = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return [slice(start, end) for start, end in changes.reshape(-1, 2) if end - start > 2]


def _band(middle: Array, side: Array, low: Array, high: Array, rows: slice) -> Array:
    lower, upper = (middle[rows] + edge[rows, None] * side[rows] for edge in (low, high))
    return np.vstack([lower, upper[::-1]])


def _wires(strand: Strand, side: Array, low: Array, high: Array) -> Iterator[Wire]:
    pitch = 2 * np.pi / strand.wires
    wound = 2 * np.pi * length_along(strand.points) / (_WIRE_LAY * strand.radius)
    for start in np.arange(-np.pi, wound[-1] + np.pi, pitch):
        lower, upper = (
            np.clip(np.sin(np.clip(wound - start + edge, -np.pi / 2, np.pi / 2)), low, high)
            for edge in (0, pitch)
        )
        for rows in _runs(upper - lower > 1e-6):
            outline = _band(strand.points[:, :2], side, lower, upper, rows)
            axis = (outline + outline[::-1])[: len(outline) // 2] / 2
            widest = int((upper - lower)[rows].round(6).argmax())
            dx, dy = np.gradient(axis, axis=0)[widest]
            width = strand.radius * float((upper - lower)[rows][widest])
            yield Wire(outline, axis[widest], float(np.degrees(np.arctan2(dy, dx))), width, strand.tone)


def seen(rope: Rope) -> Marks:
    return View(rope.strands()).marks()
