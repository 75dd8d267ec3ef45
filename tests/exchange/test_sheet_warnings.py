"""No word of warning on a sheet is dropped, and what is no warning stops nothing."""

from pathlib import Path

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill

from ropeinspect.errors import InputError
from ropeinspect.operations.queries import answer
from tests.exchange.books import xlsx
from tests.exchange.lists import asked, stopped, tags, told
from tests.exchange.ships import add, contents

SHEETS = Path(__file__).parents[1] / "cases" / "sheets"
LIST = [
    ["Tag", "Where", "Size", "Fitted", "Condition"],
    ["W1", "Crane 1 hoist", "28 mm", "2024-03-15", "Good"],
    ["W2", "Gangway port", "14 mm", "2025-03-15", "Good"],
]
TEXT = "".join(",".join(row) + "\n" for row in LIST)
INSPECTED = "Rope,Designation,Date,Diameter (mm),Condition"


def marked(cells, *more_rows, **style):
    def change(book):
        for cell in cells.split():
            for key, value in style.items():
                setattr(book.active[cell], key, value)

    return xlsx([*LIST, *more_rows], change=change)


def test_status_words(ship, load):
    load(SHEETS / "status-words.csv")
    assert stopped(ship) == ["S1", "S2"]


def test_a_cells_comment(ship, load):
    load(SHEETS / "cell-comment.xlsx")
    assert stopped(ship) == ["W1", "W3"]
    assert load(SHEETS / "cell-comment.xlsx").added == 0


def test_a_routine_comment_is_only_a_note(ship, load):
    load(marked("C2", comment=Comment("Greased", "")), "list.xlsx")
    assert ([each.notes for each in contents(ship, "note")], ship.queries()) == (["Greased"], [])


def test_a_struck_row_holds_until_it_is_answered_and_is_not_raised_again(ship, load):
    load(SHEETS / "struck-row.xlsx")
    (query,) = (each for each in ship.queries() if each.rope.tag == "W2")
    assert (query.query.holds, "struck through" in query.query.text) == (True, True)
    answer(ship, [query], "struck by mistake")
    load(SHEETS / "struck-row.xlsx")
    assert "W2" not in stopped(ship)


@pytest.mark.parametrize(("cell", "is_held"), [("A3", True), ("E3", True), ("D3", False)])
def test_one_struck_cell(ship, load, cell, is_held):
    load(marked(cell, font=Font(strike=True)), "list.xlsx")
    assert [(each.rope.tag, each.query.holds) for each in ship.queries()] == [("W2", is_held)]


RED = PatternFill("solid", fgColor="FFFF0000")


@pytest.mark.parametrize(
    ("cells", "key", "expected"),
    [
        ("A3 B3", [], [("W2", False)]),
        ("A3 B3", ["Red = do not use"], [("W2", True)]),
        ("A3 B3 A5", [None, "Do not use"], [("W2", True)]),
        ("A5", [None, "Do not use"], []),
        ("A1 A2 A3", [], []),
    ],
    ids=["no key", "a key in words", "a patch of colour", "only the key", "every row"],
)
def test_a_red_row(ship, load, cells, key, expected):
    load(marked(cells, [], key, fill=RED), "list.xlsx")
    assert [(each.rope.tag, each.query.holds) for each in ship.queries()] == expected


@pytest.mark.parametrize(
    ("heading", "sound", "unsound"),
    [
        ("Fit for use Y/N", "Y", "N"),
        ("OK?", "yes", "no"),
        ("Fit for use", "✓", "X"),
        ("Status", "OK", "X"),
        ("To be renewed", "", "X"),
        ("Idoneo", "SÌ", "NO - fili rotti"),
        ("Damage", "No", "Yes"),
        ("Kinks", "○", "Y"),
        ("Broken wires", "Nil", "Yes"),
        ("Corrosion", "Slight", "Heavy"),
        ("Status", "New", "New wire required"),
        ("Whatever", "as usual", "do not use"),
        ("", "", "birdcage at the drum"),
    ],
)
@pytest.mark.parametrize("head", ["Tag,Where,Size", "Rope,Designation,Date,Diameter (mm)"])
def test_a_warning_in_any_column_of_any_sheet(ship, load, head, heading, sound, unsound):
    if head.startswith("Rope") and heading in ("Damage", "Broken wires", "Corrosion"):
        heading += " seen by crew"  # alone, each is a reading of an inspection
    rest = "Tugger {0},20 mm" if head.startswith("Tag") else "20 mm 6x36,2026-12-01,20.2"
    load(
        f"{head},{heading}\n"
        + "".join(f"{t},{rest.format(t)},{c}\n" for t, c in (("A", sound), ("B", unsound)))
    )
    assert stopped(ship) == ["B"]


