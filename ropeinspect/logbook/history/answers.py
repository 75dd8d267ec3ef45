"""What closes a query: an answer, a release, or for an old entry the inspections that have followed it."""

from collections.abc import Sequence
from typing import cast

from ropeinspect.assessment.query import Query
from ropeinspect.logbook.entries.models import Answer
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.corrections import in_order
from ropeinspect.logbook.store.turns import Turns

_INSPECTIONS_TO_ONLY_ASK = 2


class Answers:
    def __init__(self, steps: Sequence[EntryRow], turns: Turns) -> None:
        self._turns = turns
        self._by_key: dict[str, list[EntryRow]] = {}
        for row in steps:
            if row.kind == "answer":
                self._by_key.setdefault(cast(Answer, row.content).query, []).append(row)

    def close(self, key: str, raised_by: Sequence[EntryRow] = ()) -> bool:
        """Say whether the query is answered. If several entries raised it, each must have been seen."""
        answers = self._by_key.get(key, ())
        if len(raised_by) < 2:
            return bool(answers)
        return all(any(self._had(answer, row) for answer in answers) for row in raised_by)

    def _had(self, answer: EntryRow, row: EntryRow) -> bool:
        named = row.id in cast(Answer, answer.content).entries
        return named or (row.subject.startswith("rope:") and self._turns.follows(answer, row))


def since_the_upgrade(query: Query, row: EntryRow, thorough: Sequence[EntryRow]) -> Query | None:
    """Return what is left of a query about an entry that predates queries. `thorough` are the inspections.

    An upgrade must not bury a ship in queries, nor bury an old warning. So a later thorough inspection
    answers what would only ask, and after two of them what would hold only asks.
    """
    if not row.predates_queries:
        return query
    since = sum(in_order(each) > in_order(row) for each in thorough)
    if not query.holds:
        return None if since else query
    return query._replace(holds=False) if since >= _INSPECTIONS_TO_ONLY_ASK else query
