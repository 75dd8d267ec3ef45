"""Sheets as mates keep them: each kind, and its ordinary variants."""

from datetime import date
from pathlib import Path

import pytest

from ropeinspect.errors import InputError
from ropeinspect.exchange.column_preview import guess_sheets, remember
from ropeinspect.exchange.exporting import export
from ropeinspect.exchange.importing import import_files
from ropeinspect.exchange.options import ImportOptions
from tests.exchange.books import members, saved, xlsx, zipped
from tests.exchange.ships import ROPE, add, contents, said

SHEETS = Path(__file__).parents[1] / "cases" / "sheets"
REGISTER = (SHEETS / "mates-register.csv").read_text()


@pytest.fixture
def take(book, tmp_path):
    def take(content, name="log.csv", **options):
        path = content if isinstance(content, Path) else saved(tmp_path, content, name)
        return import_files(book, [path], ImportOptions(**options))

    return take


@pytest.fixture
def wire(book):
    rope = {
        "tag": "W1",
        "designation": "0.322 in EM cable",
        "breaking_strength": "10000 lbf",
        "length": "9000 m",
    }
    add(book, None, "receive", rope=rope)


def rope_named(book, tag, designation=ROPE):
    add(book, None, "receive", rope={"tag": tag, "designation": designation})


def diameters(book, rope):
    return [
        (str(each.date), [station.mean_diameter_mm for station in each.stations])
        for each in contents(book, "thorough", rope=rope)
    ]


def remarks(result):
    return "\n".join(map(str, [*result.summary, *result.warnings, *result.notes]))


def test_a_mates_register(book, take):
    result = take(SHEETS / "mates-register.csv")
    rows = {row.tag: row for row in book.board()}
    assert sorted(rows) == list("123456")
    uses = [book.rope(tag).case.service.application for tag in "12345"]
    assert uses == ["crane", "crane", "lifeboat-fall", "lifeboat-fall", "gangway"]
    # Fitted on 2022-06-15, and falls are renewed at five years.
    assert [(each.task, each.on) for each in rows["3"].due if each.task == "renewal"] == [
        ("renewal", date(2027, 6, 15))
    ]
    assert [tag for tag, row in rows.items() if row.quarantined] == ["5"]
    assert book.board()[0].tag == "5"
    assert (rows["6"].state, rows["6"].position) == ("spare", None)
    assert (rows["1"].last_inspection, rows["1"].verdict) == (date(2026, 11, 20), "incomplete")
    assert not rows["1"].overdue
    assert "Age limit: 5 years" in remarks(result)
    assert remarks(result).count("quarantined") == 1


def test_the_same_register_again_adds_nothing(book, take):
    take(REGISTER)
    before = said(book)
    assert take(REGISTER).added == 0
    assert said(book) == before


def test_a_released_rope_is_not_quarantined_again_by_the_old_sheet(book, take):
    take(REGISTER)
    add(book, "5", "release", date="2026-12-01", reason="the kinked length was cut off")
    take(REGISTER)
    assert not book.rope("5").row.quarantined


@pytest.mark.parametrize(
    "change",
    [
        lambda text: (
            text.upper().replace("MM", "mm").replace("KN", "kN").replace(" T,", " t,").replace("(M)", "(m)")
        ),
        lambda text: "WIRE REGISTER\n\n" + text,
        lambda text: text.replace("Location", "Where fitted").replace("Last inspected", "Last inspection"),
        lambda text: text.replace("Item,", "No.,").replace("Remarks", "Comments"),
        lambda text: text.replace("\n", "\r\n") + ",,,,,,,,,,\r\n",
    ],
)
def test_variants_of_the_register(book, take, change):
    take(change(REGISTER))
    rows = book.board()
    assert sorted((row.state, row.quarantined) for row in rows) == [
        *[("in service", False)] * 4,
        ("in service", True),
        ("spare", False),
    ]


def test_with_no_item_numbers_the_positions_are_the_tags(book, take):
    take(f"Position,Description\nProvision crane,{ROPE}\nPort gangway,{ROPE}\n")
    assert sorted((row.tag, row.position) for row in book.board()) == [
        ("Port gangway", "Port gangway"),
        ("Provision crane", "Provision crane"),
    ]


