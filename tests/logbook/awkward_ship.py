"""Writes a logbook that stricter rules would refuse, and its exports: `python -m tests.logbook.awkward_ship`.

It has every kind of entry with every key filled in, figures at the edge of what is accepted, and entries
from a second copy. A release's files are never written again.
"""

import sqlite3
import tempfile
from contextlib import closing
from datetime import date
from pathlib import Path

import ropeinspect
from ropeinspect.demo.casts import logged_cast
from ropeinspect.operations.queries import answer
from tests.logbook.release import lose_an_entry

FOLDER = Path(__file__).with_name("released")
TODAY = date(2026, 12, 1)
CERTIFICATE = b"%PDF not really a certificate"

SOUND = {"wire_wear": "0%", "broken_wires": 0, "corrosion": "none", "damage": []}
RIG = {
    "application": "crane",
    "duty": "running",
    "working_load": "4.5 t",
    "parts": 2,
    "bearing": "roller",
    "reeved_sheaves": 2,
    "hanging_length": "30 m",
    "acceleration": "0.5 m/s2",
    "speed": "100 ft/min",
    "termination": "wedge-socket",
    "termination_efficiency": "80%",
    "swivel": True,
    "temperature": "104 F",
    "lowest_temperature": "-25 C",
    "crane_type": "portal",
    "drive": "drum",
    "min_design_factor": 4.5,
    "retire_at_strength": "85%",
    "max_age": "10 years",
    "inspect_every": "6 months",
    "lubricate_every": "13 weeks",
    "break_test_every": "2 years",
    "magnetic_test_every": "1 year",
    "proof_test_every": "5 years",
    "sheaves": [
        {"name": "head", "diameter": "600 mm", "groove_diameter": "21.4 mm", "material": "nylon"},
        {"diameter": "23-5/8 in", "fleet_angle": "1.5 deg", "throat_angle": "45 deg", "reverse_bend": True},
        {"kind": "roller", "diameter": "200 mm", "wrap_angle": "0 deg"},
    ],
    "drum": {
        "diameter": "0.56 m",
        "least_fleet_angle": "0.5 deg",
        "groove_pitch": "21 mm",
        "dead_wraps": 2.5,
        "layers": 3,
    },
}
EVERY_READING = {
    "location": "hook",
    "distance": "3 m",
    "diameter": ["20.1 mm", "51/64 in"],
    "lay_length": "131 mm",
    "wire_wear": "1/12",
    "wear_length": "0 mm",
    "broken_wires": 2,
    "broken_in_one_strand": 1,
    "strands_with_breaks": 2,
    "valley_breaks": 0,
    "broken_in_6d": 2,
    "broken_in_8d": 2,
    "broken_in_30d": 3,
    "corrosion": "surface",
    "damage": ["kink", "chafing"],
    "very_minor": "It straightens by hand",
    "waviness": "0.5 mm",
    "crossover": True,
}


def own_pack(pack_id):
    rule = 'name = "breaks"\nfact = "breaks-in-lay"\nlimit = 3\ntrips = "at"\nclause = "5.2"'
    return f'id = "{pack_id}"\ntitle = "Company standard"\nedition = "1"\nbasis = "policy"\n[[rules]]\n{rule}'


def log(book, tag, kind, day=None, **keys):
    content = ropeinspect.read_entry({"kind": kind, **({"date": day} if day else {}), **keys})
    return book.add(content, tag, by="Boatswain").ids[0]


def receive(book, tag, designation="20 mm 6x36 WS IWRC 1960", **rope):
    log(book, tag, "receive", vessel="Fulmar", rope={"tag": tag, "designation": designation, **rope})


def inspect(book, tag, day, diameter, **station):
    stations = [{"location": "sheave", "diameter": diameter, **SOUND, **station}]
    return log(book, tag, "thorough", day, termination_breaks=0, stations=stations)


