"""While a rope has several views, its load is the least of them, and no action offers more."""

import re

import pytest

from ropeinspect import PrintOptions, write_recommendation
from ropeinspect.assessment.summary import load_to_obey
from tests.logbook.ship import CHAFED, crane, entry, log, receive, thorough, verdict
from tests.report import reading

TONNE_KN = 9.80665
RIG = {"application": "crane", "working_load": "4 t"}
# A crane's rope needs a design factor of 5, so on one part it may carry a fifth of its strength.
STRENGTH_KN = 279


def rerig(day, load, parts=1, **keys):
    service = RIG | {"working_load": load, "parts": parts, **keys}
    return entry("position", day, vessel="Petrel", name="Crane", service=service)


def take_in(book, tag="R1", strength_kn=STRENGTH_KN):
    received = receive(tag, vessel="Petrel", breaking_strength=f"{strength_kn} kN")
    log(book, received, entry("install", "2026-06-01", position="Crane"), thorough("2026-11-01"), rope=tag)


def tonnes_offered(record):
    """Every load that the crew is shown or told."""
    load = load_to_obey(record.case, record.assessment)
    said = record.assessment._replace(actions=(*record.assessment.actions, load.figure if load else ""))
    return [float(each) for each in re.findall(r"([\d.]+) t\b", " ".join(said.worded("si").actions))]


def merged(book, office, ships, offices):
    log(book, ships)
    log(office, offices)
    book.merge(office.dump())
    assert book.verify().faults == ()
    return book.rope("R1")


@pytest.fixture
def office(book, twin):
    crane(book, service=RIG)
    take_in(book)
    return twin()


DAYS = pytest.mark.parametrize(("ships", "offices"), [(5, 10), (10, 5), (5, 5)])


@DAYS
def test_two_reevings_give_the_load_of_the_weaker(book, office, ships, offices, tmp_path):
    record = merged(
        book, office, rerig(f"2026-11-{ships:02}", "7 t"), rerig(f"2026-11-{offices:02}", "7 t", 2)
    )
    strength = record.assessment.strength
    assert verdict(book) == "restrict"
    assert strength.allowed_load_kn == strength.permissible_load_kn == pytest.approx(STRENGTH_KN / 5)
    assert set(tonnes_offered(record)) == {5.69}  # 55.8 kN
    assert strength.arrangement in record.assessment.actions[0]
    write_recommendation(tmp_path / "page.pdf", book, "R1", PrintOptions("si"))
    first = reading.pages(tmp_path / "page.pdf")[0]
    assert "5.69 t" in first
    assert "11.38" not in first
    assert "may carry" not in first


@DAYS
def test_of_two_restrictions_only_the_lower_is_offered(book, office, ships, offices):
    record = merged(
        book, office, rerig(f"2026-11-{ships:02}", "20 t"), rerig(f"2026-11-{offices:02}", "20 t", 2)
    )
    assert set(tonnes_offered(record)) == {5.69}


@DAYS
def test_gear_that_one_copy_has_derated_stays_derated(book, office, ships, offices, tmp_path):
    record = merged(
        book, office, rerig(f"2026-11-{ships:02}", "3 t"), rerig(f"2026-11-{offices:02}", "4 t", 2)
    )
    assert record.assessment.strength.allowed_load_kn == pytest.approx(3 * TONNE_KN)
    assert (verdict(book), tonnes_offered(record)) == ("serviceable", [3])
    assert record.row.notices or ships > offices


def test_a_conflict_gives_the_worse_verdict_of_one_side_and_the_lower_load_of_the_other(book, twin):
    crane(book, service=RIG)
    take_in(book)
    log(book, thorough("2026-11-02", CHAFED))
    too_small = [{"name": "head", "diameter": "100 mm"}]
    record = merged(book, twin(), rerig("2026-11-05", "20 t"), rerig("2026-11-05", "4 t", sheaves=too_small))
    assert (verdict(book), tonnes_offered(record)) == ("restrict", [])
    assert {"head", None} <= {each.station for each in record.assessment.reasons}


def test_the_signed_page_follows_a_rating_that_was_lowered_after_the_inspection(book, tmp_path):
    crane(book, service=RIG)
    take_in(book)
    log(book, rerig("2026-11-05", "3 t"))
    write_recommendation(tmp_path / "page.pdf", book, "R1", PrintOptions("si"))
    assert re.search(r"\b3(\.0+)? t\b", reading.pages(tmp_path / "page.pdf")[0])


@pytest.fixture
def lookalikes(book, twin):
    """Makes records A and B of the rope at a 7 t crane, with these certified strengths."""

    def make(a_kn, b_kn):
        crane(book, service=RIG | {"working_load": "7 t"})
        office = twin()
        take_in(book, "A", a_kn)
        take_in(office, "B", b_kn)
        book.merge(office.dump())

    return make


@pytest.mark.parametrize("stronger_kn", [300, 360])  # 7 t is 68.6 kN, which needs 343 kN
def test_lookalikes_with_different_certificates_share_the_lower_load(book, lookalikes, stronger_kn):
    lookalikes(stronger_kn, 250)
    for tag in "AB":
        record = book.rope(tag)
        assert (verdict(book, tag), set(tonnes_offered(record))) == ("restrict", {5.09})  # 50 kN
        assert record.assessment.strength.allowed_load_kn == pytest.approx(250 / 5)


def test_a_restricted_rope_loses_its_load_when_its_lookalike_is_found_not_sound(book, lookalikes):
    lookalikes(300, 300)
    log(book, entry("quick", "2026-11-10", sound=False), rope="B")
    record = book.rope("A")
    assert (verdict(book, "A"), record.row.headline) == ("restrict", "restrict and incomplete")
    assert (record.assessment.strength.allowed_load_kn, tonnes_offered(record)) == (None, [])
