"""How each reading is taken."""

import numpy as np

from ropeinspect.report.drawings.pictures.distortion import corkscrew
from ropeinspect.report.drawings.pictures.laid_rope import LAY, Rope
from ropeinspect.report.drawings.pictures.marks import (
    METAL,
    arrow,
    both_ways,
    cross,
    dimension,
    end_view,
    flat_on,
    gap_in,
    loose_wire,
    magnifier,
    tick,
)
from ropeinspect.report.drawings.pictures.shapes import (
    Label,
    Marks,
    Picture,
    arc,
    box,
    figure,
    heading,
    line,
    oval,
    placed,
)
from ropeinspect.report.drawings.pictures.view import View, seen
from ropeinspect.report.page.styles import BLACK, HAIRLINE, WHITE

_CLOSE = Rope(38, ((-90, -13), (90, -13)))
_DULL = 0.73


def _calliper(x: float, opening: float) -> Marks:
    marks: Marks = [box(x - 24, 19, x + 36, 27, WHITE)]
    marks += [line([(x + n, 27), (x + n, 24)], HAIRLINE) for n in range(-21, 36, 3)]
    jaw = np.array([(0, -20), (0, 29), (9, 29), (9, 16), (6, 13), (6, -8), (2, -20)])
    return marks + [figure(placed(jaw * (side, 1), (x + side * opening / 2, 0)), METAL) for side in (-1, 1)]


def _diameter() -> Marks:
    across_flats = 36 * 0.915
    return [
        *_calliper(-45, 36),
        *end_view((-45, -3), 36),
        *tick(-45, -27.5),
        *_calliper(38, across_flats),
        *end_view((38, -3), 36, 30),
        *cross(38, -27.5),
    ]


def _lay() -> Marks:
    diameter = 21
    followed, *rest = Rope(diameter, ((-90, -4), (90, -4)), turn=180).strands()
    half = LAY * diameter / 2
    return [
        *View([followed._replace(tone=0.33), *rest]).marks(),
        line(
            followed.points[(followed.points[:, 2] < 0) & (followed.points[:, 0] > 0), :2], 1.1, dashed=True
        ),
        *dimension(-half, half, 20, 7),
    ]


def _lengths() -> Marks:
    diameter, left = 10, -146
    view = View(Rope(diameter, ((-170, 0), (170, 0))).strands())
    marks = view.marks()
    for n, x in enumerate((-110, -42, -30, -22, -9, 2, 58, 124)):
        marks += loose_wire((x, 2), 35 if n % 2 else 145, 8, 40 if n % 2 else -40, 1.1)
    return [
        *marks,
        *dimension(-49, -49 + 6 * diameter, 17, -5),
        Label(-19, 24, "6 × d"),
        *dimension(left, left + 30 * diameter, -17, 5),
        Label(left + 15 * diameter, -25, "30 × d"),
        *arrow((95, 16), (95, 5), 0.7),
        *arrow((95, -14), (95, -5), 0.7),
        Label(102, 14, "d"),
    ]


def _crown_breaks() -> Marks:
    view = View(_CLOSE.strands())
    broken = [view.wire_at(near) for near in ((-60, -11), (-52, -14), (-16, -12), (26, -12))]
    marks = view.marks(lambda wire: WHITE if any(wire is each for each in broken) else _DULL)
    for wire in broken:
        marks += gap_in(wire, 4.5)
    x, y = broken[2].middle
    return [*marks, *arrow((x, 16), (x, y + 4)), *_where(0)]


def _where(degrees: float) -> Marks:
    """An end view with an arrow at its side, which meets a crown at 0 degrees and a valley at 30."""
    return [*end_view((63, 20), 24, degrees), *arrow((36, 20), (50 + degrees / 10, 20), 1.1)]


