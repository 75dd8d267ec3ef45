"""Where a rope is and what it is, as its entries change them."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from functools import reduce
from typing import TypeVar, cast

from ropeinspect.assessment.result import Finding
from ropeinspect.assessment.rope.past import SeenWheel
from ropeinspect.assessment.rules.packs import Pack, builtin_ids
from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Assign, Content, Install, Position, Rating, Receive
from ropeinspect.logbook.history.rig import wheels_on
from ropeinspect.logbook.history.terms import Terms, missing, unreadable_pack
from ropeinspect.logbook.records import State, Usage
from ropeinspect.logbook.store.assessments import Situation
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.fleet import Fleet, stored_pack
from ropeinspect.model.base import Model
from ropeinspect.model.service import Service
from ropeinspect.units import Quantity

_NO_SERVICE = Service.model_construct()
M = TypeVar("M", bound=Model)


@dataclass
class Spell:
    """A rope's time at one position, or in service with none."""

    position_id: str | None
    vessel_id: str | None
    fitted: date
    removed: date | None = None
    reason: str = ""
    retired: bool = False
    usage: Usage = field(default_factory=Usage)
    accident: bool = False
    break_tests: list[tuple[date, float]] = field(default_factory=list)


class Placement:
    """A rope that leaves its position is judged by that position's rig and packs until it has another."""

    def __init__(
        self,
        receipts: Sequence[EntryRow],
        fleet: Fleet,
        pick: Callable[[list[EntryRow]], EntryRow],
        without: Collection[str],
    ) -> None:
        """`receipts` are in turn. `without` are the ids of any changes of position that are left out."""
        self._fleet, self._pick, self._without_entries = fleet, pick, without
        first = as_received((row.subject, row.content) for row in receipts)
        self.rope = first.rope
        self.received = first.date
        self.vessel_id = next((row.place for row in receipts if row.place), None)
        self.state: State = "spare" if first.spare else "in service"
        self.has_worked = False
        self._age_unknown = False
        """Its day of fitting is only the day that this was written down."""
        self._without: tuple[str, ...] = ()
        self._rating: Rating | None = None
        self.position_id: str | None = None
        self.position: Position | None = None
        self.service, self.packs = _NO_SERVICE, cast(tuple[str, ...], ())
        self.rig_entry = receipts[0]
        """The entry that gave it its present service."""
        self.lacking: dict[str, Finding] = {}
        """What the logbook lacks to judge it, for `assess` to carry."""
        self.spells: list[Spell] = []
        self._changes: list[list[EntryRow]] = []
        self._terms: Terms | None = None
        if self.rope.installed and not first.spare:
            self.spells.append(Spell(None, self.vessel_id, self.rope.installed))

    @property
    def terms(self) -> Terms:
        if self._terms is None:
            given = self._fleet.vessel_packs(self.vessel_id, self.service)
            packs = dict.fromkeys((*self.packs, *(each for each in given if each not in self._without)))
            own = tuple(pack for pack_id in sorted(self.packs) if (pack := self._own_pack(pack_id)))
            situation = Situation.model_construct(
                rope=self.rope,
                service=self.service,
                packs=tuple(each for each in packs if each not in self.lacking),
                vessel=self._fleet.name(self.vessel_id),
                position=self._fleet.name(self.position_id),
            )
            self._terms = Terms(situation, own)
            if self._age_unknown and self._terms.has_age_limit:
                undated = self.rope.model_copy(update={"installed": None})
                self._terms = Terms(situation.model_copy(update={"rope": undated}), own)
        return self._terms

    def _own_pack(self, pack_id: str) -> Pack | None:
        """None for a built-in pack, and for one that is lacking."""
        subject = f"pack:{pack_id}"
        if pack_id in builtin_ids() and not self._fleet.in_force(subject):
            return None
        if not (versions := self._fleet.versions(subject)):
            self.lacking[pack_id] = missing(f"the pack {pack_id}")
        elif isinstance(pack := stored_pack(self._pick(versions[-1]).content), InputError):
            self.lacking[pack_id] = unreadable_pack(pack_id, pack)
        else:
            return pack
        return None

    def wheels_on(self, day: date | None) -> tuple[SeenWheel, ...]:
        """A retired rope's are as they were found on the day that it came off."""
        if self.position_id is None:
            return ()
        removed = self.spells[-1].removed if self.spells else None
        return wheels_on(self._fleet, self.position_id, removed or day or date.max, repaired=not removed)

    def last_rig_inspection(self, until: date) -> date | None:
        if self.position_id is None or self.state != "in service":
            return None
        return self._fleet.last_rig_inspection(self.position_id, until)

    def change_rope(self, **changes: object) -> None:
        self.rope, self._terms = self.rope.model_copy(update=changes), None

    def shorten(self, length_mm: Fraction | None, was: Quantity | None) -> None:
        if length_mm is not None and was is not None:
            self.change_rope(length=Quantity.of(float(length_mm / was.unit.size), was.unit.symbol))

    def serve(self, service: Service, packs: tuple[str, ...]) -> None:
        self.service, self.packs, self._terms = service, packs, None

    def install(self, position_id: str, install: Install) -> None:
        day, self._rating = install.date, install.rating
        self._age_unknown |= install.date_unknown and self.rope.installed is None
        told_again = self.position_id == position_id  # as two records of one rope both tell it
        if not told_again:
            self._end_spell(day, "fitted elsewhere")
        self.position_id, self.position = position_id, None
        self.vessel_id = self._fleet.vessel_of(position_id) or self.vessel_id
        self._enter_service(day)
        if not told_again:
            self.spells = [s for s in self.spells if s.position_id or s.fitted < day]
            self.spells.append(Spell(position_id, self.vessel_id, day))
        versions = self._fleet.versions(position_id)
        self._changes = [each for each in versions if each[0].id not in self._without_entries] or [*versions]
        if not self._changes:
            self.lacking[position_id] = missing("its position")
            return
        while self._changes[1:] and (self._changes[1][0].date or day) <= day:
            del self._changes[0]
        self.rerig()

    def assign(self, row: EntryRow) -> None:
        assigned, self.rig_entry = cast(Assign, row.content), row
        if self.state == "spare":
            self._enter_service(assigned.date)
            self.spells.append(Spell(None, self.vessel_id, assigned.date))
        self._without = ()
        self.serve(assigned.service, assigned.packs)

    def _enter_service(self, day: date) -> None:
        """A rope that was at work already, since nobody knows when, does not become new by being fitted."""
        self.state, self._terms = "in service", None
        if self.rope.installed or not self.has_worked:
            self.change_rope(installed=min(self.rope.installed or day, day))

    def store(self, day: date, vessel_id: str | None) -> None:
        self._end_spell(day, "moved to store")
        self.state, self.vessel_id = "spare", vessel_id or self.vessel_id
        self.position_id = self.position = self._terms = None

    def retire(self, day: date, reason: str) -> None:
        """It keeps the name of its last position, so that its record says where it served."""
        self._end_spell(day, reason, retired=True)
        self.state = "retired"

    def _end_spell(self, day: date, reason: str, *, retired: bool = False) -> None:
        self._changes = []
        if self.spells and (spell := self.spells[-1]).removed is None:
            spell.removed, spell.reason, spell.retired = day, reason, retired

    @property
    def next_change(self) -> EntryRow | None:
        """The entry that next changes its position."""
        return self._changes[0][0] if self._changes else None

    def rerig(self) -> None:
        self.rig_entry = self._pick(self._changes.pop(0))
        self.position = self._fleet.position(self.rig_entry)
        self._without = self.position.without_packs
        own = {key: value for key, value in self._rating or () if value is not None}
        service = self.position.service
        self.serve(service.model_copy(update=own) if own else service, self.position.packs)


