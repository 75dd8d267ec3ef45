"""The certificates in a survey folder: a list that shows which are missing, and then the copies."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from reportlab.platypus import Flowable

from ropeinspect.errors import InputError, quoted
from ropeinspect.logbook.entries.models import Attachment
from ropeinspect.logbook.entries.outfit import OfAnAppliance
from ropeinspect.logbook.outfit_records import ApplianceRecord
from ropeinspect.logbook.records import BoardRow, Entry, RopeBrief
from ropeinspect.report.common.gear_cells import certificate_number, description, standing
from ropeinspect.report.common.wording import NOT_STATED, in_runs, joined
from ropeinspect.report.page.copies import Copy, PageCopy, PictureCopy
from ropeinspect.report.page.document import Bookmark, Furniture, Part
from ropeinspect.report.page.layout import Stack, title_block
from ropeinspect.report.page.styles import CELL, FINE, FOOT
from ropeinspect.report.page.table import Column, Row, Table
from ropeinspect.report.page.text import Span, Text
from ropeinspect.report.recommendation.photos import printable_pages

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook

TITLE = "Certificates"
MOST_PAGES = 20
"""Of one file, so that a manual which was attached as a certificate does not fill the folder."""
_LONGEST_SIDE = 2200
"""Pixels: over 200 to the inch on a whole page."""
_COLUMNS = (Column("Gear", 27), Column("Certificate", 20), Column("Stored in the logbook", 53))
_HOW_TO_GET = "A stored file is opened from its gear's history, or saved with 'ropeinspect attachments'."


class _Holder(NamedTuple):
    """A rope, an item or an appliance."""

    name: str
    about: str
    numbers: str
    maker: str
    files: tuple[tuple[Entry, Attachment], ...]


@dataclass
class _File:
    """A lot's one certificate is printed once, however many items it is attached to."""

    name: str
    holders: list[str] = field(default_factory=list)
    pages: Sequence[Copy] = ()
    number: int = 0
    fault: str = ""
    """Why it, or some of it, is not printed."""


class Certificates(NamedTuple):
    listing: Part
    copies: list[Part]
    summary: str
    warnings: list[str]


def certificates(
    book: Logbook, rows: Sequence[BoardRow], appliances: Sequence[ApplianceRecord], furniture: Furniture
) -> Certificates:
    holders = [*map(_of_an_appliance, appliances), *map(_of_gear, book.briefs(rows))]
    files = _read(book, holders)
    summary = _summary(holders, files)
    table = Table(_COLUMNS, _rows(holders, files))
    listing = [
        title_block(TITLE, furniture.subject),
        Text(summary, style=CELL._replace(after=4)),
        *([table] if holders else []),
        Text(_HOW_TO_GET, style=FINE),
    ]
    furniture = furniture._replace(title=TITLE, packs=())
    copies = [part for file in files.values() for part in _copies(file, furniture._replace(titled=False))]
    warnings = [
        f"The certificate {quoted(file.name)} of {in_runs(file.holders)} {file.fault}"
        for file in files.values()
        if file.fault
    ]
    return Certificates(Part(listing, furniture), copies, summary, warnings)


def _attached(history: Sequence[Entry]) -> tuple[tuple[Entry, Attachment], ...]:
    return tuple(
        (entry, entry.content)
        for entry in history
        if entry.stands and isinstance(entry.content, Attachment) and entry.content.shows == "certificate"
    )


def _of_gear(record: RopeBrief) -> _Holder:
    row, rope = record.row, record.case.rope
    about = joined(
        (description(rope) if row.is_item else "", row.position or "in store" * (row.state == "spare"))
    )
    maker = rope.certificate.maker if rope.certificate else ""
    return _Holder(row.tag, about, certificate_number(rope), maker, _attached(record.history))


def _of_an_appliance(record: ApplianceRecord) -> _Holder:
    numbers = in_runs(
        each.certificate for each in standing(record.history, OfAnAppliance) if each.certificate
    )
    return _Holder(record.name, "Appliance", numbers, "", _attached(record.history))


