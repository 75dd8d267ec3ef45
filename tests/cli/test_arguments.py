"""Words reach the logbook as typed, and on Windows the names of files are expanded as a shell would."""

import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from ropeinspect.cli.file_arguments import expanded, with_files_expanded
from ropeinspect.cli.main import cli
from ropeinspect.logbook.book import Logbook

ROOT = Path(__file__).parents[2]
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.chdir(tmp_path)
    for name in ("b.xlsx", "a.xlsx", "~$a.xlsx", "log1.csv", "log[1].csv", "~old.csv", "5%TEMP%.csv"):
        Path(name).touch()


def invoke(*arguments, command=cli):
    return CliRunner().invoke(command, arguments, catch_exceptions=False)


def test_a_note_is_stored_as_it_was_typed():
    invoke("--log", "ship.db", "rope", "add", "W-1", "16 mm 6x36 WS IWRC 1960")
    notes = ["~6 m from the thimble", "*", "%PATH% or $PATH, it's 5%%"]
    for note in notes:
        command = [sys.executable, "-m", "ropeinspect", "--log", "ship.db", "record", "note", "W-1"]
        subprocess.run([*command, "--notes", note], capture_output=True, check=True)
    with Logbook.open("ship.db") as book:
        assert [each.content.notes for each in book.entries() if each.kind == "note"] == notes


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("*.xlsx", ["a.xlsx", "b.xlsx"]),
        ("log?.csv", ["log1.csv"]),
        ("log[1].*", ["log[1].csv"]),
        ("log[2].csv", ["log[2].csv"]),
        ("~old.csv", ["~old.csv"]),
        ("~new.csv", ["~new.csv"]),
        ("5%TEMP%.csv", ["5%TEMP%.csv"]),
        ("%SHIP%/%NOT_SET%.pdf", ["Petrel/%NOT_SET%.pdf"]),
    ],
)
def test_the_files_that_a_name_means(typed, meant, monkeypatch):
    monkeypatch.setenv("SHIP", "Petrel")
    assert expanded(typed) == [Path(each) for each in meant]


def test_only_files_are_expanded_however_deep_the_command():
    given = []

    @click.command()
    @click.argument("files", nargs=-1, type=click.Path(path_type=Path))
    @click.option("--to", type=click.Path(path_type=Path))
    @click.option("--notes")
    def add(files, to, notes):
        given.extend((files, to, notes))

    program = with_files_expanded(click.Group(commands=[click.Group("pack", [add])]))
    invoke("pack", "add", "*.xlsx", "log1.csv", "--to", "~/x.pdf", "--notes", "*.xlsx", command=program)
    assert given == [(Path("a.xlsx"), Path("b.xlsx"), Path("log1.csv")), Path.home() / "x.pdf", "*.xlsx"]
    assert "no file matches *.ods" in invoke("pack", "add", "*.ods", command=program).output
    assert "matches 2 files" in invoke("pack", "add", "--to", "*.xlsx", command=program).output


def test_a_mistyped_subcommand_still_gets_its_suggestion():
    rope = with_files_expanded(cli.commands["rope"])
    assert "Did you mean 'add'" in invoke("addd", command=rope).output


@on_windows
def test_import_takes_a_wildcard_and_the_logbook_a_variable(tmp_path, monkeypatch):
    monkeypatch.setenv("SHIP", str(tmp_path))
    for name in ("new-rope.toml", "handbook-example.toml"):
        shutil.copy(ROOT / "tests" / "cases" / name, name)
    assert invoke("--log", r"%SHIP%\ship.db", "import", "*.toml").exit_code == 0
    with Logbook.open(tmp_path / "ship.db") as book:
        assert len(book.board()) == 2


@on_windows
@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("{drive}rel.db", "rel.db"),
        ("{folder}\\судно #1 100%.db", "судно #1 100%.db"),
        ("\\\\?\\{folder}\\long.db", "long.db"),
        ("~last.db", "~last.db"),
    ],
)
def test_each_way_to_name_a_logbook(tmp_path, typed, name):
    log = typed.format(drive=tmp_path.drive, folder=tmp_path)
    assert invoke("--log", log, "vessel", "add", "Petrel").exit_code == 0
    assert invoke("--log", log, "backup", f"{tmp_path.drive}copy.db").exit_code == 0
    assert Logbook.exists(tmp_path / name)
    assert Logbook.exists(tmp_path / "copy.db")


@on_windows
@pytest.mark.parametrize("name", ["aux.db", "NUL", "ship:1.db"])
def test_a_device_or_a_hidden_stream_is_never_taken_for_a_file(name):
    for done in (invoke("--log", name, "vessel", "add", "Petrel"), invoke("merge", name)):
        assert (done.exit_code, "Use another name" in done.output) == (2, True)
