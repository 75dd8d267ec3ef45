"""What must hold for any rope under any pack."""

import json
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from ropeinspect.assessment.result import VERDICTS
from ropeinspect.assessment.rules.packs import builtin_ids, builtin_pack
from ropeinspect.model.conditions import DAMAGE
from tests.assessment.ropes import judged

GRADES = ["none", "surface", "rough", "pitting", "internal"]
CONSTRUCTIONS = [
    "6x7 FC",
    "6x19 S FC",
    "6x25 FW IWRC",
    "6x36 WS IWRC Lang",
    "8x19 S IWRC",
    "19x7",
    "6x24",
    "cable",
]

rigs = st.fixed_dictionaries(
    {
        "construction": st.sampled_from(CONSTRUCTIONS),
        "packs": st.lists(st.sampled_from(builtin_ids()), max_size=2),
        "application": st.sampled_from([None, None, "crane", "sling", "standing-rigging", "mooring"]),
        "load_lbf": st.integers(1000, 20_000),
        "tread": st.integers(12, 45),
        "baseline": st.sampled_from([None, 1020]),
    }
)
# Lengths are in thousandths of an inch, on a 1 in rope.
readings = st.fixed_dictionaries(
    {
        "diameter": st.integers(930, 1040) | st.integers(1000, 1030),
        "wear": st.integers(0, 36) | st.integers(0, 8),
        "in_strand": st.sampled_from([0, 0, 0, 1, 1, 2, 3]),
        "elsewhere": st.sampled_from([0, 0, 0, 1, 2, 4]),
        "corrosion": st.sampled_from([0, 0, 0, 0, 1, 2, 3]),
        "damage": st.sampled_from([[], [], [], [], ["chafing"], ["peening"], ["kink"]]),
        "ends": st.sampled_from([0, 0, 0, 0, 1, 2]),
    }
)


def judge(rig, seen, metric=False, **blanks):
    def length(thou):
        return f"{Decimal(thou) * Decimal('0.0254')} mm" if metric else f"{Decimal(thou) / 1000} in"

    def force(lbf):
        return f"{Decimal(lbf) * Decimal('0.0044482216152605')} kN" if metric else f"{lbf} lbf"

    breaks = seen["in_strand"] + seen["elsewhere"] * bool(seen["in_strand"])
    station = {
        "diameter": length(seen["diameter"]),
        "wire_wear": f"{seen['wear']}%",
        **dict.fromkeys(("broken_wires", "broken_in_6d", "broken_in_8d", "broken_in_30d"), breaks),
        "broken_in_one_strand": seen["in_strand"],
        "valley_breaks": 0,
        "corrosion": GRADES[seen["corrosion"]],
        "damage": seen["damage"],
        "inspection": {"termination_breaks": seen["ends"]},
    }
    service = {
        "application": rig["application"],
        "working_load": force(rig["load_lbf"]),
        "sheaves": [{"diameter": length(rig["tread"] * 1000)}],
    }
    rope = {"baseline_diameter": rig["baseline"] and length(rig["baseline"]), "installed": "2025-01-01"}
    designation = f"{'25.4 mm' if metric else '1 in'} {rig['construction']} IPS"
    return judged(designation, packs=rig["packs"], rope=rope, service=service, **{**station, **blanks})


@settings(max_examples=800)
@given(
    rigs,
    readings,
    st.sampled_from(["diameter", "wear", "in_strand", "elsewhere", "corrosion", "damage", "ends"]),
    st.data(),
)
def test_more_damage_never_improves_a_verdict_or_a_score(rig, seen, key, data):
    if key == "damage":
        worse = [*seen[key], data.draw(st.just("peening") | st.sampled_from(list(DAMAGE)))]
    else:
        worse = seen[key] + {"diameter": -data.draw(st.integers(1, 30)), "wear": 5}.get(key, 1)
    before, after = judge(rig, seen), judge(rig, {**seen, key: worse})
    assert VERDICTS.index(after.verdict) <= VERDICTS.index(before.verdict)
    if before.score is not None and after.score is not None:
        assert after.score <= before.score


