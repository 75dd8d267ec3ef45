"""The spares that could replace a rope, and whether each one fits."""

from typing import NamedTuple

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.history.replacement import shortfalls
from ropeinspect.logbook.history.requirement import mismatches
from ropeinspect.logbook.records import BoardRow, RopeRecord
from ropeinspect.model.rope import Rope
from ropeinspect.units import Quantity

_SAME_SIZE = 0.03
"""A spare that is thicker than this does not fit the grooves (policy)."""


class Spare(NamedTuple):
    row: BoardRow
    certified_strength: Quantity | None
    misfits: list[str]
    """A sentence for each way in which it does not fit."""


def spares_to_fit(book: Logbook, old: RopeRecord) -> list[Spare]:
    """Return the spares that may be used, with those that fit first."""
    rows = [row for row in book.board() if row.state == "spare" and not row.barred and row.id != old.row.id]
    spares = [
        Spare(row, brief.case.rope.breaking_strength, _misfits(brief.case.rope, old))
        for row, brief in zip(rows, book.briefs(rows), strict=True)
    ]
    return sorted(
        spares, key=lambda each: (bool(each.misfits), each.row.vessel not in (None, old.row.vessel))
    )


def _misfits(spare: Rope, old: RopeRecord) -> list[str]:
    """The position's requirement decides. Where it has none, the old rope is the measure."""
    if old.position and old.position.requires.written():
        return [f"It does not suit: {each}." for each in mismatches(spare, old.position.requires)]
    less = shortfalls(spare, old.case.rope)
    now, then = spare.described.diameter, old.case.rope.described.diameter
    if now is None or then is None:
        return ["Its size cannot be compared with the old rope's."]
    if now.value > then.value * (1 + _SAME_SIZE):
        less.append(f"was thinner ({then} against {now})")
    if spare.described.rotation_resistant and old.case.rope.described.rotation_resistant is False:
        less.append("was not rotation-resistant")
    return [f"The old rope {each}." for each in less]
