"""Writes this release's logbook for `test_released`: `python -m tests.logbook.release`.

Run it once for each release. The files of earlier releases are never written again.
"""

import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from ropeinspect.exchange.repairing import repair_logbook
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.records import Preferences
from ropeinspect.operations.queries import answer
from ropeinspect.version import __version__
from tests.logbook.ship import (
    KINKED,
    RUSTY,
    TODAY,
    crane,
    entry,
    log,
    own_pack,
    quick,
    receive,
    tamper,
    thorough,
)

FOLDER = Path(__file__).with_name("released")
PHOTO = b"\xff\xd8 not really a photo"


def every_kind_of_entry(book, photo):
    book.set_preferences(Preferences("si", "a4"))
    log(book, own_pack(breaks=4))
    rig = {"application": "crane", "working_load": "4 t", "sheaves": [{"diameter": "600 mm"}]}
    crane(book, packs=["company"], service=rig, requires={"min_length": "50 m"})
    log(book, receive(length="100 m", spare=True, vessel="Petrel", certificate={"number": "C-1"}))
    log(
        book,
        entry("install", "2026-01-05", position="Crane"),
        entry("baseline", "2026-01-12", diameter="20.2 mm"),
    )
    log(book, entry("use", "2026-02-01", hours=40, peak_tension="45 kN"), entry("shock", "2026-02-02"))
    kinked = log(book, thorough("2026-03-01", {**KINKED, "distance": "3 m"}, notes="Κόμπος at the hook"))
    book.attach("R1", photo, entry=kinked)
    log(book, entry("cut-back", "2026-03-02", length="5 m"), entry("reterminate", "2026-03-02", end="both"))
    log(book, entry("end-for-end", "2026-03-02"), entry("proof-test", "2026-03-02", load="5 t", passed=True))
    log(
        book,
        entry("break-test", "2026-03-03", breaking_load="280 kN"),
        entry("magnetic-test", "2026-03-03", area_loss="1%"),
    )
    slip = log(book, thorough("2026-03-04"))
    book.reassess(book.correct(slip, thorough("2026-03-04", RUSTY), by="Mate", reason="Rust left out").ids[0])
    book.withdraw(log(book, entry("lubricate", "2026-04-01")), by="Mate", reason="Not done")
    log(book, quick("2026-05-01", {"damage": []}), entry("note", "2026-05-02", notes="Spare ordered"))
    log(book, entry("earlier", "2026-01-06"), entry("quarantine", "2026-05-03", reason="Fouled"))
    log(book, entry("release", "2026-05-04", reason="Cleared"))
    book.add(entry("rig", "2026-05-04", position="Crane", wheels=[{"name": "sheave 1", "faults": []}]))


def the_outfit(book):
    aboard, of_the_crane = {"vessel": "Petrel"}, {"appliance": "Deck crane"}
    log(
        book,
        entry("appliance", **aboard, name="Deck crane", positions=["Crane"]),
        entry("appliance-examination", "2026-05-05", **of_the_crane, examiner="Surveyor"),
        entry("appliance-test", "2026-05-05", **of_the_crane, load="5 t"),
        entry("routine", "2026-05-05", **aboard, tasks=[{"gear": "crane", "look": "1 month"}]),
        entry("lay-up", "2026-05-06", **aboard),
        entry("handover", "2026-05-07", **aboard, relieved_by="Chief mate"),
        entry("order", "2026-05-09", count=2),
        entry("stock", "2026-05-09", least=1),
    )
    answer(book, book.queries("R1"), reason="It is the kink that was cut out", by="Mate")
    log(
        book,
        entry("receive", rope={"tag": "T1", "designation": "tail", "item": "tail"}, **aboard),
        entry("place", "2026-05-01", stowage="Forecastle"),
        entry("colour", "2026-05-02", colour="red"),
        entry("mooring", "2026-05-03", hours=8),
        entry("parted", "2026-05-04", cause="A passing ship"),
        rope="T1",
    )


def lose_an_entry(book, rope):
    """Damage the file, and repair it with no copy."""
    lost = log(book, entry("lubricate", "2026-06-02"), rope=rope)
    tamper(book.path, f"UPDATE entry SET body = '' WHERE id = '{lost}'")
    repair_logbook(book.path, today=TODAY, by="Mate")


def another_ship(book):
    sling = entry("service", "2026-01-01", service={"application": "sling"})
    log(book, receive("S1", '3/4" 6x25 FW IWRC EIPS', baseline_diameter=None), sling, rope="S1")
    log(book, entry("overload", "2026-02-01"), entry("move", "2026-02-02"), rope="S1")
    log(book, entry("retire", "2026-02-03", reason="Overloaded"), rope="S1")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        ship, other = (Logbook.open(Path(scratch, name), create=True, today=TODAY) for name in "ab")
        Path(scratch, "kink.jpg").write_bytes(PHOTO)
        every_kind_of_entry(ship, Path(scratch, "kink.jpg"))
        the_outfit(ship)
        another_ship(other)
        log(other, receive("R1-A"), rope="R1-A")
        ship.merge(other.dump())
        log(ship, entry("join", "2026-06-01", other="R1-A"), entry("differ", "2026-06-01", other="S1"))
        lose_an_entry(ship, "R1")
        with closing(sqlite3.connect(ship.path)) as connection:
            connection.execute("PRAGMA page_size = 1024")  # to keep the file small
            connection.execute("VACUUM INTO ?", (str(FOLDER / f"{__version__}.sqlite"),))
