"""Where helical wires press on a straight centre wire (Costello and Phillips, IV.A and IV.C)."""

import math
from typing import NamedTuple

from ropeinspect.mechanics.geometry import Ring
from ropeinspect.mechanics.statics import Material, Member


class Contact(NamedTuple):
    stress_mpa: float  # compressive, in both wires
    half_width_mm: float


def line_contact(centre: Ring, outer: Ring, state: Member, material: Material) -> Contact:
    """Two elastic cylinders, pressed together by the outer wire's own line load (Eqs. 140 to 143)."""
    curvatures = 1 / outer.radius + math.sin(outer.helix_angle) ** 2 / centre.radius
    compliance = 4 * (1 - material.poisson**2) / (material.modulus_mpa * curvatures)
    half_width = math.sqrt(2 * max(-state.line_load_n_per_mm, 0) * compliance / math.pi)
    return Contact(half_width / compliance, half_width)


def slip_length_mm(outer: Ring, state: Member, centre_tension_n: float, friction: float) -> float | None:
    """How far from a break the centre wire takes up its load again (Eq. 151). None if nothing grips it."""
    grip = outer.number * -state.line_load_n_per_mm * friction / math.sin(outer.helix_angle)
    return centre_tension_n / grip if grip > 0 else None
