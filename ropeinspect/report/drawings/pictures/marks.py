"""What the pictures add to a rope: loose wires, breaks, rust, end views, arrows and signs."""

from random import Random

import numpy as np
from numpy.typing import ArrayLike

from ropeinspect.report.drawings.pictures.laid_rope import (
    CORE_TONE,
    RING_RADIUS,
    STEEL,
    STRAND_RADIUS,
    STRANDS,
    left_of,
)
from ropeinspect.report.drawings.pictures.shapes import (
    Array,
    Marks,
    Point,
    arc,
    box,
    curve,
    figure,
    heading,
    line,
    oval,
    placed,
)
from ropeinspect.report.drawings.pictures.view import Wire
from ropeinspect.report.page.styles import BLACK, HAIRLINE, LINE, WHITE

METAL = 0.67
"""The grey of tools, fittings and structure."""


def bar(points: ArrayLike, width: ArrayLike, fill: float = METAL, weight: float = LINE) -> Marks:
    """A rod along a line. It has one width, or several that are spread evenly along it."""
    middle, widths = np.asarray(points, float), np.atleast_1d(width)
    along = np.interp(np.linspace(0, len(widths) - 1, len(middle)), range(len(widths)), widths)
    side = left_of(middle) * along[:, None] / 2
    return [figure(np.vstack([middle + side, (middle - side)[::-1]]), fill, weight)]


def loose_wire(start: ArrayLike, degrees: float, length: float, bend: float, width: float = 1.6) -> Marks:
    """It leaves `start` at an angle, and turns through `bend` degrees."""
    steps = heading(degrees + np.linspace(0, bend, 9)) * length / 8
    return bar(placed(steps.cumsum(axis=0) - steps[0], start), width, WHITE, 0.55)


def gap_in(wire: Wire, length: float) -> Marks:
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (length / 2, wire.width / 2)
    return [figure(placed(corners, wire.middle, wire.degrees), BLACK, HAIRLINE)]


def flat_on(wire: Wire, length: float) -> Marks:
    return [figure(oval(wire.middle, length / 2, 0.46 * wire.width, wire.degrees), WHITE, 0.5)]


def blot(at: ArrayLike, radius: float, chance: Random, fill: float = BLACK, corners: int = 6) -> Marks:
    reach = np.array([[radius * chance.uniform(0.6, 1.25)] for _ in range(corners)])
    outline = reach * heading(np.arange(corners) * 360 / corners)
    return [figure(placed(outline, at, chance.uniform(0, 90)), fill, HAIRLINE)]


def specks(count: int, at: Point, reach: Point, radius: float, seed: int = 1) -> Marks:
    """Scattered over a box, which goes `reach` to each side of `at`."""
    chance, marks = Random(seed), []
    for _ in range(count):
        place = [middle + chance.uniform(-far, far) for middle, far in zip(at, reach, strict=True)]
        marks += blot(place, radius * chance.uniform(0.6, 1.2), chance, corners=3 if radius < 0.8 else 6)
    return marks


def strand_ends(places: Array, radius: float, squash: float = 1) -> Marks:
    """Strands cut across. Each has a ring of wires round a larger one."""
    marks: Marks = [figure(oval(at, 0.85 * radius, 0.85 * radius * squash), BLACK, HAIRLINE) for at in places]
    for at in places:
        wires = placed(0.73 * radius * heading(range(0, 360, 40)) * (1, squash), at)
        marks += [figure(oval(each, 0.26 * radius, 0.26 * radius), STEEL, 0.3) for each in wires]
        marks.append(figure(oval(at, 0.4 * radius, 0.4 * radius * squash), STEEL, 0.3))
    return marks


def end_view(at: Point, diameter: float, degrees: float = 0, squash: float = 1) -> Marks:
    """The rope cut across. At 0 degrees it has a crown to each side."""
    ring = diameter * RING_RADIUS * heading(degrees + np.arange(STRANDS) * 360 / STRANDS)
    radius = diameter * STRAND_RADIUS
    core = figure(oval(at, 1.2 * radius / squash, 1.2 * radius * squash), CORE_TONE, HAIRLINE)
    return [core, *strand_ends(placed(ring * (squash**-0.5, squash), at), radius, squash**0.5)]


def arrow(tail: ArrayLike, tip: ArrayLike, weight: float = 1.5) -> Marks:
    dx, dy = np.subtract(tip, tail)
    size = 2 + 2.4 * weight
    head = placed([(0, 0), (-size, 0.4 * size), (-size, -0.4 * size)], tip, np.degrees(np.arctan2(dy, dx)))
    return [line([np.asarray(tail), head[1:].mean(axis=0)], weight), figure(head, BLACK, HAIRLINE)]


def both_ways(start: Point, end: Point, weight: float = LINE) -> Marks:
    middle = np.add(start, end) / 2
    return arrow(middle, start, weight) + arrow(middle, end, weight)


def dimension(left: float, right: float, height: float, taken_from: float) -> Marks:
    beyond = height + (3 if height > taken_from else -3)
    witnesses = [line([(x, taken_from), (x, beyond)], 0.6) for x in (left, right)]
    return [*witnesses, *both_ways((left, height), (right, height))]


def tick(x: float, y: float) -> Marks:
    return [line(placed([(-4.5, 0), (-1.5, -4), (5, 4.5)], (x, y)), 2.2)]


def cross(x: float, y: float) -> Marks:
    return [line(placed([(-5.5, 0), (5.5, 0)], (x, y), degrees), 2.2) for degrees in (45, -45)]


def magnifier(at: Point, radius: float, subject: Point) -> Marks:
    """An empty glass, with a line to what it shows."""
    return [line([at, subject]), figure(arc(subject, 1), BLACK), figure(arc(at, radius), WHITE, 1.2)]


def plate(left: float, bottom: float, right: float, top: float) -> Marks:
    """Hatched steel."""
    rise = top - bottom
    hatching = [line([(x, bottom), (x + rise, top)], HAIRLINE) for x in np.arange(left, right - rise, 4)]
    return [box(left, bottom, right, top, METAL), *hatching]


def rising(x: float, y: float, height: float) -> Marks:
    """A wisp of smoke."""
    sway = [(x + 2 * (-1) ** n, y + n * height / 3) for n in range(4)]
    return bar(curve(*sway), (0.3, 1.8, 0.3), BLACK, HAIRLINE)
