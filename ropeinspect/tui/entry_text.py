"""What an entry holds, as blocks to read."""

from collections.abc import Collection, Mapping, Sequence

from textual.content import Content

from ropeinspect.logbook.entries.forms import form_fields, form_values
from ropeinspect.model.base import Model
from ropeinspect.tui.blocks import Block, gap, lines_of, pairs, table
from ropeinspect.tui.text import MUTED, Words, line, text

_LABELS, _ITEM = 24, 17


def _values(content: Model) -> dict[str, str]:
    """As they are written, but for choices, which read as they do in a form."""
    values = form_values(content)
    return {
        field.key: values[field.key].replace("-", " ")
        if field.type in ("choice", "choices")
        else values[field.key]
        for field in form_fields(type(content))
        if field.key in values
    }


def filled_in(content: Model, but: Collection[str] = ()) -> list[tuple[str, str]]:
    """Each field's label and its value as written. `but` lists the starts of keys to leave out."""
    values = _values(content)
    return [
        (f"Drum {field.label.lower()}" if ".drum." in field.key else field.label, values[field.key])
        for field in form_fields(type(content))
        if field.key in values and not field.key.startswith(tuple(but))
    ]


def particulars(content: Model) -> Block:
    return pairs(filled_in(content))


def side_by_side(items: Sequence[tuple[str, Model]]) -> Block:
    """Stations or sheaves, a column each, and as many abreast as there is room for."""
    values = [_values(item) for _, item in items]
    labels: Mapping[str, str] = {
        field.key: field.label
        for _, item in items
        for field in form_fields(type(item))
        if field.key not in ("name", "location")
    }

    def lay_out(width: int) -> list[Content]:
        abreast = max((width - _LABELS) // _ITEM, 1)
        blocks: list[Block] = []
        for start in range(0, len(items), abreast):
            group = values[start : start + abreast]
            rows: list[list[Words]] = [
                [text(label, MUTED), *(each.get(key, "-") for each in group)]
                for key, label in labels.items()
                if any(key in each for each in group)
            ]
            names = [line(name) for name, _ in items[start : start + abreast]]
            blocks += [gap, table(["", *names], rows or [["No readings", *[""] * len(names)]])]
        return lines_of(blocks[1:], width)

    return lay_out
