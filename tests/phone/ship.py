"""A small ship whose ropes were passed on 1 June, and a larger one for counting taps."""

from datetime import date

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Install, Position, Receive, Retire, Vessel
from ropeinspect.logbook.records import Draft
from ropeinspect.model.inspection import Inspection
from ropeinspect.operations.items import add_items
from ropeinspect.operations.requests import ItemOrder
from ropeinspect.operations.vessels import note_offered

TODAY = date(2026, 12, 21)
VESSEL = "Petrel"
_CRANE = {"application": "crane", "working_load": "2 t", "inspect_every": "12 months"}


def fitted(tag, position, day="2026-01-10", designation="22 mm 6x36 WS IWRC 1960", baseline="22.4 mm"):
    rope = {"tag": tag, "designation": designation, "baseline_diameter": baseline}
    return [
        Draft(Receive.read({"rope": rope, "vessel": VESSEL})),
        Draft(Install.read({"date": day, "position": position}), tag),
    ]


def passed(tag, day="2026-06-01", diameter="22.4 mm", stations=("station 1",), **first):
    read = [{"location": name, "diameter": diameter} for name in stations]
    read[0] |= first
    whole = {"nothing_else_found": True, "coverage": "full", "cleaned": True, "inspector": "Mate"}
    return Draft(Inspection.read({"date": day, "stations": read, **whole}), tag)


def _at_a_crane(tag, packs=(), **rope):
    position = {"vessel": VESSEL, "name": f"{tag} crane", "service": _CRANE, "packs": packs}
    return [Draft(Position.read(position)), *fitted(tag, position["name"], **rope)]


def _log(path, drafts):
    book = Logbook.open(path, create=True, today=TODAY)
    book.record([Draft(Vessel.read({"name": VESSEL})), *drafts], by="Mate")
    note_offered(book, VESSEL)
    return book


def log_small_ship(path):
    drafts = [
        *_at_a_crane("A"),
        passed("A", "2026-09-01"),
        *_at_a_crane("B", ["iso-4309"]),
        passed("B", "2026-12-10", stations=("drum", "hook")),
        *_at_a_crane("INCH", designation="1 in 6x36 WS IWRC XIP", baseline="1.02 in"),
        passed("INCH", "2026-09-01", "1.02 in"),
        *_at_a_crane("KINKED"),
        passed("KINKED", "2026-12-01", damage=["kink"]),
        *_at_a_crane("WORN"),
        passed("WORN", "2026-09-01", broken_wires=1, wire_wear="5%"),
    ]
    with _log(path, drafts) as book:
        order = {"tag": "SH1", "kind": "shackle", "swl": "5 t", "stowage": "Store", "installed": "2026-01-10"}
        add_items(book, ItemOrder.read(order), "Mate")
    return path


def log_thirty_ropes(path):
    tags = [f"R{n:02}" for n in range(1, 31)]
    with _log(path, [each for tag in tags for each in (*_at_a_crane(tag), passed(tag, "2026-11-21"))]):
        return path


def replace(book, old, new):
    gone = Draft(Retire.read({"date": book.today, "reason": "Renewed"}), old)
    book.record([gone, *fitted(new, f"{old} crane", book.today)], by="Mate")
