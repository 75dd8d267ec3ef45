"""`repair`: the damaged file is kept, and a sound logbook takes its name."""

import os
import re
import shutil
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, suppress
from datetime import date, datetime
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from ropeinspect.errors import InputError
from ropeinspect.files import written_whole
from ropeinspect.logbook.access import refuse_damage
from ropeinspect.logbook.copies.backups import Backups
from ropeinspect.logbook.records import Repaired
from ropeinspect.logbook.repair.account import account_of
from ropeinspect.logbook.repair.losses import gaps_in
from ropeinspect.logbook.repair.mending import Progress, Salvage, mend
from ropeinspect.logbook.repair.pages import MARK
from ropeinspect.logbook.repair.pool import NoRoomError, Pool, file_of
from ropeinspect.logbook.repair.remains import Remains, mapped
from ropeinspect.logbook.store import schema
from ropeinspect.logbook.store.board import Columns
from ropeinspect.logbook.store.database import Database, in_bulk
from ropeinspect.version import __version__

Copy = Path | Iterable[object]
"""A SQLite file, or the records of a bundle or an export."""

_ALWAYS_TRIED = 3
_SMALLEST_DATABASE = 16384
_NOTHING_THERE = (
    "holds nothing of a logbook, and no backup of one was found, so it has been left as it is. "
    "Check the name given to --log. If it is right, name a backup, a stick's folder or the office's bundle "
    "with --from."
)


def repair(
    path: Path, copies: Sequence[Copy], today: date, by: str, progress: Progress, *, is_up_to_date: bool
) -> Repaired:
    """Nothing is changed until the new logbook is whole and has passed every check."""
    database = Database(path)
    state = database.file_state()
    with TemporaryDirectory(prefix="ropeinspect-", ignore_cleanup_errors=True) as folder, in_bulk():
        gathering = _Gathering(path, Pool(Path(folder)), progress)
        salvage = gathering.gather(copies)._replace(is_up_to_date=is_up_to_date)
        with suppress(OSError):  # a new computer has no data folder yet. Writing says what else is wrong
            path.parent.mkdir(parents=True, exist_ok=True)
        with written_whole(path) as scratch, closing(Database(scratch)) as new:
            schema.create(new)
            with new.writing() as connection:
                mended = mend(connection, salvage, today, by, progress)
                refuse_damage(connection)
                account = account_of(connection, mended, today)
            if database.file_state() != state:
                raise InputError(
                    "was written to meanwhile. Close the other program, and try again.", str(path)
                )
            kept = _keep(path) if state else None
    return account._replace(kept_as=kept, sources=tuple(gathering.sources), unread=tuple(gathering.unread))


def may_be_repaired(path: Path) -> bool:
    """Say whether a file that is not recognised is a damaged logbook, and no other program's or version's."""
    remains = Remains(lambda _data: None)
    try:
        remains.read(path, lambda _done, _total: None)
        _refuse_a_newer_format(path, remains)
    except InputError:
        return False
    return bool(remains.origin or remains.claimed_ends or Backups(path).all_of(None))


