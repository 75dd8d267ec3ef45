"""Strains and forces in every wire and strand of a straight rope (Eqs. 7 to 68).

Lengths are in mm, forces in N and stresses in MPa.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ropeinspect.mechanics.geometry import STEEL_MODULUS_MPA, STEEL_POISSON, Geometry, Ring, outermost


class Material(NamedTuple):
    modulus_mpa: float = STEEL_MODULUS_MPA
    poisson: float = STEEL_POISSON


class Member(NamedTuple):
    """The state of one wire or one strand: a row of Costello and Phillips' sample output."""

    strain: float  # ε
    twist_per_mm: float  # Δτ
    curvature_per_mm: float  # Δκ'
    tension_n: float  # T
    bending_nmm: float  # G'
    torque_nmm: float  # H
    shear_n: float  # N'
    line_load_n_per_mm: float  # X: negative when it presses on the layer beneath


class Response(NamedTuple):
    """A straight rope at one strain and twist. `wires[s][i]` lies in `strands[s]`."""

    strain: float
    twist_per_mm: float
    tension_n: float
    torque_nmm: float
    strands: tuple[Member, ...]
    wires: tuple[tuple[Member, ...], ...]


class _Swelling(NamedTuple):
    """The change in a member's radius per unit of its strain and of its twist (Eq. 58)."""

    per_strain: float
    per_twist: float


_Strains = tuple[float, float, float]  # ε, Δτ, Δκ'


def respond(geometry: Geometry, material: Material, strain: float, twist_per_mm: float = 0.0) -> Response:
    """Twist is in radians per mm; positive winds a right-hand lay tighter."""
    swellings = [_strand_swelling(rings, material.poisson) for rings in geometry.wires]
    strand_strains = _deform(geometry.strands, swellings, strain, twist_per_mm)
    strands, wires = [], []
    for ring, rings, strains in zip(geometry.strands, geometry.wires, strand_strains, strict=True):
        members = _wires(rings, material, strains[0], strains[1])
        tension, torque = _resultants(rings, members)
        stiffness = sum(
            wire.number * flexure_factor(wire, material.poisson) * _rigidity(wire, material) for wire in rings
        )
        strands.append(_member(ring, strains, tension, stiffness * strains[2], torque))  # Eq. 44
        wires.append(members)
    return Response(
        strain, twist_per_mm, *_resultants(geometry.strands, strands), tuple(strands), tuple(wires)
    )


def wire_stresses(geometry: Geometry, material: Material, response: Response) -> list[float]:
    """The greatest tensile stress in each kind of wire of the straight rope, innermost first (Eq. 68)."""
    return [
        material.modulus_mpa
        * (
            wire.strain
            + ring.radius * abs(wire.curvature_per_mm)
            + ring.radius * flexure_factor(ring, material.poisson) * abs(strand.curvature_per_mm)
        )
        for rings, strand, wires in zip(geometry.wires, response.strands, response.wires, strict=True)
        for ring, wire in zip(rings, wires, strict=True)
    ]


def flexure_factor(ring: Ring, poisson: float) -> float:
    """The share of its axis's change in curvature that a helical member takes (Eqs. 71, 72)."""
    return math.sin(ring.helix_angle) / (1 + poisson / 2 * math.cos(ring.helix_angle) ** 2)


def _rigidity(wire: Ring, material: Material) -> float:
    return math.pi * material.modulus_mpa * wire.radius**4 / 4


def _wire_strains(rings: Sequence[Ring], poisson: float, strain: float, twist: float) -> list[_Strains]:
    return _deform(rings, [_Swelling(-poisson * ring.radius, 0.0) for ring in rings], strain, twist)


def _strand_swelling(rings: Sequence[Ring], poisson: float) -> _Swelling:
    shares = outermost(rings).reach_shares

    def change(strain: float, twist: float) -> float:  # Eq. 54
        strains = _wire_strains(rings, poisson, strain, twist)
        return -poisson * sum(share * strains[j][0] * rings[j].radius for j, share in enumerate(shares))

    return _Swelling(change(1, 0), change(0, 1))


def _deform(
    rings: Sequence[Ring], swellings: Sequence[_Swelling], strain: float, twist: float
) -> list[_Strains]:
    """Each ring's strains when their common axis is stretched and twisted (Eqs. 40 and 64).

    The unknowns are x = rΔτ, y = rΔκ' and the member's strain e; c is cot α:
        c x - y + e = strain
        x + c y + c e = r twist
        (-2c - c² Cτ / r²) x + (1 - c²) y - (c² Cε / r) e = (c² / r) sinking
    The first two give y and e in terms of x, and the third then gives x.
    """
    solved: list[_Strains] = []
    swollen: list[float] = []
    for ring, swelling in zip(rings, swellings, strict=True):
        c, r = ring.cotangent, ring.helix_radius
        if abs(c) < 1e-7:  # Eq. 41
            solved.append((strain, twist, 0.0))
        else:
            sinking = sum(share * change for share, change in zip(ring.shares, swollen, strict=False))
            of_x = -2 * c - c * c * ring.shares[-1] * swelling.per_twist / r**2
            of_y = 1 - c * c
            of_e = -c * c * ring.shares[-1] * swelling.per_strain / r
            y_fixed, y_per_x = (r * twist / c - strain) / 2, (c - 1 / c) / 2
            e_fixed, e_per_x = (r * twist / c + strain) / 2, -(c + 1 / c) / 2
            x = (c * c * sinking / r - of_y * y_fixed - of_e * e_fixed) / (
                of_x + of_y * y_per_x + of_e * e_per_x
            )
            solved.append((e_fixed + e_per_x * x, x / r, (y_fixed + y_per_x * x) / r))
        swollen.append(swelling.per_strain * solved[-1][0] + swelling.per_twist * solved[-1][1])
    return solved


def _wires(rings: Sequence[Ring], material: Material, strain: float, twist: float) -> tuple[Member, ...]:
    """Eqs. 8 and 16."""
    return tuple(
        _member(
            ring,
            strains,
            math.pi * material.modulus_mpa * ring.radius**2 * strains[0],
            _rigidity(ring, material) * strains[2],
            _rigidity(ring, material) * strains[1] / (1 + material.poisson),
        )
        for ring, strains in zip(rings, _wire_strains(rings, material.poisson, strain, twist), strict=True)
    )


def _member(ring: Ring, strains: _Strains, tension: float, bending: float, torque: float) -> Member:
    """Equilibrium gives the shear and the line load (Eqs. 17, 18, 65)."""
    sine = math.sin(ring.helix_angle)
    torsion = ring.turning * sine**2  # Eq. 7
    curvature = torsion * ring.cotangent
    shear = torque * curvature - bending * torsion
    return Member(*strains, tension, bending, torque, shear, shear * torsion - tension * curvature)


def _resultants(rings: Sequence[Ring], members: Sequence[Member]) -> tuple[float, float]:
    """Tension and torque about the common axis (Eqs. 42, 43, 66, 67)."""
    tension = torque = 0.0
    for ring, member in zip(rings, members, strict=True):
        sine = math.sin(ring.helix_angle)
        cosine = ring.cotangent * sine
        tension += ring.number * (member.tension_n * sine + member.shear_n * cosine)
        torque += ring.number * (
            member.torque_nmm * sine
            + member.bending_nmm * cosine
            + ring.helix_radius * (member.tension_n * cosine - member.shear_n * sine)
        )
    return tension, torque
