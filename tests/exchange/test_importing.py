from datetime import date
from pathlib import Path

import pytest

from ropeinspect.errors import InputError
from ropeinspect.exchange.importing import import_files
from ropeinspect.exchange.options import ImportOptions
from tests.exchange.books import SAMPLES, saved
from tests.exchange.ships import ROPE, SHEETS, add, contents, said

CASES = Path(__file__).parents[1] / "cases"
HEAD = "Rope,Designation,Date,Location,Diameter (mm),Broken wires,Broken in one strand,End breaks,Notes\n"
LOG_HEAD = (
    "Event Type,Cruise #,Date,Cast #,Cable Length (m),Maximum Tension (lbf),"
    "MT Wire Out (m),Max Wire Out (m),Notes\n"
)


@pytest.fixture
def take(book, tmp_path):
    return lambda content, **options: import_files(book, [saved(tmp_path, content)], ImportOptions(**options))


@pytest.fixture
def refused(book, take):
    def refused(content, **options):
        before = said(book)
        with pytest.raises(InputError) as caught:
            take(content, **options)
        assert said(book) == before
        return [str(problem).partition("log.csv: ")[2] for problem in caught.value.problems]

    return refused


def warned(result):
    return "\n".join(map(str, result.warnings))


def test_rows_of_one_rope_and_date_are_one_inspection(book):
    result = import_files(book, [SAMPLES / "inspections.csv"])
    assert result.summary[0] == "Added 2 rope records, 3 thorough inspections."
    assert (result.notes, result.warnings) == ([], [])
    assert contents(book, "thorough", rope="CR1-H-07")[1].written() == {
        "date": "2026-09-14",
        "inspector": "Chief mate",
        "cleaned": True,
        "termination_breaks": 0,
        "notes": "Watch it, and look again",
        "stations": [
            {"location": place, "diameter": diameter, "wire_wear": wear, "broken_wires": breaks}
            | {"broken_in_one_strand": 1, "valley_breaks": 0, "corrosion": corrosion, "damage": []}
            for place, diameter, wear, breaks, corrosion in (
                ("boom tip sheave", "21.8 mm", "10%", 1, "none"),
                ("drum crossover", "21.45 mm", "15%", 2, "surface"),
            )
        ],
    }
    assert book.rope("007").row.verdict == "retire"


def test_importing_twice_adds_nothing(book):
    assert import_files(book, [*SHEETS, *CASES.glob("*.toml")]).added
    assert import_files(book, [*CASES.glob("*.toml"), *reversed(SHEETS)]).added == 0


def test_a_dry_run_says_the_same_and_stores_nothing(book):
    preview = import_files(book, SHEETS, dry_run=True)
    assert said(book) == {}
    result = import_files(book, SHEETS)
    assert (preview.added, preview.summary[0].replace("Would add", "Added")) == (
        result.added,
        result.summary[0],
    )


def test_a_case_file_keeps_its_verdict(book):
    [rope] = import_files(book, [CASES / "handbook-example.toml"]).ropes
    assert rope.verdict == "retire"


def test_a_case_file_with_no_tag_is_named_and_says_so(book, tmp_path):
    case = f'[rope]\ndesignation = "{ROPE}"\n[inspection]\ndate = 2026-03-04\n[[inspection.stations]]\n'
    path = saved(tmp_path, case, "aft-davit.toml")
    assert "it is called 'aft-davit'" in str(import_files(book, [path]).notes[0])
    assert import_files(book, [path], ImportOptions(rope="D2")).ropes[0].tag == "D2"


def test_one_bad_file_stops_them_all(book, tmp_path):
    with pytest.raises(InputError) as caught:
        import_files(book, [SHEETS[0], tmp_path / "lost.csv", saved(tmp_path, "[rope", "bad.toml")])
    assert [Path(problem.place).name for problem in caught.value.problems] == ["lost.csv", "bad.toml"]
    assert said(book) == {}


