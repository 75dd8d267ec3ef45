"""The backups that a logbook keeps of itself."""

import shutil
from datetime import date, datetime, timedelta
from pathlib import Path
from types import SimpleNamespace

import pytest
from click.testing import CliRunner

from ropeinspect.cli.main import cli
from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.copies import backups as module
from ropeinspect.logbook.copies.backups import Backup, Backups, listed, thinned
from ropeinspect.logbook.store.failures import DamagedError
from tests.logbook import damage
from tests.logbook.ship import TODAY, entry, log

NOW = date.today()
"""The warning counts from the day on which the first entry was recorded, which is by the real clock."""


@pytest.fixture
def backups(ship_file):
    return Backups(ship_file)


@pytest.fixture
def stick(tmp_path):
    (tmp_path / "stick").mkdir()
    return tmp_path / "stick"


def write(path, n):
    log(Logbook.open(path, today=TODAY), entry("note", TODAY, notes=f"Greased, round {n}"), rope="SOUND")


def daily(days, size=1):
    """One made at noon on each of so many days up to Thursday 2026-12-31, newest first."""
    return [
        Backup(Path(str(n)), datetime(2026, 12, 31, 12) - timedelta(n), "", "", size) for n in range(days)
    ]


def test_ten_years_of_daily_copies_are_thinned_with_age():
    kept = []
    for backup in reversed(daily(3652)):
        kept = thinned([backup, *kept], 10**9)
    days = [f"{each.made:%Y-%m-%d}" for each in kept]
    last_week = [f"2026-12-{day}" for day in range(31, 24, -1)]
    sundays = ["2026-12-20", "2026-12-13", "2026-12-06"]  # with the 31st and the 27th, five weeks
    months = [str(date(2026, month, 1) - timedelta(1)) for month in range(12, 1, -1)]
    assert days == [*last_week, *sundays, *months, *(f"{year}-12-31" for year in range(2025, 2016, -1))]


@pytest.mark.parametrize(("most_bytes", "left"), [(450, 4), (50, 2)])
def test_the_oldest_go_to_keep_within_the_size_but_two_always_stay(most_bytes, left):
    assert thinned(daily(7, size=100), most_bytes) == daily(left, size=100)


def test_a_copy_is_made_only_of_new_entries_and_is_a_whole_logbook(backups, ship_file):
    first = backups.keep(TODAY)
    assert backups.keep(TODAY + timedelta(1)) == first
    write(ship_file, 1)
    second = backups.keep(TODAY + timedelta(1))
    assert listed(backups.folder) == [second, first]
    assert Logbook.open(second.path).verify() == Logbook.open(ship_file).verify()


def test_damage_is_found_and_displaces_no_sound_copy(backups, ship_file):
    sound = backups.keep(TODAY)
    write(ship_file, 1)
    damage.flip_in(ship_file, b"Run over the edge")
    with pytest.raises(DamagedError):
        backups.keep(TODAY)
    assert list(backups.folder.iterdir()) == [sound.path]


def test_a_clock_that_was_ahead_does_not_crowd_out_new_copies(backups, ship_file, monkeypatch):
    monkeypatch.setattr(module, "MOST_BYTES", 1)
    for n, day in enumerate([date(2040, 1, 1), date(2040, 1, 2), TODAY]):
        write(ship_file, n)
        newest = backups.keep(day)
    assert (newest in listed(backups.folder), len(listed(backups.folder))) == (True, 2)


def test_a_stick_gets_each_copy_and_keeps_what_else_is_on_it(backups, ship_file, stick, monkeypatch):
    monkeypatch.setattr(module, "MOST_BYTES", 1)
    others = {stick / "logbook-20200101-120000-0123abcd-0123abcd.db", stick / "crew list.xlsx"}
    for each in others:
        each.touch()
    backups.choose_second_folder(stick)
    for n in range(3):
        write(ship_file, n)
        backups.keep(TODAY + timedelta(n))
    assert set(stick.iterdir()) == others | {stick / each.path.name for each in listed(backups.folder)}
    assert not others.intersection(backups.all_of(None))


def test_the_board_says_when_no_copy_has_left_for_a_month(backups, ship_file, stick):
    backups.keep(NOW)
    later = NOW + timedelta(40)
    assert backups.warning(NOW + timedelta(30)) == ""
    assert "No backup has left this computer yet" in backups.warning(later)
    backups.choose_second_folder(stick)
    backups.keep(later)
    assert backups.warning(later + timedelta(400)) == ""  # the stick has every entry
    shutil.rmtree(stick)
    write(ship_file, 1)
    backups.keep(later + timedelta(1))
    assert (backups.warning(later + timedelta(31)), stick.exists()) == ("", False)
    assert f"since {later}. Plug in the stick" in backups.warning(later + timedelta(32))


def test_a_full_disk_is_said_and_keeps_the_last_copy(backups, ship_file, monkeypatch):
    last = backups.keep(TODAY)
    write(ship_file, 1)
    with monkeypatch.context() as patch:
        patch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=1000))
        with pytest.raises(InputError, match="no room"):
            backups.keep(TODAY)
    assert (listed(backups.folder), "The last backup failed" in backups.warning(TODAY)) == ([last], True)
    backups.keep(TODAY)
    assert backups.warning(TODAY) == ""


def test_the_commands(ship_file, stick):
    def run(line, code=0):
        done = CliRunner().invoke(cli, f"--log '{ship_file}' --today {NOW + timedelta(40)} {line}")
        assert done.exit_code == code, done.output
        return done.output

    assert "No backup has left this computer" in run("status")
    assert "is not a folder" in run(f"backup --second-folder '{stick}/nowhere'", 2)
    assert "same disk" in run(f"backup --second-folder '{stick}'")
    assert ("No backup" in run("status"), len(listed(stick))) == (False, 1)
    assert "no second folder" in run("backup --no-second-folder")
    ship_file.unlink()
    assert "'ropeinspect repair' restores it" in run("status", 2)
    run("repair")
    assert "KINKED" in run("status")
