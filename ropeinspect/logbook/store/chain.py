"""An entry as it is stored, and the hash that chains it to the one before."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import cache, lru_cache
from hashlib import sha256
from itertools import groupby, starmap
from operator import attrgetter

from pydantic_core import from_json
from sqlalchemy import Boolean, ColumnElement, Connection, and_, func, literal_column, select

from ropeinspect.assessment.result import VERDICTS, Verdict
from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.entries.kinds import KINDS, stored_entry
from ropeinspect.logbook.entries.models import Content
from ropeinspect.logbook.records import ID_LENGTH, SHORT_ID
from ropeinspect.logbook.store.database import in_batches, insert_rows
from ropeinspect.logbook.store.failures import REPAIR, DamagedError
from ropeinspect.logbook.store.parts import Part, PartStore
from ropeinspect.logbook.store.tables import ENTRY

WITHDRAWAL = "withdrawal"
HASHED = (
    *("origin", "sequence", "previous", "recorded", "author", "subject", "place"),
    *("kind", "day", "turn", "again", "body", "corrects", "reason", "outline"),
)

hashed_values = attrgetter(*HASHED)
CHANGED = "has been changed since it was written"
_EVERY_COLUMN = select(ENTRY)
_number_of = attrgetter("number")
_compact = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


@dataclass(eq=False)
class EntryRow:
    """Fields are the columns of `entry`, in order. One that is not sealed yet has no hash."""

    number: int
    id: str
    hash: str
    origin: str
    sequence: int
    previous: str
    recorded: str
    author: str
    subject: str
    place: str | None
    """The id of the vessel or position that the entry names."""
    kind: str
    day: str | None
    turn: int
    """Orders a subject's entries within a day without trusting any clock. A correction keeps it."""
    again: bool
    body: str
    corrects: str
    reason: str
    outline: str | None = None
    parts: str | None = None
    stands: str | None = None
    read: Content | None = None

    @property
    def content(self) -> Content:
        if self.read is None:
            try:
                self.read = stored_content(
                    self.kind, self.body, self.id if self.again or self.corrects else ""
                )
            except (ValueError, KeyError, TypeError, ArithmeticError, RecursionError):
                raise damaged(self.id) from None
        return self.read

    @property
    def date(self) -> date | None:
        try:
            return date.fromisoformat(self.day) if self.day else None
        except ValueError:
            raise damaged(self.id) from None

    @property
    def verdict(self) -> Verdict | None:
        """Of the assessment kept with it."""
        try:
            return VERDICTS[VERDICTS.index(from_json(self.outline)["verdict"])] if self.outline else None
        except (ValueError, LookupError, TypeError):
            raise damaged(self.id) from None

    @property
    def predates_queries(self) -> bool:
        """Release 1.2.0 or an earlier one stored it. Those wrote its time in whole seconds."""
        return "." not in self.recorded

    @property
    def is_stored(self) -> bool:
        return bool(self.number or self.hash)

    @property
    def short_id(self) -> str:
        return self.id[:SHORT_ID]

    def digest(self, parts: Iterable[str], stands: Iterable[str]) -> str:
        """Its hash, given the digests of the parts that it lists."""
        lines = _compact(hashed_values(self)), "".join(parts), "".join(stands)
        return sha256("\n".join(lines).encode()).hexdigest()

    def is_intact(self, store: PartStore) -> bool:
        """The text of a part is checked against its digest only when it is read."""
        try:
            digest = self.digest([store.digests(self.parts)], [store.digests(self.stands)])
        except (ValueError, TypeError):
            return False
        return (digest, digest[:ID_LENGTH]) == (self.hash, self.id)

    def has_its_parts(self, store: PartStore) -> bool:
        """Say whether the text of each part that it lists is as it was written."""
        try:
            store.load([self.parts, self.stands])
        except ValueError:
            return False
        return True


@lru_cache(maxsize=8192)
def stored_content(kind: str, body: str, _repeat: str) -> Content:
    """Read an entry's body. A round gives every rope the same few, and a rope is often read twice running.

    A replay tells a rope's entries apart by their contents' identity, so a repeat has an object of its own.
    """
    return stored_entry({**json.loads(body), "kind": kind})


