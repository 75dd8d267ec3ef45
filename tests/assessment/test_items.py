"""Tails, fibre lines and loose gear: each limit at, below and above it, and nothing passed in silence."""

import random
from datetime import date

import pytest

from ropeinspect.assessment.assess import assess
from ropeinspect.assessment.limits import item_limits
from ropeinspect.assessment.rules.packs import parse_pack
from ropeinspect.errors import InputError
from ropeinspect.handbook.proof_loads import proof_load_kn
from ropeinspect.model.case import Case
from ropeinspect.model.items import CHECKLISTS, FAULTS, FIBRE, GAUGED, ITEM_KINDS, MEASUREMENTS
from ropeinspect.units import parse_quantity
from ropeinspect.verdicts import VERDICTS

DAY = date(2026, 6, 1)


def case(kind, checklist=None, *, service=None, events=(), packs=(), **rope):
    papers = {"number": "C-1"} | ({} if kind in FIBRE else {"safe_working_load": "5 t"})
    strength = {"tail": "127 t", "fibre-line": "102 t"}.get(kind)
    rope = {"designation": kind, "item": kind, "certificate": papers, "breaking_strength": strength} | rope
    inspection = {"date": DAY, "nothing_else_found": True, "checklist": checklist or {}}
    service = {"ship_design_mbl": "100 t"} if service is None and kind in FIBRE else service or {}
    return Case.read(
        {"rope": {"installed": "2026-01-01"} | rope, "service": service, "inspection": inspection}
        | {"events": events, "packs": packs}
    )


def judged(*args, **keys):
    return assess(case(*args, **keys))


def outcomes(assessment):
    return {
        each.rule.partition("/")[2]: each.outcome for each in assessment.findings if each.status != "pass"
    }


@pytest.mark.parametrize("kind", ITEM_KINDS)
def test_a_sound_item_passes_with_no_alarm_and_no_wire_figures(kind):
    result = judged(kind)
    assert (result.verdict, outcomes(result), result.kind) == ("serviceable", {}, kind)
    assert result.actions == ("By 2027-06-01: make the next thorough inspection.",)
    assert (result.strength.method, result.stress.peak_mpa, result.causes) == (None, None, ())


@pytest.mark.parametrize("kind", ITEM_KINDS)
def test_an_item_that_nobody_has_looked_at_does_not_pass(kind):
    unseen = case(kind).changed(inspection=None, as_of=DAY)
    blank = case(kind).changed(inspection={"date": DAY, "checklist": {}})
    glanced_at = case(kind).changed(inspection={"date": DAY, "kind": "quick", "sound": True})
    assert {assess(each).verdict for each in (unseen, blank, glanced_at)} == {"incomplete"}


@pytest.mark.parametrize(
    ("kind", "fault"), [(k, fault) for k, faults in CHECKLISTS.items() for fault in faults]
)
def test_every_fault_on_a_checklist_is_heard(kind, fault):
    put_right = {"stiff", "pin-not-home", "wrong-way-round", "brake-slips", "mark-illegible", "worn"}
    put_right |= {"hockle", "splice-drawn", "cow-hitch"} | ({"melted"} if kind in FIBRE else set())
    milder = dict.fromkeys(put_right, "incomplete") | {"chafed": "monitor", "glazed": "monitor"}
    result = judged(kind, {"faults": [fault]})
    assert result.verdict == (milder | {"rust": "serviceable"}).get(fault, "retire")
    assert fault != "rust" or "At the first chance: clean it and oil it." in result.actions


def test_every_fault_is_on_some_checklist():
    assert {fault for faults in CHECKLISTS.values() for fault in faults} == set(FAULTS)


@pytest.mark.parametrize(
    ("kind", "key", "new", "within", "at", "beyond", "retires_at"),
    [
        # 10% of 30 mm is 3 mm. ASME B30.26 retires at 10%; B30.10 and ISO 16855 beyond it.
        *((kind, "section", 30, 27.01, 27, 26.99, True) for kind in ("shackle", "block", "link", "swivel")),
        *((kind, "section", 30, 27.01, 27, 26.99, False) for kind in ("hook", "chain-sling", "chain-block")),
        *((kind, "section", 70, 63.01, 63, 62.99, False) for kind in FIBRE),
        # 6% of 35 mm is 2.1 mm.
        *((kind, "pin", 35, 32.91, 32.9, 32.89, False) for kind in ("shackle", "block", "swivel")),
        # 5% of 42 mm is 2.1 mm. Of 200 mm it would be 10 mm, but 6 mm is the most.
        *(
            (kind, "throat", 42, 44.09, 44.1, 44.11, True)
            for kind in ("hook", "block", "chain-sling", "chain-block")
        ),
        ("hook", "throat", 200, 205.99, 206, 206.01, True),
        # 5% and 2.5% of 300 mm are 15 mm and 7.5 mm.
        ("chain-sling", "chain_length", 300, 314.9, 315, 315.1, False),
        ("chain-block", "chain_length", 300, 307.4, 307.5, 307.6, True),
    ],
)
def test_a_measured_limit(kind, key, new, within, at, beyond, retires_at):
    found = [
        judged(kind, {key: f"{mm} mm", f"{key}_new": f"{new} mm"}).verdict for mm in (within, at, beyond)
    ]
    assert found == ["monitor", "retire" if retires_at else "monitor", "retire"]


