"""Why a rope came to harm. Each test takes its causes from the handbook's clause beside them."""

import random
import re

import pytest

from ropeinspect.assessment.causes.catalogue import catalogue
from ropeinspect.assessment.causes.harms import harms_in
from ropeinspect.assessment.rules.packs import builtin_pack
from ropeinspect.model.conditions import CORROSION, DAMAGE, FITTING_DAMAGE
from tests.assessment.ropes import judged, under

ROPE = "20 mm 6x36 WS IWRC 1960 galvanized"


def crane(events=(), wheel=None, **found):
    service = {"application": "crane", "sheaves": [{"name": "head", "diameter": "600 mm", **(wheel or {})}]}
    return judged(ROPE, service=service, more={"events": list(events)}, **found)


def ids(result):
    return [cause.id for cause in result.causes]


def test_a_sound_rope_has_none():
    assert crane(wheel={"fleet_angle": 4}).causes == ()


def test_a_birdcage_has_the_glossarys_two_causes_and_a_cure():
    result = judged(ROPE, service={"application": "crane"}, damage=["birdcage"])
    assert ids(result)[:2] == ["sudden-release", "small-sheave"]
    assert {(c.source.partition("Vol. I, ")[2], c.basis) for c in result.causes[:2]} == {
        ("glossary, Birdcage", "source")
    }
    assert {c.basis for c in result.causes[2:]} == {"policy"}
    assert any(each.startswith("The usual cause: the load came off suddenly") for each in result.actions)


@pytest.mark.parametrize(
    ("keys", "first", "evidence"),
    [
        ({"wheel": {"groove_diameter": "20.6 mm"}}, "tight-groove", "Head: The groove's diameter is"),
        ({"wheel": {"diameter": "300 mm"}}, "small-sheave", "Head: D/d is 15"),
        ({"wheel": {"fleet_angle": 4}}, "fleet-angle", "Head: The fleet angle is 4"),
        (
            {"wheel": {"fleet_angle": 4}, "events": [{"kind": "shock", "date": "2026-11-02"}]},
            "sudden-release",
            "A shock load was recorded on 2026-11-02.",
        ),
    ],
)
def test_its_own_rig_and_record_rank_them(keys, first, evidence):
    result = crane(location="hook", damage=["birdcage"], **keys).worded("si")
    assert (result.causes[0].id, result.causes[0].evidence[0].startswith(evidence)) == (first, True)
    assert any(each.startswith("The likeliest cause") for each in result.actions)


def test_a_fault_where_the_rope_is_harmed_counts_for_more():
    service = {
        "sheaves": [{"name": "head", "diameter": "300 mm"}],
        "drum": {"diameter": "600 mm", "fleet_angle": 3},
    }
    firsts = [
        ids(judged(ROPE, service=service, location=at, damage=["birdcage"]))[0] for at in ("head", "drum")
    ]
    assert firsts == ["small-sheave", "fleet-angle"]


def test_what_condemns_the_rope_is_explained_first_and_the_rest_too():
    result = judged("20 mm 6x36 WS IWRC 1960", damage=["kink"], corrosion="rough")
    assert (ids(result)[0], "bright-wire" in ids(result)) == ("slack-loop", True)
    assert "bright-wire" not in ids(crane(corrosion="pitting"))


def test_a_sum_is_explained_by_its_parts():
    result = judged('1" 6x7 IPS FC RRL', wire_wear="15%", broken_wires=2, broken_in_one_strand=2)
    assert {"fatigue", "abrasion"} <= set(ids(result))


def test_a_rope_that_does_not_run_is_not_blamed_on_its_sheaves():
    result = judged(ROPE, service={"application": "standing-rigging"}, broken_wires=6, broken_in_one_strand=1)
    assert ids(result) == ["shaking", "overload", "sharp-edge"]


def test_a_rig_that_cannot_be_changed_adds_no_action_to_a_watched_rope():
    result = crane(wheel={"diameter": "340 mm"}, broken_wires=3, broken_in_one_strand=1)
    assert (result.verdict, ids(result)[0], len(result.actions)) == ("monitor", "small-sheave", 1)


def test_an_own_packs_advice_is_a_cause_of_what_it_explains():
    rule = 'fact = "d-ratio"\nlimit = 40\ntrips = "beyond"\noutcome = "watch"\nexplains = ["peening"]'
    pack = under(f'{rule}\naction = "Ring the superintendent"')
    assert "own/r1" not in ids(crane(damage=["chafing"], **pack))
    result = crane(damage=["peening"], **pack)
    assert (ids(result)[0], result.actions[-1]) == (
        "own/r1",
        "A likely cause, at head: ring the superintendent.",
    )


