"""Lists of tails that name their lines, stowed slings, joining shackles, lots and spares."""

from datetime import date

import pytest

from ropeinspect.model.names import appliance_name
from ropeinspect.operations.appliances import proposals
from ropeinspect.operations.items import lot
from tests.exchange.books import xlsx
from tests.exchange.lists import TODAY, asked, rope_of, stopped, tags, told
from tests.exchange.ships import add, contents

LINES = """Line No.,Position,Material,Dia mm,LDBF (t),Certificate,In service,Running hrs
M1,Fwd spring,Steel wire 6x36 IWRC,30,64,MW-901,2023-02-14,2155
M2,Head line,PP/PES mixed 8 strand,60,65,FR-335,2022-06-14,3900
M3,Stern line,PP/PES mixed 8 strand,60,65,FR-336,2026-06-14,100
"""
TAILS = """\
Tail No.,Fitted to line,Material,Dia mm,TDBF (t),Certificate,In service,Running hrs,Shackle,Shackle cert.
T1,M1,Nylon 8 strand,68,82,TL-551,2025-04-14,1120,Tonsberg 90T,SH-701
T2,M3,Nylon 8 strand,68,82,TL-552,2025-04-14,1140,,
T3,Spare,Nylon 8 strand,68,82,TL-601,,0,,
"""


def rows_of(text):
    return [line.split(",") for line in text.splitlines()]


def places(book):
    return {row.tag: (row.kind, row.position) for row in book.board()}


@pytest.mark.parametrize("tabs", [(LINES, TAILS), (TAILS, LINES)], ids=["lines first", "tails first"])
def test_a_tab_of_tails_joins_them_to_the_lines_of_another_tab(ship, load, tabs):
    load(workbook := xlsx(*map(rows_of, tabs)), "mooring.xlsx")
    assert places(ship) == {
        "M1": ("wire-rope", "Fwd spring"),
        "M2": ("fibre-line", "Head line"),
        "M3": ("fibre-line", "Stern line"),
        "T1": ("tail", "on M1"),
        "T2": ("tail", "on M3"),
        "T3": ("tail", None),
        "M1 shackle": ("shackle", "on M1"),
    }
    line, tail, shackle = (rope_of(ship, each) for each in ("M1", "T1", "M1 shackle"))
    assert [each.certificate.number for each in (line, tail, shackle)] == ["MW-901", "TL-551", "SH-701"]
    assert ("6x36" in line.designation, "Nylon" in tail.designation) == (True, True)
    assert (str(tail.breaking_strength), tail.installed) == ("82 t", date(2025, 4, 14))
    assert [ship.rope(each).usage.hours for each in ("M1", "T1")] == [2155, 1120]
    assert (tags(ship, state="spare"), stopped(ship)) == (["T3"], [])
    assert load(workbook, "mooring.xlsx").added == 0


@pytest.mark.parametrize(
    ("listed", "kind"),
    [
        ("Tag,On line,Material,Dia mm,Certificate\nX1,{},Nylon,68,C-1\n", "tail"),
        ("Line,Tail no.,Material,Dia mm,TDBF (t)\n{},X1,Nylon,68,82\n", "tail"),
        ("Mooring tails,,,\nLine,Tail no.,Dia mm,Material\n{},X1,68,Nylon\n", "tail"),
        ("Tail no.,Line,Size,Certificate\nX1,{},68 mm,C-1\n", "tail"),
        ("Shackle no.,Fitted to line,SWL,Certificate\nX1,{},30 t,C-1\n", "shackle"),
        ("Tag,Description,Fitted to line,Certificate\nX1,Mandal shackle,{},C-1\n", "shackle"),
    ],
)
@pytest.mark.parametrize("line", ["M1", "M9"])
def test_gear_is_joined_to_the_line_that_it_names_and_no_line_is_invented(ship, load, listed, kind, line):
    load(LINES)
    result = load(listed.format(line))
    assert tags(ship) == ["M1", "M2", "M3", "X1"]
    assert places(ship)["X1"] == (kind, "on M1" if line == "M1" else "M9")
    assert ("'M9' is not one line that is known" in told(result)) == (line == "M9")