@pytest.mark.parametrize(
    ("description", "key", "limit"),
    [
        ("8-strand polyester", "fibre_loss", 25),
        ("3-strand nylon", "fibre_loss", 10),
        ("braid", "cover_loss", 50),
    ],
)
def test_a_loss_of_fibre(description, key, limit):
    found = [
        judged("tail", {key: f"{limit + step}%"}, designation=description).verdict for step in (-0.5, 0, 0.5)
    ]
    assert found == ["monitor", "retire", "retire"]
    assert item_limits(case("tail", designation=description))[key].value == limit


@pytest.mark.parametrize("kind", ITEM_KINDS)
def test_all_that_may_be_measured_has_a_limit(kind):
    assert set(item_limits(case(kind))) == set(MEASUREMENTS[kind])


@pytest.mark.parametrize(
    ("kind", "tonnes", "verdict", "found"),
    [
        ("tail", 102, "restrict", {"tail-too-weak": "fail"}),
        ("tail", 123.7, "restrict", {"tail-too-weak": "fail"}),  # 1% under 125 is 123.75
        ("tail", 123.75, "serviceable", {"tail-under-design": "breach"}),
        ("tail", 124.9, "serviceable", {"tail-under-design": "breach"}),
        ("tail", 125, "serviceable", {}),
        ("tail", 130, "serviceable", {}),
        ("tail", 130.1, "serviceable", {"tail-too-strong": "advice"}),
        ("fibre-line", 98.9, "restrict", {"line-too-weak": "fail"}),
        ("fibre-line", 99.9, "serviceable", {"line-under-design": "breach"}),
        ("fibre-line", 100, "serviceable", {}),
        ("fibre-line", 105, "serviceable", {}),
        ("fibre-line", 105.1, "serviceable", {"line-too-strong": "advice"}),
    ],
)
def test_strength_against_a_ship_design_mbl_of_100_tonnes(kind, tonnes, verdict, found):
    result = judged(kind, breaking_strength=f"{tonnes} t")
    assert (result.verdict, outcomes(result)) == (verdict, found)


def test_a_tail_that_cannot_be_checked_says_so():
    assert outcomes(judged("tail", service={})) == {"design-mbl": "breach"}
    assert outcomes(judged("tail", breaking_strength=None)) == {"certificate": "breach"}


@pytest.mark.parametrize(("tonnes", "verdict"), [(75.1, "monitor"), (75, "retire"), (74.9, "retire")])
def test_a_break_test_is_judged_against_the_ship_design_mbl(tonnes, verdict):
    test = [{"kind": "break-test", "date": DAY, "breaking_load": f"{tonnes} t"}]
    assert judged("tail", events=test).verdict == verdict
    assert judged("tail", events=test, service={}).verdict == "incomplete"


@pytest.mark.parametrize(("fitted", "verdict"), [("2024-12-02", "serviceable"), ("2024-12-01", "monitor")])
def test_a_tail_is_watched_from_18_months_unless_the_ship_sets_its_life(fitted, verdict):
    assert judged("tail", installed=fitted).verdict == verdict
    own = {"ship_design_mbl": "100 t", "max_hours": 3000}
    assert judged("tail", installed=fitted, service=own).verdict == "serviceable"


@pytest.mark.parametrize(
    ("hours", "verdict"), [(899, "serviceable"), (900, "monitor"), (999.9, "monitor"), (1000, "retire")]
)
def test_a_life_in_hours(hours, verdict):
    use = [{"kind": "use", "date": DAY, "hours": hours}]
    assert judged("shackle", service={"max_hours": 1000}, events=use).verdict == verdict


def test_loose_gear_with_no_rating_does_not_pass_and_one_with_no_certificate_is_in_breach():
    assert judged("shackle", certificate={"number": "C-1"}).verdict == "incomplete"
    assert outcomes(judged("shackle", certificate={"safe_working_load": "5 t"})) == {"certificate": "breach"}


