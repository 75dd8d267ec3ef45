"""The tension in a rope that is reeved in several parts, or rigged as a sling."""

import math
from typing import Literal, get_args

from ropeinspect.basis import Figure
from ropeinspect.handbook.tables import HANDBOOK
from ropeinspect.units import settled

Bearing = Literal["plain", "roller"]
Hitch = Literal["vertical", "choker", "basket"]
BEARINGS: tuple[Bearing, ...] = get_args(Bearing)
HITCHES: tuple[Hitch, ...] = get_args(Hitch)

SHEAVE_LOSS: dict[Bearing, float] = {"plain": 1.09, "roller": 1.04}  # the handbook's K (4.8)

SHARING_LEGS = 2
"""Of a sling with more legs: a stiff load may hang from two (policy)."""

# Each hitch's columns in Tables 9-3 and 9-4 are these multiples of the vertical ones.
_HITCH_SHARES: dict[Hitch, float] = {"vertical": 1, "choker": 0.75, "basket": 2}


def reeving_efficiency(parts: int, sheaves: int, bearing: Bearing) -> float:
    """(K^N - 1) / (K^S N (K - 1)): the formula of 4.8, corrected so that it gives Table 4-5."""
    k = SHEAVE_LOSS[bearing]
    return (k**parts - 1) / (k**sheaves * parts * (k - 1))


def lead_line_factor(parts: int, sheaves: int, bearing: Bearing, *, double_drum: bool = False) -> Figure:
    """Tension at the drum / load, while hoisting. `sheaves` counts the idlers, but not an equalizer.

    The formula holds for at least parts - 1 sheaves; with two drums, parts - 2, and both counts even.

    >>> round(lead_line_factor(4, 4, "plain").value, 3)
    0.309
    """
    falls = 2 if double_drum else 1
    efficiency = reeving_efficiency(parts // falls, sheaves // falls, bearing)
    note = f"{bearing} bearings, K = {SHEAVE_LOSS[bearing]}"
    return Figure(settled(1 / (parts * efficiency)), f"{HANDBOOK}, 4.8", "source", note)


def hitch_factor(hitch: Hitch, leg_angle_deg: float = 0) -> Figure | None:
    """One sling's capacity as a multiple of a straight vertical leg's, so that tension = load / factor.

    The angle is from the vertical. None at 90° or more, where a leg carries nothing.

    >>> hitch_factor("basket", 60).value
    1.0
    """
    if not 0 <= leg_angle_deg < 90:
        return None
    factor = settled(_HITCH_SHARES[hitch] * math.cos(math.radians(leg_angle_deg)))
    note = f"{hitch} hitch, {_HITCH_SHARES[hitch]:g} x cos {leg_angle_deg:g}°"
    return Figure(factor, f"{HANDBOOK}, 9.14 and Tables 9-3 and 9-4", "derived", note)
