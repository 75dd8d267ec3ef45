"""Nothing is lost: verifying, backing up, migrating, and files that cannot be used."""

import os
import shutil
import signal
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import date, timedelta
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlmodel import SQLModel

from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.records import Preferences
from ropeinspect.logbook.store import database, schema
from ropeinspect.logbook.store.database import Database
from tests.logbook.ship import KINKED, TODAY, drafts, entry, log, receive, sql, tamper, thorough, verdict

KILL_SCRIPT = Path(__file__).parents[2] / "scripts" / "kill_logbook.py"


@pytest.fixture
def written(book, tmp_path):
    (tmp_path / "photo.jpg").write_bytes(b"photo")
    log(book, receive(), thorough("2026-01-01", KINKED))
    book.attach("R1", tmp_path / "photo.jpg")
    log(book, entry("lubricate", "2026-02-01"))
    assert book.verify().faults == ()
    return book


@pytest.fixture
def path(tmp_path):
    log(Logbook.open(tmp_path / "ship.db", create=True), receive(), thorough("2026-01-01", KINKED))
    return tmp_path / "ship.db"


def test_postgresql_is_tested_too():
    url = os.environ.get("ROPEINSPECT_TEST_POSTGRES")
    if not url:
        pytest.skip("the logbook's tests ran on SQLite only: ROPEINSPECT_TEST_POSTGRES names no server")
    assert sql(url, "SELECT version()")[0][0].startswith("PostgreSQL")


@pytest.mark.parametrize(
    "statement", ["UPDATE entry SET reason = 'x'", "DELETE FROM part", "DELETE FROM file"]
)
def test_the_record_cannot_be_changed(written, target, statement):
    with pytest.raises(InputError, match="only grows"):
        sql(target, statement)


@pytest.mark.parametrize(
    ("statement", "said"),
    [
        ("UPDATE entry SET body = replace(body, 'kink', 'peening')", "has been changed"),
        ("UPDATE entry SET outline = replace(outline, 'retire', 'monitor')", "has been changed"),
        ("UPDATE entry SET author = 'Master' WHERE number = 1", "has been changed"),
        ("UPDATE entry SET stands = '[]' WHERE number = 2", "has been changed"),
        ("UPDATE entry SET parts = 'junk' WHERE number = 2", "has been changed"),
        ("UPDATE part SET text = replace(text, 'fail', 'pass')", "has been changed"),
        ("DELETE FROM part WHERE number = 3", "has been changed"),
        ("DELETE FROM entry WHERE number = 2", "chain is broken"),
        ("DELETE FROM entry WHERE number = 4", "the last of its chain, has been removed"),
        ("UPDATE file SET data = 'other'", "photo.jpg"),
        ("DELETE FROM file", "photo.jpg"),
    ],
)
def test_verify_finds_edits(written, target, statement, said):
    tamper(target, statement)
    assert said in " ".join(written.verify().faults)


@pytest.mark.parametrize("statement", ["UPDATE standing SET verdict = 'serviceable'", "DELETE FROM standing"])
def test_an_edited_board_is_found_and_rebuilt(written, target, statement):
    sql(target, statement)
    assert "The board does not agree" in written.verify().faults[0]
    written.rebuild()
    assert (verdict(written), written.verify().faults) == ("retire", ())


def test_the_board_is_judged_afresh_under_new_rules(written, target, new_book):
    sql(
        target,
        "UPDATE standing SET verdict = 'monitor'",
        "UPDATE setting SET value = '0' WHERE name = 'judged_by'",
    )
    assert verdict(written) == "retire"
    new_book(target)
    assert sql(target, "SELECT DISTINCT verdict FROM standing") == [("retire",)]


def test_a_backup_is_whole_and_replaces_only_an_earlier_one(written, tmp_path):
    written.set_preferences(Preferences("us", "letter"))
    written.backup(file := tmp_path / "backup.db")
    log(written, entry("lubricate", "2026-03-01"))
    written.backup(file)
    copy = Logbook.open(file, today=TODAY)
    assert (copy.verify(), copy.rope("R1"), copy.preferences()) == (
        written.verify(),
        written.rope("R1"),
        ("us", "letter"),
    )
    log(copy, entry("lubricate", "2026-04-01"))
    for taken, said in (
        (file, "would be lost"),
        (tmp_path / "photo.jpg", "not a backup"),
        (tmp_path, "is a folder"),
    ):
        with pytest.raises(InputError, match=said):
            written.backup(taken)
    with pytest.raises(InputError, match="cannot be written"):
        written.backup(tmp_path / "no folder" / "backup.db")


def test_a_backup_during_a_write_has_none_of_it(written, tmp_path):
    def slowly():
        yield from drafts(entry("lubricate", "2026-03-01"))
        written.backup(tmp_path / "backup.db")

    written.record(slowly())
    assert (Logbook.open(tmp_path / "backup.db").verify().entries, written.verify().entries) == (4, 5)


