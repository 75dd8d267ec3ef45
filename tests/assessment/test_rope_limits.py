"""Each limit on the rope's condition: short of it, at it and past it. The figures are the sources'."""

from decimal import Decimal

import pytest

from tests.assessment.ropes import METRIC, ROTATION_RESISTANT, SEALE, SIX_STRAND, finding, judged, status

STANDING = {"application": "standing-rigging"}
SLING = {"application": "sling"}
LANG = "22 6x36WS-IWRC 1960 B zZ"
LAY, STRAND, VALLEY = "broken_wires", "broken_in_one_strand", "valley_breaks"
IN_6D, IN_8D, IN_30D, END = "broken_in_6d", "broken_in_8d", "broken_in_30d", "termination_breaks"

# rule, rope, service, what is counted, the first count that retires
COUNTS = [
    ("navy-shipboard/breaks-in-lay", SIX_STRAND, None, LAY, 6),
    ("navy-shipboard/breaks-in-strand", SIX_STRAND, None, STRAND, 3),
    ("navy-shipboard/breaks-in-6d", ROTATION_RESISTANT, None, IN_6D, 2),
    ("navy-shipboard/breaks-in-30d", ROTATION_RESISTANT, None, IN_30D, 4),
    ("navy-shipboard/standing-breaks", SIX_STRAND, STANDING, LAY, 3),  # more than 2
    ("navy-shipboard/termination-breaks", SIX_STRAND, None, END, 1),
    ("osha-1926-1413/breaks-in-lay", SIX_STRAND, None, LAY, 6),
    ("osha-1926-1413/breaks-in-strand", SIX_STRAND, None, STRAND, 3),
    ("osha-1926-1413/breaks-in-6d", ROTATION_RESISTANT, None, IN_6D, 2),
    ("osha-1926-1413/breaks-in-30d", ROTATION_RESISTANT, None, IN_30D, 4),
    ("osha-1926-1413/standing-breaks", SIX_STRAND, STANDING, LAY, 3),
    ("osha-1926-1413/standing-termination-breaks", SIX_STRAND, STANDING, END, 2),
    ("osha-1926-1413/termination-breaks", SIX_STRAND, None, END, 2),
    ("osha-1910-184/breaks-in-lay", SIX_STRAND, SLING, LAY, 10),
    ("osha-1910-184/breaks-in-strand", SIX_STRAND, SLING, STRAND, 5),
    ("osha-1910-184/termination-breaks", SIX_STRAND, SLING, END, 2),
    ("osha-1918-62/breaks-in-lay", SIX_STRAND, None, LAY, 10),
    ("osha-1918-62/breaks-in-strand", SIX_STRAND, None, STRAND, 3),
    ("osha-1918-62/termination-breaks", SIX_STRAND, None, END, 2),
    ("osha-1919-24/breaks-in-8d", SIX_STRAND, None, IN_8D, 22),  # more than 10% of 216
    ("osha-1919-24/breaks-in-8d", '1" 6x25 FW IWRC', None, IN_8D, 16),  # 15 is exactly 10% of 150
    ("osha-1919-24/termination-breaks", SIX_STRAND, None, END, 2),
    ("msha-56/breaks-in-lay", SIX_STRAND, None, LAY, 11),  # more than 5% of 216
    ("msha-56/breaks-in-lay", '1" 6x25 FW IWRC', None, LAY, 6),  # 5% of 114: fillers do not count
    ("msha-56/breaks-in-strand", SIX_STRAND, None, STRAND, 6),  # more than 15% of 36
    ("msha-56/valley-breaks", SIX_STRAND, None, VALLEY, 2),
    ("msha-56/termination-breaks", SIX_STRAND, None, END, 2),
    ("iso-4309/breaks-in-6d", METRIC, None, IN_6D, 9),  # RCN 09
    ("iso-4309/breaks-in-30d", METRIC, None, IN_30D, 18),
    ("iso-4309/lang-breaks-in-6d", LANG, None, IN_6D, 4),
    ("iso-4309/lang-breaks-in-30d", LANG, None, IN_30D, 9),
    ("iso-4309/rotation-resistant-breaks-in-6d", ROTATION_RESISTANT, None, IN_6D, 3),  # RCN 23-2
    ("iso-4309/rotation-resistant-breaks-in-30d", ROTATION_RESISTANT, None, IN_30D, 5),
    ("iso-4309/breaks-in-6d", "40 mm 6x55 WS IWRC 1960", None, IN_6D, 14),  # 4% of 330 is 13.2
    ("iso-4309/valley-breaks", METRIC, None, VALLEY, 2),
    ("iso-4309/termination-breaks", METRIC, None, END, 2),
]