def every_key(book, certificate):
    requires = {"designation": "20 mm 6x36 IWRC", "min_strength": "250 kN", "min_length": "60 m"}
    crane = {"vessel": "Fulmar", "name": "Crane", "packs": ["company"], "requires": requires}
    log(book, None, "pack", text=own_pack("company"))
    log(book, None, "position", **crane, service=RIG, notes="Port side")
    rope = {
        "tag": "FULL",
        "designation": "20 mm 6x36 WS IWRC 1960",
        "breaking_strength": "28.5 t",
        "baseline_diameter": "20.3 mm",
        "baseline_lay_length": "130 mm",
        "length": "120 m",
        "weight": "1.67 kg/m",
        "rcn": 9,
        "certificate": {
            "number": "C-7",
            "maker": "Maker",
            "tested": "2025-10-01",
            "safe_working_load": "5 t",
        },
    }
    log(book, "FULL", "receive", "2025-12-01", rope=rope, vessel="Fulmar", spare=True, notes="Two\nlines")
    book.attach("FULL", certificate, shows="certificate", day=date(2025, 12, 1), notes="As delivered")
    log(
        book, "FULL", "install", "2026-01-05", position="Crane", vessel="Fulmar", deviation="None to speak of"
    )
    log(book, "FULL", "baseline", "2026-01-12", diameter="20.2 mm", lay_length="130 mm")
    log(book, "FULL", "lubricate", "2026-01-13", lubricant="Graphite grease")
    cast = {"peak_tension": "5000 lbf", "payout_at_peak": "0 m", "greatest_payout": "40 m", "reference": "V1"}
    log(book, "FULL", "use", "2026-02-01", hours=12.5, cycles=300, casts=2, **cast)
    log(book, "FULL", "shock", "2026-02-02", peak_tension="40 kN", very_minor="The load only settled")
    log(
        book,
        "FULL",
        "thorough",
        "2026-03-01",
        inspector="Chief mate",
        coverage="partial",
        cleaned=False,
        inside_examined=True,
        termination_breaks=0,
        termination_damage=["worn"],
        termination_end="outboard",
        stations=[EVERY_READING, {"location": "dead wraps", "diameter": "20.2 mm", "unworked": True}],
    )
    log(book, "FULL", "cut-back", "2026-03-02", length="16 ft", end="outboard", removed=["hook"])
    log(book, "FULL", "reterminate", "2026-03-02", end="both", termination="zinc-socket")
    log(book, "FULL", "end-for-end", "2026-03-02")
    log(book, "FULL", "proof-test", "2026-03-03", load="5.5 t", passed=True)
    log(book, "FULL", "break-test", "2026-03-03", breaking_load="63000 lbf")
    losses = {"area_loss": "1%", "loss_in_6d": "0%", "loss_in_30d": "0.5%"}
    log(book, "FULL", "magnetic-test", "2026-03-03", **losses, location="sheave")
    log(book, None, "position", "2026-05-01", **crane, service=RIG | {"working_load": "4 t"})
    head = {"name": "head", "groove_diameter": "21.2 mm", "faults": ["scored", "wobble"]}
    seen = {
        "wheels": [head, {"name": "drum", "faults": []}],
        "inspector": "Chief mate",
        "notes": "From aloft",
    }
    log(book, None, "rig", "2026-06-01", position="Crane", vessel="Fulmar", **seen)
    slip = inspect(book, "FULL", "2026-10-01", "20.2 mm")
    right = book.entry(slip).content.changed(inspector="Chief mate")
    book.reassess(book.correct(slip, right, by="Chief mate", reason="Name left out").ids[0], notes="Survey")
    book.withdraw(log(book, "FULL", "note", "2026-10-02", notes="Wrong rope"), by="Master", reason="A slip")
    log(book, "FULL", "quick", "2026-11-01", stations=[{"location": "sheave", "damage": []}])

    sling = {"application": "sling", "hitch": "basket", "leg_angle": "30 deg", "ship_design_mbl": "200 kN"}
    receive(book, "SLING", '3/4" 6x25 FW IWRC EIPS', installed="2026-01-01")
    log(book, "SLING", "service", "2026-01-01", service=sling, packs=["osha-1910-184"])
    log(book, "SLING", "overload", "2026-02-01", peak_tension="20 short ton")
    log(book, "SLING", "move", "2026-02-02", vessel="Fulmar", store="Forepeak")
    log(book, "SLING", "retire", "2026-02-03", reason="Overloaded", disposal="Cut up")


