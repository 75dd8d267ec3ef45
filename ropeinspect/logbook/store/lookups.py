"""A digest of all that entries are looked up by in a SQLite file.

Each entry that is read is checked against its hash, but a damaged index keeps an entry from being read at
all. SQLite's own check of its indexes reads the whole file. This reads little but the indexes themselves, and
a digest that differs only calls for that slower check.
"""

from hashlib import sha256

from sqlalchemy import Connection

from ropeinspect.logbook.store.database import set_settings, settings
from ropeinspect.logbook.store.tables import FITTING

_SETTING = "lookups"
_OF_A_ROPE = "rope since until tag_key tag vessel_id vessel position_id state belongs_to"


def _run_together(names: str) -> str:
    return " || ".join(f"quote({name})" for name in names.split())


# Ordering by an indexed column makes SQLite read that index, and nothing else.
_INDEXED = {
    "entry": ("subject", "id", "place"),
    "standing": ("rope", "tag_key", "vessel_id", "position_id", "belongs_to"),
    "fitting": ("rope", "position_id"),
}
_LISTINGS = (
    *(
        f"SELECT {column} || rowid AS x FROM {table} WHERE {column} >= '' ORDER BY {column}"
        for table, columns in _INDEXED.items()
        for column in columns
    ),
    f"SELECT {_run_together(_OF_A_ROPE)} AS x FROM standing",
    f"SELECT {_run_together(' '.join(FITTING.columns.keys()))} AS x FROM fitting",
    f"SELECT {_run_together('hash origin sequence missing')} AS x FROM chain_end",
    f"SELECT {_run_together('name value')} AS x FROM setting WHERE name IN ('origin', 'head', 'sequence')",
    "SELECT sql AS x FROM sqlite_master WHERE type IN ('table', 'index') AND name NOT LIKE 'sqlite%'",
)


_ALL = "SELECT " + ", ".join(f"(SELECT CAST(group_concat(x) AS BLOB) FROM ({each}))" for each in _LISTINGS)


def _digest(connection: Connection) -> str:
    return sha256(b"".join(filter(None, connection.exec_driver_sql(_ALL).one()))).hexdigest()[:32]


def are_as_written(connection: Connection) -> bool:
    """PostgreSQL's pages are its server's to check."""
    return connection.dialect.name != "sqlite" or settings(connection).get(_SETTING) == _digest(connection)


def note_as_written(connection: Connection) -> None:
    """End a write. The last entry is marked in the file's header, which outlasts the file being cut short."""
    if connection.dialect.name == "sqlite":
        set_settings(connection, **{_SETTING: _digest(connection)})
        last = last_hash(connection)
        connection.exec_driver_sql(f"PRAGMA user_version = {mark_of(last) if last else 0}")


def last_hash(connection: Connection) -> str | None:
    """Return the hash of the entry that was stored last."""
    return connection.exec_driver_sql("SELECT hash FROM entry ORDER BY number DESC LIMIT 1").scalar()


def mark_of(entry_hash: str) -> int:
    """Return as much of an entry's hash as the header has room for."""
    return int(entry_hash[:7], 16)
