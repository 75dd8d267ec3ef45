import json
import re
import socket

import pytest
import segno

from ropeinspect.phone.qr_code import qr_lines
from tests.phone.results import found, send, sound
from tests.phone.ship import TODAY, replace
from tests.tui.crew import aboard


def shown_address(screen):
    return re.search(r"http://[\d.:]+/", screen)[0] + re.search(r"\w+#\w+", screen)[0]


def test_the_qr_code_is_drawn_module_for_module_and_fits_the_smallest_window():
    address = "http://192.168.100.100:8737/abcdef#" + "a" * 20
    lines = qr_lines(address)
    drawn = [[cell.character in marks for cell in line] for line in lines for marks in ("▀█", "▄█")]
    matrix = [list(map(bool, row)) for row in segno.make_qr(address).matrix]
    assert [row[4:-4] for row in drawn[4 : 4 + len(matrix)]] == matrix
    assert len(lines) <= 24 - 2 and len(lines[0]) <= 41


async def test_one_key_shows_the_code_and_the_laptop_listens_only_while_it_is_shown(log):
    async with aboard(log) as crew:
        await crew.press("r", "t")
        screen = await crew.sees("Camera app", "No phone has connected")
        address = shown_address(screen)
        assert all("".join(cell.character for cell in line) in screen for line in qr_lines(address))
        where = ("127.0.0.1", int(re.search(r":(\d+)/", address)[1]))
        socket.create_connection(where).close()
        await crew.press("f1")
        await crew.sees("If the phone cannot connect", "firewall")
        await crew.press("escape", "n", "n")
        assert shown_address(await crew.sees("Camera app")) != address
        await crew.press("escape")
        await crew.sees("marked of")
        with pytest.raises(ConnectionError):
            socket.create_connection(where)


async def test_where_it_cannot_listen_the_files_still_work(log, today, tmp_path, monkeypatch):
    monkeypatch.setenv("ROPEINSPECT_PHONE_HOST", "laptop")
    results = {"format": "ropeinspect round results", "version": 1, "results": [sound(today, "A")]}
    (file := tmp_path / "r.json").write_text(json.dumps(results))
    async with aboard(log) as crew:
        await crew.press("o")
        await crew.fill(file)
        await crew.press("ctrl+s")
        await crew.sees("This is a phone's result file")
        await crew.press("escape", "r", "t")
        await crew.sees("The laptop is not listening", "not an IPv4 address")
        await crew.press("w")
        await crew.sees("Petrel-round-2026-12-21.html", "An iPhone cannot run it")
        await crew.press("c", "i")
        await crew.fill(file)
        await crew.press("ctrl+s")
        await crew.sees("Results that are new: 1")
        await crew.press("c")
        await crew.sees("From phones", "1 result")


async def test_the_board_says_what_waits_and_one_key_saves_it(log, inbox, today):
    send(inbox, TODAY, sound(today, "A", by="[b]Bosun[/]"), found(today, "WORN", damage=["kink"]))
    async with aboard(log) as crew:
        await crew.sees("2 results from phones are not saved yet. Something was found on WORN.")
        assert not crew.book.rope("WORN").row.held
        await crew.press("r")
        screen = await crew.sees("From phones", "12-21 10:15", "[b]Bosun[/]", "RETIRE")
        assert screen.index("kink") < screen.index("sound") and crew.book.rope("WORN").row.held
        await crew.press("ctrl+s")
        await crew.sees("The round is saved", "WORN RETIRE")
        await crew.press("c")
        assert "from phones" not in await crew.sees("worst first")


async def test_marks_at_the_keyboard_are_saved_with_the_phones(log, inbox, today):
    send(inbox, TODAY, sound(today, "B", by="Able seaman"))
    async with aboard(log) as crew:
        await crew.press("r", "escape")
        await crew.sees("1 result from phones: press v", "1 marked")
        await crew.press("a", "home", "space", "ctrl+s")
        await crew.sees("1 looked at and sound, 1 from phones")
        await crew.type("Mate")
        await crew.press("ctrl+s")
        looks = [each for each in crew.book.entries(since=TODAY) if each.kind == "quick"]
        assert {each.about: each.content.inspector for each in looks} == {"A": "Mate", "B": "Able seaman"}


async def test_a_stale_result_is_put_to_the_officer(log, book, inbox, today):
    replace(book, "A", "A2")
    send(inbox, TODAY, found(today, "A", damage=["kink"]))
    async with aboard(log) as crew:
        await crew.press("r", "ctrl+s")
        await crew.sees("needs your decision first")
        await crew.press("c", "v", "enter")
        await crew.sees("A has been replaced by A2", "1 True of A2", "2 True of A")
        await crew.press("1", "ctrl+s")
        assert crew.book.rope("A2").row.verdict == "retire"


async def test_a_result_is_corrected_in_the_form_or_thrown_away(log, inbox, today):
    wrong = found(today, "A", counts={"broken_wires": 1, "broken_in_one_strand": 2})
    send(inbox, TODAY, wrong, sound(today, "B"))
    async with aboard(log) as crew:
        await crew.press("r", "down", "backspace", "t")
        await crew.sees("1 result, 1 found, 1 in doubt")
        await crew.press("f")
        await crew.answer("Is the rope sound?", "y")
        await crew.answer("Broken wires in a lay", "2")
        await crew.press("ctrl+s")
        await crew.sees("corrected in the form")
        await crew.press("ctrl+s")
        (look,) = (each.content for each in crew.book.entries(since=TODAY) if each.kind == "quick")
        assert (look.inspector, look.stations[0].broken_wires) == ("Boatswain", 2)
        assert not crew.book.rope("A").row.held


async def test_a_slip_that_was_saved_is_withdrawn_from_its_correction(log, inbox, today):
    send(inbox, TODAY, kink := found(today, "A", damage=["kink"]))
    async with aboard(log) as crew:
        await crew.press("r", "ctrl+s")
        send(inbox, TODAY, sound(today, "A") | {"id": kink["id"], "revision": 2})
        await crew.press("c", "r", "enter")
        await crew.sees("after you had saved: kink", "1 Keep both")
        await crew.press("w")
        await crew.fill("Mate")
        await crew.press("ctrl+s")
        await crew.sees("Once saved", "SERVICEABLE")
        assert not crew.book.rope("A").row.barred