def at_the_bounds(book):
    """2,000 MPa over a 20 mm circle is 628 kN, and a baseline may be 1.25 times the size."""
    receive(book, "EDGE", breaking_strength="625 kN", baseline_diameter="25 mm", baseline_lay_length="600 mm")
    rig = {"parts": 100, "speed": "150 m/s", "sheaves": [{"diameter": "40 m", "groove_diameter": "400 mm"}]}
    log(book, "EDGE", "service", "2026-01-01", service=rig)
    log(book, "EDGE", "use", "2026-02-01", hours=1e6, cycles=10**9, reference="r" * 2000)
    log(book, "EDGE", "break-test", "2026-02-02", breaking_load="625 kN")
    inspect(book, "EDGE", "2026-10-01", ["39 mm", "40 mm"] * 12, location="s" * 200)


def what_an_officer_adds(book):
    rig = {
        "application": "davit",
        "lifts": "stores",
        "approved": "Type approval 7",
        "working_load": "2 t",
        "usual_load": "1 t",
        "usual_travel": "12 m",
        "accepted": [{"rule": "navy-handbook/construction", "reason": "As built", "by": "Master"}],
        "sheaves": [{"diameter": "500 mm", "distance": "2 m"}],
        "drum": {"name": "barrel", "diameter": "450 mm", "groove_diameter": "21.4 mm", "material": "nylon"}
        | {"fleet_angle": "1 deg"},
    }
    log(book, None, "pack", text=own_pack("uk-loler"))  # it has the id of a built-in pack
    davit = {"service": rig, "packs": ["uk-loler"], "without_packs": ["solas-lifting"]}
    log(book, None, "position", vessel="Fulmar", name="Davit", **davit)
    log(book, None, "position", vessel="Fulmar", name="Landed", closed=True)
    log(book, None, "position", vessel="Fulmar", name="Locker", service={"application": "sling"})
    stated = {"construction": "6x36", "core": "IWRC", "lay": "regular", "rotation_resistant": False}
    receive(book, "FITTED", "20 mm wire rope", length="200 m", **stated)
    log(book, "FITTED", "install", "2026-01-05", position="Davit", date_unknown=True)
    log(book, "FITTED", "earlier", "2026-01-06", inspector="Mate", statutory=True, condition="Good")
    log(book, "FITTED", "quarantine", "2026-02-01", reason="Fouled")
    log(book, "FITTED", "release", "2026-02-02", reason="Cleared")
    book.add(logged_cast(date(2026, 3, 1), 60, 1).changed(winch="Aft", spike_tension="9 kN"), "FITTED")
    log(
        book,
        "FITTED",
        "use",
        "2026-03-02",
        cycles=9,
        usual_load="1 t",
        usual_travel="5 m",
        least_payout="1 m",
    )
    log(book, "FITTED", "cut-back", "2026-03-03", length="2 m", end="inboard")
    stations = [{"location": "sheave", "diameter": "20.2 mm", **SOUND, "better_because": "It was cleaned"}]
    whole = {"termination_breaks": 0, "sound": True, "statutory": True, "laid_up": True}
    log(book, "FITTED", "thorough", "2026-10-01", stations=stations, **whole)
    receive(book, "THIN")
    rating = {"working_load": "3 t", "parts": 2, "leg_angle": "30 deg"}
    log(book, "THIN", "install", "2026-01-05", position="Locker", rating=rating)
    inspect(book, "THIN", "2026-10-01", "17 mm")


