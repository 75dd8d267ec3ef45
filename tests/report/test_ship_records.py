"""The monthly record, the lifting register, the mooring record, and the readiness and handover pages."""

from datetime import date

import pytest
from click.testing import CliRunner

from ropeinspect.cli.main import cli
from ropeinspect.errors import InputError
from ropeinspect.report.common.wording import in_runs
from ropeinspect.report.handover import write_handover
from ropeinspect.report.lifting_register import write_lifting_register
from ropeinspect.report.monthly_record import write_monthly_record
from ropeinspect.report.mooring_record import write_mooring_record
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.readiness import write_readiness
from tests.report.outfit import TODAY, VESSEL, examine, item, new_ship
from tests.report.reading import overflows, overlaps, pages, text
from tests.report.ship import add

SI = PrintOptions("si", "a4")
RECORDS = (write_monthly_record, write_lifting_register, write_mooring_record)


def between(words, first, last):
    return words.split(first, 1)[1].split(last, 1)[0].strip()


@pytest.mark.parametrize(
    ("names", "said"),
    [
        (["SH1", "SH2"], "SH1, SH2"),
        (["SH10", "SH8", "SH9"], "SH8 to SH10"),
        (["SH1", "SH2", "SH4", "SH5", "SH6"], "SH1, SH2, SH4 to SH6"),
        (["A1", "B2", "C3"], "A1, B2, C3"),
        (["CR1-H-07", "CR2-H-08", "CR3-H-09"], "CR1-H-07, CR2-H-08, CR3-H-09"),
    ],
)
def test_only_an_unbroken_run_of_tags_is_shortened(names, said):
    assert in_runs(names) == said


def test_the_monthly_record_gives_each_months_work_and_what_was_missed(gear, pdf):
    assert write_monthly_record(pdf, gear, SI) == []
    words = text(pdf)
    assert "August 2025 to July 2026" in words
    january, february, march = "T5 ⌀32.60 SM", "L3 G3 Bo CM", "L3 T20 G3 ⌀32.35 Bo CM SM"
    assert between(words, "HOIST Crane hoist", "laid up") == (
        f"– – – – – {january} {february} {march} MISSED L3 Bo MISSED grease"
    )
    assert "missed in April 2026 (5 pieces), May 2026 (1 piece)" in words
    assert "Laid up from 2026-06-01 to 2026-06-25" in words
    assert "Bo Boatswain" in words and "SM Second Mate" in words


def test_the_monthly_record_keeps_retired_gear_and_marks_what_was_found(gear, pdf):
    write_monthly_record(pdf, gear, SI)
    words = text(pdf)
    assert "△ found" in between(words, "WS1", "Retired 2026-03-05")
    assert "△ found" not in between(words, "SH3", "SH4")
    assert "Parted 2026-02-11" in words and "MW-SPARE" not in words


def test_the_monthly_record_may_end_earlier_but_not_later(gear, pdf):
    write_monthly_record(pdf, gear, SI, last=date(2026, 3, 1))
    assert "April 2025 to March 2026" in text(pdf) and "No month was missed" in text(pdf)
    with pytest.raises(InputError, match="August 2026 has not begun"):
        write_monthly_record(pdf, gear, SI, last=date(2026, 8, 1))
    with pytest.raises(InputError, match="no gear was in service"):
        write_monthly_record(pdf, gear, SI, last=date(2025, 12, 1))


def test_a_ship_with_no_routine_is_not_said_to_have_missed_nothing(ship, pdf):
    write_monthly_record(pdf, ship, SI)
    assert "had no routine" in text(pdf) and "No month was missed" not in text(pdf)


def test_people_with_the_same_initials_are_told_apart(gear, pdf):
    add(gear, "quick", "SH1", date="2026-07-04", inspector="Ship Manager", sound=True)
    write_monthly_record(pdf, gear, SI)
    assert "SM Second Mate SM2 Ship Manager" in text(pdf)


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_seventy_pieces_take_four_pages_of_months_and_one_of_write_ups(tmp_path, pdf, paper):
    options = PrintOptions("si", paper)
    with new_ship(tmp_path / "large.db") as book:
        for n in range(1, 71):
            item(book, f"SH{n}", "shackle", safe_working_load="2 t")
        write_monthly_record(pdf, book, options)
        assert len(pages(pdf)) <= 4
        for write in (write_readiness, write_handover):
            write(pdf, book, options, VESSEL)
            (page,) = pages(pdf)
            assert "SH1 to SH70" in page


