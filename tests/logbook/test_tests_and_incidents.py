"""Tests that are overdue or have no record, shocks, surface rust and a mooring line's certificate."""

from datetime import date

import pytest

from ropeinspect.operations.round import stops
from tests.logbook.ship import CHAFED, RUSTY, TODAY, crane, entry, log, quick, receive, thorough, verdict

OF_THE_GEAR = ("proof-test", "statutory-examination")


def fitted(book, day, *, tag="R1", application="crane", kind="solas", designation=None, **rope):
    if not book.positions():
        log(
            book,
            entry("vessel", name="Petrel", type=[kind]),
            entry("position", vessel="Petrel", name="Here", service={"application": application}),
        )
    described = receive(tag, *filter(None, (designation,)), **{"breaking_strength": "279 kN", **rope})
    log(book, described, entry("install", day, position="Here"), rope=tag)


def proved(day, *, passed=True):
    return entry("proof-test", day, load="5 t", passed=passed)


def due(book, task, rope="R1"):
    verdict(book, rope)
    return next(each for each in book.rope(rope).row.due if each.task == task)


@pytest.mark.parametrize("task", OF_THE_GEAR)
def test_what_has_no_record_is_wanted_today_and_is_no_action(book, task):
    fitted(book, "2026-06-01")
    log(book, thorough("2026-11-01"))
    wanted, record = due(book, task), book.rope("R1")
    assert (wanted.on, wanted.urgency(TODAY), wanted.why[:9]) == (TODAY, "soon", "no record")
    assert (record.row.next_due, record.row.overdue, record.row.needs_action) == (TODAY, False, False)
    assert record.assessment.actions == ("By 2027-11-01: make the next thorough inspection.",)
    assert [stop.tasks for stop in stops(book, None)] == [()]


@pytest.mark.parametrize(
    ("day", "overdue"), [("2021-12-02", False), ("2021-12-01", False), ("2021-11-30", True)]
)
def test_a_load_test_with_no_record_is_overdue_five_years_after_fitting(book, day, overdue):
    fitted(book, day)
    log(book, thorough("2026-11-01", statutory=True))
    assert (due(book, "proof-test").on < TODAY, book.rope("R1").row.overdue) == (overdue, overdue)
    assert len(book.rope("R1").assessment.actions) == 1


def test_no_command_shows_a_day_that_is_counted_from_the_fitting(book, run):
    fitted(book, "2026-06-17")
    log(book, thorough("2026-11-01"))
    for command in ("status", "status R1", "due", "due --all"):
        said = " ".join(run(command).split())
        assert "no record" in said
        assert "2031-06-17" not in said
        assert "2027-06-17" not in said
    listed = {each["task"]: each["due"] for each in run("due --json")}
    assert listed == dict.fromkeys(OF_THE_GEAR, "2026-12-01")


def test_an_overdue_examination_is_an_action_from_the_day_after(new_book, book, target):
    fitted(book, "2025-06-01")
    log(book, thorough("2025-12-01", statutory=True), proved("2025-12-01"), thorough("2026-11-01"))
    assert due(book, "proof-test").on == date(2030, 12, 1)
    assert book.rope("R1").row.action == "By 2027-11-01: make the next thorough inspection."
    later = new_book(target, today=date(2026, 12, 2))
    assert verdict(later) == "serviceable"
    assert later.rope("R1").row.action.endswith("make the examination that was due by 2026-12-01.")


def test_the_load_test_that_was_made_with_the_rope_before_may_be_overdue(book):
    fitted(book, "2021-01-01")
    log(book, proved("2021-06-01"), entry("retire", "2026-05-01", reason="Worn"))
    fitted(book, "2026-05-01", tag="R2")
    log(book, thorough("2026-11-01", statutory=True), rope="R2")
    assert verdict(book, "R2") == "serviceable"
    assert book.rope("R2").row.action == "Now: make the proof test that was due by 2026-06-01."


def test_a_failed_load_test_does_not_start_the_five_years_afresh(book):
    fitted(book, "2021-01-01")
    log(book, proved("2021-06-01"), proved("2026-05-01", passed=False), thorough("2026-11-01"))
    assert (verdict(book), book.rope("R1").done["proof-test"]) == ("retire", date(2021, 6, 1))


