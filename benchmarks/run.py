"""Times whole processes beside their floors, and prints the tables in docs/speed.md. Linux and macOS.

Release 1.0.0 is taken from the git history, and run on the same data with the same libraries.
"""

import argparse
import os
import platform
import sqlite3
import subprocess
import sys
from compileall import compile_dir
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory

from benchmarks.cost import Cost, cost
from benchmarks.fleet_sheet import INSPECTIONS_A_ROPE, TODAY, rope_rows, tag, write_fleet, write_sheet
from benchmarks.winch_log import LINES, memory_line, winch_log

HERE = Path(__file__).parent
PROGRAM = Path(sys.executable).with_name("ropeinspect")
ONE_MODEL = "import click, numpy, pydantic\nclass Model(pydantic.BaseModel): value: int"
REPEATS = 9
RELEASE = "197d963"


def python(*args):
    return lambda: cost(sys.executable, *args)


def program(*args):
    return lambda: cost(PROGRAM, "--today", TODAY, *args)


def unpack_release(folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=HERE.parent, capture_output=True, check=False)
    if archive.returncode:
        raise SystemExit(f"The benchmark needs commit {RELEASE}. Run it in a clone with its whole history.")
    (release := folder / "release").mkdir()
    subprocess.run(["tar", "x"], cwd=release, input=archive.stdout, check=True)
    compile_dir(release / "ropeinspect", quiet=1)
    return release


def released(release: Path, *args):
    return lambda: cost(sys.executable, "-m", "ropeinspect", "--today", TODAY, *args, folder=release)


def row(work: str, floor: str, work_s: float, floor_s: float, goal: float) -> None:
    ratio = work_s / floor_s
    met = "yes" if ratio <= goal else "**no**"
    print(
        f"| {work} | {work_s:.3g} s | {floor} | {floor_s:.3g} s | {ratio:.2f} | {goal:g} | {met} |",
        flush=True,
    )


def compare(work_name: str, work, floor_name: str, floor, goal: float, repeats: int = REPEATS) -> None:
    """The medians of runs taken in turn, after one of each to warm the caches."""
    runs = [(work().seconds, floor().seconds) for _ in range(repeats + 1)][1:]
    row(work_name, floor_name, *map(median, zip(*runs, strict=True)), goal)


def saving(logbook: Path):
    """Each run saves the rope's next inspection, so that none is skipped as a duplicate."""
    later = list(rope_rows(0, INSPECTIONS_A_ROPE + REPEATS + 1))[3 * INSPECTIONS_A_ROPE :]

    def save() -> Cost:
        sheet = write_sheet(logbook.with_suffix(".next.csv"), [later.pop(0) for _ in range(3)])
        return cost(PROGRAM, "--log", logbook, "--today", "2030-01-01", "import", sheet)

    return save


def judging_afresh(logbook: Path) -> Cost:
    with closing(sqlite3.connect(logbook)) as database, database:
        database.execute("UPDATE setting SET value = 'an earlier version' WHERE name = 'judged_by'")
    return program("--log", logbook, "status", "--json")()


def at_the_keys(logbook: Path) -> list[float]:
    command = [sys.executable, "-m", "benchmarks.at_the_keys", logbook]
    own_files = dict.fromkeys(("HOME", "XDG_STATE_HOME"), str(logbook.parent))
    printed = subprocess.check_output(command, cwd=HERE.parent, env=os.environ | own_files)
    return list(map(float, printed.split()))


def against_the_release(folder: Path, ropes: int, first: Cost) -> Cost:
    """The release's import runs between two of ours, as the machine drifts. Returns the mean of ours."""
    release, few = unpack_release(folder), ropes // 10
    theirs = released(release, "--log", folder / "theirs.db", "import", folder / f"{ropes}.csv")()
    (folder / "theirs.db").unlink()
    second = program("--log", folder / "again.db", "import", folder / f"{ropes}.csv")()
    (folder / "again.db").unlink()
    ours = Cost(mean((first.seconds, second.seconds)), max(first.megabytes, second.megabytes))
    work = f"`import` of {ropes * INSPECTIONS_A_ROPE:,} inspections of {ropes:,} ropes"
    row(work, "release 1.0.0", ours.seconds, theirs.seconds, 0.6)
    released(release, "--log", folder / "theirs.db", "import", folder / f"{few}.csv")()
    printing = ("register", "-o", folder / "register.pdf")
    registers = (
        program("--log", folder / f"{few}.db", *printing),
        released(release, "--log", folder / "theirs.db", *printing),
    )
    compare(f"The `register` of {few:,} ropes", registers[0], "release 1.0.0", registers[1], 0.25, 3)
    return ours


