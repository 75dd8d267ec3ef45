import shutil

import pytest

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Install, Position, Receive, Vessel
from ropeinspect.logbook.records import Draft, Preferences
from ropeinspect.model.inspection import Inspection
from ropeinspect.operations.vessels import note_offered
from tests.tui.bulker import log_bulker
from tests.tui.crew import TODAY

VESSEL = "Kittiwake"
STATIONS = ("boom tip", "drum crossover", "hook end")
CLEAN = {"broken_wires": 0, "wire_wear": "0%", "corrosion": "none", "damage": []}


def inspection(day, diameter, **worst):
    """Three stations, of which the first takes `worst`."""
    stations = [{"location": name, "diameter": diameter, **CLEAN} for name in STATIONS]
    stations[0] |= worst
    whole = {"coverage": "full", "cleaned": True, "termination_breaks": 0, "inspector": "Boatswain"}
    return Inspection.read({"date": day, "stations": stations, **whole})


def fitted(tag, position, service, packs=(), designation="22 mm 6x36 WS IWRC 1960"):
    rope = {"tag": tag, "designation": designation, "baseline_diameter": "22.4 mm"}
    return [
        Draft(Position.read({"vessel": VESSEL, "name": position, "service": service, "packs": packs})),
        Draft(Receive.read({"rope": rope, "vessel": VESSEL})),
        Draft(Install.read({"date": "2026-01-10", "position": position}), tag),
    ]


@pytest.fixture(scope="session")
def _ship(tmp_path_factory):
    """CR-1 is sound, DV-2 is kinked, ST-3 was last inspected too long ago, and SP-4 is a spare."""
    path = tmp_path_factory.mktemp("ship") / "ship.db"
    sheave = {"name": "head sheave", "diameter": "700 mm", "groove_diameter": "23.6 mm"}
    crane = {"application": "crane", "working_load": "4 t", "sheaves": [sheave]}
    drafts = [
        Draft(Vessel.read({"name": VESSEL})),
        *fitted("CR-1", "Stores crane", crane),
        Draft(inspection("2026-06-01", "22.4 mm"), "CR-1"),
        Draft(inspection("2026-12-10", "22.3 mm", broken_wires=1), "CR-1"),
        *fitted("DV-2", "Workboat davit", {"application": "davit"}, ["iso-4309"]),
        Draft(inspection("2026-12-15", "22.3 mm", damage=["kink"]), "DV-2"),
        *fitted("ST-3", "Forestay", {"application": "standing-rigging", "inspect_every": "3 months"}),
        Draft(inspection("2026-08-01", "22.4 mm"), "ST-3"),
        Draft(
            Receive.read(
                {
                    "rope": {"tag": "SP-4", "designation": "22 mm 6x36 WS IWRC 1960"},
                    "vessel": VESSEL,
                    "spare": True,
                }
            )
        ),
    ]
    with Logbook.open(path, create=True, today=TODAY) as book:
        book.record(drafts, by="Mate")
        book.set_preferences(Preferences("si", "a4"))
        note_offered(book, VESSEL)
    return path


@pytest.fixture
def log(_ship, tmp_path):
    return shutil.copy(_ship, tmp_path / "ship.db")


@pytest.fixture(scope="session")
def _bulker(tmp_path_factory):
    return log_bulker(tmp_path_factory.mktemp("bulker") / "bulker.db")


@pytest.fixture
def bulker(_bulker, tmp_path):
    return shutil.copy(_bulker, tmp_path / "bulker.db")
