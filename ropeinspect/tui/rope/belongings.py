"""What a rope or an item belongs to, what is joined to it, and what has been done for it."""

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.outfit import Ordered, Painted
from ropeinspect.logbook.records import BoardRow, RopeRecord
from ropeinspect.model.routine import MOORING_GEAR
from ropeinspect.operations.mooring import with_their_gear
from ropeinspect.tui.blocks import Block, pairs, section
from ropeinspect.tui.text import Words, joined, line, where_it_is
from ropeinspect.tui.verdicts import standing


def hours_so_far(hours: float, life: float | None) -> str:
    return f"{hours:,.10g}" + (f" of {life:,.10g}" if life else "")


def _other(row: BoardRow) -> Words:
    return joined(line(row.ref, "bold"), where_it_is(row), standing(row), by="  ")


def belongings(book: Logbook, record: RopeRecord) -> Block:
    row, rope = record.row, record.case.rope
    board = book.board(row.vessel)
    line_ = next((each for each in board if each.id == row.belongs_to), None)
    owners = book.appliances(row.vessel) if row.in_an_appliance else []
    on_it = [each for each in with_their_gear([row.id], board) if each.id != row.id]
    contents = [each.content for each in reversed(record.applied)]
    painted = next((each for each in contents if isinstance(each, Painted)), None)
    order = next((each for each in contents if isinstance(each, Ordered)), None)
    hours, life = record.usage.hours, record.case.service.max_hours
    counts_hours = row.gear in MOORING_GEAR or life or (row.is_item and hours)
    rows: list[tuple[Words, Words | None]] = [
        ("Safe working load", str(rope.rating) if row.is_item and rope.rating else None),
        ("Break force", str(rope.breaking_strength) if row.is_item and rope.breaking_strength else None),
        ("Appliance", next((each.name for each in owners if each.id == row.belongs_to), None)),
        ("Joined to", _other(line_) if line_ else None),
        ("Where", row.position if row.is_item and not row.belongs_to else None),
        ("Joined to it", joined(*map(_other, on_it), by="\n")),
        ("Hours in use", hours_so_far(hours, life) if counts_hours else None),
        ("Colour", f"{painted.colour}, since {painted.date}" if painted else None),
        ("Replacement ordered", f"{order.date} {order.reference}" if order else None),
    ]
    return section("Place and use", pairs(rows))
