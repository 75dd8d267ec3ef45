"""The handover: one page for the relieving mate, which both officers sign."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from reportlab.platypus import Flowable

from ropeinspect.logbook.entries.outfit import Handover
from ropeinspect.operations.handover import Briefing, Point, briefing
from ropeinspect.report.common.scope import furniture_for, gap_notices, places_of, ships
from ropeinspect.report.common.wording import counted, in_runs, joined
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import write_document
from ropeinspect.report.page.layout import OnePage, Stack, signature, title_block
from ropeinspect.report.page.styles import BODY, CELL, DENSE, FINE, Style
from ropeinspect.report.page.table import Column, Row, Table
from ropeinspect.report.page.text import Span, Text
from ropeinspect.units import UnitSystem, say

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook

TITLE = "Handover of ropes and gear"
_COLUMNS = (Column("", 27), Column("", 73))
_LONG_LIST = 70
"""Characters. A longer list of tags takes the page's whole width."""


def write_handover(path: Path, book: Logbook, options: PrintOptions, vessel: str) -> list[str]:
    """It is one page if small type allows, and otherwise runs on. Returns warnings."""
    ship = ships(book, vessel)[0]
    today = [
        (entry.by, entry.content)
        for entry in book.entries(vessel=ship.name, since=book.today, until=book.today)
        if entry.stands and isinstance(entry.content, Handover)
    ]
    relieved, handover = today[-1] if today else ("", None)
    subject = joined((ship.heading, book.today))
    head = [title_block(TITLE, subject), *gap_notices(book.gaps())]
    layout = partial(
        _page, head, briefing(book, ship.name), places_of(ship.rows), relieved, handover, options.units
    )
    page = OnePage([partial(layout, style) for style in (CELL, FINE, DENSE)])
    return write_document(path, [page], options, furniture_for(book, TITLE, subject))


def _page(
    head: Sequence[Flowable],
    told: Briefing,
    places: dict[str, str],
    relieved: str,
    handover: Handover | None,
    units: UnitSystem,
    style: Style,
) -> list[Flowable]:
    rows = []
    for title, points in told.sections:
        heading = Text(Span(title, style.strong), "" if points else "   nothing", style=style)
        rows.append(Row([heading], shaded=True, leads=bool(points)))
        rows += [_row(point, places, units, style) for point in points]
    if handover and handover.notes:
        rows.append(Row([Text("Notes for the relief", style=style.strong)], shaded=True, leads=True))
        rows.append(Row([Text(handover.notes, style=style)]))
    standing = (
        f"In service: {counted(told.in_service, 'piece')} of gear.",
        told.laid_up_since and f"The ship has been laid up since {told.laid_up_since}.",
        told.colour and f"The colour code is {told.colour}.",
    )
    signing = [
        signature("Handed over by", relieved),
        signature("Taken over by", handover.relieved_by if handover else ""),
    ]
    return [
        *head,
        Text(joined(standing, " "), style=BODY._replace(after=6)),
        Table(_COLUMNS, rows, padding=(style.leading - style.size) * 0.9),
        Stack(signing).spaced(6),
    ]


def _row(point: Point, places: dict[str, str], units: UnitSystem, style: Style) -> Row:
    names, words = in_runs(point.about), say(point.text, units)
    if len(names) > _LONG_LIST:
        return Row([Text(Span(f"{words} ", style.strong), f"{names}.", style=style)])
    place = places.get(names, "")
    return Row(
        [Text(Span(names, style.strong), place and f"  {place}", style=style.muted), Text(words, style=style)]
    )
