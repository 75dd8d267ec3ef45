"""The sample ship's appliances, items, routine, rounds and moorings."""

from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from ropeinspect.demo.certificates import attach_certificates
from ropeinspect.files import read_toml
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import read_entry
from ropeinspect.logbook.entries.outfit import Appliance, Mooring, Routine
from ropeinspect.logbook.records import BoardRow, Draft
from ropeinspect.model.names import carries_the_hook
from ropeinspect.model.routine import LIFTING_ACCESSORIES, usual_routine
from ropeinspect.operations import items, mooring
from ropeinspect.operations.requests import ItemOrder
from ropeinspect.units import Period

INSPECTOR = "Boatswain"
_EXAMINER = "Class surveyor"
_DATES = ("date", "installed", "colours_from", "expected", "checked", "last")


def log_outfit(book: Logbook, vessel: str, today: date) -> None:
    """Add the rest of the outfit to a logbook that has the sample ship's ropes."""
    outfit = _dated(read_toml(Path(__file__).with_name("outfit.toml")), today)
    routine = _routine(outfit["routine"], vessel)
    drafts = [Draft(routine), *(draft for each in outfit["appliances"] for draft in _appliance(each, vessel))]
    drafts += [draft for each in outfit["items"] for draft in _items(book, each, vessel)]
    drafts += [Draft(read_entry(_without(each, "tag")), each["tag"]) for each in outfit["entries"]]
    book.record(drafts, by=INSPECTOR)
    board = book.board()
    lines = [row.id for row in board if row.tag in outfit["moorings"]["lines"]]
    moored = mooring.with_their_gear(lines, board)
    drafts = [Draft(Mooring.read(stay), row.id) for row in moored for stay in outfit["moorings"]["stays"]]
    last_days = {row.tag: today for row in board if row.state == "in service"}
    last_days |= {each["tag"]: each["date"] for each in outfit["entries"] if each["kind"] == "parted"}
    for row in (each for each in board if each.tag in last_days):
        drafts += _rounds(row, routine, outfit["rounds"], last_days[row.tag])
    book.record(drafts, by=INSPECTOR)
    attach_certificates(book, outfit["certificates"], INSPECTOR)


def _dated(data: Any, today: date) -> Any:
    """Return the data with each count of days before today as a date."""
    if isinstance(data, list):
        return [_dated(each, today) for each in data]
    if not isinstance(data, dict):
        return data
    return {
        key: today - timedelta(each) if key in _DATES else _dated(each, today) for key, each in data.items()
    }


def _without(data: dict[str, Any], key: str) -> dict[str, Any]:
    return {name: value for name, value in data.items() if name != key}


def _routine(own: dict[str, Any], vessel: str) -> Routine:
    changes = {each["gear"]: each for each in own["tasks"]}
    tasks = [each.changed(**changes.get(each.gear, {})) for each in usual_routine()]
    return Routine.read(own | {"vessel": vessel, "tasks": tasks})


def _appliance(given: dict[str, Any], vessel: str) -> Iterator[Draft]:
    hoists = list(filter(carries_the_hook, given["positions"]))
    yield Draft(Appliance.read(_without(given, "entries") | {"vessel": vessel, "hoists": hoists}))
    for entry in given["entries"]:
        yield Draft(read_entry(entry | {"appliance": given["name"], "vessel": vessel, "examiner": _EXAMINER}))


def _items(book: Logbook, given: dict[str, Any], vessel: str) -> Iterator[Draft]:
    order = ItemOrder.read(_without(given, "checked") | {"vessel": vessel})
    yield from items.item_drafts(book, order)
    is_lifting_gear = bool(order.swl) and not order.joined_to
    who = {"inspector": _EXAMINER, "statutory": True} if is_lifting_gear else {"inspector": INSPECTOR}
    checked = read_entry(
        {"kind": "thorough", "date": given["checked"], "checklist": {"faults": "none"}} | who
    )
    yield from (Draft(checked, tag) for tag in items.lot(order.tag, order.count))


def _rounds(row: BoardRow, routine: Routine, rounds: dict[str, Any], until: date) -> Iterator[Draft]:
    """Yield each month's look, with the greasing and the colour that the routine wants."""
    tasks, missed, painted = routine.of(row.gear), rounds["missed"], ""
    for ago in reversed(range(rounds["months"] + 1)):
        day = Period(months=-ago).after(rounds["last"])
        is_missed = ago == missed["months_ago"] and row.gear in missed["gear"]
        if is_missed or not max(routine.date, row.installed or day) <= day <= until:
            continue
        entries: list[dict[str, Any]] = [{"kind": "quick", "sound": True, "inspector": INSPECTOR}]
        if tasks and tasks.grease and (tasks.grease.months == 1 or ago % 2 == 0):
            entries.append({"kind": "lubricate", "lubricant": "Wire rope dressing"})
        colour = (routine.colour_on(day) or ("",))[0]
        if row.gear in LIFTING_ACCESSORIES and day >= (routine.colours_from or day) and colour != painted:
            entries.append({"kind": "colour", "colour": (painted := colour)})
        yield from (Draft(read_entry(each | {"date": day}), row.id) for each in entries)
