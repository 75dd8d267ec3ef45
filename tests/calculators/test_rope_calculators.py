"""Each calculator against a published value, or arithmetic shown here."""

import math

import pytest

from ropeinspect.calculators.registry import calculator
from ropeinspect.calculators.running import calculate
from ropeinspect.errors import InputError

LBF, INCH, FOOT, PSI = 0.0044482216, 25.4, 0.3048, 0.00689475729
TON = 2000 * LBF


def run(name, **texts):
    return calculate(calculator(name), texts).as_json()


def refusal(name, **texts):
    with pytest.raises(InputError) as caught:
        run(name, **texts)
    return str(caught.value)


def near(value, rel=1e-3):
    return pytest.approx(value, rel=rel)


def warned(answer, words):
    return any(words in warning for warning in answer["warnings"])


class TestStretch:
    def test_the_wire_rope_users_manual_example(self):
        given = {"area": "0.121 in2", "modulus": "13.5e6 psi"}
        answer = run("stretch", rope="1/2 in 6x25 FW IWRC", length="200 ft", tension="5320 lbf", **given)
        assert answer["elastic_stretch_mm"] == near(0.65 * 304.8, 0.005)

    def test_by_the_handbooks_tables(self):
        answer = run("stretch", rope="1 in 6x19 FC IPS", length="100 ft", tension="20000 lbf")
        assert answer["elastic_stretch_mm"] == near(20000 * 1200 / (0.40 * 12e6) * INCH)
        # 41.8 short tons / 10 is a design factor below 5: 0.75% to 1.5% of 1,200 in.
        assert (answer["constructional_least_mm"], answer["constructional_most_mm"]) == near(
            (9 * INCH, 18 * INCH)
        )

    @pytest.mark.parametrize(("strength", "least_pct"), [(81, 0.10), (80, 0.25), (50, 0.25), (49, 0.50)])
    def test_the_load_bands(self, strength, least_pct):
        given = {"length": "1 m", "tension": "10 kN", "breaking_strength": f"{strength} kN"}
        assert run("stretch", rope="12 mm 6x19 IWRC", **given)["constructional_least_mm"] == near(
            10 * least_pct
        )

    def test_bronze_stretches_29_to_16(self):
        answer = run("stretch", rope="1 in 6x7 FC phosphor bronze", length="100 ft", tension="1000 lbf")
        assert answer["elastic_stretch_mm"] == near(1000 * 1200 / (0.38 * 13e6 * 16 / 29) * INCH)
        assert answer["design_factor"] is None

    def test_refusals(self):
        assert "65%" in refusal("stretch", rope="1 in 6x19 FC IPS", length="9 m", tension="30 short ton")
        assert "area: is needed" in refusal("stretch", rope="1 in 3x46", length="9 m", tension="1 t")
        assert "gives no diameter" in refusal("stretch", rope="6x19 IWRC", length="9 m", tension="1 t")


class TestSlides:
    def test_stresses(self):
        answer = run(
            "rope-stresses",
            rope="2 in 6x19 FC IPS",
            load="8 short ton",
            sheave="72 in",
            hanging_length="2000 ft",
            acceleration="0.1 g",
            material="cast-iron",
        )
        tension = (16000 + 1.60 * 4 * 2000) * 1.1
        assert answer["tension_kn"] == near(tension * LBF)
        assert answer["direct_stress_mpa"] == near(tension / (0.404 * 4) * PSI)
        assert answer["bending_stress_mpa"] == near(10.8e6 * (2 / 13) / 72 * PSI)
        assert answer["pressure_mpa"] == near(2 * tension / 144 * PSI)
        assert answer["fatigue_parameter"] == near(2 * tension / 144 / 200_000)
        assert answer["allowed_pressure_mpa"] == near(480 * PSI)
        assert not answer["warnings"]

    def test_a_heavy_load_takes_the_higher_modulus(self):
        given = {"load": "30000 lbf", "sheave": "26 in", "material": "wood"}
        answer = run("rope-stresses", rope="1 in 6x19 IWRC EIPS", **given)
        assert answer["bending_stress_mpa"] == near(15e6 / 13 / 26 * PSI)
        assert warned(answer, "D/d 34")
        assert warned(answer, "wood bears")

    def test_only_four_classes(self):
        assert "6x7, 6x19, 6x37 or 8x19" in refusal(
            "rope-stresses", rope="1 in 19x7", load="1 t", sheave="1 m"
        )

    def test_bends_at_a_point_of_the_curve(self):
        # 1000 p / Su = 1000 x (2 x 6360 / 25) / 240,000 = 2.12, which is 0.3 million bends.
        given = {"tension": "6360 lbf", "sheave": "25 in", "wire_strength": "240 ksi"}
        answer = run("bends", rope="1 in 6x19 IWRC", **given)
        assert answer["bends"] == 300_000
        assert warned(answer, "never a reason to keep a rope")

    def test_bends_off_the_curve_give_the_range(self):
        given = {"tension": "100 lbf", "sheave": "25 in", "wire_strength": "240 ksi"}
        # 1.42 and 5.62, times 3,000 lbf
        assert "4,260 lbf to 16,860 lbf" in refusal("bends", rope="1 in 6x19", **given)

    def test_safety_factor(self):
        given = {"speed": "800 ft/min", "tension": "2 kN", "breaking_strength": "22.5 kN"}
        answer = run("safety-factor", service="passenger-elevator", **given)
        assert (answer["least_factor"], answer["strength_needed_kn"], answer["enough"]) == (11.25, 22.5, True)
        assert not run("safety-factor", service="crane", tension="2 kN", breaking_strength="11.9 kN")[
            "enough"
        ]
        assert "500 ft/min" in refusal("safety-factor", service="powered-dumbwaiter", speed="501 ft/min")

    @pytest.mark.parametrize(
        ("feet", "factor"), [(500, 8), (999, 8), (1000, 7), (2000, 7), (3000, 6), (3001, 5)]
    )
    def test_a_mine_shaft_goes_by_depth(self, feet, factor):
        assert run("safety-factor", service="mine-shaft", depth=f"{feet} ft")["least_factor"] == factor


