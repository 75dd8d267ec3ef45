"""`hotspots`: where on a rope to look."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ropeinspect.cli.logbook_access import opened, units_for, vessel_option, warn_of_gaps, wire_rope
from ropeinspect.cli.output import note, out, out_json, out_table, wrapped
from ropeinspect.cli.printing import note_written, paper_and_font
from ropeinspect.cli.settings import Settings, pass_settings

if TYPE_CHECKING:
    from ropeinspect.logbook.work_review import Review
    from ropeinspect.model.events import Use
    from ropeinspect.report.options import Paper
    from ropeinspect.units import UnitSystem


@click.command()
@click.argument("tag")
@click.option("--most", type=click.IntRange(1, 9), default=5, show_default=True, help="Lengths to list.")
@click.option(
    "--pdf", type=click.Path(path_type=Path), metavar="FILE", help="Draw the map and the casts too."
)
@click.option(
    "--cast",
    "cast_ids",
    multiple=True,
    metavar="ID",
    help="Draw this entry's cast in the PDF. Default: the heaviest and the last. Repeatable.",
)
@vessel_option
@click.option("--json", "as_json", is_flag=True, help="Print the lengths as JSON, in SI units.")
@paper_and_font
@pass_settings
def hotspots(
    settings: Settings,
    tag: str,
    most: int,
    pdf: Path | None,
    cast_ids: tuple[str, ...],
    vessel: str | None,
    as_json: bool,
    paper: Paper | None,
    font: Path | None,
) -> None:
    """List the lengths of a rope that have worked hardest, and how to spread the work.

    It goes by the winch's logs, the use that was recorded, or the position's usual duty. The map is
    relative: it never passes a rope, and gives no life in cycles.
    """
    from ropeinspect.errors import InputError
    from ropeinspect.logbook.work_review import review

    if cast_ids and not pdf:
        raise InputError("chooses what the PDF draws. Give --pdf too.", "--cast")
    with opened(settings) as book:
        record = wire_rope(book, tag, vessel, "map of work")
        found, units = review(book, record, most), units_for(settings, book, record.row.native_units)
        casts = [_cast(found, book.entry(each).id) for each in cast_ids] or found.casts_to_draw
        paper = paper or book.preferences().paper
        warn_of_gaps(book)
    if pdf:
        from ropeinspect.report.options import PrintOptions
        from ropeinspect.report.work_sheet import write_work_sheet

        note_written(pdf, write_work_sheet(pdf, record, found, casts, PrintOptions(units, paper, font)))
    if as_json:
        out_json([spot._asdict() | {"basis": "derived"} for spot in found.strip.hotspots])
    else:
        from ropeinspect.cli.logbook_text import verdict_text

        out(f"{record.row.ref}: {verdict_text(record.row)}")
        _print(found, units)


def _cast(found: Review, entry_id: str) -> Use:
    from ropeinspect.errors import InputError
    from ropeinspect.model.events import Use

    for entry in found.casts:
        if entry.id == entry_id and isinstance(entry.content, Use):
            return entry.content
    raise InputError(f"entry {entry_id[:8]} is no logged cast of this rope. 'history' lists them.", "--cast")


def _print(found: Review, units: UnitSystem) -> None:
    from ropeinspect.units import say
    from ropeinspect.work.drawing import hotspot_table
    from ropeinspect.work.rope_map import CAVEAT
    from ropeinspect.work.text_strip import key_of, strip_rows

    out(wrapped(found.made_from))
    if found.strip.hotspots:
        rows = strip_rows(found.strip, units, 78, 5, plain=True)
        out("\n".join(("", *(row.text for row in rows), wrapped(key_of(found.strip)), "")))
        out_table(*hotspot_table(found.strip.hotspots, units))
        out()
    for sentence in (*found.advice, *found.queries, *found.notes):
        out(wrapped(say(sentence, units), "- ", "  "))
    if found.strip.hotspots:
        note(wrapped(CAVEAT))


COMMANDS = [hotspots]
