"""A rope's layers as someone specifies them, and where each then sits (Eqs. 26 to 29, 45, 46).

Wires lie in a strand as strands lie in a rope, so one routine seats both.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ropeinspect.errors import InputError
from ropeinspect.units import convert

STEEL_MODULUS_MPA = convert(30e6, "psi", "MPa")
STEEL_POISSON = 0.29
# The outer wires of Costello and Phillips' own Seale strand overlap by 1.9%.
MAX_OVERLAP = 0.03
# Degrees either side of straight. Flatter than this is a coil spring, not a rope.
MAX_LAY_ANGLE = 45


class Laying(NamedTuple):
    """How a layer is laid: by its angle, or by its lay length, or, if nested, like the layer beneath."""

    helix_angle: float | None = None  # degrees from the cross-section: 90 is straight, above 90 is left hand
    lay_mm: float | None = None  # negative for left hand
    nested: bool = False


class WireLayer(NamedTuple):
    number: int
    diameter_mm: float
    laying: Laying = Laying()


class StrandLayer(NamedTuple):
    number: int
    wires: tuple[WireLayer, ...]
    laying: Laying = Laying()


class Ring(NamedTuple):
    """A seated layer of wires or strands. Lengths are in mm and angles in radians."""

    number: int
    radius: float
    helix_radius: float
    helix_angle: float
    phase: float  # where the first member stands, round the axis
    shares: tuple[
        float, ...
    ]  # Costello and Phillips' η: helix_radius is the sum of each share times that ring's radius
    nested: bool

    @property
    def reach(self) -> float:
        return self.helix_radius + self.radius

    @property
    def reach_shares(self) -> tuple[float, ...]:
        return (*self.shares[:-1], self.shares[-1] + 1)

    @property
    def cotangent(self) -> float:
        """Of the helix angle; exactly zero for a straight member."""
        return math.tan(math.pi / 2 - self.helix_angle)

    @property
    def turning(self) -> float:
        """Radians turned round the axis per mm along it: negative for left hand, zero if straight."""
        return self.cotangent / self.helix_radius if self.helix_radius else 0.0

    @property
    def lay_mm(self) -> float | None:
        return 2 * math.pi / abs(self.turning) if self.turning else None

    @property
    def overlap(self) -> float:
        """The share by which neighbours overlap; negative where there is a gap."""
        if self.number == 1:
            return -1.0
        return touching_ratio(self.number, self.helix_angle) * self.radius / self.helix_radius - 1


class Geometry(NamedTuple):
    """`wires[s]` are the rings of one strand of the ring `strands[s]`. Innermost come first."""

    strands: tuple[Ring, ...]
    wires: tuple[tuple[Ring, ...], ...]

    @property
    def diameter_mm(self) -> float:
        return 2 * outermost(self.strands).reach

    @property
    def area_mm2(self) -> float:
        """Metallic area (Eq. 70)."""
        return sum(
            strand.number * wire.number * math.pi * wire.radius**2
            for strand, wires in zip(self.strands, self.wires, strict=True)
            for wire in wires
        )

    def scaled_to(self, diameter_mm: float) -> "Geometry":
        factor = diameter_mm / self.diameter_mm

        def scaled(rings: tuple[Ring, ...]) -> tuple[Ring, ...]:
            return tuple(
                ring._replace(radius=ring.radius * factor, helix_radius=ring.helix_radius * factor)
                for ring in rings
            )

        return Geometry(scaled(self.strands), tuple(map(scaled, self.wires)))


def outermost(rings: Sequence[Ring]) -> Ring:
    return max(reversed(rings), key=lambda ring: ring.reach)


def touching_ratio(number: int, helix_angle: float) -> float:
    """Helix radius over member radius when a layer's members just touch (Costello and Phillips, II.A.5)."""
    return math.hypot(1, 1 / (math.tan(math.pi / number) * math.sin(helix_angle)))