def vouch_for(rows: Sequence[EntryRow], store: PartStore) -> None:
    """Nothing is judged, printed or sent from an entry that no longer matches its hash."""
    with suppress(
        ValueError, TypeError
    ):  # one query for them all; the fault is met again where it can be named
        store.read_digests({listing for row in rows for listing in (row.parts, row.stands)})
    for row in rows:
        if row.is_stored and not row.is_intact(store):
            raise damaged(row.id, CHANGED)


def damaged(entry_id: str, how: str = "cannot be read") -> DamagedError:
    which = quoted(str(entry_id)[:SHORT_ID]).strip("'")
    return DamagedError(f"entry {which} {how}. {REPAIR} Run 'ropeinspect verify' to list every fault.")


@cache
def of_kinds(*kinds: str) -> ColumnElement[bool]:
    """Return the condition that an entry is of one of these kinds; or of none, so that damage is met."""
    others = ", ".join(f"'{each}'" for each in (*KINDS, WITHDRAWAL) if each not in kinds)
    return literal_column(f"kind NOT IN ({others})", Boolean)  # as text, it is not bound anew for each query


def starts_with(column: ColumnElement[str], prefix: str) -> ColumnElement[bool]:
    return and_(column >= prefix, column < prefix[:-1] + chr(ord(prefix[-1]) + 1))


def rows_where(connection: Connection, *conditions: ColumnElement[bool]) -> list[EntryRow]:
    return list(starmap(EntryRow, connection.execute(_EVERY_COLUMN.where(*conditions)).all()))


def sound_rows(connection: Connection, *conditions: ColumnElement[bool]) -> list[EntryRow]:
    """Return `rows_where`, each checked against its hash."""
    if rows := rows_where(connection, *conditions):
        vouch_for(rows, PartStore(connection))
    return rows


def rows_by_subject(connection: Connection, subjects: Sequence[str]) -> Iterator[tuple[str, list[EntryRow]]]:
    """The subjects that have entries, in the order given, holding only a few in memory at a time."""
    subject_of = attrgetter("subject")
    for batch in in_batches(subjects, 50):
        rows = sorted(rows_where(connection, ENTRY.c.subject.in_(batch)), key=subject_of)
        if strays := {row.subject for row in rows}.difference(batch):  # the index and the entry disagree
            raise damaged(next(row.id for row in rows if row.subject in strays), CHANGED)
        found = {subject: list(group) for subject, group in groupby(rows, subject_of)}
        yield from ((subject, found[subject]) for subject in batch if subject in found)


def subjects(connection: Connection, kind: str) -> list[str]:
    query = select(ENTRY.c.subject).where(starts_with(ENTRY.c.subject, f"{kind}:")).distinct()
    return sorted(connection.scalars(query))


def find_row(connection: Connection, entry_id: str) -> EntryRow:
    """By its id, or by as much of the start of it as tells it from the others."""
    prefix = entry_id.strip().lower()[:ID_LENGTH]
    usable = len(prefix) >= 4 and prefix.isascii() and prefix.isalnum()
    rows = rows_where(connection, starts_with(ENTRY.c.id, prefix)) if usable else []
    if not rows:
        raise InputError(f"no entry has the id {quoted(entry_id)}. 'ropeinspect history' lists the ids.")
    if len(rows) > 1:
        ids = ", ".join(row.id for row in rows[:5])
        raise InputError(f"several entries' ids begin with {quoted(entry_id)}. Give the whole id: {ids}.")
    return rows[0]


class Appender:
    """Stores sealed rows, a batch at a time."""

    def __init__(self, connection: Connection, parts: PartStore) -> None:
        self._connection = connection
        self._parts = parts
        self._number = connection.scalar(select(func.max(ENTRY.c.number))) or 0
        self._waiting: list[tuple[EntryRow, Sequence[Part], Sequence[Part]]] = []

    def add(self, row: EntryRow, parts: Sequence[Part], stands: Sequence[Part]) -> None:
        self._number += 1
        row.number = self._number
        self._waiting.append((row, parts, stands))

    def flush(self) -> None:
        shared: set[Part] = set()
        for _, parts, stands in self._waiting:
            shared.update(parts, stands)
        self._parts.store(shared)
        for row, parts, stands in self._waiting:
            if row.outline is not None:
                row.parts, row.stands = _numbers(parts), _numbers(stands)
        insert_rows(self._connection, ENTRY, [vars(row) for row, _, _ in self._waiting])
        self._waiting.clear()


def _numbers(parts: Sequence[Part]) -> str:
    return f"[{','.join(map(_number_of, parts))}]"
