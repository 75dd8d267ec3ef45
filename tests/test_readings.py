"""`Station` and `Inspection` declare the readings. Every form, sheet and paper must carry each of them."""

import pytest
from click.testing import CliRunner

from ropeinspect import Logbook, PrintOptions, export, import_files, read_entry, write_recommendation
from ropeinspect.cli.main import cli
from ropeinspect.exchange.sheets.layouts import CHECKLIST, INSPECTIONS, STATION, WHOLE_INSPECTION
from ropeinspect.logbook.entries.forms import form_fields, form_values
from ropeinspect.model.inspection import Inspection, Station
from ropeinspect.model.items import Checklist
from ropeinspect.tui.inspection.questions import sections
from ropeinspect.tui.questions.answers import FormAnswers
from tests.logbook.ship import TODAY, log, receive
from tests.report.reading import text

EVERY_READING = {
    "location": "hook",
    "distance": "3 m",
    "diameter": ["20.1 mm", "20.2 mm"],
    "lay_length": "131 mm",
    "wire_wear": "8%",
    "wear_length": "2 mm",
    "broken_wires": 3,
    "broken_in_one_strand": 2,
    "strands_with_breaks": 2,
    "valley_breaks": 1,
    "broken_in_6d": 2,
    "broken_in_8d": 4,
    "broken_in_30d": 5,
    "corrosion": "surface",
    "damage": ["kink", "chafing"],
    "very_minor": "It straightens by hand",
    "waviness": "0.5 mm",
    "crossover": True,
    "unworked": True,
    "better_because": "The grease hid it",
}
EVERY_ANSWER = {
    "date": "2026-11-01",
    "kind": "thorough",
    "inspector": "Boatswain",
    "sound": True,
    "statutory": True,
    "laid_up": True,
    "nothing_else_found": True,
    "coverage": "partial",
    "cleaned": False,
    "inside_examined": True,
    "termination_breaks": 1,
    "termination_damage": ["worn"],
    "termination_end": "inboard",
    "notes": "Seen by torchlight",
    "stations": [EVERY_READING],
}
EVERY_CHECKLIST = {
    "block": {
        "faults": ["worn", "stiff"],
        "section": "19.5 mm",
        "section_new": "20 mm",
        "pin": "0.98 in",
        "pin_new": "1 in",
        "throat": "41 mm",
        "throat_new": "40 mm",
    },
    "chain-block": {"faults": [], "chain_length": "301 mm", "chain_length_new": "300 mm"},
    "tail": {"fibre_loss": "5%", "cover_loss": "12.5%"},
    "web-sling": {},
}
INSPECTION = read_entry(EVERY_ANSWER)


@pytest.fixture
def book(tmp_path):
    with Logbook.open(tmp_path / "ship.db", create=True, today=TODAY) as book:
        log(book, receive())
        yield book


def test_the_sample_gives_every_key():
    assert EVERY_READING.keys() == Station.model_fields.keys(), "add the new reading to this file's sample"
    assert {*EVERY_ANSWER, "checklist"} == Inspection.model_fields.keys(), (
        "add the new key to this file's sample"
    )
    given = {key for checklist in EVERY_CHECKLIST.values() for key in checklist}
    assert given == Checklist.model_fields.keys(), "add the new measurement to this file's sample"
    assert INSPECTION.stations[0].written().keys() == EVERY_READING.keys(), "give it other than its default"


def test_each_has_a_label_and_a_column():
    assert [field.key for field in form_fields(Station)] == list(Station.model_fields), "see labels.py"
    assert {column.key for column in STATION} == Station.model_fields.keys(), "see columns.toml"
    assert {column.path for column in CHECKLIST} == {f"checklist.{key}" for key in Checklist.model_fields}
    assert {column.key for column in WHOLE_INSPECTION} <= Inspection.model_fields.keys()
    assert Inspection.model_fields.keys() - {"stations"} <= INSPECTIONS.fields.keys(), "see columns.toml"


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json"])
def test_each_comes_back_from_an_export(book, tmp_path, ending):
    log(book, INSPECTION)
    export(book, tmp_path / f"sent.{ending}")
    with Logbook.open(tmp_path / "office.db", create=True, today=TODAY) as office:
        import_files(office, [tmp_path / f"sent.{ending}"])
        assert office.rope("R1").case.inspection == INSPECTION


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json"])
def test_each_of_a_checklist_comes_back_from_an_export(book, tmp_path, ending):
    for kind, checklist in EVERY_CHECKLIST.items():
        book.add(read_entry({"kind": "receive", "rope": {"tag": kind, "item": kind, "designation": "Gear"}}))
        for how, day in (("quick", "2026-10-01"), ("thorough", "2026-11-01")):
            book.add(read_entry({"kind": how, "date": day, "checklist": checklist}), kind)
    export(book, tmp_path / f"sent.{ending}")

    def checked(logbook):
        return {(e.about, e.content) for e in logbook.entries() if isinstance(e.content, Inspection)}

    with Logbook.open(tmp_path / "office.db", create=True, today=TODAY) as office:
        import_files(office, [tmp_path / f"sent.{ending}"])
        assert checked(office) == checked(book)
        assert [office.kind_of(kind) for kind in EVERY_CHECKLIST] == list(EVERY_CHECKLIST)


def test_each_can_be_given_on_the_command_line(book):
    station = ", ".join(f"{key}={value}" for key, value in form_values(INSPECTION.stations[0]).items())
    flags = ["--station", station, "--date", "2026-11-01"]
    done = CliRunner().invoke(cli, ["--log", str(book.path), "record", "thorough", "R1", *flags])
    assert done.exit_code == 0, done.output
    assert book.rope("R1").case.inspection.stations == INSPECTION.stations


def test_each_is_asked_in_the_form_and_survives_a_correction():
    answers = FormAnswers(sections(quick=False, needed=(), places=(), correcting=None), "si")
    answers.fill(INSPECTION.written())
    assert answers.read(Inspection.read, TODAY) == (INSPECTION, {})


def test_each_is_printed_in_the_evidence(book, tmp_path):
    log(book, INSPECTION)
    write_recommendation(tmp_path / "R1.pdf", book, "R1", PrintOptions("si"))
    printed, values = text(tmp_path / "R1.pdf"), form_values(INSPECTION.stations[0])
    for field in form_fields(Station):
        assert field.key == "location" or f"{field.label} {values[field.key].partition(';')[0]}" in printed