class TestSheaves:
    def test_a_sheave_for_a_rope(self):
        answer = run("sheave", rope="1 in 6x37 IWRC")
        inches = {
            "bending_diameter": 29,
            "preferred_diameter": 27,
            "minimum_diameter": 18,
            "absolute_diameter": 14,
            "groove": 1 + 3 / 32,
            "least_groove": 1 + 3 / 64,
            "groove_depth": 1.5,
            "steel_rim": 1,
            "cast_iron_rim": 1.125,
            "flange": 0.5,
        }
        assert {name: answer[f"{name}_mm"] / INCH for name in inches} == near(inches)

    @pytest.mark.parametrize(
        ("tread", "grade"),
        [("10.49 in", "none"), ("266.7 mm", "absolute"), ("13.5 in", "minimum"), ("1 m", "bending")],
    )
    def test_the_grade_that_a_sheave_meets(self, tread, grade):
        assert run("sheave", rope="3/4 in 6x37", sheave=tread)["grade_met"] == grade

    def test_radial_pressure(self):
        answer = run("radial-pressure", rope="1 in 6x37", tension="15000 lbf", sheave="24 in")
        assert answer["pressure_mpa"] == near(1250 * PSI)
        assert answer["materials"] == "chilled-cast-iron, manganese-steel"
        steel = next(row for row in answer["rows"] if row["material"] == "cast-steel")
        assert steel["least_sheave_mm"] == near(30000 / 1075 * INCH)
        assert steel["greatest_tension_kn"] == near(1075 * 12 * LBF)

    def test_no_material_is_passed_for_a_rope_that_is_not_listed(self):
        answer = run("radial-pressure", rope="20 mm 35x7", tension="50 kN", sheave="400 mm")
        assert (answer["pressure_mpa"], answer["materials"], answer["rows"]) == (12.5, None, [])

    def test_the_handbooks_56_percent(self):
        answer = run("bending-life", rope="1 in 6x25 FW", sheave="20 in", new_sheave="24 in")
        assert (answer["relative_life"], answer["gain_pct"]) == (1, pytest.approx(56, abs=0.6))

    def test_another_rope_and_a_reverse_bend(self):
        answer = run(
            "bending-life", rope="1 in 6x25 FW", sheave="20 in", new_rope="1 in 6x37", reverse_bend="yes"
        )
        assert (answer["relative_life"], answer["gain_pct"]) == near((0.5, 33))

    def test_a_sheave_in_the_wrong_unit(self):
        assert "sheave: gives D/d 0.945" in refusal("bending-life", rope="1 in 6x37", sheave="24 mm")

    def test_bearing_load(self):
        assert run("bearing-load", tension="10 kN", wrap_angle="60")["bearing_load_kn"] == near(10)


