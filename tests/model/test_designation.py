import csv
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ropeinspect.errors import InputError
from ropeinspect.model.designation import MAX_CHARACTERS, parse_designation

with (Path(__file__).parents[1] / "cases" / "designations.tsv").open(encoding="utf-8") as file:
    SAMPLES = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def summary(text):
    """What was read, in one line, leaving out whatever was not stated or is the default."""
    rope = parse_designation(text)
    made = rope.construction
    parts = (
        rope.diameter,
        made and made.name,
        rope.core,
        rope.grade,
        made and (made.hand, made.lay) != ("right", "regular") and f"{made.hand} {made.lay}",
        made and made.said_rotation_resistant and "rotation-resistant",
        rope.material != "carbon steel" and rope.material,
        rope.galvanized and "galvanized",
        rope.length,
    )
    return ", ".join(str(part) for part in parts if part)


def table(lines):
    return [tuple(cell.strip() for cell in line.split("|")) for line in lines.strip().splitlines()]


@pytest.mark.parametrize("row", SAMPLES, ids=lambda row: row["text"])
def test_sample_descriptions(row):
    rope = parse_designation(row["text"])
    made = rope.construction
    assert (rope.diameter.value if rope.diameter else "") == (
        row["diameter_mm"] and float(row["diameter_mm"])
    )
    assert (str(made.strands) if made else "") == row["strands"]
    assert (str(made.wires) if made else "") == row["wires_per_strand"]
    assert (rope.core or "") == (row["core"] or "")


