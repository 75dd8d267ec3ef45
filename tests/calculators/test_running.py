"""What holds for every calculator."""

import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ropeinspect.calculators.declaration import Answer, Calculator, Input, Output
from ropeinspect.calculators.reference import reference_page
from ropeinspect.calculators.registry import calculator, calculators
from ropeinspect.calculators.running import calculate
from ropeinspect.errors import InputError
from ropeinspect.units import mark, parse_quantity
from ropeinspect.units.table import symbols_of

EVERY = pytest.mark.parametrize("each", calculators().values(), ids=lambda each: each.name)


def _total(loads, times, spare):
    total = times * sum(load.value for load in loads)
    return Answer({"total": total, "spare": spare}, [f"Total = {mark(total, 'force')}"])


SUM = Calculator(
    name="sum",
    summary="",
    source="A book",
    inputs=(
        Input("loads", "force", "The loads.", many=True),
        Input("times", "integer", "How often.", "1", at_least="1", at_most="9"),
        Input("spare", "flag", "Or not."),
    ),
    outputs=(Output("total", "Total", "force"), Output("spare", "Spare"), Output("mass", "Mass", "weight")),
    function=_total,
    example={},
)


def test_json_is_si_with_units_in_the_keys_and_null_for_unknown():
    assert calculate(SUM, {"loads": "1 kN; 500 N", "times": "2"}, "us").as_json() == {
        "total_kn": 3,
        "spare": False,
        "mass_kg_m": None,
        "working": ["Total = 3 kN"],
        "warnings": [],
        "source": "A book",
    }


def test_the_answer_follows_the_units_typed_unless_told():
    assert calculate(SUM, {"loads": "1000 lbf"}).results == [("Total", "1,000 lbf"), ("Spare", "no")]
    assert calculate(SUM, {"loads": "1000 lbf"}, "si").working == ["Total = 4.45 kN"]


def test_only_a_form_gives_a_bare_number_its_unit():
    assert calculate(SUM, {"loads": "1000"}, "us", form=True).results[0] == ("Total", "1,000 lbf")
    with pytest.raises(InputError, match="has no unit"):
        calculate(SUM, {"loads": "1000"}, "us")


def test_every_problem_is_reported_at_once():
    with pytest.raises(InputError) as caught:
        calculate(SUM, {"load": "1 t", "times": "10", "spare": "perhaps"})
    assert str(caught.value).splitlines() == [
        "load: is not an input. Did you mean 'loads'?",
        "loads: is needed. The loads.",
        "times: '10' is out of range. Give 1 to 9.",
        "spare: 'perhaps' is neither yes nor no. Write one of those.",
    ]


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        ({"loads": "0 kN"}, "more than 0"),
        ({"loads": "-1 kN"}, "more than 0"),
        ({"loads": "1 ton"}, "which ton"),
        ({"loads": "1 m"}, "not in a unit of force"),
        ({"loads": "1 t;" * 51}, "at most 50"),
        ({"loads": "1 t", "times": "1.5"}, "not a whole number"),
    ],
)
def test_refusals(texts, message):
    with pytest.raises(InputError, match=message):
        calculate(SUM, texts)


def test_an_unknown_calculator_suggests_the_nearest():
    with pytest.raises(InputError, match="Did you mean 'reeving'"):
        calculator("reaving")


@EVERY
def test_the_example_answers_with_what_is_declared(each):
    calculation = calculate(each, each.example)
    assert calculation.results
    assert calculation.working
    assert set(calculation.answer.values) <= {output.name for output in each.outputs}
    assert all(set(row) <= {column.name for column in each.columns} for row in calculation.answer.rows)
    assert "⟦" not in json.dumps(calculation.as_json(), ensure_ascii=False, allow_nan=False)


@EVERY
def test_the_same_amounts_in_other_units_give_the_same_answer(each):
    fields = {field.name: field for field in each.inputs}
    texts = dict(each.example)
    for name, text in each.example.items():
        if (dimension := fields[name].dimension) and dimension != "angle":
            amounts = (parse_quantity(part.strip(), dimension).value for part in text.split(";"))
            texts[name] = ";".join(f"{amount!r} {symbols_of(dimension)[0]}" for amount in amounts)
    assert calculate(each, texts, "si").results == calculate(each, each.example, "si").results


def _typed(field):
    number = st.sampled_from(
        ["0", "1e-9", "0.02", "0.6", "1", "2", "3", "7", "20", "45", "90", "600", "9e13", "-3"]
    )
    if field.dimension:
        return st.tuples(number, st.sampled_from(symbols_of(field.dimension))).map(" ".join)
    if field.kind == "rope":
        made = [
            "6x7",
            "6x19 IWRC",
            "6x36 1960",
            "8x19 IWRC",
            "6x24",
            "35x7",
            "1x19",
            "6x6x7",
            "6x19 bronze",
            "3x19",
        ]
        return st.tuples(st.sampled_from(["2 mm", "3/4 in", "90 mm"]), st.sampled_from(made)).map(" ".join)
    return st.sampled_from(field.choices or ["yes", "no"]) if field.kind in ("choice", "flag") else number


@EVERY
@settings(max_examples=40)
@given(data=st.data())
def test_any_input_gives_an_answer_or_a_refusal(each, data):
    texts = dict(each.example)
    if each.name == "select":
        texts["rope_diameter"] = "20 mm"  # one size is judged far sooner than the whole catalogue
    for field in data.draw(st.lists(st.sampled_from(each.inputs), min_size=1, max_size=3)):
        texts[field.name] = data.draw(_typed(field) | st.text(max_size=4))
    try:
        calculation = calculate(each, texts)
    except InputError as error:
        assert error.problems
        assert "⟦" not in str(error) or "⟦" in str(texts)
    else:
        assert json.dumps([calculation.as_json(), calculation.results, calculation.rows], allow_nan=False)


def test_the_reference_page_is_current():
    page = Path(__file__).parents[2] / "docs" / "reference" / "calculators.md"
    assert page.read_text(encoding="utf-8") == reference_page(), "run scripts/write_calculator_docs.py"
