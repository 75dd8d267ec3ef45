"""Which entries the damaged logbook had that no file gave back, and what they were about."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from typing import NamedTuple, cast

from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.repairs import Gap, Repair
from ropeinspect.logbook.records import ID_LENGTH
from ropeinspect.logbook.repair.remains import End, Remains
from ropeinspect.logbook.store.board import Columns
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.lookups import mark_of

_HALF = 32


class LostEntry(NamedTuple):
    """What is left of it cannot be checked, so it is only ever used to hold a rope."""

    subject: str
    kind: str = ""
    day: date | None = None
    condemned: bool = False
    """The assessment that was kept with it seems to say `retire`."""


class Losses(NamedTuple):
    gaps: tuple[Gap, ...]
    """Each run of a chain that is gone. They count the lost entries exactly."""
    end_is_known: bool
    """The file still says which entry was its last."""
    traced: tuple[LostEntry, ...]
    """Those whose subjects are known."""
    untraced: int


def gaps_in(held: Mapping[str, EntryRow], damaged: Remains) -> tuple[Gap, ...]:
    """Return the runs that are gone, other than bundles that had never come and what was lost before."""
    places = {(row.origin, row.sequence): row.hash for row in held.values()}
    awaited = {end.hash for end in damaged.ends if end.missing}
    earlier = (cast(Repair, row.content) for row in held.values() if row.kind == "repair")
    awaited.update(gap.hash for repair in earlier for gap in repair.gaps)
    lost = {End(row.previous, row.origin, row.sequence - 1) for row in held.values() if row.previous}
    lost = {end for end in lost if end.hash not in held and end.hash not in awaited}
    # Damage to the record of an end changes its hash or its place, and not both.
    lost.update(
        end
        for end in damaged.claimed_ends
        if end.hash not in held and not _is_much_like(end.hash, places.get((end.origin, end.sequence), ""))
    )
    sequences = defaultdict(list)
    for origin, sequence in (*places, *((end.origin, end.sequence) for end in (*lost, *damaged.ends))):
        sequences[origin].append(sequence)
    return tuple(
        Gap.model_construct(
            origin=end.origin,
            first=1 + max((n for n in sequences[end.origin] if n < end.sequence), default=0),
            last=end.sequence,
            hash=end.hash,
        )
        for end in sorted(lost, key=lambda end: (end.origin, end.sequence, end.hash))
    )


def _is_much_like(one: str, other: str) -> bool:
    return one[:_HALF] == other[:_HALF] or one[_HALF:] == other[_HALF:]


def end_is_known(held: Collection[str], damaged: Remains) -> bool:
    if any(not end.missing for end in damaged.ends) or damaged.last_mark in map(mark_of, held):
        return True
    # With no entry from another copy, the end of its own chain is the only one.
    own = damaged.claimed_ends
    return (
        bool(own) and bool(damaged.entries) and all(row["origin"] == own[0].origin for row in damaged.entries)
    )


def losses_of(
    whole: Mapping[str, EntryRow], readable: Collection[str], damaged: Remains, spoilt: Sequence[Columns]
) -> Losses:
    """`readable` entries lack only their assessments, and `spoilt` rows have failed their hashes."""
    gaps = gaps_in(whole, damaged)
    found = {digest[:ID_LENGTH] for digest in (*whole, *readable)}
    count = sum(gap.count for gap in gaps) - len(readable)
    traced = tuple(_traced(found, damaged, spoilt)) if count > 0 else ()
    return Losses(gaps, end_is_known([*whole, *readable], damaged), traced, max(count - len(traced), 0))


def _traced(found: Collection[str], damaged: Remains, spoilt: Sequence[Columns]) -> Iterator[LostEntry]:
    """Yield the rows that the index lists or the table has, less those that some file had whole."""
    rows, subjects = {row["number"]: row for row in damaged.entries}, damaged.subjects()
    for number in sorted({*subjects, *(row["number"] for row in spoilt)}):
        row = rows.get(number, {})
        if any(
            str(each)[:ID_LENGTH] in found
            for each in (damaged.ids.get(number), row.get("id"), row.get("hash"))
        ):
            continue
        if number in subjects:  # its own row may name the wrong subject
            yield LostEntry(subjects[number], *_as_far_as_read(row))


def _as_far_as_read(row: Columns) -> tuple[str, date | None, bool]:
    day = None
    with suppress(ValueError):
        day = date.fromisoformat(str(row.get("day")))
    return (
        row["kind"] if row.get("kind") in KINDS else "",
        day,
        '"verdict":"retire"' in str(row.get("outline")),
    )
