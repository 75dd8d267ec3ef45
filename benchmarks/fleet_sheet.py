"""A seeded spreadsheet of a fleet's inspections: 20 for each rope, of three stations each.

Every rope has its own certified strength, baseline and load, and is judged under ISO 4309. Release 1.0.0
reads the same sheet.
"""

import csv
import random
from datetime import date, timedelta
from pathlib import Path

INSPECTIONS_A_ROPE = 20
ROPES_A_VESSEL = 50
TODAY = date(2025, 9, 1)
"""Some ropes are due by this day, and some are not."""
HEADINGS = (
    *("rope", "designation", "vessel", "installed", "Breaking strength (kN)"),
    *("Baseline diameter (mm)", "application", "Working load (kN)", "packs"),
    *("date", "inspector", "termination_breaks", "location", "Diameter (mm)", "Wire wear (%)"),
    *(
        "broken_wires",
        "broken_in_one_strand",
        "valley_breaks",
        "broken_in_6d",
        "broken_in_30d",
        "corrosion",
        "damage",
    ),
)
SIZES_MM = (12, 14, 16, 18, 20, 22, 24, 26, 28, 32)
# With a rough breaking strength, in kN for each mm of diameter squared.
CONSTRUCTIONS = {
    "6x36 WS IWRC 1960": 0.70,
    "6x19 S FC 1770": 0.58,
    "6x25 FW IWRC 1770": 0.63,
    "8x19 S IWRC 1960": 0.70,
    "18x7 WSC 1960": 0.64,
}
PLACES = ("head sheave", "drum", "hook block", "fairlead", "davit head", "equalizer", "eye", "boom tip")


def tag(rope: int) -> str:
    return f"R{rope:05}"


def rope_rows(rope: int, inspections: int = INSPECTIONS_A_ROPE):
    chance = random.Random(rope)
    size, construction = chance.choice(SIZES_MM), chance.choice(list(CONSTRUCTIONS))
    strength = CONSTRUCTIONS[construction] * size**2 * chance.uniform(1, 1.08)
    baseline = size * chance.uniform(1.01, 1.04)
    first = TODAY - timedelta(90 * (INSPECTIONS_A_ROPE - 1) + chance.randrange(100))
    particulars = (
        *(tag(rope), f"{size} mm {construction}", f"Vessel {rope // ROPES_A_VESSEL + 1}"),
        *(first, f"{strength:.1f}", f"{baseline:.2f}", "crane", f"{strength / chance.uniform(5.5, 9):.1f}"),
        "iso-4309",
    )
    paces = {place: chance.random() ** 2 for place in chance.sample(PLACES, 3)}
    for n in range(inspections):
        for place, pace in paces.items():
            worn = pace * n / INSPECTIONS_A_ROPE
            diameter = baseline - 0.045 * size * worn + chance.gauss(0, 0.03)
            breaks = int(4 * worn**2)
            counts = (breaks, (breaks + 2) // 3, 0, breaks, int(1.8 * breaks))
            seen = (f"{diameter:.2f}", round(20 * worn), *counts, "surface" if worn > 0.6 else "none", "none")
            yield *particulars, first + timedelta(90 * n), "Boatswain", 0, place, *seen


def write_sheet(path: Path, rows) -> Path:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([HEADINGS])
        csv.writer(file).writerows(rows)
    return path


def write_fleet(path: Path, ropes: int) -> Path:
    return write_sheet(path, (row for rope in range(ropes) for row in rope_rows(rope)))