def test_errors_of_every_stage_are_listed_together(refused):
    errors = refused(
        f"{HEAD}A,{ROPE},2026-03-04,tip,22,0,0,0,\n"
        "A,,2026-03-05,tip,wide,0,0,0,\n"
        "A,,2026-03-06,tip,22,0,0,0,\n"
        "A,,2026-03-06,drum,22,1,3,0,\n"
        "A,,2026-03-07,tip,22,0,0,0,\n"
        "A,,2026-03-07,drum,220,0,0,0,\n"
        "A,,2027-01-01,tip,22,0,0,0,\n"
        "B,,2026-03-04,tip,22,0,0,0,\n"
        ",,2026-03-04,tip,22,0,0,0,\n"
    )
    assert [error.split(":")[0] for error in errors] == [
        "row 3, column E 'Diameter (mm)'",
        "row 5, column G 'Broken in one strand'",
        "row 7, column E 'Diameter (mm)'",
        "row 8, column C 'Date'",
        "row 9, column A 'Rope'",
        "row 10, column A 'Rope'",
    ]


def test_a_late_error_undoes_what_was_written_before_it(refused):
    rows = "".join(f"R{n},{ROPE},2026-03-04,tip,22,0,0,0,\n" for n in range(1010))
    [error] = refused(f"{HEAD}{rows}Z,{ROPE},2026-03-04,tip,22,1,3,0,\n")
    assert error.startswith("row 1012, column G")


def test_cancelling_stores_nothing(book):
    def cancel(doing, done, total):
        if total:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        import_files(book, SHEETS, progress=cancel)
    assert said(book) == {}


def test_blank_readings_never_pass(book, take):
    take(f"{HEAD}A,{ROPE},2026-11-04,tip,22,,,,\n")
    [inspection] = contents(book, "thorough")
    assert (inspection.stations[0].broken_wires, inspection.termination_breaks) == (None, None)
    assert book.board()[0].verdict == "incomplete"


def test_what_holds_for_a_whole_inspection_must_agree(refused):
    head = "Rope,Designation,Date,Broken wires,Cleaned\n"
    [error] = refused(f"{head}A,{ROPE},2026-03-04,0,yes\nA,,2026-03-04,1,no\n")
    assert error.startswith("row 3, column E 'Cleaned': 'no' differs from 'yes' in row 2")


def test_further_stations_may_leave_out_the_rope_and_date(book, take):
    result = take(f"{HEAD}A,{ROPE},2026-03-04,tip,22,0,0,0,dry\n,,,drum,21.9,1,1,,shiny\n")
    [inspection] = contents(book, "thorough")
    assert (len(inspection.stations), inspection.notes) == (2, "tip: dry\ndrum: shiny")
    assert "row 3: no rope and no date" in warned(result)


def test_suspicious_rows_are_pointed_at(book, take):
    row = f"A,{ROPE},2026-03-04,tip,22,0,0,0,\n"
    warnings = warned(
        take(f"{HEAD}{row}{row}a,,2026-03-05,tip,12.1,0,0,0,TEST\nA,,2026-03-06,tip,22,0,0,0,test lift\n")
    )
    assert "row 3: repeats row 2" in warnings
    assert "row 4, column E 'Diameter (mm)': 12.1 mm is unlikely on a 22 mm rope" in warnings
    assert "row 4, column I 'Notes': 'TEST' may mark a trial row" in warnings
    assert "row 5, column" not in warnings
    assert "row 5: A: At tip, the diameter grew by 81.8%" in warnings  # 22 / 12.1
    assert [len(inspection.stations) for inspection in contents(book, "thorough")] == [1, 1, 1]


def test_one_tag_on_two_ropes_is_refused(take, refused):
    one, other = f"A,{ROPE},2026-03-04,tip,22,0,0,0,\n", "A,16 mm 6x19 FC,2026-03-05,tip,16,0,0,0,\n"
    assert "row 3, column B 'Designation'" in refused(HEAD + one + other)[0]
    take(HEAD + one)
    assert "row 2, column B 'Designation'" in refused(HEAD + other)[0]