def receipts_in_turn(standing: Sequence[EntryRow]) -> list[EntryRow]:
    """Of records that are joined, those of the one that is kept come first."""
    taken_in = {row.place for row in standing if row.kind == "join"}
    receipts = (row for row in standing if row.kind == "receive")
    return sorted(receipts, key=lambda row: (row.subject in taken_in, row.subject, row.turn, row.id))


def as_received(receipts: Iterable[tuple[str, Content]]) -> Receive:
    """The first receipt, with what later ones added. Each comes with the id of its record.

    Joining two records never makes the rope younger, or takes it out of service.
    """
    records: dict[str, Receive] = {}
    for record, receipt in cast("Iterable[tuple[str, Receive]]", receipts):
        known = records.setdefault(record, receipt)
        if known is not receipt:
            records[record] = known.model_copy(update={"rope": filled_in(known.rope, receipt.rope)})
    first, *others = every = list(records.values())
    if not others:
        return first
    installed = min(filter(None, (each.rope.installed for each in every)), default=None)
    rope = reduce(filled_in, (each.rope for each in every)).model_copy(update={"installed": installed})
    received = min((each.date for each in every), key=lambda day: day or date.min)
    return first.model_copy(update={"rope": rope, "date": received, "spare": all(e.spare for e in every)})


def filled_in(known: M, more: M) -> M:
    """`known`, with its blanks taken from `more`."""
    blanks = {}
    for key, value in more:
        mine = getattr(known, key)
        if isinstance(mine, Model) and value is not None:
            blanks[key] = filled_in(mine, value)
        elif mine in (None, ""):
            blanks[key] = value
    return known.model_copy(update=blanks)


def disagreements(known: Model, more: Model, prefix: str = "") -> list[tuple[str, object, object]]:
    """Each key to which both give a value, and not the same one."""
    found = []
    for key, value in more:
        mine = getattr(known, key)
        if isinstance(mine, Model) and value is not None:
            found += disagreements(mine, value, f"{prefix}{key}.")
        elif mine not in (None, "") and value not in (None, "", mine):
            found.append((prefix + key, mine, value))
    return found
