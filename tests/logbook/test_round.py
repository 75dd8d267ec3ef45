"""The round from a script, its sheets, and the survey folder."""

import pytest
from pypdf import PdfReader

from tests.logbook.ship import SIX_STRAND
from tests.report import reading

FINE = "diameter=20.2 mm, wire_wear=0%, broken_wires=0, broken_in_one_strand=0, corrosion=none, damage=none"


@pytest.fixture(autouse=True)
def wires(run):
    run("vessel add Petrel")
    run("routine set --replace-tasks")  # so that only the packs set what is due
    run(f"gear add mooring-outfit --installed 2026-01-01 --rope 'count=3, designation={SIX_STRAND}'")


def kinds(book, rope):
    return [entry.kind for entry in book.entries(rope)][2:]


def listed(run):
    return [each["tag"] for each in run("round list --json")]


def test_only_the_ropes_that_are_named_get_entries(run, book):
    run("round save --sound MW-01 --greased MW-01 --diameter MW-02 '20.2 mm' --inspector Boatswain")
    assert [kinds(book, f"MW-0{n}") for n in (1, 2, 3)] == [["quick", "lubricate"], ["thorough"], []]
    assert [book.rope(f"MW-0{n}").row.verdict for n in (1, 2)] == ["incomplete", "serviceable"]
    assert listed(run) == ["MW-01", "MW-03"]


def test_a_round_is_saved_whole_or_not_at_all(run, book):
    assert "MW-02" in run("round save --sound MW-01 --diameter MW-02 '2 mm'", 2)
    assert kinds(book, "MW-01") == []


def test_a_diameter_alone_cannot_wipe_out_broken_wires(run):
    station = FINE.replace("wires=0", "wires=2").replace("strand=0", "strand=1")
    run(f"record thorough MW-01 --date 2026-06-01 --termination-breaks 0 --station '{station}'")
    assert "must be read again" in run("round save --diameter MW-01 '20.2 mm'", 2)


def test_every_station_needs_its_diameter(run, book):
    stations = " ".join(f"--station 'location={name}, {FINE}'" for name in ("eye", "drum"))
    run(f"record thorough MW-01 --date 2026-06-01 --termination-breaks 0 {stations}")
    assert "eye, drum" in run("round save --diameter MW-01 '20.2 mm'", 2)
    run("round save --diameter MW-01 '20.2 mm' --diameter MW-01 '20.1 mm'")
    stations = book.rope("MW-01").history[-1].content.stations
    assert [(s.location, s.mean_diameter_mm) for s in stations] == [("eye", 20.2), ("drum", 20.1)]


def test_the_next_rope_takes_the_last_ones_turn(run):
    run("round order MW-03 MW-01")
    assert listed(run) == ["MW-03", "MW-01", "MW-02"]
    run("record retire MW-03 --reason worn")
    run(f"rope add Z-1 '{SIX_STRAND}' --position 'Mooring winch 3'")
    assert listed(run) == ["Z-1", "MW-01", "MW-02"]


def test_thirty_ropes_are_signed_for_on_one_sheet(run, tmp_path):
    run("rope add-like MW-03 --count 28")
    marks = " ".join(f"--diameter MW-{n:02} '20.2 mm'" for n in range(1, 31))
    run(f"round save {marks} --inspector Boatswain")
    run("round print -o round.pdf")
    (page,) = reading.pages(tmp_path / "round.pdf")
    assert page.count("20.20 mm") == 30
    assert all(words in page for words in ("not in this round: MW-31", "Boatswain", "Master"))
    assert reading.overlaps(tmp_path / "round.pdf") == []


def test_the_blank_sheet_has_the_same_rows(run, tmp_path):
    run("round order MW-02")
    run("round blank -o blank.pdf")
    page = reading.text(tmp_path / "blank.pdf")
    assert page.index("MW-02") < page.index("MW-01") < page.index("MW-03")
    assert "no rope was inspected" in run("round print -o round.pdf", 2)