def _valley_breaks() -> Marks:
    marks, valleys = View(_CLOSE.strands()).marks(lambda wire: _DULL), _CLOSE.valleys()
    for near in ((-62, -12), (-14, -12)):
        at = valleys[np.hypot(*(valleys - near).T).argmin()]
        marks.append(figure(oval(at, 8, 2.6, -18), BLACK))
        marks += loose_wire(at + np.array((1, 0)), 10, 30, 55, 3.6)
    return [*marks, *arrow((at[0] - 3, 16), (at[0] - 3, at[1] + 5)), *_where(30)]


def _worn_flats() -> Marks:
    view, length = View(_CLOSE._replace(diameter=46, centreline=((-90, -9), (90, -9))).strands()), 22
    marks = view.marks(lambda wire: 0.6)
    for wire in view.wires_on(-9, 8):
        marks += flat_on(wire, length)
    x, y = view.wire_at((0, -3)).middle
    worn_wire = [figure(arc((60, 18), 9, 150, 390), METAL), line(arc((60, 18), 9, 30, 150), dashed=True)]
    return [
        *marks,
        *dimension(x - length / 2, x + length / 2, 22, y),
        *magnifier((60, 18), 14, tuple(view.wire_at((44, -6)).middle)),
        *worn_wire,
    ]


def _straightedge() -> Marks:
    marks = seen(corkscrew(20, -8, 5, 110))
    marks.append(box(-74, 7.3, 74, 18, WHITE))
    marks += [line([(x, 18), (x, 14.5)], HAIRLINE) for x in range(-70, 71, 5)]
    return [*marks, *both_ways((0, 7), (0, -3), 0.6)]


def _groove(x: float, radius: float) -> Marks:
    """A sheave's rim cut across, with a gauge of radius 9 standing in its groove."""
    gauge, flare, bottom = 9.0, 15, -10.0
    seat = arc((0, bottom + radius), radius, 180 + flare, 360 - flare)
    lip = seat[-1] + heading(90 - flare) * (10 - seat[-1][1]) / np.cos(np.radians(flare))
    groove = np.vstack([lip * (-1, 1), seat, lip])
    rim = np.vstack([groove, [(22, 10), (22, -8), (12, -19), (-12, -19), (-22, -8), (-22, 10)]])
    # A groove that is too tight holds the gauge up by its flanks.
    centre = bottom + max(gauge, radius + (gauge - radius) / np.sin(np.radians(flare)))
    blade = np.vstack([arc((0, centre), gauge, 165, 375), arc((0, centre + 17), 4, 15, 165)])
    gap = np.vstack([groove[groove[:, 1] < centre], [(gauge, centre), (-gauge, centre)]])
    marks: Marks = [figure(placed(gap, (x, 0)), BLACK, HAIRLINE), figure(placed(rim, (x, 0)), METAL)]
    return [*marks, figure(placed(blade, (x, 0)), WHITE), figure(arc((x, centre + 16), 1.4), WHITE)]


def _groove_gauge() -> Marks:
    return [
        *_groove(-52, 9),
        *tick(-52, -26.5),
        *_groove(0, 7.6),
        *cross(0, -26.5),
        *_groove(52, 13),
        *cross(52, -26.5),
    ]


PICTURES = (
    Picture("diameter", "Diameter", "Measure across the crowns, not the flats.", _diameter),
    Picture("lay-length", "Lay length", "One strand goes once round the rope.", _lay),
    Picture("straightedge", "Waviness", "Measure the gap under a straightedge.", _straightedge),
    Picture("crown-breaks", "Crown breaks", "The wires broke on top of a strand.", _crown_breaks),
    Picture("valley-breaks", "Valley breaks", "The wires broke between two strands.", _valley_breaks),
    Picture("worn-flats", "Wear length", "Measure the length of the bright flats.", _worn_flats),
    Picture(
        "counting-lengths",
        "Broken wires in 6 and 30 diameters",
        "Find the length with the most broken wires, and count them. d is the rope's nominal diameter.",
        _lengths,
        width=330,
    ),
    Picture("groove-gauge", "Groove gauge", "A good fit; too tight; too wide.", _groove_gauge),
)
