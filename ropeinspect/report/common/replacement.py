"""What to order in place of a rope: its position's requirement, or else its like."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ropeinspect.logbook.entries.models import Receive, Requirement
from ropeinspect.logbook.records import BoardRow, RopeBrief, RopeRecord
from ropeinspect.model.case import Case
from ropeinspect.report.common.gear_cells import description
from ropeinspect.report.common.wording import cited, joined, safe_load
from ropeinspect.units import Quantity, UnitSystem, show


class Order(NamedTuple):
    """Each is empty where it is not known."""

    designation: str
    why: str
    strength: str
    length: str
    termination: str
    spares: tuple[str, ...] = ()
    """The tags of ropes in store that meet the requirement."""
    rating: str = ""
    """An item's safe working load."""

    @property
    def line(self) -> str:
        strength = self.strength and f"breaking strength {self.strength}"
        return joined(
            (self.rating, strength, self.length and f"length {self.length}", self.termination), "; "
        )


def order_like(case: Case, units: UnitSystem) -> Order:
    rope = case.rope
    if rope.item:
        return _item_like(case, units)
    strength = _at_least(rope.breaking_strength, units)
    if not strength and (listed := rope.described.listing.breaking_strength_kn):
        strength = f"at least {show(listed.value, 'force', units)} ({cited('catalogue', listed.basis)})"
    length = _length(rope.length or rope.described.length, units)
    termination = (case.service.termination or "").replace("-", " ")
    return Order(rope.designation, "like for like", strength, length, termination)


def _item_like(case: Case, units: UnitSystem) -> Order:
    """Mooring gear is ordered for the ship's design, since the old piece may never have suited it."""
    rope, mbl = case.rope, case.service.ship_design_mbl
    rating = f"SWL {safe_load(rope.rating, units)}" if rope.rating else ""
    strength = _at_least(rope.breaking_strength, units)
    if mbl:
        rating, strength = "", f"to suit a ship design MBL of {show(mbl.value, 'force', units)}"
    return Order(description(rope), "like for like", strength, _length(rope.length, units), "", rating=rating)


def order_for(record: RopeRecord | RopeBrief, spares: Iterable[BoardRow], units: UnitSystem) -> Order:
    order = order_like(record.case, units)
    for entry in record.history:  # the rope may have been cut back since
        if entry.stands and isinstance(entry.content, Receive) and entry.content.rope.length:
            order = order._replace(length=_length(entry.content.rope.length, units))
    wanted = record.position.requires if record.position else Requirement()
    if wanted.designation:
        order = order._replace(designation=wanted.designation, why="as the position requires")
    return order._replace(
        strength=_at_least(wanted.min_strength, units) or order.strength,
        length=f"at least {_length(wanted.min_length, units)}" if wanted.min_length else order.length,
        spares=tuple(row.tag for row in spares),
    )


def _at_least(strength: Quantity | None, units: UnitSystem) -> str:
    return f"at least {show(strength.value, 'force', units, 'up')}" if strength else ""


def _length(length: Quantity | None, units: UnitSystem) -> str:
    return show(length.to("m"), "length", units) if length else ""
