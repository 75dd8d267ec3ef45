"""The files that this computer keeps beside a logbook, for work that is not in it yet."""

import hashlib
import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from ropeinspect.files import read_text, written_whole

_MOST_BYTES = 20_000_000


def state_folder() -> Path:
    from platformdirs import user_state_path

    return user_state_path("ropeinspect", appauthor=False)


def digest_of(words: str) -> str:
    return hashlib.sha256(words.encode(errors="replace")).hexdigest()[:16]


def drafts_folder(logbook: str | Path | None) -> Path:
    """Return the folder for a logbook that is named as `Logbook.open` takes it."""
    target = str(logbook or "")
    name = str(Path(target).absolute()) if target and "://" not in target else target
    return state_folder() / "drafts" / digest_of(name)


def read_state(path: Path) -> dict[str, Any]:
    """A damaged or missing file counts as empty: it must never keep a form from opening."""
    try:
        data = json.loads(read_text(path, _MOST_BYTES))
    except (ValueError, RecursionError):
        return {}
    return data if isinstance(data, dict) else {}


def write_state(path: Path, data: dict[str, Any] | bytes) -> None:
    with suppress(OSError):  # writing says what is wrong
        path.parent.mkdir(parents=True, exist_ok=True)
    with written_whole(path) as scratch:
        scratch.write_bytes(data if isinstance(data, bytes) else json.dumps(data, indent=1).encode())
