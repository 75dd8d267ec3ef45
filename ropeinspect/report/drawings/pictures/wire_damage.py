"""Damage to the wires of a rope that keeps its shape."""

from random import Random

import numpy as np

from ropeinspect.report.drawings.pictures.laid_rope import STEEL, Rope, hump
from ropeinspect.report.drawings.pictures.marks import (
    METAL,
    arrow,
    bar,
    blot,
    both_ways,
    gap_in,
    loose_wire,
    magnifier,
    plate,
    rising,
    specks,
)
from ropeinspect.report.drawings.pictures.shapes import (
    Array,
    Marks,
    Picture,
    arc,
    curve,
    figure,
    heading,
    line,
    placed,
)
from ropeinspect.report.drawings.pictures.view import View, Wire, seen
from ropeinspect.report.page.styles import BLACK, HAIRLINE, WHITE

_LOW = Rope(28, ((-90, -14), (90, -14)))
"""With its top along the middle of the picture, and room above for the cause."""
_DARK = 0.27
_GREASY = 0.6
"""Dull enough for bright metal to stand out."""


def _wire_loops() -> Marks:
    marks = seen(_LOW)
    for x, tall, lean in ((-48, 19, 8), (-40, 25, -4), (-6, 28, 6), (2, 21, -8), (36, 25, 5), (44, 18, -9)):
        hairpin = curve((-7, -2), (-3.5, 4), (-4, tall - 5), (0, tall), (4, tall - 5), (3, 4), (7, -3))
        marks += bar(placed(hairpin, (x, -2), lean), 1.8, WHITE, 0.6)
    return marks


def _internal_breaks() -> Marks:
    def prised(number: int, s: Array) -> Array:
        return 0.28 * hump(s, 2.6) * (number in (0, 1))

    rope = Rope(34, spread=lambda s: 1 + 0.9 * hump(s, 2.8), twist=lambda s: 1 - 0.9 * hump(s, 3.2), turn=60)
    *strands, core = rope._replace(lift=prised).strands()
    marks = View([*strands, core._replace(radius=9, wires=10)]).marks()
    for x, y, bend in ((-17, 3, 40), (13, -3, -40)):
        marks += loose_wire((x - 14, y), 0, 13, bend, 3.2) + loose_wire((x + 14, y), 180, 13, bend, 3.2)
    return marks


def _cutting() -> Marks:
    marks: Marks = [*seen(_LOW), figure([(-9, 1), (0, -15), (9, 1)], WHITE, 0)]
    marks.append(line([(-8.5, 0), (0, -15), (8.5, 0)], 1.4))
    for depth in (1.5, 4.5, 7.5, 10.5):
        for side in (-1, 1):
            start = (side * (17 - 0.57 * depth), -depth - 0.5)
            marks += loose_wire(start, 90 + side * 90, 11, -side * (55 - 4 * depth), 2)
    return [*marks, figure([(0, 3), (-9, 22), (-9, 36), (9, 36), (9, 22)], _DARK)]


def _overload() -> Marks:
    view = View(Rope(22, ((-90, -19), (90, -19)), twist=lambda s: np.full_like(s, 0.55)).strands())
    broken = view.wire_at((-38, -17))
    cone = [(-18.5, 5), (-12, 5), (-5, 2.6), (-1.5, 0.8), (-1.5, -0.8), (-5, -2.6), (-12, -5), (-18.5, -5)]
    cup = [(18.5, 5), (12, 5), (2.5, 2.6), (6, 0.8), (6, -0.8), (2.5, -2.6), (12, -5), (18.5, -5)]
    return [
        *view.marks(),
        *gap_in(broken, 4),
        *magnifier((0, 13), 19.2, tuple(broken.middle)),
        *(figure(placed(end, (0, 13)), METAL) for end in (cone, cup)),
        *arrow((-42, 6), (-72, 6), 3),
        *arrow((42, 6), (72, 6), 3),
    ]


def _peening() -> Marks:
    view = View(Rope(36, ((-90, -11), (90, -11))).strands())
    marks = view.marks(lambda wire: _GREASY)
    spread = np.array([(-6, -2), (0, -2.6), (6, -2), (6.6, 0), (6, 2), (0, 2.6), (-6, 2), (-6.6, 0)])
    marks += [figure(placed(spread, wire.middle, wire.degrees), WHITE) for wire in view.wires_on(-11, 6)]
    head = [*arc((0, 0), 6.5, 175, 365), (9, 2.4), (9.5, 5.2), (-9.5, 5.2), (-9, 2.4)]
    hammer = [*bar([(-66, 26), (-26, 21)], 4, WHITE), *bar([(-24, 31), (-26.5, 10)], 11, _DARK)]
    return [*marks, *hammer, *magnifier((54, 18), 14, (34, -8)), figure(placed(head, (54, 18)), METAL)]


