"""Running this release and release 1.2.0 in turn, with the same libraries, and comparing their times."""

import subprocess
import sys
from compileall import compile_dir
from pathlib import Path
from statistics import median

from benchmarks.cost import cost

OURS = Path(__file__).parents[1]
RELEASE, COMMIT = "release 1.2.0", "66c86ba"
REPEATS = 9
HEADING = "| Work | Time | Against | Time | Ratio | Goal | Met |\n|---|--:|---|--:|--:|--:|---|"


def unpack_release(folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", COMMIT], cwd=OURS, capture_output=True, check=False)
    if archive.returncode:
        raise SystemExit(f"The benchmark needs commit {COMMIT}. Run it in a clone with its whole history.")
    (release := folder / "release").mkdir()
    subprocess.run(["tar", "x"], cwd=release, input=archive.stdout, check=True)
    for each in (release, OURS):  # as pip does when it installs
        compile_dir(each / "ropeinspect", quiet=1)
    return release


def seconds(code: Path, *args) -> float:
    """Run a command of the release whose code is in this folder."""
    return cost(sys.executable, "-m", "ropeinspect", *args, folder=code).seconds


def row(work: str, against: str, work_s: float, against_s: float, goal: float | None) -> None:
    ratio = work_s / against_s
    met = "| none | |" if goal is None else f"| {goal:g} | {'yes' if ratio <= goal else '**no**'} |"
    print(f"| {work} | {work_s:.3g} s | {against} | {against_s:.3g} s | {ratio:.2f} {met}", flush=True)


def medians(*works, repeats: int = REPEATS) -> list[float]:
    """Run each in turn, as the machine drifts, after one run of each to warm the caches."""
    runs = [[work() for work in works] for _ in range(repeats + 1)][1:]
    return list(map(median, zip(*runs, strict=True)))
