import pytest

from ropeinspect.exchange.sheets.headings import gist
from ropeinspect.exchange.sheets.layouts import INSPECTIONS, LAYOUTS, REGISTER, WIRE_LOG
from tests.exchange.books import SAMPLES, said, texts


@pytest.mark.parametrize(
    ("heading", "key", "unit"),
    [
        ("Diameter (mm)", "diameter", "mm"),
        ("diameter_mm", "diameter", "mm"),
        ("DIA. [IN]", "diameter", "in"),
        ('Diameter"', "diameter", "in"),
        ("Diameter, inches", "diameter", "in"),
        ("Diameter in mm", "diameter", "mm"),
        ("Ø（mm）", "diameter", "mm"),
        ("Diameter 2 (mm)", "diameter", "mm"),
        ("Diameter (nominal) (mm)", "nominal_diameter", "mm"),
        ("layLength", "lay_length", ""),
        ("% wear", "wire_wear", "%"),
        ("wire_wear_pct", "wire_wear", "%"),
        ("No. of broken wires", "broken_wires", ""),
        ("Broken wires (count)", "broken_wires", ""),
        ("Broken wires (30d)", "broken_in_30d", ""),
        ("Broken wires / lay", "broken_wires", ""),
        ("Cleaned? (Y/N)", "cleaned", ""),
        ("Rope #", "rope", ""),
        ("Date (dd/mm/yyyy)", "date", ""),
    ],
)
def test_headings_match_loosely(heading, key, unit):
    match = INSPECTIONS.match(heading)
    assert (match.field.key, match.unit, match.puzzle) == (key, unit, "")


@pytest.mark.parametrize(
    "heading", ["Broken in 10d", "Next inspection date", "Diameter loss", "Sheave diameter", "Inspected m"]
)
def test_other_things_do_not_match(heading):
    assert INSPECTIONS.match(heading) is INSPECTIONS.nearest(heading) is None


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=lambda layout: layout.title)
def test_every_name_means_its_own_column(layout):
    for field in layout.fields.values():
        for name in filter(None, (field.key, field.heading("si"), field.heading("us"), *field.names)):
            assert layout.match(name).field.key == field.key, gist(name)


@pytest.mark.parametrize(
    ("name", "layout"), [("inspections", INSPECTIONS), ("register", REGISTER), ("wire-log", WIRE_LOG)]
)
def test_layouts_are_told_apart(read, name, layout):
    assert read((SAMPLES / f"{name}.csv").read_bytes()).layout is layout


def test_headings_over_two_rows_and_a_row_of_units(read):
    table = read(
        "Rope,Date,Diameter,,Broken wires,,Termination\n"
        ",,1,2,per lay,per strand,breaks\n"
        ",dd/mm/yyyy,mm,mm,-,-,-\n"
        "A,03/04/2026,18.9,19.1,4,2,1\n"
    )
    assert (texts(table, "date"), texts(table, "diameter")) == (["2026-04-03"], ["18.9 mm; 19.1 mm"])
    assert [table.values[k] for k in ("broken_wires", "broken_in_one_strand", "termination_breaks")] == [
        [4],
        [2],
        [1],
    ]


def test_a_row_of_units_may_not_contradict_the_headings(refusal):
    assert "row 2, column C: gives the unit in" in refusal("Rope,Date,Diameter (mm)\n,,in\nA,2026-03-04,19\n")


def test_labels_above_the_table_stand_for_columns(read):
    table = read("Rope:,CR1,,Date: 4 March 2026\nBroken wires,6\n\nLocation,Diameter (mm)\ntip,19\ndrum,18\n")
    assert (table.values["rope"], texts(table, "date")) == (["CR1"] * 2, ["2026-03-04"] * 2)
    assert "broken_wires" not in table.values
    assert "for every row: rope 'CR1', date '4 March 2026'" in said(table)


def test_unused_and_misspelt_columns_are_pointed_out(read):
    table = read("Rope,Date,Corosion,Weather,Empty,\nA,2026-03-04,none,fog,,x\n")
    assert "'Corosion': was taken for 'Corrosion'" in said(table)
    assert "not used: column D 'Weather', F (no heading)." in said(table)


def test_two_columns_for_one_thing_must_be_settled(read, refusal):
    content = "Rope,Date,Broken wires,Broken wires\nA,2026-03-04,1,7\n"
    assert "is a second column of broken_wires, after C" in refusal(content)
    assert read(content, columns=("C=",)).values["broken_wires"] == [7]


@pytest.mark.parametrize(
    ("heading", "message"),
    [
        ("Diameter (1/64 in)", "is not understood"),
        ("Diameter (kN)", "cannot be given in kN"),
        ("Broken wires (%)", "cannot be given in %"),
    ],
)
def test_a_heading_that_changes_the_meaning_is_refused(refusal, heading, message):
    assert message in refusal(f"Rope,Date,{heading}\nA,2026-03-04,48\n")


def test_the_user_may_name_columns(read, refusal):
    content = "Seil,Tag,Maß\nA,2026-03-04,19\n"
    table = read(content, columns=("seil=rope", "Tag=date", "C=diameter (mm)"))
    assert (table.values["rope"], texts(table, "diameter")) == (["A"], ["19 mm"])
    assert "Did you mean 'diameter'?" in refusal(content, columns=("C=diametre",))


def test_a_vague_heading_gives_way_and_notes_are_joined(read):
    table = read("ID,Rope ID,Date,Damage,Findings,Remarks\n1,A,2026-03-04,none,dry,greased\n")
    assert (table.values["rope"], table.values["notes"]) == (["A"], ["dry\ngreased"])


def test_a_second_form_on_the_sheet_is_not_put_down_to_the_first_rope(read):
    form = "Rope: {}\nDate,Broken wires\n2026-03-04,9\n"
    assert read(form.format("A") + form.format("B")).values["rope"] == ["A", "B"]
