"""From a file to tables of values: one for each sheet that has a known layout."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import chain, islice, starmap
from pathlib import Path
from typing import NamedTuple

from ropeinspect.errors import InputError, Problem, quoted, suggestion
from ropeinspect.exchange.limits import MAX_SHEET_BYTES, MAX_SHEETS
from ropeinspect.exchange.options import CellAt, ColumnChoices, ImportOptions, Progress
from ropeinspect.exchange.readers.grid import Cell, Grid, Row, column_letters
from ropeinspect.exchange.readers.opening import read_grids
from ropeinspect.exchange.sheets.columns import choose_columns
from ropeinspect.exchange.sheets.dated_columns import UNREAD, Dated, find_dated
from ropeinspect.exchange.sheets.header import (
    SEARCHED_ROWS,
    ColumnOrders,
    Header,
    Line,
    as_line,
    find_header,
    fingerprint,
)
from ropeinspect.exchange.sheets.headings import Layout
from ropeinspect.exchange.sheets.labels import block_titles, label_columns, labels_in, labels_taken
from ropeinspect.exchange.sheets.layouts import REGISTER
from ropeinspect.exchange.sheets.lists.choosing import is_a_list, may_be_a_list
from ropeinspect.exchange.sheets.lists.editions import superseded
from ropeinspect.exchange.sheets.lists.filling import fill_table
from ropeinspect.exchange.sheets.lists.finding import ShipsList, find_list
from ropeinspect.exchange.sheets.lists.lines import Block
from ropeinspect.exchange.sheets.marks import take_marks
from ropeinspect.exchange.sheets.remarks import Remarks, rows_named
from ropeinspect.exchange.sheets.rows import Allowance, RowGatherer, refuse_a_long_row
from ropeinspect.exchange.sheets.table import Column, LooseLine, Table
from ropeinspect.exchange.sheets.unread import take_out_unreadable
from ropeinspect.exchange.sheets.values import read_values
from ropeinspect.exchange.sheets.warnings import loose_in
from ropeinspect.files import read_bytes

GUIDE_SHEET, GUIDE_OPENING = "Guide", "Filling in"
"""The sheet of a template that explains its columns, and its first cell."""


_COST_IN_A_LIST = 10  # each of its cells is held with its place

COLUMNS_READ = "its columns were read"
"""Opens the note that says what each column was taken for."""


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
    ships_list: ShipsList | None = None
    """Where the sheet is read by what is in it. The header then plays no part."""


class SheetReader:
    """Reads the files of one import, which share its options, its remarks and its allowance of memory."""

    def __init__(
        self,
        layouts: Mapping[str, Layout],
        options: ImportOptions,
        remarks: Remarks,
        progress: Progress,
        today: date = date.max,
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
        self._today = today
        self._allowance = Allowance()
        self._explained: set[str] = set()

    def tops(self, path: Path) -> Iterator[Top]:
        """Of each sheet that is to be read. Its other rows must be taken before the next."""
        data, place = read_bytes(path, MAX_SHEET_BYTES), str(path)
        try:
            for grid in self._wanted(read_grids(data, self._options.encoding, self._is_heading)):
                place = _place(path, grid)
                if top := self._top(self._mended(grid, place)):
                    yield top
                place = str(path)
        except InputError as error:
            raise error.within(place) from None

    def tables(self, path: Path) -> list[Table]:
        """Raises for a file that cannot be read at all. The errors of cells go to the remarks."""
        tables: list[Table] = []
        passed: list[Problem] = []
        elsewhere: list[LooseLine] = []
        for top in self.tops(path):
            place, header = _place(path, top.grid), top.header
            if top.grid.hidden and self._options.sheet is None:
                passed.append(Problem(place, "is hidden. To import it, name it with --sheet."))
            elif why := (self._remarks.unreadable or {}).get(CellAt(place, 0, -1)):
                passed.append(Problem(place, why))
                elsewhere += _lines_of(top)
            elif not (top.ships_list or (header and (top.dated or header.keys & header.layout.marks))):
                passed.append(Problem(place, _no_headings(header, top.lines[0][1])))
                elsewhere += _lines_of(top)
            else:
                try:
                    tables.append(self._table(top, place, path.name))
                except InputError as error:
                    raise error.within(place) from None
        earlier = superseded(tables)
        for table in (each for each in tables if each.turn in earlier):
            self._remarks.forget(table.turn)
            later = quoted(earlier[table.turn].tab)
            passed.append(Problem(table.place, f"is an earlier copy of {later}. To import it, give --sheet."))
        tables = [table for table in tables if table.turn not in earlier]
        if not tables:
            raise InputError(passed or [Problem(str(path), "is empty. Save or copy it again.")])
        for place, reason in passed:
            self._remarks.warn(Problem(place, f"not read: it {reason}"), (self.turn, 0, -1))
        for table in tables:
            table.loose_lines += elsewhere
            take_out_unreadable(table, self._options.skips)
            read_values(table, self._options, self._today)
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
        top = Top(grid, rows, lines, None, {}, orders, choices, at)
        top = top._replace(header=find_header(lines, layouts, orders, self._allowance.search, at))
        if REGISTER in layouts and (as_a_list := self._as_a_list(top)):
            return as_a_list
        header, listing = top.header, next((each for each in layouts if each.anchor == "rope"), None)
        by_rows = header and header.is_whole and header.layout.anchor != "rope"
        only = header.first if header and header.layout is listing and header.keys & listing.marks else at
        found = find_dated(lines, listing, orders, only, options.dates) if listing and not by_rows else None
        return top._replace(header=found[0], dated=found[1]) if found else top

    def _mended(self, grid: Grid, place: str) -> Grid:
        mends = {at[1:]: text for at, text in (self._options.mends or {}).items() if at.sheet == place}

        def mended(number: int, cells: Sequence[Cell]) -> Row:
            width = max([len(cells), *(index + 1 for at, index in mends if at == number)])
            padded = [*cells, *[""] * (width - len(cells))]
            return number, [mends.get((number, n), cell) for n, cell in enumerate(padded)]

        return grid._replace(rows=starmap(mended, grid.rows)) if mends else grid

    def choices_for(self, block: Block) -> ColumnChoices | None:
        return (self._options.choices or {}).get(fingerprint(block.named_by))

    def _orders_for(self, block: Block) -> ColumnOrders:
        choices = self.choices_for(block)
        return self.orders.over(ColumnOrders(choices.columns, [REGISTER])) if choices else self.orders

    def _as_a_list(self, top: Top) -> Top | None:
        """The first rows decide. Only then is the whole sheet held in memory."""
        if not may_be_a_list(top.header):
            return None
        self._allowance.search(sum(len(cells) for _, cells in top.rows))
        found = find_list(top.rows, top.grid.merges, self._orders_for, self._today)
        if found is None or not is_a_list(found, top.header, top.lines, self._options.rope):
            return None
        rows = list(top.rows)
        for row in top.grid.rows:
            self._allowance.spend(_COST_IN_A_LIST * len(row[1]))
            rows.append(row)
        if len(rows) > len(top.rows):
            found = find_list(rows, top.grid.merges, self._orders_for, self._today) or found
        return top._replace(rows=rows, ships_list=found)

    def _table(self, top: Top, place: str, file_name: str) -> Table:
        grid, layout = top.grid, top.header.layout if top.header and not top.ships_list else REGISTER
        self.turn += 1
        self._remarks.sheets[self.turn] = place
        table = Table(place, self.turn, layout, self._remarks, grid.separator, grid.name)
        if top.ships_list:
            self._fill_from_a_list(table, top.ships_list, top.rows)
        elif top.header:
            self._fill_by_headings(table, top, top.header, file_name)
        if not table.numbers:
            table.note(None, "", "has headings, but no rows under them.")
        if hidden := sorted(set(grid.hidden_rows) & set(table.numbers)):
            table.warn(None, rows_named(hidden), "hidden in the sheet, and read like the rest.")
        take_marks(table, grid)
        for note in grid.notes:
            self._remarks.notes[Problem(f"{place}: {note.place}", note.message)] = table.turn, 0, -1
        return table

    def _fill_from_a_list(self, table: Table, found: ShipsList, rows: Sequence[Row]) -> None:
        for block, columns in found.blocks:
            for n in block.columns:
                self.orders.unused.pop(self.orders.about(block.heading(n), n) or "", None)
            if not columns.are_ours:
                read = [Column(n, block.heading(n), match, []) for n, match in columns.every_match.items()]
                self._explain(table, block.named_by, read, is_chosen=bool(self.choices_for(block)))
        fill_table(table, found, self._options.dates)
        of_ropes = set(table.numbers)
        width = max((len(cells) for number, cells in rows if number not in of_ropes), default=0)
        for number, cells in rows if table.separator and found.blocks[0][0].headings else ():
            if width > 1 and any(str(cell).strip() for cell in cells[width:]):
                refuse_a_long_row(table, number, width)

    def _fill_by_headings(self, table: Table, top: Top, header: Header, file_name: str) -> None:
        grid = top.grid
        table.is_titled_unols = any(
            "unols" in c.casefold() for _, cells in top.lines[: header.first] for c in cells
        )
        passed_over = choose_columns(table, header, top.orders)
        table.dated = [(Column(n, each.heading, UNREAD, []), each) for n, each in top.dated.items()]
        if not header.is_ours:
            self._explain(table, header.headings, table.columns, is_chosen=bool(top.choices))
        table.loose_lines += [each for row in top.rows[: header.first] for each in loose_in(row)]
        gatherer = RowGatherer(table, header, top.lines[: header.last + 1], self._allowance, passed_over)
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
        gatherer.report()
        if table.numbers and labels:
            table.columns += label_columns(table, labels)
            table.note(None, "", labels_taken(table, labels))

    def _explain(
        self, table: Table, headings: Sequence[str], columns: Sequence[Column], *, is_chosen: bool
    ) -> None:
        """Say how the columns were read, once for each set of headings."""
        if (key := fingerprint(headings)) in self._explained:
            return
        self._explained.add(key)
        read = ", ".join(
            f"{column_letters(each.index_in_sheet)} {quoted(each.heading, 30)} = "
            + (each.key if each.match.field.kind != "unread" else "not kept")
            for each in sorted(columns, key=lambda each: each.index_in_sheet)
        )
        how = "as they were chosen in the terminal UI" if is_chosen else f"as {table.layout.title.lower()}"
        table.note(None, "", f'{COLUMNS_READ} {how}: {read}. To change one, give --column "LETTER=key".')


def _lines_of(top: Top) -> list[LooseLine]:
    """Return the lines of a tab that is not imported, since one may warn of a rope by name."""
    return [
        LooseLine(number, " ".join(filter(None, cells)), tab=top.grid.name) for number, cells in top.lines
    ]


def _place(path: Path, grid: Grid) -> str:
    return f"{path}: sheet {quoted(grid.name)}" if grid.name else str(path)


def _no_headings(nearest: Header | None, first_row: list[str]) -> str:
    seen = ", ".join(
        quoted(cell, 20) for cell in filter(None, (nearest.headings if nearest else first_row)[:6])
    )
    return (
        "has no row of headings for inspections, upkeep, a wire log, or a winch's time, tension and payout, "
        f"and no list of ropes with their sizes (it has {seen or 'none'}). "
        "'ropeinspect template' writes them; --column \"Heading=key\" names your own."
    )
