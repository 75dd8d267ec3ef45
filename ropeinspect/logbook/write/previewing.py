"""The verdict that an inspection would get, with nothing written and no lock taken."""

from datetime import date

from ropeinspect.assessment.result import Assessment
from ropeinspect.errors import InputError
from ropeinspect.logbook.history.status import RopeHistory, Shelf
from ropeinspect.logbook.store.chain import find_row, rows_where
from ropeinspect.logbook.store.corrections import lineage_of
from ropeinspect.logbook.store.tables import ENTRY
from ropeinspect.logbook.store.writer import Pen
from ropeinspect.logbook.write.advice import objections
from ropeinspect.logbook.write.checks import check_dates
from ropeinspect.model.inspection import Inspection


def preview(
    shelf: Shelf, rope_id: str, inspection: Inspection, correcting: str | None, today: date
) -> Assessment:
    check_dates(inspection, today)
    rows = rows_where(shelf.connection, ENTRY.c.subject == rope_id)
    row = Pen(shelf, "").draft(inspection, rope_id, None, max(each.turn for each in rows) + 1)
    row.again = True
    if correcting:
        target = find_row(shelf.connection, correcting)
        if target.subject != rope_id:
            raise InputError(f"entry {target.short_id} is not of this rope. Check its id.")
        row.corrects, row.turn = lineage_of(target, rows).loose_ends, target.turn
    history = RopeHistory(shelf, rope_id, [*rows, row])
    replay = history.worst()
    if problems := list(objections(row, replay)):
        raise InputError(problems)
    return replay.made[row].assessment if inspection.kind == "thorough" else history.on(today).assessment
