"""How often the forecast's range holds, on simulated rope lives. Prints the tables of docs/forecast.md.

A forecast is made after every inspection that left the rope in service. Tune on `--seeds tuning` only.
"""

import argparse
import time
from collections.abc import Callable, Iterable, Iterator
from statistics import median
from typing import NamedTuple

from rope_lives import INSTALLED, Life, simulate

from ropeinspect.assessment.forecast.predict import Forecast, forecast

SEEDS = {"tuning": range(500), "published": range(100_000, 102_000)}
MONTH_DAYS = 365.25 / 12
TIMED_INSPECTIONS = 20


class Trial(NamedTuple):
    life: Life
    ahead: Forecast

    @property
    def life_days(self) -> int:
        return (self.life.end - INSTALLED).days

    @property
    def life_used(self) -> float:
        return (self.ahead.as_of - INSTALLED).days / self.life_days

    @property
    def early(self) -> bool:
        return self.life.end < self.ahead.earliest

    @property
    def late(self) -> bool:
        return self.ahead.latest is not None and self.life.end > self.ahead.latest


GROUPS: dict[str, Callable[[Trial], bool]] = {
    "All": lambda trial: True,
    "First third of life": lambda trial: trial.life_used < 1 / 3,
    "Middle third": lambda trial: 1 / 3 <= trial.life_used < 2 / 3,
    "Last third": lambda trial: trial.life_used >= 2 / 3,
    "Inspected monthly": lambda trial: trial.life.interval_days == 30,
    "Every 3 months": lambda trial: trial.life.interval_days == 91,
    "Every 6 months": lambda trial: trial.life.interval_days == 182,
    "Ended by broken wires": lambda trial: trial.life.ended_by == "broken wires",
    "By wear or diameter": lambda trial: trial.life.ended_by == "wear and diameter",
    "By strength or combined severity": lambda trial: trial.life.ended_by in ("strength", None),
}


def trials_of(life: Life) -> Iterator[Trial]:
    for count in range(1, len(life.inspections) + 1):
        yield Trial(life, forecast(life.inspections[:count], installed=INSTALLED))


def share(flags: Iterable[bool]) -> str:
    flags = list(flags)
    return f"{sum(flags) / len(flags):.1%}" if flags else "-"


def row(name: str, trials: list[Trial]) -> str:
    given = [trial for trial in trials if trial.ahead.outlook == "range"]
    widths = [(t.ahead.latest - t.ahead.earliest).days / MONTH_DAYS for t in given if t.ahead.latest]
    cells = (
        name,
        f"{len(trials):,}",
        share(trial.ahead.outlook != "range" for trial in trials),
        share(not (trial.early or trial.late) for trial in given),
        share(trial.early for trial in given),
        share(trial.late for trial in given),
        share(trial.ahead.latest is None for trial in given),
        f"{median(widths):.0f} months" if widths else "-",
    )
    return f"| {' | '.join(cells)} |"


def print_tables(trials: list[Trial]) -> None:
    print(
        "| Forecasts | Number | No range | Held | Ended earlier | Ended later | Open-ended | Median width |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for name, belongs in GROUPS.items():
        print(row(name, [trial for trial in trials if belongs(trial)]))
    given = [trial for trial in trials if trial.ahead.outlook == "range"]
    missed = sorted((trial.ahead.earliest - trial.life.end).days for trial in given if trial.early)
    print(f"\nEnded earlier by: median {median(missed):.0f} days, worst {missed[-1]} days")
    print("Ended before the likely date:", share(trial.life.end < trial.ahead.likely for trial in given))
    last = {id(trial.life): trial for trial in trials}.values()
    print("Ropes with no range at their last inspection:", share(t.ahead.outlook != "range" for t in last))
    for flagged in (True, False):
        left = [(t.life.end - t.ahead.as_of).days for t in given if t.ahead.accelerating is flagged]
        print(f"Speeding up {flagged}: {len(left)}, median {median(left) / MONTH_DAYS:.0f} months left")


def milliseconds(life: Life) -> float:
    history, start = life.inspections[:TIMED_INSPECTIONS], time.process_time()
    for _ in range(20):
        forecast(history, installed=INSTALLED)
    return (time.process_time() - start) * 1000 / 20


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", choices=SEEDS, default="published")
    trials, times, months = [], [], []
    for life in filter(None, map(simulate, SEEDS[parser.parse_args().seeds])):
        months.append((life.end - INSTALLED).days / MONTH_DAYS)
        if len(life.inspections) >= TIMED_INSPECTIONS:
            times.append(milliseconds(life))
        summary = life._replace(inspections=[])  # so that the assessments can be freed
        trials += [trial._replace(life=summary) for trial in trials_of(life)]
    print(f"{len(months):,} lives, median {median(months):.0f} months\n")
    print_tables(trials)
    print(f"One forecast from {TIMED_INSPECTIONS} inspections of 3 stations: {median(times):.2f} ms")


if __name__ == "__main__":
    main()
