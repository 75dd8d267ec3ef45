"""What the drawings of a rope's strip and of a cast show, whether on a page or a screen."""

import math
from collections.abc import Sequence
from datetime import timedelta
from typing import Literal, NamedTuple

from ropeinspect.assessment.assess import rulebooks_of
from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.model.case import Case
from ropeinspect.model.events import BreakTest, Use
from ropeinspect.units import UnitSystem, show, to_display
from ropeinspect.work.hotspots import Hotspot
from ropeinspect.work.rope_map import WorkMap


class StationMark(NamedTuple):
    name: str
    distance_m: float
    status: Literal["sound", "watch", "fail"]
    findings: str
    """Their titles."""


class Strip(NamedTuple):
    rope: WorkMap
    hotspots: Sequence[Hotspot]
    stations: Sequence[StationMark]

    @property
    def length_m(self) -> float:
        return max([self.rope.drawn_m, *(station.distance_m for station in self.stations)])

    @property
    def close_up(self) -> tuple[float, float] | None:
        """The rope around the worst length, if that is too short to see on the whole."""
        if not self.hotspots or (worst := self.hotspots[0]).to_m - worst.from_m > self.length_m / 40:
            return None
        margin_m = max(2 * (worst.to_m - worst.from_m), 10)
        return max(worst.from_m - margin_m, 0), min(worst.to_m + margin_m, self.length_m)

    def reworks(self, units: UnitSystem) -> list[str]:
        """In order of date. An end is named as it lies today."""
        cuts = [
            (c.day, f"{show(c.length_m, 'length', units)} cut off the {c.end} end") for c in self.rope.cuts
        ]
        done = sorted([*cuts, *((day, "turned end for end") for day in self.rope.turned)])
        return [f"{day} {words}" for day, words in done]


class Limit(NamedTuple):
    name: str
    tension_kn: float


def tension_limits(case: Case, own_packs: tuple[Pack, ...] = ()) -> list[Limit]:
    """The tension at the working load, and the least at which a logged peak condemns the rope."""
    book = rulebooks_of(case, own_packs)[0]
    tests = sorted((e.date, -e.breaking_load.value) for e in case.events if isinstance(e, BreakTest))
    strengths = [book.profile.strength_kn.value] if book.profile.strength_kn else []
    strengths += [-load for _, load in tests[-1:]]
    condemning = [
        check.number if check.rule.fact == "peak-tension" else min(strengths, default=0) / check.number
        for check in book.checks["rope"]
        if check.rule.fact in ("peak-tension", "peak-tension-factor") and check.is_hard and check.number
    ]
    limits = ("working load", book.profile.tension_kn), ("limit", min(filter(None, condemning), default=None))
    return [Limit(name, tension_kn) for name, tension_kn in limits if tension_kn]


def round_ticks(low: float, high: float, most: int) -> list[float]:
    """No more than `most` round values within the range.

    >>> round_ticks(0, 9000, 5), round_ticks(1988, 2013, 4)
    ([0.0, 2000.0, 4000.0, 6000.0, 8000.0], [1990.0, 2000.0, 2010.0])
    """
    least = (high - low or 1) / max(most - 0.01, 1)
    power = 10.0 ** math.floor(math.log10(least))
    step = next(power * k for k in (1, 2, 5, 10) if power * k >= least)
    return [
        round(k * step, 9) for k in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    ]


def distance_ticks(from_m: float, to_m: float, most: int, units: UnitSystem) -> list[tuple[float, str]]:
    """Each tick's share of the way along, and its label. The last has the unit."""
    (low, symbol), (high, _) = (to_display(each, "length", units) for each in (from_m, to_m))
    ticks = round_ticks(low, high, most)
    return [((t - low) / (high - low), f"{t:.10g}" + f" {symbol}" * (t == ticks[-1])) for t in ticks]


def cast_title(cast: Use) -> str:
    return f"{'Lift' if cast.cycles else 'Cast' if cast.casts else 'Work'} of {cast.date} at {cast.started}"


def cast_caption(cast: Use, units: UnitSystem) -> str:
    peak = f"Peak {show(cast.peak_tension.value, 'force', units)}" if cast.peak_tension else "No tension"
    if cast.peak_tension and cast.payout_at_peak:
        peak += f" with {show(cast.payout_at_peak.to('m'), 'length', units)} out"
    most = f"; most out {show(cast.greatest_payout.to('m'), 'length', units)}" if cast.greatest_payout else ""
    spike = cast.spike_tension and show(cast.spike_tension.value, "force", units)
    query = f" A lone spike of {spike} is queried and not drawn: if it was real, record an overload."
    return f"{peak}{most}; lasted {timedelta(seconds=cast.duration_s or 0)}.{query if spike else ''}"


def hotspot_table(spots: Sequence[Hotspot], units: UnitSystem) -> tuple[list[str], list[list[str]]]:
    """Headings and rows, without a column that is not known."""
    headings = [
        "No.",
        "From",
        "To",
        "Look at",
        "Bends",
        "Against worst",
        "Of all work",
        "Heaviest",
        "Wire stress",
    ]
    rows = [
        [
            str(n),
            *(show(each, "length", units) for each in (spot.from_m, spot.to_m, spot.at_m)),
            f"{spot.bends:.0f}" if spot.bends >= 100 else f"{round(spot.bends, 1):g}",
            f"{spot.against_worst_pct:.0f}%",
            show(spot.share_pct, "percent", units),
            show(spot.heaviest_kn, "force", units) if spot.heaviest_kn else "",
            show(spot.peak_stress_mpa, "stress", units) if spot.peak_stress_mpa else "",
        ]
        for n, spot in enumerate(spots, 1)
    ]
    kept = [n for n in range(len(headings)) if any(row[n] for row in rows)]
    return [headings[n] for n in kept], [[row[n] for n in kept] for row in rows]
