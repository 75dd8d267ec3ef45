"""The verdict that an inspection would get, for the form that it is being typed in."""

from __future__ import annotations

from datetime import date

from ropeinspect.assessment.result import Assessment
from ropeinspect.errors import InputError
from ropeinspect.logbook.history.status import history_of
from ropeinspect.logbook.store.chain import find_row
from ropeinspect.logbook.store.corrections import lineage_of
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.logbook.store.writer import ChainWriter
from ropeinspect.logbook.write import checks
from ropeinspect.model.inspection import Inspection


def preview(
    transaction: Transaction, rope_id: str, inspection: Inspection, correcting: str | None, today: date
) -> Assessment:
    """Nothing is written, and no lock is taken."""
    checks.check_dates(inspection, today)
    ((_, rows),) = transaction.rows_of([rope_id])
    row = ChainWriter(transaction, "").draft(inspection, rope_id, None, max(each.turn for each in rows) + 1)
    row.again = True
    if correcting:
        target = find_row(transaction.connection, correcting)
        if transaction.joins.kept(target.subject) != rope_id:
            raise InputError(f"entry {target.short_id} is not of this rope. Check its id.")
        row.corrects, row.turn = lineage_of(target, rows).ids_to_supersede, target.turn
    history = history_of(transaction, rope_id, [*rows, row])
    replay = history.worst()
    if problems := list(checks.objections(row, replay)):
        raise InputError(problems)
    return (
        replay.new_assessments[row].assessment
        if inspection.kind == "thorough"
        else history.on(today).assessment
    )
