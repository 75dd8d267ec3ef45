"""The order in which entries arrive does not matter, and junk never gets in."""

import copy
import tempfile
from contextlib import contextmanager, suppress
from datetime import date, timedelta
from functools import cache
from itertools import count
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from ropeinspect.assessment.result import VERDICTS
from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.store.chain import HASHED, EntryRow
from ropeinspect.logbook.store.parts import Part
from tests.logbook.ship import CHAFED, KINKED, TODAY, crane, drafts, entry, log, quick, receive, thorough

NEAR, FAR = {"distance": "3 m"}, {"location": "drum", "distance": "400 m"}
ACTS = [
    lambda day: thorough(day, NEAR, FAR),
    lambda day: thorough(day, NEAR | CHAFED),
    lambda day: thorough(day, NEAR | KINKED),
    lambda day: thorough(day, FAR | KINKED),
    lambda day: thorough(day, {"broken_wires": None}),
    lambda day: thorough(day, termination_breaks=3, termination_end="outboard"),
    lambda day: quick(day, CHAFED),
    lambda day: quick(day, NEAR | KINKED),
    lambda day: entry("cut-back", day, length="5 m"),
    lambda day: entry("end-for-end", day),
    lambda day: entry("reterminate", day, end="both"),
    lambda day: entry("lubricate", day),
    lambda day: entry("shock", day),
    lambda day: entry("overload", day),
    lambda day: entry("use", day, hours=10, peak_tension="50 kN"),
    lambda day: entry("baseline", day, diameter="21 mm"),
    lambda day: entry("install", day, position="Crane"),
    lambda day: entry("move", day),
]
lives = st.lists(st.sampled_from(ACTS), min_size=2, max_size=7).map(
    lambda acts: [act(date(2026, 1, 1) + timedelta(20 * n)) for n, act in enumerate(acts)]
)


@contextmanager
def shipyard():
    """Gives copies of one logbook that has a crane and a rope."""
    with tempfile.TemporaryDirectory() as folder:
        numbers = count()

        def copy_of(original=None):
            path = Path(folder, f"{next(numbers)}.db")
            path.write_bytes(original.path.read_bytes() if original else first_logbook())
            return Logbook.open(path, today=TODAY)

        yield copy_of


@cache
def first_logbook():
    with tempfile.TemporaryDirectory() as folder:
        book = Logbook.open(Path(folder, "first.db"), create=True, today=TODAY)
        crane(book, service={"application": "crane", "working_load": "4 t", "lubricate_every": "3 months"})
        log(book, receive(length="500 m", installed="2025-01-01"))
        return book.path.read_bytes()


def standing(book):
    """Without the forecast, which reads each assessment as it was made."""
    record = book.rope("R1")
    assert book.board() == [record.row]
    return record.row._replace(forecast=None, outlook=""), record.assessment, record.stations


@settings(max_examples=30)
@given(lives, st.randoms(use_true_random=False))
def test_back_dating_and_correcting_leave_it_as_if_entered_in_order(life, random):
    with shipyard() as copy_of:
        in_order, muddled = copy_of(), copy_of()
        in_order.record(drafts(*life))
        mistake = log(muddled, thorough("2025-06-01", KINKED))
        for n, content in enumerate(random.sample(life, len(life))):
            if n % 2:
                log(muddled, content)
            else:
                slip = log(muddled, content.changed(date=content.date + timedelta(50)))
                muddled.correct(slip, content, by="Mate", reason="wrong date")
        muddled.withdraw(mistake, by="Mate", reason="another rope")
        assert standing(muddled) == standing(in_order)


@settings(max_examples=15)
@given(lives, st.randoms(use_true_random=False))
def test_merging_in_any_order_is_as_if_entered_in_one_logbook(life, random):
    with shipyard() as copy_of:
        whole, copies, bundles = copy_of(), [copy_of() for _ in range(3)], []
        whole.record(drafts(*life))
        last = dict.fromkeys(copies)
        for content in life:
            ship = random.choice(copies)
            newest = log(ship, content)
            bundles.append(list(ship.dump(last[ship])))
            last[ship] = newest
        for ship in copies[:2]:
            for bundle in random.sample(bundles, len(bundles)) + bundles[:1]:
                ship.merge(bundle)
            assert standing(ship) == standing(whole)
        assert copies[0].verify() == copies[1].verify()
        assert copies[0].verify().faults == ()


@settings(max_examples=15)
@given(lives, st.lists(st.sampled_from([*ACTS[:6], None]), min_size=2, max_size=2))
def test_a_conflict_is_never_milder_than_either_side(life, corrections):
    with shipyard() as copy_of:
        original = copy_of()
        original.record(drafts(*life))
        disputed = log(original, thorough("2026-02-02", CHAFED))
        sides = copy_of(original), copy_of(original)
        for side, act in zip(sides, corrections, strict=True):
            if act:
                side.correct(disputed, act(date(2026, 11, 1)), by="Mate", reason="slip")
            else:
                side.withdraw(disputed, by="Mate", reason="slip")
            original.merge(side.dump())
        worst = min((side.board()[0].verdict for side in sides), key=VERDICTS.index)
        assert original.board()[0].verdict == worst


junk = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.text(max_size=12)
    | st.sampled_from(
        ["{}", "[]", "\ud800", "\x00", "thorough", "withdrawal", "pack", "position:x", "2026-13-01"]
    ),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["entry", "part", "text"]), inner)
    ),
    max_leaves=3,
)


@cache
def sample_records():
    with shipyard() as copy_of:
        log(
            book := copy_of(),
            entry("install", "2026-01-01", position="Crane"),
            thorough("2026-02-01", KINKED),
        )
        return list(book.dump())


def resealed(records):
    """With hashes that match again, as a faulty program would send them."""
    parts = {record["part"]: Part(record["text"]) for record in records if "part" in record}
    previous = ""
    for values in (record["entry"] for record in records if "entry" in record):
        row = EntryRow(0, "", "", **{key: values[key] for key in HASHED} | {"previous": previous})
        previous = row.digest(*([parts[n] for n in values[key]] for key in ("parts", "stands")))
        values |= {"previous": row.previous, "hash": previous}
    return records


@settings(max_examples=150)
@given(st.data(), junk, st.booleans())
def test_a_spoiled_stream_is_merged_whole_or_refused_whole(data, rubbish, reseal):
    records = copy.deepcopy(sample_records())
    record = data.draw(st.sampled_from([r.get("entry", r) for r in records[-6:]]) | st.sampled_from(records))
    record[data.draw(st.sampled_from(sorted(record)))] = rubbish
    if reseal:
        with suppress(LookupError, TypeError, AttributeError, ValueError):
            resealed(records)
    with shipyard() as copy_of:
        book = copy_of()
        try:
            book.merge(records)
        except InputError:
            assert book.path.read_bytes() == first_logbook()
        else:
            assert book.verify().faults == book.gaps()
            assert list(book.entries())
            assert list(book.ropes())
