"""What repairs have found to be lost for good. The board asks this too, so no model is read."""

import json
from typing import Any

from sqlalchemy import Connection, select

from ropeinspect.logbook.records import ID_LENGTH
from ropeinspect.logbook.store.tables import CHAIN_END, ENTRY


def repairs(connection: Connection) -> dict[str, Any]:
    """Return the body of each repair's entry, by its subject."""
    # A range uses the index. It is not BETWEEN, in which PostgreSQL refuses this column's collation.
    theirs = ENTRY.c.subject >= "repair:", ENTRY.c.subject < "repair;", ENTRY.c.kind == "repair"
    query = select(ENTRY.c.subject, ENTRY.c.body).where(*theirs)
    return {subject: json.loads(body) for subject, body in connection.execute(query)}


def covers(gap: Any, end: Any) -> bool:
    """Say whether a missing entry lies in a repair's gap."""
    return bool(end.origin == gap["origin"] and gap["first"] <= end.sequence <= gap["last"])


def made_good(connection: Connection) -> set[str]:
    """Return the subjects of the repairs whose lost entries have all been merged back."""
    if not (found := repairs(connection)):
        return set()
    missing = connection.execute(select(CHAIN_END).where(CHAIN_END.c.missing)).all()

    def is_closed(gap: Any) -> bool:
        last = connection.scalar(select(ENTRY.c.hash).where(ENTRY.c.id == gap["hash"][:ID_LENGTH]))
        return last == gap["hash"] and not any(covers(gap, end) for end in missing)

    return {
        subject
        for subject, repair in found.items()
        if not repair.get("end_unknown") and all(map(is_closed, repair.get("gaps", ())))
    }
