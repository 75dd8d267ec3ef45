"""Deck sheets: a blank form for each rope, with its stations, its last readings and its own limits.

Items follow, on a sheet for each kind.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from reportlab.platypus import Flowable, PageBreak

from ropeinspect.logbook.records import RopeRecord, StationRecord
from ropeinspect.logbook.work_review import stations_to_offer
from ropeinspect.report.common.queries import open_count
from ropeinspect.report.common.scope import chosen_ropes, editions, latest_reference, vessels_named
from ropeinspect.report.common.wording import figure, joined
from ropeinspect.report.deck_form import ABREAST, DeckForm
from ropeinspect.report.deck_rig import rig_table
from ropeinspect.report.item_sheet import item_sheets
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Furniture, Restamp, write_document
from ropeinspect.report.page.layout import Beside, Stack, labelled, notice_panel, signature
from ropeinspect.report.page.qr import QrCode
from ropeinspect.report.page.styles import BLACK, BODY, CELL, TITLE, WHITE
from ropeinspect.report.page.text import Block, Span, Text
from ropeinspect.report.round_sheet import blank_round
from ropeinspect.units import UnitSystem, say

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook

_TITLE = "Deck sheet"
_BOX_HEIGHTS = range(48, 17, -3)
_QR_SIDE = 62


def write_deck_sheets(
    path: Path, book: Logbook, options: PrintOptions, tags: Sequence[str] = (), vessel: str | None = None
) -> list[str]:
    """For the ropes named, or a round of all that are in service. Returns warnings."""
    records = chosen_ropes(book, tags, vessel, lambda row: row.state == "in service", "in service")
    rows, as_of = [record.row for record in records], f"as of {book.today}"
    subject = joined((vessels_named(rows), as_of))
    seal = book.seal()
    flowables = blank_round(book, records, subject, options.units) if len(rows) > 1 else []
    for record in (each for each in records if not each.row.is_item):
        form = DeckForm.of(record, options.units)
        packs = editions(record.assessment.packs)
        own = Furniture(_TITLE, "", latest_reference(record.history), packs, seal=seal)
        stations = [station for station in record.stations if station.removed is None]
        offered = (each for each in stations_to_offer(book, record, 2) if each.is_new)
        stations += [StationRecord(each.name, each.distance_m, None, ()) for each in offered]
        pages = [stations[n : n + ABREAST] for n in range(0, len(stations), ABREAST)] or [[]]
        rig = _rig(book, form)
        for n, page in enumerate(pages, 1):
            flowables += [PageBreak()] if flowables else []
            part = f"sheet {n} of {len(pages)}" if len(pages) > 1 else ""
            stamp = own._replace(subject=joined((part, as_of, record.row.tag)))
            flowables += [
                Restamp(stamp),
                _OneSheet(form, page, rig if n == len(pages) else None, first=n == 1),
            ]
    for lot, sheet in item_sheets([each for each in records if each.row.is_item], subject, options.units):
        flowables += [PageBreak()] if flowables else []
        flowables += [Restamp(_furniture(lot, subject, seal)), *sheet]
    return write_document(path, flowables, options, _furniture(records, subject, seal))


def _furniture(records: Sequence[RopeRecord], subject: str, seal: str) -> Furniture:
    reference = latest_reference(entry for record in records for entry in record.history)
    packs = editions(pack for record in records for pack in record.assessment.packs)
    return Furniture(_TITLE, subject, reference, packs, seal=seal)


def _rig(book: Logbook, form: DeckForm) -> Callable[[], Flowable] | None:
    """A rig inspection belongs to a position, and a stay or a sling has nothing to run over."""
    record, service = form.record, form.record.case.service
    if record.position_id is None or service.role != "running":
        return None
    wheels, least = book.rig(record.position_id).wheels, form.limits.limits.get("groove_diameter")
    return partial(rig_table, service, wheels, least, form.units)


class _OneSheet(Block):
    """Splits into its parts, with boxes as tall as the page allows."""

    def __init__(
        self,
        form: DeckForm,
        stations: Sequence[StationRecord],
        rig: Callable[[], Flowable] | None,
        *,
        first: bool,
    ) -> None:
        super().__init__()
        self.form, self.stations, self.rig, self.first = form, stations, rig, first

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return aW, aH + 1

    def split(self, aW: float, aH: float) -> list[Flowable]:
        form = self.form
        above = [
            *_head(form.record, form.units),
            *form.warning(),
            form.general(),
            *([form.end_fittings()] if self.first else []),
        ]
        below = [signature("Inspector"), form.key()]
        for height in _BOX_HEIGHTS:
            parts = [
                *above,
                *form.stations(self.stations, height),
                *([self.rig()] if self.rig else []),
                *below,
            ]
            if Stack(parts).wrapOn(self.canv, aW, aH)[1] <= aH:
                return parts
        if self.rig:  # too many sheaves for one side, so they go overleaf
            alone = _OneSheet(form, self.stations, None, first=self.first)
            alone.canv = self.canv
            return [*alone.split(aW, aH), PageBreak(), self.rig()]
        return parts


def _head(record: RopeRecord, units: UnitSystem) -> list[Flowable]:
    row, rope = record.row, record.case.rope
    diameter, lay = rope.baseline_diameter, rope.baseline_lay_length
    pairs = [
        ("Last inspected", record.inspected_in_words),
        ("Stands as", row.standing_words),
        ("Baseline diameter", figure(diameter.value, "diameter", units) if diameter else "not measured"),
        ("Baseline lay", figure(lay.value, "span", units) if lay else "not measured"),
    ]
    words = [
        Text(row.tag, style=TITLE, most_lines=1) if len(row.tag) < 30 else Text(row.tag, style=CELL.strong),
        Text(joined((row.designation, row.position, row.vessel)), style=BODY._replace(after=5), most_lines=2),
        Beside([Stack(labelled(*pair, CELL, 2)) for pair in pairs], gap=8),
    ]
    head: list[Flowable] = [Beside([Stack(words), QrCode(row.tag, _QR_SIDE)], (436, _QR_SIDE), gap=4)]
    if lead := "DO NOT USE. " if row.barred else "RESTRICTED. " * (row.verdict == "restrict"):
        warning = Text(lead, say(row.action, units), style=CELL.strong._replace(grey=WHITE), most_lines=2)
        head.append(Stack([warning], inset=4, shade=BLACK).spaced(2))
    if asked := record.assessment.queries:  # whoever goes to look should know what is in question
        lead_in = Span(f"{open_count(len(asked))}. ", CELL.strong)
        first = Text(lead_in, say(asked[0].text, units), style=CELL, most_lines=2)
        head.append(notice_panel([first], before=3))
    return head
