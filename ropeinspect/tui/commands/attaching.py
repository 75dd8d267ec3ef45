"""Attaching a folder of photos and certificates, each to the gear that its name tells, with a preview."""

from collections import defaultdict
from pathlib import Path

from ropeinspect.errors import InputError
from ropeinspect.operations.attaching import Matches, matched
from ropeinspect.tui.blocks import Block, hanging, section, table
from ropeinspect.tui.dialogs.file_picker import as_path, kind_of
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.forms.derived import RECORDED_BY
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import MUTED, WARNING, counted, line, text

_ABOUT = (
    "Each file goes to the gear whose tag, certificate number or appliance is in its name, such as "
    "MW-03 cert.pdf or SH1-10.jpg. You see a preview first."
)


def _preview(found: Matches) -> list[Block]:
    gear: dict[tuple[Path, str], list[str]] = defaultdict(list)
    for each in found.files:
        gear[each.path, each.shows or ""].append(each.rope or each.appliance or "")
    rows = [
        (line(path.name), line(", ".join(names), "bold"), text(shows, MUTED))
        for (path, shows), names in gear.items()
    ]
    left = [hanging(text("• ", MUTED), line(f"{path.name}: {why}", WARNING)) for path, why in found.unmatched]
    return [
        section(f"{counted(len(left), 'file')} left out", *left),
        section(f"{counted(len(rows), 'file')} to attach", table((), rows)),
    ]


def attach_many(shell: Shell, vessel: str | None) -> None:
    book = shell.session.book

    def preview(form: QuickForm, data: Data) -> None:
        if kind_of(path := as_path(data["folder"])) is None:
            raise InputError("There is no such folder. Check its name.", "folder")

        def attach(found: Matches) -> None:
            def done(_: object) -> None:
                form.finish()
                shell.say(f"{counted(len({each.path for each in found.files}), 'file')} attached.")

            shell.work("Attaching", lambda _: book.attach_each(found.files, by=data.get("by", "")), done)

        def previewed(found: Matches) -> None:
            if not (found.files or found.unmatched):
                form.refused(InputError("This folder has no files. Choose another.", "folder"))
                return
            shell.preferences.set("folder", str(path))
            answers = [Answer("a", "Attach them")] * bool(found.files) + [Answer("b", "Back")]
            notice = Notice("Preview: nothing is attached yet", _preview(found), answers)
            shell.ask(notice, lambda key: attach(found) if key == "a" else None)

        shell.work(f"Reading {path.name}", lambda _: matched(book, [path], vessel), previewed)

    words = (
        "Type its path, drag it onto this window, or press Space to browse. Folders within it are read too."
    )
    questions = [
        Question("folder", "Folder", "path", words, required=True, hint="Space to browse"),
        RECORDED_BY,
    ]
    data = {"by": shell.preferences.get("name")}
    shell.ask(
        QuickForm(
            shell.session, "Attach photos and certificates", _ABOUT, questions, data, "Preview", preview
        )
    )
