"""Counts of broken wires: which contradict each other, and what the given ones say of the blank ones."""

from functools import lru_cache
from math import ceil, inf
from typing import NamedTuple

from ropeinspect.errors import Problem


class Counts(NamedTuple):
    broken_wires: int | None
    broken_in_one_strand: int | None
    strands_with_breaks: int | None
    valley_breaks: int | None
    broken_in_6d: int | None
    broken_in_8d: int | None
    broken_in_30d: int | None


LAY, STRAND, STRANDS, VALLEY, IN_6D, IN_8D, IN_30D = Counts._fields
DIAMETERS_LONG = {IN_6D: 6, IN_8D: 8, IN_30D: 30}
"""The length that each of these is counted over, in nominal diameters."""
LAY_DIAMETERS = (6, 8)
"""The shortest and the longest that a lay is taken to be."""

COUNTED_IN = {
    LAY: "in the worst lay",
    STRAND: "in one strand",
    STRANDS: "strands with breaks",
    VALLEY: "in the valleys",
    IN_6D: "in 6 diameters",
    IN_8D: "in 8 diameters",
    IN_30D: "in 30 diameters",
}
# Each row: a part, the whole that holds it, and how many parts cover it.
_NESTED = (
    (IN_6D, LAY, 2),
    (LAY, IN_8D, 2),
    (IN_6D, IN_8D, 2),
    (IN_6D, IN_30D, 5),
    (LAY, IN_30D, 5),
    (IN_8D, IN_30D, 4),
)
_MOST_STRANDS = 100


def _pairs(strands: int) -> tuple[tuple[str, str, float], ...]:
    return (*_NESTED, (STRAND, LAY, strands), (STRANDS, LAY, 10_000), (VALLEY, LAY, inf))


@lru_cache(maxsize=4096)
def count_ranges(counts: Counts, outer_strands: int | None = None) -> dict[str, tuple[float, float]]:
    """The least and the most that each count can be. A least above its most is a contradiction."""
    given = counts._asdict()
    low = {key: count or 0 for key, count in given.items()}
    high: dict[str, float] = {key: inf if count is None else count for key, count in given.items()}
    pairs = _pairs(counts.strands_with_breaks or outer_strands or _MOST_STRANDS)
    others = max((counts.strands_with_breaks or 0) - 1, 0)  # each other strand has at least one break
    for _ in range(3):
        for part, whole, cover in pairs:
            spare = others if part == STRAND else 0
            if given[whole] is None:
                low[whole] = max(low[whole], low[part] + spare)
                high[whole] = min(high[whole], inf if cover == inf else high[part] * cover)
            if given[part] is None:
                low[part] = max(low[part], ceil(low[whole] / cover))
                high[part] = min(high[part], high[whole] - spare)
    return {key: (low[key], high[key]) for key in given}


@lru_cache(maxsize=4096)
def count_contradictions(counts: Counts, outer_strands: int | None = None) -> tuple[Problem, ...]:
    given = {key: count for key, count in counts._asdict().items() if count is not None}
    strands = counts.strands_with_breaks or outer_strands or _MOST_STRANDS
    for part, whole, cover in _pairs(strands):
        if part in given and whole in given:
            small, large = f"{given[part]} {COUNTED_IN[part]}", f"{given[whole]} {COUNTED_IN[whole]}"
            if given[part] > given[whole]:
                return (Problem(part, f"{small} is more than the {large}, which include them. Count again."),)
            if cover != inf and given[whole] > given[part] * cover:
                least = ceil(given[whole] / cover)
                return (
                    Problem(
                        part,
                        f"{large} means at least {least} {COUNTED_IN[part]}, not {given[part]}. Count again.",
                    ),
                )
    if {LAY, STRAND, STRANDS} <= given.keys() and given[STRAND] + given[STRANDS] - 1 > given[LAY]:
        return (
            Problem(
                STRAND,
                f"{given[STRAND]} in one of {given[STRANDS]} broken strands is more than the "
                f"{given[LAY]} in the worst lay allow. Count again.",
            ),
        )
    if any(low > high for low, high in count_ranges(counts, outer_strands).values()):
        listed = ", ".join(f"{count} {COUNTED_IN[key]}" for key, count in given.items())
        return (Problem(next(iter(given)), f"these cannot all be true: {listed}. Count again."),)
    return ()
