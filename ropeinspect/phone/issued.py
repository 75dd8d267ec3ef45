"""The rounds that have been handed to phones, each with the token that opens it."""

import secrets
import time
from typing import Any, NamedTuple

from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.limits import TOKEN_LIFE
from ropeinspect.state_files import read_state, write_state

_LETTERS = "abcdefghijkmnpqrstuvwxyz23456789"
"""32, with none that is mistaken for another when an address is typed."""
_TOKEN_LENGTH = 20


def random_word(length: int = _TOKEN_LENGTH) -> str:
    return "".join(secrets.choice(_LETTERS) for _ in range(length))


class Issued(NamedTuple):
    id: str
    token: str
    expires: float
    """In seconds since the epoch."""
    ship: str
    """A digest of the logbook and the vessel."""
    day: str
    edition: str
    """It changes whenever the cards may have."""
    ropes: list[str]
    """The id of everything that has been on its list."""
    vessel: str
    cards: list[dict[str, Any]]

    @property
    def has_expired(self) -> bool:
        return time.time() >= self.expires

    def renewed(self) -> "Issued":
        return self._replace(token=random_word(), expires=time.time() + TOKEN_LIFE.total_seconds())

    def opens_with(self, token: str) -> bool:
        return secrets.compare_digest(token.encode(), self.token.encode()) and not self.has_expired

    @property
    def for_the_page(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("id", "ship", "day", "edition", "vessel", "cards")}


def find(inbox: Inbox, round_id: str) -> Issued | None:
    if not (round_id.isascii() and round_id.isalnum()):
        return None
    try:
        return Issued(**read_state(inbox.rounds / f"{round_id}.json"))
    except TypeError:  # it is missing, or damaged
        return None


def every(inbox: Inbox) -> list[Issued]:
    return [each for path in sorted(inbox.rounds.glob("*.json")) if (each := find(inbox, path.stem))]


def keep(inbox: Inbox, issued: Issued) -> None:
    inbox.make_private()
    write_state(inbox.rounds / f"{issued.id}.json", issued._asdict())


def with_a_new_token(inbox: Inbox, issued: Issued) -> Issued:
    """Return the round with a new token. Every earlier token, of any round, stops working."""
    for each in every(inbox):
        if not each.has_expired:
            keep(inbox, each._replace(expires=0))
    keep(inbox, renewed := issued.renewed())
    return renewed
