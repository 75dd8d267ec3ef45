"""The page that `stress --pdf` writes."""

from collections.abc import Iterator
from pathlib import Path

from reportlab.platypus import CondPageBreak, Flowable

from ropeinspect.report.drawings.stress_curves import stress_curves
from ropeinspect.report.drawings.stress_section import cross_section
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.page.document import Furniture, text_area, write_document
from ropeinspect.report.page.styles import BODY, CAPTION, CELL, HEADING, SMALL, TITLE
from ropeinspect.report.page.table import Column, Table
from ropeinspect.report.page.text import Text
from ropeinspect.report.stress_summary import StressSummary, TableData


def write_stress_sheet(
    path: Path, summary: StressSummary, options: PrintOptions, detail: bool = False
) -> list[str]:
    """Returns warnings for the user."""
    furniture = Furniture("Wire stresses", summary.loading.rope.name)
    return write_document(path, _flowables(summary, text_area(options)[0], detail), options, furniture)


def _flowables(summary: StressSummary, width: float, detail: bool) -> Iterator[Flowable]:
    loading, units = summary.loading, summary.units
    rope, twisted = loading.rope, bool(loading.response.twist_per_mm)
    limit = None if summary.free_end else summary.limit_mpa
    yield Text(rope.name, style=TITLE._replace(after=4), most_lines=2)
    yield Text(summary.headline, style=BODY.strong)
    yield from (Text(f"Warning: {warning}") for warning in summary.warnings)

    cells = [cell for label, value in summary.figures for cell in (Text(label, style=CELL.muted), value)]
    cells += [""] * (-len(cells) % 4)
    columns = [Column("", 3), Column("", 3.2), Column("", 3.4), Column("", 5.4)]
    half = len(cells) // 2
    yield Table(columns, [cells[n : n + 2] + cells[half + n : half + n + 2] for n in range(0, half, 2)])

    yield Text("Cross-section", style=HEADING._replace(before=8))
    yield cross_section(
        rope,
        loading.nominal_mpa,
        loading.pitch_ratio,
        limit,
        units,
        width,
        230,
        stresses_mpa=loading.stresses_mpa,
    )
    yield Text(
        "Each wire's greatest stress. The palest wire carries least and the darkest most.", style=CAPTION
    )
    yield Text("Stress against sheave size and load", style=HEADING._replace(before=8))
    yield stress_curves(
        rope, 0 if twisted else loading.nominal_mpa, loading.pitch_ratio, limit, units, width, 190
    )
    point = "The curves are for a rope with no twist, so this load has no point on them." if twisted else ""
    yield Text(f"One curve for each kind of wire (Eq. 75). {point}", style=CAPTION)
    yield from (Text(line, style=SMALL) for line in summary.small_print)

    yield CondPageBreak(_room_for(summary.wire_table))
    yield Text("Wires", style=HEADING)
    yield _table(summary.wire_table, {0: 0.7, 1: 3.4, 6: 1.3})
    if detail:
        yield CondPageBreak(_room_for(summary.member_table))
        yield Text("Strains and forces in the straight rope (wire 0 is the whole strand)", style=HEADING)
        yield _table(summary.member_table, {0: 0.6, 2: 1.2, 3: 1.2})


def _room_for(table: TableData) -> float:
    """For its heading and its rows, up to a point."""
    return 50 + 16 * min(len(table[1]), 12)


def _table(table: TableData, shares: dict[int, float]) -> Table:
    headings, rows = table
    return Table(
        [
            Column(heading, shares.get(n, 1), "left" if heading in ("Wire", "Which") else "right")
            for n, heading in enumerate(headings)
        ],
        rows,
    )
