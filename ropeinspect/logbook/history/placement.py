"""Where a rope is and what it is, as its entries change them."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from typing import cast

from ropeinspect.assessment.rope.past import SeenWheel
from ropeinspect.assessment.rules.packs import Pack, builtin_ids
from ropeinspect.errors import InputError, Problem
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import (
    Assign,
    Baseline,
    CutBack,
    Install,
    Move,
    Parted,
    Position,
    Rating,
    Receive,
    Reterminate,
    Retire,
)
from ropeinspect.logbook.entries.outfit import Place
from ropeinspect.logbook.history.borrowed import JoinedLine, at_work, with_life
from ropeinspect.logbook.history.faults import Faults
from ropeinspect.logbook.history.receipts import as_received
from ropeinspect.logbook.history.rig import disputed_wheels, wheels_on
from ropeinspect.logbook.history.routine import ShipRoutine
from ropeinspect.logbook.history.terms import Terms
from ropeinspect.logbook.records import ServiceFrom, State, Usage
from ropeinspect.logbook.store.appliances import appliances_at
from ropeinspect.logbook.store.assessments import Situation
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.fleet import Fleet, stored_pack
from ropeinspect.model.plausible import baseline_problems
from ropeinspect.model.rope import Rope
from ropeinspect.model.routine import GearKind, gear_kind
from ropeinspect.model.service import Service
from ropeinspect.units import Quantity

_NO_SERVICE = Service.model_construct()
_ITS_LINE = "the line that it is joined to"
_A_SLING = Service.model_construct(application="sling")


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
        faults: Faults,
        until: date,
        line_of: Callable[[str], JoinedLine | None] = lambda _: None,
    ) -> None:
        """`receipts` are in turn. `without` are the ids of any changes of position that are left out."""
        self._fleet, self._pick, self._without_entries, self._faults = fleet, pick, without, faults
        self._until, self._line_of = until, line_of
        first = as_received((row.subject, row.content) for row in receipts)
        self.receipts, self.rope, self.received = receipts, first.rope, first.date
        self.receipt, self.ashore = first, first.ashore
        self.length_received = self.rope.length or self.rope.described.length
        self.vessel_id = next((row.place for row in receipts if row.place), None)
        self.state: State = "spare" if first.spare else "in service"
        self.retirement: Retire | None = None
        self.position_id: str | None = None
        self.position: Position | None = None
        self.service, self.packs = _NO_SERVICE, cast(tuple[str, ...], ())
        self.services: list[ServiceFrom] = []
        self.rig_entry = receipts[0]
        """The entry that gave it its present service."""
        self.spells: list[Spell] = []
        self.refitted_by: EntryRow | None = None
        """The last entry that fitted it from store, or from another position."""
        self.fitted: dict[EntryRow, tuple[Rope, Position]] = {}
        """The rope and its position at each installation, and at each entry of service made at a position."""
        self.relaxed: dict[EntryRow, list[str]] = {}
        """For an entry of service, the packs and the application that it took from the rope."""
        self.later_baselines: list[EntryRow] = []
        self.baseline_day: date | None = None
        """When its baseline diameter was measured, unless that came with the rope."""
        self.missing: dict[str, None] = {}
        """In words, each thing that the logbook lacks to judge it."""
        self.unreadable_packs: dict[str, InputError] = {}
        self.joined_to: str | None = None
        """For an item, the id of the line or the item that it is joined to."""
        self.line: JoinedLine | None = None
        self._last_line: JoinedLine | None = None
        """It is kept while the item is stowed, so that a joining shackle does not pass for lifting gear."""
        self._with_appliance: str | None = None
        self._stowage = ""
        self._routines: dict[str | None, ShipRoutine] = {}
        self._routine_day = date.min
        self._has_worked = False
        self._cut_mm = Fraction(0)
        self._age_unknown = False
        """Its day of fitting is only the day that this was written down."""
        self._without_packs: tuple[str, ...] = ()
        self._rating: Rating | None = None
        self._changes: list[list[EntryRow]] = []
        self._terms: Terms | None = None
        if self.rope.installed and not first.spare:
            self.spells.append(Spell(None, self.vessel_id, self.rope.installed))
        for row in receipts:
            found = cast(Receive, row.content).rope.problems()
            faults.add(row, (Problem(f"rope.{each.place}", each.message) for each in found))

    def begin_with(self, first: EntryRow) -> None:
        """If the rope's first entry is its service, that came with the rope and holds from the start."""
        if isinstance(given := first.content, Assign):
            self.service, self.packs, self.rig_entry, self._terms = given.service, given.packs, first, None

    def apply(self, row: EntryRow) -> None:
        self._has_worked |= KINDS[row.kind].shows_work and self.state == "in service"
        if KINDS[row.kind].assessed:  # an inspection changes nothing else, and matching a model is slow
            return
        match content := row.content:
            case Install():
                self._install(row, content)
                self._check_rig(row)
            case Assign():
                if self.position_id is None:
                    self._assign(row, content)
                self._check_rig(row)
            case Move():
                self._end_spell(content.date, "moved to store")
                self.ashore = content.ashore or (self.ashore and not row.place)
                self.state, self.vessel_id = "spare", None if self.ashore else row.place or self.vessel_id
                self.position_id = self.position = self._terms = None
                self._belong(None, content.store)
            case Place():
                self._place(row, content)
            case Retire():  # it keeps its last position, so that its record says where it served
                self._end_spell(content.date, content.reason, retired=True)
                self.state, self.retirement = "retired", content
                if self.spells and isinstance(content, Parted):
                    self.spells[-1].accident = True
            case Baseline():
                self._set_baseline(row, content)
            case CutBack():
                self._shorten(content.length)
            case Reterminate() if content.termination not in (None, self.service.termination):
                fitting = {"termination": content.termination, "termination_efficiency": None}
                self.service, self._terms = self.service.model_copy(update=fitting), None

    @property
    def whereabouts(self) -> tuple[State, str | None, str | None]:
        return self.state, self.vessel_id, self.position_id

    @property
    def wants_a_rope(self) -> bool:
        """Its position is for one rope, as a sling locker is not, and has not been closed or withdrawn."""
        latest = self._fleet.latest(self.position_id) if self.position_id else None
        if latest is None or not self._fleet.in_force(latest.subject):
            return False
        position = cast(Position, latest.content)
        return not position.closed and position.service.role != "sling"

    @property
    def age_is_known(self) -> bool:
        return self.rope.installed is not None and not self._age_unknown

    @property
    def where(self) -> str | None:
        """Return its position's name; or for an item with none, its line, its appliance or its stowage."""
        if self.ashore:
            return f"ashore: {self._stowage}" if self._stowage else "ashore"
        if self.position_id or not self.rope.item:
            return self._fleet.name(self.position_id)
        if self.line:
            return f"on {self.line.tag}"
        return self._fleet.name(self._with_appliance) or self._stowage or None

    @property
    def appliances(self) -> list[str]:
        """Return the id of the appliance that it belongs to. There are several only after a merge."""
        if self.position_id:
            return appliances_at(self._fleet, self.position_id)
        return [self._with_appliance] if self._with_appliance else []

    @property
    def work(self) -> Service:
        """Return its service, with what a mooring line or its gear takes from its line and its vessel."""
        return at_work(self.rope, self.service, self._last_line, self._fleet.ship_design_mbl(self.vessel_id))

    @property
    def gear(self) -> GearKind:
        return gear_kind(self.rope, self.work)

    @property
    def routine(self) -> ShipRoutine:
        if self.vessel_id not in self._routines:
            self._routines[self.vessel_id] = ShipRoutine.of(self._fleet, self.vessel_id, self._until)
        return self._routines[self.vessel_id]

    def follow_routine(self, day: date) -> None:
        """Take up the routine of this day, which may give the rope another life."""
        if day != self._routine_day and self.routine.on(day) is not self.routine.on(self._routine_day):
            self._terms = None
        self._routine_day = day

    @property
    def terms(self) -> Terms:
        if self._terms is None:
            is_unused = self.state == "spare" and not self.spells  # its life has not begun
            lives = None if is_unused else self.routine.for_gear(self.gear, self._routine_day)
            service = with_life(self.work, lives)
            # Loose gear comes under the rules that the vessel's kind gives its slings.
            covered_as = _A_SLING if self.gear == "loose-gear" else service
            given = self._fleet.vessel_packs(self.vessel_id, covered_as)
            brought = tuple(each for each in given if each not in self._without_packs)
            packs = dict.fromkeys((*self.packs, *brought))
            own, lacking = self._own_packs()
            situation = Situation.model_construct(
                rope=self.rope,
                service=service,
                packs=tuple(each for each in packs if each not in lacking),
                vessel=self._fleet.name(self.vessel_id),
                position=self.where,
            )
            self._terms = Terms(situation, own, brought)
            if self._age_unknown and self._terms.has_age_limit:
                undated = self.rope.model_copy(update={"installed": None})
                self._terms = Terms(situation.model_copy(update={"rope": undated}), own, brought)
        return self._terms

    def _own_packs(self) -> tuple[tuple[Pack, ...], list[str]]:
        """Return the own packs that it is held to, and the ids of any that cannot be applied."""
        own, lacking = [], []
        for pack_id in sorted(self.packs):
            subject = f"pack:{pack_id}"
            if pack_id in builtin_ids() and not self._fleet.in_force(subject):
                continue
            if not (versions := self._fleet.versions(subject)):
                self.missing[f"the pack {pack_id}"] = None
                lacking.append(pack_id)
            elif isinstance(pack := stored_pack(self._pick(versions[-1]).content), InputError):
                self.unreadable_packs[pack_id] = pack
                lacking.append(pack_id)
            else:
                own.append(pack)
        return tuple(own), lacking

    def wheels_on(self, day: date | None) -> tuple[SeenWheel, ...]:
        """Return its sheaves and drum as inspected. A retired rope's are as found when it came off."""
        if self.position_id is None:
            return ()
        removed = self.spells[-1].removed if self.spells else None
        return wheels_on(self._fleet, self.position_id, removed or day or date.max, repaired=not removed)

    def disputed_wheels(self, day: date | None) -> list[str]:
        if self.position_id is None or self.state != "in service":
            return []
        return list(disputed_wheels(self._fleet, self.position_id, day or date.max))

    def last_rig_inspection(self, until: date) -> date | None:
        if self.position_id is None or self.state != "in service":
            return None
        return self._fleet.last_rig_inspection(self.position_id, until)

    def rig_inspections(self, until: date) -> list[EntryRow]:
        """Return those of its position that were made while it was fitted there."""
        if self.position_id is None or self.state != "in service":
            return []
        since, rows = self.spells[-1].fitted, self._fleet.rig_inspections(self.position_id)
        return [row for row in rows if since < cast(date, row.date) <= until]

    def cut_too_short(self) -> tuple[Quantity, Quantity] | None:
        """Return its length and the least that its position requires, if cuts have left it shorter."""
        if not self._cut_mm or self.position is None or self.retirement:
            return None
        length, least = self.rope.length, self.position.requires.min_length
        return (length, least) if length and least and length.exact < least.exact else None

    @property
    def next_change(self) -> EntryRow | None:
        """Return the entry that next changes its position."""
        return self._changes[0][0] if self._changes else None

    def rerig(self, day: date) -> None:
        """Take up the next change of its position."""
        self.rig_entry = self._pick(self._changes.pop(0))
        self.position = self._fleet.position(self.rig_entry)
        self._without_packs = self.position.without_packs
        own = {key: value for key, value in self._rating or () if value is not None}
        service = self.position.service
        self._serve(day, service.model_copy(update=own) if own else service, self.position.packs)

    def _serve(self, day: date, service: Service, packs: tuple[str, ...]) -> None:
        self.service, self.packs, self._terms = service, packs, None
        self.services.append(ServiceFrom(day, service, self.position_id))

    def _change_rope(self, **changes: object) -> None:
        self.rope, self._terms = self.rope.model_copy(update=changes), None

    def _shorten(self, cut: Quantity) -> None:
        self._cut_mm += cut.exact
        if whole := self.length_received:
            left = (whole.exact - self._cut_mm) / whole.unit.size
            self._change_rope(length=Quantity.of(float(left), whole.unit.symbol))

    def _set_baseline(self, row: EntryRow, baseline: Baseline) -> None:
        """Set the baseline. The first stands, since a later one would erase the wear in between."""
        rope = self.rope
        if wrong := baseline_problems(baseline.diameter, baseline.lay_length, rope.described.diameter):
            self._faults.add(row, wrong)
            return
        if (rope.baseline_diameter and baseline.diameter) or (
            rope.baseline_lay_length and baseline.lay_length
        ):
            self.later_baselines.append(row)
        if baseline.diameter and not rope.baseline_diameter:
            self.baseline_day = baseline.date
        self._change_rope(
            baseline_diameter=rope.baseline_diameter or baseline.diameter,
            baseline_lay_length=rope.baseline_lay_length or baseline.lay_length,
        )

    def _install(self, row: EntryRow, install: Install) -> None:
        position_id, day, self._rating = str(row.place), install.date, install.rating
        self._age_unknown |= install.date_unknown and self.rope.installed is None
        told_again = self.position_id == position_id  # as two records of one rope both tell it
        if not told_again:
            self._end_spell(day, "fitted elsewhere")
            # A rope that is only now told where it has been working all along is not refitted.
            if self.position_id or self.state == "spare":
                self.refitted_by = row
        self._belong(None, "")
        self.position_id, self.position = position_id, None
        self.vessel_id = self._fleet.vessel_of(position_id) or self.vessel_id
        self._enter_service(day)
        if install.dated_to and self.rope.installed == day:
            self._change_rope(installed_to=install.dated_to)
        if not told_again:
            self.spells = [s for s in self.spells if s.position_id or s.fitted < day]
            self.spells.append(Spell(position_id, self.vessel_id, day))
        versions = self._fleet.versions(position_id)
        self._changes = [each for each in versions if each[0].id not in self._without_entries] or [*versions]
        if not self._changes:
            self.missing["its position"] = None
            return
        while self._changes[1:] and (self._changes[1][0].date or day) <= day:
            del self._changes[0]
        self.rerig(day)

    def _place(self, row: EntryRow, place: Place) -> None:
        """Put an item into use. A fibre line leaves its winch for it."""
        if self.position_id:
            self._end_spell(place.date, "taken off its winch")
            self.position_id = self.position = None
        self._belong(row.place, place.stowage)
        self._has_worked |= place.date_unknown  # so that this day does not start its age
        self._enter_service(place.date)
        if not self.spells or self.spells[-1].removed:
            self.spells.append(Spell(None, self.vessel_id, place.date))

    def _belong(self, owner: str | None, stowage: str) -> None:
        """Give an item to a line or an appliance, by its id, or to neither."""
        kind = (owner or "").partition(":")[0]
        self.joined_to = owner if kind == "rope" else None
        self._with_appliance = owner if kind == "appliance" else None
        self.line = self._line_of(self.joined_to) if self.joined_to else None
        if owner:
            self._last_line = self.line
        self._stowage, self._terms = stowage, None
        self.missing.pop(_ITS_LINE, None)
        if self.joined_to and self.line is None:
            self.missing[_ITS_LINE] = None

    def _assign(self, row: EntryRow, assigned: Assign) -> None:
        self.relaxed[row] = [f"the pack {pack}" for pack in self.packs if pack not in assigned.packs]
        if self.service.application not in (None, assigned.service.application):
            self.relaxed[row].append(f"the rules for the application {self.service.application}")
        if self.state == "spare":
            self._enter_service(assigned.date)
            self.spells.append(Spell(None, self.vessel_id, assigned.date))
        self.rig_entry, self._without_packs = row, ()
        self._serve(assigned.date, assigned.service, assigned.packs)

    def _check_rig(self, row: EntryRow) -> None:
        self._faults.add(row, self.terms.rig_problems, self.rig_entry)
        if self.position:
            self.fitted[row] = self.rope, self.position

    def _enter_service(self, day: date) -> None:
        """Start its age. A rope that was at work already, since nobody knows when, does not become new."""
        self.state, self.ashore, self._terms = "in service", False, None
        if self.rope.installed or not self._has_worked:
            self._change_rope(installed=min(self.rope.installed or day, day))

    def _end_spell(self, day: date, reason: str, *, retired: bool = False) -> None:
        self._changes = []
        if self.spells and (spell := self.spells[-1]).removed is None:
            spell.removed, spell.reason, spell.retired = day, reason, retired
