"""`round page`, `round serve`, `round import` and `round results`: the round on a phone."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ropeinspect.cli.commands.round import all_option, round_
from ropeinspect.cli.logbook_access import (
    by_option,
    chosen_units,
    inbox_of,
    opened,
    vessel_option,
    warn_of_results,
)
from ropeinspect.cli.output import note, out, out_json, wrapped
from ropeinspect.cli.settings import Settings, pass_settings
from ropeinspect.errors import InputError, quoted

if TYPE_CHECKING:
    from collections.abc import Sequence

    from ropeinspect.logbook.book import Logbook
    from ropeinspect.phone.issued import Issued
    from ropeinspect.phone.review import Reviewed

_SHORT_ID = 6


def _issued(settings: Settings, vessel: str | None, everything: bool) -> Issued:
    from ropeinspect.cli.progress import shown_progress
    from ropeinspect.phone.issuing import issue

    with opened(settings) as book, shown_progress() as progress:
        units = chosen_units(settings, book)
        return issue(book, inbox_of(settings), vessel, units, everything=everything, progress=progress)


@round_.command()
@click.option(
    "-o", "--output", required=True, type=click.Path(path_type=Path), metavar="FILE", help="The .html file."
)
@vessel_option
@all_option
@pass_settings
def page(settings: Settings, output: Path, vessel: str | None, everything: bool) -> None:
    """Write the phone's page as one file, for a ship where the phone cannot reach the laptop.

    Copy it to an Android phone, and open it in Chrome. An iPhone cannot run a page from a file. Bring back
    the result file that the page saves, and give it to 'ropeinspect round import'.
    """
    from ropeinspect.phone.page import write_page

    write_page(output, _issued(settings, vessel, everything))
    note(f"Wrote {output}")


@round_.command()
@click.option("--host", metavar="HOST", help="The IPv4 address to listen on. Left out: that on the Wi-Fi.")
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="PORT", help="Left out: 8737. 0 is any free one."
)
@click.option("--new-code", is_flag=True, help="Shut out every phone that has an earlier address.")
@vessel_option
@all_option
@pass_settings
def serve(
    settings: Settings,
    host: str | None,
    port: int | None,
    new_code: bool,
    vessel: str | None,
    everything: bool,
) -> None:
    """Serve the phone's page, and take its results until Ctrl+C. It prints the address to open.

    Nothing is written to the logbook. 'ropeinspect round results' opens what has come.
    """
    import sys
    from contextlib import suppress
    from datetime import date

    from ropeinspect.phone import issued, limits, network
    from ropeinspect.phone.page import page
    from ropeinspect.phone.qr_code import qr_lines
    from ropeinspect.phone.server import Routes, Server

    host = network.check_host(host or network.addresses()[0].host)
    inbox, today = inbox_of(settings), _issued(settings, vessel, everything)
    routes = Routes(inbox, page(), lambda: settings.today or date.today())
    routes.when_taken = lambda result: note(f"{result.tag}, from {result.by}: {result.in_words}")
    with (
        Server(routes, host, network.usual_port() if port is None else port) as server,
        suppress(KeyboardInterrupt),
    ):
        address = server.address_of(issued.with_a_new_token(inbox, today) if new_code else today)
        out(address)
        for line in qr_lines(address) if sys.stderr.isatty() else ():
            click.echo("".join(click.style(*cell) for cell in line), err=True)
        note("If the phone cannot connect:")
        for tip in network.WHEN_IT_CANNOT_CONNECT:
            note(wrapped(tip, "- ", "  "))
        note(f"Listening for {limits.in_hours(limits.LONGEST_LISTENING)} at most. Ctrl+C stops it.")
        server.wait()
    warn_of_results(settings)


@round_.command("import")
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="FILE...")
@by_option
@pass_settings
def import_(settings: Settings, files: tuple[Path, ...], by: str) -> None:
    """Put the result files that phones have saved into the round's draft, and open them.

    Whatever was reported as found is held at once. A result that has come before counts once. One that cannot
    be read is named, and the rest are taken.
    """
    from ropeinspect.errors import Problem
    from ropeinspect.phone.result_file import import_results

    problems: list[Problem] = []
    with opened(settings) as book:
        for path in files:
            try:
                imported = import_results(book, inbox_of(settings), path)
            except InputError as error:
                problems += error.problems
            else:
                note(imported.in_words)
                problems += imported.problems
        if reviewed := _open(settings, book, by):
            _print(reviewed)
    if problems:
        raise InputError(problems)


@round_.command()
@click.option(
    "--accept", type=(str, str), multiple=True, metavar="ID TAG", help="A doubtful one is true of TAG."
)
@click.option(
    "--discard", multiple=True, metavar="ID", help="Throw one away, with its photos. Its hold stays."
)
@click.option(
    "--withdraw-earlier",
    "withdrawn",
    multiple=True,
    metavar="ID",
    help="What was saved from one before the phone changed it was a mistake. It needs --by.",
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@by_option
@pass_settings
def results(
    settings: Settings,
    accept: tuple[tuple[str, str], ...],
    discard: tuple[str, ...],
    withdrawn: tuple[str, ...],
    as_json: bool,
    by: str,
) -> None:
    """Open the results from phones that are not saved yet, worst first.

    Whatever was reported as found is held at once. 'ropeinspect round save --phones' saves them.
    """
    from ropeinspect.phone import deciding

    with opened(settings) as book:
        inbox, reviewed = inbox_of(settings), _open(settings, book, by)
        thrown = [_named(reviewed, each) for each in discard]
        for result_id, tag in accept:
            deciding.accept(book, inbox, _named(reviewed, result_id), book.rope(tag).row, by)
        for result_id in withdrawn:
            deciding.withdraw_earlier(book, inbox, _named(reviewed, result_id), by)
        for one in thrown:
            deciding.discard(inbox, one)
        if accept or discard or withdrawn:
            reviewed = _open(settings, book, by)
    if as_json:
        out_json([_as_json(each) for each in reviewed])
    elif reviewed:
        _print(reviewed)
    else:
        note("No result from a phone is waiting.")


def _open(settings: Settings, book: Logbook, by: str) -> list[Reviewed]:
    from ropeinspect.phone.deciding import open_results

    reviewed, warnings = open_results(book, inbox_of(settings), by)
    for warning in warnings:
        note(f"Warning: {warning}")
    return reviewed


def _named(reviewed: Sequence[Reviewed], start: str) -> Reviewed:
    found = [each for each in reviewed if each.result.id.startswith(start.lower())]
    if len(found) != 1 or not start:
        raise InputError(f"no one result has the id {quoted(start)}. 'ropeinspect round results' lists them.")
    return found[0]


def _as_json(one: Reviewed) -> dict[str, Any]:
    return {
        "id": one.result.id,
        "tag": one.tag,
        "by": one.result.by,
        "date": one.day,
        "at": one.result.at.isoformat(),
        "result": one.in_words,
        "found": one.is_found,
        "photos": [str(path) for path in one.photos],
        "doubt": one.doubt and one.doubt._asdict(),
        "remarks": one.remarks,
        "verdict": one.after and one.after.verdict,
    }


def _print(reviewed: Sequence[Reviewed]) -> None:
    from ropeinspect.cli.logbook_text import out_columns, verdict_text

    rows = [
        (
            each.result.id[:_SHORT_ID],
            each.tag,
            verdict_text(each.after) if each.after else "you decide",
            each.result.by,
            each.when,
            len(each.photos) or None,
            each.in_words,
        )
        for each in reviewed
    ]
    out_columns(("Id", "Rope", "Once saved", "Who", "When", "Photos", "Result"), rows)
    for each in reviewed:
        for words in (*([each.doubt.text] if each.doubt else []), *each.remarks):
            out(wrapped(f"{each.tag} ({each.result.id[:_SHORT_ID]}): {words}", hanging="  "))
    held = "Whatever was found is held. " if any(each.is_found for each in reviewed) else ""
    doubts = (
        " Settle the others with --accept, --discard or --withdraw-earlier."
        if any(each.doubt for each in reviewed)
        else ""
    )
    note(f"{held}'ropeinspect round save --phones' saves those that are not in doubt.{doubts}")


COMMANDS: list[click.Command] = []
"""These all belong to `round`."""
