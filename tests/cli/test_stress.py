import json
import math
import shlex

import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

from ropeinspect.cli.main import cli
from tests.mechanics.published import POUND, PSI, SEALE_IWRC_FILE
from tests.mechanics.test_statics import SAMPLE_OUTPUT
from tests.report import reading

ROPE = "'22 mm 6x36 WS IWRC 1960'"
FILE = "--construction seale.toml"


@pytest.fixture(autouse=True)
def seale_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "seale.toml").write_text(SEALE_IWRC_FILE)


def run(arguments):
    return CliRunner().invoke(cli, ["stress", *shlex.split(arguments)], catch_exceptions=False)


def solved(arguments):
    return json.loads(run(f"{arguments} --json").stdout)


def test_json_has_the_reports_figures():
    result = solved(f"{FILE} --strain 0.1%")
    assert result["tension_kn"] == pytest.approx(15.3170 * POUND, rel=1e-5)
    assert result["torque_nm"] == pytest.approx(1731.165 * POUND * 0.0254, rel=1e-6)
    assert result["area_mm2"] == pytest.approx(0.7271 * 25.4**2, rel=1e-4)
    assert result["diameter_mm"] == pytest.approx(1.306 * 25.4, rel=1e-3)
    assert [result[f"k{n}"] for n in range(1, 5)] == pytest.approx([0.7022, 0.1232, 0.2072, 0.0413], abs=5e-5)
    assert result["peak_mpa"] == pytest.approx(30_000 * PSI)  # the straight centre wire: E x 0.001
    last = result["wires"][-1]
    assert (last["strand"], last["wire"], round(last["z_t"], 3), round(last["z_b"], 5)) == (
        3,
        3,
        1.168,
        0.06475,
    )
    # 260,000 psi at a strain of 0.00222, and it goes as the root of the strain.
    assert result["wires"][1]["contact_mpa"] == pytest.approx(260_000 * PSI / 2.22**0.5, rel=0.003)


def test_detail_prints_the_sample_output():
    printed = [
        line.replace(",", " ").split() for line in run(f"{FILE} --strain 0.001 --detail").stdout.splitlines()
    ]
    assert all(row.split() in printed for row in SAMPLE_OUTPUT.splitlines())


def test_d_ratio_is_the_reports_and_a_sheave_adds_one():
    result = solved(f"{FILE} --tension '72710 lbf' --d-ratio 20")
    assert result["peak_mpa"] == pytest.approx(248_100 * PSI, rel=1e-3)
    assert (result["peak_wire"], result["peak_hidden"]) == ("centre wire of an outer strand", True)
    assert solved(f"{ROPE} --tension 6t --sheave 440mm") == solved(f"{ROPE} --tension 6t --d-ratio 21")


def test_a_strain_needs_no_diameter():
    result = solved("6x19 Seale IWRC --strain 0.001")
    assert (result["tension_kn"], result["diameter_mm"], result["wires"][0]["tension_kn"]) == (
        None,
        None,
        None,
    )
    assert result["peak_mpa"] == pytest.approx(30_000 * PSI)
    assert "Tension" not in run("6x19 Seale IWRC --strain 0.001").stdout


@pytest.mark.parametrize(
    "twist", ["-12 deg/m", "-1 turn/30 m", "-12° per m", "-0.20944 rad/m", "-1/2 turns over 15m"]
)
def test_unlaying_at_a_given_tension_lengthens_the_rope_and_loads_the_core(twist):
    held, twisted = solved(f"{ROPE} --tension 60kN"), solved(f"{ROPE} --tension 60kN --twist '{twist}'")
    assert (twisted["tension_kn"], twisted["twist_deg_m"]) == pytest.approx((60, -12), rel=1e-4)
    rotation = math.radians(12) * 0.011
    assert twisted["strain"] - held["strain"] == pytest.approx(held["k2"] / held["k1"] * rotation, rel=1e-4)
    assert twisted["torque_nm"] < held["torque_nm"]
    assert twisted["wires"][0]["stress_mpa"] > held["wires"][0]["stress_mpa"]


