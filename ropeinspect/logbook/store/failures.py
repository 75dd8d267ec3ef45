"""Each of the database's failures in plain words, and which of them are damage."""

import re
import sqlite3

from ropeinspect.errors import InputError, quoted

NOT_A_LOGBOOK = (
    "is not a ropeinspect logbook, and has been left as it is. Check the name given to --log. "
    "If it was one, run 'ropeinspect repair'."
)
_LOCKED = "is locked by another program that is using it. Nothing was changed. Try again when that is done."
_FULL = "cannot be written: the disk is full. Nothing was changed. Free some space and try again."
_READ_ONLY = "is read-only. Nothing was changed. Get permission to write to it"
REPAIR = "Run 'ropeinspect repair', which keeps this file and takes what is lost from the backups."
DAMAGED = f"is damaged. {REPAIR}"
# SQLite has no code of their own for these, and nothing but damage brings them about in a logbook.
_SIGNS_OF_DAMAGE = re.compile(
    "no such (table|column|collation)|(has no|duplicate) column|malformed|Could not decode|unsupported file"
)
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
    """The logbook is not as it was written, and `repair` is the cure."""


class UnrecognisedError(InputError):
    """The file is no logbook of this version's, though it may have been one until it was damaged."""


class UnforeseenError(InputError):
    """SQLite has refused for a reason that is not known to be damage."""


class ReadOnlyError(InputError):
    """The file or its folder may not be written to."""


_SQLITE_FAILURES: dict[str, tuple[type[InputError], str]] = {
    "BUSY": (InputError, _LOCKED),
    "LOCKED": (InputError, _LOCKED),
    "FULL": (InputError, _FULL),
    "READONLY": (ReadOnlyError, f"{_READ_ONLY} and to its folder, or work on a copy."),
    "CANTOPEN": (
        InputError,
        "cannot be opened. Check that it is a file, and that you may use it and its folder.",
    ),
    "IOERR": (
        InputError,
        "cannot be read or written: the disk may be full, failing or unplugged. Nothing was changed.",
    ),
    "NOTADB": (UnrecognisedError, NOT_A_LOGBOOK),
    "CORRUPT": (DamagedError, DAMAGED),
}


def _said(cause: BaseException | None) -> str:
    return " ".join(str(cause).split())[:300]


def sqlite_refusal(cause: BaseException | None, logbook: str) -> InputError:
    code, said = [*getattr(cause, "sqlite_errorname", "").split("_"), "", ""][1], _said(cause)
    if code in _SQLITE_FAILURES:
        kind, failure = _SQLITE_FAILURES[code]
        return kind(failure, logbook)
    if _SIGNS_OF_DAMAGE.search(said):
        return DamagedError(f"{DAMAGED} SQLite says: {quoted(said, 120)}", logbook)
    failure = f"SQLite {sqlite3.sqlite_version} refused, and nothing was changed. It says: {said}."
    return UnforeseenError(f"{failure} 'ropeinspect verify' shows whether the file is sound.", logbook)


def postgres_refusal(cause: BaseException | None, logbook: str, password: str) -> InputError:
    said = _said(cause).replace(password, "***") if password else _said(cause)
    state = getattr(cause, "sqlstate", None)
    if not state or state.startswith(_NOT_REACHED):
        cure = "Check the address, the password and that the server is running."
        return InputError(f"cannot be used. {cure} ({said})", logbook)
    other = f"the server refused, and nothing was changed. Show its administrator this: {said}"
    return InputError(_POSTGRES_FAILURES.get(state, other), logbook)
