"""Attaches a photo or another file to a rope, or to one of its entries."""

from typing import get_args

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import AttachmentKind, Memo
from ropeinspect.logbook.records import BoardRow, Entry
from ropeinspect.tui.dialogs.file_picker import existing_file, file_question
from ropeinspect.tui.forms.derived import RECORDED_BY, questions_of
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.questions.question import Choice, Question
from ropeinspect.tui.session import ClockError, Session
from ropeinspect.tui.store import Preferences


def attach_form(session: Session, row: BoardRow, entry: Entry | None = None) -> QuickForm:
    def attach(form: QuickForm, data: Data) -> None:
        path = existing_file(data["file"])
        try:
            receipt = session.book.attach(
                row.id,
                path,
                shows=data.get("shows"),
                day=data["date"],
                notes=data.get("notes", ""),
                entry=entry.id if entry else "",
                by=data.get("by", ""),
            )
        except InputError as error:
            if isinstance(error, ClockError) or error.problems[0].place in data:
                raise
            raise InputError(error.problems[0].message, "file") from None
        form.shell.preferences.set("folder", str(path.parent))
        form.shell.say(f"Attached {path.name}." if any(receipt.ids) else f"{path.name} was attached already.")
        form.finish()

    kinds = tuple(Choice(kind, kind) for kind in get_args(AttachmentKind))
    asked = questions_of(Memo)
    questions = [
        file_question("File"),
        Question("shows", "It is a", "choice", "Left blank, a picture is taken as a photo.", choices=kinds),
        asked["date"],
        asked["notes"]._replace(
            label="Caption", help="What it shows, and where on the rope.", required=False
        ),
        RECORDED_BY,
    ]
    data = {"date": entry.date if entry and entry.date else session.today, "by": Preferences().get("name")}
    about = "A copy of the file is kept inside the logbook. Photos are printed in the recommendation."
    return QuickForm(session, f"Attach a file to {row.tag}", about, questions, data, "Attach", attach)
