"""From a file to tables of values: one for each sheet that has a known layout."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from ropeinspect.errors import InputError, Problem, quoted, suggestion
from ropeinspect.exchange.limits import MAX_SHEET_BYTES, MAX_SHEETS
from ropeinspect.exchange.options import ColumnChoices, ImportOptions, Progress
from ropeinspect.exchange.readers.grid import Grid, Row, column_letters
from ropeinspect.exchange.readers.opening import read_grids
from ropeinspect.exchange.sheets.columns import choose_columns
from ropeinspect.exchange.sheets.dated_columns import Dated, find_dated
from ropeinspect.exchange.sheets.header import (
    SEARCHED_ROWS,
    ColumnOrders,
    Header,
    Line,
    as_line,
    find_header,
    fingerprint,
)
from ropeinspect.exchange.sheets.headings import BY_ORDER, Field, Layout, Match
from ropeinspect.exchange.sheets.labels import block_titles, label_columns, labels_in, labels_taken
from ropeinspect.exchange.sheets.remarks import Remarks
from ropeinspect.exchange.sheets.rows import Allowance, RowGatherer
from ropeinspect.exchange.sheets.table import Column, Table
from ropeinspect.exchange.sheets.values import read_values
from ropeinspect.files import read_bytes

GUIDE_SHEET, GUIDE_OPENING = "Guide", "Filling in"
"""The sheet of a template that explains its columns, and its first cell."""


COLUMNS_READ = "its columns were read"
"""Opens the note that says what each column was taken for."""
_UNREAD = Match(Field("", "", "unread"), BY_ORDER)
Reconsider = Callable[[Header, Sequence[Line]], Header]
"""Has the last word on what the headings mean, with the cells below them in view."""


class Top(NamedTuple):
    """A sheet's first rows, and what was made of them."""

    grid: Grid
    rows: list[Row]
    lines: list[Line]
    header: Header | None
    dated: dict[int, Dated]
    orders: ColumnOrders
    choices: ColumnChoices | None
    chosen_line: int | None
    """The line of headings that the choices were made for."""


