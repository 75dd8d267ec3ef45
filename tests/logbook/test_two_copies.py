"""A merge leaves no rope milder than either copy had it, unless it brings what lifts the finding."""

import re
import shutil
import tempfile
from datetime import date, timedelta
from functools import cache, partial
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ropeinspect.assessment.result import VERDICTS
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.records import RefusedError
from tests.logbook.ship import CHAFED, KINKED, TODAY, crane, entry, log, quick, receive, thorough, verdict

HOOK, HEAD = {"location": "hook", "distance": "9 m"}, {"location": "head", "distance": "40 m"}
RIG = {"application": "crane", "working_load": "4 t"}


def rerig(day, load="4 t", parts=1, **keys):
    service = RIG | {"working_load": load, "parts": parts}
    return entry("position", day, vessel="Petrel", name="Crane", service=service, **keys)


def wheel(day, **found):
    return entry("rig", day, position="Crane", wheels=[{"name": "head", **found}])


def fit(book):
    crane(book, service=RIG)
    log(
        book,
        receive(length="120 m", baseline_diameter=None),
        entry("install", "2026-06-01", position="Crane"),
    )


@pytest.fixture(params=["a copy of the file", "another logbook"])
def copy(request, book, new_book, twin):
    """Makes the office's logbook, which holds all that the ship's holds so far."""

    def make():
        if request.param == "a copy of the file":
            return twin()
        (office := new_book()).merge(book.dump())
        return office

    fit(book)
    return make


def exchange(ship, office):
    merged = ship.merge(office.dump())
    office.merge(ship.dump())
    assert ship.board() == office.board()
    assert ship.verify().faults == office.verify().faults == ()
    return merged


@pytest.mark.parametrize("theirs", ["6 m", "4 m"])
def test_two_cuts_that_only_together_reach_the_kink_do_not_clear_it(book, copy, theirs):
    log(book, thorough("2026-11-01", HOOK | KINKED))
    office = copy()
    log(book, entry("lubricate", "2026-11-01"), entry("cut-back", "2026-11-02", length="6 m"))
    log(office, entry("cut-back", "2026-11-03", length=theirs))
    log(book, thorough("2026-11-05", HEAD))
    exchange(book, office)
    assert verdict(book) == "retire"


def test_a_cut_that_the_inspector_did_not_know_of_waits_for_the_next_inspection(book, copy):
    log(book, thorough("2026-11-01", HOOK | KINKED))
    office = copy()
    log(office, entry("cut-back", "2026-11-02", length="12 m"))
    log(book, thorough("2026-11-05", HEAD))
    exchange(book, office)
    assert verdict(book) == "retire"
    assert "until the rope has had a thorough inspection" in book.board()[0].notices[0]
    log(book, thorough("2026-11-06", HEAD))
    exchange(office, book)
    assert (verdict(office), office.board()[0].notices) == ("serviceable", ())


def test_the_board_follows_the_stored_entries_when_work_is_recorded_after_a_merge(book, copy):
    log(book, thorough("2026-11-01"))
    office = copy()
    log(office, entry("quarantine", "2026-11-02", reason="Fouled"))
    log(book, entry("baseline", "2026-11-03", diameter="21 mm"))
    office.merge(book.dump())
    log(office, entry("cut-back", "2026-11-03", length="12 m"))
    assert (verdict(office), office.verify().faults) == ("incomplete", ())


def test_a_repair_and_its_inspection_are_believed(book, copy):
    log(book, thorough("2026-11-01", HOOK | KINKED))
    office = copy()
    log(office, entry("baseline", "2026-06-10", diameter="20.2 mm"))
    log(office, entry("quick", "2026-11-01", sound=True), entry("note", "2026-11-02", notes="Spare ordered"))
    log(book, entry("cut-back", "2026-11-02", length="12 m"), thorough("2026-11-05", HEAD))
    exchange(book, office)
    assert (verdict(office), office.board()[0].notices) == ("serviceable", ())


def test_a_smaller_baseline_from_another_copy_erases_no_wear(book, copy):
    """20 mm is 4.8% under 21 mm, which is over half of the 7.5% that retires a rope with a steel core."""
    log(book, thorough("2026-11-01", {"diameter": "20 mm"}))
    office = copy()
    log(book, entry("baseline", "2026-06-10", diameter="21 mm"))
    log(office, entry("baseline", "2026-06-08", diameter="20.1 mm"))
    assert (verdict(book), verdict(office)) == ("monitor", "serviceable")
    exchange(book, office)
    assert verdict(book) == "monitor"


