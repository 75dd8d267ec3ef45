"""What the numbering of a rope's entries shows. One logbook numbers them 1, 2, 3 as it writes them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import count

from ropeinspect.errors import Problem
from ropeinspect.logbook.entries.models import CutBack, EndForEnd
from ropeinspect.logbook.store.chain import Row

_ALIKE = Fraction(1, 10)
"""Cuts that differ by up to this share may be one cut, measured by two people (policy)."""


class Turns:
    def __init__(self, rows: Sequence[Row]) -> None:
        held = {row.turn for row in rows}
        self._rows = rows
        self.first_lost = next(n for n in count(1) if n not in held) if len(held) < max(held) else None
        """The turn of the first entry that has not come, if later ones have."""

    def told_twice(self, row: Row, earlier: Iterable[Row]) -> Problem | None:
        """Work that two copies each recorded in their own words. Done twice, it would move the damage."""
        for other in () if row.again or row.corrects else earlier:
            if other.day == row.day and _same_work(other, row) and self._forked_at(other.turn):
                cure = "Withdraw one. If it was done twice, record that one anew with --again."
                return Problem(
                    "", f"it may be the same work as entry {other.short_id}, from another copy. {cure}"
                )
        return None

    def _forked_at(self, turn: int) -> bool:
        return sum(row.turn == turn and not row.corrects for row in self._rows) > 1


def _same_work(one: Row, other: Row) -> bool:
    first, second = one.content, other.content
    if isinstance(first, CutBack) and isinstance(second, CutBack):
        return first.end == second.end and abs(second.length.exact / first.length.exact - 1) <= _ALIKE
    return isinstance(first, EndForEnd) and isinstance(second, EndForEnd)
