"""An entry that is dated ahead clears nothing and restarts no clock, and a write asks about the clock."""

import random
import sys
from contextlib import suppress
from datetime import date

import click
import pytest
from click.testing import CliRunner

from ropeinspect.assessment.compare import is_worse
from ropeinspect.cli import logbook_access
from ropeinspect.cli.main import cli
from ropeinspect.errors import InputError
from tests.logbook.ship import KINKED, crane, entry, log, receive, thorough, verdict

NOW, AHEAD = "2026-12-01", "2031-03-05"
RIG = {"application": "crane", "working_load": "4 t", "lubricate_every": "3 months", "max_age": "4 years"}
WHY = {"by": "Mate", "reason": "The clock was wrong"}


def rig(day, faults):
    return entry("rig", day, position="Crane", wheels=[{"name": "head", "faults": faults}])


def rerig(day, load):
    return entry("position", day, vessel="Petrel", name="Crane", service=RIG | {"working_load": load})


@pytest.fixture
def ship(new_book, target, clock):
    clock(NOW)
    book = new_book(target, None)
    crane(book, service=RIG)
    crane(book, "Davit", service=RIG)
    log(book, receive(length="100 m"), entry("install", "2026-01-01", position="Crane"))
    log(book, entry("lubricate", "2026-06-01"), thorough("2026-11-01"))
    return book


@pytest.fixture
def ahead(ship, clock):
    """Records entries with the clock in 2031, and then puts it right."""

    def record(*contents):
        clock(AHEAD)
        last = log(ship, *contents)
        clock(NOW)
        return last

    return record


def test_a_round_dated_ahead_does_not_clear_what_is_found_today(ship, ahead):
    ahead(thorough(AHEAD), entry("lubricate", AHEAD))
    receipt = ship.add(entry("quick", NOW, sound=False), "R1")
    assert (receipt.ropes[0].verdict, verdict(ship), ship.board()[0].score) == (
        "incomplete",
        "incomplete",
        None,
    )
    assert ship.verify().faults == ()


def test_it_restarts_no_clock_and_raises_no_alarm(ship, ahead):
    before = ship.board()[0]
    ahead(thorough(AHEAD, statutory=True), entry("lubricate", AHEAD))  # by then it would be too old
    after = ship.rope("R1").row
    assert (verdict(ship), after._replace(noted=())) == ("serviceable", before)
    assert after.overdue  # for greasing
    assert after.notices[0].startswith("Its inspection of 2031-03-05 is after today, and so is 1 more")
    assert next(ship.briefs([after])).done == ship.rope("R1").done


@pytest.mark.parametrize(
    ("today", "later", "expected"),
    [
        (entry("quarantine", NOW, reason="Fouled"), [entry("release", AHEAD, reason="Clear")], "incomplete"),
        (
            thorough(NOW, KINKED | {"distance": "2 m"}),
            [entry("cut-back", AHEAD, length="5 m"), thorough(AHEAD)],
            "retire",
        ),
        (rig(NOW, "cracked"), [rig(AHEAD, "none")], "restrict"),
        (rig(NOW, "cracked"), [entry("move", AHEAD)], "restrict"),
        (rerig(NOW, "20 t"), [rerig(AHEAD, "4 t")], "restrict"),
        (entry("shock", NOW), [thorough(AHEAD)], "incomplete"),
    ],
)
def test_nothing_dated_ahead_clears_anything(ship, ahead, today, later, expected):
    log(ship, today)
    ahead(*later)
    assert verdict(ship) == expected


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        (thorough(AHEAD, KINKED), "retire"),
        (entry("quick", AHEAD, sound=False), "incomplete"),
        (entry("quarantine", AHEAD, reason="Fouled"), "incomplete"),
        (entry("retire", AHEAD, reason="Worn"), "retire"),
        (rig(AHEAD, "cracked"), "restrict"),
        (rerig(AHEAD, "20 t"), "restrict"),
    ],
)
def test_harm_that_is_dated_ahead_counts_at_once(ship, ahead, found, expected):
    ahead(found)
    assert (verdict(ship), ship.board()[0].quarantined) == (expected, found.kind == "quarantine")
    assert "after today" in ship.board()[0].notices[0]
    assert [each.query.holds for each in ship.queries()] == [False] * (found.kind != "retire")


def test_a_rope_fitted_by_a_wrong_clock_is_held_until_the_date_is_corrected(ship, ahead, clock):
    log(ship, receive("S1", spare=True), rope="S1")
    clock(AHEAD)
    fitted = log(ship, entry("install", AHEAD, position="Davit"), rope="S1")
    seen = log(ship, thorough(AHEAD), rope="S1")
    clock(NOW)
    row = ship.rope("S1").row
    assert (verdict(ship, "S1"), row.position, row.needs_action) == ("incomplete", "Davit", True)
    ship.correct(fitted, entry("install", NOW, position="Davit"), **WHY)
    ship.correct(seen, thorough(NOW), **WHY)
    assert (verdict(ship, "S1"), ship.rope("S1").row.notices) == ("serviceable", ())


def test_a_quarantine_whose_release_is_dated_ahead_can_be_released_today(ship, ahead):
    log(ship, entry("quarantine", NOW, reason="Fouled"))
    ahead(entry("release", AHEAD, reason="Clear"))
    log(ship, entry("release", NOW, reason="Clear"))
    assert verdict(ship) == "serviceable"


