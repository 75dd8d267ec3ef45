import copy
import json
from datetime import date

import pytest

from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from tests.logbook.ship import CHAFED, KINKED, crane, entry, log, own_pack, receive, thorough, verdict


def exchange(one, other):
    merged = one.merge(list(other.dump()))
    other.merge(list(one.dump()))
    assert one.board() == other.board()
    assert one.verify() == other.verify()
    assert one.verify().faults == ()
    return merged


def test_a_dump_restores_everything_through_json(book, new_book, tmp_path):
    (tmp_path / "certificate.pdf").write_bytes(b"%PDF\x00\xff")
    log(book, own_pack(breaks=4))
    crane(book, packs=["company"], service={"working_load": "4 t", "sheaves": [{"diameter": "500 mm"}]})
    first = log(
        book, receive(), entry("install", "2026-01-01", position="Crane"), thorough("2026-02-01", KINKED)
    )
    book.correct(first, thorough("2026-02-01", CHAFED), by="Mate", reason="slip")
    (file,) = book.attach("R1", tmp_path / "certificate.pdf").ids
    restored, records = new_book(), json.loads(json.dumps(list(book.dump())))
    assert restored.merge(records, dry_run=True).added == 8
    assert restored.board() == []
    assert restored.merge(records)[:2] == (8, 0)
    assert restored.merge(records)[:2] == (0, 8)
    assert restored.rope("R1") == book.rope("R1")
    assert restored.assessed(first) == book.assessed(first)
    assert restored.attachment(file) == b"%PDF\x00\xff"
    assert restored.verify() == book.verify()


def test_files_may_follow_later(book, new_book, tmp_path):
    (tmp_path / "photo.jpg").write_bytes(b"photo")
    log(book, receive())
    (file,), office = book.attach("R1", tmp_path / "photo.jpg").ids, new_book()
    office.merge(book.dump(attachments=False))
    assert office.verify().faults == ()
    with pytest.raises(InputError, match="was not sent"):
        office.attachment(file)
    office.merge(book.dump())
    assert office.attachment(file) == b"photo"


def test_two_copies_that_were_both_written_to(book, twin):
    log(book, receive(length="100 m"), thorough("2026-01-01"))
    other = twin()
    for each in (book, other):
        log(each, entry("cut-back", "2026-02-01", length="5 m"))
        crane(each)
    log(book, thorough("2026-04-01"))
    log(other, thorough("2026-03-01", KINKED))
    merged = exchange(book, other)
    assert (verdict(book), merged.conflicts) == ("retire", ())
    assert book.rope("R1").case.rope.length.text == "95 m"  # the one cut, told to both
    assert len(book.positions()) == 1
    log(book, entry("lubricate", "2026-05-01"))
    log(other, entry("lubricate", "2026-05-02"))
    exchange(book, other)


def test_a_forked_chain_is_reported(tmp_path):
    book = Logbook.open(tmp_path / "a.db", create=True)
    log(book, receive())
    book.backup(tmp_path / "b.db")
    other = Logbook.open(tmp_path / "b.db")
    log(book, entry("lubricate", "2020-05-01"))
    log(other, entry("lubricate", "2020-05-02"))
    assert "both written to" in exchange(book, other).notes[0]


def test_two_ships_that_use_the_same_tag(new_book):
    petrel, skua, office = new_book(), new_book(), new_book()
    log(petrel, entry("vessel", name="Petrel"), receive(vessel="Petrel"), thorough("2026-01-01", KINKED))
    log(skua, entry("vessel", name="Skua"), receive(vessel="Skua"), thorough("2026-02-01"))
    office.merge(petrel.dump())
    assert "more than one rope" in office.merge(skua.dump()).notes[0]
    assert [verdict(office, row.ref) for row in office.board()] == ["retire", "serviceable"]


