"""What the reader of a recommendation must know about the paper itself before signing it."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from ropeinspect.logbook.entries.models import Answer, Reassessment
from ropeinspect.logbook.records import SHORT_ID, Assessed, RopeRecord
from ropeinspect.report.common.status import retirement, why_retired
from ropeinspect.report.common.wording import joined, noun_for, score_text
from ropeinspect.verdicts import WIRE_ROPE

_MOST_ANSWERS = 3


class Notice(NamedTuple):
    lead: str
    words: str


def of_a_quick_check(kind: str) -> Notice:
    words = f"It can raise an alarm, but only a thorough inspection passes a {noun_for(kind)}."
    return Notice("A quick check is no pass.", words)


def of_a_settled_hold(kind: str) -> Notice:
    noun = noun_for(kind)
    return Notice(
        f"A query held the {noun} at this inspection, and has been settled.",
        f"This page shows the {noun} as it stands now.{_where_kept(kind, 'the')}",
    )


def _where_kept(kind: str, which: str) -> str:
    """An item's recommendation has no evidence overleaf."""
    return f" The evidence gives {which} entry as it was kept." if kind == WIRE_ROPE else ""


def short_ids(ids: Iterable[str]) -> str:
    return ", ".join(each[:SHORT_ID] for each in ids)


def of_the_rope(record: RopeRecord, today: date) -> Iterator[Notice]:
    if end := retirement(record):
        yield Notice(f"Retired on {end.date}.", why_retired(end))
    if late := [due for due in record.row.due if due.urgency(today) == "overdue"]:
        tasks = (f"{due.title}, {'no record' if due.unrecorded else f'due {due.on}'}" for due in late)
        yield Notice(f"Overdue on {today}:", "; ".join(tasks) + ".")


def of_the_answers(record: RopeRecord) -> Iterator[Notice]:
    """The latest answers since its last thorough inspection, so that a remark is read with its answer."""
    since = record.row.last_inspection or date.min
    said = (
        Notice(f"Query answered on {entry.signed}:", answer.reason)
        for entry in reversed(record.history)
        if entry.stands and isinstance(answer := entry.content, Answer) and answer.date >= since
    )
    yield from list(dict.fromkeys(said))[:_MOST_ANSWERS]


def of_the_change(kept: Assessed, record: RopeRecord, today: date, *, worse: bool) -> Iterator[Notice]:
    stored, row = kept.assessment, record.row
    if worse:
        score = "" if stored.score is None else f", score {score_text(stored.score)}"
        yield Notice(
            f"This page shows the {noun_for(row.kind)} as it stands on {today}.",
            f"That is worse than the entry of {kept.entry.date}, which recorded “{stored.headline}”{score}."
            + _where_kept(row.kind, "that"),
        )
    elif row.headline != stored.headline:
        yield Notice(
            "This is the entry as it was kept.",
            f"On {today}, with all its entries, the {noun_for(row.kind)} stands as “{row.headline}”.",
        )
    if (kept.vessel, kept.position) != (row.vessel, row.position) and row.state != "retired":
        place = joined((row.position or ("in store" if row.state == "spare" else ""), row.vessel), ", ")
        load = "" if row.is_item else " A permissible load holds only for the rig that it was worked out for."
        yield Notice("Moved since the entry.", f"Now: {place}.{load}")


def of_the_entry(kept: Assessed, record: RopeRecord) -> Iterator[Notice]:
    entry, last = kept.entry, record.last_thorough
    original = entry.content.entry if isinstance(entry.content, Reassessment) else entry.id
    if entry.superseded_by:
        later = short_ids(entry.superseded_by)
        yield Notice(
            "Superseded.", f"This entry was corrected or withdrawn by entry {later}. Do not act on it."
        )
    elif last and last.entry.id != original and entry.kind != "quick":
        latest = f"entry {last.entry.short_id} of {last.entry.date}"
        yield Notice("Not the latest.", f"The last thorough inspection is {latest}.")
    if original != entry.id:
        yield Notice(
            "Reassessment.",
            f"The readings of entry {original[:SHORT_ID]} were judged again under the rules of {entry.date}. "
            f"The {noun_for(record.row.kind)} was not inspected again.",
        )
    if entry.corrects:
        by = f", by {entry.by}" if entry.by else ""
        yield Notice(f"Corrects entry {short_ids(entry.corrects)}{by}:", entry.reason)
