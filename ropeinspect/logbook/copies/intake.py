"""Storing the entries of one bundle or logbook, once each has passed its checks. Nothing is judged here.

Chains are kept as they were written. Two copies of one logbook that were both written to make a chain
that forks, and both branches are kept.
"""

import base64
from collections import Counter
from collections.abc import Callable, Iterable
from hashlib import sha256
from operator import itemgetter
from typing import Any, NamedTuple

from sqlalchemy import Connection, delete, select

from ropeinspect.errors import InputError
from ropeinspect.logbook.copies.dump import FORMAT, HEADING, NEWER, arrived, check_sense, is_text
from ropeinspect.logbook.entries.models import MAX_ATTACHMENT_BYTES, Attachment
from ropeinspect.logbook.records import ID_LENGTH, SHORT_ID
from ropeinspect.logbook.store import attachments
from ropeinspect.logbook.store.ancestry import branches
from ropeinspect.logbook.store.chain import CHANGED, Appender, EntryRow, rows_where
from ropeinspect.logbook.store.database import in_batches, insert_rows
from ropeinspect.logbook.store.failures import DamagedError
from ropeinspect.logbook.store.parts import Part, digests_of
from ropeinspect.logbook.store.seal import followed_among
from ropeinspect.logbook.store.tables import CHAIN_END, ENTRY
from ropeinspect.logbook.store.transaction import Transaction

_BATCH = 900
RESEND = "Nothing was merged. Have it sent again."


class OwnDamageError(DamagedError):
    """It is the logbook that is damaged, and not what is being merged into it."""


class Taken(NamedTuple):
    added: Counter[tuple[str, str]]
    """The new entries, by subject and kind."""
    known: int
    forked: list[str]
    """The origins whose chains it has forked."""


