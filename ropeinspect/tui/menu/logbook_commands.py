"""The menu's commands that concern the whole logbook."""

from collections.abc import Callable
from functools import partial

from ropeinspect.assessment.rules.packs import parse_pack
from ropeinspect.files import read_text
from ropeinspect.logbook.entries.models import OwnPack
from ropeinspect.logbook.records import Verification
from ropeinspect.logbook.store.seal import read_seal
from ropeinspect.tui.blocks import bullets, hanging, pairs, para, spaced
from ropeinspect.tui.commands import care, importing, logbooks, merging, transfer
from ropeinspect.tui.commands.attaching import attach_many
from ropeinspect.tui.commands.vessels import for_a_vessel
from ropeinspect.tui.dialogs.file_picker import existing_file, file_question
from ropeinspect.tui.dialogs.reader import Reader
from ropeinspect.tui.forms.derived import known_packs
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.record.decisions import choose_vessel_type
from ropeinspect.tui.record.vessel_form import VesselForm
from ropeinspect.tui.screens.entries import EntriesScreen
from ropeinspect.tui.screens.fleet import FleetScreen
from ropeinspect.tui.screens.positions import PositionsScreen, add_position
from ropeinspect.tui.shell import Command, Shell
from ropeinspect.tui.text import ERROR, GOOD, MUTED, WARNING, joined, line, text


def logbook_commands(shell: Shell, vessel: str | None) -> list[Command]:
    commands: list[tuple[str, str, Callable[[Shell], object]]] = [
        ("Queries", "What the program needs a person to answer.", lambda shell: shell.open_queries()),
        (
            "The fleet",
            "A line for each ship, worst first.",
            lambda shell: shell.ask(FleetScreen(shell.session.book.fleet())),
        ),
        (
            "Positions",
            "Each davit, winch and stay, with its rig, its packs and the rope that suits it.",
            lambda shell: shell.ask(PositionsScreen()),
        ),
        ("Add a position", "A davit, winch or stay: its load, sheaves, drum and rule packs.", add_position),
        (
            "Kind of vessel",
            "Say what the vessel is, and its ropes get the right rule packs.",
            choose_vessel_type,
        ),
        ("Import", "Your own spreadsheets, wire logs and case files, with a preview.", importing.import_file),
        (
            "Import winch logs",
            "Casts and lifts from a winch's or a crane's logger.",
            importing.import_winch_logs,
        ),
        (
            "Attach many files",
            "A folder of certificates and photos, matched to the gear by their names.",
            lambda shell: attach_many(shell, vessel),
        ),
        ("Export", "To a workbook, csv, json, or a bundle for the office.", transfer.export),
        ("Back up", "Write a complete copy of the logbook.", transfer.back_up),
        (
            "Back up to a stick",
            "Choose a second folder for the automatic backups.",
            care.choose_second_folder,
        ),
        ("Merge", "Take in a folder of bundles, a backup or another ship's logbook.", merging.merge),
        ("Send news to the office", "A bundle of what has been recorded lately.", transfer.send),
        (
            "Send everything to the office",
            "For when the office says that a bundle is missing.",
            partial(transfer.send, everything=True),
        ),
        ("Blank spreadsheet", "A template to fill in and import.", transfer.template),
        ("Verify", "Check that no entry has been altered, removed or damaged.", _verify),
        ("Repair", "Mend a damaged logbook from its backups, and say what is lost.", care.repair),
        ("Check a seal", "Show that nothing has been lost since a paper was printed.", _check_seal),
        (
            "Add a vessel",
            "For a logbook that covers several.",
            lambda shell: shell.ask(VesselForm(shell.session)),
        ),
        (
            "Vessel's particulars",
            "For the cover of the register of lifting appliances; and the ship design MBL.",
            lambda shell: for_a_vessel(
                shell, vessel, lambda name: shell.ask(VesselForm(shell.session, name))
            ),
        ),
        (
            "Vessel and position entries",
            "See or correct how vessels, positions, appliances and packs were set up, and more.",
            lambda shell: shell.ask(EntriesScreen()),
        ),
        ("Rule packs", "The regulations and standards that a rope can be judged by.", _packs),
        ("Add a rule pack", "Take in the owner's or a maker's own rules, from a TOML file.", _add_pack),
    ]
    return [Command(label, words, "logbook", partial(run, shell)) for label, words, run in commands]


def program_commands(shell: Shell) -> list[Command]:
    words = "Units, paper, your name, and where documents go."
    return [
        Command("Settings", words, "program", partial(logbooks.open_settings, shell)),
        *logbooks.other_logbooks(shell),
    ]


def _check_seal(shell: Shell) -> None:
    def check(form: QuickForm, data: Data) -> None:
        seal = read_seal(data["seal"])
        form.finish()
        _verify(shell, seal)

    question = Question("seal", "Seal", help="It is at the foot of each page.", required=True)
    about = "The logbook must still hold everything that it held when the paper was printed."
    shell.ask(QuickForm(shell.session, "Check a seal", about, [question], {}, "Check it", check))


def _verify(shell: Shell, seal: str | None = None) -> None:
    sound = "The logbook is sound" + (", and holds everything that it held at that seal." if seal else ".")

    def report(found: Verification) -> None:
        verdict = para("Faults were found.", f"bold {ERROR}") if found.faults else para(sound, f"bold {GOOD}")
        figures = pairs(
            [
                ("Entries", f"{found.entries:,}"),
                ("Attachments", f"{found.attachments:,}"),
                ("Seal", found.seal),
            ]
        )
        cure = para("Repair, in the menu, mends a damaged logbook." if found.faults and not seal else "")
        shell.tell(
            "Verified", verdict, cure, figures, bullets(found.faults[:200], ERROR), bullets(found.notes)
        )

    shell.work("Verifying", lambda _: shell.session.book.verify(seal=seal), report)


def _packs(shell: Shell) -> None:
    blocks = [
        hanging(
            "",
            joined(line(pack.id, "bold $primary"), line(pack.title, "bold"), line(pack.edition), by="  "),
            text(pack.file.summary),
            text(pack.caveat, WARNING),
        )
        for pack in known_packs(shell.session.book)
    ]
    how = para(
        "The kind of vessel brings packs, and a position's form can name more. The strictest wins.", MUTED
    )
    shell.ask(Reader("Rule packs", "", spaced([how, *blocks])))


def _add_pack(shell: Shell) -> None:
    def add(form: QuickForm, data: Data) -> None:
        path = existing_file(data["file"])
        pack = parse_pack(read_text(path), str(path))
        shell.session.book.add(OwnPack(text=pack.text), by=shell.preferences.get("name"))
        shell.say(f"The pack {pack.id} is in the logbook. Name it in a position's form.")
        form.finish()

    question = file_question("Pack file")
    about = "The logbook keeps its own copy. A new text with the same id takes the place of the old."
    shell.ask(QuickForm(shell.session, "Add a rule pack", about, [question], {}, "Add it", add))
