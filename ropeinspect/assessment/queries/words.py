"""Queries that an entry's own words raise."""

from collections.abc import Iterator
from datetime import date

from ropeinspect.assessment.queries.findings import key_of
from ropeinspect.assessment.query import Query
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.remarks import Recorded, grade_of, read_remark, recorded_by
from ropeinspect.model.stated_condition import conditions_in, places_in
from ropeinspect.units import literal

_LONGEST_QUOTE = 240
_SOURCE = "ropeinspect: what is not understood is never a pass"
_LOOK_INTO_IT = "Check it against the words in question, and then answer the query or correct the words"
_LABELS = ("lubricant", "deviation", "store", "stowage", "reference")
"""Boxes that are not for remarks. Whatever is written there is routine, unless it names damage."""


def word_queries(entry: object, what: str, day: date | None) -> Iterator[Query]:
    """Yield the queries about an entry's notes, its condition and its labels. `what` names its kind."""
    where = f"the {what} of {day}" if day else f"the {what}"
    conditions, notes = conditions_in(getattr(entry, "notes", ""))
    for condition in dict.fromkeys(filter(None, (getattr(entry, "condition", ""), *conditions))):
        if not _is_accounted_for(condition, recorded_by(entry)):
            holds = grade_of(condition) != "watch"
            why = "That is not known to mean good." if holds else "Is anything wrong with it?"
            text = f"{_quoted(condition)} is its condition in {where}. {why}"
            yield Query("condition", holds, text, _LOOK_INTO_IT, key_of("condition", day, condition), _SOURCE)
    # Every inspection has labels, and few name any damage, so they are first read by themselves.
    labels = (each for each in _labels(entry) if each and read_remark(each).outcome == "holds")
    for words in dict.fromkeys(filter(None, (notes, *labels))):
        remark = read_remark(words, recorded_by(entry))
        if remark.outcome == "holds":
            # A long remark is quoted in part, so the words that hold the rope are named.
            named = f" ({literal(', '.join(remark.words[:5]))})" if len(words) > _LONGEST_QUOTE else ""
            why = f"That may name damage, or forbid its use{named}."
        elif remark.outcome == "asks" and words is notes:
            why = "Is anything wrong with it?"
        else:
            continue
        text, key = (
            f"{_quoted(words)} is written in {where}. {why}",
            key_of("remark", day, " ".join(words.split())),
        )
        yield Query("remark", remark.outcome == "holds", text, _LOOK_INTO_IT, key, _SOURCE)


def sheet_query(question: str, *, holds: bool) -> Query:
    """Return the query that an import left, about a cell or a row of a sheet."""
    action = "Check the gear and the sheet, record what is missing, and then answer the query"
    return Query("sheet", holds, literal(question), action, key_of("sheet", question), _SOURCE)


def found_query(report: str, day: date) -> Query:
    """Return the hold on gear that someone on deck has reported, until an officer decides."""
    action = (
        "Keep it out of use. Save the round that has this result, or look at the gear and answer the query"
    )
    return Query("found", True, literal(report), action, key_of("found", day, report), _SOURCE)


def _is_accounted_for(condition: str, recorded: Recorded) -> bool:
    """Say whether the condition is good, or only repeats what the entry's readings record."""
    repeats = bool(recorded.kinds) and read_remark(condition, recorded).outcome == "routine"
    return repeats or grade_of(condition) == "good"


def _labels(entry: object) -> list[str | None]:
    places = places_in(getattr(entry, "notes", ""))
    if isinstance(entry, Inspection):
        return [*(station.location for station in entry.stations), *places]
    return [*(getattr(entry, key, None) for key in _LABELS), *places]


def _quoted(words: str) -> str:
    line = " ".join(words.split()).rstrip(".")
    return literal(f'"{line[:_LONGEST_QUOTE]}…"' if len(line) > _LONGEST_QUOTE else f'"{line}"')
