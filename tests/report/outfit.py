"""A ship with a crane, loose gear and a mooring line, and half a year of its routine."""

from datetime import date

from ropeinspect.logbook.book import Logbook
from tests.report.ship import add

TODAY = date(2026, 7, 10)
VESSEL = "MV Trial <aft> & Ωμέγα"
STORE = "Boatswain's store"
WIRE = "32 mm 6x36 WS IWRC 1770 galvanized"
MONTHLY = {"look": "1 month"}


def item(book, tag, kind, description=None, *, day="2026-01-05", strength=None, place=None, **certificate):
    """`place` is the keys of its placing; left out, it is stowed."""
    rope = {"tag": tag, "item": kind, "designation": description or kind, "breaking_strength": strength}
    add(book, "receive", rope={**rope, "certificate": certificate or None}, date=day, vessel=VESSEL)
    add(book, "place", tag, date=day, **(place or {"stowage": STORE, "vessel": VESSEL}))


def wire(book, tag, position, service, number):
    add(book, "position", vessel=VESSEL, name=position, service=service)
    rope = {"tag": tag, "designation": WIRE, "breaking_strength": "624 kN", "certificate": {"number": number}}
    add(book, "receive", rope=rope, date="2026-01-05", vessel=VESSEL)
    add(book, "install", tag, position=position, date="2026-01-05")
    measure(book, tag, "2026-01-05", "32.6 mm")


def measure(book, tag, day, *diameters):
    stations = [{"diameter": each} for each in diameters]
    whole = {"nothing_else_found": True, "coverage": "full", "cleaned": True}
    add(book, "thorough", tag, date=day, inspector="Second Mate", stations=stations, **whole)


def examine(book, tag, day, **keys):
    add(book, "thorough", tag, date=day, **({"checklist": {"faults": "none"}} | keys))


def new_ship(path, today=TODAY):
    book = Logbook.open(path, create=True, today=today)
    add(
        book, "vessel", name=VESSEL, ship_design_mbl="600 kN", call_sign="TRIAL1", port_of_registry="Πειραιάς"
    )
    tasks = [
        {"gear": "crane", "grease": "1 month", **MONTHLY},
        {"gear": "mooring-wire", "life_hours": 8000},
        {"gear": "tail", "life": "18 months"},
        {"gear": "loose-gear", **MONTHLY},
    ]
    code = {"colours": ["red", "blue"], "colour_every": "6 months", "colours_from": "2026-01-01"}
    add(book, "routine", vessel=VESSEL, date="2026-01-05", tasks=tasks, **code)
    return book


def log_outfit(folder):
    """Nothing was done in April. HOIST was not greased in May, and in June the ship was laid up."""
    with new_ship(folder / "outfit.db") as book:
        _lifting_gear(book)
        _mooring_gear(book)
        for day in ("2026-02-03", "2026-03-03", "2026-05-03", "2026-07-03"):
            for tag in ("HOIST", "SH1", "SH2", "SH3", "SH4"):
                add(book, "quick", tag, date=day, inspector="Boatswain", sound=True)
            if "-05-" not in day:
                add(book, "lubricate", "HOIST", date=day)
        measure(book, "HOIST", "2026-03-20", "32.5 mm", "32.35 mm")
        add(book, "lay-up", vessel=VESSEL, date="2026-06-01")
        add(book, "lay-up", vessel=VESSEL, date="2026-06-25", ends=True)
        worn = {"faults": "worn", "section": "18.6 mm", "section_new": "20 mm"}
        examine(book, "SH4", "2026-07-03", checklist=worn, inspector="Boatswain")
        add(book, "quick", "WS1", date="2026-02-03", sound=True)
        add(book, "quick", "WS1", date="2026-03-04", checklist={"faults": "cut"})
        add(book, "retire", "WS1", date="2026-03-05", reason="Cut at the eye")
        add(book, "colour", "SH1", date="2026-07-03", colour="blue")
    return folder / "outfit.db"


def _lifting_gear(book):
    wire(book, "HOIST", "Crane hoist", {"application": "crane", "working_load": "10 t", "parts": 2}, "W-1")
    names = {"positions": ["Crane hoist"], "hoists": ["Crane hoist"]}
    add(book, "appliance", vessel=VESSEL, name="Deck crane", radius="20 m", **names)
    done = {"appliance": "Deck crane", "vessel": VESSEL, "examiner": "Class surveyor"}
    add(book, "appliance-test", date="2026-01-06", load="12.5 t", radius="18 m", certificate="CG-2", **done)
    add(book, "appliance-examination", date="2026-01-07", occasion="initial", notes="Limit reset", **done)
    for n in range(1, 5):
        item(book, f"SH{n}", "shackle", "20 mm bow shackle", number="S-1", safe_working_load="4.75 t")
        examine(book, f"SH{n}", "2026-01-08", statutory=True, inspector="Class surveyor")
    add(book, "proof-test", "SH1", date="2026-01-06", load="9.5 t", passed=True)
    item(book, "WS1", "web-sling", safe_working_load="2 t")


def _mooring_gear(book):
    wire(book, "MW1", "Fore spring", {"application": "mooring"}, "W-2")
    item(book, "JS1", "shackle", place={"joined_to": "MW1"}, number="J-1", safe_working_load="360 kN")
    item(book, "T1", "tail", "polyester", strength="762 kN", place={"joined_to": "JS1"}, number="T-1")
    for tag in ("MW1", "JS1", "T1"):
        add(book, "mooring", tag, date="2026-02-10", hours=30, berth="Santos")
    cause = {"berth": "Santos", "cause": "Surge from a passing ship", "notes": "Nobody was hurt."}
    add(book, "parted", "T1", date="2026-02-11", **cause)
    item(book, "T2", "tail", "polyester", day="2026-02-12", strength="750 kN", place={"joined_to": "JS1"})
    for tag in ("MW1", "JS1", "T2"):
        add(book, "mooring", tag, date="2026-03-10", hours=12, berth="Qingdao")
    add(book, "end-for-end", "MW1", date="2026-05-02")
    spare = {"tag": "MW-SPARE", "designation": WIRE, "breaking_strength": "630 kN"}
    add(book, "receive", rope=spare, vessel=VESSEL, spare=True)
