"""Labels such as "Rope: R1", which hold for the rows below: a whole table, or one block of it."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ropeinspect.errors import quoted
from ropeinspect.exchange.readers.grid import Cell, Row
from ropeinspect.exchange.sheets.header import as_line, labelled
from ropeinspect.exchange.sheets.headings import BY_OWN_NAME, Match
from ropeinspect.exchange.sheets.table import Column, Table

_OF_ONE_ROPE = {"rope", "designation", "position", "maker", "part_number"}
# Only these may stand outside the table. A reading there would be a limit or an example.
_LABELS = {*_OF_ONE_ROPE, "date", "inspector", "vessel"}
_BEFORE_A_TAG = re.compile(r"^(wire )?rope\s+(no\.?\s*)?(?=\S)", re.IGNORECASE)


class Label(NamedTuple):
    match: Match
    heading: str
    index_in_sheet: int
    value: Cell
    number: int
    """Its row."""

    @property
    def key(self) -> str:
        return self.match.field.key


def labels_in(table: Table, row: Row) -> list[Label]:
    """Those that no column answers."""
    wanted = _LABELS - {column.key for column in table.columns}
    number, cells = row
    line, found = as_line(row), []
    for match, _, index, beside in labelled([line], table.layout):
        if match.field.key in wanted:
            heading, _, after_colon = line[1][index].partition(":")
            value = after_colon.strip() if beside is None else cells[beside]
            found.append(Label(match, heading, beside or index, value, number))
    return found


def block_titles(
    table: Table, above: Sequence[Row], titles: Sequence[Row], headings_at: Sequence[int]
) -> list[Label]:
    """Lone cells as tags, where one heads every block: each over its own headings, or all under the first."""
    numbers = table.numbers
    by_block = {bisect_right(numbers, row[0]): row for row in titles if numbers and row[0] < numbers[-1]}
    repeated = {bisect_right(numbers, number) for number in headings_at}
    lone_above = [row for row in above[-1:] if sum(map(bool, as_line(row)[1])) == 1]
    if 0 not in by_block and lone_above and by_block.keys() == repeated:
        by_block[0] = lone_above[0]
    field, labels = table.layout.fields["rope"], []
    for _, row in sorted(by_block.items()):
        index, text = next((n, cell) for n, cell in enumerate(as_line(row)[1]) if cell)
        labels.append(Label(Match(field, BY_OWN_NAME), "title", index, _BEFORE_A_TAG.sub("", text), row[0]))
    return labels if 0 in by_block and len({each.value for each in labels}) > 1 else []


def labels_taken(table: Table, labels: Sequence[Label]) -> str:
    if labels[-1].number < table.numbers[0]:
        first = {each.key: each.value for each in reversed(labels)}
        taken = ", ".join(
            f"{key.replace('_', ' ')} {quoted(first[key])}" for key in dict.fromkeys(e.key for e in labels)
        )
        return f"taken from above the table for every row: {taken}."
    keys = ", ".join(dict.fromkeys(each.key.replace("_", " ") for each in labels))
    return f"is in blocks. Taken from above each for its rows: {keys}."


def label_columns(table: Table, labels: Sequence[Label]) -> Iterator[Column]:
    """A column for each key, holding for each row the label that stands over it."""
    blocks = [
        (start, {each.key: each for each in reversed(list(group))})
        for start, group in groupby(labels, lambda each: bisect_right(table.numbers, each.number))
    ]
    # A new rope does not inherit what each block says for itself.
    own = _OF_ONE_ROPE.union(*(given for _, given in blocks[1:] if "rope" in given))
    standing: dict[str, Label] = {}
    over: list[dict[str, Label]] = []
    for (start, given), (end, _) in zip(blocks, [*blocks[1:], (len(table.numbers), {})], strict=False):
        over += [{}] * (start - len(over))
        if "rope" in given and start:
            standing = {key: each for key, each in standing.items() if key not in own}
        standing = standing | given
        over += [standing] * (end - start)
    for key, first in {each.key: each for each in reversed(labels)}.items():
        cells = [row[key].value if key in row else "" for row in over]
        numbers = [row[key].number if key in row else 0 for row in over]
        yield Column(first.index_in_sheet, first.heading, first.match, cells, numbers or [first.number])
