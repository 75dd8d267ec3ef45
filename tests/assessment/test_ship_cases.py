"""Ships' ropes, each against the answer in its opening comment."""

from pathlib import Path

import pytest

from ropeinspect.assessment.assess import assess
from ropeinspect.exchange.case_file import read_case_file

CASES = Path(__file__).parents[1] / "cases"
PATHS = sorted(CASES.glob("*/**/*.toml"))
KN_PER_LBF = 0.0044482216152605


def assessed(path):
    return assess(*read_case_file(path))


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)
def test_each_gets_its_stated_verdict(path):
    stated = path.read_text(encoding="utf-8").removeprefix("# ").partition(":")[0].split(" or ")
    result = assessed(path)
    assert result.verdict in stated
    if result.verdict == "serviceable":
        breaches = {each.action for each in result.findings if each.until_accepted}
        assert "next thorough inspection" in result.actions[0]
        rusty = any(each.value_text == "surface rust" for each in result.findings)
        assert len(result.actions) == 1 + len(breaches) + rusty


def test_of_the_ordinary_ropes_only_a_six_strand_fall_is_in_breach():
    ordinary = (CASES / "ordinary").glob("*.toml")
    breaches = [(path.stem, f.rule) for path in ordinary for f in assessed(path).findings if f.until_accepted]
    assert breaches == [("lifeboat-fall-factor-6.1-tiny-wear", "solas-falls/rotation-resistant")]


@pytest.mark.parametrize(("name", "lbf"), [("unols-tested-load", 9_342 / 2.5), ("unols-derated", 22_380 / 2)])
def test_the_safe_working_tension_is_the_tested_load_over_the_selected_factor(name, lbf):
    strength = assessed(CASES / "limits" / f"{name}.toml").strength
    assert strength.permissible_load_kn == pytest.approx(lbf * KN_PER_LBF)


def test_the_load_to_obey_is_the_gears_though_the_rope_could_carry_more():
    strength = assessed(CASES / "ordinary" / "deck-crane-hoist-30t-new.toml").strength
    assert strength.allowed_load_kn == pytest.approx(30 * 9.80665)
    assert strength.permissible_load_kn > strength.allowed_load_kn
