"""The survey folder: the register, each rope's page and the list of certificates, with bookmarks."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from reportlab.platypus import Flowable

from ropeinspect.logbook.entries.models import Attachment
from ropeinspect.logbook.records import RopeRecord
from ropeinspect.operations.round import in_walking_order
from ropeinspect.report.common.wording import NOT_STATED, joined
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Bookmark, Part, write_parts
from ropeinspect.report.page.layout import title_block
from ropeinspect.report.page.styles import CELL, FINE, FOOT
from ropeinspect.report.page.table import Column, Row, Table
from ropeinspect.report.page.text import Text
from ropeinspect.report.recommendation.contents import logbook_dossier
from ropeinspect.report.recommendation.front_page import FrontPage
from ropeinspect.report.recommendation.write import furniture_of
from ropeinspect.report.register import register_pages

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook

TITLE = "Survey folder"
_CERTIFICATES = "Certificates"
_COLUMNS = (Column("Rope", 24), Column("Certificate", 20), Column("Stored in the logbook", 56))
_HOW_TO_GET = "A stored file is opened from its rope's history, or saved with 'ropeinspect attachments'."


def write_survey_folder(
    path: Path,
    book: Logbook,
    options: PrintOptions,
    vessel: str | None = None,
) -> list[str]:
    """A page for each rope in service, in walking order. Spares are in the two lists. Returns warnings."""
    register, furniture = register_pages(book, options, vessel)
    parts = [Part([Bookmark(furniture.title), *register], furniture, landscape=True)]
    aboard = in_walking_order(book, [row for row in book.board(vessel) if row.state != "retired"])
    working = [row for row in aboard if row.state == "in service"]
    for n, row in enumerate(working):
        dossier = logbook_dossier(book, row.id, None, options.units)
        marks = [Bookmark("Ropes")] * (n == 0) + [Bookmark(joined((row.tag, row.position)), level=1)]
        parts.append(Part([*marks, FrontPage(dossier, [], alone=True)], furniture_of(dossier)))
    rows = [_certificate_row(book.rope(row.id)) for row in aboard]
    flowables: list[Flowable] = [
        Bookmark(_CERTIFICATES),
        title_block(_CERTIFICATES, furniture.subject),
        *([Table(_COLUMNS, rows)] if rows else []),
        Text(_HOW_TO_GET, style=FINE),
    ]
    parts.append(Part(flowables, furniture._replace(title=_CERTIFICATES, packs=())))
    return write_parts(path, parts, options)


def _certificate_row(record: RopeRecord) -> Row:
    papers = record.case.rope.certificate
    files = [
        text
        for entry in record.attachments
        if isinstance(file := entry.content, Attachment) and file.shows == "certificate"
        for text in (
            Text(
                joined((file.name, file.date, f"entry {entry.short_id}", file.notes)),
                style=FINE,
                most_lines=3,
            ),
            Text(f"SHA-256 {file.sha256}", style=FOOT),
        )
    ]
    return Row(
        [
            [Text(record.row.tag, style=CELL.strong), Text(record.row.position or "", style=FINE)],
            [
                Text((papers and papers.number) or NOT_STATED, style=CELL),
                Text(papers.maker if papers else "", style=FINE),
            ],
            files or Text("No copy is stored.", style=FINE.muted),
        ]
    )
