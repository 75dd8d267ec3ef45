"""The deck sheet for items: one kind's checklist and limits, and a line to fill in for each piece."""

from collections.abc import Sequence

from reportlab.platypus import Flowable

from ropeinspect.logbook.records import RopeRecord
from ropeinspect.model.items import FAULTS, GAUGED, Checklist, item_noun
from ropeinspect.report.common.criteria import RETIRES, Criterion, fault_criteria, measurement_criteria
from ropeinspect.report.common.gear_cells import description
from ropeinspect.report.common.queries import open_count
from ropeinspect.report.common.status import verdict_cell
from ropeinspect.report.common.wording import BASIS_MARKS, capital, caveats, figure, joined, safe_load
from ropeinspect.report.page.layout import Stack, section, signature, title_block
from ropeinspect.report.page.styles import CELL, DENSE, FINE, FOOT
from ropeinspect.report.page.table import Cell, Column, Row, Table
from ropeinspect.report.page.text import Text
from ropeinspect.units import UnitSystem

_CRITERIA = (Column("Look for", 15), Column("", 38), Column("If found, it", 18), Column("Clause", 29))
_LIMITS = (Column("Measure", 15), Column("Limit", 56), Column("Clause", 29))
_HOW = (
    "Clean it, and go over the whole of it. Tick “Sound”, or write each fault by its name above. "
    "A blank is not a pass."
)

Criteria = tuple[tuple[tuple[str, Criterion], ...], tuple[tuple[str, Criterion], ...]]


def item_sheets(
    records: Sequence[RopeRecord], subject: str, units: UnitSystem
) -> list[tuple[list[RopeRecord], list[Flowable]]]:
    """Return each sheet with its items. Those of one kind that are held to the same limits share one."""
    alike: dict[tuple[str, Criteria], list[RopeRecord]] = {}
    for each in records:
        faults, limits = (
            tuple(read(each.case, each.own_packs, units).items())
            for read in (fault_criteria, measurement_criteria)
        )
        alike.setdefault((each.row.kind, (faults, limits)), []).append(each)
    return [
        (lot, _sheet(lot, dict(faults), dict(limits), subject, units))
        for (_, (faults, limits)), lot in alike.items()
    ]


def _sheet(
    lot: Sequence[RopeRecord],
    faults: dict[str, Criterion],
    limits: dict[str, Criterion],
    subject: str,
    units: UnitSystem,
) -> list[Flowable]:
    meanings = {str(fault): words for fault, words in FAULTS.items()}
    looked_for = [
        [
            Text(each.what, style=DENSE.strong),
            Text(meanings[fault], style=DENSE),
            Text(each.limit, style=DENSE.strong if each.limit == RETIRES else DENSE),
            Text(each.clause, style=FOOT),
        ]
        for fault, each in faults.items()
    ]
    measured = [
        [Text(what, style=DENSE.strong), Text(limit, style=DENSE), Text(clause, style=FOOT)]
        for what, limit, clause in limits.values()
    ]
    unit = "in" if units == "us" else "mm"
    boxes = [
        Column(f"{each.what} ({f'{unit}): now / new' if key in GAUGED else '%)'}", 12)
        for key, each in limits.items()
    ]
    columns = (
        Column("Mark and place", 24),
        Column("Stands as", 13),
        Column("Sound", 7, "centre"),
        Column("Faults found", 58 - 12 * len(boxes)),
        *boxes,
    )
    lines = Table(columns, [_line(each, list(limits), units) for each in lot], boxed=True, padding=2)
    small = joined(
        (BASIS_MARKS, caveats(dict.fromkeys(p for each in lot for p in each.assessment.packs))), " "
    )
    return [
        title_block(f"{capital(item_noun(lot[0].row.kind))} checklist", subject),
        Table(_CRITERIA, looked_for, padding=1.4),
        *([Table(_LIMITS, measured, padding=1.4)] if measured else []),
        *section("What was found", [lines], lead=Text(_HOW, style=FINE._replace(before=2))),
        Stack([signature("Inspector"), Text(small, style=FOOT._replace(before=4), most_lines=6)]),
    ]


def _line(record: RopeRecord, keys: Sequence[str], units: UnitSystem) -> Row:
    row, rope, inspection = record.row, record.case.rope, record.case.inspection
    last = (inspection and inspection.checklist) or Checklist()
    load = safe_load(rope.rating, units)
    named = [
        Text(row.tag, style=CELL.strong),
        Text(joined((description(rope), load and f"SWL {load}", row.position)), style=FOOT, most_lines=3),
    ]
    warned = "DO NOT USE" if row.barred else open_count(row.queries) if row.queries else ""
    before = joined((each.replace("-", " ") for each in last.faults or ()), ", ")
    cells: list[Cell] = [
        named,
        [verdict_cell(row, DENSE), Text(warned, style=DENSE.strong)],
        Text("☐", style=CELL._replace(size=11, leading=14).centred),
        Text(before and f"last: {before}", style=FOOT),
        *(Text(_last(last, key, units), style=FOOT) for key in keys),
    ]
    return Row(cells, shaded=row.barred, least_height=28)


def _last(checklist: Checklist, key: str, units: UnitSystem) -> str:
    if (now := getattr(checklist, key)) is None:
        return ""
    if key not in GAUGED:
        return f"last: {now}"
    sizes = (
        figure(each.value, "diameter", units).split()[0] for each in (now, getattr(checklist, f"{key}_new"))
    )
    return f"last: {' / '.join(sizes)}"
