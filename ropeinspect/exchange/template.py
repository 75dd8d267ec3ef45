"""Blank sheets to fill in."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ropeinspect.errors import InputError
from ropeinspect.exchange.options import LayoutName
from ropeinspect.exchange.sheets.headings import Field
from ropeinspect.exchange.sheets.layouts import IMPORTED, WIRE_LOG
from ropeinspect.exchange.sheets.reading import GUIDE_OPENING, GUIDE_SHEET
from ropeinspect.exchange.writers.sheets import Workbook, csv_sheet, workbook
from ropeinspect.model.conditions import CORROSION, DAMAGE, FITTING_DAMAGE
from ropeinspect.units import UnitSystem

# The columns of everyday use. The guide lists the rest, which may be added.
_COLUMNS: dict[LayoutName, str] = {
    "inspections": "rope designation date inspector location diameter lay_length wire_wear broken_wires "
    "broken_in_one_strand valley_breaks corrosion damage termination_breaks coverage cleaned notes",
    "register": "rope designation vessel position installed breaking_strength baseline_diameter "
    "baseline_lay_length length certificate maker tested safe_working_load application working_load "
    "parts notes",
    "wire-log": "event cruise date cast cable_length peak_tension payout_at_peak wire_in "
    "greatest_payout notes",
}
_WIRE_LOG_LABELS = [
    (name, "") for name in ("Tension Member NSF ID", "Rope designation", "Ship", "Winch Name")
]
_ADVICE: dict[LayoutName, str] = {
    "inspections": "One row for each station. Rows with the same rope and date are one inspection.",
    "register": "One row for each rope. To fit a rope to a position, give its vessel and its date installed.",
    "wire-log": "One row for each cast or event of the wire that is named above the table.",
}
_WORDS: dict[str, Mapping[Any, str]] = {
    "Corrosion": CORROSION,
    "Damage": DAMAGE,
    "Termination damage": FITTING_DAMAGE,
}


def write_template(path: Path | str, layout: LayoutName = "inspections", units: UnitSystem = "si") -> None:
    path, known = Path(path), IMPORTED[layout]
    fields = [known.fields[key] for key in _COLUMNS[layout].split()]
    if path.suffix.lower() == ".csv":
        named = [known.fields[key] for key in ("rope", "designation")] if known is WIRE_LOG else []
        with csv_sheet(path, [*fields, *named], units):
            pass
    elif path.suffix.lower() == ".xlsx":
        with workbook(path) as book:
            book.sheet(known.title, fields, units, _WIRE_LOG_LABELS if known is WIRE_LOG else ())
            _write_guide(book, layout, fields, units)
    else:
        raise InputError("a template is .xlsx or .csv. Give the name one of those endings.", str(path))


def _write_guide(book: Workbook, layout: LayoutName, fields: Sequence[Field], units: UnitSystem) -> None:
    def described(field: Field) -> tuple[str, str]:
        choices = (
            f"One of: {', '.join(field.choices)}." if field.choices and field.title not in _WORDS else ""
        )
        return field.heading(units), f"{field.help} {choices}".strip()

    others = [f for f in IMPORTED[layout].fields.values() if f not in fields and f.kind != "unread"]
    sections = {
        GUIDE_OPENING: [
            ("Rows", _ADVICE[layout]),
            ("Blanks", "Leave blank what was not measured. A blank is never read as zero."),
            ("Units", "A bare number takes its heading's unit. Any cell may give its own, like 3/4 in."),
            ("Importing", "ropeinspect import FILE --dry-run shows what would be added."),
        ],
        "Columns": [described(field) for field in fields],
        "Columns that may be added": [described(field) for field in others],
    }
    if layout == "inspections":
        sections |= {f"Words for {title.lower()}": list(words.items()) for title, words in _WORDS.items()}
    sheet = book.blank_sheet(GUIDE_SHEET)
    sheet.set_column(0, 0, 30, book.folded)
    sheet.set_column(1, 1, 100, book.folded)
    row = 0
    for title, lines in sections.items():
        sheet.write_row(row, 0, (title, ""), book.heading)
        for below, line in enumerate(lines, row + 1):
            sheet.write_row(below, 0, line)
        row += len(lines) + 2
