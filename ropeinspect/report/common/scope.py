"""What the documents of several ropes share: which ropes, under which packs, up to which entry."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from typing import TYPE_CHECKING

from ropeinspect.assessment.result import PackUsed
from ropeinspect.errors import InputError
from ropeinspect.logbook.records import BoardRow, Entry, RopeRecord
from ropeinspect.operations.round import in_walking_order
from ropeinspect.report.common.wording import counted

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
