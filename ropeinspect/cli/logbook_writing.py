"""The commands whose options are derived from the entry models."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, get_args

import click

from ropeinspect.assessment.rules.vessel_types import type_packs, type_title
from ropeinspect.cli import outfit, purchases, rig, routine, setting_up
from ropeinspect.cli.entry_options import options_for, placed_at_options, read_options, with_options
from ropeinspect.cli.logbook_access import by_option, chosen_units, opened, report, whose_position
from ropeinspect.cli.logbook_text import out_columns
from ropeinspect.cli.output import note, out, wrapped
from ropeinspect.cli.settings import Settings, pass_settings
from ropeinspect.errors import InputError, quoted
from ropeinspect.files import read_text
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.forms import FORMS, Form
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.models import (
    Answer,
    Earlier,
    Install,
    Memo,
    NotCorrected,
    OwnPack,
    Position,
    Rating,
    Receive,
    Vessel,
    VesselType,
)
from ropeinspect.logbook.entries.summaries import particulars
from ropeinspect.logbook.records import SHORT_ID, Draft, PositionRecord
from ropeinspect.logbook.store.board import tag_key
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.names import near_miss
from ropeinspect.operations import decisions, ropes
from ropeinspect.operations.notes import with_quarantine
from ropeinspect.operations.positions import vessel_for
from ropeinspect.operations.queries import decided
from ropeinspect.operations.vessels import new_vessel
from ropeinspect.verdicts import WIRE_ROPE


def _is_an_item(book: Logbook, tag: str) -> bool:
    with suppress(InputError):  # recording says what is wrong with the tag
        return book.kind_of(tag) != WIRE_ROPE
    return False


def _recording(form: Form) -> click.Command:
    @with_options(form.model)
    @click.command(form.kind, help=form.summary, short_help=form.summary)
    @click.argument("tag")
    @click.option("--again", is_flag=True, help="Record it although the very same entry is there.")
    @by_option
    @pass_settings
    def record(settings: Settings, /, tag: str, again: bool, by: str, **given: Any) -> None:
        with opened(settings) as book, placed_at_options(form.model, rope=""):
            fixed: dict[str, Any] = {"kind": form.kind, "date": book.today}
            if form.kind == "thorough" and _is_an_item(book, tag):
                fixed["checklist"] = {}  # an item has no stations, even if it has no faults either
            content = read_options(form.model, given, chosen_units(settings, book), **fixed)
            draft = Draft(content, tag, again=again)
            if given.get("no_quarantine"):
                drafts = decided(draft, book.today, may_stay=True)
            else:
                drafts = with_quarantine(draft)
            receipt = book.record(drafts, by=by)
            report(settings, book, receipt)
            if drafts[1:] and "quarantine" in receipt.added:
                cure = "An officer lifts that with 'ropeinspect record release'."
                note(f"The notes name damage or forbid its use, so the rope was quarantined. {cure}")
            if not receipt.added:
                when = "it was right after all" if receipt.warnings else "it really was done twice that day"
                note(f"If {when}, give --again.")
            elif isinstance(content, Inspection) and receipt.ropes[0].verdict != "serviceable":
                note(f"For the reasons: ropeinspect status '{receipt.ropes[0].ref}'")
            elif isinstance(content, Install):
                rig.ask_for_inspection(book, content)

    if form.model in (Memo, Earlier, Inspection):
        words = "The rope may stay in use, whatever the notes say. It answers their query."
        record.params.append(click.Option(["--no-quarantine"], is_flag=True, help=words))
    return record


@with_options(Receive, "rope.tag", "rope.designation")
@with_options(Rating)
@click.command("add")
@click.argument("rope__tag", metavar="TAG")
@click.argument("rope__designation", metavar="DESCRIPTION")
@click.option(
    "--position",
    metavar="NAME",
    help="Also install it here, on the day of --installed or else today. An age limit needs --installed.",
)
@click.option(
    "--deviation", default="", metavar="TEXT", help="Why it is fitted though not the rope required."
)
@by_option
@pass_settings
def add_rope(settings: Settings, /, position: str | None, deviation: str, by: str, **given: Any) -> None:
    """Take a rope into the logbook, with its certificate. Starts a logbook if there is none."""
    names = {"rope__tag": "TAG", "rope__designation": "DESCRIPTION"}
    with opened(settings, create=True) as book, placed_at_options(Receive, Install, Rating, **names):
        receipt = read_options(Receive, given, chosen_units(settings, book))
        rating, fitted = read_options(Rating, given, chosen_units(settings, book)), None
        if position is not None:
            receipt = ropes.aboard(book, receipt, position)
            where = {"position": position, "vessel": receipt.vessel, "deviation": deviation}
            own = {"rating": rating if rating.written() else None}
            fitted = ropes.fitting(where | own, receipt.rope.installed, book.today)
        elif rating.written():
            raise InputError("a sling's rating goes with its locker. Give --position too.")
        recorded = book.record(ropes.add_rope(receipt, fitted), by=by)
        report(settings, book, recorded)
        if recorded.ids[0] is None:
            note("That tag was known already. If this is another rope, it needs a tag of its own.")
        if recorded.ropes and not (recorded.ropes[0].vessel or receipt.spare) and book.vessels():
            note("It is on no vessel, so no ship's papers count it. Add it again with --vessel.")
        if fitted:
            rig.ask_for_inspection(book, fitted)


@click.command("accept")
@click.argument("tag")
@click.option("--rule", metavar="RULE", help="As the finding names it. Needed only when there are several.")
@click.option("--reason", required=True, metavar="TEXT", help="Why the ship may go on so.")
@by_option
@pass_settings
def accept_breach(settings: Settings, tag: str, rule: str | None, reason: str, by: str) -> None:
    """Accept advice, or a breach that does not stop the rope, for its position. It leaves the actions."""
    with opened(settings) as book, placed_at_options(rule="--rule", reason="--reason"):
        draft = decisions.acceptance(book.rope(tag), rule, reason, by, book.today)
        report(settings, book, book.record([draft], by=by))


_why_so = click.option("--notes", default="", metavar="TEXT", help="How you know.")


@click.command("join")
@click.argument("tag")
@click.argument("other", metavar="TAG")
@_why_so
@by_option
@pass_settings
def join_ropes(settings: Settings, tag: str, other: str, notes: str, by: str) -> None:
    """Say that two records are one rope. Their entries become one history, under the first one's tag.

    Where both have one tag, name each as 'ropeinspect status' does, or give that tag twice. To undo it,
    withdraw the entry.
    """
    with opened(settings) as book, placed_at_options(other="TAG"):
        kept, joined = map(book.rope, _two_records(book, tag, other))
        draft, warnings = decisions.joining(kept, joined, notes, book.today)
        report(settings, book, book.record([draft], by=by))
    for warning in warnings:
        note(f"Warning: {warning}")


@click.command("differ")
@click.argument("tag")
@click.argument("others", metavar="TAG...", nargs=-1, required=True)
@_why_so
@by_option
@pass_settings
def tell_apart(settings: Settings, tag: str, others: tuple[str, ...], notes: str, by: str) -> None:
    """Say that records which look alike are different ropes. Each then has its own verdict."""
    with opened(settings) as book, placed_at_options(other="TAG"):
        names = [tag, *others] if others[1:] else _two_records(book, tag, others[0])
        drafts = decisions.differing([book.rope(each).row for each in names], notes, book.today)
        report(settings, book, book.record(drafts, by=by))


def _two_records(book: Logbook, tag: str, other: str) -> list[str]:
    namesakes = [row for row in book.roll() if tag_key(row.tag) == tag_key(tag) == tag_key(other)]
    return sorted(row.ref for row in namesakes) if len(namesakes) == 2 else [tag, other]


@with_options(Vessel, "name")
@click.command("add")
@click.argument("name")
@by_option
@pass_settings
def add_vessel(settings: Settings, /, by: str, **given: Any) -> None:
    """Add a vessel. Starts a logbook if there is none."""
    with opened(settings, create=True) as book, placed_at_options(Vessel, name="NAME"):
        vessel = read_options(Vessel, given, None)
        receipt = book.record(new_vessel(book, vessel), by=by)
        report(settings, book, receipt)
        if "routine" in receipt.added:
            note("It starts with the usual routine of looks and greasing. See 'ropeinspect routine show'.")
        if not vessel.type:
            note("To give its ropes the right packs, say what it is: 'ropeinspect vessel change --help'.")


@with_options(Vessel, changing=True)
@click.command("change")
@click.argument("called", metavar="NAME")
@by_option
@pass_settings
def change_vessel(settings: Settings, /, called: str, by: str, **given: Any) -> None:
    """Say what kind of vessel it is, or change its particulars. Its ropes are judged afresh."""
    with opened(settings) as book, placed_at_options(Vessel):
        entry = book.vessel_entry(called)
        changed = read_options(Vessel, given, None, entry.content)
        if receipt := decisions.change_vessel(book, entry, changed, by):
            report(settings, book, receipt)
        else:
            note("The logbook says that already, so nothing was changed.")


@click.command("types")
def list_types() -> None:
    """List the kinds of vessel, and the packs that each gives its ropes."""
    for name in get_args(VesselType):
        out(f"{name}: {type_title(name)}")
        for pack, applications in type_packs(name).items():
            out(wrapped(", ".join(applications), f"  {pack:<16}"))


@click.command("list")
@pass_settings
def list_vessels(settings: Settings) -> None:
    """List the vessels."""
    with opened(settings) as book:
        rows = [
            (each.name, ", ".join(each.type), each.imo, each.call_sign, each.owner) for each in book.vessels()
        ]
    _list(("Vessel", "Type", "IMO number", "Call sign", "Owner"), rows, "vessel")


def _list(headings: Sequence[str], rows: Sequence[Sequence[object]], what: str) -> None:
    if rows:
        out_columns(headings, rows)
    else:
        note(f"There is none. Add one with 'ropeinspect {what} add'.")


@with_options(Position, "name", "vessel", "date")
@click.command("add")
@click.argument("name")
@whose_position
@click.option("--like", metavar="POSITION", help="Start from this position's rig, packs and required rope.")
@by_option
@pass_settings
def add_position(settings: Settings, /, like: str | None, by: str, **given: Any) -> None:
    """Add a davit, winch or stay, with its rig, its packs and the rope it requires."""
    with opened(settings) as book, placed_at_options(Position, name="NAME"):
        given["vessel"] = vessel_for(book, given["vessel"])
        known = [each.position.name for each in book.positions(given["vessel"])]
        base = book.position(like).position if like else None
        position = read_options(Position, given, chosen_units(settings, book), base, date=None)
        report(settings, book, book.add(position, by=by))
        _print_vessel_packs(book.position(position.name, position.vessel))
        if (like := near_miss(position.name, known)) and like.casefold() != position.name.casefold():
            note(f"Warning: {quoted(like)} is much like it. If they are one, use 'position merge'.")
        if position.service.application == "davit" and position.service.lifts is None:
            note("What does this davit lift? Stores, unless you give --lifts with 'position change'.")


def _print_vessel_packs(found: PositionRecord) -> None:
    if found.vessel_packs:
        out(f"Packs from its kind of vessel: {', '.join(found.vessel_packs)}")


@with_options(Position, "name", "vessel", changing=True)
@click.command("change")
@click.argument("name")
@whose_position
@by_option
@pass_settings
def change_position(settings: Settings, /, name: str, vessel: str | None, by: str, **given: Any) -> None:
    """Change a position from a day on, by default today. For a slip, correct its entry instead."""
    with opened(settings) as book, placed_at_options(Position):
        base = book.position(name, vessel).position
        changed = read_options(Position, given, chosen_units(settings, book), base, date=book.today)
        report(settings, book, book.add(changed, by=by, again=True))


@click.command("list")
@click.option("--vessel", metavar="NAME", help="Only this vessel's.")
@pass_settings
def list_positions(settings: Settings, vessel: str | None) -> None:
    """List the positions and the ropes fitted there."""
    with opened(settings) as book:
        rows = [
            (
                at.vessel,
                at.name,
                at.service.application,
                ", ".join(dict.fromkeys((*given, *at.packs))),
                at.requires.designation,
                "closed" if at.closed else ", ".join(fitted) or "none",
            )
            for _, _, at, fitted, given in book.positions(vessel)
        ]
    _list(("Vessel", "Position", "Application", "Packs", "Requires", "Fitted"), rows, "position")


@click.command("show")
@click.argument("name")
@whose_position
@pass_settings
def show_position(settings: Settings, name: str, vessel: str | None) -> None:
    """Show a position's rig, packs and required rope."""
    with opened(settings) as book:
        found = book.position(name, vessel)
        wheels = book.rig(found.id).wheels
    out("\n".join(particulars(found.position)))
    for wheel in wheels:
        if words := wheel.as_inspected:
            out(f"{wheel.name}: {words}")
    _print_vessel_packs(found)
    out(f"Fitted: {', '.join(found.ropes) or 'none'}\nEntry: {found.entry[:SHORT_ID]}")


