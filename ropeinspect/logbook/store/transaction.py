"""The fleet and the kept assessments, as one transaction sees them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from pydantic_core import from_json
from sqlalchemy import Connection

from ropeinspect.assessment.result import Finding, Outcome
from ropeinspect.logbook.store.assessments import (
    OF_FINDINGS,
    StoredAssessment,
    findings_from,
    findings_with_a_trend,
    put_together,
)
from ropeinspect.logbook.store.chain import CHANGED, EntryRow, damaged, rows_by_subject, rows_where
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.logbook.store.joins import Joins
from ropeinspect.logbook.store.lookalikes import Lookalikes
from ropeinspect.logbook.store.parts import NO_PARTS, PartStore
from ropeinspect.logbook.store.tables import ENTRY


class Transaction:
    def __init__(self, connection: Connection, definitions: Iterable[EntryRow] = ()) -> None:
        """`definitions` stand in for those of their subjects that the logbook holds."""
        self.connection = connection
        self.fleet = Fleet(connection, definitions)
        self.parts = PartStore(connection)
        self.ancestry = self.fleet.ancestry
        self.look_again()

    def look_again(self) -> None:
        """After entries or the board have been written."""
        self.joins = Joins(self.connection)
        self.lookalikes = Lookalikes(self.connection, self.fleet, self.ancestry, self.joins)

    def rows_of(self, subjects: Iterable[str]) -> Iterator[tuple[str, list[EntryRow]]]:
        """As `rows_by_subject`, but records that are joined come together, under the id that is kept."""
        joins = self.joins
        for subject, rows in rows_by_subject(self.connection, list(dict.fromkeys(map(joins.kept, subjects)))):
            if others := joins.records(subject)[1:]:
                rows += rows_where(self.connection, ENTRY.c.subject.in_(others))
            yield subject, rows

    def kept(self, rows: Sequence[EntryRow]) -> Iterator[StoredAssessment]:
        self.parts.warm(row.parts for row in rows)
        for row in rows:
            try:
                yield put_together(str(row.outline), self.parts.load([row.parts])[0])
            except ValueError:
                raise damaged(row.id, CHANGED) from None

    def outcomes(self, rows: Sequence[EntryRow]) -> Iterator[Outcome]:
        """Yield what a forecast needs of each kept assessment. Nothing else that was kept is read."""
        try:
            listed = self.parts.load([row.parts for row in rows], OF_FINDINGS)
        except ValueError:
            listed = []  # they are read one by one, so that the damaged entry can be named
        for row, parts in zip_longest(rows, listed):
            try:
                found = findings_with_a_trend(parts or self.parts.load([row.parts], OF_FINDINGS)[0])
            except ValueError:
                raise damaged(row.id, CHANGED) from None
            yield Outcome(row.verdict or "incomplete", found)

    def recorded(self, row: EntryRow) -> tuple[str, tuple[Finding, ...]]:
        try:
            stands = () if row.stands == NO_PARTS else findings_from(self.parts.load([row.stands])[0])
            return from_json(str(row.outline))["terms"], stands
        except (ValueError, LookupError, TypeError):
            raise damaged(row.id, CHANGED) from None
