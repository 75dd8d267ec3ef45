import re
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ropeinspect.handbook.catalogue import anatomy, stocked_ropes
from ropeinspect.handbook.construction import Construction
from ropeinspect.handbook.tables import table, table_ids
from ropeinspect.model.designation import parse_designation
from ropeinspect.units import convert, parse_quantity


def made(text):
    return anatomy(parse_designation(text).construction)


def listed(text):
    return parse_designation(text).listing


@pytest.mark.parametrize(
    ("text", "name", "rope_class", "outer_strands", "outer_wires", "bearing", "most", "total"),
    [
        ("6x7", "6x7", "6x7", 6, 6, 7, 7, 42),
        ("6x17", "6x17 FW", "6x19", 6, 8, 13, 17, 102),
        ("6x19 Seale", "6x19 S", "6x19", 6, 9, 19, 19, 114),
        ("6x19 W", "6x19 W", "6x19", 6, 12, 19, 19, 114),
        ("6x19", "6x19 S", "6x19", 6, 9, 19, 26, 114),
        ("6x19 Warrington-Seale", "6x26 WS", "6x19", 6, 10, 26, 26, 156),
        ("6x25", "6x25 FW", "6x19", 6, 12, 19, 25, 150),
        ("6x36 WS", "6x36 WS", "6x37", 6, 14, 36, 36, 216),
        ("6x37", "6x31 WS", "6x37", 6, 12, 31, 49, 186),
        ("6x37 Seale", "6x31 WS", "6x37", 6, 12, 31, 49, 186),
        ("6x41 SFW", "6x41 SFW", "6x37", 6, 16, 33, 41, 246),
        ("6x43 FW", "6x43 SFW", "6x37", 6, 14, 36, 43, 258),
        ("8x25 FW", "8x25 FW", "8x19", 8, 12, 19, 25, 200),
        ("7x19", "7x19 M", "6x19", 6, 12, 19, 19, 114),
        ("19x7", "19x7", "18x7", 12, 6, 7, 7, 126),
        ("35(W)x7", "35x7", "35x7", 16, 6, 7, 7, 245),
        ("3x19", "3x19 S", "3x19", 3, 9, 19, 19, 57),
        ("1x19", "1x19 M", "1x19", 1, 12, 19, 19, 19),
        ("6x24", "6x24", "6x24", 6, 15, 24, 24, 144),
        ("6x42", "6x42", "tiller", 6, None, 42, 42, 252),
        ("6x3x19", "6x3x19", None, 6, None, 57, 57, 342),
    ],
)
def test_anatomy(text, name, rope_class, outer_strands, outer_wires, bearing, most, total):
    rope = made(text)
    assert (rope.name, rope.rope_class) == (name, rope_class)
    assert (rope.outer_strands, rope.outer_wires) == (outer_strands, outer_wires)
    assert (rope.strand_wires, rope.most_strand_wires, rope.total_wires) == (bearing, most, total)


def test_rotation_resistance_and_the_scope_of_table_8_1():
    resistant = ["18x7", "19x7", "35x7", "3x19", "4x36", "8x19 spin-resistant"]
    assert all(made(text).rotation_resistant for text in resistant)
    assert not any(made(text).rotation_resistant for text in ("6x19", "7x19", "8x19", "1x19"))
    assert all(made(text).round_all_steel for text in ("6x7", "7x7", "6x37", "8x19"))
    outside = ["6x24", "6x12", "6x25 flattened", "6x42", "6x3x19", "7x7x7", "19x7", "3x19", "5x19", "1x19"]
    assert not any(made(text).round_all_steel for text in outside)


@pytest.mark.parametrize(
    ("text", "ratio"),
    # GOST wire sizes for the first two; Shigley for the rest.
    [
        ("6x19 S", 0.079),
        ("6x36 WS", 0.055),
        ("6x7", 1 / 9),
        ("8x19 S", 1 / 15),
        ("8x25", 1 / 19),
        ("1x7", 1 / 3),
    ],
)
def test_outer_wire_sizes(text, ratio):
    assert made(text).outer_wire_ratio.value == pytest.approx(ratio, rel=0.025)


def test_each_strand_adds_up():
    for row in table("catalogue-strands").rows:
        assert sum(map(int, re.findall(r"\d+", row.text("layers")))) == row.exact("wires")


@given(
    st.integers(1, 99),
    st.integers(1, 999),
    st.sampled_from([None, "S", "W", "FW", "WS", "SFW", "M"]),
    st.booleans(),
)
def test_any_construction_has_an_anatomy(strands, wires, pattern, flattened):
    rope = anatomy(Construction(strands, wires, pattern, flattened=flattened))
    assert 0 < (rope.outer_wires or 1) <= rope.strand_wires <= rope.most_strand_wires


