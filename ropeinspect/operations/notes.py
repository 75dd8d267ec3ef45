"""The quarantine that an entry's own words call for, where its readings do not show what they say."""

from ropeinspect.logbook.entries.models import Content, Earlier, Memo, Quarantine
from ropeinspect.logbook.records import Draft
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.remarks import NOTHING_RECORDED, Recorded, grade_of, read_remark, recorded_by

_LONGEST_REASON = 160


def with_quarantine(draft: Draft) -> list[Draft]:
    called_for = quarantine_for(draft.content)
    return [draft, draft._replace(content=called_for)] if called_for else [draft]


def quarantine_for(content: Content) -> Quarantine | None:
    if not isinstance(content, Memo | Earlier | Inspection):
        return None
    condition = content.condition if isinstance(content, Earlier) else ""
    reason = reason_to_quarantine(condition, content.notes, recorded_by(content))
    return Quarantine(date=content.date, reason=reason) if reason else None


def reason_to_quarantine(condition: str, remark: str, recorded: Recorded = NOTHING_RECORDED) -> str:
    """Return the reason, or "" if there is none."""
    read = read_remark(remark, recorded)
    named = read.words if read.outcome == "holds" else ()
    if not named and grade_of(condition) != "poor":
        return ""
    return shortened("; ".join(filter(None, (condition, remark))), ", ".join(named) or condition)


def shortened(words: str, gist: str = "") -> str:
    """Return the words as a quarantine's reason. If they must be cut short, their gist goes first."""
    said = " ".join(words.split())
    if len(said) <= _LONGEST_REASON:
        return said
    return ": ".join(filter(None, (gist[:60], said)))[:_LONGEST_REASON] + "…"
