"""Blank sheets to fill in."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ropeinspect.errors import InputError
from ropeinspect.exchange.options import TemplateName
from ropeinspect.exchange.sheets.headings import Field
from ropeinspect.exchange.sheets.layouts import IMPORTED, REGISTER, WIRE_LOG
from ropeinspect.exchange.sheets.reading import GUIDE_OPENING, GUIDE_SHEET
from ropeinspect.exchange.writers.sheets import Workbook, csv_sheet, workbook
from ropeinspect.model.conditions import CORROSION, DAMAGE, FITTING_DAMAGE
from ropeinspect.units import UnitSystem

# The columns of everyday use. The guide lists the rest, which may be added.
_COLUMNS: dict[TemplateName, str] = {
    "inspections": "rope designation date inspector location diameter lay_length wire_wear broken_wires "
    "broken_in_one_strand valley_breaks corrosion damage termination_breaks coverage cleaned notes",
    "register": "rope designation vessel position installed breaking_strength baseline_diameter "
    "baseline_lay_length length certificate maker tested safe_working_load application working_load "
    "parts notes",
    "loose-gear": "rope kind_of_gear designation quantity safe_working_load certificate maker tested "
    "proof_load store installed yearly_examination colour condition notes",
    "wire-log": "event cruise date cast cable_length peak_tension payout_at_peak wire_in "
    "greatest_payout notes",
}
_TONNES = ("t", "lbf")
_FOR_LOOSE_GEAR: dict[str, dict[str, Any]] = {
    "rope": {"title": "Tag", "help": "The item's mark, or a lot's marks, such as SH1-10."},
    "kind_of_gear": {"help": "Blank if the description says it."},
    "designation": {"title": "Description", "help": "Such as 25 mm bow shackle, screw pin."},
    "quantity": {"title": "Quantity", "help": "How many like items the row stands for."},
    "safe_working_load": {"units": _TONNES},
    "proof_load": {"units": _TONNES},
    "installed": {"title": "In service since", "help": "The day that it was first used."},
    "condition": {"help": "Such as good, fair or poor. Poor quarantines the item, and no word passes one."},
}
"""What the register's columns are called in a list of loose gear."""
_ALSO_FOR_LOOSE_GEAR = (
    "vessel joined_to belongs_to length breaking_strength proof_tested last_inspection state"
)
_WIRE_LOG_LABELS = [
    (name, "") for name in ("Tension Member NSF ID", "Rope designation", "Ship", "Winch Name")
]
_ADVICE: dict[TemplateName, str] = {
    "inspections": "One row for each station. Rows with the same rope and date are one inspection.",
    "register": "One row for each rope. To fit a rope to a position, give its vessel and its date installed.",
    "loose-gear": "One row for each item, or for each lot of like ones.",
    "wire-log": "One row for each cast or event of the wire that is named above the table.",
}
_WORDS: dict[str, Mapping[Any, str]] = {
    "Corrosion": CORROSION,
    "Damage": DAMAGE,
    "Termination damage": FITTING_DAMAGE,
}


def write_template(path: Path | str, layout: TemplateName = "inspections", units: UnitSystem = "si") -> None:
    path, known = Path(path), IMPORTED.get(layout, REGISTER)
    fields = [known.fields[key] for key in _COLUMNS[layout].split()]
    title, others = known.title, [f for f in known.fields.values() if f not in fields and f.kind != "unread"]
    if layout == "loose-gear":
        fields = [field._replace(**_FOR_LOOSE_GEAR.get(field.key, {})) for field in fields]
        title, others = "Loose gear", [known.fields[key] for key in _ALSO_FOR_LOOSE_GEAR.split()]
    if path.suffix.lower() == ".csv":
        named = [known.fields[key] for key in ("rope", "designation")] if known is WIRE_LOG else []
        with csv_sheet(path, [*fields, *named], units):
            pass
    elif path.suffix.lower() == ".xlsx":
        with workbook(path) as book:
            book.sheet(title, fields, units, _WIRE_LOG_LABELS if known is WIRE_LOG else ())
            _write_guide(book, layout, fields, others, units)
    else:
        raise InputError("a template is .xlsx or .csv. Give the name one of those endings.", str(path))


def _write_guide(
    book: Workbook, layout: TemplateName, fields: Sequence[Field], others: Sequence[Field], units: UnitSystem
) -> None:
    def described(field: Field) -> tuple[str, str]:
        choices = (
            f"One of: {', '.join(field.choices)}." if field.choices and field.title not in _WORDS else ""
        )
        return field.heading(units), f"{field.help} {choices}".strip()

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