BLANKS = [
    {"diameter": None},
    {"wire_wear": None},
    {"corrosion": None},
    {"damage": None},
    {"inspection": {"termination_breaks": None}},
    dict.fromkeys(("broken_wires", "broken_in_one_strand", "broken_in_6d", "broken_in_8d", "broken_in_30d")),
]


@settings(max_examples=300)
@given(rigs, readings, st.sampled_from(BLANKS))
def test_blanking_a_required_reading_never_gives_a_pass(rig, seen, blank):
    if "wire_wear" in blank:  # it is required only under a named pack that limits it
        rig = rig | {"packs": ["navy-shipboard"]}
    result = judge(rig, seen, **blank)
    assert result.verdict == "retire" or (result.incomplete and result.score is None)
    assert result.strength.permissible_load_kn is None


@settings(max_examples=300)
@given(rigs, readings, st.sets(st.sampled_from(list(BLANKS[-1])), min_size=1))
def test_a_partial_count_never_passes_what_the_full_count_fails(rig, seen, keys):
    full, partial = judge(rig, seen), judge(rig, seen, **dict.fromkeys(keys))
    failing = {f.rule for f in full.findings if f.status == "fail" and f.subject == "rope"}
    assert not [f for f in partial.findings if f.rule in failing and f.status == "pass"]
    assert full.verdict == "retire" or partial.verdict != "retire"


@settings(max_examples=200)
@given(rigs, readings)
def test_us_and_si_input_give_the_same_result(rig, seen):
    def outcome(result):
        return result.verdict, result.score, [(f.rule, f.status, f.value, f.limit) for f in result.findings]

    assert outcome(judge(rig, seen)) == outcome(judge(rig, seen, metric=True))


@settings(max_examples=200)
@given(rigs, readings, st.sampled_from([{}, *BLANKS]), st.sampled_from(["us", "si"]))
def test_every_finding_is_whole_and_readable(rig, seen, blank, units):
    told = judge(rig, seen, **blank).worded(units)
    text = json.dumps(told.to_json(), allow_nan=False, ensure_ascii=False)
    assert "⟦" not in text
    assert told.actions
    for found in told.findings:
        assert all((found.message, found.value_text, found.limit_text, found.source, found.basis))
        assert found.status != "unknown" or found.action


BANDS = {"serviceable": (70, 100), "monitor": (30, 69), "restrict": (1, 29), "retire": (0, 0)}


@settings(max_examples=400)
@given(rigs, readings)
def test_the_score_is_in_its_verdicts_band(rig, seen):
    result = judge(rig, seen)
    if result.incomplete and result.verdict != "retire":
        assert result.score is None
    else:
        least, most = BANDS[result.verdict]
        assert least <= result.score <= most


@settings(max_examples=400)
@given(rigs, readings, st.sampled_from(builtin_ids()), st.integers(0, 3))
def test_naming_a_pack_lifts_a_failure_of_the_floor_only_by_limiting_the_same_fact(rig, seen, pack, valleys):
    rig = {**rig, "application": rig["application"] or "crane"}
    more = {"valley_breaks": min(valleys, seen["in_strand"])}
    before, after = (judge({**rig, "packs": packs}, seen, **more) for packs in ([], [pack]))
    still = {each.rule for each in after.findings if each.status == "fail"}
    limited = {each.fact for each in after.findings if each.rule.startswith(f"{pack}/")}
    for failure in before.findings:
        if failure.rule.startswith("floor/") and failure.status == "fail" and failure.rule not in still:
            same = {"design-factor", "assigned-factor"} if failure.subject == "rig" else set()
            assert limited & {failure.fact, *same} or (same and builtin_pack(pack).file.approval)


@settings(max_examples=300)
@given(rigs, readings)
def test_the_same_damage_scores_no_higher_under_a_heavier_load(rig, seen):
    light, heavy = (judge({**rig, "load_lbf": rig["load_lbf"] * times}, seen) for times in (1, 2))
    if light.score is not None and heavy.score is not None:
        assert heavy.score <= light.score
