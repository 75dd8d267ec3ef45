"""The figures behind the size when new and the queries, from `rules/tables/query-limits.toml`."""

from fractions import Fraction
from functools import cache
from typing import NamedTuple

from ropeinspect.handbook.tables import table
from ropeinspect.units import Period


class Allowance(NamedTuple):
    """A blank in the table is nought here."""

    share: Fraction
    """Of one, and not in percent."""
    mm: Fraction
    period: Period
    source: str


@cache
def allowance(name: str) -> Allowance:
    limits = table("query-limits")
    row = limits.row("id", name)
    share, mm, months = (row.cells[key].exact or Fraction(0) for key in ("share", "length", "months"))
    after = row.text("after")
    source = f"{limits.source}, after {after}" if after else limits.source
    return Allowance(share / 100, mm, Period(months=int(months)), source)
