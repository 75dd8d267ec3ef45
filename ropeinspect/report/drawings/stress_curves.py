"""Each wire's stress against (D/d)(σ/E), as in Costello and Phillips' Figs. 5 to 11."""

import math
from typing import NamedTuple

from reportlab.graphics.shapes import Circle, Drawing, Group

from ropeinspect.mechanics.solution import SolvedRope, WireKind
from ropeinspect.report.drawings.stress_marks import SIZE, blank, box, grey, lettering, line, width_of
from ropeinspect.report.page.styles import BLACK, HEAVY, LINE, MUTED, RULE, SHADE, WHITE
from ropeinspect.units import UnitSystem, show

_LEFT, _RIGHT, _TOP, _BOTTOM = 27.0, 24.0, 22.0, 41.0
_DASHES = (3.5, 1.8)
_MOST_LABELS = 14


class _Axes(NamedTuple):
    width: float
    height: float
    x_max: float
    y_max: float  # the axis starts at 1

    def at(self, x: float, y: float) -> tuple[float, float]:
        return _LEFT + self.width * x / self.x_max, _BOTTOM + self.height * (y - 1) / (self.y_max - 1)

    def curve(self, wire: WireKind) -> list[tuple[float, float]]:
        """The part of Eq. 75's curve that lies within the frame."""
        first = wire.z_b / (self.y_max - wire.z_t)
        last = min(self.x_max, wire.z_b / (1 - wire.z_t)) if wire.z_t < 1 else self.x_max
        xs = [first * (last / first) ** (step / 40) for step in range(41)]
        return [self.at(x, wire.z_t + wire.z_b / x) for x in xs]


def stress_curves(
    rope: SolvedRope,
    nominal_mpa: float,
    pitch_ratio: float | None,
    limit_mpa: float | None,
    units: UnitSystem,
    width: float,
    height: float,
) -> Drawing:
    """Best at about 220 by 170 points or more. With no tension the curves have no point on them."""
    peak = rope.peak(nominal_mpa, pitch_ratio)
    strain = nominal_mpa / rope.material.modulus_mpa
    loaded = strain > 1e-7
    x = pitch_ratio * strain if loaded and pitch_ratio else None
    y = peak.stress_mpa / nominal_mpa if loaded else 1.0
    limit = limit_mpa / nominal_mpa if loaded and limit_mpa else None
    axes = _fitted(rope, x, y, limit, width - _LEFT - _RIGHT, height - _TOP - _BOTTOM)

    drawing = blank(width, height)
    _add_frame(drawing, axes)
    if loaded:
        _add_ratio_scale(drawing, axes, strain)
    visible = max(
        (wire for wire in rope.wires if not wire.hidden),
        key=lambda wire: rope.stress_mpa(wire, nominal_mpa, pitch_ratio),
    )
    _add_curves(drawing, axes, rope, peak.wire, visible)
    if limit_mpa and limit:
        _add_limit(drawing, axes, limit, show(limit_mpa, "stress", units))
    if loaded:
        where = f"D/d {round(pitch_ratio, 1):g}" if pitch_ratio else "straight"
        _add_point(drawing, axes, x, y, f"{where}: {show(peak.stress_mpa, 'stress', units)}")
    return drawing


def _fitted(
    rope: SolvedRope, x: float | None, y: float, limit: float | None, width: float, height: float
) -> _Axes:
    """Costello and Phillips' range of 0 to 0.3, unless the point would be squeezed against an edge."""
    x_max = 0.3 if x is None or 0.06 <= x <= 0.28 else _rounded_up(3.5 * x if x < 0.06 else 1.15 * x)
    highest = max(wire.z_t + wire.z_b / x_max for wire in rope.wires)
    top = max(3.0, 1.3 * y, 1.3 * highest)
    if limit and limit < 2.5 * top:
        top = max(top, 1.1 * limit)
    step = _step(top - 1)
    return _Axes(width, height, x_max, step * math.ceil(top / step))


def _step(span: float) -> float:
    """1, 2 or 5 times a power of ten, parting the span into at most six."""
    power = 10.0 ** math.floor(math.log10(span / 6))
    return next(step for step in (power, 2 * power, 5 * power, 10 * power) if span / step <= 6.001)


def _rounded_up(span: float) -> float:
    return _step(span) * math.ceil(span / _step(span))


