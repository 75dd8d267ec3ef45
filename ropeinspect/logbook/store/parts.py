"""Pieces of assessments, each stored once. Entries list them by number; hashes cover them by digest."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from hashlib import sha256
from typing import Any

from pydantic_core import from_json
from sqlalchemy import Connection, func, select

from ropeinspect.logbook.store.database import insert_rows, select_in
from ropeinspect.logbook.store.tables import PART

_MOST_REMEMBERED = 20_000
"""Parts held in memory before a long job forgets them and starts afresh."""
_MOST_LISTINGS = 2000
NO_PARTS = "[]"


class Part:
    """`text` is a JSON object with one key, which says what it is: {"finding": {...}}."""

    __slots__ = ("digest", "number", "text", "value")

    def __init__(self, text: str, number: str = "") -> None:
        self.text = text
        self.digest = sha256(text.encode()).hexdigest()[:32]
        self.number = number
        self.value: tuple[str, Any] | None = None

    def __reduce__(self) -> tuple[type["Part"], tuple[str]]:
        return Part, (self.text,)


def digests_of(parts: Iterable[Part]) -> list[str]:
    return [part.digest for part in parts]


class PartStore:
    """For one transaction. Reading raises ValueError where the store has been damaged."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._by_number: dict[int, Part | None] = {}
        """None for one that was passed over, as not of the kinds wanted."""
        self._digests: dict[int, str] = {}
        self._listed: dict[str | None, str] = {}

    def store(self, parts: Collection[Part]) -> None:
        """Give each part its number, adding those that are new. Its text is then let go, to save memory."""
        waiting = sorted((part for part in parts if not part.number), key=lambda part: part.digest)
        if not waiting:
            return
        numbers = dict(select_in(self._connection, "digest, number", PART.c.digest, digests_of(waiting)))
        last = self._connection.scalar(select(func.max(PART.c.number))) or 0
        new: list[dict[str, Any]] = []
        for part in waiting:
            if part.digest not in numbers:
                numbers[part.digest] = last + len(new) + 1
                new.append({"number": numbers[part.digest], "digest": part.digest, "text": part.text})
            part.number, part.text = str(numbers[part.digest]), ""
        insert_rows(self._connection, PART, new)

    def digests(self, listing: str | None) -> str:
        """Return the digests of the listing's parts, run together, without reading their text."""
        if listing in (None, NO_PARTS):
            return ""
        if listing not in self._listed:
            self.read_digests([listing])
        return self._listed[listing]

    def read_digests(self, listings: Collection[str | None]) -> None:
        """Read the digests of many listings in one query."""
        if len(self._listed) > _MOST_LISTINGS:
            self._listed.clear()
        unread = [each for each in listings if each not in self._listed]
        with _damage_as_value_error():
            lists, wanted = _numbers(unread, self._digests)
            self._digests.update(select_in(self._connection, "number, digest", PART.c.number, wanted))
            for listing, numbers in zip(unread, lists, strict=True):
                self._listed[listing] = "".join(map(self._digests.__getitem__, numbers))

    def load(self, listings: Iterable[str | None], kinds: Sequence[str] = ()) -> list[list[Part]]:
        """The parts that each listing names. Given `kinds`, any other that is not read yet is left out."""
        held, text = self._by_number, "text"
        if kinds:
            openings = (f"""substr(text, 1, {len(kind) + 3}) = '{{"{kind}"'""" for kind in kinds)
            text = f"CASE WHEN {' OR '.join(openings)} THEN text END"
        with _damage_as_value_error():
            lists, wanted = _numbers(listings, held)
            if not kinds:
                wanted += [n for n in set().union(*lists) if n in held and held[n] is None]
            found = select_in(self._connection, f"number, digest, {text}", PART.c.number, wanted)
            for number, digest, words in found:
                part = None if kinds and words is None else Part(words, str(number))
                if part is None or part.digest == digest:
                    held[number], self._digests[number] = part, digest
                else:
                    held.pop(number, None)
            return [list(filter(None, map(held.__getitem__, numbers))) for numbers in lists]

    def warm(self, listings: Iterable[str | None]) -> None:
        """Read many entries' parts at once. Damage is met again in `load`, where its entry can be named."""
        with suppress(ValueError):
            self.load(listings)


def _numbers(listings: Iterable[str | None], held: dict[int, Any]) -> tuple[list[list[int]], list[int]]:
    """Those of each listing, and those of them all that have still to be read."""
    if len(held) > _MOST_REMEMBERED:
        held.clear()
    lists: list[list[int]] = [from_json(listing) if listing else [] for listing in listings]
    return lists, sorted(set().union(*lists).difference(held))


@contextmanager
def _damage_as_value_error() -> Iterator[None]:
    try:
        yield
    except (KeyError, TypeError, AttributeError):
        raise ValueError("a part of the assessment is missing or changed") from None
