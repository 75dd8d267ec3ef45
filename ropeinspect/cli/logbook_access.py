"""Opening the logbook that the options name."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

from ropeinspect.cli.output import note
from ropeinspect.cli.progress import shown_progress
from ropeinspect.errors import InputError

if TYPE_CHECKING:
    from ropeinspect.cli.settings import Settings
    from ropeinspect.logbook.book import Logbook
    from ropeinspect.logbook.records import Receipt, RopeRecord
    from ropeinspect.phone.inbox import Inbox, Unsaved
    from ropeinspect.units import UnitSystem

by_option = click.option(
    "--by",
    envvar="ROPEINSPECT_BY",
    default="",
    metavar="NAME",
    help="Who records it. Default: ROPEINSPECT_BY.",
)


def _not_blank(_: click.Context, __: click.Parameter, name: str | None) -> str | None:
    """A script's unset variable must not narrow the board to nothing, and so pass a check."""
    if name is not None and not name.strip():
        raise click.BadParameter("is blank. Name a vessel, or leave the option out.")
    return name


vessel_option = click.option("--vessel", metavar="NAME", callback=_not_blank, help="Only this vessel's.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON, in SI units.")
months_option = click.option(
    "--months", type=click.IntRange(0, 120), default=12, metavar="N", help="Plan so far ahead. Default: 12."
)
whose_position = click.option("--vessel", metavar="NAME", help="Needed only when the logbook has several.")


@contextmanager
def opened(settings: Settings, *, create: bool = False, dry_run: bool = False) -> Iterator[Logbook]:
    """A refusal or a dry run leaves no new logbook behind."""
    from ropeinspect.logbook.book import Logbook

    if create and dry_run and not Logbook.exists(settings.log):
        from pathlib import Path
        from tempfile import TemporaryDirectory

        with TemporaryDirectory() as folder:
            yield Logbook.open(Path(folder, "dry-run.db"), create=True, today=settings.today)
        return
    with shown_progress() as progress:
        book = Logbook.open(settings.log, create=create, today=settings.today, progress=progress)
    book.ask_about_clock = _ask_about_clock
    with book:
        if book.upgraded:
            note(f"The logbook has been brought up to this version's format. Its backup is {book.upgraded}.")
        try:
            yield book
        except BaseException:
            if book.created:
                book.discard_if_empty()
            raise
        if book.created:
            note(f"Created a new logbook: {book.name}")


def _ask_about_clock(doubt: str) -> None:
    """Ask whoever is at the terminal. A script cannot answer, so it is warned and goes on."""
    if not (sys.stdin.isatty() and sys.stderr.isatty()):
        note(f"Warning: {doubt} Set the clock, or correct the dates that are ahead.")
    elif not click.confirm(f"{doubt} Is the clock right?", err=True):
        raise InputError("nothing was written. Set the computer's date, and then try again.")


def chosen_units(settings: Settings, book: Logbook) -> UnitSystem | None:
    return settings.units or book.preferences().units


def units_for(settings: Settings, book: Logbook, native: UnitSystem | None = None) -> UnitSystem:
    """--units, else the logbook's, else those of the rope's description, else SI."""
    return settings.units or book.preferences().units or native or "si"


def usual_units(settings: Settings, book: Logbook, tags: Sequence[str] = ()) -> UnitSystem:
    """Return the chosen units, or else those that most of these ropes, or of all, are described in."""
    from ropeinspect.logbook.records import commonest_units

    return chosen_units(settings, book) or commonest_units(
        [book.rope(tag).row for tag in tags] or book.board()
    )


def wire_rope(book: Logbook, tag: str, vessel: str | None, lacks: str) -> RopeRecord:
    """Return a wire rope's record. An item is refused, with the words for what it lacks."""
    record = book.rope(tag, vessel)
    if record.row.is_item:
        raise InputError(
            f"{record.row.ref} is not wire rope, so it has no {lacks}. 'ropeinspect status' shows it."
        )
    return record


def warn_of_gaps(book: Logbook) -> bool:
    """Whether there are any."""
    for gap in (gaps := book.gaps()):
        note(f"Warning: {gap}")
    return bool(gaps)


def warn_of_backups(book: Logbook) -> None:
    from ropeinspect.logbook.copies.backups import Backups

    if book.path and (warning := Backups(book.path).warning(book.today)):
        note(f"Warning: {warning} See 'ropeinspect backup --help'.")


def inbox_of(settings: Settings) -> Inbox:
    from ropeinspect.phone.inbox import Inbox
    from ropeinspect.state_files import drafts_folder

    return Inbox(drafts_folder(settings.log))


def warn_of_results(settings: Settings) -> Unsaved:
    """Say if results from phones are not in the logbook yet."""
    if (unsaved := inbox_of(settings).unsaved()).results:
        note(f"Warning: {unsaved.in_words} 'ropeinspect round results' opens them.")
    return unsaved


def warn_of_damage(book: Logbook, *, wholly: bool = False) -> None:
    """For the commands that go on with a damaged logbook, so that what is left can be saved."""
    try:
        book.refuse_damage(wholly=wholly)
    except InputError as error:
        note(f"Warning: {error}")


def report(settings: Settings, book: Logbook, receipt: Receipt) -> None:
    from ropeinspect.cli.logbook_text import print_receipt

    print_receipt(receipt, chosen_units(settings, book))
