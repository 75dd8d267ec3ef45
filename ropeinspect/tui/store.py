"""What this computer remembers outside the logbook: unfinished forms and a few preferences."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from ropeinspect.errors import InputError
from ropeinspect.files import read_text, written_whole

ROUND_DRAFT, EXAMINATION_DRAFT = "round", "examination of loose gear"
_MOST_BYTES = 20_000_000


def state_folder() -> Path:
    from platformdirs import user_state_path

    return user_state_path("ropeinspect", appauthor=False)


def _read(path: Path) -> dict[str, Any]:
    """A damaged or missing file counts as empty: it must never keep a form from opening."""
    try:
        data = json.loads(read_text(path, _MOST_BYTES))
    except (ValueError, RecursionError):
        return {}
    return data if isinstance(data, dict) else {}


def _write(path: Path, data: dict[str, Any]) -> None:
    with suppress(OSError):  # writing says what is wrong
        path.parent.mkdir(parents=True, exist_ok=True)
    with written_whole(path) as scratch:
        scratch.write_text(json.dumps(data, indent=1), encoding="utf-8")


def _digest(words: str) -> str:
    return hashlib.sha256(words.encode(errors="replace")).hexdigest()[:16]


def drafts_folder(logbook: str) -> Path:
    return state_folder() / "drafts" / _digest(logbook)


def inspection_draft(kind: str, rope_id: str) -> str:
    return f"{kind} {rope_id}"


class Drafts:
    """The unfinished forms of one logbook, a file each."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def _path(self, form: str) -> Path:
        return self._folder / f"{_digest(form)}.json"

    def has(self, form: str) -> bool:
        return self._path(form).is_file()

    def read(self, form: str) -> dict[str, Any]:
        return _read(self._path(form))

    def keep(self, form: str, draft: dict[str, Any]) -> None:
        _write(self._path(form), draft)

    def discard(self, form: str) -> None:
        with suppress(OSError):
            self._path(form).unlink()


class Preferences:
    """The theme, the last name typed and the like. Losing them costs nothing, so a failed write is let go."""

    def __init__(self) -> None:
        self._path = state_folder() / "preferences.json"
        self._values = {key: value for key, value in _read(self._path).items() if isinstance(value, str)}

    def get(self, key: str, default: str = "") -> str:
        return self._values.get(key) or default

    def set(self, key: str, value: str) -> None:
        if self._values.get(key) != value:
            self._values[key] = value
            with suppress(InputError):
                _write(self._path, self._values)
