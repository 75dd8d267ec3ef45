"""Times whole processes beside their floors, and prints the table in docs/speed.md. Linux and macOS."""

import argparse
import os
import platform
import sys
from compileall import compile_dir
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.cost import Cost, cost
from benchmarks.fleet_sheet import INSPECTIONS_A_ROPE, rope_rows, tag, write_fleet, write_sheet
from benchmarks.winch_log import LINES, memory_line, winch_log

HERE = Path(__file__).parent
PROGRAM = Path(sys.executable).with_name("ropeinspect")
ONE_MODEL = "import click, numpy, pydantic\nclass Model(pydantic.BaseModel): value: int"
REPEATS = 9


def python(*args):
    return lambda: cost(sys.executable, *args)


def program(*args):
    return lambda: cost(PROGRAM, *args)


def row(work: str, floor: str, work_s: float, floor_s: float, goal: float) -> None:
    ratio = work_s / floor_s
    met = "yes" if ratio <= goal else "**no**"
    print(
        f"| {work} | {work_s:.3g} s | {floor} | {floor_s:.3g} s | {ratio:.2f} | {goal:g} | {met} |",
        flush=True,
    )


def compare(work_name: str, work, floor_name: str, floor, goal: float) -> None:
    """The medians of runs taken in turn, after one of each to warm the caches."""
    runs = [(work().seconds, floor().seconds) for _ in range(REPEATS + 1)][1:]
    row(work_name, floor_name, *map(median, zip(*runs, strict=True)), goal)


def saving(logbook: Path):
    """Each run saves the rope's next inspection, so that none is skipped as a duplicate."""
    later = list(rope_rows(0, INSPECTIONS_A_ROPE + REPEATS + 1))[3 * INSPECTIONS_A_ROPE :]

    def save() -> Cost:
        sheet = write_sheet(logbook.with_suffix(".next.csv"), [later.pop(0) for _ in range(3)])
        return cost(PROGRAM, "--log", logbook, "--today", "2030-01-01", "import", sheet)

    return save


def importing(sheet: Path) -> tuple[Cost, Cost]:
    """The medians of three imports and of nine floors, which are run around them as the machine drifts."""
    imports, floors, target = [], [], sheet.with_suffix(".scratch.db")
    for turn in range(12):
        if turn % 4 == 2:
            imports.append(cost(PROGRAM, "--log", target, "import", sheet))
        else:
            floors.append(cost(sys.executable, HERE / "import_floor.py", sheet, target))
        target.unlink()
    return median(imports), median(floors)


def whole_logbook(folder: Path, ropes: int) -> dict[str, Cost]:
    sheet, logbook = write_fleet(folder / f"{ropes}.csv", ropes), folder / f"{ropes}.db"
    return {
        "import": cost(PROGRAM, "--log", logbook, "import", sheet),
        "verify": cost(PROGRAM, "--log", logbook, "verify"),
        "merge": cost(PROGRAM, "--log", folder / f"{ropes}-office.db", "merge", logbook),
    }


def measure(folder: Path, ropes: int) -> None:
    print("| Work | Time | Floor | Time | Ratio | Goal | Met |\n|---|---|---|---|---|---|---|")
    compare("`--help`", program("--help"), "importing click", python("-c", "import click"), 2)
    assess = program("assess", HERE.parent / "tests/cases/new-rope.toml", "--json")
    compare(
        "`assess --json`",
        assess,
        "importing click, numpy and pydantic, and one model",
        python("-c", ONE_MODEL),
        1.5,
    )

    costs = {size: whole_logbook(folder, size) for size in (1, ropes // 10, ropes)}
    fleet, one, inspections = folder / f"{ropes}.db", folder / "1.db", ropes * INSPECTIONS_A_ROPE
    imported, floor = importing(folder / f"{ropes}.csv")
    stored = fleet.stat().st_size / inspections
    work = f"`import` of {inspections:,} inspections of {ropes:,} ropes"
    row(work, "`csv` and `executemany`, one index", imported.seconds, floor.seconds, 40)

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

    logged, read, shorter = winch_log(folder)
    row(f"`import` of a winch log of {LINES:,} lines", "`pandas.read_csv`", logged.seconds, read.seconds, 1.5)

    # Imported late: a child process starts from this one's memory.
    from benchmarks.extract_growth import extract_growth
    from benchmarks.stress_sweep import stress_sweep

    row("A million stress points", "Eq. 75 in bare numpy", *stress_sweep(), 3)
    print(
        f"\nThe import took {imported.megabytes:.0f} MB (goal: under 500), "
        f"and stored {stored:,.0f} bytes an inspection (goal: at most 2,000).\n"
        f"{memory_line(logged, shorter)}\n"
    )
    print("| Work | Smaller | Ten times as much | Ratio |\n|---|---|---|---|")
    for name, large in costs[ropes].items():
        small = costs[ropes // 10][name].seconds
        print(
            f"| `{name}`, from {inspections // 10:,} inspections "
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
