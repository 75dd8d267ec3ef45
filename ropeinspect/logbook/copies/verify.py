"""Checking that a logbook is as it was written."""

import re
from collections import defaultdict
from collections.abc import Callable
from datetime import date
from hashlib import sha256
from typing import Any, cast

from sqlalchemy import Connection, select

from ropeinspect.errors import InputError
from ropeinspect.logbook.copies.dump import batches
from ropeinspect.logbook.entries.models import Attachment
from ropeinspect.logbook.entries.repairs import Repair
from ropeinspect.logbook.history.board_rows import derived_rows
from ropeinspect.logbook.history.related import crowded
from ropeinspect.logbook.history.status import history_of
from ropeinspect.logbook.records import SHORT_ID, Verification
from ropeinspect.logbook.store import attachments
from ropeinspect.logbook.store.board import Columns, gaps, is_as_written
from ropeinspect.logbook.store.chain import EntryRow, subjects
from ropeinspect.logbook.store.database import settings
from ropeinspect.logbook.store.failures import REPAIR, DamagedError
from ropeinspect.logbook.store.schema import missing_guards
from ropeinspect.logbook.store.seal import once_had, seal_of
from ropeinspect.logbook.store.stamp import rules_stamp
from ropeinspect.logbook.store.tables import CHAIN_END, FITTING, STANDING
from ropeinspect.logbook.store.transaction import Transaction

_WORKED_IN_FLOATS = ("outlook", "earliest", "latest_forecast", "trend", "keeping")
_REBUILD = "'ropeinspect verify --rebuild' mends this"


