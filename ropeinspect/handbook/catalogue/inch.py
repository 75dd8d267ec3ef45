"""Strengths and weights from the US catalogue tables, which go by inch sizes."""

from fractions import Fraction
from typing import Literal, NamedTuple

from ropeinspect.basis import Figure
from ropeinspect.handbook.catalogue.anatomy import anatomy
from ropeinspect.handbook.construction import Construction
from ropeinspect.handbook.tables import interpolate, table
from ropeinspect.units import Quantity
from ropeinspect.units.table import UNITS

Material = Literal[
    "carbon steel",
    "stainless 304",  # and 302
    "stainless 316",  # and 305
    "stainless",  # of no stated type
    "bronze",
    "monel",
    "copper",
    "aluminium",
    "fibre",  # wholly or in part
]

PLOW_GRADES = ("IPS", "EIPS", "EEIPS")


class Adjustment(NamedTuple):
    factor: Fraction
    reason: str


STEEL_CORE = Adjustment(Fraction("1.075"), "plus 7.5% for a steel core (handbook 3.4)")
NO_STEEL_CORE = Adjustment(1 / STEEL_CORE.factor, "less the 7.5% that a steel core adds (handbook 3.4)")
GALVANIZED = Adjustment(Fraction("0.9"), "less 10% for galvanized wire (handbook 3.1.4)")
TYPE_316 = Adjustment(Fraction("0.75"), "type 304 less 25% for type 316 (handbook 3.1.2)")


class Column(NamedTuple):
    """A column of a catalogue table, with what must be done to it for the rope in hand."""

    table: str
    key: str
    adjustments: tuple[Adjustment, ...] = ()

    def adjusted(self, *more: Adjustment) -> "Column":
        return self._replace(adjustments=self.adjustments + more)

    def sizes(self) -> list[str]:
        rows = table(f"catalogue-{self.table}").rows
        return [row.text("size") for row in rows if row.get(self.key) is not None]

    def read(self, diameter: Quantity) -> Figure | None:
        """In kN or kg/m. Exact at a listed size, in proportion to d² between two, and None beyond them."""
        listed = table(f"catalogue-{self.table}")
        rows = [row for row in listed.rows if row.get(self.key) is not None]
        inches = diameter.exact / UNITS["in"].size
        notes = [adjustment.reason for adjustment in self.adjustments]
        row = next((row for row in rows if row.exact("size") == inches), None)
        if row:
            value = row.exact(self.key)
            notes += filter(None, [row.cells[self.key].doubtful and row.cells[self.key].remark])
        else:
            points = [(size, value / size**2) for size, value in listed.points("size", self.key)]
            if (per_square_inch := interpolate(points, float(inches))) is None:
                return None
            value = Fraction(per_square_inch) * inches**2
            notes.insert(0, "interpolated between the listed sizes")
        value *= UNITS[next(column.unit for column in listed.columns if column.key == self.key)].size
        for adjustment in self.adjustments:
            value *= adjustment.factor
        basis = listed.basis if row and not self.adjustments else "derived"
        return Figure(float(value), listed.source, basis, "; ".join(notes))


def plow_steel_column(construction: Construction, grade: str) -> Column | None:
    """Bright rope of a US grade."""
    rope_class, steel_core = anatomy(construction).rope_class, construction.steel_core
    if grade not in ("IPS", "EIPS"):
        return None
    if rope_class in ("6x19", "6x37") and grade == "EIPS":
        return Column("extra-improved-plow", "IWRC" if steel_core else "FC")
    if rope_class in ("6x7", "6x19", "6x37"):
        column = Column("6x7" if rope_class == "6x7" else "improved-plow", grade)
        return column.adjusted(STEEL_CORE) if steel_core else column
    if rope_class == "18x7" and construction.strands in (18, 19) and grade == "EIPS":
        column = Column("rotation-resistant", "19x7_EIPS")
        return column if steel_core else column.adjusted(NO_STEEL_CORE)
    if rope_class == "8x19" and construction.said_rotation_resistant and steel_core:
        return Column("rotation-resistant", f"8x19_{grade}")
    return None


def ungraded_column(construction: Construction, galvanized: bool) -> Column | None:
    """Ropes that are sold by size alone."""
    name = f"{construction.strands}x{construction.wires}"
    if name in ("7x7", "7x19") and galvanized and construction.steel_core:
        return Column("small-cable", name)
    return Column("3x19", "strength") if name == "3x19" else None


def stainless_columns(construction: Construction, type_304: bool) -> list[Column]:
    """The columns that could hold the rope, best first."""
    rope_class = anatomy(construction).rope_class
    if (construction.strands, construction.wires) == (7, 19):
        names = ["7x19", "6x19"]
    elif construction.strands in (18, 19) and rope_class == "18x7":
        names = ["19x7"]
    else:
        names = [rope_class] if rope_class in ("6x19", "6x37") else []
    columns = [Column("stainless", f"{name}_304") for name in names]
    if not type_304:
        listed = [Column("stainless", f"{name}_316") for name in names if name.startswith("6x")]
        columns = listed + [column.adjusted(TYPE_316) for column in columns]
    return columns if construction.steel_core else [column.adjusted(NO_STEEL_CORE) for column in columns]


def weight_columns(construction: Construction, stainless: bool) -> list[Column]:
    rope_class, steel_core = anatomy(construction).rope_class, construction.steel_core
    columns = []
    if (construction.strands, construction.wires) == (7, 19) and steel_core:
        columns.append(Column("small-cable", "7x19_weight"))
    if rope_class in ("6x19", "6x37"):
        if stainless and steel_core:
            columns.append(Column("stainless", f"{rope_class}_weight"))
        columns.append(Column("extra-improved-plow", "IWRC_weight" if steel_core else "FC_weight"))
        if not steel_core:
            columns.append(Column("improved-plow", "weight"))
    elif rope_class == "6x7" and not steel_core:
        columns.append(Column("6x7", "weight"))
    elif rope_class in ("18x7", "8x19") and steel_core:
        columns.append(Column("rotation-resistant", "8x19_weight" if rope_class == "8x19" else "19x7_weight"))
    return columns
