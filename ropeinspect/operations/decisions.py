"""Entries for what an officer decides, made from the rope or the vessel as it stands."""

from collections.abc import Sequence
from datetime import date
from itertools import combinations

from ropeinspect.assessment.result import Finding
from ropeinspect.errors import InputError, quoted, suggestion
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Assign, Content, SameOrNot
from ropeinspect.logbook.history.requirement import SAME_SIZE
from ropeinspect.logbook.records import BoardRow, Draft, Entry, Receipt, RopeRecord
from ropeinspect.logbook.write.checks import unlike
from ropeinspect.model.service import Acceptance, Service


def acceptable(record: RopeRecord) -> dict[str, Finding]:
    """Return the breaches, and then the advice, that no officer has accepted yet, by rule."""
    accepted = {each.rule for each in record.case.service.accepted}
    found = [f for f in record.assessment.findings if f.may_be_accepted and f.rule not in accepted]
    return {each.rule: each for each in sorted(found, key=lambda each: each.is_advice)}


def acceptance(record: RopeRecord, rule: str | None, reason: str, by: str, today: date) -> Draft:
    """Return the entry that accepts a breach or advice. With one breach, `rule` may be None.

    It goes with the position, so it holds for the next rope too.
    """
    open_ = acceptable(record)
    if rule is None:
        open_ = {key: each for key, each in open_.items() if each.until_accepted} or open_
    if not open_:
        raise InputError(
            f"{record.row.tag} has nothing to accept. A finding that stops a rope cannot be accepted."
        )
    if rule is None and len(open_) > 1:
        raise InputError(f"there are several to choose from. Name one: {', '.join(open_)}.", "rule")
    if rule is not None and rule not in open_:
        raise InputError(
            f"{quoted(rule)} cannot be accepted for this rope. {suggestion(rule, open_)}", "rule"
        )
    accepted = Acceptance.read({"rule": rule or next(iter(open_)), "reason": reason, "by": by})
    service = record.position.service if record.position else record.own_service or Service()
    service = service.changed(accepted=(*service.accepted, accepted))
    if record.position:
        return Draft(record.position.changed(service=service, date=today), again=True)
    return Draft(Assign(date=today, packs=record.case.packs, service=service), record.row.id)


def joining(kept: RopeRecord, other: RopeRecord, notes: str, today: date) -> tuple[Draft, list[str]]:
    """Return the entry that joins two records, and a warning for each particular that gives way."""
    sizes = [each.case.rope.described.diameter for each in (kept, other)]
    if sizes[0] and sizes[1] and abs(sizes[0].value / sizes[1].value - 1) > SAME_SIZE:
        raise InputError(
            f"{quoted(kept.row.ref)} is {sizes[0]} and {quoted(other.row.ref)} is {sizes[1]}, so they "
            "cannot be one rope. Correct the description that is wrong, or say that they differ."
        )
    warnings = [
        f"The records disagree on '{key}'. {quoted(mine)} stands, and not {quoted(theirs)}."
        for key, mine, theirs in unlike(kept.case.rope, other.case.rope)
        if key not in ("installed", "length")  # the earlier day stands, and the cuts of both are made
    ]
    return Draft(_statement("join", other.row, notes, today), kept.row.id, again=True), warnings


def differing(ropes: Sequence[BoardRow], notes: str, today: date) -> list[Draft]:
    """Return the entries that say that each of these is a rope of its own."""
    pairs = combinations(ropes, 2)
    return [Draft(_statement("differ", other, notes, today), one.id, again=True) for one, other in pairs]


def change_vessel(book: Logbook, entry: Entry, changed: Content, by: str) -> Receipt | None:
    """Correct the vessel's entry, so that its ropes are judged afresh. Return None if nothing differs."""
    if changed == entry.content:
        return None
    return book.correct(entry.id, changed, by=by or "not stated", reason="particulars changed")


def _statement(kind: str, other: BoardRow, notes: str, today: date) -> SameOrNot:
    return SameOrNot.read({"kind": kind, "date": today, "other": other.ref, "notes": notes})
