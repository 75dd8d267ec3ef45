"""Making a logbook, recognising one, and bringing an older one up to date."""

import os
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, inspect, select
from sqlmodel import SQLModel

from ropeinspect.errors import InputError
from ropeinspect.files import written_whole
from ropeinspect.logbook.store.database import Database, set_settings
from ropeinspect.logbook.store.failures import NOT_A_LOGBOOK, ReadOnlyError, UnrecognisedError
from ropeinspect.logbook.store.lookups import note_as_written
from ropeinspect.logbook.store.stamp import rules_stamp
from ropeinspect.logbook.store.tables import ENTRY, TABLES
from ropeinspect.version import __version__

REVISIONS: tuple[str, ...] = ("0001", "0002", "0003")
"""Every migration, oldest first. Listed here so that opening a logbook need not import alembic."""
MIGRATIONS = Path(__file__).with_name("migrations")
VERSION_TABLE = "ropeinspect_version"
GUARDED = ("entry", "part", "file")
_REFUSAL = "A logbook only grows: record a correction instead"


def revision_of(database: Database) -> str | None:
    """None when there is nothing there yet. Anything else that is not a logbook is refused."""
    if database.path and not os.path.lexists(database.path):
        return None
    with database.reading() as connection:
        return _revision(database, connection)


def _revision(database: Database, connection: Connection) -> str | None:
    names = set(inspect(connection).get_table_names())
    if VERSION_TABLE in names:
        revision = connection.exec_driver_sql(f"SELECT version_num FROM {VERSION_TABLE}").scalar()
        if revision not in REVISIONS:
            raise UnrecognisedError(
                f"was written by a newer version of ropeinspect than this one ({__version__}), and has been "
                "left as it is. Install the newer version. If none has used it, run 'ropeinspect repair'.",
                database.name,
            )
        return str(revision)
    # SQLite takes a file of one byte for an empty database.
    if names or (database.path and database.path.stat().st_size == 1):
        raise UnrecognisedError(NOT_A_LOGBOOK, database.name)
    database.check_encoding(connection)
    return None


def create(database: Database, *, with_folder: bool = False) -> bool:
    """False if another process made it first."""
    if database.path:
        try:
            if with_folder:
                database.path.parent.mkdir(parents=True, exist_ok=True)
            database.path.touch()
        except OSError as error:
            cure = "Check that its folder exists and that you may write there."
            raise InputError(f"cannot be made: {error.strerror}. {cure}", database.name) from None
    with database.writing() as connection:
        if _revision(database, connection):
            return False
        SQLModel.metadata.create_all(connection, TABLES, checkfirst=False)
        guard(connection)
        connection.exec_driver_sql(
            f"CREATE TABLE {VERSION_TABLE} (version_num VARCHAR(32) NOT NULL, "
            f"CONSTRAINT {VERSION_TABLE}_pkc PRIMARY KEY (version_num))"
        )
        connection.exec_driver_sql(f"INSERT INTO {VERSION_TABLE} VALUES ('{REVISIONS[-1]}')")
        set_settings(connection, origin=os.urandom(8).hex(), judged_by=rules_stamp())
        note_as_written(connection)
    return True


def remove_if_empty(database: Database) -> None:
    if database.path is None:
        return
    with suppress(InputError, OSError):
        with database.writing(keep=False) as connection:
            if connection.scalar(select(ENTRY.c.number).limit(1)) is not None:
                return
            with suppress(PermissionError):  # Windows removes no file that anyone has open
                database.path.unlink()
                return
        database.path.unlink()


def guard(connection: Connection) -> None:
    """Put in whichever of the triggers that keep the record append-only are not there."""
    run = connection.exec_driver_sql
    if connection.dialect.name == "postgresql":
        run(
            "CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql "
            f"AS $$ BEGIN RAISE EXCEPTION '{_REFUSAL}'; END $$"
        )
    for name, (table, act) in missing_guards(connection).items():
        if connection.dialect.name == "sqlite":
            run(f"CREATE TRIGGER {name} BEFORE {act} ON {table} BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END")
        else:
            run(f"CREATE TRIGGER {name} BEFORE {act} ON {table} EXECUTE FUNCTION refuse_change()")


def missing_guards(connection: Connection) -> dict[str, tuple[str, str]]:
    acts = ["update", "delete"]
    listing = "SELECT name FROM sqlite_master WHERE type = 'trigger'"
    if connection.dialect.name == "postgresql":
        acts.append("truncate")
        listing = "SELECT tgname FROM pg_trigger WHERE pg_table_is_visible(tgrelid)"
    present = set(connection.exec_driver_sql(listing).scalars())
    wanted = {f"{table}_no_{act}": (table, act.upper()) for table in GUARDED for act in acts}
    return {name: what for name, what in wanted.items() if name not in present}


def upgrade(database: Database, revision: str) -> str | None:
    """Back up, then migrate in one transaction. Returns the backup: a file, or on PostgreSQL a schema.

    A file that is read-only is left as it is, and a migrated copy is read in its place.
    """
    try:
        with database.writing(keep=False) as connection:
            set_settings(connection, judged_by=None)
    except ReadOnlyError:
        _read_a_migrated_copy(database)
        return None
    label = f"before-upgrade-{revision}-{datetime.now():%Y%m%d-%H%M%S}"
    backup = database.path.with_name(f"{database.path.name}.{label}") if database.path else None
    copy = f"ropeinspect_{label.replace('-', '_')}"
    if backup:
        copy_file(database, backup)
    with database.writing() as connection:
        if _revision(database, connection) != REVISIONS[-1]:
            if backup is None:
                _copy_to_schema(connection, copy)
            migrate(connection)
            set_settings(connection, judged_by=None)
    return str(backup or f"the schema {copy}")


def _read_a_migrated_copy(database: Database) -> None:
    scratch = TemporaryDirectory(prefix="ropeinspect-", ignore_cleanup_errors=True)
    copy_file(database, path := Path(scratch.name, "logbook.db"))
    with closing(Database(path)) as copy, copy.writing() as connection:
        migrate(connection)
        set_settings(connection, judged_by=None)
    database.read_from(path, scratch)


def migrate(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, "head")
    guard(connection)  # rebuilding a table drops its triggers


def copy_file(database: Database, path: Path) -> None:
    """A whole, consistent copy of a SQLite logbook, even while others use it."""
    with written_whole(path) as scratch:
        try:
            database.copy_to(scratch)
        except InputError as error:
            raise InputError(f"the copy could not be made: {error}", str(path)) from None


def _copy_to_schema(connection: Connection, schema: str) -> None:
    connection.exec_driver_sql(f"CREATE SCHEMA {schema}")
    for name in inspect(connection).get_table_names():
        quoted_name = connection.dialect.identifier_preparer.quote(name)
        connection.exec_driver_sql(f"CREATE TABLE {schema}.{quoted_name} AS TABLE {quoted_name}")
