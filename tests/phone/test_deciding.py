import os
import time
from datetime import date, timedelta

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import CutBack
from ropeinspect.model.inspection import Inspection
from ropeinspect.operations import queries
from ropeinspect.operations.round import Marks, Signing
from ropeinspect.phone import deciding, issued
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.receiving import take_photo
from tests.phone.results import found, jpeg, result_for, send, sound
from tests.phone.ship import TODAY, passed, replace


def opened(book, inbox):
    return deciding.open_results(book, inbox, "Mate")[0]


def saved(book, inbox, own=()):
    return deciding.save(book, inbox, opened(book, inbox), own, Signing(TODAY), "Mate")


def looks(book, tag, day=TODAY):
    return [each.content for each in book.entries(tag, since=day) if each.kind in ("quick", "thorough")]


def measured(reading, *stations):
    return [{"station": name, "diameter": reading} for name in stations or ("station 1",)]


def test_a_sound_rope_gets_a_quick_check_under_the_seamans_name_and_day(book, inbox, today):
    send(inbox, TODAY + timedelta(1), sound(today, "A", greased=True, by="Able seaman"))
    later = book.as_of(TODAY + timedelta(2))
    deciding.save(later, inbox, opened(later, inbox), (), Signing(later.today), "Mate")
    entries = list(later.entries("A", since=TODAY))
    assert [(each.kind, each.date, each.by) for each in entries] == [
        ("quick", TODAY, "Mate"),
        ("lubricate", TODAY, "Mate"),
    ]
    assert (entries[0].content.inspector, entries[0].content.sound) == ("Able seaman", True)
    assert inbox.unsaved().results == 0


def test_a_rope_measured_at_every_station_gets_a_thorough_inspection(book, inbox, today):
    send(inbox, TODAY, sound(today, "B", places=measured("22.3", "hook", "drum")))
    saved(book, inbox)
    (look,) = looks(book, "B")
    assert look.kind == "thorough"
    assert [(each.location, each.mean_diameter_mm) for each in look.stations] == [
        ("drum", 22.3),
        ("hook", 22.3),
    ]


@pytest.mark.parametrize(
    ("tag", "stations", "why"),
    [("B", ["drum"], "no diameter at hook"), ("WORN", ["station 1"], "was not marked again")],
)
def test_anything_less_is_only_a_quick_check_and_says_so(book, inbox, today, tag, stations, why):
    send(inbox, TODAY, sound(today, tag, places=measured("22.3", *stations)))
    assert why in opened(book, inbox)[0].remarks[0]
    saved(book, inbox)
    assert [each.kind for each in looks(book, tag)] == ["quick"]


def test_wear_that_is_on_record_stops_nothing_and_is_not_forgotten(book, inbox, today):
    marks = {"worn": True, "nothing_else_found": True}
    send(inbox, TODAY, found(today, "WORN", diameter="22.3", counts={"broken_wires": 1}) | marks)
    assert "measures no wear" in opened(book, inbox)[0].remarks[0]
    saved(book, inbox)
    record = book.rope("WORN")
    assert [each.kind for each in looks(book, "WORN")] == ["thorough"] and not record.row.barred
    assert [each.value for each in record.assessment.findings if each.fact == "wire-wear"][:1] == [5]


def test_a_finding_holds_the_rope_when_it_is_opened_and_not_before(book, inbox, today):
    seal = book.seal()
    send(inbox, TODAY, found(today, "A", corrosion="surface"), sound(today, "B"))
    assert book.seal() == seal and inbox.unsaved().in_words.endswith("Something was found on A.")
    opened(book, inbox)
    assert book.rope("A").row.held and not book.rope("B").row.held
    assert book.queries("A")[0].query.text == "Boatswain reported from a phone: surface corrosion."
    seal = book.seal()
    opened(book, inbox)
    assert book.seal() == seal


@pytest.mark.parametrize(
    ("seen", "verdict"),
    [
        ({"corrosion": "surface"}, "serviceable"),
        ({"damage": ["chafing"]}, "monitor"),
        ({"damage": ["kink"]}, "retire"),
        ({"counts": {"broken_wires": 6}}, "retire"),
    ],
)
def test_saving_lifts_the_hold_and_the_rules_judge(book, inbox, today, seen, verdict):
    send(inbox, TODAY, found(today, "A", **seen))
    assert opened(book, inbox)[0].after.verdict == verdict
    saved(book, inbox)
    assert (book.rope("A").row.verdict, book.queries("A")) == (verdict, [])


