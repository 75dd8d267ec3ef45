"""Setting up an appliance, proposing those that the positions' names show, and recording its tests."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ropeinspect.errors import InputError, Problem, quoted
from ropeinspect.handbook.proof_loads import proof_load_kn
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Position
from ropeinspect.logbook.entries.outfit import Appliance, ApplianceExamination, ApplianceTest
from ropeinspect.logbook.outfit_records import ApplianceRecord
from ropeinspect.logbook.records import Draft, Receipt
from ropeinspect.model.names import appliance_name, carries_the_hook, gist_of
from ropeinspect.model.routine import wire_gear_kind
from ropeinspect.operations.positions import vessel_for
from ropeinspect.operations.requests import ApplianceOrder
from ropeinspect.units import Quantity, mark

_OF_APPLIANCES = ("crane", "grab", "hoist", "fall", "gangway")
_ROUNDED = 0.99
"""A test load may be this much of the proof load, since certificates round their figures (policy)."""


def add_appliance(book: Logbook, order: ApplianceOrder, by: str) -> Receipt:
    appliance, rerated = _entries(book, order)
    return book.record([Draft(appliance), *rerated], by=by)


def as_ordered(record: ApplianceRecord) -> ApplianceOrder:
    """Return the order that gives the appliance as it stands, for a form that changes it."""
    stated = {key: value for key, value in record.appliance if key in ApplianceOrder.model_fields}
    return ApplianceOrder.read(stated | {"swl": record.rating, "parts": record.parts})


def change_appliance(
    book: Logbook, record: ApplianceRecord, order: ApplianceOrder, by: str
) -> Receipt | None:
    """Correct the appliance, and give its hoists any new rating from today. None if nothing differs."""
    was, kept = as_ordered(record), set(map(str.casefold, order.positions))
    if order.hoists == was.hoists:
        added = [name for name in order.positions if name.casefold() not in map(str.casefold, was.positions)]
        still = [name for name in was.hoists if name.casefold() in kept]
        order = order.changed(hoists=[*still, *filter(carries_the_hook, added)])
    if order.hoists == was.hoists and was.hoists and (order.swl, order.parts) == (was.swl, was.parts):
        order = order.changed(swl=None, parts=None)  # its hoists may differ, and are left as they are
    appliance, rerated = _entries(book, order.changed(vessel=record.appliance.vessel))
    receipt = None
    if appliance != record.appliance:
        receipt = book.correct(record.entry, appliance, by=by or "not stated", reason="particulars changed")
    return book.record(rerated, by=by) if rerated else receipt


def _entries(book: Logbook, order: ApplianceOrder) -> tuple[Appliance, list[Draft]]:
    """Return the appliance's entry, and a change for each hoist that has another rating or reeving."""
    vessel = vessel_for(book, order.vessel, "an appliance")
    positions = [_position(book, name, vessel, "positions") for name in order.positions]
    hoists = [_position(book, name, vessel, "hoists") for name in order.hoists] or _hoists(positions)
    if order.parts and not hoists:
        raise InputError("it has no hoist of wire rope. Name its position, or leave this out.", "parts")
    stated = {key: value for key, value in order if key in Appliance.model_fields}
    names = {"positions": _names(positions), "hoists": _names(hoists)}
    appliance = Appliance.read(
        stated | names | {"vessel": vessel, "working_load": None if hoists else order.swl}
    )
    given = {key: value for key, value in (("working_load", order.swl), ("parts", order.parts)) if value}
    services = ((each, each.service.changed(**given)) for each in hoists if given)
    changes = (each.changed(service=new, date=book.today) for each, new in services if new != each.service)
    return appliance, [Draft(each, again=True) for each in changes]


def _position(book: Logbook, name: str, vessel: str, key: str) -> Position:
    try:
        return book.position(name, vessel).position
    except InputError as error:
        raise error.within(key) from None


def _names(positions: Iterable[Position]) -> list[str]:
    return list(dict.fromkeys(each.name for each in positions))


def _hoists(positions: list[Position]) -> list[Position]:
    return [each for each in positions if each.service.role == "running" and carries_the_hook(each.name)]


def proposals(book: Logbook, vessel: str | None = None) -> list[Appliance]:
    """Return an appliance for each group of lifting positions that none owns yet."""
    owned = [each.appliance for each in book.appliances(vessel)]
    return list(proposed([each.position for each in book.positions(vessel)], owned))


def proposed(positions: Iterable[Position], known: list[Appliance]) -> Iterator[Appliance]:
    """Yield the appliances that these positions' names show, unless one has such a name already."""
    owned = {(each.vessel, name.casefold()) for each in known for name in each.positions}
    groups: dict[tuple[str, tuple[str, ...]], list[Position]] = defaultdict(list)
    for position in positions:
        lifts = wire_gear_kind(position.service) in _OF_APPLIANCES
        if lifts and not position.closed and (position.vessel, position.name.casefold()) not in owned:
            groups[position.vessel, gist_of(appliance_name(position.name))].append(position)
    taken = {(each.vessel, gist_of(each.name)) for each in known}
    for key, group in groups.items():
        if key not in taken:
            names = {"positions": _names(group), "hoists": _names(_hoists(group))}
            yield Appliance.read({"vessel": key[0], "name": appliance_name(group[0].name), **names})


def record_of_appliance(book: Logbook, entry: ApplianceExamination | ApplianceTest, by: str) -> Receipt:
    """Record an examination or a load test. A test under the proof load is kept, with a warning."""
    try:
        record = book.appliance(entry.appliance, entry.vessel)
    except InputError as error:
        raise error.within("appliance") from None
    receipt = book.add(entry.changed(appliance=record.name, vessel=record.appliance.vessel), by=by)
    if isinstance(entry, ApplianceTest) and entry.passed and (short := short_of_proof(record, entry.load)):
        return receipt._replace(warnings=(*receipt.warnings, Problem("", short)))
    return receipt


def short_of_proof(record: ApplianceRecord, load: Quantity) -> str:
    """Return a sentence if a crane's test load is under its proof load. Other gear has rules of its own."""
    if record.gear != "crane" or record.rating is None:
        return ""
    needed = proof_load_kn("appliance", record.rating)
    if load.value >= needed.value * _ROUNDED:
        return ""
    proof = mark(needed.value, "load", "up")
    return f"{quoted(record.name)} was tested with {load}, but its rating of {record.rating} needs {proof}."
