"""Cells as mates write them in a list."""

from datetime import date

import pytest

from ropeinspect.errors import InputError
from ropeinspect.exchange.exporting import export
from ropeinspect.exchange.importing import import_files
from ropeinspect.logbook.entries.summaries import summary
from tests.exchange.books import xlsx
from tests.exchange.lists import aboard, asked, in_any_order, rope_of, stopped, tags, told
from tests.exchange.ships import contents


@pytest.mark.parametrize(
    ("cell", "size", "length"),
    [
        ("Ø34", "34 mm", None),
        ("φ 28mm", "28 mm", None),
        ("24", "24 mm", None),
        ("33.5MM X 245M", "33.5 mm", "245 m"),
        ("28 x 172", "28 mm", "172 m"),
        ("12 inox", "12 mm", None),
        ("7/8", "7/8 in", None),
        ('1.1/4"', "1-1/4 in", None),
        ("3.9", "3.9 in", None),
        ("4", "4 mm", None),
        ("5", "5 mm", None),
        ("12 x 30", "12 mm", "30 m"),
    ],
)
def test_sizes(ship, load, cell, size, length):
    load(xlsx([["Where", "Size"], ["Tugger", cell]]), "list.xlsx")
    described = rope_of(ship, "Tugger").described
    assert (str(described.diameter), described.length and str(described.length)) == (size, length)


@pytest.mark.parametrize(
    ("row", "count"),
    [
        ("Boat falls,14 mm,6x36,2 x 62m,", 2),
        ("Boat falls,14 mm,6x36,2 x 62,", 2),
        ("Boat falls x 2,14 mm,6x36,62 m,", 2),
        ("Boat falls (2 pcs),14 mm,6x36,62 m,", 2),
        ("Tiranti lancia (n. 2 cavi),14 mm,6x36,62 m,", 2),
        ("Tiras bote (proa y popa),14 mm,6x36,62 m,", 2),
        ("2 No kreyn,14 mm,6x36,62 m,", 1),
        ("Boat falls (2),14 mm,6x36,62 m,", 2),
        ("Boat falls P & S,14 mm,6x36,62 m,", 2),
        ("Boat falls,14mm x 62m x 2,6x36,,", 2),
        ("Boat falls,14 mm,6x36,62 m,3 rolls", 3),
        ("No. 2 boat falls,14 mm,4 x 39,62 m,", 1),
        ("Gangway (2),14 mm,6 X FI(29),62 m,", 1),
        ("Boat falls,14 mm,6x36,62 m,0", 0),
    ],
)
def test_a_row_may_stand_for_several_ropes(ship, load, row, count):
    load(f"Where,Size,Construction,Length,Qty\nTugger,20 mm,6x36,90 m,1\n{row}\n")
    others = [row for row in ship.board() if row.tag != "Tugger"]
    assert len(others) == len({row.position for row in others}) == count
    for rope in (rope_of(ship, row.tag) for row in others):
        assert (rope.described.diameter.value, (rope.length or rope.described.length).to("m")) == (14, 62)


@pytest.mark.parametrize(("count", "ropes"), [(49, 49), (50, 50), (51, None)])
def test_a_row_stands_for_at_most_fifty(ship, load, count, ropes):
    content = f"Where,Size,Qty\nSling locker,16 mm,{count}\n"
    if ropes is None:
        with pytest.raises(InputError, match="column C 'Qty'"):
            load(content)
    else:
        assert len(load(content).ropes) == ropes


def test_each_of_two_ropes_gets_its_own_certificate_and_both_get_the_warning(ship, load):
    load("Tag,Where,Size,Qty,Cert,Remarks\nLB,Boat falls,18,2,LF-8801 / LF-8802,kinked\n")
    assert [rope_of(ship, tag).certificate.number for tag in stopped(ship)] == ["LF-8801", "LF-8802"]


def test_two_certificates_or_a_count_of_spares_in_a_name_make_two_ropes(ship, load):
    load("Where,Size,Cert\nRamp,26,CL 32260 / CL 32261\n2 spare ramp wires,26,\n")
    assert (len(tags(ship, state="in service")), len(tags(ship, state="spare"))) == (2, 2)


