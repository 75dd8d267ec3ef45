"""Items in a logbook: lots, what they are joined to, moorings, partings and the round."""

from datetime import date

import pytest

from ropeinspect.errors import InputError
from ropeinspect.operations import ropes
from ropeinspect.operations.items import lot
from ropeinspect.units import say
from tests.logbook.ship import entry, verdict

WIRE = "32 mm 6x36 WS IWRC 1770 galvanized"
FITTED = "--installed 2026-06-01"


@pytest.fixture(autouse=True)
def lines(run):
    run("vessel add Petrel --type solas --ship-design-mbl '60 t'")
    wires = f"count=2, designation={WIRE}, breaking_strength=62 t, certificate=C1"
    run(f"gear add mooring-outfit {FITTED} --rope '{wires}'")


@pytest.fixture
def tails(run):
    run(f"item add JS1-2 shackle --count 2 --swl '35 t' --certificate C2 {FITTED} --joined-to MW-01-02")
    run(f"item add T1-T2 tail --break-force '76 t' --certificate C3 {FITTED} --joined-to JS1-2")
    run("round save --sound JS1 --sound JS2 --sound T1 --sound T2 --date 2026-11-01")


def hours(book):
    return {row.tag: book.rope(row.id).usage.hours for row in book.board()}


def rules(book, tag):
    return [each.rule for each in book.rope(tag).assessment.reasons]


@pytest.mark.parametrize(
    ("typed", "count", "tags"),
    [
        ("SH1-10", None, [f"SH{n}" for n in range(1, 11)]),
        ("SH-08..10", None, ["SH-08", "SH-09", "SH-10"]),
        ("SH-1", None, ["SH-1"]),
        ("CR1-2", None, ["CR1-2"]),
        ("CR1-2", 2, ["CR1", "CR2"]),
        ("TL2-1", None, ["TL2-1"]),
        ("B12-3456", None, ["B12-3456"]),
        ("Hook", 2, ["Hook", "Hook 2"]),
    ],
)
def test_the_tags_of_a_lot(typed, count, tags):
    assert lot(typed, count) == tags


def test_a_lot_is_entered_once_and_the_wires_stay_first(run):
    run("item add SH1-10 shackle --swl '4.75 t' --stowage Forepeak --certificate C9 --examined 2026-09-01")
    run("record quick SH7 --faults cracked")
    board = run("status --json")
    assert [each["kind"] for each in board] == ["wire-rope"] * 2 + ["shackle"] * 10
    assert (board[2]["tag"], board[2]["verdict"], board[2]["position"]) == ("SH7", "retire", "Forepeak")
    due = {each["task"]: each["due"] for each in run("due --all --json") if each["tag"] == "SH1"}
    assert due["statutory-examination"] == "2027-09-01"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("item add MW-01 tail", "TAG: the logbook has 'MW-01' already. MW-03 is free"),
        ("item add S1-5 shackle --count 4", "--count: 'S1-5' is 5 tags"),
        ("item add S1 shakle", "KIND: 'shakle' is not known. Did you mean 'shackle'"),
        ("item add S1 shackle --joined-to MW-09", "--joined-to: no rope has the tag"),
        ("item add S1 shackle --joined-to S1", "--joined-to: is the item itself"),
        ("item add S1 shackle --appliance Derrick", "--appliance: no appliance is called"),
        ("item add S1 shackle --swl '9 t' --break-force '8 t'", "--swl: 9 t is not under its break force"),
        ("item add S1 shackle --installed 2027-01-01", "--installed: 2027-01-01 is after today"),
        ("item add S1 shackle --position Winch", "--position: is only for a fibre line"),
        ("record mooring MW-01 --hours 0", "--hours: '0' must be a number from 0.1"),
        ("record place MW-01 --stowage Hold", "a wire rope takes no placing"),
        ("record thorough MW-01 --faults cut", "--faults: is only for an item"),
    ],
)
def test_bad_input_names_its_option_and_stores_nothing(run, book, line, words):
    before = book.seal()
    assert words in " ".join(run(line, 2).split())
    assert book.seal() == before


