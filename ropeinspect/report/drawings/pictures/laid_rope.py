"""The rope that every picture disturbs: six strands in a right-hand regular lay, round a core.

x runs to the right, y upward and z towards the eye. `s` is the distance along the rope from its middle, in
diameters.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ropeinspect.report.drawings.pictures.shapes import Array

STRANDS = 6
LAY = 6.5
STRAND_RADIUS = 0.168
RING_RADIUS = 0.5 - STRAND_RADIUS
"""From the centreline to the middle of a strand."""
CORE_TONE = 0.33
STEEL = 0.87

Along = Callable[[Array], Array]


class Strand(NamedTuple):
    points: Array
    """Its own centreline, in points."""
    radius: float
    tone: float
    wires: int
    """Outer wires."""


def hump(s: Array, half_width: float, at: float = 0) -> Array:
    """1 at `at`, easing to 0 at `half_width` to either side."""
    return np.cos(np.clip((s - at) / half_width, -1, 1) * np.pi / 2) ** 2


def length_along(points: Array) -> Array:
    return np.concatenate([[0], np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum()])


def left_of(points: Array) -> Array:
    """At each point, the step of one point to the left of the line as it is seen."""
    dx, dy = np.gradient(points[:, :2], axis=0).T
    return np.asarray(np.column_stack([-dy, dx]) / np.maximum(np.hypot(dx, dy), 1e-9)[:, None])


class Rope(NamedTuple):
    diameter: float = 24
    centreline: ArrayLike = ((-90, 0), (90, 0))
    """Points to pass through, with or without z."""
    spread: Along = np.ones_like
    """How far the strands stand from the centreline, as a share of the usual."""
    height: Along = np.ones_like
    """The same, but only up and down."""
    twist: Along = np.ones_like
    """How fast the strands go round, as a share of the usual."""
    lift: Callable[[int, Array], Array | float] = lambda number, s: 0
    """How far one strand stands out of its place, in diameters."""
    turn: float = 0
    """In degrees. At 0, the first strand is on top at the middle, and at 90 it faces the eye."""

    def strands(self) -> list[Strand]:
        """The six strands, and then the core."""
        s, middle = self._even_steps()
        up = np.column_stack([left_of(middle), np.zeros_like(s)])
        out = np.cross(np.gradient(middle, axis=0), up)
        out /= np.linalg.norm(out, axis=1)[:, None]
        turns = self.twist(s).cumsum() * (s[1] - s[0]) / LAY
        turns += self.turn / 360 - turns[len(s) // 2]
        wires = min(10, int(0.75 * self.diameter))  # on a thin rope, more would print as a smudge
        strands = []
        for number in range(STRANDS):
            angle = 2 * np.pi * (turns + number / STRANDS)
            reach = self.diameter * (RING_RADIUS * self.spread(s) + self.lift(number, s))
            across = (reach * np.cos(angle) * self.height(s))[:, None] * up
            points = middle + across + (reach * np.sin(angle))[:, None] * out
            strands.append(Strand(points, self.diameter * STRAND_RADIUS, STEEL, wires))
        return [*strands, Strand(middle, self.diameter * STRAND_RADIUS, CORE_TONE, 6)]

    def valleys(self) -> Array:
        """Places between two strands, on the side that faces the eye."""
        between = self._replace(turn=self.turn + 180 / STRANDS).strands()[:STRANDS]
        points = np.vstack([strand.points for strand in between])
        return np.asarray(points[points[:, 2] > 0.12 * self.diameter, :2])

    def _even_steps(self) -> tuple[Array, Array]:
        given = np.asarray(self.centreline, float)
        given = np.pad(given, ((0, 0), (0, 3 - given.shape[1])))
        length = length_along(given)
        steps = np.linspace(0, length[-1], 2 * round(15 * length[-1] / self.diameter) + 1)
        middle = np.column_stack([np.interp(steps, length, axis) for axis in given.T])
        return (steps - length[-1] / 2) / self.diameter, middle
