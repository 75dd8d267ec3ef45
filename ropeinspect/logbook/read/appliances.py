"""A vessel's appliances, each with its gear, its rating and what falls due."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import cast

from ropeinspect.logbook.entries.kinds import OF_AN_APPLIANCE
from ropeinspect.logbook.entries.outfit import Appliance
from ropeinspect.logbook.history import appliances
from ropeinspect.logbook.outfit_records import ApplianceRecord
from ropeinspect.logbook.read.queries import listed_entries
from ropeinspect.logbook.records import BoardRow, Due, Entry, soonest_first
from ropeinspect.logbook.store.appliances import position_named, positions_of
from ropeinspect.logbook.store.corrections import lineages
from ropeinspect.logbook.store.fleet import Fleet, subject_at
from ropeinspect.logbook.store.transaction import Transaction
from ropeinspect.model.routine import wire_gear_kind
from ropeinspect.model.service import Service
from ropeinspect.model.sorting import natural


def appliance_ids(fleet: Fleet, vessel: str | None) -> list[str]:
    """Return those that are not withdrawn, by vessel and name."""
    every = fleet.aboard("appliance", fleet.find_vessel(vessel)) if vessel else fleet.ids("appliance")
    return sorted(
        filter(fleet.in_force, every),
        key=lambda each: (str(fleet.name(fleet.vessel_of(each))).casefold(), natural(str(fleet.name(each)))),
    )


def appliance_record(
    transaction: Transaction, appliance_id: str, board: Sequence[BoardRow], today: date
) -> ApplianceRecord:
    fleet = transaction.fleet
    latest = fleet.latest_rivals(appliance_id)[0]
    stated, vessel_id = cast(Appliance, latest.content), str(latest.place)
    positions = positions_of(fleet, appliance_id)
    hoists = list(dict.fromkeys(filter(None, (position_named(fleet, n, vessel_id) for n in stated.hoists))))
    now = {"positions": tuple(map(fleet.name, positions)), "hoists": tuple(map(fleet.name, hoists))}
    rated = [service for each in hoists if (service := _service(fleet, each)).working_load]
    least = min(rated, key=lambda each: each.working_load.value if each.working_load else 0, default=None)
    gear = appliances.kind_of([wire_gear_kind(_service(fleet, each)) for each in positions])
    rows = tuple(row for row in board if row.belongs_to == appliance_id and row.state == "in service")
    logged = appliances.entries_of(fleet, [appliance_id], today)
    failed = {row.id for row in appliances.open_failures(fleet, logged)}
    history = sorted(_history(transaction, appliance_id, today), key=lambda each: (each.date, each.recorded))
    return ApplianceRecord(
        id=appliance_id,
        entry=latest.id,
        appliance=stated.model_copy(update={"vessel": fleet.name(vessel_id), **now}),
        gear=gear,
        rating=least.working_load if least else stated.working_load,
        parts=least.parts if least and "parts" in least.model_fields_set else None,
        rows=rows,
        due=() if stated.closed else _due(gear, appliances.last_passed(logged), rows, today),
        history=tuple(history),
        failures=tuple(each for each in history if each.id in failed),
    )


def _service(fleet: Fleet, position_id: str) -> Service:
    return fleet.position(fleet.latest_rivals(position_id)[0]).service


def _history(transaction: Transaction, appliance_id: str, today: date) -> Iterator[Entry]:
    for subject in (subject_at(kind, appliance_id) for kind in OF_AN_APPLIANCE):
        transaction.fleet.versions(subject)  # it checks their hashes
        listed = listed_entries(transaction, subject, lineages(transaction.fleet.rows(subject)))
        yield from (each for each in listed if each.stands and (each.date or today) <= today)


def _due(gear: str, done: dict[str, date], rows: Sequence[BoardRow], today: date) -> tuple[Due, ...]:
    """Its ropes' dates come first, since they allow for their packs and for tests entered rope by rope."""
    found = {due.task: due for due in appliances.due(gear, done, wanted_on=today)}
    of_ropes = [due for row in rows if not row.is_item for due in row.due if due.task in found]
    return soonest_first((found | {due.task: due for due in reversed(soonest_first(of_ropes))}).values())
