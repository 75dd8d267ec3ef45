"""Finding the shipped data, naming and reading people's files, and writing files whole."""

import codecs
import os
import re
import sys
import time
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from ropeinspect.errors import InputError

if sys.platform != "win32":
    import fcntl

MAX_TOML_BYTES = 1_000_000
WINDOWS = sys.platform == "win32"

_SCRATCH = ".ropeinspect-"
_RETRY_WAITS_S = (0.05, 0.15, 0.3, 0.5)
# To Windows these are devices in every folder, whatever follows the first dot.
_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(?=\.|$)", re.IGNORECASE)

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def data_folder(name: str) -> Path:
    """`rules` or `nomographs`. A checkout's own folders come first: an editable install's copies go stale."""
    package = Path(__file__).resolve().parent
    in_checkout = (package.parent / "pyproject.toml").is_file() and (package.parent / name).is_dir()
    return package.parent / name if in_checkout else package / "_data" / name


def home_expanded(typed: str | Path) -> Path:
    """Windows takes any text after a `~` for a user's name, so `~old.db` must be seen to be a file's."""
    path = Path(typed)
    if str(typed).startswith("~"):
        with suppress(RuntimeError, OSError):  # as for ~nobody
            if path.parts[0] == "~" or Path(path.parts[0]).expanduser().is_dir():
                return path.expanduser()
    return path


def absolute(path: Path) -> Path:
    """`Path.absolute` leaves C:ship.db relative, and elsewhere `abspath` would misread `..` after a link."""
    return Path(os.path.abspath(path)) if WINDOWS else path.absolute()  # noqa: PTH100


def portable_stem(words: str) -> str:
    """The start of a file's name that every system allows, since papers travel on USB sticks."""
    stem = re.sub(r"[^\w.,()+-]+", "-", words).strip("-.")[:70].rstrip(".")
    device = _DEVICE.match(stem)
    return f"{device[0]}_{stem[device.end() :]}" if device else stem


def check_name(path: Path) -> None:
    """Windows would wait for ever on a device, or hide what follows a colon inside another file."""
    if not WINDOWS:
        return
    if device := _DEVICE.match(path.name):
        fault = f"Windows keeps the name {device[1].upper()} for a device"
    elif sign := re.search(r'[<>:"|?*]', path.name):
        fault = f"Windows allows no {sign[0]} in a file's name"
    else:
        return
    if not os.path.isfile(path):  # noqa: PTH113 (Windows 11 lets a file be called aux.db)
        raise InputError(f"{fault}. Use another name.", str(path))


def read_bytes(path: Path, limit: int) -> bytes:
    """A file's contents, refused beyond `limit` bytes without reading the rest."""
    check_name(path)
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError("there is no such file. Check the name and the folder.", str(path)) from None
    except OSError as error:
        reason = "it is a folder" if path.is_dir() else error.strerror
        raise InputError(f"cannot be read: {reason}. Name a file that you may read.", str(path)) from None
    if len(data) > limit:
        raise InputError(f"is larger than the limit of {limit / 1e6:g} MB. Use a smaller file.", str(path))
    return data


def marked_encoding(data: bytes) -> str | None:
    """The encoding that the bytes declare by a byte-order mark, or betray as UTF-16 by their zeros."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[offset::2].count(0) > len(head) / 4:
            return encoding
    return None


def read_text(path: Path, limit: int = MAX_TOML_BYTES) -> str:
    """A hand-written text file, in any Unicode encoding that an editor saves."""
    data = read_bytes(path, limit)
    try:
        text = data.decode(marked_encoding(data) or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            "is not Unicode text. Save the file with the encoding UTF-8.", f"{path}: line {line}"
        ) from None
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def parse_toml(text: str, place: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"is not valid TOML: {str(error)[:200]}. Put text and quantities in straight quotes, "
            """as in diameter = "19 mm" or diameter = '3/4"'.""",
            place,
        ) from None


def read_toml(path: Path) -> dict[str, Any]:
    return parse_toml(read_text(path), str(path))


@contextmanager
def written_whole(path: Path) -> Iterator[Path]:
    """Yield a scratch path that replaces `path` once it is complete, so a failure leaves no half file."""
    check_name(path)
    try:
        with _scratch_in(path.parent) as scratch:
            yield scratch
            _sync(scratch, os.O_RDWR)
            _replace(scratch, path)
    except OSError as error:
        raise InputError(
            f"cannot be written: {error.strerror or error}. Check that the folder exists and has room, "
            "and that the file is not open in another program.",
            str(path),
        ) from None
    # The new name must outlast a power cut too. Windows syncs it with the file, and some disks not at all.
    with suppress(OSError):
        if WINDOWS:
            _sync(path, os.O_RDWR)
        else:
            _sync(path.parent, os.O_RDONLY)


def _sync(path: Path, access: int) -> None:
    descriptor = os.open(path, access)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _replace(scratch: Path, path: Path) -> None:
    """On Windows a virus scanner holds each new file for a moment, and it cannot be renamed meanwhile."""
    for wait in _RETRY_WAITS_S if WINDOWS else ():
        with suppress(PermissionError):
            scratch.replace(path)
            return
        time.sleep(wait)
    scratch.replace(path)


@contextmanager
def _scratch_in(folder: Path) -> Iterator[Path]:
    """A killed writer cannot tidy up, so the next one does. A held lock file shows that a writer is alive.

    The lock is a file of its own, because on some systems locking the scratch file would shut SQLite out.
    """
    _clear_scraps(folder)
    lock = folder / f"{_SCRATCH}{os.urandom(6).hex()}.lock"
    try:
        with lock.open("xb") as held:
            if sys.platform != "win32":
                with suppress(OSError):  # a disk without locks is never cleared either
                    fcntl.flock(held, fcntl.LOCK_EX)
            lock.with_suffix(".part").touch()
            yield lock.with_suffix(".part")
    finally:
        _remove_scratch(lock)


def _clear_scraps(folder: Path) -> None:
    locks: list[Path] = []
    with suppress(OSError):
        locks += folder.glob(f"{_SCRATCH}*.lock")
    for lock in locks:
        with suppress(OSError):
            if sys.platform == "win32":
                lock.unlink()  # refused while its writer has it open
            else:
                with lock.open("rb+") as held:
                    fcntl.flock(held, fcntl.LOCK_EX | fcntl.LOCK_NB)
            _remove_scratch(lock)


def _remove_scratch(lock: Path) -> None:
    for ending in (".part", ".part-journal", ".lock"):
        with suppress(OSError):
            lock.with_suffix(ending).unlink()
