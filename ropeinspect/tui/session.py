"""The logbook that is open, and how it is being read."""

from collections.abc import Callable
from datetime import date
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.records import BoardRow, Preferences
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
        self._book: Logbook | None = None

    @property
    def exists(self) -> bool:
        return self._book is not None or Logbook.exists(self.target)

    @property
    def book(self) -> Logbook:
        return self._book or self.open()

    def open(self, progress: Callable[[str, int, int], None] | None = None) -> Logbook:
        """`progress` is told of the ropes that are judged afresh after an upgrade."""
        self._book = Logbook.open(
            self.target, create=not self.exists, today=self.asked_today, progress=progress
        )
        self._book.ask_about_clock = self._stop_to_ask_about_clock
        return self._book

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

    def close(self) -> None:
        if self._book is not None:
            self._book.close()
            self._book = None
        if self._scratch:
            self._scratch.cleanup()
