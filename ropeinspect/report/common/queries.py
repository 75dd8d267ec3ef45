"""Open queries, in the words of every document."""

from collections.abc import Sequence

from reportlab.platypus import Flowable

from ropeinspect.assessment.query import Query
from ropeinspect.report.page.styles import CELL, SMALL
from ropeinspect.report.page.table import Column, Row, Table
from ropeinspect.report.page.text import Text

TITLE = "Open queries"


def what_it_does(*, holds: bool) -> Text:
    return Text("□ Holds", style=CELL.strong) if holds else Text("? Asks", style=CELL)


def query_table(queries: Sequence[Query], most_lines: int | None) -> tuple[Flowable, list[Text]]:
    """Return the table of worded queries, and its sentences, which know whether they were cut short."""
    texts = [Text(each.text, style=CELL, most_lines=most_lines) for each in queries]
    rows = [
        Row([what_it_does(holds=query.holds), text, Text(query.id, style=SMALL.right)])
        for query, text in zip(queries, texts, strict=True)
    ]
    return Table((Column("", 11), Column("", 80), Column("", 9)), rows, padding=1.8), texts


def open_count(count: int) -> str:
    return "1 open query" if count == 1 else f"{count:,} open queries"
