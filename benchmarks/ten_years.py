"""Times a ship's monthly work after one year and after ten, and after one year under release 1.2.0.

python -m benchmarks.ten_years
"""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from datetime import date
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.release import HEADING, OURS, RELEASE, medians, row, seconds, unpack_release
from benchmarks.ship_history import OUTFIT, STATIONS, Gear, Ship

TODAY = date(2026, 1, 5)
# The worst case: no rope is ever renewed, so each has a record as long as the ship's.
NEVER_RENEWED = (
    Gear("crane hoist", 20, "crane", 28, "35x7 1960", "8 t", 200),
    Gear("stores hoist", 20, "hoist", 14, "6x36 WS IWRC 1960", "1 t", 200),
    Gear("mooring", 20, "mooring", 36, "6x36 WS IWRC 1960", "20 t", 200),
)
_ENTER = """
import json, sys
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import read_entry
from ropeinspect.logbook.records import Draft
with Logbook.open(sys.argv[1], create=True) as book:
    book.record(Draft(read_entry(entry), rope) for rope, entry in json.load(sys.stdin))
"""
_SOUND = {"broken_wires": 0, "corrosion": "none", "damage": []}
_WHOLE = {"coverage": "full", "cleaned": True, "termination_breaks": 0, "termination_damage": []}


class Logged(NamedTuple):
    code: Path
    logbook: Path
    diameters: dict[str, list[str]]
    """By tag, as last read."""

    def run(self, *args) -> float:
        """Time a command on a fresh copy of the logbook."""
        copy = shutil.copy(self.logbook, self.logbook.with_suffix(".copy"))
        os.sync()  # or the first write would wait for the whole copy to reach the disk
        return seconds(self.code, "--log", copy, "--today", TODAY, *args)

    def save_round(self, every: int) -> float:
        """All ropes are greased. One in so many is measured, and the rest are looked at."""
        marks = []
        for n, (tag, diameters) in enumerate(self.diameters.items()):
            measured = [word for each in diameters for word in ("--diameter", tag, each)]
            marks += ["--greased", tag, *(["--sound", tag] if n % every else measured)]
        return self.run("round", "save", "--by", "Boatswain", *marks)

    def open_a_rope(self) -> float:
        return self.run("status", next(iter(self.diameters)))

    def save_an_inspection(self) -> float:
        tag, diameters = next(iter(self.diameters.items()))
        rows = [
            f"{tag},{TODAY},{name},{each},0,none,none" for name, each in zip(STATIONS, diameters, strict=True)
        ]
        sheet = self.logbook.with_suffix(".csv")
        sheet.write_text("\n".join(["Rope,Date,Location,Diameter,Broken wires,Corrosion,Damage", *rows]))
        return self.run("import", sheet)


def logged(code: Path, logbook: Path, years: int, outfit: Sequence[Gear] = NEVER_RENEWED) -> Logged:
    """Have a release enter the ship's history. Inspections are as a round writes them."""
    ship = Ship("Ship", TODAY.replace(year=TODAY.year - years), 12 * years, outfit)
    entries, diameters = [], {}
    for content, tag, *_ in (*ship.setting_up(), *ship.rounds(range(12 * years))):
        entry = content.written() | {"kind": content.kind}
        if content.kind == "thorough":
            diameters[tag] = [str(each.diameter[0]) for each in content.stations]
            entry |= _WHOLE | {"stations": [each | _SOUND for each in entry["stations"]]}
        if content.kind == "retire":
            del diameters[tag]
        if code != OURS:
            entry.pop("nothing_else_found", None)
        if code == OURS or content.kind != "routine":
            entries.append((tag, entry))
    command = [sys.executable, "-c", _ENTER, logbook]
    subprocess.run(command, input=json.dumps(entries), text=True, cwd=code, check=True)
    return Logged(code, logbook, diameters)


def ten_years(folder: Path, release: Path) -> None:
    one, ten = (logged(OURS, folder / f"{years}-years.db", years) for years in (1, 10))
    theirs = logged(release, folder / "released.db", 1)
    for every, what in ((3, "with a third measured"), (1, "with all measured")):
        ten_s, one_s, theirs_s = medians(*(partial(each.save_round, every) for each in (ten, one, theirs)))
        row(f"Saving a round after ten years, {what}", "one year", ten_s, one_s, 1.5)
        row(f"Saving a round after one year, {what}", RELEASE, one_s, theirs_s, 0.7)
    renewed = [logged(OURS, folder / f"{years}-renewed.db", years, OUTFIT) for years in (10, 1)]
    times = medians(*(partial(each.save_round, 3) for each in renewed))
    row("Saving a round after ten years, on a ship that renews its ropes", "one year", *times, 1.5)
    for what, work in (
        ("Opening a rope", Logged.open_a_rope),
        ("Saving one inspection", Logged.save_an_inspection),
    ):
        row(f"{what} after ten years", "one year", *medians(partial(work, ten), partial(work, one)), 1.5)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        print(HEADING)
        ten_years(Path(scratch), unpack_release(Path(scratch)))
