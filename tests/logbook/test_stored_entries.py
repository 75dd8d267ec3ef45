"""What is stored comes back as it was written, and what no release writes is refused without a traceback."""

import json

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.kinds import read_entry, stored_entry
from ropeinspect.logbook.store.chain import HASHED, EntryRow
from ropeinspect.units import Period, Quantity, parse_period, parse_quantity
from ropeinspect.units.table import UNITS
from tests.logbook.awkward_ship import EVERY_READING, RIG
from tests.logbook.ship import entry, log, receive, thorough

NUMBERS = st.from_regex(
    r"[0-9]{1,5}([.,][0-9]{1,4})?(e-?[0-9])?|([0-9][ -])?[1-9]/[1-9][0-9]?|[1-9]?[¼½¾]", fullmatch=True
)


@given(NUMBERS, st.sampled_from(sorted(UNITS)))
def test_any_quantity_comes_back_with_its_amount_and_its_text(number, symbol):
    dimension = UNITS[symbol].dimension
    try:
        typed = parse_quantity(f"{number} {symbol}", dimension)
    except InputError:
        assume(False)
    back = Quantity.from_text(typed.text, dimension)
    assert (back.exact, back.text) == (typed.exact, typed.text)


@given(st.integers(1, 99), st.sampled_from(["d", "weeks", "mo", "years"]))
def test_any_period_comes_back(number, unit):
    typed = parse_period(f"{number} {unit}")
    assert Period.from_text(str(typed)) == typed


@pytest.mark.parametrize(
    "data",
    [
        {"kind": "thorough", "date": "2026-01-01", "cleaned": False, "stations": [EVERY_READING]},
        {"kind": "position", "vessel": "Petrel", "name": "Crane", "service": RIG},
    ],
)
def test_a_stored_entry_equals_the_one_that_was_typed(data):
    typed = read_entry(data)
    back = stored_entry({**typed.written(), "kind": typed.kind})
    assert (back, hash(back)) == (typed, hash(typed))


def sent_with(book, body):
    """The logbook's entries, the last with another body under a hash that matches it."""
    records = list(book.dump())
    values = records[-2]["entry"]
    values["body"] = json.dumps(json.loads(values["body"]) | body)
    values["hash"] = EntryRow(0, "", "", **{key: values[key] for key in HASHED}).digest([], [])
    return records


@pytest.mark.parametrize(
    "body",
    [
        {"colour": "red"},
        {"date": "1 March"},
        {"notes": 5},
        {"notes": "\0"},
        {"service": []},
        {"service": {"application": "kite"}},
        {"service": {"working_load": "4 mm"}},
        {"service": {"working_load": "-4 t"}},
        {"service": {"working_load": "1/0 t"}},
        {"service": {"working_load": "4 t", "parts": 0}},
        {"service": {"parts": -1}},
        {"service": {"parts": True}},
        {"service": {"min_design_factor": float("nan")}},
        {"service": {"inspect_every": "often"}},
        {"service": {"max_age": "99999 years"}},
        {"service": {"sheaves": [{"name": "no diameter"}]}},
    ],
    ids=str,
)
def test_an_entry_that_no_release_writes_is_refused_on_arrival(book, new_book, body):
    log(book, receive(installed="2026-01-01"), thorough("2026-03-01"))
    log(book, entry("service", "2026-03-01", service={"swivel": True}))
    office = new_book()
    with pytest.raises(InputError, match="sent again"):
        office.merge(sent_with(book, body))
    assert office.verify().entries == 0


def test_a_rope_cannot_arrive_without_a_tag(book, new_book):
    log(book, receive())
    with pytest.raises(InputError, match="sent again"):
        new_book().merge(sent_with(book, {"rope": {"designation": "20 mm 6x36"}}))


def test_an_attachment_cannot_arrive_with_a_path_for_its_name(book, new_book, tmp_path):
    log(book, receive())
    (photo := tmp_path / "photo.jpg").write_bytes(b"a photo")
    book.attach("R1", photo)
    book.dump = lambda whole=book.dump: whole(attachments=False)
    with pytest.raises(InputError, match="sent again"):
        new_book().merge(sent_with(book, {"name": "../photo.jpg"}))
