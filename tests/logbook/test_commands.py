from typing import get_args

import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

from ropeinspect.cli.entry_options import flag_of, read_options
from ropeinspect.cli.main import cli
from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.forms import FORMS, form_fields
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.entries.labels import unasked
from ropeinspect.logbook.entries.models import Content
from ropeinspect.model.inspection import Inspection, Station
from ropeinspect.model.service import Service, Sheave
from tests.logbook.ship import SIX_STRAND, own_pack, tamper

SOUND = "location=head, diameter=20.2 mm, wire_wear=0%, broken_wires=0, corrosion=none"


@pytest.fixture
def kinked(run):
    run("vessel add Petrel")
    run("routine set --replace-tasks")  # so that only the packs set what is due
    run("position add Crane --application crane --working-load '4 t' --sheave 'diameter=600 mm'")
    run(f"rope add R1 '{SIX_STRAND}' --position crane --installed 2026-01-01 --length '100 m'")
    run(f"record thorough R1 --date 2026-06-01 --termination-breaks 0 --station '{SOUND}, damage=kink'")
    return run("history R1 --json")[-1]["id"]


@pytest.mark.parametrize("line", ["status", "due", "history", "verify", "backup b.db", "record lubricate R1"])
def test_a_missing_logbook_is_refused(run, line, tmp_path):
    assert "there is no logbook here" in run(line, 2)
    assert list(tmp_path.iterdir()) == []


def test_a_refused_first_entry_leaves_no_file(run, tmp_path):
    assert "--length: '100' has no unit" in run("rope add R1 '20 mm 6x36' --length 100", 2)
    assert list(tmp_path.iterdir()) == []


def test_status_and_correction(run, kinked):
    promised = ("tag", "verdict", "score", "last_inspection", "next_due", "overdue")
    (row,) = run("status --json --check", 1)
    assert [row[key] for key in promised] == ["R1", "retire", 0, "2026-06-01", None, False]
    assert "damage kink" in run(f"correct {kinked}")
    assert "--why: is blank" in run(f"correct {kinked} --station 'location=head, damage=none' --by Mate", 2)
    run(f"correct {kinked[:8]} --station 'location=HEAD, damage=none' --by Mate --why 'another rope'")
    (row,) = run("status r1 --json --check")
    assert 70 < row["score"] < 100  # it was probably 20.4 mm when new
    assert [row[key] for key in promised] == [
        "R1",
        "serviceable",
        row["score"],
        "2026-06-01",
        "2027-06-01",
        False,
    ]
    assert f"[corrects {kinked[:8]}: another rope]" in run("history")
    assert "RETIRE" in run(f"entry {kinked}")
    assert run(f"entry {kinked} --json")["assessment"]["verdict"] == "retire"


def test_overdue_is_shown_beside_the_verdict(run, kinked):
    run(f"correct {kinked} --station 'location=head, damage=none' --by Mate --why slip")
    assert "Nothing is due soon" in run("due")
    assert [each["task"] for each in run("due --within 200 --json")] == ["thorough-inspection"]
    run("position change Crane --inspect-every '4 months'")
    assert "serviceable, OVERDUE" in run("status --check", 1)
    assert "OVERDUE by 61 days" in run("status R1")
    assert "OVERDUE by 61 days" in run("due")


@pytest.mark.parametrize(
    "line",
    [
        "baseline R1 --diameter '20.3 mm'",
        "quick R1",
        "lubricate R1 --lubricant grease",
        "cut-back R1 --length '5 m' --removed head",
        "end-for-end R1",
        "reterminate R1 --end both --termination wedge-socket",
        "use R1 --hours 1,5",
        "overload R1 --very-minor 'load cell showed 101%'",
        "shock R1",
        "magnetic-test R1 --area-loss 2%",
        "proof-test R1 --load '5 t' --not-passed",
        "break-test R1 --breaking-load '270 kN'",
        "move R1 --store forepeak",
        "retire R1 --reason kink --disposal scrapped",
        "note R1 --notes 'Spare ordered'",
    ],
)
def test_each_kind_is_recorded_once_corrected_and_withdrawn(run, kinked, line):
    run(f"record {line} --by Boatswain")
    assert "nothing was added" in run(f"record {line}")
    made = run("history R1 --json")[-1]
    assert (made["kind"], made["date"], made["by"]) == (line.split()[0], "2026-12-01", "Boatswain")
    run(f"correct {made['id']} --date 2026-11-30 --by Mate --why slip")
    corrected = run("history R1 --json")[-1]
    assert corrected["content"] == made["content"] | {"date": "2026-11-30"}
    assert "Withdrawn" in run(f"withdraw {corrected['id']} --by Mate --why slip")
    assert "withdraws" in run("history R1")


