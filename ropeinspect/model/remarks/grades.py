"""Reading a sheet's word on a rope's condition or status. `docs/reference/remarks.md` gives the rules."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from ropeinspect.model.remarks.kept import is_verdict
from ropeinspect.model.remarks.phrases import Term
from ropeinspect.model.remarks.reading import outcomes_of
from ropeinspect.model.remarks.recorded import NOTHING_RECORDED
from ropeinspect.model.remarks.terms import terms_of, unknown_words
from ropeinspect.model.remarks.vocabulary import FAULTS, Role

Grade = Literal["good", "watch", "poor"]
"""A rope graded "watch" stays in use, but is not called good."""

_MARKS: tuple[Role, ...] = ("stop", "comma", "colon", "and", "or")
# These say where and when, and add nothing to a status.
_NEUTRAL_ROLES: tuple[Role, ...] = ("rope", "at", "filler", "be", "planned")
_NEUTRAL_GROUPS = ("place", "rank", "state", "figure")
_SMALL_WORDS: tuple[Role, ...] = (*_MARKS, "at", "filler", "be")
_SAY_NOTHING: tuple[Role, ...] = (*_SMALL_WORDS, "unknown", "number", "percent", "rope", "heavy")
_OF_USE = ("looking", "done", "steady", "stored", "papers", "passable", "previous", "renewal-needed")
_OF_WORK = (
    "care", "wants_care", "replaced", "fitted", "cut", "cut_off", "replaces", "condemned", "lifted",
)  # fmt: skip
"""These keep a rope in use even beside an unknown word."""
_MOST_UNKNOWN = 3
"""Policy. With more unknown words than these, most of the words must be known."""


@lru_cache(maxsize=1024)
def grade_of(condition: str) -> Grade | None:
    """Return what a cell in a column such as "Condition" says of a rope, or None if that is not known.

    >>> [grade_of(each) for each in ("Good, greased", "Monitor", "New wire required", "B")]
    ['good', 'watch', 'poor', None]
    """
    every_term = terms_of(unicodedata.normalize("NFKC", condition))
    outcomes = outcomes_of(every_term, NOTHING_RECORDED)
    terms = [term for term in every_term if term.role not in _MARKS]
    if not terms or condition.strip() in ("x", "X"):  # a tick to some, and a cross to others
        return None
    if "holds" in outcomes or _opens_badly(terms) or (len(terms) == 1 and terms[0].is_a("poor_alone")):
        return "poor"
    doubts = [term for term, outcome in zip(every_term, outcomes, strict=True) if outcome == "asks"]
    if not doubts and (_says_good(terms) or _is_status(terms)):
        return "good"
    return "watch" if _stays_in_use(every_term, doubts) else None


def _opens_badly(terms: Sequence[Term]) -> bool:
    """Whether it opens as "Renew 2027" does, and not as "Renewal due 2027" or "Defects: none"."""
    first, *rest = terms
    is_denied = any(term.role == "none" and term.group != "not_applicable" for term in rest[:1])
    is_a_plan = first.role == "renewal" and len(first.words) + len(rest) > 2
    is_bad = first.role not in ("good", "limits", "asks") and "<poor_opening>" in first.words[0].keys
    return is_bad and not is_denied and not is_a_plan


def _says_good(terms: Sequence[Term]) -> bool:
    roles = {term.role for term in terms}
    # Where nothing asks, a fault beside one of these is denied or light.
    is_excused = roles & {*FAULTS} - {"renewal"} and roles & {"no", "no_abroad", "none", "free", "light"}
    return bool(roles & {"good", "limits"} or is_excused or any(term.group == "all_well" for term in terms))


def _is_status(terms: Sequence[Term]) -> bool:
    told = [term for term in terms if _is_good_alone(term) or not _is_neutral(term)]
    if not told or not all(map(_is_good_alone, told)):
        return False
    # "New wire at drydock" is of another rope, and "checked by the mate" gives no result.
    return any(term.role == "status" and term.group != "new" for term in told) or not any(
        term.role == "at" for term in terms
    )


def _is_good_alone(term: Term) -> bool:
    return term.role == "status" or term.is_a("good_alone")


def _is_neutral(term: Term) -> bool:
    return term.role in _NEUTRAL_ROLES or term.group in _NEUTRAL_GROUPS or term.has("<of_status>")


def _stays_in_use(terms: Sequence[Term], doubts: Sequence[Term]) -> bool:
    """Whether enough of it is understood, and nothing in it is denied or may be a stop."""
    if any(map(_may_stop, doubts)) or any(term.is_a("idle") for term in terms):
        return False
    unknown = [n for n, term in enumerate(terms) if term.role == "unknown" and not _is_a_name(terms, n)]
    strange = unknown_words([terms[n] for n in unknown])
    # An unknown word may deny the one beside it, as in "není dobrý", or be what "must" or "badly" is said of.
    beside = {k for n in unknown for k in (n - 1, n + 1)}
    sure = [term for n, term in enumerate(terms) if n not in beside]
    if any(_is_pressing(term) for n, term in enumerate(terms) if n in beside):
        return False
    if strange <= _MOST_UNKNOWN and any(map(is_verdict, sure)):
        return True
    if (
        any(term.role in ("none", "doubt") for term in doubts)
        or _is_taken_off(terms, doubts)
        or _wants_another(terms)
    ):
        return False
    if unknown and any(term.role == "inside" for term in doubts):
        return False  # The unknown word may be what is wrong with the strand or the core.
    if any(map(_tells_of_use, sure)) or any(term.is_a(each) for term in terms for each in _OF_WORK):
        return strange <= _MOST_UNKNOWN or _known_words(terms) > strange
    return any(map(_says_something, terms)) and _known_words(terms) > strange


def _may_stop(term: Term) -> bool:
    return term.role in ("no", "no_abroad") or term.group in ("asks", "urgent")


def _is_pressing(term: Term) -> bool:
    return term.role == "heavy" or term.group in ("must", "needed")


def _is_taken_off(terms: Sequence[Term], doubts: Sequence[Term]) -> bool:
    # A fault that does not hold went with what was taken off.
    is_back = any(term.is_a("replaced") or term.is_a("fitted") or term.role == "damage" for term in terms)
    return not is_back and any(term.role == "removal" for term in doubts)


def _wants_another(terms: Sequence[Term]) -> bool:
    """Whether a new rope is ordered or needed, as it is for one that is stopped."""
    # Other languages list their word for "ordered" among the plain ones, as in "neu bestellt".
    if len(terms) == 2 and terms[0][:2] == ("status", "new") and terms[1].group == "plain":
        return True
    is_wanted = any(term.has("<ordered>") or term.group in ("needed", "must", "pending") for term in terms)
    return is_wanted and any(
        term.is_a("new") or term.is_a("spare") or term.role == "status" for term in terms
    )


def _is_a_name(terms: Sequence[Term], n: int) -> bool:
    """Whether an unknown word is placed as a port or a firm is, as in "new at Klaksvik"."""
    return n > 0 and terms[n].has("<name>") and (terms[n - 1].role == "at" or terms[n - 1].has("<name>"))


def _tells_of_use(term: Term) -> bool:
    return (
        term.role in ("light", "mild", "renewal")
        or (term.role == "status" and term.group != "new")
        or any(map(term.is_a, _OF_USE))
    )


def _says_something(term: Term) -> bool:
    """Whether a term is more than part of a code, such as "Grade 2", "80%" or a bare date."""
    is_a_word = any(word.text.isalpha() for word in term.words)
    return is_a_word and term.role not in _SAY_NOTHING and term.group != "figure" and not term.has("<scale>")


def _known_words(terms: Sequence[Term]) -> int:
    """Count the known words, but for those such as "at" and "the", which any damage may be told with."""
    return sum(term.role not in ("unknown", *_SMALL_WORDS) for term in terms)