@pytest.mark.parametrize("cure", ["state it again", "withdraw it"])
def test_a_later_change_of_position_does_not_undo_one_that_it_never_saw(book, copy, cure):
    log(book, thorough("2026-11-01"))
    office = copy()
    heavier = log(book, rerig("2026-11-10", "20 t"))
    log(office, rerig("2026-11-11", notes="Painted"), rerig("2026-11-12", notes="Painted again"))
    exchange(book, office)
    assert verdict(book) == "restrict"
    assert "until the position is changed again" in book.board()[0].notices[0]
    if cure == "withdraw it":
        book.withdraw(heavier, by="Mate", reason="It was 2 t")
    else:
        book.add(rerig("2026-11-12", notes="Painted again"), again=True)
    assert (verdict(book), book.board()[0].notices) == ("serviceable", ())


def test_an_inspection_after_retirement_is_reported_and_fails_the_check(book, copy, run):
    office = copy()
    retired = log(office, entry("retire", "2026-11-01", reason="Worn"))
    log(book, thorough("2026-11-05"))
    (said,) = exchange(book, office).conflicts
    assert "after it was retired: the thorough inspection of 2026-11-05" in said
    assert "after it was retired" in run("status --check", 1)
    book.withdraw(retired, by="Master", reason="Another rope")
    assert verdict(book) == "serviceable"


@pytest.mark.parametrize(
    ("theirs", "reported"),
    [
        (entry("use", "2026-11-03", hours=118), True),
        (entry("use", "2026-11-03", hours=60), False),
        *((entry("use", f"2026-11-{day}", hours=120), day <= 15) for day in (14, 15, 16)),  # 14 days after
        *((entry("use", "2026-11-03", hours=hours), hours <= 132) for hours in (131, 132, 133)),  # 10% more
        (entry("use", "2026-10-01", hours=120), False),
        (entry("use", "2026-11-03", hours=120, reference="Voyage 8"), False),
    ],
)
def test_hours_entered_on_both_are_reported(book, copy, theirs, reported):
    office = copy()
    log(book, entry("use", "2026-11-01", hours=120, reference="Voyage 7"))
    log(office, theirs)
    assert ["entered twice" in each for each in exchange(book, office).conflicts] == [True] * reported


def test_one_logbook_may_record_like_hours_day_after_day(book, copy):
    office = copy()
    log(office, entry("note", "2026-11-01", notes="Seen"))
    log(book, *(entry("use", f"2026-11-0{day}", hours=8) for day in (1, 2, 3)))
    assert exchange(book, office).conflicts == ()


def test_two_ropes_in_one_place_are_reported_until_they_are_said_to_differ(book, copy, run):
    log(book, entry("move", "2026-07-01"))
    for tag in ("S1", "S2"):
        log(book, receive(tag, spare=True, vessel="Petrel"), rope=tag)
    office = copy()
    log(book, entry("install", "2026-11-01", position="Crane"), rope="S1")
    log(office, entry("install", "2026-11-01", position="Crane"), rope="S2")
    (said,) = exchange(book, office).conflicts
    assert said.startswith("Crane: S1 and S2 are fitted there at once")
    assert book.verify().notes == (said,)
    run("rope differ S1 S2")
    assert book.verify().notes == ()


LIFTING = [
    lambda day: thorough(day, HOOK, HEAD),
    lambda day: thorough(day, HEAD),
    lambda day: thorough(day, HOOK | KINKED),
    lambda day: thorough(day, HOOK | CHAFED, HEAD | {"diameter": "19.9 mm"}),
    lambda day: thorough(day, HEAD, termination_breaks=3, termination_end="outboard"),
    lambda day: entry("break-test", day, breaking_load="280 kN"),
    lambda day: entry("quick", day, sound=True, termination_breaks=0),
]
OTHERS = [
    lambda day: quick(day, HOOK | KINKED),
    lambda day: entry("break-test", day, breaking_load="150 kN"),
    lambda day: entry("cut-back", day, length="4 m"),
    lambda day: entry("cut-back", day, length="6 m"),
    lambda day: entry("cut-back", day, length="12 m"),
    lambda day: entry("cut-back", day, length="12 m", end="inboard"),
    lambda day: entry("end-for-end", day),
    lambda day: entry("reterminate", day, end="both"),
    lambda day: entry("baseline", day, diameter="21 mm"),
    lambda day: entry("baseline", day, diameter="20.1 mm"),
    lambda day: entry("shock", day),
    lambda day: entry("move", day),
    lambda day: entry("install", day, position="Crane"),
    lambda day: entry("quarantine", day, reason="Fouled"),
    lambda day: entry("lubricate", day),
    lambda day: entry("use", day, hours=10),
    lambda day: rerig(day, "20 t"),
    lambda day: rerig(day, notes=f"Painted {day}"),
]
ON_THE_RIG = [
    lambda day: rerig(day, "3 t"),
    lambda day: rerig(day, "7 t"),
    lambda day: rerig(day, "7 t", parts=2),
    lambda day: rerig(day, "20 t", parts=2),
    *(partial(wheel, faults=faults) for faults in ("cracked", "seized", "scored", "none")),
    *(partial(wheel, groove_diameter=size) for size in ("20.5 mm", "22 mm")),
    lambda day: entry("quarantine", "2026-11-01", reason="Fouled"),
    lambda day: entry("quarantine", "2026-11-01", reason="Fouled", notes="At the drum"),
    lambda day: entry("release", day, reason="Cleared"),
    lambda day: entry("quick", day, sound=False),
]