class Verifier:
    def __init__(self, connection: Connection) -> None:
        self._connection, self._transaction = connection, Transaction(connection)
        self._links: dict[str, tuple[str, int, str]] = {}
        self._attached: list[EntryRow] = []
        self._lost_files: set[str] = set()
        self._faults: list[str] = []
        self._notes: list[str] = []

    def damage(self) -> list[str]:
        """The faults that cannot be mended from the entries."""
        self._check_record(None)
        return self._faults

    def _check_record(self, progress: Callable[[int], None] | None) -> set[str]:
        connection, held = self._connection, settings(self._connection)
        if connection.dialect.name == "sqlite":
            said = connection.exec_driver_sql("PRAGMA integrity_check(10)").scalars()
            self._faults += [
                f"The file is damaged: {' '.join(line.split())}" for line in said if line != "ok"
            ]
        for rows in batches(connection):
            self._check_entries(rows)
            if progress:
                progress(len(self._links))
        tips = self._check_chains(held.get("head"))
        self._check_own_chain(held)
        self._check_files(held.get("origin"))
        return tips

    def verify(self, progress: Callable[[int], None] | None, seal: str | None = None) -> Verification:
        connection, held = self._connection, settings(self._connection)
        tips = self._check_record(progress)
        if not self._faults:
            self._check_derived(current=held.get("judged_by") == rules_stamp())
        self._faults += gaps(connection)
        if seal is not None and not once_had(self._links, seal):
            self._faults.append(
                f"This logbook does not hold all that was sealed as {seal}. Entries have been taken out or "
                "changed, or it is an older copy; or else the seal is miscopied, or of another logbook."
            )
        if lost := missing_guards(connection):
            self._faults.append(
                f"The guards against changing entries are gone ({', '.join(lost)}). {_REBUILD}."
            )
        return Verification(
            entries=len(self._links),
            chains=len({origin for origin, _, _ in self._links.values()}),
            attachments=len(self._attached),
            seal=seal_of(tips),
            faults=tuple(self._faults),
            notes=tuple(dict.fromkeys(self._notes)),
        )

    def _check_entries(self, rows: list[EntryRow]) -> None:
        parts = self._transaction.parts
        parts.warm(text for row in rows for text in (row.parts, row.stands))
        for row in rows:
            self._links[str(row.hash)] = row.origin, row.sequence, row.previous
            if not (row.is_intact(parts) and row.has_its_parts(parts)):
                what = f"{str(row.id)[:SHORT_ID]} ({row.kind}, {row.day or 'no date'}, {row.subject})"
                self._faults.append(f"Entry {what} has been changed since it was written.")
            elif row.kind == "attachment":
                self._attached.append(row)
            elif row.kind == "repair":
                self._lost_files.update(cast(Repair, row.content).files)

    def _check_chains(self, head: str | None) -> set[str]:
        """Returns the last entry of each chain."""
        ends = self._connection.execute(select(CHAIN_END)).all()
        awaited = {end.hash for end in ends if end.missing}
        for digest, (origin, sequence, previous) in self._links.items():
            if previous and previous not in self._links and previous not in awaited:
                where = f"before entry {digest[:SHORT_ID]}, number {sequence} of logbook {str(origin)[:8]}"
                self._faults.append(f"The chain is broken: an entry has been removed or replaced {where}.")
        tips = set(self._links).difference(previous for _, _, previous in self._links.values())
        known = {str(end.hash) for end in ends if not end.missing}
        if any(self._links.get(end.hash, end[1:])[:2] != end[1:3] for end in ends):
            self._faults.append("The record of where its chains end has been changed.")
        for digest in sorted({*known, *filter(None, [head])}.difference(self._links)):
            self._faults.append(f"Entry {digest[:SHORT_ID]}, the last of its chain, has been removed.")
        if not self._faults:
            self._faults += [
                f"Entry {tip[:SHORT_ID]} was not put there by ropeinspect." for tip in sorted(tips - known)
            ]
        return tips

    def _check_own_chain(self, held: dict[str, str]) -> None:
        """The next entry is written where these settings say that its own chain ends."""
        origin, sequence = held.get("origin", ""), held.get("sequence", "0")
        end = self._links.get(held.get("head", ""), (origin, 0, ""))
        if not self._faults and (
            not re.fullmatch("[0-9a-f]{16}", origin) or (origin, sequence) != (end[0], str(end[1]))
        ):
            self._faults.append("The record of where its own chain ends has been changed.")

    def _check_files(self, own_origin: str | None) -> None:
        for row in self._attached:
            if isinstance(attachment := row.content, Attachment):
                data = attachments.held(self._connection, attachment.sha256)
                what = f"The file {attachment.name} of entry {row.short_id}"
                if data is None and row.origin != own_origin:
                    self._notes.append(f"{what} was not sent with it.")
                elif data is None and attachment.sha256 in self._lost_files:
                    self._notes.append(f"{what} was lost before a repair.")
                elif not isinstance(data, bytes) or sha256(data).hexdigest() != attachment.sha256:
                    self._faults.append(f"{what} has been changed or removed.")

    def _check_derived(self, *, current: bool) -> None:
        stored: dict[str, list[Columns]] = defaultdict(list)
        for table, order in ((STANDING, STANDING.c.since), (FITTING, FITTING.c.turn)):
            for row in self._connection.execute(select(table).order_by(order)):
                stored[row.rope].append(row._asdict())
        wrong = []
        for rope_id, rows in self._transaction.rows_of(subjects(self._connection, "rope")):
            try:
                history = history_of(self._transaction, rope_id, rows)
                fresh = [row for table in derived_rows(self._transaction, history) for row in table]
            except InputError as error:
                self._faults.append(str(error))
                continue
            self._notes += [f"{history.replays[0].place.rope.tag}: {each}" for each in history.disputes]
            if list(map(_comparable, fresh)) != list(map(_comparable, stored.pop(rope_id, []))):
                wrong.append(rope_id)
        self._notes += crowded(self._transaction, date.max)
        if current and (wrong or stored):
            names = ", ".join(str(rope).removeprefix("rope:") for rope in [*wrong, *stored][:10])
            self._faults.append(f"The board does not agree with the entries of {names}. {_REBUILD}.")
        elif current and not is_as_written(self._connection):
            self._faults.append(f"The board has been changed by another program. {_REBUILD}.")


def refuse_damage(connection: Connection) -> None:
    if faults := Verifier(connection).damage():
        raise DamagedError(
            f"the logbook is damaged, so its verdicts cannot be trusted. {faults[0]} {REPAIR} "
            "'ropeinspect verify' lists every fault."
        )


def _comparable(row: Columns) -> dict[str, Any]:
    """Without what may differ in its last digit from one computer to another."""
    kept = {key: value for key, value in row.items() if key not in _WORKED_IN_FLOATS}
    return kept | {"score": f"{row['score']:.6f}"} if isinstance(row.get("score"), float | int) else kept
