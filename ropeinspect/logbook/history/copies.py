"""Entries that two copies of a logbook made apart, and that must not clear a rope by being added together."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from fractions import Fraction
from typing import NamedTuple, cast

from ropeinspect.errors import Problem, quoted
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import CutBack, EndForEnd
from ropeinspect.logbook.records import Notice
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow
from ropeinspect.logbook.store.corrections import Lineage, lineages
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.logbook.store.turns import Turns
from ropeinspect.model.events import Use
from ropeinspect.units import literal

_ALIKE = Fraction(1, 10)
"""Figures that differ by up to this share may be of one piece of work, told by two people (policy)."""
_SAME_USE_DAYS = 14


class Unseen(NamedTuple):
    """Entries that one copy of the logbook did not have."""

    ids: frozenset[str]
    notice: Notice
    """What to tell the crew if the rope is worse without them."""
    are_corrections: bool = False
    """That copy had the entries that these correct."""


def unseen_changes(transaction: Transaction, entries: Sequence[Lineage], turns: Turns) -> list[Unseen]:
    """Return, for each copy, the changes that another copy made apart from it and that are not settled."""
    found = list(_of_the_rope(entries, turns)) if turns.forked else []
    found += _mergings_of_positions(transaction.fleet, entries)
    fitted = {row.place for each in entries for row in each.rivals if row.kind == "install"}
    for position_id in sorted(filter(None, fitted)):
        for unseen in unsettled_changes(transaction, position_id):
            notice = (
                f"{_named(unseen)} was made on another copy of the logbook, apart from another change there. "
                "The worse verdict stands until the position is changed again, or one of them is withdrawn."
            )
            ids = _ids(unseen, lineages(transaction.fleet.rows(position_id)))
            found.append(Unseen(ids, Notice("other-copy", notice)))
    return sorted(found, key=lambda each: (each.notice, sorted(each.ids)))


def _of_the_rope(entries: Sequence[Lineage], turns: Turns) -> Iterator[Unseen]:
    standing = [[row for row in each.rows if not row.corrects] for each in entries if not each.withdrawn]
    witnesses = [row for rows in standing for row in rows if KINDS[row.kind].bearing]
    # An entry made on both copies is not a conflict.
    told_once = {rows[0]: KINDS[rows[0].kind].bearing for rows in standing if len(rows) == 1}
    changes = {row: bearing for row, bearing in told_once.items() if bearing not in ("", "evidence")}
    for unseen in turns.unseen(changes, witnesses, [row for row in witnesses if row.kind == "thorough"]):
        notice = (
            f"{_named(unseen)} was recorded apart from other entries of this rope. "
            "It cannot make the verdict milder until the rope has had a thorough inspection."
        )
        yield Unseen(_ids(unseen, entries), Notice("other-copy", notice))


def _mergings_of_positions(fleet: Fleet, entries: Sequence[Lineage]) -> Iterator[Unseen]:
    """Yield each merging of the rope's position into another, if another copy has changed the old one."""
    for lineage in entries:
        installs = [row for row in lineage.rows if row.kind == "install"] if lineage.rows[1:] else []
        for place in sorted({str(row.place) for row in installs}):
            kept = fleet.merged_into(place)
            if (moved := frozenset(row.id for row in installs if row.place in kept)) and fleet.in_force(
                place
            ):
                name = literal(quoted(fleet.name(place)))
                text = (
                    f"The position {name} was merged into another, but a copy of the logbook has changed it. "
                    "The worse verdict stands until it is merged again."
                )
                yield Unseen(moved, Notice("other-copy", text), are_corrections=True)


def unsettled_changes(transaction: Transaction, position_id: str) -> set[frozenset[EntryRow]]:
    """Return the changes that some copy lacked. Each states the position whole, so it would undo another."""
    rows = transaction.fleet.rows(position_id)
    if not rows[1:] or not transaction.ancestry.has_other_copies:
        return set()
    turns = Turns(rows, transaction.ancestry)
    numbered = (
        [row for row in each.rows if row in turns.numbered and row.kind != WITHDRAWAL]
        for each in lineages(rows)
        if not each.withdrawn
    )
    versions = [max(each, key=lambda row: (row.turn, row.id)) for each in numbered if each]
    return turns.unseen({row: "place" for row in versions if row.day}, versions, versions)


def _ids(rows: frozenset[EntryRow], entries: Sequence[Lineage]) -> frozenset[str]:
    """Return the ids of these rows and of their corrections."""
    return frozenset(row.id for each in entries if not rows.isdisjoint(each.rows) for row in each.rows)


def _named(rows: Iterable[EntryRow]) -> str:
    row = max(rows, key=lambda row: (row.day or "", row.id))
    noun = "change of position" if row.kind == "position" else KINDS[row.kind].noun
    return f"The {noun}{f' of {row.day}' if row.day else ''} (entry {row.short_id})"


def told_twice(row: EntryRow, earlier: Iterable[EntryRow], turns: Turns) -> Problem | None:
    """Return a problem if another copy recorded this same work. Done twice, it would move the damage."""
    for other in () if row.again or row.corrects or not turns.forked else earlier:
        if _same_work(other, row) and turns.apart(other, row):
            cure = "Withdraw one. If it was done twice, record that one anew with --again."
            return Problem(
                "", f"it may be the same work as entry {other.short_id}, from another copy. {cure}"
            )
    return None


def _same_work(one: EntryRow, other: EntryRow) -> bool:
    first, second = one.content, other.content
    if isinstance(first, CutBack) and isinstance(second, CutBack):
        return first.end == second.end and abs(second.length.exact / first.length.exact - 1) <= _ALIKE
    return isinstance(first, EndForEnd) and isinstance(second, EndForEnd)


def use_told_twice(steps: Sequence[EntryRow], turns: Turns) -> list[Notice]:
    """Return a notice if two copies may have entered the same use. Both count, which is on the safe side."""
    # A cast from a log has its own time of day, so it is never doubted.
    typed = [
        row for row in steps if turns.forked and row.kind == "use" and not cast(Use, row.content).started
    ]
    pairs = []
    for n, row in enumerate(typed):
        for other in reversed(typed[:n]):
            if (cast(date, row.date) - cast(date, other.date)).days > _SAME_USE_DAYS:
                break
            if not row.again and _same_use(other, row) and turns.apart(other, row):
                pairs.append((other, row))
                break
    if not pairs:
        return []
    (one, other), more = pairs[0], f", and so may {len(pairs) - 1} more" if pairs[1:] else ""
    text = (
        f"Its use of {one.day} (entry {one.short_id}) and of {other.day} (entry {other.short_id}) may be the "
        f"same hours or cycles, entered twice{more}. "
        "Both are counted. Withdraw one; if both are right, record that one anew with --again."
    )
    return [Notice("use-twice", text)]


def _same_use(one: EntryRow, other: EntryRow) -> bool:
    first, second = cast(Use, one.content), cast(Use, other.content)
    if first.reference and second.reference and first.reference.casefold() != second.reference.casefold():
        return False
    pairs = [(getattr(first, key), getattr(second, key)) for key in ("hours", "cycles", "casts")]
    ratios = [Fraction(repr(theirs)) / Fraction(repr(mine)) for mine, theirs in pairs if mine and theirs]
    return bool(ratios) and all(abs(ratio - 1) <= _ALIKE for ratio in ratios)