class _Gathering:
    def __init__(self, path: Path, pool: Pool, progress: Progress) -> None:
        self._path, self._pool, self._progress = path, pool, progress
        self._damaged = Remains(pool.keep_file)
        self._digests: dict[int, list[str]] = {}
        self._spoilt: list[Columns] = []
        self.sources: list[tuple[str, int]] = []
        """Each file that was read, with the number of entries that no earlier one had whole."""
        self.unread: list[str] = []

    def gather(self, copies: Sequence[Copy]) -> Salvage:
        damaged, pool = self._damaged, self._pool
        if self._path.exists():
            damaged.read(self._path, partial(self._progress, f"Reading {self._path.name}"))
        _refuse_a_newer_format(self._path, damaged)
        self._digests = pool.take_parts(damaged)
        self._spoilt = pool.take_rows(damaged.entries, self._digests)
        self._count(str(self._path))
        backups = Backups(self._path).all_of(damaged.origin)
        if not (
            pool.entries or damaged.origin or backups or (copies and _may_have_been_a_logbook(self._path))
        ):
            raise InputError(_NOTHING_THERE, str(self._path))
        given = [self._read(each) for each in copies]
        own = [self._read(each) for each in self._those_that_may_help(backups)]
        if not (pool.entries or damaged.origin):
            raise InputError("is gone, and no entry was found in any copy. Name another.", str(self._path))
        return Salvage(pool, damaged, self._spoilt, self._settings([*own, *filter(self._is_of_it, given)]))

    def _read(self, copy: Copy) -> Remains:
        remains, pool = Remains(self._pool.keep_file), self._pool
        try:
            if isinstance(copy, Path):
                remains.read(copy, partial(self._progress, f"Reading {copy.name}"))
                pool.take_rows(remains.entries, digests := pool.take_parts(remains))
                # A backup numbers its parts as the file does, so it can vouch for entries that it never had.
                for number, each in digests.items():
                    self._digests.setdefault(number, each)
            else:
                pool.take_records(copy)
        except NoRoomError:
            raise
        except InputError as error:
            self.unread.append(str(error))
        self._spoilt = pool.take_rows(self._spoilt, self._digests)
        self._count(str(copy))
        return remains

    def _count(self, name: str) -> None:
        whole = len(self._pool.whole_rows())
        self.sources.append((name, whole - sum(count for _, count in self.sources)))

    def _those_that_may_help(self, backups: Sequence[Path]) -> Iterator[Path]:
        """Yield the newest; the next few while anything is lacking; and any older one that names what is."""
        pool = self._pool
        for n, backup in enumerate(backups):
            rows = pool.whole_rows()
            lacking = [gap.hash for gap in gaps_in(rows, self._damaged)]
            lacking += [each for each in map(file_of, rows.values()) if each and not pool.has_file(each)]
            lacking += [str(row["id"]) for row in self._spoilt[:1]]
            with suppress(InputError):
                with mapped(backup) as data:
                    helps = any(data.find(each.encode()) >= 0 for each in lacking)
                if helps or n == 0 or not rows or (lacking and n < _ALWAYS_TRIED):
                    yield backup

    def _is_of_it(self, copy: Remains) -> bool:
        """Say whether a copy that was given is of this logbook, and not the office's or another ship's."""
        commonest = Counter(each.row.origin for each in self._pool.entries.values()).most_common(1)
        return copy.origin is not None and copy.origin == (
            self._damaged.origin or (commonest and commonest[0][0])
        )

    def _settings(self, copies: Sequence[Remains]) -> dict[str, str]:
        found: dict[str, str] = {}
        for each in (*reversed(copies), self._damaged):
            found |= {name: value for name, value in each.settings.items() if name != "origin" or each.origin}
        return found


def _may_have_been_a_logbook(path: Path) -> bool:
    """Say whether the file is gone, wiped, or the start of a database whose tables are lost."""
    if not path.exists():
        return True
    with mapped(path) as data:
        start = data[: len(MARK)]
        is_ours = data.find(schema.VERSION_TABLE.encode()) >= 0 or len(data) < _SMALLEST_DATABASE
    return not start.strip(b"\0") or (MARK.startswith(start) and is_ours)


def _refuse_a_newer_format(path: Path, damaged: Remains) -> None:
    """One changed bit can make this format's number look like a later one, but not the version too."""
    ours, its = schema.REVISIONS[-1], damaged.revision
    if not (re.fullmatch("[0-9]{4}", its) and its > ours):
        return
    changed_bits = (int.from_bytes(its.encode()) ^ int.from_bytes(ours.encode())).bit_count()
    if changed_bits > 1 or not damaged.settings.get("judged_by", "").startswith(f"{__version__} "):
        cure = "It has been left as it is. Repair it with that version."
        raise InputError(f"was written by a newer version of ropeinspect than this one. {cure}", str(path))


def _keep(path: Path) -> Path:
    """Give the damaged file a second name. Its journal goes too, or SQLite would play it into the new."""
    stamp = f"{datetime.now():%Y%m%d-%H%M%S}"
    names = (path.with_name(f"{path.name}.damaged-{stamp}{'-' * bool(n)}{n or ''}") for n in range(1000))
    kept = next(each for each in names if not each.exists())
    try:
        os.link(path, kept)
    except OSError:  # a stick's file system has no links
        shutil.copyfile(path, kept)
    for ending in ("-journal", "-wal", "-shm"):
        with suppress(FileNotFoundError):
            Path(f"{path}{ending}").replace(f"{kept}{ending}")
    return kept
