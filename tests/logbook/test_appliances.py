"""An appliance owns its positions, its rating, its examination and its load test."""

import pytest

from ropeinspect.logbook.records import FileFor
from ropeinspect.model.names import appliance_name
from tests.logbook.ship import SIX_STRAND, entry, thorough, verdict

CRANE = "'No. 1 crane'"


@pytest.fixture(autouse=True)
def crane(run, book):
    run("vessel add Petrel --type solas")
    for tag, name in (("H", "hoist"), ("L", "luffing")):
        run(f"position add 'No. 1 crane {name}' --application crane")
        run(
            f"rope add {tag} '{SIX_STRAND}' --position 'No. 1 crane {name}' "
            "--installed 2021-01-01 --baseline-diameter '20.2 mm'"
        )
        book.add(thorough("2026-11-01", {"broken_in_30d": 0}), tag)


@pytest.fixture
def owned(run):
    run(
        f"appliance add {CRANE} --position 'No. 1 crane hoist' --position 'no. 1 crane luffing' "
        "--swl '8 t' --parts 2"
    )


def due(book, tag):
    return {
        each.task: each.day_text
        for each in book.rope(tag).row.due
        if each.task in ("proof-test", "statutory-examination")
    }


def test_one_test_and_one_examination_count_for_every_rope(run, book, owned):
    assert due(book, "H") == {"proof-test": "no record", "statutory-examination": "no record"}
    run(f"appliance test {CRANE} --date 2024-03-01 --load '10 t'")
    run(f"appliance examine {CRANE} --date 2026-03-01")
    expected = {"proof-test": "2029-03-01", "statutory-examination": "2027-03-01"}
    assert (due(book, "H"), due(book, "L"), verdict(book, "L")) == (expected, expected, "serviceable")
    assert {each.task: each.day_text for each in book.appliance("no. 1 crane").due} == expected
    assert book.verify().faults == ()


def test_they_count_for_the_next_rope_and_the_hook_but_pass_neither(run, book, owned):
    run(f"appliance examine {CRANE} --date 2026-03-01")
    run("record retire H --reason worn")
    run(f"rope add H2 '{SIX_STRAND}' --position 'No. 1 crane hoist' --installed 2026-12-01")
    run(f"item add HK hook --swl '8 t' --appliance {CRANE} --installed 2021-01-01")
    assert [due(book, tag)["statutory-examination"] for tag in ("H2", "HK")] == ["2027-03-01"] * 2
    assert [verdict(book, tag) for tag in ("H2", "HK")] == ["incomplete"] * 2


def test_an_overdue_examination_is_an_action_on_each_rope_but_no_task_of_the_round(run, book, owned):
    run(f"appliance examine {CRANE} --date 2025-10-01")
    assert (
        "Now: have a competent person make the examination that was due by 2026-10-01."
        in book.rope("L").assessment.actions
    )
    assert [each["tasks"] for each in run("round list --json")] == [["look", "grease"]] * 2


def test_the_rating_is_entered_once_and_goes_only_to_the_hoist(run, book, owned):
    def rigs():
        return [(str(s.working_load), s.parts) for s in (book.rope(tag).case.service for tag in "HL")]

    assert rigs() == [("8 t", 2), ("None", 1)]
    run(f"appliance change {CRANE} --swl '20 t'")
    assert (rigs(), verdict(book, "H")) == ([("20 t", 2), ("None", 1)], "restrict")
    run("position change 'No. 1 crane hoist' --working-load '6 t'")
    assert str(book.appliance("No. 1 crane").rating) == "6 t"
    assert "already" in run(f"appliance change {CRANE} --swl '6 t'")


@pytest.mark.parametrize(
    ("command", "other"), [("examine", "test --load '10 t'"), ("test --load '10 t'", "examine")]
)
def test_a_failure_stops_all_its_gear_until_it_passes_the_same_again(run, book, owned, command, other):
    run(f"appliance {command} {CRANE} --not-passed --date 2026-11-20")
    stopped = book.rope("H").assessment
    assert (verdict(book, "H"), verdict(book, "L"), stopped.strength.allowed_load_kn) == (
        "restrict",
        "restrict",
        None,
    )
    assert stopped.meaning == "Do not use it for this work until the fault is put right."
    run(f"appliance {other} {CRANE} --date 2026-11-25")
    run(f"appliance {command} {CRANE} --date 2026-11-10")
    assert verdict(book, "L") == "restrict"
    run(f"appliance {command} {CRANE}")
    assert verdict(book, "L") == "serviceable"


def test_a_pass_on_another_copy_does_not_lift_a_failure_that_it_never_saw(run, book, owned, twin):
    with twin() as office:
        run(f"appliance examine {CRANE} --not-passed --date 2026-11-20")
        for day in ("2026-11-24", "2026-11-25"):
            office.add(entry("appliance-examination", day, appliance="No. 1 crane"))
        book.merge(office.dump())
    assert verdict(book, "H") == "restrict"
    run(f"appliance examine {CRANE}")
    assert verdict(book, "H") == "serviceable"


def test_damage_in_an_examiners_remarks_holds_its_ropes(run, book, owned):
    run(f"appliance examine {CRANE} --notes 'Luffing wire is kinked at the drum'")
    assert [book.rope(tag).row.held for tag in "HL"] == [True, True]


