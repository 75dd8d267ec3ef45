"""What five earlier lives at like positions do to the forecast's range. Prints a table of forecast.md.

python -m benchmarks.forecast_from_lives

A forecast is made after every inspection that left the rope in service, with and without those lives. Tune on
`--seeds tuning` only.
"""

import argparse
import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from statistics import fmean, median, variance
from typing import NamedTuple

from benchmarks.forecast_coverage import Trial, share, with_a_range
from benchmarks.rope_lives import (
    FAMILIES,
    INSTALLED,
    Family,
    Steel,
    Worked,
    inspector,
    monthly_work,
    usual_months,
)
from ropeinspect.assessment.forecast.like_lives import informed, usual_life
from ropeinspect.assessment.forecast.predict import forecast
from ropeinspect.assessment.forecast.words import MONTH_DAYS

SEEDS = {"tuning": range(120), "published": range(200_000, 200_400)}
EARLIER_ROPES = 5
ROPE_TO_ROPE = 0.1
"""The scatter of the work that one rig gives its ropes, before its months, its seasons and any change."""


class Rig(NamedTuple):
    """One rope's forecasts from its own readings, with the days that five ropes before it lasted."""

    trials: list[Trial]
    alike: list[int]
    """They had its rig's work, and wore as it does."""
    unlike: list[int]
    """They had its rig's work, but each wore in a way of its own."""


def _rig(family: Family, seed: int) -> Rig | None:
    rng = random.Random(seed)
    rope, months, (interval, calliper_mm) = rng.choice(family.ropes), usual_months(rng), inspector(rng)
    steel = Steel(rng, rope, family)

    def worked(its: Steel) -> Worked:
        return Worked(rope, its, monthly_work(rng, months * rng.lognormvariate(0, ROPE_TO_ROPE)))

    life = worked(steel.renewed(rng)).life(rng, interval, calliper_mm)
    alike = [worked(steel.renewed(rng)).days() for _ in range(EARLIER_ROPES)]
    unlike = [worked(Steel(rng, rope, family)).days() for _ in range(EARLIER_ROPES)]
    if life is None or None in (*alike, *unlike):
        return None
    summary, counts = life._replace(inspections=[]), range(1, len(life.inspections) + 1)
    trials = [Trial(summary, forecast(life.inspections[:n], installed=INSTALLED)) for n in counts]
    # A logbook knows only the day of the inspection that found a rope worn out.
    found = ([days + rng.randrange(interval) for days in each] for each in (alike, unlike))
    return Rig(trials, *found)


def rigs_of(seeds: Iterable[int]) -> list[Rig]:
    made = (_rig(family, seed) for seed in seeds for family in FAMILIES.values())
    return [rig for rig in made if rig]


CASES: dict[str, Callable[[Rig], Sequence[int]]] = {
    "Like ropes": lambda rig: rig.alike,
    "The same work, but each wore in its own way": lambda rig: rig.unlike,
    "Misleading: they lasted half as long again": lambda rig: [days * 3 // 2 for days in rig.alike],
    "Misleading: they lasted twice as long": lambda rig: [days * 2 for days in rig.alike],
    "Misleading: they lasted half as long": lambda rig: [days // 2 for days in rig.alike],
}


def with_lives(rigs: Sequence[Rig], lives: Callable[[Rig], Sequence[int]]) -> Iterator[tuple[Trial, Trial]]:
    """Yield each forecast from a rope's own readings, with what the earlier lives make of it."""
    for rig in rigs:
        for own in rig.trials:
            usual = usual_life(lives(rig), [(own.ahead.as_of - INSTALLED).days])
            yield own, own._replace(ahead=informed(own.ahead, usual, INSTALLED, None))


def row(name: str, trials: Sequence[Trial]) -> str:
    widths = [(t.ahead.latest - t.ahead.earliest).days / MONTH_DAYS for t in trials if t.ahead.latest]
    missed = [(t.ahead.earliest - t.life.end).days for t in trials if t.early]
    cells = (
        name,
        f"{len(trials):,}",
        f"{median(widths):.1f} months",
        share(trial.early for trial in trials),
        f"{median(missed or [0]):.0f} days",
        share(trial.late for trial in trials),
    )
    return f"| {' | '.join(cells)} |"


def print_tables(rigs: Sequence[Rig]) -> None:
    print(f"{len(rigs):,} ropes")
    for name, lives in list(CASES.items())[:2]:
        scatter = math.sqrt(fmean(variance(map(math.log, lives(rig))) for rig in rigs))
        print(f"{name}: lives at one rig scatter by {scatter:.0%}")
    pairs = {name: list(with_lives(rigs, lives)) for name, lives in CASES.items()}
    for has_own in (True, False):
        print(f"\nWhere its own readings give {'a' if has_own else 'no'} range\n")
        print("| Earlier lives | Ranges | Median width | Ended earlier | Median miss | Ended later |")
        print("|---|--:|--:|--:|--:|--:|")
        if has_own:
            print(row("None", with_a_range(own for rig in rigs for own in rig.trials)))
        for name, both in pairs.items():
            print(
                row(name, with_a_range(new for own, new in both if (own.ahead.outlook == "range") == has_own))
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", choices=SEEDS, default="published")
    print_tables(rigs_of(SEEDS[parser.parse_args().seeds]))


if __name__ == "__main__":
    main()
