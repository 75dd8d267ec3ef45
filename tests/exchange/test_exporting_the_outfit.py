"""Items, appliances, the routine and moorings in every export."""

import csv
from datetime import date

import openpyxl
import pytest

from ropeinspect.demo.ship import log_sample_ship
from ropeinspect.exchange.exporting import export
from ropeinspect.exchange.importing import import_files
from ropeinspect.exchange.template import write_template
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries import outfit
from ropeinspect.logbook.entries.kinds import KINDS
from tests.exchange.ships import ROPE, add, contents, said
from tests.exchange.test_exporting import filled

TODAY = date(2026, 12, 1)


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    with Logbook.open(tmp_path_factory.mktemp("sample") / "ship.db", create=True, today=TODAY) as book:
        log_sample_ship(book, TODAY)
        vessel = book.vessels()[0].name
        add(book, None, "lay-up", vessel=vessel, date="2026-11-20")
        add(book, None, "lay-up", vessel=vessel, date="2026-11-25", ends=True)
        add(book, None, "handover", vessel=vessel, date="2026-11-26", relieved_by="Relieving mate")
        yield book


def standing(book):
    return {row.ref: (row.kind, row.state, row.position, row.standing_words, row.due) for row in book.board()}


def test_the_sample_has_every_kind_of_entry_about_the_outfit(sample):
    wanted = {name for name, kind in KINDS.items() if kind.model.__module__ == outfit.__name__}
    assert wanted | {"parted"} <= {each.kind for each in sample.entries()}


@pytest.mark.parametrize("name", ["all.xlsx", "all.json", "all.bundle"])
def test_the_whole_outfit_comes_back(sample, book, tmp_path, name):
    export(sample, tmp_path / name)
    import_files(book, [tmp_path / name])
    kinds = set(KINDS) - ({"attachment"} if name.endswith("xlsx") else set())
    assert said(book, *kinds) == said(sample, *kinds)
    assert standing(book) == standing(sample)
    assert import_files(book, [tmp_path / name]).added == 0


def test_a_register_brings_each_item_back_to_its_place_and_no_routine(sample, book, tmp_path):
    export(sample, tmp_path / "ropes.csv", layout="register")
    import_files(book, [tmp_path / "ropes.csv"])

    def items(logbook):
        found = (each for each in logbook.ropes() if each.row.is_item)
        return {r.row.tag: (r.row.kind, r.row.state, r.row.position, r.case.rope.rating) for r in found}

    assert items(book) == items(sample)
    assert contents(book, "routine") == []
    assert import_files(sample, [tmp_path / "ropes.csv"], dry_run=True).added == 0


def test_a_wire_log_has_a_lines_moorings_and_its_parting(book, tmp_path):
    add(book, None, "receive", rope={"tag": "M1", "designation": ROPE})
    add(book, "M1", "mooring", date="2026-03-04", hours=30, berth="Santos")
    add(book, "M1", "parted", date="2026-03-05", cause="Passing ship")
    export(book, tmp_path / "log.csv", layout="wire-log")
    with (tmp_path / "log.csv").open(encoding="utf-8-sig") as file:
        *_, moored, parted = csv.reader(file)
    assert (moored[0], parted[0]) == ("Other", "Removal")
    assert "Santos" in moored[-1]
    assert "Passing ship" in parted[-1]


def test_a_workbook_uses_the_names_that_things_have_now(book, new_book, tmp_path):
    def rename(receipt, **names):
        [entry] = receipt.ids
        book.correct(entry, book.entry(entry).content.changed(**names), by="Mate", reason="Renamed")

    vessel = add(book, None, "vessel", name="Petrel")
    add(book, None, "routine", vessel="Petrel", date="2026-01-05")
    position = add(book, None, "position", vessel="Petrel", name="Hoist")
    crane = add(book, None, "appliance", vessel="Petrel", name="Crane", positions=["Hoist"])
    add(book, None, "appliance-test", appliance="Crane", date="2026-01-05", load="5 t")
    for tag, kind in (("A hook", "hook"), ("A tail", "tail")):
        add(book, None, "receive", vessel="Petrel", rope={"tag": tag, "item": kind, "designation": kind})
    line = add(book, None, "receive", vessel="Petrel", rope={"tag": "M1", "designation": ROPE})
    add(book, "A hook", "place", date="2026-01-05", appliance="Crane")
    add(book, "A tail", "place", date="2026-01-05", joined_to="M1")
    rename(line, rope={"tag": "MW-01", "designation": ROPE})
    rename(crane, name="Stores crane")
    rename(position, name="Stores crane hoist")
    rename(vessel, name="Skua")
    export(book, tmp_path / "all.xlsx")
    import_files(copy := new_book(), [tmp_path / "all.xlsx"])
    assert standing(copy) == standing(book)
    assert [(each.appliance, len(each.history)) for each in copy.appliances()] == [
        (book.appliance("Stores crane").appliance, 1)
    ]


def test_two_vessels_tails_come_back_to_their_own_lines(book, new_book, tmp_path):
    for vessel in ("Petrel", "Skua"):
        add(book, None, "vessel", name=vessel)
        add(book, None, "receive", vessel=vessel, rope={"tag": "M1", "designation": ROPE})
        add(
            book,
            None,
            "receive",
            vessel=vessel,
            rope={"tag": f"{vessel} T", "item": "tail", "designation": "tail"},
        )
        add(book, f"{vessel} T", "place", date="2026-01-05", joined_to="M1", vessel=vessel)
    export(book, tmp_path / "all.xlsx")
    import_files(copy := new_book(), [tmp_path / "all.xlsx"])
    vessels = {row.id: row.vessel for row in copy.board()}
    assert [vessels[copy.rope(f"{each} T").row.belongs_to] for each in ("Petrel", "Skua")] == [
        "Petrel",
        "Skua",
    ]
    assert import_files(book, [tmp_path / "all.xlsx"]).added == 0


def test_a_logbook_of_wires_has_no_columns_for_items(book, tmp_path):
    add(book, None, "receive", rope={"tag": "M1", "designation": ROPE})
    export(book, tmp_path / "all.xlsx")
    headings = {cell.value for sheet in openpyxl.load_workbook(tmp_path / "all.xlsx") for cell in sheet[1]}
    assert headings.isdisjoint(("Kind of gear", "Joined to", "Checklist faults"))


@pytest.mark.parametrize("name", ["gear.csv", "gear.xlsx"])
def test_a_filled_in_template_of_loose_gear_imports(book, tmp_path, name):
    write_template(path := tmp_path / name, "loose-gear")
    assert import_files(book, [path]).added == 0
    row = {"Tag": "SH1-3", "Kind of gear": "shackle", "Description": "25 mm bow", "Quantity": "3"}
    row |= {"Safe working load (t)": "8.5", "Proof load (t)": "17", "Test date": "2026-01-14"}
    row |= {"Kept at": "Bosun store", "Yearly examination": "2026-06-15", "Colour code": "blue"}
    filled(path, row | {"In service since": "2026-02-14", "Condition": "good"})
    assert import_files(book, [path]).warnings == []
    record = book.rope("SH3")
    assert (record.row.kind, record.row.position, str(record.case.rope.rating)) == (
        "shackle",
        "Bosun store",
        "8.5 t",
    )
    assert record.done["statutory-examination"] == date(2026, 6, 15)
    assert [each.kind for each in record.history] == ["receive", "proof-test", "place", "earlier", "colour"]
