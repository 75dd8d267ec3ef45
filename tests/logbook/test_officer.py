"""What an officer decides: quarantine and release, and advice that is accepted."""

from datetime import date

import pytest

from ropeinspect.errors import InputError
from ropeinspect.exchange.merging import merge_file
from ropeinspect.operations.decisions import acceptable, acceptance
from tests.logbook.ship import KINKED, TODAY, crane, entry, log, receive, thorough, verdict


@pytest.fixture
def sound(book):
    crane(book, service={"application": "crane", "sheaves": [{"diameter": "400 mm"}]})
    log(book, receive(), entry("install", "2026-01-01", position="Crane"), thorough("2026-11-01"))
    assert verdict(book) == "serviceable"
    return book


def hold(book, day="2026-11-10", reason="shock loaded"):
    return book.add(entry("quarantine", day, reason=reason), "R1", by="Mate")


def release(book, day="2026-11-20"):
    return book.add(entry("release", day, reason="examined"), "R1", by="Master")


def test_a_quarantine_holds_until_it_is_released(sound):
    hold(sound)
    log(sound, thorough("2026-11-15"))
    row = sound.rope("R1").row
    assert (verdict(sound), row.quarantined, row.needs_action) == ("incomplete", True, True)
    assert row.notices == ("Quarantined on 2026-11-10 by Mate: shock loaded",)
    release(sound)
    assert verdict(sound) == "serviceable"


def test_a_release_clears_no_finding(sound):
    log(sound, thorough("2026-11-05", KINKED))
    hold(sound)
    release(sound)
    assert verdict(sound) == "retire"


def test_there_must_be_something_to_release(sound):
    with pytest.raises(InputError, match="not quarantined"):
        release(sound)


def test_a_release_does_not_lift_what_another_copy_holds(sound, twin):
    hold(sound)
    with twin() as office:
        hold(office, "2026-11-12", "maker's recall")
    release(sound)
    merge_file(sound, office.path)
    assert sound.rope("R1").row.notices == ("Quarantined on 2026-11-12 by Mate: maker's recall",)


def test_a_quarantined_spare_needs_action(book):
    log(book, receive(spare=True))
    assert not book.rope("R1").row.needs_action
    hold(book)
    assert book.rope("R1").row.needs_action


def test_not_sound_is_no_pass_until_a_thorough_inspection(sound):
    log(sound, entry("quick", "2026-11-10", sound=False), entry("quick", "2026-11-11", sound=True))
    assert verdict(sound) == "incomplete"
    log(sound, thorough("2026-11-12"))
    assert verdict(sound) == "serviceable"


def test_an_earlier_record_sets_what_is_due_and_gives_no_pass(book):
    crane(book, service={"application": "crane", "inspect_every": "6 months"})
    log(book, receive(), entry("install", "2024-01-01", position="Crane"))
    assert book.rope("R1").row.overdue
    log(book, entry("earlier", "2026-10-01", condition="good"))
    row = book.rope("R1").row
    assert (verdict(book), row.overdue, row.next_due) == ("incomplete", False, date(2027, 4, 1))


def test_accepted_advice_stays_accepted_for_the_next_rope(sound):
    rule = next(key for key, finding in acceptable(sound.rope("R1")).items() if finding.is_advice)
    sound.record([acceptance(sound.rope("R1"), rule, "as built", "Master", TODAY)])
    log(sound, entry("retire", "2026-12-01", reason="age"))
    log(
        sound,
        receive("R2"),
        entry("install", "2026-12-01", position="Crane"),
        thorough("2026-12-01"),
        rope="R2",
    )
    assert rule not in acceptable(sound.rope("R2"))
    assert [each.reason for each in sound.rope("R2").case.service.accepted] == ["as built"]


def test_a_failure_cannot_be_accepted(sound):
    log(sound, thorough("2026-11-05", KINKED))
    failed = next(each.rule for each in sound.rope("R1").assessment.findings if each.status == "fail")
    with pytest.raises(InputError, match="cannot be accepted"):
        acceptance(sound.rope("R1"), failed, "needed today", "Master", TODAY)


@pytest.mark.parametrize("day", ["2026-11-01", "2026-11-20"])
def test_fitting_a_quarantined_rope_is_warned_of_whatever_its_date(book, day):
    crane(book)
    log(book, receive(spare=True))
    hold(book)
    (warning,) = book.add(entry("install", day, position="Crane"), "R1").warnings
    assert "has been quarantined. Do not use it" in warning.message
