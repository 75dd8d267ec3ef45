"""Lists of loose gear, mixed lists and mooring lists, as crews write them."""

from collections import Counter
from datetime import date
from pathlib import Path

import pytest
from click.testing import CliRunner

from ropeinspect.cli.main import cli
from ropeinspect.errors import InputError
from ropeinspect.exchange.column_preview import guess_sheets
from ropeinspect.exchange.importing import import_files
from ropeinspect.exchange.options import ImportOptions
from ropeinspect.operations.appliances import proposals
from tests.exchange.books import saved, xlsx
from tests.exchange.lists import TODAY, asked, rope_of, stopped, tags, told
from tests.exchange.ships import add, contents

LISTS = Path(__file__).parents[1] / "cases" / "gear"
KINDS = {
    "loose-gear": {
        "shackle": 11,
        "web-sling": 3,
        "chain-sling": 1,
        "chain-block": 2,
        "block": 1,
        "hook": 1,
        "link": 1,
        "wire-rope": 1,
    },
    "by-section": {"shackle": 6, "hook": 1, "chain-block": 2, "swivel": 1},
    "by-serial-number": {
        "chain-block": 1,
        "web-sling": 1,
        "wire-rope": 1,
        "chain-sling": 1,
        "shackle": 2,
        "hook": 1,
    },
    "test-certificate": {"shackle": 4, "block": 1, "hook": 1},
    "norwegian": {"shackle": 3, "chain-block": 1, "web-sling": 1},
    "lots": {"shackle": 10, "web-sling": 4, "chain-sling": 1, "swivel": 3},
    "mixed": {"wire-rope": 4, "block": 1, "fibre-line": 2, "shackle": 1},
    "mooring": {"wire-rope": 3, "fibre-line": 3, "tail": 4, "shackle": 3},
    "fibre-lines": {"fibre-line": 3, "tail": 2},
    "tails": {"tail": 3},
}
STOPPED = {
    "loose-gear": ["SH11"],
    "by-section": ["16 mm Dee shackle 3,25 t", "16 mm Dee shackle 3,25 t (2)"],
    "by-serial-number": ["LG-24-118", "LG-24-123"],
    "norwegian": ["R1"],
    "mixed": ["Stern line"],
    "mooring": ["MW-02 tail"],
}
WIRES = "Tag,Size,Winch,Application\nMW-01,32 mm 6x36,Winch 1,mooring\nMW-02,32 mm 6x36,Winch 2,mooring\n"


def where(book, tag):
    return book.rope(tag).row.position


@pytest.mark.parametrize("name", KINDS)
def test_a_list_goes_in_at_the_first_try_and_only_once(ship, load, name):
    load(path := LISTS / f"{name}.csv")
    assert Counter(row.kind for row in ship.board()) == KINDS[name]
    assert stopped(ship) == STOPPED.get(name, [])
    assert import_files(ship.as_of(date(2027, 2, 1)), [path]).added == 0


def test_each_column_of_a_loose_gear_list_is_kept(ship, load):
    result = load(LISTS / "loose-gear.csv")
    assert "20 item records" in result.summary[0]
    shackle = rope_of(ship, "SH7")
    assert (str(shackle.rating), shackle.certificate.number) == ("4.75 t", "GP-88123")
    assert (shackle.installed, where(ship, "SH7")) == (date(2024, 3, 20), "Bosun store")
    [test], [examined], [painted] = (
        contents(ship, k, rope="SH7") for k in ("proof-test", "earlier", "colour")
    )
    assert (test.date, str(test.load), painted.colour) == (date(2024, 2, 14), "9.5 t", "Blue")
    assert (examined.date, examined.statutory) == (date(2026, 6, 15), True)
    assert (str(rope_of(ship, "RS-01").rating), rope_of(ship, "RS-01").installed_as_given) == (
        "5 t",
        "2025-05",
    )
    assert ship.rope("WR-01").case.service.application == "sling"
    assert (tags(ship, state="spare"), asked(ship)) == ([], [])
    assert "left out 'PC-01 Plate clamp'" in told(result)
    assert "left out 'XX-01 Drum lifter'" in told(result)


@pytest.mark.parametrize(("tab", "held"), [("Loose gear", []), ("Damaged loose gear", ["S1"])])
def test_the_words_loose_gear_are_no_warning(ship, load, tab, held):
    rows = [
        ["Tag", "Description", "SWL"],
        ["SNAP HOOKS"],
        ["S1", "Snap hook", "2 t"],
        [],
        ["Loose gear in deck store"],
    ]
    load(xlsx(rows, change=lambda book: setattr(book.active, "title", tab)), "gear.xlsx")
    assert (stopped(ship), asked(ship)) == (held, [])


