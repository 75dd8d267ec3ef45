"""Which positions were merged into which.

Merging corrects the entries that name one position, and withdraws it. Another copy of the logbook may go on
writing under the old name, and what it finds there must reach the position that is kept.
"""

from collections.abc import Sequence

from sqlalchemy import Connection, select

from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow, of_kinds, sound_rows
from ropeinspect.logbook.store.corrections import lineages
from ropeinspect.logbook.store.tables import ENTRY

_CORRECTIONS = of_kinds("install", "rig"), ENTRY.c.corrects != ""


def merged_into(connection: Connection, position_id: str, definitions: Sequence[EntryRow]) -> set[str]:
    """Return the ids of the positions that this one was merged into. `definitions` are its own rows."""
    if all(row.kind != WITHDRAWAL for row in definitions):
        return set()
    withdrawals = (row for each in lineages(definitions) for row in each.rivals if row.kind == WITHDRAWAL)
    # One merging writes all its entries on one chain, with one reason.
    mergings = {(row.origin, row.reason) for row in withdrawals}
    once_there = ENTRY.c.subject.in_(select(ENTRY.c.subject).where(ENTRY.c.place == position_id))
    moved = sound_rows(connection, once_there, *_CORRECTIONS, ENTRY.c.place != position_id)
    return {str(row.place) for row in moved if (row.origin, row.reason) in mergings}


def corrected_from(connection: Connection, corrects: Sequence[str]) -> set[str]:
    """Return the positions named by the entries that these corrections supersede."""
    ids = [each for listed in corrects for each in listed.split()]
    return {row.place for row in (sound_rows(connection, ENTRY.c.id.in_(ids)) if ids else ()) if row.place}
