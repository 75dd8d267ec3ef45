"""The inspection of a position's sheaves and drum, and what it does to the ropes there."""

import random
import shutil
from datetime import date, timedelta

import pytest

from ropeinspect.errors import InputError
from ropeinspect.exchange.exporting import export
from ropeinspect.exchange.importing import import_files
from ropeinspect.operations import positions
from tests.logbook.ship import TODAY, crane, entry, log, receive, thorough, verdict

# A 20 mm rope may be 21 mm when new, so a groove under that pinches.
RIG = {
    "application": "crane",
    "working_load": "4 t",
    "sheaves": [{"name": "head", "diameter": "600 mm", "groove_diameter": "21.5 mm"}],
    "drum": {"diameter": "600 mm"},
}


def rig(day, name="head", position="Crane", **found):
    return entry("rig", day, position=position, wheels=[{"name": name, **found}])


def fit(book, tag="R1", day="2026-06-01"):
    log(book, receive(tag, spare=True), entry("install", day, position="Crane"), thorough(day), rope=tag)


@pytest.fixture
def ship(book):
    crane(book, service=RIG)
    fit(book)
    return book


def test_a_groove_as_gauged_replaces_the_one_stated(ship):
    receipt = ship.add(rig("2026-07-01", groove_diameter="20.5 mm"))
    assert [(row.tag, row.verdict) for row in receipt.ropes] == [("R1", "restrict")]
    (reason,) = ship.rope("R1").assessment.reasons
    assert (reason.rule, reason.station, reason.value) == ("navy-handbook/groove", "head", 20.5)
    assert "Gauged on 2026-07-01" in reason.working
    assert (verdict(ship), ship.verify().faults) == ("restrict", ())


def test_a_sound_rig_leaves_a_sound_rope_its_one_action(ship):
    ship.add(rig("2026-07-01", groove_diameter="21.5 mm", faults="none"))
    assert (verdict(ship), len(ship.rope("R1").assessment.actions)) == ("serviceable", 1)


@pytest.mark.parametrize("fault", ["seized", "cracked", "loose-liner"])
def test_a_wheel_that_will_ruin_the_rope_restricts_it(ship, fault):
    ship.add(rig("2026-07-01", faults=fault))
    assert verdict(ship) == "restrict"


@pytest.mark.parametrize(
    "fault",
    [
        "scored",
        "corrugated",
        "out-of-round",
        "worn-liner",
        "wobble",
        "rough-bearing",
        "bad-spooling",
        "level-wind",
    ],
)
def test_any_other_fault_is_an_action_and_leaves_the_verdict(ship, fault):
    ship.add(rig("2026-07-01", "drum", faults=fault))
    assessment = ship.rope("R1").assessment
    assert (verdict(ship), len(assessment.actions)) == ("serviceable", 2)
    assert "at drum" in assessment.actions[1]


def test_it_belongs_to_the_position_and_holds_for_the_next_rope(ship):
    log(ship, rig("2026-07-01", faults="seized"), entry("retire", "2026-08-01", reason="Worn"))
    fit(ship, "R2", "2026-08-01")
    assert verdict(ship, "R2") == "restrict"
    log(ship, entry("move", "2026-09-01"), rope="R2")
    assert verdict(ship, "R2") == "serviceable"


def test_a_blank_clears_nothing_and_a_repair_on_the_same_day_does(ship):
    log(ship, rig("2026-07-01", faults="seized"), rig("2026-07-02", groove_diameter="21.5 mm"))
    log(ship, rig("2026-07-02", "drum", faults="none"))
    assert verdict(ship) == "restrict"
    log(ship, rig("2026-07-03", faults="seized"), rig("2026-07-03", "HEAD", faults="none"))
    assert verdict(ship) == "serviceable"


def test_a_sheave_that_the_position_does_not_list_counts_too(ship):
    receipt = ship.add(rig("2026-07-01", "lead block", groove_diameter="20.1 mm"))
    assert (verdict(ship), receipt.warnings) == ("restrict", ())
    assert [each.name for each in ship.rig(ship.rope("R1").position_id).wheels] == [
        "head",
        "drum",
        "lead block",
    ]
    (warning,) = ship.add(rig("2026-07-02", "lead blok", faults="none")).warnings
    assert "much like 'lead block'" in warning.message


def test_only_a_new_groove_in_the_position_replaces_the_gauging(ship):
    ship.add(rig("2026-07-01", groove_diameter="20.5 mm"))
    position = ship.position("Crane").position
    ship.add(position.changed(date="2026-07-02", service=RIG | {"working_load": "3 t"}))
    assert verdict(ship) == "restrict"
    regrooved = RIG | {"sheaves": [RIG["sheaves"][0] | {"groove_diameter": "21.6 mm"}]}
    ship.add(position.changed(date="2026-07-03", service=regrooved))
    assert verdict(ship) == "serviceable"


