"""What an appliance's examinations and load tests have shown, for all the gear that it owns."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import date
from typing import cast, get_args

from ropeinspect.assessment.result import Task
from ropeinspect.basis import Basis
from ropeinspect.handbook.tables import table
from ropeinspect.logbook.entries.outfit import ApplianceExamination, ApplianceTest
from ropeinspect.logbook.history.due import warning_for
from ropeinspect.logbook.outfit_records import ApplianceKind
from ropeinspect.logbook.records import Due
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.corrections import in_order
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.logbook.store.turns import Turns, shows_dated_ahead
from ropeinspect.units import Period

TASKS: dict[str, Task] = {"appliance-examination": "statutory-examination", "appliance-test": "proof-test"}
"""By kind of entry, the task that it completes."""


def entries_of(fleet: Fleet, appliance_ids: Iterable[str], until: date) -> list[EntryRow]:
    """Return the examinations and the tests, by date."""
    rows = (row for each in appliance_ids for kind in TASKS for row in fleet.logged(kind, each, until))
    return sorted(rows, key=in_order)


def last_passed(rows: Iterable[EntryRow]) -> dict[str, date]:
    """Return the day on which each task was last done. The rows are by date."""
    return {TASKS[row.kind]: cast(date, row.date) for row in rows if has_passed(row)}


def has_passed(row: EntryRow) -> bool:
    return cast("ApplianceExamination | ApplianceTest", row.content).passed


def open_failures(fleet: Fleet, rows: list[EntryRow]) -> list[EntryRow]:
    """Return the failures that no later pass of the same kind has lifted, by a writer who knew of them."""
    return [
        row
        for n, row in enumerate(rows, 1)
        if not has_passed(row) and not any(_lifts(fleet, later, row) for later in rows[n:])
    ]


def _lifts(fleet: Fleet, later: EntryRow, failure: EntryRow) -> bool:
    if later.subject != failure.subject or not has_passed(later) or shows_dated_ahead(failure, later):
        return False
    if later.turn == failure.turn:  # rival corrections, or two copies' entries
        return False
    if not fleet.ancestry.has_other_copies:
        return True
    turns = Turns(fleet.rows(failure.subject), fleet.ancestry)
    return not turns.apart(later, failure)


def kind_of(wires: Collection[str]) -> ApplianceKind:
    """Return the rules that an appliance comes under, from the kinds of gear that its wires are."""
    return next((each for each in get_args(ApplianceKind) if set(wires) == {each}), "crane")


def due(kind: str, done: Mapping[str, date], wanted_on: date | None = None) -> Iterator[Due]:
    """Yield when it is next examined and tested. What has no record is wanted on the day given, if any."""
    for row in table("appliance-intervals").where("gear", kind):
        task, every = cast(Task, row.text("task")), Period(months=int(row.number("months")))
        source, basis = row.text("source"), cast(Basis, row.text("basis"))
        if last := done.get(task):
            day = every.after(last)
            yield Due(task, day, day - warning_for(every), f"every {every}; last on {last}", source, basis)
        elif wanted_on:
            why = f"no record in this logbook; required every {every}"
            yield Due(task, wanted_on, wanted_on, why, source, basis, unrecorded=True)