@pytest.mark.parametrize(
    ("gear", "swl", "proof"),
    [
        *(("appliance", swl, proof) for swl, proof in ((8, 10), (20, 25), (21, 26), (50, 55), (60, 66))),
        *(("fitting", swl, proof) for swl, proof in ((5, 10), (25, 50), (50, 81))),
        *(("block", swl, proof) for swl, proof in ((25, 50), (100, 120.3), (200, 220))),
        ("chain-block", 2, 3),
    ],
)
def test_proof_loads(gear, swl, proof):
    assert proof_load_kn(gear, parse_quantity(f"{swl} t", "force")).value == pytest.approx(proof * 9.80665)


@pytest.mark.parametrize(("tonnes", "found"), [(10, {}), (9.9, {}), (9.8, {"proof-load": "breach"})])
def test_a_5_tonne_shackle_is_proved_with_10(tonnes, found):
    test = [{"kind": "proof-test", "date": DAY, "load": f"{tonnes} t", "passed": True}]
    assert outcomes(judged("shackle", events=test)) == found


@pytest.mark.parametrize(
    "event", [{"kind": "overload"}, {"kind": "proof-test", "load": "10 t", "passed": False}]
)
def test_an_overload_or_a_failed_test_retires_an_item(event):
    assert judged("hook", events=[event | {"date": DAY}]).verdict == "retire"


@pytest.mark.parametrize(
    ("make", "place"),
    [
        (lambda: case("tail", {"faults": "cracked"}), "inspection.checklist.faults"),
        (lambda: case("hook", {"pin": "9 mm", "pin_new": "10 mm"}), "inspection.checklist.pin"),
        (lambda: case("hook", {"section": "9 mm"}), "inspection.checklist.section_new"),
        (lambda: case("hook", {"section": "9 in", "section_new": "10 mm"}), "inspection.checklist.section"),
        (
            lambda: case("hook").changed(inspection={"date": DAY, "stations": [{"broken_wires": 9}]}),
            "inspection.stations",
        ),
        (
            lambda: case("hook", events=[{"kind": "use", "date": DAY, "peak_tension": "90 t"}]),
            "events[1].peak_tension",
        ),
        (
            lambda: case("hook", events=[{"kind": "break-test", "date": DAY, "breaking_load": "1 t"}]),
            "events[1].kind",
        ),
        (lambda: case("hook", breaking_strength="4 t"), "rope.certificate.safe_working_load"),
        (
            lambda: case("hook", {"faults": "bent"}, item=None, designation="20 mm 6x36"),
            "inspection.checklist.faults",
        ),
    ],
)
def test_what_no_rule_would_read_is_refused(make, place):
    with pytest.raises(InputError) as refused:
        make()
    assert [each.place for each in refused.value.problems] == [place]


def test_an_own_pack_reaches_an_item_only_by_naming_its_kind():
    head = 'id = "own"\ntitle = "Own"\nedition = "1"\nbasis = "policy"\n'
    rule = '[[rules]]\nname = "age"\nfact = "age"\nlimit = "3 months"\ntrips = "at"\nclause = "1"\n'
    for_wire = parse_pack(head + rule, "own")
    for_slings = parse_pack(head + rule + 'applies = { items = ["web-sling"] }\n', "own")
    verdicts = [
        assess(case(kind, packs=["own"]), (pack,)).verdict
        for pack in (for_wire, for_slings)
        for kind in ("web-sling", "hook")
    ]
    assert verdicts == ["serviceable", "serviceable", "retire", "serviceable"]
    with pytest.raises(InputError, match="must name the items"):
        parse_pack(head + rule.replace('"age"\nlimit = "3 months"', '"item-wear"\nlimit = "5%"'), "own")


def test_more_harm_never_gives_a_better_verdict():
    chance = random.Random(28)
    for _ in range(300):
        kind = chance.choice(ITEM_KINDS)
        faults = chance.sample([each for each in CHECKLISTS[kind] if each != "worn"], chance.randint(1, 3))
        worse, better = {"faults": faults}, {"faults": faults[1:]}
        for key in set(MEASUREMENTS[kind]) & set(GAUGED):
            sign, (less, more) = (
                -1 if key in ("section", "pin") else 1,
                sorted(chance.choices(range(13), k=2)),
            )
            better |= {key: f"{100 + sign * less} mm", f"{key}_new": "100 mm"}
            worse |= {key: f"{100 + sign * more} mm", f"{key}_new": "100 mm"}
        assert VERDICTS.index(judged(kind, worse).verdict) <= VERDICTS.index(judged(kind, better).verdict)


@pytest.mark.parametrize(
    ("mbl", "asks"), [("51.1 t", False), ("51 t", False), ("50.9 t", True), ("100 kN", True)]
)
def test_a_ship_design_mbl_under_half_of_a_102_tonne_line_is_queried(mbl, asks):
    queries = judged("fibre-line", service={"ship_design_mbl": mbl}).queries
    assert [(each.kind, each.holds) for each in queries] == [("design-mbl", False)] * asks