def test_an_item_takes_no_entry_that_is_for_wire(run, tails):
    assert "has no forecast" in run("forecast T1", 2)
    assert "a tail takes no baseline" in run("record baseline T1 --diameter '70 mm'", 2)
    assert "a shackle takes no installation" in run("record install JS1 --position 'Mooring winch 1'", 2)
    assert "only for wire rope" in run("record quick T1 --station 'broken_wires=9'", 2)
    assert "only for wire rope" in run("record use JS1 --peak-tension '300 t'", 2)


def test_a_tail_follows_the_ship_design_mbl_of_its_lines_position(run, book, tails):
    assert verdict(book, "T1") == "serviceable"  # 76 / 60 = 127%
    run("position change 'Mooring winch 1' --ship-design-mbl '62 t'")
    assert [verdict(book, tag) for tag in ("T1", "T2")] == ["restrict", "serviceable"]  # 76 / 62 = 122.6%
    assert book.verify().faults == ()


@pytest.mark.parametrize(
    ("line", "swl", "fails"),
    [("MW-01", 33, False), ("MW-01", 32.6, True), ("HL1", 30, False), ("HL1", 29.6, True)],
)
def test_a_shackle_must_carry_55_percent_on_wire_and_50_on_fibre(run, book, line, swl, fails):
    run("item add HL1 fibre-line --break-force '61 t' --position 'Head line'")
    run(f"item add JS shackle --swl '{swl} t' --joined-to {line}")
    assert verdict(book, "JS") == ("restrict" if fails else "incomplete")


def test_a_mooring_shackle_needs_a_factor_of_3_and_no_yearly_examination(run, book):
    for tag, tonnes in (("J1", 105), ("J2", 103)):
        run(f"item add {tag} shackle --swl '35 t' --break-force '{tonnes} t' --joined-to MW-01")
        run(f"record thorough {tag} --nothing-else-found")
    assert [rules(book, tag) for tag in ("J1", "J2")] == [[], ["mooring-gear/shackle-factor"]]
    assert {each.task for each in book.rope("J1").row.due} == {"quick-check", "thorough-inspection"}


def test_a_joining_shackle_stays_one_in_store_until_it_is_put_to_lifting(run, book, tails):
    run("record move JS1 --store Forepeak --date 2026-11-20")
    assert book.rope("JS1").row.gear == "joining-shackle"
    run("appliance add Davit")
    run("record place JS1 --appliance Davit")
    assert book.rope("JS1").row.gear == "loose-gear"


def test_a_worn_item_whose_pass_has_lapsed_must_be_measured_again(run, book, tails):
    run("record thorough JS1 --date 2026-11-02 --faults worn --section '37 mm' --section-new '40 mm'")
    run("--today 2027-06-01 round save --sound JS1")
    assert run("--today 2027-06-01 history JS1 --json")[-1]["kind"] == "quick"


def test_wear_is_not_forgotten_and_retire_sticks(run, book, tails):
    run("record thorough JS1 --date 2026-11-02 --faults worn --section '37 mm' --section-new '40 mm'")
    run("record thorough JS1 --date 2026-11-03 --nothing-else-found")
    assert (verdict(book, "JS1"), rules(book, "JS1")) == ("monitor", ["loose-gear/shackle-wear"])
    run("record quick T1 --date 2026-11-02 --faults powdering")
    run("record thorough T1 --faults none")
    assert verdict(book, "T1") == "retire"


def test_a_fault_that_can_be_put_right_holds_until_the_checklist_is_gone_through(run, book, tails):
    run("record quick JS1 --date 2026-11-02 --faults pin-not-home")
    run("record quick JS1 --date 2026-11-03 --sound")
    assert verdict(book, "JS1") == "incomplete"
    run("round save --sound JS1")
    assert verdict(book, "JS1") == "serviceable"