class SheetReader:
    """Reads the files of one import, which share its options, its remarks and its allowance of memory."""

    def __init__(
        self,
        layouts: Mapping[str, Layout],
        options: ImportOptions,
        remarks: Remarks,
        progress: Progress,
        reconsider: Reconsider = lambda header, _: header,
    ) -> None:
        if options.layout not in (None, *layouts):
            cure = suggestion(str(options.layout), layouts)
            raise InputError(f"{quoted(options.layout)} is not a kind of sheet. {cure}", "--layout")
        self.turn = 0
        self.orders = ColumnOrders(options.columns, list(layouts.values()))
        self._layouts = layouts
        self._options = options
        self._remarks = remarks
        self._progress = progress
        self._reconsider = reconsider
        self._allowance = Allowance()
        self._explained: set[str] = set()

    def tops(self, path: Path) -> Iterator[Top]:
        """Of each sheet that is to be read. Its other rows must be taken before the next."""
        data, place = read_bytes(path, MAX_SHEET_BYTES), str(path)
        try:
            for grid in self._wanted(read_grids(data, self._options.encoding, self._is_heading)):
                place = _place(path, grid)
                if top := self._top(grid):
                    yield top
                place = str(path)
        except InputError as error:
            raise error.within(place) from None

    def tables(self, path: Path) -> list[Table]:
        """Raises for a file that cannot be read at all. The errors of cells go to the remarks."""
        tables: list[Table] = []
        passed: list[Problem] = []
        for top in self.tops(path):
            place, header = _place(path, top.grid), top.header
            if top.grid.hidden and self._options.sheet is None:
                passed.append(Problem(place, "is hidden. To import it, name it with --sheet."))
            elif header is None or not (top.dated or header.keys & header.layout.marks):
                passed.append(Problem(place, _no_headings(header, top.lines[0][1])))
            else:
                try:
                    tables.append(self._table(top, header, place, path.name))
                except InputError as error:
                    raise error.within(place) from None
        if not tables:
            raise InputError(passed or [Problem(str(path), "is empty. Save or copy it again.")])
        for place, reason in passed:
            self._remarks.warn(Problem(place, f"not read: it {reason}"), (self.turn, 0, -1))
        for table in tables:
            read_values(table, self._options)
        return tables

    def _is_heading(self, text: str) -> bool:
        return any(layout.match(text.strip()) for layout in self._layouts.values())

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

    def _top(self, grid: Grid) -> Top | None:
        """None for an empty sheet, and for a template's guide."""
        rows = list(islice(grid.rows, SEARCHED_ROWS))
        lines, options = list(map(as_line, rows)), self._options
        opening = next((cell for _, cells in lines for cell in cells if cell), None)
        if opening is None or (grid.name, opening) == (GUIDE_SHEET, GUIDE_OPENING):
            return None
        if grid.hidden and options.sheet is None:
            return Top(grid, rows, lines, None, {}, self.orders, None, None)
        known = options.choices or {}
        at = next((n for n, (_, cells) in enumerate(lines) if known and fingerprint(cells) in known), None)
        choices = None if at is None else known[fingerprint(lines[at][1])]
        orders, every = self.orders, list(self._layouts.values())
        if choices:
            orders = orders.over(ColumnOrders(choices.columns, every))
        named = options.layout or (choices and choices.layout)
        layouts = [self._layouts[named]] if named else every
        header = find_header(lines, layouts, orders, self._allowance.search, at)
        listing = next((each for each in layouts if each.anchor == "rope"), None)
        by_rows = header and header.is_whole and header.layout.anchor != "rope"
        only = header.first if header and header.layout is listing and header.keys & listing.marks else at
        found = find_dated(lines, listing, orders, only, options.dates) if listing and not by_rows else None
        header, dated = found or (header, {})
        return Top(grid, rows, lines, header and self._reconsider(header, lines), dated, orders, choices, at)

    def _table(self, top: Top, header: Header, place: str, file_name: str) -> Table:
        grid = top.grid
        self.turn += 1
        table = Table(place, self.turn, header.layout, self._remarks, grid.separator, grid.name)
        table.is_titled_unols = any(
            "unols" in c.casefold() for _, cells in top.lines[: header.first] for c in cells
        )
        passed_over = choose_columns(table, header, top.orders)
        table.dated = [(Column(n, each.heading, _UNREAD, []), each) for n, each in top.dated.items()]
        self._explain(table, top, header)
        gatherer = RowGatherer(table, header, top.lines[: header.last + 1], self._allowance)
        rows = chain(top.rows[header.last + 1 :], grid.rows)
        gatherer.gather(rows, lambda number: self._progress(f"Reading the rows of {file_name}", number, 0))
        gatherer.fill_merged(grid)
        labels = [
            each for row in top.rows[: header.first] for each in labels_in(table, row)
        ] + gatherer.labels
        if (
            self._options.rope is None
            and not table.column("rope")
            and all(each.key != "rope" for each in labels)
        ):
            titles = block_titles(table, top.rows[: header.first], gatherer.titles, gatherer.headings_at)
            gatherer.take_as_labels({each.number for each in titles})
            labels = sorted([*labels, *titles], key=lambda each: each.number)
        gatherer.report(grid, passed_over)
        if not table.numbers:
            table.note(None, "", "has headings, but no rows under them.")
        elif labels:
            table.columns += label_columns(table, labels)
            table.note(None, "", labels_taken(table, labels))
        for note in grid.notes:
            self._remarks.notes[Problem(f"{place}: {note.place}", note.message)] = table.turn, 0, -1
        return table

    def _explain(self, table: Table, top: Top, header: Header) -> None:
        """Once for each set of headings that is not ours."""
        if header.is_ours or (key := fingerprint(header.headings)) in self._explained:
            return
        self._explained.add(key)
        read = ", ".join(
            f"{column_letters(each.index_in_sheet)} {quoted(each.heading, 30)} = {each.key}"
            for each in sorted(table.columns, key=lambda each: each.index_in_sheet)
        )
        how = "as they were chosen in the terminal UI" if top.choices else f"as {table.layout.title.lower()}"
        table.note(None, "", f'{COLUMNS_READ} {how}: {read}. To change one, give --column "LETTER=key".')


def _place(path: Path, grid: Grid) -> str:
    return f"{path}: sheet {quoted(grid.name)}" if grid.name else str(path)


def _no_headings(nearest: Header | None, first_row: list[str]) -> str:
    seen = ", ".join(
        quoted(cell, 20) for cell in filter(None, (nearest.headings if nearest else first_row)[:6])
    )
    return (
        "has no row of headings for inspections, a rope register, upkeep, a wire log, or a winch's time, "
        f"tension and payout (it has {seen or 'none'}). "
        "'ropeinspect template' writes them; --column \"Heading=key\" names your own."
    )
