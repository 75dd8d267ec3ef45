"""Writing the sound logbook: the entries that are left, and then the entries about those that are not."""

import os
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from sqlalchemy import Connection, insert

from ropeinspect.logbook.copies.intake import Intake
from ropeinspect.logbook.entries.repairs import Gap, Repair
from ropeinspect.logbook.history.board_rows import rebuild
from ropeinspect.logbook.records import Preferences
from ropeinspect.logbook.repair.entering_again import EnteringAgain
from ropeinspect.logbook.repair.holding import as_the_board_had_them, hold_ropes
from ropeinspect.logbook.repair.losses import Losses, losses_of
from ropeinspect.logbook.repair.pool import Held, Pool, file_of
from ropeinspect.logbook.repair.remains import End, Remains
from ropeinspect.logbook.store.board import Columns
from ropeinspect.logbook.store.chain import EntryRow, rows_by_subject, subjects
from ropeinspect.logbook.store.database import set_settings, settings
from ropeinspect.logbook.store.lookups import note_as_written
from ropeinspect.logbook.store.repairs import repairs
from ropeinspect.logbook.store.tables import CHAIN_END
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.logbook.store.writer import ChainWriter

Progress = Callable[[str, int, int], None]


class Salvage(NamedTuple):
    pool: Pool
    damaged: Remains
    spoilt: Sequence[Columns]
    """The damaged file's rows whose hashes do not hold."""
    settings: Mapping[str, str]
    """Its own, filled in from a backup's."""
    is_up_to_date: bool = False
    """A person has said that nothing was entered after the latest copy was made."""


class Mended(NamedTuple):
    losses: Losses
    entered_again: Sequence[tuple[str, str]]
    """The subject and the kind of each."""
    lost_files: Sequence[EntryRow]
    held: set[str]
    """The ids of the ropes that now have a loss."""
    last_recorded: str
    """When the last entry that was found had been made."""
    may_have_forgotten_stops: bool = False


def mend(connection: Connection, salvage: Salvage, today: date, by: str, progress: Progress) -> Mended:
    """Fill a new, empty logbook."""
    pool, damaged = salvage.pool, salvage.damaged
    whole = pool.whole_rows()
    readable = {digest: each.row for digest, each in pool.entries.items() if digest not in whole}
    records = pool.records(_in_their_old_order([pool.entries[digest] for digest in whole], damaged))
    Intake(connection).take(records, lambda done: progress("Writing the entries", done, len(whole)))
    losses = losses_of(whole, readable, damaged, salvage.spoilt)
    losses = losses._replace(end_is_known=losses.end_is_known or salvage.is_up_to_date)
    lost_head = _carry_on_its_chain(connection, salvage, whole, losses.gaps)
    gone = {digest for each in repairs(connection).values() for digest in each.get("files", ())}
    origin = settings(connection)["origin"]  # another copy's files may never have been sent
    own = (row for row in whole.values() if row.origin == origin and row.kind == "attachment")
    lost_files = [row for row in own if not pool.has_file(file_of(row)) and file_of(row) not in gone]
    last = max((row.recorded for row in whole.values()), default="")
    mended = Mended(losses, (), lost_files, set(), f"{last[:10]} {last[11:16]} UTC" if last else "it began")
    if losses.gaps or lost_files or not losses.end_is_known:
        mended = _record(connection, mended, salvage, list(readable.values()), today, by)
    if lost_head:
        connection.execute(insert(CHAIN_END).values(lost_head._replace(missing=True)._asdict()))
    rebuild(connection, lambda done, total: progress("Judging the ropes", done, total))
    note_as_written(connection)
    return mended


def _in_their_old_order(entries: Sequence[Held], damaged: Remains) -> list[Held]:
    """The office's next bundle starts from an entry in this order, and earlier seals are found by it."""
    numbers = {entry_id: number for number, entry_id in damaged.ids.items()}
    numbers |= {row["id"]: row["number"] for row in damaged.entries}
    last: dict[str, int] = {}
    places = {}
    for row, _, _ in sorted(entries, key=lambda each: each.row.sequence):
        # One that the file has lost goes after the entry before it in its chain.
        places[row.id] = last[row.origin] = numbers.get(row.id, last.get(row.origin, 0))
    return sorted(entries, key=lambda each: (places[each.row.id], each.row.sequence))


def _carry_on_its_chain(
    connection: Connection, salvage: Salvage, whole: Mapping[str, EntryRow], gaps: Sequence[Gap]
) -> End | None:
    """Take over the settings, so that it is the same logbook to the office. Return its last entry, if lost.

    The next entry follows a lost one all the same, so that the chain is whole wherever that one still is.
    """
    held = salvage.settings
    chosen = {
        name: value for name, value in held.items() if name.startswith("habit:") and value.isprintable()
    }
    set_settings(connection, **chosen, **Preferences.among(held)._asdict())
    head = whole.get(held.get("head", ""))
    if (origin := head.origin if head else held.get("origin")) is None:
        return None
    followed = {row.previous for row in whole.values()}
    ends = [End(row.hash, origin, row.sequence) for row in whole.values() if row.origin == origin]
    ends += [End(gap.hash, origin, gap.last, missing=True) for gap in gaps if gap.origin == origin]
    tips = [end for end in ends if end.hash not in followed]
    end = max(tips, key=lambda end: (end.hash == held.get("head"), end.sequence), default=None)
    set_settings(connection, origin=origin, head=end and end.hash, sequence=end and str(end.sequence))
    return end if end and end.missing else None


def _record(
    connection: Connection,
    mended: Mended,
    salvage: Salvage,
    readable: Sequence[EntryRow],
    today: date,
    by: str,
) -> Mended:
    losses, transaction = mended.losses, Transaction(connection)
    writer, board = ChainWriter(transaction, by), as_the_board_had_them(salvage.damaged.board, today)
    repair = Repair.model_construct(
        date=today,
        gaps=losses.gaps,
        end_unknown=not losses.end_is_known,
        files=tuple(map(file_of, mended.lost_files)),
    )
    writer.seal(row := writer.draft(repair, f"repair:{today}#{os.urandom(6).hex()}", None, 1))
    writer.flush()
    if not losses.gaps and losses.end_is_known:
        return mended
    again, by_rope = EnteringAgain(transaction, writer, today), defaultdict(list)
    for each in readable:
        by_rope[each.subject].append(each)
    named = {*by_rope, *(each.subject for each in losses.traced if each.subject.startswith("rope:"))}
    # A changed bit can make an id that no rope ever had, but it cannot do so twice.
    named.update(salvage.damaged.indexed_ropes.intersection(board))
    rope_ids = sorted(named.union(subjects(connection, "rope")))
    stored = dict(rows_by_subject(connection, rope_ids))
    for rope_id in rope_ids:
        again.particulars(rope_id, stored.get(rope_id, []), board.get(rope_id, {}))
    writer.flush()
    for rope_id, rows in rows_by_subject(connection, sorted(by_rope)):
        again.inspections(rope_id, rows, by_rope[rope_id])
    writer.flush()
    rebuild(connection)  # a rope's lookalikes are found from the board
    held = hold_ropes(Transaction(connection), writer, row, losses, board)
    writer.flush()
    forgotten = not (losses.end_is_known and held.issubset(board))
    return mended._replace(entered_again=again.entered, held=held, may_have_forgotten_stops=forgotten)
