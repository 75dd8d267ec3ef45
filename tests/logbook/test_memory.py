"""What a logbook remembers, so that a later entry does not hide an earlier one."""

from datetime import date

import pytest

from tests.logbook.ship import KINKED, crane, entry, log, quick, receive, thorough, verdict
from tests.logbook.test_merge import exchange

WORN = {"location": "head", "distance": "30 m", "broken_wires": 4, "broken_in_one_strand": 2}
HOOK = {"location": "hook", "distance": "3 m"}


def fit(book, day="2026-01-05", position="Crane", tag="R1", **rope):
    log(book, receive(tag, **rope), entry("install", day, position=position), rope=tag)


def due(book, task, tag="R1"):
    return next(str(each.on) for each in book.rope(tag).row.due if each.task == task)


@pytest.mark.parametrize(
    ("then", "expected"),
    [
        ([], "monitor"),
        ([entry("cut-back", "2026-10-15", length="20 m")], "monitor"),
        ([entry("cut-back", "2026-10-15", length="35 m")], "serviceable"),
    ],
)
def test_a_watched_station_counts_until_it_is_read_again_or_cut_off(book, then, expected):
    log(book, receive(length="200 m"), thorough("2026-10-01", WORN, HOOK), *then)
    log(book, thorough("2026-11-01", HOOK))
    assert verdict(book) == expected


def test_breaks_that_vanish_are_queried_and_the_worse_reading_stands(book):
    log(book, receive(), thorough("2026-10-01", WORN))
    mended = {"location": "head", "distance": "30 m"}
    receipt = book.add(thorough("2026-11-01", mended), "R1")
    assert "the broken wires fell from 4 to 0" in " ".join(map(str, receipt.warnings))
    assert verdict(book) == "monitor"
    log(book, thorough("2026-11-02", {**mended, "better_because": "Those were bristles from the brush"}))
    assert verdict(book) == "serviceable"


def test_a_later_baseline_erases_no_wear(book):
    # 20.9 - 19.7 mm is 6% of the nominal, and rotation-resistant rope may lose 5%.
    log(book, receive(designation="20 mm 35(W)x7 1960", baseline_diameter=None))
    first = log(book, entry("baseline", "2026-01-20", diameter="20.9 mm"))
    log(book, entry("baseline", "2026-03-02", diameter="20.05 mm"))
    assert book.rope("R1").case.rope.baseline_diameter.text == "20.9 mm"
    log(book, thorough("2026-09-01", {"diameter": "19.7 mm"}))
    assert verdict(book) == "retire"
    book.correct(first, entry("baseline", "2026-01-20", diameter="20.09 mm"), by="Mate", reason="A slip")
    assert book.rope("R1").case.rope.baseline_diameter.text == "20.09 mm"


@pytest.mark.parametrize(("today", "expected"), [("2028-05-31", "serviceable"), ("2028-06-01", "incomplete")])
def test_a_pass_lapses_when_a_second_year_has_gone_by(book, target, new_book, today, expected):
    log(book, receive(), thorough("2026-06-01"))
    assert verdict(new_book(target, date.fromisoformat(today))) == expected


def test_the_next_inspection_is_not_after_the_early_end_of_the_forecast(book):
    log(book, receive(installed="2026-01-01"))
    for month, wear in ((5, 4), (7, 8), (9, 12), (11, 16)):  # at 2% a month, a third is gone in nine more
        log(book, thorough(f"2026-{month:02}-01", {"wire_wear": f"{wear}%"}))
    row = book.rope("R1").row
    assert row.verdict == "serviceable"
    assert row.next_due <= row.forecast[0] < date(2027, 8, 1)


