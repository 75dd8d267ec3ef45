import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ropeinspect.mechanics.geometry import StrandLayer
from ropeinspect.mechanics.statics import Material, respond
from tests.mechanics import published as report
from tests.mechanics.published import INCH, POUND, PSI, solved, wire

# Strand, wire (0 is the strand itself), ε, Δτ, Δκ', T, G', H, N', X; in pounds and inches.
SAMPLE_OUTPUT = """\
1 1 0.001000  0.000000  0.000000   93.8  0.000   0.000   0.000    0.0
1 2 0.000900 -0.003558 -0.002700   71.0 -0.045  -0.046   0.139  -91.7
1 0 0.001000  0.000000  0.000000  502.7  0.000   6.837   0.000    0.0
2 1 0.000864 -0.001339  0.000000   62.6  0.000  -0.014   0.000    0.0
2 2 0.000827 -0.003566 -0.001265   51.9 -0.013  -0.029   0.025  -23.3
2 0 0.000864 -0.001339 -0.001269  370.5 -0.096   2.384   1.700 -233.6
3 1 0.000858 -0.000506  0.000000  265.6  0.000  -0.100   0.000    0.0
3 2 0.000817  0.001406 -0.000784   60.6 -0.011   0.016  -0.019  -32.0
3 3 0.000741  0.000941 -0.001134  174.0 -0.166   0.107  -0.276 -149.0
3 0 0.000858 -0.000506 -0.000497 2259.5 -0.789 -94.538 -23.424 -589.7
"""
TO_US = (1, INCH, INCH, 1 / POUND, 1 / POUND / INCH, 1 / POUND / INCH, 1 / POUND, INCH / POUND)


def as_printed(value, printed):
    return f"{value:z.{len(printed.partition('.')[2])}f}"


@pytest.mark.parametrize("row", SAMPLE_OUTPUT.splitlines(), ids=lambda row: row[:3])
def test_sample_output_to_the_last_digit(row):
    strand, place, *printed = row.split()
    rope = report.seale_iwrc()
    response = respond(rope.geometry, rope.material, 0.001)
    member = (response.strands[int(strand) - 1], *response.wires[int(strand) - 1])[int(place)]
    assert [as_printed(v * scale, p) for v, scale, p in zip(member, TO_US, printed, strict=True)] == printed


@pytest.mark.parametrize(
    ("layers", "printed"),
    [
        ([StrandLayer(1, (wire(1, 0.1),))], "1.000 1.000"),
        ([report.CENTRE_STRAND], "1.128 0.3529 1.103 0.3071"),
        ([report.CENTRE_STRAND, report.CORE_STRANDS], "1.253 0.1271 1.225 0.1106 1.127 0.1039 1.117 0.0953"),
        ([report.SEALE_STRANDS], "1.294 0.0847 1.244 0.0402 1.198 0.0675"),
        (
            [report.CENTRE_STRAND, report.CORE_STRANDS, report.SEALE_STRANDS],
            "1.424 0.04831 1.392 0.04204 1.281 0.03949 1.270 0.03620 1.262 0.08124 1.214 0.03860 1.168 "
            "0.06475",
        ),
    ],
    ids=["rod", "strand", "7x7", "Seale", "Seale IWRC"],
)
def test_table_2_to_the_last_digit(layers, printed):
    factors = [factor for kind in solved(*layers).wires for factor in (kind.z_t, kind.z_b)]
    assert [as_printed(*pair) for pair in zip(factors, printed.split(), strict=True)] == printed.split()


@pytest.mark.parametrize(
    ("core", "z_t", "z_b"),
    [
        ((), (1.208, 1.197, 1.142, 1.133), (0.0686, 0.0620, 0.0262, 0.0543)),
        (
            report.FILLER_CORE,
            (1.312, 1.308, 1.293, 1.289, 1.154, 1.144, 1.091, 1.081),
            (0.0503, 0.0447, 0.0424, 0.0385, 0.0656, 0.0593, 0.0250, 0.0519),
        ),
    ],
    ids=["no core", "IWRC"],
)
def test_table_2_filler_wire_within_two_percent(core, z_t, z_b):
    kinds = solved(*core, report.FILLER_STRANDS).wires
    assert [kind.z_t for kind in kinds] == pytest.approx(z_t, rel=0.02)
    assert [kind.z_b for kind in kinds] == pytest.approx(z_b, rel=0.02)


