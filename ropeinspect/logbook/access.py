"""A logbook's transactions. Each begins by making sure that damage cannot change what it reads."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from sqlalchemy import Connection

from ropeinspect.errors import InputError
from ropeinspect.logbook.store import board, lookups
from ropeinspect.logbook.store.database import Database, in_bulk, settings
from ropeinspect.logbook.store.seal import accept_holes, looks_untouched
from ropeinspect.logbook.store.stamp import rules_stamp

_TRUSTED_SECONDS = 10
"""For so long after a check, a file that nobody has written to is not checked again."""


def is_stale(connection: Connection) -> bool:
    """Say whether the board was judged by other code or rules than these."""
    return settings(connection).get("judged_by") != rules_stamp()


def refuse_damage(connection: Connection) -> None:
    """Check the whole file and every hash."""
    from ropeinspect.logbook.copies import verify

    verify.refuse_damage(connection)


def _board_is_sound(connection: Connection) -> bool:
    return is_stale(connection) or board.is_as_written(connection)  # a stale one is not read


class Access:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._checked: tuple[object, float] = None, 0
        """The file's size and time of change when its lookups were last found sound, and when that was."""

    @contextmanager
    def unchecked(self) -> Iterator[Connection]:
        """For what shows no verdict, and for what is left of a damaged logbook."""
        with self._blaming_damage(), self._database.reading() as connection:
            yield connection

    @contextmanager
    def for_the_board(self) -> Iterator[Connection]:
        """For reading the stored board, which has a checksum of its own."""
        with self.unchecked() as connection:
            if not looks_untouched(connection):
                refuse_damage(connection)
            yield connection

    @contextmanager
    def for_entries(self) -> Iterator[Connection]:
        """For whatever judges, prints or sends entries."""
        with self.for_the_board() as connection:
            self.check_lookups(connection)
            yield connection

    def check_lookups(self, connection: Connection) -> None:
        if not self._lookups_are_sound(connection):
            raise board.changed()

    @contextmanager
    def writing(
        self, *, keep: bool = True, progress: Callable[[int, int], None] | None = None
    ) -> Iterator[Connection]:
        """`progress` is told of the ropes that are first judged afresh, if the board is stale."""
        with self._writing(keep, progress, may_lack_entries=False) as connection:
            yield connection

    @contextmanager
    def merging(self, *, keep: bool) -> Iterator[Connection]:
        """A lost entry is looked for only afterwards, since the merge may bring it back."""
        with self._writing(keep, None, may_lack_entries=True) as connection, in_bulk():
            yield connection

    @contextmanager
    def _writing(
        self, keep: bool, progress: Callable[[int, int], None] | None, *, may_lack_entries: bool
    ) -> Iterator[Connection]:
        with self._blaming_damage(), self._database.writing(keep=keep) as connection:
            lacks_entries = not looks_untouched(connection)
            if lacks_entries and not may_lack_entries:
                refuse_damage(connection)
            check_later = lacks_entries and may_lack_entries
            is_sound = check_later or self._lookups_are_sound(connection)
            if is_stale(connection):
                from ropeinspect.logbook.history.board_rows import rebuild

                rebuild(connection, progress)
            yield connection
            if check_later:
                refuse_damage(connection)
                accept_holes(connection)
                is_sound = board.is_as_written(connection)
            if is_sound and keep:  # an honest write does not make a changed board good
                lookups.note_as_written(connection)

    def _lookups_are_sound(self, connection: Connection) -> bool:
        """Refuse damage to the record. False means that only the board has been changed."""
        state, now = self._database.file_state(), time.monotonic()
        if state and state == self._checked[0] and now < self._checked[1] + _TRUSTED_SECONDS:
            return True
        if not lookups.are_as_written(connection):
            refuse_damage(connection)
            if not _board_is_sound(connection):
                return False
        self._checked = state, time.monotonic()
        return True

    @contextmanager
    def _blaming_damage(self) -> Iterator[None]:
        """A changed bit can make any value anything, so an unforeseen failure is first put down to that."""
        try:
            yield
        except InputError:
            raise
        except Exception:
            with self._database.reading() as connection:
                refuse_damage(connection)
                if not _board_is_sound(connection):
                    raise board.changed() from None
            raise