def test_a_count_of_spares_beside_a_wire_in_use(ship, load):
    load("Where,Size,Fitted,Spare on board\nGangway,14,2025-03-14,2\nTugger,20,2025-03-14,0\n")
    assert tags(ship, state="spare") == ["Gangway (2)", "Gangway (3)"]


@pytest.mark.parametrize("mark", ['"', "''", "-do-", "ditto", "〃", "idem", "-//-", "то же"])
def test_a_ditto_mark_is_the_cell_above_even_if_that_is_a_warning(ship, load, mark):
    load(xlsx([["Where", "Size", "Remarks"], ["Port", "14 mm", "kinked"], ["Stbd", mark, mark]]), "list.xlsx")
    assert (stopped(ship), rope_of(ship, "Stbd").described.diameter.value) == (["Port", "Stbd"], 14)


@pytest.mark.parametrize(
    ("cell", "first_day", "shown"),
    [
        ("Nov-24", date(2024, 11, 1), "2024-11"),
        ("08/2024", date(2024, 8, 1), "2024-08"),
        ("2021", date(2021, 1, 1), "2021"),
        ("DD Apr 2025", date(2025, 4, 1), "2025-04"),
        ("fit-out 2025", date(2025, 1, 1), "2025"),
        ("март 2024", date(2024, 3, 1), "2024-03"),
        ("2024-11-01", date(2024, 11, 1), "2024-11-01"),
        ("14.IX.2026", date(2026, 9, 14), "2026-09-14"),
        ("12.10.2023 г.", date(2023, 10, 12), "2023-10-12"),
        ("R8.8.20", date(2026, 8, 20), "2026-08-20"),  # the first year of Reiwa was 2019
    ],
)
def test_a_date_counts_from_its_first_day_and_is_shown_as_given(ship, load, cell, first_day, shown):
    load(f"Where,Size,Fitted\nTugger,20,{cell}\n")
    assert (rope_of(ship, "Tugger").installed, aboard(ship)[0]["fitted"]) == (first_day, shown)
    received, installed = ship.rope("Tugger").history
    assert installed.date_as_given == shown
    assert f"installed {shown};" in f"{summary(received.content)};"


def test_an_age_limit_counts_from_the_first_day(ship, load):
    load("Where,Size,Fitted\nLifeboat 1,18,2022\n")
    assert [each.on for each in ship.board()[0].due if each.task == "renewal"] == [date(2027, 1, 1)]


def test_a_rough_date_agrees_with_the_logged_day_and_survives_an_export(ship, load, new_book, tmp_path):
    load("Tag,Where,Size,Fitted\nA,Tugger,20,2024-11-15\nB,Gangway,14,2021\n")
    assert load("Tag,Where,Size,Fitted\nA,Tugger,20,Nov-24\n").added == 0
    with pytest.raises(InputError, match="differs"):
        load("Tag,Where,Size,Fitted\nA,Tugger,20,Dec-24\n")
    load("Tag,Where,Size,Fitted\nC,Davit,14,2021\n")
    export(ship, tmp_path / "out.bundle")
    import_files(other := new_book(), [tmp_path / "out.bundle"])
    assert in_any_order(aboard(other)) == in_any_order(aboard(ship))


def test_an_inspection_in_the_month_of_fitting_is_not_before_it(ship, load):
    load("Where,Size,Fitted,Last inspected\nTugger,20,2026-11-15,Nov-26\nGangway,14,2025-01-15,Nov-26\n")
    assert [ship.rope(tag).inspected_in_words for tag in ("Tugger", "Gangway")] == [
        "2026-11-15, kept elsewhere",
        "2026-11, kept elsewhere",
    ]


@pytest.mark.parametrize("cell", ["31/02/2024", "due 2027", "wk 48"])
def test_what_is_no_date_is_not_taken_for_a_rough_one(load, cell):
    with pytest.raises(InputError, match="column C 'Fitted'"):
        load(f"Where,Size,Fitted\nTugger,20,{cell}\nGangway,14,2025-01-15\n")


def test_no_date_in_a_list_is_after_today(ship, load):
    load("Where,Size,Fitted\nTugger,20,26-12-25\n")  # as year first it would be tomorrow
    assert aboard(ship)[0]["fitted"] == "2025-12-26"


