"""What raises a query, what it does to the rope, and what closes it."""

import pytest

from ropeinspect.errors import InputError
from ropeinspect.exchange.exporting import export
from ropeinspect.exchange.merging import merge_file
from ropeinspect.operations import queries
from ropeinspect.operations.spares import spares_to_fit
from tests.logbook.ship import SIX_STRAND, crane, entry, log, receive, thorough, verdict

HOLDS, ASKS = "splice is drawing", "wire sings on the drum"


def greased(notes, day="2026-11-05"):
    return entry("lubricate", day, notes=notes)


def effects(book, rope="R1"):
    found = book.queries(rope)
    verdict(book, rope)
    assert book.rope(rope).row.queries == len(found)
    return [(each.query.kind, each.query.holds) for each in found]


@pytest.fixture
def sound(book):
    log(book, receive(), thorough("2026-11-01"))
    return book


def test_words_of_damage_in_any_entry_hold_the_rope_until_they_are_answered(sound):
    log(sound, greased(HOLDS), thorough("2026-11-20"))
    assert (verdict(sound), effects(sound)) == ("incomplete", [("remark", True)])
    queries.answer(sound, sound.queries(), "It was the messenger's splice", "Mate")
    assert (verdict(sound), effects(sound)) == ("serviceable", [])
    answer = sound.rope("R1").history[-1]
    assert (answer.by, answer.content.reason) == ("Mate", "It was the messenger's splice")
    sound.withdraw(answer.id, by="Master", reason="Nobody looked")
    assert verdict(sound) == "incomplete"


def test_a_query_that_asks_leaves_the_verdict_the_score_and_the_check_alone(sound, run):
    score = sound.rope("R1").row.score
    assert ASKS in " ".join(run(f'record lubricate R1 --notes "{ASKS}"').split())
    (row,) = run("status --json")
    assert (row["verdict"], row["score"], row["queries"]) == ("serviceable", score, 1)
    assert ASKS in " ".join(run("status R1 --check").split())


def test_a_routine_remark_raises_nothing(sound):
    log(sound, greased("Greased, no broken wires"))
    assert effects(sound) == []


def test_correcting_the_words_closes_the_query(sound):
    wrong = log(sound, greased(HOLDS))
    sound.correct(wrong, greased("greased"), by="Mate", reason="another rope")
    assert (verdict(sound), effects(sound)) == ("serviceable", [])


def test_an_answer_does_not_cover_the_same_words_on_another_day_or_other_words(sound):
    first = log(sound, greased(HOLDS))
    queries.answer(sound, sound.queries(), "Looked", "Mate")
    log(sound, greased(HOLDS, "2026-11-06"))
    assert effects(sound) == [("remark", True)]
    sound.correct(first, greased("birdcage at the drum"), by="Mate", reason="misheard")
    assert effects(sound) == [("remark", True)] * 2


def test_an_answer_travels_in_a_bundle_and_closes_only_what_its_writer_saw(sound, twin, tmp_path):
    log(sound, greased(HOLDS))
    with twin() as office:
        queries.answer(office, office.queries(), "Seen on the photo", "Superintendent")
        export(office, tmp_path / "news.bundle")
    log(sound, greased("hockle at 850 m", "2026-11-07"))
    merge_file(sound, tmp_path / "news.bundle")
    (left,) = sound.queries()
    assert "hockle" in left.query.text


def test_the_commands_list_and_answer(sound, run):
    log(sound, greased(ASKS), greased(ASKS, "2026-11-06"), greased(HOLDS, "2026-11-07"))
    hold, *asks = run("queries R1 --json")
    assert [(each["tag"], each["holds"]) for each in (hold, *asks)] == [("R1", True), *[("R1", False)] * 2]
    assert hold["id"] in run("queries")
    assert "by itself" in run(f"answer {hold['id']} {asks[0]['id']} --reason fine", 2)
    assert "no open query" in run("answer q0000 --reason fine", 2)
    assert "--reason" in run(f"answer {hold['id']} --reason ' '", 2)
    run(f"answer {asks[0]['id']} {asks[1]['id']} --reason 'only the wind'")
    run(f"answer {hold['id']} --defect --reason 'two tucks are out'")
    assert run("queries --json") == []
    assert run("status --json")[0]["quarantined"]


def test_a_release_answers_the_note_that_quarantined_the_rope(sound, run):
    run('record note R1 --notes "kinked near the hook"')
    assert (sound.rope("R1").row.quarantined, effects(sound)) == (True, [("remark", True)])
    run('record release R1 --reason "that was the pennant"')
    assert (verdict(sound), effects(sound)) == ("serviceable", [])