def test_it_is_corrected_withdrawn_and_never_doubled(ship):
    slip = log(ship, rig("2026-07-01", groove_diameter="20.5 mm"))
    assert ship.add(rig("2026-07-01", groove_diameter="20.5 mm")).duplicates == 1
    right = ship.correct(slip, rig("2026-07-01", faults="seized"), by="Mate", reason="wrong box").ids[0]
    assert [each.value_text for each in ship.rope("R1").assessment.reasons] == ["seized"]
    ship.withdraw(right, by="Mate", reason="another crane")
    assert (verdict(ship), ship.verify().faults) == ("serviceable", ())
    assert [each.about for each in ship.entries(position="Crane") if each.kind == "rig"] == ["Crane"] * 2


def test_an_earlier_day_does_not_see_it(ship, new_book, target):
    ship.add(rig("2026-07-01", faults="seized"))
    assert verdict(new_book(target, today=TODAY.replace(month=6, day=30))) == "serviceable"


@pytest.mark.parametrize(
    ("wheels", "words"),
    [
        ([{"name": "head"}], "Nothing is recorded"),
        ([{"name": "head", "faults": "none"}, {"name": "Head", "faults": "none"}], "given twice"),
        ([{"name": "head", "groove_diameter": "2.15 mm"}], "cannot be right for a 20 mm rope"),
    ],
)
def test_what_cannot_be_right_is_refused(ship, wheels, words):
    with pytest.raises(InputError, match=words):
        ship.add(entry("rig", "2026-07-01", position="Crane", wheels=wheels))
    assert not any(each.kind == "rig" for each in ship.entries())


def test_it_follows_its_position_through_a_renaming_a_merging_and_a_spreadsheet(ship, new_book, tmp_path):
    log(
        ship,
        entry("position", vessel="Petrel", name="Crain"),
        rig("2026-07-01", position="Crain", faults="seized"),
    )
    assert verdict(ship) == "serviceable"
    positions.merge_into(ship, ship.position("Crain"), ship.position("Crane"), "Mate")
    positions.rename(ship, ship.position("Crane"), "Stores crane", "Mate")
    assert verdict(ship) == "restrict"
    for name in ("ship.xlsx", "ship.json"):
        export(ship, tmp_path / name)
        import_files(other := new_book(), [tmp_path / name])
        assert verdict(other) == "restrict"


def test_it_is_wanted_for_a_rope_that_replaces_another(ship):
    position_id = ship.rope("R1").position_id
    assert not ship.rig(position_id).is_wanted
    log(ship, rig("2026-07-01", faults="none"), entry("retire", "2026-11-01", reason="Worn"))
    fit(ship, "R2", "2026-11-01")
    assert ship.rig(position_id).is_wanted
    ship.add(rig("2026-10-01", faults="none"))  # 31 days before
    assert not ship.rig(position_id).is_wanted


@pytest.mark.parametrize(("days_before", "wanted"), [(30, False), (31, False), (32, True)])
def test_one_made_within_31_days_before_the_fitting_serves(ship, days_before, wanted):
    log(ship, entry("retire", "2026-11-01", reason="Worn"))
    fit(ship, "R2", "2026-11-01")
    ship.add(rig(str(date(2026, 11, 1) - timedelta(days_before)), faults="none"))
    assert ship.rig(ship.rope("R2").position_id).is_wanted == wanted


@pytest.mark.parametrize(("days_ago", "wanted"), [(91, True), (92, True), (93, False)])
def test_it_is_asked_for_during_92_days(ship, days_ago, wanted):
    day = str(TODAY - timedelta(days_ago))
    log(ship, entry("retire", day, reason="Worn"))
    fit(ship, "R2", day)
    assert ship.rig(ship.rope("R2").position_id).is_wanted == wanted


@pytest.mark.parametrize("seed", range(4))
def test_of_two_copies_that_inspected_it_on_one_day_the_worse_stands(seed, new_book, tmp_path):
    ship = new_book(str(tmp_path / "ship.db"))
    crane(ship, service=RIG)
    fit(ship)
    books = [ship, new_book(shutil.copy(ship.path, tmp_path / "copy.db"))]
    chance = random.Random(seed)
    chance.shuffle(books)
    for book, faults in zip(books, ("seized", "none"), strict=True):
        for n in range(chance.randrange(3)):
            book.add(rig("2026-07-01", "drum", groove_diameter=f"{22 + n} mm"))
        book.add(rig("2026-07-01", faults=faults))
    dumps = [list(book.dump()) for book in books]
    for book, dump in zip(books, reversed(dumps), strict=True):
        book.merge(dump)
        assert (verdict(book), book.verify().faults) == ("restrict", ())
    ship.add(rig("2026-07-02", faults="none"))
    assert verdict(ship) == "serviceable"