def test_an_items_remarks_are_queried_as_a_wires_are(run, book, tails):
    run("record lubricate JS1 --notes 'Pin is cracked'")
    run("record quick T1 --faults chafed --notes chafed")
    assert [(each["tag"], each["holds"]) for each in run("queries --json")] == [("JS1", True)]


def test_the_round_takes_each_item_after_its_line_and_only_glances_unless_more_is_due(run, book, tails):
    listed = [(each["tag"], each["tasks"]) for each in run("round list --json")]
    assert [tag for tag, _ in listed] == ["MW-01", "JS1", "T1", "MW-02", "JS2", "T2"]
    assert listed[1][1] == ["look"]
    run("round save --sound JS1")
    assert [each.entry.kind for each in book.rope("JS1").inspections] == ["thorough", "quick"]


def test_one_mooring_gives_its_hours_to_the_line_its_shackle_and_its_tail(run, book, tails):
    run("record mooring MW-01 T1 --hours 30 --berth Santos")
    assert hours(book) == {"MW-01": 30, "JS1": 30, "T1": 30, "MW-02": 0, "JS2": 0, "T2": 0}
    assert "already" in run("record mooring MW-01 --hours 30 --berth Santos")
    run("record mooring MW-01 --hours 30 --berth Santos --again")
    assert hours(book)["T1"] == 60


def test_a_mooring_is_corrected_and_withdrawn_as_one(run, book, tails):
    run("record mooring MW-01 MW-02 --hours 300 --date 2026-11-20")
    run("record mooring MW-01 --hours 5")

    def first():
        return next(each.id for each in book.entries("T2") if each.kind == "mooring" and each.stands)

    run(f"correct {first()} --hours 30 --by Mate --why slip")
    assert hours(book) == {"MW-01": 35, "JS1": 35, "T1": 35, "MW-02": 30, "JS2": 30, "T2": 30}
    run(f"withdraw {first()} --by Mate --why 'another ship'")
    assert hours(book) == {"MW-01": 5, "JS1": 5, "T1": 5, "MW-02": 0, "JS2": 0, "T2": 0}


def test_an_earlier_mooring_goes_to_the_tail_that_was_on_the_line_then(run, book, tails):
    run("record move T1 --date 2026-11-10 --store Forepeak")
    run("item add T3 tail --break-force '76 t' --installed 2026-11-10 --joined-to JS1")
    run("record mooring MW-01 --hours 7 --date 2026-11-05")
    run("record mooring MW-01 --hours 11")
    assert [hours(book)[tag] for tag in ("T1", "T3", "JS1")] == [7, 11, 18]
    assert "was not in service" in run("record mooring T1 --hours 1", 2)


def test_a_wires_life_and_its_turning_may_be_set_in_hours(run, book):
    run("position change 'Mooring winch 1' --max-hours 1000 --end-for-end-hours 400 --date 2026-06-01")
    run("round save --diameter MW-01 '32.5 mm' --date 2026-06-02")

    def after(hours_more, day):
        run(f"record mooring MW-01 --hours {hours_more} --date {day}")
        return verdict(book, "MW-01"), [
            str(due.on) for due in book.rope("MW-01").row.due if due.task == "end-for-end"
        ]

    assert after(399, "2026-07-01") == ("serviceable", [])
    assert after(1, "2026-08-01") == ("serviceable", ["2026-09-01"])
    run("record end-for-end MW-01 --date 2026-08-20")
    assert after(399, "2026-09-01") == ("serviceable", [])
    assert after(101, "2026-10-01") == ("monitor", ["2026-11-01"])
    assert after(100, "2026-11-01") == ("retire", [])


def test_a_parting_retires_the_line_keeps_its_report_and_holds_the_rest_of_that_line(run, book, tails):
    run("record parted T1 --berth Santos --cause 'Surge from a passing ship' --notes 'Nobody was hurt.'")
    record = book.rope("T1")
    assert (record.row.state, record.history[-1].content.cause) == ("retired", "Surge from a passing ship")
    assert [verdict(book, tag) for tag in ("JS1", "JS2")] == ["incomplete", "serviceable"]
    assert "shock" in [each.kind for each in book.entries("MW-01")]
    assert run("queries --json") == []
    assert "retired on" in run("--today 2026-12-02 record mooring T1 --hours 1", 2)


