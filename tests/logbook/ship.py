"""A small ship for the logbook's tests."""

from datetime import date

from ropeinspect.logbook.entries.kinds import read_entry
from ropeinspect.logbook.records import Draft
from ropeinspect.logbook.store import schema
from ropeinspect.logbook.store.database import Database

TODAY = date(2026, 12, 1)
SIX_STRAND = "20 mm 6x36 WS IWRC 1960"
SOUND = {"diameter": "20.2 mm", "wire_wear": "0%", "broken_wires": 0, "corrosion": "none", "damage": []}
KINKED = {"damage": ["kink"]}
RUSTY = {"corrosion": "surface"}
CHAFED = {"damage": ["chafing"]}


def entry(kind, day=None, **keys):
    return read_entry({"kind": kind, **({"date": day} if day else {}), **keys})


def receive(tag="R1", designation=SIX_STRAND, *, vessel=None, spare=False, **rope):
    rope = {"tag": tag, "designation": designation, "baseline_diameter": "20.2 mm", **rope}
    return entry("receive", rope=rope, vessel=vessel, spare=spare)


def thorough(day, *stations, **keys):
    """Sound in every way that the stations given do not say otherwise."""
    stations = [{"location": "sheave", **SOUND, **station} for station in stations or [{}]]
    return entry("thorough", day, **{"termination_breaks": 0, "stations": stations, **keys})


def quick(day, *stations):
    return entry("quick", day, stations=[{"location": "sheave", **station} for station in stations])


def log(book, *contents, rope="R1"):
    """Record each by itself, and return the last one's id."""
    return [book.add(content, rope).ids[0] for content in contents][-1]


def drafts(*contents, rope="R1"):
    return [Draft(content, rope) for content in contents]


def crane(book, name="Crane", vessel="Petrel", **keys):
    return log(book, entry("vessel", name=vessel), entry("position", vessel=vessel, name=name, **keys))


def verdict(book, rope="R1"):
    """The board and the rope's own record are found separately, and must agree."""
    record = book.rope(rope)
    (row,) = [row for row in book.board() if row.id == record.row.id]
    assert row == record.row
    assert row.verdict == record.assessment.verdict
    return row.verdict


def sql(target, *statements):
    """As someone with a database tool would."""
    database = Database(target)
    try:
        with database.writing() as connection:
            for statement in statements:
                result = connection.exec_driver_sql(statement)
            return result.all() if result.returns_rows else None
    finally:
        database.close()


def tamper(target, *statements):
    """The same, having first dropped the triggers that forbid it, and putting them back after."""
    database = Database(target)
    with database.writing() as connection:
        for table in schema.GUARDED:
            for act in ("update", "delete"):
                on = "" if database.path else f" ON {table}"
                connection.exec_driver_sql(f"DROP TRIGGER {table}_no_{act}{on}")
        for statement in statements:
            connection.exec_driver_sql(statement)
        schema.guard(connection)
    database.close()


def own_pack(breaks):
    rule = f'name = "breaks"\nfact = "breaks-in-lay"\nlimit = {breaks}\ntrips = "at"\nclause = "5.2"'
    head = 'id = "company"\ntitle = "Company standard"\nedition = "1"\nbasis = "policy"'
    return entry("pack", text=f"{head}\n\n[[rules]]\n{rule}\n")
