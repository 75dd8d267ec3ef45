"""Writes the sample ship into a logbook, through the same door as any other entry."""

from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from ropeinspect.demo.casts import logged_cast
from ropeinspect.demo.outfit import INSPECTOR, log_outfit
from ropeinspect.files import read_toml
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import Install, Position, Receive, RigInspection, Vessel
from ropeinspect.logbook.records import Draft

_WHO = {"inspector": INSPECTOR}
_THOROUGH = {"coverage": "full", "cleaned": True}
_SOUND_ENDS = {"termination_breaks": 0, "termination_damage": "none"}
_SOUND_STATION = {"corrosion": "none", "damage": "none"}
_NO_BREAKS = {"broken_wires": 0, "broken_in_30d": 0}


def log_sample_ship(book: Logbook, today: date) -> None:
    ship = read_toml(Path(__file__).with_name("ship.toml"))
    vessel = ship["vessel"]["name"]
    drafts = [Draft(Vessel.read(ship["vessel"]))]
    for alike in ship["positions"]:
        names = alike.pop("names")
        drafts += [Draft(Position.read({"vessel": vessel, "name": name, **alike})) for name in names]
    drafts += [draft for rope in ship["ropes"] for draft in _life(rope, vessel, today)]
    book.record(drafts, by=INSPECTOR)
    log_outfit(book, vessel, today)


def _life(rope: dict[str, Any], vessel: str, today: date) -> Iterator[Draft]:
    tag, spare = rope["rope"]["tag"], "position" not in rope
    received = today - timedelta(rope["received" if spare else "installed"])
    yield Draft(Receive.read({"rope": rope["rope"], "vessel": vessel, "date": received, "spare": spare}))
    if not spare:
        yield Draft(Install.read({"date": received, "position": rope["position"], "vessel": vessel}), tag)
    for entry in rope.get("entries", ()):
        entry["date"] = today - timedelta(entry["date"])
        if entry["kind"] == "cast":
            yield Draft(logged_cast(entry["date"], entry["depth_m"], entry["held_minutes"]), tag)
            continue
        if entry["kind"] == "rig":
            yield Draft(RigInspection.read(_WHO | entry | {"position": rope["position"], "vessel": vessel}))
            continue
        if found := entry.pop("found", None):
            usual = _WHO | _SOUND_ENDS | (_THOROUGH if entry["kind"] == "thorough" else {})
            entry = usual | entry | {"stations": [_station(*each) for each in found.items()]}
        yield Draft(KINDS[entry["kind"]].model.read(entry), tag)


def _station(location: str, found: dict[str, Any]) -> dict[str, Any]:
    counts = {"valley_breaks": 0} if found.keys() & _NO_BREAKS else _NO_BREAKS
    unworn = {"wire_wear": "0%"} if "diameter" in found and "wear_length" not in found else {}
    return {"location": location, **_SOUND_STATION, **counts, **unworn, **found}
