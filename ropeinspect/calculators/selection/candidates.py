"""The ropes to choose among: the catalogue's stock, and what section 9 names for the application."""

from ropeinspect.calculators.described import DescribedRope, read_rope
from ropeinspect.errors import InputError, quoted, suggestion
from ropeinspect.handbook.applications import recommended_makes
from ropeinspect.handbook.catalogue import stocked_ropes
from ropeinspect.handbook.matching import INCH_MM, table_class
from ropeinspect.handbook.tables import Row, table
from ropeinspect.units import Quantity, UnitSystem

_GRADES = {"us": ("IPS", "EIPS"), "si": ("1770", "1960")}


def candidates(application: str, units: UnitSystem, only: Quantity | None) -> list[DescribedRope]:
    """Each has a strength in the catalogue. `only` need not be a stock size."""
    stock = [read_rope(text) for text in stocked_ropes(units)]
    if only:
        texts = [rope.designation.text.replace(rope.nominal.text, only.text, 1) for rope in stock]
    else:
        texts = [rope.designation.text for rope in stock]
    sizes = [only] if only else list(dict.fromkeys(rope.nominal for rope in stock))
    for size in sizes:
        for make, lay in recommended_makes(application, size):
            texts += [
                f"{size} {make} {grade} {'RLL' if lay == 'lang' else 'RRL'}" for grade in _GRADES[units]
            ]
    if application == "minesweep":
        texts = [_sweep_wire(size) for size in sizes]
    ropes = map(read_rope, dict.fromkeys(texts))
    # A grade that the catalogue only has a lower grade's strength for would be listed twice.
    return [
        rope
        for rope in ropes
        if rope.designation.listing.breaking_strength_kn and not rope.designation.listing.assumed
    ]


def _sweep_wire(size: Quantity) -> str:
    """It must not set off a mine, so no carbon-steel rope will do (9.6)."""
    return f"{size} {'7x19 W' if size.exact <= INCH_MM / 2 else '6x19 W IWRC'} AISI 305 RRL"


def replenishment_use(use: str) -> Row:
    """The row of Table 9-1 that the words name."""

    def key(words: str) -> str:
        return "".join(filter(str.isalnum, words.lower()))

    rows = table("replenishment-ropes").rows
    found = [row for row in rows if key(row.text("use")).startswith(key(use))]
    if len(found) != 1:
        names = [row.text("use").lower() for row in found or rows]
        cure = f"Use one of: {', '.join(names)}." if found else suggestion(use, names)
        raise InputError(f"{quoted(use)} is not one use in Table 9-1. {cure}", "use")
    return found[0]


def is_as_listed(rope: DescribedRope, use: Row) -> bool:
    """Whether it has the size, class, core and grade that Table 9-1 gives for the use."""
    made = (table_class(rope.construction), rope.construction.pattern, rope.construction.core)
    return (
        use.exact("from") <= rope.nominal.exact / INCH_MM <= use.exact("to")
        and made == tuple(map(use.text, ("rope", "pattern", "core")))
        and rope.designation.grade == use.text("grade")
    )
