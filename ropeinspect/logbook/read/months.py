"""Gear month by month: each look, greasing and diameter, and the months that the routine missed."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import cast

from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.history.lines import joined_line, placement_of
from ropeinspect.logbook.history.outlook import logged_from
from ropeinspect.logbook.history.placement import Placement
from ropeinspect.logbook.history.routine import TASKS
from ropeinspect.logbook.outfit_records import GearMonths, Month
from ropeinspect.logbook.records import BoardRow
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow, vouch_for
from ropeinspect.logbook.store.corrections import lineages
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.model.inspection import Inspection
from ropeinspect.units import Period

_A_MONTH = Period(months=1)


def month_end(day: date) -> date:
    return _A_MONTH.after(day.replace(day=1)) - timedelta(1)


def months_up_to(last: date, count: int) -> list[date]:
    """Return the first days of so many months, oldest first. The last is the month of this day."""
    return [Period(months=-back).after(last.replace(day=1)) for back in reversed(range(count))]


def gear_months(
    transaction: Transaction, board: Sequence[BoardRow], firsts: Sequence[date], today: date
) -> Iterator[GearMonths]:
    by_id = {row.id: row for row in board}
    for rope_id, rows in transaction.rows_of(by_id):
        place = placement_of(rows, transaction.fleet, today, lambda to: joined_line(transaction, today, to))
        standing = (each.rivals[0] for each in lineages(rows))
        steps = [
            row for row in standing if row.kind not in ("receive", WITHDRAWAL) and str(row.day) <= str(today)
        ]
        if place:
            vouch_for([row for row in steps if str(row.day) >= str(firsts[0])], transaction.parts)
            yield GearMonths(by_id[rope_id], tuple(_month(first, place, steps, today) for first in firsts))


def _month(first: date, place: Placement, steps: Sequence[EntryRow], today: date) -> Month:
    last = month_end(first)
    within = [row for row in steps if str(first) <= str(row.day) <= str(last)]
    inspections = [row.content for row in within if isinstance(row.content, Inspection)]
    diameters = [each for seen in inspections for station in seen.stations for each in station.diameter]
    worked = [row for row in within if row.kind in ("thorough", "quick", "earlier", "lubricate")]
    month = Month(
        first,
        "in service",
        looked=_days(within, "quick-check"),
        measured=_days(within, "thorough-inspection"),
        greased=_days(within, "lubrication"),
        least_diameter=min(diameters, key=lambda each: each.value, default=None),
        found_something=any(each.found_something for each in inspections),
        by=tuple(
            dict.fromkeys(filter(None, (getattr(r.content, "inspector", "") or r.author for r in worked)))
        ),
    )
    if not _was_in_service(place, steps, first, last):
        return month._replace(state="not in service")
    if place.routine.is_laid_up(first, last):
        return month._replace(state="laid up")
    return month._replace(missed=tuple(_missed(place, steps, last)) if last < today else ())


def _days(rows: Sequence[EntryRow], task: str) -> tuple[date, ...]:
    """Return the days on which the task was done. A record that is kept elsewhere counts as an inspection."""
    doing = (
        row for row in rows if task in KINDS["thorough" if row.kind == "earlier" else row.kind].completes
    )
    return tuple(dict.fromkeys(cast(date, row.date) for row in doing))


def _was_in_service(place: Placement, steps: Sequence[EntryRow], first: date, last: date) -> bool:
    if not place.spells:
        ended = place.retirement.date if place.retirement else date.max
        return place.state != "spare" and (logged_from(place, steps) or first) <= last and first <= ended
    return any(each.fitted <= last and first <= (each.removed or date.max) for each in place.spells)


def _missed(place: Placement, steps: Sequence[EntryRow], last: date) -> Iterator[str]:
    """Yield each task that was not done for its whole interval, counted in calendar months up to `last`."""
    spell = next((each for each in reversed(place.spells) if each.fitted <= last), None)
    left = spell.removed if spell else place.retirement and place.retirement.date
    if left and left <= last:
        return
    since = spell.fitted if spell else logged_from(place, steps)
    so_far = [row for row in steps if str(row.day) <= str(last)]
    if next((row.verdict for row in reversed(so_far) if row.verdict), None) == "retire":
        return  # nothing falls due on what is condemned
    for key, task in TASKS.items():
        if chosen := place.routine.counts_from(place.gear, key, last):
            every: Period = getattr(place.routine.for_gear(place.gear, last), key)
            start = max(chosen, since or chosen, *_days(so_far, task))
            if every.after(start) <= last and start < last.replace(day=1):
                yield key