@pytest.mark.parametrize(
    ("name", "fitted", "status", "remark", "is_spare"),
    [
        ("Spare hoist", "", "", "", True),
        ("Reserve kran", "-", "Ny", "", True),
        ("Hoist", "N/A", "Spare", "", True),
        ("Hoist", "", "", "new in bosun store", True),
        ("Hoist", "not fitted", "", "", True),
        ("Bosun store", "", "", "", True),
        ("Hoist", "?", "", "one more in bosun store", False),
        ("Hoist", "NEW", "Good", "", False),
        ("Hoist", "", "Good", "no spare on board", False),
        ("Hoist", "2025-01-15", "Good", "spare in bosun store", False),
        ("Reserve towing winch", "2025-01-15", "Good", "", False),
        ("Stores crane", "", "Good", "", False),
        ("Spare parts crane", "", "Good", "", False),
    ],
)
def test_what_makes_a_spare(ship, load, name, fitted, status, remark, is_spare):
    load(
        f"Where,Size,Fitted,Status,Remarks\nTugger,20,2024-01-15,Good,\n{name},28,{fitted},{status},{remark}\n"
    )
    assert len(tags(ship, state="spare")) == is_spare
    assert stopped(ship) == []


def test_a_new_wire_with_no_date_of_fitting_is_asked_about(ship, load):
    load("Where,Size,Fitted,Condition\nTugger,20,2024-01-15,Good\nHoist,28,,New\n")
    assert asked(ship) == [
        (
            "Hoist",
            "The sheet does not say plainly whether it is fitted. It was taken for a spare. Is it one?",
        )
    ]


@pytest.mark.parametrize(
    ("heading", "size", "cell", "strength"),
    [
        ("MBL", "20", "280", "280 kN"),  # 280 / 20² is 0.7
        ("MBL", "20", "28", "28 t"),
        ("MBL (tons)", "20", "28", "28 t"),
        ("MBL (tons)", "3/4", "28", "28 short ton"),
        ("MBL", "20", "28.4 Te", "28.4 t"),
        ("SWL / MBL", "20", "MBL 28t", "28 t"),
        ("SWL / MBL", "20", "SWL 5t", "None"),
    ],
)
def test_the_unit_of_a_strength(ship, load, heading, size, cell, strength):
    load(f"Where,Size,{heading}\nTugger,{size},{cell}\n")
    assert str(rope_of(ship, "Tugger").breaking_strength) == strength


def test_a_strength_that_fits_no_unit_is_not_guessed(load):
    with pytest.raises(InputError, match="has no unit"):
        load("Where,Size,MBL\nTugger,20,70\n")  # 70 / 20² is 0.175: too much for tonnes, too little for kN


def test_a_wire_with_no_size_goes_in_with_a_query(ship, load):
    load("Where,Size,Fitted\nTugger,20,2024-01-15\nGangway,?,2025-01-15\n")
    assert asked(ship) == [("Gangway", "The sheet gives no size or description of it. What is it?")]


@pytest.mark.parametrize(
    ("cell", "number"),
    [("mangler", None), ("see file", None), ("IZ-24117 / 08.01.2024", "IZ-24117"), ("2214/24", "2214/24")],
)
def test_certificates(ship, load, cell, number):
    load(f"Where,Size,Cert\nTugger,20,{cell}\n")
    assert aboard(ship)[0]["certificate"] == number


def test_all_in_one_cell(ship, load):
    load('Halyard,"16mm 6x24, rove 9 May 2023, cert A4471"\nForestay,"28mm 6x7, new 2019"\n')
    assert [(each["fitted"], each["certificate"]) for each in sorted(aboard(ship), key=str)] == [
        ("2023-05-09", "A4471"),
        ("2019", None),
    ]


