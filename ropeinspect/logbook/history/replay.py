"""A rope's entries read through in date order. Its standing is always found so, never by updating it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from datetime import date
from functools import partial
from typing import cast

from ropeinspect.errors import Problem
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import CutBack
from ropeinspect.logbook.history import appliances
from ropeinspect.logbook.history.answers import Answers
from ropeinspect.logbook.history.borrowed import JoinedLine
from ropeinspect.logbook.history.copies import told_twice
from ropeinspect.logbook.history.faults import Faults
from ropeinspect.logbook.history.judging import Judging, Recorded
from ropeinspect.logbook.history.losses import open_losses
from ropeinspect.logbook.history.placement import Placement
from ropeinspect.logbook.history.quarantine import open_quarantines
from ropeinspect.logbook.history.queries import RopesBefore, open_queries
from ropeinspect.logbook.history.receipts import receipts_in_turn
from ropeinspect.logbook.history.state import Replay
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow
from ropeinspect.logbook.store.corrections import Lineage, in_order
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.logbook.store.turns import Turns
from ropeinspect.model.case import event_problem
from ropeinspect.model.events import Use
from ropeinspect.model.items import item_noun

LineOf = Callable[[date, str], JoinedLine | None]
"""For a day and the id of a rope, what an item that is joined to it takes from it."""


def replay(
    entries: Sequence[Lineage],
    turns: Turns,
    fleet: Fleet,
    recorded: Recorded,
    choices: Mapping[str, int],
    until: date | None = None,
    without: Collection[str] = (),
    ropes_before: RopesBefore | None = None,
    line_of: LineOf = lambda _until, _rope_id: None,
    unread: Collection[EntryRow] = (),
) -> Replay:
    """Read a rope's entries, leaving out those dated after `until` and the ids in `without`.

    `choices` picks among rival corrections. Queries are worked out only if `ropes_before` is given.
    """
    until = until or date.max
    state = _before_any_step(entries, turns, fleet, choices, until, without, line_of)
    state.unread = unread
    place, judging = state.place, Judging(state, recorded, turns)
    # Each of these reads only those before it.
    concerns = (place, state.stations, state.inspections, state.events, state.clocks, judging)
    # Most entries are of these kinds, which change little.
    only = {
        "lubricate": (state.clocks,),
        "quick": (place, state.inspections, state.clocks, judging),
        "thorough": (place, state.inspections, state.events, state.clocks, judging),
    }
    for row in state.steps:
        _advance(state, judging, cast(date, row.date))
        if _is_set_aside(state, row, turns):
            continue
        judging.before(row)
        for concern in only.get(row.kind, concerns):
            concern.apply(row)
        state.applied.append(row)
    while (change := place.next_change) and (day := cast(date, change.date)) <= until:
        _advance(state, judging, day)
    if inspected := place.last_rig_inspection(until):
        _advance(state, judging, inspected)
    if place.state == "in service" and (rows := appliances.entries_of(fleet, place.appliances, until)):
        state.of_its_appliance, state.appliance_failures = rows, appliances.open_failures(fleet, rows)
        _advance(state, judging, cast(date, rows[-1].date))
    if not place.retirement:
        place.follow_routine(until)
        state.quarantines = open_quarantines(state.steps, entries, turns)
        state.losses = open_losses(state, entries, turns, fleet)
        state.queries = open_queries(state, turns, until, ropes_before) if ropes_before else []
    return state


def _before_any_step(
    entries: Sequence[Lineage],
    turns: Turns,
    fleet: Fleet,
    choices: Mapping[str, int],
    until: date,
    without: Collection[str],
    line_of: LineOf,
) -> Replay:
    """Return the rope as it was received, with the steps that are to be read."""
    conflicts: dict[str, list[EntryRow]] = {}
    pick, faults = partial(_pick, choices, conflicts), Faults()
    picked = (pick(lineage.rivals) for lineage in entries)
    rows = [row for row in picked if row.kind != WITHDRAWAL and row.id not in without]
    receipts = receipts_in_turn(rows)
    if not receipts:  # one copy of the logbook withdrew the rope while another went on with it
        every = (row for lineage in entries for row in lineage.rows if row.kind == "receive")
        receipts = [max(every, key=lambda row: (row.recorded, row.id))]
    steps = sorted(
        (row for row in rows if row.kind != "receive" and cast(date, row.date) <= until), key=in_order
    )
    place = Placement(receipts, fleet, pick, without, faults, until, partial(line_of, until))
    if turns.first_lost:
        place.missing["an earlier entry of this rope"] = None
    if first := min(steps, key=lambda row: row.turn, default=None):
        place.begin_with(first)
    return Replay(steps, conflicts, place, faults, Answers(steps, turns))


def _advance(state: Replay, judging: Judging, day: date) -> None:
    """Bring the rope up to this day, through any changes that were made to its position meanwhile."""
    while (change := state.place.next_change) and cast(date, change.date) <= day:
        judging.rejudge()
        judging.keep_age_failure(change)
        state.place.rerig(cast(date, change.date))
    if state.latest is None or day > state.latest:
        judging.rejudge()
        state.latest = day
    state.place.follow_routine(state.latest)


def _is_set_aside(state: Replay, row: EntryRow, turns: Turns) -> bool:
    """Say whether the entry cannot be applied, and note why. One dated too early is applied, but doubted."""
    place, problem = state.place, None
    if not KINDS[row.kind].suits(item := place.rope.item):
        what = f"a {item_noun(item)}" if item else "a wire rope"
        problem = Problem("", f"{what} takes no {KINDS[row.kind].noun}. Check the tag.")
    elif item and isinstance(row.content, Use):
        problem = event_problem(row.content, item)
    if problem is None and not KINDS[row.kind].after_retirement:
        if place.retirement:
            cure = "Correct the date, or withdraw the retirement."
            problem = Problem("date", f"the rope was retired on {place.retirement.date}. {cure}")
        elif place.received and cast(date, row.date) < place.received:
            early = f"{row.day} is before it was received ({place.received}). Correct one."
            state.faults.add(row, [Problem("date", early)])
    if problem is None and row.kind in ("cut-back", "end-for-end"):
        problem = told_twice(row, state.applied, turns)
    if problem is None and row.kind == "cut-back":
        problem = state.stations.too_long(cast(CutBack, row.content))
    if problem:
        state.faults.add(row, [problem])
    return problem is not None


def _pick(
    choices: Mapping[str, int], conflicts: dict[str, list[EntryRow]], rivals: list[EntryRow]
) -> EntryRow:
    if len(rivals) == 1:
        return rivals[0]
    conflicts[rivals[0].id] = rivals
    return rivals[choices.get(rivals[0].id, 0)]
