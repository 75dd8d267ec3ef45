import json
import lzma

import pytest

from ropeinspect.errors import InputError
from ropeinspect.exchange import bundles
from ropeinspect.exchange.exporting import export
from ropeinspect.exchange.importing import import_files
from ropeinspect.exchange.merging import merge_file
from ropeinspect.exchange.readers import json_stream
from ropeinspect.logbook.records import Preferences
from tests.exchange.books import saved
from tests.exchange.ships import SHEETS, add, busy_ship, said

PHOTO = b"\x89PNG\r\n\x1a\n" + bytes(range(256)) * 40


@pytest.fixture
def ship(new_book, tmp_path):
    book = busy_ship(new_book())
    book.attach("007", saved(tmp_path, PHOTO, "kink.png"))
    [slip] = add(book, "CR1-H-07", "lubricate", date="2026-10-05").ids
    book.withdraw(slip, by="Mate", reason="Another rope")
    book.set_preferences(Preferences("us", "letter"))
    return book


@pytest.fixture
def exported(new_book, tmp_path):
    import_files(book := new_book(), SHEETS[:1])
    export(book, tmp_path / "all.json")
    return (tmp_path / "all.json").read_bytes()


@pytest.mark.parametrize("name", ["all.json", "all.bundle", None])
def test_the_whole_logbook_is_restored(ship, new_book, tmp_path, name):
    path = tmp_path / name if name else ship.path
    if name:
        export(ship, path)
    copy = new_book()
    merge_file(copy, path)
    assert list(copy.entries()) == list(ship.entries())
    assert (copy.board(), copy.preferences()) == (ship.board(), ship.preferences())
    assert (copy.verify().seal, copy.verify().faults) == (ship.verify().seal, ())
    assert copy.attachment(copy.rope("007").attachments[0].id) == PHOTO
    assert merge_file(copy, path).added == 0


def test_bundles_follow_each_other_and_may_arrive_out_of_turn(ship, new_book, tmp_path):
    first, empty, second, third = (tmp_path / f"{n}.bundle" for n in range(4))
    export(ship, first, since="2000-01-01")
    assert "0 entries" in export(ship, empty, since=str(first))
    add(ship, "CR1-H-07", "note", date="2026-11-01", notes="one")
    told = export(ship, second, since=str(empty))
    add(ship, "CR1-H-07", "note", date="2026-11-02", notes="two")
    assert "1 entry" in told
    assert "1 entry" in export(ship, third, since=told.rstrip(".").split()[-1])
    assert third.stat().st_size < 1000
    office = new_book()
    assert [bool(merge_file(office, path).gaps) for path in (first, third, second)] == [False, True, False]
    assert office.verify().seal == ship.verify().seal


def test_attachments_may_follow_later(ship, new_book, tmp_path):
    export(ship, tmp_path / "thin.bundle", attachments=False)
    merge_file(office := new_book(), tmp_path / "thin.bundle")
    photo = office.rope("007").attachments[0].id
    with pytest.raises(InputError):
        office.attachment(photo)
    export(ship, tmp_path / "whole.bundle")
    merge_file(office, tmp_path / "whole.bundle")
    assert office.attachment(photo) == PHOTO


def test_import_takes_an_export_too(exported, book, tmp_path):
    path = saved(tmp_path, exported, "copy.json")
    assert import_files(book, [path], dry_run=True).summary == ["Would add 5 entries."]
    assert said(book) == {}
    assert import_files(book, [path]).added == 5


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: json.dumps(json.loads(text), indent=2, sort_keys=True).encode(),
    ],
)
def test_json_survives_an_editor(exported, book, tmp_path, monkeypatch, resave):
    monkeypatch.setattr(bundles, "_PIECE", 37)
    assert merge_file(book, saved(tmp_path, resave(exported.decode()))).added == 5


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: data[:-200], "is cut short"),
        (lambda data: data + data, "is not valid JSON"),
        (lambda data: data.replace(b"21.45 mm", b"21.95 mm"), "hash|changed"),
        (lambda data: data.replace(b'"version":1', b'"version":2'), "another version"),
        (lambda data: b'{"name": "something else"}', "is not an export"),
        (lambda data: b'{"records": [' + b"[" * 100_000, "is not valid JSON"),
        (lambda data: b'{"records": [[' + b"[]," * 2_000_000, "beyond the limit"),
        (lambda data: lzma.compress(data)[:-30], "is damaged"),
        (lambda data: lzma.compress(data) * 2, "two files were joined"),
        (lambda data: b"", "is empty"),
    ],
)
def test_a_spoilt_file_is_refused_and_nothing_is_stored(exported, book, tmp_path, spoil, message):
    with pytest.raises(InputError, match=message) as caught:
        merge_file(book, saved(tmp_path, spoil(exported), "sent.json"))
    assert "sent.json" in str(caught.value)
    assert said(book) == {}


def test_over_compressed_bundles_are_refused(book, tmp_path, monkeypatch):
    monkeypatch.setattr(bundles, "FREE_BUNDLE_BYTES", 1_000_000)
    with pytest.raises(InputError, match="more than the limit for a file of its size"):
        merge_file(book, saved(tmp_path, lzma.compress(b"{" + b" " * 3_000_000, preset=0)))
    monkeypatch.setattr(bundles, "MAX_RECORDS_BETWEEN_ENTRIES", 50)
    with pytest.raises(InputError, match="belong to no entry"):
        merge_file(
            book, saved(tmp_path, b'{"records":[{"ropeinspect_entries":1}' + b',{"part":1,"text":""}' * 60)
        )
    monkeypatch.setattr(json_stream, "MAX_RECORD_CHARACTERS", 100_000)
    with pytest.raises(InputError, match="a record beyond the limit"):
        merge_file(book, saved(tmp_path, lzma.compress(b'{"records":["' + b"a" * 900_000, preset=0)))


def test_a_sheet_is_sent_to_import(book):
    with pytest.raises(InputError, match="use 'ropeinspect import'"):
        merge_file(book, SHEETS[0])


def test_a_logbook_is_not_merged_into_itself(book):
    with pytest.raises(InputError, match="is the logbook itself"):
        merge_file(book, book.path)