class TestEarlierRecords:
    HEAD = (
        "Winch,Size,Construction,Fitted,Last check,Actual dia,Broken wires,Greased,End for end,Running hrs\n"
    )

    def test_each_is_kept_once(self, ship, load):
        row = "M1,36,6x36 IWRC,2022-11-20,2026-12-02,36.2,0,2026-12-05,May 2025,3120\n"
        load(self.HEAD + row)
        (check,) = contents(ship, "quick")
        assert (check.date, check.stations[0].mean_diameter_mm) == (date(2026, 12, 2), 36.2)
        assert [each.date for each in contents(ship, "lubricate")] == [date(2026, 12, 5)]
        assert [each.date for each in contents(ship, "end-for-end")] == [date(2025, 5, 1)]
        assert (ship.rope("M1").usage.hours, ship.rope("M1").row.verdict) == (3120, "incomplete")
        assert load(self.HEAD + row).added == 0

    def test_hours_are_a_total(self, ship, load):
        for hours in ("3120", "3184 hrs", "3100"):
            load(self.HEAD + f"M1,36,6x36,2022-11-20,,,,,,{hours}\n")
        assert [each.hours for each in contents(ship, "use")] == [3120, 64]

    @pytest.mark.parametrize("readings", ["32.0,0", "36.0,19"])  # 4 mm of 36 is 11%
    def test_a_last_reading_can_condemn_a_rope(self, ship, load, readings):
        load(self.HEAD + f"M1,36,6x36 IWRC,2022-11-20,2026-12-02,{readings},,,\n")
        assert ship.rope("M1").row.verdict == "retire"

    @pytest.mark.parametrize(("again", "turnings"), [("2025-08-15", 1), ("2025-08-16", 1), ("2025-08-17", 2)])
    def test_one_turning_is_not_made_twice(self, ship, load, again, turnings):
        for day in ("2025-05-16", again):  # 16 May to 16 August is 92 days
            load(self.HEAD + f"M1,36,6x36,2022-11-20,,,,,{day},\n")
        assert len(contents(ship, "end-for-end")) == turnings

    def test_a_reading_with_no_date_comes_in_once(self, ship, load):
        load("Where,Size,Actual dia\nTugger,14,14.1\n")
        assert [each.date for each in contents(ship, "quick")] == [ship.today]
        assert load("Where,Size,Actual dia\nTugger,14,14.1\n").added == 0

    def test_a_spare_that_was_looked_at_is_still_new_when_fitted(self, ship, load):
        load("Where,Size,Cert,Fitted,Last check,Actual dia\nSpare,14,A-2,,2026-06-02,14.3\n")
        load("Where,Size,Cert,Fitted,Last check,Actual dia\nGangway,14,A-2,2026-12-15,,\n")
        assert rope_of(ship, "14 mm wire").installed == date(2026, 12, 15)


def test_a_reading_that_is_dated_to_its_month_counts_from_the_first(ship, load):
    load("Where,Size,Last check,Actual dia\nTugger,14,Nov-26,14.1\n")
    assert [(each.kind, each.date) for each in contents(ship, "earlier", "quick")] == [
        ("quick", date(2026, 11, 1)),
        ("earlier", date(2026, 11, 1)),
    ]


def test_a_fraction_among_millimetres_is_in_inches_and_a_heading_may_say_centimetres(ship, load):
    load("Where,Size\nCrane,22\nTugger,18\nGangway,3/4\n")
    load("Where,Dia (cm)\nDavit,1.2\n")
    assert sorted(each["diameter_mm"] for each in aboard(ship)) == [12, 18, 19.05, 22]


@pytest.mark.parametrize(
    ("size", "is_asked"), [("1.9 mm", True), ("2 mm", False), ("200 mm", False), ("201 mm", True)]
)
def test_an_unlikely_size_is_asked_about(ship, load, size, is_asked):
    load(f"Where,Size\nCrane,22 mm\nGangway,{size}\n")
    assert len(asked(ship)) == is_asked


def test_a_ditto_mark_typed_into_a_text_file(ship, load):
    load('Where,Size,Fitted\nCrane,22,2024-01-15\nGangway,",2024-01-16\n')
    assert [each["diameter_mm"] for each in aboard(ship)] == [22, 22]


@pytest.mark.parametrize("given", [("2024-01", "2024-02"), ("1001M", "1002M"), ("10A", "10T"), ("DO", "DP")])
def test_a_tag_may_look_like_anything(ship, load, given):
    load("Rope,Designation\n" + "".join(f"{tag},18 mm 19x7\n" for tag in given))
    assert tags(ship) == sorted(given)


