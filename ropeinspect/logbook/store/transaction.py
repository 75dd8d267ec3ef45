"""The fleet and the kept assessments, as one transaction sees them."""

import json
from collections.abc import Iterator, Sequence

from sqlalchemy import Connection

from ropeinspect.assessment.result import Finding
from ropeinspect.logbook.store.assessments import StoredAssessment, findings_from, put_together
from ropeinspect.logbook.store.chain import CHANGED, EntryRow, damaged
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.logbook.store.parts import PartStore


class Transaction:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.fleet = Fleet(connection)
        self.parts = PartStore(connection)

    def kept(self, rows: Sequence[EntryRow]) -> Iterator[StoredAssessment]:
        self.parts.warm(row.parts for row in rows)
        for row in rows:
            try:
                yield put_together(str(row.outline), self.parts.load([row.parts])[0])
            except ValueError:
                raise damaged(row.id, CHANGED) from None

    def recorded(self, row: EntryRow) -> tuple[str, tuple[Finding, ...]]:
        try:
            return json.loads(str(row.outline))["terms"], findings_from(self.parts.load([row.stands])[0])
        except (ValueError, LookupError, TypeError):
            raise damaged(row.id, CHANGED) from None
