"""Repairing a logbook from its backups and from any bundles or copies, and saying what came of it."""

import os
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ropeinspect.errors import InputError
from ropeinspect.exchange.bundles import RecordFile
from ropeinspect.exchange.merging import files_to_merge, is_packed_or_json, merge_files, outcome
from ropeinspect.exchange.options import Progress, unwatched
from ropeinspect.exchange.sheets.remarks import counted
from ropeinspect.files import read_bytes
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.copies.backups import Backups, listed
from ropeinspect.logbook.records import Repaired
from ropeinspect.logbook.repair.repairing import repair
from ropeinspect.logbook.store.database import Database
from ropeinspect.logbook.store.failures import DamagedError, ReadOnlyError, UnforeseenError, UnrecognisedError

_TO_INSPECT = "Make a thorough inspection of the gear listed. What is shown as stopped stays stopped."
_TO_CHECK = (
    "The logbook may have forgotten that a rope was stopped, added or replaced. Keep out of use any rope "
    "that has a do-not-use tag, and compare the board with the last printed register."
)
_TO_MERGE = "If another copy turns up, such as the office's, merge it to bring the lost entries back."


class Account(NamedTuple):
    """What to tell the crew."""

    headline: str
    sections: Sequence[tuple[str, Sequence[str]]] = ()
    """Each heading with its lines."""
    has_losses: bool = False


class _Bundle:
    def __init__(self, path: Path) -> None:
        self._path = path

    def __str__(self) -> str:
        return str(self._path)

    def __iter__(self) -> Iterator[object]:
        try:
            yield from RecordFile(self._path).records()
        except InputError as error:
            raise error.within(str(self._path)) from None


def repair_logbook(
    target: str | Path | None,
    copies: Sequence[Path] = (),
    *,
    today: date | None = None,
    by: str = "",
    is_up_to_date: bool = False,
    progress: Progress | None = None,
) -> Account:
    """Mend the logbook if it is damaged. If it is sound, the copies are only merged into it.

    `is_up_to_date` is a person's word that nothing was entered after the latest copy was made.
    """
    if (path := Database(target).path) is None:
        raise InputError(
            "is in PostgreSQL, which its server's own backups restore. Or merge a backup of it into a new "
            "database. 'ropeinspect verify --rebuild' mends its board.",
            "--log",
        )
    report = progress or unwatched
    files = files_to_merge(copies, path)[0]
    for file in files:
        if not os.access(file, os.R_OK) or not file.is_file():
            read_bytes(file, 0)  # says why it cannot be read
    if _is_sound(path, today, report):
        sound = "The logbook is sound, and needs no repair."
        with Logbook.open(path, today=today) as book:
            if not files:
                return Account(f"{sound} {_of_an_earlier_logbook(Backups(path), book.id)}".strip())
            return Account(f"{sound} {outcome(merge_files(book, copies, progress=progress), dry_run=False)}")
    sources = [_Bundle(each) if is_packed_or_json(each) else each for each in files]
    return _in_words(
        repair(path.resolve(), sources, today or date.today(), by, report, is_up_to_date=is_up_to_date)
    )


def _of_an_earlier_logbook(backups: Backups, origin: str) -> str:
    if len(listed(backups.folder)) == len(listed(backups.folder, origin)):
        return ""
    return f"{backups.folder} has backups of an earlier logbook too. Merge it to take their entries."


def _is_sound(path: Path, today: date | None, progress: Progress) -> bool:
    """A bundle that has not come is no damage. A locked file is refused, as it is by any command."""
    try:
        if not Logbook.exists(path):
            return False
        with Logbook.open(path, today=today, progress=progress) as book:
            found = book.verify(lambda done: progress("Entries checked", done, 0))
            if os.access(path, os.W_OK) and os.access(path.parent, os.W_OK):
                book.record([], dry_run=True)  # one bit of its header can make it read-only
            return not set(found.faults).difference(book.gaps())
    except (DamagedError, UnrecognisedError, UnforeseenError, ReadOnlyError):
        return False


def _in_words(repaired: Repaired) -> Account:
    entries = counted(sum(count for _, count in repaired.sources), "entry", "entries")
    is_whole = not repaired.lost
    headline = f"The logbook is repaired, with {entries} recovered. "
    headline += "Nothing was lost." if is_whole else "What could not be recovered is listed below."
    held = [f"{row.ref}: {row.standing_words}" for row in repaired.held]
    to_do = [_TO_CHECK] * repaired.may_have_forgotten_stops + [_TO_INSPECT, _TO_MERGE] * bool(held)
    sources = [f"{name}: {counted(count, 'entry', 'entries')}" for name, count in repaired.sources]
    sections = (
        ("Lost", repaired.lost),
        ("Entered again from what was left, so check each", repaired.entered_again),
        ("Gear that the loss bears on", held),
        ("What to do", to_do),
        ("Taken from", sources),
        ("Not read to its end", repaired.unread),
        ("The damaged file is kept as", [str(repaired.kept_as)] if repaired.kept_as else ()),
    )
    return Account(headline, [each for each in sections if each[1]], not is_whole)