@pytest.mark.parametrize("group", ["Item details", "Remarks"])
def test_gear_under_two_rows_of_headings_is_never_a_wire(ship, load, group):
    rows = "S1,Bow shackle,1,2,GP-1\nS2,Dee shackle,1,3,GP-2\n"
    load(f"{group},,Values,,\nMark,Description,Qty,SWL (t),Certificate\n{rows}")
    assert [row.kind for row in ship.board()] == ["shackle"] * 2


def test_a_monthly_look_is_not_taken_for_the_yearly_examination(ship, load):
    load("Tag,Description,SWL,Last checked,Annual exam\nS1,Shackle,2 t,2026-12-14,2026-03-14\n")
    earlier = [(each.date.month, each.statutory) for each in contents(ship, "earlier")]
    assert earlier == [(3, True), (12, None)]


@pytest.mark.parametrize(
    ("rows", "expected", "said"),
    [
        (["SH1-3,3"], ["SH1", "SH2", "SH3"], ""),
        (["SH1-2,2"], ["SH1", "SH2"], ""),
        (["SH1-3,1"], ["SH1-3"], ""),
        (["SH1-3,"], ["SH1", "SH2", "SH3"], "was taken for 3 items"),
        (["SH1-3,4"], ["SH1", "SH2", "SH3"], "The sheet counts 4"),
        (["SH1,2", "SH2,1"], ["SH1", "SH1 (2)", "SH2"], ""),
        (["SH2-5,", "SH2-6,"], ["SH2-5", "SH2-6"], ""),
        (["LG-24-117,"], ["LG-24-117"], ""),
    ],
)
def test_a_range_of_marks_is_a_lot_unless_the_list_shows_otherwise(ship, load, rows, expected, said):
    result = load("Tag,Qty,Description,SWL\n" + "".join(f"{row},Bow shackle,2 t\n" for row in rows))
    assert tags(ship) == expected
    assert said in told(result) if said else not result.warnings


def test_an_unreadable_rating_is_refused_or_becomes_a_query(ship, load):
    listed = "Tag,Description,SWL\nS1,Bow shackle,2 t\nS2,Bow shackle,worn off\nS3,Bow shackle,see cert\n"
    with pytest.raises(InputError, match="row 4, column C 'SWL'"):
        load(listed)
    load(listed, keep_going=True)
    assert (tags(ship, kind="shackle"), stopped(ship)) == (["S1", "S2", "S3"], ["S2"])
    assert [tag for tag, _ in asked(ship)] == ["S3"]


def test_a_column_says_the_kind_of_gear_that_no_word_shows(ship, load):
    load("Tag,Kind of gear,Description,SWL\nA1,link,Gunnebo,2 t\nA2,web sling,Green,2 t\n")
    assert {row.tag: row.kind for row in ship.board()} == {"A1": "link", "A2": "web-sling"}


@pytest.mark.parametrize(
    "listed",
    [
        "Where,Size,SWL\nMain hook,28 mm,30 t\nAux hook,20 mm,5 t\n",
        "Lifting equipment,,\nWhere,Size,SWL\nMain hook,28 mm,30 t\nChain locker hatch,20 mm,5 t\n",
        "Where,Size,End type\nWinch 1,28 mm,Thimble\nWinch 2,20 mm,Thimble\n",
        'Where,Size\nWinch 1,"28 mm galvanized, safety hook"\nWire tail,20 mm\n',
    ],
)
def test_a_wire_with_a_word_of_gear_about_it_stays_a_wire(ship, load, listed):
    load(listed)
    assert [row.kind for row in ship.board()] == ["wire-rope"] * 2


def test_a_mooring_list_gives_each_line_its_tail_its_shackle_and_its_hours(ship, load):
    load(LISTS / "mooring.csv")
    assert str(ship.vessels()[0].ship_design_mbl) == "60 t"
    assert [where(ship, each) for each in ("MW-01 tail", "MW-01 shackle", "ML-04")] == [
        "on MW-01",
        "on MW-01",
        "M4",
    ]
    line, tail, shackle = (rope_of(ship, each) for each in ("MW-01", "MW-01 tail", "MW-01 shackle"))
    assert [each.certificate.number for each in (line, tail, shackle)] == ["KW-101", "TC-501", "SC-1001"]
    assert list(map(str, (line.breaking_strength, tail.breaking_strength, shackle.rating))) == [
        "62 t",
        "76 t",
        "30 t",
    ]
    assert (line.installed, tail.installed) == (date(2024, 3, 14), date(2026, 1, 15))
    assert [ship.rope(each).usage.hours for each in ("MW-01", "ML-04")] == [1250, 410]
    assert (tags(ship, state="spare"), tags(ship, gear="running")) == (["ML-06"], [])
    assert "MW-03 tail" in dict(asked(ship))