@pytest.mark.parametrize(
    "marks",
    [{"found": True}, {"other": True}, {"worn": True}, {"note": "may sira ang kable"}, {"note": "kink"}],
)
def test_a_finding_with_no_reading_stays_held_by_one_query(book, inbox, today, marks):
    send(inbox, TODAY, sound(today, "A", places=measured("22.4"), **marks))
    receipt = saved(book, inbox)
    assert [each.query.kind for each in book.queries("A")] == ["found"]
    assert [(each.kind, each.sound) for each in looks(book, "A")] == [("quick", False)]
    assert "A stays held until its query is answered." in [each.message for each in receipt.warnings]


def test_a_diameter_that_stops_the_rope_holds_it_though_the_page_did_not_say_so(book, inbox, today):
    send(
        inbox,
        TODAY,
        sound(today, "A", places=measured("20.75")),
        sound(today, "WORN", places=measured("20.76")),
    )
    opened(book, inbox)
    assert book.rope("A").row.held and not book.rope("WORN").row.barred
    saved(book, inbox)
    assert book.rope("A").row.verdict == "retire"


def test_the_worst_come_first(book, inbox, today):
    results = [
        sound(today, "A"),
        found(today, "B", "drum", corrosion="surface"),
        found(today, "WORN", damage=["kink"]),
    ]
    send(inbox, TODAY, *results, result_for(today, "INCH", places=measured("1.02")))
    assert [each.tag for each in opened(book, inbox)] == ["WORN", "B", "INCH", "A"]


def test_a_result_counts_once_before_saving_and_after(book, inbox, today):
    result = sound(today, "A")
    assert send(inbox, TODAY, result, result) == [True, False]
    saved(book, inbox)
    assert send(inbox, TODAY, result) == [False]
    assert (opened(book, inbox), len(looks(book, "A"))) == ([], 1)


@settings(max_examples=15, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.integers(1, 5), min_size=1, max_size=8))
def test_the_latest_revision_wins_in_any_order_of_arrival(tmp_path_factory, today, revisions):
    inbox, first = Inbox(tmp_path_factory.mktemp("inbox")), sound(today, "A")
    send(inbox, TODAY, *(first | {"revision": each} for each in revisions))
    assert [key.revision for key in inbox.waiting()] == [max(revisions)]


def test_a_change_that_comes_while_the_officer_saves_is_not_lost(book, inbox, today):
    send(inbox, TODAY, first := sound(today, "A"))
    reviewed = opened(book, inbox)
    send(inbox, TODAY, found(today, "A", damage=["kink"]) | {"id": first["id"], "revision": 2})
    deciding.save(book, inbox, reviewed, (), Signing(TODAY))
    (later,) = opened(book, inbox)
    assert later.after.verdict == "retire" and "saved already" in later.remarks[0]


def test_erasing_a_result_is_silent_only_before_it_was_saved(book, inbox, today):
    a, b = sound(today, "A"), sound(today, "B")
    send(inbox, TODAY, a)
    saved(book, inbox)
    send(inbox, TODAY, b, *(each | {"revision": 2, "nothing_else_found": False} for each in (a, b)))
    assert inbox.unsaved().results == 1
    assert [(each.tag, each.doubt.kind) for each in opened(book, inbox)] == [("A", "changed")]
    deciding.withdraw_earlier(book, inbox, opened(book, inbox)[0], "Mate")
    assert [each.stands for each in book.entries("A", since=TODAY) if each.kind == "quick"] == [False]
    assert inbox.unsaved().results == 0


