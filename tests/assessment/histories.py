"""Inspection histories of a 3/4 in rope, which retires at 6 breaks, a third of a wire or 0.703 in."""

from datetime import date, timedelta

from ropeinspect.assessment.assess import assess
from ropeinspect.assessment.forecast.charts import Inspected
from ropeinspect.model.case import Case

INSTALLED = date(2024, 1, 1)
SOUND = {
    "location": "sheave",
    "diameter": "0.75 in",
    "wire_wear": "0%",
    "broken_wires": 0,
    "broken_in_one_strand": 0,
    "corrosion": "none",
    "damage": [],
}


def on(day):
    return INSTALLED + timedelta(day)


def case(day, *stations, kind="thorough", application="crane", rope="6x25 FW IWRC EIPS RRL"):
    return Case.read(
        {
            "rope": {"designation": f'3/4" {rope}', "installed": INSTALLED, "baseline_diameter": "0.75 in"},
            "service": {"application": application},
            "inspection": {
                "date": on(day),
                "kind": kind,
                "termination_breaks": 0,
                "stations": [SOUND | station for station in stations],
            },
        },
        "us",
    )


def inspected(day, *stations, cut_away=(), **settings):
    made = case(day, *stations, **settings)
    return Inspected(made.inspection, assess(made), frozenset(cut_away))


def breaks(count):
    return {"broken_wires": count, "broken_in_one_strand": min(count, 1)}


def wearing(*wear_pct, every=100):
    """One inspection every so many days, the first that long after installation."""
    return [inspected(every * n, {"wire_wear": f"{pct}%"}) for n, pct in enumerate(wear_pct, 1)]
