"""Keeping the derived tables in step with the entries."""

from collections import deque
from collections.abc import Collection, Iterator, Sequence

from sqlalchemy import Connection, delete, select

from ropeinspect.logbook.history.status import RopeHistory
from ropeinspect.logbook.store.board import Columns
from ropeinspect.logbook.store.chain import rows_by_subject, subjects
from ropeinspect.logbook.store.database import in_batches, insert_rows, set_settings
from ropeinspect.logbook.store.schema import rules_stamp
from ropeinspect.logbook.store.tables import ENTRY, FITTING, STANDING
from ropeinspect.logbook.store.transaction import Transaction


class BoardWriter:
    """Rewrites ropes' rows of the derived tables, a batch at a time."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._waiting: dict[str, tuple[list[Columns], list[Columns]]] = {}

    def put(self, history: RopeHistory) -> None:
        self._waiting[history.id] = history.standing_rows(), list(history.fitting_rows())

    def flush(self) -> None:
        for n, table in enumerate((STANDING, FITTING)):
            for batch in in_batches(list(self._waiting)):
                self._connection.execute(delete(table).where(table.c.rope.in_(batch)))
            insert_rows(self._connection, table, [row for rows in self._waiting.values() for row in rows[n]])
        self._waiting.clear()


def ropes_touched_by(transaction: Transaction, definitions: Collection[str]) -> list[str]:
    """The ropes whose standing may change with these vessels, positions and packs."""
    if any(subject.startswith("pack:") for subject in definitions):
        return subjects(transaction.connection, "rope")
    found: set[str] = set()
    places = set(definitions)
    while places:  # a vessel leads to its positions, and they to their ropes
        named: set[str] = set()
        for batch in in_batches(sorted(places)):
            named.update(
                transaction.connection.scalars(select(ENTRY.c.subject).where(ENTRY.c.place.in_(batch)))
            )
        places = {subject for subject in named if not subject.startswith("rope:")}
        found |= named - places
    return sorted(found)


def rewrite_rows(transaction: Transaction, rope_ids: Sequence[str]) -> Iterator[RopeHistory]:
    """Rewrite these ropes' derived rows from their entries. Run it to its end."""
    derived = BoardWriter(transaction.connection)
    for n, (rope_id, rows) in enumerate(rows_by_subject(transaction.connection, rope_ids), 1):
        derived.put(history := RopeHistory(transaction, rope_id, rows))
        yield history
        if n % 500 == 0:
            derived.flush()
    derived.flush()


def rebuild(connection: Connection) -> None:
    connection.execute(delete(STANDING))
    connection.execute(delete(FITTING))
    deque(rewrite_rows(Transaction(connection), subjects(connection, "rope")), maxlen=0)
    set_settings(connection, judged_by=rules_stamp())
