"""Moving records in and out: import and merge with a preview, export, templates and backups."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from ropeinspect.errors import InputError
from ropeinspect.exchange.exporting import export as export_to
from ropeinspect.exchange.importing import import_files
from ropeinspect.exchange.merging import merge_file
from ropeinspect.exchange.options import ImportOptions
from ropeinspect.exchange.template import write_template
from ropeinspect.logbook.records import Merged
from ropeinspect.tui.blocks import Block, bullets, para, section
from ropeinspect.tui.commands.outputs import fresh_path, offer_to_open
from ropeinspect.tui.dialogs.file_picker import as_path, existing_file, file_question, kind_of
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.questions.question import Choice, Question
from ropeinspect.tui.shell import Progress, Shell
from ropeinspect.tui.text import MUTED, WARNING, counted, sentence_case
from ropeinspect.units import say

_FILE = file_question("File")
_OUTPUT = Question(
    "output", "Write to", "path", "Press Space to choose another folder, such as a USB stick.", required=True
)
_MOST_LINES = 100
_LAYOUTS = (
    Choice("inspections", "inspections", "One row for each station of each inspection."),
    Choice("register", "register", "One row for each rope."),
)
_SHEET_OPTIONS = (
    Question(
        "dates",
        "Date order",
        "choice",
        "Only needed where the sheet's dates could be read two ways.",
        choices=(
            Choice("dmy", "dmy", "Day, month, year."),
            Choice("mdy", "mdy", "Month, day, year."),
            Choice("ymd", "ymd", "Year, month, day."),
        ),
        heading="Only if the preview asks for them",
    ),
    Question(
        "decimal",
        "Decimal mark",
        "choice",
        "Whether 1,250 is one and a quarter (comma) or over a thousand (point).",
        choices=(Choice("point", "point"), Choice("comma", "comma")),
    ),
    Question("rope", "Rope", help="The tag, for a winch log or another file that names none."),
    Question("sheet", "Sheet", help="Which sheet of the workbook to read."),
    Question(
        "columns",
        "Columns",
        help="What a heading means, as Dia=diameter (mm); or Remarks= to leave one out. "
        "Put ; between several.",
    ),
    Question("encoding", "Encoding", help="Such as cp1252, if accented letters come out wrong."),
)
_LOG_OPTIONS = (
    Question("winch", "Winch", help="Which one, if the log has several.", heading="Only if the preview asks"),
    Question("tension_unit", "Tension unit", help="Such as kN, t or lbf."),
    Question("payout_unit", "Payout unit", help="Such as m or ft."),
    Question(
        "starts", "First reading", help="Its date and time, like 2026-12-01 14:05, if the log's are wrong."
    ),
)
_IMPORT_OPTIONS = (*_SHEET_OPTIONS, *(each._replace(heading="") for each in _LOG_OPTIONS))
_KEYS = {f"--{q.key.replace('_', '-')}": q.key for q in _IMPORT_OPTIONS} | {"--column": "columns"}
_FLAGS = {flag: q.label for flag, key in _KEYS.items() for q in _IMPORT_OPTIONS if q.key == key}


def _in_form_words(words: str) -> str:
    """The importer names its options as the command line does."""
    return re.sub(
        r"--[a-z]+(?:-unit)?", lambda flag: f"[{_FLAGS[flag[0]]}]" if flag[0] in _FLAGS else flag[0], words
    )


def _listed(shell: Shell, path: Path, lines: Sequence[object], style: str = "") -> Block:
    """There is one file, so no line need begin with its name."""
    units = shell.session.units
    words = (_in_form_words(str(each).removeprefix(f"{path}: ")) for each in lines[:_MOST_LINES])
    shown = [sentence_case(say(each, units)) for each in words]
    rest = len(lines) - len(shown)
    return bullets(shown + [f"And {rest:,} more."] * bool(rest), style)


def _preview_then_do(
    form: QuickForm, verb: str, path: Path, job: Callable[[bool, Progress], tuple[int, list[Block]]]
) -> None:
    """`job` takes whether it is a dry run, and gives the number of entries added and its report."""
    shell = form.shell

    def refused(error: InputError) -> None:
        said = " ".join(map(str, error.problems))
        if wanted := [key for flag, key in _KEYS.items() if flag in said]:
            form.show_more(wanted[0])
        shell.tell("Nothing was changed", _listed(shell, path, error.problems))

    def done(result: tuple[int, list[Block]]) -> None:
        form.finish()
        shell.tell(f"{verb} finished", *result[1])

    def answered(key: str) -> None:
        if key == "b":
            form.show_more()
        else:
            shell.work(f"{verb}: {path.name}", lambda progress: job(False, progress), done, refused)

    def previewed(result: tuple[int, list[Block]]) -> None:
        added, blocks = result
        shell.preferences.set("folder", str(path.parent))
        answers = [Answer(verb[0].lower(), f"{verb} it")] * bool(added) + [Answer("b", "Back")]
        shell.ask(Notice("Preview: nothing is changed yet", blocks, answers), answered)

    shell.work(f"Reading {path.name}", lambda progress: job(True, progress), previewed, refused)


def _importer(shell: Shell) -> Callable[[QuickForm, Data], None]:
    def preview(form: QuickForm, data: Data) -> None:
        named, session = [data.pop(key) for key in ("file", "folder") if key in data], shell.session
        if len(named) != 1:
            raise InputError("Give either a file or a folder.", "file")
        path = as_path(named[0]) if kind_of(as_path(named[0])) == "folder" else existing_file(named[0])
        columns = tuple(part.strip(' "') for part in data.pop("columns", "").split(";") if part.strip())
        options = ImportOptions(**data, columns=columns, units=session.units)

        def job(dry_run: bool, progress: Progress) -> tuple[int, list[Block]]:
            result = import_files(session.book, [path], options, dry_run=dry_run, progress=progress)
            return result.added, [
                section(
                    "What it holds" if dry_run else "What was added", _listed(shell, path, result.summary)
                ),
                section("Look at these", _listed(shell, path, result.warnings, WARNING)),
                section("How it was read", _listed(shell, path, result.notes, MUTED)),
            ]

        _preview_then_do(form, "Import", path, job)

    return preview


def import_file(shell: Shell) -> None:
    about = (
        "A spreadsheet of inspections or ropes (csv, xlsx, xls, ods), a UNOLS Wire Log, a case file, "
        "or a winch's log or a folder of them. You see a preview first."
    )
    questions = [_FILE, *(each._replace(extra=True) for each in _IMPORT_OPTIONS)]
    shell.ask(QuickForm(shell.session, "Import", about, questions, {}, "Preview", _importer(shell)))


def import_winch_logs(shell: Shell, rope: str | None = None) -> None:
    """`rope` is the ref of the one in hand, if any."""
    about = (
        "An LCI-90i log, the UNOLS winch string, or CSV of time, tension and payout; plain or gzipped. "
        "Each cast or lift becomes an entry of use. You see a preview first."
    )
    extras = [*_LOG_OPTIONS, *(q for q in _IMPORT_OPTIONS if q.key in ("dates", "decimal", "columns"))]
    questions = [
        _rope_question(shell, "The rope on that winch.")._replace(required=True),
        _FILE._replace(required=False),
        Question("folder", "Or a folder", "path", "Every log in it is read.", hint="Space to browse"),
        *(each._replace(extra=True, heading=each.heading * (each.key == "winch")) for each in extras),
    ]
    data = {"rope": rope} if rope else {}
    shell.ask(
        QuickForm(shell.session, "Import winch logs", about, questions, data, "Preview", _importer(shell))
    )


def _rope_question(shell: Shell, words: str) -> Question:
    ropes = sorted(shell.session.book.roll(), key=lambda row: row.ref)
    choices = tuple(Choice(row.ref, row.ref, row.position or row.designation) for row in ropes)
    return Question("rope", "Rope", "choice", words, choices=choices)


def merge(shell: Shell) -> None:
    def report(path: Path, merged: Merged) -> list[Block]:
        return [
            para(
                f"{counted(merged.added, 'new entry', 'new entries')} about "
                f"{counted(len(merged.ropes), 'rope')}; {merged.known:,} here already."
            ),
            _listed(shell, path, (*merged.gaps, *merged.conflicts), WARNING),
            _listed(shell, path, merged.notes),
        ]

    def preview(form: QuickForm, data: Data) -> None:
        path = existing_file(data["file"])

        def job(dry_run: bool, progress: Progress) -> tuple[int, list[Block]]:
            merged = merge_file(shell.session.book, path, dry_run=dry_run, progress=progress)
            return merged.added, report(path, merged)

        _preview_then_do(form, "Merge", path, job)

    about = "A bundle, a JSON export or another logbook. Its entries join these; none is changed or doubled."
    shell.ask(QuickForm(shell.session, "Merge", about, [_FILE], {}, "Preview", preview))


def _write_file(form: QuickForm, path: Path, job: Callable[[Progress], str]) -> None:
    shell = form.shell

    def done(said: str) -> None:
        form.finish()
        offer_to_open(shell, path, said=said)

    if kind_of(path):
        raise InputError("Something has that name already. Give another, so that nothing is lost.", "output")
    shell.work(f"Writing {path.name}", job, done)


def export(shell: Shell) -> None:
    def write(form: QuickForm, data: Data) -> None:
        ending, _, layout = data["format"].partition(" ")
        path, session = as_path(data["output"]), shell.session
        if path.suffix.lower() != ending:
            path = path.parent / (path.name + ending)
        since, rope = data.get("since"), data.get("rope") if layout == "wire-log" else None
        if layout == "wire-log" and not rope:
            form.show_more("rope")
            raise InputError("A wire log is of one rope. Say which.", "rope")
        _write_file(
            form,
            path,
            lambda progress: export_to(
                session.book,
                path,
                since=since,
                layout=layout or None,
                rope=rope,
                units=session.units,
                progress=progress,
            ),
        )

    formats = (
        Choice(
            ".xlsx", "workbook", "Ropes, inspections and other entries, for a spreadsheet program (xlsx)."
        ),
        Choice(".bundle", "bundle", "Small enough for ship's email. The office merges it into its logbook."),
        Choice(".csv inspections", "inspections csv", _LAYOUTS[0].help),
        Choice(".csv register", "register csv", _LAYOUTS[1].help),
        Choice(".xlsx wire-log", "UNOLS wire log", "One rope's casts, cut-backs and other events (xlsx)."),
        Choice(".json", "json", "The whole logbook, for other programs."),
    )
    questions = [
        Question(
            "format", "As", "choice", "Press Space to see what each is for.", choices=formats, required=True
        ),
        Question(
            "since",
            "Since",
            "date",
            "For a bundle: only what was recorded from this day on. Blank: everything.",
        ),
        _OUTPUT._replace(help=f"The ending is added for you. {_OUTPUT.help}"),
        _rope_question(shell, "For a wire log.")._replace(extra=True, heading="For a UNOLS wire log"),
    ]
    data = {"format": ".xlsx", "output": str(fresh_path(shell, f"logbook {shell.session.today}", ""))}
    shell.ask(
        QuickForm(
            shell.session, "Export", "The logbook itself is not changed.", questions, data, "Export", write
        )
    )


def template(shell: Shell) -> None:
    def write(form: QuickForm, data: Data) -> None:
        path = as_path(data["output"])

        def job(_: Progress) -> str:
            write_template(path, data["layout"], shell.session.units)
            return "Fill it in, then choose Import in the menu."

        _write_file(form, path, job)

    layouts = (
        *_LAYOUTS,
        Choice("wire-log", "wire log", "A UNOLS Wire Log: casts, cut-backs and lubrication."),
    )
    questions = [Question("layout", "For", "choice", choices=layouts, required=True), _OUTPUT]
    data = {"layout": "inspections", "output": str(fresh_path(shell, "template", ".xlsx"))}
    about = "A blank sheet with the headings that Import understands. End its name with .xlsx or .csv."
    shell.ask(QuickForm(shell.session, "Blank spreadsheet", about, questions, data, "Write it", write))


def back_up(shell: Shell) -> None:
    def write(form: QuickForm, data: Data) -> None:
        path = as_path(data["output"])

        def job(_: Progress) -> str:
            shell.session.book.backup(path)
            return "The backup is a whole logbook: open it, or merge it into a new one."

        _write_file(form, path, job)

    data = {"output": str(fresh_path(shell, f"backup {shell.session.today}", ".db"))}
    about = "A complete copy, with its photos. Keep it somewhere other than this computer."
    shell.ask(QuickForm(shell.session, "Back up the logbook", about, [_OUTPUT], data, "Back up", write))
