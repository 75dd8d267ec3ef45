"""Whatever befalls the file, a rope has its true standing or is refused, and no repair makes it better."""

import os
import random
import shutil
from contextlib import suppress

import pytest
from click.testing import CliRunner

from ropeinspect.cli.main import cli
from ropeinspect.errors import InputError
from ropeinspect.exchange.repairing import repair_logbook
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.records import Draft
from ropeinspect.logbook.store.failures import DamagedError
from tests.logbook import damage
from tests.logbook.damage import STANDINGS, standings
from tests.logbook.ship import TODAY, entry, log, sql

TRIALS = int(os.environ.get("ROPEINSPECT_DAMAGE_TRIALS", "16"))


def each_answer(path):
    """Yield what each way of asking gives. One that is refused gives nothing."""
    with suppress(InputError), Logbook.open(path, today=TODAY) as book:
        for tag in STANDINGS:
            with suppress(InputError):
                yield tag, book.rope(tag).row.standing_words
        for is_written_to in (False, True):
            with suppress(InputError):
                if is_written_to:
                    greased = entry("lubricate", "2026-11-30")
                    book.record(Draft(greased, tag) for tag in STANDINGS if tag != "OLD")
                found = standings(book)
                assert found.keys() == STANDINGS.keys()
                yield from found.items()
        with suppress(InputError):
            book.verify()


def assert_true_or_refused(path, what=""):
    for tag, words in each_answer(path):
        assert words.removesuffix(", overdue") == STANDINGS[tag], what


def test_the_ship_stands_as_stated(ship_file):
    assert len(list(each_answer(ship_file))) == 3 * len(STANDINGS)
    assert_true_or_refused(ship_file)


@pytest.mark.parametrize("seed", range(TRIALS))
def test_random_damage_passes_no_rope_and_a_backup_restores_every_entry(
    ship_file, sound_ship, tmp_path, seed
):
    what = damage.damage_at_random(ship_file, random.Random(seed))
    assert_true_or_refused(shutil.copy(ship_file, tmp_path / "used.db"), what)
    assert not repair_logbook(ship_file, [sound_ship], today=TODAY).has_losses, what
    with Logbook.open(ship_file, today=TODAY) as book, Logbook.open(sound_ship, today=TODAY) as sound:
        assert (book.verify(), book.board()) == (sound.verify(), sound.board()), what


@pytest.mark.parametrize("seed", range(TRIALS))
def test_with_no_copy_the_ship_carries_on_and_no_rope_stands_better(ship_file, seed):
    what = damage.damage_at_random(ship_file, random.Random(-seed))
    try:
        account = repair_logbook(ship_file, today=TODAY)
    except InputError as error:
        assert "holds nothing of a logbook" in str(error) and what.startswith("cut"), what
        return
    with Logbook.open(ship_file, today=TODAY) as book:
        assert book.verify().faults == (), what
        if not account.has_losses:
            assert standings(book) == STANDINGS, what
        for row in book.board():
            assert row.tag == "SOUND" or row.verdict not in ("serviceable", "monitor"), what
        log(book, entry("vessel", name="Skua"))


def test_a_bit_in_the_index_of_subjects_does_not_hide_a_kink(ship_file, tmp_path):
    start = damage.root_page(ship_file, "ix_entry_subject")
    # Keys fill a page from its end, so the first one in it is the rope's last entry, the kink.
    damage.flip(ship_file, ship_file.read_bytes().index(b"rope:KINKED", start) + 10)
    assert (
        len(sql(ship_file, "SELECT body FROM entry WHERE subject LIKE 'rope:KINKED%' AND subject > 'r'")) == 3
    )
    for command in (
        "status KINKED --check",
        f"report KINKED -o '{tmp_path}/out.pdf'",
        "record lubricate KINKED",
    ):
        done = CliRunner().invoke(
            cli, f"--log '{ship_file}' --today {TODAY} {command}", catch_exceptions=False
        )
        assert (done.exit_code, "ropeinspect repair" in done.output) == (2, True), done.output
    assert standings(Logbook.open(ship_file, today=TODAY)) == STANDINGS


@pytest.mark.parametrize("kind", ["rig", "install", "retire", "appliance-test"])
def test_a_bit_in_an_entrys_kind_does_not_keep_it_from_being_read(ship_file, kind):
    ship_file.write_bytes(
        ship_file.read_bytes().replace(
            f"{kind}2026-11-10".encode(), f"{kind.title()[0]}{kind[1:]}2026-11-10".encode()
        )
    )
    assert len(list(each_answer(ship_file))) < 3 * len(STANDINGS)
    assert_true_or_refused(ship_file)


@pytest.mark.parametrize("bit", [0, 7])
def test_a_bit_in_the_schema_is_refused_as_damage(ship_file, bit):
    damage.flip(ship_file, ship_file.read_bytes().index(b"CREATE TABLE entry") + 2, bit)
    with pytest.raises(DamagedError, match="ropeinspect repair"):
        Logbook.open(ship_file)


def test_merging_a_sound_copy_into_a_damaged_logbook_says_to_repair_it(ship_file, sound_ship):
    damage.flip_in(ship_file, b"Run over the edge")
    with pytest.raises(DamagedError, match="repair --from"), Logbook.open(sound_ship) as sound:
        Logbook.open(ship_file).merge(sound.dump())


def test_what_is_not_damage_is_not_called_damage(ship_file):
    with pytest.raises(InputError, match="syntax error") as refused:
        sql(ship_file, "VACUUM ONTO 'as an old SQLite would say'")
    assert "damage" not in str(refused.value).removeprefix(str(ship_file))
    sql(ship_file, "CREATE INDEX for_a_report ON entry (day)", "ANALYZE")
    assert len(list(each_answer(ship_file))) == 3 * len(STANDINGS)


def test_a_bit_in_the_last_entrys_number_is_refused(ship_file):
    """It once had the entries read round and round."""
    data = ship_file.read_bytes()
    ((last, entry_id),) = sql(ship_file, "SELECT max(number), id FROM entry")
    record = data.index(entry_id.encode() * 2)
    damage.flip(ship_file, data.rindex(bytes([last]), 0, record - 20), bit=5)
    with pytest.raises(DamagedError):
        Logbook.open(ship_file).verify()
