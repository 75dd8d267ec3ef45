"""A copy of the logbook that never saw a fault in a rig, or a change to it, cannot clear it."""

import pytest

from ropeinspect.operations import positions
from tests.logbook.ship import crane, entry, log, receive, thorough, verdict
from tests.logbook.test_rig_inspection import RIG, fit, rig
from tests.logbook.test_two_copies import exchange

WHY = {"by": "Mate", "reason": "A slip"}


@pytest.fixture(params=["a copy of the file", "another logbook"])
def office(request, book, new_book, twin):
    crane(book, service=RIG)
    crane(book, "Stores crane", service=RIG)
    fit(book)
    log(book, thorough("2026-11-01"))
    if request.param == "a copy of the file":
        return twin()
    (other := new_book()).merge(book.dump())
    return other


def merge_positions(book):
    positions.merge_into(book, book.position("Crane"), book.position("Stores crane"), "Superintendent")


def change(day, load, **keys):
    return entry("position", day, vessel="Petrel", name="Crane", service=RIG | {"working_load": load}, **keys)


@pytest.mark.parametrize("who", ["ship", "office"])
@pytest.mark.parametrize(
    ("found", "sound"),
    [
        ({"faults": "cracked"}, {"faults": "none"}),
        ({"groove_diameter": "20.5 mm"}, {"groove_diameter": "22 mm"}),
    ],
)
def test_a_later_clean_inspection_clears_only_what_its_writer_saw(book, office, found, sound, who):
    log(book, rig("2026-11-10", **found))
    log(office, rig("2026-11-11", **sound), rig("2026-11-12", **sound))
    (said,) = exchange(book, office).conflicts
    assert "Two inspections of 'head' disagree" in said
    assert verdict(book) == "restrict"
    log(book if who == "ship" else office, rig("2026-11-13", **sound))
    exchange(book, office)
    assert (verdict(book), book.board()[0].notices) == ("serviceable", ())


def test_a_repair_is_believed_from_a_copy_that_had_the_fault(book, office):
    log(book, rig("2026-11-10", faults="cracked"))
    office.merge(book.dump())
    log(office, rig("2026-11-11", faults="none"))
    log(book, rig("2026-11-11", "drum", faults="none"))
    assert exchange(book, office).conflicts == ()
    assert verdict(book) == "serviceable"
    assert office.add(rig("2026-11-11", faults="none")).duplicates == 1


def test_a_fault_that_a_correction_brought_is_not_cleared_by_a_copy_that_lacked_it(book, office):
    slip = log(book, rig("2026-11-10", faults="none"))
    office.merge(book.dump())
    book.correct(slip, rig("2026-11-10", faults="cracked"), **WHY)
    log(office, rig("2026-11-11", faults="none"))
    exchange(book, office)
    assert verdict(book) == "restrict"


def test_a_fault_follows_its_position_when_another_copy_merges_that_away(book, office):
    log(book, rig("2026-11-10", faults="cracked"))
    merge_positions(office)
    exchange(book, office)
    assert (verdict(book), book.board()[0].position) == ("restrict", "Stores crane")
    log(book, rig("2026-11-11", position="Stores crane", faults="none"))
    assert verdict(book) == "serviceable"


def test_it_reaches_a_rope_that_was_never_fitted_under_the_old_name(book, office):
    log(book, rig("2026-11-10", faults="cracked"))
    merge_positions(office)
    log(office, entry("retire", "2026-11-12", reason="Worn"))
    fitting = entry("install", "2026-11-12", position="Stores crane")
    log(office, receive("R2", spare=True), fitting, thorough("2026-11-12"), rope="R2")
    exchange(office, book)
    assert verdict(office, "R2") == "restrict"


def test_merging_positions_does_not_settle_two_inspections_that_were_made_apart(book, office):
    log(book, rig("2026-11-10", faults="cracked"))
    log(office, rig("2026-11-11", faults="none"))
    exchange(book, office)
    merge_positions(office)
    assert verdict(office) == "restrict"


def test_a_fitting_that_is_only_corrected_takes_no_fault_with_it(book, office):
    log(book, rig("2026-11-10", faults="cracked"))
    fitted = next(each for each in office.rope("R1").history if each.kind == "install")
    office.correct(fitted.id, fitted.content.changed(position="Stores crane"), **WHY)
    exchange(book, office)
    assert verdict(book) == "serviceable"


def test_a_heavier_load_outlives_another_copys_merging_of_the_position(book, office):
    log(book, change("2026-11-10", "20 t"))
    merge_positions(office)
    exchange(book, office)
    assert verdict(book) == "restrict"
    assert "until it is merged again" in book.board()[0].notices[0]
    merge_positions(book)
    assert (verdict(book), book.board()[0].notices) == ("serviceable", ())


def test_a_change_that_follows_a_correction_does_not_undo_one_that_it_never_saw(book, office):
    log(book, change("2026-11-10", "20 t"))
    first = office.position("Crane")
    office.correct(first.entry, first.position.changed(notes="Port side"), **WHY)
    log(office, change("2026-11-11", "4 t"))
    exchange(book, office)
    assert verdict(book) == "restrict"


def test_settling_two_changes_does_not_undo_a_third(book, office):
    log(book, change("2026-11-05", "3 t"))
    log(office, change("2026-11-06", "2 t"))
    book.merge(office.dump())
    log(book, change("2026-11-12", "4 t"))
    log(office, change("2026-11-10", "20 t"))
    exchange(book, office)
    assert verdict(book) == "restrict"
    book.add(change("2026-11-13", "4 t"), again=True)
    positions.rename(book, book.position("Crane"), "Deck crane", "Mate")
    exchange(office, book)
    assert (verdict(office), office.board()[0].notices) == ("serviceable", ())
