"""Giving a berth's hours to the lines that were used, and recording a line that has parted."""

from collections.abc import Iterable, Sequence

from ropeinspect.errors import InputError, Problem
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Parted
from ropeinspect.logbook.entries.outfit import Mooring
from ropeinspect.logbook.records import BoardRow, Draft, Receipt, gear_on
from ropeinspect.model.events import Overload
from ropeinspect.model.routine import MOORING_LINES
from ropeinspect.model.sorting import natural
from ropeinspect.operations.queries import answered_at_once
from ropeinspect.units import literal

_LAST_USED = "lines last used"


def lines(book: Logbook, vessel: str | None = None) -> list[BoardRow]:
    """Return the mooring wires and fibre lines that are in service, by position."""
    rows = (row for row in book.board(vessel) if row.gear in MOORING_LINES and row.state == "in service")
    return sorted(rows, key=lambda row: (row.vessel or "", natural(row.position or ""), natural(row.tag)))


def last_used(book: Logbook) -> set[str]:
    """Return the ids of the lines that the last mooring entered here named."""
    return set(book.habit(_LAST_USED) or ())


def with_their_gear(named: Iterable[str], board: Sequence[BoardRow]) -> list[BoardRow]:
    """Return the rows with these ids, and then those of the items in service that are joined to them."""
    by_id, ids = {row.id: row for row in board}, list(dict.fromkeys(named))
    belongs_to = {row.id: row.belongs_to for row in board if row.state == "in service"}
    return [by_id[each] for each in (*ids, *gear_on(ids, belongs_to)) if each in by_id]


def moor(
    book: Logbook, used: Sequence[BoardRow], mooring: Mooring, by: str, *, again: bool = False
) -> Receipt:
    """Record a mooring for these lines, and for what was joined to them on that day."""
    if not used:
        raise InputError("no line is named. Name those that were used.")
    named = [row.id for row in used]
    then = with_their_gear(named, (book if mooring.date >= book.today else book.as_of(mooring.date)).board())
    for row in used:
        if all(each.id != row.id or each.state == "spare" for each in then):
            raise InputError(
                f"{row.ref} was not in service on {mooring.date}. Fit it first, or check the date."
            )
    plain = mooring.changed(notes="")  # a remark is asked about once for each line, and not for its gear too
    drafts = [Draft(mooring if row.id in named else plain, row.id, row.ref, again) for row in then]
    receipt = book.record(drafts, by=by)
    book.keep_habit(_LAST_USED, named)
    stopped = [
        Problem("", f"{literal(row.ref)} was used, though it is stopped.") for row in then if row.barred
    ]
    return receipt._replace(warnings=(*receipt.warnings, *stopped))


def record_parting(book: Logbook, row: BoardRow, parting: Parted, by: str) -> Receipt:
    """Retire what parted. The rest of its line has had a shock, so each part is to be inspected (policy)."""
    board = [each for each in book.board() if each.state == "in service"]
    by_id, line = {each.id: each for each in board}, row
    for _ in board:  # at most once for each, in case two are joined to each other
        if line.belongs_to not in by_id:
            break
        line = by_id[line.belongs_to]
    shock = Overload.read({"kind": "shock", "date": parting.date, "notes": f"{row.tag} parted."})
    drafts = [Draft(parting, row.id)]
    for other in with_their_gear([line.id], board):
        if other.id != row.id and (other.installed or parting.date) <= parting.date:
            drafts += answered_at_once(Draft(shock, other.id), f"It was joined to {row.tag}", book.today)
    return book.record(drafts, by=by)