def test_a_note_that_forbids_use_stops_the_rope_and_is_on_its_page(run, tmp_path):
    run("round save --diameter MW-01 '20.2 mm' --diameter MW-02 '20.2 mm'")
    run("record note MW-01 --notes 'strand parted, do not use' --by Boatswain")
    run("record note MW-02 --notes 'damage to the fairlead' --no-quarantine")
    assert {row["tag"]: row["quarantined"] for row in run("status --json --check", 1)} == {
        "MW-01": True,
        "MW-02": False,
        "MW-03": False,
    }
    run("report MW-01 -o r.pdf")
    first = reading.pages(tmp_path / "r.pdf")[0]
    assert all(words in first for words in ("QUARANTINED", "strand parted, do not use", "Boatswain"))


def test_a_rope_that_is_found_sound_while_it_is_barred_is_queried(run, tmp_path):
    run("record quarantine MW-01 --reason 'strand parted' --date 2026-11-20")
    said = run("round save --sound MW-01 --sound MW-02 --diameter MW-03 '20.2 mm'")
    assert "MW-01 was found sound, but it is quarantined" in said
    assert said.count("was found sound") == 1
    run("round print -o round.pdf")
    page = " ".join(reading.text(tmp_path / "round.pdf").split())
    assert "Query: MW-01 was found sound, but it is quarantined" in page
    assert ("strand parted" in page, page.count("Query:")) == (True, 1)


def test_an_old_round_is_not_queried_for_what_was_found_since(run, tmp_path):
    run("round save --sound MW-01 --date 2026-11-01")
    run("record quarantine MW-01 --reason 'strand parted' --date 2026-11-20")
    run("round print --date 2026-11-01 -o round.pdf")
    page = reading.text(tmp_path / "round.pdf")
    assert ("QUARANTINED" in page, "Query" in page) == (True, False)


def test_the_survey_folder(run, tmp_path):
    (tmp_path / "cert.pdf").write_bytes(b"%PDF-1.4 a certificate")
    run(
        "gear add lifeboat-davit --installed 2023-02-03 --rope "
        "'designation=18 mm 19x7, certificate=C-881, maker=Ropeworks, breaking_strength=215 kN'"
    )
    run("record earlier LB-1 --date 2026-10-05 --statutory")
    run("record use MW-01 --date 2026-03-01 --hours 1234")
    run("record end-for-end MW-01 --date 2026-04-02")
    run("attach LB-1 cert.pdf --as certificate")
    run("survey -o survey.pdf")
    reader, pages = PdfReader(tmp_path / "survey.pdf"), reading.pages(tmp_path / "survey.pdf")
    _, _, months, _, _, _, ropes, certificates = reader.outline
    starts = [reader.get_destination_page_number(each) for each in (*ropes, certificates)]
    assert starts == list(range(starts[0], len(pages))), "a page for each rope, and none blank"
    assert [each.title.split()[0] for each in ropes] == ["MW-01", "MW-02", "MW-03", "LB-2", "LB-1"]
    register = " ".join(pages[1 : reader.get_destination_page_number(months)])
    wanted = (
        "C-881",
        "Ropeworks",
        "215 kN",
        "2023-02-03",
        "2026-10-05 by a competent person",
        "1,234",
        "2026-04-02",
    )
    assert [words for words in wanted if words not in register] == []
    assert "never" not in register.replace("never puts off", "")
    assert "cert.pdf" in pages[-1]


@pytest.mark.parametrize(
    ("greased", "due"), [("2026-11-15", True), ("2026-11-16", True), ("2026-11-17", False)]
)
def test_the_round_looks_27_days_ahead(run, greased, due):
    # Due two months on: 26, 27 and 28 days after 2026-12-20.
    run("position change 'Mooring winch 1' --lubricate-every '2 months' --date 2026-02-01")
    run(f"record lubricate MW-01 --date {greased}")
    assert ("grease" in run("--today 2026-12-20 round list --json")[0]["tasks"]) == due
