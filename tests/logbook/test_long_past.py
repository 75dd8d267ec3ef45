"""Saving reads less than a rope's whole record, and comes to the same standing as reading all of it."""

import random
from datetime import date, timedelta
from fractions import Fraction

import pytest

from ropeinspect.assessment.queries import measurements
from ropeinspect.logbook.history import long_past
from ropeinspect.operations.round import gaugings, why_the_full_form
from tests.logbook.ship import KINKED, RUSTY, TODAY, crane, drafts, entry, log, quick, receive, sql, thorough

FIRST = date(2022, 1, 5)
SERVICES = [({"application": "crane"}, []), ({"application": "towing"}, ["uscg-towline"])]


def history(chance):
    """Yield five years of a rope's life, with a gap or a mishap now and then."""
    mm, stations = Fraction("20.4"), ["sheave", "drum"]
    for month in range(58):
        day, luck = FIRST + timedelta(30 * month), chance.random()
        mm -= Fraction(chance.choice([0] * 20 + [1] * 8 + [7]), 100) * (1 + 9 * (luck < 0.03))
        if month % 3 == 0:
            chance.shuffle(stations)
            rust = RUSTY if luck > 0.9 else {}
            read = [{"location": name, "diameter": f"{float(mm):.2f} mm", **rust} for name in stations]
            yield thorough(day, *read[: 1 if 0.8 < luck < 0.9 else 2])
        elif luck < 0.01:
            yield quick(day, KINKED)
        elif luck < 0.03:
            yield entry("quick", day, sound=True, notes="Strand looks loose")
        elif luck < 0.04:
            yield entry("cut-back", day, length="2 m")
        elif luck < 0.9:
            yield entry("quick", day, sound=True, laid_up=luck > 0.85)
        if chance.random() < 0.9:
            yield entry("lubricate", day)


def logged(book, seed):
    chance = random.Random(seed)
    service, packs = SERVICES[seed % 2]
    crane(book, service=service, packs=packs)
    monthly = {"gear": "crane", "look": "1 month", "grease": "1 month"}
    book.add(entry("routine", FIRST, vessel="Petrel", tasks=[monthly]))
    fitted = entry("install", FIRST, position="Crane")
    book.record(drafts(receive(baseline_diameter=None), fitted, *history(chance)))
    old = [each.id for each in book.entries("R1") if each.kind in ("quick", "lubricate")]
    for entry_id in chance.sample(old, seed % 3):
        book.withdraw(entry_id, by="Mate", reason="Not done")
    return book


@pytest.mark.parametrize("seed", range(6))
def test_the_board_and_the_kept_assessment_are_as_if_every_entry_had_been_read(
    book, target, seed, monkeypatch
):
    logged(book, seed)
    left_out, rows_left_out = [], long_past.long_past
    monkeypatch.setattr(
        "ropeinspect.logbook.write.recorder.long_past",
        lambda rows: left_out.extend(found := rows_left_out(rows)) or found,
    )
    look = entry("quick", TODAY, sound=True)
    previewed, saved = book.preview(look, "R1"), book.assessed(log(book, look)).assessment
    stored = sql(target, "SELECT * FROM standing ORDER BY since")
    assert left_out or book.rope("R1").row.verdict == "retire"

    monkeypatch.setattr(measurements, "_is_far_from_any_hold", lambda *_: False)
    book.rebuild()
    assert sql(target, "SELECT * FROM standing ORDER BY since") == stored
    whole = book.rope("R1").assessment
    assert previewed.findings == whole.findings
    gaps = [[each for each in one.findings if each.fact == "record-gap"] for one in (saved, whole)]
    assert (gaps[0], bool(gaps[0])) == (gaps[1], bool(SERVICES[seed % 2][1]))


@pytest.mark.parametrize("seed", range(6))
def test_the_round_asks_for_the_same_stations_in_the_same_order_as_the_deck_sheet(book, seed):
    recent, whole = logged(book, seed).recent("R1"), book.rope("R1")
    assert gaugings(book, recent) == gaugings(book, whole)
    assert why_the_full_form(recent) == why_the_full_form(whole)
    assert recent.limits.station_fields == whole.limits.station_fields
