"""`report`, `register`, `extract`, `deck-sheet` and `tags`: the logbook on paper."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ropeinspect.cli.logbook_access import opened, units_for, vessel_option, warn_of_gaps
from ropeinspect.cli.printing import note_written, paper_and_font
from ropeinspect.cli.settings import Settings, pass_settings

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from datetime import datetime

    from ropeinspect.logbook.book import Logbook
    from ropeinspect.report.options import Paper, PrintOptions

_output = click.option(
    "-o", "--output", required=True, type=click.Path(path_type=Path), metavar="FILE", help="The PDF to write."
)
_DAY = click.DateTime(["%Y-%m-%d"])


def _print(
    settings: Settings,
    output: Path,
    paper: Paper | None,
    font: Path | None,
    tags: Sequence[str],
    write: Callable[[Logbook, PrintOptions], list[str]],
) -> None:
    from collections import Counter

    from ropeinspect.report.options import PrintOptions

    with opened(settings) as book:
        rows = [book.rope(tag).row for tag in tags] or book.board()
        usual = Counter(row.native_units for row in rows).most_common(1)
        units = units_for(settings, book, usual[0][0] if usual else None)
        warnings = write(book, PrintOptions(units, paper or book.preferences().paper, font))
        warn_of_gaps(book)
    note_written(output, warnings)


@click.command()
@click.argument("tag")
@_output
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

    _print(
        settings,
        output,
        paper,
        font,
        [tag],
        lambda book, options: write_recommendation(output, book, tag, options, entry, full=full),
    )


@click.command()
@_output
@vessel_option
@paper_and_font
@pass_settings
def register(
    settings: Settings, output: Path, vessel: str | None, paper: Paper | None, font: Path | None
) -> None:
    """Print every rope, worst first, with what is due and what to order."""
    from ropeinspect.report.register import write_register

    _print(
        settings, output, paper, font, (), lambda book, options: write_register(output, book, options, vessel)
    )


@click.command()
@click.argument("tag", required=False)
@_output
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
    _print(
        settings,
        output,
        paper,
        font,
        [tag] if tag else (),
        lambda book, options: write_extract(output, book, options, tag, position, first, last, vessel),
    )


@click.command("deck-sheet")
@click.argument("tags", nargs=-1, metavar="[TAG]...")
@_output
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

    With no tag, it is a round of every rope in service.
    """
    from ropeinspect.report.deck_sheet import write_deck_sheets

    _print(
        settings,
        output,
        paper,
        font,
        tags,
        lambda book, options: write_deck_sheets(output, book, options, tags, vessel),
    )


@click.command("tags")
@click.argument("tags", nargs=-1, metavar="[TAG]...")
@_output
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

    With no tag, it is every rope aboard. A rope that is to be retired always gets a do-not-use tag.
    """
    from ropeinspect.report.tags import write_tags

    _print(
        settings,
        output,
        paper,
        font,
        tags,
        lambda book, options: write_tags(output, book, options, tags, do_not_use, vessel),
    )


COMMANDS = [report, register, extract, deck_sheet, rope_tags]
