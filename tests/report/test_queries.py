"""Open queries on paper: the signed page, the register, the survey folder, the deck sheet and the tag."""

import pytest

from ropeinspect.assessment.assess import assess
from ropeinspect.operations.queries import answer
from ropeinspect.report.deck_sheet import write_deck_sheets
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.recommendation.write import write_case_recommendation, write_recommendation
from ropeinspect.report.register import write_register
from ropeinspect.report.survey_folder import write_survey_folder
from ropeinspect.report.tags import write_tags
from tests.report import ropes
from tests.report.reading import overflows, overlaps, pages, text
from tests.report.ship import add, fit, inspect, new_logbook

US = PrintOptions("us")
DAMNING, ODD = "One strand parted at the drum", "Zorbly quenk at the purser's desk"


@pytest.fixture
def book(tmp_path):
    """R1 has a remark that asks, and then one that holds it."""
    with new_logbook(tmp_path / "one.db") as opened:
        fit(opened, "R1", "Crane", "2025-01-01")
        add(opened, "note", "R1", date="2026-11-01", notes=ODD)
        inspect(opened, "R1", "2026-12-01", notes=DAMNING)
        yield opened


def page_one(pdf, book):
    write_recommendation(pdf, book, "R1", US)
    return pages(pdf)[0]


def settle(book):
    answer(book, book.queries("R1")[:1], "It was the tag line that parted", "Master")


def test_page_one_quotes_each_query_once_and_the_hold_first(book, pdf):
    first = page_one(pdf, book)
    assert (first.count(DAMNING), first.count(ODD)) == (1, 1)
    assert first.index("Holds") < first.index(DAMNING) < first.index("Asks") < first.index(ODD)
    for words in ("HELD", "Do not use it", "WORKING LOAD None", "REMAINING STRENGTH In doubt"):
        assert words in first


def test_once_the_hold_is_answered_the_page_can_be_signed_and_still_shows_what_asks(book, pdf):
    settle(book)
    first = page_one(pdf, book)
    assert "VERDICT SERVICEABLE" in first
    assert "Master: It was the tag line that parted" in first
    assert ODD in first
    assert "Holds" not in first


def test_a_hold_that_came_after_the_inspection_leads_its_reprint(book, pdf):
    settle(book)
    add(book, "note", "R1", date="2026-12-05", notes="Birdcage by the hook")
    first = page_one(pdf, book)
    assert "HELD" in first
    assert "Birdcage by the hook" in first


@pytest.mark.parametrize("paper", ["letter", "a4"])
def test_many_long_queries_go_overleaf_and_leave_the_signature_on_page_one(book, pdf, paper):
    for day in range(1, 13):
        add(book, "note", "R1", date=f"2026-10-{day:02}", notes=f"Kink number {day} " + "by the drum " * 18)
    write_recommendation(pdf, book, "R1", PrintOptions("us", paper))
    first, *others = pages(pdf)
    assert "of 14; all are overleaf" in first
    assert "Approving officer" in first
    assert ODD in " ".join(others)
    assert overflows(pdf) == overlaps(pdf) == []


@pytest.mark.parametrize("shape", ropes.SHAPES)
def test_the_fullest_page_has_room_for_a_query(pdf, shape):
    case = shape()
    if case.inspection:
        noted = case.inspection.model_copy(update={"notes": "Burnt and kinked " + "by the drum " * 18})
        case = case.model_copy(update={"inspection": noted})
    write_case_recommendation(pdf, case, assess(case), PrintOptions("us", "letter"))
    assert ("Burnt and kinked" in pages(pdf)[0]) == bool(case.inspection)
    assert overflows(pdf) == overlaps(pdf) == []


def test_a_hold_from_a_measurement_gives_its_figures_and_asks_once(pdf):
    """With no baseline it is taken as 2% over 28 mm, or 28.56 mm, when new."""
    thin = ropes.station("tip", diameter="26.65 mm", lay_length=None, wire_wear=None)
    case = ropes.case(
        packs=["iso-4309"],
        rope={"designation": "28 mm 35x7 1960", "installed": "2020-06-01"},
        service={"application": "crane"},
        inspection=ropes.inspection(thin),
    )
    write_case_recommendation(pdf, case, assess(case), PrintOptions("si"))
    first = pages(pdf)[0]
    assert "it read 26.65 mm. It was probably 28.56 mm when new" in first
    assert first.count("measure an unworked length") == 1
    assert "measure the wear of the outer wires" in first


def test_a_hold_that_was_kept_with_the_inspection_is_told_once_and_gives_way_when_settled(book, pdf):
    settle(book)
    inspect(book, "R1", "2026-12-10", ropes.station("boom tip sheave", diameter=["0.80 in", "0.72 in"]))
    first = page_one(pdf, book)
    assert "It may be crushed" in first
    assert "Unknown" not in first
    add(book, "magnetic-test", "R1", date="2026-12-10", area_loss="1%")
    first = page_one(pdf, book)
    assert "VERDICT MONITOR" in first
    assert "has been settled" in first


@pytest.mark.parametrize("write", [write_register, write_survey_folder])
def test_the_register_counts_and_quotes_the_queries(book, pdf, write):
    write(pdf, book, US)
    first = next(page for page in pages(pdf) if "IN SERVICE" in page)
    assert "OPEN QUERIES 2" in first
    assert first.index("HELD") < first.index(DAMNING) < first.index(ODD)
    assert sum(DAMNING in page for page in pages(pdf)) == (1 if write is write_register else 2)


def test_the_deck_sheet_and_the_tag_say_what_holds_the_rope(book, pdf):
    for write in (write_deck_sheets, write_tags):
        write(pdf, book, US, ["R1"])
        assert "DO NOT USE" in text(pdf)
        assert DAMNING in text(pdf)
        assert overflows(pdf) == overlaps(pdf) == []
