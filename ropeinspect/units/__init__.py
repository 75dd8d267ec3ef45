"""Quantities as people type them, and their display in US or SI units.

Inside the program a plain float carries its unit in its name (`_mm`, `_m`, `_kn`, `_mpa`, `_pct`),
as it does in JSON.
"""

from ropeinspect.units.display import Measure, Rounding, decimal_places, literal, mark, say, show, to_display
from ropeinspect.units.numbers import AmbiguousNumberError, DecimalMark, parse_number, settled
from ropeinspect.units.period import Period, parse_period
from ropeinspect.units.quantity import Quantity, parse_quantity
from ropeinspect.units.table import Dimension, UnitSystem, convert, find_unit

__all__ = [
    "AmbiguousNumberError",
    "DecimalMark",
    "Dimension",
    "Measure",
    "Period",
    "Quantity",
    "Rounding",
    "UnitSystem",
    "convert",
    "decimal_places",
    "find_unit",
    "literal",
    "mark",
    "parse_number",
    "parse_period",
    "parse_quantity",
    "say",
    "settled",
    "show",
    "to_display",
]
