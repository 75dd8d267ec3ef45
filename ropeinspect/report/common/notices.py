"""What the reader of a recommendation must know about the paper itself before signing it."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from ropeinspect.logbook.entries.models import Answer, Reassessment
from ropeinspect.logbook.records import SHORT_ID, Assessed, RopeRecord
from ropeinspect.report.common.status import retirement
from ropeinspect.report.common.wording import joined, score_text

_MOST_ANSWERS = 3


class Notice(NamedTuple):
    lead: str
    words: str


QUICK_CHECK = Notice(
    "A quick check is no pass.", "It can raise an alarm, but only a thorough inspection passes a rope."
)

SETTLED = Notice(
    "A query held the rope at this inspection, and has been settled.",
    "This page shows the rope as it stands now. The evidence gives the entry as it was kept.",
)


def short_ids(ids: Iterable[str]) -> str:
    return ", ".join(each[:SHORT_ID] for each in ids)


def of_the_rope(record: RopeRecord, today: date) -> Iterator[Notice]:
    if end := retirement(record):
        yield Notice(f"Retired on {end.date}.", joined((end.reason, end.disposal), "; "))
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
            f"This page shows the rope as it stands on {today}.",
            f"That is worse than the entry of {kept.entry.date}, which recorded “{stored.headline}”{score}. "
            "The evidence gives that entry as it was kept.",
        )
    elif row.headline != stored.headline:
        yield Notice(
            "This is the entry as it was kept.",
            f"On {today}, with all its entries, the rope stands as “{row.headline}”.",
        )
    if (kept.vessel, kept.position) != (row.vessel, row.position) and row.state != "retired":
        place = joined((row.position or ("in store" if row.state == "spare" else ""), row.vessel), ", ")
        yield Notice(
            "Moved since the entry.",
            f"Now: {place}. A permissible load holds only for the rig that it was worked out for.",
        )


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
            "The rope was not inspected again.",
        )
    if entry.corrects:
        by = f", by {entry.by}" if entry.by else ""
        yield Notice(f"Corrects entry {short_ids(entry.corrects)}{by}:", entry.reason)
