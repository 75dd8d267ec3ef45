"""The logbook extract: every entry of a rope, a position or a period, with its corrections."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from ropeinspect.assessment.result import PackUsed
from ropeinspect.errors import InputError
from ropeinspect.logbook.records import BoardRow, Entry
from ropeinspect.report.common.entry_table import entry_table
from ropeinspect.report.common.scope import editions, gap_notices, latest_reference, vessels_named
from ropeinspect.report.common.wording import capital, caveats, counted, joined, noun_for
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Furniture, write_document
from ropeinspect.report.page.layout import Stack, section, signature, title_block
from ropeinspect.report.page.styles import CELL, FOOT
from ropeinspect.report.page.text import Span, Text

if TYPE_CHECKING:
    from ropeinspect.logbook.book import Logbook

TITLE = "Logbook extract"
_HOW_TO_READ = (
    "Entries are never changed. One that was corrected or withdrawn stays, shaded, and names the entry that "
    "supersedes it. A verdict is the one kept with its entry; how the gear stands now is under its tag."
)


def write_extract(
    path: Path,
    book: Logbook,
    options: PrintOptions,
    tag: str | None = None,
    position: str | None = None,
    since: date | None = None,
    until: date | None = None,
    vessel: str | None = None,
) -> list[str]:
    """Whatever is given narrows it; with nothing, it is the whole logbook. Returns warnings."""
    if since and until and until < since:
        raise InputError(f"the period ends ({until}) before it starts ({since}). Swap the dates.")
    entries = list(book.entries(rope=tag, vessel=vessel, position=position, since=since, until=until))
    if not entries:
        raise InputError("no entry matches. Widen the period, or check the rope and the position.")
    subjects = {entry.subject for entry in entries}
    ropes = {row.id: row for row in book.board() if row.id in subjects}
    period = joined((since and f"from {since}", until and f"until {until}"), " ") or "all dates"
    rope = ", ".join(f"{noun_for(row.kind)} {row.tag}" for row in ropes.values()) if tag else ""
    subject = joined((vessel or vessels_named(ropes.values()), position, rope, period))
    superseded = sum(bool(entry.superseded_by) for entry in entries)
    count = f"{counted(len(entries), 'entry', 'entries')}, {superseded or 'none'} superseded. "
    headlines, packs = _judged(book, entries)
    flowables = [title_block(TITLE, subject), Text(Span(count, CELL.strong), _HOW_TO_READ, style=CELL)]
    flowables += gap_notices(book.gaps())
    if others := [entry for entry in entries if entry.subject not in ropes]:
        table = entry_table(others, headlines, options.units, in_full=True)
        flowables += section("Vessels, appliances, positions and packs", [table])
    for key, group in groupby(entries, lambda entry: entry.subject):
        if row := ropes.get(key):
            table = entry_table(list(group), headlines, options.units, in_full=True)
            flowables += section(
                f"{capital(noun_for(row.kind))} {row.tag}", [table], lead=_about(row, book.today)
            )
    attest = Text("This extract agrees with the logbook.", style=CELL)
    signing = Stack([signature("Master")]).spaced(0, 7)
    flowables.append(Stack([attest, signing, Text(caveats(packs), style=FOOT, most_lines=12)]).spaced(14))
    furniture = Furniture(TITLE, subject, latest_reference(entries), packs, titled=True, seal=book.seal())
    return write_document(path, flowables, options, furniture)


def _about(row: BoardRow, today: date) -> Text:
    about = joined(
        (row.designation, row.vessel, row.position or ("in store" if row.state == "spare" else ""))
    )
    standing = Span(f"On {today}: {row.standing_words}.", CELL.strong)
    return Text(f"{about}. ", standing, style=CELL._replace(before=2))


def _judged(book: Logbook, entries: Sequence[Entry]) -> tuple[dict[str, str], list[PackUsed]]:
    """Each verdict's headline by entry id, and the editions under which they were reached."""
    headlines: dict[str, str] = {}
    packs: set[PackUsed] = set()
    for rope, judged in groupby((entry for entry in entries if entry.verdict), lambda entry: entry.subject):
        standing = {each.entry.id: each for each in book.rope(rope).inspections}
        for entry in judged:
            assessment = (standing.get(entry.id) or book.assessed(entry.id)).assessment
            headlines[entry.id] = assessment.headline
            packs.update(assessment.packs)
    return headlines, editions(packs)
