"""What lifts `retire`, and what does not."""

from datetime import date

import pytest

from ropeinspect.errors import InputError
from tests.logbook.ship import CHAFED, KINKED, crane, entry, log, quick, receive, thorough, verdict


@pytest.fixture
def kinked(book):
    """A 100 m rope with a kink 10 m from its outboard end."""
    log(book, receive(length="100 m"))
    return log(
        book, thorough("2026-03-01", {**KINKED, "distance": "10 m"}, {"location": "drum", "distance": "90 m"})
    )


def test_a_clean_inspection_does_not_lift_it(book, kinked):
    later = log(book, thorough("2026-04-01"))
    assert verdict(book) == "retire"
    assert book.assessed(later).assessment.verdict == "retire"
    for finding in book.rope("R1").assessment.reasons:
        assert finding.message.endswith("Not cleared since 2026-03-01.")
        assert finding.title.endswith("(found 2026-03-01)")


def test_correcting_the_entry_lifts_it_and_both_stay_visible(book, kinked):
    log(book, thorough("2026-04-01"))
    (fixed,) = book.correct(kinked, thorough("2026-03-01"), by="Mate", reason="another rope's kink").ids
    assert verdict(book) == "serviceable"
    _, old, new, _ = book.rope("R1").history
    assert (old.id, old.superseded_by, old.verdict) == (kinked, (fixed,), "retire")
    assert (new.corrects, new.by, new.reason) == ((kinked,), "Mate", "another rope's kink")
    assert book.assessed(kinked).assessment.verdict == "retire"


@pytest.mark.parametrize(
    ("cut", "expected"),
    [
        ({"length": "10.1 m"}, "serviceable"),
        ({"length": "10 m"}, "retire"),  # the kink is then at the very end
        ({"length": "9 m"}, "retire"),
        ({"length": "20 m", "end": "inboard"}, "retire"),
        ({"length": "91 m", "end": "inboard"}, "serviceable"),
    ],
)
def test_a_cut_back_must_remove_the_station_and_be_followed_by_an_inspection(book, kinked, cut, expected):
    receipt = book.add(entry("cut-back", "2026-03-02", **cut), "R1")
    assert verdict(book) == "retire"
    assert bool(receipt.warnings) == (expected == "retire")
    log(book, quick("2026-03-02", {"damage": []}))
    assert verdict(book) == "retire"
    log(book, thorough("2026-03-02"))
    assert verdict(book) == expected


def test_an_inspection_made_before_the_cut_does_not_count(book, kinked):
    log(book, thorough("2026-03-02"), entry("cut-back", "2026-03-02", length="20 m"))
    assert verdict(book) == "retire"


def test_stations_keep_their_identity_through_cuts_and_turning(book, kinked):
    log(book, entry("cut-back", "2026-03-02", length="4 m"), entry("end-for-end", "2026-03-03"))
    record = book.rope("R1")
    assert record.case.rope.length.text == "96 m"
    assert [(s.name, s.distance_m) for s in record.stations] == [("sheave", 96 - 6), ("drum", 96 - 86)]
    log(book, entry("cut-back", "2026-03-04", length="11 m"), thorough("2026-03-05", {"distance": "5 m"}))
    assert verdict(book) == "retire"  # that took off the old drum end
    log(book, entry("cut-back", "2026-03-06", length="7 m", end="inboard"), thorough("2026-03-07"))
    assert verdict(book) == "serviceable"


def test_a_name_used_for_another_place_does_not_move_the_damage(book, kinked):
    log(book, thorough("2026-03-02", {"distance": "2 m"}), entry("cut-back", "2026-03-03", length="5 m"))
    log(book, thorough("2026-03-04"))
    assert verdict(book) == "retire"


def test_a_station_with_no_distance_is_removed_by_name(book):
    log(book, receive(), thorough("2026-03-01", KINKED))
    with pytest.raises(InputError, match=r"no station 'shave'.*Did you mean 'sheave'"):
        log(book, entry("cut-back", "2026-03-02", length="5 m", removed=["shave"]))
    log(book, entry("cut-back", "2026-03-02", length="5 m", removed=["Sheave"]), thorough("2026-03-03"))
    assert verdict(book) == "serviceable"
    assert book.rope("R1").inspections[0].cut_away >= {"sheave"}


