"""What a replay finds wrong with entries. A new entry is refused for it, and a stored one holds the rope."""

from collections.abc import Iterable
from typing import NamedTuple

from ropeinspect.errors import Problem
from ropeinspect.logbook.store.chain import EntryRow


class Fault(NamedTuple):
    row: EntryRow
    problem: Problem
    to_correct: EntryRow
    """The row itself; or, for a rig that does not suit the rope fitted to it, the position's entry."""


class Faults(list[Fault]):
    def add(self, row: EntryRow, problems: Iterable[Problem], to_correct: EntryRow | None = None) -> None:
        self.extend(Fault(row, problem, to_correct or row) for problem in problems)


def of_part(part: str, problems: Iterable[Problem]) -> list[Problem]:
    """Return the problems of one part of a case, placed within that part."""
    within = f"{part}."
    return [Problem(p.place.removeprefix(within), p.message) for p in problems if p.place.startswith(within)]
