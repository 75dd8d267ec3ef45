"""A deck sheet's rows for the sheaves and the drum."""

from collections.abc import Sequence

from reportlab.platypus import Flowable

from ropeinspect.assessment.limits import FieldLimit
from ropeinspect.assessment.rope.past import SeenWheel
from ropeinspect.model.conditions import DRUM_FAULTS, SHEAVE_FAULTS, WHEEL_FAULTS
from ropeinspect.model.service import Service
from ropeinspect.report.common.wording import cited, figure, joined
from ropeinspect.report.page.styles import BLACK, CELL, FOOT, SMALL
from ropeinspect.report.page.table import Cell, Column, Row, Table
from ropeinspect.report.page.text import Text
from ropeinspect.units import UnitSystem, say, to_display

_HINT = FOOT._replace(leading=7.2)
_STRONG = SMALL._replace(grey=BLACK, bold=True, leading=8.2)
_TICKS = CELL._replace(size=6.8, leading=9)
_COLUMNS = (Column("", 21), Column("", 22), Column("", 57))
_UNNAMED = (SeenWheel(""), SeenWheel("drum"))


def rig_table(
    service: Service, wheels: Sequence[SeenWheel], least: FieldLimit | None, units: UnitSystem
) -> Flowable:
    """A rig that lists no wheels gets a row to name a sheave in, and one for the drum."""
    groove = [Text(f"Groove ({to_display(0, 'diameter', units)[1]})", style=CELL.strong)]
    if least:
        groove += [
            Text(say(least.text, units), style=_STRONG),
            Text(cited(least.source, least.basis), style=_HINT),
        ]
    heads: list[Cell] = [Text("Sheave or drum", style=CELL.strong), groove, Text("Faults", style=CELL.strong)]
    drum = service.wheels[-1][0] if service.drum else "drum"
    rows = [_row(each, each.name.casefold() == drum.casefold(), units) for each in wheels or _UNNAMED]
    table = Table(_COLUMNS, [Row(heads, shaded=True), *rows], boxed=True, padding=2)
    table.spaceBefore = 4
    return table


def _row(wheel: SeenWheel, is_drum: bool, units: UnitSystem) -> Row:
    found = joined(wheel.faults or (), ", ").replace("-", " ") or "no fault"
    name = [
        Text(wheel.name, style=_STRONG, most_lines=2),
        Text(f"last: {found}" if wheel.looked else "", style=_HINT, most_lines=2),
    ]
    size = figure(wheel.groove.value if wheel.groove else None, "diameter", units)
    before = Text(size and f"{'last' if wheel.gauged else 'stated'}: {size}", style=_HINT.right)
    faults = [each for each in WHEEL_FAULTS if each not in (SHEAVE_FAULTS if is_drum else DRUM_FAULTS)]
    ticks = [f"☐ {each}".replace("-", " ").replace(" ", "\u00a0") for each in ("none", *faults)]
    return Row([name, before, Text("  ".join(ticks), style=_TICKS)], least_height=22)
