"""Checks that catch a slipped unit or decimal point before it reaches a verdict."""

import math

from ropeinspect.errors import InputError, Problem
from ropeinspect.units import Quantity

# The strongest compacted ropes break at under 1,600 MPa over their whole circle.
_STRONGEST_MPA = 2000


def refuse(*problems: Problem | None) -> None:
    if any(problems):
        raise InputError([problem for problem in problems if problem])


def out_of_proportion(
    key: str, length: Quantity | None, nominal: Quantity | None, least: float, most: float
) -> Problem | None:
    """A length that cannot belong to a rope of this size. The bounds are in rope diameters."""
    if length is None or nominal is None or least <= length.value / nominal.value <= most:
        return None
    return Problem(key, f"{length} cannot be right for a {nominal} rope. Check the number and its unit.")


def baseline_problems(
    diameter: Quantity | None, lay: Quantity | None, nominal: Quantity | None, prefix: str = ""
) -> list[Problem]:
    found = (
        out_of_proportion(f"{prefix}diameter", diameter, nominal, 0.9, 1.25),
        out_of_proportion(f"{prefix}lay_length", lay, nominal, 2, 30),
    )
    return [problem for problem in found if problem]


def strongest_kn(nominal: Quantity) -> float:
    """More than any rope of this size can hold."""
    return _STRONGEST_MPA * math.pi / 4 * nominal.value**2 / 1000


def beyond_steel(key: str, strength: Quantity | None, nominal: Quantity | None) -> Problem | None:
    if strength is None or nominal is None or strength.value <= strongest_kn(nominal):
        return None
    return Problem(
        key, f"{strength} is more than any {nominal} rope can hold. Check the number and its unit."
    )