def test_no_quarantine_is_an_answer(sound, run):
    run('record note R1 --notes "kinked near the hook" --no-quarantine')
    assert (verdict(sound), effects(sound)) == ("serviceable", [])


def test_a_release_of_an_earlier_quarantine_answers_nothing(sound):
    log(sound, entry("quarantine", "2026-11-02", reason="for the survey"), greased(HOLDS))
    log(sound, entry("release", "2026-11-10", reason="survey done"))
    assert effects(sound) == [("remark", True)]


def test_a_retired_rope_has_no_query(sound):
    log(sound, greased(HOLDS), entry("retire", "2026-11-10", reason="birdcage"))
    assert effects(sound) == []


@pytest.mark.parametrize(("condition", "held"), [("Good", False), ("B", True), ("see C/O", True)])
def test_a_condition_that_is_not_known_to_mean_good_holds(sound, condition, held):
    log(sound, entry("earlier", "2026-10-01", condition=condition))
    assert effects(sound) == [("condition", True)] * held


@pytest.mark.parametrize(("load", "held"), [("90 kN", False), ("91 kN", True)])
def test_a_design_factor_under_three_holds_a_rope_with_no_stated_use(book, load, held):
    log(
        book,
        receive(breaking_strength="270 kN"),
        entry("service", "2026-10-01", service={"working_load": load}),
    )
    assert effects(book) == [("design-factor", True)] * held


def test_a_working_load_given_as_the_breaking_strength_asks(book):
    log(book, receive(breaking_strength="150 kN"), thorough("2026-11-01"))  # 54% of the catalogue's 279 kN
    assert (verdict(book), effects(book)) == ("serviceable", [("certificate", False)])


@pytest.mark.parametrize(("spike", "held"), [("150 kN", False), ("250 kN", True)])
def test_a_spike_holds_only_if_it_would_retire_the_rope(book, spike, held):
    log(book, receive(breaking_strength="279 kN"), thorough("2026-11-01"))  # 75% of it is 209 kN
    log(book, entry("use", "2026-11-05", casts=1, peak_tension="40 kN", spike_tension=spike))
    assert effects(book) == [("spike", True)] * held


def test_rough_wires_that_become_smooth_are_queried_and_stay_rough_until_it_is_answered(sound):
    log(sound, thorough("2026-11-10", {"corrosion": "rough"}), thorough("2026-11-20"))
    assert (verdict(sound), effects(sound)) == ("monitor", [("mending", False)])
    queries.answer(sound, sound.queries(), "It was dried grease", "Mate")
    assert verdict(sound) == "serviceable"


OLD = {"breaking_strength": "300 kN", "length": "100 m"}


def replaced(book, designation, old=SIX_STRAND, **new):
    crane(book, service={"application": "crane"})
    fit = entry("install", "2025-01-01", position="Crane")
    log(book, receive("OLD", old, **OLD), fit, rope="OLD")
    log(book, entry("receive", rope={"tag": "R1", "designation": designation, **OLD, **new}, spare=True))
    (spare,) = spares_to_fit(book, book.rope("OLD"))
    log(book, entry("retire", "2026-11-01", reason="age"), rope="OLD")
    log(book, entry("install", "2026-11-01", position="Crane"))
    return spare


@pytest.mark.parametrize(
    ("designation", "new", "effect"),
    [
        (SIX_STRAND, {}, None),
        ("19.5 mm 6x36 WS IWRC 1960", {}, None),  # 20 / 19.5 = 1.026
        ("19 mm 6x36 WS IWRC 1960", {}, True),
        (SIX_STRAND, {"breaking_strength": "261 kN"}, None),  # 300 / 261 = 1.149
        (SIX_STRAND, {"breaking_strength": "260 kN"}, True),
        (SIX_STRAND, {"length": "91 m"}, None),  # 100 / 91 = 1.099
        (SIX_STRAND, {"length": "90 m"}, False),
    ],
)
def test_a_rope_that_is_less_than_the_one_before(book, designation, new, effect):
    spare = replaced(book, designation, **new)
    assert effects(book) == ([] if effect is None else [("replacement", effect)])
    assert bool(spare.misfits) == bool(effect)


def test_a_six_strand_rope_in_place_of_a_rotation_resistant_one_is_held(book):
    spare = replaced(book, SIX_STRAND, old="20 mm 35x7 1960")
    assert effects(book) == [("replacement", True)]
    assert (str(spare.certified_strength), spare.misfits) == (
        "300 kN",
        ["The old rope was rotation-resistant."],
    )


