"""Kill two writers at random moments, again and again, and check that the logbook lost nothing.

Each writer records batches of a rope, three inspections and a long note, and prints a batch's ids once
it is acknowledged. After each round every acknowledged entry must be there, every batch must be whole
or absent, and `verify` must find no fault.

    python scripts/kill_logbook.py --rounds 150
"""

import argparse
import itertools
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import Any

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import read_entry
from ropeinspect.logbook.records import Draft

WRITERS = 2
BATCH = 5
ROUNDS_PER_FILE = 15


def batch(tag: str) -> list[Draft]:
    station = {"diameter": "20 mm", "broken_wires": len(tag) % 3}
    contents: list[dict[str, Any]] = [
        {"kind": "receive", "rope": {"tag": tag, "designation": "20 mm 6x36 WS IWRC 1960"}},
        *({"kind": "thorough", "date": f"2024-0{month}-01", "stations": [station]} for month in (1, 2, 3)),
        {"kind": "note", "date": "2024-04-01", "notes": "x" * 19_000},
    ]
    return [Draft(read_entry(content), tag) for content in contents]


def write(log: str, name: str) -> None:
    with Logbook.open(log, create=True) as book:
        for n in itertools.count():
            print(*book.record(batch(f"{name}-{n}")).ids, flush=True)
            time.sleep(0.002)  # leaves the other writer a way in


def kill_round(log: str, number: int, chance: random.Random) -> tuple[set[str], bool]:
    """The ids that were acknowledged, and whether the last kill fell within a write to the file."""
    commands = ([sys.executable, __file__, "--log", log, "--write", f"{number}.{n}"] for n in range(WRITERS))
    writers = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for command in commands]
    said = [writer.stdout.readline() for writer in writers if writer.stdout]
    for writer in writers:
        time.sleep(chance.uniform(0, 0.1))
        if writer.poll() is not None:
            print(f"A writer stopped by itself in round {number}.")
            for each in writers:
                each.kill()
            raise SystemExit(1)
        writer.kill()
    said += [line for writer in writers for line in writer.communicate()[0].splitlines(keepends=True)]
    return {each for line in said if line.endswith("\n") for each in line.split()}, Path(
        f"{log}-journal"
    ).exists()


def faults(log: str, acknowledged: set[str]) -> list[str]:
    with Logbook.open(log) as book:
        entries = list(book.entries())
        lost = acknowledged.difference(entry.id for entry in entries)
        partial = [tag for tag, n in Counter(entry.about for entry in entries).items() if n != BATCH]
        return [
            *book.verify().faults,
            *(f"Lost: {each}" for each in lost),
            *(f"Partial: {tag}" for tag in partial),
        ]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--rounds", type=int, default=150)
    parser.add_argument("--log", help="a new file or an empty PostgreSQL database; default: scratch files")
    parser.add_argument("--write", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.write:
        write(options.log, options.write)
    chance, torn = random.Random(1), 0
    acknowledged: dict[str, set[str]] = {}
    with tempfile.TemporaryDirectory() as folder:
        for number in range(options.rounds):
            log = options.log or str(Path(folder, f"{number // ROUNDS_PER_FILE}.db"))
            ids, journal_left = kill_round(log, number, chance)
            acknowledged.setdefault(log, set()).update(ids)
            torn += journal_left
            if found := faults(log, acknowledged[log]):
                raise SystemExit("\n".join((f"Round {number}:", *found)))
    entries = sum(map(len, acknowledged.values()))
    print(f"{options.rounds * WRITERS} writers killed; {torn} rounds left a write half done in the journal.")
    print(f"All {entries:,} acknowledged entries survived, no batch was partial, and verify found no fault.")


if __name__ == "__main__":
    main()
