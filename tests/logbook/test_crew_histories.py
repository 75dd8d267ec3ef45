"""Ropes' histories as crews type them, each against the answer in its opening comment."""

import json
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from ropeinspect.cli.main import cli

HISTORIES = sorted((Path(__file__).parents[1] / "cases" / "histories").glob("*.txt"))


@pytest.fixture
def command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("ROPEINSPECT_BY", "Mate")

    def invoke(line):
        arguments = ["--log", "ship.db", "--today", "2026-12-24", *shlex.split(line)]
        result = CliRunner().invoke(cli, arguments, catch_exceptions=False)
        assert result.exit_code == 0 or line.startswith("merge"), result.output
        return json.loads(result.stdout) if "--json" in line else result.output

    return invoke


def play(command, path):
    comment, *lines = path.read_text(encoding="utf-8").splitlines()
    for line in lines:
        command(line)
    return comment.removeprefix("# ").partition(":")[0].split(" or ")


@pytest.mark.parametrize("path", HISTORIES, ids=lambda path: path.stem)
def test_each_gets_its_stated_verdict(command, path):
    stated = play(command, path)
    (row,) = command("status A --json")
    assert row["verdict"] in stated
    assert row["verdict"] != "serviceable" or row["queries"] == 0


def test_damage_that_a_correction_adds_holds_the_rope(command):
    command('rope add A "20 mm 6x36 WS IWRC 1960"')
    command('record thorough A --nothing-else-found --station "diameter=20.2 mm"')
    assert command("status A --json")[0]["verdict"] == "serviceable"
    entry = command("history A --json")[-1]["id"]
    command(f'correct {entry} --notes "birdcage at the drum" --by Mate --why "left out"')
    assert command("status A --json")[0]["verdict"] == "incomplete"


def test_a_remark_added_to_a_sheet_that_is_imported_again_holds_the_rope(command):
    def sheet(ending):
        headings = "Tag,Location,Size,Construction,Date fitted,Last inspected,Condition,Remarks"
        row = f"A,No.1 crane,20mm,6x36 IWRC,2024-06-15,2026-10-01,{ending}"
        Path("wires.csv").write_text(f"{headings}\n{row}\n", encoding="utf-8")
        command("import wires.csv --vessel Tern")

    sheet("Good,")
    command('round save --date 2026-10-20 --diameter A "20.2 mm"')
    assert command("status A --json")[0]["verdict"] == "serviceable"
    sheet('Poor,"strand parted 24/12, do not use"')
    assert command("status A --json")[0]["verdict"] == "incomplete"