READ_IN_FULL = table("""
    6x19 1/2"                              | 1/2 in, 6x19
    6x19-1/2"                              | 1/2 in, 6x19
    6 x 7 3/4"                             | 3/4 in, 6x7
    6 x 7 1-1/8 in                         | 1-1/8 in, 6x7
    6x37 1 1/8" IPS                        | 1-1/8 in, 6x37, IPS
    1⅛″ 6×19 IWRC XIP                      | 1-1/8 in, 6x19, IWRC, EIPS
    1.1/8" 6x36                            | 1-1/8 in, 6x36
    3/4x6x19                               | 3/4 in, 6x19
    3/4 x 6 x 19 x 600'                    | 3/4 in, 6x19, 600 ft
    6x19x1-1/8"                            | 1-1/8 in, 6x19
    5/8''-6x19                             | 5/8 in, 6x19
    0,75" 6x19                             | 0.75 in, 6x19
    1,125" 6x19                            | 1.125 in, 6x19
    .75in 6x19                             | 0.75 in, 6x19
    ３/４” ６ｘ１９                           | 3/4 in, 6x19
    3/4" (19 mm) 6x36 IWRC EIPS            | 3/4 in, 6x36, IWRC, EIPS
    6x36x22mmx220m                         | 22 mm, 6x36, 220 m
    6x36 WS 26 x 220 m                     | 26 mm, 6x36 WS, 220 m
    8x6x19                                 | 8 mm, 6x19
    6x19x12                                | 12 mm, 6x19
    12x24M 6x36                            | 12 mm, 6x36, 24 m
    6x100m 7x19                            | 6 mm, 7x19, WSC, 100 m
    22,6x36,IWRC,1960                      | 22 mm, 6x36, IWRC, 1960
    6x36 d=18                              | 18 mm, 6x36
    dia. 18 6x36                           | 18 mm, 6x36
    6х36 Ф22                               | 22 mm, 6x36
    1 6x19 IPS FC                          | 1 in, 6x19, FC, IPS
    3 7x7 1770                             | 3 mm, 7x7, WSC, 1770
    6x36 IWRC 1960 1,000 m 22mm            | 22 mm, 6x36, IWRC, 1960, 1000 m
    6x36 22mm 220 m (720 ft)               | 22 mm, 6x36, 220 m
    6x24 18mm x 120 fathoms                | 18 mm, 6x24, 120 fathom
    6/19 FC 12mm                           | 12 mm, 6x19, FC
    7/16 7/19 galv                         | 7/16 in, 7x19, WSC, galvanized
    19/7 12mm                              | 12 mm, 19x7, WSC
    6x36/22mm/1960                         | 22 mm, 6x36, 1960
    6*36+IWR 28MM*220M RHOL GALV.          | 28 mm, 6x36, IWRC, galvanized, 220 m
    Galv.6x19 10mm                         | 10 mm, 6x19, galvanized
    6*37+FC-20-1670                        | 20 mm, 6x37, FC, 1670
    6x24 with 7 fibre cores                | 6x24, FC
    10 x 7 x 19                            | 10 mm, 7x19, WSC
    6x19 W-S 1"                            | 1 in, 6x19 WS
    6x36, d = 22 mm, Fmin = 338 kN         | 22 mm, 6x36
    6x37+1 24mm                            | 24 mm, 6x37, FC
    6x19+7x7 16 mm 1770                    | 16 mm, 6x19, IWRC, 1770
    6x7+1x7 5 mm                           | 5 mm, 6x7, WSC
    6x36 WS + IWRC (7x7) 26 mm             | 26 mm, 6x36 WS, IWRC
    6x36WSIWRC 26MM                        | 26 mm, 6x36 WS, IWRC
    6X36 SW 180 kg/mm2 22 MM               | 22 mm, 6x36 WS, 1770
    6x19S+FC 10 mm 1370/1770 dual tensile  | 10 mm, 6x19 S, FC, 1370
    6x19 F.C. 5/8 in. I.P.S.               | 5/8 in, 6x19, FC, IPS
    1" 6x37 I.W.R.C. X.I.P.S. L.H.O.L.     | 1 in, 6x37, IWRC, EIPS, left regular
    6x19 1/2" GIPS poly core               | 1/2 in, 6x19, FC, IPS, galvanized
    1" 6x19 extra extra improved plow      | 1 in, 6x19, EEIPS
    8x19 traction steel 1/2" sisal         | 1/2 in, 8x19, FC, traction
    IWRC 6xFi(29) 20mm                     | 20 mm, 6x29 FW, IWRC
    6xP·WS(36) 28mm                        | 28 mm, 6xK36 WS
    6x26 WS compacted 3/4                  | 3/4 in, 6xK26 WS
    35(W)xK7 2160 19mm zZ                  | 19 mm, 35xK7, 2160, right lang
    35WxK7 19,5 mm 1960 N/mm²              | 19.5 mm, 35xK7, 1960
    8x19S-NFC 13 1570 U sZ                 | 13 mm, 8x19 S, FC, 1570
    22 6x36WS-IWRC 1770 B sS               | 22 mm, 6x36 WS, IWRC, 1770, left lang, galvanized
    22 6X36WS-IWRC 1770 B SS               | 22 mm, 6x36 WS, IWRC, 1770, left lang, galvanized
    22 6x36WS-IWRC 1770 U zS               | 22 mm, 6x36 WS, IWRC, 1770, left regular
    22 6x36WS-IWRC 1770 A aZ               | 22 mm, 6x36 WS, IWRC, 1770, right alternate, galvanized
    6x19 Lang's lay 1"                     | 1 in, 6x19, right lang
    6x19(9/9/1)+FC 12mm                    | 12 mm, 6x19 S, FC
    6x19 1-9-9 1"                          | 1 in, 6x19 S
    6x36 (14/7+7/7/1) 20mm                 | 20 mm, 6x36 WS
    6x25 (1+6+6F+12) 1"                    | 1 in, 6x25 FW
    6x24 (15/9/F) 20mm                     | 20 mm, 6x24
    16mm 6x19M 1770                        | 16 mm, 6x19 M, 1770
    6x37 class (6x36 WS) 1" IWRC           | 1 in, 6x36 WS, IWRC
    6x19/6x37 1"                           | 1 in, 6x19
    6 strand 19 wire 3/4 inch plough steel | 3/4 in, 6x19, PS
    6 strands of 36 wires, left hand langs | 6x36, left lang
    19x7 1/2" EIPS non-rotating            | 1/2 in, 19x7, WSC, EIPS, rotation-resistant
    8x19 spin resistant 3/4 IWRC           | 3/4 in, 8x19, IWRC, rotation-resistant
    6x3x19 spring lay 1-1/2"               | 1-1/2 in, 6x3x19
    6x19 spring lay 1"                     | 1 in, 6x3x19
    1/4" tiller rope, phosphor bronze      | 1/4 in, 6x6x7, bronze
    7x7x7 1/2"                             | 1/2 in, 7x7x7
    6xV25 30 mm                            | 30 mm, 6x25 flattened strand
    6x30 flattened strand 1" RLL           | 1 in, 6x30 flattened strand, right lang
    1/4" 7x19 T304                         | 1/4 in, 7x19, WSC, stainless 304
    7/19 SS 316 6mm                        | 6 mm, 7x19, WSC, stainless 316
    1x19 AISI 316L 8 mm                    | 8 mm, 1x19, stainless 316
    6x19 S/S 10mm                          | 10 mm, 6x19, stainless
    1/4" 7x19 GAC vinyl coated to 5/16"    | 1/4 in, 7x19, WSC, galvanized
    ungalvanized 6x19 W 12 mm              | 12 mm, 6x19 W
    non-galvanised 6x19 Warington 12 mm    | 12 mm, 6x19 W
    galvanzed 6x19 12mm nylon core         | 12 mm, 6x19, FC, galvanized
    0.680 EM cable                         | 0.680 in
    6x19 combination rope 20 mm            | 20 mm, 6x19, fibre
""")


