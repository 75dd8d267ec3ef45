"""Tags to cut out and tie to ropes. The QR code holds the rope's tag and nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from reportlab.platypus import Flowable

from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.query import QUERY
from ropeinspect.assessment.summary import why
from ropeinspect.logbook.records import RopeRecord, installed_as_given
from ropeinspect.report.common.gear_cells import description
from ropeinspect.report.common.scope import chosen_ropes, editions, latest_reference, vessels_named
from ropeinspect.report.common.status import retirement
from ropeinspect.report.common.wording import capital, figure, joined, safe_load
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Furniture, write_document
from ropeinspect.report.page.layout import Beside, Stack, WritingLine
from ropeinspect.report.page.qr import QrCode
from ropeinspect.report.page.styles import BLACK, BODY, CELL, FIGURE, FINE, FOOT, HAIRLINE, LINE, WHITE, Style
from ropeinspect.report.page.text import Block, Text
from ropeinspect.units import UnitSystem, say

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook

_HEIGHT, _GAP, _INSET = 155.0, 8.0, 8.0
_EYE_ROOM, _EYE_RADIUS = 26.0, 6.0
_QR_SIDE = 84.0
_NAME_SIZES = (20, 17, 14, 11, 9, 7)


def write_tags(
    path: Path,
    book: Logbook,
    options: PrintOptions,
    tags: Sequence[str] = (),
    do_not_use: bool = False,
    vessel: str | None = None,
) -> list[str]:
    """For the ropes named, or all that are aboard. Returns warnings.

    A rope that is held, quarantined, retired or to be retired always gets the do-not-use tag.
    `do_not_use` gives it to any rope named; with none named, it prints only those tags.
    """
    if do_not_use:
        records = chosen_ropes(
            book, tags, vessel, lambda r: r.state != "retired" and r.barred, "to be retired or quarantined"
        )
    else:
        records = chosen_ropes(book, tags, vessel, lambda row: row.state != "retired", "aboard")
    cards = [
        _do_not_use(record, book.today, options.units)
        if do_not_use or record.row.barred
        else _identity(record, options.units)
        for record in records
    ]
    rows = [
        Stack([Beside(cards[n : n + 2], (1, 1), gap=_GAP)]).spaced(0, _GAP) for n in range(0, len(cards), 2)
    ]
    reference = latest_reference(entry for record in records for entry in record.history)
    packs = editions(pack for record in records for pack in record.assessment.packs)
    title = "Tags" if any(record.row.is_item for record in records) else "Rope tags"
    subject = vessels_named(record.row for record in records)
    return write_document(path, rows, options, Furniture(title, subject, reference, packs, seal=book.seal()))


class _Card(Block):
    """A line to cut along, an eye to punch, and the words beside it."""

    def __init__(self, top: Flowable, bottom: Flowable, *, hatched: bool = False) -> None:
        super().__init__()
        self.top, self.bottom, self.hatched = top, bottom, hatched

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self.width, self.height = aW, _HEIGHT
        return aW, _HEIGHT

    def draw(self) -> None:
        sheet, left = self.canv, _EYE_ROOM + _INSET
        height = self.top.wrapOn(sheet, self.width - left - _INSET, _HEIGHT)[1]
        self.top.drawOn(sheet, left, _HEIGHT - _INSET - height)
        self.bottom.wrapOn(sheet, self.width - left - _INSET, _HEIGHT)
        self.bottom.drawOn(sheet, left, _INSET - 3)
        if self.hatched:
            self._hatch()
        sheet.setLineWidth(HAIRLINE)
        sheet.line(_EYE_ROOM, 0, _EYE_ROOM, _HEIGHT)
        sheet.setLineWidth(LINE)
        sheet.setFillGray(WHITE)
        sheet.circle(_EYE_ROOM / 2, _HEIGHT / 2, _EYE_RADIUS, fill=1)
        sheet.rect(0, 0, self.width, _HEIGHT)

    def _hatch(self) -> None:
        sheet = self.canv
        sheet.saveState()
        strip = sheet.beginPath()
        strip.rect(0, 0, _EYE_ROOM, _HEIGHT)
        sheet.clipPath(strip, stroke=0)
        sheet.setLineWidth(6)
        sheet.lines([(-5, y, _EYE_ROOM + 5, y + _EYE_ROOM + 10) for y in range(-40, int(_HEIGHT), 17)])
        sheet.restoreState()


class _Name(Block):
    """A tag, as large as fits the space."""

    def __init__(self, words: str, height: float) -> None:
        super().__init__()
        self.words, self.height = words, height

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        for size in _NAME_SIZES:
            style = Style(size, 1.15 * size, bold=True)
            self._text = Text(self.words, style=style, most_lines=max(int(self.height // style.leading), 1))
            tall = self._text.wrapOn(self.canv, aW, aH)[1]
            if tall <= self.height and not self._text.was_cut:
                break
        return aW, self.height

    def draw(self) -> None:
        self._text.drawOn(self.canv, 0, (self.height - self._text.height) / 2)


def _identity(record: RopeRecord, units: UnitSystem) -> Flowable:
    """It carries no verdict and no permissible load: those change, and a tag stays on the rope."""
    row, rope = record.row, record.case.rope
    strength = rope.breaking_strength.value if rope.breaking_strength else None
    pairs = [
        ("Certificate", rope.certificate.number if rope.certificate else ""),
        ("Installed", installed_as_given(rope, record.history)),
        ("Break force" if row.is_item else "Strength, new", figure(strength, "force", units)),
    ]
    known = [Text(f"{label}: {value}", style=FINE, most_lines=1) for label, value in pairs if value]
    place = Text(
        joined((row.position, row.vessel), "\n"),
        style=CELL._replace(after=4),
        most_lines=2 if row.is_item else 3,
    )
    if row.is_item and rope.rating:  # unlike a wire's load, it holds wherever the item is used
        known.insert(0, Text(f"SWL {safe_load(rope.rating, units)}", style=FIGURE, most_lines=1))
    named = Text(description(rope), style=BODY._replace(size=9.5, leading=12), most_lines=2)
    top = Stack([_Name(row.tag, 26), named])
    words = "The logbook says whether it may be used" + ("." if row.is_item else ", and at what load.")
    note = Text(words, style=FOOT._replace(before=3))
    return _Card(top, _with_code([place, *known, note], record))


def _do_not_use(record: RopeRecord, today: date, units: UnitSystem) -> Flowable:
    row = record.row
    banner = Text("DO NOT USE", style=Style(22, 25, bold=True, grey=WHITE, align="centre", tracking=1))
    top = Stack([Stack([banner], inset=4, shade=BLACK).spaced(0, 3), _Name(row.tag, 20)])
    nominal = record.case.rope.described.diameter
    size = figure(nominal.value, "size", units) if nominal else description(record.case.rope)
    which = Text(
        joined((size, row.position or "no position" * (not row.is_item))),
        style=CELL.strong._replace(after=2),
        most_lines=2,
    )
    reason = Text(_reason(record, today, units), style=FINE, most_lines=4)
    signing = Beside([WritingLine("Tagged by", room=17), WritingLine("Date", room=17)], (3, 2), gap=6)
    return _Card(top, _with_code([which, reason, signing], record), hatched=True)


def _with_code(words: Sequence[Flowable], record: RopeRecord) -> Flowable:
    return Beside([Stack(words), QrCode(record.row.tag, _QR_SIDE)], (119, _QR_SIDE), gap=2, middle=True)


def _reason(record: RopeRecord, today: date, units: UnitSystem) -> str:
    if end := retirement(record):
        return f"Retired on {end.date}: {end.reason}"
    if record.row.verdict != "retire":
        held = (each for each in record.assessment.reasons if each.fact in ("quarantine", QUERY))
        said = [say(each.message, units) for each in held if each.status == "unknown"]
        return joined(said, "\n") or "Held out of use."
    titles = dict.fromkeys(
        finding.title if finding.measure or finding.fact not in FACTS else finding.value_text
        for finding in why(record.assessment)
    )
    return f"To be retired, as of {today}:\n" + "\n".join(f"• {capital(title)}" for title in titles)
