"""The commands for items, appliances and moorings."""

from typing import Any

import click

from ropeinspect.cli.entry_options import placed_at_options, read_options, with_options
from ropeinspect.cli.logbook_access import (
    by_option,
    chosen_units,
    opened,
    report,
    vessel_option,
    whose_position,
)
from ropeinspect.cli.logbook_text import due_text, out_columns, print_added, verdict_text
from ropeinspect.cli.output import note, out, wrapped
from ropeinspect.cli.settings import Settings, pass_settings
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import Parted
from ropeinspect.logbook.entries.outfit import ApplianceExamination, ApplianceTest, Mooring
from ropeinspect.logbook.entries.summaries import summary
from ropeinspect.logbook.outfit_records import ApplianceRecord
from ropeinspect.logbook.records import SHORT_ID, Draft
from ropeinspect.model.fields import read_word
from ropeinspect.model.items import CHECKLISTS, FAULTS, ITEM_KINDS, ITEM_SYNONYMS, MEASUREMENTS
from ropeinspect.operations import appliances, items, mooring
from ropeinspect.operations.requests import ApplianceOrder, ItemOrder


@with_options(ItemOrder, "tag", "kind")
@click.command("add")
@click.argument("tag")
@click.argument("kind")
@by_option
@pass_settings
def add_item(settings: Settings, /, by: str, **given: Any) -> None:
    """Add a tail, a fibre line or loose gear. TAG may be a lot, such as SH1-10.

    KIND is one of: tail, fibre-line, shackle, hook, block, swivel, link, chain-sling, chain-block, web-sling.
    """
    with opened(settings, create=True) as book, placed_at_options(ItemOrder, tag="TAG", kind="KIND"):
        order = read_options(ItemOrder, given, chosen_units(settings, book))
        print_added(items.add_items(book, order, by), chosen_units(settings, book))


@click.command("checklist")
@click.argument("kind")
def print_checklist(kind: str) -> None:
    """List what to look for on a kind of item, in the words that --faults takes."""
    known = next(each for each in ITEM_KINDS if each == read_word(kind, ITEM_KINDS, ITEM_SYNONYMS))
    for fault in CHECKLISTS[known]:
        out(wrapped(FAULTS[fault], f"{fault:<17}"))
    if flags := [f"--{key.replace('_', '-')}" for key in MEASUREMENTS[known]]:
        out(f"\nIt may be measured with: {', '.join(flags)}.")


@with_options(ApplianceOrder, "name", "closed")
@click.command("add")
@click.argument("name")
@click.argument("more", metavar="[POSITION]...", nargs=-1)
@by_option
@pass_settings
def add_appliance(settings: Settings, /, more: tuple[str, ...], by: str, **given: Any) -> None:
    """Add a crane or a davit. Its examinations and load tests then count for every rope at its positions.

    Several positions may follow one --position.
    """
    given["positions"] += more
    with opened(settings) as book, placed_at_options(ApplianceOrder, name="NAME"):
        order = read_options(ApplianceOrder, given, chosen_units(settings, book))
        report(settings, book, appliances.add_appliance(book, order, by)._replace(ropes=()))
        _print_appliance(book, book.appliance(order.name, order.vessel))


@with_options(ApplianceOrder, "vessel", changing=True)
@click.command("change")
@click.argument("called", metavar="NAME")
@whose_position
@by_option
@pass_settings
def change_appliance(settings: Settings, /, called: str, vessel: str | None, by: str, **given: Any) -> None:
    """Change an appliance's name, positions or rating. A new rating holds for its hoists from today."""
    with opened(settings) as book, placed_at_options(ApplianceOrder):
        record = book.appliance(called, vessel)
        order = read_options(
            ApplianceOrder, given, chosen_units(settings, book), appliances.as_ordered(record)
        )
        if receipt := appliances.change_appliance(book, record, order, by):
            report(settings, book, receipt)
        else:
            note("The logbook says that already, so nothing was changed.")


def _recording(model: type[ApplianceExamination | ApplianceTest], name: str, kind: str) -> click.Command:
    @with_options(model, "appliance")
    @click.command(name, help=KINDS[kind].summary)
    @click.argument("appliance", metavar="NAME")
    @by_option
    @pass_settings
    def record(settings: Settings, /, by: str, **given: Any) -> None:
        with opened(settings) as book, placed_at_options(model, appliance="NAME"):
            entry = read_options(model, given, chosen_units(settings, book), date=book.today)
            report(settings, book, appliances.record_of_appliance(book, entry, by))

    return record


