"""The stress left in a wire that is bent past yield and let go (Costello and Phillips, IV.B)."""

import math
from typing import NamedTuple


class Preforming(NamedTuple):
    moment_nmm: float
    residual_mpa: float  # the greatest tensile
    at_surface: bool  # on the inside of the bend; otherwise within the wire, where yielding began
    final_curvature_per_mm: float


def preform(
    radius_mm: float, bend_radius_mm: float, modulus_mpa: float, reduced_modulus_mpa: float, yield_mpa: float
) -> Preforming:
    """For a wire whose stress rises with `modulus_mpa` up to yield and `reduced_modulus_mpa` beyond."""
    inertia = math.pi * radius_mm**4 / 4
    elastic_to = yield_mpa / modulus_mpa * bend_radius_mm  # from the neutral axis
    if elastic_to >= radius_mm:
        return Preforming(modulus_mpa * inertia / bend_radius_mm, 0.0, True, 0.0)
    offset_mpa = yield_mpa * (1 - reduced_modulus_mpa / modulus_mpa)
    # The integrals of Eq. 149, each times four.
    half_chord = math.sqrt(radius_mm**2 - elastic_to**2)
    elastic_inertia = (
        -elastic_to * half_chord**3
        + radius_mm**2 * elastic_to * half_chord / 2
        + radius_mm**4 * math.asin(elastic_to / radius_mm) / 2
    )
    moment = (
        modulus_mpa * elastic_inertia + reduced_modulus_mpa * (inertia - elastic_inertia)
    ) / bend_radius_mm + offset_mpa * 4 * half_chord**3 / 3
    surface = moment * radius_mm / inertia - (reduced_modulus_mpa * radius_mm / bend_radius_mm + offset_mpa)
    within = yield_mpa - moment * elastic_to / inertia
    curvature = 1 / bend_radius_mm - moment / (modulus_mpa * inertia)  # Eq. 150
    return Preforming(moment, max(surface, within, 0.0), surface >= within, max(curvature, 0.0))
