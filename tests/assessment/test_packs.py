"""Packs as data: the built-in ones load, an owner's own is obeyed, and a bad one is refused."""

import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.limits import limits_for
from ropeinspect.assessment.rules.lookups import LOOKUPS
from ropeinspect.assessment.rules.pack_text import rule_lines
from ropeinspect.assessment.rules.packs import APPLICATION_PACKS, builtin_ids, builtin_pack, parse_pack
from ropeinspect.errors import InputError
from ropeinspect.model.case import Case
from ropeinspect.model.conditions import DAMAGE, FITTING_DAMAGE
from tests.assessment.ropes import case_data, finding, judged, status

HEAD = 'id = "owner"\ntitle = "Owner"\nedition = "1"\nbasis = "policy"\n'
RULE = '[[rules]]\nname = "breaks"\nfact = "breaks-in-lay"\nlimit = 4\ntrips = "at"\nclause = "3.1"\n'


def test_the_built_in_packs():
    assert set(builtin_ids()) == {
        *("item-floor", "loose-gear", "mooring-gear"),
        *(
            "navy-handbook",
            "navy-shipboard",
            "osha-1926-1413",
            "osha-1910-184",
            "osha-1918-62",
            "osha-1919-24",
        ),
        *("msha-56", "iso-4309", "solas-falls", "uscg-towline", "ocimf-meg4", "unols"),
        *("floor", "solas-lifting", "uk-loler", "imca-diving"),
    }
    packs = [builtin_pack(pack_id) for pack_id in builtin_ids()]
    assert [pack.id for pack in packs] == list(builtin_ids())
    assert tuple(pack.id for pack in packs if pack.file.required_for) == APPLICATION_PACKS


@pytest.mark.parametrize(("fact", "known"), [("damage", DAMAGE), ("fitting-damage", FITTING_DAMAGE)])
def test_no_kind_of_damage_slips_past_the_pack_that_always_applies(fact, known):
    rules = [rule for rule in builtin_pack("navy-handbook").file.rules if rule.fact == fact]
    assert {name for rule in rules for name in (*rule.conditions, *rule.watch_for)} == set(known)


def with_own(text, **changes):
    return judged(packs=["owner"], own_packs=(parse_pack(text, "owner.toml"),), **changes)


def test_an_own_pack_sets_the_count_and_leaves_the_diameter_to_the_navy():
    results = [with_own(HEAD + RULE, broken_wires=n, broken_in_one_strand=1) for n in (1, 3, 4)]
    assert [result.verdict for result in results] == ["serviceable", "monitor", "retire"]
    assert finding(results[2], "owner/breaks").source == "Owner, 3.1"
    assert (
        status(results[0], "navy-shipboard/breaks-in-lay"),
        status(results[0], "navy-shipboard/diameter"),
    ) == (None, "pass")


@pytest.mark.parametrize(
    "softener", ['outcome = "watch"', "required = false", 'subject = "rig"', "crossover = true"]
)
def test_a_rule_that_cannot_retire_every_rope_does_not_displace_the_navy_counts(softener):
    assert with_own(f"{HEAD}{RULE}{softener}\n", broken_wires=6).verdict == "retire"


def test_an_own_pack_may_apply_by_application():
    pack = parse_pack(f'{HEAD}required_for = ["davit"]\n{RULE}', "owner.toml")
    assert status(judged(own_packs=(pack,), service={"application": "davit"}), "owner/breaks") == "pass"


