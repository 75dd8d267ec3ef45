"""Words on a sheet that stand outside its readings and may still be a warning. Each must reach its rope."""

import re
from typing import Literal

from ropeinspect.errors import quoted
from ropeinspect.exchange.readers.grid import Cell, Row
from ropeinspect.exchange.sheets.cells import is_blank
from ropeinspect.exchange.sheets.table import LooseLine, Table
from ropeinspect.model.remarks import forbids_use, grade_of, read_remark
from ropeinspect.model.word_list import word_list

Outcome = Literal["routine", "asks", "holds"]
_LABELLED = ("notes", "condition", "fit")
_LOSS_THAT_ASKS, _LOSS_THAT_HOLDS = 5, 7
"""In percent (policy)."""
_CROSSES = ("x", "X", "×", "✕", "✗", "✘")
"""Under "Kinks", one of these may mean "no" or "bad"."""
_LONGEST = 300
_LONGEST_LABEL, _LONGEST_TITLE = 3, 8
"""In words."""


def is_a_warning(title: str) -> bool:
    """Say whether a title, a tab or a section's name says that the wires under it are unfit.

    >>> is_a_warning("Damaged wires"), is_a_warning("Record of broken wires")
    (True, False)
    """
    cells = word_list("cells")
    if len(title.split()) > _LONGEST_TITLE or "=" in title or cells.has(title, "rule"):
        return False
    is_of_the_sheet = cells.has(title, "document")
    is_grave = read_remark(without_names_of_gear(title)).outcome == "holds"
    return is_grave and (forbids_use(title) or not is_of_the_sheet)


def without_names_of_gear(text: str) -> str:
    """Return the text less any name that only sounds like damage, such as "loose gear" or "snap hook"."""
    gear = word_list("gear")
    return gear.without(text, "harmless") if gear.has(text, "harmless") else text


def has_words(cell: Cell) -> bool:
    return isinstance(cell, str) and not is_blank(cell) and not re.fullmatch(r"[\d\s.,:/-]*", cell)


def outcome_of(heading: str, text: str, key: str = "") -> Outcome:
    """Return what a cell says of its rope. Without a `key`, the heading shows what kind of cell it is.

    >>> outcome_of("Fit for use", "N"), outcome_of("Damage", "N"), outcome_of("Weather", "fog")
    ('holds', 'routine', 'routine')
    """
    cells, hints = word_list("cells"), word_list("headings").meanings(heading)
    if "gear" in hints and not key:  # a condemned tail is no fault of its wire
        return "asks" if read_remark(text).outcome == "holds" else "routine"
    key, read = key or _key_for(hints, text), read_remark(text).outcome
    is_yes, is_no = cells.is_only(text, "yes"), cells.is_only(text, "no", "nothing")
    if key in ("fit", "condition"):
        grade = grade_of(text)
        if (
            is_yes
            or grade == "good"
            or (key == "condition" and not is_no and (grade, read) == (None, "routine"))
        ):
            return "routine"
        return "asks" if grade == "watch" or (cells.opens(text, "yes") and read != "holds") else "holds"
    if key == "fault":
        return _of_a_fault(text, hints, heading)
    return read if key == "notes" or (read == "holds" and not is_no) else "routine"


def _of_a_fault(text: str, hints: frozenset[str], heading: str) -> Outcome:
    """Return the outcome of a cell under a heading such as "Kinks", "Rust" or "Wear %"."""
    cells, grade = word_list("cells"), grade_of(text)
    if "loss" in hints and (figure := re.fullmatch(r"-?(\d+(?:[.,]\d+)?) ?(%|mm)?", text)):
        loss = float(figure[1].replace(",", "."))
        if "%" not in heading + text:  # in millimetres, or a share of one, any loss may matter
            return "asks" if loss else "routine"
        return "holds" if loss >= _LOSS_THAT_HOLDS else "asks" if loss >= _LOSS_THAT_ASKS else "routine"
    is_found = cells.opens(text, "affirms") or text in _CROSSES
    if not is_found and (cells.is_only(text, "no", "nothing") or grade == "good"):
        return "routine"
    if hints.isdisjoint(("fault", "breaks")):  # rust and wear go by degree
        degree = read_remark(f"{text} {'rust' if 'rust' in hints else 'wear'}").outcome
        return "asks" if is_found or grade == "watch" else degree
    are_many = (
        "breaks" in hints and grade != "watch" and read_remark(f"{text} broken wires").outcome == "holds"
    )
    is_heavy = read_remark(f"{text} rust").outcome == "holds"
    return "holds" if is_found or are_many or is_heavy or grade == "poor" else "asks"


def _key_for(hints: frozenset[str], text: str) -> str:
    if hints & {"other", "certificate", "greased"}:
        return ""
    if "remarks" in hints:
        return "notes"
    if "condition" in hints:
        return "condition"
    if hints & {"fault", "breaks", "rust", "loss"} and "limit" not in hints:
        return "fault"
    return "fit" if "fit" in hints and word_list("cells").opens(text, "yes", "no") else ""


def cited(heading: str, text: str) -> str:
    """Return a cell as a query quotes it."""
    words = quoted(" ".join(text.split()), _LONGEST)
    return f"{words} under {quoted(heading, 60)}" if heading else words


def doubt_a_cell(table: Table, row: int, heading: str, text: str, key: str = "") -> None:
    if (outcome := outcome_of(heading, text, key)) != "routine":
        table.doubt(row, "", f"The sheet has {cited(heading, text)}.", holds=outcome == "holds")


def loose_in(row: Row) -> list[LooseLine]:
    """Return the conditions and remarks that a row outside the table labels, or else all its words."""
    number, texts = row[0], [" ".join(str(cell).split()) for cell in row[1]]
    filled, found = list(filter(None, texts)), []
    for text, beside in zip(filled, [*filled[1:], ""], strict=False):
        label, _, value = (each.strip() for each in text.partition(":"))
        value = value or beside * (":" not in beside)
        is_short = len(label.split()) <= _LONGEST_LABEL
        if value and is_short and _key_for(word_list("headings").meanings(label), value) in _LABELLED:
            found.append(LooseLine(number, value, label))
    return found or [LooseLine(number, " ".join(filled))] * bool(filled)
