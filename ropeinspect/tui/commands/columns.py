"""Each column of a spreadsheet, with some of its cells and what it is read as. A list changes that."""

from collections.abc import Callable, Sequence
from typing import ClassVar, NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.exchange.column_preview import ColumnGuess, SheetGuess
from ropeinspect.exchange.options import ColumnChoices
from ropeinspect.exchange.sheets.headings import FRACTION, Field
from ropeinspect.exchange.sheets.layouts import IMPORTED
from ropeinspect.tui.blocks import para
from ropeinspect.tui.dialogs.base import View
from ropeinspect.tui.dialogs.picker import Option, Picker
from ropeinspect.tui.text import GOOD, HEADING, MUTED, WARNING, joined, line, text
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.row_list import Column, RowList
from ropeinspect.tui.widgets.title_bar import TitleBar

Choices = dict[str, ColumnChoices]
_UNITS = {
    "mm": ("mm", "in"),
    "m": ("m", "ft", "fathom"),
    "kN": ("kN", "t", "kgf", "lbf", "short ton", "long ton"),
    "lbf": ("lbf", "kN", "t", "kgf"),
    "%": ("%", FRACTION),
}
_KINDS = {
    "inspections": "Readings: a row for each station of each inspection.",
    "register": "A list with a row for each rope.",
    "wire-log": "Casts, with their tensions; or a UNOLS Wire Log.",
    "upkeep": "Break tests, cut-backs, greasing or hours.",
    "conditions": "Inspections that give only a word, such as good or poor.",
}


class _Row(NamedTuple):
    sheet: SheetGuess
    column: ColumnGuess


def _read_as(row: _Row) -> Content:
    column = row.column
    if column.is_a_date:
        return text("That day's reading", GOOD)
    if column.field is None or column.field.kind == "unread":
        return text("left out", MUTED if column.field or not column.samples else WARNING)
    unit = (
        text(" unit?", f"bold {WARNING}") if column.lacks_a_unit else f" ({column.unit})" * bool(column.unit)
    )
    return joined(text(column.field.title, GOOD), unit)


class ColumnsScreen(View[Choices]):
    """Gives the choices for every sheet, changed or not."""

    AUTO_FOCUS = "RowList"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+s", "done", "Preview", tooltip="Go on, and see what would be added"),
        Binding("enter", "change", "Change", priority=True, tooltip="Say what this column is"),
        Binding("u", "unit", "Unit", tooltip="Say what its bare numbers are in"),
        Binding("k", "kind", "Kind of sheet", tooltip="Say what the whole sheet holds"),
    ]
    ABOUT = (
        "Check what each column will be read as. Once the sheet is imported, your choices are remembered for "
        "every sheet with the same headings."
    )

    def __init__(
        self, name: str, guesses: Sequence[SheetGuess], guess_again: Callable[[Choices], Sequence[SheetGuess]]
    ) -> None:
        super().__init__()
        self._file, self._guesses, self._guess_again = name, guesses, guess_again
        tab = [Column[_Row]("Sheet", 8, lambda row: line(row.sheet.tab, MUTED))] * (len(guesses) > 1)
        self._list = RowList(
            [
                *tab,
                Column[_Row]("", 2, lambda row: text(row.column.letter, MUTED)),
                Column[_Row]("Heading", 14, lambda row: line(row.column.heading, "bold"), grow=1),
                Column[_Row](
                    "Some of its cells", 14, lambda row: line(" | ".join(row.column.samples)), grow=3
                ),
                Column[_Row]("Read as", 24, _read_as),
            ]
        )
        self._title_bar, self._detail = TitleBar(), Page(id="detail", more="F1")

    def compose(self) -> ComposeResult:
        yield self._title_bar
        yield self._list
        yield self._detail
        yield KeyBar()

    def on_mount(self) -> None:
        self._show()

    def _show(self) -> None:
        rows = [_Row(sheet, column) for sheet in self._guesses for column in sheet.columns]
        self._list.show(rows, self._list.cursor)

    @property
    def _row(self) -> _Row:
        assert self._list.current
        return self._list.current

    @property
    def _choices(self) -> Choices:
        return {each.fingerprint: each.as_it_stands for each in self._guesses}

    def on_row_list_moved(self) -> None:
        sheet, column = self._row
        self._title_bar.show("Columns", f"{self._file}, read as {sheet.layout.title.lower()}")
        field = column.field
        about = "It will not be imported. Enter says what it is."
        if field:
            about = f"{field.title}. " * (field.title != column.heading) + field.help
        self._detail.show(
            [
                para(sheet.lacking, WARNING),
                para(joined(line(column.heading, HEADING), "" if column.is_a_date else about, by="  ")),
                para("Its numbers have no unit. Press u." * column.lacks_a_unit, WARNING),
                para(line(" | ".join(column.samples), MUTED)),
            ]
        )
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        field = self._list.current and self._row.column.field
        return action != "unit" or bool(field and field.units[0] in _UNITS)

    def _choose(self, choices: ColumnChoices) -> None:
        self._guesses = self._guess_again(self._choices | {self._row.sheet.fingerprint: choices})
        self._show()

    def on_row_list_chosen(self) -> None:
        if self.is_active:
            self.action_change()

    def action_change(self) -> None:
        sheet, column = self._row
        fields = sorted(
            (f for f in sheet.layout.fields.values() if f.kind != "unread"), key=lambda f: f.title
        )
        options = [Option("Leave it out", "It is not imported.")]
        options += [Option(each.title, each.help or ", ".join(each.names[:6])) for each in fields]

        def chosen(indexes: list[int]) -> None:
            self._choose(sheet.choosing(column, fields[indexes[0] - 1].key if indexes[0] else ""))
            if self._row.column.lacks_a_unit and self.check_action("unit", ()):
                self.action_unit()

        at = fields.index(column.field) + 1 if column.field in fields else 0
        self.shell.ask(Picker(f"Column {column.letter}: {column.heading}", options, at=at), chosen)

    def action_unit(self) -> None:
        sheet, column = self._row
        field: Field | None = column.field
        assert field
        units = _UNITS[field.units[0]]
        self.shell.ask(
            Picker(
                f"{field.title} is in", [Option(each, "0.1 is 10%." * (each == FRACTION)) for each in units]
            ),
            lambda indexes: self._choose(sheet.choosing(column, field.key, units[indexes[0]])),
        )

    def action_kind(self) -> None:
        names = list(IMPORTED)
        options = [Option(IMPORTED[name].title, _KINDS[name]) for name in names]
        picker = Picker("Kind of sheet", options, at=names.index(self._row.sheet.as_it_stands.layout))
        self.shell.ask(picker, lambda indexes: self._choose(ColumnChoices(names[indexes[0]])))

    def action_done(self) -> None:
        self.close(self._choices)