def test_the_lifting_register_has_the_cover_and_the_ilo_columns(gear, pdf):
    assert write_lifting_register(pdf, gear, SI) == []
    words = text(pdf)
    assert "no flag's official form" in words
    assert f"{VESSEL} Name of the ship Official number IMO number TRIAL1 Call sign Πειραιάς Port" in words
    assert "Deck crane SWL 10 t at 20 m CG-2 Load test with 12.5 t at 18 m radius 2026-01-06 Class" in words
    assert "Initial 2026-01-07 Class surveyor Limit reset" in words
    shackles = "20 mm bow shackle; SWL 4.75 t; Boatswain's store S-1"
    assert f"SH1 {shackles} Proof test with 9.5 t 2026-01-06" in words
    assert f"SH1 to SH4 {shackles} 12-monthly 2026-01-08 Class surveyor" in words
    assert "JS1" not in words


def test_part_two_has_only_the_inspections_that_found_a_defect(gear, pdf):
    write_lifting_register(pdf, gear, SI)
    part, inventory = text(pdf).split("Part II.")[1].split("Inventory of loose gear", 1)
    assert "Cut. Verdict: retire. Retired on 2026-03-05: Cut at the eye" in part
    assert "Worn; thickness 18.60 mm against 20.00 mm new. Verdict: monitor." in part
    assert "SH1" not in part and "WS1" not in inventory
    assert between(inventory, "SH1", "SH2").startswith(
        "20 mm bow shackle 4.75 t Boatswain's store 2026-01-05 2026-01-08 looked at 2026-07-03 "
        "2026-01-06 9.5 t S-1 blue"
    )


def test_a_failure_is_plain_and_never_shares_a_row_with_a_pass(gear, pdf):
    add(gear, "appliance-test", appliance="Deck crane", date="2026-07-05", load="12.5 t", passed=False)
    for tag, faults in (("SH1", "none"), ("SH2", "cracked"), ("SH3", "none")):
        examine(gear, tag, "2026-07-06", statutory=True, checklist={"faults": faults})
    write_lifting_register(pdf, gear, SI)
    words = text(pdf)
    assert "2026-07-05 FAILED DO NOT USE" in words
    assert "SH1, SH3 20 mm" in words and "12-monthly 2026-07-06 Cracked. Verdict: retire." in words


def test_a_withdrawn_test_is_not_in_the_register(gear, pdf):
    test = next(each for each in gear.appliance("Deck crane").history if each.kind == "appliance-test")
    gear.withdraw(test.id, by="Master", reason="it was another ship's")
    write_lifting_register(pdf, gear, SI)
    assert "CG-2" not in text(pdf)


def test_the_mooring_record_sets_each_line_against_the_ship_and_its_life(gear, pdf):
    assert write_mooring_record(pdf, gear, SI) == []
    words = text(pdf)
    assert "SHIP DESIGN MBL 600 kN" in words
    # 624, 360, 750 and 630 kN of 600; 30 + 12 hours; 5 January to 10 July is six whole months
    assert "W-2 624 kN, 104% 2026-01-05 6 months 42 of 8,000 2026-05-02" in between(words, "MW1", "↳ JS1")
    assert ", 60% 2026-01-05 6 months 42" in between(words, "↳ JS1", "↳ T2")
    assert "none recorded 750 kN, 125% 2026-02-12 4 months of 18 months 12" in words.split("↳ T2")[1]
    assert "630 kN, 105%" in between(words, "MW-SPARE", "routine and lives")
    assert "retire at 75% or less of the ship design MBL OCIMF MEG4" in words


def test_the_mooring_record_has_a_row_for_each_mooring_and_parting(gear, pdf):
    write_mooring_record(pdf, gear, SI)
    words = text(pdf)
    assert "2026-03-10 Qingdao 12 1 MW1 2026-02-10 Santos 30 1 MW1" in words
    assert "30 hours Santos Cause: Surge from a passing ship Nobody was hurt." in words
    assert "2026-05-02 MW1 Turned end for end" in words and "T1 Retired after 30 hours It parted" in words


