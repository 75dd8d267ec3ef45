"""Results as the page sends them, for tests that need no browser."""

import io
from itertools import count

from PIL import Image

from ropeinspect.phone.receiving import take_result
from ropeinspect.phone.result import Result

_numbers = count(1)


def result_for(issued, tag, **marks):
    card = next(each for each in issued.cards if each["tag"] == tag)
    about = {key: card[key] for key in ("rope", "tag", "position", "fitting", "unit")}
    signed = {
        "id": f"{next(_numbers):06d}abcd",
        "revision": 1,
        "by": "Boatswain",
        "at": f"{issued.day}T10:15:00",
    }
    return about | signed | {"round": issued.id, "round_day": issued.day} | marks


def sound(issued, tag, **marks):
    return result_for(issued, tag, nothing_else_found=True, **marks)


def found(issued, tag, station="station 1", **seen):
    return result_for(issued, tag, found=True, places=[{"station": station, **seen}])


def send(inbox, today, *results):
    return [take_result(inbox, Result.read(each), today) for each in results]


def jpeg(size=(64, 48), colour="red"):
    Image.new("RGB", size, colour).save(file := io.BytesIO(), "JPEG")
    return file.getvalue()