@pytest.mark.parametrize(("tonnes", "warned"), [(10, False), (9.9, False), (9.8, True)])
def test_a_test_under_the_proof_load_is_kept_with_a_warning(run, owned, tonnes, warned):
    assert ("its rating of 8 t needs 10 t" in run(f"appliance test {CRANE} --load '{tonnes} t'")) == warned


def test_it_keeps_a_position_that_is_renamed_and_lets_go_of_one_that_is_taken_from_it(run, book, owned):
    run(f"appliance examine {CRANE} --date 2026-03-01")
    run("position rename 'No. 1 crane luffing' Topping")
    run(f"appliance change {CRANE} --name 'Forward crane'")
    assert book.appliance("Forward crane").appliance.positions == ("No. 1 crane hoist", "Topping")
    assert due(book, "L")["statutory-examination"] == "2027-03-01"
    run("appliance change 'Forward crane' --position 'No. 1 crane hoist'")
    assert (due(book, "L")["statutory-examination"], book.verify().faults) == ("no record", ())


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (
            "appliance add Other --position 'No. 1 crane hoist'",
            "--position: 'No. 1 crane hoist' belongs to 'No. 1 crane'",
        ),
        ("appliance add Other --position 'No. 1 crane hiost'", "Did you mean 'No. 1 crane hoist'"),
        (f"appliance add {CRANE} --swl '3 t'", "is in the logbook already"),
        ("appliance add Other --parts 2", "--parts: it has no hoist"),
        ("appliance examine 'No. 7 crane'", "NAME: no appliance is called"),
        (f"appliance test {CRANE}", "--load: is missing"),
        (f"appliance examine {CRANE} --date 2027-01-01", "--date: 2027-01-01 is after today"),
    ],
)
def test_bad_input_names_its_option_and_stores_nothing(run, book, owned, line, words):
    before = book.seal()
    assert words in " ".join(run(line, 2).split())
    assert book.seal() == before


def test_several_positions_may_follow_one_option(run, book):
    run(f"appliance add {CRANE} --position 'No. 1 crane hoist' 'No. 1 crane luffing'")
    assert [row.tag for row in book.appliance("No. 1 crane").rows] == ["H", "L"]


def test_an_appliance_with_no_wire_has_its_own_rating_and_dates(run, book):
    run("appliance add 'Engine room crane' --swl '3 t'")
    run("appliance examine 'Engine room crane' --date 2026-05-01")
    record = book.appliance("Engine room crane")
    assert (str(record.rating), [each.day_text for each in record.due]) == (
        "3 t",
        ["no record", "2027-05-01"],
    )


def test_ready_made_gear_makes_an_appliance_and_a_second_is_numbered(run, book):
    rope = f"--rope 'designation={SIX_STRAND}, working_load=2 t'"
    for kind in ("deck-crane", "grab", "grab", "lifeboat-davit", "lifeboat-davit", "mooring-outfit"):
        run(
            f"gear add {kind} " + (f"--rope 'designation={SIX_STRAND}'" if kind == "mooring-outfit" else rope)
        )
    assert {each.name: [row.tag for row in each.rows] for each in book.appliances()} == {
        "No. 1 grab": ["GR1-C"],
        "No. 2 crane": ["CR1-H"],
        "No. 2 grab": ["GR2-C"],
        "Port lifeboat": ["LB-1", "LB-2"],
        "Starboard lifeboat": ["LB-3", "LB-4"],
    }
    assert [each.task for each in book.appliance("No. 1 grab").due] == ["statutory-examination"]


def test_appliances_are_proposed_from_the_positions_names(run, book):
    for name, use in (
        ("Stbd lifeboat fwd", "lifeboat"),
        ("Stbd lifeboat aft", "lifeboat"),
        ("Winch 1", "mooring"),
    ):
        run(f"position add '{name}' --application {use}")
    run("appliance propose")
    assert book.appliances() == []
    run("appliance propose --accept")
    assert {
        each.name: (len(each.appliance.positions), len(each.appliance.hoists)) for each in book.appliances()
    } == {
        "No. 1 crane": (2, 1),
        "Stbd lifeboat": (2, 2),
    }


@pytest.mark.parametrize(
    ("position", "name"),
    [
        ("Crane No.3 / Luffing wire", "Crane No.3"),
        ("Cargo crane 2 (main hoist)", "Cargo crane 2"),
        ("Aft stores crane", "Aft stores crane"),
        ("Rescue boat fall", "Rescue boat"),
        ("Free fall lifeboat recovery wire", "Free fall lifeboat recovery"),
        ("Kran 1 Hubseil", "Kran 1"),
        ("Accommodation ladder (P)", "Accommodation ladder P"),
    ],
)
def test_an_appliances_name_is_read_from_a_positions(position, name):
    assert appliance_name(position) == name


def test_appliances_reach_another_logbook_whole(run, book, new_book, owned, tmp_path):
    run(f"appliance test {CRANE} --date 2024-03-01 --load '10 t'")
    (tmp_path / "test.pdf").write_bytes(b"certificate")
    book.attach_each([FileFor(tmp_path / "test.pdf", None, "certificate", appliance="No. 1 crane")])
    office = new_book()
    office.merge(book.dump())
    assert (office.appliances(), office.board(), office.verify().faults) == (
        book.appliances(),
        book.board(),
        (),
    )
    assert office.attachment(office.appliances()[0].history[-1].id) == b"certificate"
