"""A large import is shared with a second process, and comes out as if one had done it all."""

import os

import pytest

from ropeinspect.logbook.records import RefusedError
from ropeinspect.logbook.write import recorder, second_core
from tests.logbook.ship import KINKED, RUSTY, crane, drafts, entry, log, own_pack, receive, thorough

LIVES = (
    [thorough("2026-10-01"), thorough("2026-11-01", RUSTY)],
    [thorough("2026-10-01", KINKED), entry("proof-test", "2026-10-02", load="5 t", passed=True)],
    [thorough("2026-10-01", {"broken_wires": 3}), thorough("2026-11-01")],  # queried, with a warning
    [thorough("2026-10-01", {"broken_wires": 2})],  # half the own pack's limit
)


@pytest.fixture
def handed_over(monkeypatch):
    """What the second process made of each rope that it was given."""
    results, original = [], second_core.SecondCore.results

    def watched(self, *, wait):
        for note, judged in original(self, wait=wait):
            results.append(judged)
            yield note, judged

    monkeypatch.setattr(second_core.SecondCore, "results", watched)
    monkeypatch.setattr(recorder, "CHUNK", 6)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    return results


def taken_in(book, *more):
    log(book, own_pack(breaks=4))
    crane(book, packs=["company"], service={"application": "crane", "proof_test_every": "5 years"})
    log(book, entry("rig", "2026-08-01", position="Crane", wheels=[{"name": "head", "faults": "scored"}]))
    fleet = [
        draft
        for n, life in enumerate(LIVES * 2)
        for draft in drafts(
            receive(f"R{n}"), entry("install", "2026-09-01", position="Crane"), *life, rope=f"R{n}"
        )
    ]
    receipt = book.record([*fleet, *drafts(thorough("2026-11-20", KINKED), *more, rope="Petrel/R4")])
    assert book.verify().faults == ()
    kept = {each.row.tag: [one.assessment for one in each.inspections] for each in book.ropes()}
    return [row._replace(id="") for row in receipt.ropes], kept, sorted(receipt.warnings)


def test_it_stores_what_one_process_would(new_book, handed_over, monkeypatch):
    shared = taken_in(new_book())
    assert [each is None for each in handed_over] == [False, True, True, False] * 2  # two have warnings
    assert {row.tag for row in shared[0] if row.verdict == "retire"} == {"R1", "R4", "R5"}
    monkeypatch.setattr(os, "cpu_count", lambda: 1)
    assert shared == taken_in(new_book())


@pytest.mark.parametrize("start", ["raise SystemExit", "print('Welcome'); input()"])
def test_the_first_does_the_work_of_a_second_that_fails(book, handed_over, monkeypatch, start):
    monkeypatch.setattr(second_core, "_START", start)
    rows, _, _ = taken_in(book)
    assert len(rows) == 8
    assert set(handed_over) == {None}


def test_a_refusal_still_stores_nothing(book, handed_over):
    with pytest.raises(RefusedError, match="after today"):
        taken_in(book, entry("lubricate", "2027-01-01"))
    assert any(handed_over)
    assert book.board() == []
