"""The logbook on paper: recommendations, the ship's records, the survey folder, deck sheets and tags."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ropeinspect.cli.logbook_access import vessel_option
from ropeinspect.cli.printing import output_option, paper_and_font, print_from_logbook
from ropeinspect.cli.settings import Settings, pass_settings

if TYPE_CHECKING:
    from datetime import datetime

    from ropeinspect.report.options import Paper

_DAY = click.DateTime(["%Y-%m-%d"])


@click.command()
@click.argument("tag")
@output_option
@click.option("--entry", metavar="ID", help="Reprint this inspection. Default: the last thorough one.")
@click.option("--full", is_flag=True, help="Give the working and the drawings for a serviceable rope too.")
@paper_and_font
@pass_settings
def report(
    settings: Settings,
    tag: str,
    output: Path,
    entry: str | None,
    full: bool,
    paper: Paper | None,
    font: Path | None,
) -> None:
    """Print a rope's recommendation, to be signed.

    It shows the assessment kept with the inspection. If the rope stands worse today, page one shows that.
    """
    from ropeinspect.report.recommendation.write import write_recommendation

    with print_from_logbook(settings, output, paper, font, [tag]) as (book, options, warnings):
        warnings += write_recommendation(output, book, tag, options, entry, full=full)


@click.command()
@output_option
@vessel_option
@paper_and_font
@pass_settings
def register(
    settings: Settings, output: Path, vessel: str | None, paper: Paper | None, font: Path | None
) -> None:
    """Print every rope, worst first, with what is due and what to order."""
    from ropeinspect.report.register import write_register

    with print_from_logbook(settings, output, paper, font) as (book, options, warnings):
        warnings += write_register(output, book, options, vessel)


@click.command()
@output_option
@vessel_option
@paper_and_font
@pass_settings
def survey(
    settings: Settings, output: Path, vessel: str | None, paper: Paper | None, font: Path | None
) -> None:
    """Print the survey folder: an index, the ship's records, each rope's page and the certificates."""
    from ropeinspect.report.survey_folder import write_survey_folder

    with print_from_logbook(settings, output, paper, font) as (book, options, warnings):
        warnings += write_survey_folder(output, book, options, vessel)


@click.command("monthly-record")
@output_option
@vessel_option
@click.option(
    "--until",
    type=click.DateTime(["%Y-%m", "%Y-%m-%d"]),
    metavar="YYYY-MM",
    help="The last of the twelve months. Default: this one.",
)
@paper_and_font
@pass_settings
def monthly_record(
    settings: Settings,
    output: Path,
    vessel: str | None,
    until: datetime | None,
    paper: Paper | None,
    font: Path | None,
) -> None:
    """Print twelve months of looks, greasings and diameters, with any missed month."""
    from ropeinspect.report.monthly_record import write_monthly_record

    with print_from_logbook(settings, output, paper, font) as (book, options, warnings):
        warnings += write_monthly_record(output, book, options, vessel, until.date() if until else None)


@click.command("lifting-register")
@output_option
@vessel_option
@paper_and_font
@pass_settings
def lifting_register(
    settings: Settings, output: Path, vessel: str | None, paper: Paper | None, font: Path | None
) -> None:
    """Print the register of lifting appliances and loose gear, in the ILO's columns."""
    from ropeinspect.report.lifting_register import write_lifting_register

    with print_from_logbook(settings, output, paper, font) as (book, options, warnings):
        warnings += write_lifting_register(output, book, options, vessel)


@click.command("mooring-record")
@output_option
@vessel_option
@paper_and_font
@pass_settings
def mooring_record(
    settings: Settings, output: Path, vessel: str | None, paper: Paper | None, font: Path | None
) -> None:
    """Print the management record of the mooring lines, tails and shackles."""
    from ropeinspect.report.mooring_record import write_mooring_record

    with print_from_logbook(settings, output, paper, font) as (book, options, warnings):
        warnings += write_mooring_record(output, book, options, vessel)


@click.command()
@click.argument("tag", required=False)
@output_option
@click.option("--position", metavar="NAME", help="Only this position and the ropes fitted there.")
@vessel_option
@click.option("--since", type=_DAY, metavar="YYYY-MM-DD", help="From this day.")
@click.option("--until", type=_DAY, metavar="YYYY-MM-DD", help="Up to and including this day.")
@paper_and_font
@pass_settings
def extract(
    settings: Settings,
    tag: str | None,
    output: Path,
    position: str | None,
    vessel: str | None,
    since: datetime | None,
    until: datetime | None,
    paper: Paper | None,
    font: Path | None,
) -> None:
    """Print the entries of a rope, a position or a period, with corrections."""
    from ropeinspect.report.extract import write_extract

    first, last = (day.date() if day else None for day in (since, until))
    with print_from_logbook(settings, output, paper, font, [tag] if tag else ()) as (book, options, warnings):
        warnings += write_extract(output, book, options, tag, position, first, last, vessel)


@click.command("deck-sheet")
@click.argument("tags", nargs=-1, metavar="[TAG]...")
@output_option
@vessel_option
@paper_and_font
@pass_settings
def deck_sheet(
    settings: Settings,
    tags: tuple[str, ...],
    output: Path,
    vessel: str | None,
    paper: Paper | None,
    font: Path | None,
) -> None:
    """Print blank inspection forms, with last readings and limits.

    With no tag, it is every rope in service, in walking order, behind the round's blank sheet.
    """
    from ropeinspect.report.deck_sheet import write_deck_sheets

    with print_from_logbook(settings, output, paper, font, tags) as (book, options, warnings):
        warnings += write_deck_sheets(output, book, options, tags, vessel)


@click.command("tags")
@click.argument("tags", nargs=-1, metavar="[TAG]...")
@output_option
@click.option(
    "--do-not-use", is_flag=True, help="Do-not-use tags: for the ropes named, else for all to be retired."
)
@vessel_option
@paper_and_font
@pass_settings
def rope_tags(
    settings: Settings,
    tags: tuple[str, ...],
    output: Path,
    do_not_use: bool,
    vessel: str | None,
    paper: Paper | None,
    font: Path | None,
) -> None:
    """Print tags with QR codes, to tie to ropes.

    With no tag, it is every rope aboard. One that is quarantined or to be retired gets a do-not-use tag.
    """
    from ropeinspect.report.tags import write_tags

    with print_from_logbook(settings, output, paper, font, tags) as (book, options, warnings):
        warnings += write_tags(output, book, options, tags, do_not_use, vessel)


COMMANDS = [
    report,
    survey,
    register,
    monthly_record,
    lifting_register,
    mooring_record,
    extract,
    deck_sheet,
    rope_tags,
]
