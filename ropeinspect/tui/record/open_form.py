"""Which form records, or corrects, each kind of entry."""

from collections.abc import Callable
from functools import partial

from textual.screen import Screen

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.forms import FORMS
from ropeinspect.logbook.entries.models import Position
from ropeinspect.logbook.records import BoardRow, Entry, RopeRecord
from ropeinspect.tui.inspection.form import InspectionForm
from ropeinspect.tui.record.attach import attach_form
from ropeinspect.tui.record.entry_form import EntryForm
from ropeinspect.tui.record.replace_rope import ReplaceForm
from ropeinspect.tui.record.rig_form import PositionForm, ServiceForm
from ropeinspect.tui.session import Session
from ropeinspect.tui.shell import Command, Shell

Saved = Callable[[str], object]

_LABELS = {
    "thorough": "Thorough inspection",
    "quick": "Quick check",
    "lubricate": "Lubrication",
    "use": "Use",
    "overload": "Overload",
    "shock": "Shock load",
    "cut-back": "Cut-back",
    "reterminate": "New end fitting",
    "end-for-end": "End for end",
    "baseline": "Baseline",
    "break-test": "Break test",
    "magnetic-test": "Magnetic test",
    "proof-test": "Proof test",
    "attachment": "Photo or certificate",
    "note": "Note",
    "service": "Load, rig and packs",
    "install": "Install at a position",
    "move": "Move to store",
    "replace": "Retire and replace",
    "retire": "Retire only",
}
_SUMMARIES = {
    "attachment": "Attach a photo, a certificate or another file to this rope.",
    "service": "State what the rope does, its load, its sheaves and drum, and the rule packs.",
    "replace": "Take this rope out of service and fit a new one or a spare in its place.",
}
_AFTER_RETIRING = ("break-test", "attachment", "note")
UNCORRECTABLE = ("reassessment", "pack")
"""The program makes these, so they can only be withdrawn."""


def entry_commands(shell: Shell, row: BoardRow, saved: Saved) -> list[Command]:
    kinds = _AFTER_RETIRING if row.state == "retired" else _LABELS
    return [
        Command(
            _LABELS[kind],
            _SUMMARIES.get(kind) or FORMS[kind].summary,
            "this rope",
            partial(open_form, shell, kind, row, saved),
        )
        for kind in kinds
    ]


def open_form(shell: Shell, kind: str, row: BoardRow, saved: Saved) -> None:
    session = shell.session
    if row.state == "retired" and kind not in _AFTER_RETIRING:
        raise InputError(f"{row.tag} is retired. If that is a mistake, withdraw the entry in its History.")
    if kind == "install" and not session.book.positions():
        shell.say("There is no position yet: set it up first.")
        shell.ask(PositionForm(session), lambda _: open_form(shell, kind, row, saved))
        return
    shell.ask(
        _form(session, kind, session.book.rope(row.id), None), lambda rope_id: rope_id and saved(rope_id)
    )


def correct(shell: Shell, entry: Entry, record: RopeRecord | None, then: Saved) -> None:

    session = shell.session
    if isinstance(entry.content, Position):
        shell.ask(PositionForm(session, entry.content, entry), then)
    else:
        shell.ask(
            _form(session, entry.kind, record, entry)
            if record
            else EntryForm(session, entry.kind, None, entry),
            then,
        )


def _form(session: Session, kind: str, record: RopeRecord, correcting: Entry | None) -> Screen[str]:
    if kind in ("thorough", "quick"):
        return InspectionForm(session, record, kind, correcting)

    if kind == "replace":
        return ReplaceForm(session, record)
    if kind == "attachment" and not correcting:
        return attach_form(session, record.row)
    if kind == "service" and record.position and not correcting:
        return PositionForm(session, record.position)
    if kind == "service":
        return ServiceForm(session, record, correcting)
    return EntryForm(session, kind, record, correcting)
