"""The certain and the likely size, holds that readings raise, and what a blank keeps."""

import random
from datetime import date, timedelta

import pytest

from ropeinspect.logbook.records import Draft
from tests.logbook.ship import crane, entry, log, verdict

ISO = {"packs": ["iso-4309"], "service": {"application": "crane"}}


def fitted(book, installed="2022-01-01", designation="20 mm 6x36 WS IWRC 1960", **position):
    """ISO 4309 retires it at a loss of 7.5% of its nominal size, which is 1.5 mm."""
    crane(book, **(position or ISO))
    log(book, entry("receive", rope={"tag": "R1", "designation": designation}))
    log(book, entry("install", installed, position="Crane"))


def read(day, mm, *others, whole=None, **station):
    stations = [{"location": "sheave", "diameter": f"{mm} mm", **station}, *others]
    return entry("thorough", day, **{"nothing_else_found": True, "stations": stations, **(whole or {})})


def held_for(book):
    return [each.query.kind for each in book.queries("R1") if each.query.holds]


@pytest.mark.parametrize(
    ("mm", "expected"),
    # Its likely size is 2% over nominal, or 20.4 mm. Its certain size is the nominal.
    [(20.0, "serviceable"), (19.7, "serviceable"), (19.6, "monitor"), (18.9, "incomplete"), (18.5, "retire")],
)
def test_a_rope_with_one_reading_is_likely_to_have_been_made_oversize(book, mm, expected):
    fitted(book)
    log(book, read("2026-11-01", mm))
    assert verdict(book) == expected
    assert held_for(book) == ["size"] * (expected == "incomplete")


def test_a_rope_that_was_read_when_new_is_not_taken_to_be_oversize(book):
    fitted(book)
    log(book, read("2022-03-01", 20.0), read("2026-11-01", 18.9))
    assert verdict(book) == "monitor"


@pytest.mark.parametrize(("earlier", "expected"), [((21.0,), "incomplete"), ((21.0, 21.0), "retire")])
def test_it_takes_two_earlier_readings_to_make_a_size_certain(book, earlier, expected):
    fitted(book)
    log(book, *(read(f"202{n + 3}-01-01", mm) for n, mm in enumerate(earlier)))
    log(book, read("2026-11-01", 19.2))  # 21.0 - 0.3 - 19.2 = 1.5
    assert verdict(book) == expected


def test_a_rope_that_its_earlier_readings_condemn_stays_condemned(book):
    fitted(book)
    log(book, read("2023-01-01", 21.0), read("2024-01-01", 21.0), read("2026-10-01", 19.2))
    log(book, read("2026-11-01", 19.4))
    assert verdict(book) == "retire"


def test_a_swollen_reading_raises_no_size(book):
    fitted(book)
    log(book, read("2026-11-01", 20.0, {"location": "drum", "diameter": "21.1 mm"}))
    assert [
        each.status for each in book.rope("R1").assessment.findings if each.fact == "diameter-decrease"
    ] == ["pass"] * 2


@pytest.mark.parametrize(("unworked", "expected"), [("20.0 mm", "monitor"), ("20.4 mm", "retire")])
def test_an_unworked_length_settles_the_size(book, unworked, expected):
    fitted(book)
    log(book, read("2026-10-01", 18.9))
    log(book, read("2026-11-01", 18.9, {"location": "dead wraps", "diameter": unworked, "unworked": True}))
    assert (verdict(book), held_for(book)) == (expected, [])


@pytest.mark.parametrize(
    ("day", "mm", "held"),
    [("2026-11-01", 19.8, True), ("2026-11-01", 19.9, False), ("2026-11-02", 19.8, False)],
)
def test_a_loss_of_over_half_the_limit_in_three_months_is_held(book, day, mm, held):
    fitted(book)
    log(book, read("2026-08-01", 20.6), read(day, mm))  # half the limit is 0.75 mm
    assert held_for(book) == ["thinning"] * held


def test_bedding_in_is_not_sudden_thinning(book):
    fitted(book, "2026-08-01")
    log(book, read("2026-08-01", 20.6), read("2026-10-01", 19.8))
    assert held_for(book) == []


def test_a_look_inside_leaves_it_watched_and_a_worse_reading_holds_it_again(book):
    fitted(book)
    log(book, read("2026-08-01", 20.6), read("2026-09-01", 19.8), read("2026-09-10", 19.8))
    assert verdict(book) == "incomplete"
    log(book, read("2026-09-20", 19.8, whole={"inside_examined": True}))
    assert (verdict(book), held_for(book)) == ("monitor", [])
    log(book, read("2026-10-01", 19.5))
    assert held_for(book) == ["thinning"]


