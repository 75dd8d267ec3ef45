"""A ship's list is read whatever its shape and whatever stands over its columns."""

import csv
import io
import json
import random
from pathlib import Path

import pytest

from ropeinspect.errors import InputError
from ropeinspect.exchange.column_preview import guess_sheets
from ropeinspect.exchange.options import ImportOptions
from ropeinspect.exchange.readers.opening import read_grids
from tests.exchange.books import saved, xlsx
from tests.exchange.lists import aboard, asked, in_any_order, rope_of, stopped, tags, told
from tests.exchange.ships import add, contents

REGISTERS = Path(__file__).parents[1] / "cases" / "registers"
SAMPLES = sorted(path for path in REGISTERS.iterdir() if path.suffix != ".json")
HEADINGS = ["Location", "Size", "Construction", "MBL", "Cert no", "Fitted", "Last inspected", "Condition"]
ROWS = [
    ["No.1 crane hoist", "28 mm", "35x7", "560 kN", "KW-240311", "2023-05-18", "2026-12-01", "Good"],
    ["Rescue boat davit", "12 mm", "19x7", "96 kN", "NT23-08842", "2024-08-20", "2026-12-02", "Good"],
    ["Gangway port", "14 mm", "6x24 FC", "98 kN", "NT25-01277", "2025-03-14", "2026-12-03", "Poor"],
]
ANSWER = [
    {"diameter_mm": int(row[1][:2]), "fitted": row[5], "spare": False, "stop": row[7] == "Poor"}
    | {"certificate": row[4]}
    for row in ROWS
]


def text(rows):
    file = io.StringIO()
    csv.writer(file).writerows(rows)
    return file.getvalue()


def answer_to(path):
    return in_any_order(json.loads(path.with_suffix(".json").read_text())["ropes"])


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_a_sample_list_goes_in_at_the_first_try_and_only_once(ship, load, path):
    load(path)
    assert in_any_order(aboard(ship)) == answer_to(path)
    assert load(path).added == 0


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_a_sample_list_saved_as_text_and_moved_down_and_right(ship, load, path):
    rows = [cells for _, cells in next(read_grids(path.read_bytes(), None, lambda _: False)).rows]
    load(text([[], [], *(["", *map(str, cells)] for cells in rows)]))
    assert in_any_order(aboard(ship)) == answer_to(path)


@pytest.mark.parametrize(
    "headings",
    [
        ["Einbauort", "Ø", "Machart", "Bruchkraft", "Attest", "aufgelegt", "letzte Prüfung", "Befund"],
        ["Назначение", "Диаметр", "Конструкция", "Усилие", "Сертификат", "Установлен", "Осмотр", "Состояние"],
        ["部位", "直径", "结构", "破断力", "证书编号", "换新日期", "检查日期", "状态"],
        ["Staður", "Þvermál", "Gerð", "Slitþol", "Vottorð", "Sett á", "Skoðað", "Ástand"],
        ["aaa", "bbb", "ccc", "ddd", "eee", "fff", "ggg", "hhh"],
        [],
    ],
    ids=["German", "Russian", "Chinese", "a language with no words listed", "nonsense", "none"],
)
def test_a_column_is_known_by_what_is_in_it(ship, load, headings):
    load(text([headings, *ROWS]))
    assert in_any_order(aboard(ship)) == in_any_order(ANSWER)
    assert str(rope_of(ship, "Rescue boat davit").breaking_strength) == "96 kN"
    assert str(ship.rope("Rescue boat davit").row.last_inspection) == "2026-12-02"


