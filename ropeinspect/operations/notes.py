"""The quarantine that an entry's own words call for, where its readings do not show what they say."""

from ropeinspect.logbook.entries.models import Content, Earlier, Memo, Quarantine
from ropeinspect.logbook.records import Draft
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.remarks import Harm, grade_of, harm_named

_LONGEST_REASON = 160


def with_quarantine(draft: Draft) -> list[Draft]:
    called_for = quarantine_for(draft.content)
    return [draft, draft._replace(content=called_for)] if called_for else [draft]


def quarantine_for(content: Content) -> Quarantine | None:
    if not isinstance(content, Memo | Earlier | Inspection):
        return None
    condition = content.condition if isinstance(content, Earlier) else ""
    shown = shown_by(content) if isinstance(content, Inspection) else set()
    reason = reason_to_quarantine(condition, content.notes, shown)
    return Quarantine(date=content.date, reason=reason) if reason else None


def reason_to_quarantine(condition: str, remark: str, shown: set[Harm] | None = None) -> str:
    """Return the reason, or "" if there is none. `shown` is the harm that readings record and rules judge."""
    named = [each for each in harm_named(remark) if each.harm not in (shown or ())]
    if not named and grade_of(condition) != "poor":
        return ""
    said = " ".join("; ".join(filter(None, (condition, remark))).split())
    if len(said) <= _LONGEST_REASON:
        return said
    gist = ", ".join(dict.fromkeys(each.words for each in named)) or condition
    return f"{gist[:60]}: {said}"[:_LONGEST_REASON] + "…"


def shown_by(inspection: Inspection) -> set[Harm]:
    stations = inspection.stations
    damaged = any(each.damage for each in stations) or bool(inspection.termination_damage)
    found: dict[Harm, bool] = {
        "order": False,
        "damage": damaged,
        "breaks": any(any(each.counts) for each in stations) or bool(inspection.termination_breaks),
        "corrosion": any(each.corrosion in ("rough", "pitting", "internal") for each in stations),
    }
    return {harm for harm, is_shown in found.items() if is_shown or inspection.sound is False}