@pytest.mark.parametrize(("lay", "held"), [("142 mm", False), ("143 mm", True)])
def test_a_lay_that_has_grown_a_tenth_since_its_first_reading_is_held(book, lay, held):
    fitted(book)
    log(book, read("2025-11-01", 20.3, lay_length="130 mm"), read("2026-11-01", 20.3, lay_length=lay))
    assert held_for(book) == ["lay"] * held


def test_nothing_else_found_keeps_the_harm_that_was_read_before(book):
    fitted(book)
    log(book, read("2026-10-01", 20.3, corrosion="rough"), read("2026-11-01", 20.3), read("2026-11-20", 20.3))
    assert verdict(book) == "monitor"


def test_nothing_else_found_supplies_no_diameter_and_no_spread_of_breaks(book):
    fitted(book, service={"application": "crane"}, packs=["navy-shipboard"])
    log(book, entry("thorough", "2026-10-01", nothing_else_found=True, stations=[{"location": "sheave"}]))
    assert verdict(book) == "incomplete"
    log(book, read("2026-10-02", 20.3))
    assert verdict(book) == "serviceable"
    log(book, read("2026-10-03", 20.3, broken_wires=4))  # three in one strand would retire it
    assert verdict(book) == "incomplete"


@pytest.mark.parametrize(("packs", "expected"), [([], "serviceable"), (["navy-shipboard"], "incomplete")])
def test_wear_is_needed_only_where_a_named_pack_limits_it(book, packs, expected):
    fitted(book, service={"application": "crane"}, packs=packs)
    whole = {"nothing_else_found": False, "termination_breaks": 0}
    log(book, read("2026-11-01", 20.3, whole=whole, broken_wires=0, corrosion="none", damage=[]))
    assert verdict(book) == expected


def test_a_larger_reading_elsewhere_makes_no_false_trend(book):
    fitted(book)
    log(book, *(read(f"202{n}-01-01", 20.2) for n in (3, 4, 5)))
    log(
        book,
        *(
            read(day, 20.2, {"location": "drum", "diameter": "21.0 mm"})
            for day in ("2026-01-01", "2026-11-01")
        ),
    )
    assert book.rope("R1").row.forecast is None


def test_a_callipers_scatter_retires_no_unworn_rope_and_seldom_holds_one(book):
    """`benchmarks/calliper_scatter.py` does the same for many more ropes."""
    crane(book, **ISO)
    chance, start, drafts = random.Random(26), date(2023, 11, 1), []
    for n in range(40):
        nominal = chance.choice([8, 10, 12, 16, 20, 28, 34, 40])
        true_mm, tag = nominal * chance.uniform(1, 1.04), f"R{n}"
        rope = {"tag": tag, "designation": f"{nominal} mm 6x36 WS IWRC 1960", "installed": start}
        looks = [
            read(start + timedelta(91 * quarter), round(true_mm + chance.uniform(-0.2, 0.2), 1))
            for quarter in range(1, 13)
        ]
        drafts += [
            Draft(each, tag) for each in (entry("receive", rope=rope), entry("service", start, **ISO), *looks)
        ]
    rows = book.record(drafts).ropes
    assert not any(row.verdict == "retire" for row in rows)
    assert sum(row.held for row in rows) < 0.05 * len(rows)


@pytest.mark.parametrize(("breaks", "expected"), [(1, "serviceable"), (2, "retire")])
def test_one_break_and_nothing_else_is_one_break_in_any_length(book, breaks, expected):
    fitted(book, designation="20 mm 35x7 1960")
    log(book, read("2026-11-01", 20.4, broken_wires=1, **({"broken_in_30d": 5} if breaks > 1 else {})))
    assert verdict(book) == expected


@pytest.mark.parametrize(("mm", "wear", "asked"), [(19.7, None, 0), (19.6, None, 1), (19.6, "5%", 0)])
def test_the_wear_is_asked_for_from_half_the_allowance_of_diameter(book, mm, wear, asked):
    fitted(book)
    log(book, read("2026-11-01", mm, wire_wear=wear))
    assert sum("measure the wear" in each for each in book.rope("R1").assessment.actions) == asked