@pytest.mark.parametrize(("was_a_mistake", "verdict"), [(True, "serviceable"), (False, "retire")])
def test_a_reading_that_is_changed_after_it_was_saved_is_put_to_the_officer(
    book, inbox, today, was_a_mistake, verdict
):
    send(inbox, TODAY, slip := sound(today, "A", places=measured("20.3"), stop=True))
    saved(book, inbox)
    send(inbox, TODAY, slip | {"revision": 2, "places": measured("22.3"), "stop": False})
    (one,) = opened(book, inbox)
    assert "after you had saved: 20.3 mm" in one.doubt.text
    if was_a_mistake:
        deciding.withdraw_earlier(book, inbox, one, "Mate")
    else:
        deciding.accept(book, inbox, one, one.row)
    saved(book, inbox)
    assert (book.rope("A").row.verdict, inbox.unsaved().results) == (verdict, 0)


def test_adding_to_what_was_saved_raises_no_doubt(book, inbox, today):
    send(inbox, TODAY, first := sound(today, "A", places=measured("22.3")))
    saved(book, inbox)
    send(inbox, TODAY, first | {"revision": 2, "greased": True})
    assert saved(book, inbox).added == {"lubricate": 1}


def test_a_photo_alone_is_put_to_the_officer(book, inbox, today):
    send(inbox, TODAY, result := result_for(today, "A", photos=["aaaa"]))
    take_photo(inbox, result["id"], "aaaa", jpeg())
    (one,) = opened(book, inbox)
    assert one.doubt.kind == "unfinished"
    deciding.accept(book, inbox, one, one.row)
    saved(book, inbox)
    assert len(book.rope("A").attachments) == 1 and looks(book, "A") == []


def test_a_finding_that_is_changed_after_it_was_opened_keeps_its_hold(book, inbox, today):
    send(inbox, TODAY, kink := found(today, "A", damage=["kink"]))
    opened(book, inbox)
    send(inbox, TODAY, sound(today, "A") | {"id": kink["id"], "revision": 2})
    receipt = saved(book, inbox)
    assert book.rope("A").row.held and "was found sound, but it is held" in receipt.warnings[0].message


@pytest.mark.parametrize("order", [1, -1])
def test_where_two_phones_disagree_both_are_recorded_and_the_hold_stays(book, inbox, today, order):
    clean = sound(today, "A", places=measured("22.4"), by="Able seaman")
    send(inbox, TODAY, *[found(today, "A", damage=["chafing"]), clean][::order])
    saved(book, inbox)
    assert [each.inspector for each in looks(book, "A")] == ["Able seaman", "Boatswain"]
    assert book.rope("A").row.held


def test_the_officers_own_sound_does_not_clear_a_phones_finding(book, inbox, today):
    send(inbox, TODAY, found(today, "A", damage=["chafing"]))
    saved(book, inbox, [(book.rope("A").row, Marks(sound=True))])
    assert book.rope("A").row.held and len(looks(book, "A")) == 2


def test_a_result_for_a_replaced_rope_is_queried_and_holds_the_new_one(book, inbox, today):
    replace(book, "A", "A2")
    send(inbox, TODAY, found(today, "A", damage=["kink"]), sound(today, "B"))
    receipt = saved(book, inbox)
    assert (
        "Not saved: A. Since the phone got the round, A has been replaced by A2"
        in receipt.warnings[0].message
    )
    assert book.rope("A2").row.held and looks(book, "A") == looks(book, "A2") == [] and looks(book, "B")
    (stale,) = opened(book, inbox)
    assert [each.tag for each in deciding.choices_for(stale)] == ["A2", "A"]
    with pytest.raises(InputError, match="cannot be accepted for B"):
        deciding.accept(book, inbox, stale, book.rope("B").row)
    deciding.accept(book, inbox, stale, stale.successor)
    saved(book, inbox)
    assert (book.rope("A2").row.verdict, book.queries("A2")) == ("retire", [])


def test_a_finding_that_was_of_the_old_rope_is_saved_there(book, inbox, today):
    replace(book, "A", "A2")
    send(inbox, TODAY, found(today, "A", damage=["kink"]))
    (stale,) = opened(book, inbox)
    deciding.accept(book, inbox, stale, stale.row)
    saved(book, inbox)
    assert len(looks(book, "A")) == 1 and looks(book, "A2") == []
    assert not book.rope("A2").row.held


