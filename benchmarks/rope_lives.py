"""Seeded, simulated rope lives, judged by the real `assess`.

The laws here are plausible, not measured. They are unlike the forecast's on purpose: wear follows uneven work
and bends both ways, each wire breaks at its own Weibull life, and the inspector's readings are imperfect.
"""

import math
import random
from bisect import bisect_right
from datetime import date, timedelta
from itertools import accumulate
from typing import NamedTuple

from ropeinspect.assessment.assess import assess
from ropeinspect.assessment.forecast.charts import Inspected
from ropeinspect.model.case import Case

INSTALLED = date(2020, 1, 1)
LONGEST_MONTHS = 240
MONTH = 30
STRANDS = 6
LAYS_IN_30D = 5
# Description, nominal diameter in mm, outer wires in a strand, packs.
ROPES = (
    ('3/4" 6x25 FW IWRC EIPS RRL', 19.05, 12, ()),
    ('1" 6x19 Seale FC IPS RRL', 25.4, 9, ()),
    ('7/8" 6x25 FW IWRC EIPS RRL', 22.225, 12, ("osha-1926-1413",)),
    ("24 mm 6x36 WS IWRC 1960 RRL", 24.0, 14, ("iso-4309",)),
)
# How hard each station works, against the worst.
STATIONS = {"boom tip sheave": (1.0, 1.0), "hook block": (0.6, 1.0), "drum": (0.3, 0.7)}


class Life(NamedTuple):
    inspections: list[Inspected]
    """Those that left the rope in service."""
    end: date
    """The first day on which perfect readings would retire it."""
    ended_by: str
    interval_days: int


def _work(rng: random.Random) -> list[float]:
    """Work done by the start of each month, where 1 is a typical life."""
    months = math.exp(rng.uniform(math.log(12), math.log(72)))
    season, phase = rng.uniform(0, 0.5), rng.uniform(0, math.tau)
    change_at, change = rng.uniform(0.2, 0.9) * months, 2 ** rng.uniform(-1, 1) if rng.random() < 0.3 else 1
    monthly = (
        rng.gammavariate(6, 1 / 6)
        * (1 + season * math.sin(phase + month * math.tau / 12))
        * (change if month > change_at else 1)
        / months
        for month in range(LONGEST_MONTHS + 1)
    )
    return list(accumulate(monthly, initial=0.0))


class Steel:
    """The true state of one rope, at any amount of work."""

    def __init__(self, rng: random.Random, nominal_mm: float, outer_wires: int) -> None:
        self.nominal_mm = nominal_mm
        self.oversize, self.bedding = rng.uniform(0.015, 0.045), rng.uniform(0.005, 0.015)
        self.bedding_work = rng.uniform(0.02, 0.04)
        self.thinning, self.thinning_power = 0.06 * rng.lognormvariate(0, 0.5), rng.uniform(0.7, 1.3)
        self.core_fails_at = rng.uniform(0.7, 1.3) if rng.random() < 0.35 else math.inf
        self.wear, self.wear_power = 22 * rng.lognormvariate(0, 0.4), rng.uniform(0.55, 1.1)
        shape, sixth_break = rng.uniform(2, 6), 1.2 * rng.lognormvariate(0, 0.35)
        scale = sixth_break * (STRANDS * outer_wires / 6) ** (1 / shape)
        self.hardness = {name: rng.uniform(*span) for name, span in STATIONS.items()}
        self.breaks = {name: self._breaks(rng, outer_wires, scale, shape) for name in STATIONS}

    @staticmethod
    def _breaks(
        rng: random.Random, outer_wires: int, scale: float, shape: float
    ) -> list[tuple[float, int, int]]:
        """The work at which each wire breaks, with its lay and strand. Some strands bear more than others."""
        strands = [scale * rng.lognormvariate(0, 0.08) for _ in range(STRANDS)]
        return sorted(
            (rng.weibullvariate(strands[strand] * (1 + 0.15 * lay), shape), lay, strand)
            for lay in range(LAYS_IN_30D)
            for strand in range(STRANDS)
            for _ in range(outer_wires)
        )

    def diameter_mm(self, work: float, hardness: float) -> float:
        local = work * hardness
        loss = self.bedding * (1 - math.exp(-work / self.bedding_work))
        loss += self.thinning * local**self.thinning_power
        loss += 0.005 * math.exp(min((local - self.core_fails_at) / 0.1, 5))
        return self.nominal_mm * (1 + self.oversize - min(loss, 0.3))

    def station(self, name: str, work: float, eye: random.Random | None, calliper_mm: float) -> dict:
        """As an inspector reads it; or as it is, when there is no `eye`."""
        local = work * self.hardness[name]
        diameter_mm = self.diameter_mm(work, self.hardness[name])
        wear_pct = self.wear * local**self.wear_power
        broken = self.breaks[name][: bisect_right(self.breaks[name], (local,))]
        if eye:
            diameter_mm = 0.05 * round(eye.gauss(diameter_mm, calliper_mm) / 0.05)
            wear_pct = 5 * round(wear_pct * eye.gauss(1, 0.12) / 5)
            broken = [wire for wire in broken if eye.random() > 0.1]
        lays = [[strand for _, at, strand in broken if at == lay] for lay in range(LAYS_IN_30D)]
        worst = max(lays, key=len)
        return {
            "location": name,
            "diameter": f"{diameter_mm:.4f} mm",
            "wire_wear": f"{min(wear_pct, 60):.2f}%",
            "broken_wires": len(worst),
            "broken_in_one_strand": max(map(worst.count, worst), default=0),
            "valley_breaks": 0,
            "broken_in_6d": len(worst),
            "broken_in_30d": len(broken),
            "corrosion": "none",
            "damage": [],
        }


def simulate(seed: int) -> Life | None:
    """None for a rope that outlasts the simulation."""
    rng = random.Random(seed)
    designation, nominal_mm, outer_wires, packs = rng.choice(ROPES)
    steel, work = Steel(rng, nominal_mm, outer_wires), _work(rng)
    interval, calliper_mm = rng.choice((30, 91, 182)), rng.uniform(0.03, 0.15)
    baseline = f"{steel.diameter_mm(0.05, 0):.2f} mm"
    rope = {"designation": designation, "installed": INSTALLED, "baseline_diameter": baseline}

    def inspect(day: int, eye: random.Random | None) -> Inspected:
        month, part = divmod(day, MONTH)
        done = work[month] + (work[month + 1] - work[month]) * part / MONTH
        stations = [steel.station(name, done, eye, calliper_mm) for name in STATIONS]
        inspection = {"date": INSTALLED + timedelta(day), "termination_breaks": 0, "stations": stations}
        case = Case.read({"packs": packs, "rope": rope, "inspection": inspection}, "si")
        return Inspected(case.inspection, assess(case))

    def retired(day: int) -> bool:
        return inspect(day, None).assessment.verdict == "retire"

    end = bisect_right(range(LONGEST_MONTHS * MONTH), False, key=retired)
    if end == LONGEST_MONTHS * MONTH:
        return None
    inspections, day = [], 0
    while day < end:
        inspected = inspect(day, rng)
        if inspected.assessment.verdict == "retire":
            break
        inspections.append(inspected)
        day += round(interval * rng.uniform(0.85, 1.1))
    return Life(
        inspections, INSTALLED + timedelta(end), inspect(end, None).assessment.reasons[0].mode, interval
    )