@pytest.mark.parametrize(
    ("stop", "status", "tidy"),
    [("signal.raise_signal(signal.SIGTERM)", 128 + signal.SIGTERM, True), ("os._exit(9)", 9, False)],
)
def test_a_stopped_backup_leaves_no_scraps(path, tmp_path, stop, status, tidy):
    """One that may tidy up does so. After one that may not, the next backup does."""
    code = f"import os, signal; from ropeinspect.cli.main import main; os.fsync = lambda _: {stop}; main()"
    (stick := tmp_path / "stick").mkdir()
    done = subprocess.run([sys.executable, "-c", code, "--log", path, "backup", stick / "backup.db"])
    assert (done.returncode, not any(stick.iterdir())) == (status, tidy)
    assert not (stick / "backup.db").exists()
    Logbook.open(path).backup(stick / "backup.db")
    assert list(stick.iterdir()) == [stick / "backup.db"]


def test_several_users_at_once(book, target, new_book):
    log(book, receive())

    def work(n):
        mine = new_book(target)
        return [log(mine, thorough(date(2026, 1, 1) + timedelta(4 * turn + n))) for turn in range(4)]

    with ThreadPoolExecutor(4) as pool:
        acknowledged = {each for ids in pool.map(work, range(4)) for each in ids}
    assert {each.entry.id for each in book.rope("R1").inspections} == acknowledged
    assert (len(acknowledged), book.verify().faults) == (16, ())


def test_killed_writers_lose_nothing_acknowledged(target):
    command = [sys.executable, KILL_SCRIPT, "--rounds", "2", "--log", target]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "4 writers killed" in done.stdout


def test_a_locked_logbook(book, target, new_book, monkeypatch):
    with closing(Database(target)) as other, other.writing():
        # Only once the lock is held: on PostgreSQL, tests that run beside this one take it too.
        monkeypatch.setattr(database, "WAIT_SECONDS", 0.05)
        with pytest.raises(InputError, match="is locked by another"):
            log(book, receive())


def test_a_missing_logbook_is_not_an_empty_ship(target):
    with pytest.raises(InputError, match="there is no logbook here"):
        Logbook.open(target)
    assert not Logbook.exists(target)


def test_a_newer_logbook_is_left_alone(book, target):
    sql(target, f"UPDATE {schema.VERSION_TABLE} SET version_num = '9999'")
    with pytest.raises(InputError, match="newer version"):
        Logbook.open(target, create=True)


def test_another_programs_database_is_left_alone(target):
    if "://" not in target:
        Path(target).touch()
    sql(target, "CREATE TABLE stores (item TEXT)")
    with pytest.raises(InputError, match="is not a ropeinspect logbook"):
        Logbook.open(target, create=True)


@pytest.mark.parametrize("contents", [b"x", b"rope,date\nR1,2026-01-01\n", b"PK\x03\x04" * 500])
def test_a_foreign_file_is_left_alone(tmp_path, contents):
    (file := tmp_path / "ropes.csv").write_bytes(contents)
    with pytest.raises(InputError, match="is not a ropeinspect logbook"):
        Logbook.open(file, create=True)
    assert file.read_bytes() == contents


@pytest.mark.parametrize(
    ("name", "said"), [(".", "cannot be opened"), ("no folder/ship.db", "cannot be made")]
)
def test_a_path_that_cannot_be_a_logbook(tmp_path, name, said):
    with pytest.raises(InputError, match=said):
        Logbook.open(tmp_path / name, create=True)


def test_a_full_disk(path, monkeypatch):
    before = path.read_bytes()
    monkeypatch.setattr(database, "_PRAGMAS", (*database._PRAGMAS, "max_page_count=1"))
    with pytest.raises(InputError, match=r"the disk is full. Nothing was changed"):
        Logbook.open(path).record(
            drafts(*(entry("note", "2026-01-01", notes=f"{n}" * 9000) for n in range(9)))
        )
    assert path.read_bytes() == before


def make_read_only(path, monkeypatch):
    path.chmod(0o444)
    with suppress(PermissionError), path.open("rb+"):  # permissions do not bind root
        connect, writable = sqlite3.connect, f"{path.name}?mode=rw"
        monkeypatch.setattr(
            sqlite3,
            "connect",
            lambda to, *a, **k: connect(to.replace(writable, f"{path.name}?mode=ro"), *a, **k),
        )


def test_a_read_only_logbook_of_an_earlier_format_is_read_and_left_as_it_is(tmp_path, monkeypatch):
    released = Path(__file__).with_name("released") / "1.2.0.sqlite"
    with Logbook.open(shutil.copy(released, tmp_path / "writable.db"), today=TODAY) as upgraded:
        expected = upgraded.board(), upgraded.verify()
        assert Path(upgraded.upgraded).exists()
    (tmp_path / "disc").mkdir()
    make_read_only(path := shutil.copy(released, tmp_path / "disc" / "ship.db"), monkeypatch)
    with Logbook.open(path, today=TODAY) as book:
        assert (book.board(), book.verify(), book.upgraded) == (*expected, None)
        with pytest.raises(InputError, match=r"ship.db: is read-only. Nothing was changed"):
            book.add(entry("vessel", name="Skua"))
    assert ([*path.parent.iterdir()], path.read_bytes()) == ([path], released.read_bytes())


