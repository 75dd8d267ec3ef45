"""`ropeinspect field-card`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ropeinspect.cli.printing import note_written, paper_and_font
from ropeinspect.cli.settings import Settings, pass_settings

if TYPE_CHECKING:
    from ropeinspect.report.options import Paper


@click.command("field-card")
@click.option(
    "-o", "--output", required=True, type=click.Path(path_type=Path), metavar="FILE", help="The PDF to write."
)
@paper_and_font
@pass_settings
def field_card(settings: Settings, output: Path, paper: Paper | None, font: Path | None) -> None:
    """Print pictures of how to measure and what to look for.

    The card has two pages, for the two sides of one sheet. It needs no logbook, and gives no limits: each
    rope's own are on its deck sheet.
    """
    from ropeinspect.report.field_card import write_field_card
    from ropeinspect.report.options import PrintOptions

    note_written(output, write_field_card(output, PrintOptions(settings.units or "si", paper, font)))


COMMANDS = [field_card]
