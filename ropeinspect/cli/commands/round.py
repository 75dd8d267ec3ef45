"""`round`: what is due in walking order, saving a whole round at once, and its sheet."""

from __future__ import annotations

from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ropeinspect.cli.logbook_access import (
    by_option,
    chosen_units,
    inbox_of,
    opened,
    vessel_option,
    warn_of_gaps,
)
from ropeinspect.cli.output import note, out, out_json
from ropeinspect.cli.printing import output_option, paper_and_font, print_from_logbook
from ropeinspect.cli.settings import Settings, pass_settings
from ropeinspect.errors import InputError

if TYPE_CHECKING:
    from datetime import datetime

    from ropeinspect.logbook.book import Logbook
    from ropeinspect.logbook.records import BoardRow
    from ropeinspect.operations.round import Marks
    from ropeinspect.report.options import Paper

_day = click.option(
    "--date", "day", type=click.DateTime(["%Y-%m-%d"]), metavar="YYYY-MM-DD", help="Left out: today."
)
all_option = click.option("--all", "everything", is_flag=True, help="Every rope in service, due or not.")


@click.group("round")
def round_() -> None:
    """List, save and print a round of the ropes."""


@round_.command("list")
@vessel_option
@all_option
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@pass_settings
def list_stops(settings: Settings, vessel: str | None, everything: bool, as_json: bool) -> None:
    """List the ropes that are due, in walking order, with the stations to measure."""
    from ropeinspect.cli.logbook_text import out_columns, verdict_text
    from ropeinspect.operations.round import gaugings, missed_months, stops

    with opened(settings) as book:
        listed = [
            (row, tasks, [each.name for each in gaugings(book, book.recent(row.id))])
            for row, tasks in (stop for stop in stops(book, vessel) if everything or stop.is_due)
        ]
        missed = missed_months(book, [row for row, _, _ in listed])
        months = {row.id: [f"{each.first:%Y-%m}" for each in missed.get(row.id, ())] for row, _, _ in listed}
        warn_of_gaps(book)
    if as_json:
        out_json(
            [
                {"tag": row.tag, "ref": row.ref, "vessel": row.vessel, "position": row.position}
                | {"verdict": row.verdict, "quarantined": row.quarantined, "tasks": tasks, "stations": names}
                | {"kind": row.kind, "missed": months[row.id]}
                for row, tasks, names in listed
            ]
        )
    elif listed:
        rows = [
            (
                row.ref,
                row.position,
                verdict_text(row),
                ", ".join(tasks),
                "; ".join(names),
                ", ".join(months[row.id]),
            )
            for row, tasks, names in listed
        ]
        out_columns(("Rope", "Position", "Verdict", "Due", "Stations", "Missed"), rows)
    else:
        note("No rope is due. --all lists every rope in service.")


@round_.command()
@click.argument("tags", nargs=-1, required=True, metavar="TAG...")
@pass_settings
def order(settings: Settings, tags: tuple[str, ...]) -> None:
    """Set the walking order. These ropes come first, and the next rope at a position takes its turn."""
    from ropeinspect.operations.round import set_walking_order, stops

    with opened(settings) as book:
        set_walking_order(book, [book.rope(tag).row for tag in tags])
        out("\n".join(stop.row.ref for stop in stops(book)))


