"""Reading the logbook: how the ropes stand, what is due, what happened and what is to come."""

from __future__ import annotations

from typing import TYPE_CHECKING

import click

from ropeinspect.cli.logbook_access import (
    json_option,
    opened,
    units_for,
    vessel_option,
    warn_of_backups,
    warn_of_damage,
    warn_of_gaps,
    warn_of_results,
    wire_rope,
)
from ropeinspect.cli.output import note, out, out_json, wrapped
from ropeinspect.cli.settings import Settings, pass_settings
from ropeinspect.verdicts import PASSES

if TYPE_CHECKING:
    from datetime import datetime

_DAY = click.DateTime(["%Y-%m-%d"])


@click.command()
@click.argument("tag", required=False)
@vessel_option
@click.option("--active", is_flag=True, help="Leave out retired ropes.")
@click.option("--explain", is_flag=True, help="With a tag, show every check and its working.")
@json_option
@click.option("--check", is_flag=True, help="Exit 1 if a rope is overdue or worse than monitor.")
@pass_settings
def status(
    settings: Settings,
    tag: str | None,
    vessel: str | None,
    active: bool,
    explain: bool,
    as_json: bool,
    check: bool,
) -> None:
    """Show every rope, worst first, or one rope in full.

    Unless it is the rope named, --check passes over a retired rope and a spare that only awaits inspection.
    A logbook with no ropes, or one that lacks a bundle, does not pass. Nor does a rope on which a
    phone has reported something that is not saved yet.
    """
    from ropeinspect.cli import logbook_text as text

    with opened(settings) as book:
        record = book.rope(tag, vessel) if tag is not None else None
        rows = [record.row] if record else book.board(vessel)
        empty = not rows
        rows = [row for row in rows if not (active and row.state == "retired")]
        if as_json:
            out_json([text.row_json(row) for row in rows])
        elif record:
            text.print_rope(book, record, units_for(settings, book, record.row.native_units), explain=explain)
        elif rows:
            text.print_board(rows, settings.units or book.preferences().units)
        else:
            note(f"{book.name} has no ropes to show. Add them with 'ropeinspect rope add' or 'import'.")
        unknown = warn_of_gaps(book) or empty
        if not (record or as_json):
            warn_of_backups(book)
    unknown |= not warn_of_results(settings).found.keys().isdisjoint(row.id for row in rows)
    unfit = record and record.row.verdict not in PASSES
    if check and (unknown or unfit or any(row.needs_action for row in rows)):
        raise SystemExit(1)


@click.command()
@vessel_option
@click.option(
    "--within", type=click.IntRange(0), metavar="DAYS", help="Also what falls due within so many days."
)
@click.option("--all", "everything", is_flag=True, help="Everything, however far off.")
@json_option
@pass_settings
def due(settings: Settings, vessel: str | None, within: int | None, everything: bool, as_json: bool) -> None:
    """List inspections, lubrication, tests and age limits that are overdue or near."""
    from ropeinspect.cli.logbook_text import due_text, out_columns, verdict_text, vessel_column
    from ropeinspect.units import say

    with opened(settings) as book:
        rows, today = book.board(vessel), book.today
        warn_of_gaps(book)
    ahead = sorted(
        ((each, row) for row in rows for each in row.due), key=lambda pair: (pair[0].on, pair[1].ref)
    )
    listed = [
        (each, row)
        for each, row in ahead
        if everything or each.urgency(today) != "later" or (each.on - today).days <= (within or 0)
    ]
    if as_json:
        out_json(
            [
                {"tag": row.tag, "vessel": row.vessel, "position": row.position, "verdict": row.verdict}
                | {"task": each.task, "due": each.on, "urgency": each.urgency(today), "why": each.why}
                | {"source": say(each.source, "si"), "basis": each.basis}
                for each, row in listed
            ]
        )
    elif listed:
        vessels = vessel_column(rows)
        out_columns(
            ("Due", "When", "Rope", "Vessel", "Position", "Verdict", "Task", "Why", "Source"),
            [
                (
                    *(each.on, due_text(each, today), row.ref, vessels[row.vessel], row.position),
                    *(verdict_text(row), each.title, each.why, f"{say(each.source, 'si')} [{each.basis}]"),
                )
                for each, row in listed
            ],
        )
    else:
        first = "".join(f" Next is {row.ref}'s {each.title}, on {each.on}." for each, row in ahead[:1])
        note(f"Nothing is due soon.{first}")
    shown = {row.id for _, row in listed}
    for row in rows:
        if row.needs_action and (row.verdict == "retire" or row.id not in shown):
            action = say(row.action, settings.units or row.native_units)
            note(f"Note: {row.ref} stands at {row.headline}. {action}")


