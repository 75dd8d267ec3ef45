"""The grades of corrosion, seen close."""

from random import Random

import numpy as np

from ropeinspect.report.drawings.pictures.laid_rope import Rope
from ropeinspect.report.drawings.pictures.marks import blot, specks
from ropeinspect.report.drawings.pictures.shapes import Marks, Picture, placed
from ropeinspect.report.drawings.pictures.view import View, Wire
from ropeinspect.report.page.styles import WHITE

_WIDTH, _HEIGHT = 94, 56
_CLOSE = Rope(40, ((-55, 0), (55, 0)))


def _none() -> Marks:
    return View(_CLOSE.strands()).marks(lambda wire: WHITE)


def _surface() -> Marks:
    def stained(wire: Wire) -> float:
        x, y = wire.middle
        return 0.67 if np.sin(x / 9) + np.cos(y / 6 + x / 20) > 0 else 0.93

    return View(_CLOSE.strands()).marks(stained)


def _rough() -> Marks:
    return View(_CLOSE.strands()).marks(lambda wire: 0.73) + specks(380, (0, 0), (47, 18), 0.42)


def _pitting() -> Marks:
    view, chance = View(_CLOSE.strands()), Random(1)
    marks = view.marks(lambda wire: 0.73)
    for wire in view.crowns:
        for along in (-8, 0, 8):
            at = placed((along + chance.uniform(-3, 3), 0), wire.middle, wire.degrees)
            marks += blot(at, chance.uniform(1, 2.2), chance) if chance.random() < 0.6 else []
    return marks


def _internal() -> Marks:
    rope = _CLOSE._replace(diameter=34, centreline=((-55, 7), (55, 7)))
    strands, chance = rope.strands(), Random(2)
    marks = View(strands).marks(lambda wire: WHITE)
    for x, y in rope.valleys()[::2]:
        marks += blot((x, y + chance.uniform(-1.2, 1.2)), chance.uniform(0.7, 2.3), chance)
    for seed, x in enumerate((-30, 4, 36)):
        marks += specks(12, (x, -18), (5, 8), 0.9, seed)
    return marks


PICTURES = tuple(
    Picture(f"corrosion-{grade}", grade, caption, draw, _WIDTH, _HEIGHT)
    for grade, caption, draw in (
        ("none", "Bright and clean.", _none),
        ("surface", "Stained, but smooth.", _surface),
        ("rough", "Rough, with no pits.", _rough),
        ("pitting", "Pits catch a fingernail.", _pitting),
        ("internal", "Rust comes from inside.", _internal),
    )
)
