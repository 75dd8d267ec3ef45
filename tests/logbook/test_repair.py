"""`repair` takes what it can, says what it cannot, and leaves no rope better for a loss."""

import os
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from ropeinspect.cli.main import cli
from ropeinspect.errors import InputError
from ropeinspect.exchange.exporting import export
from ropeinspect.exchange.importing import import_files
from ropeinspect.exchange.repairing import repair_logbook
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.copies.backups import Backups
from ropeinspect.logbook.store import schema
from ropeinspect.operations.round import why_the_full_form
from tests.logbook import damage
from tests.logbook.damage import PAGE, STANDINGS, standings
from tests.logbook.ship import KINKED, TODAY, drafts, entry, log, quick, sql, tamper, thorough, verdict

RELEASED = Path(__file__).with_name("released")


@pytest.fixture
def run(ship_file):
    def invoke(line, code=0):
        done = CliRunner().invoke(cli, f"--log '{ship_file}' --today {TODAY} {line}", catch_exceptions=False)
        assert done.exit_code == code, done.output
        return done.output

    return invoke


def opened(path):
    return Logbook.open(path, today=TODAY)


def repaired(path, *copies):
    """Return the repair's lines under each heading, and the logbook, which must be sound."""
    account, book = repair_logbook(path, copies, today=TODAY), opened(path)
    assert book.verify().faults == ()
    return dict(account.sections), book


def lose(path, which):
    """Spoil the bodies of the entries that meet this condition."""
    tamper(path, f"UPDATE entry SET body = 'x' WHERE {which}")


def test_a_sound_logbook_is_left_as_it_is(ship_file, run):
    before = ship_file.read_bytes()
    assert "needs no repair" in run("repair")
    assert ([*ship_file.parent.iterdir()], ship_file.read_bytes()) == ([ship_file], before)


def test_the_damaged_file_is_kept_and_it_is_still_the_same_logbook(ship_file, sound_ship, run):
    opened(ship_file).keep_habit("walking order", ["a", "b"])
    damage.flip_in(ship_file, b"Run over the edge")
    damaged = ship_file.read_bytes()
    assert "Nothing was lost" in run(f"repair --from '{sound_ship}'")
    (kept,) = ship_file.parent.glob("ship.db.damaged-*")
    book, sound = opened(ship_file), opened(sound_ship)
    assert kept.read_bytes() == damaged
    assert (book.id, book.preferences(), book.habit("walking order")) == (
        sound.id,
        ("si", "letter"),
        ["a", "b"],
    )
    log(book, entry("lubricate", "2026-11-30"), rope="SOUND")
    assert (book.verify(seal=sound.seal()).faults, book.verify().chains) == ((), 1)


@pytest.mark.parametrize("ending", [".bundle", ".json"])
def test_a_bundle_gives_back_what_is_lost_even_if_it_is_cut_short(ship_file, tmp_path, ending):
    export(opened(ship_file), bundle := tmp_path / f"news{ending}")
    bundle.write_bytes(bundle.read_bytes()[:-40])
    lose(ship_file, "kind = 'position'")
    said, book = repaired(ship_file, bundle)
    assert ("Lost" in said, "Not read to its end" in said, standings(book)) == (False, True, STANDINGS)


def test_its_own_backups_are_found_and_later_entries_are_kept(ship_file):
    Backups(ship_file).keep(TODAY)
    log(opened(ship_file), quick("2026-11-30", KINKED), rope="SOUND")
    lose(ship_file, "kind = 'receive'")
    said, book = repaired(ship_file)
    assert ("Lost" in said, standings(book)) == (False, STANDINGS | {"SOUND": "retire"})


def test_an_older_backup_stands_in_for_a_newer_one_that_is_damaged_too(ship_file):
    Backups(ship_file).keep(TODAY.replace(month=11))
    log(opened(ship_file), entry("lubricate", "2026-11-30"), rope="SOUND")
    for path in (Backups(ship_file).keep(TODAY).path, ship_file):
        damage.flip_in(path, b"Run over the edge")
    assert "Lost" not in repaired(ship_file)[0]


def test_a_rope_with_a_lost_entry_is_incomplete_until_it_is_inspected(ship_file, run):
    damage.flip_in(ship_file, b'{"date":"2026-11-13')
    said = run("repair")
    assert "Lost:\n  SOUND: a lubrication of 2026-11-13." in said
    book = opened(ship_file)
    assert standings(book) == STANDINGS | {"SOUND": "incomplete"}
    assert "could not recover a lubrication of 2026-11-13" in " ".join(run("status SOUND --check", 1).split())
    log(book, quick(TODAY), thorough("2026-11-30"), rope="SOUND")  # neither is an inspection made since
    assert (verdict(book, "SOUND"), verdict(book.as_of(TODAY.replace(month=11, day=15)), "SOUND")) == (
        "incomplete",
    ) * 2
    log(book, thorough(TODAY), rope="SOUND")
    assert (verdict(book, "SOUND"), book.verify().faults) == ("serviceable", ())
    assert "Warning" not in run("status SOUND --check")


