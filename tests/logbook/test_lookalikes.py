"""Records that may be one rope share the worse verdict, until an officer says whether they are."""

from datetime import date

import pytest

from ropeinspect.exchange.exporting import export
from ropeinspect.exchange.importing import import_files
from tests.logbook.ship import KINKED, crane, entry, log, receive, thorough, verdict

PAPERS = {"certificate": {"number": "7731"}}
WHY = {"by": "Master", "reason": "A slip"}


def take_in(book, tag, position=None, fitted="2026-06-01", **rope):
    log(book, receive(tag, vessel="Petrel", **rope), rope=tag)
    if position:
        log(book, entry("install", fitted, position=position), rope=tag)


@pytest.fixture(params=["a copy of the file", "another logbook"])
def office(request, book, new_book, twin):
    crane(book)
    crane(book, "Davit")
    crane(book, "Locker", service={"application": "sling"})
    if request.param == "a copy of the file":
        return twin()
    (other := new_book()).merge(book.dump())
    return other


@pytest.fixture
def twins(book, office):
    """The ship's A is sound. The office's B, at the same crane, is kinked 3 m from the end."""
    take_in(book, "A", "Crane", length="100 m")
    take_in(office, "B", "Crane", "2026-05-25", **PAPERS)
    log(book, thorough("2026-11-01"), rope="A")
    log(office, thorough("2026-11-10", KINKED | {"distance": "3 m"}), rope="B")
    return book.merge(office.dump())


def verdicts(book):
    assert book.verify().faults == ()
    return {row.ref: verdict(book, row.ref) for row in book.board()}


@pytest.mark.parametrize(
    ("ours", "theirs", "likeness"),
    [
        ({"tag": "A"}, {"tag": "a"}, "tag"),
        ({"position": "Crane"}, {"position": "Crane", "fitted": "2026-01-01"}, "position"),
        ({"position": "Crane", **PAPERS}, {"certificate": {"number": "77 31"}}, "certificate"),
        ({"position": "Crane", **PAPERS}, {"position": "Davit", **PAPERS}, None),
        ({"position": "Locker"}, {"position": "Locker"}, None),
        ({"certificate": {"number": "n/a"}}, {"certificate": {"number": "n/a"}}, None),
    ],
)
def test_which_records_look_alike(book, office, ours, theirs, likeness):
    ours, theirs = {"tag": "A"} | ours, {"tag": "B"} | theirs
    take_in(book, **ours)
    take_in(office, **theirs)
    log(book, thorough("2026-11-01"), rope="A")
    log(office, thorough("2026-11-10", KINKED), rope=theirs["tag"])
    ours_id, merged = book.rope("A").row.id, book.merge(office.dump())
    assert verdict(book, ours_id) == ("retire" if likeness else "serviceable")
    assert [why for _, why in book.lookalikes(ours_id)] == [likeness] * bool(likeness)
    assert any(f"has the same {likeness}" in each for each in merged.conflicts) == bool(likeness)


def test_ropes_of_one_reel_that_one_person_entered_are_two(book, office):
    log(office, entry("vessel", name="Skua"))
    for tag in "AB":
        take_in(book, tag, "Crane", **PAPERS)
    log(book, thorough("2026-11-01"), rope="A")
    log(book, thorough("2026-11-01", KINKED), rope="B")
    book.merge(office.dump())
    assert verdicts(book) == {"B": "retire", "A": "serviceable"}


def test_a_rope_is_not_taken_for_the_one_that_it_replaced(book, office):
    take_in(office, "OLD", "Crane", "2024-01-01", **PAPERS)
    log(office, entry("retire", "2026-06-02", reason="Worn"), rope="OLD")
    take_in(book, "NEW", "Crane", **PAPERS)
    log(book, thorough("2026-11-01"), rope="NEW")
    assert book.merge(office.dump()).conflicts == ()
    assert verdict(book, "NEW") == "serviceable"


@pytest.mark.parametrize(
    ("fitted", "alike"), [("2026-07-01", True), ("2026-07-02", True), ("2026-07-03", False)]
)
def test_a_retired_record_is_alike_only_if_fitted_within_31_days(book, office, fitted, alike):
    take_in(office, "OLD", "Crane", "2026-06-01")
    log(office, entry("retire", "2026-10-01", reason="Worn"), rope="OLD")
    take_in(book, "NEW", "Crane", fitted)
    book.merge(office.dump())
    assert bool(book.lookalikes("NEW")) == alike