def test_a_read_only_logbook_can_be_read(path, monkeypatch):
    sql(path, "DELETE FROM setting WHERE name = 'judged_by'")
    make_read_only(path, monkeypatch)
    book = Logbook.open(path)
    assert (verdict(book), book.verify().faults) == ("retire", ())
    with pytest.raises(InputError, match=r"is read-only. Nothing was changed"):
        log(book, entry("lubricate", "2026-01-02"))


@pytest.mark.parametrize(
    "url",
    [
        "postgresql://office:s3cret@/fleet?host={folder}",
        "postgresql://office@/fleet?host={folder}&password=s3cret",
        "postgresql://office:top@s3cret@/fleet?host={folder}",
        "postgresql://office:s3cret/fleet?host={folder}",
        "postgresql:/office:s3cret@/fleet?host={folder}",
        "host={folder} password=s3cret",
        "postgress://office:s3cret@/fleet?host={folder}",
    ],
)
def test_a_password_is_never_printed(tmp_path, url):
    """Each address leads to an empty folder of this test's, where no server listens."""
    with pytest.raises(InputError) as refused:
        Logbook.open(url.format(folder=tmp_path))
    assert "s3cret" not in str(refused.value)


def test_migrations_make_the_same_tables_as_a_new_logbook(target):
    if "://" not in target:
        Path(target).touch()
    assert [each.revision for each in ScriptDirectory(schema.MIGRATIONS).walk_revisions()] == [
        *schema.REVISIONS[::-1]
    ]
    with closing(Database(target)) as empty, empty.writing() as connection:
        schema.migrate(connection)
        context = MigrationContext.configure(connection, opts={"version_table": schema.VERSION_TABLE})
        assert compare_metadata(context, SQLModel.metadata) == []
        assert schema.missing_guards(connection) == {}


def a_later_release(monkeypatch, tmp_path, last_step):
    folder = shutil.copytree(schema.MIGRATIONS, tmp_path / "migrations")
    (folder / "versions" / "later.py").write_text(
        "import sqlalchemy as sa\nfrom alembic import op\n"
        f"revision, down_revision = 'later', {schema.REVISIONS[-1]!r}\n"
        "def upgrade():\n"
        "    op.create_table('extra', sa.Column('n', sa.Integer))\n"
        "    with op.batch_alter_table('file', recreate='always') as table:\n"
        "        table.add_column(sa.Column('extra', sa.Integer))\n"
        f"    {last_step}\n"
    )
    monkeypatch.setattr(schema, "MIGRATIONS", folder)
    monkeypatch.setattr(schema, "REVISIONS", (*schema.REVISIONS, "later"))


def test_an_upgrade_backs_up_first_and_keeps_the_guards(written, target, new_book, monkeypatch, tmp_path):
    before, first = written.verify(), schema.REVISIONS[-1]
    a_later_release(monkeypatch, tmp_path, "pass")
    upgraded = new_book(target)
    assert upgraded.verify() == before
    if upgraded.path:
        assert sql(upgraded.upgraded, f"SELECT version_num FROM {schema.VERSION_TABLE}") == [(first,)]
    else:
        copy = upgraded.upgraded.removeprefix("the schema ")
        assert sql(target, f"SELECT count(*) FROM {copy}.entry") == [(4,)]
        sql(target, f"DROP SCHEMA {copy} CASCADE")


def test_a_failed_upgrade_leaves_nothing_behind(written, target, monkeypatch, tmp_path):
    with monkeypatch.context() as patch:
        a_later_release(patch, tmp_path, "op.execute('DROP TABLE nothing_like_it')")
        with pytest.raises(InputError):
            Logbook.open(target)
    assert written.verify().faults == ()
    with pytest.raises(InputError, match="extra"):
        sql(target, "SELECT * FROM extra")


def test_the_board_needs_neither_alembic_nor_the_rules(path):
    heavy = {"alembic", "numpy", "ropeinspect.assessment.assess", "ropeinspect.model.base"}
    code = (
        "import sys; from ropeinspect.logbook.book import Logbook\n"
        f"print(Logbook.open({str(path)!r}).board()[0].verdict, {heavy} & set(sys.modules))"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
        == "retire set()\n"
    )


def test_an_edited_entry_is_not_shown_or_printed_under_its_old_hash(written, target):
    inspection = written.rope("R1").last_thorough.entry.id
    tamper(target, """UPDATE entry SET body = replace(body, '"kink"', '')""")
    for read in (lambda: written.rope("R1"), lambda: written.assessed(inspection)):
        with pytest.raises(InputError, match=f"entry {inspection[:8]} has been changed"):
            read()


def test_damage_reaches_neither_an_earlier_backup_nor_the_board(written, target, tmp_path):
    written.backup(file := tmp_path / "backup.db")
    sound = file.read_bytes()
    tamper(target, "DELETE FROM entry WHERE kind = 'thorough'")
    with pytest.raises(InputError, match="is kept, because the logbook is damaged"):
        written.backup(file)
    assert file.read_bytes() == sound
    written.rebuild()
    assert sql(target, "SELECT DISTINCT verdict FROM standing") == [("retire",)]
