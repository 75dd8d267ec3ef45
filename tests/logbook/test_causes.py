"""What the logbook adds to the causes: the rig as inspected, lubrication, and the ropes before."""

import pytest

from tests.logbook.ship import KINKED, RUSTY, crane, entry, log, receive, thorough

BIRDCAGE = {"damage": ["birdcage"]}


@pytest.fixture
def ship(book):
    crane(book, service={"application": "crane"})
    return book


def life(book, tag, year, *entries, reason=None):
    fitted = entry("install", f"{year}-01-05", position="Crane")
    log(book, receive(tag, spare=True), fitted, *entries, rope=tag)
    if reason:
        log(book, entry("retire", f"{year + 1}-01-05", reason=reason), rope=tag)


def repeated(book, tag):
    return book.repeated_harm(book.rope(tag))


def test_a_later_rig_inspection_ranks_them_and_the_kept_assessment_stays(ship):
    life(ship, "R1", 2026, thorough("2026-06-01", {"broken_wires": 6, "broken_in_one_strand": 1}))
    wheels = [{"name": "sheave", "faults": "corrugated"}]
    log(ship, entry("rig", "2026-06-02", position="Crane", wheels=wheels))
    record = ship.rope("R1")
    assert record.last_thorough.assessment.causes[0].id == "fatigue"
    first = record.assessment.causes[0]
    assert (first.id, first.evidence) == ("rough-groove", ("Sheave: corrugated. Inspected on 2026-06-02.",))


def test_a_fault_that_was_seen_comes_before_a_guess_though_it_explains_a_lesser_harm(ship):
    life(ship, "R1", 2026, thorough("2026-06-01", KINKED | {"wire_wear": "25%"}))
    log(ship, entry("rig", "2026-06-02", position="Crane", wheels=[{"name": "head", "faults": "scored"}]))
    assert [each.id for each in ship.rope("R1").assessment.causes[:2]] == ["slack-loop", "rough-groove"]


def test_a_retired_rope_keeps_the_rig_as_it_was_found_and_not_as_it_was_left(ship):
    life(ship, "R1", 2025, thorough("2025-12-01", BIRDCAGE), reason="Birdcage")
    for size in ("20.3 mm", "21.6 mm"):
        log(
            ship,
            entry("rig", "2026-01-05", position="Crane", wheels=[{"name": "head", "groove_diameter": size}]),
        )
    assessment = ship.rope("R1").assessment
    assert assessment.causes[0].id == "tight-groove"
    assert "break test" in assessment.actions[-1]


def test_rust_is_laid_to_lubrication_by_its_record(ship):
    life(ship, "R1", 2025, thorough("2026-06-01", {"corrosion": "rough"}))
    first = ship.rope("R1").assessment.causes[0]
    assert first.evidence == ("This logbook has no record of lubrication since 2025-01-05.",)
    log(ship, entry("lubricate", "2026-05-01"))
    assert ship.rope("R1").assessment.causes[-1].id == "poor-lubrication"


def test_the_same_damage_on_successive_ropes_is_pointed_out(ship, run):
    life(ship, "R1", 2023, thorough("2023-06-01", BIRDCAGE), reason="Damaged")
    life(ship, "R2", 2024, reason="bird-caged at the hook, no rust")
    life(ship, "R3", 2025, thorough("2025-06-01", BIRDCAGE | RUSTY))
    assert repeated(ship, "R1") == ""
    assert repeated(ship, "R2").startswith("The rope before it here, R1, also had a birdcage. When")
    assert repeated(ship, "R3").startswith("The 2 ropes before it here, R2 and R1, also had a birdcage. When")
    assert "also had a birdcage" in " ".join(run("status R3").split())


def test_damage_that_was_cut_out_counts_and_a_sound_rope_in_between_ends_the_run(ship):
    cut_out = (
        thorough("2023-06-01", KINKED | {"distance": "2 m"}),
        entry("cut-back", "2023-06-02", length="5 m"),
    )
    life(ship, "R1", 2023, *cut_out, thorough("2023-06-03"), reason="Old")
    life(ship, "R2", 2024, thorough("2024-06-01", KINKED), reason="Kinked")
    life(ship, "R3", 2025, thorough("2025-06-01"), reason="Too short")
    life(ship, "R4", 2026, thorough("2026-06-01", KINKED))
    assert ["kink" in repeated(ship, tag) for tag in ("R2", "R3", "R4")] == [True, False, False]


def test_ordinary_wear_is_pointed_out_only_where_it_ended_both_lives(ship):
    life(ship, "R1", 2025, thorough("2025-06-01", {"wire_wear": "35%"}), reason="Done")
    life(ship, "R2", 2026, thorough("2026-06-01", {"wire_wear": "20%"}))
    assert repeated(ship, "R2") == ""
    log(ship, thorough("2026-09-01", {"wire_wear": "35%"}), rope="R2")
    assert "also had wear" in repeated(ship, "R2")


def test_the_command_line_asks_for_the_rig_when_a_rope_is_replaced_and_takes_it(ship, run):
    life(ship, "R1", 2025, reason="Worn")
    asked = run('rope add R2 "20 mm 6x36 WS IWRC 1960" --position Crane --installed 2026-11-20')
    assert "position inspect 'Crane'" in " ".join(asked.split())
    assert "have not been inspected" in run("status R2")
    found = run('position inspect Crane --wheel "name=head, groove_diameter=20.2 mm, faults=scored; wobble"')
    assert "R2: restrict" in found
    assert "have not been inspected" not in run("status R2")
    assert "head: groove 20.2 mm on 2026-12-01; scored, wobble on 2026-12-01" in run("position show Crane")
    assert "--wheel 1: faults" in run('position inspect Crane --wheel "name=head, faults=rusty"', code=2)