@round_.command()
@click.option("--sound", multiple=True, metavar="TAG", help="It was looked at, and is sound. Repeatable.")
@click.option("--greased", multiple=True, metavar="TAG", help="It was greased. Repeatable.")
@click.option("--painted", multiple=True, metavar="TAG", help="It was given the colour in date. Repeatable.")
@click.option(
    "--diameter",
    "diameters",
    type=(str, str),
    multiple=True,
    metavar="TAG QUANTITY",
    help="A thorough inspection that found nothing. Repeat it for each of the rope's stations, in turn.",
)
@click.option("--phones", is_flag=True, help="Save the results from phones too, but for those in doubt.")
@_day
@click.option("--inspector", default="", metavar="NAME", help="Who made the round. Left out: --by.")
@click.option("--statutory/--not-statutory", default=None, help="Whether a competent person measured.")
@click.option("--lubricant", default="", metavar="TEXT", help="What the ropes were greased with.")
@by_option
@pass_settings
def save(
    settings: Settings,
    sound: tuple[str, ...],
    greased: tuple[str, ...],
    painted: tuple[str, ...],
    diameters: tuple[tuple[str, str], ...],
    phones: bool,
    day: datetime | None,
    inspector: str,
    statutory: bool | None,
    lubricant: str,
    by: str,
) -> None:
    """Record a round: all of it, or nothing. A rope that is not named gets no entry.

    A diameter states that the whole length was seen, with the grease cleaned off where it was measured, and
    that there is no broken wire, wear, corrosion or damage. Record anything found with 'ropeinspect record'.
    For an item that is due to be measured, --sound states that its whole checklist was gone through.
    """
    from ropeinspect.cli.logbook_text import print_board
    from ropeinspect.operations import round as rounds
    from ropeinspect.phone import deciding

    if not (sound or greased or painted or diameters or phones):
        raise InputError("no rope is marked. Give --sound, --greased, --diameter or --phones.")
    with opened(settings) as book:
        inbox = inbox_of(settings)
        reviewed, warnings = deciding.open_results(book, inbox, by) if phones else ([], [])
        signing = rounds.Signing(day.date() if day else book.today, inspector or by, statutory, lubricant)
        own = _marks(book, {"sound": sound, "greased": greased, "painted": painted}, diameters)
        receipt = deciding.save(book, inbox, reviewed, own, signing, by)
        if receipt.added:
            print_board(receipt.ropes, chosen_units(settings, book))
        for warning in (*warnings, *receipt.warnings):
            note(f"Warning: {warning}")
        note(f"Entries added: {sum(receipt.added.values())}. 'ropeinspect round print' writes the sheet.")


def _marks(
    book: Logbook, ticked: dict[str, tuple[str, ...]], diameters: tuple[tuple[str, str], ...]
) -> list[tuple[BoardRow, Marks]]:
    """`ticked` has the tags for each of the marks that is only yes or no."""
    from ropeinspect.operations.round import Marks
    from ropeinspect.units import parse_quantity

    named = book.rows_of((*ticked["sound"], *(tag for tag, _ in diameters), *chain(*ticked.values())))
    ids, rows = {tag: row.id for tag, row in named.items()}, {row.id: row for row in named.values()}
    marks = dict.fromkeys(ids.values(), Marks())
    for key, tags in ticked.items():
        for tag in tags:
            marks[ids[tag]] = marks[ids[tag]]._replace(**{key: True})  # type: ignore[arg-type]
    for tag, typed in diameters:
        try:
            readings = tuple(parse_quantity(each.strip(), "length") for each in typed.split(";"))
        except InputError as error:
            raise error.within(f"--diameter {tag}") from None
        marks[ids[tag]] = marks[ids[tag]]._replace(diameters=(*marks[ids[tag]].diameters, readings))
    return [(rows[rope_id], each) for rope_id, each in marks.items()]


@round_.command("print")
@output_option
@_day
@vessel_option
@paper_and_font
@pass_settings
def print_sheet(
    settings: Settings,
    output: Path,
    day: datetime | None,
    vessel: str | None,
    paper: Paper | None,
    font: Path | None,
) -> None:
    """Print one day's round as one sheet, to be signed."""
    from ropeinspect.report.round_sheet import write_round

    with print_from_logbook(settings, output, paper, font) as (book, options, warnings):
        warnings += write_round(output, book, options, day.date() if day else book.today, vessel)


@round_.command()
@output_option
@vessel_option
@all_option
@paper_and_font
@pass_settings
def blank(
    settings: Settings,
    output: Path,
    vessel: str | None,
    everything: bool,
    paper: Paper | None,
    font: Path | None,
) -> None:
    """Print the same sheet blank, to take on deck."""
    from ropeinspect.report.round_sheet import write_blank_round

    with print_from_logbook(settings, output, paper, font) as (book, options, warnings):
        warnings += write_blank_round(output, book, options, vessel, everything=everything)


COMMANDS = [round_]
