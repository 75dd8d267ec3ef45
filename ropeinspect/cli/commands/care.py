"""Looking after the logbook."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ropeinspect.cli.logbook_access import by_option, opened, warn_of_damage
from ropeinspect.cli.output import note, out, out_json
from ropeinspect.cli.settings import Settings, pass_settings
from ropeinspect.errors import InputError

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
    from ropeinspect.logbook.store.failures import DamagedError

    try:
        with opened(settings) as book, shown_progress() as progress:
            if rebuild:
                book.rebuild(progress)
            found = book.verify(lambda done: progress("Entries checked", done, 0), seal=seal)
            awaited = book.gaps()
    except DamagedError as error:
        found, awaited = Verification(0, 0, 0, "", (str(error),), ()), ()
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
        elif set(found.faults).difference(awaited) and seal is None:
            note("'ropeinspect repair' mends a damaged logbook, and keeps the damaged file.")
    if found.faults:
        raise SystemExit(1)


@click.command()
@click.argument("file", type=click.Path(path_type=Path), required=False)
@click.option(
    "--second-folder",
    metavar="FOLDER",
    type=click.Path(path_type=Path),
    help="From now on, keep the backups in this folder too, such as on a stick.",
)
@click.option("--no-second-folder", is_flag=True, help="Stop using the second folder.")
@pass_settings
def backup(settings: Settings, file: Path | None, second_folder: Path | None, no_second_folder: bool) -> None:
    """Copy the whole logbook safely, even while it is in use.

    With no FILE, a checked copy goes in the logbook's own folder of backups and in the second folder, and
    older ones are thinned out. The terminal UI does that by itself.
    """
    from ropeinspect.logbook.copies.backups import Backups

    with opened(settings) as book:
        if file:
            book.backup(file)
            warn_of_damage(book, wholly=True)
            note(f"Backed up to {file}. It is a whole logbook: open it with --log.")
        if file and not (second_folder or no_second_folder):
            return
        if book.path is None:
            raise InputError("a logbook in PostgreSQL has no folder of backups. Name a file to copy it to.")
        backups = Backups(book.path)
        if second_folder or no_second_folder:
            backups.choose_second_folder(second_folder)
        made = backups.keep(book.today)
    note(f"A checked copy is at {made.path}." if made else "The logbook is empty, so nothing was copied.")
    note(backups.about_the_second_folder())


@click.command()
@click.option(
    "--from",
    "copies",
    multiple=True,
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="A backup, a bundle or another copy to take entries from, or a folder of them. Repeatable.",
)
@click.option(
    "--up-to-date",
    is_flag=True,
    help="You know that nothing was entered after the latest copy was made. It matters only if the file "
    "is gone, or too damaged to show that.",
)
@by_option
@pass_settings
def repair(settings: Settings, copies: tuple[Path, ...], up_to_date: bool, by: str) -> None:
    """Mend a damaged logbook, and say what is lost.

    Every entry whose hash holds is taken from the file, from its own backups and from the copies given. The
    damaged file is kept beside the new one. A sound logbook is left as it is.
    """
    from ropeinspect.cli.progress import shown_progress
    from ropeinspect.exchange.repairing import repair_logbook

    with shown_progress() as progress:
        account = repair_logbook(
            settings.log, copies, today=settings.today, by=by, is_up_to_date=up_to_date, progress=progress
        )
    out(account.headline)
    for heading, lines in account.sections:
        out(f"\n{heading}:")
        for line in lines:
            out(f"  {line}")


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


COMMANDS = (verify, backup, repair, preferences)