@pytest.mark.parametrize(
    ("condition", "remark", "held"),
    [
        ("Good", "no kinks or broken wires", False),
        ("Fair", "renew at dry dock", False),
        ("Poor", "", True),
        ("Good", "strand parted", True),
        ("", "DO NOT USE", True),
    ],
)
def test_a_condition_or_a_remark_quarantines(book, take, condition, remark, held):
    take(f"Tag,Description,Position,Condition,Remarks\nA,{ROPE},Crane,{condition},{remark}\n")
    assert book.rope("A").row.quarantined == held


def test_a_register_survives_an_export(book, take, new_book, tmp_path):
    take(REGISTER)
    export(book, tmp_path / "out.xlsx")
    other = new_book()
    import_files(other, [tmp_path / "out.xlsx"])
    seen = [[(r.tag, r.state, r.quarantined, r.last_inspection) for r in b.board()] for b in (book, other)]
    assert seen[0] == seen[1]


@pytest.mark.parametrize("name", ["two-casts-one-day.csv", "own-date-heading.csv"])
def test_the_time_of_day_tells_casts_apart(book, wire, take, name):
    take(SHEETS / name)
    assert [each.peak_tension.to("lbf") for each in contents(book, "use")] == pytest.approx(
        [1500, 1500, 1620]
    )
    assert take(SHEETS / name).added == 0


def test_none_is_a_blank_and_never_a_tag(book, wire, take):
    with pytest.raises(InputError, match="row 2"):
        take(SHEETS / "none-for-blank.csv")
    take(SHEETS / "none-for-blank.csv", rope="W1")
    assert [row.tag for row in book.board()] == ["W1"]


def test_break_tests(book, wire, take):
    take(SHEETS / "break-tests.csv")
    (test,) = contents(book, "break-test")
    assert (test.breaking_load.to("lbf"), test.notes) == (pytest.approx(9300), "yearly test")


@pytest.mark.parametrize(
    ("sheet", "kind", "key", "value"),
    [
        ("Wire,Date,Length cut (m)\nW1,2026-03-01,50\n", "cut-back", "length", "50 m"),
        ("Wire,Date,Lubricant\nW1,2026-03-01,Wirelife\n", "lubricate", "lubricant", "Wirelife"),
    ],
)
def test_tables_of_upkeep(book, wire, take, sheet, kind, key, value):
    take(sheet)
    assert [each.written()[key] for each in contents(book, kind)] == [value]


def test_a_unols_wire_log_brings_its_pack(book, wire, take):
    take(SHEETS / "wire-log.csv")
    assessment = book.rope("W1").assessment
    assert "unols" in [pack.id for pack in assessment.packs]
    # 10,000 lbf over 5,800 is 1.72, and the elastic limit of a cable is at 1.8.
    assert [each.rule for each in assessment.findings if each.status == "fail"] == [
        "unols/cable-elastic-limit"
    ]


def test_the_measured_diameter_is_not_the_nominal_one(book, take):
    take(SHEETS / "nominal-and-measured.xlsx")
    (inspection,) = contents(book, "thorough")
    assert [(s.mean_diameter_mm, s.broken_wires) for s in inspection.stations] == [(20.1, 2)]


def test_a_tab_for_each_rope(book, take):
    take(SHEETS / "a-tab-for-each-rope.xlsx")
    assert {row.tag: row.verdict == "retire" for row in book.board()} == {"R1": False, "R2": True}


def test_a_block_for_each_rope(book, take):
    block = "Rope:,{}\nDescription:," + ROPE + "\nDate,Diameter (mm),Broken wires\n2026-03-01,{},0\n\n"
    take(block.format("R1", 22.3) + block.format("R2", 21.9))
    assert [diameters(book, tag) for tag in ("R1", "R2")] == [
        [("2026-03-01", [22.3])],
        [("2026-03-01", [21.9])],
    ]


def test_a_column_for_each_date(book, take):
    take(SHEETS / "a-column-for-each-month.xlsx")
    assert sum(len(each.stations) for each in contents(book, "thorough")) == 3


def test_words_under_dates_are_earlier_records(book, take):
    rope_named(book, "A")
    rope_named(book, "B")
    take("Rope,2026-09-01,2026-10-01\nA,OK,OK\nB,OK,kinked\n")
    assert [str(each.date) for each in contents(book, "earlier", rope="A")] == ["2026-09-01", "2026-10-01"]
    assert {row.tag: (row.verdict, row.quarantined) for row in book.board()} == {
        "A": ("incomplete", False),
        "B": ("incomplete", True),
    }


