"""A bulk carrier with 40 ropes and 30 items, all passed on 1 November and with the usual routine."""

from datetime import date

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Vessel
from ropeinspect.logbook.records import Preferences
from ropeinspect.operations import round as rounds
from ropeinspect.operations.gear import gear_called, gear_drafts
from ropeinspect.operations.items import add_items
from ropeinspect.operations.requests import GearOrder, ItemOrder
from ropeinspect.operations.vessels import new_vessel
from ropeinspect.units import parse_quantity

NAME = "Bulker"
TAKEN_OVER = date(2026, 11, 1)
_ROPE = {"designation": "28 mm 6x36 WS IWRC 1960 galv", "certificate": "C-1"}
_GEAR = [
    *[("deck-crane", [_ROPE | {"working_load": "10 t", "parts": 2}, _ROPE])] * 4,  # 8 ropes
    *[("provision-crane", [_ROPE | {"working_load": "2 t"}])] * 22,
    ("mooring-outfit", [_ROPE | {"count": 10, "breaking_strength": "60 t"}]),
]
_LOTS = [
    {"tag": "JS1-10", "kind": "shackle", "swl": "35 t", "joined_to": "MW-01 to MW-10"},
    {"tag": "T1-10", "kind": "tail", "break_force": "76 t", "joined_to": "JS1-10"},
    {"tag": "SH1-10", "kind": "shackle", "swl": "4.75 t", "stowage": "Forecastle store"},
]


def log_bulker(path):
    with Logbook.open(path, create=True, today=TAKEN_OVER) as book:
        book.record(new_vessel(book, Vessel.read({"name": NAME, "ship_design_mbl": "60 t"})))
        book.set_preferences(Preferences("si", "a4"))
        for key, ropes in _GEAR:
            order = GearOrder.read({"installed": TAKEN_OVER, "ropes": ropes})
            book.record(gear_drafts(book, gear_called(key), order))
        for lot in _LOTS:
            add_items(book, ItemOrder.read(lot | {"installed": TAKEN_OVER, "certificate": "C-2"}), "Mate")
        measured = rounds.Marks(greased=True, diameters=((parse_quantity("28.3 mm", "length"),),))
        marked = [(row, rounds.Marks(sound=True) if row.is_item else measured) for row in book.board()]
        rounds.save(book, marked, rounds.Signing(TAKEN_OVER, "Mate", statutory=True))
    return path
