"""Merging is the union of two sets of entries, so it is repeatable and the order does not matter.

Chains are kept as they were written. Two copies of one logbook that were both written to make a chain
that forks, and both branches are kept.
"""

import base64
from collections.abc import Callable, Iterable
from datetime import date
from hashlib import sha256
from typing import Any

from sqlalchemy import Connection, delete, select

from ropeinspect.errors import InputError
from ropeinspect.logbook.copies.dump import FORMAT, HEADING, NEWER, arrived, check_sense, is_text
from ropeinspect.logbook.entries.models import MAX_ATTACHMENT_BYTES, Attachment
from ropeinspect.logbook.history import notices
from ropeinspect.logbook.history.board_rows import rewrite_rows, ropes_touched_by, standing_today
from ropeinspect.logbook.history.related import crowded
from ropeinspect.logbook.records import ID_LENGTH, Merged
from ropeinspect.logbook.store import attachments
from ropeinspect.logbook.store.ancestry import branches
from ropeinspect.logbook.store.board import board_rows, gaps, shared_tags
from ropeinspect.logbook.store.chain import Appender, EntryRow
from ropeinspect.logbook.store.corrections import lineages
from ropeinspect.logbook.store.database import in_batches, insert_rows
from ropeinspect.logbook.store.parts import Part, digests_of
from ropeinspect.logbook.store.seal import followed_among
from ropeinspect.logbook.store.tables import CHAIN_END, ENTRY, STANDING
from ropeinspect.logbook.store.transaction import Transaction

_BATCH = 900
_RESEND = "Nothing was merged. Have it sent again."


class Merger:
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
        self._subjects: set[str] = set()
        self._seen = 0

    def merge(self, records: Iterable[object], today: date, progress: Callable[[int], None] | None) -> Merged:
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
                raise InputError(f"record {number} is damaged. {_RESEND}")
            if len(self._waiting) >= _BATCH or len(self._unstored) >= 10 * _BATCH:
                self._flush()
                if progress:
                    progress(self._seen)
        if count != self._seen:
            raise InputError(f"it has been cut short, or entries have been taken out of it. {_RESEND}")
        self._flush()
        try:
            return self._settle(today)
        except InputError:
            raise
        except (ArithmeticError, ValueError):  # entries are taken as written; no release writes such figures
            raise InputError(f"it holds a figure that no rope can have. {_RESEND}") from None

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
        known = set(self._connection.scalars(select(ENTRY.c.id).where(ENTRY.c.id.in_(self._waiting))))
        new = [each for entry_id, each in self._waiting.items() if entry_id not in known]
        self._waiting.clear()
        for row, parts, stands in new:
            check_sense(row)
            self._appender.add(row, parts, stands)
            self._links[row.hash] = row.origin, row.sequence, row.previous
            self._subjects.add(row.subject)
        self._appender.flush()
        assessed = [row for row, _, _ in new if row.outline is not None]
        for row, _ in zip(assessed, self._transaction.kept(assessed), strict=True):
            self._transaction.recorded(row)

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
            raise InputError(f"the chain is broken: its entries are out of order. {_RESEND}")
        ends = {h: end for h, end in before.items() if h not in (self._links if end["missing"] else needed)}
        loose = {h for h in self._links if h not in needed and h not in awaited}
        tips = {h: held[h] for h in loose - followed_among(connection, loose)}  # a lost entry may come back
        for missing, found in ((False, tips), (True, {h: at for h, at in needed.items() if h not in held})):
            ends |= {
                h: {"hash": h, "origin": at[0], "sequence": at[1], "missing": missing}
                for h, at in found.items()
            }
        connection.execute(delete(CHAIN_END))
        insert_rows(connection, CHAIN_END, list(ends.values()))
        were, are = branches(before.values()), branches(ends.values())
        return sorted(origin for origin, count in are.items() if count > max(were[origin], 1))

    def _settle(self, today: date) -> Merged:
        connection, transaction = self._connection, self._transaction
        forked = self._mend_ends()
        ropes = {subject for subject in self._subjects if subject.startswith("rope:")}
        definitions = sorted(self._subjects - ropes)
        conflicts = {
            notices.conflict(lineage.rivals).text: str(transaction.fleet.name(subject))
            for subject in definitions
            for lineage in lineages(transaction.fleet.rows(subject))
            if lineage.rivals[1:]
        }
        for history in rewrite_rows(
            transaction, sorted(ropes.union(ropes_touched_by(transaction, definitions)))
        ):
            for dispute in history.disputes:
                conflicts.setdefault(dispute, str(history.replays[0].place.rope.tag))
        ropes = set(map(transaction.joins.kept, ropes))
        ropes = ropes.union(*transaction.lookalikes.of(ropes).values())
        standing = standing_today(transaction, ropes, today)
        rows, positions = board_rows(connection, standing, today), {row["position_id"] for row in standing}
        shared = shared_tags(connection)
        notes = [
            f"Two copies of logbook {origin[:8]} were both written to. The entries of both are kept."
            for origin in forked
        ]
        notes += [
            f"{row.tag} is the tag of more than one rope. This one is {row.ref}."
            for row in rows
            if row.id in shared
        ]
        said = [f"{about}: {notice}" for notice, about in conflicts.items()]
        said += [f"{row.tag}: {each.text}" for row in rows for each in row.noted if each.kind == "lookalike"]
        for batch in in_batches(sorted(filter(None, positions))):
            said += crowded(transaction, today, STANDING.c.position_id.in_(batch))
        added = len(self._links)
        return Merged(
            added, self._seen - added, tuple(rows), gaps(connection), tuple(dict.fromkeys(said)), tuple(notes)
        )
