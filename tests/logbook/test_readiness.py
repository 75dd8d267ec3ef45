"""What an inspector would write up, and what the relieving mate is told."""

import pytest

from ropeinspect.operations.handover import briefing

WIRE = "32 mm 6x36 WS IWRC 1770 galvanized"
NEW = "--installed 2026-11-01"


@pytest.fixture(autouse=True)
def a_ship_in_order(run):
    cover = "--official-number 1 --call-sign X --port-of-registry Leith --owner Owner"
    run(f"vessel add Petrel --type solas --ship-design-mbl '60 t' {cover}")
    run("routine set --task 'gear=mooring-wire, life=5 years' --task 'gear=tail, life=18 months'")
    rope = f"designation={WIRE}, breaking_strength=62 t, certificate=C1"
    run(f"gear add mooring-outfit {NEW} --rope '{rope}'")
    run(f"gear add deck-crane {NEW} --rope '{rope}, working_load=8 t, parts=1'")
    run(f"item add T1 tail --break-force '76 t' --certificate C2 {NEW} --joined-to MW-01")
    run(f"item add SH1 shackle --swl '5 t' --certificate C3 {NEW} --stowage Forepeak")
    run("appliance test 'No. 1 crane' --date 2026-01-01 --load '10 t'")
    run("appliance examine 'No. 1 crane' --date 2026-01-01")
    run("round save --diameter MW-01 '32.5 mm' --diameter CR1-H '32.5 mm' --sound T1 --sound SH1 --statutory")


def written_up(run, later=""):
    found = run(f"{later} ready --json")
    assert all(each["source"] and each["cure"] and each["who"] for each in found)
    return [(each["kind"], each["about"]) for each in found]


def test_a_ship_in_order_has_nothing_to_write_up(run):
    assert written_up(run) == []
    assert "Nothing in the logbook would be written up" in run("ready")


@pytest.mark.parametrize(
    ("line", "found"),
    [
        ("record quick SH1 --faults cracked", [("stopped", ["SH1"])]),
        ("record quarantine MW-01 --reason 'ran over a hatch corner'", [("stopped", ["MW-01"])]),
        (
            "vessel change Petrel --ship-design-mbl '63 t'",
            [("restricted", ["MW-01"]), ("restricted", ["T1"])],
        ),
        ("vessel change Petrel --ship-design-mbl '61 t'", [("breach", ["T1"])]),  # 76 / 61 = 124.6%
        ("vessel change Petrel --ship-design-mbl ''", [("no-design-mbl", ["Petrel"])]),
        ("vessel change Petrel --owner ''", [("register-cover", ["Petrel"])]),
        (f"rope add SP1 '{WIRE}' --spare --vessel Petrel", [("no-certificate", ["SP1"])]),
        ("appliance examine 'No. 1 crane' --not-passed", [("appliance-failed", ["No. 1 crane"])]),
        ("appliance test 'No. 1 crane' --load '8 t'", [("low-test-load", ["No. 1 crane"])]),
        ("appliance add Davit", [("test-unrecorded", ["Davit"])] * 2 + [("no-rating", ["Davit"])]),
        ("routine set --task 'gear=tail, life='", [("no-life", ["T1"])]),
        ("record retire MW-01 --reason worn", [("line-gone", ["T1"])]),
        ("record parted T1", [("not-passed", ["MW-01"]), ("parting", ["T1"])]),
        ("record parted T1 --cause Surge", [("not-passed", ["MW-01"])]),
        ("record place SH1", [("no-stowage", ["SH1"])]),
    ],
)
def test_each_fault_is_written_up_once(run, line, found):
    run(line)
    assert written_up(run) == found


def test_a_breach_that_an_officer_has_accepted_is_still_written_up(run):
    run("vessel change Petrel --ship-design-mbl '61 t'")
    run("rope accept T1 --reason 'new tails are on order' --by Master")
    assert written_up(run) == [("breach", ["T1"])]


def test_an_attached_certificate_counts(run, tmp_path):
    run(f"rope add SP1 '{WIRE}' --spare --vessel Petrel")
    (tmp_path / "scan.pdf").write_bytes(b"certificate")
    run("attach SP1 scan.pdf --as certificate")
    assert written_up(run) == []


def test_time_brings_an_overdue_examination_once_and_a_missed_month(run):
    found = written_up(run, "--today 2027-02-02")
    assert found[0] == ("test-overdue", ["No. 1 crane"])
    assert ("missed-month", ["CR1-H", "MW-01", "SH1", "T1"]) in found
    assert {kind for kind, _ in found} == {"test-overdue", "overdue", "missed-month"}


@pytest.mark.parametrize(("day", "listed"), [("2027-06-01", True), ("2027-06-02", False)])
def test_a_parting_is_asked_about_for_six_months(run, day, listed):
    run("record parted T1")
    assert (("parting", ["T1"]) in written_up(run, f"--today {day}")) == listed


def told(book):
    return {title: [point.about for point in points] for title, points in briefing(book, "Petrel").sections}


def test_the_relief_is_told_what_is_stopped_watched_queried_due_and_on_order(run, book):
    run("record quick SH1 --faults cracked")
    run("record quick T1 --faults chafed")
    run("record lubricate MW-01 --notes 'Spoke to the chandler about this one'")
    run("record order CR1-H --reference R-41 --expected 2027-01-15")
    found = told(book)
    assert [found[title] for title in ("Stopped", "Watched", "Queried", "On order", "Still to order")] == [
        [(tag,)] for tag in ("SH1", "T1", "MW-01", "CR1-H", "SH1")
    ]
    assert ("No. 1 crane",) in found["Due"]
    assert "under R-41, expected on 2027-01-15" in " ".join(run("handover").split())


def test_an_order_is_open_until_a_like_spare_comes(run, book):
    run("record quick SH1 --faults cracked")
    run("record order SH1")
    run("item add SH2 shackle --swl '2 t' --spare")
    assert [told(book)[title] for title in ("On order", "Still to order")] == [[("SH1",)], []]
    run("item add SH3 shackle --swl '5 t' --spare")
    assert [told(book)[title] for title in ("On order", "Still to order")] == [[], []]


def test_a_handover_is_an_entry(run, book):
    run("handover --to 'Second officer' --by 'Chief officer' --notes 'Grease is in the forepeak.'")
    (handover,) = (each for each in book.entries(vessel="Petrel") if each.kind == "handover")
    assert (handover.by, handover.content.relieved_by) == ("Chief officer", "Second officer")


def test_a_month_that_was_missed_is_still_written_up_after_the_gear_is_retired(run):
    run("--today 2027-02-02 record retire SH1 --reason worn")
    assert ("missed-month", ["CR1-H", "MW-01", "SH1", "T1"]) in written_up(run, "--today 2027-02-02")
