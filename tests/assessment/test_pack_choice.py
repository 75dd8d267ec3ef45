"""Which packs bind a rope, and what stands in where they are silent."""

import pytest

from tests.assessment.ropes import METRIC, ROTATION_RESISTANT, judged, status


@pytest.mark.parametrize(
    ("packs", "service", "applied", "counts_by_navy", "diameter_by_navy"),
    [
        ([], {}, ["navy-shipboard"], True, True),
        (["osha-1926-1413"], {}, ["osha-1926-1413"], False, False),
        (["osha-1918-62"], {}, ["osha-1918-62", "navy-shipboard"], False, True),
        (["osha-1918-62", "msha-56"], {}, ["osha-1918-62", "msha-56"], False, False),
        (["ocimf-meg4"], {}, ["ocimf-meg4", "navy-shipboard"], True, False),
        ([], {"application": "gangway"}, ["solas-falls", "navy-shipboard"], True, True),
        (["iso-4309"], {"application": "mooring"}, ["iso-4309", "navy-shipboard"], True, True),
        (["iso-4309", "navy-shipboard"], {}, ["iso-4309", "navy-shipboard"], True, True),
    ],
)
def test_no_rope_is_left_without_a_count_and_a_diameter_limit(
    packs, service, applied, counts_by_navy, diameter_by_navy
):
    result = judged(packs=packs, service=service)
    assert [pack.id for pack in result.packs] == ["navy-handbook", "floor", *applied]
    assert bool(status(result, "navy-shipboard/breaks-in-lay")) == counts_by_navy
    assert bool(status(result, "navy-shipboard/diameter")) == diameter_by_navy


@pytest.mark.parametrize("pack", ["osha-1918-62", "osha-1919-24", "msha-56"])
def test_naming_a_general_pack_does_not_drop_the_limits_for_special_ropes(pack):
    assert judged(ROTATION_RESISTANT, packs=[pack], broken_wires=2, broken_in_6d=2).verdict == "retire"
    stay = judged(
        packs=[pack], service={"application": "standing-rigging"}, broken_wires=3, broken_in_one_strand=1
    )
    assert stay.verdict == "retire"


@pytest.mark.parametrize(
    ("pack", "factor"), [("osha-1910-184", 5), ("osha-1926-1413", 5), ("solas-falls", 6)]
)
def test_a_pack_brings_its_applications_design_factor(pack, factor):
    result = judged(packs=[pack], service={"working_load": "20000 lbf"})
    assert (result.verdict, result.strength.min_design_factor) == ("restrict", factor)
    assert "taken from the packs" in " ".join(result.assumptions)


def test_a_pack_that_does_not_cover_the_rope_is_never_a_pass():
    result = judged(packs=["osha-1910-184"], service={"application": "crane"})
    assert (result.verdict, [f.rule for f in result.reasons]) == ("incomplete", ["osha-1910-184/scope"])


def test_the_strictest_pack_wins():
    counts = {"broken_wires": 3, "broken_in_one_strand": 3, "service": {"application": "sling"}}
    assert judged(packs=["osha-1910-184"], **counts).verdict == "monitor"
    assert judged(packs=["osha-1910-184", "osha-1918-62"], **counts).verdict == "retire"


def test_a_restated_pack_says_so():
    assert {pack.id for pack in judged(METRIC, packs=["iso-4309"]).packs if pack.caveat} == {"iso-4309"}
