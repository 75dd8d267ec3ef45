"""Attaches a photo or another file to a rope, to one of its entries, or to an appliance."""

from typing import get_args

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import AttachmentKind, Memo
from ropeinspect.logbook.outfit_records import ApplianceRecord
from ropeinspect.logbook.records import BoardRow, Entry, FileFor
from ropeinspect.tui.dialogs.file_picker import existing_file, file_question
from ropeinspect.tui.forms.derived import RECORDED_BY, questions_of
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.questions.question import Choice, Question
from ropeinspect.tui.session import ClockError, Session
from ropeinspect.tui.store import Preferences


def attach_form(session: Session, to: BoardRow | ApplianceRecord, entry: Entry | None = None) -> QuickForm:
    is_rope = isinstance(to, BoardRow)

    def attach(form: QuickForm, data: Data) -> None:
        path = existing_file(data["file"])
        file = FileFor(path, to.id, data.get("shows"), data.get("notes", ""), entry.id if entry else "")
        if isinstance(to, ApplianceRecord):
            file = file._replace(rope=None, appliance=to.name, vessel=to.appliance.vessel)
        try:
            receipt = session.book.attach_each([file], day=data["date"], by=data.get("by", ""))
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
    data |= {} if is_rope else {"shows": "certificate"}
    printed = (
        "Photos are printed in the recommendation." if is_rope else "Certificates go in the survey folder."
    )
    about = f"A copy of the file is kept inside the logbook. {printed}"
    name = to.tag if isinstance(to, BoardRow) else to.name
    return QuickForm(session, f"Attach a file to {name}", about, questions, data, "Attach", attach)