def test_a_refitted_rope_waits_for_an_inspection_and_a_new_end_for_a_check(book):
    crane(book)
    log(book, entry("position", vessel="Petrel", name="Davit"))
    fit(book)
    log(book, thorough("2026-06-01"), entry("install", "2026-07-01", position="Davit"))
    assert verdict(book) == "incomplete"
    log(book, thorough("2026-07-02"))
    assert verdict(book) == "serviceable"
    log(book, entry("reterminate", "2026-08-01", end="outboard"), quick("2026-08-02", {"damage": []}))
    assert verdict(book) == "incomplete"
    log(book, entry("quick", "2026-08-03", termination_breaks=0))
    assert verdict(book) == "serviceable"


def test_no_fitting_date_is_assumed_for_a_fall(book):
    crane(book, service={"application": "gangway"})
    log(book, receive(), entry("install", "2026-06-01", position="Crane", date_unknown=True))
    log(book, thorough("2026-11-01"))
    assert verdict(book) == "incomplete"
    assert "date" in book.rope("R1").row.action


def test_a_cut_back_and_a_passing_retest_lift_a_break_test(book):
    log(book, receive(breaking_strength="300 kN"), entry("break-test", "2026-03-01", breaking_load="135 kN"))
    log(book, entry("break-test", "2026-03-02", breaking_load="305 kN"), thorough("2026-03-03"))
    assert verdict(book) == "retire", "a second sample of the same end lifts nothing"
    log(book, entry("cut-back", "2026-03-05", length="50 m"), thorough("2026-03-06"))
    assert verdict(book) == "retire"
    log(book, entry("break-test", "2026-03-07", breaking_load="305 kN"))
    assert verdict(book) == "serviceable"


def test_a_proof_test_belongs_to_the_position(book):
    crane(book, packs=["solas-lifting"], service={"application": "crane"})
    fit(book, "2023-01-05")
    log(book, entry("proof-test", "2024-03-01", load="5 t", passed=True))
    log(book, entry("retire", "2026-06-01", reason="Worn"))
    fit(book, "2026-06-01", tag="R2")
    assert due(book, "proof-test", "R2") == "2029-03-01"


def test_only_a_competent_person_makes_the_yearly_examination(book):
    crane(book, packs=["solas-lifting"], service={"application": "crane"})
    fit(book)
    log(book, thorough("2026-03-01", statutory=True), thorough("2026-09-01"))
    assert (due(book, "statutory-examination"), due(book, "thorough-inspection")) == (
        "2027-03-01",
        "2027-09-01",
    )


@pytest.mark.parametrize(("cut", "expected"), [("1 m", "serviceable"), ("8 m", "restrict")])
def test_a_rope_cut_shorter_than_its_position_needs(book, cut, expected):
    crane(book, requires={"min_length": "45 m"})
    fit(book, length="46 m")
    log(book, entry("cut-back", "2026-11-01", length=cut), thorough("2026-11-02"))
    assert verdict(book) == expected


@pytest.mark.parametrize(("months", "expected"), [(range(7, 13), "serviceable"), ((7, 11, 12), "incomplete")])
def test_monthly_checks_are_a_towlines_record_and_a_lapse_needs_a_retest(book, months, expected):
    crane(book, packs=["uscg-towline"], service={"application": "towing"})
    fit(book, breaking_strength="300 kN")
    log(book, thorough("2026-06-01"), *(quick(f"2026-{month:02}-01", {"damage": []}) for month in months))
    assert verdict(book) == expected
    log(book, entry("break-test", "2026-12-01", breaking_load="300 kN"))
    assert verdict(book) == "serviceable"


def test_one_cut_told_by_two_copies_on_different_days_is_not_made_twice(book, twin):
    log(book, receive(length="120 m"), thorough("2026-11-01", {**KINKED, "distance": "9 m"}))
    office = twin()
    log(book, entry("cut-back", "2026-11-02", length="6 m"))
    log(office, entry("cut-back", "2026-11-03", length="6 m"))
    log(book, thorough("2026-11-05", {"location": "head", "distance": "40 m"}))
    exchange(book, office)
    assert verdict(book) == verdict(office) == "retire"