def test_gear_on_a_retired_line_is_pointed_out_and_a_replacement_takes_it_over(run, book, tails):
    run("record retire MW-02 --reason worn")
    assert book.rope("JS2").row.notices == (
        "It is joined to MW-02, which is retired. Join it to another line, or move it to store.",
    )
    retirement = entry("retire", "2026-12-01", reason="worn")
    new_wire = entry("receive", rope={"tag": "MW-03", "designation": WIRE})
    book.record(ropes.replace_rope(book, book.rope("MW-01"), retirement, new_wire, {}))
    new_shackle = entry("receive", rope={"tag": "JS3", "designation": "shackle", "item": "shackle"})
    book.record(ropes.replace_rope(book, book.rope("JS1"), retirement, new_shackle, {}))
    assert [book.rope(tag).row.position for tag in ("JS3", "T1")] == ["on MW-03", "on JS3"]
    assert book.rope("JS3").row.installed == date(2026, 12, 1)
    assert book.verify().faults == ()


def test_two_items_that_are_joined_to_each_other_do_not_hang_the_program(run, book, tails):
    run("record place JS1 --joined-to T1")
    run("record mooring T1 --hours 2")
    run("record parted T1")
    assert [each["tag"] for each in run("round list --all --json")].count("JS1") == 1


def test_a_spare_ages_only_from_its_first_use_and_suits_only_its_own_kind(run, book, tails):
    run("routine set --task 'gear=tail, life=18 months'")
    run("item add T9 tail --break-force '76 t' --certificate C4 --spare --stowage 'Rope store'")
    run("item add T8 tail --break-force '50 t' --spare")
    run("record thorough T9 --nothing-else-found --date 2026-11-01")
    assert (verdict(book, "T9"), book.rope("T9").row.due) == ("serviceable", ())
    assert [[row.tag for row in book.spares_for(tag)] for tag in ("T1", "JS1", "MW-01")] == [["T9"], [], []]
    run("record place T9 --joined-to JS1")
    assert book.rope("T9").assessment.renew_by == date(2028, 6, 1)


def test_items_reach_another_logbook_whole(run, book, new_book, tails):
    run("record mooring MW-01 --hours 30")
    run("record parted T2")
    office = new_book()
    office.merge(book.dump())
    assert (office.board(), office.verify().faults) == (book.board(), ())


def test_a_known_tag_cannot_change_its_kind(book, tails):
    with pytest.raises(InputError, match="differs from the 'tail' logged for T1"):
        book.add(entry("receive", rope={"tag": "T1", "designation": WIRE}))


@pytest.mark.parametrize(("day", "asks"), [("2026-09-01", False), ("2026-09-02", True)])
def test_hours_from_before_the_first_mooring_are_asked_for_once_a_life_is_set_in_them(run, book, day, asks):
    run(f"record mooring MW-01 --hours 30 --date {day}")
    assert book.queries() == []
    run("routine set --task 'gear=mooring-wire, life=5000 hours'")
    assert [(each.rope.tag, each.query.holds) for each in book.queries()] == [("MW-01", False)] * asks
    run("record use MW-01 --hours 400")
    assert (book.queries(), book.rope("MW-01").hours_from) == ([], None)


def test_the_limit_shown_on_deck_is_where_the_likely_size_stops_the_wire(run, book):
    # Not read when new, so it was probably 2% over 32 mm. 32.64 less 7.5% of 32 is 30.24.
    assert say(book.rope("MW-01").limits.limits["diameter"].text, "si").startswith("stop below 30.25 mm")
    run("round save --diameter MW-01 '30.25 mm' --diameter MW-02 '30.24 mm'")
    assert [book.rope(tag).row.held for tag in ("MW-01", "MW-02")] == [False, True]