@pytest.mark.parametrize(("rule", "rope", "service", "key", "first"), COUNTS)
def test_a_count_fails_from_its_limit(rule, rope, service, key, first):
    def at(count):
        given = {"inspection": {END: count}} if key == END else {LAY: None, key: count}
        return judged(rope, packs=[rule.split("/")[0]], service=service, **given)

    assert status(at(first - 1), rule) in ("pass", "watch")
    assert status(at(first), rule) == status(at(first + 1), rule) == "fail"
    assert at(first).verdict == "retire"


# rule, rope, baseline in mm, the diameter at the limit in mm, whether the limit itself fails
DIAMETERS = [
    ("navy-shipboard/diameter", '5/16" 6x19 FC', None, "7.540625", False),  # less 1/64 in
    ("navy-shipboard/diameter", '3/8" 6x19 FC', None, "8.73125", False),  # less 1/32 in
    ("navy-shipboard/diameter", '1/2" 6x19 FC', None, "11.90625", False),
    ("navy-shipboard/diameter", '9/16" 6x19 FC', None, "13.096875", False),  # less 3/64 in
    ("navy-shipboard/diameter", SIX_STRAND, None, "17.859375", False),
    ("navy-shipboard/diameter", "19.05 mm 6x36 IWRC", None, "17.859375", False),  # the same rope
    ("navy-shipboard/diameter", '7/8" 6x19 FC', None, "20.6375", False),  # less 1/16 in
    ("navy-shipboard/diameter", '1-1/8" 6x19 FC', None, "26.9875", False),
    ("navy-shipboard/diameter", '1-1/4" 6x19 FC', None, "29.36875", False),  # less 3/32 in
    ("navy-shipboard/diameter", '1-1/2" 6x19 FC', None, "35.71875", False),
    ("navy-shipboard/diameter", '2" 6x19 FC', None, "48.26", False),  # less 5%
    ("navy-shipboard/metric-diameter", "8 mm 6x19 FC", None, "7.6", False),
    ("navy-shipboard/metric-diameter", "13 mm 6x19 FC", None, "12.2", False),
    ("navy-shipboard/metric-diameter", "19 mm 6x19 FC", None, "17.8", False),
    ("navy-shipboard/metric-diameter", "20 mm 6x19 FC", None, "18.4", False),
    ("navy-shipboard/metric-diameter", "29 mm 6x19 FC", None, "27.4", False),
    ("navy-shipboard/metric-diameter", "38 mm 6x19 FC", None, "35.6", False),
    ("navy-shipboard/metric-diameter", "40 mm 6x19 FC", None, "38", False),
    ("navy-shipboard/rotation-resistant-diameter", ROTATION_RESISTANT, None, "19", False),
    ("osha-1926-1413/diameter", SIX_STRAND, "19.8", "18.0975", False),  # 5% of nominal, whatever the baseline
    ("msha-56/diameter", METRIC, "22.5", "21.15", False),  # 6% of the baseline
    ("iso-4309/diameter", METRIC, "22", "20.35", True),  # 7.5% of nominal, from the baseline
    ("iso-4309/diameter", METRIC, "22.6", "20.95", True),
    ("iso-4309/diameter", "22 mm 6x36 WS", "22", "20.35", True),  # an unstated core earns nothing
    ("iso-4309/fibre-core-diameter", "22 mm 6x36 WS FC", "22.6", "20.4", True),  # 10%
    ("iso-4309/rotation-resistant-diameter", ROTATION_RESISTANT, "20.4", "19.4", True),  # 5%
]


@pytest.mark.parametrize(("rule", "rope", "baseline", "limit", "fails_at"), DIAMETERS)
def test_a_diameter_limit_is_exact(rule, rope, baseline, limit, fails_at):
    def fails(change):
        made = {"baseline_diameter": baseline and f"{baseline} mm"}
        reading = f"{Decimal(limit) + Decimal(change)} mm"
        return status(judged(rope, packs=[rule.split("/")[0]], rope=made, diameter=reading), rule) == "fail"

    assert [fails("0.000001"), fails("0"), fails("-0.000001")] == [False, fails_at, True]


@pytest.mark.parametrize(
    ("reading", "verdict"), [("0.7032 in", "monitor"), ("45/64 in", "monitor"), ("0.7031 in", "retire")]
)
def test_the_same_limit_in_inches(reading, verdict):
    rope = {"baseline_diameter": "0.75 in"}
    assert judged(rope=rope, diameter=reading).verdict == verdict  # 3/4 - 3/64 = 45/64 = 0.703125


