"""Wire sizes that fill a strand of diameter 1, worked inward from its outer wires.

Each layer closes its ring, but for a small gap, and carries the layer above. That fixes every size.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ropeinspect.mechanics.geometry import Laying, WireLayer, resting_radius, touching_ratio

# Between neighbours in a layer, as a share of their size, so that they rest on the layer beneath.
GAP = 0.005


class _Circle(NamedTuple):
    helix_radius: float
    radius: float

    @property
    def floor(self) -> float:
        return self.helix_radius - self.radius


def seale(number: int, lay: float) -> tuple[WireLayer, ...]:
    """1 + n + n. `lay` is the lay length in strand diameters, negative for left hand."""
    return _equal_lay(lay, *_on_seale([(number, _outer(number, lay))], lay))


def filler(number: int, lay: float) -> tuple[WireLayer, ...]:
    """1 + n + n fillers + 2n."""
    return _equal_lay(lay, *_filled(_outer(2 * number, lay), number, lay))


def seale_filler(number: int, lay: float) -> tuple[WireLayer, ...]:
    """1 + n + n + n fillers + 2n."""
    return _equal_lay(lay, *_on_seale(_filled(_outer(2 * number, lay), number, lay), lay))


def filler_seale(number: int, lay: float) -> tuple[WireLayer, ...]:
    """1 + n + n fillers + 2n + 2n."""
    middle, outer = _on_seale([(2 * number, _outer(2 * number, lay))], lay)
    return _equal_lay(lay, *_filled(middle[1], number, lay), outer)


def warrington(number: int, lay: float) -> tuple[WireLayer, ...]:
    """1 + n + (n large + n small), the two sizes reaching equally far."""
    return _equal_lay(lay, *_two_sizes(number, lay, 0.5, lambda wire: wire.helix_radius + wire.radius - 0.5))


def warrington_seale(number: int, lay: float) -> tuple[WireLayer, ...]:
    """1 + n + (n large + n small) + 2n."""
    return _equal_lay(lay, *_on_two_sizes(number, lay))


def seale_warrington_seale(number: int, lay: float) -> tuple[WireLayer, ...]:
    """1 + n + n + (n large + n small) + 2n."""
    return _equal_lay(lay, *_on_seale(_on_two_sizes(number, lay), lay))


def cross_laid(layers: int, helix_angle: float, alternating: bool = False) -> tuple[WireLayer, ...]:
    """1 + 6 + 12 + ..., each layer crossing the one beneath. `helix_angle` is the outer layer's."""
    wires, floor = _crossing(range(6, 6 * layers + 1, 6), 0.5, helix_angle, alternating)
    return (WireLayer(1, 2 * floor), *wires)


def on_fibre(counts: Sequence[int], helix_angle: float, lay: float) -> tuple[WireLayer, ...]:
    """Layers round a fibre centre, such as 9 + 15. Two last layers of one count lie as in a Seale strand."""
    if len(counts) < 2 or counts[-1] != counts[-2]:
        return _crossing(counts, 0.5, helix_angle)[0]
    centre, *seale_pair = seale(counts[-1], lay)
    return (*_crossing(counts[:-2], centre.diameter_mm / 2, helix_angle)[0], *seale_pair)


def compound(number: int, outer: int, helix_angle: float, lay: float) -> tuple[WireLayer, ...]:
    """A Warrington strand with a layer crossing over it, such as 1 + 6 + (6 + 6) + 16."""
    cover, floor = _crossing([outer], 0.5, helix_angle)
    return (*scaled(warrington(number, lay), 2 * floor), *cover)


def scaled(wires: Sequence[WireLayer], size: float) -> tuple[WireLayer, ...]:
    return tuple(
        WireLayer(number, diameter * size, laying._replace(lay_mm=laying.lay_mm and laying.lay_mm * size))
        for number, diameter, laying in wires
    )


def _crossing(
    counts: Sequence[int], reach: float, helix_angle: float, alternating: bool = False
) -> tuple[tuple[WireLayer, ...], float]:
    """Layers that reach so far, innermost first, and the radius that they leave inside."""
    wires = []
    for number in reversed(counts):
        radius = reach / (1 + touching_ratio(number, math.radians(helix_angle)) * (1 + GAP))
        wires.append(WireLayer(number, 2 * radius, Laying(helix_angle)))
        reach -= 2 * radius
        helix_angle = 180 - helix_angle if alternating else helix_angle
    return tuple(reversed(wires)), reach


