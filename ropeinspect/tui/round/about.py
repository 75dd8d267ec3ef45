"""What the round says above its list, and of the rope or item under the cursor."""

from collections.abc import Mapping, Sequence
from datetime import date

from textual.content import Content

from ropeinspect.assessment.result import Assessment
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.outfit_records import Month
from ropeinspect.logbook.records import BoardRow, RopeRecord
from ropeinspect.model.inspection import Inspection
from ropeinspect.operations import round as rounds
from ropeinspect.operations.round import Gauging, Marks, Signing, Stop
from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.item_text import checklist_in_brief
from ropeinspect.tui.round.marks import DIAMETER, Marked
from ropeinspect.tui.text import ERROR, GOOD, KEY, MUTED, WARNING, gear_counted, joined, line, text
from ropeinspect.tui.verdicts import standing
from ropeinspect.units import say, show

_MOST_MONTHS = 3


def due_words(stop: Stop) -> str:
    """An item is not measured as a wire is: it is checked against its list."""
    return ", ".join("check" if task == "measure" and stop.row.is_item else task for task in stop.tasks)


def awaits_examination(row: BoardRow, today: date) -> bool:
    """Say whether this item's examination by a competent person is due, or soon will be."""
    due = (each for each in row.own_due if each.task == "statutory-examination")
    return row.is_item and any(each.urgency(today) != "later" for each in due)


def _months(months: Sequence[date]) -> str:
    latest = [f"{each:%B %Y}" for each in months[-_MOST_MONTHS:]]
    return ", ".join(latest) + f" and {len(months) - len(latest)} before" * (len(months) > len(latest))


def headlines(book: Logbook, stops: Sequence[Stop], missed: Mapping[str, Sequence[Month]]) -> list[Block]:
    """Return a line for each lay-up, and one for the months that were missed."""
    blocks = [
        para(f"{vessel} has been laid up since {since}, so the routine is suspended.", WARNING)
        for vessel in sorted({each.row.vessel for each in stops if each.row.vessel})
        if (since := book.routine(vessel).laid_up_since)
    ]
    if rows := [each.row for each in stops if each.row.id in missed]:
        months = sorted({month.first for row in rows for month in missed[row.id]})
        blocks.append(para(f"Missed: {_months(months)}, on {gear_counted(rows)}.", ERROR))
    return blocks


def missed_words(months: Sequence[Month]) -> Content:
    if not months:
        return Content()
    tasks = ", ".join(dict.fromkeys(task for month in months for task in month.missed))
    return text(f"Missed in {_months([each.first for each in months])}: {tasks}.", ERROR)


def colour_words(book: Logbook, stop: Stop) -> str:
    if "paint" not in stop.tasks:
        return ""
    return f"Paint it {rounds.colour_in_date(book, stop.row, book.today)}."


def needs_readings(record: RopeRecord) -> bool:
    """Say whether its thorough inspection takes more than a word that it is sound."""
    return not record.row.is_item or bool(rounds.why_the_full_form(record))


def prompt(record: RopeRecord, marked: Marked, places: Sequence[Gauging]) -> Content:
    """Return what is to be measured or checked."""
    if why := rounds.why_the_full_form(record):
        return text(f"{why} Press i.", WARNING)
    return _checklist_prompt(record) if record.row.is_item else _diameter_prompt(record, marked, places)


def _checklist_prompt(record: RopeRecord) -> Content:
    assert record.case.rope.item
    return text("Check for: ", "bold") + text(f"{checklist_in_brief(record.case.rope.item)}.")


def _diameter_prompt(record: RopeRecord, marked: Marked, places: Sequence[Gauging]) -> Content:
    turn = len(marked.diameters) % len(places)
    place = places[turn]
    where = f" at {place.name} ({turn + 1} of {len(places)})" * (len(places) > 1 or place.name != "station 1")
    last = place.last and place.last.mean_diameter_mm
    limit = record.limits.limits.get("diameter")
    hints = (
        place.offered and f"{say(place.offered, marked.units)} Enter skips it",
        last and f"last {show(last, 'diameter', marked.units)}",
        limit and say(limit.text, marked.units),
    )
    asked = line(f"Diameter in {DIAMETER.unit(marked.units)}{where}: ", "bold")
    return joined(asked, text("; ".join(each for each in hints if isinstance(each, str) and each), MUTED))


def done(marked: Marked, typing: str | None) -> Content:
    """Return its marks. `typing` is a reading that is not yet entered."""
    readings = [*(each or "-" for each in marked.diameters), *([] if typing is None else [f"{typing}_"])]
    seen = "√ sound" * marked.sound if not readings else "; ".join(readings[-2:])
    first = text("see form", WARNING) if marked.found else text(seen, GOOD if typing is None else KEY)
    also = (text("greased" * marked.greased, GOOD), text("painted" * marked.painted, GOOD))
    return joined(first, *also, by=", ")


def old_marks(marked: Sequence[BoardRow], stopped: Sequence[str]) -> list[Block]:
    """Say what a draft holds. `stopped` are the tags that it would take out of use."""
    found = f"It says that {', '.join(stopped)} must not be used." * bool(stopped)
    return [para(f"It has marks for {gear_counted(marked)}."), para(found, f"bold {ERROR}")]


def when_marked_sound(book: Logbook, row: BoardRow, signing: Signing) -> Assessment | None:
    """Return how an item would stand; None where the mark is only a quick check, which changes nothing."""
    if not rounds.goes_through_its_checklist(book, row, signing):
        return None
    inspection = next(rounds.drafts_for(book, row, Marks(sound=True), signing)).content
    assert isinstance(inspection, Inspection)
    return book.preview(inspection, row.id)


def stands_as(row: BoardRow, after: Assessment | None) -> Content:
    """`after` is how its readings would leave it."""
    if after is None:
        return standing(row._replace(overdue=False, incomplete=False))
    if after.quarantined and after.verdict != "retire":
        return text("→quarantined", "bold $retire")
    return text(f"→{after.verdict}", f"bold ${after.verdict}")


def if_stopped(tag: str, after: Assessment) -> str:
    """Return what to say when a reading leaves a rope out of use."""
    if after.verdict == "retire":
        return f"{tag} is to be retired. Take it out of use now."
    if after.held:
        return f"A query holds {tag}. Check the reading, and keep the rope out of use."
    return f"{tag} is still not to be used: a reading lifts no quarantine." * after.quarantined
