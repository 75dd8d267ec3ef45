"""What a user may say about a sheet when the sheet itself leaves it open."""

from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

from ropeinspect.units import DecimalMark, UnitSystem

DateOrder = Literal["dmy", "mdy", "ymd"]
LayoutName = Literal["inspections", "register", "wire-log"]
TemplateName = Literal[LayoutName, "loose-gear"]

Progress = Callable[[str, int, int], None]
"""Told what is being done, how much is done and of how much (0: not known). It may raise to cancel."""


class ColumnChoices(NamedTuple):
    """What a person has said of every sheet that has one set of headings."""

    layout: str
    columns: tuple[str, ...] = ()
    """As in `ImportOptions`, each by its letter."""


class CellAt(NamedTuple):
    """A cell of a sheet. Row 0 stands for a whole column, and column -1 for a whole row."""

    sheet: str
    """The file's name, with the tab's if it has tabs."""
    number: int
    index_in_sheet: int


class ImportOptions(NamedTuple):
    dates: DateOrder | None = None
    decimal: DecimalMark | None = None
    encoding: str | None = None
    sheet: str | None = None
    rope: str | None = None
    """The tag, for a winch log, or a sheet or a case file that names none."""
    columns: tuple[str, ...] = ()
    """Each as "Heading=key", "Heading=key (unit)", or "Heading=" to leave the column out."""
    units: UnitSystem | None = None
    """Settles a bare "ton"."""
    winch: str | None = None
    """Which one, where a log has several. This and those below are for winch logs."""
    tension_unit: str | None = None
    payout_unit: str | None = None
    starts: str | None = None
    """The date and time of the first reading, where the log has none or its clock is wrong."""
    skip_check: str | None = None
    """The checks that a true log may fail, such as "speed,weight"."""
    vessel: str | None = None
    """For new ropes whose sheet names none."""
    layout: str | None = None
    """What kind of sheet it is, where its headings mislead."""
    choices: Mapping[str, ColumnChoices] | None = None
    """By the headings' fingerprint. They take the place of any that the logbook remembers."""
    nothing_else_found: bool = False
    """It is said of every inspection that does not say otherwise."""
    keep_going: bool = False
    """What can be read of a sheet is stored, and the rest becomes queries."""
    mends: Mapping[CellAt, str] | None = None
    """What to read in place of these cells."""
    skips: frozenset[CellAt] = frozenset()
    """The rows of these cells are left out, with no query."""


def unwatched(doing: str, done: int, total: int) -> None:
    """The `Progress` of work that nobody watches."""