@click.command("add")
@click.argument("file", type=click.Path(path_type=Path))
@by_option
@pass_settings
def add_pack(settings: Settings, file: Path, by: str) -> None:
    """Keep a copy of a pack, or of its new version. Positions then name it with --pack."""
    with opened(settings) as book:
        report(settings, book, book.add(_pack_in(file), by=by, again=True))


def _pack_in(file: Path) -> OwnPack:
    from ropeinspect.assessment.rules.packs import parse_pack

    return OwnPack(text=parse_pack(read_text(file), str(file)).text)


@click.command("list")
@pass_settings
def list_packs(settings: Settings) -> None:
    """List the logbook's own packs. 'ropeinspect rules show' explains one."""
    with opened(settings) as book:
        rows = [(pack.id, pack.title, pack.edition, pack.digest[:12]) for pack in book.own_packs()]
    _list(("Pack", "Title", "Edition", "Digest"), rows, "pack")


def correct_entry(settings: Settings, entry_id: str, changes: Sequence[str], by: str, why: str) -> None:
    with opened(settings) as book:
        entry = book.entry(entry_id)
        while entry.content is None:  # correcting a withdrawal brings back what it withdrew
            entry = book.entry(entry.corrects[0])
        was, model = entry.content, type(entry.content)
        if isinstance(was, OwnPack | Answer | NotCorrected):
            cure = (
                "Use 'ropeinspect pack add' for a new version."
                if isinstance(was, OwnPack)
                else "Withdraw it."
            )
            raise InputError(f"such an entry is not corrected. {cure}")
        parser = click.Command("correct", params=options_for(model, changing=True), add_help_option=False)
        context = parser.make_context(f"ropeinspect correct {entry.short_id}", list(changes))
        if not (changes or by or why):
            out(f"{entry.about}: {entry.title}\n" + "\n".join(f"  {line}" for line in particulars(was)))
            out(f"\n{parser.get_help(context)}")
            return
        with placed_at_options(model):
            content = read_options(model, context.params, chosen_units(settings, book), was, kind=was.kind)
        with placed_at_options(model, reason="--why"):
            report(settings, book, book.correct(entry_id, content, by=by, reason=why))


def _named(*commands: click.Command) -> dict[str, click.Command]:
    return {str(command.name): command for command in commands}


GROUPS = {
    "record": _named(
        *(
            _recording(form)
            for form in FORMS.values()
            if KINDS[form.kind].of_a_rope and form.kind not in ("receive", "mooring", "parted")
        ),
        *outfit.RECORD,
    ),
    "rope": _named(add_rope, setting_up.add_like, accept_breach, join_ropes, tell_apart),
    "position": _named(
        add_position, change_position, rig.inspect_rig, list_positions, show_position, *setting_up.TIDYING
    ),
    "gear": _named(setting_up.list_gear, setting_up.add_gear),
    "vessel": _named(add_vessel, change_vessel, list_vessels, list_types),
    "item": _named(*outfit.ITEM),
    "appliance": _named(*outfit.APPLIANCE),
    "routine": _named(*routine.ROUTINE),
    "orders": _named(*purchases.ORDERS),
    "pack": _named(add_pack, list_packs),
}