def test_a_tag_that_lost_its_zeros_makes_no_new_rope(take, refused):
    take(f"{HEAD}007,{ROPE},2026-03-04,tip,22,0,0,0,\n")
    assert "'7' looks like '007'" in refused(f"{HEAD}7,{ROPE},2026-04-04,tip,22,0,0,0,\n")[0]


def test_a_mistyped_tag_is_told_the_nearest(book, refused):
    import_files(book, SHEETS[:1])
    assert "Did you mean 'CR1-H-07'?" in refused(f"{HEAD}CR1-H07,,2026-03-04,tip,22,0,0,0,\n")[0]


def test_inspections_with_no_dates_are_not_taken_for_a_register(refused):
    assert "has no column 'Date'" in refused(f"Rope,Designation,Broken wires\nA,{ROPE},9\n")[0]


def test_a_register_receives_and_fits_ropes(book):
    assert import_files(book, [SAMPLES / "register.csv"]).warnings == []
    record = book.rope("LB1-F")
    assert contents(book, "receive", rope="LB1-F")[0].rope.written() == {
        "tag": "LB1-F",
        "designation": "18 mm 6x36 WS IWRC 1960 sZ",
        "breaking_strength": "226 kN",
        "installed": "2024-05-20",
        "length": "62.5 m",
        "certificate": {
            "number": "C-0417",
            "maker": "Câblerie",
            "tested": "2024-02-13",
            "safe_working_load": "3.8 t",
        },
    }
    assert (record.row.vessel, record.row.position) == ("Aurora", "Lifeboat 1 fore")
    assert record.case.service.application == "lifeboat-fall"


def test_a_register_never_rewrites_a_position(book, take):
    add(book, None, "vessel", name="Aurora")
    add(book, None, "position", vessel="Aurora", name="Crane", service={"working_load": "3 t", "parts": 2})
    result = take(f"Rope,Designation,Position,Installed,Working load (t)\nA,{ROPE},crane,2026-01-05,1\n")
    assert "is set up otherwise already" in warned(result)
    assert book.rope("A").case.service.written() == {"working_load": "3 t", "parts": 2}


def test_a_rope_that_cannot_be_fitted_keeps_its_service(book, take):
    for name in ("Aurora", "Petrel"):
        add(book, None, "vessel", name=name)
    result = take(f"Rope,Designation,Position,Application\nA,{ROPE},Davit,lifeboat fall\n")
    assert "for want of its vessel" in warned(result)
    assert book.rope("A").case.service.application == "lifeboat-fall"


def test_a_register_tells_spares_and_retired_ropes(book, take, refused):
    head = "Rope,Designation,Status,Date removed\n"
    assert "says scrapped, but not when" in refused(f"{head}B,{ROPE},Scrapped,\n")[0]
    take(f"{head}A,{ROPE},Spare,\nB,{ROPE},Scrapped,2026-02-01\n")
    assert {row.tag: row.state for row in book.board()} == {"A": "spare", "B": "retired"}


def test_a_slipped_strength_is_caught(take, refused):
    # 22 mm at 1960 holds about 0.356 x 22 x 22 x 1.96 = 338 kN.
    assert "row 2, column C 'MBL (kN)'" in refused(f"Rope,Designation,MBL (kN)\nA,{ROPE},3380\n")[0]
    assert "0.1 times the catalogue's" in warned(take(f"Rope,Designation,MBL (kN)\nA,{ROPE},33.8\n"))