@pytest.mark.parametrize(
    "listed",
    [
        "Line no.,Winch,Size,Certificate,Tail no.\nL1,Winch 1,60 mm nylon,C-1,T1\n",
        "Tail no.,Line no.,Line size,Certificate\nT1,L1,60 mm nylon,C-1\n",
        "Line no.,Winch,Size,LDBF (t),TDBF (t),Tail no.\nL1,Winch 1,60 mm nylon,65,82,T1\n",
    ],
)
def test_a_list_of_lines_that_gives_its_tails_tags_stays_one_of_lines(ship, load, listed):
    load(listed)
    assert (tags(ship, kind="fibre-line"), tags(ship, kind="tail")) == (["L1"], ["T1"])


@pytest.mark.parametrize("title", ["Loose gear", "Wire list"])
def test_stowed_wire_slings_are_in_service_unless_the_list_says_spare(ship, load, title):
    load(
        f"{title},,,,,,\nTag,Description,Qty,SWL,Size,Location,Remarks\n"
        "WS-01~02,Wire sling,2,5 t,22 mm,Mast house 2,\n"
        "WS-03,Wire sling,1,2 t,14 mm,Mast house 2,\n"
        "WS-04,Wire sling,1,2 t,14 mm,Mast house 2,Spare\n"
    )
    working = ["WS-01", "WS-02", "WS-03"]
    assert tags(ship, state="in service", gear="sling", position="Mast house 2") == working
    assert [str(rope_of(ship, each).rating) for each in working] == ["5 t", "5 t", "2 t"]
    assert tags(ship, state="spare") == ["WS-04"]


@pytest.mark.parametrize(
    ("heading", "cell", "swl", "mbl"),
    [
        ("Shackle", "Tonsberg 90T", "None", "None"),
        ("Shackle", "90 t", "None", "None"),
        ("Shackle", "Tonsberg SWL 90T", "90 t", "None"),
        ("Shackle", "Tonsberg MBL 90T", "None", "90 t"),
        ("Shackle SWL", "90 t", "90 t", "None"),
        ("Shackle MBL (t)", "90", "None", "90 t"),
    ],
)
def test_a_bare_figure_on_a_lines_shackle_is_asked_about(ship, load, heading, cell, swl, mbl):
    load(f"Tag,Size,{heading}\nM1,32 mm 6x36,{cell}\n")
    shackle, is_bare = rope_of(ship, "M1 shackle"), swl == mbl
    assert (str(shackle.rating), str(shackle.breaking_strength)) == (swl, mbl)
    assert (["its SWL or its MBL" in text for _, text in asked(ship)], stopped(ship)) == (
        [True] * is_bare,
        [],
    )
    assert cell in shackle.designation or not is_bare


def test_a_bare_figure_is_the_rating_of_a_lifting_shackle_but_not_of_a_mooring_link(ship, load):
    load("Tag,Description,Certificate\nS1,Bow shackle 12T,C-1\nS2,Mooring link 120T,C-2\n")
    assert [str(rope_of(ship, each).rating) for each in ("S1", "S2")] == ["12 t", "None"]
    assert [tag for tag, _ in asked(ship)] == ["S2"]


@pytest.mark.parametrize(
    ("written", "count", "expected"),
    [
        ("SH-01~03", 3, ["SH-01", "SH-02", "SH-03"]),
        ("SH-01 ~ SH-02", 2, ["SH-01", "SH-02"]),
        ("SB-1/2", 2, ["SB-1", "SB-2"]),
        ("SB-09/10/11", 3, ["SB-09", "SB-10", "SB-11"]),
        ("SB-1, 4", 2, ["SB-1", "SB-4"]),
        ("SB-1/2", 1, ["SB-1/2"]),
    ],
)
def test_the_marks_of_a_lot(ship, load, written, count, expected):
    load(f'Tag,Description,Qty,SWL\n"{written}",Snatch block,{count},3 t\n')
    assert tags(ship) == lot(written, count) == expected


