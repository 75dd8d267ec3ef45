"""`queries` and `answer`."""

import click

from ropeinspect.cli.logbook_access import by_option, opened, report, units_for, vessel_option, warn_of_gaps
from ropeinspect.cli.output import note, out, out_json, wrapped
from ropeinspect.cli.settings import Settings, pass_settings


@click.command()
@click.argument("tag", required=False)
@vessel_option
@click.option("--json", "as_json", is_flag=True, help="Print JSON, in SI units.")
@pass_settings
def queries(settings: Settings, tag: str | None, vessel: str | None, as_json: bool) -> None:
    """List what a person must answer, with what holds a rope first."""
    from ropeinspect.cli.logbook_text import HOW_TO_ANSWER, query_json
    from ropeinspect.units import say

    with opened(settings) as book:
        found = book.queries(tag, vessel)
        warn_of_gaps(book)
        if as_json:
            out_json([query_json(each) for each in found])
            return
        for row, query in found:
            units = units_for(settings, book, row.native_units)
            effect = "HOLDS" if query.holds else "asks"
            out(wrapped(f"{row.ref}: {say(query.text, units)}", f"{query.id}  {effect:<6} "))
            if query.holds:
                out(wrapped(f"{say(query.action, units)}.", " " * (len(query.id) + 9)))
    if any(each.query.takes_an_answer for each in found):
        note(f"\n{HOW_TO_ANSWER}")
    elif not found:
        note("No query is open.")


@click.command()
@click.argument("ids", metavar="ID...", nargs=-1, required=True)
@click.option(
    "--reason", required=True, metavar="TEXT", help="What was done or found. A surveyor will read it."
)
@click.option("--defect", is_flag=True, help="It is a defect: quarantine the rope.")
@by_option
@pass_settings
def answer(settings: Settings, ids: tuple[str, ...], reason: str, defect: bool, by: str) -> None:
    """Say that a query was looked into, and is no defect.

    Several that only ask may be answered together. One that holds a rope is answered by itself.
    """
    from ropeinspect.cli.entry_options import placed_at_options
    from ropeinspect.operations import queries as operations

    with opened(settings) as book, placed_at_options(reason="--reason"):
        receipt = operations.answer(book, operations.find(book, ids), reason, by, is_a_defect=defect)
        report(settings, book, receipt)
    for row in receipt.ropes:
        if row.quarantined and not defect:
            note(f"{row.ref} is still quarantined. An officer lifts that with 'ropeinspect record release'.")


COMMANDS = (queries, answer)
