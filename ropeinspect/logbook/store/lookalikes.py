"""Records that may be one rope, entered on two copies of a logbook. They are found from the stored board."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date
from itertools import product
from typing import Any, Literal, cast

from sqlalchemy import Connection, select

from ropeinspect.logbook.entries.models import Position, Receive
from ropeinspect.logbook.store.ancestry import Ancestry
from ropeinspect.logbook.store.board import ALWAYS, tag_key, within_reach_of
from ropeinspect.logbook.store.chain import WITHDRAWAL, EntryRow, of_kinds, sound_rows
from ropeinspect.logbook.store.corrections import lineages
from ropeinspect.logbook.store.database import in_batches
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.logbook.store.joins import Joins
from ropeinspect.logbook.store.tables import ENTRY, FITTING, STANDING

Likeness = Literal["tag", "position", "certificate"]

_SAME_FITTING_DAYS = 31
"""Two people's dates for one fitting differ by no more than this (policy)."""
_LISTED = select(STANDING.c.rope, STANDING.c.tag_key, STANDING.c.vessel_id).where(STANDING.c.since == ALWAYS)


class Lookalikes:
    """For one transaction, until the board is written to."""

    def __init__(self, connection: Connection, fleet: Fleet, ancestry: Ancestry, joins: Joins) -> None:
        self._connection, self._fleet, self._ancestry, self._joins = connection, fleet, ancestry, joins
        self._aboard: dict[str | None, dict[tuple[str, str], Likeness]] = {}

    def of(self, rope_ids: Collection[str]) -> dict[str, dict[str, Likeness]]:
        """For each of these that has any, the other records and what they share with it."""
        found: dict[str, dict[str, Likeness]] = defaultdict(dict)
        for batch in in_batches(sorted(rope_ids), 400):
            ropes = self._connection.execute(_LISTED.where(STANDING.c.rope.in_(batch))).all()
            pairs = dict(self._by_tag(ropes))
            if self._ancestry.has_other_copies:
                for vessel_id in {each.vessel_id for each in ropes}:
                    pairs = self._entered_apart(vessel_id) | pairs
            for (one, other), likeness in sorted(pairs.items()):
                if one in rope_ids and one != other and not self._joins.differ(one, other):
                    found[one][other] = likeness
        return dict(found)

    def _by_tag(self, ropes: Collection[Any]) -> Iterator[tuple[tuple[str, str], Likeness]]:
        namesakes = defaultdict(list)
        tagged = STANDING.c.tag_key.in_({each.tag_key for each in ropes})
        for each in self._connection.execute(
            _LISTED.where(tagged, within_reach_of({r.vessel_id for r in ropes}))
        ):
            namesakes[each.tag_key].append(each)
        for one in ropes:
            for other in namesakes[one.tag_key]:
                if _may_share_a_vessel(one, other):
                    yield (one.rope, other.rope), "tag"

    def _entered_apart(self, vessel_id: str | None) -> dict[tuple[str, str], Likeness]:
        """One person who enters two ropes of one reel, or for one winch, knows that they are two."""
        if vessel_id not in self._aboard:
            listed = self._connection.execute(_LISTED.where(within_reach_of({vessel_id})))
            ropes = {each.rope: each for each in listed}
            receipts, spells = self._receipts(ropes), self._spells(ropes)
            self._aboard[vessel_id] = {
                (one, other): likeness
                for likeness, group in self._groups(receipts, spells)
                for one, other in product(group, repeat=2)
                if _may_share_a_vessel(ropes[one], ropes[other])
                and self._ancestry.apart(receipts[one][0], receipts[other][0])
                and _may_be_one(spells[one], spells[other], likeness)
            }
        return self._aboard[vessel_id]

    def _receipts(self, rope_ids: Collection[str]) -> dict[str, list[EntryRow]]:
        """Each rope's, with their corrections. The first is the one that opened its record."""
        found, kinds = defaultdict(list), of_kinds("receive", WITHDRAWAL)
        for batch in in_batches(sorted(rope_ids)):
            for row in sound_rows(self._connection, ENTRY.c.subject.in_(batch), kinds):
                found[row.subject].append(row)
        return {rope: sorted(rows, key=lambda r: (r.turn, r.corrects, r.id)) for rope, rows in found.items()}

    def _spells(self, rope_ids: Collection[str]) -> dict[str, list[Any]]:
        found = defaultdict(list)
        for batch in in_batches(sorted(rope_ids)):
            for spell in self._connection.execute(select(FITTING).where(FITTING.c.rope.in_(batch))):
                found[spell.rope].append(spell)
        return found

    def _groups(
        self, receipts: dict[str, list[EntryRow]], spells: dict[str, list[Any]]
    ) -> list[tuple[Likeness, set[str]]]:
        groups: dict[tuple[Likeness, str], set[str]] = defaultdict(set)
        for rope, rows in receipts.items():
            for row in (row for each in lineages(rows) for row in each.rivals if row.kind == "receive"):
                papers = cast(Receive, row.content).rope.certificate
                number = "".join(filter(str.isalnum, tag_key(papers.number or ""))) if papers else ""
                if any(map(str.isdigit, number)):  # not "n/a"
                    groups["certificate", number].add(rope)
            for spell in spells[rope]:
                if spell.position_id and not is_a_locker(self._fleet, spell.position_id):
                    groups["position", spell.position_id].add(rope)
        return [(likeness, group) for (likeness, _), group in sorted(groups.items()) if len(group) > 1]


def is_a_locker(fleet: Fleet, position_id: str) -> bool:
    """It holds any number of slings."""
    latest = fleet.latest(position_id)
    return latest is not None and cast(Position, latest.content).service.role == "sling"


def _may_share_a_vessel(one: Any, other: Any) -> bool:
    return one.vessel_id == other.vessel_id or None in (one.vessel_id, other.vessel_id)


def _may_be_one(spells: list[Any], others: list[Any], likeness: Likeness) -> bool:
    """Not if they are known to have served in different places, or one after the other."""
    return not (spells and others) or any(
        _at_one_time(one, other)
        for one, other in product(spells, others)
        if (one.position_id and one.position_id == other.position_id)
        or (likeness == "certificate" and None in (one.position_id, other.position_id))
    )


def _at_one_time(one: Any, other: Any) -> bool:
    ends = [each.removed for each in (one, other) if each.removed]
    days = abs((date.fromisoformat(one.fitted) - date.fromisoformat(other.fitted)).days)
    return not ends or (days <= _SAME_FITTING_DAYS and max(one.fitted, other.fitted) < min(ends))