def test_a_bell_wires_pass_lapses_on_the_board_and_a_test_restores_it(new_book, book, target):
    fitted(
        book, "2024-12-02", application="diving-bell", kind="other", designation="20 mm 6x36 IWRC 1960 galv"
    )
    log(book, thorough("2026-11-01"))
    later = new_book(target, today=date(2026, 12, 2))
    assert (verdict(book), verdict(later)) == ("serviceable", "incomplete")
    log(later, entry("break-test", "2026-12-02", breaking_load="285 kN"))
    assert verdict(later) == "serviceable"


@pytest.mark.parametrize(
    ("inspections", "expected"),
    [
        ([thorough("2026-09-02")], "monitor"),
        ([thorough("2026-09-01"), thorough("2026-11-01")], "monitor"),  # the first may have come before it
        ([thorough("2026-11-01"), thorough("2026-11-01", inspector="Master")], "monitor"),
        ([quick("2026-09-02", {"damage": []}), thorough("2026-11-01")], "monitor"),
        ([thorough("2026-09-02", CHAFED), thorough("2026-11-01", {"better_because": "Cut off"})], "monitor"),
        ([thorough("2026-09-02", coverage="partial"), thorough("2026-11-01")], "monitor"),
        ([thorough("2026-09-02"), thorough("2026-11-01")], "serviceable"),
        ([thorough("2026-09-02", RUSTY), thorough("2026-11-01", RUSTY)], "serviceable"),
    ],
)
def test_a_shock_is_watched_until_two_clean_thorough_inspections(book, inspections, expected):
    log(book, receive(), entry("shock", "2026-09-01", peak_tension="70 kN"), *inspections)
    assert verdict(book) == expected


def test_a_second_shock_is_watched_afresh(book):
    log(book, receive(), entry("shock", "2026-01-01"), thorough("2026-02-01"), thorough("2026-05-01"))
    log(book, entry("shock", "2026-09-01"), thorough("2026-10-01"))
    (reason,) = book.rope("R1").assessment.reasons
    assert (verdict(book), reason.working) == ("monitor", "Shock on 2026-09-01")


@pytest.mark.parametrize(
    "incident",
    [
        entry("shock", "2026-09-01", peak_tension="180 kN"),  # 65% of 279 kN
        entry("overload", "2026-09-01", very_minor="2% over, by the load cell"),
    ],
)
def test_a_heavy_peak_and_an_overload_stay_watched(book, incident):
    log(book, receive(), incident, thorough("2026-09-02"), thorough("2026-11-01"))
    assert verdict(book) == "monitor"


@pytest.mark.parametrize("seen", [thorough("2026-04-20", RUSTY), quick("2026-04-20", RUSTY)])
def test_surface_rust_asks_for_grease_until_it_has_had_it(book, seen):
    def asks():
        assert verdict(book) == "serviceable"
        return any("lubricant" in action for action in book.rope("R1").assessment.actions)

    log(book, receive(), thorough("2026-03-01"), entry("lubricate", "2026-04-19"), seen)
    assert asks()
    log(book, entry("lubricate", "2026-04-21"))
    assert not asks()
    assert book.rope("R1").row.score < 100


@pytest.mark.parametrize(
    ("rope", "lacks"),
    [
        ({"certificate": {"number": "C-17"}}, None),
        ({}, "no certificate number"),
        ({"certificate": {"number": "C-17"}, "breaking_strength": None}, "no strength from a certificate"),
    ],
)
def test_a_merchant_ships_mooring_line_needs_its_certificate(book, rope, lacks):
    fitted(book, "2026-06-01", application="mooring", **rope)
    log(book, thorough("2026-11-01"))
    assessment = book.rope("R1").assessment
    assert [each.value_text for each in assessment.findings if each.until_accepted] == (
        [lacks] if lacks else []
    )
    assert (verdict(book), "certificate" in assessment.actions[-1]) == ("serviceable", bool(lacks))


def test_a_pack_that_is_only_named_asks_for_no_certificate(book):
    crane(book, service={"application": "mooring"}, packs=["ocimf-meg4"])
    log(book, receive(), entry("install", "2026-06-01", position="Crane"), thorough("2026-11-01"))
    assert len(book.rope("R1").assessment.actions) == 1


def test_a_fibre_rope_is_never_passed_and_can_still_be_retired(book):
    fitted(
        book, "2026-06-01", application="mooring", designation="20 mm polypropylene", breaking_strength=None
    )
    log(book, thorough("2026-11-01"))
    assert (verdict(book), book.rope("R1").row.due) == ("incomplete", ())
    log(book, entry("retire", "2026-11-02", reason="Chafed through"))
    assert verdict(book) == "retire"
