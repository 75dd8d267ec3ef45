"""Writes the sample ship into a logbook, through the same door as any other entry."""

from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from ropeinspect.files import read_toml
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import Install, Position, Receive, Vessel
from ropeinspect.logbook.records import Draft

_INSPECTOR = "Boatswain"
_THOROUGH = {"inspector": _INSPECTOR, "coverage": "full", "cleaned": True}
_SOUND_ENDS = {"termination_breaks": 0, "termination_damage": "none"}
_SOUND_STATION = {"broken_wires": 0, "corrosion": "none", "damage": "none"}


def log_sample_ship(book: Logbook, today: date) -> None:
    ship = read_toml(Path(__file__).with_name("ship.toml"))
    vessel = ship["vessel"]["name"]
    drafts = [Draft(Vessel.read(ship["vessel"]))]
    drafts += [Draft(Position.read({"vessel": vessel, **position})) for position in ship["positions"]]
    drafts += [draft for rope in ship["ropes"] for draft in _life(rope, vessel, today)]
    book.record(drafts, by=_INSPECTOR)


def _life(rope: dict[str, Any], vessel: str, today: date) -> Iterator[Draft]:
    tag, spare = rope["rope"]["tag"], "position" not in rope
    received = today - timedelta(rope["received" if spare else "installed"])
    yield Draft(Receive.read({"rope": rope["rope"], "vessel": vessel, "date": received, "spare": spare}))
    if not spare:
        yield Draft(Install.read({"date": received, "position": rope["position"], "vessel": vessel}), tag)
    for entry in rope.get("entries", ()):
        entry["date"] = today - timedelta(entry["date"])
        if found := entry.pop("found", None):
            entry |= _THOROUGH | _SOUND_ENDS | {"stations": [_station(*each) for each in found.items()]}
        yield Draft(KINDS[entry["kind"]].model.read(entry), tag)


def _station(location: str, found: dict[str, Any]) -> dict[str, Any]:
    unworn = {} if "wear_length" in found else {"wire_wear": "0%"}
    return {"location": location, **_SOUND_STATION, **unworn, **found}
