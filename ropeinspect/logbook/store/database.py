"""Reaching the database, in transactions."""

import gc
import re
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from operator import itemgetter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar, cast

from sqlalchemy import (
    Column,
    Connection,
    Engine,
    NullPool,
    Table,
    create_engine,
    make_url,
)
from sqlalchemy.exc import ArgumentError, DBAPIError

from ropeinspect.errors import InputError
from ropeinspect.files import absolute, check_name, home_expanded
from ropeinspect.logbook.store.failures import DAMAGED, DamagedError, postgres_refusal, sqlite_refusal
from ropeinspect.logbook.store.tables import SETTING

WAIT_SECONDS = 30.0
_BULK_THRESHOLD = 200_000
_WRITE_LOCK = 0x726F7065
# An inspection is a third of a 4 kB page or a little over, which would waste the rest.
_PRAGMAS = (
    "page_size=16384",
    "cache_size=-24000",
    "synchronous=EXTRA",
    "fullfsync=ON",
    "recursive_triggers=ON",
)
_URL = re.compile(r"[a-z][a-z0-9+]+:/", re.IGNORECASE)
T = TypeVar("T")
_to_open = ContextVar[str]("the URI of the file that the SQLite engine is to open next")


def default_path() -> Path:
    from platformdirs import user_data_path

    return user_data_path("ropeinspect", appauthor=False) / "logbook.db"


def _uri(path: Path, mode: str) -> str:
    # SQLite takes no host in a URI, so a Windows share becomes part of the path.
    return re.sub("^file://(?!/)", "file:////", absolute(path).as_uri()) + f"?mode={mode}"


@cache
def _sqlite_engine() -> Engine:
    """One serves every file, so that each statement is compiled once however many logbooks are opened."""
    return create_engine("sqlite://", creator=_open_sqlite, poolclass=NullPool)


def _open_sqlite() -> sqlite3.Connection:
    connection = sqlite3.connect(
        _to_open.get(), timeout=WAIT_SECONDS, isolation_level=None, check_same_thread=False, uri=True
    )
    try:
        for pragma in _PRAGMAS:
            connection.execute(f"PRAGMA {pragma}")
    except BaseException:
        connection.close()
        raise
    return connection


class Database:
    """A SQLite file or a PostgreSQL database. No connection outlasts its transaction on SQLite."""

    def __init__(self, target: str | Path | None) -> None:
        self.path: Path | None = None
        self._secret = ""
        self._scratch: TemporaryDirectory[str] | None = None
        if isinstance(target, str) and (_URL.match(target) or "password=" in target):
            self._engine = self._postgres(target)
        else:
            self.path = home_expanded(target) if target else default_path()
            check_name(self.path)
            self.name = str(self.path)
            self._uri = _uri(self.path, "rw")
            self._engine = _sqlite_engine()

    def _postgres(self, target: str) -> Engine:
        # No refusal repeats the address as typed: a slip in it could put the password anywhere.
        form = "Write it like postgresql://user:password@host/database, with %40 for an @ in the password."
        try:
            url = make_url(target)
        except (ArgumentError, ValueError):
            raise InputError(f"the logbook's address cannot be read. {form}", "--log") from None
        if url.get_backend_name() not in ("postgresql", "postgres") or target.count("@") > 1:
            raise InputError(f"the logbook must be a file's name or a PostgreSQL address. {form}", "--log")
        self._secret = str(url.password or url.query.get("password", ""))
        self.name = url.set(query={}).render_as_string(hide_password=True)
        query = {"connect_timeout": "10", **url.query, "client_encoding": "utf8"}
        try:
            return create_engine(
                url.set(drivername="postgresql+psycopg", query=query),
                # Whatever the server's default, a writer must see what was written while it waited.
                isolation_level="READ COMMITTED",
                pool_pre_ping=True,
            )
        except ImportError:
            cure = "In a clone of ropeinspect, run: pip install '.[postgres]'"
            raise InputError(f"needs a driver. {cure}", self.name) from None
        except ArgumentError:
            raise InputError(f"the logbook's address cannot be read. {form}", "--log") from None

    @contextmanager
    def connected(self) -> Iterator[Connection]:
        if self.path:
            _to_open.set(self._uri)
        try:
            with self._engine.connect() as connection:
                yield connection
        except DBAPIError as error:
            raise self._refusal(error.orig) from None
        except UnicodeDecodeError as error:  # the driver cannot even quote a damaged schema
            if not error.object.startswith((b"malformed database schema", b"no such")):
                raise
            raise DamagedError(DAMAGED, self.name) from None

    def _refusal(self, cause: BaseException | None) -> InputError:
        return (
            sqlite_refusal(cause, self.name)
            if self.path
            else postgres_refusal(cause, self.name, self._secret)
        )

    def file_state(self) -> tuple[int, int] | None:
        """Return the file's size and time of change; None if there is no file."""
        with suppress(OSError):
            if self.path:
                found = self.path.stat()
                return found.st_size, found.st_mtime_ns
        return None

    def copy_to(self, path: Path) -> None:
        """Copy a SQLite logbook page for page, as it stands at one moment."""
        with self.reading() as connection:
            connection.exec_driver_sql("SELECT count(*) FROM sqlite_master")  # waits for any writer
            source = cast(sqlite3.Connection, connection.connection.driver_connection)
            try:
                with closing(sqlite3.connect(_uri(path, "rw"), uri=True)) as copy:
                    source.backup(copy)
            except sqlite3.Error as error:
                raise InputError(self._refusal(error).problems[0].message) from None

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """Every query within sees the logbook as it stood at one moment."""
        with self.connected() as connection:
            snapshot = "BEGIN" if self.path else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY"
            connection.exec_driver_sql(snapshot)
            yield connection

    @contextmanager
    def writing(self, *, keep: bool = True) -> Iterator[Connection]:
        """One writer at a time. All is kept, or none."""
        with self.connected() as connection:
            if self.path:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            else:
                self.check_encoding(connection)
                connection.exec_driver_sql(f"SET LOCAL lock_timeout = {int(WAIT_SECONDS * 1000)}")
                connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITE_LOCK})")
            yield connection
            if keep:
                connection.commit()

    def check_encoding(self, connection: Connection) -> None:
        """Only UTF-8 is written to. A logbook that is already in another encoding can still be read."""
        if self.path is None:
            encoding = connection.exec_driver_sql("SHOW server_encoding").scalar()
            if encoding != "UTF8":
                raise InputError(
                    f"has the encoding {encoding}, and a logbook needs UTF8 to hold every name and note. "
                    "Nothing was changed. Make a new database with 'createdb --encoding UTF8 --template "
                    "template0 NAME'. If this one holds a logbook, copy it there with pg_dump.",
                    self.name,
                )

    def close(self) -> None:
        if self.path is None:
            self._engine.dispose()
        if self._scratch:
            self._scratch.cleanup()

    def read_from(self, copy: Path, scratch: TemporaryDirectory[str]) -> None:
        """Read this copy in place of the file from now on, and refuse every write. Closing removes it."""
        self._uri, self._scratch = _uri(copy, "ro"), scratch


