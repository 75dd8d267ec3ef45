"""The map on the command line, on paper and in the UI."""

import json

import pytest
from click.testing import CliRunner

from ropeinspect.cli.main import cli
from ropeinspect.tui.blocks import lines_of
from ropeinspect.tui.commands.importing import import_winch_logs
from ropeinspect.tui.rope.work import work_tab
from tests.exchange.books import saved
from tests.report import reading
from tests.tui.crew import aboard
from tests.work.logs import cast, fit, lci, moved, readings, record, uses

LOG = lci(readings(moved(*cast(300, ("heave", 50, 2)))), "AFT")


@pytest.fixture
def run(book, tmp_path):
    fit(book)

    def run(*words):
        return CliRunner().invoke(cli, ["--log", str(book.path), "--today", "2026-12-01", *map(str, words)])

    return run


@pytest.fixture
def worked(book, run, tmp_path):
    assert run("import", saved(tmp_path, LOG), "--rope", "W-1", "--winch", "aft").exit_code == 0
    record(book, "cut-back", "2026-04-01", length="50 m")
    station = {"location": "[/] <aft>", "distance": "700 m", "damage": ["kink"]}
    record(book, "thorough", "2026-05-01", stations=[station])


def test_hotspots_as_json_and_as_text(run, worked):
    worst = json.loads(run("hotspots", "W-1", "--json").stdout)[0]
    # 100 passages in the swell; the inner 2 m have the cast's own two as well.
    assert (worst["from_m"], worst["to_m"], worst["bends"], worst["basis"]) == (248, 252, 102, "derived")
    assert 0 < worst["share_pct"] < 100
    text = run("--units", "us", "hotspots", "W-1").stdout
    assert all(words in text for words in ("813.6 ft", "did not look at", "=X=", "W-1: retire"))
    assert text.isascii()


def test_a_rope_with_no_map_says_how_to_get_one(run):
    assert json.loads(run("hotspots", "W-1", "--json").stdout) == []
    assert "Import its winch's log" in run("hotspots", "W-1").stdout


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_pdf(book, run, worked, tmp_path, units):
    path = tmp_path / "map.pdf"
    assert run("--units", units, "hotspots", "W-1", "--pdf", path).exit_code == 0
    text = reading.text(path)
    assert all(
        words in text for words in ("[/] <aft>", "cut off", "Cast of 2026-03-04", "Limit", "never passes")
    )
    assert reading.overflows(path) == reading.overlaps(path) == []
    refused = run("hotspots", "W-1", "--pdf", path, "--cast", book.rope("W-1").history[0].id)
    assert (refused.exit_code, "no logged cast" in refused.stderr) == (2, True)


def test_the_wire_log_from_the_command_line(run, worked, tmp_path):
    assert "1 cast and 3 other events" in run("export", tmp_path / "w.xlsx", "--layout", "wire-log").stderr
    assert "--layout wire-log" in run("export", tmp_path / "w.xlsx", "--rope", "W-1").stderr


@pytest.mark.parametrize("width", [40, 78, 160])
def test_the_tab_fits_any_width(book, worked, width):
    lines = lines_of(work_tab(book, book.rope("W-1"), "si"), width)
    assert max(line.cell_length for line in lines) <= width
    text = " ".join(" ".join(line.plain for line in lines).split())
    assert all(words in text for words in ("248 m", "[/] <aft>", "═X═", "limit 75 kN", "50 m cut off"))


async def test_the_import_form_asks_for_the_rope_and_then_the_winch(book, tmp_path):
    (folder := tmp_path / "cruise").mkdir()
    saved(folder, LOG + lci([[1.7e9 + n, 0, 0] for n in range(9)], "FORE"))
    async with aboard(fit(book).path) as crew:
        await crew.menu("import")
        await crew.fill(folder)
        for asked, answer in (("[Rope]", "W-1"), ("[Winch]", "aft")):
            await crew.press("ctrl+s")
            await crew.sees("Nothing was changed", asked)
            await crew.press("escape")
            await crew.fill(answer)
        await crew.press("ctrl+s")
        await crew.sees("Preview", "cast to 302 m")
        await crew.press("i")
        await crew.sees("Import finished")
    assert len(uses(book)) == 1


async def test_a_ropes_own_form_takes_a_folder_and_the_wire_log_is_exported(book, tmp_path):
    (folder := tmp_path / "cruise").mkdir()
    saved(folder, LOG)
    async with aboard(fit(book).path) as crew:
        import_winch_logs(crew.app, "W-1")
        await crew.sees("Import winch logs")
        await crew.answer("Or a folder", folder)
        await crew.press("ctrl+s")
        await crew.press("i")
        await crew.sees("Added 1 use record")
        await crew.press("escape")
        await crew.menu("export")
        await crew.fill("UNOLS", "", tmp_path / "wire", "")
        await crew.sees("Say which")
        await crew.fill("W-1")
        await crew.press("ctrl+s")
        await crew.sees("1 cast and 1 other event")


def test_correcting_a_cast_on_the_command_line_keeps_its_passages(book, run, worked):
    [entry] = (each for each in book.rope("W-1").history if each.kind == "use")
    result = run("correct", entry.id, "--peak-tension", "900 lbf", "--by", "Mate", "--why", "a bad cell")
    assert result.exit_code == 0, result.output
    assert uses(book) == [entry.content.changed(peak_tension="900 lbf")]
