import json
import shlex
from datetime import date

import pytest
from click.testing import CliRunner

from ropeinspect.assessment.rig import check_rig
from ropeinspect.calculators.running import calculate
from ropeinspect.calculators.selection import SELECT
from ropeinspect.cli.main import cli
from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.models import Position, Vessel
from ropeinspect.model.rope import Rope
from ropeinspect.model.service import Service


def select(**texts):
    return calculate(SELECT, texts).as_json()


def ropes(answer):
    return [row["rope"] for row in answer["rows"]]


def test_the_smallest_recommended_rope_that_is_strong_enough():
    # 5 x 11,000 lbf is 27.5 short tons: 5/8 in EIPS has 20.6 and 3/4 in has 29.4.
    answer = select(load="11000 lbf", application="crane", sheave="30 in")
    assert answer["rope"] == "3/4 in 6x36 WS IWRC EIPS RRL"
    assert answer["design_factor"] == pytest.approx(58800 / 11000)
    assert answer["rows"][0]["standing"] == "recommended"
    assert answer["rows"][0]["relative_life"] == pytest.approx(1.20 * 2**2.42)


def test_a_metric_rig_gets_metric_ropes():
    # 0.356 x 20² x 1.96 = 279 kN by EN 12385, and 19 mm has 252.
    answer = select(load="55 kN", application="hoist", sheave="700 mm")
    assert answer["rope"] == "20 mm 6x36 WS IWRC 1960 RRL"


def test_every_rope_listed_passes_the_rig_rules():
    answer = select(load="8000 lbf", application="crane", sheave="30 in; 12 in", top="50")
    service = Service.read(
        {"application": "crane", "working_load": "8000 lbf", "sheaves": [{"diameter": "12 in"}]}
    )
    assert len(ropes(answer)) > 1
    for rope in ropes(answer):
        assert all(
            finding.status != "fail" for finding in check_rig(Rope(designation=rope), service).findings
        )
        # 20 short tons needs 5/8 in or more, so D/d is under the 20 of the 6x19 class.
        assert "6x19" not in rope
        assert "6x25" not in rope


def test_the_groove_sets_the_size():
    answer = select(load="1000 lbf", application="crane", sheave="30 in", groove="13/16 in")
    assert {rope.split()[0] for rope in ropes(answer)} == {"3/4"}


def test_when_nothing_passes_it_says_what_is_in_the_way():
    answer = select(load="20000 lbf", application="crane", sheave="6 in")
    assert (answer["rope"], answer["passing"], answer["rows"]) == (None, 0, [])
    assert answer["warnings"][0].startswith("No rope passes")
    assert len(answer["warnings"]) > 1


def test_table_9_5_for_a_dragline():
    assert select(load="9 short ton", application="dragline")["rope"] == "1 in 6x21 FW IWRC EIPS RLL"


def test_table_9_1_for_replenishment():
    answer = select(load="2000 lbf", application="replenishment", use="saddle whip", design_factor="5")
    assert answer["rope"] == "1/2 in 6x36 WS IWRC EIPS RRL"


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        ({"application": "crane"}, "load: is needed"),
        ({"load": "1 t", "application": "mooring", "rope_diameter": "20 mm"}, "design_factor: is needed"),
        ({"load": "1 t", "application": "elevator", "rope_diameter": "20 mm"}, "speed: is needed"),
        ({"load": "1 t", "application": "crane", "groove": "21 mm"}, "sheave: is needed"),
        ({"load": "1 t", "application": "crane", "sheave": "2 mm"}, "sheave: is out of all proportion"),
        ({"load": "1 t", "application": "crane", "rope_diameter": "200 mm"}, "rope_diameter: is a size"),
        ({"load": "1 t", "application": "replenishment", "use": "highline"}, "light station"),
    ],
)
def test_refusals(texts, message):
    with pytest.raises(InputError, match=message):
        select(**texts)


@pytest.fixture
def run(tmp_path):
    log = tmp_path / "ship.db"
    service = {"application": "lifeboat-fall", "working_load": "9000 lbf", "sheaves": [{"diameter": "30 in"}]}
    with Logbook.open(log, create=True, today=date(2026, 1, 1)) as book:
        for vessel, requires in (("Tern", {}), ("Petrel", {"min_strength": "70000 lbf"})):
            book.add(Vessel(name=vessel))
            book.add(
                Position.read({"vessel": vessel, "name": "Davit 1", "service": service, "requires": requires})
            )
    return lambda line: CliRunner().invoke(cli, ["--log", str(log), "calc", "select", *shlex.split(line)])


def test_a_position_gives_its_rig_and_its_requirement(run):
    def best(line):
        return json.loads(run(f"--position 'davit 1' --json {line}").stdout)

    # A fall needs 6 x 9,000 lbf = 27 short tons.
    tern = best("--vessel Tern")
    assert (tern["rope"], tern["min_design_factor"]) == ("3/4 in 6x36 WS IWRC EIPS RRL", 6)
    assert best("--vessel Petrel")["rope"].startswith("7/8 in")
    assert best("--vessel Tern --load 6500lbf")["rope"].startswith("5/8 in")


def test_a_position_must_be_one(run):
    assert "--vessel: is needed" in run("--position 'Davit 1'").stderr
    assert "Did you mean 'Davit 1'" in run("--position 'davit one'").stderr
    assert run("--vessel Tern").exit_code == 2


@pytest.mark.parametrize(("load", "construction"), [("2 t", "7x19 W"), ("6 t", "6x19 W IWRC")])
def test_a_sweep_wire_is_non_magnetic(load, construction):
    answer = select(load=load, application="minesweep", design_factor="3", sizes="inch")
    assert construction in answer["rope"]
    assert all("AISI 305" in row["rope"] for row in answer["rows"])
