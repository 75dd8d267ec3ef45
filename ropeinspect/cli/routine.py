"""The commands for the ship's routine and its lay-ups."""

from typing import Any

import click

from ropeinspect.cli.entry_options import placed_at_options, read_options, with_options
from ropeinspect.cli.logbook_access import by_option, opened, report, whose_position
from ropeinspect.cli.logbook_text import out_columns
from ropeinspect.cli.output import note, out
from ropeinspect.cli.settings import Settings, pass_settings
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.outfit import LayUp, Routine
from ropeinspect.operations import vessels
from ropeinspect.operations.positions import vessel_for


@click.command("show")
@whose_position
@pass_settings
def show_routine(settings: Settings, vessel: str | None) -> None:
    """Show how often each kind of gear is looked at, greased and measured, and its life."""
    with opened(settings) as book:
        _print_routine(book, vessel_for(book, vessel, "a routine"))


def _print_routine(book: Logbook, vessel: str) -> None:
    ship = book.routine(vessel)
    if (routine := ship.on(book.today)) is None:
        note("This vessel has no routine. 'ropeinspect routine set' gives it the usual one, from today.")
        return
    rows = [(each.gear, each.look, each.grease, each.measure, *each.lives_in_words) for each in routine.tasks]
    out_columns(("Gear", "Look", "Grease", "Measure", "Life", "End for end"), rows)
    out(f"In force from {routine.date}.")
    if code := routine.colour_on(book.today):
        out(f"The colour in date is {code[0]}. The next begins on {code[1]}.")
    if ship.laid_up_since:
        out(f"It is suspended: she has been laid up since {ship.laid_up_since}.")


@with_options(Routine, "vessel", changing=True)
@click.command("set")
@whose_position
@by_option
@pass_settings
def set_routine(settings: Settings, /, vessel: str | None, by: str, **given: Any) -> None:
    """Change the routine, from today. A vessel that has none starts from the usual one.

    For example: --task "gear=mooring-wire, grease=2 months, life=5 years, end_for_end_hours=1000".
    """
    with opened(settings) as book, placed_at_options(Routine):
        base = vessels.routine_to_edit(book, vessel_for(book, vessel, "a routine"))
        receipt = vessels.set_routine(book, read_options(Routine, given, None, base), by)
        _print_routine(book, base.vessel)
        if receipt is None:
            note("The logbook says that already, so nothing was changed.")
        for warning in receipt.warnings if receipt else ():
            note(f"Warning: {warning}")


def _laying_up(name: str, summary: str, *, ends: bool) -> click.Command:
    @with_options(LayUp, "vessel", "ends")
    @click.command(name, help=summary)
    @whose_position
    @by_option
    @pass_settings
    def record(settings: Settings, /, vessel: str | None, by: str, **given: Any) -> None:
        with opened(settings) as book, placed_at_options(LayUp):
            fixed = {"vessel": vessel_for(book, vessel, "a lay-up"), "date": book.today, "ends": ends}
            report(settings, book, vessels.lay_up(book, read_options(LayUp, given, None, None, **fixed), by))

    return record


ROUTINE = (
    show_routine,
    set_routine,
    _laying_up("lay-up", "Suspend the routine for a lay-up. The packs' dates still stand.", ends=False),
    _laying_up("resume", "End a lay-up. The routine counts afresh from that day.", ends=True),
)