def test_an_earlier_ropes_load_test_that_is_dated_ahead_restarts_no_clock(ship, ahead):
    tested = RIG | {"proof_test_every": "1 year"}
    log(ship, entry("position", "2026-01-02", vessel="Petrel", name="Crane", service=tested))
    ahead(entry("proof-test", AHEAD, load="5 t", passed=True))
    log(ship, receive("R2"), entry("install", NOW, position="Crane"), rope="R2")
    verdict(ship, "R2")
    assert [due.unrecorded for due in ship.rope("R2").row.due if due.task == "proof-test"] == [True]
    assert "proof-test" not in next(ship.briefs([ship.rope("R2").row])).done


def test_it_still_clears_nothing_when_its_day_has_come(ship, clock):
    clock("2027-01-01")
    log(ship, thorough("2027-01-01"))
    clock(NOW)
    log(ship, entry("quick", NOW, sound=False))
    clock("2027-01-10")
    assert (verdict(ship), ship.verify().faults) == ("incomplete", ())
    assert "a clock that was then put back" in ship.board()[0].notices[0]
    log(ship, thorough("2027-01-10"))
    assert (verdict(ship), ship.board()[0].notices) == ("serviceable", ())


@pytest.mark.parametrize(("day", "doubted"), [(NOW, False), ("2026-12-02", False), ("2026-12-03", True)])
def test_a_clock_that_was_one_day_ahead_is_believed(ship, clock, day, doubted):
    clock(day)
    log(ship, thorough(day))
    clock(NOW)
    log(ship, entry("quick", "2026-11-30", sound=False))
    clock("2027-01-10")
    assert verdict(ship) == ("incomplete" if doubted else "serviceable")


def test_nor_does_a_rig_inspection_when_its_day_has_come(ship, clock):
    for day, faults in (("2027-01-01", "none"), (NOW, "cracked")):
        clock(day)
        log(ship, rig(day, faults))
    clock("2027-01-10")
    assert verdict(ship) == "restrict"
    log(ship, rig("2027-01-10", "none"))
    assert (verdict(ship), ship.board()[0].notices) == ("serviceable", ())


def test_an_entry_that_is_only_back_dated_is_cleared_as_if_entered_in_order(ship):
    log(ship, entry("quick", "2026-10-15", sound=False))
    assert (verdict(ship), ship.board()[0].notices) == ("serviceable", ())


def test_looking_back_at_a_day_before_a_rope_was_fitted_doubts_no_date(ship, new_book, target):
    log(ship, receive("R2", installed="2026-06-01"))
    assert [row.notices for row in new_book(target, date(2026, 3, 1)).board()] == [(), ()]


ACTS = [
    lambda day: thorough(day),
    lambda day: thorough(day, KINKED | {"distance": "2 m"}),
    lambda day: entry("quick", day, sound=False),
    lambda day: entry("cut-back", day, length="5 m"),
    lambda day: entry("lubricate", day),
    lambda day: entry("quarantine", day, reason="Fouled"),
    lambda day: entry("release", day, reason="Clear"),
    lambda day: entry("install", day, position="Davit"),
    lambda day: entry("shock", day),
    lambda day: rig(day, "cracked"),
    lambda day: rig(day, "none"),
    lambda day: rerig(day, "20 t"),
    lambda day: rerig(day, "2 t"),
]


@pytest.mark.parametrize("seed", range(12))
def test_no_random_entries_dated_ahead_leave_a_rope_better(ship, clock, seed):
    def act_at_random(day):
        clock(day)
        for act in chance.sample(ACTS, 3):
            with suppress(InputError):
                log(ship, act(day))
        clock(NOW)
        verdict(ship)
        return ship.rope("R1")

    chance = random.Random(seed)
    before, after = act_at_random(NOW), act_at_random(AHEAD)
    assert not is_worse(before.assessment, after.assessment)
    assert after.row.quarantined >= before.row.quarantined
    if after.row.position == before.row.position:
        assert after.done == before.done


def test_a_script_is_warned_of_the_clock_and_goes_on(ship, ahead, target):
    def run(*line):
        return CliRunner().invoke(cli, ["--log", target, *line], catch_exceptions=False)

    ahead(thorough(AHEAD))
    assert "clock says" not in run("status").output
    first, second = run("record", "quick", "R1", "--not-sound"), run("record", "lubricate", "R1")
    assert "clock says 2026-12-01, but the logbook's last entry is of 2031-03-05" in first.stderr
    assert (first.exit_code, "R1: incomplete" in first.stdout) == (0, True)
    assert "clock says" not in second.stderr


@pytest.mark.parametrize("is_right", [True, False])
def test_a_terminal_is_asked_before_anything_is_written(ship, ahead, monkeypatch, is_right):
    ahead(thorough(AHEAD))
    for stream in (sys.stdin, sys.stderr):
        monkeypatch.setattr(stream, "isatty", lambda: True)
    monkeypatch.setattr(click, "confirm", lambda *_, **__: is_right)
    ship.ask_about_clock, seal = logbook_access._ask_about_clock, ship.seal()
    with suppress(InputError):
        log(ship, entry("lubricate", NOW))
    assert (ship.seal() != seal) == is_right


@pytest.mark.parametrize(("today", "asked"), [("2026-11-29", True), ("2026-11-30", False), (NOW, False)])
def test_the_clock_may_be_one_day_behind(ship, clock, today, asked):
    clock(today)
    assert bool(ship.clock_doubt()) == asked
