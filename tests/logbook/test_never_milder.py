"""Turns in a rope's history at which a slip in the code would make it look better than it is."""

from datetime import date, datetime

import pytest

from ropeinspect.errors import InputError
from ropeinspect.logbook.store import writer
from tests.logbook.ship import (
    CHAFED,
    KINKED,
    TODAY,
    crane,
    drafts,
    entry,
    log,
    own_pack,
    quick,
    receive,
    thorough,
    verdict,
)

WHY = {"by": "Mate", "reason": "A slip"}


def change(day, **keys):
    return entry("position", day, vessel="Petrel", name="Crane", **keys)


def test_a_stricter_pack_reaches_the_board_when_it_comes_with_another_change(book):
    log(book, own_pack(breaks=9))
    crane(book)
    log(book, receive(), entry("service", "2026-01-01", packs=["company"]))
    log(book, thorough("2026-11-01", {"broken_wires": 2}))
    book.record(drafts(own_pack(breaks=2), change("2026-11-02", notes="Painted")))
    assert verdict(book) == "retire"


def test_a_change_of_rig_holds_on_its_own_day(book):
    crane(book, service={"application": "crane", "working_load": "2 t"})
    log(book, receive(), entry("install", "2026-10-01", position="Crane"), thorough("2026-11-01"))
    log(book, change(TODAY, service={"application": "crane", "working_load": "20 t"}))
    assert verdict(book) == "restrict"


def test_fitting_a_rope_again_does_not_make_it_younger(book):
    crane(book, service={"max_age": "5 years"})
    log(book, receive(installed="2021-06-01"), entry("install", "2026-01-01", position="Crane"))
    assert (verdict(book), book.rope("R1").row.installed) == ("retire", date(2021, 6, 1))


def test_a_spare_that_is_given_a_service_is_in_service_and_falls_due(book):
    log(book, receive(spare=True), entry("service", "2026-01-01", service={"application": "sling"}))
    (row,) = book.board()
    assert (row.state, row.overdue) == ("in service", True)


@pytest.mark.parametrize("peaks", [(20, 151), (151, 20)])
def test_the_hardest_use_is_the_one_remembered(book, peaks):
    log(book, receive(breaking_strength="200 kN"), thorough("2026-11-01"))
    log(book, *(entry("use", f"2026-11-0{n}", peak_tension=f"{kn} kN") for n, kn in enumerate(peaks, 2)))
    assert verdict(book) == "retire"  # over 75% of 200 kN


def test_a_reassessment_that_condemned_it_outlives_a_milder_pack(book):
    log(book, own_pack(breaks=9), receive(), entry("service", "2026-01-01", packs=["company"]))
    broken = log(book, thorough("2026-10-01", {"broken_wires": 2}))
    log(book, thorough("2026-11-01"), own_pack(breaks=2))
    book.reassess(broken)
    log(book, own_pack(breaks=8))
    assert verdict(book) == "retire"


def test_new_damage_at_the_name_of_a_station_that_was_cut_off_is_not_cut_off(book):
    log(book, receive(), thorough("2026-01-01"))
    log(book, entry("cut-back", "2026-02-01", length="5 m", removed=["sheave"]))
    log(book, thorough("2026-03-01", KINKED), thorough("2026-04-01"))
    assert verdict(book) == "retire"


@pytest.mark.parametrize(("length", "expected"), [("10 m", "retire"), ("10.01 m", "serviceable")])
def test_a_cut_from_the_inboard_end_must_pass_the_damage(book, length, expected):
    log(book, receive(length="100 m"), thorough("2026-01-01", {**KINKED, "distance": "90 m"}))
    log(book, entry("cut-back", "2026-02-01", length=length, end="inboard"), thorough("2026-03-01"))
    assert verdict(book) == expected


def test_the_damage_is_said_to_be_cut_out_only_when_all_of_it_is(book):
    kinks = [{**KINKED, "location": f"{m} m", "distance": f"{m} m"} for m in (4, 14)]
    log(book, receive(), thorough("2026-01-01", *kinks), entry("cut-back", "2026-02-01", length="5 m"))
    assert book.rope("R1").row.notices == ()
    log(book, entry("cut-back", "2026-02-02", length="10 m"))
    assert "The damage has been cut out" in book.rope("R1").row.notices[0]


