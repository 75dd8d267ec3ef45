"""Ready-made gear, more ropes like one, and positions that are renamed, merged or closed."""

import pytest

from ropeinspect.exchange.importing import import_files
from ropeinspect.operations.gear import ready_made
from tests.logbook.ship import SIX_STRAND

ROPE = f"designation={SIX_STRAND}"


@pytest.fixture(autouse=True)
def vessel(run):
    run("vessel add Petrel")


def places(run):
    return sorted((row["tag"], row["position"]) for row in run("status --json"))


@pytest.mark.parametrize("kind", ready_made())
def test_every_kind_of_gear_needs_only_a_description(run, book, kind):
    run(f"gear add {kind} --installed 2026-01-01 --rope '{ROPE}'")
    rows = book.board()
    assert len(rows) == (2 if kind == "lifeboat-davit" else 1)
    for row in rows:
        assert (row.state, row.verdict) == ("in service", "incomplete")
        assert (
            book.rope(row.id).case.service.application == ready_made()[kind].parts[0].service["application"]
        )


def test_a_mooring_outfit_is_numbered_on_from_the_last(run):
    for _ in range(2):
        run(f"gear add mooring-outfit --rope 'count=2, {ROPE}'")
    assert places(run) == [(f"MW-0{n}", f"Mooring winch {n}") for n in (1, 2, 3, 4)]


def test_each_sling_has_its_own_rating(run, book):
    run(f"gear add sling-locker --rope '{ROPE}, working_load=2 t' --rope '{ROPE}, working_load=9 t'")
    assert places(run) == [("SL-01", "Sling locker"), ("SL-02", "Sling locker")]
    loads = [book.rope(tag).case.service.working_load.to("t") for tag in ("SL-01", "SL-02")]
    assert loads == pytest.approx([2, 9])
    # The rope breaks at 279 kN, which is 14 times 2 t and only 3.2 times 9 t. A sling needs 5.
    assert [book.rope(tag).row.verdict for tag in ("SL-01", "SL-02")] == ["incomplete", "restrict"]


def test_gear_that_is_refused_adds_nothing(run):
    run(f"gear add provision-crane --rope '{ROPE}'")
    assert "Give this gear its own name" in run(
        f"gear add provision-crane --name 'Provision crane' --rope '{ROPE}'", 2
    )
    assert "Did you mean" in run(f"gear add gangways --rope '{ROPE}'", 2)
    assert places(run) == [("PC-1", "Provision crane")]


def test_more_like_one_copies_the_rig_and_no_reading(run, book):
    run("position add 'Winch 1' --application mooring --working-load '4 t'")
    run(f"rope add M-09 '{SIX_STRAND}' --position 'Winch 1' --baseline-diameter '20.4 mm'")
    run("rope add-like M-09 --count 2 --installed 2026-02-01")
    assert places(run) == [("M-09", "Winch 1"), ("M-10", "Winch 2"), ("M-11", "Winch 3")]
    case = book.rope("M-11").case
    assert (case.rope.baseline_diameter, case.service.working_load.to("t")) == (None, pytest.approx(4))


@pytest.fixture
def crane(run):
    run("position add Crane --application crane --working-load '1 t'")
    run(f"rope add R1 '{SIX_STRAND}' --position Crane --installed 2026-01-01")


def test_a_renamed_position_keeps_its_rope_and_exports_whole(run, crane, new_book, tmp_path):
    run("position rename Crane 'Stores crane'")
    assert places(run) == [("R1", "Stores crane")]
    run("verify")
    run("export out.xlsx")
    other = new_book()
    import_files(other, [tmp_path / "out.xlsx"])
    assert [(row.tag, row.position) for row in other.board()] == [("R1", "Stores crane")]
    assert [each.position.name for each in other.positions()] == ["Stores crane"]


def test_a_merged_position_takes_the_others_rig(run, crane, book):
    run("position add 'Stores crane' --application crane --working-load '3 t'")
    run("position merge Crane 'Stores crane'")
    assert [each.position.name for each in book.positions()] == ["Stores crane"]
    assert book.rope("R1").case.service.working_load.to("t") == pytest.approx(3)


def test_only_an_empty_position_closes_and_then_takes_no_rope(run, crane):
    assert "R1 is still fitted there" in run("position close Crane", 2)
    run("record retire R1 --reason 'crane landed'")
    run("position close Crane")
    assert "closed" in run(f"rope add R2 '{SIX_STRAND}' --position Crane", 2)
