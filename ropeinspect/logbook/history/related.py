"""What other ropes' entries say of this one: its position's tests, and the ropes fitted in its place."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from datetime import date
from itertools import pairwise, permutations
from typing import NamedTuple, cast

from sqlalchemy import ColumnElement, Connection, func, select

from ropeinspect.logbook.entries.kinds import RETIREMENTS
from ropeinspect.logbook.history.receipts import as_received, receipts_in_turn
from ropeinspect.logbook.records import gear_on
from ropeinspect.logbook.store.board import standing_on
from ropeinspect.logbook.store.chain import WITHDRAWAL, of_kinds, sound_rows
from ropeinspect.logbook.store.corrections import lineages
from ropeinspect.logbook.store.database import in_batches
from ropeinspect.logbook.store.lookalikes import is_a_locker
from ropeinspect.logbook.store.tables import ENTRY, STANDING
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.model.events import ProofTest
from ropeinspect.model.rope import Rope

_RETIRED_WITHIN_DAYS = 31
"""An old rope may be written off some days after the new one was fitted (policy)."""


class PositionPast(NamedTuple):
    first_fitted: date | None = None
    proof_tested: date | None = None


def _ever_fitted(connection: Connection, position_id: str) -> set[str]:
    return {
        row.subject for row in sound_rows(connection, ENTRY.c.place == position_id) if row.kind == "install"
    }


def position_past(connection: Connection, position_id: str, but: str, until: date | None) -> PositionPast:
    """Return when another rope was first fitted at the position, and last proof-tested there."""
    fitted, tested = [], []
    bearing = of_kinds("install", "move", "proof-test", WITHDRAWAL)
    for rope_id in _ever_fitted(connection, position_id) - {but}:
        there = False
        for lineage in lineages(sound_rows(connection, ENTRY.c.subject == rope_id, bearing)):
            row = lineage.rivals[0]
            if row.kind == WITHDRAWAL or (day := cast(date, row.date)) > (until or date.max):
                continue
            if isinstance(row.content, ProofTest):
                tested += [day] if there and row.content.passed else []
            elif there := row.kind == "install" and row.place == position_id:
                fitted.append(day)
    return PositionPast(min(fitted, default=None), max(tested, default=None))


def ropes_before(connection: Connection, rope_id: str, position_id: str, fitted: date) -> list[Rope]:
    """Return the ropes that came off the position nearest to the day on which this one was fitted."""
    came_off: dict[int, list[Rope]] = defaultdict(list)
    bearing = of_kinds("receive", "install", "move", *RETIREMENTS, WITHDRAWAL)
    for other in sorted(_ever_fitted(connection, position_id) - {rope_id}):
        rows = [
            each.rivals[0] for each in lineages(sound_rows(connection, ENTRY.c.subject == other, bearing))
        ]
        receipts = receipts_in_turn(rows)
        for since, until in pairwise(row for row in rows if row.kind not in ("receive", WITHDRAWAL)):
            was_there = since.kind == "install" and since.place == position_id != until.place
            days_late = (cast(date, until.date) - fitted).days
            if (
                receipts
                and was_there
                and cast(date, since.date) <= fitted
                and days_late <= _RETIRED_WITHIN_DAYS
            ):
                came_off[abs(days_late)].append(
                    as_received((row.subject, row.content) for row in receipts).rope
                )
    return came_off[min(came_off)] if came_off else []


def successors(transaction: Transaction, written: Mapping[str, set[str]]) -> set[str]:
    """Return the ropes that may have replaced another of those that were written, at each position."""
    found: set[str] = set()
    for batch in in_batches(sorted(written)):
        there = STANDING.c.position_id.in_(batch), STANDING.c.state == "in service"
        for rope, place in transaction.connection.execute(
            select(STANDING.c.rope, STANDING.c.position_id).where(*there)
        ):
            if written[place] != {rope} and not is_a_locker(transaction.fleet, place):
                found.add(rope)
    return found


def awaiting_proof_tests(connection: Connection, position_ids: Iterable[str]) -> set[str]:
    """Return the ropes at these positions whose due dates may rest on another rope's entries."""
    found: set[str] = set()
    for batch in in_batches(sorted(position_ids)):
        fitted = select(ENTRY.c.place).where(ENTRY.c.place.in_(batch), of_kinds("install"))
        shared = connection.scalars(fitted.group_by(ENTRY.c.place).having(func.count() > 1)).all()
        tested = STANDING.c.position_id.in_(shared), STANDING.c.due.contains("proof-test")
        found.update(connection.scalars(select(STANDING.c.rope).where(*tested)))
    return found


def crowded(transaction: Transaction, today: date, *conditions: ColumnElement[bool]) -> list[str]:
    """Return a sentence for each position with several ropes, unless they differ or may be one."""
    in_place = STANDING.c.position_id.is_not(None), STANDING.c.state == "in service"
    fitted = defaultdict(list)
    for row in standing_on(transaction.connection, today, *in_place, *conditions):
        fitted[row["position_id"]].append(row)
    found = []
    for position_id, rows in sorted(fitted.items()):
        if rows[1:] and not is_a_locker(transaction.fleet, position_id):
            alike = transaction.lookalikes.of({row["rope"] for row in rows})
            tags = {
                one["tag"]
                for one, other in permutations(rows, 2)
                if other["rope"] not in alike.get(one["rope"], ())
                and not transaction.joins.differ(one["rope"], other["rope"])
            }
            if tags:
                found.append(
                    f"{rows[0]['position']}: {' and '.join(sorted(tags))} are fitted there at once. Retire "
                    "or move any that has come off. If they are rigged together, say that they differ."
                )
    return found


def joined_to(connection: Connection, rope_ids: Collection[str]) -> set[str]:
    """Return the items that are joined to these, directly or through other items."""
    on_a_rope = STANDING.c.belongs_to.between("rope", "ropf")  # unlike LIKE, a range uses the index
    query = select(STANDING.c.rope, STANDING.c.belongs_to).where(on_a_rope)
    return set(gear_on(rope_ids, {row.rope: row.belongs_to for row in connection.execute(query)}))
