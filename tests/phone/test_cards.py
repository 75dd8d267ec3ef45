from datetime import timedelta
from typing import get_args

import pytest

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Receive, Vessel
from ropeinspect.logbook.records import Draft
from ropeinspect.model.conditions import CORROSION, DAMAGE, FittingDamage
from ropeinspect.model.inspection import Inspection
from ropeinspect.model.items import FAULTS, ITEM_KINDS
from ropeinspect.phone.issuing import issue
from ropeinspect.phone.page import LANGUAGES, page, words_of
from tests.phone.ship import TODAY, passed


def card(today, tag):
    return next(each for each in today.cards if each["tag"] == tag)


def test_a_diameter_stops_where_the_rules_retire_the_rope(today):
    (station, elsewhere) = card(today, "A")["stations"]
    # 7.5% of 22 mm is 1.65 mm, and 22.4 - 1.65 = 20.75 retires. Swelling does beyond 22.4 + 8% of 22 = 24.16.
    assert (station["last"], station["least"], station["most"]) == ("22.40 mm", 20.76, 24.16)
    assert (elsewhere["least"], elsewhere["most"]) == (20.76, 24.16)


def test_a_rope_that_was_measured_lately_stops_at_sudden_thinning(today):
    # More than half of 1.65 mm within three months holds it: 22.4 - 0.825 = 21.575.
    assert [each["least"] for each in card(today, "B")["stations"]] == [21.58] * 3


def test_a_rope_in_inches_has_its_limit_to_the_thousandth(today):
    inch = card(today, "INCH")
    # 1.02 - 7.5% of 1 = 0.945 retires, and is above the Navy's 1 - 1/16 = 0.9375.
    assert (inch["unit"], inch["decimals"], inch["stations"][0]["least"]) == ("in", 3, 0.946)


def test_counts_have_their_lengths_and_limits(today):
    counts = {each["key"]: (each["over"], each["stop"]) for each in card(today, "A")["counts"]}
    # A lay is 6 to 8 times 22 mm. The Navy retires at 6 in a lay or 3 in a strand; the floor at 2 in valleys.
    lay = "132 mm – 176 mm"
    assert counts == {"broken_wires": (lay, 6), "broken_in_one_strand": (lay, 3), "valley_breaks": (lay, 2)}
    over = {each["key"]: each["over"] for each in card(today, "B")["counts"]}
    assert (over["broken_in_6d"], over["broken_in_30d"]) == ("132 mm", "660 mm")


@pytest.mark.parametrize("tag", ["A", "B"])
def test_the_page_stops_for_just_the_pictures_that_retire_a_rope(book, today, tag):
    def retires(**seen):
        look = Inspection.read({"date": TODAY, "kind": "quick", **seen})
        return book.preview(look, tag).verdict == "retire"

    stopping = card(today, tag)["stopping"]
    assert {*stopping["damage"]} == {each for each in DAMAGE if retires(stations=[{"damage": [each]}])}
    assert {*stopping["corrosion"]} == {each for each in CORROSION if retires(stations=[{"corrosion": each}])}
    at_an_end = {each for each in get_args(FittingDamage) if retires(termination_damage=[each])}
    assert {*stopping["termination_damage"]} == at_an_end
    assert {"kink", "pitting", "slipped"} <= {word for words in stopping.values() for word in words}


def test_an_item_stops_for_what_retires_it_and_for_what_must_be_put_right(today):
    stopping = card(today, "SH1")["stopping"]["faults"]
    assert {"cracked", "pin-not-home"} <= {*stopping} and "rust" not in stopping


def test_a_stopped_rope_says_why_and_earlier_findings_are_named(today):
    assert card(today, "KINKED")["state"] == "stopped" and "kink" in card(today, "KINKED")["why"]
    assert [each[1] for each in card(today, "WORN")["before"]] == ["broken_wires", "worn"]
    assert (card(today, "A")["state"], card(today, "A")["before"]) == ("", None)


def test_no_card_gives_a_pass(today):
    assert not any(word in str(today.cards) for word in ("serviceable", "monitor"))


def test_a_day_has_one_round_whose_cards_follow_the_logbook(book, inbox, today):
    book.record([passed("A", TODAY, damage=["kink"])])
    again = issue(book, inbox, None, None)
    assert (again.id, again.token, again.ropes) == (today.id, today.token, today.ropes)
    assert card(again, "A")["state"] == "stopped" and again.edition != today.edition
    tomorrow = issue(book.as_of(TODAY + timedelta(1)), inbox, None, None)
    assert tomorrow.id != today.id and tomorrow.token != today.token


def test_a_phone_gets_one_vessel(book, inbox):
    rope = {"tag": "X", "designation": "20 mm 6x36 WS IWRC 1960", "installed": "2026-01-01"}
    book.record([Draft(Vessel.read({"name": "Tern"})), Draft(Receive.read({"rope": rope, "vessel": "Tern"}))])
    with pytest.raises(InputError, match="Choose one of: Petrel, Tern"):
        issue(book, inbox, None, None)
    assert [each["tag"] for each in issue(book, inbox, "Tern", None).cards] == ["X"]


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_every_language_has_every_word_and_tells_its_pictures_apart(language):
    english, own = words_of("en"), words_of(language)
    for table in english.keys() - {"name"}:
        assert own[table].keys() == english[table].keys()
        assert len(set(own[table].values())) == len(own[table]) and all(own[table].values())


def test_every_condition_has_its_word():
    words = words_of("en")
    assert words["damage"].keys() == DAMAGE.keys() and words["faults"].keys() == FAULTS.keys()
    assert words["corrosion"].keys() == CORROSION.keys() - {"none"}
    assert ({*words["fitting"]}, {*words["kinds"]}) == ({*get_args(FittingDamage)}, {*ITEM_KINDS})


def test_the_page_names_nothing_outside_itself_and_no_token(today):
    written = page(today)
    assert "://" not in written.replace("http://www.w3.org/2000/svg", "")
    assert "Petrel" in written and today.token not in written
    assert "Petrel" not in page()
