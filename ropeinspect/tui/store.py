"""What this computer remembers outside the logbook: unfinished forms and a few preferences."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from ropeinspect.errors import InputError
from ropeinspect.state_files import digest_of, read_state, state_folder, write_state

ROUND_DRAFT, EXAMINATION_DRAFT = "round", "examination of loose gear"


def inspection_draft(kind: str, rope_id: str) -> str:
    return f"{kind} {rope_id}"


class Drafts:
    """The unfinished forms of one logbook, a file each."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def _path(self, form: str) -> Path:
        return self._folder / f"{digest_of(form)}.json"

    def has(self, form: str) -> bool:
        return self._path(form).is_file()

    def read(self, form: str) -> dict[str, Any]:
        return read_state(self._path(form))

    def keep(self, form: str, draft: dict[str, Any]) -> None:
        write_state(self._path(form), draft)

    def discard(self, form: str) -> None:
        with suppress(OSError):
            self._path(form).unlink()


class Preferences:
    """The theme, the last name typed and the like. Losing them costs nothing, so a failed write is let go."""

    def __init__(self) -> None:
        self._path = state_folder() / "preferences.json"
        self._values = {key: value for key, value in read_state(self._path).items() if isinstance(value, str)}

    def get(self, key: str, default: str = "") -> str:
        return self._values.get(key) or default

    def set(self, key: str, value: str) -> None:
        if self._values.get(key) != value:
            self._values[key] = value
            with suppress(InputError):
                write_state(self._path, self._values)
