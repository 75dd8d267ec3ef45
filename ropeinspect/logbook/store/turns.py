"""What the numbering of a subject's entries shows: which are missing, and which were written apart.

One logbook numbers them 1, 2, 3 as it writes them, so two entries with one number come from two copies.
Two entries are apart unless the writer of one is known to have held the other.
"""

from __future__ import annotations

import json
from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from datetime import date, datetime
from functools import cached_property
from itertools import count

from ropeinspect.logbook.store.ancestry import Ancestry
from ropeinspect.logbook.store.board import last_trusted_day
from ropeinspect.logbook.store.chain import EntryRow


def shows_dated_ahead(witness: EntryRow, row: EntryRow) -> bool:
    """Say whether `witness` was written after `row`, by a clock put back to before the day of `row`."""
    if witness.turn <= row.turn or witness.recorded >= row.recorded:
        return False
    return (row.date or date.min) > last_trusted_day(datetime.fromisoformat(witness.recorded).date())


class Turns:
    def __init__(self, rows: Sequence[EntryRow], ancestry: Ancestry) -> None:
        self._rows, self._ancestry = rows, ancestry
        turn_of = {row.id: row.turn for row in rows}
        self.numbered = [
            row for row in rows if all(turn_of.get(each) != row.turn for each in row.corrects.split())
        ]
        """The rows that took a turn of their own. A correction keeps that of the entry it corrects."""
        self._turns = sorted(row.turn for row in self.numbered)
        self.forked = len(set(self._turns)) < len(self._turns)

    @cached_property
    def first_lost(self) -> int | None:
        """The turn of a rope's first entry that has not come, if later ones have."""
        held, records = set(self._turns), {row.subject for row in self._rows}
        if any(row.kind == "join" and row.place not in records for row in self._rows):
            return None  # it shared its numbering with the record that it was once joined to
        # Up to a repair's record of a loss, what is missing is known to be lost for good.
        start = max((row.turn for row in self._rows if row.kind == "loss"), default=0)
        if sum(turn > start for turn in held) >= max(held, default=0) - start:
            return None
        return next(n for n in count(start + 1) if n not in held)

    def before(self, row: EntryRow) -> int:
        """How many entries have an earlier turn."""
        return bisect_left(self._turns, row.turn)

    @cached_property
    def _sharing(self) -> Counter[tuple[str, int]]:
        return Counter((row.subject, row.turn) for row in self.numbered)

    @cached_property
    def _with_all_in_hand(self) -> list[int]:
        """The turns of the entries whose writers held every earlier one, from whichever copy."""
        sharing = Counter(self._turns)
        return sorted(row.turn for row in self.numbered if sharing[row.turn] == 1 and self._held_all(row))

    def _held_all(self, row: EntryRow) -> bool:
        if row.outline is None:
            return not row.hash
        if isinstance(held := json.loads(row.outline).get("held"), int):
            return held >= self.before(row)
        # Release 1.0.0 did not count them. An inspection that it passed is believed.
        return row.verdict != "retire" and all(other.subject == row.subject for other in self._rows)

    def follows(self, later: EntryRow, earlier: EntryRow) -> bool:
        """Say whether the writer of `later` is known to have held `earlier`."""
        if later.turn <= earlier.turn:
            return False
        if later.kind == "position":
            return self._position_follows(later, earlier)
        if not self.forked or any(earlier.turn < turn <= later.turn for turn in self._with_all_in_hand):
            return True
        return later.subject == earlier.subject and (
            self._sharing[earlier.subject, earlier.turn] <= 1 or self._ancestry.descends(later, earlier)
        )

    def _position_follows(self, later: EntryRow, earlier: EntryRow) -> bool:
        """As `follows`, for a position. Its turn counts the rows that its writer held, so turns skip."""
        descends = self._ancestry.descends
        if descends(later, earlier) or (earlier.turn == 0 and self._sharing[earlier.subject, 0] == 1):
            return True
        corrections = set(self._rows).difference(self.numbered)
        return any(
            row.turn >= self.before(row) + sum(descends(row, each) for each in corrections)
            for row in self.numbered
            if earlier.turn < row.turn and (row is later or descends(later, row))
        )

    def apart(self, one: EntryRow, other: EntryRow) -> bool:
        return one is not other and not (self.follows(one, other) or self.follows(other, one))

    def unseen(
        self, changes: Mapping[EntryRow, str], witnesses: Collection[EntryRow], settling: Collection[EntryRow]
    ) -> set[frozenset[EntryRow]]:
        """For each witness, the changes that were made apart from it and are not settled.

        Each change comes with what it is to. A later one of `settling` settles it, if that was written with
        every copy's changes to the same thing in hand.
        """

        def is_settled(change: EntryRow) -> bool:
            alike = (other for other in changes if changes[other] == changes[change])
            needed = [change, *(other for other in alike if self.apart(change, other))]
            later = (row for row in settling if str(row.day) >= (change.day or ""))
            return any(all(self.follows(row, each) for each in needed) for row in later)

        unsettled = [change for change in changes if not is_settled(change)]
        found = {frozenset(each for each in unsettled if self.apart(each, row)) for row in witnesses}
        return found - {frozenset()}
