"""A small ship's logbook with a rope in each state that the documents must show."""

from datetime import date
from io import BytesIO

from PIL import Image, ImageDraw

from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import KINDS
from tests.report.ropes import ROPE, SERVICE, inspection, station

TODAY = date(2026, 12, 10)
VESSEL = "MV Trial <aft> & Ωμέγα"
FALL = "16 mm 6x36 WS IWRC 1960 galvanized"


def add(book, kind, tag=None, **keys):
    """Records an entry and gives its id."""
    return book.add(KINDS[kind].model.read({"kind": kind, **keys}), tag, by="Chief mate").ids[0]


def fit(book, tag, position, day, rope=ROPE, service=SERVICE, **keys):
    add(book, "position", vessel=VESSEL, name=position, service=service, **keys)
    add(book, "receive", rope={**rope, "tag": tag, "installed": None}, date=day, vessel=VESSEL)
    add(book, "install", tag, position=position, date=day)


def inspect(book, tag, day, *stations, **keys):
    return add(book, "thorough", tag, **inspection(*stations, date=day, **keys))


def photograph(path, size=(640, 480)):
    image = Image.new("RGB", size, "silver")
    for x in range(-100, size[0], 60):
        ImageDraw.Draw(image).line((x, 300, x + 120, 180), "black", 22)
    data = BytesIO()
    image.save(data, "JPEG")
    path.write_bytes(data.getvalue())
    return path


def new_logbook(path, today=TODAY):
    book = Logbook.open(path, create=True, today=today)
    add(book, "vessel", name=VESSEL)
    return book


def log_ship(folder):
    """WORN is to be retired, FALL nears its age limit and is overdue, SOUND is sound, OLD is retired."""
    with new_logbook(folder / "ship.db") as book:
        requires = {"designation": ROPE["designation"], "min_strength": "58000 lbf", "min_length": "400 ft"}
        fit(book, "OLD", "Crane 1 hoist", "2022-01-10", requires=requires)
        add(
            book,
            "retire",
            "OLD",
            date="2024-03-01",
            reason="Crushed on the drum",
            disposal="cut up for scrap",
        )
        add(
            book, "receive", rope={**ROPE, "tag": "WORN", "installed": None}, date="2024-02-01", vessel=VESSEL
        )
        add(book, "install", "WORN", position="Crane 1 hoist", date="2024-03-01")
        _wear_out(book, folder)
        fit(book, "SOUND", "Stores crane", "2025-06-01")
        slip = inspect(book, "SOUND", "2026-12-01", station("boom tip sheave", wire_wear="15%"))
        right = KINDS["thorough"].model.read(inspection())
        book.correct(slip, right, by="Master", reason="wear was misread")
        fall = {"application": "lifeboat-fall", "working_load": "2.5 t"}
        fit(book, "FALL", "No. 1 lifeboat, aft", "2022-03-01", {"designation": FALL}, fall)
        inspect(book, "FALL", "2025-11-20", station("davit head", diameter="16.2 mm", lay_length=None))
        add(book, "receive", rope={**ROPE, "tag": "SPARE", "installed": None}, vessel=VESSEL, spare=True)
    return folder / "ship.db"


def _wear_out(book, folder):
    readings = (("2024-09-01", 768, 2, 0), ("2025-06-01", 762, 8, 1), ("2026-03-01", 750, 15, 3))
    for day, thousandths, wear, breaks in (*readings, ("2026-12-01", 722, 25, 9)):
        counts = {"broken_wires": breaks, "broken_in_one_strand": (breaks + 1) // 2}
        tip = station("boom tip sheave", diameter=f"0.{thousandths} in", wire_wear=f"{wear}%", **counts)
        drum = station(
            "drum crossover", wire_wear=f"{wear // 2}%", diameter=f"0.{(thousandths + 770) // 2} in"
        )
        last = inspect(book, "WORN", day, tip, drum, station("hook end", wire_wear="2%"))
    add(book, "lubricate", "WORN", date="2025-06-02", lubricant="penetrating oil")
    photo = photograph(folder / "tip.jpg")
    book.attach("WORN", photo, day=date(2026, 12, 1), notes="Breaks at the boom tip", entry=last)
