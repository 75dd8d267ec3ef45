"""Which rope a tag stands for aboard one vessel. Two vessels may each use the same tag."""

from ropeinspect.logbook.store.board import tagged
from ropeinspect.logbook.store.chain import rows_where
from ropeinspect.logbook.store.tables import ENTRY
from ropeinspect.logbook.store.transaction import Transaction


def ropes_tagged(transaction: Transaction, tag: str, vessel_id: str | None) -> list[str]:
    """Return the ids of the ropes with this tag that are, or were, aboard the vessel or have no vessel.

    With no vessel, every rope with the tag counts.
    """
    connection, name = transaction.connection, transaction.fleet.name(vessel_id)
    return [
        rope_id
        for rope_id, _, vessel in tagged(connection, [tag])
        if vessel_id is None
        or vessel in (None, name)
        or rows_where(connection, ENTRY.c.subject == rope_id, ENTRY.c.place == vessel_id)
    ]
