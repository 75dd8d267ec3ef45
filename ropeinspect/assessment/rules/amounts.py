"""A limit as a pack writes it, read in the terms of its fact."""

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ropeinspect.assessment.rope.estimate import Fact
from ropeinspect.assessment.rules.pack_format import Whole
from ropeinspect.errors import InputError, quoted
from ropeinspect.units import Dimension, Measure, Period, parse_number, parse_period, parse_quantity

_DIMENSIONS: dict[Measure | None, Dimension] = {
    "diameter": "length",
    "size": "length",
    "percent": "percentage",
    "force": "force",
    "stress": "stress",
    "angle": "angle",
    "temperature": "temperature",
}
WHOLES: dict[Whole, tuple[Measure, ...]] = {
    "nominal-diameter": ("diameter", "size"),
    "all-wires": ("count",),
    "load-bearing-wires": ("count",),
    "strand-wires": ("count",),
    "strand-outer-wires": ("count",),
    "breaking-strength": ("force",),
    "wire-strength": ("stress",),
}


class Amount(NamedTuple):
    """A value in the fact's own unit; or, with `is_share`, a percentage of the rule's `of`."""

    value: Fraction
    is_share: bool = False


def read_percent(text: str) -> Fraction:
    return parse_quantity(text, "percentage").exact


@lru_cache(maxsize=4096)
def read_amount(text: str, fact: Fact, has_whole: bool) -> Amount | Period:
    if fact.measure is None:
        return parse_period(text)
    is_fraction = "/" in text and text.replace("/", "").isdigit()
    dimension = _DIMENSIONS.get(fact.measure)
    if has_whole and (text.rstrip().endswith("%") or is_fraction):
        amount = Amount(read_percent(text), is_share=True)
    elif dimension is None:
        amount = Amount(parse_number(text))
    else:
        amount = Amount(
            parse_quantity(text, dimension, default_unit="°" if dimension == "angle" else None).exact
        )
    if amount.value < 0 and fact.measure != "temperature":
        raise InputError(f"{quoted(text)} is less than nothing. Give a limit of 0 or more.")
    return amount