def test_a_station_that_is_partly_cut_off_stays_at_its_farthest_damage(book):
    log(book, receive())
    for day, metres, found in (("01", 10.4, KINKED), ("02", 10, {"damage": ["birdcage"]}), ("03", 9.6, {})):
        log(book, thorough(f"2026-01-{day}", {**found, "distance": f"{metres} m"}))
    log(book, entry("cut-back", "2026-02-01", length="9.8 m"))
    assert book.rope("R1").stations[0].distance_m == pytest.approx(10.4 - 9.8)


@pytest.mark.parametrize(("second", "stations"), [("10.5 m", 1), ("10.501 m", 2)])
def test_readings_half_a_metre_apart_are_of_one_station(book, second, stations):
    log(book, receive(), thorough("2026-01-01", {"distance": "10 m"}))
    log(book, thorough("2026-02-01", {"distance": second}))
    assert len(book.rope("R1").stations) == stations


def test_damage_is_not_cut_off_by_its_old_distance_once_a_rope_of_unknown_length_is_turned(book):
    log(book, receive(), thorough("2026-01-01", {**KINKED, "distance": "2 m"}))
    log(book, entry("end-for-end", "2026-02-01"), entry("cut-back", "2026-02-02", length="5 m"))
    log(book, thorough("2026-03-01"))
    assert verdict(book) == "retire"


def test_a_rope_of_unknown_strength_does_not_meet_a_least_strength(book):
    crane(book, requires={"min_strength": "100 kN"})
    log(book, receive(designation="20 mm cable"))
    with pytest.raises(InputError, match="strength is not known"):
        log(book, entry("install", "2026-01-01", position="Crane"))


def test_a_rope_that_one_copy_withdrew_and_the_other_corrected_stays_on_the_board(book, twin):
    receipt = log(book, receive())
    other = twin()
    book.withdraw(receipt, **WHY)
    other.correct(receipt, receive(length="50 m"), **WHY)
    book.merge(other.dump())
    assert verdict(book) == "incomplete"


def test_a_rope_that_one_copy_withdrew_is_judged_as_it_was_last_described(book, twin, monkeypatch):
    class AYearOn(datetime):
        @classmethod
        def now(cls, zone):
            return datetime(datetime.now().year + 1, 1, 1, tzinfo=zone)

    receipt = log(book, receive())
    monkeypatch.setattr(writer, "datetime", AYearOn)
    receipt = book.correct(receipt, receive(length="50 m"), **WHY).ids[0]
    other = twin()
    book.withdraw(receipt, **WHY)
    log(other, thorough("2026-11-01"))
    book.merge(other.dump())
    assert str(book.rope("R1").case.rope.length) == "50 m"


@pytest.mark.parametrize("turned_first", [True, False])
def test_one_copys_cut_is_not_taken_for_the_others_end_for_ending(book, twin, turned_first):
    log(book, receive(length="100 m"), thorough("2026-01-01", {"distance": "50 m"}))
    other = twin()
    work = [entry("end-for-end", "2026-02-01"), entry("cut-back", "2026-02-01", length="10 m")]
    first, second = work if turned_first else work[::-1]
    log(book, first)
    log(other, entry("note", "2026-02-01", notes="Alongside"), second)
    book.merge(other.dump())
    assert book.rope("R1").stations[0].distance_m == (100 - 50 - 10 if turned_first else 90 - (50 - 10))
    assert verdict(book) == "serviceable"


def test_the_board_of_an_earlier_day_hides_a_later_entry_that_is_in_conflict(book, twin, new_book, target):
    log(book, receive(), thorough("2026-01-01"))
    slip = log(book, thorough("2026-02-01"))
    other = twin()
    book.correct(slip, thorough("2026-02-02"), **WHY)
    other.correct(slip, thorough("2026-09-01", KINKED), **WHY)
    book.merge(other.dump())
    assert (verdict(book), verdict(new_book(target, today=date(2026, 6, 1)))) == ("retire", "serviceable")


def test_damage_with_no_place_is_never_taken_for_cut_out(book):
    rule = 'name = "loss"\nfact = "magnetic-loss"\nlimit = "5%"\ntrips = "at"\nclause = "1"\ncut_back = true'
    log(book, entry("pack", text=f"{own_pack(breaks=9).text}\n[[rules]]\n{rule}"), receive())
    log(book, entry("service", "2026-01-01", packs=["company"]))
    log(book, entry("magnetic-test", "2026-02-01", area_loss="6%"), entry("service", "2026-03-01"))
    log(book, thorough("2026-04-01"))
    assert verdict(book) == "retire"