def imported(folder: Path, ropes: int) -> Cost:
    return program("--log", folder / f"{ropes}.db", "import", write_fleet(folder / f"{ropes}.csv", ropes))()


def whole_logbook(folder: Path, ropes: int) -> dict[str, Cost]:
    logbook, office = folder / f"{ropes}.db", folder / f"{ropes}-office.db"
    costs = {
        "`verify`": program("--log", logbook, "verify")(),
        "`merge`": program("--log", office, "merge", logbook)(),
        "Judging afresh after an upgrade": judging_afresh(logbook),
    }
    office.unlink()
    return costs


def measure(folder: Path, ropes: int) -> None:
    print("| Work | Time | Floor | Time | Ratio | Goal | Met |\n|---|---|---|---|---|---|---|")
    compare("`--help`", program("--help"), "importing click", python("-c", "import click"), 2)
    assess = partial(cost, PROGRAM, "assess", HERE.parent / "tests/cases/new-rope.toml", "--json")
    compare(
        "`assess --json`",
        assess,
        "importing click, numpy and pydantic, and one model",
        python("-c", ONE_MODEL),
        1.5,
    )

    imports = {size: imported(folder, size) for size in (1, ropes // 10, ropes)}
    fleet, one, inspections = folder / f"{ropes}.db", folder / "1.db", ropes * INSPECTIONS_A_ROPE
    imports[ropes] = against_the_release(folder, ropes, imports[ropes])
    stored = fleet.stat().st_size / inspections
    costs = {size: {"`import`": imports[size]} | whole_logbook(folder, size) for size in (ropes // 10, ropes)}

    def in_both(name: str, *args, goal: float) -> None:
        compare(
            name, program("--log", fleet, *args), "the same with one rope", program("--log", one, *args), goal
        )

    in_both("`status --json` on that logbook", "status", "--json", goal=2)
    in_both("One rope's `report`", "report", tag(0), "-o", folder / "report.pdf", goal=1.2)
    libraries = python("-c", "import click, sqlmodel, textual.app")
    compare(
        "The UI's first screen",
        python(HERE / "first_screen.py", fleet),
        "importing click, sqlmodel and textual.app",
        libraries,
        1.5,
    )
    compare("Saving one inspection", saving(fleet), "the same with one rope", saving(one), 1.2)

    keystroke_s, round_s = at_the_keys(fleet)
    logged, read, shorter = winch_log(folder)
    row(f"`import` of a winch log of {LINES:,} lines", "`pandas.read_csv`", logged.seconds, read.seconds, 1.5)

    # Imported late: a child process starts from this one's memory.
    from benchmarks.extract_growth import extract_growth
    from benchmarks.stress_sweep import stress_sweep

    row("A million stress points", "Eq. 75 in bare numpy", *stress_sweep(), 3)
    print(
        f"\nA keystroke takes {1000 * keystroke_s:.0f} ms to reach the live verdict (goal: 50), "
        f"and a round of 30 takes {round_s:.2f} s to save (goal: 1).\n"
        f"The import took {imports[ropes].megabytes:.0f} MB (goal: under 500), "
        f"and stored {stored:,.0f} bytes an inspection.\n"
        f"{memory_line(logged, shorter)}\n"
    )
    print("| Work | Smaller | Ten times as much | Ratio |\n|---|---|---|---|")
    for name, large in costs[ropes].items():
        small = costs[ropes // 10][name].seconds
        print(
            f"| {name}, from {inspections // 10:,} inspections "
            f"| {small:.3g} s | {large.seconds:.3g} s | {large.seconds / small:.1f} |"
        )
    small, large = extract_growth()
    print(f"| A PDF extract, from 1,000 entries | {small:.3g} s | {large:.3g} s | {large / small:.1f} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ropes", type=int, default=5000)
    ropes = parser.parse_args().ropes
    print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    compile_dir(HERE.parent / "ropeinspect", quiet=1)  # as pip does when it installs
    with TemporaryDirectory() as scratch:
        measure(Path(scratch), ropes)
