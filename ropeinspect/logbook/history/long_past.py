"""The looks and greasings of a rope's long past, which are most of its record and say only their days.

Saving an entry does not replay them. Whatever shows or prints a rope's record does, and so does `verify`.
"""

from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter

from ropeinspect.logbook.entries.kinds import KINDS, RETIREMENTS
from ropeinspect.logbook.history.remarks import queries_of
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow, stored_content
from ropeinspect.logbook.store.keeping import MONTHS_SHOWN
from ropeinspect.logbook.store.parts import NO_PARTS
from ropeinspect.model.inspection import Inspection
from ropeinspect.units import Period

_FEWEST_ROWS = 40
_RECENT = Period(months=-MONTHS_SHOWN - 1)
"""The board says of each of these months whether it had its look and its greasing."""
_BEGINS_ANEW = {name for name, kind in KINDS.items() if kind.bearing == "place"}.union(RETIREMENTS)


def long_past(rows: Sequence[EntryRow]) -> set[EntryRow]:
    """Return the rows that can be left out of a replay without changing how the rope stands.

    They lie after its last fitting, and before both its last thorough inspection and its recent months. The
    first and the last of each kind stay, since they date the start of its work and its next task.
    """
    if len(rows) < _FEWEST_ROWS or not _were_written_in_turn(rows):
        return set()
    corrected = {each for row in rows for each in row.corrects.split()}
    standing = [row for row in rows if row.id not in corrected and row.kind not in (WITHDRAWAL, "receive")]
    fitted = max((row.day or "" for row in rows if row.kind in _BEGINS_ANEW), default="")
    inspected = max((str(row.day) for row in standing if row.kind == "thorough"), default="")
    if not inspected:
        return set()
    recent = _RECENT.after(date.fromisoformat(max(str(row.day) for row in standing)).replace(day=1))
    until = min(inspected, str(recent), *(str(row.day) for row in rows if not row.is_stored))
    found: set[EntryRow] = set()
    for kind in ("quick", "lubricate"):
        old = (row for row in standing if row.kind == kind and fitted < str(row.day) < until)
        if between := sorted(old, key=attrgetter("day")):
            origin = between[0].origin  # each logbook that has written of the rope must still be seen to have
            found.update(row for row in between[1:-1] if row.origin == origin and _says_only_its_day(row))
    return found


def _were_written_in_turn(rows: Sequence[EntryRow]) -> bool:
    """Say whether each was written with all before it in hand, by a clock that was never put back."""
    if any(row.kind in ("reassessment", "join") for row in rows):
        return False
    in_turn = sorted((row for row in rows if not row.corrects), key=attrgetter("turn"))
    return all(row.turn < later.turn and row.recorded <= later.recorded for row, later in pairwise(in_turn))


def _says_only_its_day(row: EntryRow) -> bool:
    if row.corrects or row.stands not in (None, NO_PARTS):
        return False
    return _is_bare(row.kind, row.body) and row.verdict != "retire"


@lru_cache(maxsize=4096)
def _is_bare(kind: str, body: str) -> bool:
    content = stored_content(kind, body, "")
    if isinstance(content, Inspection) and (
        content.has_readings or content.found_something or content.laid_up
    ):
        return False
    return not any(queries_of(content))
