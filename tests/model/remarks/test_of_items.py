"""Remarks about loose gear, whose names may sound like damage."""

import pytest

from ropeinspect.model.remarks import read_remark


@pytest.mark.parametrize(
    "remark",
    [
        "Loose gear examined, all in order",
        "Snap hook ok",
        "Web slings checked",
        "Quinquennial load test satisfactory",
        "Limit switches tested ok",
        "Moored port side",
    ],
)
def test_the_name_of_gear_is_no_damage(remark):
    assert read_remark(remark).outcome == "routine"


@pytest.mark.parametrize(
    "remark",
    ["Loose pin", "Gear loose", "Hook snapped", "Snap hook bent", "Loose gear damaged", "Web sling cut"],
)
def test_damage_to_it_still_holds(remark):
    assert read_remark(remark).outcome == "holds"
