"""Times whole processes beside release 1.2.0, and prints the tables in docs/reference/speed.md.

The release is taken from the git history, and run on the same data with the same libraries. Linux and macOS.
"""

import argparse
import os
import platform
import sqlite3
import subprocess
import sys
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from benchmarks.cost import Cost, cost
from benchmarks.fleet_sheet import INSPECTIONS_A_ROPE, TODAY, write_fleet
from benchmarks.release import HEADING, OURS, RELEASE, medians, row, seconds, unpack_release
from benchmarks.ten_years import ten_years
from benchmarks.winch_log import LINES, memory_line, winch_log

NO_SLOWER = 1.2
_KEYSTROKE = """
import asyncio, sys
from benchmarks.at_the_keys import keystroke
print(asyncio.run(keystroke(sys.argv[1])))
"""


def program(code: Path, logbook: Path, *args) -> Cost:
    return cost(sys.executable, "-m", "ropeinspect", "--log", logbook, "--today", TODAY, *args, folder=code)


def judging_afresh(logbook: Path) -> Cost:
    with closing(sqlite3.connect(logbook)) as database, database:
        database.execute("UPDATE setting SET value = 'an earlier version' WHERE name = 'judged_by'")
    return program(OURS, logbook, "status", "--json")


def first_screen(code: Path, logbook: Path) -> float:
    script = OURS / "benchmarks" / "first_screen.py"
    return cost(sys.executable, "-c", script.read_text(), logbook, folder=code).seconds


def keystroke(code: Path, logbook: Path) -> float:
    """Each release has this benchmark, for its own form."""
    command = [sys.executable, "-c", _KEYSTROKE, logbook]
    own_files = dict.fromkeys(("HOME", "XDG_STATE_HOME"), str(logbook.parent))
    return float(subprocess.check_output(command, cwd=code, env=os.environ | own_files))


def against_the_release(folder: Path, release: Path, ropes: int) -> None:
    sheet, inspections = write_fleet(folder / "fleet.csv", ropes), ropes * INSPECTIONS_A_ROPE
    logbooks = {OURS: folder / "ours.db", release: folder / "theirs.db"}

    def compare(name: str, work, repeats: int = 9) -> None:
        works = (partial(work, code, logbook) for code, logbook in logbooks.items())
        row(name, RELEASE, *medians(*works, repeats=repeats), NO_SLOWER)

    compare("`--help`", lambda code, _: seconds(code, "--help"))
    compare("`assess --json`", lambda code, _: seconds(code, "assess", "tests/cases/new-rope.toml", "--json"))
    # The release's import runs between two of ours, as the machine drifts.
    first = program(OURS, folder / "first.db", "import", sheet)
    (folder / "first.db").unlink()
    theirs, second = (program(code, logbooks[code], "import", sheet) for code in (release, OURS))
    ours_s = mean((first.seconds, second.seconds))
    row(
        f"`import` of {inspections:,} inspections of {ropes:,} ropes",
        RELEASE,
        ours_s,
        theirs.seconds,
        NO_SLOWER,
    )
    compare("`status --json` on that logbook", lambda *where: program(*where, "status", "--json").seconds)
    compare("The UI's first screen on it", first_screen)
    compare("A keystroke to the live verdict", keystroke, 3)
    logged, released, shorter = winch_log(folder, release)
    row(f"`import` of a winch log of {LINES:,} lines", RELEASE, logged.seconds, released.seconds, NO_SLOWER)
    print(
        f"\nThe import took {max(first.megabytes, second.megabytes):.0f} MB, and stored "
        f"{logbooks[OURS].stat().st_size / inspections:,.0f} bytes an inspection.\n"
        f"{memory_line(logged, shorter)}\n"
    )


def whole_logbook(folder: Path, ropes: int) -> dict[str, Cost]:
    logbook, sheet = folder / f"{ropes}.db", write_fleet(folder / f"{ropes}.csv", ropes)
    costs = {
        "`import`": program(OURS, logbook, "import", sheet),
        "`verify`": program(OURS, logbook, "verify"),
        "`merge`": program(OURS, folder / f"{ropes}-office.db", "merge", logbook),
        "Judging afresh after an upgrade": judging_afresh(logbook),
        "`backup`, with its check": program(OURS, logbook, "backup"),
    }
    with logbook.open("rb+") as file:
        file.write(bytes(100))
    return costs | {"`repair`": program(OURS, logbook, "repair")}


def growth(folder: Path, ropes: int) -> None:
    # Imported late: a child process starts from this one's memory.
    from benchmarks.extract_growth import extract_growth
    from benchmarks.stress_sweep import stress_sweep

    smaller, larger = whole_logbook(folder, ropes // 10), whole_logbook(folder, ropes)
    inspections = ropes // 10 * INSPECTIONS_A_ROPE
    pairs = {
        f"{name}, from {inspections:,} inspections": (smaller[name].seconds, larger[name].seconds)
        for name in larger
    }
    print("| Work | Smaller | Ten times as much | Ratio |\n|---|--:|--:|--:|")
    for name, (small, large) in (pairs | {"A PDF extract, from 1,000 entries": extract_growth()}).items():
        print(f"| {name} | {small:.3g} s | {large:.3g} s | {large / small:.1f} |")
    print(
        "\nA million stress points take {:.3g} s, and Eq. 75 in bare numpy {:.3g} s.".format(*stress_sweep())
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ropes", type=int, default=5000)
    ropes = parser.parse_args().ropes
    print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        release = unpack_release(folder)
        print(HEADING)
        ten_years(folder, release)
        against_the_release(folder, release, ropes)
        growth(folder, ropes // 10)