@contextmanager
def in_bulk() -> Iterator[None]:
    """Long jobs make millions of short-lived objects and no cycles, so the collector may look less often."""
    usual = gc.get_threshold()
    if usual[0] >= _BULK_THRESHOLD:  # another thread has raised it, and will put it back
        yield
        return
    gc.set_threshold(_BULK_THRESHOLD, *usual[1:])
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def in_batches(items: Sequence[T], size: int = 900) -> Iterator[Sequence[T]]:
    """Few enough for one `IN (...)`."""
    return (items[start : start + size] for start in range(0, len(items), size))


def insert_rows(connection: Connection, table: Table, rows: Sequence[Mapping[str, Any]]) -> None:
    """Many rows at once, straight to the driver: every column is plain text, a number or bytes."""
    if rows:
        names = table.columns.keys()
        columns = ", ".join(f'"{name}"' for name in names)
        statement = f"INSERT INTO {table.name} ({columns}) VALUES ({_marks(connection, len(names))})"
        connection.exec_driver_sql(statement, list(map(itemgetter(*names), rows)))


def select_in(connection: Connection, columns: str, key: Column[Any], values: Sequence[Any]) -> list[Any]:
    """These columns of the rows that have one of the values, straight from the driver as well."""
    found: list[Any] = []
    for batch in in_batches(values):
        where = f"{key.name} IN ({_marks(connection, len(batch))})"
        query = f"SELECT {columns} FROM {key.table.name} WHERE {where}"
        found += connection.exec_driver_sql(query, tuple(batch)).all()
    return found


def _marks(connection: Connection, count: int) -> str:
    return ", ".join(["?" if connection.dialect.name == "sqlite" else "%s"] * count)


def settings(connection: Connection) -> dict[str, str]:
    """Return the settings. One that damage has turned from text to bytes counts as not there."""
    rows = connection.exec_driver_sql("SELECT name, value FROM setting")
    return {name: value for name, value in rows if isinstance(name, str) and isinstance(value, str)}


def set_settings(connection: Connection, **values: str | None) -> None:
    names = tuple(values)
    connection.exec_driver_sql(f"DELETE FROM setting WHERE name IN ({_marks(connection, len(names))})", names)
    given = [{"name": name, "value": value} for name, value in values.items() if value is not None]
    insert_rows(connection, SETTING, given)
