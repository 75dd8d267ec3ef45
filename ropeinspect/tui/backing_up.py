"""Keeping the logbook's backups while the program is open, and as it closes."""

from collections.abc import Callable
from contextlib import suppress
from threading import Thread

from ropeinspect.errors import InputError
from ropeinspect.tui.session import Session

FIRST_AFTER_SECONDS = 2
EVERY_SECONDS = 600
_MOST_WAITED_FOR = 100_000_000
"""Bytes. Nobody is kept waiting at the end while a larger logbook is checked: the next start copies it."""


def in_the_background(session: Session, then: Callable[[InputError | None], object]) -> None:
    """`then` is called from another thread, with any refusal."""

    def keep() -> None:
        try:
            session.keep_backups()
        except InputError as error:
            then(error)
        else:
            then(None)

    if not session.backing_up.locked():
        Thread(target=keep, daemon=True).start()


def on_closing(session: Session) -> None:
    """A failure is remembered, and the board tells of it the next time."""
    with suppress(InputError):
        if session.size < _MOST_WAITED_FOR:
            session.keep_backups()
