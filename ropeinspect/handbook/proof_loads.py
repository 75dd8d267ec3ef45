"""The load with which an appliance or a piece of loose gear is proved."""

from typing import Literal

from ropeinspect.basis import Figure
from ropeinspect.handbook.tables import table
from ropeinspect.units import Quantity, settled

Proved = Literal["appliance", "fitting", "block", "chain-block"]
"""A fitting is a chain, a ring, a hook, a shackle or a swivel."""


def proof_load_kn(gear: Proved, safe_working_load: Quantity) -> Figure:
    """
    >>> from ropeinspect.units import parse_quantity
    >>> round(proof_load_kn("appliance", parse_quantity("30 t", "force")).value / 9.80665, 6)
    35.0
    """
    loads, tonnes = table("proof-loads"), settled(safe_working_load.to("t"))
    row = next(row for row in loads.where("gear", gear) if tonnes <= (row.get("up_to") or tonnes))
    proof = Quantity.of(settled(tonnes * row.number("times") + row.number("plus")), "t")
    return Figure(proof.value, loads.source, loads.basis)
