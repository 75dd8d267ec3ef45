"""Showing values in the reader's units, alone or inside a sentence."""

import math
import re
from fractions import Fraction
from typing import Literal, NamedTuple, cast

from ropeinspect.units.table import UnitSystem, convert

Measure = Literal[
    "diameter",
    "size",
    "span",
    "length",
    "area",
    "force",
    "load",
    "stress",
    "torque",
    "speed",
    "acceleration",
    "weight",
    "power",
    "time",
    "temperature",
    "angle",
    "percent",
    "ratio",
    "count",
]
Rounding = Literal["nearest", "down", "up"]


class _Style(NamedTuple):
    held_in: str
    si: str
    si_places: int
    us: str
    us_places: int


_STYLES: dict[Measure, _Style] = {
    "diameter": _Style("mm", "mm", 2, "in", 3),  # a calliper reading
    "size": _Style("mm", "mm", 2, "in", 3),  # a nominal size: 13/16 in where it is a whole 64th
    "span": _Style("mm", "mm", 0, "in", 2),  # a sheave, a drum, a lay
    "length": _Style("m", "m", 1, "ft", 1),
    "area": _Style("mm²", "mm²", 1, "in²", 4),
    "force": _Style("kN", "kN", 1, "lbf", 0),
    "load": _Style("kN", "t", 2, "lbf", 0),  # on the hook
    "stress": _Style("MPa", "MPa", 0, "psi", 0),
    "torque": _Style("N·m", "N·m", 1, "lbf·in", 0),
    "speed": _Style("m/s", "m/s", 2, "ft/min", 0),
    "acceleration": _Style("m/s²", "m/s²", 2, "ft/s²", 2),
    "weight": _Style("kg/m", "kg/m", 2, "lb/ft", 2),
    "power": _Style("kW", "kW", 2, "hp", 2),
    "time": _Style("s", "s", 2, "s", 2),
    "temperature": _Style("°C", "°C", 0, "°F", 0),
    "angle": _Style("°", "°", 2, "°", 2),
    "percent": _Style("%", "%", 1, "%", 1),
    "ratio": _Style("", "", 2, "", 2),
    "count": _Style("", "", 1, "", 1),
}
_MARK = re.compile(
    r"⟦⟦|⟦(-?[\d.]+(?:e[+-]\d+)?) \S* ?(" + "|".join(_STYLES) + r")(?: (down|up))?(?: \+(\d))?⟧"
)


def to_display(value: float, measure: Measure, units: UnitSystem) -> tuple[float, str]:
    """The number and the unit's symbol as the reader sees them, for an axis or a column heading."""
    style = _STYLES[measure]
    symbol = style.us if units == "us" else style.si
    return (value if symbol == style.held_in else convert(value, style.held_in, symbol)), symbol


def decimal_places(measure: Measure, units: UnitSystem) -> int:
    """Return the places that a measure is usually shown to. A small value is given more."""
    style = _STYLES[measure]
    return style.us_places if units == "us" else style.si_places


def show(
    value: float, measure: Measure, units: UnitSystem, rounding: Rounding = "nearest", *, finer: int = 0
) -> str:
    """A value held in the measure's JSON unit, as text. Round a limit toward its safe side.

    >>> show(20.6375, "size", "us"), show(41.2, "load", "si", "down")
    ('13/16 in', '4.2 t')
    """
    number, symbol = to_display(value, measure, units)
    if measure == "size" and units == "us" and abs(number * 64 - round(number * 64)) < 1e-6:
        whole, part = divmod(Fraction(round(number * 64), 64), 1)
        return f"{whole}-{part} in" if whole and part else f"{part or whole} in"
    places = decimal_places(measure, units)
    if number and symbol not in ("%", "°", "°C", "°F", ""):
        places = min(max(places, 2 - math.floor(math.log10(abs(number)))), 6)
    places += finer
    scaled = round(number * 10**places, 6)
    steps = math.ceil(scaled) if rounding == "up" else math.floor(scaled + 0.5 * (rounding == "nearest"))
    thousands = "," if units == "us" else ""  # in SI a comma would read as a decimal mark
    digits = f"{steps / 10**places:{thousands}.{places}f}"
    if "." in digits and measure != "diameter":
        digits = digits.rstrip("0").rstrip(".")
    return digits + ("" if symbol in ("%", "°", "") else " ") + symbol


def mark(value: float, measure: Measure, rounding: Rounding = "nearest", *, finer: int = 0) -> str:
    """A value for a sentence that is written once and read in either units. `say` words it."""
    style = _STYLES[measure]
    if style.si == style.us:
        return show(value, measure, "si", rounding, finer=finer)
    options = ("" if rounding == "nearest" else f" {rounding}") + (f" +{finer:d}" if finer else "")
    return f"⟦{value:.13g} {style.held_in} {measure}{options}⟧"


def literal(text: str) -> str:
    """Someone's text for such a sentence, so that `say` leaves it as typed."""
    return text.replace("⟦", "⟦⟦")


def say(sentence: str, units: UnitSystem) -> str:
    """The sentence with each marked value in the reader's units.

    >>> say(f"Regroove to {mark(20.6375, 'size')}.", "us")
    'Regroove to 13/16 in.'
    """

    def worded(match: re.Match[str]) -> str:
        if match[1] is None:
            return "⟦"
        measure, rounding = cast(Measure, match[2]), cast(Rounding, match[3] or "nearest")
        return show(float(match[1]), measure, units, rounding, finer=int(match[4] or 0))

    return _MARK.sub(worded, sentence)
