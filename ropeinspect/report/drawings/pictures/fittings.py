"""Faults in the fittings at a rope's ends. A dashed line shows how a part was when it was new."""

import numpy as np

from ropeinspect.report.drawings.pictures.laid_rope import Rope
from ropeinspect.report.drawings.pictures.marks import METAL, arrow, bar, both_ways, cross, specks, tick
from ropeinspect.report.drawings.pictures.shapes import (
    Array,
    Label,
    Marks,
    Picture,
    arc,
    box,
    curve,
    figure,
    line,
    placed,
)
from ropeinspect.report.drawings.pictures.view import View, seen
from ropeinspect.report.page.styles import BLACK, WHITE

_WIDTH, _HEIGHT = 118, 58
_LEAD = Rope(14, ((-66, 0), (0, 0)))
_BOW = np.vstack([[(12, -12)], arc((36, 0), 15, -90, 90), [(12, 12)]])


def _socket(bow: Marks | None = None) -> Marks:
    basket = figure([(-16, -9.5), (16, -17), (16, 17), (-16, 9.5)], METAL)
    return [*(bow or bar(_BOW, 9)), basket, box(-20, -10.5, -15, 10.5, METAL)]


def _cracked() -> Marks:
    crack = [(-20, 2), (-13, 5), (-9, -1), (-3, 3), (1, -4), (6, -1), (12, -7)]
    return [*seen(_LEAD), *_socket(), *bar(crack, (3, 1.8, 0.2), BLACK), *arrow((-14, 27), (-5, 6))]


def _worn() -> Marks:
    inside = curve(
        (12, -7.5), (34, -10.5), (44, -9.5), (50, -6), (52.5, 0), (50, 6), (44, 9.5), (34, 10.5), (12, 7.5)
    )
    bow = figure(np.vstack([[(12, -16.5)], arc((36, 0), 19.5, -90, 90), [(12, 16.5)], inside[::-1]]), METAL)
    was = line(arc((34, 0), 10.5, -80, 80), dashed=True)
    return [*seen(_LEAD), *_socket([bow]), was, *arrow((22, 0), (42, 0))]


def _corroded() -> Marks:
    rope = View(_LEAD.strands()).marks(lambda wire: 0.47 if wire.middle[0] > -40 else wire.tone)
    rust = specks(34, (-22, 0), (14, 8), 1.2) + specks(16, (2, 0), (11, 10), 1.2, 2)
    return [*rope, *_socket(), *rust, *specks(9, (-22, -19), (5, 7), 0.9, 3)]


def _slipped() -> Marks:
    rope = View(_LEAD.strands()).marks(lambda wire: 0.47)
    clean = View(_LEAD._replace(centreline=((-40, 0), (-14, 0))).strands()).marks(lambda wire: WHITE)
    paint = box(-43, -7.3, -38, 7.3, BLACK)
    return [
        *rope,
        *clean,
        paint,
        *_socket(),
        *arrow((-20, 18), (-46, 18), 2),
        *both_ways((-38, -14), (-20, -14)),
    ]


def _eye(width: float, length: float = 50) -> Array:
    """A rope that comes from the left, turns, and comes back beside itself."""
    half = [
        (-10, 4.5),
        (length - 48, 5.5),
        (length - 30, 0.8 * width),
        (length - 15, width),
        (length - 4, 0.66 * width),
    ]
    return curve((-66, 4.5), (-40, 4.5), *half, (length, 0), *((x, -y) for x, y in half[::-1]), (-24, -4.5))


def _sleeve() -> Marks:
    return [box(-27, -10, -3, 10, METAL)]


def _deformed() -> Marks:
    half = [(8, 1), (22, 2.5), (36, 5), (45, 4)]
    thimble = curve(*half, (48, 0), *((x, -y) for x, y in half[::-1]))
    was = curve((8, 10), (20, 20), (35, 24.5), (48, 19))
    return [
        *(line(was * (1, side), dashed=True) for side in (-1, 1)),
        *seen(Rope(9, _eye(10, 53))),
        *bar(thimble, 3.4, 0.4),
        *_sleeve(),
        *arrow((33, 24), (33, 14.5), 1),
        *arrow((33, -24), (33, -14.5), 1),
    ]


def _clipped(y: float, saddle_side: int) -> Marks:
    """The loaded part lies above the short end, which is dark."""
    half = [(-20, 3.2), (12, 3.2), (22, 6), (32, 7)]
    path = curve((-66, 3.2), *half, (38, 0), *((x, -up) for x, up in half[::-1]), (-42, -3.2))
    view = View(Rope(6.5, placed(path, (0, y))).strands())
    marks = view.marks(lambda wire: 0.47 if wire.middle[1] < y and wire.middle[0] < 24 else WHITE)
    for x in (-32, -12, 8):
        marks += bar([(x, y - 8 * saddle_side), (x, y + 12.5 * saddle_side)], 2.6, WHITE)
        marks += bar([(x, y + 1.5 * saddle_side), (x, y + 7.5 * saddle_side)], 10, BLACK)
        marks += bar([(x, y + 8 * saddle_side), (x, y + 10.5 * saddle_side)], 5.5)
    return marks + arrow((-43, y + 10), (-56, y + 10), 0.9)


def _wrongly_fitted() -> Marks:
    return [*_clipped(14, 1), *tick(50, 14), *_clipped(-14, -1), *cross(50, -14)]


def _hook(x: float, *point: tuple[float, float]) -> Marks:
    back = curve((0, 16), (-2, 8), (-11, -1), (-12, -14), (-1, -22), *point)
    eye = [figure(arc((x, 20), 6.5), METAL), figure(arc((x, 20), 3), WHITE)]
    return [*bar(placed(back, (x, 0)), (5, 7, 9, 9, 8, 6, 2)), *eye]


def _hook_opened() -> Marks:
    return [
        *_hook(-36, (10, -15), (11, -1)),
        *tick(-14, 18),
        *_hook(18, (14, -21), (28, -13)),
        *both_ways((20, 5), (44, -10)),
        *cross(44, 18),
    ]


def _tag_missing() -> Marks:
    rope = Rope(8, placed(_eye(13) * (1, 0.9), (0, 11)))
    tag = [(-22, -12), (-17, -8), (14, -8), (14, -26), (-17, -26), (-22, -22), (-22, -12)]
    return [
        *seen(rope),
        box(-27, 2, -3, 20, METAL),
        line(curve((-34, 19), (-37, 8), (-33, -8), (-25, -16)), 1),
        line(tag, dashed=True),
        Label(-3, -17, "?", 15),
    ]


PICTURES = tuple(
    Picture(f"fitting-{fault}", fault, caption, draw, _WIDTH, _HEIGHT)
    for fault, caption, draw in (
        ("cracked", "A crack in the fitting.", _cracked),
        ("worn", "Metal is worn away.", _worn),
        ("corroded", "Rust where the rope goes in.", _corroded),
        ("slipped", "The rope has moved.", _slipped),
        ("deformed", "Bent, stretched or crushed.", _deformed),
        ("wrongly-fitted", "Clips are the wrong way round.", _wrongly_fitted),
        ("hook-opened", "The hook is open or twisted.", _hook_opened),
        ("tag-missing", "No tag, or you cannot read it.", _tag_missing),
    )
)
