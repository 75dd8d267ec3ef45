"""Merging is the union of two sets of entries, so it is repeatable and the order does not matter.

Each function here is for one transaction, which must be rolled back if it raises.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from datetime import date

from sqlalchemy import Connection

from ropeinspect.errors import InputError, Problem
from ropeinspect.logbook.copies.intake import RESEND, Intake, OwnDamageError, Taken
from ropeinspect.logbook.copies.news import got_worse, news_by_ship
from ropeinspect.logbook.history import notices
from ropeinspect.logbook.history.board_rows import BoardWriter, rewrite_rows, ropes_touched_by, standing_today
from ropeinspect.logbook.history.related import crowded
from ropeinspect.logbook.records import BoardRow, Merged
from ropeinspect.logbook.store.board import board_rows, gaps, standing_on
from ropeinspect.logbook.store.corrections import lineages
from ropeinspect.logbook.store.database import in_batches
from ropeinspect.logbook.store.keeping import left_bare
from ropeinspect.logbook.store.repairs import made_good
from ropeinspect.logbook.store.tables import STANDING
from ropeinspect.logbook.store.transaction import Transaction

Progress = Callable[[int], None] | None

_MOST_SHARED = 3


def merge(
    connection: Connection, records: Iterable[object], today: date, progress: Progress = None
) -> Merged:
    already = made_good(connection)
    return _settled(connection, [Intake(connection).take(records, progress)], already, today)


def merge_each(
    connection: Connection, sources: Iterable[tuple[str, Iterable[object]]], today: date, progress: Progress
) -> Merged:
    """Merge each named source whole, or leave it out and say why. The ropes are judged once, at the end."""
    taken, refused, already = [], list[Problem](), made_good(connection)
    for name, records in sources:
        connection.exec_driver_sql("SAVEPOINT source")
        try:
            taken.append(Intake(connection).take(records, progress))
        except OwnDamageError:
            raise
        except InputError as error:
            connection.exec_driver_sql("ROLLBACK TO SAVEPOINT source")
            is_named = all(each.place.startswith(name) for each in error.problems)
            refused += (error if is_named else error.within(name)).problems
        connection.exec_driver_sql("RELEASE SAVEPOINT source")
    return _settled(connection, taken, already, today)._replace(refused=tuple(refused))


def _settled(connection: Connection, taken: Sequence[Taken], already: set[str], today: date) -> Merged:
    """`already` are the repairs whose lost entries had come back before this merge."""
    try:
        return _settle(Transaction(connection), taken, made_good(connection) ^ already, today)
    except InputError:
        raise
    except (ArithmeticError, ValueError):  # entries are taken as written; no release writes such figures
        raise InputError(f"it holds a figure that no rope can have. {RESEND}") from None


def _settle(transaction: Transaction, taken: Sequence[Taken], repairs: set[str], today: date) -> Merged:
    """Judge the ropes that the new entries and these repairs bear on, and say what has come of it."""
    connection, board = transaction.connection, BoardWriter(transaction)
    added = Counter[tuple[str, str]]()
    for each in taken:
        added.update(each.added)
    subjects = {subject for subject, _ in added}
    ropes = {subject for subject in subjects if subject.startswith("rope:")}
    conflicts = _rewrite(transaction, board, ropes, sorted(repairs | subjects - ropes))
    ropes = set(map(transaction.joins.kept, ropes))
    ropes = ropes.union(*transaction.lookalikes.of(ropes).values())
    standing = standing_today(transaction, ropes.union(board.before), today)
    every = board_rows(connection, standing, today)
    rows = [row for row in every if row.id in ropes]
    conflicts += [f"{row.tag}: {each.text}" for row in rows for each in row.noted if each.kind == "lookalike"]
    positions = {row["position_id"] for row in standing if row["rope"] in ropes}
    bare: set[str] = set()
    for there in map(STANDING.c.position_id.in_, in_batches(sorted(filter(None, positions)))):
        conflicts += crowded(transaction, today, there)
        bare.update(row["rope"] for row in left_bare(standing_on(connection, today, there)))
    forked = sorted({origin for each in taken for origin in each.forked})
    notes = [
        f"Two copies of logbook {origin[:8]} were both written to. The entries of both are kept."
        for origin in forked
    ]
    before = board.as_it_was(today)
    return Merged(
        added=added.total(),
        known=sum(each.known for each in taken),
        ropes=tuple(rows),
        gaps=gaps(connection),
        conflicts=tuple(dict.fromkeys(conflicts)),
        notes=(*notes, *_shared_tags([row for row in rows if row.id not in before])),
        news=news_by_ship(transaction, added, every),
        worse=got_worse(
            every, before, {transaction.joins.kept(s) for s, kind in added if kind == "parted"}, bare
        ),
    )


def _rewrite(
    transaction: Transaction, board: BoardWriter, ropes: set[str], definitions: list[str]
) -> list[str]:
    """Write the ropes' rows anew, and return what an officer has to settle."""
    conflicts = {
        notices.conflict(lineage.rivals).text: str(transaction.fleet.name(subject))
        for subject in definitions
        for lineage in lineages(transaction.fleet.rows(subject))
        if lineage.rivals[1:]
    }
    for history in rewrite_rows(
        transaction, sorted(ropes.union(ropes_touched_by(transaction, definitions))), board
    ):
        for dispute in history.disputes:
            conflicts.setdefault(dispute, str(history.replays[0].place.rope.tag))
    return [f"{about}: {notice}" for notice, about in conflicts.items()]


def _shared_tags(new: Sequence[BoardRow]) -> list[str]:
    """Return a note on each new rope whose tag another has. Sister ships share them all, so many get one."""
    shared = [row for row in new if row.ref != row.tag]
    if len(shared) > _MOST_SHARED:
        return [f"{len(shared):,} new ropes have a tag that another has too. Name one as in {shared[0].ref}."]
    return [f"{row.tag} is the tag of more than one rope. This one is {row.ref}." for row in shared]
