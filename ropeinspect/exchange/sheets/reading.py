"""From a file to tables of values: one for each sheet that has a known layout."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path

from ropeinspect.errors import InputError, Problem, quoted
from ropeinspect.exchange.grids.grid import Grid
from ropeinspect.exchange.grids.opening import read_grids
from ropeinspect.exchange.limits import MAX_SHEET_BYTES, MAX_SHEETS
from ropeinspect.exchange.options import ImportOptions, Progress
from ropeinspect.exchange.sheets.columns import choose_columns, labelled_columns
from ropeinspect.exchange.sheets.header import SEARCHED_ROWS, ColumnOrders, Header, find_header
from ropeinspect.exchange.sheets.headings import Layout
from ropeinspect.exchange.sheets.remarks import Remarks
from ropeinspect.exchange.sheets.rows import Allowance, RowGatherer
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.sheets.values import read_values
from ropeinspect.files import read_bytes

GUIDE_SHEET, GUIDE_OPENING = "Guide", "Filling in"
"""The sheet of a template that explains its columns, and its first cell."""

_LONGEST_HEADING = 200


class SheetReader:
    """Reads the files of one import, which share its options, its remarks and its allowance of memory."""

    def __init__(
        self, layouts: Sequence[Layout], options: ImportOptions, remarks: Remarks, progress: Progress
    ) -> None:
        self.turn = 0
        self.orders = ColumnOrders(options.columns, layouts)
        self._layouts = layouts
        self._options = options
        self._remarks = remarks
        self._progress = progress
        self._allowance = Allowance()

    def tables(self, path: Path) -> list[Table]:
        """Raises for a file that cannot be read at all. The errors of cells go to the remarks."""
        data = read_bytes(path, MAX_SHEET_BYTES)
        tables: list[Table] = []
        passed: list[Problem] = []
        place = str(path)
        try:
            for grid in self._wanted(read_grids(data, self._options.encoding, self._is_heading)):
                place = f"{path}: sheet {quoted(grid.name)}" if grid.name else str(path)
                found = self._table(grid, place, path.name)
                if isinstance(found, Table):
                    tables.append(found)
                elif found:
                    passed.append(Problem(place, found))
                place = str(path)
        except InputError as error:
            raise error.within(place) from None
        del data
        if not tables:
            raise InputError(passed or [Problem(place, "is empty. Save or copy it again.")])
        for place, reason in passed:
            self._remarks.warn(Problem(place, f"not read: it {reason}"), (self.turn, 0, -1))
        for table in tables:
            read_values(table, self._options)
        return tables

    def _is_heading(self, text: str) -> bool:
        return any(layout.match(text.strip()) for layout in self._layouts)

    def _wanted(self, grids: Iterator[Grid]) -> Iterator[Grid]:
        sought, names = self._options.sheet, []
        for grid in grids:
            names.append(grid.name)
            if len(names) > MAX_SHEETS:
                raise InputError(f"has more than the limit of {MAX_SHEETS:,} sheets. Split the workbook.")
            if sought is None or not grid.name or grid.name.strip().casefold() == sought.strip().casefold():
                yield grid
                if sought is not None:
                    return
        if sought is not None:
            listed = ", ".join(map(quoted, names[:30]))
            raise InputError(f"has no sheet {quoted(sought)}. Give --sheet one of: {listed}.")

    def _table(self, grid: Grid, place: str, file_name: str) -> Table | str:
        """The grid's table, or why it has none. An empty sheet needs no reason."""
        top = list(islice(grid.rows, SEARCHED_ROWS))
        lines = [(n, [" ".join(str(cell)[:_LONGEST_HEADING].split()) for cell in cells]) for n, cells in top]
        opening = next((cell for _, cells in lines for cell in cells if cell), None)
        if opening is None or (grid.name, opening) == (GUIDE_SHEET, GUIDE_OPENING):
            return ""
        if grid.hidden and self._options.sheet is None:
            return "is hidden. To import it, name it with --sheet."
        header = find_header(lines, self._layouts, self.orders, self._allowance.search)
        if header is None or not header.keys & header.layout.marks:
            return _no_headings(header, lines[0][1])
        self.turn += 1
        table = Table(place, self.turn, header.layout, self._remarks, grid.separator)
        passed_over = choose_columns(table, header, self.orders)
        gatherer = RowGatherer(table, header, lines[: header.last + 1], self._allowance)
        rows = chain(top[header.last + 1 :], grid.rows)
        gatherer.gather(rows, lambda number: self._progress(f"Reading the rows of {file_name}", number, 0))
        gatherer.fill_merged(grid)
        gatherer.report(grid, passed_over)
        if not table.numbers:
            table.note(None, "", "has headings, but no rows under them.")
        labels = list(labelled_columns(table, top[: header.first], lines[: header.first]))
        table.columns += labels
        if labels and table.numbers:
            taken = ", ".join(f"{label.key.replace('_', ' ')} {quoted(label.cells[0])}" for label in labels)
            table.note(None, "", f"taken from above the table for every row: {taken}.")
        for note in grid.notes:
            self._remarks.notes[Problem(f"{place}: {note.place}", note.message)] = table.turn, 0, -1
        return table


def _no_headings(nearest: Header | None, first_row: list[str]) -> str:
    seen = ", ".join(
        quoted(cell, 20) for cell in filter(None, (nearest.headings if nearest else first_row)[:6])
    )
    return (
        "has no row of headings for inspections, a rope register, a wire log, or a winch's time, tension "
        f"and payout (it has {seen or 'none'}). "
        "'ropeinspect template' writes them; --column \"Heading=key\" names your own."
    )