@pytest.mark.parametrize(("text", "expected"), READ_IN_FULL)
def test_read_in_full(text, expected):
    assert summary(text) == expected
    assert parse_designation(text).unread == ()


READ_IN_PART = table("""
    RR-W-410 Type 1, Class 2 3/4" 6x19     | 3/4 in, 6x19                  | RR-W-410; Type 1; Class 2
    IMPA 211234 6x24 18mm x 200mtr         | 18 mm, 6x24, 200 m            | IMPA 211234
    19 mm 6x36 EN 12385-4 1960             | 19 mm, 6x36, 1960             | EN 12385-4
    item 12 6x36                           | 6x36                          | item 12
    6x36 reel 7                            | 6x36                          | reel 7
    2 reels 6x36 24 mm SWL 9 t             | 24 mm, 6x36                   | 2 reels
    1/2" 6x19 with 6" eye                  | 1/2 in, 6x19                  | 6" eye
    1/2" 6x19 galv, stainless thimbles     | 1/2 in, 6x19, galvanized      | stainless thimbles
    6x41WS 2" 12" lay length               | 2 in, 6x41 WS                 | 12" lay length
    3" circ 6x24                           | 6x24                          | 3" circ
    11/8" 6x19                             | 6x19                          | 11/8"
    2 6x19                                 | 6x19                          | 2
    26 mm 6x36 no IWRC                     | 26 mm, 6x36                   | no IWRC
    0.322" 3-conductor CTD cable           | 0.322 in                      | 3-conductor
    τροχαλία <aft> 16 mm                   | 16 mm                         | τροχαλία <aft>
    .681 fiber optic, galv, copper cores   | 0.681 in, galvanized          | fiber optic; copper cores
    the old one                            |                               | the old one
""")


@pytest.mark.parametrize(("text", "expected", "unread"), READ_IN_PART)
def test_what_is_not_understood_is_reported(text, expected, unread):
    assert summary(text) == expected
    assert "; ".join(parse_designation(text).unread) == unread


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "empty"),
        (" \t\n", "empty"),
        ("6" * (MAX_CHARACTERS + 1), "longer than"),
        ("6x19 8x36 20mm", "two constructions"),
        ('3/4" 22 mm 6x36', "two diameters"),
        ("6x19 FC IWRC", "two cores"),
        ("6x19 IPS EIPS", "two grades"),
        ("6x19 RRL RLL", "two lays"),
        ("6x19 RRL LRL", "two hands"),
        ("6x19 galvanized stainless", "two metals"),
        ("6x19 bronze stainless", "two metals"),
        ("6x19 Warrington, filler", "two strand patterns"),
        ("6x25 (9/9/1)", "add up to 19"),
    ],
)
def test_refusals(text, reason):
    with pytest.raises(InputError, match=reason):
        parse_designation(text)