@pytest.mark.parametrize(
    ("row", "is_held"),
    [
        ("Tugger - kinked,20,Bridon,fine", True),
        ("Tugger DO NOT USE,20,Bridon,fine", True),
        ("Tugger KINKED,20,Bridon,fine", True),
        ("Tugger,20,strand parted,fine", True),
        ("Tugger,20,Bridon,kinked bad - red tagged", True),
        ("Damage control davit (fwd),20,Bridon,fine", False),
    ],
)
def test_a_warning_in_a_name_or_under_the_wrong_heading(ship, load, row, is_held):
    load(f"Wire,Size,Maker,How it looks\nGangway,14,Bridon,greased on Monday\n{row}\n")
    assert len(stopped(ship)) == is_held


def test_words_to_the_right_of_the_headings(ship, load):
    rows = [INSPECTED.split(","), ["A", "20 mm 6x36", "2026-12-01", 20.2, "Good", None, "strand parted"]]
    load(xlsx(rows), "log.xlsx")
    assert stopped(ship) == ["A"]


def test_a_column_that_a_person_leaves_out_is_not_read(ship, load):
    load(f"{INSPECTED},Old wire\nA,20 mm 6x36,2026-12-01,20.2,Good,kinked\n", columns=("F=",))
    assert stopped(ship) == []


def test_a_condemned_tail_is_stopped_and_its_wire_is_not(ship, load):
    load("Winch,Size,Tail condition\nM1 inner,36,Condemned\n")
    assert (stopped(ship), asked(ship)) == (["M1 inner tail"], [])


BLOCK = "Rope:,{}\nDescription:,20 mm 6x36\n{}\nDate,Diameter (mm)\n2026-12-01,20.2\n\n"


@pytest.mark.parametrize(
    "line", ["Condition:,Poor", "Status: condemned", "Remarks:,strand parted", "Fit for use:,No"]
)
@pytest.mark.parametrize("first", [True, False])
def test_a_condition_above_a_ropes_table(ship, load, line, first):
    blocks = [BLOCK.format("A", line), BLOCK.format("B", "Condition:,Good")]
    load("".join(blocks if first else reversed(blocks)))
    assert stopped(ship) == ["A"]


@pytest.mark.parametrize(("title", "is_held"), [("DO NOT USE", True), ("Record of broken wires", False)])
def test_a_line_above_one_ropes_table(ship, load, title, is_held):
    load(f"{title}\n{BLOCK.format('A', '')}")
    assert stopped(ship) == ["A"] * is_held


@pytest.mark.parametrize(
    "footnote",
    ["NOTE: W2 not to be used", "Port gangway wire is kinked", "* core protrusion found"],
)
def test_a_footnote_reaches_the_rope_that_it_names(ship, load, footnote):
    load(
        TEXT.replace("Gangway port", "Gangway port *" if "*" in footnote else "Gangway port")
        + f"\n{footnote}\n"
    )
    assert (stopped(ship), asked(ship)) == (["W2"], [])


def test_a_footnote_that_names_no_rope_asks_about_each(ship, load):
    result = load(TEXT + "\nThe aft one has a strand parted and must be changed before we sail\n")
    assert (stopped(ship), [tag for tag, _ in asked(ship)]) == ([], ["W1", "W2"])
    assert "names no rope" in told(result)


def test_a_standing_order_asks_nothing(ship, load):
    load(TEXT + "\nAny wire with broken strands or kinks must not be used\n")
    assert ship.queries() == []


def test_a_remark_that_runs_on_to_the_next_row(ship, load):
    load("Tag,Size,Remarks\nA,20 mm,greased in November and\n,,found kinked\nB,20 mm,\n")
    assert stopped(ship) == ["A"]


@pytest.mark.parametrize(
    "rows", ["Poor,\nA,20 mm,Good,", "Middling,\nA,20 mm,Good,", "Good,kinked\nA,20 mm,Good,greased"]
)
def test_an_earlier_rows_words(ship, load, rows):
    load(f"Tag,Size,Condition,Remarks\nA,20 mm,{rows}\n")
    assert stopped(ship) == ["A"]


def test_a_remark_added_to_a_sheet_that_is_imported_again(ship, load):
    head = "Tag,Size,Last inspected,Condition,Remarks\nA,20 mm 6x36,2026-10-01,"
    load(f"{head}Good,\n")
    add(ship, "A", "thorough", date="2026-10-20", nothing_else_found=True, stations=[{"diameter": "20.2 mm"}])
    load(f"{head}Good,strand parted 24/12\n")
    assert stopped(ship) == ["A"]