@pytest.mark.parametrize("size", range(8, 61))
def test_exactly_seven_and_a_half_percent_fails_at_every_size(size):
    worn = f"{Decimal(size) * Decimal('0.925')} mm"
    result = judged(
        f"{size} mm 6x36 WS IWRC", packs=["iso-4309"], rope={"baseline_diameter": f"{size} mm"}, diameter=worn
    )
    assert status(result, "iso-4309/diameter") == "fail"


def test_readings_are_averaged_exactly():
    result = judged(
        METRIC,
        packs=["iso-4309"],
        rope={"baseline_diameter": "22 mm"},
        diameter=["20.3 mm", "20.35 mm", "20.4 mm"],
    )
    assert finding(result, "iso-4309/diameter").value == 7.5


@pytest.mark.parametrize(
    ("rule", "at_a_third"),
    [
        ("navy-handbook/wire-wear", "fail"),
        ("navy-shipboard/wire-wear", "fail"),
        ("osha-1910-184/wire-wear", "fail"),
        ("msha-56/wire-wear", "watch"),
    ],
)
def test_wear_of_one_third(rule, at_a_third):
    found = [
        status(judged(packs=[rule.split("/")[0]], wire_wear=wear), rule)
        for wear in ("16.6%", "1/6", "33.33%", "1/3", "33.34%")
    ]
    assert found == ["pass", "watch", "watch", at_a_third, "fail"]


# pack, the grades that retire
@pytest.mark.parametrize(
    ("pack", "retiring"),
    [
        ("navy-handbook", {"pitting", "internal"}),
        ("navy-shipboard", {"pitting", "internal"}),
        ("osha-1926-1413", {"pitting", "internal"}),
        ("osha-1910-184", {"surface", "rough", "pitting", "internal"}),
        ("osha-1918-62", {"pitting", "internal"}),
        ("osha-1919-24", {"pitting", "internal"}),
        ("msha-56", {"rough", "pitting", "internal"}),
        ("iso-4309", {"pitting", "internal"}),
    ],
)
def test_corrosion(pack, retiring):
    def fails(grade):
        return any(
            f.rule.startswith(pack) and f.status == "fail"
            for f in judged(packs=[pack], corrosion=grade).findings
        )

    assert {
        grade for grade in ("none", "surface", "rough", "pitting", "internal") if fails(grade)
    } == retiring


def test_rough_wires_are_watched():
    assert judged(corrosion="rough").verdict == "monitor"


@pytest.mark.parametrize(
    ("damage", "plain", "very_minor"),
    [
        *((name, "retire", "retire") for name in ("crushing", "kink", "dogleg", "birdcage", "popped-core")),
        *((name, "retire", "retire") for name in ("broken-strand", "unstranding", "wire-loops", "necking")),
        *((name, "retire", "retire") for name in ("internal-breaks", "power-line")),
        *((name, "retire", "monitor") for name in ("cutting", "high-strand", "overload")),
        *((name, "retire", "retire") for name in ("heat", "arc")),  # navy-shipboard makes no exception
        *((name, "monitor", "monitor") for name in ("peening", "scrubbing", "chafing", "flattening")),
        ("waviness", "incomplete", "incomplete"),  # until it is measured
    ],
)
def test_the_three_groups_of_damage(damage, plain, very_minor):
    assert judged(damage=[damage]).verdict == plain
    assert judged(damage=[damage], very_minor="One wire nicked").verdict == very_minor


def test_the_reason_for_very_minor_is_printed():
    result = judged(damage=["heat"], very_minor="Only the grease is scorched")
    excused = finding(result, "navy-handbook/serious-damage")
    assert excused.status == "watch"
    assert "Only the grease is scorched" in excused.message


@pytest.mark.parametrize(
    ("fault", "packs", "verdict"),
    [
        ("cracked", [], "retire"),
        ("slipped", [], "retire"),
        ("worn", [], "monitor"),
        ("worn", ["osha-1926-1413"], "retire"),
        ("corroded", ["osha-1910-184"], "retire"),
        ("tag-missing", ["osha-1910-184"], "restrict"),
    ],
)
def test_fittings_are_judged_apart_from_the_rope(fault, packs, verdict):
    result = judged(packs=packs, inspection={"termination_damage": [fault], "termination_end": "outboard"})
    assert result.verdict == verdict
    assert {f.station for f in result.reasons} == {"outboard termination"}


@pytest.mark.parametrize(
    ("diameter", "lay", "verdict"),
    [
        ("0.9901 in", "6.5 in", "serviceable"),
        ("0.99 in", "6.5 in", "monitor"),  # half of the 10% of nominal that a fibre core may lose
        ("1.04 in", "6.824 in", "serviceable"),
        ("1.04 in", "6.825 in", "monitor"),  # 5% of 6.5
        ("0.9881 in", "6.825 in", "monitor"),
        ("0.988 in", "6.824 in", "monitor"),
        ("0.988 in", "6.825 in", "retire"),  # both 5%
    ],
)
def test_a_thinner_rope_with_a_longer_lay_has_lost_its_core(diameter, lay, verdict):
    baseline = {"baseline_diameter": "1.04 in", "baseline_lay_length": "6.5 in"}
    assert judged(SEALE, rope=baseline, diameter=diameter, lay_length=lay).verdict == verdict


