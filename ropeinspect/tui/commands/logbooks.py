"""Starting a logbook, opening another, and the settings."""

from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from ropeinspect.errors import InputError
from ropeinspect.logbook.copies.backups import is_a_kept_backup
from ropeinspect.logbook.entries.models import Vessel
from ropeinspect.logbook.records import Preferences
from ropeinspect.operations.vessels import new_vessel
from ropeinspect.tui.commands.merging import merge
from ropeinspect.tui.commands.outputs import documents_folder
from ropeinspect.tui.dialogs.file_picker import as_path, existing_file, file_question
from ropeinspect.tui.forms.derived import questions_of, taken
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.questions.question import Choice, Question
from ropeinspect.tui.session import Session
from ropeinspect.tui.shell import Command, Shell

_UNITS = Question(
    "units",
    "Units",
    "choice",
    "How figures are shown, and what a bare number means. You can always type either, and change this later.",
    choices=(
        Choice("si", "metric", "Millimetres, metres, tonnes and kilonewtons."),
        Choice("us", "US", "Inches, feet and pounds."),
    ),
    required=True,
)
_NAME = Question("by", "Your name or rank", help="Offered as the inspector, and kept with each entry.")


def ways_to_start(shell: Shell) -> list[Command]:
    return [
        Command(
            "Start a logbook for my vessel",
            "Name the vessel and choose the units. Then add its ropes, or import them.",
            "",
            partial(_start, shell),
        ),
        *other_logbooks(shell),
        Command(
            "Start the office's logbook",
            "From a folder of the bundles that the ships have sent.",
            "",
            partial(merge, shell),
        ),
    ]


def other_logbooks(shell: Shell) -> list[Command]:
    sample = Command(
        "Open the sample ship",
        "A made-up ship with ropes in every state. Try anything: nothing that you do there is kept.",
        "program",
        partial(_open_sample, shell, fleet=False),
    )
    fleet = Command(
        "Open the sample fleet",
        "Five made-up ships, as their office sees them. Nothing that you do there is kept.",
        "program",
        partial(_open_sample, shell, fleet=True),
    )
    back = Command(
        "Leave the sample ship or fleet",
        "Back to your own logbook.",
        "program",
        partial(shell.open_session, shell.own_session),
    )
    other = Command(
        "Open another logbook file",
        "A backup, or a logbook from another computer.",
        "program",
        partial(_open_file, shell),
    )
    return [back, other] if shell.session.is_sample else [sample, other, fleet]


def _start(shell: Shell) -> None:
    def start(form: QuickForm, data: Data) -> None:
        session, vessel = shell.session, Vessel.read({"name": data["name"], "type": data.get("type", ())})
        session.book.record(new_vessel(session.book, vessel), by=data.get("by", ""))
        session.choose(Preferences(data["units"], session.book.preferences().paper))
        shell.preferences.set("name", data.get("by", ""))
        shell.open_session(session)

    questions = [
        Question("name", "Vessel", help="The vessel's name, as it should be printed.", required=True),
        _UNITS,
        _NAME,
        *taken(questions_of(Vessel), "type", wide=True),
    ]
    data = {"units": shell.session.asked_units, "by": shell.preferences.get("name")}
    about = "The logbook is one file on this computer. It needs no network."
    shell.ask(QuickForm(shell.session, "Start a logbook", about, questions, data, "Start", start))


def _open_sample(shell: Shell, *, fleet: bool) -> None:
    folder = TemporaryDirectory(prefix="ropeinspect-", ignore_cleanup_errors=True)
    now = shell.session
    session = Session(Path(folder.name) / "sample.db", now.asked_units, now.asked_today, scratch=folder)

    def log(_: object) -> None:
        from ropeinspect.demo.fleet import log_sample_fleet
        from ropeinspect.demo.ship import log_sample_ship

        (log_sample_fleet if fleet else log_sample_ship)(session.book, session.today)

    shell.work(
        f"Logging the sample {'fleet' if fleet else 'ship'}", log, lambda _: shell.open_session(session)
    )


def _open_file(shell: Shell) -> None:
    def chosen(form: QuickForm, data: Data) -> None:
        session = Session(as_path(data["file"]), shell.session.asked_units, shell.session.asked_today)
        if session.path and is_a_kept_backup(session.path):
            cure = "Merge or restore it; or to look at it, open a copy under another name."
            raise InputError(
                f"That is one of the automatic backups, which must not be written to. {cure}", "file"
            )
        if not session.exists:
            raise InputError("There is no logbook there. Check the name and the folder.", "file")
        shell.work("Opening the logbook", session.opened, lambda _: shell.open_session(session))

    question = file_question("Logbook file")
    about = "It stays open until you quit. To bring its entries into your own logbook, use Merge in the menu."
    shell.ask(QuickForm(shell.session, "Open a logbook", about, [question], {}, "Open", chosen))


def open_settings(shell: Shell) -> None:
    def save(form: QuickForm, data: Data) -> None:
        folder = str(as_path(data["folder"])) if "folder" in data else ""
        font = str(existing_file(data["font"], "font")) if "font" in data else ""
        shell.session.choose(Preferences(data["units"], data.get("paper")))
        for key, value in (("name", data.get("by", "")), ("documents", folder), ("font", font)):
            shell.preferences.set(key, value)
        form.finish()

    papers = (Choice("a4", "A4"), Choice("letter", "Letter"))
    questions = [
        _UNITS,
        Question(
            "paper", "Paper", "choice", "Left blank: Letter with US units, otherwise A4.", choices=papers
        ),
        _NAME,
        Question("folder", "Folder for documents", "path", "Where PDFs are written."),
        Question("font", "Extra font", "path", "A TrueType file, for characters that print as boxes."),
    ]
    session, remembered = shell.session, shell.preferences
    data = {
        "units": session.units,
        "paper": session.book.preferences().paper,
        "by": remembered.get("name"),
        "folder": str(documents_folder(shell)),
        "font": remembered.get("font"),
    }
    shell.ask(
        QuickForm(session, "Settings", f"The logbook is {session.book.name}", questions, data, "Save", save)
    )
