"""Vessels, positions, appliances and own packs, which ropes' entries refer to; and what is logged of them.

Each has an id made from its first name, so that two copies of a logbook that both add "Crane 1" to one
vessel mean the same crane. The id outlives a correction of the name.
"""

from collections.abc import Iterable
from datetime import date
from functools import cached_property
from typing import cast

from sqlalchemy import Connection, select

from ropeinspect.assessment.rules.packs import Pack, builtin_ids, parse_pack, read_pack
from ropeinspect.assessment.rules.vessel_types import packs_for
from ropeinspect.errors import InputError, quoted, suggestion
from ropeinspect.logbook.entries.kinds import DEFINITIONS
from ropeinspect.logbook.entries.models import Content, OwnPack, Position, RigInspection, Vessel
from ropeinspect.logbook.entries.outfit import Appliance
from ropeinspect.logbook.store.ancestry import Ancestry
from ropeinspect.logbook.store.chain import (
    WITHDRAWAL,
    EntryRow,
    rows_by_subject,
    sound_rows,
    starts_with,
    subjects,
    vouch_for,
)
from ropeinspect.logbook.store.corrections import in_order, lineages
from ropeinspect.logbook.store.merged_positions import corrected_from, merged_into
from ropeinspect.logbook.store.parts import PartStore
from ropeinspect.logbook.store.repairs import made_good
from ropeinspect.logbook.store.tables import ENTRY
from ropeinspect.model.service import Service
from ropeinspect.units import Quantity


def pack_of(content: Content) -> Pack:
    """A new pack, checked as one from a file is."""
    return parse_pack(cast(OwnPack, content).text, "pack")


def stored_pack(content: Content) -> Pack | InputError:
    """Or why today's engine cannot apply it."""
    try:
        return read_pack(cast(OwnPack, content).text, "pack")
    except InputError as error:
        return error


def subject_at(kind: str, place: str) -> str:
    """Return the subject that holds the entries of this kind about a vessel, a position or an appliance."""
    return f"{kind}:{place.partition(':')[2]}"


