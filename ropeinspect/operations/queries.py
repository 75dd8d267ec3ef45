"""Answering queries. Like ones that only ask may be answered together; a hold is answered by itself."""

from collections.abc import Sequence
from datetime import date

from ropeinspect.assessment.query import Query
from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Answer, Quarantine, day_of
from ropeinspect.logbook.history.remarks import queries_of
from ropeinspect.logbook.records import Draft, OpenQuery, Receipt
from ropeinspect.model.inspection import MAX_STATIONS
from ropeinspect.operations.notes import quarantine_for, shortened
from ropeinspect.units import UnitSystem, say

_MAY_STAY = "Its writer said that the rope may stay in use"
NO_DEFECT = "Looked into, and it is no defect"
_MAY_NOT_STAY = "Its writer said that the rope may not stay in use"
_LONGEST_QUESTION = 1000


def find(book: Logbook, ids: Sequence[str]) -> list[OpenQuery]:
    """Return the open queries that have these ids."""
    wanted = list(dict.fromkeys(each.strip().lower() for each in ids))
    # The board knows each query's id, so only the ropes in question are read through.
    ropes = (
        row for row in book.board() if any(row.query_id(each) in wanted for each in row.noted if each.query)
    )
    every = {each.query.id: each for row in ropes for each in book.queries(row.id)}
    for unknown in (each for each in wanted if each not in every):
        raise InputError(f"no open query has the id {quoted(unknown)}. List the queries, and check the id.")
    return [every[each] for each in wanted]


def like(one: OpenQuery, among: Sequence[OpenQuery]) -> list[OpenQuery]:
    """Return the queries that may be answered together with this one, itself included."""
    if one.query.holds:
        return [one]
    return [each for each in among if not each.query.holds and each.query.kind == one.query.kind]


def raised_by(book: Logbook, receipt: Receipt) -> list[OpenQuery]:
    """Return the open queries that the entries just recorded have raised."""
    new = set(receipt.ids)
    found = (each for row in receipt.ropes if row.queries for each in book.queries(row.id))
    # A query that names no entry is about the rope's certificate or its service.
    set_up = any(kind in receipt.added for kind in ("receive", "install", "service", "position"))
    return [
        each for each in found if new.intersection(each.query.entries) or (set_up and not each.query.entries)
    ]


def answer(
    book: Logbook, queries: Sequence[OpenQuery], reason: str, by: str = "", *, is_a_defect: bool = False
) -> Receipt:
    """Record that these were looked into, and are no defect; or that they are, and quarantine each rope."""
    if len(queries) > 1 and (hold := next((each for each in queries if each.query.holds), None)):
        raise InputError(f"{hold.query.id} holds {hold.rope.ref}, so it must be answered by itself.")
    drafts = []
    for rope, query in queries:
        if not (query.takes_an_answer or is_a_defect):
            raise InputError(
                f"{query.id} comes from a measurement, so words cannot close it. {say(query.action, 'si')}."
            )
        if query.takes_an_answer:
            drafts.append(Draft(_answer(query, reason, book.today, rope.native_units), rope.id, again=True))
        if is_a_defect:
            drafts.append(Draft(Quarantine.read({"date": book.today, "reason": reason}), rope.id))
    return book.record(drafts, by=by)


def about_its_words(draft: Draft) -> list[Query]:
    """Return the queries that a rope's entry would raise by its own words."""
    return list(queries_of(draft.content)) if draft.rope else []


def answered_at_once(draft: Draft, reason: str, today: date) -> list[Draft]:
    """Return the entry, and an answer to each query that its own words would raise."""
    day = day_of(draft.content) or today
    answers = (_answer(query, reason, day, "si") for query in about_its_words(draft))
    return [draft, *(draft._replace(content=each) for each in answers)]


def decided(draft: Draft, today: date, *, may_stay: bool) -> list[Draft]:
    """Return the entry with its writer's word on whether the rope may stay in use. A no quarantines it."""
    if may_stay:
        return answered_at_once(draft, _MAY_STAY, today)
    day, words = day_of(draft.content) or today, getattr(draft.content, "notes", "")
    stop = quarantine_for(draft.content) or Quarantine.read(
        {"date": day, "reason": shortened(words) or _MAY_NOT_STAY}
    )
    return [*answered_at_once(draft, _MAY_NOT_STAY, today), draft._replace(content=stop)]


def _answer(query: Query, reason: str, day: date, units: UnitSystem) -> Answer:
    about = {"query": query.key, "entries": query.entries[:MAX_STATIONS]}
    asked = say(query.text, units)[:_LONGEST_QUESTION]
    return Answer.read({"date": day, "reason": reason, "asked": asked, **about})
