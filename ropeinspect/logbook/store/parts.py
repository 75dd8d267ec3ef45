"""Pieces of assessments, each stored once. Entries list them by number; hashes cover them by digest."""

import json
from collections.abc import Collection, Iterable
from contextlib import suppress
from hashlib import sha256
from typing import Any

from sqlalchemy import Connection, func, select

from ropeinspect.logbook.store.database import in_batches, insert_rows
from ropeinspect.logbook.store.tables import PART

_MOST_REMEMBERED = 50_000
"""Parts held in memory before a long job forgets them and starts afresh."""


class Part:
    """`text` is a JSON object with one key, which says what it is: {"finding": {...}}."""

    __slots__ = ("digest", "number", "text", "value")

    def __init__(self, text: str, number: str = "") -> None:
        self.text = text
        self.digest = sha256(text.encode()).hexdigest()[:32]
        self.number = number
        self.value: tuple[str, Any] | None = None


class PartStore:
    """For one transaction."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._by_number: dict[int, Part] = {}

    def store(self, parts: Collection[Part]) -> None:
        """Give each part its number, adding those that are new. Its text is then let go, to save memory."""
        waiting = sorted((part for part in parts if not part.number), key=lambda part: part.text)
        if not waiting:
            return
        numbers: dict[str, int] = {}
        for batch in in_batches([part.digest for part in waiting]):
            held = self._connection.execute(
                select(PART.c.digest, PART.c.number).where(PART.c.digest.in_(batch))
            )
            numbers |= {row.digest: row.number for row in held}
        last = self._connection.scalar(select(func.max(PART.c.number))) or 0
        new: list[dict[str, Any]] = []
        for part in waiting:
            if part.digest not in numbers:
                numbers[part.digest] = last + len(new) + 1
                new.append({"number": numbers[part.digest], "digest": part.digest, "text": part.text})
            part.number, part.text = str(numbers[part.digest]), ""
        insert_rows(self._connection, PART, new)

    def warm(self, listings: Iterable[str | None]) -> None:
        """Read many entries' parts at once. Damage is met again in `load`, where its entry can be named."""
        if len(self._by_number) > _MOST_REMEMBERED:
            self._by_number.clear()
        with suppress(ValueError):
            self.load(listings)

    def load(self, listings: Iterable[str | None]) -> list[list[Part]]:
        """The parts that each listing names. Raises ValueError where the store has been damaged."""
        try:
            lists: list[list[int]] = [json.loads(listing or "[]") for listing in listings]
            wanted = set().union(*lists).difference(self._by_number)
            for batch in in_batches(sorted(wanted)):
                query = select(PART.c.number, PART.c.text).where(PART.c.number.in_(batch))
                for number, text in self._connection.execute(query):
                    self._by_number[number] = Part(text, str(number))
            return [[self._by_number[number] for number in numbers] for numbers in lists]
        except (KeyError, TypeError, AttributeError):
            raise ValueError("a part of the assessment is missing") from None
