"""Where the handbook says less, or more, than a quick reading of it suggests."""

import pytest

from tests.assessment.ropes import finding, judged, status

LANG, REGULAR = '1" 6x7 IPS FC RLL', '1" 6x7 IPS FC RRL'
# The depth of a flat is L² / (8 x 1.095 d), and the wire is d/9: 0.6 in takes 37% of it, and 0.43 in 19%.
LONG_FLATS = {"wire_wear": None, "wear_length": "0.6 in"}


def test_long_flats_retire_a_regular_lay_rope():
    assert judged(REGULAR, **LONG_FLATS).verdict == "retire"


@pytest.mark.parametrize("rope", [LANG, "20 mm 6xK19 S IWRC 1960"])
@pytest.mark.parametrize("packs", [(), ("iso-4309",)])
def test_flats_that_overstate_the_wear_neither_retire_nor_pass_a_rope(rope, packs):
    result = judged(rope, packs=packs, service={"application": "crane"}, **LONG_FLATS)
    assert result.verdict == "incomplete"
    assert "overstates the wear" in finding(result, "navy-handbook/wire-wear").message
    assert "measure the worn outer wires" in result.actions[0]


@pytest.mark.parametrize(("wear", "verdict"), [("5%", "serviceable"), ("20%", "monitor"), ("34%", "retire")])
def test_the_measured_wire_settles_it(wear, verdict):
    assert judged(LANG, wear_length="0.6 in", wire_wear=wear).verdict == verdict


def test_short_flats_on_lang_lay_still_count_toward_a_watch():
    assert judged(LANG, wire_wear=None, wear_length="0.43 in").verdict == "monitor"


def test_breaks_that_take_too_much_strength_by_themselves_still_fail_it():
    # 0.17 + 0.83 x (1 - 12/36) is 72% with no wear at all.
    broken = judged(LANG, broken_wires=12, broken_in_one_strand=2, **LONG_FLATS)
    assert status(broken, "navy-handbook/remaining-strength") == "fail"
    assert status(judged(LANG, **LONG_FLATS), "navy-handbook/remaining-strength") == "unknown"


def test_a_lang_lay_mooring_line_is_not_retired_for_strength_that_only_its_flats_take():
    service = {"application": "mooring", "ship_design_mbl": "35 t"}
    verdicts = [
        status(
            judged(rope, packs=["ocimf-meg4"], service=service, **LONG_FLATS), "ocimf-meg4/residual-strength"
        )
        for rope in (REGULAR, LANG)
    ]
    assert verdicts == ["fail", "unknown"]


def test_a_quick_check_that_sees_long_flats_raises_an_alarm():
    result = judged(LANG, inspection={"kind": "quick"}, **LONG_FLATS)
    assert "wire-wear" in {each.fact for each in result.alarms}


def test_no_estimate_for_a_pitted_rope_is_our_policy_and_not_the_handbooks():
    note = judged(corrosion="pitting").strength.note
    assert "this program gives none for a rope with pitting [policy]" in note
    assert "8.3 allows one" in note
    assert "8.3 allows" not in judged(damage=["kink"]).strength.note


def test_a_6x36_rope_is_not_told_to_become_a_6x37():
    service = {"application": "crane", "sheaves": [{"diameter": "900 mm"}]}
    assert "6x37" not in judged("20 mm 6x36 WS IWRC 1960", service=service).bending_life.best_change
    assert "6x37" in judged("20 mm 6x19 S IWRC 1960", service=service).bending_life.best_change