def resting_radius(support_helix_radius: float, radii: float, offset: float) -> float:
    """The helix radius of a member that rests on another, `offset` radians round from it (Eq. 26).

    `radii` is the sum of their radii. Zero if it would pass by without touching.
    """
    clear = radii**2 - (support_helix_radius * math.sin(offset)) ** 2
    return support_helix_radius * math.cos(offset) + math.sqrt(clear) if clear > 0 else 0.0


def lay_up(layers: Sequence[StrandLayer]) -> Geometry:
    """Seat every layer. Geometry that cannot be built is refused, naming the layer."""
    wires: list[tuple[Ring, ...]] = []
    strands: list[Ring] = []
    for place, layer in enumerate(layers, 1):
        rings: list[Ring] = []
        for inner_place, wire in enumerate(layer.wires, 1):
            try:
                rings.append(_seat(rings, wire.number, wire.diameter_mm / 2, wire.laying, "wire"))
            except InputError as error:
                raise error.within(f"strand layer {place}, wire layer {inner_place}") from None
        wires.append(tuple(rings))
        try:
            strands.append(_seat(strands, layer.number, outermost(rings).reach, layer.laying, "strand"))
        except InputError as error:
            raise error.within(f"strand layer {place}") from None
    return Geometry(tuple(strands), tuple(wires))


def _seat(beneath: Sequence[Ring], number: int, radius: float, laying: Laying, member: str) -> Ring:
    if laying.nested and (not beneath or beneath[-1].number == 1):
        raise InputError(f"there are no valleys beneath for these {member}s to nest in. Leave out seat.")
    if number == 1:
        return _centre(beneath, radius, laying, member)
    if laying == Laying():
        raise InputError(
            f"{number} {member}s need a lay. Give helix_angle (90 is straight, above 90 is left hand) "
            "or lay_length."
        )
    phase = beneath[-1].phase if beneath else 0.0
    if not beneath:
        shares: tuple[float, ...] = (_ratio_with_no_centre(number, radius, laying, member),)
    elif laying.nested:
        phase += math.pi / number
        shares = _nested_shares(beneath, number, radius, phase, member)
    else:
        shares = _on_top_shares(beneath, len(beneath))
    radii = [*(ring.radius for ring in beneath), radius]
    helix_radius = sum(share * size for share, size in zip(shares, radii, strict=True))
    angle = _helix_angle(beneath, helix_radius, laying)
    ring = Ring(number, radius, helix_radius, angle, phase, shares, laying.nested)
    _check(ring, beneath, member)
    return ring


def _centre(beneath: Sequence[Ring], radius: float, laying: Laying, member: str) -> Ring:
    if beneath:
        raise InputError(f"only the first layer can be a single {member}. List the layers innermost first.")
    if laying not in (Laying(), Laying(90)):
        raise InputError(f"a single centre {member} is straight. Leave out its helix_angle and lay_length.")
    return Ring(1, radius, 0.0, math.pi / 2, 0.0, (0.0,), False)


def _ratio_with_no_centre(number: int, radius: float, laying: Laying, member: str) -> float:
    """With no centre, or one of fibre, the members touch one another."""
    if laying.helix_angle is not None:
        _check_angle(laying.helix_angle)
        return touching_ratio(number, math.radians(laying.helix_angle))
    assert laying.lay_mm is not None
    room = 1 - (2 * math.pi * radius / (laying.lay_mm * math.tan(math.pi / number))) ** 2
    if room <= 0:
        raise InputError(f"the lay is too short to hold {number} {member}s. Lengthen lay_length.")
    return 1 / (math.sin(math.pi / number) * math.sqrt(room))


def _on_top_shares(beneath: Sequence[Ring], place: int) -> tuple[float, ...]:
    """For the ring at `place`, crossing over the crowns of those beneath."""
    shares = outermost(beneath).reach_shares
    return (*shares, *[0.0] * (place - len(shares)), 1.0)


