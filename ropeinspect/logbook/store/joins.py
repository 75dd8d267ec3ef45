"""What officers have said of records that look alike: that they are one rope, or that they are two."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property

from sqlalchemy import Connection

from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow, of_kinds, sound_rows
from ropeinspect.logbook.store.corrections import lineages
from ropeinspect.logbook.store.database import in_batches
from ropeinspect.logbook.store.tables import ENTRY

STATEMENTS = ("join", "differ")
"""Such an entry is of the record that is kept, and its place is the other."""


class Joins:
    """For one transaction, until one of these entries is written."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    @cached_property
    def _said(self) -> list[EntryRow]:
        of_a_rope = ENTRY.c.place.between("rope", "ropf"), of_kinds(*STATEMENTS)  # a range uses the index
        subjects = sorted({row.subject for row in sound_rows(self._connection, *of_a_rope)})
        by_subject, kinds = defaultdict(list), of_kinds(*STATEMENTS, WITHDRAWAL)
        for batch in in_batches(subjects):
            for row in sound_rows(self._connection, ENTRY.c.subject.in_(batch), kinds):
                by_subject[row.subject].append(row)
        standing = (row for rows in by_subject.values() for each in lineages(rows) for row in each.rivals)
        return [row for row in standing if row.kind != WITHDRAWAL]

    @cached_property
    def _records(self) -> dict[str, list[str]]:
        pairs = [(row.subject, str(row.place)) for row in self._said if row.kind == "join"]
        groups: dict[str, set[str]] = {}
        for pair in pairs:
            group = {*pair}.union(*(groups.get(each, ()) for each in pair))
            groups |= dict.fromkeys(group, group)
        taken_in = {other for _, other in pairs}  # two copies may have joined them in opposite ways
        return {rope: sorted(group, key=lambda r: (r in taken_in, r)) for rope, group in groups.items()}

    def records(self, rope_id: str) -> list[str]:
        """The ids of all the records that are this rope. It goes by the first."""
        return self._records.get(rope_id) or [rope_id]

    def kept(self, rope_id: str) -> str:
        return self.records(rope_id)[0]

    @cached_property
    def _differing(self) -> set[frozenset[str]]:
        pairs = ((row.subject, str(row.place)) for row in self._said if row.kind == "differ")
        return {frozenset(map(self.kept, pair)) for pair in pairs}

    def differ(self, one: str, other: str) -> bool:
        return frozenset((one, other)) in self._differing