def test_a_size_outside_a_packs_bands_is_unknown():
    rule = RULE.replace("breaks-in-lay", "diameter-loss").replace(
        "limit = 4", 'bands = [{ up_to = "10 mm", limit = "1 mm" }]'
    )
    assert with_own(HEAD + rule).verdict == "incomplete"


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("breaks-in-lay", "breaks-in-ley", "rule 'breaks': fact: .*Did you mean 'breaks-in-lay'"),
        ("limit = 4", "limt = 4", "rule 'breaks': limt: .*Did you mean 'limit'"),
        ("limit = 4", 'limit = "4 mm"', "rule 'breaks': limit: .*not a number"),
        ("limit = 4", "limit = -1", "rule 'breaks': limit: .*0 or more"),
        ("limit = 4", "limit = nan", "rule 'breaks': limit: .*not a number"),
        ("limit = 4", "", "rule 'breaks': limit: give exactly one"),
        ("limit = 4", 'lookup = "worn-groove"', "rule 'breaks': lookup: .*not a look-up"),
        ("limit = 4", 'limit = 4\nof = "nominal-diameter"', "rule 'breaks': of: "),
        ("limit = 4", 'limit = 4\nwatch = "0%"', "rule 'breaks': watch: "),
        ("limit = 4", 'limit = 4\napplies = { duties = ["runing"] }', r"applies.duties\[1\]: .*'running'"),
        ('trips = "at"', "", "rule 'breaks': trips: is missing"),
        ('clause = "3.1"', "", "rule 'breaks': clause: is missing"),
        ("breaks-in-lay", "damage", "rule 'breaks': conditions: is missing"),
        ('clause = "3.1"', f'clause = "3.1"\n{RULE}', "rule 'breaks': name: is taken"),
        ('"owner"', '"iso-4309"', "id: .*built-in"),
        ('"owner"', "owner", "not valid TOML.*line 1"),
        (RULE, "", "rules: there is none"),
    ],
)
def test_a_bad_pack_is_refused_with_its_rule_and_key(old, new, says):
    with pytest.raises(InputError, match=f"owner.toml: .*{says}"):
        parse_pack((HEAD + RULE).replace(old, new), "owner.toml")


def test_an_unknown_pack_is_refused():
    with pytest.raises(InputError, match=r"packs: .*Did you mean 'iso-4309'"):
        judged(packs=["iso4309"])


RIG = {
    "application": "crane",
    "working_load": "5 t",
    "ship_design_mbl": "25 t",
    "hanging_length": "30 m",
    "temperature": "40 C",
    "sheaves": [{"diameter": "15 in", "groove_diameter": "0.8 in", "fleet_angle": 1, "throat_angle": 40}],
    "drum": {
        "diameter": "15 in",
        "groove_pitch": "0.8 in",
        "fleet_angle": 1,
        "least_fleet_angle": 1,
        "dead_wraps": 3,
    },
}
LIMITS = [
    "0",
    "1",
    "4",
    '"0%"',
    '"5%"',
    '"1/3"',
    '"0 mm"',
    '"2 mm"',
    '"3 months"',
    '"90 C"',
    '"0 kN"',
    '"0 MPa"',
    "1e9",
]
EXTRAS = ["", "", 'of = "all-wires"', 'of = "nominal-diameter"', 'direction = "below"', 'direction = "above"']
EXTRAS += [
    'subject = "rope"',
    'subject = "rig"',
    'outcome = "unknown"',
    'outcome = "watch"',
    'ratings = ["1%"]',
]
limits = st.sampled_from(
    [f"limit = {limit}" for limit in LIMITS] + [f'lookup = "{name}"' for name in LOOKUPS]
)


def exercise(text):
    """A pack that is accepted must judge any rope, and describe itself, without a crash."""
    with suppress(InputError):
        pack = parse_pack(text, "owner.toml")
        assert len(rule_lines(pack)) == len(pack.file.rules)
        for changes in (
            {"service": RIG},
            {"designation": "cable", "diameter": "19 mm", "broken_wires": None},
        ):
            assert judged(packs=[pack.id], own_packs=(pack,), **changes).worded("us").actions
            limits_for(Case.read(case_data(packs=[pack.id], **changes)), (pack,))


@pytest.mark.parametrize("fact", FACTS)
@settings(max_examples=25)
@given(limit=limits, extra=st.sampled_from(EXTRAS))
def test_any_rule_is_refused_or_runs(fact, limit, extra):
    exercise(HEAD + RULE.replace("breaks-in-lay", fact).replace("limit = 4", f"{limit}\n{extra}"))


@settings(max_examples=150)
@given(st.sampled_from(builtin_ids()), st.data())
def test_a_mangled_pack_is_refused_or_runs(pack_id, data):
    lines = builtin_pack(pack_id).text.replace(f'"{pack_id}"', '"owner"', 1).splitlines()
    at = data.draw(st.integers(0, len(lines) - 1))
    junk = data.draw(st.sampled_from([*LIMITS, "[]", "{}", "[1]", "true", '""', "2026-01-01"]))
    lines[at] = data.draw(
        st.sampled_from(["", re.sub("= .*", f"= {junk}", lines[at]), data.draw(st.sampled_from(lines))])
    )
    exercise("\n".join(lines))