def test_the_peak_crosses_from_the_strand_to_the_core_as_the_sheave_grows():
    rope = report.seale_iwrc()
    assert rope.peak(100_000 * PSI, 20).wire.name == "centre wire of an outer strand"
    assert (
        rope.peak(100_000 * PSI, 95).wire.name
        == rope.peak(100_000 * PSI).wire.name
        == "centre wire of the core"
    )
    assert [kind.label for kind in rope.wires if not kind.hidden] == ["3,3"]


def test_a_rod_has_the_constants_of_a_rod():
    rod = solved(StrandLayer(1, (wire(1, 0.1),)))
    assert (rod.k1, rod.k2, rod.k3, rod.k4) == pytest.approx((1, 0, 0, math.pi / (4 * 1.29)))
    assert rod.wires[0].name == "solid rod"


def test_straight_wires_share_the_load_evenly():
    bundle = solved(StrandLayer(1, (wire(1, 0.1), wire(6, 0.1, 90))))
    assert (bundle.k1, bundle.k3) == pytest.approx((1, 0))
    assert [kind.z_t for kind in bundle.wires] == pytest.approx([1, 1])


def mirrored(layer):
    def flipped(laying):
        return laying._replace(helix_angle=laying.helix_angle and 180 - laying.helix_angle)

    wires = tuple(each._replace(laying=flipped(each.laying)) for each in layer.wires)
    return StrandLayer(layer.number, wires, flipped(layer.laying))


def test_the_other_hand_reverses_the_torque_and_nothing_else():
    right = report.seale_iwrc()
    left = solved(*map(mirrored, (report.CENTRE_STRAND, report.CORE_STRANDS, report.SEALE_STRANDS)))
    assert (left.k1, -left.k2, -left.k3, left.k4) == pytest.approx((right.k1, right.k2, right.k3, right.k4))
    assert [kind.z_t for kind in left.wires] == pytest.approx([kind.z_t for kind in right.wires])


@given(st.floats(60, 85) | st.floats(95, 120))
def test_thin_wires_with_no_poisson_contraction_are_reciprocal(angle):
    # Maxwell and Betti: tension per unit twist equals torque per unit strain. The theory meets this only as
    # the wires grow thin beside their helix: Costello and Phillips' own Eqs. 80 and 81 differ by 2%.
    geometry = solved(StrandLayer(1, (wire(1, 1), wire(6, 0.01, angle)))).geometry
    material = Material(poisson=0)
    pulled, twisted = respond(geometry, material, 1), respond(geometry, material, 0, 1)
    assert twisted.tension_n == pytest.approx(pulled.torque_nmm, rel=1e-3)


@given(st.floats(0, 0.01), st.floats(-0.002, 0.002))
def test_the_constants_give_tension_and_torque_at_any_strain_and_twist(strain, twist):
    rope = report.seale_iwrc()
    radius, modulus = rope.geometry.diameter_mm / 2, rope.material.modulus_mpa
    response = respond(rope.geometry, rope.material, strain, twist)
    tension = rope.geometry.area_mm2 * modulus * (rope.k1 * strain + rope.k2 * radius * twist)
    torque = modulus * radius**3 * (rope.k3 * strain + rope.k4 * radius * twist)
    assert (response.tension_n, response.torque_nmm) == pytest.approx((tension, torque), abs=1e-6)


@given(st.floats(1, 1000), st.floats(5, 200))
def test_load_and_ratio_can_be_found_from_a_peak(nominal, ratio):
    rope = report.seale_iwrc()
    peak = rope.peak(nominal, ratio).stress_mpa
    assert peak == max(rope.stress_mpa(kind, nominal, ratio) for kind in rope.wires)
    assert rope.nominal_at(peak, ratio) == pytest.approx(nominal)
    assert rope.pitch_ratio_at(peak, nominal) == pytest.approx(ratio)


def test_a_peak_that_bending_or_tension_alone_exceeds_has_no_answer():
    rope = report.seale_iwrc()
    assert rope.nominal_at(1000, 10) == 0  # 0.0812 x 206,800 MPa / 10 = 1680 MPa
    assert rope.pitch_ratio_at(1000, 800) is None  # 1.424 x 800 MPa = 1139 MPa