def test_the_core_rule_needs_measured_baselines():
    result = judged(SEALE, diameter="0.95 in", lay_length="8 in")
    assert status(result, "navy-handbook/core-failure") is None
    assert any("lay length" in each.reason for each in result.not_checked)


@pytest.mark.parametrize(
    ("diameter", "verdict"),
    [("1.05 in", "serviceable"), ("1.051 in", "monitor"), ("1.1 in", "monitor"), ("1.101 in", "restrict")],
)
def test_oversize(diameter, verdict):
    assert judged(SEALE, diameter=diameter).verdict == verdict


@pytest.mark.parametrize(
    ("service", "gap", "expected"),
    [
        (None, "2.19 mm", "watch"),
        (None, "2.2 mm", "fail"),  # d/10
        (STANDING, "7.33 mm", "watch"),
        (STANDING, "7-1/3 mm", "fail"),  # d/3
        (None, None, "unknown"),
    ],
)
def test_waviness(service, gap, expected):
    result = judged(METRIC, packs=["iso-4309"], service=service, damage=["waviness"], waviness=gap)
    assert next(f.status for f in result.findings if f.fact == "waviness") == expected


@pytest.mark.parametrize(
    ("rope", "rule", "at_limit"),
    [(METRIC, "iso-4309/swelling", "23.1"), ("22 mm 6x36 WS FC", "iso-4309/fibre-core-swelling", "24.2")],
)
def test_swelling_is_investigated(rope, rule, at_limit):
    def at(diameter):
        return status(
            judged(rope, packs=["iso-4309"], rope={"baseline_diameter": "22 mm"}, diameter=f"{diameter} mm"),
            rule,
        )

    assert [at(Decimal(at_limit) - Decimal("0.01")), at(at_limit)] == ["pass", "watch"]


@pytest.mark.parametrize("application", ["lifeboat-fall", "gangway"])
@pytest.mark.parametrize(
    ("installed", "verdict"),
    [
        ("2023-01-01", "serviceable"),
        ("2022-03-01", "monitor"),
        ("2021-12-02", "monitor"),
        ("2021-12-01", "retire"),
        ("2021-11-30", "retire"),
        (None, "incomplete"),
    ],
)
def test_falls_are_renewed_within_five_years(application, installed, verdict):
    assert judged(rope={"installed": installed}, service={"application": application}).verdict == verdict


def test_the_dates_given_for_age_are_the_days_the_verdict_changes():
    def on(day):
        return judged(rope={"installed": "2024-02-29"}, service={"max_age": "4 years"}, more={"as_of": day})

    first = on("2026-12-01")
    assert str(first.renew_by) == "2028-02-29"
    assert str(first.age_watch_from) == "2027-10-06"  # 90% of 1461 days is 1314.9
    days = ("2027-10-05", "2027-10-06", "2028-02-28", "2028-02-29")
    assert [on(day).verdict for day in days] == ["serviceable", "monitor", "monitor", "retire"]


def test_a_towline_record_lapses_after_three_months():
    def on(day):
        return judged(packs=["uscg-towline"], service={"application": "towing"}, more={"as_of": day})

    assert [on("2027-02-28").verdict, on("2027-03-01").verdict] == ["serviceable", "incomplete"]
    assert str(on("2027-01-01").lapses_on) == "2027-03-01"


@pytest.mark.parametrize(
    ("rule", "rope", "service", "limit_f"),
    [
        ("navy-handbook/fibre-core-heat", SEALE, {}, 300),
        ("navy-handbook/steel-heat", SIX_STRAND, {}, 600),
        ("osha-1910-184/fibre-core-heat", SEALE, SLING, 200),
    ],
)
def test_heat_that_ruins_a_rope(rule, rope, service, limit_f):
    def at(temperature):
        return status(
            judged(rope, packs=[rule.split("/")[0]], service={**service, "temperature": temperature}), rule
        )

    celsius = (limit_f - 32) * 5 / 9
    assert [at(f"{limit_f - 1} F"), at(f"{limit_f} F"), at(f"{limit_f + 1} F")] == ["pass", "pass", "fail"]
    assert [at(f"{celsius - 0.1:.2f} C"), at(f"{celsius + 0.1:.2f} C")] == ["pass", "fail"]
