"""The rope's true cross-section, with a key. Shades darken with stress, so they print in black and white.

`pitch_ratio` is D/d at the rope's centre line (tread D/d + 1), or None for a straight rope.
"""

import cmath
import math
from collections.abc import Sequence

import numpy as np
from reportlab.graphics.shapes import Circle, Drawing, Path
from reportlab.lib.colors import Color

from ropeinspect.mechanics.section import Points, outlines
from ropeinspect.mechanics.solution import SolvedRope
from ropeinspect.mechanics.wires import short_name
from ropeinspect.report.drawings.stress_marks import SIZE, blank, box, grey, lettering, line, shade, width_of
from ropeinspect.report.page.styles import BLACK, HAIRLINE, MUTED, RULE, SHADE, WHITE
from ropeinspect.units import UnitSystem, show

_LEADER_ROOM = 12.0
_ROW = 2.9  # the height of an entry in the key, in type sizes
_SWATCH = 1.9  # its width with the space after it, likewise
_MOST_KEYED = 14
_LEAST_SPREAD = 0.9  # of the peak, so that wires stressed alike are shaded alike
_ROOMY = 340.0  # in a narrower picture the key is worded briefly


def cross_section(
    rope: SolvedRope,
    nominal_mpa: float,
    pitch_ratio: float | None,
    limit_mpa: float | None,
    units: UnitSystem,
    width: float,
    height: float,
    *,
    stresses_mpa: Sequence[float] | None = None,
) -> Drawing:
    """Best at about 240 by 170 points or more. `stresses_mpa` replaces Eq. 75's, as for a twisted rope."""
    stresses = stresses_mpa or [rope.stress_mpa(wire, nominal_mpa, pitch_ratio) for wire in rope.wires]
    most = max(stresses)
    least = min(*stresses, _LEAST_SPREAD * most)
    shades = [shade((stress - least) / (most - least) if most > least else 0.3) for stress in stresses]
    keyed = sorted(sorted(range(len(stresses)), key=lambda kind: -stresses[kind])[:_MOST_KEYED])
    entries = [_entry(rope, kind, stresses[kind], limit_mpa, units, width < _ROOMY) for kind in keyed]

    widest = _SWATCH + max(max(width_of(figures, 1, True), width_of(name, 1)) for figures, name in entries)
    size = min(SIZE if width < _ROOMY else SIZE + 1, height / (_ROW * len(keyed)), 0.5 * width / widest)
    diameter = min(height - 2, width - widest * size - _LEADER_ROOM)
    spare = width - diameter - widest * size - _LEADER_ROOM
    centre = complex(spare / 3 + diameter / 2, height / 2)
    scale = diameter / rope.geometry.diameter_mm
    kinds = [centre + scale * wires for wires in outlines(rope.geometry)]

    drawing = blank(width, height)
    _add_bounds(drawing, rope, centre, scale, size)
    for wires, fill in zip(kinds, shades, strict=True):
        drawing.add(_wires(wires, fill))
    left = width - widest * size - spare / 3
    pitch = min(height / len(keyed), 1.4 * _ROW * size)
    for row, (kind, (figures, name)) in enumerate(zip(keyed, entries, strict=True)):
        y = height / 2 + pitch * ((len(keyed) - 1) / 2 - row)
        _add_leader(drawing, kinds[kind], centre, complex(left - 5, y))
        side = 1.4 * size
        drawing.add(box(left, y - side / 2, side, side, shades[kind]))
        x, peak = left + _SWATCH * size, stresses[kind] == most
        drawing.add(lettering(x, y + 0.6 * size, figures, size=size, bold=peak))
        drawing.add(lettering(x, y - 0.6 * size, name, size=size, level=BLACK if peak else MUTED))
    return drawing


def _entry(
    rope: SolvedRope, kind: int, stress_mpa: float, limit_mpa: float | None, units: UnitSystem, brief: bool
) -> tuple[str, str]:
    wire, stress = rope.wires[kind], show(stress_mpa, "stress", units)
    seen = "" if wire.hidden else ", visible"
    if brief:
        return stress + seen, f"{wire.label}  {short_name(rope.geometry, wire.strand - 1, wire.wire - 1)}"
    share = f", {stress_mpa / limit_mpa:.0%} of limit" if limit_mpa else ""
    return stress + share + seen, f"{wire.label}  {wire.name}"


def _add_bounds(drawing: Drawing, rope: SolvedRope, centre: complex, scale: float, size: float) -> None:
    """The circle that callipers measure, and any fibre in the core or the strands."""
    x, y, first = centre.real, centre.imag, rope.geometry.strands[0]
    radius = scale * rope.geometry.diameter_mm / 2
    drawing.add(Circle(x, y, radius, fillColor=None, strokeColor=grey(RULE), strokeWidth=HAIRLINE))
    if first.number > 4:
        core = scale * (first.helix_radius - first.radius)
        drawing.add(Circle(x, y, core, fillColor=grey(SHADE), strokeColor=grey(RULE), strokeWidth=HAIRLINE))
        if 2 * core > 1.2 * width_of("fibre", size):
            drawing.add(lettering(x, y, "fibre", "middle", size=size, level=MUTED))
    for strand, (inner, *_) in zip(rope.geometry.strands, rope.geometry.wires, strict=True):
        for place in range(strand.number) if inner.number > 4 else ():
            at = centre + cmath.rect(
                scale * strand.helix_radius, strand.phase + math.tau * place / strand.number
            )
            drawing.add(
                Circle(at.real, at.imag, scale * inner.helix_radius, fillColor=grey(SHADE), strokeColor=None)
            )


def _wires(wires: Points, fill: Color) -> Path:
    path = Path(fillColor=fill, strokeColor=grey(BLACK), strokeWidth=HAIRLINE)
    for points in np.stack([wires.real, wires.imag], axis=-1).round(2).reshape(len(wires), -1).tolist():
        path.moveTo(*points[:2])
        for start in range(2, len(points), 6):
            path.curveTo(*points[start : start + 6])
        path.closePath()
    return path


def _add_leader(drawing: Drawing, wires: Points, centre: complex, elbow: complex) -> None:
    """From the wire that lies best on the way out to its entry, so that leaders fan out and seldom cross."""
    middles = wires[:, :-1:3].mean(axis=1)
    seen = (middles - centre) / (elbow - centre)
    start = middles[np.argmin(np.abs(np.angle(seen)) - 0.2 * np.abs(seen))]
    points = (start.real, start.imag), (elbow.real, elbow.imag), (elbow.real + 4, elbow.imag)
    drawing.add(line(*points, weight=3 * HAIRLINE, level=WHITE))
    drawing.add(line(*points))
    drawing.add(Circle(*points[0], 1.0, fillColor=grey(BLACK), strokeColor=grey(WHITE), strokeWidth=HAIRLINE))