def test_they_share_a_quarantine_and_whatever_is_found_later(book, office):
    for side, tag in ((book, "A"), (office, "B")):
        take_in(side, tag, "Crane")
        log(side, thorough("2026-11-01"), rope=tag)
    book.merge(office.dump())
    log(book, entry("quarantine", "2026-11-02", reason="Fouled"), rope="B")
    assert [row.quarantined for row in book.board()] == [True, True]
    log(book, entry("release", "2026-11-03", reason="Cleared"), rope="B")
    assert verdicts(book) == {"A": "serviceable", "B": "serviceable"}
    log(book, thorough("2026-11-04", KINKED), rope="B")
    assert verdicts(book) == {"A": "retire", "B": "retire"}


def test_a_statement_that_they_differ_parts_them_on_every_copy(book, office, twins, run):
    assert {row.tag for row in twins.ropes} == {"A", "B"}
    run("rope differ A B --notes 'Twin hoist'")
    assert office.merge(book.dump()).conflicts == ()
    assert verdicts(book) == verdicts(office) == {"B": "retire", "A": "serviceable"}
    book.withdraw(book.rope("A").history[-1].id, **WHY)
    assert verdicts(book) == {"A": "retire", "B": "retire"}


def test_joined_records_are_one_history(book, office, twins, run):
    assert "A: retire" in run("rope join A B --by Master")
    record = book.rope("A")
    assert verdicts(book) == {"A": "retire"}
    assert [each.entry.date.day for each in record.inspections] == [1, 10]
    assert (record.case.rope.certificate.number, record.row.installed) == ("7731", date(2026, 5, 25))
    assert [(life.tag, life.position) for life in book.lives()] == [("A", "Crane")]
    assert "the same rope as B" in run("history A")
    run(f"report A --entry {record.last_thorough.entry.id} -o a.pdf")
    log(book, entry("cut-back", "2026-11-11", length="5 m"), thorough("2026-11-12"), rope="A")
    assert verdicts(book) == {"A": "serviceable"}
    log(office, entry("overload", "2026-11-20"), rope="B")  # it has not heard of the join
    book.merge(office.dump())
    office.merge(book.dump())
    assert verdicts(book) == verdicts(office) == {"A": "retire"}


def test_a_join_is_undone_by_withdrawing_it(book, twins, run):
    log(book, *(entry("lubricate", f"2026-11-1{n}") for n in (1, 2, 3)), rope="B")
    run("rope join A B")
    joined = next(each for each in book.rope("A").history if each.kind == "join")
    log(book, entry("lubricate", "2026-11-20"), rope="A")
    assert "is not corrected" in run(f"correct {joined.id} --notes x --by Mate --why x", 2)
    book.withdraw(joined.id, **WHY)
    run("rope differ A B")
    assert verdicts(book) == {"B": "retire", "A": "serviceable"}


def test_an_entry_of_the_joined_record_can_be_corrected(book, twins, run):
    run("rope join A B")
    book.correct(book.rope("A").last_thorough.entry.id, thorough("2026-11-10"), **WHY)
    assert verdicts(book) == {"A": "serviceable"}


def test_copies_that_joined_them_in_opposite_ways_agree(book, office, twins):
    office.merge(book.dump())
    log(book, entry("join", "2026-11-20", other="B"), rope="A")
    log(office, entry("join", "2026-11-21", other="A"), rope="B")
    book.merge(office.dump())
    office.merge(book.dump())
    assert list(verdicts(book).values()) == ["retire"]
    assert book.board() == office.board()


def test_joining_hides_no_wear_and_says_what_gave_way(book, office, run):
    """20.2 mm is 3.8% under 21 mm: over half of the 7.5% that retires a rope with a steel core."""
    take_in(book, "A")
    take_in(office, "A", baseline_diameter="21 mm")
    log(book, thorough("2026-11-01"), rope="A")
    ours = book.rope("A").row.id
    book.merge(office.dump())
    (theirs,) = {row.id for row in book.board()} - {ours}
    assert "disagree on 'baseline_diameter'" in run(f"rope join {ours} {theirs}")
    assert verdicts(book) == {"A": "monitor"}


def test_one_tag_given_twice_names_both_its_records(book, office, run):
    take_in(book, "A")
    take_in(office, "A")
    book.merge(office.dump())
    run("rope join A A")
    assert [row.ref for row in book.board()] == ["A"]
    assert "is the same record" in run("rope join A A", 2)


def test_ropes_of_two_sizes_are_not_joined(book, run):
    log(book, receive("A"), receive("B", "16 mm 6x36 WS IWRC 1960", baseline_diameter=None))
    assert "cannot be one rope" in run("rope join A B", 2)


def test_a_workbook_brings_a_joined_rope_back_as_one(book, twins, run, new_book, tmp_path):
    run("rope join A B")
    export(book, tmp_path / "ship.xlsx")
    import_files(fresh := new_book(), [tmp_path / "ship.xlsx"])
    assert verdicts(fresh) == {"A": "retire"}
    assert fresh.rope("A").case.rope == book.rope("A").case.rope
