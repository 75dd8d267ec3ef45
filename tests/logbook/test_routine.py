"""The ship's own routine: what it makes due, the months that it missed, lay-ups and the colour code."""

import random
from datetime import date, timedelta

import pytest

from ropeinspect.model.routine import GearRoutine
from ropeinspect.model.service import Service
from ropeinspect.operations import round as rounds
from ropeinspect.operations import vessels
from tests.logbook.ship import SIX_STRAND, crane, entry, log, receive, thorough, verdict

USES = {"C": "crane", "G": "grab", "M": "mooring", "S": "sling", "Y": "standing-rigging"}


@pytest.fixture
def ship(book):
    """Five wires that were inspected on New Year's Day, and the usual routine from 10 January."""
    log(book, entry("vessel", name="Petrel"))
    for tag, use in USES.items():
        log(book, entry("position", vessel="Petrel", name=use, service={"application": use}))
        log(
            book, receive(tag), entry("install", "2026-01-01", position=use), thorough("2026-01-01"), rope=tag
        )
    book.add(vessels.the_usual("Petrel", date(2026, 1, 10)))


def on(book, day):
    return book.as_of(date.fromisoformat(day))


def due(book, tag):
    return {each.task: str(each.on) for each in book.rope(tag).row.due}


def tasks(book):
    return {stop.row.tag: stop.tasks for stop in rounds.stops(book) if stop.is_due}


def make_round(book, day):
    then = on(book, day)
    marked = [(stop.row, rounds.all_that_is_due(stop, rounds.Marks())) for stop in rounds.stops(then)]
    rounds.save(then, marked, rounds.Signing(then.today, "Boatswain"))


def missed(book, tag):
    (gear,) = book.months([book.rope(tag).row])
    return {each.first.month: each.missed for each in gear.missed}


def test_a_new_vessel_starts_with_the_routine_and_an_old_one_is_offered_it_once(run, book):
    run("vessel add Skua")
    run("vessel add Skua")
    crane(book)
    assert [len(book.routine(name).versions) for name in ("Skua", "Petrel")] == [1, 0]
    assert vessels.to_be_offered_a_routine(book) == ["Petrel"]
    vessels.note_offered(book, "Petrel")
    assert vessels.to_be_offered_a_routine(book) == []


def test_the_usual_routine_counts_from_the_day_that_it_is_chosen(book, ship):
    look, yearly = {"quick-check": "2026-02-10"}, {"thorough-inspection": "2027-01-01"}
    running = look | {"lubrication": "2026-02-10", "thorough-inspection": "2026-04-10"}
    assert {tag: due(book, tag) for tag in USES} == {
        "C": running,
        "G": running,
        "M": look | yearly | {"lubrication": "2026-04-10"},
        "S": look | yearly,
        "Y": look | yearly,
    }
    assert due(on(book, "2026-01-09"), "C") == yearly


def test_missing_it_is_overdue_but_lapses_no_pass(book, ship):
    assert (verdict(book, "C"), book.rope("C").row.overdue) == ("serviceable", True)
    assert [on(book, day).rope("S").row.overdue for day in ("2026-02-10", "2026-02-11")] == [False, True]


@pytest.mark.parametrize("day", ["2026-03-01", "2026-03-15", "2026-03-31"])
def test_each_months_round_lists_all_the_gear(book, ship, day):
    make_round(book, "2026-01-31")
    make_round(book, "2026-02-28")
    assert set(tasks(on(book, day))) == set(USES)


def test_gear_that_was_done_this_month_is_not_listed_again(book, ship):
    make_round(book, "2026-01-12")
    assert tasks(on(book, "2026-01-25")) == {}
    assert tasks(on(book, "2026-02-01"))["M"] == ("look",)


def test_a_missed_month_is_shown_and_stays_in_the_record(book, ship):
    for day in ("2026-01-31", "2026-02-01", "2026-04-30"):
        make_round(book, day)
    june = on(book, "2026-06-15")
    assert missed(june, "S") == {3: ("look",), 5: ("look",)}
    assert missed(june, "C") == {3: ("look", "grease"), 4: ("measure",), 5: ("look", "grease", "measure")}
    shown = rounds.missed_months(june, june.board())[june.rope("S").row.id]
    assert [each.first.month for each in shown] == [3, 5]


def test_a_month_has_each_look_greasing_and_diameter(book, ship):
    make_round(book, "2026-02-03")
    log(
        book,
        thorough("2026-02-20", {"diameter": "20.1 mm"}, {"location": "drum", "diameter": "20.0 mm"}),
        rope="C",
    )
    (gear,) = book.months([book.rope("C").row], 3, date(2026, 2, 1))
    december, _, february = gear.months
    assert (december.state, february.state, str(february.least_diameter)) == (
        "not in service",
        "in service",
        "20.0 mm",
    )
    assert [[day.day for day in days] for days in (february.looked, february.measured, february.greased)] == [
        [3, 20],
        [20],
        [3],
    ]
    assert february.by == ("Boatswain",)


