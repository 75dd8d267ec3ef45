"""Looking after the logbook's file: the second folder for its backups, and repair."""

from pathlib import Path

from ropeinspect.errors import InputError
from ropeinspect.exchange.repairing import Account, repair_logbook
from ropeinspect.tui.blocks import Block, bullets, gap, para, section
from ropeinspect.tui.commands.importing import FILE
from ropeinspect.tui.dialogs.file_picker import as_path, existing_file
from ropeinspect.tui.dialogs.reader import Reader
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.questions.question import YES_NO, Question
from ropeinspect.tui.shell import Progress, Shell
from ropeinspect.tui.text import GOOD, WARNING

_UP_TO_DATE = Question(
    "up_to_date",
    "Is it up to date?",
    "choice",
    "Say yes only if nothing was entered after the latest copy. Otherwise every rope is to be inspected.",
    choices=YES_NO,
)


def choose_second_folder(shell: Shell) -> None:
    if (backups := shell.session.backups) is None:
        raise InputError("Only a logbook of your own that is in a file backs itself up.")

    def choose(form: QuickForm, data: Data) -> None:
        folder = as_path(data["folder"]) if "folder" in data else None
        try:
            backups.choose_second_folder(folder)
        except InputError as error:
            raise InputError(str(error), "folder") from None

        def done(_: object) -> None:
            form.finish()
            shell.say(backups.about_the_second_folder())

        shell.work("Backing up", lambda _: shell.session.keep_backups(), done)

    about = (
        f"Checked copies are kept in {backups.folder}. They are lost with this computer, so choose a USB "
        "stick too. It gets a copy whenever it is plugged in while the program is open."
    )
    question = Question("folder", "Second folder", "path", "Leave it blank for none.", hint="Space to browse")
    data = {"folder": backups.second_folder and str(backups.second_folder)}
    shell.ask(QuickForm(shell.session, "Back up to a stick", about, [question], data, "Save", choose))


def why_repair() -> list[Block]:
    return [
        para("Part of its file is not as it was written, so no verdict can be trusted until it is repaired."),
        gap,
        para(
            "A repair keeps the damaged file, takes what is lost from the backups, and says what came of it."
        ),
    ]


def repair(shell: Shell) -> None:
    damaged = shell.session
    if damaged.backups is None:
        raise InputError("Only a logbook of your own that is in a file can be repaired.")
    damaged.set_aside()

    def run(form: QuickForm, data: Data) -> None:
        copies: list[Path] = [existing_file(data["file"], "file")] if "file" in data else []
        copies += [as_path(data["folder"])] if "folder" in data else []

        def job(progress: Progress) -> Account:
            by, is_up_to_date = shell.preferences.get("name"), data.get("up_to_date") == "yes"
            with damaged.backing_up:
                return repair_logbook(
                    damaged.target,
                    copies,
                    today=damaged.asked_today,
                    by=by,
                    is_up_to_date=is_up_to_date,
                    progress=progress,
                )

        shell.work("Repairing the logbook", job, done)

    def done(account: Account) -> None:
        damaged.set_aside()
        shell.open_session(damaged)
        blocks = [section(heading, bullets(lines)) for heading, lines in account.sections]
        headline = para(account.headline, f"bold {WARNING if account.has_losses else GOOD}")
        shell.ask(Reader("Repair", "", [headline, gap, *blocks]))

    about = (
        "Every sound entry is taken from the file and from its own backups, and the damaged file is kept. "
        "If you have another copy or a bundle, name it too. Otherwise leave these blank."
    )
    questions = [
        FILE._replace(label="Another copy", help="A backup, a bundle or an export.", required=False),
        Question(
            "folder", "Or a folder", "path", "Every copy and bundle in it is read.", hint="Space to browse"
        ),
    ]
    if is_gone := not damaged.size:
        about = (
            "Name the stick's folder, or a bundle from the office. Backups on this computer are found anyway."
        )
        questions.append(_UP_TO_DATE)
    verb = "Restore" if is_gone else "Repair"
    shell.ask(QuickForm(damaged, f"{verb} the logbook", about, questions, {}, verb, run))
