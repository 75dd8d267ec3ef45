"""What can be done with one entry."""

from ropeinspect.errors import InputError
from ropeinspect.files import written_whole
from ropeinspect.logbook.entries.models import (
    Answer,
    Attachment,
    NotCorrected,
    OwnPack,
)
from ropeinspect.logbook.records import Entry, RopeRecord
from ropeinspect.tui.commands.outputs import fresh_path, offer_to_open
from ropeinspect.tui.forms.derived import RECORDED_BY, WHY_CORRECTED
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.record.open_form import Saved, correct
from ropeinspect.tui.shell import Shell


def check_stands(entry: Entry) -> None:
    if not entry.stands:
        raise InputError("This entry no longer stands. Choose the one that took its place.")


def correct_entry(shell: Shell, entry: Entry, record: RopeRecord | None, then: Saved) -> None:
    """Correcting a withdrawal brings back what it withdrew."""
    if entry.content is None and not entry.superseded_by:
        withdrawn = shell.session.book.entry(entry.corrects[0])
        entry = entry._replace(kind=withdrawn.kind, title=withdrawn.title, content=withdrawn.content)
    check_stands(entry)
    if isinstance(entry.content, OwnPack | Answer | NotCorrected):
        raise InputError(
            "The program made this entry, so there is nothing in it to correct. It can be withdrawn: open it "
            "with Enter, and press w."
        )
    correct(shell, entry, record, then)


def withdraw_entry(shell: Shell, entry: Entry, then: Saved) -> None:
    def withdraw(form: QuickForm, data: Data) -> None:
        shell.session.book.withdraw(entry.id, by=data["by"], reason=data["why"])
        shell.preferences.set("name", data["by"])
        shell.say("Withdrawn.")
        form.finish()

    check_stands(entry)
    questions = [WHY_CORRECTED._replace(label="Reason for withdrawing"), RECORDED_BY._replace(required=True)]
    about = "For an entry that should never have been made. It stays in the history, struck through."
    title = f"Withdraw: {entry.title.lower()}, {entry.date or entry.short_id}"
    shell.ask(
        QuickForm(
            shell.session,
            title,
            about,
            questions,
            {"by": shell.preferences.get("name")},
            "Withdraw",
            withdraw,
        ),
        then,
    )


def reassess_entry(shell: Shell, entry: Entry, then: Saved) -> None:
    def reassess(form: QuickForm, data: Data) -> None:
        shell.session.book.reassess(entry.id, by=data.get("by", ""))
        shell.say("The reassessment is in the history.")
        form.finish()

    about = (
        "Judges these readings again under today's rules, as a new entry. The first assessment "
        "stays as it was."
    )
    title = f"Reassess the inspection of {entry.date}"
    shell.ask(
        QuickForm(
            shell.session,
            title,
            about,
            [RECORDED_BY],
            {"by": shell.preferences.get("name")},
            "Reassess",
            reassess,
        ),
        then,
    )


def save_attachment(shell: Shell, entry: Entry) -> None:
    assert isinstance(entry.content, Attachment)
    stem, dot, ending = entry.content.name.rpartition(".")
    path = fresh_path(shell, stem or ending, dot + ending if stem else "")
    with written_whole(path) as scratch:
        scratch.write_bytes(shell.session.book.attachment(entry.id))
    offer_to_open(shell, path)