def test_a_rope_taken_in_by_both_copies_is_pointed_out(book, twin):
    book.add(entry("vessel", name="Petrel"))
    other = twin()
    log(book, receive(vessel="Petrel"), thorough("2026-01-01"))
    log(other, receive(vessel="Petrel"), thorough("2026-02-01", KINKED))
    assert "may be the same rope as another record" in exchange(book, other).conflicts[0]
    assert [row.verdict for row in book.board()] == ["retire", "retire"]


@pytest.mark.parametrize("swap", [False, True])
@pytest.mark.parametrize("milder", ["correction", "withdrawal"])
def test_conflicting_corrections_resolve_to_the_worse(book, twin, swap, milder):
    first = log(book, receive(), thorough("2026-01-01"), thorough("2026-10-01", CHAFED))
    one, other = (twin(), book) if swap else (book, twin())
    (worse,) = one.correct(first, thorough("2026-10-01", KINKED), by="Mate", reason="kink left out").ids
    if milder == "withdrawal":
        other.withdraw(first, by="Master", reason="another rope")
    else:
        other.correct(first, thorough("2026-10-01"), by="Master", reason="only grease")
    (conflict,) = exchange(one, other).conflicts
    assert worse[:8] in conflict
    assert verdict(one) == "retire"
    assert sum(each.in_conflict for each in one.rope("R1").history) == 2
    one.correct(worse, thorough("2026-10-01", CHAFED), by="Superintendent", reason="seen for myself")
    exchange(one, other)
    assert (verdict(other), other.board()[0].notices) == ("monitor", ())


@pytest.mark.parametrize("loads", [("9 t", "3 t"), ("3 t", "9 t")])
def test_conflicting_rigs_resolve_to_the_worse(book, twin, loads):
    crane(book, service={"application": "crane", "working_load": "4 t"})
    log(book, receive(), entry("install", "2026-01-01", position="Crane"), thorough("2026-02-01"))
    other = twin()
    for each, load in zip((book, other), loads, strict=True):
        service = {"application": "crane", "working_load": load}
        log(each, entry("position", "2026-03-01", vessel="Petrel", name="Crane", service=service))
    assert exchange(book, other).conflicts
    assert verdict(book) == "restrict"


def test_a_conflict_that_only_age_will_show(book, twin, target, new_book):
    rope = log(book, receive(installed="2023-01-01"))
    log(
        book, entry("service", "2025-06-01", service={"application": "lifeboat-fall"}), thorough("2025-06-01")
    )
    other = twin()
    book.correct(rope, receive(installed="2025-01-01"), by="Mate", reason="slip")
    other.correct(rope, receive(installed="2024-01-01"), by="Master", reason="slip")
    exchange(book, other)
    assert verdict(new_book(target, date(2029, 1, 2))) == "retire"


def test_entries_that_contradict_only_once_merged_are_never_a_pass(book, twin):
    rope = log(book, receive())
    other = twin()
    book.correct(rope, receive(designation="8 mm 6x19", baseline_diameter=None), by="Mate", reason="slip")
    log(other, thorough("2026-01-01"))
    exchange(book, other)
    assert verdict(book) == "incomplete"
    assert "20.2 mm cannot be right for a 8 mm rope" in book.rope("R1").assessment.reasons[0].message


def test_a_missing_bundle_is_reported_until_it_comes(book, new_book):
    bundles, last = [], None
    for content in (receive(), thorough("2026-01-01", KINKED), thorough("2026-02-01")):
        newest = log(book, content)
        bundles.append(list(book.dump(last)))
        last = newest
    office = new_book()
    assert "Entries 1 to 2 are missing" in office.merge(bundles[2]).gaps[0]
    assert office.board() == []
    with pytest.raises(InputError, match="first entry has not come"):
        office.correct(last, thorough("2026-02-02"), by="Mate", reason="slip")
    merged = office.merge(bundles[0])
    assert "Entry 2 is missing" in merged.gaps[0]
    assert (office.verify().faults, merged.notes) == (office.gaps(), ())
    since = merged.gaps[0].partition("--since ")[2][:8]
    assert office.merge(book.dump(since)).gaps == ()
    assert (office.board(), office.verify()) == (book.board(), book.verify())


