"""How a rope would stand after an inspection, for the form that it is being typed in."""

from __future__ import annotations

from datetime import date

from ropeinspect.assessment.result import Assessment
from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Quarantine
from ropeinspect.logbook.history.long_past import long_past
from ropeinspect.logbook.history.status import history_of
from ropeinspect.logbook.store.chain import find_row
from ropeinspect.logbook.store.corrections import lineage_of
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.logbook.store.writer import ChainWriter
from ropeinspect.logbook.write import checks
from ropeinspect.model.inspection import Inspection


def preview(
    transaction: Transaction,
    rope_id: str,
    inspection: Inspection,
    quarantine: Quarantine | None,
    correcting: str | None,
    today: date,
    until: date | None,
) -> Assessment:
    """Return the rope's standing with these entries among its own. Nothing is written or locked."""
    checks.check_dates(inspection, today)
    ((_, rows),) = transaction.rows_of([rope_id])
    writer, turn = ChainWriter(transaction, ""), max(each.turn for each in rows)
    new = [writer.draft(inspection, rope_id, None, turn + 1)]
    if correcting:
        target = find_row(transaction.connection, correcting)
        if transaction.joins.kept(target.subject) != rope_id:
            raise InputError(f"entry {target.short_id} is not of this rope. Check its id.")
        new[0].corrects, new[0].turn = lineage_of(target, rows).ids_to_supersede, target.turn
    if quarantine:
        new.append(writer.draft(quarantine, rope_id, None, max(turn, new[0].turn) + 1))
    for row in new:
        row.again = True
    rows += new
    history = history_of(transaction, rope_id, rows, until, with_forecast=False, unread=long_past(rows))
    if problems := list(checks.objections(new[0], history.worst())):
        raise InputError(problems)
    return history.on(today).assessment
