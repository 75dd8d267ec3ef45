"""Remaining strength from wear and broken wires: handbook 8.1, with its charts rebuilt from geometry."""

from ropeinspect.strength.area import (
    WHY_AT_MOST,
    AreaEstimate,
    Method,
    estimate,
    flats_overstate_wear,
    method_for,
    wear_length_caveat,
    wire_remaining_pct,
)
from ropeinspect.strength.model import worst_strand_from_spread

__all__ = [
    "WHY_AT_MOST",
    "AreaEstimate",
    "Method",
    "estimate",
    "flats_overstate_wear",
    "method_for",
    "wear_length_caveat",
    "wire_remaining_pct",
    "worst_strand_from_spread",
]