def test_the_readiness_page_gives_each_write_up_its_cure_and_source(gear, pdf):
    write_readiness(pdf, gear, SI)
    (page,) = pages(pdf)
    assert "MW-SPARE, T2. Enter its number or attach a copy" in page and "RISQ 3.2, questions 9.18" in page
    assert "HOIST, SH1 to SH4. April 2026: no look." in page


def test_the_handover_page_has_todays_names_and_notes(gear, pdf):
    write_handover(pdf, gear, SI, VESSEL)
    assert "Notes for the relief" not in text(pdf)
    add(gear, "handover", vessel=VESSEL, date=TODAY, relieved_by="Relief Mate", notes="Keys are in <cabin 2>")
    write_handover(pdf, gear, SI, VESSEL.upper())
    (page,) = pages(pdf)
    assert "SH4 Boatswain's store The loss of thickness is 7%" in between(
        page, "Watched", "Queried"
    )  # 1.4 of 20
    assert "Keys are in <cabin 2>" in page
    assert "Chief mate Handed over by" in page and "Relief Mate Taken over by" in page


@pytest.mark.parametrize("write", [write_readiness, write_handover])
def test_a_very_bad_ship_runs_on_and_loses_nothing(tmp_path, pdf, write):
    with new_ship(tmp_path / "bad.db") as book:
        for n in range(60):
            item(book, f"X{n}", "shackle", safe_working_load="2 t")
            add(book, "quarantine", f"X{n}", date=TODAY, reason=f"Dropped into hold {n} from a height. " * 4)
        write(pdf, book, SI, VESSEL)
    words = text(pdf)
    assert len(pages(pdf)) > 1 and all(f"into hold {n} from" in words for n in range(60))
    assert overflows(pdf) == overlaps(pdf) == []


@pytest.mark.parametrize("write", [*RECORDS, write_readiness, write_handover])
@pytest.mark.parametrize("options", [SI, PrintOptions("us", "letter")])
def test_long_names_stay_in_their_places(gear, pdf, write, options):
    long = "Такелажная скоба главной палубы " * 3
    item(gear, long[:60], "shackle", long, place={"stowage": long, "vessel": VESSEL}, number=long)
    item(gear, "T" * 60, "tail", long, place={"joined_to": "MW1"}, number=long)
    examine(gear, long[:60], "2026-07-04", statutory=True, inspector=long, checklist={"faults": "bent"})
    assert write(pdf, gear, options, VESSEL) == []
    assert overflows(pdf) == overlaps(pdf) == []


@pytest.mark.parametrize("write", RECORDS)
def test_each_ship_of_a_fleet_has_its_own_pages(gear, pdf, write):
    add(gear, "vessel", name="Tender")
    for tag, kind in (("OTHER-1", "hook"), ("OTHER-2", "tail")):
        add(gear, "receive", rope={"tag": tag, "item": kind, "designation": kind}, vessel="Tender")
        add(gear, "place", tag, date="2026-07-01", stowage="Locker")
    write(pdf, gear, SI)
    assert all(("OTHER-" in page) <= (VESSEL not in page) for page in pages(pdf)) and "OTHER-" in text(pdf)
    write(pdf, gear, SI, VESSEL)
    assert "OTHER-" not in text(pdf)
    with pytest.raises(InputError, match="Tendr"):
        write(pdf, gear, SI, "Tendr")


@pytest.mark.parametrize("write", RECORDS)
def test_a_record_of_nothing_is_refused(tmp_path, pdf, write):
    with new_ship(tmp_path / "empty.db") as book, pytest.raises(InputError, match="Add"):
        write(pdf, book, SI)
    assert not pdf.exists()


@pytest.mark.parametrize(
    ("command", "said"),
    [
        (["monthly-record", "--until", "2026-03"], "April 2025 to March 2026"),
        (["lifting-register"], "Inventory of loose gear"),
        (["mooring-record"], "Log of moorings"),
        (["ready"], "would be written up"),
        (["handover", "--to", "Relief Mate", "--by", "Chief Officer"], "Relief Mate Taken over by"),
    ],
)
def test_each_command_writes_its_paper(gear, pdf, command, said):
    result = CliRunner().invoke(
        cli, ["--log", str(gear.path), "--today", str(TODAY), *command, "-o", str(pdf)]
    )
    assert result.exit_code == 0, result.output
    assert said in text(pdf)
