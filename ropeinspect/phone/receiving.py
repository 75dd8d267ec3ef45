"""Taking results and photos into the inbox, from the server or from a file. Nothing here has the logbook."""

import io
from datetime import date

from PIL import Image

from ropeinspect.errors import InputError
from ropeinspect.phone import limits
from ropeinspect.phone.inbox import Inbox
from ropeinspect.phone.result import Result
from ropeinspect.state_files import write_state


def take_result(inbox: Inbox, result: Result, today: date) -> bool:
    """Keep the result, and say whether it is news. One that came before, or a later one, is not."""
    latest = inbox.latest(result.id)
    if latest and latest[0] >= result.key and latest[1]:
        return False
    if latest is None and inbox.count_waiting() >= limits.MOST_WAITING:
        raise InputError(f"{limits.MOST_WAITING:,} results are waiting already. Save them first.")
    record = {
        "result": result.written(),
        "received": str(today),
        "found": result.reports_something,
        "done": result.reports_something or result.nothing_else_found,
        "empty": result.is_empty,
    }
    inbox.make_private()
    inbox.put(result.key, record)
    inbox.drop_photos(result.id, but=result.photos)
    return True


def take_photo(inbox: Inbox, result_id: str, photo_id: str, data: bytes) -> None:
    """Keep a photo that a result names. One that the result has since dropped is passed over."""
    latest = inbox.latest(result_id)
    if latest is None:
        raise InputError("belongs to no result. Send its result first.")
    path = inbox.photo(result_id, photo_id)
    if photo_id not in latest[1].get("result", {}).get("photos", ()) or path.exists():
        return
    _check_photo(data)
    if len(inbox.photos()) >= limits.MOST_PHOTOS_WAITING:
        raise InputError(f"{limits.MOST_PHOTOS_WAITING} photos are waiting already. Save the round first.")
    write_state(path, data)


def _check_photo(data: bytes) -> None:
    if len(data) > limits.MOST_PHOTO_BYTES:
        raise InputError(f"is larger than {limits.MOST_PHOTO_BYTES / 1e6:g} MB. Take it again on the page.")
    try:
        with Image.open(io.BytesIO(data), formats=["JPEG"]) as picture:
            if max(picture.size) <= limits.LONGEST_PHOTO_SIDE:
                picture.load()
                return
    except (OSError, ValueError, Image.DecompressionBombError):
        pass
    shape = f"a whole JPEG of at most {limits.LONGEST_PHOTO_SIDE} pixels a side"
    raise InputError(f"is not {shape}. Take it again on the page.")
