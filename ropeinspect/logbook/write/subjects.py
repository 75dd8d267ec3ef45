"""Which rope each new entry is about, and which other rope it names."""

import os
from collections.abc import Iterable
from typing import cast

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Receive, SameOrNot
from ropeinspect.logbook.entries.outfit import Place
from ropeinspect.logbook.records import Draft
from ropeinspect.logbook.store.board import find_rope, tag_key, visible
from ropeinspect.logbook.store.tags import ropes_tagged
from ropeinspect.logbook.store.transaction import Transaction

_HINTS = 20
"""Unknown tags for which a near one is looked for: the search reads every tag."""


class Subjects:
    """For one transaction. It remembers the ropes that are received in it, which are not on the board yet."""

    def __init__(self, transaction: Transaction) -> None:
        self._transaction = transaction
        self._ropes: dict[str, str | InputError | None] = {}
        """By the name used for it. None where its own entry was refused, which is said once."""
        self._unknown = 0

    def expect(self, receipt: Receive) -> None:
        """Note a new tag, so that its later entries are not called unknown if its receipt is refused."""
        self._ropes.setdefault(tag_key(str(receipt.rope.tag)), None)

    def has_met_any(self, keys: Iterable[str]) -> bool:
        return not self._ropes.keys().isdisjoint(keys)

    def rope_for(self, draft: Draft, place: str | None) -> str | None:
        """Return the id of the draft's rope. A receipt of a new tag makes one."""
        if isinstance(draft.content, Receive):
            tag = str(draft.content.rope.tag)
            key = tag_key(f"{place}/{tag}" if place else tag)
            if not isinstance(self._ropes.get(key), str):
                self._ropes[key] = (
                    self._received(tag, place) or f"rope:{visible(tag)[:24]}#{os.urandom(6).hex()}"
                )
            self._ropes[tag_key(tag)] = self._ropes[key]
            return cast(str, self._ropes[key])
        if draft.rope is None:
            raise InputError("is missing. Name the rope by its tag.", "rope")
        return self._named(draft.rope, "rope")

    def line_for(self, place: Place) -> str | None:
        """Return the id of what an item is joined to. Its vessel settles a tag that several vessels have."""
        name = str(place.joined_to)
        if place.vessel:
            vessel_id = self._transaction.fleet.find_vessel(place.vessel, "vessel")
            aboard = self._ropes.get(tag_key(f"{vessel_id}/{name}")) or self._received(name, vessel_id)
            if isinstance(aboard, str):
                return aboard
        return self._named(name, "joined_to")

    def other_than(self, rope_id: str, said: SameOrNot) -> str:
        if (other := find_rope(self._transaction.connection, said.other)) == rope_id:
            raise InputError("is the same record. Name two.", "other")
        return other

    def _named(self, name: str, at: str) -> str | None:
        """Return the rope that has this name. A refusal is placed at the key given."""
        key = tag_key(name)
        if key not in self._ropes:
            try:
                self._ropes[key] = find_rope(self._transaction.connection, name, hint=self._unknown < _HINTS)
            except InputError as error:
                self._ropes[key], self._unknown = error, self._unknown + 1
        if isinstance(found := self._ropes[key], InputError):
            raise found.within(at)
        return found

    def _received(self, tag: str, vessel_id: str | None) -> str | None:
        """Return the rope that has this tag already, if any."""
        found = ropes_tagged(self._transaction, tag, vessel_id)
        if found and vessel_id is None:
            return find_rope(self._transaction.connection, tag)  # it refuses a tag that several have
        return found[0] if found else None
