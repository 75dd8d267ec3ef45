"""The spares that could replace a rope, and whether each one fits."""

from typing import NamedTuple

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.history.replacement import excesses, item_shortfalls, shortfalls
from ropeinspect.logbook.history.requirement import mismatches
from ropeinspect.logbook.records import BoardRow, RopeRecord
from ropeinspect.model.items import item_noun
from ropeinspect.model.rope import Rope
from ropeinspect.units import Quantity


class Spare(NamedTuple):
    row: BoardRow
    certified_strength: Quantity | None
    misfits: list[str]
    """A sentence for each way in which it does not fit."""


def spares_to_fit(book: Logbook, old: RopeRecord) -> list[Spare]:
    """Return the spares that may be used, with those that fit first."""
    rows = [row for row in book.board() if row.state == "spare" and not row.barred and row.id != old.row.id]
    rows = [row for row in rows if row.kind == old.row.kind]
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
    rope = old.case.rope
    if rope.item:
        return [f"The old {item_noun(rope.item)} {each}." for each in item_shortfalls(spare, rope)]
    if spare.described.diameter is None or rope.described.diameter is None:
        return ["Its size cannot be compared with the old rope's."]
    return [f"The old rope {each}." for each in (*shortfalls(spare, rope), *excesses(spare, rope))]
