"""The line that an item is joined to, directly or through other items."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import cast

from ropeinspect.assessment.rope.past import Line
from ropeinspect.logbook.history.borrowed import JoinedLine
from ropeinspect.logbook.history.faults import Faults
from ropeinspect.logbook.history.placement import Placement
from ropeinspect.logbook.history.receipts import receipts_in_turn
from ropeinspect.logbook.history.requirement import new_strength_kn
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow, of_kinds, sound_rows
from ropeinspect.logbook.store.corrections import in_order, lineages
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.logbook.store.tables import ENTRY
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.model.items import FIBRE

PLACING = ("receive", "install", "service", "place", "move", "retire", "parted", "join")
"""The kinds of entry that say what a rope is, and where."""


def placement_of(
    rows: Sequence[EntryRow],
    fleet: Fleet,
    until: date,
    line_of: Callable[[str], JoinedLine | None] = lambda _: None,
) -> Placement | None:
    """Return what and where a rope is, without judging it. Of rival corrections, the first is taken."""
    standing = [row for each in lineages(rows) if (row := each.rivals[0]).kind in PLACING]
    if not (receipts := receipts_in_turn(standing)):
        return None
    place = Placement(receipts, fleet, lambda rivals: rivals[0], (), Faults(), until, line_of)
    steps = (row for row in standing if row.kind != "receive" and cast(date, row.date) <= until)
    for row in sorted(steps, key=in_order):
        place.apply(row)
    while (change := place.next_change) and cast(date, change.date) <= until:
        place.rerig(cast(date, change.date))
    return place


def joined_line(transaction: Transaction, until: date, rope_id: str) -> JoinedLine | None:
    """Return what an item is joined to, with the line at the end of the chain. None if it is not here."""
    chain: dict[str, Placement] = {}
    link: str | None = rope_id
    while link and (link := transaction.joins.kept(link)) not in chain:
        theirs = (
            ENTRY.c.subject.in_(transaction.joins.records(link)),
            of_kinds(*PLACING, WITHDRAWAL),
        )
        if (
            place := placement_of(sound_rows(transaction.connection, *theirs), transaction.fleet, until)
        ) is None:
            break
        chain[link], link = place, place.joined_to
    if not chain:
        return None
    (first_id, first), line = next(iter(chain.items())), list(chain.values())[-1]
    rope = line.rope
    figures = Line(rope.item in FIBRE, new_strength_kn(rope)) if rope.item in (None, *FIBRE) else None
    return JoinedLine(first_id, str(first.rope.tag), first.state, line.work, figures)