def _nested_shares(
    beneath: Sequence[Ring], number: int, radius: float, phase: float, member: str
) -> tuple[float, ...]:
    """Let the member down into its valley until it meets something (Eq. 28)."""
    below = beneath[-1].number
    if number not in (below, 2 * below):
        raise InputError(
            f"{number} {member}s cannot nest in the valleys of {below}. Use a count of {below} "
            f"(or {2 * below} over filler or Warrington wires), or leave out seat to lay them on top."
        )
    # Layers of one lay run side by side, so it can sink between them. It stops on the crowns of any other.
    first = len(beneath) - 1
    while first and (beneath[first].nested or _lie_alike(beneath[first], beneath[first - 1])):
        first -= 1
    rests: list[tuple[float, tuple[float, ...]]] = []
    if first:
        rests.append(
            (outermost(beneath[:first]).reach + radius, _on_top_shares(beneath[:first], len(beneath)))
        )
    for place, ring in enumerate(beneath[first:], first):
        offset = abs(math.remainder(phase - ring.phase, 2 * math.pi / math.lcm(number, ring.number)))
        if helix_radius := resting_radius(ring.helix_radius, ring.radius + radius, offset):
            lean = (helix_radius - ring.helix_radius * math.cos(offset)) / (ring.radius + radius)
            shares = [share * math.cos(offset) for share in ring.shares] + [0.0] * (len(beneath) - place)
            shares[place] += lean
            shares[-1] += lean
            rests.append((helix_radius, tuple(shares)))
    if not rests:
        raise InputError(f"these {member}s would fall between those beneath. Make them thicker.")
    return max(rests)[1]


def _lie_alike(ring: Ring, beneath: Ring) -> bool:
    return ring.number % beneath.number == 0 and math.isclose(ring.turning, beneath.turning, rel_tol=0.05)


def _helix_angle(beneath: Sequence[Ring], helix_radius: float, laying: Laying) -> float:
    if laying.helix_angle is not None:
        return math.radians(laying.helix_angle)
    turning = beneath[-1].turning if laying.lay_mm is None else 2 * math.pi / laying.lay_mm
    return math.pi / 2 - math.atan(helix_radius * turning)


def _check_angle(degrees: float) -> None:
    if abs(degrees - 90) > MAX_LAY_ANGLE + 1e-9:
        raise InputError(
            f"a helix angle of {degrees:.4g}° is too flat for a rope. Give a helix_angle from "
            f"{90 - MAX_LAY_ANGLE} to {90 + MAX_LAY_ANGLE} or a longer lay_length. The angle is measured "
            "from the cross-section: a lay angle of 18° is 72 right hand, or 108 left hand."
        )


def _check(ring: Ring, beneath: Sequence[Ring], member: str) -> None:
    _check_angle(math.degrees(ring.helix_angle))
    if ring.nested and ring.turning * beneath[-1].turning < 0:
        raise InputError(
            f"nested {member}s cannot be of the other hand from those beneath. Put both helix angles on the "
            "same side of 90, or leave out seat to lay them on top."
        )
    if ring.overlap > MAX_OVERLAP:
        raise InputError(
            f"{ring.number} {member}s of this size do not fit round the layer beneath: they overlap by "
            f"{ring.overlap:.1%}, and {MAX_OVERLAP:.0%} is allowed. Use fewer or thinner {member}s, "
            "a longer lay, or a thicker layer beneath."
        )


def lay_warnings(geometry: Geometry) -> list[str]:
    """Nested layers whose lay differs from that of the layer beneath, so that they could not stay nested."""
    groups = [("", "strand", geometry.strands)] + [
        (f"strand layer {place}, ", "wire", rings) for place, rings in enumerate(geometry.wires, 1)
    ]
    return [
        f"{where}{member} layer {place + 1} is nested, but its lay length differs from that of the layer "
        "beneath by more than 5%. Leave out its helix_angle to give both the same lay."
        for where, member, rings in groups
        for place, ring in enumerate(rings)
        if ring.nested and not _lie_alike(ring, rings[place - 1])
    ]
