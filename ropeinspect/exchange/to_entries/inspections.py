"""A sheet of inspections: one row per station, and the rows of one rope and date are one inspection."""

import re
from collections.abc import Iterator, Sequence
from typing import Any
from unicodedata import normalize

from ropeinspect.errors import quoted
from ropeinspect.exchange.sheets.layouts import CHECKLIST, STATION, WHOLE_INSPECTION
from ropeinspect.exchange.sheets.remarks import rows_named
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.to_entries import suspects
from ropeinspect.exchange.to_entries.plan import Pending, present
from ropeinspect.exchange.to_entries.ropes import Ropes
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.remarks import grade_of
from ropeinspect.model.stated_condition import as_a_note

_ACROSS = re.compile(r"horizontal|vertical|\b[xy]\b", re.IGNORECASE)
# Readings across one place of a round rope agree within these shares (policy).
_PAIR_SCATTER, _SCATTER = 0.05, 0.03
_KINDS = {None: "thorough", "visual": "quick"}


def continue_rows(table: Table) -> None:
    """People write the rope and the date once, and further stations in the rows straight below."""
    ropes, days, numbers = table.values["rope"], table.values["date"], table.numbers
    continued = []
    for row in range(1, len(numbers)):
        if ropes[row] or days[row] or not ropes[row - 1] or numbers[row] != numbers[row - 1] + 1:
            continue
        if not table.refused & {(row, "rope"), (row, "date")}:
            for key in {"rope", "date", "kind", "order", "vessel"} & table.values.keys():
                table.values[key][row] = table.values[key][row] or table.values[key][row - 1]
                if (row - 1, key) in table.refused:
                    table.refused.add((row, key))
            continued.append(numbers[row])
    if continued:
        table.warn(
            None, rows_named(continued), "no rope and no date: read as more stations of the row above."
        )


def pending_inspections(table: Table, ropes: Ropes, *, nothing_else_found: bool) -> Iterator[Pending]:
    blank = [None] * len(table.numbers)
    columns = (table.values.get(key, blank) for key in ("rope", "date", "order", "kind"))
    groups: dict[tuple[Any, ...], list[int]] = {}
    for row, (rope, day, order, kind) in enumerate(zip(*columns, strict=True)):
        if (rope and day) or present(table, row, "rope", "date"):
            groups.setdefault((rope, day, order or 0, _KINDS.get(kind, kind)), []).append(row)
    nominals = {rope: ropes.nominal(rope) for rope in set(table.values["rope"]) if rope}
    _keep_conditions(table)
    _keep_places_apart(table)
    suspects.point_at_unlikely_readings(table, list(map(nominals.get, table.values["rope"])))
    maker = _Maker(table, ropes, nothing_else_found)
    for (rope, day, order, _), rows in groups.items():
        yield Pending(
            rope, day, order, maker.inspection, table, maker.stations_once(rows), ropes.again(rope, order)
        )


def _add_note(table: Table, row: int, words: str) -> None:
    notes = table.values.setdefault("notes", [None] * len(table.numbers))
    notes[row] = f"{notes[row]}\n{words}" if notes[row] else words


def _keep_conditions(table: Table) -> None:
    for row, condition in enumerate(table.values.get("condition", ())):
        if condition:
            _add_note(table, row, as_a_note("Condition", condition))


def _keep_places_apart(table: Table) -> None:
    """Columns "Diameter 1, 2, 3" may be places along the rope. Sound ones must not hide a thin one."""
    columns = [column for column in table.columns if column.key == "diameter"]
    if len(columns) < 2 or any(_ACROSS.search(column.heading) for column in columns):
        return
    scatter = _PAIR_SCATTER if len(columns) == 2 else _SCATTER
    for row, readings in enumerate(table.values["diameter"]):
        least = min(readings, key=lambda each: each.value) if readings else None
        if least and max(each.value for each in readings) > least.value * (1 + scatter):
            listed = ", ".join(map(str, readings))
            table.values["diameter"][row] = (least,)
            _add_note(table, row, f"Diameters read: {listed}. The least was taken.")
            cure = "If they are of several places, give each its own row."
            table.warn(
                row, "diameter", f"{listed} differ too much to average, so the least was taken. {cure}"
            )


def _said(value: object) -> str:
    return quoted("yes" if value is True else "no" if value is False else value)