def the_outfit(book):
    aboard, crane = (
        {"vessel": "Fulmar"},
        {"appliance": "Deck crane", "certificate": "A-1", "examiner": "Surveyor"},
    )
    rigged = {"positions": ["Crane"], "hoists": ["Crane"], "radius": "12 m", "description": "Electric"}
    log(book, None, "appliance", **aboard, name="Deck crane", **rigged)
    log(book, None, "appliance-examination", "2026-06-02", **crane, occasion="initial")
    log(book, None, "appliance-test", "2026-06-02", **crane, load="5.5 t", radius="12 m")
    every = {"look": "1 month", "grease": "3 months", "measure": "1 year", "end_for_end": "2 years"}
    tasks = [
        {"gear": "mooring-wire", **every, "life": "5 years", "life_hours": 4000, "end_for_end_hours": 900}
    ]
    code = {"colours": ["red", "blue"], "colour_every": "6 months", "colours_from": "2026-01-01"}
    log(book, None, "routine", "2026-06-03", **aboard, tasks=tasks, **code)
    log(book, None, "lay-up", "2026-06-04", **aboard)
    log(book, None, "lay-up", "2026-07-04", **aboard, ends=True)
    log(book, None, "handover", "2026-07-05", **aboard, relieved_by="Chief mate")
    bought = {"price": "USD 950", "supplier": "Chandler", "ashore": True}
    log(book, "FULL", "order", "2026-11-02", reference="R-41", expected="2027-01-05", count=2, **bought)
    log(book, "FULL", "stock", "2026-11-02", least=1, lead_time="6 weeks", **bought)
    receive(book, "TAIL", "Nylon tail", item="tail", breaking_strength="400 kN")
    log(book, "TAIL", "place", "2026-02-01", joined_to="FITTED", date_unknown=True)
    log(book, "TAIL", "mooring", "2026-02-02", hours=30.5, berth="No. 4")
    log(
        book,
        "TAIL",
        "thorough",
        "2026-02-03",
        checklist={"faults": [], "fibre_loss": "5%", "cover_loss": "1%"},
    )
    log(book, "TAIL", "parted", "2026-02-04", berth="No. 4", parted_at="the eye", cause="A passing ship")
    receive(book, "SHACKLE", "Bow shackle", item="shackle", certificate={"safe_working_load": "5 t"})
    log(book, "SHACKLE", "place", "2026-02-01", appliance="Deck crane")
    log(book, "SHACKLE", "colour", "2026-07-06", colour="blue")
    sizes = {f"{key}{new}": "20 mm" for key in ("section", "pin") for new in ("", "_new")}
    log(book, "SHACKLE", "thorough", "2026-07-06", checklist=sizes, nothing_else_found=True, notes="Zzyzx")
    answer(book, book.queries("SHACKLE"), reason="A test of the pen", by="Master")


def a_second_copy(book, office):
    """The office enters two of the ship's ropes again. One is the same rope, and one is not."""
    office.merge(book.dump())
    for side, tag, other in ((book, "KINKED", "ONE"), (office, "KINKED-2", "TWO")):
        receive(side, tag, certificate={"number": "C-8"})
        receive(side, other, certificate={"number": "C-9"})
    book.attach(
        "KINKED",
        Path(book.path).with_name("certificate.pdf"),
        entry=inspect(book, "KINKED", "2026-09-01", "20.2 mm"),
    )
    inspect(office, "KINKED-2", "2026-10-01", "20.2 mm", damage=["kink"])
    book.merge(office.dump())
    log(book, "KINKED", "join", "2026-10-02", other="KINKED-2", notes="Read the tag")
    log(book, "ONE", "differ", "2026-10-02", other="TWO")


if __name__ == "__main__":
    folder = FOLDER / ropeinspect.__version__
    folder.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        book = ropeinspect.Logbook.open(Path(scratch, "ship.db"), create=True, today=TODAY)
        Path(scratch, "certificate.pdf").write_bytes(CERTIFICATE)
        log(
            book,
            None,
            "vessel",
            name="Fulmar",
            type=["solas"],
            imo="0000000",
            call_sign="XXXX",
            owner="Owner",
            notes="Made up",
        )
        every_key(book, Path(scratch, "certificate.pdf"))
        at_the_bounds(book)
        what_an_officer_adds(book)
        the_outfit(book)
        lose_an_entry(book, "SHACKLE")
        a_second_copy(book, ropeinspect.Logbook.open(Path(scratch, "office.db"), create=True, today=TODAY))
        for ending in ("bundle", "json", "xlsx", "csv"):
            ropeinspect.export(book, folder / f"awkward.{ending}")
        with closing(sqlite3.connect(book.path)) as connection:
            connection.execute("PRAGMA page_size = 1024")  # to keep the file small
            connection.execute("VACUUM INTO ?", (str(folder / "awkward.sqlite"),))