def test_three_places_are_not_averaged_into_a_pass(book, take):
    take(SHEETS / "three-places.xlsx")
    assert [row.verdict for row in book.board()] == ["retire"]


def test_a_workbook_is_found_through_its_relationships(book, take):
    parts = members(xlsx([["Tag", "Description"], ["A", ROPE]]))
    moved = {
        name.replace("workbook.xml", "book2.xml"): content.replace(b"xl/workbook.xml", b"xl/book2.xml")
        for name, content in parts.items()
    }
    take(zipped(moved), "moved.xlsx")
    assert [row.tag for row in book.board()] == ["A"]


def test_a_repeated_warning_is_one_line(book, take):
    rows = "".join(f"R{n},{ROPE},Crane {n},Middling\n" for n in range(30))
    result = take("Tag,Description,Position,Status\n" + rows)
    assert sum("middling" in str(each).lower() for each in result.warnings) == 1


def test_a_status_or_condition_that_is_not_known_to_mean_good_holds_the_rope(book, take):
    take(f"Tag,Description,Status\nS1,{ROPE},Rejected\nS2,{ROPE},Do not use\nS3,{ROPE},In use\n")
    result = take(f"Tag,Description,Condition\nC1,{ROPE},Middling\nC2,{ROPE},Good\nC3,{ROPE},N/A\n")
    assert sorted(each.rope.tag for each in book.queries() if each.query.holds) == ["C1", "S1", "S2"]
    assert "Open on these ropes: 1 query, holding 1 rope out of use." in result.summary


@pytest.mark.parametrize(
    ("condition", "told", "expected"),
    [
        ("Good", False, "serviceable"),
        ("", False, "incomplete"),
        ("", True, "serviceable"),
        ("B", True, "incomplete"),
    ],
)
def test_a_good_condition_says_that_nothing_else_was_found(book, take, condition, told, expected):
    sheet = f"Tag,Description,Date,Diameter (mm),Condition\nA,20 mm 6x36 IWRC,2026-11-01,20.3,{condition}\n"
    assert take(sheet, nothing_else_found=told).ropes[0].verdict == expected
    assert take(sheet, nothing_else_found=told).added == 0


def test_chosen_columns_are_remembered_for_the_same_headings(book, take, tmp_path):
    path = saved(tmp_path, f"Tag,Description,Gubbins\nA,{ROPE},C-77\n")
    (sheet,) = guess_sheets(book, path, ImportOptions())
    assert sheet.columns[2].field is None
    key = next(key for key, field in sheet.layout.fields.items() if field.title == "Certificate no")
    remember(book, {sheet.fingerprint: sheet.choosing(sheet.columns[2], key)})
    take(f"Tag,Description,Gubbins\nB,{ROPE},C-78\n", "next-month.csv")
    assert book.rope("B").case.rope.certificate.number == "C-78"


@pytest.mark.parametrize(
    ("others", "kept"),
    [([20.99], 2), ([21], 2), ([21.01], 1), ([20, 20.59], 3), ([20, 20.6], 3), ([20, 20.61], 1)],
)
def test_diameters_are_averaged_within_5_percent_of_two_or_3_percent_of_more(book, take, others, kept):
    readings = [20, *others]
    headings = ",".join(f"Diameter {n} (mm)" for n in range(1, len(readings) + 1))
    take(f"Rope,Designation,Date,{headings}\nA,20 mm 6x36,2026-03-01,{','.join(map(str, readings))}\n")
    (inspection,) = contents(book, "thorough")
    assert [each.value for each in inspection.stations[0].diameter] == readings[:kept]


@pytest.mark.parametrize(("condition", "held"), [("Good", False), ("Middling", True)])
def test_an_unknown_condition_holds_though_that_days_inspection_is_logged(book, take, condition, held):
    take("Tag,Description,Date,Diameter (mm),Condition\nA,20 mm 6x36 IWRC,2026-11-01,20.3,Good\n")
    result = take(f"Tag,Description,Last inspected,Condition\nA,20 mm 6x36 IWRC,2026-11-01,{condition}\n")
    assert (book.rope("A").row.held, result.added) == (held, int(held))
