"""Adding entries to this logbook's own chain."""

from datetime import UTC, datetime
from itertools import count

from sqlalchemy import delete, insert

from ropeinspect.logbook.entries.models import Content, day_of
from ropeinspect.logbook.records import ID_LENGTH
from ropeinspect.logbook.store.assessments import Packed
from ropeinspect.logbook.store.chain import WITHDRAWAL, Appender, EntryRow
from ropeinspect.logbook.store.database import set_settings, settings
from ropeinspect.logbook.store.parts import digests_of
from ropeinspect.logbook.store.tables import CHAIN_END
from ropeinspect.logbook.store.transaction import Transaction


class ChainWriter:
    """For one transaction. An entry is drafted, assessed if it is an inspection, and then sealed."""

    def __init__(self, transaction: Transaction, author: str) -> None:
        self._connection, self._author = transaction.connection, author
        self._appender = Appender(transaction.connection, transaction.parts)
        held = settings(transaction.connection)
        self.origin, self._sequence = held["origin"], int(held.get("sequence", 0))
        self._head = self._stored_head = held.get("head", "")
        # `EntryRow.predates_queries` goes by the milliseconds.
        self._now = datetime.now(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
        self._drafts = count()

    def draft(self, content: Content | None, subject: str, place: str | None, turn: int) -> EntryRow:
        day = day_of(content) if content else None
        return EntryRow(
            number=0,
            id=f"new-{next(self._drafts):09}",
            hash="",
            origin=self.origin,
            sequence=0,
            previous="",
            recorded=self._now,
            author=self._author,
            subject=subject,
            place=place,
            kind=content.kind if content else WITHDRAWAL,
            day=day.isoformat() if day else None,
            turn=turn,
            again=False,
            body=content.model_dump_json(exclude_defaults=True) if content else "{}",
            corrects="",
            reason="",
            read=content,
        )

    def seal(self, row: EntryRow, assessment: Packed | None = None) -> None:
        row.outline, parts, stands = assessment or (None, [], [])
        self._sequence += 1
        row.sequence, row.previous = self._sequence, self._head
        row.hash = self._head = row.digest(digests_of(parts), digests_of(stands))
        row.id = row.hash[:ID_LENGTH]
        self._appender.add(row, parts, stands)

    def flush(self) -> None:
        if self._head == self._stored_head:
            return
        self._appender.flush()
        self._connection.execute(delete(CHAIN_END).where(CHAIN_END.c.hash == self._stored_head))
        end = {"hash": self._head, "origin": self.origin, "sequence": self._sequence, "missing": False}
        self._connection.execute(insert(CHAIN_END).values(end))
        set_settings(self._connection, head=self._head, sequence=str(self._sequence))
        self._stored_head = self._head