class TestReeving:
    def test_the_handbooks_idlers(self):
        def tension(sheaves):
            return run("reeving", parts="4", sheaves=sheaves, bearing="plain", load="100 kN")["tension_kn"]

        assert tension("3") == near(28.3)
        assert (tension("4") / tension("3"), tension("5") / tension("3")) == near((1.09, 1.188))

    def test_two_drums(self):
        answer = run("reeving", parts="8", sheaves="6", bearing="roller", load="1 t", double_drum="yes")
        assert round(answer["lead_line_factor"], 3) == 0.132

    def test_refusals(self):
        given = {"bearing": "plain", "load": "1 t"}
        assert "Give 3 or more" in refusal("reeving", parts="4", sheaves="2", **given)
        assert "even" in refusal("reeving", parts="3", sheaves="2", double_drum="yes", **given)


class TestDrums:
    DRUM = (("rope_diameter", "1 in"), ("barrel", "30 in"), ("width", "36 in"))

    def test_capacity(self):
        answer = run("drum", **dict(self.DRUM), depth="6 in")
        assert answer["length_m"] == near(0.239 * 6 * 36 * 36 * FOOT)
        assert answer["length_m"] - answer["working_length_m"] == near(2.5 * math.pi * 31 * 0.0254)

    def test_a_metric_rope_is_near_the_packing_of_its_neighbours(self):
        answer = run("drum", rope_diameter="20 mm", barrel="500 mm", width="800 mm", depth="100 mm")
        # Wraps that touch would hold π x 0.6 m x 40 x 5; Table 5-2 allows about 10% for oversize.
        assert answer["length_m"] == near(0.9 * math.pi * 0.6 * 200, 0.01)

    def test_ranges(self):
        drum = dict(self.DRUM)
        assert "1/16 to 3-1/2 in" in refusal("drum", **drum | {"rope_diameter": "4 in"}, depth="9 in")
        assert "depth: is less than" in refusal("drum", **drum, depth="6 mm")
        assert "1/4 to 2-1/4 in" in refusal("drum-pitch", rope_diameter="3 in")

    def test_pitch(self):
        answer = run("drum-pitch", rope_diameter="1-1/4 in", barrel="125 in")
        assert answer["pitch_mm"] == near(1.3125 * INCH)
        assert answer["scrub_angle_deg"] == near(0.87, 0.01)  # h = 1.05 d and D = 100 d

    def test_one_foot_in_38_is_one_and_a_half_degrees(self):
        answer = run(
            "fleet-angle", **dict(self.DRUM) | {"width": "2 ft"}, distance="38 ft", grooving="parallel"
        )
        assert answer["start_total_deg"] == answer["far_total_deg"] == near(1.507)
        assert answer["within_limits"] is False

    def test_the_helix_adds_at_the_far_flange(self):
        answer = run("fleet-angle", **dict(self.DRUM), distance="80 ft", offset="6 in")
        helix = math.degrees(math.atan(67 / 64 / (30 * math.pi)))
        assert answer["start_total_deg"] == near(math.degrees(math.atan(24 / 960)) - helix)
        assert answer["far_total_deg"] == near(math.degrees(math.atan(12 / 960)) + helix)

    def test_the_good_distances_are_just_those_within_limits(self):
        def at(metres):
            return run("fleet-angle", **dict(self.DRUM), distance=f"{metres:.4f} m", offset="6 in")

        shortest, longest = at(9)["shortest_distance_m"], at(9)["longest_distance_m"]
        distances = (shortest - 0.01, shortest + 0.01, longest - 0.01, longest + 0.01)
        assert [at(metres)["within_limits"] for metres in distances] == [False, True, True, False]


class TestCapstan:
    def test_table_5_4(self):
        answer = run("capstan", half_wraps="6", condition="dry", load="9600 lbf")
        assert answer["least_tail_kn"] == near(1000 * LBF)

    def test_a_60_degree_groove_doubles_the_friction(self):
        assert run("capstan", half_wraps="3", groove_angle="60")["tension_ratio"] == near(3.74)  # f = 0.14

    def test_the_centrifugal_term(self):
        answer = run("capstan", half_wraps="2", tail="500 lbf", speed="50 ft/s", rope_weight="1.68 lb/ft")
        spin = 1.68 * 50**2 / 32.2
        assert answer["greatest_load_kn"] == near(((500 - spin) * math.exp(0.14 * math.pi) + spin) * LBF)
        assert "rope_weight: is needed" in refusal("capstan", half_wraps="2", speed="26 ft/s")

    def test_slipping(self):
        answer = run("capstan", half_wraps="4", load="10 kN", tail="1 kN")
        assert (answer["holds"], answer["half_wraps_needed"]) == (
            False,
            near(math.log(10) / (0.07 * math.pi)),
        )
        assert warned(answer, "11 half wraps")


