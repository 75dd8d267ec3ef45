from datetime import date
from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ropeinspect.errors import InputError
from ropeinspect.model.conditions import Damage
from ropeinspect.model.inspection import Inspection, Station
from ropeinspect.tui.forms.autosave import Autosave
from ropeinspect.tui.forms.derived import questions_of
from ropeinspect.tui.questions.answers import FormAnswers, Section
from ropeinspect.tui.questions.question import Choice, Question
from ropeinspect.tui.store import Drafts
from tests.tui.crew import TODAY

STATION = questions_of(Station)
WHOLE = questions_of(Inspection)


def blank_sheet(units="si"):
    return FormAnswers(
        [Section("General", [*WHOLE.values()]), Section("Station", [*STATION.values()], "stations")], units
    )


@pytest.mark.parametrize(
    ("typed", "units", "millimetres"),
    [
        ("19.1", "si", [19.1]),
        ("19,1", "si", [19.1]),
        ("3/4", "us", [19.05]),
        ("1 1/8", "us", [28.575]),
        ('3/4"', "si", [19.05]),
        ("19 mm", "us", [19]),
        ("19.1 19.3", "si", [19.1, 19.3]),
        ("19,1 19,3", "si", [19.1, 19.3]),
        (".75, .76", "us", [19.05, 19.304]),
        ("19; 3/4 in;", "si", [19, 19.05]),
    ],
)
def test_readings_as_they_are_typed(typed, units, millimetres):
    assert [each.value for each in STATION["diameter"].read(typed, units, TODAY)] == millimetres


def test_the_start_of_a_choice_is_enough_but_never_a_guess():
    damage = STATION["damage"]
    assert damage.read("KI, pop; high-strand", "si", TODAY) == ["kink", "popped-core", "high-strand"]
    assert damage.read("n", "si", TODAY) == damage.read("0", "si", TODAY) == ["none"]
    assert damage.read("ne", "si", TODAY) == ["necking"]
    for typed, refusal in (
        ("c", "could be"),
        ("none, kink", "both none and"),
        ("knik", "Did you mean 'kink'"),
        (",", "no choice"),
    ):
        with pytest.raises(InputError, match=refusal):
            damage.read(typed, "si", TODAY)


def test_names_with_commas_can_be_chosen():
    names = ("fall, forward", "fall, aft")
    question = Question("removed", "", "choices", choices=tuple(Choice(name, name) for name in names))
    assert question.read(question.typed(names), "si", TODAY) == list(names)


@pytest.mark.parametrize(
    "typed", ["2026/3/14", "14/03/2026", "3/14/26", "14 Mar 2026", "14.3.26", "20260314"]
)
def test_a_date_is_read_as_the_importer_reads_it(typed):
    assert WHOLE["date"].read(typed, "si", TODAY) == date(2026, 3, 14)


def test_a_date_that_reads_two_ways_is_asked_about():
    assert WHOLE["date"].read("03.04.2026", "si", TODAY) == date(2026, 4, 3)
    for typed, said in (("03/04/2026", "4 Mar 2026 or 3 Apr 2026"), ("2026-02-30", "is not a date")):
        with pytest.raises(InputError, match=said):
            WHOLE["date"].read(typed, "si", TODAY)


typing = st.text(max_size=12) | st.text('0123456789 ./,;-%in"', max_size=8)


@given(
    st.dictionaries(st.sampled_from([*WHOLE]), typing), st.dictionaries(st.sampled_from([*STATION]), typing)
)
def test_any_typing_gives_an_inspection_or_problems_at_fields(answers, station):
    form_answers = blank_sheet()
    form_answers.answers, form_answers.items = {"date": "t", **answers}, [station]
    built, problems = form_answers.read(Inspection.read, TODAY)
    assert built is not None or problems
    assert problems.keys() <= {page.place(question.key) for page, question in form_answers.fields()}


@given(
    st.fixed_dictionaries(
        {},
        optional={
            "diameter": st.lists(st.sampled_from(["19.05 mm", "3/4 in", "1-1/8 in"]), min_size=1, max_size=3),
            "wire_wear": st.sampled_from(["0%", "1/3"]),
            "broken_wires": st.integers(0, 9),
            "damage": st.lists(st.sampled_from(get_args(Damage)), max_size=3),
            "crossover": st.booleans(),
        },
    ),
    st.sampled_from(["us", "si"]),
)
def test_an_entry_opened_for_correction_reads_back_unchanged(station, units):
    inspection = Inspection.read({"date": TODAY, "cleaned": False, "notes": "a\nb", "stations": [station]})
    form_answers = blank_sheet(units)
    form_answers.fill(inspection.written())
    assert form_answers.read(Inspection.read, TODAY) == (inspection, {})


@pytest.mark.parametrize(
    "damaged",
    [
        b"",
        b"\xff\xfe\x00",
        b"[]",
        b"[" * 100_000,
        b'{"units": "si", "answers": {"date": 3}, "items": []}',
        b'{"units": [], "answers": {}, "items": []}',
    ],
    ids=["empty", "binary", "list", "deep", "number", "units"],
)
def test_a_damaged_draft_opens_a_fresh_form(tmp_path, damaged):
    drafts = Drafts(tmp_path)
    drafts.keep("form", {})
    next(tmp_path.iterdir()).write_bytes(damaged)
    form_answers = blank_sheet()
    assert not Autosave(drafts, "form", form_answers, TODAY).is_kept
    assert form_answers.answers == {}


def test_a_draft_that_cannot_be_kept_says_so(tmp_path):
    (tmp_path / "file").touch()
    form_answers = blank_sheet()
    draft = Autosave(Drafts(tmp_path / "file" / "drafts"), "form", form_answers, TODAY)
    form_answers.answers["inspector"] = "Mate"
    draft.keep(0)
    assert "lost if you leave it unsaved" in draft.trouble
