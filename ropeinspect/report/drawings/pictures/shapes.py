"""What a picture is made of. Sizes are points on the card, from the picture's middle, with y upward."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ropeinspect.report.page.styles import LINE

Array = NDArray[np.float64]
Point = tuple[float, float]

_TOLERANCE = 0.1


class Shape(NamedTuple):
    """A line, or with a `fill` a closed figure. `fill` is a grey level."""

    points: Array
    fill: float | None = None
    weight: float = LINE
    dashed: bool = False


class Label(NamedTuple):
    """A figure or a sign, centred on its place. A picture has no words, so that it needs no English."""

    x: float
    y: float
    text: str
    size: float = 8


Marks = list[Shape | Label]


class Picture(NamedTuple):
    name: str
    """Of its file in the manual."""
    title: str
    """For a condition, the word to record."""
    caption: str
    draw: Callable[[], Marks]
    width: float = 160
    height: float = 68


def line(points: ArrayLike, weight: float = LINE, *, dashed: bool = False) -> Shape:
    return Shape(_simplified(points), None, weight, dashed)


def figure(points: ArrayLike, fill: float, weight: float = LINE) -> Shape:
    return Shape(_simplified(points), fill, weight)


def box(left: float, bottom: float, right: float, top: float, fill: float, weight: float = LINE) -> Shape:
    return figure([(left, bottom), (right, bottom), (right, top), (left, top)], fill, weight)


def heading(degrees: ArrayLike) -> Array:
    """A step of one point, or one for each angle."""
    return np.stack([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))], axis=-1)


def placed(points: ArrayLike, at: ArrayLike, degrees: float = 0) -> Array:
    """Turned about the origin, then moved."""
    axes = heading([degrees, degrees + 90])
    return np.asarray(np.asarray(points, float) @ axes + np.asarray(at, float))


def arc(at: ArrayLike, radius: float, start: float = 0, end: float = 360) -> Array:
    return placed(radius * heading(np.linspace(start, end, 49)), at)


def oval(at: ArrayLike, long: float, short: float, degrees: float = 0) -> Array:
    return placed(arc((0, 0), 1) * (long, short), at, degrees)


def curve(*through: Sequence[float] | Array) -> Array:
    """A Catmull-Rom spline."""
    knots = np.array([through[0], *through, through[-1]], float)
    t = np.linspace(0, 1, 12, endpoint=False)[:, None]
    basis = np.array([[0, 2, 0, 0], [-1, 0, 1, 0], [2, -5, 4, -1], [-1, 3, -3, 1]]) / 2
    weights = t ** np.arange(4) @ basis
    return np.vstack([*(weights @ knots[n : n + 4] for n in range(len(through) - 1)), knots[-1]])


def _simplified(points: ArrayLike) -> Array:
    given = np.asarray(points, float).round(4)
    kept = np.array(_douglas_peucker((given[:, 0] + 1j * given[:, 1]).tolist()))
    return np.column_stack([kept.real, kept.imag])


def _douglas_peucker(points: list[complex]) -> list[complex]:
    """Without the points that the eye would not miss."""
    first, chord = points[0], points[-1] - points[0]
    if abs(chord) < _TOLERANCE:
        off = [abs(point - first) for point in points]
    else:
        level = abs(chord) / chord
        off = [abs(((point - first) * level).imag) for point in points]
    if max(off) < _TOLERANCE:
        return [first, points[-1]]
    worst = off.index(max(off))
    return _douglas_peucker(points[: worst + 1])[:-1] + _douglas_peucker(points[worst:])
