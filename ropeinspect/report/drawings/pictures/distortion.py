"""Damage that changes the shape of the rope."""

from random import Random

import numpy as np

from ropeinspect.report.drawings.pictures.laid_rope import CORE_TONE, RING_RADIUS, STEEL, Rope, Strand, hump
from ropeinspect.report.drawings.pictures.marks import arrow, end_view, loose_wire, strand_ends
from ropeinspect.report.drawings.pictures.shapes import (
    Array,
    Marks,
    Picture,
    Shape,
    arc,
    curve,
    figure,
    line,
    oval,
    placed,
)
from ropeinspect.report.drawings.pictures.view import View, seen
from ropeinspect.report.page.styles import HAIRLINE, WHITE

_MARKED = 0.53
"""The grey of a strand that the eye should follow."""


def _kink() -> Marks:
    t = np.linspace(-6, 6, 400)
    x, y = 18 * t - 34 * t * np.exp(-t * t / 1.7), 33 * np.exp(-t * t / 1.3) - 17
    loop = np.column_stack([x, y + 0.6 * t, 22 * t * np.exp(-t * t / 4)])
    return seen(Rope(19, loop, spread=lambda s: 1 + 0.25 * hump(s, 1.5, 1)))


def _dogleg() -> Marks:
    x = np.linspace(-92, 92, 200)
    return seen(Rope(22, np.column_stack([x, 20 - 0.48 * np.hypot(x, 4)])))


def corkscrew(diameter: float, height: float, swing: float, pitch: float) -> Rope:
    """It has a crest at a half of `pitch` to either side of the middle."""
    x = np.linspace(-92, 92, 200)
    angle = 2 * np.pi * x / pitch
    return Rope(diameter, np.column_stack([x, height - swing * np.cos(angle), -swing * np.sin(angle)]))


def _waviness() -> Marks:
    return seen(corkscrew(18, 0, 6, 64))


def _birdcage() -> Marks:
    return seen(Rope(22, spread=lambda s: 1 + 2.6 * hump(s, 2.5), twist=lambda s: 1 + 0.1 * hump(s, 2.5)))


def _unstranding() -> Marks:
    def opened(s: Array) -> Array:
        return hump(s, 6.5, 4.5)

    return seen(Rope(22, spread=lambda s: 1 + 2.6 * opened(s), twist=lambda s: 1 - 0.9 * opened(s), turn=5))


def _necking() -> Marks:
    def thin(s: Array) -> Array:
        return hump(s, 1.9, -0.9)

    rope = Rope(
        26, ((-90, -12), (90, -12)), spread=lambda s: 1 - 0.6 * thin(s), twist=lambda s: 1 - 0.3 * thin(s)
    )
    pinched = arrow((-23, 12), (-23, -2.5)) + arrow((-23, -32), (-23, -21.5))
    return [*seen(rope), *pinched, *end_view((52, 17), 18), _round(52, 17, 27)]


def _pressed(depth: float) -> Rope:
    """Lying on a flat bed, with `depth` of its diameter pressed out of it to the left of the middle."""

    def dent(s: Array) -> Array:
        return depth * np.minimum(1, 2.2 * hump(s, 1.9, -0.9))

    x = np.linspace(-90, 90, 120)
    centreline = np.column_stack([x, -14 - 13 * dent(x / 26)])
    return Rope(26, centreline, height=lambda s: 1 - dent(s) / (2 * RING_RADIUS))


def _flattening() -> Marks:
    view = View(_pressed(0.16).strands())
    return [
        *view.marks(lambda wire: WHITE if abs(wire.middle[0] + 23) < 32 and wire.middle[1] > -13 else STEEL),
        *(mark for x in (-39, -23, -7) for mark in arrow((x, 11), (x, -2), 0.8)),
        *end_view((52, 17), 27, squash=0.8),
        _round(52, 17, 27),
    ]


def _round(x: float, y: float, diameter: float) -> Shape:
    return line(arc((x, y), diameter / 2 + 0.5), HAIRLINE, dashed=True)


def _crushing() -> Marks:
    def out_of_place(number: int, s: Array) -> Array:
        return np.asarray(0.3 * hump(s, 1.9, -0.9) * np.sin(5.5 * s + 2.4 * number))

    marks = seen(_pressed(0.46)._replace(lift=out_of_place))
    for x, degrees, bend in ((-50, 20, 70), (-36, 170, -50), (-12, 10, 50), (2, 150, -70)):
        marks += loose_wire((x, -16), degrees, 11, bend)
    ends = placed([(-17, 0), (-10, 2.5), (-4, -2.3), (3, 2), (10, -2.2), (17, 0.6)], (52, 17))
    return [
        *marks,
        *arrow((-23, 26), (-23, -8), 6),
        _round(52, 17, 27),
        figure(oval((52, 17), 18, 3.6), CORE_TONE),
        *strand_ends(ends, 5.2, 0.62),
    ]


def _popped_core() -> Marks:
    *strands, core = Rope(
        27, ((-90, -11), (90, -11)), spread=lambda s: 1 + 0.4 * hump(s, 2), turn=25
    ).strands()
    out = curve((-30, -11, 0), (-17, -6, 6), (-9, 7, 13), (1, 15, 15), (9, 6, 16), (13, -7, 11), (28, -12, 0))
    return View([*strands, core, Strand(Rope(27, out).strands()[-1].points, 6.2, CORE_TONE, 9)]).marks()


def _high_strand() -> Marks:
    rope = Rope(
        21, lift=lambda number, s: 0.36 * (number == 0), turn=90, twist=lambda s: np.full_like(s, 1.3)
    )
    high, *rest = rope.strands()
    return View([high._replace(tone=_MARKED), *rest]).marks()


def _broken_strand() -> Marks:
    def sprung(number: int, s: Array) -> Array:
        return 1.1 * hump(s, 2.3) * (number == 0)

    parted, *rest = Rope(23, ((-90, -16), (90, -16)), lift=sprung, turn=12).strands()
    x = parted.points[:, 0]
    halves = [parted.points[x < -19], parted.points[x > 19]]
    marks = View([*rest, *(parted._replace(points=half) for half in halves)]).marks()
    chance = Random(2)
    for end, before in ((halves[0][-1], halves[0][-4]), (halves[1][0], halves[1][3])):
        degrees = np.degrees(np.arctan2(*(end - before)[1::-1]))
        for place in (-3, 3, -1.5, 1.5, 0):
            start = placed((-1, place), end[:2], degrees)
            marks += loose_wire(start, degrees + 5 * place, chance.uniform(10, 17), 12 * place)
    return marks


PICTURES = (
    Picture("kink", "kink", "A loop pulled tight, even if now straight.", _kink),
    Picture("dogleg", "dogleg", "A sharp bend that stays.", _dogleg),
    Picture("waviness", "waviness", "The rope runs like a corkscrew.", _waviness),
    Picture("birdcage", "birdcage", "The strands open like a basket.", _birdcage),
    Picture("unstranding", "unstranding", "The strands are loose and unlaid.", _unstranding),
    Picture("popped-core", "popped-core", "The core comes out between the strands.", _popped_core),
    Picture("flattening", "flattening", "A little flat. The strands are in place.", _flattening),
    Picture("crushing", "crushing", "Pressed flat. The strands are out of place.", _crushing),
    Picture("necking", "necking", "A short length is thin from every side.", _necking),
    Picture("high-strand", "high-strand", "One strand stands above the others.", _high_strand),
    Picture("broken-strand", "broken-strand", "A whole strand is broken.", _broken_strand),
)