def _scrubbing() -> Marks:
    marks = View(_LOW.strands()).marks(lambda wire: WHITE if wire.middle[1] > -9 else _GREASY)
    for x in range(-76, 80, 30):
        for y in (-3, -6):
            pushed = curve((-11, -1), (-4, 0), (1, 3.5), (5, -0.5), (12, 0))
            marks += bar(placed(pushed, (x - y, y)), 2, WHITE, 0.6)
    return [*marks, *plate(-90, 2, 90, 11), *both_ways((-30, 22), (30, 22), 1.5)]


def _chafing() -> Marks:
    def rubbed(wire: Wire) -> float:
        return WHITE if np.hypot(*((wire.middle - (0, -7)) / (25, 12))) < 1 else _GREASY

    marks = View(Rope(32, ((-90, -12), (90, -12))).strands()).marks(rubbed)
    scratches = [
        line([(x - 2, -13 + abs(x) / 5), (x + 2, -1 - abs(x) / 5)], HAIRLINE) for x in range(-18, 19, 3)
    ]
    shine = [line(placed([(0, 0), (9, 0)], (x, 10), 90 - 2 * x), 1.1) for x in (-20, -10, 0, 10, 20)]
    return [*marks, *scratches, *shine]


def _heat() -> Marks:
    def burnt(wire: Wire) -> float:
        return STEEL - 0.65 * min(1, 1.4 * float(hump(wire.middle[0], 62)))

    flame = curve((0, 0), (-8, 4), (-8, 13), (-5, 19), (-3, 14), (1, 27), (5, 17), (9, 9), (7, 3), (0, 0))
    return [
        *View(_LOW.strands()).marks(burnt),
        figure(placed(flame, (0, 3)), BLACK),
        figure(placed(0.42 * flame, (0, 4.5)), WHITE),
        *(mark for x in (-30, -19, 19, 30) for mark in rising(x, 4, 19)),
    ]


def _arc() -> Marks:
    marks, chance = seen(_LOW), Random(3)
    for x, y, radius in ((-38, -12, 6), (0, -7, 8), (33, -18, 5.5)):
        marks += blot((x, y), radius, chance, corners=14)
        marks += blot((x, y), 0.45 * radius, chance, WHITE, 9) + specks(9, (x, y), (12, 7), 0.8, x)
    sparks = [line(placed([(5, 0), (14, 0)], (0, 1), degrees), 1) for degrees in (12, 70, 100, 130, 160)]
    return [*marks, *sparks, *bar([(4, 4), (30, 20)], 2.2, BLACK), *bar([(26, 17.5), (50, 32.3)], 7, _DARK)]


def _power_line() -> Marks:
    pylon = [
        [(-68, -34), (-59, 29), (-50, -34)],
        [(-74, 20), (-44, 20)],
        [(-72, 10), (-46, 10)],
        [(-68, -34), (-52, -19), (-64, -5), (-56, 10)],
        [(-50, -34), (-66, -19), (-54, -5), (-62, 10)],
    ]
    bolt = [(4, 14), (-6, -2), (-1, -2), (-5, -14), (7, 3), (1, 3), (8, 14)]
    burst = heading(np.arange(0, 360, 18)) * np.tile([[13], [5]], (10, 1))
    return [
        *seen(Rope(22, ((26, -45), (44, 45)))),
        *(line(part, 1) for part in pylon),
        line(curve((-44, 19), (-5, 8), (36, 5), (82, 10)), 1.6),
        figure(placed(burst, (36, 5)), WHITE, 1),
        figure(placed(bolt, (-8, -14)), BLACK),
    ]


PICTURES = (
    Picture("wire-loops", "wire-loops", "Wires stand out in loops.", _wire_loops),
    Picture("internal-breaks", "internal-breaks", "Broken wires inside the opened rope.", _internal_breaks),
    Picture("cutting", "cutting", "A sharp edge has cut the wires.", _cutting),
    Picture("overload", "overload", "A long lay, or thin ends on broken wires.", _overload),
    Picture("peening", "peening", "Wires are hammered flat and wide.", _peening),
    Picture("scrubbing", "scrubbing", "Wires are worn and moved along one side.", _scrubbing),
    Picture("chafing", "chafing", "One patch is rubbed bright.", _chafing),
    Picture("heat", "heat", "Blue or yellow wire, or burnt grease.", _heat),
    Picture("arc", "arc", "Burn spots, with melted wires.", _arc),
    Picture("power-line", "power-line", "It touched a live line. There may be no mark.", _power_line),
)