def test_a_retirement_says_to_keep_the_worst_length_until_it_has_been_tested():
    assert "worst length for a break test" in crane(damage=["kink"]).actions[-1]
    test = {"kind": "break-test", "date": "2026-12-02", "breaking_load": "250 kN"}
    assert "break test" not in " ".join(crane([test], damage=["kink"]).actions)
    assert "break test" not in " ".join(crane(damage=["chafing"]).actions)


@pytest.mark.parametrize(
    "found",
    [
        *({"damage": [word], "waviness": "3 mm" if word == "waviness" else None} for word in DAMAGE),
        *({"corrosion": word} for word in CORROSION if word not in ("none", "surface")),
        *({"inspection": {"termination_damage": [word]}} for word in FITTING_DAMAGE if word != "tag-missing"),
        {"inspection": {"termination_breaks": 1}},
        {"broken_wires": 2, "valley_breaks": 2},
        {"wire_wear": "35%"},
        {"diameter": "18 mm"},
    ],
    ids=str,
)
def test_every_kind_of_harm_has_a_cause_on_any_rope(found):
    for application in ("crane", "standing-rigging", "sling"):
        assert judged(ROPE, service={"application": application}, **found).causes


def test_the_catalogue_names_only_what_exists_and_uses_all_that_it_has():
    known, rules = catalogue(), {rule.name for rule in builtin_pack("navy-handbook").file.rules}
    assert {cause for harm in known.harms.values() for cause in harm.causes} == known.causes.keys()
    assert {rule for cause in known.causes.values() for rule in cause.rules} <= rules
    clauses = {clause for harm in known.harms.values() for clause in harm.causes.values()}
    assert all(
        re.fullmatch(r"policy|glossary, \w+|(section )?[\d.]+( and [\d.]+)?", each) for each in clauses
    )


@pytest.mark.parametrize("seed", range(25))
def test_each_harm_found_is_explained_and_evidence_leads_among_its_causes(seed):
    chance = random.Random(seed)
    wheel = {"fleet_angle": chance.choice([0, 4]), "groove_diameter": chance.choice(["20.6 mm", "21.6 mm"])}
    damage = chance.sample([word for word in DAMAGE if word != "waviness"], chance.randint(1, 3))
    result = crane(wheel=wheel, damage=damage, corrosion=chance.choice(list(CORROSION)))
    explained = {name for cause in result.causes for name in cause.explains}
    assert explained == {catalogue().harms[each.harm].name for each in harms_in(result.findings)}
    for name in explained:
        alone = [bool(cause.evidence) for cause in result.causes if cause.explains == (name,)]
        assert alone == sorted(alone, reverse=True)


WORN = {"diameter": "19.2 mm", "wire_wear": "25%", "broken_wires": 3, "broken_in_one_strand": 1}
APPROVED = {"application": "crane", "approved": "cargo gear certificate 1"}


@pytest.mark.parametrize(
    ("damage", "first"),
    [("birdcage", "sudden-release"), ("kink", "slack-loop"), ("arc", "current"), ("dogleg", "sharp-edge")],
)
@pytest.mark.parametrize("wear", [WORN, WORN | {"diameter": "18 mm", "wire_wear": "40%"}])
def test_damage_that_condemns_a_worn_rope_is_not_blamed_on_the_wear(damage, first, wear):
    result = crane(damage=[damage], **wear)
    assert ids(result)[0] == first
    assert not any("ordinary" in each for each in result.actions)


def test_a_rope_that_is_only_too_old_has_no_cause_among_its_actions():
    fall = {"application": "lifeboat-fall"}
    result = judged(ROPE, rope={"installed": "2020-01-01"}, service=fall, wire_wear="20%")
    assert (result.verdict, ids(result)[0]) == ("retire", "abrasion")
    assert not any("cause" in each for each in result.actions)


@pytest.mark.parametrize(
    "found", [WORN, {"damage": ["scrubbing"]}, {"damage": ["birdcage"]}, {"wire_wear": "40%"}]
)
def test_no_action_alters_an_approved_rig(found):
    sheave = {"name": "head", "diameter": "300 mm", "fleet_angle": 4, "throat_angle": 20}
    drum = {"diameter": "300 mm", "fleet_angle": 4, "least_fleet_angle": 0.1}
    result = judged(ROPE, service=APPROVED | {"sheaves": [sheave], "drum": drum}, **found)
    assert not re.search(r"\blead\b|larger sheave|recut", " ".join(result.actions).lower())
    assert not any("times as far" in each.action for each in result.rig_review)


def test_ordinary_wear_is_no_reason_to_change_a_lead_but_scrubbing_is():
    worn, scrubbed = (
        crane(wheel={"fleet_angle": 4}, **found)
        for found in ({"wire_wear": "20%"}, {"damage": ["scrubbing"]})
    )
    assert worn.verdict == scrubbed.verdict == "monitor"
    assert not any("lead" in each for each in worn.actions)
    assert any("at least 39 times as far" in each for each in scrubbed.actions)  # 1 / tan 1.5° = 38.2
