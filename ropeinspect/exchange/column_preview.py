"""How a sheet's columns would be read, for a person to check and change before it is imported."""

from pathlib import Path
from typing import NamedTuple

from ropeinspect.exchange import merging
from ropeinspect.exchange.options import ColumnChoices, ImportOptions, unwatched
from ropeinspect.exchange.readers.grid import column_letters
from ropeinspect.exchange.sheets.header import Header, fingerprint
from ropeinspect.exchange.sheets.headings import Field, Layout
from ropeinspect.exchange.sheets.layouts import IMPORTED, REGISTER
from ropeinspect.exchange.sheets.lists.columns import Columns
from ropeinspect.exchange.sheets.lists.lines import Block
from ropeinspect.exchange.sheets.reading import Top
from ropeinspect.exchange.sheets.remarks import Remarks
from ropeinspect.exchange.to_entries.planning import REMEMBERED, sheet_reader
from ropeinspect.exchange.winch.logs import sort_out
from ropeinspect.logbook.book import Logbook

_SAMPLES = 3
_MOST_REMEMBERED = 200


class ColumnGuess(NamedTuple):
    letter: str
    heading: str
    samples: tuple[str, ...]
    field: Field | None
    unit: str
    is_a_date: bool
    """Its heading is one, in a sheet with a column for each."""
    of_gear: str = ""
    """It is "tail" or "shackle" if the column is about one beside its line."""

    @property
    def lacks_a_unit(self) -> bool:
        bare = any(sample[-1].isdigit() and sample != "0" for sample in self.samples)
        return bool(
            self.field and self.field.units[0] and self.field.kind != "unread" and bare and not self.unit
        )


class SheetGuess(NamedTuple):
    tab: str
    fingerprint: str
    """The same for every sheet with these headings."""
    layout: Layout
    columns: tuple[ColumnGuess, ...]
    choices: ColumnChoices | None
    """What people have said of such a sheet."""
    is_settled: bool
    """It was chosen before, or every heading is one of ours."""

    @property
    def as_it_stands(self) -> ColumnChoices:
        name = next(name for name, layout in IMPORTED.items() if layout is self.layout)
        return ColumnChoices(name, self.choices.columns if self.choices else ())

    @property
    def lacking(self) -> str:
        """What it still needs before it can be read at all."""
        keys = {each.field.key for each in self.columns if each.field}
        if keys & {*self.layout.marks, *["nominal_diameter"] * (self.layout is REGISTER)} or any(
            each.is_a_date for each in self.columns
        ):
            return ""
        titles = [field.title for key, field in self.layout.fields.items() if key in self.layout.marks]
        return f"Still needed: a column such as {' or '.join(titles[:3])}. Or choose another kind of sheet."

    def choosing(self, column: ColumnGuess, key: str, unit: str = "") -> ColumnChoices:
        """With that column read as `key`, or left out. Another column that was read so gives way."""
        field = self.layout.fields.get(key)
        alone = field and field.kind != "readings" and key not in ("notes", "position", "fit", "fault")
        orders = {each.partition("=")[0]: each for each in self.as_it_stands.columns}
        rivals = (each for each in self.columns if (each.field, each.of_gear) == (field, column.of_gear))
        orders |= {each.letter: f"{each.letter}=" for each in rivals if alone}
        orders[column.letter] = f"{column.letter}={key}" + f" ({unit})" * bool(unit)
        return self.as_it_stands._replace(columns=tuple(orders.values()))


def guess_sheets(book: Logbook, path: Path, options: ImportOptions) -> list[SheetGuess]:
    """One for each set of headings. None for a file that is no spreadsheet."""
    if path.is_dir() or path.suffix.lower() == ".toml" or merging.is_whole_export(path):
        return []
    if sort_out([path], options).logs:
        return []
    guesses: dict[str, SheetGuess] = {}
    reader = sheet_reader(book, options, Remarks(), unwatched)
    for top in reader.tops(path):
        for block, columns in top.ships_list.blocks if top.ships_list else ():
            listed = _guess_a_list(top.grid.name, block, columns, reader.choices_for(block))
            guesses.setdefault(listed.fingerprint, listed)
        if not top.ships_list and (guess := _guess(top)) and guess.layout in IMPORTED.values():
            guesses.setdefault(guess.fingerprint, guess)
    return list(guesses.values())


def _guess_a_list(tab: str, block: Block, columns: Columns, choices: ColumnChoices | None) -> SheetGuess:
    guesses = []
    for n in block.columns:
        cells = (each.cells[n].text for each in block.records if n in each.cells and len(each.cells) > 1)
        match, samples = columns.every_match.get(n), tuple(dict.fromkeys(cells))[:_SAMPLES]
        field, unit = (match.field, match.unit * bool(match.field.units[0])) if match else (None, "")
        guesses.append(
            ColumnGuess(
                column_letters(n),
                block.heading(n),
                samples,
                field,
                unit,
                n in columns.periods,
                columns.kind_at(n),
            )
        )
    settled = choices is not None or columns.are_ours
    return SheetGuess(tab, fingerprint(block.named_by), REGISTER, tuple(guesses), choices, settled)


def _guess(top: Top) -> SheetGuess | None:
    header = top.header or _likeliest(top)
    if header is None:
        return None
    below = [cells for _, cells in top.lines[header.last + 1 :]]
    columns = []
    for n in range(max(map(len, (header.headings, *below)))):
        heading, match = (header.headings[n], header.matches[n]) if n < len(header.headings) else ("", None)
        samples = tuple(dict.fromkeys(cells[n] for cells in below if n < len(cells) and cells[n]))[:_SAMPLES]
        if heading or samples:
            field, unit = (match.field, match.unit) if match else (None, "")
            columns.append(ColumnGuess(column_letters(n), heading, samples, field, unit, n in top.dated))
    settled = top.header is not None and (top.choices is not None or header.is_ours)
    key = fingerprint(top.lines[header.first][1])
    return SheetGuess(top.grid.name, key, header.layout, tuple(columns), top.choices, settled)


def _likeliest(top: Top) -> Header | None:
    """Where no heading is known, the first line that has as many words as any."""
    if top.chosen_line is not None:
        index = top.chosen_line
    else:
        words = [sum(cell[:1].isalpha() for cell in cells) for _, cells in top.lines]
        index = words.index(max(words))
    headings = top.lines[index][1]
    if sum(map(bool, headings)) < 2:
        return None
    layout = IMPORTED[top.choices.layout] if top.choices else REGISTER
    matches = [top.orders.match(layout, heading, n) for n, heading in enumerate(headings)]
    return Header(layout, headings, matches, index, index)


def remember(book: Logbook, choices: dict[str, ColumnChoices]) -> None:
    """From then on they hold for every sheet with those headings, on the command line too."""
    held = book.habit(REMEMBERED)
    every = {
        key: each for key, each in (held if isinstance(held, dict) else {}).items() if key not in choices
    }
    book.keep_habit(REMEMBERED, dict([*every.items(), *choices.items()][-_MOST_REMEMBERED:]))