def test_a_sound_result_gives_no_pass_to_a_rope_that_was_cut_since(book, inbox, today):
    book.add(CutBack.read({"date": TODAY, "length": "3 m"}), "A")
    send(inbox, TODAY, sound(today, "A", places=measured("22.4")))
    assert opened(book, inbox)[0].doubt.kind == "stale"
    saved(book, inbox)
    assert looks(book, "A") == [] and not book.rope("A").row.held


def test_what_was_found_since_the_page_was_made_is_not_cleared(book, inbox, today):
    book.add(Inspection.read({"date": TODAY, "kind": "quick", "sound": False}), "A")
    send(inbox, TODAY, sound(today, "A", places=measured("22.4")))
    saved(book, inbox)
    assert book.rope("A").row.verdict == "incomplete"


@pytest.mark.parametrize(
    "counts", [{"broken_wires": 1, "broken_in_one_strand": 2}, {"broken_in_one_strand": 99}]
)
def test_counts_that_cannot_be_true_hold_the_rope_until_they_are_corrected(book, inbox, today, counts):
    send(inbox, TODAY, found(today, "A", counts=counts), sound(today, "B"))
    saved(book, inbox)
    (refused,) = opened(book, inbox)
    assert refused.doubt.kind == "refused" and book.rope("A").row.held and looks(book, "B")
    deciding.correct(inbox, refused, Marks(found=passed("A", TODAY, broken_wires=1).content))
    saved(book, inbox)
    assert looks(book, "A")[0].stations[0].broken_wires == 1 and not book.rope("A").row.barred


def test_one_refusal_does_not_take_a_namesakes_result_with_it(book, inbox, today):
    send(
        inbox,
        TODAY,
        found(today, "A", counts={"broken_in_one_strand": 99}),
        found(today, "A", damage=["kink"]),
    )
    assert sorted(bool(each.doubt) for each in opened(book, inbox)) == [False, True]


def test_throwing_a_finding_away_leaves_its_hold_to_be_answered(book, inbox, today):
    send(inbox, TODAY, result := found(today, "A", damage=["kink"]) | {"photos": ["aaaa"]})
    take_photo(inbox, result["id"], "aaaa", jpeg())
    deciding.discard(inbox, opened(book, inbox)[0])
    assert send(inbox, TODAY, result) == [False] and inbox.photos() == []
    assert book.rope("A").row.held
    queries.answer(book, book.queries("A"), "It was a bight of the lashing", "Mate")
    assert not book.rope("A").row.barred


def test_photos_go_with_that_inspection_however_late_they_come(book, inbox, today):
    send(inbox, TODAY, result := found(today, "A", damage=["chafing"]) | {"photos": ["aaaa", "bbbb"]})
    take_photo(inbox, result["id"], "aaaa", jpeg(colour="red"))
    assert "Photos still on the phone: 1" in opened(book, inbox)[0].remarks[0]
    saved(book, inbox)
    book.add(Inspection.read({"date": TODAY, "kind": "quick", "sound": True, "inspector": "Boatswain"}), "A")
    take_photo(inbox, result["id"], "bbbb", jpeg(colour="blue"))
    opened(book, inbox)
    record = book.rope("A")
    look = next(each for each in record.history if each.kind == "quick")
    assert [(each.content.name, each.content.entry, each.by) for each in record.attachments] == [
        (f"A-2026-12-21-{n}.jpg", look.id, "Boatswain") for n in (1, 2)
    ]
    assert book.attachment(record.attachments[1].id) == jpeg(colour="blue") and inbox.photos() == []


def test_an_items_fault_is_judged_by_its_checklist(book, inbox, today):
    send(inbox, TODAY, result_for(today, "SH1", found=True, faults=["cracked"]))
    saved(book, inbox)
    assert book.rope("SH1").row.verdict == "retire"


@pytest.mark.parametrize(
    ("tag", "marks"), [("A", {"faults": ["cracked"]}), ("SH1", {"places": [{"damage": ["kink"]}]})]
)
def test_a_finding_that_this_kind_of_gear_cannot_have_is_never_dropped(book, inbox, today, tag, marks):
    send(inbox, TODAY, result_for(today, tag, **marks))
    saved(book, inbox)
    assert book.rope(tag).row.held and opened(book, inbox)[0].doubt.kind == "refused"


