"""Reaching the database, in transactions, with each of its failures put in plain words."""

import gc
import re
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from operator import itemgetter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

from sqlalchemy import (
    Column,
    Connection,
    Engine,
    NullPool,
    Table,
    create_engine,
    delete,
    insert,
    make_url,
    select,
)
from sqlalchemy.exc import ArgumentError, DBAPIError

from ropeinspect.errors import InputError
from ropeinspect.files import absolute, check_name, home_expanded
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

NOT_A_LOGBOOK = "is not a ropeinspect logbook, and has been left as it is. Check the name given to --log."
_LOCKED = "is locked by another program that is using it. Nothing was changed. Try again when that is done."
_FULL = "cannot be written: the disk is full. Nothing was changed. Free some space and try again."
_READ_ONLY = "is read-only. Nothing was changed. Get permission to write to it"
_DAMAGED = "is damaged. Keep this file as it is, and go back to the latest backup."
_SQLITE_FAILURES = {
    "BUSY": _LOCKED,
    "LOCKED": _LOCKED,
    "FULL": _FULL,
    "READONLY": f"{_READ_ONLY} and to its folder, or work on a copy.",
    "CANTOPEN": "cannot be opened. Check that it is a file, and that you may use it and its folder.",
    "IOERR": "cannot be read or written: the disk may be full, failing or unplugged. Nothing was changed.",
    "NOTADB": NOT_A_LOGBOOK,
    "CORRUPT": _DAMAGED,
}
_POSTGRES_FAILURES = {
    "40001": _LOCKED,
    "40P01": _LOCKED,
    "55P03": _LOCKED,
    "53100": _FULL,
    "25006": f"{_READ_ONLY} from the server's administrator.",
    "42501": "may not be used in this way by this user. Nothing was changed. Ask the server's administrator.",
}


# The classes of SQLSTATE for a lost connection, a refused login, no such database and a stopping server.
_NOT_REACHED = ("08", "28", "3D", "57P")


class DamagedError(InputError):
    """SQLite cannot read the file as the logbook that it is."""


class ReadOnlyError(InputError):
    """The file or its folder may not be written to."""


def default_path() -> Path:
    from platformdirs import user_data_path

    return user_data_path("ropeinspect", appauthor=False) / "logbook.db"


def _uri(path: Path, mode: str) -> str:
    # SQLite takes no host in a URI, so a Windows share becomes part of the path.
    return re.sub("^file://(?!/)", "file:////", absolute(path).as_uri()) + f"?mode={mode}"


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
            self._engine = create_engine("sqlite://", creator=self._sqlite, poolclass=NullPool)

    def _sqlite(self) -> sqlite3.Connection:
        connection = sqlite3.connect(
            self._uri, timeout=WAIT_SECONDS, isolation_level=None, check_same_thread=False, uri=True
        )
        try:
            for pragma in _PRAGMAS:
                connection.execute(f"PRAGMA {pragma}")
        except sqlite3.Error:
            connection.close()
            raise
        return connection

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
        try:
            with self._engine.connect() as connection:
                yield connection
        except DBAPIError as error:
            failure = self._failure(error.orig)
            if getattr(error.orig, "sqlite_errorname", "").startswith("SQLITE_READONLY"):
                raise ReadOnlyError(failure, self.name) from None
            raise (DamagedError if failure.startswith(_DAMAGED) else InputError)(failure, self.name) from None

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
        self._engine.dispose()
        if self._scratch:
            self._scratch.cleanup()

    def read_from(self, copy: Path, scratch: TemporaryDirectory[str]) -> None:
        """Read this copy in place of the file from now on, and refuse every write. Closing removes it."""
        self._uri, self._scratch = _uri(copy, "ro"), scratch

    def _failure(self, cause: BaseException | None) -> str:
        said = " ".join(str(cause).split())[:300]
        if self.path:
            code = [*getattr(cause, "sqlite_errorname", "").split("_"), "", ""][1]
            return _SQLITE_FAILURES.get(code, f"{_DAMAGED} SQLite says: {said}")
        if self._secret:
            said = said.replace(self._secret, "***")
        state = getattr(cause, "sqlstate", None)
        if not state or state.startswith(_NOT_REACHED):
            return f"cannot be used. Check the address, the password and that the server is running. ({said})"
        return _POSTGRES_FAILURES.get(
            state, f"the server refused, and nothing was changed. Show its administrator this: {said}"
        )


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
    return {row.name: row.value for row in connection.execute(select(SETTING))}


def set_settings(connection: Connection, **values: str | None) -> None:
    connection.execute(delete(SETTING).where(SETTING.c.name.in_(values)))
    for name, value in values.items():
        if value is not None:
            connection.execute(insert(SETTING).values(name=name, value=value))
