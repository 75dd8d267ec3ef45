"""What other ropes' entries say of this one: its position's tests, and a second record of the same rope."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple, cast

from sqlalchemy import Connection, select

from ropeinspect.logbook.store.board import shared_tags, tag_key, tagged
from ropeinspect.logbook.store.chain import WITHDRAWAL, rows_where
from ropeinspect.logbook.store.corrections import lineages
from ropeinspect.logbook.store.database import in_batches
from ropeinspect.logbook.store.tables import ENTRY, STANDING
from ropeinspect.model.events import ProofTest


class PositionPast(NamedTuple):
    first_fitted: date | None = None
    proof_tested: date | None = None


def _ever_fitted(connection: Connection, position_id: str) -> set[str]:
    there = ENTRY.c.kind == "install", ENTRY.c.place == position_id
    return set(connection.scalars(select(ENTRY.c.subject).where(*there)))


def position_past(connection: Connection, position_id: str, but: str, until: date | None) -> PositionPast:
    """From the entries of the other ropes that have been fitted there."""
    fitted, tested = [], []
    bearing = ENTRY.c.kind.in_(("install", "move", "proof-test", WITHDRAWAL))
    for rope_id in _ever_fitted(connection, position_id) - {but}:
        there = False
        for lineage in lineages(rows_where(connection, ENTRY.c.subject == rope_id, bearing)):
            row = lineage.rivals[0]
            if row.kind == WITHDRAWAL or (day := cast(date, row.date)) > (until or date.max):
                continue
            if isinstance(row.content, ProofTest):
                tested += [day] if there and row.content.passed else []
            elif there := row.kind == "install" and row.place == position_id:
                fitted.append(day)
    return PositionPast(min(fitted, default=None), max(tested, default=None))


def twins(connection: Connection, rope_id: str, tag: str, vessel: str | None) -> list[str]:
    """Other records with its tag aboard its vessel. Only a merge can bring one."""
    return sorted(
        other
        for other, _, aboard in tagged(connection, [tag])
        if other != rope_id and tag_key(aboard or "") == tag_key(vessel or "")
    )


def affected(connection: Connection, tags: Iterable[str], position_ids: Iterable[str]) -> set[str]:
    """The ropes whose standing may rest on the entries of ropes with these tags, or at these positions."""
    keys = sorted({tag_key(tag) for tag in tags})
    found = {rope for batch in in_batches(keys) for rope in shared_tags(connection, batch)}
    for batch in in_batches(sorted(position_ids)):
        tested = STANDING.c.position_id.in_(batch), STANDING.c.due.contains("proof-test")
        found.update(connection.scalars(select(STANDING.c.rope).where(*tested)))
    return found