def test_numbers_in_brackets_that_start_at_one_are_no_counts(ship, load):
    load("Where,Size\nLifeboat falls (1),18\nLifeboat falls (2),18\n")
    assert tags(ship) == ["Lifeboat falls (1)", "Lifeboat falls (2)"]


@pytest.mark.parametrize("where", ["SPARE\nHoist,28,2025-01-15,", "Spare hoist wire,28,2025-01-15,"])
def test_a_spare_with_a_date_of_fitting_is_asked_about(ship, load, where):
    load(f"Where,Size,Fitted,Remarks\nTugger,20,2024-01-15,\n{where}\n")
    assert [tag for tag, _ in asked(ship)] == tags(ship, state="spare") != []


def test_places_along_one_rope_are_no_list(ship, load):
    with pytest.raises(InputError, match="has no column 'Rope'"):
        load("Location,Diameter (mm)\nAt the drum,22\nNear the eye,21.5\n")
    load("Location,Diameter (mm)\nPort gangway,14\nProvision crane,22\n")
    assert tags(ship) == ["Port gangway", "Provision crane"]


@pytest.mark.parametrize("section", ["On order", '"Bestellt, noch nicht an Bord"'])
def test_wires_on_order_are_left_out_and_change_nothing(ship, load, section):
    load("Where,Size,Cert\nCrane,22,A-15\n")
    result = load(f"Where,Size,Cert\nGangway,14,A-16\n{section}\nCrane,22,\n")
    assert tags(ship, state="in service") == tags(ship) == ["Crane", "Gangway"]
    assert "it is on order" in told(result)


def test_a_boat_in_another_language_tells_more_than_its_davit(ship, load):
    load("Where,Size\nDavit Bereitschaftsboot,14 mm\n")
    assert ship.rope("Davit Bereitschaftsboot").case.service.application == "rescue-boat-fall"


def test_a_spare_that_is_only_on_order_is_left_out(ship, load):
    load("Where,Size,Cert,Remarks\nSpare hoist,22,A-15,On order: one more\nSpare fall,14,,On order\n")
    assert tags(ship) == ["Hoist"]


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("Ø nom. [mm],Ø measured [mm]", "{nominal},{read}"),
        ("Ø actual,Ø", "{read},{nominal}"),
        ("Diameter,Dia spec", "{read},{nominal}"),
    ],
)
def test_a_reading_is_never_taken_for_the_nominal_size_beside_it(ship, load, headings, row):
    tugger, crane = row.format(nominal=22, read=19.9), row.format(nominal=19, read=19.1)
    load(f"Where,Cert,{headings}\nTugger,A-15,{tugger}\nCrane,A-16,{crane}\n")
    assert sorted(each["diameter_mm"] for each in aboard(ship)) == [19, 22]
    assert tags(ship, verdict="retire") == ["Tugger"]  # it has lost 2.1 mm of 22, which is 9.5%


def test_a_reading_that_stands_in_for_the_nominal_size_is_asked_about(ship, load):
    load("Where,Cert,Ø measured [mm]\nTugger,A-15,19.9\n")
    [(_, question)] = asked(ship)
    assert "'19.9' under 'Ø measured [mm]'. What is its nominal size?" in question


def test_a_count_after_a_name_and_certificates_joined_in_another_language(ship, load):
    load("Where,Size,Cert\nGantry 2x,16,CA-7740 y CA-7741\n")
    assert sorted(each["certificate"] for each in aboard(ship)) == ["CA-7740", "CA-7741"]


@pytest.mark.parametrize(
    ("heading", "columns"), [("Nominal diameter", ()), ("Wire", ("B=nominal_diameter",))]
)
def test_rounder_figures_do_not_displace_sizes_that_are_stated_to_be_nominal(ship, load, heading, columns):
    load(f"Where,{heading},Dia 2,Cert\nTugger,22.4,22,A-15\nCrane,12.7,12.5,A-16\n", columns=columns)
    assert sorted(each["diameter_mm"] for each in aboard(ship)) == [12.7, 22.4]