def test_a_wire_log(book):
    assert import_files(book, [SAMPLES / "wire-log.csv"]).warnings == []
    record = book.rope("NSF-21-T54")
    kinds = ["receive", "install", "use", "use", "cut-back", "reterminate", "lubricate", "note"]
    assert [entry.kind for entry in record.history] == kinds
    assert record.history[2].content.written() == {
        "date": "2026-02-03",
        "kind": "use",
        "casts": 1,
        "peak_tension": "3120.5 lbf",
        "payout_at_peak": "2410.2 m",
        "greatest_payout": "2502 m",
        "reference": "cruise AU2601, cast 1",
    }
    assert (record.row.position, record.case.rope.length.to("m")) == ("Trawl winch", 9000 - 50)
    assert record.row.installed == date(2026, 1, 12)


def test_the_faults_of_real_wire_logs_are_pointed_at(book, take, refused):
    add(
        book,
        None,
        "receive",
        rope={"tag": "W", "designation": "1/2 in 6x19 IWRC", "breaking_strength": "26000 lbf"},
    )
    rows = [
        "Cast,A,2026/02/01,1,9000,2000,100,110,",
        "Cast,A,2026/02/01,1,9000,2000,100,110,",
        "Cast,A,2026/02/02,2,9000,2100,-35,110,",
        "Cast,A,2026/02/03,3,9000,,100,110,",
        "Cast,A,2026/02/04,4,9000,21000,100,110,",
        "Cast,TEST,2026/02/05,5,9000,1900,100,9100,",
        "Break Test,,2026/02/06,,9000,26000,,,",
    ]
    content = LOG_HEAD + "\n".join(rows)
    assert "give the tag with --rope" in refused(content)[0]
    assert "far more than this rope can hold" in refused(content.replace("21000", "99999"), rope="W")[0]
    warnings = warned(take(content, rope="W"))
    for expected in (
        "row 3: repeats row 2",
        "row 4, column G 'MT Wire Out (m)': -35 m cannot be right",
        "row 5: no tension is given",
        "row 6, column F 'Maximum Tension (lbf)': 21000 lbf is 10 times the usual",
        "row 7, column B 'Cruise #': 'TEST'",
        "row 7, column H 'Max Wire Out (m)': 9100 m is more than the cable's length",
        "row 8, column F 'Maximum Tension (lbf)': 26000 lbf is just the listed strength",
    ):
        assert expected in warnings
    assert book.rope("W").usage.casts == 5


def test_a_wire_that_nothing_describes_is_logged_with_a_warning(book, take):
    result = take(f"Tension Member NSF ID,,W9\n{LOG_HEAD}Cast,A,2026/02/01,1,9000,2000,100,110,\n")
    assert "gives no diameter or construction" in warned(result)
    assert book.rope("W9").usage.casts == 1


def test_names_typed_a_little_differently_are_the_same(book, take):
    rows = "".join(
        f"{tag},{ship},{ROPE}\n" for tag, ship in (("A-1", "Aurora"), ("ａ–１", "AURORA."), ("B", "aurora"))
    )
    take(f"Rope,Vessel,Designation\n{rows}")
    assert sorted((row.tag, row.vessel) for row in book.board()) == [("A-1", "Aurora"), ("B", "Aurora")]


def test_a_tag_that_two_ships_use_needs_its_vessel(book, take, refused):
    for ship in ("Aurora", "Borealis"):
        add(book, None, "vessel", name=ship)
        add(book, None, "receive", rope={"tag": "A", "designation": ROPE}, vessel=ship)
    assert "several ropes are tagged 'A'" in refused("Rope,Date,Damage\nA,2026-03-04,kink\n")[0]
    take("Rope,Ship,Date,Damage\nA,Borealis,2026-03-04,kink\n")
    assert {row.vessel: row.verdict for row in book.board()} == {"Aurora": "incomplete", "Borealis": "retire"}


def test_a_spare_is_not_fitted_to_its_store(book, take):
    take(f"Rope,Designation,Ship,Location,Fitted,Status\nA,{ROPE},Aurora,Forepeak,2025-01-05,spare\n")
    assert [(row.state, row.position) for row in book.board()] == [("spare", None)]
