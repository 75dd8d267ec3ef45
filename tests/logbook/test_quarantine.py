"""A release lifts only the quarantine that its writer saw, and one that is repeated holds again."""

import pytest

from ropeinspect import Draft, export, import_files
from tests.logbook.ship import crane, entry, log, receive, thorough, verdict

DAY = "2026-11-10"
WHY = {"by": "Mate", "reason": "A slip"}


def held(notes="", reason="kink", day=DAY):
    return entry("quarantine", day, reason=reason, notes=notes)


def released(day=DAY, **keys):
    return entry("release", day, reason="that was the pennant", **keys)


def is_held(book):
    row = book.rope("R1").row
    assert (verdict(book), book.verify().faults) == ("incomplete" if row.quarantined else "serviceable", ())
    return row.quarantined


@pytest.fixture(autouse=True)
def sound(book):
    crane(book)
    log(book, receive(), entry("install", "2026-01-01", position="Crane"), thorough("2026-11-01"))


@pytest.fixture(params=["a copy of the file", "another logbook"])
def office(request, book, new_book, twin, sound):
    if request.param == "a copy of the file":
        return twin()
    (other := new_book()).merge(book.dump())
    return other


@pytest.mark.parametrize("notes", ["at the drum", ""], ids=["alike", "word for word"])
def test_a_release_leaves_another_copys_like_quarantine(book, office, notes):
    book.add(held(notes), "R1", by="Boatswain")
    log(office, held(), released())
    book.merge(office.dump())
    office.merge(book.dump())
    assert (is_held(book), is_held(office)) == (True, True)
    log(office, released("2026-11-11"))
    book.merge(office.dump())
    assert (is_held(book), is_held(office)) == (False, False)


def test_the_same_quarantine_released_on_both_copies_is_lifted(book, office):
    for side, who in ((book, "Boatswain"), (office, "Superintendent")):
        side.add(held(), "R1", by=who)
        log(side, released())
    book.merge(office.dump())
    assert not is_held(book)


def test_a_release_lifts_the_one_quarantine_that_it_names(book, office):
    log(office, held())
    log(book, entry("lubricate", DAY))  # it takes the same turn, so the numbering shows nothing
    book.merge(office.dump())
    log(book, released())
    assert not is_held(book)


def test_withdrawing_the_quarantine_that_was_released_lifts_no_other(book, office):
    log(book, held("at the drum"))
    theirs = log(office, held())
    log(office, released())
    office.withdraw(theirs, **WHY)
    book.merge(office.dump())
    assert is_held(book)


@pytest.mark.parametrize("source", ["", "R1"])
@pytest.mark.parametrize("released_on", [DAY, "2026-11-12"])
def test_a_repeated_quarantine_holds_again(book, released_on, source):
    log(book, held(), released(released_on))
    book.record([Draft(held(), "R1", source)])
    assert is_held(book)
    assert book.add(held(), "R1").duplicates == 1
    log(book, released(released_on))
    assert not is_held(book)


def test_a_repeated_note_holds_again(book, run):
    for line in ("note R1 --notes 'strand parted'", "release R1 --reason 'the old wire'") * 2:
        run(f"record {line}")
        assert is_held(book) == line.startswith("note")


def test_a_sheet_holds_again_for_the_same_words_on_a_later_day(book, tmp_path):
    def take(day):
        (tmp_path / "list.csv").write_text(f"Rope,Date,Condition,Remarks\nR1,{day},Poor,kinked\n")
        import_files(book, [tmp_path / "list.csv"])
        return is_held(book)

    assert take(DAY)
    log(book, released("2026-11-11"))
    assert (take(DAY), take("2026-11-20")) == (False, True)


def test_an_export_brings_each_quarantine_once(book, new_book, tmp_path):
    def through_a_workbook():
        export(book, tmp_path / "ship.xlsx")
        for each in (other, book):
            import_files(each, [tmp_path / "ship.xlsx"])
        return is_held(other), is_held(book)

    other = new_book()
    log(book, held(), released())
    assert through_a_workbook() == through_a_workbook() == (False, False)
    log(book, held())
    assert through_a_workbook() == (True, True)


def test_a_quarantine_on_one_side_of_a_conflict_holds_beside_the_others_restriction(book, office):
    slip = log(book, held())
    office.merge(book.dump())
    book.withdraw(slip, **WHY)
    office.correct(slip, held("at the hook"), **WHY)
    heavy = {"application": "crane", "working_load": "20 t"}
    log(book, entry("position", DAY, vessel="Petrel", name="Crane", service=heavy))
    book.merge(office.dump())
    assert (verdict(book), book.rope("R1").row.quarantined) == ("restrict", True)
