"""The office's screen and merges, with up to 100 ships of five years. Prints a table of speed.md.

python -m benchmarks.fleet_office [--postgres URL] [--folder DIR]

URL is a server on which it may make schemas. Logbooks that are in DIR from an earlier run are used again.
"""

import argparse
import shutil
import sys
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from datetime import date
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from sqlalchemy import delete, make_url, select

from benchmarks.cost import cost
from benchmarks.ship_history import Ship
from ropeinspect.exchange.exporting import export
from ropeinspect.exchange.merging import merge_file
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.store import schema
from ropeinspect.logbook.store.database import Database, insert_rows
from ropeinspect.logbook.store.tables import SETTING, TABLES
from ropeinspect.units import Period

FLEETS, MONTHS, BUNDLES, RUNS = (1, 10, 100), 60, 5, 9
FIRST_ROUND = Period(months=1 - MONTHS).after(date.today().replace(day=1))
PROGRAM = (sys.executable, "-m", "ropeinspect")
FIRST_SCREEN = (sys.executable, Path(__file__).with_name("first_screen.py"))


def write_logbooks(folder: Path) -> None:
    """One ship keeps its own logbook, and sends its last months as bundles. The others are entered ashore."""
    own, sent = Ship("Ship 001", FIRST_ROUND, MONTHS), MONTHS - BUNDLES
    with Logbook.open(folder / "ship.db", create=True) as book:
        book.record([*own.setting_up(), *own.rounds(range(sent))])
        export(book, earlier := folder / "start.bundle")
        for month in range(sent, MONTHS):
            book.record(own.rounds(range(month, month + 1)))
            export(book, bundle := folder / f"month-{month}.bundle", since=str(earlier))
            earlier = bundle
    with Logbook.open(folder / "office.db", create=True) as office:
        merge_file(office, folder / "start.bundle")
        for number in range(1, FLEETS[-1] + 1):
            if number > 1:
                ship = Ship(f"Ship {number:03}", FIRST_ROUND, MONTHS)
                office.record([*ship.setting_up(), *ship.rounds(range(MONTHS))])
            if number in FLEETS:
                shutil.copy(folder / "office.db", folder / f"fleet-{number}.db")
    (folder / "office.db").unlink()


@contextmanager
def on_sqlite(file: Path) -> Iterator[str]:
    with TemporaryDirectory(dir=file.parent) as folder:
        yield str(shutil.copy(file, folder))


@contextmanager
def on_postgres(server: str, file: Path) -> Iterator[str]:
    """Copy the tables as they are, which is far quicker than merging them."""
    name = f"bench_{uuid.uuid4().hex}"
    url = make_url(server).update_query_dict({"options": f"-csearch_path={name}"}).render_as_string(False)
    _run(server, f"CREATE SCHEMA {name}")
    try:
        with closing(Database(file)) as source, closing(Database(url)) as target:
            schema.create(target)
            with source.reading() as reading, target.writing() as writing:
                writing.execute(delete(SETTING))
                for table in TABLES:
                    for rows in reading.execute(select(table)).mappings().partitions(10_000):
                        insert_rows(writing, table, rows)
        _run(url, "VACUUM ANALYZE")  # as the server would have done by itself over the years
        yield url
    finally:
        _run(server, f"DROP SCHEMA {name} CASCADE")


def _run(url: str, statement: str) -> None:
    with closing(Database(url)) as database, database.connected() as connection:
        connection.execution_options(isolation_level="AUTOCOMMIT").exec_driver_sql(statement)


def in_turn(commands: Sequence[Sequence[Sequence[object]]]) -> list[float]:
    """Run each row in turn, so that the machine's drift is shared. Return each column's median."""
    seconds = [[cost(*command).seconds for command in row] for row in commands]
    return [median(column) for column in zip(*seconds, strict=True)]


def measure(name: str, opened: Callable, folder: Path) -> None:
    def row(work: str, seconds: list[float]) -> None:
        cells = " | ".join(f"{each:.2f} s" for each in seconds)
        print(f"| {work} | {name} | {cells} | {seconds[-1] / seconds[0]:.2f} |", flush=True)

    with ExitStack() as stack:
        logs = [stack.enter_context(opened(folder / f"fleet-{ships}.db")) for ships in FLEETS]
        bundles = sorted(folder.glob("month-*.bundle"))
        merges = in_turn([[(*PROGRAM, "--log", log, "merge", each) for log in logs] for each in bundles])
        row("The first screen", in_turn([[(*FIRST_SCREEN, log) for log in logs]] * RUNS))
        row("`merge` of a month's bundle", merges)
        row("`orders`", in_turn([[(*PROGRAM, "--log", log, "orders") for log in logs]]))
        row(
            "The fleet report",
            in_turn([[(*PROGRAM, "--log", log, "fleet", "-o", folder / "fleet.pdf") for log in logs]]),
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--postgres")
    parser.add_argument("--folder", type=Path)
    arguments = parser.parse_args()
    with TemporaryDirectory() as scratch:
        folder = arguments.folder or Path(scratch)
        if not (largest := folder / f"fleet-{FLEETS[-1]}.db").exists():
            write_logbooks(folder)
        for ships in FLEETS:  # another version judges the ropes afresh, which is not to be timed
            Logbook.open(folder / f"fleet-{ships}.db").close()
        print(f"{largest.stat().st_size / 1e6:,.0f} MB\n")
        print(f"| Work | On | {' | '.join(map(str, FLEETS))} ships | Ratio |")
        print("|---|---|--:|--:|--:|--:|")
        measure("SQLite", on_sqlite, folder)
        if arguments.postgres:
            measure("PostgreSQL", lambda file: on_postgres(arguments.postgres, file), folder)


if __name__ == "__main__":
    main()