def test_since_a_day_goes_by_when_entries_were_recorded(book):
    recorded = book.entry(log(book, receive(), thorough("2020-01-01"))).recorded.date()
    assert list(book.dump(date(2021, 1, 1)))[-1] == {"entries": 2}
    assert list(book.dump(recorded.replace(year=recorded.year + 4)))[1:] == [{"entries": 0}]


def test_any_change_in_transit_refuses_the_whole(book, new_book):
    log(book, receive(), thorough("2026-01-01", KINKED))
    records, office = list(book.dump()), new_book()
    at = next(n for n, record in enumerate(records) if '"fail"' in record.get("text", ""))
    softened, reworded = copy.deepcopy(records), copy.deepcopy(records)
    softened[at]["text"] = softened[at]["text"].replace('"fail"', '"pass"')
    reworded[-2]["entry"]["body"] = reworded[-2]["entry"]["body"].replace('"kink"', "")
    for changed, said in (
        (softened, "chain is broken"),
        (reworded, "chain is broken"),
        (records[:-1], "cut short"),
        (records[:-2] + records[-1:], "taken out"),
        (records[:at] + records[at + 1 :], "is damaged"),
        ([{"ropeinspect_entries": 2}], "newer version"),
        ([], "does not hold logbook entries"),
    ):
        with pytest.raises(InputError, match=said):
            office.merge(changed)
    assert office.verify().entries == 0


@pytest.mark.parametrize(("found", "expected"), [(KINKED, "retire"), ({}, "incomplete")])
def test_a_rope_with_an_entry_in_a_missing_bundle_is_never_a_pass(book, new_book, found, expected):
    log(book, receive(), thorough("2026-01-01"), receive("R2"))
    log(book, thorough("2026-01-01"), rope="R2")
    office = new_book()
    office.merge(book.dump())
    lost = log(book, thorough("2026-02-01", found))
    log(book, thorough("2026-03-01"))
    office.merge(book.dump(lost))
    assert (verdict(office), verdict(office, "R2")) == (expected, "serviceable")
    office.merge(book.dump())
    assert office.board() == book.board()


def test_one_cut_that_two_copies_recorded_in_their_own_words_is_not_made_twice(book, twin):
    log(book, receive(length="100 m"), thorough("2026-02-01", {**KINKED, "distance": "4 m"}))
    other = twin()
    log(book, entry("cut-back", "2026-03-01", length="3 m"), thorough("2026-03-02", {"location": "drum"}))
    again = log(
        other, entry("note", "2026-03-01", notes="Cut back"), entry("cut-back", "2026-03-01", length="10 ft")
    )
    exchange(book, other)
    assert verdict(book) == "retire"
    assert any("may be the same work" in each.message for each in book.rope("R1").assessment.findings)
    book.withdraw(again, by="Mate", reason="recorded on both")
    book.add(entry("cut-back", "2026-03-01", length="3.1 m"), "R1", again=True)
    log(book, thorough("2026-03-03", {"location": "drum"}))
    assert verdict(book) == "serviceable"


def test_one_logbook_may_record_two_like_cuts_in_a_day(book):
    log(book, receive(length="100 m"), *(entry("cut-back", "2026-03-01", length=f"{m} m") for m in (20, 21)))
    assert str(book.rope("R1").case.rope.length) == "59 m"


@pytest.mark.parametrize(
    ("length", "left"),
    [
        ("8.99 m", "81.01 m"),
        ("9 m", "90 m"),
        ("9.01 m", "90 m"),
        ("10.99 m", "90 m"),
        ("11 m", "90 m"),
        ("11.01 m", "78.99 m"),
    ],
)
def test_two_copies_cuts_count_once_within_a_tenth_of_the_first(book, twin, length, left):
    log(book, receive(length="100 m"))
    other = twin()
    log(book, entry("cut-back", "2026-03-01", length="10 m"))
    log(other, entry("note", "2026-03-01", notes="Cut"), entry("cut-back", "2026-03-01", length=length))
    exchange(book, other)
    assert str(book.rope("R1").case.rope.length) == left