@click.command("list")
@vessel_option
@pass_settings
def list_appliances(settings: Settings, vessel: str | None) -> None:
    """List the appliances, with their ratings and what is next due."""
    with opened(settings) as book:
        records, proposed = book.appliances(vessel), appliances.proposals(book, vessel)
    several = len({each.appliance.vessel for each in records}) > 1
    rows = [
        (
            each.name,
            each.appliance.vessel if several else None,
            each.rating,
            ", ".join(row.ref for row in each.rows),
            *(next((d.day_text for d in each.due if d.task == task), None) for task in _TASKS),
            "FAILED" if each.failures else "landed" if each.appliance.closed else None,
        )
        for each in records
    ]
    if rows:
        out_columns(("Appliance", "Vessel", "SWL", "Gear", "Examine by", "Test by", "State"), rows)
    else:
        note("There is none. Add one with 'ropeinspect appliance add'.")
    if proposed:
        note(f"The positions' names show {len(proposed)} more. See 'ropeinspect appliance propose'.")


_TASKS = ("statutory-examination", "proof-test")


@click.command("show")
@click.argument("name")
@whose_position
@pass_settings
def show_appliance(settings: Settings, name: str, vessel: str | None) -> None:
    """Show an appliance's gear, its examinations and tests, and what is due."""
    with opened(settings) as book:
        _print_appliance(book, book.appliance(name, vessel))


def _print_appliance(book: Logbook, record: ApplianceRecord) -> None:
    stated, parts = record.appliance, f", on {record.parts} parts of line" if record.parts else ""
    out(f"{record.name}: safe working load {record.rating or 'not given'}{parts}")
    for position in stated.positions:
        out(f"  Position: {position}{', which carries that load' if position in stated.hoists else ''}")
    for row in record.rows:
        out(f"  {row.ref}: {verdict_text(row)}")
    for due in record.due:
        when = due.day_text if due.unrecorded else f"due {due.on}, {due_text(due, book.today)}"
        out(wrapped(f"{due.title.capitalize()}: {when}", "  "))
    for entry in record.history:
        out(wrapped(f"{entry.date} {entry.short_id} {entry.title}: {summary(entry.content)}", "  "))
    out(f"  Entry: {record.entry[:SHORT_ID]}")


@click.command("propose")
@vessel_option
@click.option("--accept", is_flag=True, help="Add them all.")
@by_option
@pass_settings
def propose_appliances(settings: Settings, vessel: str | None, accept: bool, by: str) -> None:
    """List the appliances that the positions' names show, and that the logbook lacks."""
    with opened(settings) as book:
        proposed = appliances.proposals(book, vessel)
        if not proposed:
            note("Every crane's and davit's position is in an appliance, as far as their names show.")
            return
        out_columns(("Appliance", "Positions"), [(each.name, "; ".join(each.positions)) for each in proposed])
        if accept:
            book.record(map(Draft, proposed), by=by)
        note(f"Added {len(proposed)}." if accept else "Give --accept to add them all.")


@with_options(Mooring)
@click.command("mooring", help=KINDS["mooring"].summary)
@click.argument("tags", metavar="TAG...", nargs=-1, required=True)
@click.option("--again", is_flag=True, help="Record it although the very same mooring is there.")
@by_option
@pass_settings
def record_mooring(settings: Settings, /, tags: tuple[str, ...], again: bool, by: str, **given: Any) -> None:
    with opened(settings) as book, placed_at_options(Mooring):
        entry = read_options(Mooring, given, None, date=book.today)
        receipt = mooring.moor(book, [book.rope(tag).row for tag in tags], entry, by, again=again)
        if receipt.added:
            out(f"{entry.hours:g} hours were given to:")
            print_added(receipt, chosen_units(settings, book))
        else:
            note("That is in the logbook already. If she really moored twice that day, give --again.")


@with_options(Parted)
@click.command("parted", help=KINDS["parted"].summary)
@click.argument("tag")
@by_option
@pass_settings
def record_parting(settings: Settings, /, tag: str, by: str, **given: Any) -> None:
    with opened(settings) as book, placed_at_options(Parted):
        entry = read_options(Parted, given, None, date=book.today)
        report(settings, book, mooring.record_parting(book, book.rope(tag).row, entry, by))
        if not entry.has_report:
            note("An inspector will ask for the report. Correct this entry to give --cause, or attach it.")


ITEM = (add_item, print_checklist)
APPLIANCE = (
    add_appliance,
    change_appliance,
    _recording(ApplianceExamination, "examine", "appliance-examination"),
    _recording(ApplianceTest, "test", "appliance-test"),
    list_appliances,
    show_appliance,
    propose_appliances,
)
RECORD = (record_mooring, record_parting)