def test_a_year_after_a_slash_is_no_second_mark():
    assert "SB-24" not in lot("SB-1/24", 2)


@pytest.mark.parametrize(
    ("place", "remark", "count", "asks"),
    [
        ("Spare grab wire", "2 pcs", 2, False),
        ("Spare grab wire", "New; 3 pcs", 3, False),
        ("Spare grab wire", "Received 2 pcs in May", 1, True),
        ("Spare grab wire", "1 pc", 1, False),
        ("Grab wire", "2 pcs", 1, True),
    ],
)
def test_a_count_in_a_remark(ship, load, place, remark, count, asks):
    load(listed := f"Where,Size,Cert,Remarks\n{place},28 mm 6x36,A-15,{remark}\n")
    assert (len(tags(ship)), any("How many" in text for _, text in asked(ship))) == (count, asks)
    assert load(listed).added == 0


@pytest.mark.parametrize(
    ("fitted", "examined", "painted"),
    [
        ("2024-03-14", "2026-02-18", date(2026, 2, 18)),
        ("", "2026-02-18", date(2026, 2, 18)),
        ("2024-03-14", "", date(2024, 3, 14)),
        ("2024-03", "", date(2024, 3, 1)),
    ],
)
def test_a_colour_does_not_stop_gear_being_retired_before_the_import(ship, load, fitted, examined, painted):
    load(f"Tag,Description,SWL,Fitted,Annual exam,Colour\nW1,Web sling,3 t,{fitted},{examined},Blue\n")
    assert [each.date for each in contents(ship, "colour")] == [painted]
    add(ship, "W1", "retire", date="2026-05-14", reason="Cut")
    assert tags(ship, state="retired") == ["W1"]


def test_a_new_colour_since_the_same_examination_is_todays(ship, load):
    for colour in ("Blue", "Red", "Blue"):
        load(f"Tag,Description,SWL,Annual exam,Colour\nW1,Web sling,3 t,2026-02-18,{colour}\n")
    painted = [(each.colour, each.date) for each in contents(ship, "colour")]
    assert painted == [("Blue", date(2026, 2, 18)), ("Red", TODAY)]


def test_a_row_for_both_falls_of_a_boat_proposes_one_davit(ship, load):
    rows = "".join(f"Lifeboat davit {side},Fall fwd & aft,18,2 x 62\n" for side in ("Port", "Stbd"))
    load(f"Equipment,Application,Dia (mm),Length (m)\n{rows}")
    davits = [(each.name, len(each.positions)) for each in proposals(ship)]
    assert davits == [("Lifeboat davit Port", 2), ("Lifeboat davit Stbd", 2)]


@pytest.mark.parametrize(
    ("position", "name"),
    [
        ("Port lifeboat falls (2)", "Port lifeboat"),
        ("Crane 1 hoist and luffing (2)", "Crane 1"),
        ("Lifeboat (2)", "Lifeboat 2"),
        ("Hose & stores crane wire", "Hose & stores crane"),
    ],
)
def test_a_number_in_brackets_may_be_the_wires_or_the_appliances(position, name):
    assert appliance_name(position) == name


SPARES = (
    "Where,Size\nSpare gangway,14 mm\nGangway,14 mm\nSpare wire,20 mm\nSPARES,\nGrab closing wire,28 mm\n"
)


def test_a_tag_that_is_made_up_for_a_spare_still_suits_it_once_fitted(ship, load):
    load(SPARES)
    assert tags(ship, state="spare") == ["20 mm wire", "Gangway (2)", "Grab closing wire"]
    assert load(SPARES).added == 0


def test_spares_that_an_earlier_release_tagged_are_still_recognised(ship, load):
    earlier = {"Spare Grab closing wire": 28, "Spare gangway": 14, "Spare wire": 20}
    for tag, size in earlier.items():
        add(ship, None, "receive", rope={"tag": tag, "designation": f"{size} mm wire rope"}, spare=True)
    load(SPARES)
    assert tags(ship, state="spare") == list(earlier)
