"""A logbook extract of 1,000 entries against one of 10,000. Ten times as long is linear."""

from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Receive
from ropeinspect.logbook.records import Draft
from ropeinspect.model.events import Use
from ropeinspect.model.inspection import Inspection
from ropeinspect.report.extract import write_extract
from ropeinspect.report.options import PrintOptions

SIZES = (1_000, 10_000)
FIRST_DAY = date(1995, 1, 1)
TAG = "WINCH-1"


def drafts(count: int):
    """One rope, the hardest case: a day's use in each entry, and in every tenth an inspection instead."""
    rope = {"tag": TAG, "designation": "19 mm 6x36 WS IWRC 1960", "installed": FIRST_DAY}
    yield Draft(Receive.read({"rope": rope}))
    for n in range(1, count):
        day = FIRST_DAY + timedelta(n)
        if n % 10:
            yield Draft(Use.read({"kind": "use", "date": day, "casts": 1 + n % 7, "notes": f"Day {n}"}), TAG)
            continue
        clean = {"wire_wear": f"{n % 9}%", "broken_wires": 0, "corrosion": "none", "damage": []}
        stations = [{"location": f"mark {k}", "diameter": f"19.{n % 50:02} mm", **clean} for k in range(3)]
        yield Draft(Inspection.read({"date": day, "termination_breaks": 0, "stations": stations}), TAG)


def extract_growth() -> tuple[float, float]:
    """Seconds to read the logbook and write the PDF, for the smaller and for the larger."""
    times = []
    with TemporaryDirectory() as folder:
        for count, runs in zip(SIZES, (3, 1), strict=True):
            with Logbook.open(Path(folder, f"{count}.db"), create=True) as book:
                book.record(drafts(count))
                times.append(min(_timed(book, Path(folder, "extract.pdf")) for _ in range(runs)))
    return times[0], times[1]


def _timed(book: Logbook, path: Path) -> float:
    start = perf_counter()
    write_extract(path, book, PrintOptions())
    return perf_counter() - start


if __name__ == "__main__":
    small_s, large_s = extract_growth()
    print(f"1,000 entries {small_s:.2f} s, 10,000 entries {large_s:.2f} s: {large_s / small_s:.1f} times")
