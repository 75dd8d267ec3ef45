"""Whether a row of a list is in use, a spare, or has left the ship."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ropeinspect.model.names import application_for
from ropeinspect.model.remarks import grade_of
from ropeinspect.model.word_list import plain, word_list

Standing = Literal["in use", "spare", "likely spare", "gone"]


class Said(NamedTuple):
    """A row's words, by where they stand."""

    section: str
    title: str
    """Of its table or its tab."""
    names: Sequence[str]
    description: str
    statuses: Sequence[str]
    notes: Sequence[str]
    store: str
    fitted: str | None
    """Its cell for the date of fitting. None if the list has no such column."""
    has_a_date: bool


def says_spare(words: str) -> bool:
    """
    >>> says_spare("Reserve slepewire"), says_spare("Spare parts crane")
    (True, False)
    """
    cells = word_list("cells")
    return cells.has(cells.without(words, "not_spare"), "spare")


def is_a_store(place: str) -> bool:
    return word_list("cells").has(place, "store") and application_for(place) is None


def says_in_store(words: str) -> bool:
    cells = word_list("cells")
    return says_spare(words) or (cells.has(words, "store") and not cells.has(words, "not_spare"))


def says_gone(words: str) -> bool:
    cells = word_list("cells")
    return cells.opens(words, "gone") and not cells.has(words, "not_gone")


def is_not_aboard(tab: str) -> bool:
    cells = word_list("cells")
    return (says_gone(tab) or cells.opens(tab, "not_aboard")) and not (
        cells.has(tab, "and") or says_spare(tab)
    )


def is_on_order(words: str) -> bool:
    """Say whether the words open by saying that a wire has been ordered, or has not come yet.

    >>> is_on_order("Ordered, not yet on board"), is_on_order("Spares on order")
    (True, True)
    >>> is_on_order("Spare or on order")
    False
    """
    cells = word_list("cells")
    return cells.opens(cells.without(words, "spare").strip(), "on_order")


def standing_of(said: Said) -> Standing:
    cells = word_list("cells")
    if any(map(says_gone, (said.section, *said.statuses))) or _has_gone_by_its_notes(said):
        return "gone"
    if cells.is_only(said.fitted or "", "not_fitted"):
        return "spare"
    if says_spare(said.fitted or "") or any(cells.opens(e, "spare") and says_spare(e) for e in said.statuses):
        return "spare"
    named = [each for each in (*said.names, said.description) if says_spare(each)]
    if said.has_a_date:  # a "Reserve towing winch" has a wire in use
        named = [each for each in named if cells.has(each, "wire") or not cells.has(each, "machine")]
    if named or _heads_spares(said.section):
        return "likely spare" if said.has_a_date else "spare"
    if said.has_a_date or any(cells.opens(each, "in_use") for each in said.statuses):
        return "in use"
    stowed = said.store or any(map(is_a_store, (*said.names, said.section)))
    if stowed or _heads_spares(said.title) or any(map(says_in_store, (*said.statuses, said.fitted or ""))):
        return "spare"
    # A blank is how mates say "not fitted". A question mark says that it was, at some time.
    never_fitted = said.fitted is not None and (not plain(said.fitted) or cells.is_only(said.fitted, "never"))
    if never_fitted and "?" not in str(said.fitted):
        if any(map(says_in_store, said.notes)):
            return "spare"
        if any(cells.is_only(each, "new") for each in (*said.statuses, *said.notes)):
            return "likely spare"
    if any(cells.opens(each, "spare") and says_spare(each) for each in said.notes):
        return "likely spare"
    return "in use"


def standing_of_loose_gear(said: Said) -> Standing:
    """Loose gear lies in a store between its uses, so it is a spare only if the list says so."""
    found = standing_of(said)
    words = (said.section, said.title, said.description, said.fitted or "", said.store)
    is_said = any(map(says_spare, (*words, *said.names, *said.statuses, *said.notes)))
    return "in use" if found in ("spare", "likely spare") and not is_said else found


def _has_gone_by_its_notes(said: Said) -> bool:
    """Notes often tell what became of the wire before this one, so the row must show that it is that wire."""
    cells = word_list("cells")
    if any(cells.has(name, "old") for name in said.names):
        told = (*said.notes, *said.statuses)
        return any(cells.has(each, "gone", "ashore") and not cells.has(each, "not_gone") for each in told)
    is_not_good = said.statuses and all(grade_of(each) in (None, "poor") for each in said.statuses)
    return bool(is_not_good) and any(map(says_gone, said.notes))


def _heads_spares(title: str) -> bool:
    return says_spare(title) and not word_list("cells").has(title, "in_use", "and")
