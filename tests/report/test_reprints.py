"""The recommendation from a logbook: as it was kept, but never milder than the rope stands today."""

from datetime import date
from io import BytesIO

import pytest
from PIL import Image
from pypdf import PdfReader

from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.recommendation.write import write_recommendation
from tests.report.reading import overflows, overlaps, pages, text
from tests.report.ropes import AWKWARD, SERVICE, inspection, station
from tests.report.ship import TODAY, VESSEL, add, fit, inspect, new_logbook, photograph

US = PrintOptions("us")


@pytest.fixture
def book(tmp_path):
    """One rope, R1, fitted and never inspected."""
    with new_logbook(tmp_path / "one.db") as opened:
        fit(opened, "R1", "Crane", "2025-01-01")
        yield opened


def page_one(pdf, book, tag="R1", entry=None):
    write_recommendation(pdf, book, tag, US, entry)
    return pages(pdf)[0]


def test_every_page_names_the_entry_its_hash_and_the_packs(ship, pdf):
    assert write_recommendation(pdf, ship, "worn", US) == []
    entry = ship.rope("WORN").last_thorough.entry
    for page in pages(pdf):
        assert f"Entry {entry.id}, hash {entry.hash}" in page
        assert "navy-handbook (Vol. I, NAVSEA, 1976)" in page
    assert overflows(pdf) == overlaps(pdf) == []


def test_the_same_damage_on_the_rope_before_is_on_page_one(book, pdf):
    add(book, "retire", "R1", date="2025-06-01", reason="Birdcage at the hook")
    fit(book, "R2", "Crane", "2025-06-01")
    inspect(book, "R2", "2026-01-01", station("hook", damage=["birdcage"]))
    first = page_one(pdf, book, "R2")
    assert "The same again." in first
    assert "R1" in first.partition("The same again.")[2]


def test_the_logbook_adds_place_trends_history_photos_and_spares(ship, pdf):
    first = page_one(pdf, ship, "WORN")
    assert VESSEL in first
    assert "Crane 1 hoist" in first
    whole = text(pdf)
    # 0.77 in less 7.5% of 3/4 in is 0.71375 in, so 0.714 in is the least reading that passes.
    for words in (
        "Trends",
        "retire below 0.714 in",
        "penetrating oil",
        "Breaks at the boom tip",
        "at least 58,000 lbf",
    ):
        assert words in whole
    assert "Spares that fit SPARE" in whole
    assert sum(len(page.images) for page in PdfReader(pdf).pages) == 1


@pytest.mark.parametrize("tag", ["WORN", "SOUND"])
def test_the_same_entry_gives_the_same_bytes_on_another_day(ship_file, ship, pdf, tag):
    write_recommendation(pdf, ship, tag, US)
    before = pdf.read_bytes()
    with Logbook.open(ship_file, today=date(2027, 1, 20)) as later:
        write_recommendation(pdf, later, tag, US)
    assert pdf.read_bytes() == before


def test_an_age_limit_passed_since_retires_the_rope(ship_file, pdf):
    with Logbook.open(ship_file, today=date(2027, 3, 1)) as later:  # five years after 2022-03-01
        first = page_one(pdf, later, "FALL")
    assert "VERDICT RETIRE" in first
    assert "as it stands on 2027-03-01" in first
    assert "recorded “serviceable”" in first
    assert "as kept with the entry: serviceable" in text(pdf)


def test_an_overload_since_retires_the_rope(book, pdf):
    inspect(book, "R1", "2026-11-01")
    add(book, "overload", "R1", date="2026-11-20")
    first = page_one(pdf, book)
    assert "VERDICT RETIRE" in first
    assert "Overload" in first
    assert "WORKING LOAD None" in first
    assert "Keep the rope in service" not in first


def test_a_retire_sticks_on_the_paper_of_a_clean_inspection_before_or_after(book, pdf):
    before = inspect(book, "R1", "2026-09-01")
    inspect(book, "R1", "2026-10-01", station("hook end", damage=["kink"]))
    after = inspect(book, "R1", "2026-11-01")
    for entry in (before, after, None):
        first = page_one(pdf, book, entry=entry)
        assert "VERDICT RETIRE" in first
        assert "kink" in first


def test_an_alarm_from_a_quick_check_leads_the_page(book, pdf):
    inspect(book, "R1", "2026-11-01")
    add(book, "quick", "R1", date="2026-12-01", stations=[{"location": "drum", "damage": ["birdcage"]}])
    assert "VERDICT RETIRE" in page_one(pdf, book)


def test_the_load_is_never_above_todays(book, pdf):
    inspect(book, "R1", "2026-11-01")
    assert "WORKING LOAD 16,000 lbf" in page_one(pdf, book)
    single = SERVICE | {"parts": 1, "working_load": "8000 lbf"}
    add(book, "position", vessel=VESSEL, name="Crane", date="2026-12-01", service=single)
    assert "WORKING LOAD 8,000 lbf" in page_one(pdf, book)


def test_overdue_stands_beside_the_verdict_and_comes_first(book, pdf):
    inspect(book, "R1", "2025-11-01")
    first = page_one(pdf, book)
    assert "SERVICEABLE, OVERDUE" in first
    assert "thorough inspection, due 2026-11-01" in first
    assert "1. Now: do the overdue thorough inspection." in first
    assert "Keep the rope in service" not in first


