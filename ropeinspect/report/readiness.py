"""Ready for inspection? One page of what an inspector would write up today, with each source and cure."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from reportlab.platypus import Flowable

from ropeinspect.operations.readiness import WriteUp, write_ups
from ropeinspect.report.common.scope import furniture_for, gap_notices, places_of, ships
from ropeinspect.report.common.wording import BASIS_KEY, cited, counted, in_runs, joined
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import write_document
from ropeinspect.report.page.layout import OnePage, title_block
from ropeinspect.report.page.styles import BODY, CELL, DENSE, FINE, FOOT, Style
from ropeinspect.report.page.table import Column, Row, Table
from ropeinspect.report.page.text import Span, Text
from ropeinspect.units import UnitSystem, say

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook

TITLE = "Ready for inspection?"
_COLUMNS = (
    Column("", 3.5),
    Column("What would be written up", 44),
    Column("Cure", 30),
    Column("Source", 22.5),
)
_LONG_LIST = 40
"""Characters. A longer list of tags would bury what is said of them, so it comes second."""
_LIMITS = (
    "This page knows only what the logbook holds. An inspector also looks at the gear itself, and at the "
    "ship's procedures. Which inspector asks for what is the usual case [policy]."
)


def write_readiness(path: Path, book: Logbook, options: PrintOptions, vessel: str | None = None) -> list[str]:
    """It is one page if small type allows, and otherwise runs on. Returns warnings."""
    fleet = ships(book, vessel)
    places = places_of(row for ship in fleet for row in ship.rows)
    named = [ship.heading for ship in fleet if ship.vessel]
    subject = joined(
        (counted(len(named), "vessel") if named[2:] else joined(named, ", "), f"as of {book.today}")
    )
    found = write_ups(book, vessel)
    head = [title_block(TITLE, subject), *gap_notices(book.gaps())]
    page = OnePage(
        [partial(_page, head, found, places, options.units, style) for style in (CELL, FINE, DENSE)]
    )
    return write_document(path, [page], options, furniture_for(book, TITLE, subject))


def _page(
    head: Sequence[Flowable],
    found: Sequence[WriteUp],
    places: dict[str, str],
    units: UnitSystem,
    style: Style,
) -> list[Flowable]:
    rows: list[Row] = []
    for _, group in groupby(found, lambda each: each.kind):
        rows += _rows(list(group), places, units, style)
    table = Table(_COLUMNS, rows, padding=(style.leading - style.size) * 0.9)
    headline = f"{counted(len(found), 'thing')} would be written up, the gravest first."
    return [
        *head,
        Text(headline if found else "Nothing in the logbook would be written up today.", style=BODY.strong),
        *([table] if found else []),
        Text(f"{_LIMITS} {BASIS_KEY if found else ''}", style=FOOT._replace(before=5)),
    ]


def _rows(of_a_kind: Sequence[WriteUp], places: dict[str, str], units: UnitSystem, style: Style) -> list[Row]:
    """Return a heading, and under it a row for each cure and source."""
    first = of_a_kind[0]
    heading = Text(Span(first.title, style.strong), f"   {', '.join(first.who)}", style=style.muted)
    alike: dict[tuple[str, str], list[Text]] = {}
    for each in of_a_kind:
        names = in_runs(each.about)
        place = Span(f" ({places[names]})" if places.get(names) else "", style.muted)
        detail = say(each.detail, units)
        if detail and len(names) > _LONG_LIST:
            what = Text(Span(f"{detail} ", style.strong), f"{names}.", style=style)
        else:
            what = Text(Span(names, style.strong), place, f". {detail}", style=style)
        alike.setdefault((each.cure, cited(each.source, each.basis)), []).append(what)
    rows = [
        Row(
            [
                Text("☐", style=style),
                what,
                Text(f"{say(cure, units)}.", style=style),
                Text(say(source, units), style=DENSE.muted),
            ]
        )
        for (cure, source), what in alike.items()
    ]
    return [Row([heading], shaded=True, leads=True), *rows]