def _ticks(low: float, high: float) -> list[float]:
    step = _step(high - low)
    return [n * step for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _add_frame(drawing: Drawing, axes: _Axes) -> None:
    for x in _ticks(0, axes.x_max):
        drawing.add(line(axes.at(x, 1), axes.at(x, axes.y_max), level=SHADE - 0.06))
        drawing.add(lettering(axes.at(x, 1)[0], _BOTTOM - 6, f"{x:.4g}", "middle"))
    for y in _ticks(1, axes.y_max):
        drawing.add(line(axes.at(0, y), axes.at(axes.x_max, y), level=SHADE - 0.06))
        drawing.add(lettering(_LEFT - 3, axes.at(0, y)[1], f"{y:.4g}", "end"))
    drawing.add(box(_LEFT, _BOTTOM, axes.width, axes.height, None))
    drawing.add(lettering(_LEFT + axes.width / 2, _BOTTOM - 15, "(D/d) × nominal stress / E", "middle"))
    upright = Group(lettering(0, 0, "Wire stress / nominal stress", "middle"))
    upright.translate(4, _BOTTOM + axes.height / 2)
    upright.rotate(90)
    drawing.add(upright)


def _add_ratio_scale(drawing: Drawing, axes: _Axes, strain: float) -> None:
    top = _BOTTOM + axes.height
    for ratio in _ticks(0, axes.x_max / strain)[1:]:
        x = axes.at(ratio * strain, 1)[0]
        drawing.add(line((x, top), (x, top + 2.5)))
        drawing.add(lettering(x, top + 7, f"{ratio:g}", "middle"))
    drawing.add(
        lettering(_LEFT + axes.width / 2, top + 16.5, "D/d at this load (rope's centre line)", "middle")
    )


def _add_curves(drawing: Drawing, axes: _Axes, rope: SolvedRope, peak: WireKind, visible: WireKind) -> None:
    curves = {wire: axes.curve(wire) for wire in rope.wires}
    for wire, points in curves.items():
        if wire not in (peak, visible):
            drawing.add(line(*points, level=RULE - 0.1))
    picked: list[tuple[WireKind, float, tuple[float, ...], str]] = [(peak, HEAVY, (), "")]
    if visible != peak:
        picked.append((visible, LINE, _DASHES, " (visible)"))
    for row, (wire, weight, dashes, remark) in enumerate(picked):
        drawing.add(line(*curves[wire], weight=weight, dashes=dashes))
        y = 13.0 - 8.5 * row
        drawing.add(line((_LEFT, y), (_LEFT + 14, y), weight=weight, dashes=dashes))
        drawing.add(lettering(_LEFT + 18, y, f"{wire.label}  {wire.name}{remark}"))

    # The curves end close together, so their labels are spread upward.
    edge, floor = _LEFT + axes.width, _BOTTOM + 2.0
    room = min(_MOST_LABELS, int(axes.height / (SIZE + 0.6)))
    labelled = sorted(curves, key=lambda wire: curves[wire][-1][1])[-room:]
    for place, wire in enumerate(labelled):
        end = curves[wire][-1]
        ceiling = _BOTTOM + axes.height - (len(labelled) - 1 - place) * (SIZE + 0.6)
        y = min(max(end[1] - 2.5 * (len(labelled) - 1), floor), ceiling)
        drawing.add(line(end, (edge + 7, y), level=RULE))
        drawing.add(
            lettering(edge + 8.5, y, wire.label, bold=wire == peak, level=BLACK if wire == peak else MUTED)
        )
        floor = y + SIZE + 0.6


def _add_limit(drawing: Drawing, axes: _Axes, limit: float, stress: str) -> None:
    right, y = axes.at(axes.x_max, min(max(limit, 1), axes.y_max))
    if 1 <= limit <= axes.y_max:
        drawing.add(line((_LEFT, y), (right, y), weight=LINE, dashes=(6, 1.5, 1, 1.5)))
        _add_tag(drawing, axes, right, y + 5.5, f"limit {stress}")
    else:
        _add_tag(drawing, axes, right, y, f"limit {stress} is {'above' if limit > 1 else 'below'} the chart")


def _add_point(drawing: Drawing, axes: _Axes, x: float | None, y: float, words: str) -> None:
    """A straight rope lies off the chart to the right, where the curves level out."""
    across, up = axes.at(axes.x_max if x is None else x, y)
    if x is not None:
        drawing.add(line((across, _BOTTOM), (across, up), dashes=(1, 1.5)))
    drawing.add(line((_LEFT, up), (across, up), dashes=(1, 1.5)))
    drawing.add(Circle(across, up, 2.8, fillColor=grey(WHITE), strokeWidth=HEAVY))
    _add_tag(drawing, axes, across + 5, up + (8 if x is not None else 22), words, bold=True)


def _add_tag(drawing: Drawing, axes: _Axes, x: float, y: float, words: str, bold: bool = False) -> None:
    """Words on a white ground, kept inside the frame."""
    wide = width_of(words, bold=bold)
    x = min(x, _LEFT + axes.width - wide - 3)
    y = min(max(y, _BOTTOM + 6), _BOTTOM + axes.height - 5)
    drawing.add(box(x - 1, y - 3.8, wide + 2, 7.6, grey(WHITE), edged=False))
    drawing.add(lettering(x, y, words, bold=bold))