class _Maker:
    def __init__(self, table: Table, ropes: Ropes, nothing_else_found: bool) -> None:
        self._table, self._ropes, self._nothing_else_found = table, ropes, nothing_else_found
        self._station = [(f.key, table.values[f.key]) for f in STATION if f.key in table.values]
        self._whole = [(f.key, table.values[f.key]) for f in WHOLE_INSPECTION if f.key in table.values]
        self._checklist = [f for f in CHECKLIST if f.key in table.values]
        self._locations = table.values.get("location")

    def stations_once(self, rows: list[int]) -> list[int]:
        """Rows with no location may truly read alike, so only a named station can be a repeat."""
        if self._locations is None or len({self._locations[row] for row in rows}) == len(rows):
            return rows
        named = suspects.without_repeats(self._table, (row for row in rows if self._locations[row]))
        first: dict[str, int] = {}
        for row in named:
            if (earlier := first.setdefault(self._locations[row].casefold(), row)) != row:
                message = (
                    f"row {self._table.numbers[earlier]} has other readings for this station on this day."
                )
                self._table.warn(row, "location", f"{message} Both were kept.")
        return sorted([*named, *(row for row in rows if not self._locations[row])])

    def inspection(self, pending: Pending) -> Inspection:
        table, rows = self._table, pending.rows
        stations = [
            {key: values[row] for key, values in self._station if values[row] is not None} for row in rows
        ]
        kind = table.value(rows[0], "kind")
        data: dict[str, object] = {"date": pending.day, "kind": _KINDS.get(kind, kind)}
        is_of_an_item = (
            not any(stations) and data["kind"] == "thorough" and self._ropes.item(str(pending.rope))
        )
        checklist = {
            field.path.removeprefix("checklist."): self._agreed(field.key, stated)
            for field in self._checklist
            if (stated := [row for row in rows if table.value(row, field.key) is not None])
        }
        if checklist or is_of_an_item or table.value(rows[0], "checklist"):
            data["checklist"] = checklist
        if any(stations) or (data["kind"] == "thorough" and "checklist" not in data):
            data["stations"] = stations
        for key, values in self._whole:
            if stated := [row for row in rows if values[row] is not None]:
                data[key] = self._agreed(key, stated)
        if inspectors := self._different("inspector", rows):
            data["inspector"] = ", ".join(inspectors)
        if notes := self._different("notes", rows):
            data["notes"] = "\n".join(self._placed(notes)) if len(notes) > 1 else next(iter(notes))
        inspection = Inspection.read(data)
        if "nothing_else_found" in data or inspection.kind == "quick":
            return inspection
        if self._nothing_else_found or (self._is_good(rows) and not self._is_logged(pending, inspection)):
            return inspection.changed(nothing_else_found=True)
        return inspection

    def _is_good(self, rows: Sequence[int]) -> bool:
        conditions = self._different("condition", rows)
        return bool(conditions) and all(grade_of(each) == "good" for each in conditions)

    def _is_logged(self, pending: Pending, inspection: Inspection) -> bool:
        """Earlier releases made nothing of a good condition, and the same sheet must still add nothing."""
        record = self._ropes.record(str(pending.rope))
        return bool(record and any(each.content == inspection for each in record.history))

    def _agreed(self, key: str, rows: list[int]) -> object:
        table, values = self._table, self._table.values[key]
        if key == "termination_breaks":  # people give each end a row, and the worse end decides
            most = max(rows, key=values.__getitem__)
            if any(values[row] != values[most] for row in rows):
                table.warn(
                    most, key, f"the rows of this inspection differ. The most, {values[most]}, was taken."
                )
            return values[most]
        for row in rows[1:]:
            if values[row] != values[rows[0]]:
                here, there = _said(values[row]), _said(values[rows[0]])
                table.refuse(
                    row,
                    key,
                    f"{here} differs from {there} in row {table.numbers[rows[0]]} of the same inspection. "
                    "It holds for the whole inspection, so give it once.",
                )
        return values[rows[0]]

    def _different(self, key: str, rows: Sequence[int]) -> dict[str, int]:
        """Each different text of these rows, whatever its letter case, with its first row."""
        if (values := self._table.values.get(key)) is None:
            return {}
        first: dict[str, int] = {}
        for row in rows:
            if values[row]:
                first.setdefault(normalize("NFKC", values[row]).casefold().rstrip("."), row)
        return {values[row]: row for row in first.values()}

    def _placed(self, notes: dict[str, int]) -> Iterator[str]:
        for text, row in notes.items():
            location = self._table.value(row, "location")
            yield f"{location}: {text}" if location else text