class Fleet:
    """Reads a subject only when it is asked for. For one transaction."""

    def __init__(self, connection: Connection, known: Iterable[EntryRow] = ()) -> None:
        self._connection, self.ancestry = connection, Ancestry(connection)
        self._rows: dict[str, list[EntryRow]] = {}
        self._versions: dict[str, list[list[EntryRow]]] = {}
        self._names: dict[str, dict[str, list[str]]] = {}
        self._rigs: dict[str, set[str]] = {}
        """By position, the subjects that hold its rig inspections. Merging positions makes it several."""
        self._merged_from: dict[str, set[str]] = {}
        """By position, those that were merged straight into it."""
        self._aboard: dict[str, set[str]] = {}
        """Subjects, by how their ids begin."""
        for row in known:
            self._rows.setdefault(row.subject, []).append(row)
            self._note_rig(row)

    @cached_property
    def repairs_made_good(self) -> set[str]:
        """The subjects of the repairs whose lost entries have all come back."""
        return {each for each in made_good(self._connection) if self.rows(each)}  # reading it checks its hash

    def rows(self, subject: str) -> list[EntryRow]:
        if subject not in self._rows:
            self._rows[subject] = sound_rows(self._connection, ENTRY.c.subject == subject)
        return self._rows[subject]

    def add(self, row: EntryRow) -> None:
        kind = row.subject.partition(":")[0]
        if row.corrects:
            self._names.pop(kind, None)
        elif kind in self._names and not self.rows(row.subject):
            self._names[kind].setdefault(_name(row).casefold(), []).append(row.subject)
        self.rows(row.subject).append(row)
        self._versions.pop(row.subject, None)
        self._aboard.pop(subject_at(kind, str(row.place)) + "/", None)
        if row.corrects:
            self._merged_from.clear()
        self._note_rig(row)

    def _note_rig(self, row: EntryRow) -> None:
        if row.kind == "rig":
            self._rigs.setdefault(str(row.place), set()).add(row.subject)

    def ids_with_merged(self, position_id: str) -> set[str]:
        """Return the ids of this position, and of any that have been merged into it."""
        found = [position_id]
        for place in found:
            self._read_place(place)
            found += sorted(self._merged_from[place].difference(found))
        return set(found)

    def merged_into(self, position_id: str) -> set[str]:
        """Return the ids of the positions that this one has been merged into, directly or in steps."""
        found = [position_id]
        for place in found:
            found += sorted(merged_into(self._connection, place, self.rows(place)).difference(found))
        return set(found[1:])

    def _read_place(self, position_id: str) -> None:
        if position_id in self._merged_from:
            return
        found = sound_rows(self._connection, ENTRY.c.place == position_id)
        self._rigs.setdefault(position_id, set()).update(each.subject for each in found if each.kind == "rig")
        others = corrected_from(self._connection, [each.corrects for each in found]) - {position_id}
        self._merged_from[position_id] = {each for each in others if position_id in self.merged_into(each)}

    def rig_subjects(self, position_id: str) -> list[str]:
        return sorted(
            {subject for place in self.ids_with_merged(position_id) for subject in self._rigs[place]}
        )

    def rig_inspections(self, position_id: str) -> list[EntryRow]:
        """Return those that stand, by date. Corrections that conflict are all among them."""
        places, standing = (
            self.ids_with_merged(position_id),
            filter(self.in_force, self.rig_subjects(position_id)),
        )
        rows = (row for subject in standing for rivals in self.versions(subject) for row in rivals)
        return sorted((row for row in rows if row.place in places), key=in_order)

    def logged(self, kind: str, place: str, until: date = date.max) -> list[EntryRow]:
        """Return a vessel's or an appliance's entries of this kind that stand, by date, with any rivals."""
        subject = subject_at(kind, place)
        if not (self.rows(subject) and self.in_force(subject)):
            return []
        rows = (row for rivals in self.versions(subject) for row in rivals)
        return sorted((row for row in rows if cast(date, row.date) <= until), key=in_order)

    def aboard(self, kind: str, vessel_id: str) -> list[str]:
        """Return the ids of a vessel's positions or appliances, withdrawn ones too. No other's are read."""
        start = subject_at(kind, vessel_id) + "/"
        if start not in self._aboard:
            query = select(ENTRY.c.subject).where(starts_with(ENTRY.c.subject, start)).distinct()
            known = (subject for subject, rows in self._rows.items() if rows and subject.startswith(start))
            found = {*self._connection.scalars(query), *known}
            self._aboard[start] = {each for each in found if self.vessel_of(each) == vessel_id}
        return sorted(self._aboard[start])

    def last_rig_inspection(self, position_id: str, until: date) -> date | None:
        days = (cast(date, row.date) for row in self.rig_inspections(position_id))
        return max((day for day in days if day <= until), default=None)

    def wheel_names(self, position_id: str) -> list[str]:
        """Those of its rig as stated, and any others that have been inspected there."""
        latest = self.latest(position_id)
        names = [name for name, _ in self.position(latest).service.wheels] if latest else []
        for row in self.rig_inspections(position_id):
            names += [wheel.name for wheel in cast(RigInspection, row.content).wheels]
        first: dict[str, str] = {}
        return list({first.setdefault(name.casefold(), name): None for name in names})

    def in_force(self, subject: str) -> bool:
        return any(not lineage.withdrawn for lineage in lineages(self.rows(subject)))

    def versions(self, subject: str) -> list[list[EntryRow]]:
        """Its definitions by date, each with any rivals. If withdrawn, it still serves those who name it."""
        if subject not in self._versions:
            rows = self.rows(subject)
            standing = [[row for row in each.rivals if row.kind != WITHDRAWAL] for each in lineages(rows)]
            said = sorted((row for row in rows if row.kind != WITHDRAWAL), key=in_order)
            self._versions[subject] = [rivals for rivals in standing if rivals] or [
                [row] for row in said[-1:]
            ]
        return self._versions[subject]

    def latest_rivals(self, subject: str | None) -> list[EntryRow]:
        """Return its last definition. There are several where two copies of the logbook disagree."""
        versions = self.versions(subject) if subject else []
        return versions[-1] if versions else []

    def latest(self, subject: str) -> EntryRow | None:
        return next(iter(self.latest_rivals(subject)), None)

    def name(self, subject: str | None) -> str | None:
        if subject is None:
            return None
        row = self.latest(subject)
        if row and row.kind == "repair":
            return "The logbook"
        if row and row.kind not in DEFINITIONS:
            return self.name(row.place)
        return _name(row) if row else subject.partition(":")[2]

    def vessel_of(self, position_id: str) -> str | None:
        row = self.latest(position_id)
        return row.place if row else None

    def vessel_packs(self, vessel_id: str | None, service: Service) -> tuple[str, ...]:
        """Where two copies of the logbook disagree on what the vessel is, it is both."""
        rivals = self.latest_rivals(vessel_id)
        return packs_for([each for row in rivals for each in cast(Vessel, row.content).type], service)

    def ship_design_mbl(self, vessel_id: str | None) -> Quantity | None:
        """Where two copies of the logbook disagree, it is the greater."""
        rivals = self.latest_rivals(vessel_id)
        given = filter(None, (cast(Vessel, row.content).ship_design_mbl for row in rivals))
        return max(given, key=lambda each: each.value, default=None)

    def position(self, row: EntryRow) -> Position:
        """That definition, under its vessel's present name."""
        return cast(Position, row.content).model_copy(update={"vessel": self.name(row.place)})

    def ids(self, kind: str) -> list[str]:
        return [subject for named in self._named(kind).values() for subject in named]

    def positions_of(self, vessel_id: str | None) -> list[str]:
        """With None, every vessel's."""
        return [each for each in self.ids("position") if not vessel_id or self.vessel_of(each) == vessel_id]

    def standing(self, kind: str) -> list[Content]:
        return [row.content for subject in sorted(self.ids(kind)) if (row := self.latest(subject))]

    def _named(self, kind: str) -> dict[str, list[str]]:
        if kind not in self._names:
            stored = subjects(self._connection, kind)
            for subject, rows in rows_by_subject(
                self._connection, [s for s in stored if s not in self._rows]
            ):
                vouch_for(rows, PartStore(self._connection))
                self._rows[subject] = rows
            names: dict[str, list[str]] = {}
            for subject in sorted(self._rows):
                if subject.startswith(f"{kind}:") and self.in_force(subject):
                    names.setdefault(str(self.name(subject)).casefold(), []).append(subject)
            self._names[kind] = names
        return self._names[kind]

    def called(self, kind: str, name: str, vessel_id: str | None = None) -> list[str]:
        found = self._named(kind).get(" ".join(name.split()).casefold(), [])
        return [subject for subject in found if vessel_id is None or self.vessel_of(subject) == vessel_id]

    def new_id(self, kind: str, name: str, vessel_id: str | None = None) -> str:
        within = f"{vessel_id.partition(':')[2]}/" if vessel_id else ""
        subject = f"{kind}:{within}{name.casefold()}"
        while self.rows(subject):
            subject += "'"
        return subject

    def find_vessel(self, name: str, place: str = "") -> str:
        found = self.called("vessel", name)
        if not found:
            cure = self._cure(name, self.ids("vessel"), "ropeinspect vessel add")
            raise InputError(f"no vessel is called {quoted(name)}. {cure}", place)
        return found[0]

    def find_position(self, name: str, vessel: str | None, place: str = "") -> str:
        return self._find_aboard("position", name, vessel, place)

    def find_appliance(self, name: str, vessel: str | None, place: str = "") -> str:
        return self._find_aboard("appliance", name, vessel, place)

    def _find_aboard(self, kind: str, name: str, vessel: str | None, place: str) -> str:
        vessel_id = self.find_vessel(vessel, place and "vessel") if vessel else None
        found = self.called(kind, name, vessel_id)
        if not found:
            known = [each for each in self.ids(kind) if vessel_id in (None, self.vessel_of(each))]
            cure = self._cure(name, known, f"ropeinspect {kind} add")
            raise InputError(f"no {kind} is called {quoted(name)}. {cure}", place)
        if len({self.vessel_of(each) for each in found}) > 1:
            vessels = ", ".join(str(self.name(self.vessel_of(each))) for each in found[:10])
            raise InputError(f"several vessels have a {quoted(name)}. Name the vessel: {vessels}.", place)
        return found[0]

    def check_packs(self, pack_ids: Iterable[str]) -> None:
        for pack_id in pack_ids:
            if pack_id not in builtin_ids() and not self.in_force(f"pack:{pack_id}"):
                known = [*builtin_ids(), *(subject.partition(":")[2] for subject in self.ids("pack"))]
                cure = f"{suggestion(pack_id, known)} Add an own pack with 'ropeinspect pack add'."
                raise InputError(f"{quoted(pack_id)} is not a known pack. {cure}", "packs")

    def _cure(self, name: str, known: list[str], command: str) -> str:
        names = sorted({str(self.name(subject)) for subject in known})
        hint = suggestion(name, names) if names else ""
        return f"{hint if len(hint) < 300 else ''} If it is new, add it with '{command}'.".strip()


def _name(row: EntryRow) -> str:
    content = row.content
    return (
        content.name if isinstance(content, Vessel | Position | Appliance) else row.subject.partition(":")[2]
    )
