"""The three steps of handbook 8.1, as arithmetic. docs/reference/strength.md gives the method."""

import math
from typing import NamedTuple

from ropeinspect.units import settled


class RopeModel(NamedTuple):
    """What the arithmetic needs to know of a rope."""

    strands: int
    outer_wires: int  # in one strand
    reserve: float  # the inner wires' share of the area
    wire_divisor: float  # rope diameter / outer wire diameter
    crown_radius: float  # of an outer wire's path where it wears, in rope diameters

    def wire_remaining_pct(self, diameter: float, wear_length: float) -> float:
        """A-B-C. The worn flat is a chord of the wire's crown. Both lengths are in the same unit."""
        depth = wear_length**2 / (8 * self.crown_radius * diameter)
        return max(0.0, 100 * (1 - depth * self.wire_divisor / diameter))

    def wear_length(self, diameter: float, wire_remaining_pct: float) -> float:
        """The same, backward: the flat that goes with this much wear."""
        lost = max(0.0, 1 - wire_remaining_pct / 100)
        return diameter * math.sqrt(8 * self.crown_radius * lost / self.wire_divisor)

    def area_intact_pct(self, worn_share: float, broken_share: float) -> float:
        """D-E-F. `broken_share` is breaks / outer wires; beyond 1, the inner wires are breaking too."""
        if broken_share <= 1:
            return 100 * (self.reserve + (1 - self.reserve) * (1 - worn_share) * (1 - broken_share))
        return 100 * max(0.0, self.reserve - (1 - self.reserve) * (broken_share - 1))


def worn_share(wire_remaining_pct: float) -> float:
    """The share of a round wire's area that a flat cuts off.

    >>> round(worn_share(75), 3), worn_share(50)
    (0.196, 0.5)
    """
    height = min(max(wire_remaining_pct / 50 - 1, -1.0), 1.0)  # of the flat above the axis, in radii
    return (math.acos(height) - height * math.sqrt(1 - height * height)) / math.pi


def worst_strand_from_spread(breaks: int, strands_with_breaks: int) -> int:
    """The worst strand's count when the breaks are spread as evenly as they can be, as in the handbook."""
    return -(-breaks // max(strands_with_breaks, 1))


def effective_area_pct(area_intact_pct: float, worst_strand_pct: float, worst_strand_weight: float) -> float:
    """Figure 8-1k. Breaks gathered in one strand weaken the rope more than their area suggests."""
    return settled(area_intact_pct + worst_strand_weight * (worst_strand_pct - area_intact_pct))