@pytest.mark.parametrize(
    ("clock", "day"),
    [("2026-12-20", 21), ("2026-12-21", 21), ("2026-12-22", 22), ("2026-12-23", 23), ("2026-12-24", 23)],
)
def test_the_phones_day_is_believed_between_the_round_and_its_arrival(book, inbox, today, clock, day):
    send(inbox, date(2026, 12, 23), sound(today, "A", at=f"{clock}T08:00:00"))
    (one,) = opened(book.as_of(date(2026, 12, 28)), inbox)
    assert one.day == date(2026, 12, day) and bool(one.remarks) == (clock != str(one.day))


@pytest.mark.parametrize("left", ["", '{"result": 3, "found": true}'])
def test_a_damaged_result_is_named_and_can_be_sent_again(book, inbox, today, left):
    send(inbox, TODAY, result := found(today, "A", damage=["kink"]))
    (file,) = inbox.folder.glob("waiting/*.json")
    file.write_text(left)
    assert inbox.unsaved().results == 1
    reviewed, warnings = deciding.open_results(book, inbox, "")
    assert reviewed == [] and "is damaged" in warnings[0]
    assert send(inbox, TODAY, result) == [True]


def test_a_finding_that_is_made_again_after_it_was_withdrawn_holds_and_counts_again(book, inbox, today):
    send(inbox, TODAY, kink := found(today, "A", damage=["kink"]))
    saved(book, inbox)
    send(inbox, TODAY, kink | {"revision": 2, "found": False, "places": []})
    deciding.withdraw_earlier(book, inbox, opened(book, inbox)[0], "Mate")
    assert not book.rope("A").row.barred
    send(inbox, TODAY, kink | {"revision": 3})
    opened(book, inbox)
    assert book.rope("A").row.held
    saved(book, inbox)
    assert book.rope("A").row.verdict == "retire"


def test_a_rope_that_was_fitted_after_the_finding_is_held_all_the_same(book, inbox, today):
    later = book.as_of(TODAY + timedelta(1))
    send(inbox, TODAY, found(today, "A", damage=["kink"]))
    replace(later, "A", "A2")
    opened(later, inbox)
    assert later.rope("A2").row.held


def test_a_result_for_gear_that_was_struck_out_can_only_be_thrown_away(book, inbox, today):
    send(inbox, TODAY, result_for(today, "A", found=True) | {"rope": "rope:Z#1", "tag": "Z"})
    (one,) = opened(book, inbox)
    assert (one.doubt.kind, deciding.choices_for(one), deciding.may_be_corrected(one)) == ("gone", [], False)


def test_a_hold_travels_in_a_bundle(book, inbox, today, tmp_path):
    send(inbox, TODAY, found(today, "A", damage=["chafing"]))
    opened(book, inbox)
    with Logbook.open(tmp_path / "office.db", create=True, today=TODAY) as office:
        office.merge(book.dump())
        assert office.rope("A").row.held


@pytest.mark.parametrize(
    ("reading", "is_barred"), [("21.58", False), ("21.57", True), ("24.16", False), ("24.17", True)]
)
def test_a_stop_at_one_station_outlasts_the_saving_of_a_mere_quick_check(
    book, inbox, today, reading, is_barred
):
    # The limits are those of test_cards.py: sudden thinning, and swelling. The hook is left unmeasured.
    send(inbox, TODAY, sound(today, "B", places=measured(reading, "drum"), stop=is_barred))
    saved(book, inbox)
    assert [each.kind for each in looks(book, "B")] == ["quick"]
    assert book.rope("B").row.barred is is_barred


@pytest.mark.parametrize(("days", "is_kept"), [(89.9, True), (90.1, False)])
def test_the_inbox_forgets_what_is_settled_after_90_days_and_never_what_waits(
    book, inbox, today, days, is_kept
):
    send(inbox, TODAY, sound(today, "A"))
    saved(book, inbox)
    send(inbox, TODAY, found(today, "B", "drum", damage=["kink"]))
    then = time.time() - days * 86400
    for path in inbox.folder.rglob("*.json"):
        os.utime(path, (then, then))
    inbox.forget_the_old()
    assert (bool(inbox.settled()), bool(issued.every(inbox)), inbox.unsaved().results) == (
        is_kept,
        is_kept,
        1,
    )