def test_problems_are_placed_at_their_options(run, kinked):
    said = run("record thorough R1 --station 'diameter=20 mm' --station 'diameter=0.8 mm'", 2)
    assert "--station 2: diameter: 0.8 mm cannot be right" in said
    assert "--drum-diameter: is missing" in run("position change Crane --drum-layers 2", 2)
    assert "--position: no position is called 'Crame'" in run("record install R1 --position Crame", 2)


def test_positions_packs_and_preferences(run, kinked, tmp_path):
    (tmp_path / "company.toml").write_text(own_pack(breaks=4).text)
    run("pack add company.toml")
    (tmp_path / "company.toml").unlink()
    assert "Company standard" in run("pack list")
    run("position add Davit --like Crane --pack company --pack iso-4309")
    run("position change Davit --sheave 'name=sheave 1, material=cast-steel' --working-load ''")
    shown = run("position show davit")
    assert "Rule packs: company; iso-4309" in shown
    assert "Sheave 1: diameter 600 mm, material cast-steel" in shown
    assert "Working load" not in shown
    assert "Davit" in run("position list")
    run("preferences --units us")
    assert "Length 328.1 ft" in run("status R1")


def test_files_reassessing_lives_and_forecasts(run, kinked, tmp_path):
    (tmp_path / "kink.jpg").write_bytes(b"\xff\xd8photo")
    run("attach R1 kink.jpg --notes 'At the head sheave'")
    assert "At the head sheave" in run("attachments R1")
    run("attachments R1 --save out")
    assert [each.read_bytes() for each in (tmp_path / "out").iterdir()] == [b"\xff\xd8photo"]
    assert "was retire then, and retire now" in run("reassess R1")
    assert run("forecast --json")[0]["outlook"] == "reached"
    assert "R1" in run("forecast")
    run("record retire R1 --reason kink")
    assert run("lives --by construction --json")[0]["median_days"] == 334
    assert "2026-12-01: kink" in run("lives")
    assert run("status --active --json --check") == []


def test_verify_exits_1_on_a_fault(run, kinked, target):
    assert "No fault found. Entries: 7." in run("verify")
    tamper(target, "UPDATE entry SET body = replace(body, 'kink', 'kinky')")
    assert f"Fault: Entry {kinked[:8]}" in run("verify", 1)
    assert "Run 'ropeinspect verify'" in run("status R1", 2)


def test_verify_exits_1_on_a_torn_file(tmp_path):
    path = tmp_path / "ship.db"
    CliRunner().invoke(cli, ["--log", str(path), "rope", "add", "R1", SIX_STRAND])
    path.write_bytes(path.read_bytes()[:50_000])
    result = CliRunner().invoke(cli, ["--log", str(path), "verify"], catch_exceptions=False)
    assert (result.exit_code, "is damaged" in result.output) == (1, True)


@pytest.mark.parametrize("model", [*{form.model: None for form in FORMS.values()}, Station, Sheave, Service])
def test_every_key_has_words_a_unit_and_an_option_of_its_own(model):
    fields = form_fields(model)
    assert {field.key.partition(".")[0] for field in fields} | {"kind"} == {*model.model_fields, "kind"} - {
        *unasked(model)
    }
    assert all(field.measure for field in fields if field.type.startswith("quantit"))
    assert len(set(map(flag_of, fields))) == len(fields)