def deeds(acts, first_day):
    dated = st.tuples(st.sampled_from(acts), st.integers(0, 12))
    return st.lists(dated, min_size=1, max_size=3).map(
        lambda drawn: [(act, act(first_day + timedelta(n))) for act, n in sorted(drawn, key=lambda d: d[1])]
    )


@cache
def fitted_logbook():
    with tempfile.TemporaryDirectory() as folder:
        fit(book := Logbook.open(Path(folder, "first.db"), create=True, today=TODAY))
        return book.path.read_bytes()


def carry_out(book, done):
    """The deeds that the logbook took."""
    taken = []
    for act, content in done:
        try:
            taken += [(act, content)] * bool(book.add(content, "R1").added)
        except RefusedError:
            continue
    return taken


def _may_have_lifted(brought, own):
    """An inspection or a retest may. So may a deliberate change, if this copy has done nothing since."""
    kinds = [
        {content.kind for _, content in each} - {"lubricate", "use", "quarantine"} for each in (brought, own)
    ]
    to_the_rig, to_the_rope = "position" in kinds[0] - kinds[1], bool(kinds[0] - {"position"})
    return (
        any(act in LIFTING for act, _ in brought) or to_the_rig or (to_the_rope and kinds[1] <= {"position"})
    )


def merged_after(before, apart, same_file):
    """The rope once merged; and for each copy, the rope as it had it, its deeds and the other's."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "ship.db").write_bytes(fitted_logbook())
        carry_out(ship := Logbook.open(Path(folder, "ship.db"), today=TODAY), before)
        if same_file:
            shutil.copy(ship.path, Path(folder, "office.db"))
        office = Logbook.open(Path(folder, "office.db"), create=True, today=TODAY)
        office.merge(ship.dump())
        taken = [carry_out(side, done) for side, done in zip((ship, office), apart, strict=True)]
        had = [side.rope("R1") for side in (ship, office)]
        exchange(ship, office)
        verdict(ship)
        return ship.rope("R1"), zip(had, taken, reversed(taken), strict=True)


def loads_offered(record):
    actions = " ".join(record.assessment.worded("si").actions)
    return [float(each) for each in re.findall(r"load to ([\d.]+) t", actions)]


def rig_faults(record):
    """Each rule that the rig breaks at each place. A rope that is off its position has none."""
    found = (each for each in record.assessment.findings if each.subject == "rig")
    return {(each.rule, each.station) for each in found if each.status == "fail" or each.until_accepted}


def assert_no_more_generous(merged, had):
    assert VERDICTS.index(merged.row.verdict) <= VERDICTS.index(had.row.verdict)
    if merged.row.verdict == "retire":
        assert (merged.assessment.strength.allowed_load_kn, loads_offered(merged)) == (None, [])
        return
    assert merged.row.incomplete >= had.row.incomplete
    for key in ("allowed_load_kn", "permissible_load_kn"):
        assert (getattr(merged.assessment.strength, key) or 0) <= (getattr(had.assessment.strength, key) or 0)
    most_t = max([*loads_offered(had), (had.assessment.strength.allowed_load_kn or 0) / 9.80665])
    assert all(each <= most_t for each in loads_offered(merged))
    assert rig_faults(merged) >= rig_faults(had)


@settings(max_examples=60)
@given(
    deeds(LIFTING[:5] + OTHERS[:2], date(2026, 10, 15)),
    st.tuples(*[deeds(LIFTING + OTHERS, date(2026, 11, 1))] * 2),
    st.booleans(),
)
def test_no_random_merge_clears_a_rope(before, apart, same_file):
    merged, sides = merged_after(before, apart, same_file)
    for had, own, brought in sides:
        assert merged.row.quarantined >= had.row.quarantined
        if not _may_have_lifted(brought, own):
            assert_no_more_generous(merged, had)


@settings(max_examples=80)
@given(st.tuples(*[deeds(ON_THE_RIG, date(2026, 11, 1))] * 2), st.booleans())
def test_no_random_merge_raises_a_load_or_clears_a_rig_or_a_quarantine(apart, same_file):
    """The rope is sound when the copies part, so neither can have seen what the other holds against it."""
    merged, sides = merged_after([(None, thorough("2026-10-15"))], apart, same_file)
    for had, own, brought in sides:
        assert merged.row.quarantined >= had.row.quarantined
        assert {each for each in rig_faults(had) if each[1]} <= rig_faults(merged)
        theirs, ours = ({each for _, each in side if each.kind == "position"} for side in (brought, own))
        if not ours < theirs:  # a change that was made knowing all of ours may raise the load
            assert_no_more_generous(merged, had)
