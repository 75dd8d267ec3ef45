"""What a repair has lost, in words for the crew."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from datetime import date
from typing import cast

from sqlalchemy import Connection

from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import Attachment
from ropeinspect.logbook.records import Repaired
from ropeinspect.logbook.repair.holding import in_words
from ropeinspect.logbook.repair.mending import Mended
from ropeinspect.logbook.store.board import board_rows, whole_board
from ropeinspect.logbook.store.transaction import Transaction


def account_of(connection: Connection, mended: Mended, today: date) -> Repaired:
    transaction = Transaction(connection)
    rows = board_rows(connection, whole_board(connection, today), today)
    names = {row.id: row.ref for row in rows}
    again = Counter((_name(transaction, names, subject), kind) for subject, kind in mended.entered_again)
    return Repaired(
        may_have_forgotten_stops=mended.may_have_forgotten_stops,
        lost=tuple(_lost(transaction, mended, names)),
        entered_again=tuple(
            f"{name}: {_counted(count, KINDS[kind].noun)}" for (name, kind), count in again.items()
        ),
        held=tuple(row for row in rows if row.id in mended.held),
    )


def _name(transaction: Transaction, names: Mapping[str, str], subject: str) -> str:
    return names.get(transaction.joins.kept(subject)) or str(transaction.fleet.name(subject))


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {'entries' if noun == 'entry' else f'{noun}s'}"


def _lost(transaction: Transaction, mended: Mended, names: Mapping[str, str]) -> Iterator[str]:
    losses, by_subject = mended.losses, defaultdict(list)
    for entry in losses.traced:
        by_subject[entry.subject].append(entry)
    for subject, entries in by_subject.items():
        said = [
            in_words(each, transaction) for each in entries if each.kind or not subject.startswith("rope:")
        ]
        unknown = len(entries) - len(said)
        said = [words if n == 1 else f"{words} ({n} of them)" for words, n in Counter(said).items()]
        if unknown:
            said.append(_counted(unknown, "entry") + " that cannot be read")
        about = _name(transaction, names, subject) if subject.startswith("rope:") else "The ship"
        yield f"{about}: {', '.join(said)}."
    if losses.untraced:
        yield f"{_counted(losses.untraced, 'entry')} of which nothing is left to show the rope."
    if not losses.end_is_known:
        yield f"Whatever was entered after {mended.last_recorded}, if anything was. No copy is later."
    for row in mended.lost_files:
        yield f"{_name(transaction, names, row.subject)}: the file {cast(Attachment, row.content).name}."
    runs = defaultdict(list)
    for gap in losses.gaps:
        which = str(gap.first) if gap.count == 1 else f"{gap.first} to {gap.last}"
        runs[gap.origin].append(which)
    for origin, listed in runs.items():
        yield f"For the office: the lost entries of logbook {origin[:8]} are numbered {', '.join(listed)}."
