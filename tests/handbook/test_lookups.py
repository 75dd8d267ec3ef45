"""The look-ups and formulas that rigs are judged by."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ropeinspect.handbook import allowances, applications, bending, drums, grooves, properties, reeving
from ropeinspect.handbook.construction import Construction
from ropeinspect.handbook.tables import table
from ropeinspect.units import Quantity, parse_quantity
from tests.handbook.test_printed_tables import PRINTED

PSI = 0.00689475729
FLAT_30 = Construction(6, 30, flattened=True)


def size(text):
    return parse_quantity(text, "length")


def value(figure):
    return figure and figure.value


def test_reserve_strength():
    assert [value(properties.reserve_strength_pct(n)) for n in (2, 3, 6, 7, 18, 19)] == [
        None,
        0,
        17,
        22,
        58,
        None,
    ]
    assert properties.reserve_strength_pct(7).basis == "derived"


def test_area_and_modulus():
    assert value(properties.area_factor("6x37", "IWRC")) == 0.47
    assert value(properties.area_factor("1x7", None)) == 0.60
    assert properties.area_factor("8x19", "IWRC") is None
    assert properties.rope_modulus_mpa("6x19", "WSC").value == pytest.approx(14e6 * PSI)
    assert "doubtful" in properties.rope_modulus_mpa("1x19", None).note
    assert properties.rope_modulus_mpa("18x7", "WSC") is None


@pytest.mark.parametrize(
    ("rope", "grades"),
    [
        (Construction(6, 7), [72, 63, 42, 28]),
        (Construction(6, 8), [72, 63, 42, 28]),
        (Construction(6, 19), [45, None, 30, 20]),
        (Construction(6, 19, "S"), [51, 45, 34, 20]),
        (Construction(6, 25), [41, 36, 26, 20]),
        (Construction(6, 26, "WS"), [45, None, 30, 20]),
        (Construction(7, 19), [45, None, 30, 20]),
        (Construction(6, 31, "WS"), [38, 33, 22, 16]),
        (Construction(6, 36, "WS"), [31, 27, 21, 14]),
        (Construction(6, 37), [29, 27, 18, 14]),
        (Construction(6, 46, "SFW"), [25, 25, 17, 14]),
        (Construction(6, 24), [None, None, None, 14]),
        (Construction(6, 42), [20, 18, 14, 12]),
        (FLAT_30, [51, 45, 30, 20]),
        (Construction(8, 19), [36, 31, 24, 12]),
        (Construction(8, 19, "W"), [31, 27, 18, 12]),
        (Construction(19, 7), [54, 54, 36, 12]),
        (Construction(35, 7), [None, None, None, 12]),
    ],
)
def test_sheave_ratios(rope, grades):
    assert [value(grade) for grade in bending.sheave_ratios(rope)] == grades


def test_a_fallback_says_so():
    ratios = bending.sheave_ratios(Construction(6, 25, "FW"))
    assert (ratios.minimum.note, ratios.absolute.basis) == ("", "source")
    assert "the figure of 6x19" in ratios.absolute.note
    assert bending.sheave_ratios(Construction(35, 7)).absolute.basis == "policy"


@given(st.integers(1, 40), st.integers(3, 95), st.sampled_from([None, "S", "W", "FW", "WS"]), st.booleans())
def test_any_construction_has_grades_in_order(strands, wires, pattern, flattened):
    rope = Construction(strands, wires, pattern, flattened=flattened)
    grades = [grade.value for grade in bending.sheave_ratios(rope) if grade]
    assert grades == sorted(grades, reverse=True)
    assert grades[-1] >= 12
    assert 0.5 < (value(bending.bending_life_factor(rope)) or 1) <= 2


def test_d_ratio_is_exact_in_mixed_units():
    assert bending.d_ratio(size("266.7 mm"), size("3/4 in")) == 14


def test_crane_ratios():
    def ratios(*arguments):
        return [value(figure) for figure in bending.crane_ratios(*arguments)]

    assert ratios(Construction(6, 36, "WS")) == [30, 24, 24]
    assert ratios(Construction(6, 36, "WS"), "overhead") == [24, 24, 18]
    assert ratios(Construction(6, 25, "FW")) == [30, 24, 26]
    assert ratios(FLAT_30) == [36, 24, 30]
    assert ratios(Construction(19, 7)) == [40, 34, None]
    assert "overhead" in bending.crane_ratios(Construction(19, 7)).minimum.note
    assert bending.crane_ratios(Construction(35, 7)) is None


def test_bending_life_factors():
    ropes = [
        (6, 19, "S"),
        (6, 19, None),
        (6, 25, "FW"),
        (6, 36, "WS"),
        (6, 49, "WS"),
        (19, 7, None),
        (35, 7, None),
    ]
    factors = [bending.bending_life_factor(Construction(*rope)) for rope in ropes]
    assert list(map(value, factors)) == [0.8, 0.8, 1.0, 1.2, 1.44, 0.67, None]
    assert factors[4].basis == "derived"


def test_relative_life_meets_the_text_and_the_makers_table():
    assert bending.relative_life(20).value == 9
    assert bending.relative_life(24).value == pytest.approx(14, abs=0.02)
    for ratio, life in ((12, 1.1), (16, 2.1), (25, 6.6), (30, 10.0)):
        assert bending.relative_life(ratio).value == pytest.approx(life * 9 / 3.8, rel=0.06)
        assert not bending.relative_life(ratio).note
    assert "extrapolated" in bending.relative_life(30.1).note


def test_bend_efficiency():
    assert [value(bending.bend_efficiency_pct(r)) for r in (0.9, 1, 20, 25, 40, 90)] == [
        None,
        50,
        91,
        92,
        95,
        95,
    ]


def test_specific_wrap():
    # 30° of a 21 in pitch circle is 5.50 in, against a lay of 6.5 in.
    assert bending.specific_wrap(30, size("20 in"), size("1 in"), 165.1) == pytest.approx(0.846, abs=1e-3)


@pytest.mark.parametrize(
    ("rope", "least", "new"),
    [
        ("1/8 in", "9/64 in", "5/32 in"),
        ("5/16 in", "21/64 in", "11/32 in"),
        ("3/8 in", "13/32 in", "7/16 in"),
        ("3/4 in", "25/32 in", "13/16 in"),
        ("19.05 mm", "25/32 in", "13/16 in"),
        ("13/16 in", "55/64 in", "29/32 in"),
        ("1-1/2 in", "1-9/16 in", "1-5/8 in"),
        ("2-1/4 in", "2-11/32 in", "2-7/16 in"),
        ("4 in", "4-1/8 in", "4-1/4 in"),
        ("22 mm", "23.190625 mm", "24.38125 mm"),
    ],
)
def test_groove_limits_are_exact(rope, least, new):
    limits = grooves.groove_limits(size(rope))
    assert (limits.least_mm.value, limits.new_mm.value) == (size(least).value, size(new).value)
    assert limits.least_mm.basis == "source"


def test_a_size_between_bands_takes_the_band_below_and_says_so():
    least = grooves.groove_limits(size("20 mm")).least_mm
    assert (least.value, least.basis) == (20.79375, "derived")
    assert "3/4 in" in least.note


def test_a_traction_elevator_has_closer_grooves():
    limits = grooves.groove_limits(size("1 in"), traction_elevator=True)
    assert list(map(value, limits)) == [size("1-1/64 in").value, size("1-1/32 in").value]


@pytest.mark.parametrize(
    ("rope", "material", "psi"),
    [
        (Construction(6, 7), "cast-iron", 295),
        (Construction(6, 19), "cast-steel", 720),
        (Construction(6, 25), "cast-steel", 900),
        (Construction(6, 19, "W", lay="lang"), "cast-steel", 1020),
        (Construction(6, 36, "WS", lay="alternate"), "manganese-steel", 3000),
        (FLAT_30, "cast-steel", 1450),
        (FLAT_30, "rubber", 450),
        (Construction(8, 19), "rubber", None),
        (Construction(35, 7), "cast-steel", None),
        (Construction(6, 37), "other", None),
    ],
)
def test_allowed_pressure(rope, material, psi):
    assert value(grooves.allowed_pressure_mpa(rope, material)) == (psi and pytest.approx(psi * PSI))


def test_a_pressure_at_its_limit_is_borne():
    def bearers(pounds):
        pressure = grooves.radial_pressure_mpa(
            Quantity.of(pounds, "lbf").value, size("24 in"), size("3/4 in")
        )
        return grooves.materials_that_bear(Construction(6, 25, "FW"), pressure)

    assert bearers(8100)[0] == "cast-steel"  # 2 x 8100 / 18 = 900 psi
    assert bearers(8101)[0] == "chilled-cast-iron"


@pytest.mark.parametrize("line", PRINTED["lead-line-factors"][1], ids=lambda line: line[0])
def test_the_formula_gives_all_of_table_4_5(line):
    parts = int(line[0])
    systems = [(parts - 1, False), (parts - 2, True), (parts, False), (parts + 1, False)]
    cases = [(*system, bearing) for system in systems for bearing in ("plain", "roller")]
    printed = [".128", ".102", *line[3:]] if parts == 12 else line[1:]
    for (sheaves, double, bearing), cell in zip(cases, printed, strict=True):
        if cell != "--":
            factor = reeving.lead_line_factor(parts, sheaves, bearing, double_drum=double)
            assert factor.value == pytest.approx(float(cell), abs=0.0011)


@pytest.mark.parametrize("line", PRINTED["tension-ratios"][1], ids=lambda line: line[0])
def test_the_formula_gives_all_of_table_5_4(line):
    frictions = (0.070, 0.085, 0.120, 0.140, 0.170, 0.205, 0.235, 0.400)
    for friction, cell in zip(frictions, line[1:], strict=True):
        if cell != "--":
            printed = 1.90 if cell == "1.96" else float(cell)
            assert drums.tension_ratio(friction, int(line[0])) == pytest.approx(printed, rel=0.014)


def test_hitch_factors():
    assert [reeving.hitch_factor(hitch).value for hitch in reeving.HITCHES] == [1, 0.75, 2]
    assert reeving.hitch_factor("basket", 30).value == pytest.approx(math.sqrt(3))
    assert reeving.hitch_factor("vertical", 90) is None


def test_groove_pitch():
    assert drums.least_groove_pitch_mm(size("1 in")).value == size("1-3/64 in").value
    assert drums.least_groove_pitch_mm(size("1/2 in"), heavy_layers=True).value == size("33/64 in").value
    assert drums.least_groove_pitch_mm(size("22 mm"))[::2] == (23.190625, "derived")
    assert drums.least_groove_pitch_mm(size("6 mm")) is None
    assert drums.least_groove_pitch_mm(size("58 mm")) is None


def test_drum_angles():
    assert drums.scrub_angle_deg(1.05, 100, 1).value == pytest.approx(0.87, abs=0.005)
    assert drums.scrub_angle_deg(19.05, 500, 19.05).value == pytest.approx(0, abs=1e-9)
    assert drums.scrub_angle_deg(0.99, 100, 1) is None
    # atan(1.05 / 30π) = 0.638°
    assert drums.helix_angle_deg(1.05, 30) == pytest.approx(0.638, abs=1e-3)


def test_termination_efficiencies():
    found = [allowances.termination_efficiency_pct(name) for name in allowances.TERMINATIONS]
    assert list(map(value, found)) == [100, 100, 95, 95, 80, 85, 100, 100, 80, 80, 90, 80]
    assert [figure.basis for figure in found] == ["source", *["policy"] * 10, "source"]


def test_a_spliced_eye_goes_by_size():
    sizes = ("1/8", "1/4", "9/32", "7/16", "1/2", "9/16", "3/4", "13/16", "2")
    found = [allowances.termination_efficiency_pct("spliced-eye", size(f"{s} in")).value for s in sizes]
    assert found == [90, 90, 88, 88, 86, 84, 82, 80, 80]


def test_heat_factor():
    temperatures = ("-40 C", "400 F", "450 F", "260 C", "600 F", "601 F")
    factors = [value(allowances.heat_factor(parse_quantity(t, "temperature"))) for t in temperatures]
    assert factors == [1, 1, 0.925, 0.85, 0.7, None]
    assert allowances.FIBRE_CORE_CHARS_C.value == parse_quantity("300 F", "temperature").value


@pytest.mark.parametrize(
    ("rope", "largest"),
    [("1/4 in", "0.265 in"), ("5/16 in", "21/64 in"), ("1-3/8 in", "1.4438 in"), ("22 mm", "23.1 mm")],
)
def test_oversize_tolerance(rope, largest):
    assert allowances.largest_new_diameter_mm(size(rope)).value == size(largest).value


def test_no_tolerance_outside_the_table():
    assert allowances.largest_new_diameter_mm(size("6 mm")) is None
    assert allowances.largest_new_diameter_mm(size("80 mm")) is None


def test_default_design_factors():
    assert [row.text("application") for row in table("design-factors").rows] == list(
        applications.APPLICATIONS
    )
    found = {name: applications.default_design_factor(name) for name in applications.APPLICATIONS}
    assert {name: figure.value for name, figure in found.items() if figure} == {
        **dict.fromkeys(("crane", "hoist", "davit", "grab", "gangway", "sling", "haulage", "dragline"), 5),
        "mobile-crane": 4,
        "electric-hoist": 7,
        **dict.fromkeys(("lifeboat-fall", "rescue-boat-fall", "liferaft-fall"), 6),
        "personnel-lift": 7,
        "diving-bell": 8,
        "standing-rigging": 3,
        "tramway": 3.5,
    }
    bases = [found[name].basis for name in ("crane", "lifeboat-fall", "gangway")]
    assert bases == ["source", "source", "policy"]
    assert applications.default_design_factor("oceanographic", Construction(19, 7)).value == 10
    assert applications.default_design_factor("oceanographic", Construction(3, 19)) is None


def test_an_elevator_goes_by_speed():
    speeds = [Quantity.of(speed, "ft/min") for speed in (10, 300, 550, 1500, 1501)]
    factors = [value(applications.default_design_factor("elevator", speed=speed)) for speed in speeds]
    assert factors == [7.6, 9.2, 10.225, 11.9, None]


@pytest.mark.parametrize(
    ("application", "rope", "nominal", "standing"),
    [
        ("crane", Construction(6, 36, "WS", "IWRC"), None, "recommended"),
        ("crane", Construction(6, 25, "FW"), None, "mentioned"),
        ("crane", Construction(6, 7), None, "unlisted"),
        ("lifeboat-fall", Construction(6, 37), None, "recommended"),
        ("standing-rigging", Construction(6, 19, "S"), None, "recommended"),
        ("sling", Construction(6, 25, "FW"), None, "recommended"),
        ("mooring", Construction(3, 46), None, "recommended"),
        ("towing", Construction(6, 37, core="FC"), None, "recommended"),
        ("towing", Construction(6, 37, core="IWRC"), None, "mentioned"),
        ("towing", Construction(6, 37, lay="lang"), None, "unlisted"),
        ("elevator", Construction(6, 30, core="IWRC", lay="lang", flattened=True), None, "recommended"),
        ("minesweep", Construction(7, 19, "W", "WSC"), None, "recommended"),
        ("lifeline", Construction(6, 25, "FW", "FC"), None, "recommended"),
        ("aircraft-control", Construction(7, 7, core="WSC"), None, "recommended"),
        ("aircraft-control", Construction(6, 7), None, "unlisted"),
        ("tiller", Construction(6, 42), None, "mentioned"),
        ("tramway", FLAT_30, None, "recommended"),
        ("oceanographic", Construction(3, 19), None, "recommended"),
        ("oceanographic", Construction(18, 7), None, "mentioned"),
        ("torpedo-recovery", Construction(6, 37), None, "recommended"),
        ("lift-dock", Construction(3, 46), None, "recommended"),
        ("antenna", Construction(6, 19), None, "recommended"),
        ("messenger-buoy", Construction(6, 37), None, "recommended"),
        ("replenishment", Construction(6, 36, "WS", "IWRC"), None, "recommended"),
        ("replenishment", Construction(6, 36, "WS", "FC"), None, "unlisted"),
        ("haulage", Construction(6, 25, "FW", "IWRC"), "1-1/8 in", "recommended"),
        ("haulage", Construction(6, 25, "FW", "IWRC"), "1-1/4 in", "mentioned"),
        ("dragline", Construction(6, 25, "FW", "IWRC", "lang"), "2 in", "recommended"),
        ("dragline", Construction(6, 25, "FW", "IWRC"), "2 in", "unlisted"),
        ("dragline", Construction(6, 49, "WS", "IWRC", "lang"), "3 in", "recommended"),
    ],
)
def test_section_9_constructions(application, rope, nominal, standing):
    assert applications.suitability(application, rope, nominal and size(nominal)).standing == standing


def test_section_9_is_silent_on_some_applications():
    silent = [name for name in applications.APPLICATIONS if not applications.suitability(name, FLAT_30)]
    assert silent == [
        "grab",
        *("rescue-boat-fall", "liferaft-fall", "gangway", "personnel-lift", "diving-bell", "trawl-warp"),
        *("arresting-gear", "other"),
    ]