def test_a_sound_reading_close_by_does_not_move_the_damage_into_a_cut(book):
    near = {"location": "beside it", "distance": "9.6 m"}
    log(book, receive(), thorough("2026-01-01", {**KINKED, "distance": "10 m"}, near))
    log(book, entry("cut-back", "2026-02-01", length="9.8 m"), thorough("2026-03-01"))
    assert verdict(book) == "retire"


def test_damage_said_to_lie_beyond_the_ropes_length_is_not_cut_off_after_turning(book):
    log(
        book,
        receive(length="100 m"),
        thorough("2026-01-01", {**KINKED, "distance": "120 m"}, {"location": "b"}),
    )
    log(book, entry("end-for-end", "2026-02-01"), entry("cut-back", "2026-02-02", length="1 m"))
    log(book, thorough("2026-03-01"))
    assert verdict(book) == "retire"


def test_a_named_station_is_followed_whether_or_not_its_distance_is_given(book):
    log(book, receive(), thorough("2026-01-01"), thorough("2026-02-01", {"distance": "5 m"}))
    log(
        book,
        thorough("2026-03-01"),
        quick("2026-03-02", CHAFED),
        entry("cut-back", "2026-04-01", length="5 m"),
    )
    (station,) = book.rope("R1").stations
    assert (station.distance_m, len(station.readings)) == (0, 3)


def test_a_verdict_of_retire_is_believed_beside_a_lesser_alarm_while_its_cause_is_missing(book, new_book):
    log(book, receive(), thorough("2026-01-01"))
    office = new_book()
    office.merge(book.dump())
    lost = log(book, thorough("2026-02-01", KINKED))
    log(book, quick("2026-03-01", {"corrosion": "rough"}))
    office.merge(book.dump(lost))
    assert verdict(office) == "retire"


def test_withdrawing_a_correction_leaves_another_entry_that_says_the_same(book):
    slip = log(book, receive(), thorough("2026-01-01"))
    log(book, thorough("2026-02-01", KINKED))
    book.withdraw(book.correct(slip, thorough("2026-02-01", KINKED), **WHY).ids[0], **WHY)
    assert verdict(book) == "retire"


def test_two_copies_cuts_from_opposite_ends_both_count(book, twin):
    log(book, receive(length="100 m"))
    other = twin()
    log(book, entry("cut-back", "2026-03-01", length="10 m"))
    log(other, entry("cut-back", "2026-03-01", length="10 m", end="inboard"))
    book.merge(other.dump())
    assert str(book.rope("R1").case.rope.length) == "80 m"


@pytest.mark.parametrize("required", ["8x36 WS", "6x41 WS", "6x36 SFW", "6xK36 WS"])
def test_another_construction_is_not_the_one_required(book, required):
    crane(book, requires={"designation": required})
    log(book, receive())
    with pytest.raises(InputError, match="its construction is 6x36 WS"):
        log(book, entry("install", "2026-01-01", position="Crane"))


def test_a_rope_of_exactly_the_least_strength_and_length_is_the_one_required(book):
    crane(book, requires={"min_strength": "250 kN", "min_length": "60 m"})
    log(
        book,
        receive(breaking_strength="250 kN", length="60 m"),
        entry("install", "2026-01-01", position="Crane"),
    )
    assert book.rope("R1").row.notices == ()


def test_the_board_gives_the_forecast_of_a_wearing_rope(book):
    log(book, receive(installed="2026-01-01"))
    log(book, *(thorough(f"2026-0{n}-01", {"wire_wear": f"{2 * n}%"}) for n in range(2, 8)))
    earliest, _ = book.board()[0].forecast
    assert date(2026, 7, 1) <= earliest <= date(2027, 6, 1)  # 2% a month reaches a third in May 2027


def test_damage_at_the_very_end_of_a_cut_stays_though_its_station_was_last_read_inside_it(book):
    log(book, receive(), thorough("2026-01-01", {**KINKED, "distance": "10 m"}))
    log(book, thorough("2026-01-02", {"distance": "9.6 m"}), entry("cut-back", "2026-02-01", length="10 m"))
    log(book, thorough("2026-03-01", {"location": "drum"}))
    assert verdict(book) == "retire"


def test_a_rope_whose_own_pack_has_not_come_is_no_pass(book, new_book):
    pack = log(book, own_pack(breaks=2))
    log(book, receive(), entry("service", "2026-01-01", packs=["company"]), thorough("2026-11-01"))
    office = new_book()
    office.merge(book.dump(pack))
    assert (verdict(book), verdict(office)) == ("serviceable", "incomplete")