def _read(book: Logbook, holders: Sequence[_Holder]) -> dict[str, _File]:
    """Return each file by its digest. Those that can be printed are numbered in turn."""
    files: dict[str, _File] = {}
    for holder in holders:
        for entry, attached in holder.files:
            if attached.sha256 not in files:
                files[attached.sha256] = _opened(book, entry, attached.name)
            files[attached.sha256].holders.append(holder.name)
    for number, file in enumerate((each for each in files.values() if each.pages), 1):
        file.number = number
    return files


def _opened(book: Logbook, entry: Entry, name: str) -> _File:
    try:
        data = book.attachment(entry.id)
    except InputError as error:
        return _File(name, fault=f"cannot be shown: it {error.problems[0].message}")
    try:
        pages, count = _pages(data)
    except InputError as error:
        return _File(name, fault=f"cannot be shown: {error}")
    cut = f"has {count:,} pages, of which only the first {len(pages)} are shown."
    return _File(name, pages=pages, fault=cut if count > len(pages) else "")


def _pages(data: bytes) -> tuple[Sequence[Copy], int]:
    if b"%PDF-" in data[:1024]:
        from ropeinspect.report.page.pasting import pages_of

        pages, count = pages_of(data, MOST_PAGES)
        return [PageCopy(each) for each in pages], count
    pictures, count = printable_pages(data, _LONGEST_SIDE, MOST_PAGES)
    if not pictures:
        raise InputError("it is no PDF or picture that can be read. Attach it as PDF, JPEG or PNG.")
    return [PictureCopy(each) for each in pictures], count


def _summary(holders: Sequence[_Holder], files: dict[str, _File]) -> str:
    shown = sum(bool(each.pages) for each in files.values())
    no_copy = [each for each in holders if not each.files]
    unnumbered = sum(not each.numbers for each in no_copy)
    said = (
        f"Copies printed: {shown:,}.",
        len(files) > shown and f"Stored, but cannot be shown: {len(files) - shown:,}.",
        no_copy and f"Gear with no copy: {len(no_copy):,} of {len(holders):,}",
    )
    return joined(said, " ") + (
        f", of which {unnumbered:,} with no number either." if unnumbered else "." * bool(no_copy)
    )


def _rows(holders: Sequence[_Holder], files: dict[str, _File]) -> list[Row]:
    """Gear that is alike in all but its mark shares a row."""
    alike: dict[tuple[object, ...], list[_Holder]] = {}
    for each in holders:
        digests = tuple(attached.sha256 for _, attached in each.files)
        alike.setdefault((each.about, each.numbers, each.maker, digests), []).append(each)
    rows = []
    for lot in alike.values():
        first = lot[0]
        stored = [
            text
            for entry, attached in first.files
            for text in _stored(entry, attached, files[attached.sha256])
        ]
        cells = [
            [Text(in_runs(each.name for each in lot), style=CELL.strong), Text(first.about, style=FINE)],
            [Text(first.numbers or NOT_STATED, style=CELL), Text(first.maker, style=FINE)],
            stored or [Text("No copy is stored.", style=FINE)],
        ]
        rows.append(Row(cells, shaded=not (first.numbers or stored)))
    return rows


def _stored(entry: Entry, attached: Attachment, file: _File) -> Iterator[Text]:
    about = joined((attached.name, attached.date, f"entry {entry.short_id}", attached.notes))
    yield Text(
        Span(f"Copy {file.number}: " if file.pages else "", FINE.strong), about, style=FINE, most_lines=3
    )
    if file.fault:
        yield Text(f"This file {file.fault}", style=FINE.strong)
    yield Text(f"SHA-256 {attached.sha256}", style=FOOT)


def _copies(file: _File, furniture: Furniture) -> Iterator[Part]:
    title = f"Copy {file.number}: {in_runs(file.holders)}"
    for n, page in enumerate(file.pages, 1):
        which = f"page {n} of {len(file.pages)}" if file.pages[1:] else ""
        heading = [
            Text(title, style=CELL.strong, most_lines=2),
            Text(joined((file.name, which)), style=FINE, most_lines=1),
        ]
        marks: list[Flowable] = [Bookmark(title, level=1)] if n == 1 else []
        yield Part([*marks, Stack(heading).spaced(0, 4), page], furniture, page.is_landscape)
