"""The backups that a logbook keeps of itself: beside it, and in a second folder once one is chosen.

The board reads this, so it imports no model until a copy is to be checked. Every figure is policy.
"""

import filecmp
import re
import shutil
from collections.abc import Callable, Hashable, Sequence
from contextlib import closing, suppress
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from ropeinspect.errors import InputError
from ropeinspect.files import absolute, portable_stem, written_whole
from ropeinspect.logbook.store.database import Database, settings
from ropeinspect.logbook.store.failures import DamagedError
from ropeinspect.logbook.store.seal import first_entry_day, seal_of, tips_of
from ropeinspect.state_files import read_state, write_state

FOLDER_ENDING = ".backups"
MOST_BYTES = 1_000_000_000
"""In each folder. The newest two copies are kept whatever their size."""
OFF_THE_LAPTOP_WITHIN = timedelta(31)
_ALWAYS_KEPT = 2
_LEFT_FREE = 100_000_000
"""Bytes that a backup leaves on its disk, so that it is never what stops the next entry being saved."""
_KEPT: tuple[tuple[int, Callable[[datetime], Hashable]], ...] = (
    (3, lambda made: made),
    (7, lambda made: made.date()),
    (5, lambda made: made.isocalendar()[:2]),
    (12, lambda made: (made.year, made.month)),
    (10, lambda made: made.year),
)
"""The last copy of each of so many days, weeks, months and years that have any."""
_NAME = re.compile(r".*-(?P<made>\d{8}-\d{6})-(?P<origin>[0-9a-f]{8})-(?P<seal>[0-9a-f]{8})\.db")
_STAMP = "%Y%m%d-%H%M%S"


class Backup(NamedTuple):
    path: Path
    made: datetime
    origin: str
    """The start of its logbook's id, as `seal` is of its seal."""
    seal: str
    size: int


def is_a_kept_backup(path: Path) -> bool:
    return bool(_NAME.fullmatch(path.name))


def listed(folder: Path | None, origin: str = "") -> list[Backup]:
    """Return the backups in a folder, newest first. One that has been renamed is left alone."""
    found = []
    with suppress(OSError):
        for path in folder.iterdir() if folder else ():
            if (name := _NAME.fullmatch(path.name)) and origin[:8] in ("", name["origin"]):
                with suppress(ValueError, OSError):
                    made = datetime.strptime(name["made"], _STAMP)
                    found.append(Backup(path, made, name["origin"], name["seal"], path.stat().st_size))
    return sorted(found, key=lambda each: each.made, reverse=True)


def thinned(backups: Sequence[Backup], most_bytes: int) -> list[Backup]:
    """Return those that are to stay, of backups that are newest first. For room, the oldest go first."""
    wanted = set(backups[:1])
    for count, period in _KEPT:
        last = {period(each.made): each for each in reversed(backups)}
        wanted.update(sorted(last.values(), key=backups.index)[:count])
    kept = [each for each in backups if each in wanted]
    while len(kept) > _ALWAYS_KEPT and sum(each.size for each in kept) > most_bytes:
        kept.pop()
    return kept