@pytest.mark.parametrize(
    ("tag", "which", "left"),
    [
        ("KINKED", "kind = 'quick'", "retire"),
        ("OLD", "kind = 'retire'", "retire"),
        ("QUARANTINED", "kind = 'quarantine'", "incomplete, quarantined"),
        ("QUERIED", "kind = 'note'", "incomplete, quarantined"),
        ("BAD-SHEAVE", "kind = 'rig'", "incomplete, quarantined"),
        ("FAILED-CRANE", "kind = 'appliance-test'", "incomplete, quarantined"),
        ("OVERLOADED", "kind = 'position' AND day IS NOT NULL", "incomplete, quarantined"),
    ],
)
def test_a_rope_that_was_stopped_stays_stopped_after_a_clean_inspection(ship_file, tag, which, left):
    lose(ship_file, which)
    said, book = repaired(ship_file)
    log(book, thorough(TODAY), rope=tag)
    assert (len(said["Lost"]), standings(book)[tag], standings(book)["SOUND"]) == (2, left, "serviceable")


def test_what_is_left_of_an_inspection_keeps_a_rope_condemned_when_the_board_is_gone_too(ship_file):
    lose(ship_file, "kind = 'quick'")
    sql(ship_file, "DELETE FROM standing", "DELETE FROM fitting")
    assert verdict(repaired(ship_file)[1], "KINKED") == "retire"


def test_an_officer_may_withdraw_a_loss_but_not_the_repair(ship_file):
    lose(ship_file, "kind = 'quick'")
    book = repaired(ship_file)[1]
    made = {each.kind: each.id for each in book.entries()}
    with pytest.raises(InputError, match="cannot be withdrawn"):
        book.withdraw(made["repair"], by="Master", reason="Tidying")
    book.withdraw(made["loss"], by="Master", reason="The kink was on another rope")
    assert verdict(book, "KINKED") == "serviceable"


def test_a_loss_goes_through_a_workbook(ship_file, tmp_path):
    lose(ship_file, "kind IN ('quick', 'lubricate')")
    export(repaired(ship_file)[1], workbook := tmp_path / "ship.xlsx")
    import_files(other := Logbook.open(tmp_path / "other.db", create=True, today=TODAY), [workbook])
    assert (verdict(other, "KINKED"), verdict(other, "SOUND")) == ("retire", "incomplete")


def test_a_lost_receipt_position_and_fitting_are_entered_again(ship_file):
    lose(ship_file, "kind IN ('vessel', 'receive', 'install') OR subject LIKE 'position:%sound%'")
    said, book = repaired(ship_file)
    assert "SOUND hoist: 1 position" in said["Entered again from what was left, so check each"]
    log(book, thorough(TODAY), rope="SOUND")
    record, was = book.rope("SOUND"), damage.CRANE
    assert (record.row.vessel, record.row.position, str(record.row.installed)) == (
        "Petrel",
        "SOUND hoist",
        "2026-10-01",
    )
    assert (record.row.verdict, str(record.case.service.working_load)) == ("serviceable", was["working_load"])
    assert standings(book).keys() == STANDINGS.keys()


def test_one_bit_in_a_part_that_every_assessment_shares_loses_nothing(ship_file):
    damage.flip_in(ship_file, b'{"station":"sheave')
    said, book = repaired(ship_file)
    assert ("Lost" in said, standings(book)) == (False, STANDINGS)


def test_readings_whose_assessments_are_lost_are_judged_afresh(ship_file):
    tamper(ship_file, """UPDATE part SET text = '' WHERE text LIKE '{"packs"%'""")
    said, book = repaired(ship_file)
    assert ("Gear that the loss bears on" in said, standings(book)) == (False, STANDINGS)
    assert "KINKED: 1 quick check" in said["Entered again from what was left, so check each"]


def test_a_lost_photo_is_named_and_holds_no_rope(ship_file):
    tamper(ship_file, "UPDATE file SET data = x'00'")
    said, book = repaired(ship_file)
    assert (said["Lost"], standings(book)) == (("SOUND: the file photo.jpg.",), STANDINGS)


def test_entries_that_left_no_trace_hold_every_rope(ship_file):
    tamper(ship_file, "DELETE FROM entry WHERE kind = 'quick'")
    said, book = repaired(ship_file)
    assert said["Lost"][0] == "1 entry of which nothing is left to show the rope."
    assert (verdict(book, "SOUND"), verdict(book, "KINKED")) == ("incomplete", "retire")


@pytest.mark.parametrize("size", [0, 100, PAGE])
def test_a_backup_that_may_be_out_of_date_passes_nothing(ship_file, size):
    Backups(ship_file).keep(TODAY)
    log(opened(ship_file), quick("2026-11-30", KINKED), rope="SOUND")
    os.truncate(ship_file, size)
    said, book = repaired(ship_file)
    assert (verdict(book, "SOUND"), "do-not-use tag" in said["What to do"][0]) == ("incomplete", True)
    assert why_the_full_form(book.recent("SOUND"))  # so a bare diameter cannot pass it