@pytest.mark.parametrize(
    ("cut", "said"),
    [
        ({"length": "5 m", "removed": ["sheave"]}, "lies beyond this cut"),
        ({"length": "100 m"}, "the whole rope"),
    ],
)
def test_impossible_cuts_are_refused(book, kinked, cut, said):
    with pytest.raises(InputError, match=said):
        log(book, entry("cut-back", "2026-03-02", **cut))


@pytest.mark.parametrize(
    ("broken_end", "work", "expected"),
    [
        ("outboard", ["outboard"], "serviceable"),
        ("outboard", ["inboard"], "retire"),
        ("outboard", ["turn", "outboard"], "retire"),
        ("outboard", ["turn", "inboard"], "serviceable"),
        (None, ["outboard"], "retire"),
        (None, ["both"], "serviceable"),
    ],
)
def test_each_end_is_a_station_that_reterminating_removes(book, broken_end, work, expected):
    log(book, receive(), thorough("2026-03-01", termination_breaks=3, termination_end=broken_end))
    for step in work:
        log(
            book,
            entry("end-for-end", "2026-03-02")
            if step == "turn"
            else entry("reterminate", "2026-03-02", end=step),
        )
    log(book, thorough("2026-03-03"))
    assert verdict(book) == expected


def test_a_quick_check_raises_an_alarm_but_clears_none_and_keeps_the_clock(book):
    log(book, receive(), thorough("2026-07-01"), quick("2026-07-15", {"damage": []}))
    assert verdict(book) == "serviceable"
    assert str(book.board()[0].next_due) == "2027-07-01"
    log(book, quick("2026-08-01", CHAFED), quick("2026-08-15", {"damage": []}))
    assert verdict(book) == "monitor"
    log(book, thorough("2026-09-01"))
    assert verdict(book) == "serviceable"
    log(book, quick("2026-10-01", KINKED), thorough("2026-11-01"))
    assert verdict(book) == "retire"


@pytest.mark.parametrize(
    "event",
    [
        entry("overload", "2026-04-01"),
        entry("break-test", "2026-04-01", breaking_load="200 kN"),  # of 300 kN: under 80%
        entry("magnetic-test", "2026-04-01", area_loss="25%"),
        entry("proof-test", "2026-04-01", load="8 t", passed=False),
        entry("use", "2026-04-01", peak_tension="280 kN"),
    ],
    ids=lambda event: event.kind,
)
def test_an_event_condemns_by_itself_until_it_is_withdrawn(book, event):
    condemning = log(book, receive(breaking_strength="300 kN"), thorough("2026-03-01"), event)
    assert verdict(book) == "retire"
    log(
        book,
        entry("cut-back", "2026-04-02", length="5 m"),
        entry("magnetic-test", "2026-04-03", area_loss="0%"),
    )
    if event.kind != "break-test":  # which a retest of the new end would lift
        log(book, entry("break-test", "2026-04-03", breaking_load="299 kN"))
    log(book, thorough("2026-05-01"))
    assert verdict(book) == "retire"
    book.withdraw(condemning, by="Mate", reason="another rope")
    assert verdict(book) == "serviceable"


def test_a_shock_needs_a_later_inspection(book):
    log(book, receive(), thorough("2026-03-01"), entry("shock", "2026-10-01"))
    assert verdict(book) == "incomplete"
    log(book, thorough("2026-10-02"))
    assert verdict(book) == "monitor"


def test_a_back_dated_entry_can_condemn_but_never_acquit(book):
    crane(book, packs=["osha-1918-62"])
    log(
        book,
        receive(),
        thorough("2026-03-01", {"broken_wires": 6, "broken_in_one_strand": 1, "broken_in_8d": 7}),
    )
    assert verdict(book) == "retire"  # by the default pack's 6 in a lay; OSHA's 10% of 216 wires is milder
    log(book, entry("install", "2026-01-01", position="Crane"))
    assert verdict(book) == "retire"
    assert "until it is corrected" in book.board()[0].notices[0]
    first = book.rope("R1").last_thorough.entry
    book.correct(first.id, first.content, by="Mate", reason="judged by the wrong pack")
    assert verdict(book) != "retire"


def test_what_a_later_baseline_shows_in_the_last_readings_sticks_too(book):
    log(
        book,
        receive(baseline_diameter=None, baseline_lay_length="130 mm"),
        thorough("2026-09-01", {"diameter": "19.8 mm", "lay_length": "140 mm"}),
    )
    assert verdict(book) == "monitor"
    log(book, entry("baseline", "2026-09-05", diameter="21 mm"))  # 5.7% less diameter with 7.7% more lay
    assert verdict(book) == "retire"
    log(book, thorough("2026-10-01", {"diameter": "20.9 mm"}))
    assert verdict(book) == "retire"


