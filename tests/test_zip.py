"""The ship's zip, used as a crew would. `make test-zip` builds it and runs these under Wine."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ZIP = os.environ.get("ROPEINSPECT_TEST_ZIP")
pytestmark = pytest.mark.skipif(
    not ZIP or sys.platform != "win32", reason="needs Windows, and ROPEINSPECT_TEST_ZIP naming a built zip"
)
START = "Start ropeinspect.cmd"


@pytest.fixture(scope="module")
def unzipped(tmp_path_factory):
    folder = tmp_path_factory.mktemp("zip") / "Боцман & Mate (2)"
    with zipfile.ZipFile(ZIP) as archive:
        archive.extractall(folder)
    (top,) = folder.iterdir()
    return top


def aboard(*command):
    """With no Python on the PATH, and the settings that another program's Python might have left."""
    others = {"PATH": os.environ["SYSTEMROOT"] + r"\system32", "PYTHONHOME": r"C:\Python27"}
    return subprocess.run(
        command, input="\n", capture_output=True, encoding="utf-8", cwd=Path.home(), env=os.environ | others
    )


def said(folder, *arguments):
    done = aboard(folder / "ropeinspect.exe", *arguments)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_demo_runs_and_writes_nothing_into_the_program(unzipped):
    before = sorted(unzipped.rglob("*"))
    assert "retire" in said(unzipped, "demo")
    assert (Path.home() / "demo" / "HANDBOOK-8-1.pdf").read_bytes().startswith(b"%PDF")
    assert sorted(unzipped.rglob("*")) == before


def test_the_manual_is_there_as_web_pages(unzipped):
    page = (unzipped / "manual" / "docs" / "crew-guide.html").read_text(encoding="utf-8")
    assert '<img src="images/inspection.svg"' in page
    assert (unzipped / "manual" / "docs" / "images" / "inspection.svg").exists()


def test_a_new_unzip_finds_the_logbook_and_its_notes_as_typed(unzipped):
    note = '~6 m от коуша, 3/4" & 5%PATH%'
    said(unzipped, "rope", "add", "W-1", "16 mm 6x36 WS IWRC 1960", "--installed", "2024-05-01")
    said(unzipped, "record", "note", "W-1", "--notes", note)
    assert (Path.home() / "ropeinspect" / "logbook.db").is_file()
    upgraded = unzipped.rename(unzipped.with_name("next"))
    try:
        assert json.dumps(note) in said(upgraded, "history", "W-1", "--json")
        assert aboard(upgraded / "ropeinspect.exe", "status", "--check").returncode == 1  # never inspected
        for name in ("ship.bundle", "ship.xlsx"):
            said(upgraded, "export", name)
        assert "No fault found" in said(upgraded, "verify")
    finally:
        upgraded.rename(unzipped)


def test_the_terminal_ui_opens_the_sample_ship(unzipped):
    code = (
        "import asyncio; from ropeinspect.tui.app import RopeApp\n"
        "async def main():\n"
        "    async with RopeApp(None).run_test() as pilot:\n"
        "        await pilot.press('down', 'enter')\n"
        "        while not pilot.app.session.is_sample:\n"
        "            await pilot.pause(0.1)\n"
        "        return pilot.app.session.book.board()[0].verdict\n"
        "print(asyncio.run(asyncio.wait_for(main(), 120)))"
    )
    done = aboard(unzipped / "python" / "python.exe", "-I", "-c", code)
    assert done.stdout == "retire\n", done.stderr


def test_the_phones_page_is_written_and_its_server_loads(unzipped, tmp_path):
    log = ("--log", tmp_path / "ship.db")
    said(unzipped, *log, "rope", "add", "W-1", "16 mm 6x36 WS IWRC 1960", "--installed", "2024-05-01")
    said(unzipped, *log, "round", "page", "-o", tmp_path / "round.html")
    assert '"tag":"W-1"' in (tmp_path / "round.html").read_text(encoding="utf-8")
    done = aboard(unzipped / "python" / "python.exe", "-I", "-c", "import ifaddr, ropeinspect.phone.server")
    assert done.returncode == 0, done.stderr


def double_click(folder):
    """As Explorer runs a batch file."""
    return subprocess.run(
        f'cmd /c ""{folder / START}" "', input="\n", capture_output=True, errors="replace", cwd=folder
    )


def test_the_double_click_reaches_the_program(unzipped):
    """A test has no console, so it gets as far as being told so."""
    assert "the terminal UI needs a terminal" in double_click(unzipped).stderr


def test_a_double_click_inside_the_zip_says_to_unzip(unzipped, tmp_path):
    shutil.copy(unzipped / START, tmp_path)
    assert "Extract All" in double_click(tmp_path).stdout


def test_every_part_has_its_licence(unzipped):
    records = (unzipped / "python" / "Lib" / "site-packages").glob("*.dist-info")
    parts = {record.name.split("-")[0].lower() for record in records} - {"ropeinspect"}
    texts = (unzipped / "licences").glob("*/*")
    licensed = {text.parent.name.lower().replace("-", "_") for text in texts}
    assert {"textual", "numpy"} <= parts
    assert parts | {"python", "openssl", "vc14_runtime", "dejavu_sans", "distlib"} <= licensed
