"""The queries that the words of a rope's entries raise, and the quarantines that speak for them."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import cast

from ropeinspect.assessment.queries.words import found_query, sheet_query, word_queries
from ropeinspect.assessment.query import Query
from ropeinspect.logbook.entries.kinds import KINDS, RETIREMENTS
from ropeinspect.logbook.entries.models import Content, Memo, Quarantine, RigInspection, day_of
from ropeinspect.logbook.store.chain import EntryRow, stored_content
from ropeinspect.logbook.store.turns import Turns
from ropeinspect.model.stated_condition import conditions_in

_NOT_REMARKS = ("quarantine", "answer", "loss", *RETIREMENTS)
"""A quarantine or a loss holds the rope by itself, and the others are an officer's decision."""
_ENOUGH_TO_TELL = 60
"""Letters of a remark. A quarantine's reason may have only its start."""


def queries_in(row: EntryRow) -> Iterable[Query]:
    """Return the queries that this entry's words raise."""
    return _stored_queries(row.kind, row.body) if row.hash else queries_of(row.content)


@lru_cache(maxsize=8192)
def _stored_queries(kind: str, body: str) -> tuple[Query, ...]:
    return tuple(queries_of(stored_content(kind, body, "")))


def queries_of(content: Content) -> Iterator[Query]:
    """Yield the queries that this entry's words raise."""
    if content.kind in _NOT_REMARKS:
        return
    if isinstance(content, Memo) and content.query == "found":
        yield found_query(content.notes, content.date)
        return
    if isinstance(content, Memo) and content.query:
        yield sheet_query(content.notes, holds=content.query == "holds")
        return
    # Where a fault of a sheave is recorded, words of damage are most likely about that.
    of_a_wheel = isinstance(content, RigInspection) and any(wheel.faults for wheel in content.wheels)
    for query in word_queries(content, KINDS[content.kind].noun, day_of(content)):
        # A position's notes describe its gear, in any words. Only a warning among them is asked about.
        if query.holds or content.kind != "position":
            yield query._replace(holds=False) if of_a_wheel else query


def quarantines_for(row: EntryRow, quarantines: Iterable[EntryRow], turns: Turns) -> list[EntryRow]:
    """Return the quarantines that were made for this entry: after it on its day, or in its own words.

    Earlier releases linked nothing, so for their entries any later quarantine counts.
    """
    conditions, notes = conditions_in(getattr(row.content, "notes", ""))
    said = (*conditions, getattr(row.content, "condition", ""), *notes.splitlines()[:1])
    starts = [" ".join(words.split())[:_ENOUGH_TO_TELL] for words in said if words]
    return [
        each
        for each in quarantines
        if row.subject.startswith("rope:") and turns.follows(each, row)
        if each.day == row.day or _quotes(each, starts) or (row.predates_queries and each.predates_queries)
    ]


def _quotes(quarantine: EntryRow, starts: Sequence[str]) -> bool:
    reason = cast(Quarantine, quarantine.content).reason
    return any(words in reason for words in starts)
