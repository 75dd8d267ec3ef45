"""The file of results that the page saves, for a ship where the phone cannot reach the laptop."""

import base64
import json
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from ropeinspect.errors import InputError, Problem, quoted
from ropeinspect.files import check_name, read_text
from ropeinspect.logbook.book import Logbook
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.limits import MOST_FILE_BYTES, MOST_WAITING
from ropeinspect.phone.receiving import take_photo, take_result
from ropeinspect.phone.result import Result

FORMAT = "ropeinspect round results"
VERSION = 1
_SAVE_AGAIN = "On the phone, press Save result file, and copy that file here."


class Imported(NamedTuple):
    new: int
    known: int
    problems: list[Problem]
    """What was left out. The rest is taken, since it may name a rope that must be stopped."""

    @property
    def in_words(self) -> str:
        return f"Results that are new: {self.new:,}. Results that had come before: {self.known:,}."


def is_result_file(path: Path) -> bool:
    """The page writes the name of its format first."""
    with suppress(OSError, InputError):
        check_name(path)
        if path.is_file():
            with path.open("rb") as file:
                return FORMAT.encode() in file.read(100)
    return False


def import_results(book: Logbook, inbox: Inbox, path: Path) -> Imported:
    """Put a file's results and photos in the inbox. Nothing is written to the logbook."""
    listed, photos = _read(path)
    new = known = 0
    problems: list[Problem] = []
    for number, data in enumerate(listed, 1):
        place = f"{path}: result {number}"
        try:
            result = Result.read(data)
            _check_rope(book, result)
            is_new = take_result(inbox, result, book.today)
        except InputError as error:
            problems += error.within(place).problems
            continue
        new, known = new + is_new, known + (not is_new)
        for turn, photo_id in enumerate(result.photos, 1):
            try:
                take_photo(inbox, result.id, photo_id, _decoded(photos.get(photo_id)))
            except InputError as error:
                problems += error.within(f"{place} ({result.tag}): photo {turn}").problems
    return Imported(new, known, problems)


def _read(path: Path) -> tuple[list[Any], dict[str, Any]]:
    text = read_text(path, MOST_FILE_BYTES)
    try:
        data = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError(f"is not a whole result file. {_SAVE_AGAIN}", str(path)) from None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError(f"is not a result file. {_SAVE_AGAIN}", str(path))
    if data.get("version") != VERSION:
        raise InputError("was saved by another release's page. Use that release to import it.", str(path))
    results, photos = data.get("results"), data.get("photos", {})
    if not (isinstance(results, list) and isinstance(photos, dict)):
        raise InputError(f"has been changed, and cannot be read. {_SAVE_AGAIN}", str(path))
    if len(results) > MOST_WAITING:
        raise InputError(f"has more than the limit of {MOST_WAITING:,} results. {_SAVE_AGAIN}", str(path))
    return results, photos


def _check_rope(book: Logbook, result: Result) -> None:
    try:
        book.kind_of(result.rope)
    except InputError:
        cure = "Open the logbook that the page was made from."
        raise InputError(
            f"this logbook has no such rope as the phone's {quoted(result.tag)}. {cure}"
        ) from None


def _decoded(text: object) -> bytes:
    try:
        return base64.b64decode(text, validate=True)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise InputError(f"is missing, or damaged. {_SAVE_AGAIN}") from None
