"""Which form records, or corrects, each kind of entry."""

from collections.abc import Callable
from functools import partial

from textual.screen import Screen

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.kinds import KINDS, InTheDay
from ropeinspect.logbook.entries.models import Position, RigInspection
from ropeinspect.logbook.records import BoardRow, Entry, RopeRecord
from ropeinspect.model.routine import LIFTING_ACCESSORIES
from ropeinspect.tui.blocks import gap, para
from ropeinspect.tui.commands.importing import import_winch_logs
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.inspection.form import InspectionForm
from ropeinspect.tui.inspection.item_form import ItemInspectionForm
from ropeinspect.tui.record.attach import attach_form
from ropeinspect.tui.record.decisions import accept_breach, one_rope_or_two
from ropeinspect.tui.record.entry_form import EntryForm
from ropeinspect.tui.record.gear_form import MoreLikeForm
from ropeinspect.tui.record.item_form import ItemForm, ReplaceItemForm
from ropeinspect.tui.record.replace_rope import ReplaceForm
from ropeinspect.tui.record.rig_form import PositionForm, ServiceForm
from ropeinspect.tui.record.rig_inspection import RigInspectionForm, ask_for_rig_inspection
from ropeinspect.tui.session import Session
from ropeinspect.tui.shell import Command, Shell

Saved = Callable[[str], object]

_MENU_ORDER = (InTheDay.AS_RECORDED, InTheDay.FIRST, InTheDay.LAST)
"""Everyday entries come first, and then those that set a rope up or end its life."""
# The one form here also changes the rig of a rope that has a position.
_SERVICE = "State what the rope does, its load, its sheaves and drum, and the rule packs."
_ACCEPT = "Give an officer's reason for living with it. It holds for the next rope here too."
_MORE = "Others of the same kind, with their tags and positions numbered."
_FIT = "Put a new one or a spare to the work that this one did."
_OF_A_RIG = ("service", "rig")
_SAME = "Join this record to another of the same rope, or say that the two differ."
_LOGS = "Import its casts or lifts from the logger's files."
_REPLACE = "Take it out of service and fit a new one or a spare in its place."


def entry_commands(shell: Shell, row: BoardRow, saved: Saved) -> list[Command]:
    group = "this item" if row.is_item else "this rope"
    offered = [
        (name, kind.menu_label, _SERVICE if name == "service" else kind.summary)
        for order in _MENU_ORDER
        for name, kind in KINDS.items()
        if kind.menu_label and kind.order == order and _suits(name, row)
    ]
    retired = row.state == "retired"
    replace = ("Fit a replacement", _FIT) if retired else ("Retire and replace", _REPLACE)
    offered.insert(-2, ("replace", *replace))
    commands = [
        Command(label, words, group, partial(open_form, shell, name, row, saved))
        for name, label, words in offered
        if _may_record(name, row)
    ]
    accept = Command("Accept advice or a breach", _ACCEPT, group, partial(accept_breach, shell, row, saved))
    more = Command("Add more like this", _MORE, group, partial(open_form, shell, "more", row, saved))
    logs = Command("Winch logs of this rope", _LOGS, group, partial(import_winch_logs, shell, row.ref))
    commands += [] if retired else [accept, more, *[logs] * (not row.is_item)]
    same = Command("One rope or two", _SAME, group, partial(one_rope_or_two, shell, row, saved))
    return [same, *commands] if row.has_lookalikes else [*commands, same]


def _suits(kind: str, row: BoardRow) -> bool:
    """An item has no rig, and only loose gear bears the colour code."""
    if kind == "colour":
        return row.gear in LIFTING_ACCESSORIES
    return KINDS[kind].suits(row.kind if row.is_item else None) and not (row.is_item and kind in _OF_A_RIG)


def _may_record(kind: str, row: BoardRow) -> bool:
    if kind in ("quarantine", "release"):
        return row.state != "retired" and (kind == "quarantine" or row.quarantined)
    return row.state != "retired" or kind == "replace" or (kind in KINDS and KINDS[kind].after_retirement)


def open_form(shell: Shell, kind: str, row: BoardRow, saved: Saved) -> None:
    session = shell.session
    if not _may_record(kind, row):
        raise InputError(f"{row.tag} is retired. If that is a mistake, withdraw the entry in its History.")
    if kind == "install" and not session.book.positions():
        shell.say("There is no position yet: set it up first.")
        shell.ask(PositionForm(session), lambda _: open_form(shell, kind, row, saved))
        return

    def done(rope_id: str) -> None:
        if rope_id and kind == "parted":
            _offer_replacement(shell, row, saved)
        elif rope_id:
            saved(rope_id)
            if kind in ("replace", "install") and not row.is_item:
                ask_for_rig_inspection(shell, rope_id, saved)

    shell.ask(_form(session, kind, session.book.rope(row.id), None), done)


def _offer_replacement(shell: Shell, row: BoardRow, saved: Saved) -> None:
    words = f"{row.tag} is retired. Whatever was joined to it has had a shock, and is to be inspected."
    later = "To fit a replacement later, press e on its page."
    answers = (Answer("f", "Fit a replacement"), Answer("l", "Later"))
    shell.ask(
        Notice("It parted", [para(words), gap, para(later)], answers),
        lambda key: open_form(shell, "replace", row, saved) if key == "f" else saved(row.id),
    )


def correct(shell: Shell, entry: Entry, record: RopeRecord | None, then: Saved) -> None:
    session = shell.session
    if isinstance(entry.content, Position):
        shell.ask(PositionForm(session, entry.content, entry), then)
    elif isinstance(entry.content, RigInspection):
        found = session.book.position(entry.about, entry.content.vessel)
        shell.ask(RigInspectionForm(session, found.position, found.id, correcting=entry), then)
    else:
        shell.ask(
            _form(session, entry.kind, record, entry)
            if record
            else EntryForm(session, entry.kind, None, entry),
            then,
        )


def _form(session: Session, kind: str, record: RopeRecord, correcting: Entry | None) -> Screen[str]:
    if kind in ("thorough", "quick"):
        return (ItemInspectionForm if record.row.is_item else InspectionForm)(
            session, record, kind, correcting
        )
    if record.case.rope.item and kind in ("more", "replace"):
        item = record.case.rope.item
        return (
            ItemForm(session, item, record.row.vessel, record)
            if kind == "more"
            else ReplaceItemForm(session, record)
        )
    if kind == "rig":
        if record.position is None or record.position_id is None:
            raise InputError(f"Sheaves belong to a position. Install {record.row.tag} at one first.")
        return RigInspectionForm(session, record.position, record.position_id, record)
    if kind == "more":
        return MoreLikeForm(session, record)
    if kind == "replace":
        return ReplaceForm(session, record)
    if kind == "attachment" and not correcting:
        return attach_form(session, record.row)
    if kind == "service" and record.position and not correcting:
        return PositionForm(session, record.position)
    if kind == "service":
        return ServiceForm(session, record, correcting)
    return EntryForm(session, kind, record, correcting)