def test_words_cannot_close_a_hold_that_a_measurement_raised(sound):
    log(sound, thorough("2026-11-20", {"diameter": ["21.2 mm", "19.2 mm"]}))
    assert effects(sound) == [("out-of-round", True)]
    with pytest.raises(InputError, match="words cannot close it"):
        queries.answer(sound, sound.queries(), "It looks fine", "Mate")


@pytest.mark.parametrize(
    ("notes", "inspections", "effect"),
    [(ASKS, 0, False), (ASKS, 1, None), (HOLDS, 1, True), (HOLDS, 2, False)],
)
def test_an_earlier_releases_words_fade_with_the_inspections_since(
    sound, monkeypatch, notes, inspections, effect
):
    monkeypatch.setattr("ropeinspect.logbook.store.chain.EntryRow.predates_queries", True)
    log(sound, greased(notes), *(thorough(f"2026-11-1{n}") for n in range(inspections)))
    assert effects(sound) == ([] if effect is None else [("remark", effect)])


@pytest.mark.parametrize(
    ("notes", "held"), [("Kawasaki, abaft no. 3 hatch", False), ("Head sheave cracked", True)]
)
def test_only_a_warning_in_a_positions_notes_is_asked_about(sound, notes, held):
    crane(sound, notes=notes)
    log(sound, entry("install", "2026-10-01", position="Crane"))
    assert effects(sound) == [("remark", True)] * held
    if held:
        queries.answer(sound, sound.queries(), "It was renewed", "Mate")
        assert effects(sound) == []


@pytest.mark.parametrize("kept", ["R1 R2", "R2 R1"])
def test_a_joined_ropes_query_has_one_id_wherever_it_is_shown(sound, run, kept):
    log(sound, receive("R2"), greased(HOLDS), rope="R2")
    said = run(f"rope join {kept}")
    (query,) = run("queries --json")
    assert query["id"] in said


@pytest.mark.parametrize(("before", "held"), [("abaft the zork", False), ("Strand parted at the drum", True)])
def test_words_of_damage_before_a_good_condition_still_hold(sound, before, held):
    log(sound, greased(f"{before}: Condition: Good."))
    assert effects(sound) == [("remark", True)] * held


@pytest.mark.parametrize(("mm", "fits"), [(20.5, True), (20.6, True), (20.7, False)])
def test_a_spare_over_three_percent_thicker_does_not_fit(book, mm, fits):
    assert (replaced(book, f"{mm} mm 6x36 WS IWRC 1960").misfits == []) == fits


@pytest.mark.parametrize(("kn", "asked"), [(196, False), (195, True)])
def test_a_certificate_is_asked_about_under_seventy_percent(book, kn, asked):
    log(book, receive(breaking_strength=f"{kn} kN"))  # 70% of the catalogue's 279 kN is 195.3
    assert effects(book) == [("certificate", False)] * asked


@pytest.mark.parametrize(
    ("least", "most", "expected"),
    # 5% of 20 mm is 1 mm, and 10% is 2 mm.
    [
        (19.75, 20.65, "serviceable"),
        (19.7, 20.7, "monitor"),
        (19.25, 21.15, "monitor"),
        (19.2, 21.2, "incomplete"),
    ],
)
def test_readings_that_differ_are_flattening_and_then_a_hold(sound, least, most, expected):
    log(sound, thorough("2026-11-20", {"diameter": [f"{least} mm", f"{most} mm"]}))
    assert verdict(sound) == expected


@pytest.mark.parametrize(("mm", "asked"), [(10.49, False), (10.5, False), (10.51, True)])
def test_a_thin_rope_must_grow_by_more_than_the_callipers_scatter_to_be_queried(book, mm, asked):
    log(book, receive(designation="10 mm 6x36 WS IWRC 1960", baseline_diameter="10.4 mm"))
    log(
        book,
        thorough("2026-11-01", {"diameter": "10.1 mm"}),
        thorough("2026-11-20", {"diameter": f"{mm} mm"}),
    )
    assert effects(book) == [("mending", False)] * asked


@pytest.mark.parametrize(("kn", "expected"), [(211, "monitor"), (210, "monitor"), (209, "incomplete")])
def test_a_research_wire_under_three_quarters_of_its_strength_needs_a_stated_factor(book, kn, expected):
    service = entry("service", "2026-01-01", packs=["unols"], service={"application": "oceanographic"})
    log(book, receive(breaking_strength="280 kN"), service, thorough("2026-11-01"))
    log(book, entry("break-test", "2026-11-02", breaking_load=f"{kn} kN"))
    assert verdict(book) == expected
