"""The stored board never outlives the code and data that judged it."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ropeinspect
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.store.stamp import rules_stamp, stamped_files
from tests.logbook.ship import KINKED, TODAY, entry, log, receive, sql, thorough
from tests.logbook.test_released import RELEASES

ROOT = Path(ropeinspect.__file__).parents[1]


def python(folder, *arguments):
    done = subprocess.run([sys.executable, *map(str, arguments)], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def checkout(tmp_path):
    """A copy of the program in another folder, whose files may be changed."""
    folder = tmp_path / "checkout"
    for name in ("ropeinspect", "rules", "nomographs"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("*.ttf"))
    shutil.copy(ROOT / "pyproject.toml", folder)
    return folder


def test_a_changed_table_changes_the_board(checkout, tmp_path):
    def status(*tag):
        line = ["--log", tmp_path / "ship.db", "--today", TODAY, "status", *tag, "--json"]
        return json.loads(python(checkout, "-m", "ropeinspect", *line))

    with Logbook.open(tmp_path / "ship.db", create=True, today=TODAY) as book:
        hoist = {"application": "hoist", "working_load": "40 kN"}  # a factor of 7.5
        log(book, receive(breaking_strength="300 kN"), entry("service", "2026-11-01", service=hoist))
        log(book, thorough("2026-11-01"))
        assert book.board()[0].verdict == "serviceable"
    table = checkout / "rules" / "tables" / "design-factors.toml"
    rows = table.read_text(encoding="utf-8")
    table.write_text(rows.replace(", 5,", ", 9,"), encoding="utf-8")
    assert [row["verdict"] for row in status()] == ["restrict"]


def test_the_stamp_goes_by_what_the_files_hold_and_not_by_where_they_are(checkout):
    code = """
from pathlib import Path
from ropeinspect.logbook.store.stamp import rules_stamp
print(rules_stamp())
for name in ("ropeinspect/tui/app.py", "ropeinspect/strength/area.py", "nomographs/8-1a.toml"):
    with Path(name).open("a") as file:
        file.write("#")
    print(rules_stamp.__wrapped__())
"""
    copied, screen, formula, chart = python(checkout, "-c", code).splitlines()
    assert rules_stamp() == copied == screen
    assert len({screen, formula, chart}) == 3


def test_every_file_that_judging_reads_is_stamped(tmp_path):
    code = """
import sys
opened = []
sys.addaudithook(lambda event, args: opened.append(str(args[0])) if event == "open" else None)
from ropeinspect.logbook.book import Logbook
Logbook.open(sys.argv[1]).rebuild()
print(*opened, *(getattr(module, "__file__", "") for module in list(sys.modules.values())), sep="\\n")
"""
    read = python(ROOT, "-c", code, shutil.copy(RELEASES[0] / "awkward.sqlite", tmp_path)).splitlines()
    folders = tuple(str(ROOT / name) for name in ("ropeinspect", "rules", "nomographs"))
    ours = {path for path in read if path.startswith(folders) and "__pycache__" not in path}
    assert len(ours) > 100
    assert ours <= set(stamped_files())


def test_a_spare_is_offered_on_todays_verdict_even_if_the_stored_board_is_stale(book, target):
    log(book, receive(), receive("S1", spare=True), receive("S2", spare=True))
    log(book, thorough("2026-11-01", KINKED), rope="S2")
    sql(target, "UPDATE standing SET verdict = 'serviceable'", "DELETE FROM setting WHERE name = 'judged_by'")
    assert [(row.tag, row.verdict) for row in book.spares_for("R1")] == [("S1", "incomplete")]
