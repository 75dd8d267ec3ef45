"""The papers that were made for wire ropes, with items and appliances in the logbook."""

import re
from datetime import date

import pytest

from ropeinspect.model.items import CHECKLISTS, ITEM_KINDS
from ropeinspect.report.deck_sheet import write_deck_sheets
from ropeinspect.report.extract import write_extract
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.recommendation.write import write_recommendation
from ropeinspect.report.register import write_register
from ropeinspect.report.round_sheet import write_blank_round, write_round
from ropeinspect.report.tags import write_tags
from tests.report.outfit import TODAY, examine, item
from tests.report.reading import overflows, overlaps, pages, text
from tests.report.ship import add

SI = PrintOptions("si", "a4")
OF_WIRE = re.compile(r"\b(ropes?|wires?|stations?|stress|remaining strength|lay|grease)\b", re.IGNORECASE)


def test_an_items_page_has_its_checklist_and_its_measurements(gear, pdf):
    write_recommendation(pdf, gear, "SH4", SI)
    (page,) = pages(pdf)
    assert "Shackle: recommendation" in page and "SAFE WORKING LOAD 4.75 t" in page
    assert "Worn FOUND" in page and "Cracked, bent, heat, pitted not found if so, it is retired" in page
    # 1.4 mm of 20
    assert "18.60 mm against 20.00 mm new: 7% retire at 10% or more ASME B30.26" in page
    assert "Pin not measured retire at more than 6% lost ISO 16855, from an excerpt [secondary]" in page


@pytest.mark.parametrize("full", [False, True])
@pytest.mark.parametrize("tag", ["SH1", "SH4", "WS1"])
def test_nothing_of_wire_rope_is_said_of_loose_gear(gear, pdf, tag, full):
    write_recommendation(pdf, gear, tag, SI, full=full)
    assert OF_WIRE.findall(text(pdf)) == []
    write_extract(pdf, gear, SI, tag)
    assert OF_WIRE.findall(text(pdf)) == []


def test_a_fault_found_since_the_inspection_is_not_shown_as_absent(gear, pdf):
    add(gear, "quick", "SH2", date="2026-07-09", checklist={"faults": "cracked"})
    write_recommendation(pdf, gear, "SH2", SI)
    (page,) = pages(pdf)
    assert "Cracked FOUND on 2026-07-09" in page and "Bent, heat, pitted not found" in page
    assert "SAFE WORKING LOAD None Do not load this shackle." in page


def test_a_checklist_that_nobody_went_through_is_not_shown_as_clear(gear, pdf):
    write_recommendation(pdf, gear, "T2", SI)
    assert "not recorded" in text(pdf) and "not found" not in text(pdf)


@pytest.mark.parametrize("kind", ITEM_KINDS)
def test_each_kind_has_a_page_and_a_deck_sheet_with_its_whole_checklist(gear, pdf, kind):
    letter = PrintOptions("us", "letter")
    item(gear, "NEW", kind, strength="762 kN", number="C-1", safe_working_load="2 t")
    examine(gear, "NEW", "2026-07-04")
    for write in (
        lambda: write_recommendation(pdf, gear, "NEW", letter),
        lambda: write_deck_sheets(pdf, gear, letter, ["NEW"]),
    ):
        write()
        (page,) = pages(pdf)
        assert all(fault.replace("-", " ") in page.lower() for fault in CHECKLISTS[kind])
        assert overflows(pdf) == overlaps(pdf) == []


def test_items_of_a_kind_share_a_deck_sheet(gear, pdf):
    write_deck_sheets(pdf, gear, SI, ["SH1", "SH2", "SH3", "SH4"])
    _, sheet = pages(pdf)
    assert "Shackle checklist" in sheet and "SH1" in sheet and "last: worn last: 18.60 / 20.00" in sheet


def test_the_register_lists_alike_items_together_and_an_appliances_dates_once(gear, pdf):
    write_register(pdf, gear.as_of(date(2027, 1, 5)), SI)
    words = text(pdf)
    assert "SH2, SH3 20 mm bow shackle Boatswain's store SWL 4.75 t S-1" in words
    assert words.count("2027-01-07 Deck crane Competent person's examination") == 1
    assert "HOIST Crane hoist Competent person's" not in words
    assert "2026-01-06 proof, of its appliance" in words
    assert "It parted; berth: Santos; cause: Surge from a passing ship" in words


def test_an_items_tag_has_its_safe_working_load_unless_it_may_not_be_used(gear, pdf):
    write_tags(pdf, gear, SI, ["SH1", "WS1", "T1"])
    words = text(pdf)
    assert "SWL 4.75 t" in words and "SWL 2 t" not in words and words.count("DO NOT USE") == 2
    assert "Retired on 2026-02-11: It parted" in words and overlaps(pdf) == []


def test_the_round_sheets_have_items_their_colours_and_their_checklists(gear, pdf):
    write_round(pdf, gear, SI, date(2026, 7, 3))
    words = text(pdf)
    assert "1 rope and 4 items" in words and "SH1 Shackle, Boatswain's store ✓ blue" in words
    assert "Its whole checklist worn; thickness 18.60 mm against 20.00 mm new" in words
    write_blank_round(pdf, gear.as_of(TODAY), SI)
    words = text(pdf)
    assert re.search("SH2 Shackle, Boatswain's store Due: paint ☐ ☐ ?blue", words)
    assert "Due: checklist" in words and "Tail: chafed, glazed, cut" in words


def test_the_extract_has_the_appliances_and_the_routine(gear, pdf):
    write_extract(pdf, gear, SI)
    words = text(pdf)
    assert "Load test Deck crane passed; certificate CG-2" in words and "Tails: life 18 months" in words
