"""Finding the blocks of ropes in a sheet, whichever way it is laid out."""

import re
from collections.abc import Callable, Sequence
from datetime import date
from typing import NamedTuple

from ropeinspect.exchange.readers.grid import Merge, Row
from ropeinspect.exchange.sheets.header import ColumnOrders
from ropeinspect.exchange.sheets.lists import forms, item_columns, legends, tables
from ropeinspect.exchange.sheets.lists.columns import Columns, read_columns
from ropeinspect.exchange.sheets.lists.lines import Block, Found, Line, lines_of
from ropeinspect.exchange.sheets.table import LooseLine

_FEWEST_TO_GUESS = 3
"""Columns. Names with bare numbers beside them might be a list of anything."""
_OF_A_LIST = ("certificate", "installed")


class ShipsList(NamedTuple):
    blocks: list[tuple[Block, Columns]]
    others: list[LooseLine]
    """The lines that are in none of them."""
    unread: list[int]
    """Those of them that are the rows of some other table."""
    top: list[Line]
    """The lines above the first."""

    def plainly_has(self, *keys: str) -> set[int]:
        """Return the columns with these keys, but for those that were only guessed at."""
        return {n for _, columns in self.blocks for n in columns.plainly_has(*keys)}


def find_list(
    rows: Sequence[Row], merges: Sequence[Merge], orders: Callable[[Block], ColumnOrders], today: date
) -> ShipsList | None:
    """Return the sheet's blocks of ropes, in the first shape that has any."""
    lines = lines_of(rows, merges)
    key, keyed = legends.keys_of(lines)
    shapes: tuple[Callable[[Sequence[Line]], Found | None], ...] = (
        forms.find_columns_of_ropes,
        forms.find_cards,
        tables.find_tables,
    )
    for found in filter(None, (find(lines) for find in shapes)):
        blocks, others = [], [LooseLine(e.number, e.text) for e in found.others if e.number not in keyed]
        unread: list[int] = []
        for block in found.blocks:
            block.records = [
                each for each in block.records if each.number not in keyed or len(each.cells) > 3
            ]
            legends.put_into_words(block, key)
            item_columns.drop_idle_groups(block)
            if block.records and _lists_ropes(block, columns := read_columns(block, orders(block), today)):
                blocks.append((block, columns))
            else:
                others += [LooseLine(each.number, each.text) for each in block.records]
                unread += [each.number for each in block.records if len(each.cells) > 2]
        if blocks:
            first = blocks[0][0].records[0].number
            return ShipsList(blocks, others, unread, [line for line in lines if line.number < first])
    return None


def _lists_ropes(block: Block, columns: Columns) -> bool:
    if columns.of("designation", "kind_of_gear") or columns.kind:
        return True
    if not columns.of("rope", "position", "item"):
        return False
    if columns.is_loose or columns.plainly_has("construction", *_OF_A_LIST):
        return True
    is_sized = columns.plainly_has("nominal_diameter")
    if not is_sized and len(columns.matches) < _FEWEST_TO_GUESS:
        return False
    # Sizes are whole or half millimetres. Others are a table of readings along one rope.
    sizes = [r.cells[n].text for r in block.records for n in columns.of("nominal_diameter") if n in r.cells]
    readings = [text for text in sizes if re.fullmatch(r"\d\d[.,][1-46-9]\d?( ?mm)?", text)]
    return 2 * len(readings) < len(sizes)
