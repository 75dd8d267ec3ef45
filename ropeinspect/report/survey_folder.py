"""The survey folder: an index, the ship's records, each rope's page and the certificates, in one PDF."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from reportlab.platypus import Flowable

from ropeinspect.logbook.records import BoardRow
from ropeinspect.report import lifting_register, monthly_record, mooring_record
from ropeinspect.report.certificates import certificates
from ropeinspect.report.common.scope import Ship, ships
from ropeinspect.report.common.status import VERDICT_SIGNS
from ropeinspect.report.common.wording import joined
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Bookmark, PageOf, Part, write_parts
from ropeinspect.report.page.layout import Beside, Heading, OnePage, Stack, facts, title_block
from ropeinspect.report.page.styles import BODY, CELL, FINE, SMALL
from ropeinspect.report.page.text import Span, Text
from ropeinspect.report.recommendation.contents import logbook_dossier
from ropeinspect.report.recommendation.front_page import FrontPage
from ropeinspect.report.recommendation.write import furniture_of
from ropeinspect.report.register import register_pages
from ropeinspect.units import UnitSystem
from ropeinspect.verdicts import VERDICTS

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook

TITLE = "Survey folder"
_RECORDS = (
    (
        monthly_record.TITLE,
        monthly_record.monthly_record,
        "Each look, greasing and diameter of the last twelve months, and any month that was missed.",
    ),
    (
        lifting_register.TITLE,
        lifting_register.lifting_register,
        "Examinations and tests in the ILO's columns, and the inventory of loose gear.",
    ),
    (
        mooring_record.TITLE,
        mooring_record.mooring_record,
        "Lines, tails and shackles, their lives and retirement criteria, moorings and partings.",
    ),
)
_SIGNS = "   ".join(f"{VERDICT_SIGNS[verdict]} {verdict}" for verdict in VERDICTS)


class _Chapter(NamedTuple):
    """With no parts, the index says why there are none."""

    mark: Bookmark
    about: str
    parts: list[Part]


def write_survey_folder(
    path: Path,
    book: Logbook,
    options: PrintOptions,
    vessel: str | None = None,
) -> list[str]:
    """Each wire in service has a page, and so has an item that is faulty or watched. Returns warnings."""
    register, furniture = register_pages(book, options, vessel)
    fleet = ships(book, vessel)
    aboard = [row for ship in fleet for row in ship.rows if row.state != "retired"]
    pages = {row: Bookmark(joined((row.tag, row.position)), level=1) for row in aboard if _has_a_page(row)}
    papers = certificates(
        book, aboard, [e for e in book.appliances(vessel) if not e.appliance.closed], furniture
    )
    chapters = [
        _Chapter(
            Bookmark(furniture.title),
            "How everything stands today, worst first, with what is due and what to order.",
            [Part(register, furniture, landscape=True)],
        ),
        *(_record(book, fleet, options.units, n) for n in range(len(_RECORDS))),
        _Chapter(
            Bookmark("Ropes"),
            "A page for each wire rope in service, and for each item that is faulty or watched."
            if pages
            else "None: no wire rope is in service.",
            [_rope_page(book, row, mark, options.units) for row, mark in pages.items()],
        ),
        _Chapter(Bookmark(papers.listing.furniture.title), papers.summary, [papers.listing, *papers.copies]),
    ]
    layouts = [partial(_index, furniture.subject, fleet, chapters, pages, across) for across in (2, 3, 4, 0)]
    parts = [Part([Bookmark("Index"), OnePage(layouts)], furniture._replace(title=TITLE, packs=()))]
    for mark, _, own in chapters:
        parts += [part._replace(flowables=[mark, *part.flowables]) for part in own[:1]] + own[1:]
    return papers.warnings + write_parts(path, parts, options)


def _has_a_page(row: BoardRow) -> bool:
    """The registers say all that is known of an item that is sound, or only awaits its inspection."""
    is_plain_item = row.is_item and row.verdict in ("serviceable", "incomplete") and not row.barred
    return row.state == "in service" and not is_plain_item


def _record(book: Logbook, fleet: Sequence[Ship], units: UnitSystem, which: int) -> _Chapter:
    title, pages_of, about = _RECORDS[which]
    parts = []
    for ship in fleet:
        if part := pages_of(book, ship, units):
            marks = [Bookmark(ship.name or "No vessel", level=1)] if fleet[1:] else []
            parts.append(part._replace(flowables=[*marks, *part.flowables]))
    return _Chapter(Bookmark(title), about if parts else "None: the logbook has no such gear.", parts)


def _rope_page(book: Logbook, row: BoardRow, mark: Bookmark, units: UnitSystem) -> Part:
    dossier = logbook_dossier(book, row.id, None, units)
    return Part([mark, FrontPage(dossier, [], alone=True)], furniture_of(dossier))


def _index(
    subject: str,
    fleet: Sequence[Ship],
    chapters: Sequence[_Chapter],
    pages: dict[BoardRow, Bookmark],
    across: int,
) -> list[Flowable]:
    """`across` is the number of columns in which the ropes' pages are listed. With 0, they are not."""
    flowables = [title_block(TITLE, subject), *_particulars(fleet), Heading("Index", "page")]
    for mark, about, parts in chapters:
        words = Stack([Text(mark.title, style=BODY.strong._replace(after=0)), Text(about, style=CELL.muted)])
        number = PageOf(mark, BODY.strong) if parts else Text("–", style=BODY.right)
        flowables.append(Stack([Beside([words, number], (12, 1))]).spaced(6))
    if not pages:
        return flowables
    if not across:
        return [
            *flowables,
            Text("The PDF's bookmarks lead to each rope's page.", style=SMALL._replace(before=8)),
        ]
    lines = [
        Beside([_listed(row), PageOf(mark, FINE)], (36 / across, 1.5), gap=2) for row, mark in pages.items()
    ]
    tall = -(-len(lines) // across)
    columns = [Stack(lines[n : n + tall]) for n in range(0, len(lines), tall)]
    return [
        *flowables,
        Heading("Each rope's page", _SIGNS),
        Stack([Beside(columns, [1] * across, ruled=True)]).spaced(4),
    ]


def _listed(row: BoardRow) -> Text:
    named = Span(f"{VERDICT_SIGNS[row.verdict]} {row.tag}", FINE.strong)
    words = joined(("OVERDUE" * row.overdue, row.position_beside_tag), "  ")
    return Text(named, f"  {words}", style=FINE, most_lines=1)


def _particulars(fleet: Sequence[Ship]) -> list[Flowable]:
    vessels = [ship.vessel for ship in fleet if ship.vessel]
    if len(vessels) != 1:
        return []
    labels = {
        "imo": "IMO number",
        "official_number": "Official number",
        "call_sign": "Call sign",
        "port_of_registry": "Port of registry",
        "owner": "Owner",
    }
    return facts((label, getattr(vessels[0], key)) for key, label in labels.items())
