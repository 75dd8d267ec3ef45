"""Where results from phones wait, a file each, until an officer saves them or throws them away.

The board reads it, so it imports no model. A server and a terminal UI may use it at once: each revision of a
result has a file of its own, so saving one never takes a later one with it.
"""

import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from ropeinspect.phone.limits import KEPT_FOR
from ropeinspect.state_files import read_state, write_state

_NAMING = ("id", "round", "rope", "tag", "by")


class Key(NamedTuple):
    """One revision of one result."""

    id: str
    revision: int

    @property
    def file_name(self) -> str:
        return f"{self.id}-{self.revision}.json"


class Unsaved(NamedTuple):
    """What the board says of the results that are waiting."""

    results: int
    found: dict[str, str]
    """The tag of all gear on which something was found, by its id."""

    @property
    def in_words(self) -> str:
        if not self.results:
            return ""
        counted = (
            "1 result from a phone is" if self.results == 1 else f"{self.results:,} results from phones are"
        )
        found = f" Something was found on {', '.join(sorted(self.found.values()))}." if self.found else ""
        return f"{counted} not saved yet.{found}"


class Inbox:
    def __init__(self, drafts_folder: Path) -> None:
        self.folder = drafts_folder / "phone"
        self.rounds = self.folder / "rounds"
        self._waiting, self._settled = self.folder / "waiting", self.folder / "settled"
        self._photos = self.folder / "photos"

    def make_private(self) -> None:
        """Make the folder, for this user alone: it holds the tokens."""
        with suppress(OSError):  # writing says what is wrong
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)

    def waiting(self) -> dict[Key, dict[str, Any]]:
        """Return the record of each result's latest revision. That of a damaged file is empty."""
        settled = _latest(self._settled)
        keys = (key for key in _latest(self._waiting).values() if key > settled.get(key.id, Key("", 0)))
        return {key: _record(self._waiting / key.file_name) for key in keys}

    def count_waiting(self) -> int:
        return len(_latest(self._waiting))

    def unsaved(self) -> Unsaved:
        records = [
            each
            for each in self.waiting().values()
            if not each.get("empty") or self.last_saved(each["result"]["id"])
        ]
        results = (each["result"] for each in records if each.get("found"))
        return Unsaved(len(records), {each["rope"]: each["tag"] for each in results})

    def latest(self, result_id: str) -> tuple[Key, dict[str, Any]] | None:
        """Return a result's latest revision and its record, whether or not it is settled."""
        folders = (self._waiting, self._settled)
        found = [(key, folder) for folder in folders for key in _keys(folder, result_id)]
        if not found:
            return None
        key, folder = max(found, key=lambda each: (each[0], each[1] == self._settled))
        return key, _record(folder / key.file_name)

    def put(self, key: Key, record: dict[str, Any]) -> None:
        """Keep this revision in place of any earlier one that is waiting."""
        write_state(self._waiting / key.file_name, record)
        self._drop(self._waiting, (each for each in _keys(self._waiting, key.id) if each < key))

    def settle(self, key: Key, record: dict[str, Any]) -> None:
        """Remember that this revision was saved or thrown away, so that it never counts again."""
        write_state(self._settled / key.file_name, record)
        self._drop(self._waiting, [key])

    def set_aside(self, key: Key) -> Path:
        """Rename a damaged result, so that the phone's copy of it counts as news."""
        path = self._waiting / key.file_name
        with suppress(OSError):
            return path.replace(path.with_suffix(".damaged"))
        return path

    def settled(self, result_id: str = "*") -> list[dict[str, Any]]:
        """Return the record of the last revision that was settled, of one result or of each."""
        records = (
            _record(self._settled / key.file_name) for key in _latest(self._settled, result_id).values()
        )
        return [each for each in records if each]

    def last_saved(self, result_id: str) -> dict[str, Any]:
        """Return the record of the last revision that was saved; or nothing."""
        keys = sorted(_keys(self._settled, result_id), reverse=True)
        records = (_record(self._settled / key.file_name) for key in keys)
        return next((each for each in records if "saved" in each), {})

    def photo(self, result_id: str, photo_id: str) -> Path:
        return self._photos / f"{result_id}-{photo_id}.jpg"

    def photos(self, result_id: str = "*") -> list[Path]:
        return sorted(self._photos.glob(f"{result_id}-*.jpg"))

    def drop_photos(self, result_id: str, but: Iterable[str] = ()) -> None:
        for path in set(self.photos(result_id)) - {self.photo(result_id, each) for each in but}:
            with suppress(OSError):
                path.unlink()

    def results_with_photos(self) -> list[str]:
        return sorted({path.stem.partition("-")[0] for path in self.photos()})

    def forget_the_old(self) -> None:
        """Remove old rounds and settled results. Nothing that is waiting is ever removed."""
        oldest = time.time() - KEPT_FOR.total_seconds()
        for path in (*self.rounds.glob("*.json"), *self._settled.glob("*.json")):
            with suppress(OSError):
                if path.stat().st_mtime < oldest:
                    path.unlink()

    @staticmethod
    def _drop(folder: Path, keys: Iterable[Key]) -> None:
        for key in list(keys):
            with suppress(OSError):  # one that is left behind is passed over, since it is not the latest
                (folder / key.file_name).unlink()


def _keys(folder: Path, result_id: str = "*") -> Iterator[Key]:
    for path in folder.glob(f"{result_id}-*.json"):
        name, _, revision = path.stem.partition("-")
        if revision.isdecimal():
            yield Key(name, int(revision))


def _latest(folder: Path, result_id: str = "*") -> dict[str, Key]:
    return {key.id: key for key in sorted(_keys(folder, result_id))}


def _record(path: Path) -> dict[str, Any]:
    """Return nothing for a damaged file."""
    record = read_state(path)
    result = record.get("result")
    is_whole = isinstance(result, dict) and all(isinstance(result.get(key), str) for key in _NAMING)
    return record if is_whole and record.keys() >= {"received", "found", "done", "empty"} else {}