def test_a_column_told_by_its_cells_alone_is_pointed_at(load):
    assert "column F 'fff': was taken for 'Installed' by its cells alone" in told(
        load(text([["aaa", "bbb", "ccc", "ddd", "eee", "fff", "ggg", "hhh"], *ROWS]))
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_order_of_columns_and_rows_makes_no_difference(ship, load, seed):
    chance = random.Random(seed)
    order = chance.sample(range(len(HEADINGS)), len(HEADINGS))
    rows = [[row[n] for n in order] for row in (HEADINGS, *chance.sample(ROWS, len(ROWS)))]
    above = [["M/V PETREL"], [], ["Wire list"]][: chance.randrange(4)]
    load(text([*above, *rows, [], ["Chief Officer: ______"]]))
    assert in_any_order(aboard(ship)) == in_any_order(ANSWER)


def test_the_size_when_new_stands_in_for_a_size_that_is_not_given(ship, load):
    load("Sr.,Equipment,Original Dia,Present Dia\n1,Crane,18,17.9\n2,Gangway,16,15.9\n3,Davit,12,12\n")
    assert sorted(each["diameter_mm"] for each in aboard(ship)) == [12, 16, 18]
    assert len(contents(ship, "quick")) == 3


def test_a_column_for_each_rope(ship, load):
    load(text(zip(HEADINGS, *ROWS, strict=True)))
    assert in_any_order(aboard(ship)) == in_any_order(ANSWER)


def test_a_card_for_each_rope(ship, load):
    pairs = ([f"{heading}:", cell] for row in ROWS for heading, cell in zip(HEADINGS, row, strict=True))
    load(text([["WIRE RECORD CARDS"], *pairs]))
    assert in_any_order(aboard(ship)) == in_any_order(ANSWER)


def test_cards_that_are_named_by_their_titles(ship, load):
    load(
        "Grue arrière\nDiamètre :,16 mm,Certificat :,C4471\n\nBossoir\nDiamètre :,12 mm,Certificat :,C4109\n"
    )
    assert tags(ship) == ["Bossoir", "Grue arrière"]


def test_tables_side_by_side_share_the_names_before_them(ship, load):
    load(",PORT,,STARBOARD,\nWinch,dia mm,cert.,dia mm,cert.\nTrunnion,32,GD/51/25,36,GD/52/25\n")
    assert {tag: rope_of(ship, tag).described.diameter.value for tag in tags(ship)} == {
        "Trunnion PORT": 32,
        "Trunnion STARBOARD": 36,
    }


def test_the_columns_of_a_tail_are_not_the_wires(ship, load):
    load(
        "Winch,WIRE,,,TAIL,,\n,Size,Cert,Fitted,Size,Cert,Fitted\n"
        "M1 inner,36 mm,UM/7301,2022-11-20,80 mm,GT-5510,2026-02-01\n"
    )
    assert aboard(ship) == [
        {"diameter_mm": 36, "fitted": "2022-11-20", "spare": False, "stop": False, "certificate": "UM/7301"}
    ]


def test_a_second_table_may_have_other_headings(ship, load):
    load(text([HEADINGS, *ROWS, [], ["SPARE WIRES"], ["For", "Cert", "Dia"], ["Gangway", "NT26-1", "14"]]))
    assert tags(ship, state="spare") == ["Gangway"]
    assert len(ship.board()) == 4


def test_a_section_gives_its_meaning_to_the_rows_below(ship, load):
    result = load(
        "Wire,Size,Cert\nCRANE 1\nHoist,28 mm,A-101\nCRANE 2\nHoist,28 mm,A-102\n"
        "SPARE\nHoist,28 mm,A-103\nCONDEMNED\nOld runner,20 mm,A-104\nTotal,4,\nMaster,,Chief Officer\n"
    )
    assert tags(ship) == ["CRANE 1 Hoist", "CRANE 2 Hoist", "Hoist", "Old runner"]
    assert (tags(ship, state="spare"), stopped(ship)) == (["Hoist"], ["Old runner"])
    assert "and not a rope: 'CRANE 1', 'CRANE 2', 'SPARE'" in told(result)


def test_an_appliance_is_named_once_for_its_wires(ship, load):
    load("Equipment,Use,Size\nCrane 1,Hoist,28 mm\n,Luffing,24 mm\nCrane 2,Hoist,28 mm\n")
    assert tags(ship) == ["Crane 1 Hoist", "Crane 1 Luffing", "Crane 2 Hoist"]


def workbook(**tabs):
    def name_them(book):
        for sheet, title in zip(book, tabs, strict=True):
            sheet.title = title.replace("_", " ").strip()

    return xlsx(*tabs.values(), change=name_them)


@pytest.mark.parametrize("names", [("_2025", "_2026"), ("Nov_26", "Dec_26"), ("Dec", "Jan")])
@pytest.mark.parametrize("newest_first", [False, True])
def test_only_the_latest_copy_of_a_list_is_read(ship, load, names, newest_first):
    tabs = [(names[0], [HEADINGS, *ROWS[:2]]), (names[1], [HEADINGS, *ROWS])]
    result = load(workbook(**dict(tabs[::-1] if newest_first else tabs)), "list.xlsx")
    assert in_any_order(aboard(ship)) == in_any_order(ANSWER)
    assert "is an earlier copy of" in told(result)


def test_a_tab_says_what_its_ropes_are(ship, load):
    rows = [["Rope", "Size", "Cert"], ["Main hoist", "28 mm", None]]
    load(
        workbook(
            Crane_1=rows,
            Crane_2=rows,
            Spares=[rows[0], ["Luffing", "24 mm"]],
            Landed=[rows[0], ["Whip", "9 mm"]],
        ),
        "list.xlsx",
    )
    assert (tags(ship, state="in service"), tags(ship, state="spare"), len(ship.board())) == (
        ["Crane 1 Main hoist", "Crane 2 Main hoist"],
        ["Luffing"],
        3,
    )


@pytest.mark.parametrize(
    ("row", "kind"),
    [
        ("Head line,64 mm polypropylene,", "fibre-line"),
        ("Bow shackle,50 mm,", "shackle"),
        ("Lifter,32 mm,dyneema", "fibre-line"),
        ("Two-leg sling,13 mm grade 80 chain,", "chain-sling"),
        ("Chafe chain,76 mm,", None),
        ("Heaving line,10 mm polypropylene,", None),
    ],
)
def test_other_gear_becomes_an_item_or_is_left_out_with_a_warning(ship, load, row, kind):
    result = load(f"Where,Size,Remarks\nHook block wire,20 mm,\n{row}\n")
    assert tags(ship, is_item=False) == ["Hook block wire"]
    assert [each.kind for each in ship.board() if each.is_item] == [kind] * bool(kind)
    assert ("not wire rope" in told(result)) == (kind is None)


@pytest.mark.parametrize(
    ("status", "kept"),
    [("Scrapped", False), ("Landed Santos", False), ("Condemned", True), ("To be landed", True)],
)
def test_a_wire_that_has_gone_is_left_out_and_one_still_aboard_is_held(ship, load, status, kept):
    load(f"Where,Size,Status\nGangway,14 mm,In use\nTugger,20 mm,{status}\n")
    assert (tags(ship), stopped(ship)) == (["Gangway", *["Tugger"] * kept], ["Tugger"] * kept)


def test_a_logged_wire_that_the_list_says_has_gone_is_held(ship, load):
    load("Tag,Size,Status\nA,20 mm,In use\n")
    load("Tag,Size,Status\nA,20 mm,Scrapped\n")
    assert stopped(ship) == ["A"]


def test_a_record_of_changes_retires_the_wires_that_came_off(ship, load):
    load("Date on,Place,Ø,Date off\n2021-03-15,Deck crane,13,2026-03-20\n2026-03-20,Deck crane,13,\n")
    assert (tags(ship, state="retired"), tags(ship, state="in service")) == (
        ["Deck crane (old)"],
        ["Deck crane"],
    )


def test_tags_name_the_place_and_sort_as_people_count(ship, load):
    load("No.,Location,Size\n" + "".join(f"{n},Winch {n},28 mm\n" for n in range(1, 12)))
    assert [row.tag for row in ship.board()] == [f"Winch {n}" for n in range(1, 12)]


def test_the_title_names_the_vessel_only_if_the_logbook_has_none(ship, load):
    load(text([["M/V PETREL - wires"], HEADINGS, ROWS[0]]))
    load(text([["MV Petrel, more wires"], HEADINGS, ROWS[1]]))
    assert [each.name for each in ship.vessels()] == ["M/V PETREL"]


def test_readings_along_one_rope_are_not_a_list_of_ropes(load):
    with pytest.raises(InputError, match="no list of ropes"):
        load("Punto,Medida\nTambor,21.8\nPolea,21.7\nGancho,22.1\n")


def test_a_sheet_of_inspections_is_still_one(ship, load):
    load(
        "Wire,Size,Construction,Cert no,Date,Diameter (mm),Broken wires\nA,20 mm,6x36,C-1,2026-12-01,20.1,0\n"
    )
    assert len(contents(ship, "thorough")) == 1


def test_the_columns_screen_is_shown_what_was_found(ship, tmp_path):
    path = saved(tmp_path, "Plassering,Dim.,Bruddlast\nProviantkran,12,9.6\n")
    (sheet,) = guess_sheets(ship, path, ImportOptions())
    assert [(each.field.key, each.unit) for each in sheet.columns] == [
        ("position", ""),
        ("nominal_diameter", "mm"),
        ("breaking_strength", "t"),  # 9.6 / 12² is 0.067, which only tonnes can be
    ]


def test_a_persons_word_on_a_column_comes_before_its_cells(ship, load):
    load(text([HEADINGS, *ROWS]), columns=("Fitted=received", "Cert no=rope"))
    assert [each["fitted"] for each in aboard(ship)] == [None] * 3
    assert tags(ship) == sorted(row[4] for row in ROWS)


class TestNextMonthsList:
    def test_it_may_be_reordered_and_renumbered(self, ship, load):
        load("No.,Where,Size,Cert\n1,Gangway,14,A-1\n2,Spare,14,A-2\n3,Spare,20,A-3\n")
        assert load("No.,Where,Size,Cert\n1,Spare,20,A-3\n2,Spare,14,A-2\n3,Gangway,14,A-1\n").added == 0

    def test_a_newer_wire_at_the_same_place_is_another_rope(self, ship, load):
        load("Where,Size,Cert,Fitted\nGangway,14,A-1,2023-01-15\n")
        result = load("Where,Size,Cert,Fitted\nGangway,14,A-9,2026-12-15\n")
        assert [rope_of(ship, tag).certificate.number for tag in tags(ship)] == ["A-1", "A-9"]
        assert "also fitted there: Gangway" in told(result)

    def test_a_spare_that_has_been_fitted_is_known_by_its_certificate(self, ship, load):
        load("Where,Size,Cert,Fitted\nSpare,14,A-2,\n")
        load("Where,Size,Cert,Fitted\nGangway,14,A-2,Dec 2026\n")
        assert [(row.tag, row.position) for row in ship.board()] == [("14 mm wire", "Gangway")]
        assert aboard(ship)[0]["fitted"] == "2026-12"

    def test_ropes_that_an_earlier_release_tagged_by_number_are_not_doubled(self, ship, load):
        add(ship, None, "vessel", name="Petrel")
        add(ship, None, "position", vessel="Petrel", name="Crane 1")
        add(ship, None, "receive", rope={"tag": "1", "designation": "28 mm 35x7"}, vessel="Petrel")
        add(ship, "1", "install", position="Crane 1", date="2024-01-15")
        add(ship, None, "receive", rope={"tag": "2", "designation": "14 mm 6x24"}, spare=True)
        load("No.,Location,Use,Size,Construction,Finish\n1,Crane 1,Hoist,28,35x7,galv\n2,Spare,,14,6x24,\n")
        assert tags(ship) == ["1", "2"]

    def test_another_ships_list_makes_ropes_of_its_own(self, ship, load):
        for vessel in ("Petrel", "Tern"):
            load("Where,Size\nCrane 1,28\n", vessel=vessel)
        assert sorted((row.vessel, row.position) for row in ship.board()) == [
            ("Petrel", "Crane 1"),
            ("Tern", "Crane 1"),
        ]
        assert load("Where,Size\nCrane 1,28\n", vessel="Tern").added == 0
        assert asked(ship) == []

    @pytest.mark.parametrize(("fitted", "ropes"), [("2025-08-16", 1), ("2025-08-17", 2)])
    def test_with_no_certificate_a_much_later_fitting_is_another_rope(self, ship, load, fitted, ropes):
        for day in ("2025-05-16", fitted):  # 16 May to 16 August is 92 days
            load(f"Where,Size,Fitted\nGangway,14,{day}\n", keep_going=True)
        assert len(ship.board()) == ropes

    def test_a_row_of_two_that_was_logged_as_one_gains_only_the_second(self, ship, load):
        rope = {"tag": "LB", "designation": "18 mm 19x7", "certificate": {"number": "A-117, A-118"}}
        add(ship, None, "receive", rope=rope)
        load('Rope,Designation,Certificate no\nLB,18 mm 19x7,"A-117, A-118"\n')
        assert tags(ship) == ["LB", "LB (2)"]
