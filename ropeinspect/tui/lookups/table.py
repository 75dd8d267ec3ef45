"""One of the sources' tables, with its corrections."""

from ropeinspect.handbook.browsing import page
from ropeinspect.handbook.tables import Table
from ropeinspect.tui.blocks import bullets, gap, para, wide_table
from ropeinspect.tui.dialogs.reader import Reader
from ropeinspect.tui.text import HEADING, MUTED


class TableScreen(Reader):
    ABOUT = "Figures are in the source's own units, so that they can be checked against the page."

    def __init__(self, table: Table) -> None:
        shown = page(table)
        headings = [
            f"{title}, {unit}" if unit else title
            for title, unit in zip(shown.headings, shown.units, strict=True)
        ]
        blocks = [
            para(shown.title, HEADING),
            para(shown.source, MUTED),
            gap,
            wide_table(headings, shown.rows),
            gap,
            *map(para, shown.footnotes),
            bullets(shown.notes),
        ]
        super().__init__("Table", table.number or table.id, blocks)
