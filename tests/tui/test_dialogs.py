"""The lists, tabs and folders that Textual's own widgets draw."""

import ctypes
import stat
import sys

import pytest

from ropeinspect.tui.dialogs.file_picker import browse
from ropeinspect.tui.dialogs.picker import Option, Picker
from tests.tui.crew import aboard

MARKUP = "[b]old[aft]"


@pytest.fixture
def folder(tmp_path):
    root = tmp_path / "papers"
    (root / MARKUP / "inner").mkdir(parents=True)
    for name in (f"{MARKUP}/deep.csv", "register.csv.bak", "old register.csv", "register.csv", ".hidden"):
        (root / name).touch()
    return root.resolve()


async def test_a_file_is_found_by_walking_and_typing(log, folder):
    chosen = []
    async with aboard(log) as crew:
        browse(crew.app, str(folder / "typed.csv"), chosen.append, "file")
        assert ".hidden" not in await crew.sees(MARKUP, "register.csv.bak", "Up one folder")
        await crew.press("enter", "down", "enter")
        browse(crew.app, str(folder / MARKUP), chosen.append, "file")
        await crew.press("left")
        await crew.type("register.csv\n")  # its whole name beats those that only hold it
        browse(crew.app, str(folder), chosen.append, "file")
        await crew.click("old register")
        browse(crew.app, str(folder), chosen.append, "file")
        await crew.type("no such file\n")
        await crew.press("down", "enter", "escape")
    assert chosen == [folder / MARKUP / "deep.csv", folder / "register.csv", folder / "old register.csv"]


async def test_a_new_file_keeps_its_name_in_the_folder_chosen(log, folder):
    chosen = []
    async with aboard(log) as crew:
        browse(crew.app, str(folder / "ship.xlsx"), chosen.append, "new file")
        assert "register" not in await crew.sees(MARKUP, "Use this folder")
        await crew.press("enter", "enter", "ctrl+s")
    assert chosen == [folder / MARKUP / "inner" / "ship.xlsx"]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no such name")
async def test_a_files_name_cannot_command_the_terminal(log, folder):
    (folder / "clear\x1b[2Jscreen").touch()
    async with aboard(log) as crew:
        browse(crew.app, str(folder), print, "file")
        assert "\x1b" not in await crew.sees("clear [2Jscreen")


@pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")
async def test_what_windows_hides_is_not_offered(log, folder):
    (lock := folder / "~$register.xlsx").touch()
    assert ctypes.windll.kernel32.SetFileAttributesW(str(lock), stat.FILE_ATTRIBUTE_HIDDEN)
    async with aboard(log) as crew:
        browse(crew.app, str(folder), print, "file")
        assert lock.name not in await crew.sees("register.csv.bak")


async def test_a_list_is_narrowed_ticked_and_clicked(log):
    chosen, options = [], [Option(name, f"About {name}") for name in ("fore", MARKUP, "aft", "amidships")]
    async with aboard(log) as crew:
        crew.app.ask(Picker("Places", options, ticked=[0]), chosen.append)
        await crew.sees("[x] fore", f"[ ] {MARKUP}")
        await crew.type("amid ")
        await crew.sees("[x] amidships")
        await crew.type("zz")
        await crew.sees("Nothing matches")
        await crew.press("down", "space", "enter")
        crew.app.ask(Picker("Places", options), chosen.append)
        await crew.press("pagedown", "up", "enter")
        crew.app.ask(Picker("Places", options), chosen.append)
        await crew.click("amidships")
    assert chosen == [[0, 3], [2], [3]]


async def test_the_open_tab_stays_in_view_and_others_can_be_clicked(log):
    async with aboard(log) as crew:
        await crew.press("i", *["ctrl+t"] * 6)
        await crew.sees("[station 9]")
        await crew.press("ctrl+r")
        assert "station 9" not in (await crew.sees("[Finish]")).splitlines()[1]
        await crew.click("station 6")
        await crew.sees("[station 6]")