@pytest.mark.parametrize(
    ("text", "said"),
    table("""
    1" 6x19 S IPS RRL           | core is not stated
    1" 6x19 S FC RRL            | taken as IPS
    20 mm 6x19 S FC RRL         | taken as 1570
    1" 6x19 S FC IPS            | right regular lay
    1" 6x19 S FC IPS RRL        | taken as bright
    1" 6x37 FC IPS RRL          | taken as 6x31 WS
    1" 6x19 FC or IWRC          | taken as fibre
    1" 6x19 IPS/EIPS            | taken as IPS
    1" 6x19 EIPS 1770           | taken as 1770
    1/2" 6x19 IWRC stainless    | taken as 316
    1" 6x19 IWRC EEIPS          | EIPS strength is used
    18 6x36                     | taken as 18 mm
    24 mm 6x12 FC               | certificate
    """),
)
def test_assumptions_are_stated(text, said):
    assert any(said in sentence for sentence in parse_designation(text).assumed)


def test_a_complete_description_needs_no_assumption():
    for text in ('3/4" 6x25 FW IWRC EIPS RRL bright', "22 6x36WS-IWRC 1960 B sZ"):
        assert parse_designation(text).assumed == ()


def test_a_stated_breaking_load_is_used_unless_no_rope_could_bear_it():
    assert parse_designation("20 mm 35xK7 MBL 362 kN").listing.breaking_strength_kn.value == 362
    mistyped = parse_designation("20 mm 6x36 WS IWRC 1960 MBL 2790 kN")
    assert mistyped.listing.breaking_strength_kn.value == pytest.approx(0.356 * 20**2 * 1.96)
    assert any("is not used" in sentence for sentence in mistyped.assumed)


@given(
    st.permutations(['1-1/8"', "6 x 25 FW", "IWRC", "EIPS", "left Lang lay", "galvanized", "600 ft"]),
    st.sampled_from([" ", ", ", " - ", ";", "\t"]),
    st.sampled_from([str.upper, str.lower, str.title]),
)
@settings(max_examples=300)
def test_order_case_and_separators_do_not_matter(parts, separator, case):
    assert (
        summary(case(separator.join(parts))) == "1-1/8 in, 6x25 FW, IWRC, EIPS, left lang, galvanized, 600 ft"
    )


@given(
    st.sampled_from(['1/2"', '1"', "16 mm", "28 mm"]),
    st.sampled_from(["6x7", "6x19", "6x19 S", "6x36 WS", "6x37", "8x19 S", "18x7"]),
    st.sampled_from(["FC", "IWRC", "WSC"]),
    st.integers(0, 2),
)
def test_leaving_out_the_core_or_the_grade_never_adds_strength(size, made, core, step):
    grade = ("1570", "1770", "2160")[step] if "mm" in size else ("IPS", "EIPS", "EEIPS")[step]
    full = parse_designation(f"{size} {made} {core} {grade}").listing.breaking_strength_kn
    for text in (f"{size} {made} {core}", f"{size} {made} {grade}"):
        guessed = parse_designation(text).listing.breaking_strength_kn
        assert guessed is None or guessed.value <= full.value


PIECES = [*"0126789x/-+.,()\"' ½İßØKW", "6x19", "6x36", "(9/9/1)", "19", "37", "00", "1960"]
PIECES += ["mm", "m", "ft", "kN", "MBL", "FC", "IWRC"]


@given(st.one_of(st.text(max_size=60), st.lists(st.sampled_from(PIECES), max_size=14).map("".join)))
@settings(max_examples=600)
def test_any_text_is_read_or_refused(text):
    try:
        rope = parse_designation(text)
    except InputError as error:
        assert str(error).endswith(".")
        return
    assert rope.diameter is None or 0 < rope.diameter.value <= 200
    assert all(phrase.isprintable() for phrase in rope.unread)
    assert all(figure is None or figure.value > 0 for figure in rope.listing[:5])
