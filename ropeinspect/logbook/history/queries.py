"""A rope's open queries, worked out from its entries once they have been read through.

Those that a measurement raises are in `sizes.py`, since words cannot close them.
"""

from collections.abc import Callable, Iterator, Sequence
from datetime import date

from ropeinspect.assessment.queries.figures import rope_queries
from ropeinspect.assessment.queries.findings import key_of
from ropeinspect.assessment.query import Query
from ropeinspect.logbook.history import remarks
from ropeinspect.logbook.history.answers import since_the_upgrade
from ropeinspect.logbook.history.appliances import has_passed
from ropeinspect.logbook.history.replacement import replacement_query
from ropeinspect.logbook.history.state import Replay
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.turns import Turns
from ropeinspect.model.rope import Rope

RopesBefore = Callable[[str, date], Sequence[Rope]]
"""For a position and a day of fitting, the ropes that came off there to make way."""
_Raised = Iterator[tuple[EntryRow, Query]]


def open_queries(state: Replay, turns: Turns, until: date, ropes_before: RopesBefore) -> list[Query]:
    """Return the queries that nothing has closed, oldest first."""
    raised = (
        *_of_the_words(state, turns, until),
        *state.events.queries,
        *((each.row, each.query) for each in state.inspections.readings.mended.values()),
    )
    thorough = state.inspections.thorough_rows if raised else []
    sources: dict[str, list[EntryRow]] = {}
    found: dict[str, Query] = {}
    for row, query in raised:
        # A reading that mends keeps the worse one standing, so it is never dropped in silence.
        if left := query if query.kind == "mending" else since_the_upgrade(query, row, thorough):
            sources.setdefault(left.key, []).append(row)
            found[left.key] = max(found.get(left.key, left), left, key=lambda q: (q.holds, not q.quarantined))
    of_entries = [
        query._replace(entries=tuple(row.id for row in sources[key]))
        for key, query in found.items()
        if not state.answers.close(key, sources[key])
    ]
    others = (
        *_of_the_replacement(state, ropes_before),
        *_of_the_hours(state),
        *rope_queries(state.place.terms.rulebooks[0].profile),
    )
    return [*of_entries, *(query for query in others if not state.answers.close(query.key))]


def _of_the_words(state: Replay, turns: Turns, until: date) -> _Raised:
    """Yield the queries about remarks. Releasing the quarantine that was made for one answers it."""
    quarantines = [row for row in state.steps if row.kind == "quarantine"]
    place = state.place
    position = [place.rig_entry] if place.rig_entry and place.position and place.state == "in service" else []
    fitted = place.spells[-1].fitted if place.spells else date.min
    examined = (row for row in state.of_its_appliance if str(row.day) >= str(fitted) and has_passed(row))
    for row in (*place.receipts, *state.steps, *position, *place.rig_inspections(until), *examined):
        for query in remarks.queries_in(row):
            made = remarks.quarantines_for(row, quarantines, turns)
            if any(each in state.quarantines for each in made):
                yield row, query._replace(quarantined=True)
            elif not made:
                yield row, query


def _of_the_hours(state: Replay) -> Iterator[Query]:
    """Yield a query if its life is in hours, and those from before the logbook's first are not known."""
    if state.place.terms.situation.service.max_hours and (since := state.clocks.hours_from):
        text = (
            f"Its life is set in hours, but none are recorded before {since}. How long had it worked by then?"
        )
        action = "Record its earlier hours as use, even roughly; or answer the query if it had none"
        yield Query("hours", False, text, action, key_of("hours"))


def _of_the_replacement(state: Replay, ropes_before: RopesBefore) -> Iterator[Query]:
    place = state.place
    if not (place.position_id and place.position and place.state == "in service"):
        return
    if place.service.role == "sling" or place.position.requires.written():
        return
    fitted = place.spells[-1].fitted
    if query := replacement_query(place.rope, ropes_before(place.position_id, fitted), fitted):
        row = next(row for row in reversed(place.fitted) if row.kind == "install")
        query = query._replace(entries=(row.id,), holds=query.holds and not row.predates_queries)
        yield from filter(None, [since_the_upgrade(query, row, state.inspections.thorough_rows)])
