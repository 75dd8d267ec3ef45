"""Times the import of a long winch log beside release 1.2.0, and its memory as the log grows."""

import sys
from pathlib import Path
from statistics import median

from benchmarks.cost import Cost, cost
from benchmarks.release import OURS

LINES = 10_000_000
RATE = 20
CAST_LINES = 200_000
REPEATS = 3
WIRE = "Rope,Designation,Length (m)\nW-1,14 mm 6x19 S IWRC 1960,9000\n"
_LINE = (
    b"2026-01-01T00:00:00.000000Z \x0101RD,2026-01-01T00:00:00.000,TRAWL,000000.0,00000000,000000.0,0000\n"
)


def write_log(path: Path, lines: int) -> None:
    """An LCI-90i under OpenRVDAS: casts in a swell, with a jittery counter and one bad line in 100,000."""
    import numpy as np

    random, at = np.random.default_rng(1), _LINE.index
    record, clock, tension_at = at(b"01RD"), at(b"RD,") + 3, at(b"TRAWL,") + 6
    with path.open("wb") as file:
        for first in range(0, lines, CAST_LINES):
            n = np.arange(min(CAST_LINES, lines - first))
            out = np.interp(n / CAST_LINES, [0.1, 0.4, 0.6, 0.9], [0, 1, 1, 0]) * random.uniform(1000, 3000)
            swell = np.sin(n * 2 * np.pi / (9 * RATE)) * (out > 20)
            out += 1.5 * swell + random.uniform(0, 0.2, len(n))
            tension = (out > 1) * (1500 + out + 300 * swell) + random.uniform(0, 20, len(n))
            text = np.tile(np.frombuffer(_LINE, np.uint8), (len(n), 1))
            times = np.datetime64("2026-01-01", "us") + (first + n) * (1_000_000 // RATE)
            stamps = times.astype("S26").view(np.uint8).reshape(-1, 26)
            text[:, :26], text[:, clock : clock + 23] = stamps, stamps[:, :23]
            for start, values in ((tension_at, tension), (tension_at + 18, out)):
                for place, column in enumerate((7, 5, 4, 3, 2, 1, 0)):
                    text[:, start + column] = 48 + (values * 10).astype(int) // 10**place % 10
            sums = text[:, record:-5].sum(axis=1) + (n % 100_000 == 99_999)
            for place in range(4):
                text[:, -2 - place] = 48 + sums // 10**place % 10
            file.write(text.tobytes())


def winch_log(folder: Path, release: Path) -> tuple[Cost, Cost, Cost]:
    """The medians of our import and of the release's, and our import of a log a fifth as long."""
    log, logbook, register = folder / "winch.log", folder / "winch.db", folder / "wire.csv"
    register.write_text(WIRE)
    program = [sys.executable, "-m", "ropeinspect", "--log", logbook, "--today", "2030-01-01", "import"]

    def generate(count: int) -> None:  # apart, since a child process starts from this one's memory
        cost(sys.executable, "-m", "benchmarks.winch_log", log, count, folder=OURS)

    def imported(code: Path) -> Cost:
        logbook.unlink(missing_ok=True)
        cost(*program, register, folder=code)
        return cost(*program, log, "--rope", "W-1", folder=code)

    generate(LINES // 5)
    shorter = imported(OURS)
    generate(LINES)
    runs = [(imported(OURS), imported(release)) for _ in range(REPEATS)]
    log.unlink()
    return *map(median, zip(*runs, strict=True)), shorter


def memory_line(whole: Cost, shorter: Cost) -> str:
    return f"The winch log took {whole.megabytes:.0f} MB, and one a fifth as long {shorter.megabytes:.0f} MB."


if __name__ == "__main__":
    write_log(Path(sys.argv[1]), int(sys.argv[2]))