def test_a_free_end_gets_a_direction_and_no_comparison():
    result = run(f"{ROPE} --tension 6t --limit 1764MPa --free-end")
    assert "the rope unlays" in result.stderr
    assert "Peak against" not in result.stdout
    assert "Peak against limit" in run(f"{ROPE} --tension 6t --limit 1764MPa").stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--tension 400kN", "no longer holds: the wire takes a set"),
        ("--tension 1kN --twist '1 turn/m'", "Slack wires"),
    ],
)
def test_leaving_the_theorys_range_is_a_warning(arguments, words):
    assert words in solved(f"{ROPE} {arguments}")["warnings"][-1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--strain 0.001", "either a description"),
        (f"{ROPE} {FILE} --strain 0.001", "either a description"),
        (ROPE, "either --tension"),
        (f"{ROPE} --tension 1t --strain 0.001", "either --tension"),
        ("'22 mm' --tension 1t", "names no construction"),
        ("'22 mm 6x3x19' --tension 1t", "no geometry is known for 6x3x19"),
        ("'22 mm 6x19 copper' --tension 1t", "no modulus is known"),
        ("6x19 --tension 1t", "--tension: needs the rope's diameter"),
        ("6x19 --strain 0.001 --detail", "--detail: forces need"),
        (f"{ROPE} --tension 5", "--tension: '5' has no unit"),
        (f"{ROPE} --tension -5kN", "cannot push"),
        (f"{ROPE} --tension 9000t", "far past breaking"),
        (f"{ROPE} --strain 2", "--strain: must be from 0"),
        (f"{ROPE} --strain nan", "--strain: 'nan' is not a number"),
        (f"{ROPE} --strain 0 --twist '-5 deg/m'", "would be slack"),
        (f"{ROPE} --strain 0.001 --d-ratio 0", "--d-ratio: must be from 1"),
        (f"{ROPE} --strain 0.001 --d-ratio 20 --sheave 1m", "Give one of them"),
        (f"{ROPE} --strain 0.001 --sheave 0mm", "--sheave: '0mm' is not above zero"),
        (f"{ROPE} --strain 0.001 --twist 5", "--twist: '5' is not a twist"),
        (f"{ROPE} --strain 0.001 --twist '5 deg/0 m'", "over no length"),
        ("--construction none.toml --strain 0.001", "none.toml: there is no such file"),
        (f"{FILE} --strain 0.001 --pdf seale.toml", "--pdf: is the construction file"),
        (f"{FILE} --strain 0.001 --pdf no/such.pdf", "cannot be written"),
    ],
)
def test_refusals(arguments, words):
    result = run(arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr


@given(
    st.lists(
        st.sampled_from(["5", "-", "1/2", " ", "deg", "turns", "/", "per ", "m", "0", "e9", "in "]),
        max_size=6,
    )
)
def test_any_twist_is_read_or_refused(pieces):
    assert run(f"{ROPE} --tension 1t --twist '{''.join(pieces)}'").exit_code in (0, 2)


@pytest.mark.parametrize(
    "more", ["--d-ratio 20 --limit '250000 psi'", "--twist '2 deg/ft' --free-end --detail"]
)
def test_the_pdf_is_legible_and_keeps_a_name_as_typed(tmp_path, more):
    (tmp_path / "seale.toml").write_text('name = "Boom <aft> & d <limit"\n' + SEALE_IWRC_FILE)
    result = run(f"{FILE} --tension '30000 lbf' {more} --pdf out.pdf")
    assert "Wrote out.pdf" in result.stderr
    words = reading.text("out.pdf")
    assert "Boom <aft> & d <limit" in words
    assert "outer wire of an outer strand (visible)" in words
    assert ("limit 250,000 psi" in words) == ("--limit" in more)
    assert reading.overflows("out.pdf") == reading.overlaps("out.pdf") == []
