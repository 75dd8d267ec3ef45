"""What the documents of several ropes share: which ropes, under which packs, up to which entry."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from typing import TYPE_CHECKING, NamedTuple, cast

from reportlab.platypus import Flowable

from ropeinspect.assessment.result import PackUsed
from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Vessel
from ropeinspect.logbook.records import BoardRow, Entry, RopeRecord
from ropeinspect.operations.round import in_walking_order
from ropeinspect.report.common.wording import counted, joined
from ropeinspect.report.page.document import Furniture
from ropeinspect.report.page.layout import notice_panel
from ropeinspect.report.page.styles import CELL
from ropeinspect.report.page.text import Text

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook


def chosen_ropes(
    book: Logbook, tags: Sequence[str], vessel: str | None, wanted: Callable[[BoardRow], bool], what: str
) -> list[RopeRecord]:
    """Those named, in that order; or else all that are `wanted`, in walking order."""
    if not tags:
        tags = [row.id for row in in_walking_order(book, list(filter(wanted, book.board(vessel))))]
    if not tags:
        raise InputError(f"there is no rope {what}. Name a rope by its tag, or add one first.")
    return list({record.row.id: record for record in map(book.rope, tags)}.values())


class Ship(NamedTuple):
    """A vessel with its gear in walking order. Gear that is on no vessel comes under None."""

    vessel: Vessel | None
    rows: list[BoardRow]

    @property
    def name(self) -> str:
        return self.vessel.name if self.vessel else ""

    @property
    def heading(self) -> str:
        imo = self.vessel.imo.removeprefix("IMO").strip() if self.vessel else ""
        return joined((self.name, imo and f"IMO {imo}"))


def ships(book: Logbook, vessel: str | None) -> list[Ship]:
    """Return the vessel that is named, or else every one. A ship's own papers are printed ship by ship."""
    rows = in_walking_order(book, book.board(vessel))
    vessels = [cast(Vessel, book.vessel_entry(vessel).content)] if vessel else book.vessels()
    aboard: dict[str | None, list[BoardRow]] = {}
    for row in rows:
        aboard.setdefault(row.vessel, []).append(row)
    found = [Ship(each, aboard.get(each.name, [])) for each in vessels]
    return [*found, Ship(None, aboard[None])] if None in aboard else found


def places_of(rows: Iterable[BoardRow]) -> dict[str, str]:
    """Return each one's position by its ref, for readers who do not know the tags."""
    return {row.ref: row.position_beside_tag for row in rows}


def spares_of(book: Logbook, ship: Ship, records: Sequence[RopeRecord]) -> list[RopeRecord]:
    """Return the spares among these, and any that would replace one. A spare wire has no work of its own."""
    in_store = [row for row in ship.rows if row.state == "spare"]
    wanted = {each.row.id for each in records}
    if any(row.id not in wanted for row in in_store):
        wanted |= {row.id for each in records if each.row.state != "spare" for row in book.spares_for(each)}
    return [book.rope(row.id) for row in in_store if row.id in wanted]


def gap_notices(gaps: Iterable[str]) -> list[Flowable]:
    """Entries that have not arrived from another copy may be what a paper shows as missing."""
    return [notice_panel([Text(gap, style=CELL.strong)]) for gap in gaps]


def furniture_for(book: Logbook, title: str, subject: str, packs: Iterable[PackUsed] = ()) -> Furniture:
    reference = f"As the logbook stood on {book.today}"
    return Furniture(title, subject, reference, editions(packs), titled=True, seal=book.seal())


def editions(packs: Iterable[PackUsed]) -> list[PackUsed]:
    """Each edition of each pack, once."""
    return sorted({(pack.id, pack.edition): pack for pack in sorted(packs)}.values())


def latest(entries: Iterable[Entry]) -> Entry:
    """Of those recorded in one second, the last by date and then as listed."""
    return max(reversed(list(entries)), key=lambda entry: (entry.recorded, entry.date or date.min))


def entry_reference(entry: Entry, what: str = "Entry") -> str:
    return f"{what} {entry.id}, hash {entry.hash}"


def latest_reference(entries: Iterable[Entry]) -> str:
    return entry_reference(latest(entries), "Latest entry")


def vessels_named(rows: Iterable[BoardRow]) -> str:
    names = sorted({row.vessel for row in rows if row.vessel})
    return ", ".join(names) if len(names) <= 2 else counted(len(names), "vessel")