@click.command()
@click.argument("tag", required=False)
@vessel_option
@click.option("--position", metavar="NAME", help="Only what was done at this position.")
@click.option("--since", type=_DAY, metavar="YYYY-MM-DD", help="From this day.")
@click.option("--until", type=_DAY, metavar="YYYY-MM-DD", help="Up to this day.")
@json_option
@pass_settings
def history(
    settings: Settings,
    tag: str | None,
    vessel: str | None,
    position: str | None,
    since: datetime | None,
    until: datetime | None,
    as_json: bool,
) -> None:
    """List entries by date, corrections and what they corrected included."""
    from ropeinspect.cli.logbook_text import entry_json, entry_remarks, out_columns
    from ropeinspect.logbook.entries.summaries import summary

    with opened(settings) as book:
        warn_of_damage(book)
        found = book.entries(tag, vessel, position, since and since.date(), until and until.date())
        if as_json:
            out_json([entry_json(each) for each in found])
            return
        lines = [
            (
                *(
                    each.date_as_given or None,
                    each.short_id,
                    None if tag else each.about,
                    each.title,
                    each.verdict,
                    each.by,
                ),
                f"{entry_remarks(each)} {summary(each.content)}"[:300].strip(),
            )
            for each in found
        ]
    if lines:
        in_order = lines if tag else sorted(lines, key=lambda line: str(line[0] or ""))
        out_columns(("Date", "Entry", "About", "What", "Verdict then", "By", "Details"), in_order)
    else:
        note("There are no such entries.")


@click.command()
@click.argument("entry_id", metavar="ID")
@click.option("--explain", is_flag=True, help="Show every check of its assessment, with the working.")
@json_option
@pass_settings
def entry(settings: Settings, entry_id: str, explain: bool, as_json: bool) -> None:
    """Show one entry whole. An inspection shows the assessment made then."""
    from ropeinspect.cli.assessment_text import print_assessment
    from ropeinspect.cli.logbook_text import entry_json, entry_remarks
    from ropeinspect.logbook.entries.summaries import particulars

    with opened(settings) as book:
        found = book.entry(entry_id)
        kept = book.assessed(found.id) if found.is_assessed else None
        units = units_for(settings, book, kept and kept.case.rope.native_units)
    if as_json:
        out_json(entry_json(found) | {"assessment": kept and kept.assessment.worded("si").to_json()})
        return
    out(f"{found.about}: {found.title} {entry_remarks(found)}".strip())
    out(
        f"Entry {found.id}, recorded {found.recorded:%Y-%m-%d %H:%M} UTC" + f" by {found.by}" * bool(found.by)
    )
    out(f"Hash {found.hash}")
    for line in particulars(found.content):
        out(f"  {line}")
    if kept:
        made = "Reassessed" if found.kind == "reassessment" else "As assessed"
        out(f"\n{made} on {found.recorded:%Y-%m-%d} by ropeinspect {kept.assessment.version}:\n")
        print_assessment(kept.case, kept.assessment, units, explain)


@click.command()
@click.argument("tag", required=False)
@vessel_option
@json_option
@pass_settings
def forecast(settings: Settings, tag: str | None, vessel: str | None, as_json: bool) -> None:
    """Say when each rope will reach a limit, soonest first, or why one rope will."""
    from ropeinspect.assessment.forecast.result import FORECAST_CAVEAT
    from ropeinspect.cli.logbook_text import out_columns, verdict_text, vessel_column

    with opened(settings) as book:
        record = wire_rope(book, tag, vessel, "forecast") if tag is not None else None
        rows = [record.row] if record else [row for row in book.board(vessel) if row.state == "in service"]
        rows = [row for row in rows if not row.is_item]
        rows.sort(
            key=lambda row: (row.verdict != "retire", not row.forecast, row.forecast and row.forecast[0])
        )
        if as_json:
            whole = (book.forecast(record or row.id).to_json() for row in rows)
            out_json(
                [
                    {"tag": row.tag, "verdict": row.verdict} | each
                    for row, each in zip(rows, whole, strict=True)
                ]
            )
            return
        ahead = record and book.forecast(record)
    if ahead:
        out(f"{rows[0].ref}: {verdict_text(rows[0])}")
        for sentence in (ahead.sentence, *ahead.notes):
            out(wrapped(sentence))
    elif rows:
        vessels = vessel_column(rows)
        out_columns(
            ("Rope", "Vessel", "Position", "Verdict", "Reaches a limit", "Description"),
            [
                (
                    row.ref,
                    vessels[row.vessel],
                    row.position,
                    verdict_text(row),
                    row.outlook or "now",
                    row.designation,
                )
                for row in rows
            ],
        )
    note(wrapped(FORECAST_CAVEAT) if rows else "No rope is in service.")


COMMANDS = (status, due, history, entry, forecast)
