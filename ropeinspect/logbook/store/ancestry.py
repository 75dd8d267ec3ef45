"""Which entries were written after which, on one copy of a logbook. No clock is trusted for this."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

from sqlalchemy import Connection, select

from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.tables import CHAIN_END, ENTRY


def branches(ends: Iterable[Mapping[Any, Any]]) -> Counter[str]:
    """Of each origin's chain. A gap leaves one more loose end in a chain without forking it."""
    found: Counter[str] = Counter()
    for end in ends:
        found[end["origin"]] += -1 if end["missing"] else 1
    return found


class Ancestry:
    """For one transaction."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._previous: dict[str, str] = {}

    @cached_property
    def _branches(self) -> Counter[str]:
        return branches(self._connection.execute(select(CHAIN_END)).mappings())

    @property
    def has_other_copies(self) -> bool:
        """Whether it holds entries that were written on two copies."""
        return self._branches.total() > 1

    def descends(self, later: EntryRow, earlier: EntryRow) -> bool:
        if later.origin != earlier.origin or later.sequence <= earlier.sequence:
            return False
        if self._branches[later.origin] <= 1:
            return True
        if later.previous not in self._previous:  # a copy of the file goes on with the same chain
            chain = select(ENTRY.c.hash, ENTRY.c.previous).where(ENTRY.c.origin == later.origin)
            self._previous |= {row.hash: row.previous for row in self._connection.execute(chain)}
        digest = later.previous
        for _ in range(later.sequence - earlier.sequence - 1):
            digest = self._previous.get(digest, "")
        return digest == earlier.hash

    def apart(self, one: EntryRow, other: EntryRow) -> bool:
        return one.id != other.id and not (self.descends(one, other) or self.descends(other, one))