@pytest.mark.parametrize(
    ("heading", "good", "bad", "key"),
    [
        ("Result", "G", "R", "G = good   F = fair   R = rejected"),
        ("Rating", "2", "5", "Rating: 1 as new; 2 good; 3 fair; 5 withdraw from service"),
        ("Condition (G/F/P)", "F", "P", ""),
    ],
)
def test_the_sheets_own_key(ship, load, heading, good, bad, key):
    load(xlsx([["Tag", "Size", heading], ["A", "20 mm", good], ["B", "20 mm", bad], [], [key]]), "list.xlsx")
    assert (stopped(ship), asked(ship)) == (["B"], [])


def test_ticks_under_good_and_bad(ship, load):
    load("Tag,Size,Good,Fair,Bad\nA,20 mm,x,,\nB,20 mm,,√,\nC,20 mm,,,√\n")
    assert stopped(ship) == ["C"]


def test_the_last_month_that_is_filled_in_counts(ship, load):
    load("Tag,Size,Oct,Nov,Dec\nA,20 mm,OK,kinked,OK\nB,20 mm,OK,kinked,\n")
    assert (stopped(ship), [tag for tag, _ in asked(ship)]) == (["B"], ["A"])


@pytest.mark.parametrize(("unknown", "good", "held"), [(3, 0, 3), (4, 0, 0), (4, 3, 0), (4, 4, 4), (5, 4, 0)])
def test_an_unknown_word_on_most_wires_only_asks(ship, load, unknown, good, held):
    words = ["Gewlax"] * unknown + ["Good", "OK"] * (good // 2) + ["Good"] * (good % 2)
    load("Tag,Size,Condition\n" + "".join(f"R{n},20 mm,{word}\n" for n, word in enumerate(words)))
    assert (len(stopped(ship)), len(asked(ship))) == (held, unknown - held)


def test_a_known_bad_word_holds_however_many_have_it(ship, load):
    load("Tag,Size,Condition\n" + "".join(f"R{n},20 mm,Poor\n" for n in range(6)))
    assert stopped(ship) == tags(ship)


class TestLengthAfterACut:
    @pytest.fixture(autouse=True)
    def wire(self, ship):
        add(ship, None, "receive", rope={"tag": "W", "designation": "0.322 in EM cable", "length": "3000 m"})

    def test_the_cuts_are_worked_out_and_made_once(self, ship, load):
        load(SHEETS / "length-after-cut.csv")
        assert [str(each.length) for each in contents(ship, "cut-back")] == ["15 m", "45 m"]
        assert load(SHEETS / "length-after-cut.csv").added == 0

    def test_a_logged_cut_counts(self, ship, load):
        add(ship, "W", "cut-back", date="2026-09-01", length="10 m")
        load("Rope,Date,Length left (m)\nW,2026-10-10,2985\n")
        assert [str(each.length) for each in contents(ship, "cut-back")] == ["10 m", "5 m"]

    def test_a_rope_cannot_grow(self, load):
        with pytest.raises(InputError, match="3001 m is more than the 3000 m"):
            load("Rope,Date,Length left (m)\nW,2026-10-10,3001\n")


def test_one_mark_on_most_ropes_means_checked(ship, load):
    load("Tag,Size,Kinks,Fit for use\nA,20 mm,✓,X\nB,20 mm,✓,X\nC,20 mm,✓,X\n")
    assert ship.queries() == []


@pytest.mark.parametrize(("loss", "outcome"), [("4.9", []), ("5", [False]), ("6.9", [False]), ("7", [True])])
def test_a_loss_in_percent(ship, load, loss, outcome):
    load(f"Where,Size,Dia loss %\nCrane,22,1\nGangway,14,{loss}\n")
    assert [each.query.holds for each in ship.queries()] == outcome


@pytest.mark.parametrize("cells", ["6x36 kinked,C-102,0", "6x36,C-102 DO NOT USE,0", "6x36,C-102,many"])
def test_a_warning_beside_a_construction_or_a_certificate(ship, load, cells):
    load(f"Where,Size,Construction,Cert,Broken wires\nCrane,22,6x36,CUT-101,0\nGangway,14,{cells}\n")
    assert stopped(ship) == ["Gangway"]


@pytest.mark.parametrize(
    ("words", "is_held"), [("Condemned", True), ("Damaged wires", True), ("Wire renewal record", False)]
)
@pytest.mark.parametrize("is_a_tab", [True, False])
def test_a_tabs_name_or_a_tables_title(ship, load, words, is_held, is_a_tab):
    more = [LIST[0], ["W3", "Tugger", "20 mm", "2023-01-15"]]
    if is_a_tab:
        load(xlsx(LIST, more, change=lambda book: setattr(book["Sheet2"], "title", words)), "list.xlsx")
    else:
        load(xlsx([*LIST, [], [words], *more]), "list.xlsx")
    assert (stopped(ship), asked(ship)) == (["W3"] * is_held, [])


@pytest.mark.parametrize(("words", "holds"), [("is kinked, do not use", True), ("was kinked in 2023", False)])
def test_a_tab_of_notes_that_names_a_rope(ship, load, words, holds):
    load(xlsx(LIST, [["Handover"], [f"Port gangway wire {words}"]]), "list.xlsx")
    assert [(each.rope.tag, each.query.holds) for each in ship.queries()] == [("W2", holds)]


def test_a_footnote_in_unknown_words_asks_about_the_rope_that_it_names(ship, load):
    load(TEXT + "\nPort gangway: looks nasty near the eye\n")
    assert [tag for tag, _ in asked(ship)] == ["W2"]


def test_a_comment_on_an_empty_cell(ship, load):
    load(marked("G3", comment=Comment("kinked", "")), "list.xlsx")
    assert (stopped(ship), asked(ship)) == (["W2"], [])


def test_a_reason_for_retiring_is_no_remark(ship, load):
    load("Tag,Size,Date removed,Reason for removal\nA,20 mm,2026-02-01,kink\nB,20 mm,,\n")
    assert contents(ship, "note") == []


@pytest.mark.parametrize(
    ("sides", "first", "remark", "held"),
    [
        (("IN USE", "SPARE"), "1,A-17", "Operation prohibited", ["Davit"]),
        (("IN USE", "SPARE"), "1,A-17", "Kinked like the spare", ["Davit", "Davit (2)"]),
        (("IN USE", "SPARE"), "0,-", "Kinked", ["Davit"]),
        (("Port", "Stbd"), "1,A-17", "Kinked", ["Davit Port", "Davit Stbd"]),
    ],
)
def test_one_remark_after_the_sides_of_a_row(ship, load, sides, first, remark, held):
    head = "Where,Size,{},,{},,Note\n,,Qty,Cert. No,Qty,Cert. No,\n".format(*sides)
    load(f"{head}Crane,22 mm,1,A-15,1,A-16,\nDavit,9 mm,{first},1,A-18,{remark}\n")
    assert stopped(ship) == held


def test_a_row_that_fills_neither_side_keeps_its_remark(ship, load):
    head = "Where,Size,Port,,Stbd,,Note\n,,Fitted,Cert. No,Fitted,Cert. No,\n"
    load(f"{head}Crane,22 mm,2024-01-15,A-15,2024-01-15,A-16,\nDavit,9 mm,,,,,Kinked\n")
    assert stopped(ship) == ["Davit Port"]


@pytest.mark.parametrize(
    ("remark", "holds"),
    [
        ('"Old wire parted at Toledo, scrapped"', False),
        ('"Old wire kinked, to be scrapped"', True),
        ('"Wire good. Tail chafed, to be renewed"', False),
        ('"Tail chafed, wire to be renewed"', True),
        ("lost certificate", False),
        ("сертификат утерян", False),
        ("sertifikat hilang", False),
        ("трос утерян", True),
    ],
)
def test_a_fault_that_is_not_this_ropes_only_asks(ship, load, remark, holds):
    load(f"Where,Size,Remarks\nCrane,22 mm,{remark}\n")
    assert [each.query.holds for each in ship.queries()] == [holds]


@pytest.mark.parametrize(
    ("heading", "cells", "held", "asked_about"),
    [
        ("Damaged", "X,X,", "", "AB"),
        ("Kinks", "✓,✓,", "", "AB"),
        ("Kinks", "✓,✓,No", "AB", ""),
        ("Kinks", "✓,✓,Heavy", "C", ""),
        ("Fit for use", "X,X,Y", "AB", ""),
        ("Fit for use", "X,X,", "", ""),
        ("To be renewed", "X,X,X", "ABC", ""),
        ("Condemned", "✓,✓,✓", "ABC", ""),
    ],
)
def test_a_mark_on_most_ropes_may_still_be_a_warning(ship, load, heading, cells, held, asked_about):
    rows = (f"{tag},20 mm,C-10{tag},{cell}\n" for tag, cell in zip("ABC", cells.split(","), strict=True))
    load(f"Tag,Size,Cert,{heading}\n" + "".join(rows))
    assert (stopped(ship), [tag for tag, _ in asked(ship)]) == (list(held), list(asked_about))


def test_a_first_section_that_gives_a_condition(ship, load):
    load("Where,Size\nPOOR CONDITION\nCrane,22\nGOOD CONDITION\nGangway,14\n")
    assert stopped(ship) == ["Crane"]


def test_a_damaged_wire_under_wires_to_order_is_not_left_out(ship, load):
    load("Where,Size,Remarks\nGangway,14,\nTo be ordered\nCrane,22,kinked\n")
    assert stopped(ship) == ["Crane"]