class Intake:
    """For one transaction, which must be rolled back if anything here raises."""

    def __init__(self, connection: Connection) -> None:
        self._connection, self._transaction = connection, Transaction(connection)
        self._appender = Appender(connection, self._transaction.parts)
        self._parts: dict[int, Part] = {}
        self._unstored: list[Part] = []
        self._waiting: dict[str, tuple[EntryRow, list[Part], list[Part]]] = {}
        self._files: set[str] = set()
        self._links: dict[str, tuple[str, int, str]] = {}
        """The origin, sequence and previous hash of each entry added, by its hash."""
        self._added = Counter[tuple[str, str]]()
        self._seen = 0

    def take(self, records: Iterable[object], progress: Callable[[int], None] | None) -> Taken:
        stream = iter(records)
        heading = next(stream, None)
        if heading != {HEADING: FORMAT}:
            newer = (
                isinstance(heading, dict) and type(heading.get(HEADING)) is int and heading[HEADING] > FORMAT
            )
            raise InputError(f"it {NEWER}" if newer else "it does not hold logbook entries. Check the file.")
        count = None
        for number, record in enumerate(stream, 2):
            if count is None and isinstance(record, dict) and record.keys() == {"entries"}:
                count = record["entries"]
            elif count is not None or not isinstance(record, dict) or not self._take(record):
                raise InputError(f"record {number} is damaged. {RESEND}")
            if len(self._waiting) >= _BATCH or len(self._unstored) >= 10 * _BATCH:
                self._flush()
                if progress:
                    progress(self._seen)
        if count != self._seen:
            raise InputError(f"it has been cut short, or entries have been taken out of it. {RESEND}")
        self._flush()
        return Taken(self._added, self._seen - len(self._links), self._mend_ends())

    def _take(self, record: dict[Any, Any]) -> bool:
        if record.keys() == {"part", "text"} and type(record["part"]) is int and is_text(record["text"]):
            self._parts[record["part"]] = part = Part(record["text"])
            self._unstored.append(part)
            return True
        if record.keys() == {"file", "base64"} and is_text(record["file"]) and record["file"] in self._files:
            return self._take_file(record["file"], record["base64"])
        if record.keys() != {"entry"} or (row := arrived(record["entry"])) is None:
            return False
        try:
            parts, stands = ([self._parts[n] for n in record["entry"][key]] for key in ("parts", "stands"))
        except (KeyError, TypeError):
            return False
        digest = row.digest(digests_of(parts), digests_of(stands))
        if digest != row.hash or (row.outline is None and (parts or stands)):
            raise InputError(
                f"the chain is broken: entry {row.short_id} has been changed since it was written. "
                "Nothing was merged. Run 'ropeinspect verify' where it came from."
            )
        if row.kind == "attachment":
            check_sense(row)
            self._files.update([row.content.sha256] if isinstance(row.content, Attachment) else [])
        self._seen += 1
        self._waiting[row.id] = row, parts, stands
        return True

    def _take_file(self, digest: str, encoded: Any) -> bool:
        try:
            data = base64.b64decode(encoded, validate=True)
        except (ValueError, TypeError):
            return False
        if len(data) > MAX_ATTACHMENT_BYTES or sha256(data).hexdigest() != digest:
            return False
        attachments.store(self._connection, data)
        return True

    def _flush(self) -> None:
        self._transaction.parts.store(self._unstored)
        self._unstored.clear()
        known = self._known()
        new = [each for entry_id, each in self._waiting.items() if entry_id not in known]
        self._waiting.clear()
        for row, parts, stands in new:
            check_sense(row)
            self._appender.add(row, parts, stands)
            self._links[row.hash] = row.origin, row.sequence, row.previous
            self._added[row.subject, row.kind] += 1
        self._appender.flush()
        assessed = [row for row, _, _ in new if row.outline is not None]
        for row, _ in zip(assessed, self._transaction.kept(assessed), strict=True):
            self._transaction.recorded(row)

    def _known(self) -> set[str]:
        """Return the ids of the waiting entries that are here. A damaged one must not pass for its copy."""
        rows, parts = rows_where(self._connection, ENTRY.c.id.in_(self._waiting)), self._transaction.parts
        parts.warm(listing for row in rows for listing in (row.parts, row.stands))
        if wrong := next(
            (row for row in rows if not (row.is_intact(parts) and row.has_its_parts(parts))), None
        ):
            raise OwnDamageError(
                f"the logbook is damaged: its entry {str(wrong.id)[:SHORT_ID]} {CHANGED}. "
                "Nothing was merged. Run 'ropeinspect repair --from FILE' with this copy."
            )
        return {row.id for row in rows}

    def _mend_ends(self) -> list[str]:
        """Bring the chains' ends up to date, and name the origins that this has forked."""
        connection = self._connection
        before = {row.hash: row._asdict() for row in connection.execute(select(CHAIN_END))}
        needed = {last: (origin, n - 1) for origin, n, last in self._links.values() if last}
        held = {digest: link[:2] for digest, link in self._links.items()}
        for batch in in_batches([digest[:ID_LENGTH] for digest in needed if digest not in held]):
            query = select(ENTRY.c.hash, ENTRY.c.origin, ENTRY.c.sequence).where(ENTRY.c.id.in_(batch))
            held |= {row.hash: (row.origin, row.sequence) for row in connection.execute(query)}
        awaited = {
            digest: (end["origin"], end["sequence"]) for digest, end in before.items() if end["missing"]
        }
        expected = [*awaited.items(), *((last, (origin, n - 1)) for origin, n, last in self._links.values())]
        if any(held.get(digest, place) != place for digest, place in expected):
            raise InputError(f"the chain is broken: its entries are out of order. {RESEND}")
        ends = {h: end for h, end in before.items() if h not in (self._links if end["missing"] else needed)}
        loose = {h for h in self._links if h not in needed and h not in awaited}
        # A lost entry may come back. Looking for what follows one reads every entry, so it is seldom done.
        longest = {
            end["origin"]: end["sequence"] for end in sorted(before.values(), key=itemgetter("sequence"))
        }
        within = {h for h in loose if held[h][1] < longest.get(held[h][0], 0)}
        tips = {h: held[h] for h in loose - followed_among(connection, within)}
        for missing, found in ((False, tips), (True, {h: at for h, at in needed.items() if h not in held})):
            ends |= {
                h: {"hash": h, "origin": at[0], "sequence": at[1], "missing": missing}
                for h, at in found.items()
            }
        connection.execute(delete(CHAIN_END))
        insert_rows(connection, CHAIN_END, list(ends.values()))
        were, are = branches(before.values()), branches(ends.values())
        return sorted(origin for origin, count in are.items() if count > max(were[origin], 1))