def _equal_lay(lay: float, *rings: tuple[int, _Circle]) -> tuple[WireLayer, ...]:
    laid = [
        WireLayer(number, 2 * circle.radius, Laying(lay_mm=lay, nested=place > 0))
        for place, (number, circle) in enumerate(rings)
    ]
    return (WireLayer(1, 2 * rings[0][1].floor), *laid)


def _closed(helix_radius: float, number: int, lay: float) -> _Circle:
    angle = math.atan2(abs(lay), 2 * math.pi * helix_radius)
    return _Circle(helix_radius, helix_radius / (touching_ratio(number, angle) * (1 + GAP)))


def _outer(number: int, lay: float) -> _Circle:
    return _closed(_root(lambda r: r + _closed(r, number, lay).radius - 0.5, 0.3, 0.4), number, lay)


def _lift(upper: _Circle, lower: _Circle, offset: float) -> float:
    """How far `lower` intrudes on `upper`, which stands `offset` radians round from it."""
    across = lower.helix_radius * math.sin(offset)
    return (
        lower.radius
        + upper.radius
        - math.hypot(upper.helix_radius - lower.helix_radius * math.cos(offset), across)
    )


def _beneath(upper: _Circle, number: int, offset: float, lay: float) -> _Circle:
    start = upper.floor
    return _closed(
        _root(lambda r: _lift(upper, _closed(r, number, lay), offset), 0.6 * start, 0.8 * start), number, lay
    )


def _in_valley(inner: _Circle, number: int, excess: Callable[[_Circle], float]) -> _Circle:
    """The wire in a valley of `inner` that is just large enough to make `excess` zero."""

    def seated(radius: float) -> _Circle:
        return _Circle(resting_radius(inner.helix_radius, inner.radius + radius, math.pi / number), radius)

    return seated(_root(lambda radius: excess(seated(radius)), 0.5 * inner.radius, inner.radius))


def _on_seale(rings: list[tuple[int, _Circle]], lay: float) -> list[tuple[int, _Circle]]:
    """The rings with one more beneath, of as many wires as the innermost has."""
    number, innermost = rings[0]
    return [(number, _beneath(innermost, number, math.pi / number, lay)), *rings]


def _on_two_sizes(number: int, lay: float) -> list[tuple[int, _Circle]]:
    """Each outer wire rests on one large and one small wire."""
    outer = _outer(2 * number, lay)
    rings = _two_sizes(number, lay, outer.floor, lambda wire: _lift(outer, wire, math.pi / (2 * number)))
    return [*rings, (2 * number, outer)]


def _filled(outer: _Circle, number: int, lay: float) -> list[tuple[int, _Circle]]:
    offset = math.pi / (2 * number)
    inner = _beneath(outer, number, offset, lay)
    # A filler is a shade small, so that the main wires carry the outer ones.
    fill = _in_valley(inner, number, lambda wire: _lift(outer, wire, offset) + GAP * outer.radius)
    return [(number, inner), (number, fill), (2 * number, outer)]


def _two_sizes(
    number: int, lay: float, reach: float, excess: Callable[[_Circle], float]
) -> list[tuple[int, _Circle]]:
    """An inner ring with large wires in its valleys and small ones on its crowns, closing their ring."""

    def rings(helix_radius: float) -> tuple[_Circle, _Circle, _Circle]:
        inner = _closed(helix_radius, number, lay)
        crown = inner.helix_radius + inner.radius
        small = _root(
            lambda radius: excess(_Circle(crown + radius, radius)), 0.5 * inner.radius, inner.radius
        )
        return inner, _in_valley(inner, number, excess), _Circle(crown + small, small)

    def crowding(helix_radius: float) -> float:
        _, large, small = rings(helix_radius)
        mean = math.sqrt(large.helix_radius * small.helix_radius)
        across = (
            2 * mean * math.sin(math.pi / (2 * number)) * math.sin(math.atan2(abs(lay), 2 * math.pi * mean))
        )
        apart = math.hypot(large.helix_radius - small.helix_radius, across)
        return (large.radius + small.radius) * (1 + GAP) - apart

    return [(number, circle) for circle in rings(_root(crowding, 0.42 * reach, 0.46 * reach))]


def _root(function: Callable[[float], float], old: float, new: float) -> float:
    """By the secant method. These functions are nearly straight, so a few steps do."""
    old_value = function(old)
    for _ in range(30):
        value = function(new)
        if abs(value) < 1e-10:
            return new
        old, old_value, new = new, value, new - value * (new - old) / (value - old_value)
    raise ArithmeticError("the wire sizes did not settle")
