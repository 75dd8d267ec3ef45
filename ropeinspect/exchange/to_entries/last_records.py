"""What a list says was last done to a rope: its greasing, end-for-ending, readings and hours."""

import datetime
from collections.abc import Iterator

from ropeinspect.exchange.sheets.dates import covers
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.to_entries.plan import Pending, made_from
from ropeinspect.exchange.to_entries.ropes import Ropes
from ropeinspect.logbook.records import Entry
from ropeinspect.model.inspection import Inspection

_READINGS = ("last_diameter", "last_broken_wires", "last_broken_in_6d", "last_broken_in_30d")
_STATION = "as listed"
_SAME_TURNING = datetime.timedelta(92)
"""Two end-for-endings this close are one, written down twice (policy)."""


def last_records(table: Table, row: int, ropes: Ropes) -> Iterator[Pending]:
    rope = table.value(row, "rope")
    needs_its_record = any(table.value(row, key) for key in ("turned", "running_hours", *_READINGS))
    record = ropes.record(rope) if needs_its_record else None
    logged = [each for each in record.history if each.stands] if record else []

    def pending(key: str, day: datetime.date, **data: object) -> Pending:
        return Pending(rope, day, 0, made_from({**data, "date": day}), table, (row,), dated_by=key)

    if day := ropes.since_fitting(rope, table.value(row, "lubricated")):
        yield pending("lubricated", day, kind="lubricate")
    if ropes.value(rope, "retired") or (record and record.row.state == "retired"):
        return
    if (day := ropes.since_fitting(rope, table.value(row, "turned"))) and not _was_turned(logged, day):
        yield pending("turned", day, kind="end-for-end")
    hours = (table.value(row, "running_hours") or 0) - (record.usage.hours if record else 0)
    if hours > 0:
        yield pending("running_hours", ropes.book.today, kind="use", hours=round(hours, 6))
    station = {table.layout.fields[key].path: value for key in _READINGS if (value := table.value(row, key))}
    day = ropes.since_fitting(rope, table.value(row, "last_inspection"))
    if station and not table.value(row, "kind_of_gear") and not _was_read(logged, station, day):
        stations = [{"location": _STATION, **station}]
        exactly = datetime.date.fromordinal((day or ropes.book.today).toordinal())  # a check has a whole date
        yield pending("last_inspection", exactly, kind="quick", stations=stations)


def _was_turned(logged: list[Entry], day: datetime.date) -> bool:
    days = (each.date for each in logged if each.kind == "end-for-end" and each.date)
    return any(covers(day, each) or abs(each - day) <= _SAME_TURNING for each in days)


def _was_read(logged: list[Entry], station: dict[str, object], day: datetime.date | None) -> bool:
    """A reading with no day is dated by its import, so it must not come in again next month."""
    inspections = (each.content for each in logged if isinstance(each.content, Inspection))
    stations = (
        each for inspection in inspections if day in (None, inspection.date) for each in inspection.stations
    )
    return any(all(getattr(each, key) == value for key, value in station.items()) for each in stations)
