"""A round-strand geometry for a construction known only by its description.

The lays follow the ropes of Costello and Phillips; docs/reference/theory.md gives the method and its checks.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache, partial

from ropeinspect.handbook.catalogue import anatomy, fibre_centred_layers
from ropeinspect.handbook.construction import Construction, Pattern
from ropeinspect.mechanics import strand_sizes
from ropeinspect.mechanics.geometry import Geometry, Laying, StrandLayer, WireLayer, lay_up, touching_ratio

# Helix angles are for right hand, and lays are in strand diameters.
STRAND_ANGLE = 70.24  # Costello and Phillips' Seale rope
CORE_STRAND_ANGLE = 70.83  # its core
SEVEN_WIRE_ANGLE = 73.71  # its core's centre strand
CORE_WIRE_ANGLE = 81.07  # its core's outer strands
SEALE_LAY = 6.09  # its Seale strand
EQUAL_LAY = 8.1  # its filler-wire strand
CROSS_LAID_ANGLE = 76.0  # Feyrer's 1x37 strand
TORQUE_BALANCED_ANGLE = 80.2  # brings the torque of three regular-lay Seale strands close to nothing
# Of the Warrington core of a 35(W)x7, in its own diameters. A guess, which puts its outside at 19°.
WARRINGTON_CORE_LAY = 7.0
# Between neighbouring strands on a steel core, as a share of their size.
STRAND_GAP = 0.01

_Wires = tuple[WireLayer, ...]
_STRANDS: dict[tuple[int, Pattern | None], Callable[[], _Wires]] = {
    (7, None): partial(strand_sizes.cross_laid, 1, SEVEN_WIRE_ANGLE),
    **{
        (1 + 3 * n * (n + 1), "M"): partial(strand_sizes.cross_laid, n, CROSS_LAID_ANGLE) for n in range(2, 6)
    },
    **{(1 + 2 * n, "S"): partial(strand_sizes.seale, n, SEALE_LAY) for n in (6, 7, 8, 9, 10, 12)},
    **{(1 + 3 * n, "W"): partial(strand_sizes.warrington, n, EQUAL_LAY) for n in (5, 6, 7)},
    **{(1 + 4 * n, "FW"): partial(strand_sizes.filler, n, EQUAL_LAY) for n in range(4, 9)},
    **{(1 + 5 * n, "WS"): partial(strand_sizes.warrington_seale, n, EQUAL_LAY) for n in range(5, 10)},
    **{(1 + 5 * n, "SFW"): partial(strand_sizes.seale_filler, n, EQUAL_LAY) for n in range(6, 10)},
    **{(1 + 6 * n, "SFW"): partial(strand_sizes.filler_seale, n, EQUAL_LAY) for n in (7, 8)},
    **{(1 + 6 * n, "WS"): partial(strand_sizes.seale_warrington_seale, n, EQUAL_LAY) for n in (8, 9)},
    (35, "M"): partial(strand_sizes.compound, 6, 16, CROSS_LAID_ANGLE, EQUAL_LAY),
}
STRAND_KINDS = tuple(_STRANDS)


def generate(construction: Construction) -> Geometry | None:
    """The rope at a diameter of 1 mm, or None if there is no recipe for it.

    The strand's pattern must be given, and a rope with no core named is given none of steel.
    """
    if counts := fibre_centred_layers(construction):
        wires = strand_sizes.on_fibre(counts, CROSS_LAID_ANGLE, EQUAL_LAY)
    elif (construction.wires, construction.pattern) in _STRANDS:
        wires = _strand(construction.wires, construction.pattern)
    else:
        return None
    layers = _layers(construction, wires)
    if layers is None:
        return None
    if construction.hand == "left":
        layers = [_other_hand(layer) for layer in layers]
    return lay_up(layers).scaled_to(1.0)


@cache
def _strand(wires: int, pattern: Pattern | None) -> _Wires:
    """Right hand, of diameter 1."""
    return _STRANDS[wires, pattern]()


def _layers(construction: Construction, wires: _Wires) -> list[StrandLayer] | None:
    strands = construction.strands
    laid = wires if construction.lay == "lang" else _mirrored(wires)
    if strands == 1:
        if construction.pattern == "M":  # a strand used alone has its layers laid against each other
            wires = strand_sizes.cross_laid(len(wires) - 1, CROSS_LAID_ANGLE, alternating=True)
        return [StrandLayer(1, wires)]
    if strands in (3, 4):
        return (
            None if construction.steel_core else [StrandLayer(strands, laid, Laying(TORQUE_BALANCED_ANGLE))]
        )
    if strands > 12:
        # The inner strands are Lang lay of the other hand, to balance the outer ones.
        inner = [_other_hand(layer) for layer in _inner_strands(construction, wires)]
        outer = anatomy(construction).outer_strands
        return _closed_on(inner, outer, laid, STRAND_ANGLE) if inner else None
    if strands == 7 or (strands == 6 and construction.core == "WSC"):
        return _closed_on([StrandLayer(1, wires)], 6, laid, STRAND_ANGLE)
    if not 5 <= strands <= 10:
        return None
    if not construction.steel_core:
        return [StrandLayer(strands, laid, Laying(STRAND_ANGLE))]
    core = [StrandLayer(1, wires)] if construction.core == "WSC" else _independent_core()
    if strands >= 8 and construction.said_rotation_resistant:  # handbook 3.7
        core = [_other_hand(layer) for layer in core]
    return _closed_on(core, strands, laid, STRAND_ANGLE)


def _inner_strands(construction: Construction, wires: _Wires) -> list[StrandLayer]:
    """Those of a multi-layer rope, or none if there is no recipe for so many."""
    strands = construction.strands
    if strands == 35 and construction.layered == "W":  # they lie as the wires of a Warrington strand do
        return [
            StrandLayer(number, strand_sizes.scaled(wires, size), laying)
            for number, size, laying in strand_sizes.warrington(6, WARRINGTON_CORE_LAY)
        ]
    six = _six_around(wires, wires if strands == 19 or construction.steel_core else None)
    if strands in (34, 36) and construction.layered == "M":
        return _closed_on(six, strands // 3, wires, CORE_STRAND_ANGLE)
    return six if strands in (17, 18, 19) else []


def _independent_core() -> list[StrandLayer]:
    """A 7x7 in Lang lay."""
    return _six_around(strand_sizes.cross_laid(1, CORE_WIRE_ANGLE), _strand(7, None))


def _six_around(wires: _Wires, centre: _Wires | None) -> list[StrandLayer]:
    if centre is None:
        return [StrandLayer(6, wires, Laying(CORE_STRAND_ANGLE))]
    return _closed_on([StrandLayer(1, centre)], 6, wires, CORE_STRAND_ANGLE)


def _closed_on(core: list[StrandLayer], number: int, wires: _Wires, helix_angle: float) -> list[StrandLayer]:
    """The core with a layer of strands laid on it, sized to close their ring."""
    ratio = touching_ratio(number, math.radians(helix_angle)) * (1 + STRAND_GAP)
    size = lay_up(core).diameter_mm / (ratio - 1)
    return [*core, StrandLayer(number, strand_sizes.scaled(wires, size), Laying(helix_angle))]


def _reversed(laying: Laying) -> Laying:
    angle, lay, nested = laying
    return Laying(angle and 180 - angle, lay and -lay, nested)


def _mirrored(wires: Sequence[WireLayer]) -> _Wires:
    return tuple(wire._replace(laying=_reversed(wire.laying)) for wire in wires)


def _other_hand(layer: StrandLayer) -> StrandLayer:
    return StrandLayer(layer.number, _mirrored(layer.wires), _reversed(layer.laying))
