"""Finds a rope's row in the handbook's tables, by its construction or by its size."""

from collections.abc import Sequence
from fractions import Fraction

from ropeinspect.handbook.catalogue.anatomy import anatomy
from ropeinspect.handbook.construction import Construction
from ropeinspect.handbook.tables import Row
from ropeinspect.units import Quantity

INCH_MM = Fraction("25.4")


def table_class(construction: Construction) -> str:
    """The class as the handbook's tables name it (2.5.3), or the rope's own name where it has none.

    >>> table_class(Construction(6, 36, "WS")), table_class(Construction(19, 7))
    ('6x37', '18x7')
    """
    return anatomy(construction).rope_class or construction.name


def own_row(rows: Sequence[Row], construction: Construction) -> tuple[Row, str] | None:
    """The row whose `rope` has these strands and wires, and a note if its pattern is another.

    Where there are several, as with 8x19 S and W, the first printed is the stiffer and so errs safe.
    """
    rope_class = table_class(construction)
    size = "18x7" if rope_class == "18x7" else f"{construction.strands}x{construction.wires}"
    special = {"flattened": "flattened strand", "tiller": "tiller"}
    styles = {
        row.text("rope").partition(" ")[2]: row
        for row in reversed(rows)
        if row.text("rope").split()[0] == size
    }
    for style in [special[rope_class]] if rope_class in special else [construction.pattern or "", ""]:
        if style in styles:
            return styles[style], ""
    others = [row for style, row in styles.items() if style not in special.values()]
    if rope_class in special or not others:
        return None
    return others[-1], f"the figure of {others[-1].text('rope')}"


def nearest_band(
    rows: Sequence[Row], nominal: Quantity, low: str = "from", high: str = "to"
) -> tuple[Row, str]:
    """The row whose band of inch sizes holds the rope. Else the nearest, the larger on a tie, and a note."""
    inches = nominal.exact / INCH_MM

    def gap(row: Row) -> Fraction:
        start, end = row.cells[low].exact, row.cells[high].exact
        return max(Fraction(0), (start or inches) - inches, inches - (end or inches))

    row = min(reversed(rows), key=gap)
    if not gap(row):
        return row, ""
    edge = row.text(low) if inches < (row.cells[low].exact or 0) else row.text(high)
    return row, f"{nominal} is between the table's sizes, so the figure of the nearest, {edge} in"
