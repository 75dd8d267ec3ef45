"""A ship with a rope stopped in each way that there is, and the ways in which its file may be damaged."""

import sqlite3
from contextlib import closing

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.records import Preferences
from tests.logbook.ship import KINKED, TODAY, entry, log, quick, receive, thorough

PAGE = 16384
STANDINGS = {
    "SOUND": "serviceable",
    "KINKED": "retire",
    "QUARANTINED": "incomplete, quarantined",
    "QUERIED": "incomplete, held",
    "BAD-SHEAVE": "restrict",
    "OVERLOADED": "restrict",
    "FAILED-CRANE": "restrict",
    "OLD": "retired",
    "THINNER": "incomplete, held",
}
CRANE = {"application": "crane", "working_load": "2 t", "sheaves": [{"name": "head", "diameter": "600 mm"}]}


def write_ship(path, photo):
    """Every rope passes until its last entry, or that of its sheave, its position or its crane."""
    with Logbook.open(path, create=True, today=TODAY) as book:
        book.set_preferences(Preferences("si", "letter"))
        log(book, entry("vessel", name="Petrel"))
        for tag in list(STANDINGS)[:-1]:
            log(book, entry("position", vessel="Petrel", name=f"{tag} hoist", service=CRANE))
            fitted = entry("install", "2026-10-01", position=f"{tag} hoist")
            log(book, receive(tag, vessel="Petrel"), fitted, thorough("2026-11-01"), rope=tag)
        photo.write_bytes(bytes(range(256)) * 100)
        book.attach("SOUND", photo)
        log(book, entry("appliance", vessel="Petrel", name="Crane", positions=["FAILED-CRANE hoist"]))
        log(book, entry("appliance-test", "2026-11-10", appliance="Crane", load="3 t", passed=False))
        cracked = [{"name": "head", "faults": ["cracked"]}]
        log(book, entry("rig", "2026-11-10", position="BAD-SHEAVE hoist", wheels=cracked))
        heavier = CRANE | {"working_load": "20 t"}
        log(book, entry("position", "2026-11-10", vessel="Petrel", name="OVERLOADED hoist", service=heavier))
        log(book, entry("retire", "2026-11-10", reason="Worn"), rope="OLD")
        thinner = receive("THINNER", "16 mm 6x36 WS IWRC 1960", vessel="Petrel", baseline_diameter="16.2 mm")
        fitted = entry("install", "2026-11-10", position="OLD hoist")
        log(book, thinner, fitted, thorough("2026-11-11", {"diameter": "16.2 mm"}), rope="THINNER")
        log(book, entry("quarantine", "2026-11-12", reason="Run over the edge"), rope="QUARANTINED")
        log(book, entry("note", "2026-11-12", notes="Crushed at the drum"), rope="QUERIED")
        log(book, entry("lubricate", "2026-11-13"), rope="SOUND")
        log(book, quick("2026-11-20", KINKED), rope="KINKED")


def standings(book):
    return {row.tag: row.standing_words.removesuffix(", overdue") for row in book.board()}


def root_page(path, name):
    """Return where the first page of a table or an index starts in the file."""
    with closing(sqlite3.connect(path)) as database:
        (number,) = database.execute("SELECT rootpage FROM sqlite_master WHERE name = ?", [name]).fetchone()
    return (number - 1) * PAGE


def flip(path, at, bit=0):
    data = bytearray(path.read_bytes())
    data[at] ^= 1 << bit
    path.write_bytes(data)


def flip_in(path, words, start=0):
    """Change one bit of every copy of these words, since a page that was split keeps stale ones."""
    data, at = path.read_bytes(), start - 1
    assert words in data[start:]
    while (at := data.find(words, at + 1)) >= 0:
        flip(path, at + len(words) - 1)


def zero(path, at):
    data, start = bytearray(path.read_bytes()), at - at % PAGE
    data[start : start + PAGE] = bytes(PAGE)
    path.write_bytes(data)


def damage_at_random(path, chance):
    """Flip a bit, zero a page or cut the file, and say which. Each page is as likely as any."""
    data, how = path.read_bytes(), chance.choice(["flip"] * 6 + ["zero", "cut"])
    start = chance.randrange(0, len(data), PAGE)
    at = chance.choice([n for n in range(start, start + PAGE) if data[n]] or [start])
    if how == "flip":
        flip(path, at, chance.randrange(8))
    elif how == "zero":
        zero(path, at)
    else:
        path.write_bytes(data[: chance.choice([at, start]) or 100])
    return f"{how} at byte {at % PAGE} of page {at // PAGE + 1}"
