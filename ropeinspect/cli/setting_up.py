"""The commands that set a ship up: ready-made gear, more ropes like one, and tidying its positions."""

from typing import Any

import click

from ropeinspect.cli.entry_options import placed_at_options, read_options, with_options
from ropeinspect.cli.logbook_access import by_option, chosen_units, opened, report, whose_position
from ropeinspect.cli.logbook_text import print_added
from ropeinspect.cli.output import out, wrapped
from ropeinspect.cli.settings import Settings, pass_settings
from ropeinspect.errors import InputError, Problem
from ropeinspect.logbook.records import RefusedError
from ropeinspect.operations import positions
from ropeinspect.operations.alike import drafts_like
from ropeinspect.operations.gear import answer_at, gear_called, gear_drafts, ready_made
from ropeinspect.operations.requests import GearOrder, MoreLike

_NOBODY = "not stated"


@click.command("list")
def list_gear() -> None:
    """List the kinds of ready-made gear, and what each asks."""
    for key, gear in ready_made().items():
        out(wrapped(gear.summary, f"{key:<17}"))
        for part in gear.parts:
            out(f"{'':<17}--rope for the {part.title.lower()}: designation, {', '.join(part.asks)}")


@with_options(GearOrder)
@click.command("add")
@click.argument("kind")
@by_option
@pass_settings
def add_gear(settings: Settings, /, kind: str, by: str, **given: Any) -> None:
    """Add one piece of gear with its positions and ropes. 'ropeinspect gear list' gives the kinds."""
    gear = gear_called(kind)
    with opened(settings) as book, placed_at_options(GearOrder):
        order = read_options(GearOrder, given, chosen_units(settings, book))
        try:
            receipt = book.record(gear_drafts(book, gear, order), by=by)
        except RefusedError as error:
            placed = (Problem(answer_at(source, p.place), p.message) for _, source, p in error.refusals)
            raise InputError(dict.fromkeys(placed)) from None
        print_added(receipt, chosen_units(settings, book))


@with_options(MoreLike)
@click.command("add-like")
@click.argument("like", metavar="TAG")
@by_option
@pass_settings
def add_like(settings: Settings, /, like: str, by: str, **given: Any) -> None:
    """Add more ropes like this one, with their tags and positions numbered."""
    with opened(settings) as book, placed_at_options(MoreLike, date="--installed"):
        drafts = drafts_like(book, book.rope(like), read_options(MoreLike, given, None))
        print_added(book.record(drafts, by=by), chosen_units(settings, book))


@click.command("rename")
@click.argument("name")
@click.argument("new_name")
@whose_position
@by_option
@pass_settings
def rename_position(settings: Settings, name: str, new_name: str, vessel: str | None, by: str) -> None:
    """Give a position another name. Its ropes and its history go with it."""
    with opened(settings) as book, placed_at_options(name="NEW_NAME"):
        report(settings, book, positions.rename(book, book.position(name, vessel), new_name, by or _NOBODY))


@click.command("merge")
@click.argument("name")
@click.argument("into")
@whose_position
@by_option
@pass_settings
def merge_positions(settings: Settings, name: str, into: str, vessel: str | None, by: str) -> None:
    """Make one position of two names for it. NAME goes, and its ropes are judged by the rig of INTO."""
    with opened(settings) as book, placed_at_options(into="INTO"):
        gone, kept = book.position(name, vessel), book.position(into, vessel)
        report(settings, book, positions.merge_into(book, gone, kept, by or _NOBODY))


@click.command("close")
@click.argument("name")
@whose_position
@by_option
@pass_settings
def close_position(settings: Settings, name: str, vessel: str | None, by: str) -> None:
    """Close a position whose gear has been landed. 'position change --not-closed' opens it again."""
    with opened(settings) as book:
        report(settings, book, positions.set_closed(book, book.position(name, vessel), True, by))


TIDYING = (rename_position, merge_positions, close_position)
