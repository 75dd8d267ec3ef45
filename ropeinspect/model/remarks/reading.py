"""Reading a remark. `docs/reference/remarks.md` gives the rules."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ropeinspect.model.remarks.figures import breaks_counted, telling_figures
from ropeinspect.model.remarks.forms import settled
from ropeinspect.model.remarks.kept import is_for_later
from ropeinspect.model.remarks.patterns import Outcome
from ropeinspect.model.remarks.phrases import Term
from ropeinspect.model.remarks.recorded import NOTHING_RECORDED, Recorded
from ropeinspect.model.remarks.terms import clauses_of, terms_of
from ropeinspect.model.remarks.vocabulary import FAULTS, Role, vocabulary

_FEW = 4
# Outside a sure form, each of these may turn routine words into bad news.
_IN_DOUBT: tuple[Role, ...] = ("unknown", "asks", "no", "no_abroad", "if", "heavy", "more", "free")


class Remark(NamedTuple):
    outcome: Outcome
    words: tuple[str, ...] = ()
    """The words that hold, or else the first few that were not recognised."""


class _Clause(NamedTuple):
    roles: frozenset[Role]
    """Of all its terms."""
    unsettled: frozenset[Role]
    """Of those that no sure form accounts for."""
    tells_of_work: bool
    is_urgent: bool
    is_for_later: bool
    is_only_dated: bool


@lru_cache(maxsize=4096)
def read_remark(text: str, recorded: Recorded = NOTHING_RECORDED) -> Remark:
    """
    >>> read_remark("Greased. No kinks, crushing or broken wires.")
    Remark(outcome='routine', words=())
    >>> read_remark("No rust, but 3 broken wires near the thimble. Kinked.")
    Remark(outcome='holds', words=('3 broken wires', 'Kinked'))
    >>> read_remark("Wire sings on the drum")
    Remark(outcome='asks', words=('sings',))
    """
    if not text.strip():
        return Remark("routine")
    text = unicodedata.normalize("NFKC", text)
    terms = terms_of(text)
    outcomes = outcomes_of(terms, recorded)
    if "holds" in outcomes:
        return Remark("holds", _quoted(text, terms, outcomes, "holds"))
    if "asks" in outcomes:
        return Remark("asks", _quoted(text, terms, outcomes, "asks")[:_FEW])
    return Remark("routine")


def outcomes_of(terms: Sequence[Term], recorded: Recorded) -> list[Outcome]:
    """Return the outcome of each term."""
    sure = settled(terms) | telling_figures(terms, recorded)
    outcomes: list[Outcome] = ["routine"] * len(terms)
    all_counted = breaks_counted(terms) <= recorded.breaks
    for span in clauses_of(terms):
        clause = _Clause(
            frozenset(terms[n].role for n in span),
            frozenset(terms[n].role for n in span if n not in sure),
            any(terms[n].group in ("looking", "done", "care") for n in span),
            any(terms[n].group == "urgent" for n in span),
            is_for_later([terms[n] for n in span]),
            _is_only_dated([terms[n] for n in span]),
        )
        repeated = {n for n in span if _repeats(terms[n], clause, recorded, all_counted)}
        for n in span:
            if n in repeated or (repeated and terms[n].role == "heavy"):
                continue
            if terms[n].role in ("mild", "graded") and _is_heavy(n in sure, clause):
                outcomes[n] = "holds"
            else:
                outcomes[n] = sure.get(n) or _by_itself(terms[n], clause)
    return outcomes


def _is_only_dated(clause: Sequence[Term]) -> bool:
    """A date that opens a clause is likelier the day it was written than the day that something is due."""
    return [n for n, term in enumerate(clause) if term.role == "planned"] == [0] and clause[0].has("<date>")


def _is_heavy(is_sure: bool, clause: _Clause) -> bool:
    """Rust that is called "heavy surface rust" is heavy, though it has the form of light rust."""
    only_light = "light" in clause.roles and clause.roles.isdisjoint(("no", "none", "old"))
    return "heavy" in clause.unsettled and (only_light or not is_sure)


def _by_itself(term: Term, clause: _Clause) -> Outcome:
    """Return the outcome of a term that no sure form accounts for."""
    match term.role:
        case "damage" if term.group == "renewal-needed" and clause.is_for_later:
            return "asks"
        case "order" | "damage" | "graded":
            return "holds"
        case "renewal":
            if "planned" in clause.roles and not clause.is_urgent:
                return "asks" if clause.is_only_dated else "routine"
            return "asks" if clause.is_for_later else "holds"
        case "mild":
            return "holds" if "percent" in clause.roles else "asks"
        case "doubt":
            return "asks"
        case "removal":
            is_routine = "old" in clause.roles or ("thing" in clause.roles and "rope" not in clause.roles)
        case "inside":
            is_routine = clause.tells_of_work or bool(
                clause.roles & {"good", "limits", "no", "none", "status"}
            )
        case "only":
            is_routine = bool(clause.roles & {"light", "status"}) and "at" not in clause.roles
        case "none":
            is_routine = clause.roles <= {"none", "found", "be", "colon"}
        case _:
            is_routine = term.role not in _IN_DOUBT
    return "routine" if is_routine else "asks"


def _repeats(fault: Term, clause: _Clause, recorded: Recorded, all_counted: bool) -> bool:
    """Whether a fault is no more, and no worse, than what the entry's readings record."""
    if fault.role not in FAULTS:
        return False
    if "unsound" in recorded.kinds:
        return True  # The rope is held already, until a thorough inspection passes it.
    known = vocabulary()
    shown = recorded.kinds.intersection(known.recorded.get(fault.group, ()))
    if fault.group in ("breaks", "valley-breaks"):
        elsewhere = "termination" in clause.roles and "termination-breaks" not in recorded.kinds
        if elsewhere or not all_counted:
            return False
    return bool(shown.intersection(known.kinds["worst"]) if "heavy" in clause.unsettled else shown)


def _quoted(text: str, terms: Sequence[Term], outcomes: list[Outcome], wanted: Outcome) -> tuple[str, ...]:
    """Return the writer's own words that have this outcome. Those that hold side by side stay together."""
    spans: list[tuple[int, int]] = []
    for n, term in enumerate(terms):
        if outcomes[n] == wanted:
            goes_on = wanted == "holds" and n and outcomes[n - 1] == wanted
            spans.append((spans.pop()[0] if goes_on else term.words[0].start, term.words[-1].end))
    return tuple(dict.fromkeys(text[start:end] for start, end in spans))
