"""Logbooks for the tests, and what is compared between them."""

from ropeinspect.exchange.importing import import_files
from ropeinspect.logbook.entries.kinds import KINDS
from tests.exchange.books import SAMPLES

ROPE = "22 mm 6x36 WS IWRC 1960 sZ"
SHEETS = [SAMPLES / f"{name}.csv" for name in ("inspections", "register", "wire-log")]


def add(book, rope, kind, /, **data):
    return book.add(KINDS[kind].model.read({"kind": kind, **data}), rope)


def contents(book, *kinds, rope=None):
    return [e.content for e in book.entries(rope) if e.stands and (not kinds or e.kind in kinds)]


def said(book, *kinds):
    """Every entry that stands, as it is stored, in each subject's order."""
    found = {}
    for entry in book.entries():
        if entry.stands and (not kinds or entry.kind in kinds):
            found.setdefault(entry.about, []).append((entry.kind, entry.content.written()))
    return found


def standings(book):
    return {row.ref: row._replace(id="") for row in book.board()}


def busy_ship(book):
    """The sample sheets, and entries of the kinds that no plain sheet holds."""
    import_files(book, SHEETS)
    rig = {"application": "crane", "working_load": "2 t", "sheaves": [{"diameter": "600 mm"}]}
    add(book, None, "position", vessel="Aurora", name="Stores crane", service=rig)
    add(
        book,
        None,
        "receive",
        rope={"tag": "=ST-1", "designation": '3/4" 6x25 FW IWRC EIPS', "length": "300 ft"},
    )
    add(book, "=ST-1", "install", date="2026-01-05", position="Stores crane")
    add(book, "=ST-1", "baseline", date="2026-01-20", diameter="0.770 in")
    station = {"location": "+eye", "distance": "3 ft", "diameter": ["3/4 in", "19.1 mm"], "wire_wear": "1/3"}
    station |= {"broken_wires": 0, "corrosion": "none", "damage": ["kink", "crushing"], "crossover": True}
    notes = '=HYPERLINK("x");@a\n- second line, "quoted" _x0041_'
    add(book, "=ST-1", "thorough", date="2026-05-06", stations=[station, {}], notes=notes, cleaned=False)
    add(book, "=ST-1", "cut-back", date="2026-05-06", length="10 ft", removed=["+eye"])
    add(book, "=ST-1", "thorough", date="2026-05-06", stations=[{"diameter": "1.905 cm"}])
    add(book, "=ST-1", "quick", date="2026-05-06", notes="<r>all well</r>", inspector="-Mate")
    add(book, "CR1-H-07", "overload", date="2026-10-01", peak_tension="200 kN")
    add(book, "007", "retire", date="2026-10-03", reason="Kinked", disposal="Cut up")
    return book
