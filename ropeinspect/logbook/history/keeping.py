"""How a rope's record has been kept: when the ship last wrote, its routine, and what is odd in it."""

from collections.abc import Sequence
from datetime import date
from typing import cast

from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import Parted
from ropeinspect.logbook.history import second_look
from ropeinspect.logbook.history.months import RoutineRecord, month_end
from ropeinspect.logbook.history.state import Replay
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.keeping import KEPT, MISSED, MONTHS_SHOWN, NOT_WANTED, Keeping, month_number
from ropeinspect.units import Period

_BUYING = ("order", "stock")
ROUTINE_WORK = ("thorough", "quick", "lubricate")


def keeping_of(replay: Replay) -> Keeping:
    place, steps = replay.place, replay.steps
    first_month, months = _routine(replay)
    work = (row for row in (*replay.unread, *steps) if row.kind in ROUTINE_WORK and not row.corrects)
    opened = min(map(_entered, (*place.receipts, *steps)))
    keeping = Keeping(
        last_entry=_last_entry(replay),
        laid_up=place.routine.laid_up_since is not None,
        first_month=first_month,
        months=months,
        sittings=second_look.late_sittings(((cast(date, row.date), _entered(row)) for row in work), opened),
        failure=_failure(replay),
        left_a_position=place.state == "retired" and place.wants_a_rope,
    )
    if place.state != "in service":
        return keeping
    # After a cut, a turn or a move, other lengths of it lie at the stations.
    changed = max(
        (str(row.day) for row in steps if KINDS[row.kind].bearing in ("rework", "place")), default=""
    )
    every = [past.inspection for past in replay.inspections.all if past.pieces]
    since = [each for each in every if each.date.isoformat() >= changed]
    return keeping._replace(
        sameness=second_look.sameness(every, place.gear), thinning=second_look.thinning(since, place.gear)
    )


def _entered(row: EntryRow) -> date:
    return date.fromisoformat(row.recorded[:10])


def _last_entry(replay: Replay) -> str | None:
    """Return the last day of an entry from aboard. The office's orders, notes and spares are no news of it.

    A copy of the logbook is aboard if it has fitted, inspected or worked on the rope.
    """
    place = replay.place
    rows = [row for row in (*place.receipts, *replay.steps) if row.kind not in _BUYING]
    aboard = {row.origin for row in rows if _is_done_on_deck(row)}
    if not aboard and place.state != "spare":
        aboard = {place.receipts[0].origin}
    days = [row.day for row in (*rows, *replay.of_its_appliance) if row.origin in aboard]
    if aboard and place.rope.installed:
        days.append(place.rope.installed.isoformat())
    undated = str(_entered(place.receipts[0])) if aboard else None
    return max(filter(None, days), default=undated)


def _is_done_on_deck(row: EntryRow) -> bool:
    kind = KINDS[row.kind]
    return bool(kind.shows_work or kind.completes or row.kind == "install")


def _routine(replay: Replay) -> tuple[int, str]:
    """Return the first month, and a letter for each from a year before its last entry to a year after.

    With nothing more entered, a month that is missed is followed only by others, so the letters stop there.
    """
    routine = replay.place.routine
    if not routine.versions:
        return 0, ""
    latest = max(replay.latest or date.min, routine.latest).replace(day=1)
    record, letters = RoutineRecord(replay.place, replay.steps, replay.verdict_of), ""
    for first in (Period(months=n).after(latest) for n in range(-MONTHS_SHOWN, MONTHS_SHOWN + 1)):
        last = month_end(first)
        kept = record.kept(last) if record.state(first, last) == "in service" else {}
        letters += NOT_WANTED if not kept else KEPT if all(kept.values()) else MISSED
        if first > latest and letters[-1] != KEPT:
            break
    return month_number(latest) - MONTHS_SHOWN, letters


def _failure(replay: Replay) -> tuple[str, str] | None:
    """Return the first failure with its evidence, unless an overload or a shock may account for it."""
    every, ended = replay.inspections.all, replay.place.retirement
    if not (ended or replay.open_findings.condemning):
        return None
    at = next((n for n, past in enumerate(every) if replay.verdict_of(past.row) == "retire"), len(every))
    condemning = every[at].inspection if at < len(every) else None
    if (failed := condemning or (ended if isinstance(ended, Parted) else None)) is None:
        return None
    evidence = second_look.sudden_failure([past.inspection for past in every[:at]], failed.date, condemning)
    return (str(failed.date), evidence) if evidence and not _was_strained(replay.steps, failed.date) else None


def _was_strained(steps: Sequence[EntryRow], day: date) -> bool:
    return any(row.kind in ("overload", "shock") and cast(date, row.date) <= day for row in steps)
