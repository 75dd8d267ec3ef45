"""The logbook that is open, and how it is being read."""

from collections.abc import Callable
from datetime import date
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock

from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.copies.backups import Backups
from ropeinspect.logbook.records import BoardRow, Preferences
from ropeinspect.logbook.store.database import Database
from ropeinspect.phone.inbox import Inbox
from ropeinspect.state_files import drafts_folder
from ropeinspect.tui.store import Drafts
from ropeinspect.units import UnitSystem


class ClockError(InputError):
    """A write was stopped, so that the user can be asked whether the computer's clock is right."""


class Session:
    """A logbook that does not exist yet is made only when `book` is first used."""

    def __init__(
        self,
        target: str | Path | None,
        units: UnitSystem | None,
        today: date | None,
        *,
        scratch: "TemporaryDirectory[str] | None" = None,
    ) -> None:
        """`scratch` is the sample ship's folder, which goes when the session is closed."""
        self.target = target
        self._scratch = scratch
        self.is_sample = scratch is not None
        self.asked_units = units
        self.asked_today = today
        self.native_units: UnitSystem = "si"
        """What most of the ropes are described in: used until someone chooses."""
        self.clock_confirmed_on: date | None = None
        """The day that the user has said it really is, though the logbook has a later entry."""
        self.last_reasons: dict[str, str] = {}
        """The reason last given for lifting a hold, by the hold's words. One remark may hold a whole lot."""
        self.is_own = False
        """It is the logbook that the program was started on. Another is backed up only once written to."""
        self.backing_up = Lock()
        self._book: Logbook | None = None
        self._as_opened: tuple[int, int] | None = None

    @property
    def exists(self) -> bool:
        return self._book is not None or Logbook.exists(self.target)

    @property
    def book(self) -> Logbook:
        return self.opened()

    def opened(self, progress: Callable[[str, int, int], None] | None = None) -> Logbook:
        """`progress` is told of the ropes that are judged afresh after an upgrade."""
        if self._book:
            return self._book
        self._book = Logbook.open(
            self.target, create=not self.exists, today=self.asked_today, progress=progress
        )
        self._book.ask_about_clock = self._stop_to_ask_about_clock
        self._as_opened = self._as_opened or self._file.file_state()
        return self._book

    @cached_property
    def _file(self) -> Database:
        return Database(self.target)

    @property
    def upgraded(self) -> str | None:
        return self._book.upgraded if self._book else None

    @property
    def size(self) -> int:
        return (self._file.file_state() or (0, 0))[0]

    @property
    def path(self) -> Path | None:
        """None for PostgreSQL."""
        return self._file.path

    @cached_property
    def backups(self) -> Backups | None:
        return Backups(self.path) if self.path and not self.is_sample else None

    @property
    def _is_backed_up(self) -> bool:
        return bool(self._as_opened) and (self.is_own or self._as_opened != self._file.file_state())

    def keep_backups(self) -> None:
        with self.backing_up:
            if self.backups and self._is_backed_up:
                self.backups.keep(self.today)

    def backup_warning(self) -> str:
        return self.backups.warning(self.today) if self.backups and self._is_backed_up else ""

    def _stop_to_ask_about_clock(self, doubt: str) -> None:
        if self.clock_confirmed_on != self.today:
            raise ClockError(doubt)

    @property
    def today(self) -> date:
        return self.asked_today or date.today()

    @property
    def units(self) -> UnitSystem:
        return self.units_for(None)

    @property
    def chosen_units(self) -> UnitSystem | None:
        """Those asked for at the start, or else the logbook's."""
        return self.asked_units or (self._book.preferences().units if self._book else None)

    def units_for(self, row: BoardRow | None) -> UnitSystem:
        """Until someone chooses, each rope is read in the units of its own description."""
        return self.chosen_units or (row.native_units if row else self.native_units)

    def choose(self, preferences: Preferences) -> None:
        self.book.set_preferences(preferences)
        self.asked_units = None

    @cached_property
    def _drafts_folder(self) -> Path:
        return Path(self._scratch.name) if self._scratch else drafts_folder(self.target)

    @cached_property
    def drafts(self) -> Drafts:
        return Drafts(self._drafts_folder)

    @cached_property
    def inbox(self) -> Inbox:
        return Inbox(self._drafts_folder)

    def set_aside(self) -> None:
        """Read and back up nothing more of a damaged logbook, until it is opened again."""
        self._as_opened = None
        self._let_go()

    def _let_go(self) -> None:
        if self._book is not None:
            self._book.close()
            self._book = None

    def close(self) -> None:
        self._let_go()
        if self._scratch:
            self._scratch.cleanup()
