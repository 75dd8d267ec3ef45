"""Inspecting a position's sheaves and drum."""

from typing import Any

import click

from ropeinspect.cli.entry_options import placed_at_options, read_options, with_options
from ropeinspect.cli.logbook_access import by_option, chosen_units, opened, report, whose_position
from ropeinspect.cli.output import note, wrapped
from ropeinspect.cli.settings import Settings, pass_settings
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Install, RigInspection
from ropeinspect.logbook.records import RIG_WANTED
from ropeinspect.model.conditions import WHEEL_FAULTS

_HELP = f"""Record the state of a position's sheaves and drum. Its ropes are judged afresh.

Give each as --wheel "name=head, groove_diameter=21.5 mm, faults=none". What is left out stands as it was
last found. The faults are: {", ".join(WHEEL_FAULTS)}.
"""


@with_options(RigInspection, "position", "vessel")
@click.command("inspect", help=_HELP)
@click.argument("position", metavar="NAME")
@whose_position
@click.option("--again", is_flag=True, help="Record it although the very same entry is there.")
@by_option
@pass_settings
def inspect_rig(settings: Settings, /, again: bool, by: str, **given: Any) -> None:
    with opened(settings) as book, placed_at_options(RigInspection, position="NAME"):
        content = read_options(RigInspection, given, chosen_units(settings, book), date=book.today)
        receipt = book.add(content, by=by, again=again)
        report(settings, book, receipt)
        if not receipt.added:
            note("If it really was found so again that day, give --again.")


def ask_for_inspection(book: Logbook, install: Install) -> None:
    found = book.position(install.position, install.vessel)
    if book.rig(found.id).is_wanted:
        note(
            wrapped(
                f"Note: {RIG_WANTED} Record them with: ropeinspect position inspect '{found.position.name}'"
            )
        )