def test_every_model_has_a_kind():
    assert {kind.model for kind in KINDS.values()} == set(get_args(Content))


def test_a_form_gives_bare_numbers_its_units_and_reads_back():
    typed = {"date": "2026-01-01", "diameter": "3/4", "lay_length": "130 mm", "notes": " "}
    baseline = FORMS["baseline"].read(typed, "us")
    assert (baseline.diameter.value, baseline.lay_length.value) == (19.05, 130)
    assert FORMS["baseline"].read(FORMS["baseline"].values(baseline), "si") == baseline


@given(
    st.lists(
        st.sampled_from([*Station.model_fields, "=", ",", ";", " ", "19 mm", "1", "none", "\x00"])
        | st.text(max_size=3)
    )
)
def test_any_station_text_is_read_or_refused(pieces):
    try:
        inspection = read_options(Inspection, {"stations": ("".join(pieces),)}, None, date="2026-01-01")
    except InputError as error:
        assert all(problem.place.startswith("stations[1]") for problem in error.problems)
    else:
        assert len(inspection.stations) == 1


def test_a_retired_rope_fails_the_check_only_when_it_is_the_one_asked_about(run, kinked):
    run("record retire R1 --reason Kinked")
    run(f"rope add S1 '{SIX_STRAND}' --spare")
    run("status --check")
    assert "No thorough inspection in this logbook" in run("status S1 --check", 1)
    said = run("status R1 --check", 1)
    assert "RETIRED  It is out of service for good." in said
    assert "Retired on 2026-12-01: Kinked" in said
    assert "Take this rope out" not in said


def test_a_blank_vessel_does_not_pass_the_check(run, kinked):
    assert "is blank. Name a vessel" in run("status --check --vessel ''", 2)


def test_due_names_a_rope_that_cannot_wait_for_its_next_inspection(run):
    run(f"rope add R1 '{SIX_STRAND}'")
    run("record thorough R1 --station broken_wires=0")
    assert "Note: R1 stands at incomplete. Before the next use" in run("due")


def packs_of(run, tag):
    """Besides the handbook's and the floor."""
    listed = run(f"status {tag}").partition("\nPacks\n")[2].splitlines()
    return [line.split()[1] for line in listed if line.startswith("  - ")][2:]


def test_a_vessels_kind_gives_each_position_its_packs_and_a_position_may_drop_one(run):
    run("vessel add Petrel")
    for tag, application in (("C", "crane"), ("M", "mooring")):
        run(f"position add {application} --application {application}")
        run(f"rope add {tag} '{SIX_STRAND}' --position {application} --installed 2026-01-01")
    assert packs_of(run, "C") == packs_of(run, "M") == ["navy-shipboard"]
    run("vessel change Petrel --type solas --by Master")
    assert packs_of(run, "C") == ["solas-lifting", "iso-4309"]
    assert packs_of(run, "M") == ["ocimf-meg4", "navy-shipboard"]
    assert "solas-lifting" in run("position list")
    run("position change crane --without-pack iso-4309")
    assert packs_of(run, "C") == ["solas-lifting", "navy-shipboard"]
    assert "Research ship" in run("vessel types")


def test_an_accepted_breach_stays_accepted_for_the_next_rope(run):
    def fit(tag, day):
        run(f"rope add {tag} '{SIX_STRAND} galvanized' --position Boat --installed {day}")
        run(f"record thorough {tag} --date {day} --termination-breaks 0 --station '{SOUND}, damage=none'")

    run("vessel add Petrel")
    run("position add Boat --application lifeboat-fall")
    fit("R1", "2026-11-20")
    assert "Unless an officer accepts it" in run("status R1")
    run("rope accept R1 --reason 'As the davit was approved' --by Master")
    assert "Unless an officer accepts it" not in run("status R1")
    assert "nothing to accept" in run("rope accept R1 --reason Again --by Master", 2)
    run("record retire R1 --reason Renewed")
    fit("R2", "2026-12-01")
    assert "Unless an officer accepts it" not in run("status R2")
