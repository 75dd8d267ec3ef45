"""Fibre rope, chain and covered rope, and the wire ropes that only sound like them."""

import pytest

from ropeinspect.model.designation import Particulars, parse_designation, read_or_unread


def lines(text):
    return [line.strip() for line in text.strip().splitlines()]


@pytest.mark.parametrize(
    "text",
    lines("""
    56 mm 8x8 polypropylene mooring rope
    56 mm 6x36 polypropylene mooring rope
    24 mm nylon 3 strand
    24 mm PP
    PP rope 24 mm x 220 m
    40mm 8-strand polyprop
    1" manila
    18 mm 3 strand sisal rope
    16 mm fibre rope
    64 mm synthetic mooring line MBL 75 t
    28 mm 12x12 HMPE
    Dyneema SK78 32 mm with polyester cover
    polyester core polyester cover double braid 14 mm
    72 mm nylon tail 11 m
    48 mm PP/PE mixed 8 strand
    polypropylene rope 32 mm with galvanized steel thimble
    44 mm Polysteel c/w wire pennant
    62 mm 6x7 nylon
    Polypropylen Tauwerk 24 mm
    """),
)
def test_fibre_rope(text):
    rope = parse_designation(text)
    assert (rope.not_wire, rope.construction, rope.listing.wire_strength_mpa) == ("fibre rope", None, None)


@pytest.mark.parametrize(
    "text",
    lines("""
    13 mm grade 80 chain
    chain sling 2 leg 10 mm G80
    galvanized steel chain 16 mm
    stainless short link chain 8 mm
    58 mm U3 stud link chain cable
    anchor chain 64 mm
    load chain 7x19
    13x39 chain
    16 mm chain with wire pennant
    Ankerkette 42 mm
    """),
)
def test_chain(text):
    assert parse_designation(text).not_wire == "chain"


@pytest.mark.parametrize(
    ("text", "core"),
    [
        ("20 mm 6x36 PP core", "FC"),
        ("20 mm 6x36 polypropylene core galv", "FC"),
        ("20 mm 6x19 with nylon core", "FC"),
        ("20 mm 6x19 with PP", "FC"),
        ("20 mm fibre core", "FC"),
        ("18 mm 6x24+7PP", "FC"),
        ("18 mm 6x24 + 7 PP", "FC"),
        ("18 mm 6x12+7 hemp", "FC"),
        ("14 mm 6x19 PP", "FC"),
        ("14 mm 8x19 sisal", "FC"),
        ("14 mm PP wire rope", "FC"),
        ("14 mm 6x19 FC (polypropylene)", "FC"),
        ("14 mm 6x19 polypropylene", None),
        ("14 mm galv 1770 polypropylene", None),
        ("32 mm 6x36 IWRC polypropylene", "IWRC"),
        ("32 mm 6x36 IWRC with chain tail", "IWRC"),
        ("32 mm 6x36 IWRC galv c/w 3 m of chain", "IWRC"),
        ("32 mm 6x36 galv, 3 m chain", None),
        ("32 mm wire with chain", None),
        ("chain hoist wire 10 mm", None),
        ("32 mm 6x36 IWRC with 11 m nylon tail", "IWRC"),
        ("32 mm 6x36 IWRC with PP tail", "IWRC"),
        ("32 mm mooring wire, polyester tail", None),
        ("32 mm 6x36 IWRC + polypropylene rope", "IWRC"),
        ("32 mm 8x36 IWRC polyamide filled", "IWRC"),
        ('0.322" CTD polypropylene insulated', None),
    ],
)
def test_a_core_or_a_tail_leaves_it_wire_rope(text, core):
    rope = parse_designation(text)
    assert (rope.not_wire, rope.material, rope.core) == (None, "carbon steel", core)


@pytest.mark.parametrize("text", ["20 mm 6x19 combination rope", "20 mm 6x19 galv nylon"])
def test_rope_of_both_wire_and_fibre_keeps_its_construction(text):
    rope = parse_designation(text)
    assert (rope.not_wire, rope.material, rope.construction.name) == (None, "fibre", "6x19")


def test_no_answer_makes_it_wire_rope():
    rope = read_or_unread("24 mm polypropylene", Particulars(True, "lang", "IWRC", "6x36 WS"))
    assert (rope.not_wire, rope.construction, rope.core) == ("fibre rope", None, None)
    assert rope.listing.breaking_strength_kn is None


@pytest.mark.parametrize(
    "text",
    lines("""
    20 mm 6x36 WS IWRC galv 1960 plastic sheathed
    6 mm 7x7 PVC coated
    PVC covered guard wire 8 mm
    1/4" 7x19 GAC vinyl coated to 5/16"
    3/8" 6x19 vinyl coated IWRC
    8 mm 7x19 nylon coated
    8 mm 7x19 coated with nylon
    12 mm 6x19 IWRC plastic coating
    12 mm 6x19 polypropylene covered
    12 mm 6x19 galv, polyester sheath
    12 mm PVC coated wire rope pennant
    Drahtseil 6 mm PVC ummantelt
    """),
)
def test_covered(text):
    rope = parse_designation(text)
    assert (rope.covered, rope.not_wire, rope.material) == (True, None, "carbon steel")


@pytest.mark.parametrize(
    "text",
    lines("""
    22 mm 8xK26 EPIWRC
    22 mm 8x36 IWRC plastic filled
    22 mm 8x36 IWRC PVC filled
    22 mm 8x36 plastic impregnated
    22 mm 8x36 plastic coated core
    22 mm 8x36 nylon coated core
    22 mm 8x36 with plastic covered steel core
    22 mm 8x36 plastic coated IWRC
    22 mm 8x36 sheathed core
    22 mm 6x36 zinc coated
    22 mm 6x36 not sheathed
    22 mm 6x36 with PVC covered eyes
    10 mm 1x7 aluminium clad
    """),
)
def test_not_covered(text):
    rope = parse_designation(text)
    assert (rope.covered, rope.not_wire) == (False, None)