class TestSling:
    def sling(self, **texts):
        return {"rope_diameter": "1 in", "core": "IWRC", "end": "mechanical"} | texts

    def test_two_legs_at_60_degrees_carry_what_one_does_straight(self):
        answer = run("sling", **self.sling(legs="2", leg_angle="60", load="8.5 short ton"))
        assert (answer["capacity_kn"], answer["leg_tension_kn"]) == near((8.5 * TON, 8.5 * TON))
        assert answer["carries"]
        assert not run("sling", **self.sling(legs="2", leg_angle="60", load="17001 lbf"))["carries"]

    def test_the_corrected_cell(self):
        answer = run("sling", rope_diameter="1-5/8 in", core="fc", end="hand-tucked")
        assert answer["capacity_kn"] == near(17 * TON)
        assert "printed as 19.0" in answer["working"][0]

    @pytest.mark.parametrize(("end", "least", "tons"), [("hand-tucked", 10, 14), ("mechanical", 20, 17)])
    def test_a_basket_needs_its_d_ratio(self, end, least, tons):
        basket = self.sling(hitch="basket", end=end)
        assert run("sling", **basket, bend_diameter=f"{least} in")["capacity_kn"] == near(tons * TON)
        assert f"rated only from {least}" in refusal("sling", **basket, bend_diameter=f"{least - 0.1} in")
        assert warned(run("sling", **basket), f"D/d {least}")

    @pytest.mark.parametrize(("size", "tons"), [("19 mm", 4.9), ("24 mm", 6.6), ("26 mm", 8.5)])
    def test_a_metric_size_is_not_rated_up(self, size, tons):
        assert run("sling", **self.sling(rope_diameter=size))["capacity_kn"] == near(tons * TON)

    def test_the_size_for_a_load(self):
        answer = run("sling", **self.sling(rope_diameter="", hitch="choker", load="5 short ton"))
        assert answer["rope_diameter_mm"] == INCH  # 7/8 in takes 4.9

    def test_only_two_legs_count(self):
        assert run("sling", **self.sling(legs="4"))["capacity_kn"] == near(17 * TON)

    def test_refusals(self):
        assert "1/4 to 2 in" in refusal("sling", **self.sling(rope_diameter="6 mm"))
        assert "no basket rating" in refusal("sling", **self.sling(hitch="basket", end="socket"))
        assert "largest sling takes" in refusal("sling", **self.sling(rope_diameter="", load="40 t"))
        assert "legs: must be 2 or more" in refusal("sling", **self.sling(leg_angle="30"))


def test_no_material_bears_a_load_that_would_part_the_rope():
    answer = run("radial-pressure", rope="3/4 in 6x25 FW IWRC", tension="100 t", sheave="100 in")
    assert (answer["materials"], answer["rows"]) == ("none: the rope would part", [])
    assert "would part" in answer["warnings"][0]


@pytest.mark.parametrize(("tension", "warns"), [("35000 lbf", False), ("35500 lbf", True)])
def test_over_60_percent_of_the_strength_is_warned_of(tension, warns):
    # 60% of 58,800 lbf is 35,280.
    answer = run("radial-pressure", rope="3/4 in 6x25 FW IWRC EIPS", tension=tension, sheave="40 in")
    assert warned(answer, "over 60%") == warns


@pytest.mark.parametrize(
    ("name", "key", "rest"),
    [
        ("radial-pressure", "sheave", {"rope": "1 in 6x36 WS IWRC", "tension": "2 t"}),
        ("rope-stresses", "sheave", {"rope": "1 in 6x36 WS IWRC", "load": "2 t"}),
        ("drum", "barrel", {"rope_diameter": "1 in", "width": "30 in", "depth": "6 in"}),
        ("drum-pitch", "barrel", {"rope_diameter": "1 in"}),
        ("fleet-angle", "barrel", {"rope_diameter": "1 in", "width": "30 in", "distance": "60 ft"}),
    ],
)
def test_an_absurd_bend_is_warned_of(name, key, rest):
    assert warned(run(name, **rest, **{key: "4 in"}), "too tight")
    assert warned(run(name, **rest, **{key: "600 in"}), "far larger than is usual")
    assert not warned(run(name, **rest, **{key: "30 in"}), "D/d is")


@pytest.mark.parametrize(
    ("barrel", "warns"), [(9.9, True), (10, False), (10.1, False), (149, False), (150, False), (151, True)]
)
def test_a_bend_is_warned_of_only_outside_10_to_150_diameters(barrel, warns):
    answer = run("drum-pitch", rope_diameter="1 in", barrel=f"{barrel} in")
    assert warned(answer, "D/d is") == warns
