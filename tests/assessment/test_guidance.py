"""The handbook's guidance in prose: shown where it applies, and never to the cost of a sound rope."""

import pytest

from tests.assessment.ropes import finding, judged, status

BRIGHT, GALVANIZED = "20 mm 6x36 WS IWRC 1960", "20 mm 6x36 WS IWRC 1960 galvanized"
FIBRE_CORE = "20 mm 6x36 WS FC 1960 galvanized"


def guidance(result):
    return {each.rule.removeprefix("navy-handbook/") for each in result.findings if each.fact == "guidance"}


@pytest.mark.parametrize(
    ("rope", "service", "rules"),
    [
        (GALVANIZED, {"application": "crane", "termination": "wedge-socket"}, set()),
        (GALVANIZED, {"application": "crane", "termination": "clips"}, {"clips"}),
        (GALVANIZED, {"application": "crane", "termination": "plate-clamp"}, {"clamp"}),
        (BRIGHT, {"application": "crane"}, {"bright-lubricant"}),
        (FIBRE_CORE, {"application": "crane"}, {"core-lubricant"}),
        (FIBRE_CORE, {"application": "standing-rigging"}, set()),
        (BRIGHT, {"application": "standing-rigging"}, {"galvanized-rigging"}),
        ("20 mm 6x36 WS IWRC AISI 316", {"application": "standing-rigging"}, set()),
        (BRIGHT, {"application": "towing"}, {"galvanized-hawser", "wet-lubricant"}),
        (GALVANIZED, {"application": "towing"}, {"wet-lubricant"}),
        (GALVANIZED, {"application": "mooring"}, {"shifting"}),
        (GALVANIZED, {"application": "elevator"}, {"equalizing"}),
        (GALVANIZED, {"application": "haulage"}, {"resocketing"}),
        ("1/2 in 7x19 AISI 304", {"application": "minesweep"}, {"minesweep-metal"}),
        ("1/2 in 7x19 AISI 305", {"application": "minesweep"}, set()),
    ],
)
def test_it_shows_only_where_it_applies_and_never_nags(rope, service, rules):
    result = judged(rope, service=service)
    assert guidance(result) == rules
    assert (result.verdict, len(result.actions)) == ("serviceable", 1)
    assert all(each in result.rig_review for each in result.findings if each.fact == "guidance")


def test_clips_are_temporary_and_need_retightening():
    clips = finding(judged(service={"termination": "clips"}), "navy-handbook/clips")
    assert ("temporary" in clips.message, "Retighten" in clips.action) == (True, True)
    assert (clips.source.split()[-1], clips.basis) == ("6.1.7", "source")


def test_a_carbon_steel_sweep_wire_is_an_action_until_an_officer_accepts_it():
    result = judged(GALVANIZED, service={"application": "minesweep"})
    assert result.verdict == "serviceable"
    assert "non-magnetic" in result.actions[1]


@pytest.mark.parametrize(
    ("typed", "pct"),
    [("resin socket", 100), ("epoxy-socket", 100), ("mechanical splice", 95), ("talurit", 95)],
)
def test_resin_sockets_and_mechanical_splices_are_terminations(typed, pct):
    service = {"application": "towing", "termination": typed, "working_load": "5 t"}
    result = judged(GALVANIZED, rope={"breaking_strength": "280 kN"}, service=service, packs=["uscg-towline"])
    assert result.strength.weakest_link_kn == pytest.approx(280 * pct / 100)
    assert next(step.basis for step in result.strength.steps if step.label == "Termination") == "policy"
    assert status(result, "uscg-towline/termination") == "pass"
