"""Looking after the logbook."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ropeinspect.cli.logbook_access import opened, warn_of_damage
from ropeinspect.cli.output import note, out, out_json
from ropeinspect.cli.settings import Settings, pass_settings

if TYPE_CHECKING:
    from ropeinspect.logbook.records import Paper
    from ropeinspect.units import UnitSystem


@click.command()
@click.option("--rebuild", is_flag=True, help="First make the board anew from the entries.")
@click.option(
    "--seal", metavar="SEAL", help="Also check that it still holds all that it held at this earlier seal."
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@pass_settings
def verify(settings: Settings, rebuild: bool, seal: str | None, as_json: bool) -> None:
    """Check the file and the hash chains. Exit 1 on a fault."""
    from ropeinspect.cli.progress import shown_progress
    from ropeinspect.logbook.records import Verification
    from ropeinspect.logbook.store.database import DamagedError

    try:
        with opened(settings) as book, shown_progress() as progress:
            if rebuild:
                book.rebuild(progress)
            found = book.verify(lambda done: progress("Entries checked", done, 0), seal=seal)
    except DamagedError as error:
        found = Verification(0, 0, 0, "", (str(error),), ())
    if as_json:
        out_json(found._asdict())
    else:
        for line in (
            *(f"Fault: {fault}" for fault in found.faults),
            *(f"Note: {each}" for each in found.notes),
        ):
            out(line)
        if not found.faults:
            out(f"No fault found. Entries: {found.entries:,}. Files: {found.attachments:,}.")
            if seal is not None:
                out("It still holds everything that it held at that seal.")
            out(f"Seal: {found.seal}")
    if found.faults:
        raise SystemExit(1)


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@pass_settings
def backup(settings: Settings, file: Path) -> None:
    """Copy the whole logbook to a file, safely, even while it is in use."""
    with opened(settings) as book:
        book.backup(file)
        warn_of_damage(book)
    note(f"Backed up to {file}. It is a whole logbook: open it with --log.")


@click.command()
@click.option("--units", type=click.Choice(["us", "si"], case_sensitive=False), help="The units to show.")
@click.option(
    "--paper", type=click.Choice(["a4", "letter"], case_sensitive=False), help="The paper for PDFs."
)
@pass_settings
def preferences(settings: Settings, units: UnitSystem | None, paper: Paper | None) -> None:
    """Show or set the logbook's units and paper."""
    with opened(settings) as book:
        chosen = book.preferences()
        if units or paper:
            book.set_preferences(
                chosen := chosen._replace(units=units or chosen.units, paper=paper or chosen.paper)
            )
    out(f"Logbook: {book.name}")
    out(f"Units: {chosen.units or 'as each rope is described'}")
    out(f"Paper: {chosen.paper or 'to suit the units'}")


COMMANDS = (verify, backup, preferences)