def test_a_lay_up_suspends_it_but_not_the_packs(run, book, ship):
    make_round(book, "2026-01-31")
    run("routine lay-up --date 2026-02-15")
    assert (due(book, "C"), missed(book, "C")) == ({"thorough-inspection": "2027-01-01"}, {})
    assert "has been laid up since 2026-02-15" in run("routine lay-up", 2)
    assert "before the lay-up began" in run("routine resume --date 2026-02-01", 2)
    run("routine resume --date 2026-10-20")
    assert (due(book, "S")["quick-check"], missed(book, "S")) == ("2026-11-20", {11: ("look",)})
    assert set(tasks(on(book, "2026-10-20"))) == set(USES)
    assert "is not laid up" in run("routine resume", 2)


def test_a_change_keeps_the_rest_and_never_hides_what_is_overdue(run, book, ship):
    run("routine set --task 'gear=sling, look=2 months' --task 'gear=standing, look='")
    assert (due(book, "S")["quick-check"], due(book, "C")["quick-check"]) == ("2026-03-10", "2026-02-10")
    assert "quick-check" not in due(book, "Y")
    assert "already" in run("routine set --task 'gear=sling, look=2 months'")
    assert "--task 1: gear: 'slng' is not known" in run("routine set --task 'gear=slng, look=1 month'", 2)


def test_the_shorter_of_a_packs_interval_and_the_routines_is_due(run, book, ship):
    run("position change crane --lubricate-every '2 weeks' --date 2026-01-01")
    log(book, entry("lubricate", "2026-11-25"), rope="C")
    assert [str(each.on) for each in book.rope("C").row.due if each.task == "lubrication"] == ["2026-12-09"]


def test_a_life_retires_its_kind_of_gear_unless_the_position_sets_its_own(run, book, ship):
    said = run(
        "routine set --task 'gear=grab, life=6 months' --task 'gear=crane, life=6 months, end_for_end=1 year'"
    )
    assert "the verdict is now retire: C, G." in said
    run("position change crane --max-age '5 years' --date 2026-01-01")
    assert [verdict(book, tag) for tag in "GCM"] == ["retire", "serviceable", "serviceable"]
    assert due(book, "C")["end-for-end"] == "2027-01-01"
    assert book.verify().faults == ()


def test_the_colour_code(run, book, ship):
    run(
        "routine set --date 2026-01-10 --colour red --colour blue "
        "--colour-every '3 months' --colours-from 2026-01-01"
    )
    routine = book.routine("Petrel").on(book.today)
    days = (date(2026, 3, 31), date(2026, 4, 1), date(2026, 7, 1))
    assert [routine.colour_on(day)[0] for day in days] == ["red", "blue", "red"]
    assert (tasks(on(book, "2026-01-10"))["S"], "colour-code" in due(book, "C")) == (("paint",), False)
    make_round(book, "2026-01-10")
    assert due(book, "S")["colour-code"] == "2026-05-01"  # a month after blue begins
    assert ["paint" in tasks(on(book, day))["S"] for day in ("2026-03-31", "2026-04-01")] == [False, True]
    run("record colour S --colour green --date 2026-04-02")
    assert due(book, "S")["colour-code"] == "2026-05-02"
    run("record colour S --colour Red --date 2026-06-25")
    assert due(book, "S")["colour-code"] == "2026-11-01"


def test_a_month_is_missed_just_when_it_has_no_look(book, ship):
    chance, start = random.Random(28), date(2026, 1, 10)
    for n in range(6):
        tag, days = f"R{n}", [start + timedelta(chance.randrange(320)) for _ in range(8)]
        log(book, receive(tag, SIX_STRAND), entry("install", "2026-01-01", position="sling"), rope=tag)
        log(book, *(entry("quick", day, sound=True) for day in days), rope=tag)
        assert set(missed(book, tag)) == set(range(2, 12)) - {day.month for day in days}


@pytest.mark.parametrize(
    ("typed", "months", "hours"),
    [
        ("5 years", 60, None),
        ("2000 hours", None, 2000),
        ("2,000 h", None, 2000),
        ("2.5 years", 30, None),
        ("1500h", None, 1500),
        ("5 years or 2000 hours", 60, 2000),
        ("5 years, 2000 hrs", 60, 2000),
        ("2000 hours or 18 months", 18, 2000),
    ],
)
def test_a_life_may_be_typed_as_a_time_as_hours_or_as_both(typed, months, hours):
    row, service = GearRoutine.read({"gear": "tail", "life": typed}), Service.read({"max_age": typed})
    assert (row.life and row.life.months, row.life_hours) == (months, hours)
    assert (service.max_age, service.max_hours) == (row.life, hours)


def test_the_next_inspection_on_the_signed_page_is_the_routines_if_that_is_sooner(book, ship):
    told = on(book, "2026-02-01").rope("C").assessment
    assert (told.next_inspection, told.actions[0]) == (
        date(2026, 4, 10),
        "By 2026-04-10: make the next thorough inspection.",
    )
    assert told.lapses_on == date(2028, 1, 1)  # two of the pack's years


def test_no_month_is_missed_on_gear_that_is_condemned(book, ship):
    make_round(book, "2026-02-01")
    log(book, thorough("2026-04-02", {"damage": ["kink"]}), rope="S")
    assert missed(book, "S") == {3: ("look",)}


def test_the_routine_does_not_hurry_the_inspection_of_a_rope_in_store(book, ship):
    log(book, entry("move", "2026-02-01"), rope="C")
    stored = book.rope("C")
    assert (stored.row.due, stored.assessment.next_inspection, stored.assessment.overdue) == (
        (),
        date(2027, 1, 1),
        False,
    )
