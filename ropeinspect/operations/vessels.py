"""Adding a vessel, and keeping its routine."""

from collections.abc import Sequence
from datetime import date

from ropeinspect.errors import InputError, Problem, quoted
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Vessel
from ropeinspect.logbook.entries.outfit import LayUp, Routine
from ropeinspect.logbook.records import Draft, Receipt
from ropeinspect.model.routine import GEAR_KINDS, GearRoutine, usual_routine

_OFFERED = "routine offered"


def new_vessel(book: Logbook, vessel: Vessel) -> list[Draft]:
    """Return the entries that add a vessel. One that is new to the logbook starts with the usual routine."""
    is_known = any(each.name.casefold() == vessel.name.casefold() for each in book.vessels())
    return [Draft(vessel), *([] if is_known else [Draft(the_usual(vessel.name, book.today))])]


def the_usual(vessel: str, day: date) -> Routine:
    return Routine.read({"vessel": vessel, "date": day, "tasks": usual_routine()})


def routine_to_edit(book: Logbook, vessel: str) -> Routine:
    """Return the vessel's routine, or the usual one, dated today and with a row for every kind of gear."""
    routine = book.routine(vessel).on(book.today) or the_usual(vessel, book.today)
    tasks = [routine.of(gear) or GearRoutine(gear=gear) for gear in GEAR_KINDS]
    return routine.changed(vessel=vessel, date=book.today, tasks=tasks, notes="")


def set_routine(book: Logbook, routine: Routine, by: str) -> Receipt | None:
    """Record the routine, with a warning of any verdicts that its lives change. None if nothing differs."""
    routine = routine.changed(tasks=_with_tasks(routine.tasks))
    now = book.routine(routine.vessel).on(routine.date)
    if now and now.changed(vessel=routine.vessel, date=routine.date, notes=routine.notes) == routine:
        return None
    before = {row.id: row.verdict for row in book.board(routine.vessel)}
    receipt = book.add(routine, by=by, again=True)
    changed: dict[str, list[str]] = {}
    for row in book.board(routine.vessel):
        if row.verdict != before.get(row.id):
            changed.setdefault(row.verdict, []).append(row.ref)
    said = (
        f"Under this routine's lives, the verdict is now {each}: {', '.join(tags)}."
        for each, tags in changed.items()
    )
    return receipt._replace(warnings=(*receipt.warnings, *(Problem("", each) for each in said)))


def _with_tasks(rows: Sequence[GearRoutine]) -> list[GearRoutine]:
    kept = (each for each in rows if each != GearRoutine(gear=each.gear))
    return sorted(kept, key=lambda each: GEAR_KINDS.index(each.gear))


def to_be_offered_a_routine(book: Logbook) -> list[str]:
    """Return the vessels that have no routine, and whose crew has not been asked if it wants one."""
    asked = book.habit(_OFFERED) or []
    return [
        each.name
        for each in book.vessels()
        if each.name not in asked and not book.routine(each.name).versions
    ]


def note_offered(book: Logbook, vessel: str) -> None:
    book.keep_habit(_OFFERED, [*(book.habit(_OFFERED) or []), vessel])


def lay_up(book: Logbook, entry: LayUp, by: str) -> Receipt:
    """Record that a lay-up begins or ends."""
    since = book.routine(entry.vessel).laid_up_since
    if entry.ends and since is None:
        raise InputError(f"{quoted(entry.vessel)} is not laid up. Record the start of the lay-up first.")
    if since and not entry.ends:
        raise InputError(f"{quoted(entry.vessel)} has been laid up since {since}. End that lay-up first.")
    if since and entry.date < since:
        raise InputError(f"{entry.date} is before the lay-up began ({since}). Correct it.", "date")
    return book.add(entry, by=by, again=True)