def test_next_months_list_with_a_new_tail_adds_only_that(ship, load):
    load(LISTS / "mooring.csv")
    later = (LISTS / "mooring.csv").read_text("utf-8").replace("TC-501,2026-01-15", "TC-601,2026-12-14")
    result = load(later)
    assert result.summary[0] == "Added 1 item record, 1 placing."
    assert where(ship, "MW-01 tail (2)") == "on MW-01"
    assert "its line has the tail 'MW-01 tail' already" in told(result)
    assert load(later).added == 0


def test_a_tail_that_was_entered_by_hand_is_recognised_on_its_line(ship, load):
    load(WIRES)
    load("Tag,Kind of gear,Joined to,Certificate\nT1,tail,MW-01,N-1001\n")
    assert load("Tag,Size,Tail cert\nMW-01,32 mm 6x36,N-1001\n").added == 0


def test_a_list_of_tails_joins_each_by_its_line_or_its_winch(ship, load):
    load(WIRES)
    load(LISTS / "tails.csv")
    assert [where(ship, each) for each in ("T1", "T2")] == ["on MW-01", "on MW-02"]
    assert (tags(ship, state="spare"), ship.rope("T1").usage.hours) == (["T3"], 310)


def test_gear_at_an_appliance_belongs_to_it(ship, load):
    add(ship, None, "vessel", name="Petrel")
    add(ship, None, "appliance", vessel="Petrel", name="No. 1 crane")
    load("Tag,Description,SWL,Location\nH1,Ramshorn hook,30 t,Crane 1\nS1,Bow shackle,2 t,Bosun store\n")
    assert tags(ship, in_an_appliance=True) == ["H1"]


def test_a_ship_design_mbl_reaches_the_lines_of_a_vessel_that_is_logged_already(ship, load):
    add(ship, None, "vessel", name="Petrel")
    result = load("SDMBL 588 kN,\nWhere,Size\nWinch 1,32 mm 6x36\nFire wire,32 mm 6x36\n")
    load("Where,Size,Ship design MBL (t)\nM7,32 mm 6x36,55\n")
    held = [ship.rope(each).case.service.ship_design_mbl for each in ("Winch 1", "M7", "Fire wire")]
    assert list(map(str, held)) == ["588 kN", "55 t", "None"]
    assert "where the vessel has none" in told(result)


def test_a_tails_strength_is_not_given_the_unit_of_its_wires(ship, load):
    # 480 on a 64 mm rope is polypropylene in kN, or nearly HMPE in tonnes.
    listed = "Winch,Size,MBL,Tail size,Tail MBL\nM1,32 mm 6x36,62,64 mm,480\n"
    with pytest.raises(InputError, match="E=breaking_strength"):
        load(listed)
    load(listed, columns=("E=breaking_strength (kN)",))
    assert [str(rope_of(ship, each).breaking_strength) for each in ("M1", "M1 tail")] == ["62 t", "480 kN"]


def test_choosing_a_tails_column_leaves_the_lines_alone(ship):
    [sheet] = guess_sheets(ship, LISTS / "mooring.csv", ImportOptions())
    column = next(each for each in sheet.columns if each.heading == "Tail MBL (t)")
    assert sheet.choosing(column, "breaking_strength", "kN").columns == ("J=breaking_strength (kN)",)


def test_gear_that_was_logged_as_a_wire_stays_so_with_a_warning(ship, load):
    add(ship, None, "receive", rope={"tag": "B1", "designation": "wire rope"})
    result = load("Tag,Description,SWL,Condition\nB1,Snatch block,4 t,Cracked\n")
    assert "the logbook as a wire rope" in told(result)
    assert (ship.kind_of("B1"), stopped(ship)) == ("wire-rope", ["B1"])


def test_a_new_vessel_gets_the_usual_routine_and_its_appliances_are_only_proposed(ship, tmp_path):
    path = saved(tmp_path, "Where,Size\nNo.1 crane hoist,28 mm\nNo.1 crane luffing,26 mm\n")
    done = CliRunner().invoke(cli, ["--log", str(ship.path), "--today", str(TODAY), "import", str(path)])
    assert "names: 'No.1 crane'." in done.output
    assert "appliance propose --accept" in done.output
    assert (ship.appliances(), len(proposals(ship))) == ([], 1)
    assert ship.routine(ship.vessels()[0].name).on(TODAY).of("crane")