@pytest.mark.parametrize(
    ("text", "strength", "basis"),
    [
        ('3/4" 6x25 FW IWRC EIPS', "58800 lbf", "source"),
        ("19.05 mm 6x36 WS IWRC EIPS", "58800 lbf", "source"),
        ('1" 6x19 S FC EIPS', "46.0 short ton", "source"),
        ('1" 6x19 S FC IPS', "41.8 short ton", "secondary"),
        ('1" 6x7 FC IPS', "39.7 short ton", "secondary"),
        ('1" 6x7 FC EIPS', "43.7 short ton", "secondary"),
        ('3/4" 6x19 IWRC IPS', "25.585 short ton", "derived"),  # 23.8 x 1.075; a crane manual prints 25.6
        ('3/4" 6x19 IWRC EIPS galvanized', "52920 lbf", "derived"),  # 58,800 x 0.9
        ('3/4" 6x19 IWRC EIPS drawn galvanized', "58800 lbf", "source"),
        ('3/4" 6x19 IWRC EEIPS', "58800 lbf", "derived"),
        ('2" 6x19 FC EIPS', "160 short ton", "derived"),  # as IPS
        ('1/2" 19x7 EIPS', "10.8 short ton", "secondary"),
        ('1" 8x19 IWRC IPS spin-resistant', "39.6 short ton", "secondary"),
        ('1/4" 7x19 galvanized', "7000 lbf", "secondary"),
        ('1/4" 7x7 galvanized', "6100 lbf", "secondary"),
        ('1/4" 7x19 304', "6400 lbf", "secondary"),
        ('1/4" 7x19 316', "4800 lbf", "derived"),  # 6,400 x 0.75
        ('1/2" 6x19 IWRC 302', "22800 lbf", "secondary"),
        ('1/2" 6x37 IWRC stainless', "18360 lbf", "secondary"),
        ('3/8" 3x19', "6713 kg", "secondary"),
        ("20 mm 6x7 FC 1770", "235.056 kN", "secondary"),  # API 9A lists 235
        ("20 mm 6x7 FC 1960", "260.288 kN", "secondary"),  # and 260
        ("20 mm 6x36 WS IWRC 1960 galvanized", "279.104 kN", "secondary"),  # Unirope lists 279
        ("20 mm 6x37 FC 1770", "208.86 kN", "secondary"),  # cross-laid: 0.295 x 400 x 1.77
        ("10 mm 7x19 1770", "64.074 kN", "secondary"),  # strand core: 0.362 x 100 x 1.77
        ("20 mm 34x7 1960", "249.312 kN", "secondary"),  # 0.318 x 400 x 1.96
        ('1" 6x19 S IWRC 1960', "450.1668416 kN", "secondary"),  # 0.356 x 25.4² x 1.96
    ],
)
def test_strengths_are_exact(text, strength, basis):
    figure = listed(text).breaking_strength_kn
    assert (figure.value, figure.basis) == (parse_quantity(strength, "force").value, basis)


def test_a_size_between_two_listed_ones_goes_by_its_square():
    figure = listed("16 mm 6x37 FC IPS").breaking_strength_kn
    assert convert(figure.value, "kN", "short ton") == pytest.approx(16.7 * (16 / 15.875) ** 2, rel=0.001)
    assert figure.basis == "derived"
    assert "interpolated" in figure.note


@pytest.mark.parametrize(
    "text",
    [
        '1/8" 6x19 FC IPS',
        '4" 6x37 IWRC EIPS',
        "80 mm 6x36 IWRC 1960",
        '1" 6x19 FC plow steel',
        '1/2" 19x7 IPS',
        '1/2" 8x19 FC IPS',
        "24 mm 6x12 FC 1770",
        "24 mm 6x25 flattened strand FC 1770",
        "24 mm 6x3x19 1770",
        '1/2" 6x19 bronze',
        "20 mm 6x19 combination 1770",
    ],
)
def test_what_is_not_listed_has_no_strength_and_asks_for_the_certificate(text):
    assert listed(text).breaking_strength_kn is None
    assert "certificate" in listed(text).assumed[-1]


def test_weight_area_modulus_and_wire_strength():
    inch = listed('3/4" 6x25 FW IWRC EIPS')
    assert convert(inch.weight_kg_per_m.value, "kg/m", "lb/ft") == pytest.approx(1.04)
    assert inch.area_mm2.value == pytest.approx(0.45 * 19.05**2)
    assert convert(inch.modulus_mpa.value, "MPa", "psi") == pytest.approx(14e6)
    assert inch.wire_strength_mpa.value == 1960
    metric = listed("20 mm 6x7 FC 1770")
    assert (metric.weight_kg_per_m.value, metric.area_mm2.value) == (1.38, pytest.approx(0.369 * 400))
    assert convert(listed('1" 6x7 FC bronze').modulus_mpa.value, "MPa", "Mpsi") == pytest.approx(13 * 16 / 29)
    assert convert(listed("20 mm 8x19 IWRC").modulus_mpa.value, "MPa", "Mpsi") == pytest.approx(13.5)


def test_every_column_by_size_rises_about_as_the_square():
    """A slip of a digit in any cell breaks this."""
    sized = [table(name) for name in table_ids() if name.startswith("catalogue-")]
    columns = [(t, column.key) for t in sized if t.columns[0].key == "size" for column in t.columns[1:]]
    assert len(columns) == 26
    for listing, key in columns:
        rows = [row for row in listing.rows if row.get(key) and not row.cells[key].doubtful]
        for (thin, less), (thick, more) in pairwise((row.number("size"), row.number(key)) for row in rows):
            assert more / less == pytest.approx((thick / thin) ** 2, rel=0.13), (listing.id, key, thick)


@pytest.mark.parametrize("units", ["us", "si"])
def test_stocked_ropes_read_back_with_a_strength(units):
    ropes = [parse_designation(text) for text in stocked_ropes(units)]
    assert len(ropes) > 200
    assert all(rope.listing.breaking_strength_kn and not rope.unread for rope in ropes)
    sizes = [rope.diameter.value for rope in ropes]
    assert sizes == sorted(sizes)