def test_an_officer_may_say_that_a_backup_is_up_to_date(ship_file, sound_ship, run):
    ship_file.unlink()
    assert "Nothing was lost" in run(f"repair --from '{sound_ship}' --up-to-date")
    assert standings(opened(ship_file)) == STANDINGS


def test_the_backups_of_a_logbook_that_was_started_over_are_pointed_out(ship_file, run):
    Backups(ship_file).keep(TODAY)
    ship_file.unlink()
    run("vessel add Petrel")
    assert "backups of an earlier logbook" in run("repair")
    damage.zero(ship_file, damage.root_page(ship_file, "standing"))
    assert "with 2 entries recovered" in run("repair")  # its vessel and its routine, and none of theirs
    run(f"merge '{Backups(ship_file).folder}'")
    assert standings(opened(ship_file)) == STANDINGS


def test_the_offices_copy_lifts_the_holds_and_its_chain_stays_whole(ship_file, tmp_path):
    office = Logbook.open(tmp_path / "office.db", create=True, today=TODAY)
    office.merge(opened(ship_file).dump())
    tamper(ship_file, "DELETE FROM entry WHERE kind IN ('quick', 'lubricate')")
    book = repaired(ship_file)[1]
    merged = office.merge(book.dump())
    assert (merged.gaps, merged.notes, standings(office), office.verify().faults) == ((), (), STANDINGS, ())
    assert book.merge(office.dump()).added == 2
    assert (standings(book), book.verify()) == (STANDINGS, office.verify())


def test_an_office_that_never_had_the_lost_entries_does_not_wait_for_them(ship_file, tmp_path):
    lose(ship_file, "kind = 'lubricate'")
    office = Logbook.open(tmp_path / "office.db", create=True, today=TODAY)
    assert office.merge(repaired(ship_file)[1].dump()).gaps == ()
    assert standings(office) == STANDINGS | {"SOUND": "incomplete"}


def test_a_second_repair_does_not_lose_the_same_entries_again(ship_file):
    lose(ship_file, "kind = 'lubricate'")
    log(repaired(ship_file)[1], thorough(TODAY), rope="SOUND")
    damage.zero(ship_file, damage.root_page(ship_file, "chain_end"))
    said, book = repaired(ship_file)
    assert ("Lost" in said, standings(book)) == (False, STANDINGS)


def test_a_write_that_was_undone_does_not_come_back(ship_file, monkeypatch):
    """With little memory, SQLite writes its pages before it is known whether they will be kept."""
    book = opened(ship_file)
    sql(ship_file, "CREATE TABLE spare AS SELECT zeroblob(900000)", "DROP TABLE spare")
    monkeypatch.setattr("ropeinspect.logbook.store.database._PRAGMAS", ["cache_size=1"])
    notes = (entry("note", TODAY, notes=f"Undone {n} " + "x" * 3000) for n in range(60))
    book.record(drafts(*notes, rope="SOUND"), dry_run=True)
    assert b"Undone" in ship_file.read_bytes()
    damage.zero(ship_file, damage.root_page(ship_file, "standing"))
    assert standings(repaired(ship_file)[1]) == STANDINGS


@pytest.mark.parametrize("release", ["1.0.0", "1.2.0"])
def test_a_released_logbook_without_its_header_is_repaired_whole(tmp_path, release):
    damaged, sound = (
        shutil.copy(RELEASED / f"{release}.sqlite", tmp_path / name) for name in ("a.db", "b.db")
    )
    damaged.write_bytes(bytes(512) + damaged.read_bytes()[512:])
    assert repaired(damaged)[1].verify() == opened(sound).verify()


def test_what_is_no_damaged_logbook_of_this_version_is_left_alone(ship_file, sound_ship, tmp_path):
    (sheet := tmp_path / "ropes.csv").write_text("Rope,Date\n")
    (other := tmp_path / "stores.db").touch()
    sql(other, "CREATE TABLE stores (item TEXT, size TEXT)", "INSERT INTO stores VALUES ('paint', '5 l')")
    sql(ship_file, f"UPDATE {schema.VERSION_TABLE} SET version_num = '0004'")
    for path, said in (
        (sheet, "nothing of a logbook"),
        (other, "nothing of a logbook"),
        (ship_file, "newer version"),
    ):
        before = path.read_bytes()
        with pytest.raises(InputError, match=said):
            repair_logbook(path, [sound_ship])
        assert path.read_bytes() == before


def test_a_copy_that_is_not_there_stops_the_repair(ship_file, run):
    lose(ship_file, "kind = 'quick'")
    assert "no such file" in run("repair --from misspelt.db", 2)
    assert [*ship_file.parent.iterdir()] == [ship_file]


def test_no_empty_logbook_is_made_from_a_file_that_is_no_copy(ship_file, run, tmp_path):
    ship_file.unlink()
    (notes := tmp_path / "notes.txt").write_text("The mate's notes")
    assert "no entry was found" in run(f"repair --from '{notes}'", 2)
    assert not ship_file.exists()