def test_no_action_of_an_overdue_rope_is_dated_in_the_past(book, pdf):
    fit(book, "R2", "Hoist", "2025-01-01", service=SERVICE | {"working_load": "26000 lbf"})  # factor 4.5
    inspect(book, "R2", "2025-11-01")
    first = page_one(pdf, book, "R2")
    assert "RESTRICT, OVERDUE" in first
    assert "2. Now: do the overdue thorough inspection." in first
    assert "by 2026-11-01" not in first.lower()


def test_a_retired_rope_says_when_and_why(ship, pdf):
    first = page_one(pdf, ship, "OLD")
    assert "VERDICT RETIRED" in first
    assert "Retired on 2024-03-01. Crushed on the drum; cut up for scrap" in first


def test_an_earlier_worse_entry_is_reprinted_as_it_was_kept(book, pdf):
    earlier = inspect(book, "R1", "2026-10-01", station("hook end", damage=["chafing"]))
    later = inspect(book, "R1", "2026-11-01")
    first = page_one(pdf, book, entry=earlier[:8])
    assert "VERDICT MONITOR" in first
    assert "the rope stands as “serviceable”" in first
    assert f"The last thorough inspection is entry {later[:8]}" in first


def test_a_correction_and_what_it_supersedes_both_say_so(ship, pdf):
    right = ship.rope("SOUND").last_thorough.entry
    assert f"Corrects entry {right.corrects[0][:8]}, by Master: wear was misread" in page_one(
        pdf, ship, "SOUND"
    )
    slip = page_one(pdf, ship, "SOUND", right.corrects[0])
    assert f"Superseded. This entry was corrected or withdrawn by entry {right.short_id}" in slip


def test_a_reassessment_is_labelled_and_the_original_is_not(book, pdf):
    original = inspect(book, "R1", "2026-11-01")
    book.reassess(original, by="Master")
    first = page_one(pdf, book)
    assert "VERDICT ON REASSESSMENT" in first
    assert f"entry {original[:8]} were judged again under the rules of {TODAY}" in first
    assert all("reassessed" in page for page in pages(pdf)[1:])
    assert "REASSESSMENT" not in page_one(pdf, book, entry=original)


def test_quick_checks_alone_pass_nothing(book, pdf):
    check = add(book, "quick", "R1", date="2026-12-01")
    for entry in (None, check):
        first = page_one(pdf, book, entry=entry)
        assert "INCOMPLETE" in first
        assert "A quick check is no pass" in first


def test_another_ropes_entry_is_refused(ship, pdf):
    with pytest.raises(InputError, match="is of rope 'WORN', not of 'SOUND'"):
        write_recommendation(pdf, ship, "SOUND", US, ship.rope("WORN").last_thorough.entry.id)
    assert not pdf.exists()


def test_page_one_holds_with_every_notice_at_its_longest(tmp_path, pdf):
    name, remark = (AWKWARD * 5)[:190].strip(), (AWKWARD * 50)[:1900]
    packs = ["osha-1926-1413", "iso-4309", "msha-56", "osha-1918-62", "osha-1919-24", "unols", "ocimf-meg4"]
    with new_logbook(tmp_path / "long.db") as book:
        fit(book, name, name, "2020-01-01", packs=packs)
        stations = [station(f"{n} {name}", corrosion="rough") for n in range(5)]
        first = inspect(book, name, "2021-01-01", *stations, inspector=remark)
        again = KINDS["thorough"].model.read(inspection(*stations, date="2021-01-02", inspector=remark))
        second = book.correct(first, again, by=name, reason=remark).ids[0]
        book.correct(second, again.changed(date="2021-01-03"), by=name, reason=remark)
        add(book, "retire", name, date="2026-01-01", reason=name, disposal=remark)
        write_recommendation(pdf, book, name, US, second)
    assert "Approving officer" in pages(pdf)[0]
    assert "Notices, in full" in text(pdf)
    assert overflows(pdf) == overlaps(pdf) == []


def test_a_large_photo_is_turned_upright_and_made_small(book, pdf, tmp_path):
    inspect(book, "R1", "2026-11-01")
    exif = Image.Exif()
    exif[0x0112] = 6  # the camera was held on its side
    Image.new("RGB", (3000, 2000)).save(tmp_path / "side.jpg", exif=exif)
    book.attach("R1", tmp_path / "side.jpg")
    write_recommendation(pdf, book, "R1", US)
    (image,) = [image for page in PdfReader(pdf).pages for image in page.images]
    wide, tall = Image.open(BytesIO(image.data)).size
    assert wide < tall < 1500


def test_a_damaged_photo_gives_a_warning_and_the_rest_is_printed(book, pdf, tmp_path):
    inspect(book, "R1", "2026-11-01")
    (tmp_path / "cut.jpg").write_bytes(photograph(tmp_path / "whole.jpg").read_bytes()[:300])
    book.attach("R1", tmp_path / "cut.jpg", shows="photo")
    (warning,) = write_recommendation(pdf, book, "R1", US)
    assert "'cut.jpg' cannot be printed" in warning
    assert "is in the logbook but cannot be printed" in text(pdf)


def test_a_bell_wires_overdue_break_test_is_asked_for_once(book, pdf):
    fit(book, "BELL", "Bell", "2023-01-01", service={"application": "diving-bell"})
    inspect(book, "BELL", "2026-12-01")
    first = page_one(pdf, book, "BELL")
    assert "have a sample tested to destruction" in first
    assert "do the overdue break test" not in first
