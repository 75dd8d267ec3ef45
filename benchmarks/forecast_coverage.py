"""How often the forecast's range holds, on simulated rope lives. Prints the tables of forecast.md.

python -m benchmarks.forecast_coverage

A forecast is made after every inspection that left the rope in service. Tune on `--seeds tuning` only.
"""

import argparse
import time
from collections.abc import Callable, Iterable, Iterator
from statistics import median
from typing import NamedTuple

from benchmarks.rope_lives import FAMILIES, INSTALLED, Family, Life, simulate
from ropeinspect.assessment.forecast.predict import Forecast, forecast
from ropeinspect.assessment.forecast.words import MONTH_DAYS

SEEDS = {"tuning": range(500), "published": range(100_000, 102_000)}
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
    def before_its_trends(self) -> bool:
        return self.life.end < self.ahead.inspect_by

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


def trials_of(family: Family, seeds: Iterable[int]) -> Iterator[Trial]:
    for seed in seeds:
        if life := simulate(family, seed):
            summary = life._replace(inspections=[])  # so that the assessments can be freed
            for count in range(1, len(life.inspections) + 1):
                yield Trial(summary, forecast(life.inspections[:count], installed=INSTALLED))


def with_a_range(trials: Iterable[Trial]) -> list[Trial]:
    return [trial for trial in trials if trial.ahead.outlook == "range"]


def share(flags: Iterable[bool]) -> str:
    flags = list(flags)
    return f"{sum(flags) / len(flags):.1%}" if flags else "-"


def row(name: str, trials: list[Trial]) -> str:
    given = with_a_range(trials)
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


def print_family(trials: list[Trial]) -> None:
    last = list({id(trial.life): trial for trial in trials}.values())
    months = median(trial.life_days for trial in last) / MONTH_DAYS
    by_breaks = share(trial.life.ended_by == "broken wires" for trial in last)
    print(f"{len(last):,} lives, median {months:.0f} months, {by_breaks} ended by broken wires\n")
    print(
        "| Forecasts | Number | No range | Held | Ended earlier | Ended later | Open-ended | Median width |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for name, belongs in GROUPS.items():
        print(row(name, [trial for trial in trials if belongs(trial)]))
    given = with_a_range(trials)
    missed = sorted((trial.ahead.earliest - trial.life.end).days for trial in given if trial.early)
    print(f"\nEnded earlier by: median {median(missed):.0f} days, worst {missed[-1]} days")
    print("Ended before the likely date:", share(trial.life.end < trial.ahead.likely for trial in given))
    print("Ended before its trends alone:", share(t.before_its_trends for t in trials if t.ahead.inspect_by))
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
    seeds = SEEDS[parser.parse_args().seeds]
    for name, family in FAMILIES.items():
        print(f"\n## {name}\n")
        print_family(list(trials_of(family, seeds)))
    lives = (simulate(FAMILIES["Six-strand"], seed) for seed in seeds[:100])
    times = [milliseconds(life) for life in lives if life and len(life.inspections) >= TIMED_INSPECTIONS]
    print(f"\nOne forecast from {TIMED_INSPECTIONS} inspections of 3 stations: {median(times):.2f} ms")


if __name__ == "__main__":
    main()