@pytest.mark.parametrize(("day", "expected"), [("2024-12-30", "serviceable"), ("2025-01-02", "retire")])
@pytest.mark.parametrize("change", ["moved", "rerigged"])
def test_a_rope_once_too_old_is_not_acquitted_by_another_service(book, change, day, expected):
    crane(book)
    crane(book, "Davit", service={"application": "lifeboat-fall"})
    fitted = log(book, receive(), entry("install", "2020-01-01", position="Davit"))
    rerigged = entry("position", day, vessel="Petrel", name="Davit", service={"application": "hoist"})
    log(
        book,
        entry("install", day, position="Crane") if change == "moved" else rerigged,
        thorough("2026-06-01"),
    )
    assert verdict(book) == expected
    book.correct(fitted, entry("install", "2022-01-01", position="Davit"), by="Mate", reason="wrong year")
    assert verdict(book) == "serviceable"


@pytest.mark.parametrize("turned", [False, True])
def test_a_later_reading_close_by_does_not_move_the_damage_into_a_cut(book, kinked, turned):
    log(book, thorough("2026-03-02", {"distance": "9.6 m"}), *[entry("end-for-end", "2026-03-02")] * turned)
    end = "inboard" if turned else "outboard"
    log(
        book,
        entry("cut-back", "2026-03-03", length="9.8 m", end=end),
        thorough("2026-03-03", {"location": "b"}),
    )
    assert verdict(book) == "retire"  # the kink at 10 m is now 0.2 m from the end
    log(
        book,
        entry("cut-back", "2026-03-04", length="0.3 m", end=end),
        thorough("2026-03-04", {"location": "b"}),
    )
    assert verdict(book) == "serviceable"


@pytest.mark.parametrize("days", [("2026-03-01", "2026-03-02"), ("2026-03-02", "2026-03-01")])
def test_stations_with_no_name_do_not_share_a_distance(book, days):
    unplaced, near_the_end = {"location": None, **KINKED}, {"location": None, "distance": "2 m"}
    log(book, receive(), thorough(days[0], unplaced), thorough(days[1], near_the_end))
    log(book, entry("cut-back", "2026-03-03", length="3 m"), thorough("2026-03-04"))
    assert verdict(book) == "retire"


def test_entering_a_withdrawn_finding_again_does_not_pass_for_a_double_entry(book):
    slip = log(book, receive(), kink := thorough("2026-03-01", KINKED))
    assert book.add(kink, "R1").warnings == ()
    book.withdraw(slip, by="Mate", reason="the wrong rope")
    assert f"repeats entry {slip[:8]}, which was withdrawn" in str(book.add(kink, "R1").warnings[0])
    book.add(kink, "R1", again=True)
    assert (verdict(book), book.add(kink, "R1").warnings) == ("retire", ())


def test_a_service_that_drops_a_pack_or_an_application_says_so(book):
    strict = {"packs": ["osha-1926-1413"], "service": {"application": "lifeboat-fall"}}
    log(book, receive(), entry("service", "2026-01-01", **strict))
    assert book.add(entry("service", "2026-02-01", **strict), "R1").warnings == ()
    (warning,) = book.add(entry("service", "2026-03-01", service={"parts": 2}), "R1").warnings
    assert "no longer held to the pack osha-1926-1413 or the rules for the application lifeboat" in str(
        warning
    )


def test_an_inspection_dated_by_a_wrong_clock_is_pointed_at(book, new_book, target):
    log(book, receive())
    log(new_book(target, date(2096, 12, 1)), thorough("2096-12-01"))
    (row,) = new_book(target, None).board()
    assert row.notices == (
        "Its inspection of 2096-12-01 is after today. Check that date and the computer's clock.",
    )


@pytest.mark.parametrize(("day", "notices"), [(1, 0), (2, 0), (3, 1)])
def test_a_ship_may_be_one_day_ahead_of_its_office(book, new_book, target, monkeypatch, day, notices):
    log(book, receive())
    log(new_book(target, date(2026, 12, day)), thorough(f"2026-12-0{day}"))
    office = new_book(target, None)
    monkeypatch.setattr(type(office), "today", date(2026, 12, 1))
    assert len(office.board()[0].notices) == notices


def test_the_last_day_of_the_calendar_does_not_empty_the_board(kinked, new_book, target):
    assert [row.verdict for row in new_book(target, date.max).board()] == ["retire"]