class Backups:
    """Those of one logbook file. What is remembered of them lies beside them, and outlasts damage to it."""

    def __init__(self, logbook: Path) -> None:
        self._logbook = logbook = logbook.resolve()
        self.folder = self._logbook.with_name(logbook.name + FOLDER_ENDING)
        self._state = self.folder / ".backups.json"

    def _remember(self, **values: object) -> None:
        state = read_state(self._state)
        if any(state.get(key) != value for key, value in values.items()):
            write_state(self._state, state | values)

    @property
    def second_folder(self) -> Path | None:
        named = read_state(self._state).get("second_folder")
        return Path(named) if named and isinstance(named, str) else None

    def choose_second_folder(self, folder: Path | None) -> None:
        if folder and not folder.is_dir():
            raise InputError("is not a folder. Plug the stick in, or make the folder first.", str(folder))
        if folder and folder.resolve() == self.folder.resolve():
            raise InputError(
                "has the first backups. Choose a stick, or a folder on another disk.", str(folder)
            )
        self._remember(second_folder=folder and str(absolute(folder)))

    def about_the_second_folder(self) -> str:
        if (folder := self.second_folder) is None:
            return "There is no second folder, so every backup is on this computer."
        if not folder.is_dir():
            return f"The second folder, {folder}, is not there now. Plug in its stick."
        if self._is_on_this_disk(folder):
            return (
                f"Backups also go to {folder}. That is on this same disk, so see that it is copied elsewhere."
            )
        return f"Backups also go to {folder}."

    def _is_on_this_disk(self, folder: Path) -> bool:
        with suppress(OSError):
            return folder.stat().st_dev == self._logbook.stat().st_dev
        return False

    def all_of(self, origin: str | None) -> list[Path]:
        """Return every copy that a repair may draw on, newest first.

        A stick may have other ships' too. If the file no longer says which logbook it is, the newest does.
        """
        if not (origin := origin or next((each.origin for each in listed(self.folder)), None)):
            return self._before_upgrades()
        found = [each for folder in (self.folder, self.second_folder) for each in listed(folder, origin)]
        return [
            each.path for each in sorted(found, key=lambda e: e.made, reverse=True)
        ] + self._before_upgrades()

    def _before_upgrades(self) -> list[Path]:
        with suppress(OSError):
            start = f"{self._logbook.name}.before-upgrade-"
            return sorted(
                (each for each in self._logbook.parent.iterdir() if each.name.startswith(start)), reverse=True
            )
        return []

    def keep(self, today: date) -> Backup | None:
        """Make a checked copy unless there is one of these very entries, and copy it to the second folder.

        Return it, or None for an empty logbook. A failure is remembered for `warning`, and raised.
        """
        try:
            if backup := self._keep_beside(today):
                self._keep_second(backup, today)
        except InputError as error:
            if not isinstance(error, DamagedError):
                with suppress(InputError):
                    self._remember(failure=str(error))
            raise
        if backup:
            self._remember(failure=None)
        return backup

    def _keep_beside(self, today: date) -> Backup | None:
        with closing(Database(self._logbook)) as database:
            origin, seal = _identity(database)
            if seal == seal_of(()):
                return None
            earlier = listed(self.folder, origin)
            if backup := next((each for each in earlier if each.seal == seal[:8]), None):
                return backup
            with suppress(OSError):  # writing says what is wrong
                self.folder.mkdir(exist_ok=True)
            _make_room(self.folder, earlier, self._logbook.stat().st_size)
            made = datetime.combine(today, datetime.now().time().replace(microsecond=0))
            name = f"{portable_stem(self._logbook.stem)}-{made:{_STAMP}}-{origin[:8]}-{seal[:8]}.db"
            # An entry that is saved meanwhile only makes the copy later than its name says.
            with written_whole(self.folder / name) as scratch:
                database.copy_to(scratch)
                _check(scratch, database)
        backup = Backup(self.folder / name, made, origin[:8], seal[:8], (self.folder / name).stat().st_size)
        _thin(backup, earlier)
        return backup

    def _keep_second(self, backup: Backup, today: date) -> None:
        """A stick that is not plugged in is no failure. The board speaks when it has been out for a month."""
        folder = self.second_folder
        if folder is None or not folder.is_dir():
            return
        earlier = listed(folder, backup.origin)
        if all(each.seal != backup.seal for each in earlier):
            _make_room(folder, earlier, backup.size)
            with written_whole(path := folder / backup.path.name) as scratch:
                shutil.copyfile(backup.path, scratch)
                if not filecmp.cmp(backup.path, scratch, shallow=False):
                    raise InputError(
                        "did not keep the copy as it was written. Use another stick.", str(folder)
                    )
            _thin(backup._replace(path=path), earlier)
        self._remember(left_on=str(today), left_seal=backup.seal)

    def note_copy(self, path: Path, today: date) -> None:
        """Count a backup that was made by hand, if it is on another disk."""
        if not self._is_on_this_disk(path):
            with suppress(InputError), closing(Database(path)) as copy:
                self._remember(left_on=str(today), left_seal=_identity(copy)[1][:8])

    def warning(self, today: date) -> str:
        """Return what the board is to say of the backups, if anything."""
        state = read_state(self._state)
        if failure := state.get("failure"):
            return f"The last backup failed. {failure}"
        with closing(Database(self._logbook)) as database, database.reading() as connection:
            if state.get("left_seal") == seal_of(tips_of(connection))[:8]:
                return ""
            since = max(str(state.get("left_on", "")), first_entry_day(connection) or str(today))
        if since >= str(today - OFF_THE_LAPTOP_WITHIN):
            return ""
        when = f" since {since}" if "left_on" in state else " yet"
        cure = (
            f"Plug in the stick for {self.second_folder}." if self.second_folder else "Choose a stick for it."
        )
        return f"No backup has left this computer{when}. {cure}"


def _identity(database: Database) -> tuple[str, str]:
    """Return a logbook's id and its seal."""
    with database.reading() as connection:
        return settings(connection).get("origin", ""), seal_of(map(str, tips_of(connection)))


def _check(copy: Path, original: Database) -> None:
    """Refuse a copy that is not sound. It is the logbook that is damaged only if that fails the check too."""
    from ropeinspect.logbook.copies.verify import refuse_damage

    try:
        with closing(Database(copy)) as database, database.reading() as connection:
            refuse_damage(connection)
    except DamagedError:
        with original.reading() as connection:
            refuse_damage(connection)
        raise InputError(
            "did not keep the copy as it was written. Have the disk checked.", str(copy.parent)
        ) from None


def _make_room(folder: Path, earlier: list[Backup], size: int) -> None:
    """Remove the oldest backups, but never the newest, until there is room for one more."""
    with suppress(OSError):
        while shutil.disk_usage(folder).free < size + min(size, _LEFT_FREE):
            if len(earlier) <= 1:
                raise InputError("has no room for a backup. Free some space on that disk.", str(folder))
            earlier.pop().path.unlink()


def _thin(new: Backup, earlier: Sequence[Backup]) -> None:
    """The new copy counts as the newest even if a wrong clock has dated others later."""
    for old in set(earlier).difference(thinned([new, *earlier], MOST_BYTES)):
        if old.path != new.path:
            with suppress(OSError):
                old.path.unlink()
