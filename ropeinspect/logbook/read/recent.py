"""As much of a rope's record as it takes to say where to measure it next, and what to read again."""

from collections.abc import Sequence
from datetime import date
from typing import cast

from ropeinspect.logbook.history.keeping import ROUTINE_WORK
from ropeinspect.logbook.history.status import history_of
from ropeinspect.logbook.read.queries import rope_record
from ropeinspect.logbook.records import RopeRecord
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.corrections import in_order
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.model.inspection import Inspection


def recent_record(transaction: Transaction, rope_id: str, today: date, until: date | None) -> RopeRecord:
    """Return the record without its forecast, or its routine entries from before a clean inspection.

    Its standing is not to be shown, since the size when new may rest on readings that are left out.
    """
    ((rope_id, rows),) = transaction.rows_of([rope_id])
    past = _outdated(rows, until or today)
    history = history_of(transaction, rope_id, rows, until, with_forecast=False, unread=past)
    return rope_record(transaction, history, today, until)


def _outdated(rows: Sequence[EntryRow], today: date) -> set[EntryRow]:
    """Return the routine entries before the last thorough inspection, if that left nothing to watch.

    An inspection that changed the stations is kept, so that they come in the same order as ever.
    """
    if any(row.corrects for row in rows) or len({row.turn for row in rows}) < len(rows):
        return set()
    routine = sorted((row for row in rows if row.kind in ROUTINE_WORK), key=in_order)
    last = next((row for row in reversed(routine) if row.kind == "thorough"), None)
    if last is None or last.verdict != "serviceable" or (last.date or today) > today:
        return set()
    if any(row.turn > last.turn and in_order(row) < in_order(last) for row in rows):
        return set()  # its kept verdict knew nothing of that entry
    outdated, places = set(), list[object]()
    reworked = max((str(row.day) for row in rows if row.kind in ("cut-back", "end-for-end")), default="")
    for row in routine[: routine.index(last)]:
        stations = cast(Inspection, row.content).stations if row.kind != "lubricate" else ()
        here: list[object] = [(each.location, each.distance) for each in stations]
        if not here or (here == places and str(row.day) > reworked):
            outdated.add(row)
        else:
            places = here if str(row.day) > reworked else []
    return outdated
