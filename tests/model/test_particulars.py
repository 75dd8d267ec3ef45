import pytest

from ropeinspect.errors import InputError
from ropeinspect.model.rope import Rope
from ropeinspect.model.stored import restored


def rope(text, **given):
    return Rope.read({"designation": text, **given})


@pytest.mark.parametrize("answer", [True, False])
def test_rotation_resistance_settles_an_unknown_trade_name(answer):
    assert rope("16 mm Hyperlift").described.rotation_resistant is None
    described = rope("16 mm Hyperlift", rotation_resistant=answer).described
    assert (described.rotation_resistant, described.said_rotation_resistant) == (answer, answer)


def test_an_eight_strand_rope_may_be_said_to_resist_rotation():
    described = rope('3/4" 8x19 IWRC EIPS', rotation_resistant="yes").described
    assert described.construction.said_rotation_resistant
    assert described.listing.breaking_strength_kn.value == pytest.approx(25.9 * 8.896443, rel=1e-6)


def test_the_lay_settles_a_doubt_and_ends_the_assumption():
    assert rope("16 mm 6x36 IWRC współzwita").described.lay_in_doubt
    described = rope("16 mm 6x36 IWRC współzwita", lay="Lang's lay").described
    assert (described.lay, described.construction.lay, described.lay_in_doubt) == ("lang", "lang", False)
    assert not any("lay is not" in sentence for sentence in described.assumed)


def test_the_core_settles_a_choice_and_brings_its_strength():
    described = rope("20 mm 6x36 WS FC or IWRC 1960", core="iwrc").described
    assert described.listing.breaking_strength_kn.value == pytest.approx(0.356 * 400 * 1.96)
    assert not any("core" in sentence for sentence in described.assumed)


def test_a_construction_gives_a_trade_name_its_strands():
    described = rope("16 mm Python Compac 35 1960 LHLL", construction="35(W)x7").described
    made = described.construction
    assert (made.name, made.hand, made.lay, described.rotation_resistant) == ("35xK7", "left", "lang", True)
    assert described.listing.breaking_strength_kn.value == pytest.approx(0.410 * 256 * 1.96)


@pytest.mark.parametrize(
    ("text", "construction", "resistant"),
    [
        ("20 mm 6x37", "6x41 WS", False),
        ("20 mm 6x19 or 6x37", "6x36 WS", False),
        ("20 mm 18x7", "19x7", True),
        ('9/16" trawl wire', "6x26 WS", False),
        ("20 mm spin resistant", "8x25 FW", True),
        ("20 mm Hyperlift", "8x25 FW", False),
    ],
)
def test_a_construction_may_narrow_the_description(text, construction, resistant):
    described = rope(text, construction=construction).described
    assert (described.construction.name, described.construction.alternative) == (construction, None)
    assert described.rotation_resistant is resistant
    assert not any("named" in sentence or "3x19" in sentence for sentence in described.assumed)


@pytest.mark.parametrize(
    ("text", "given", "said"),
    [
        ("20 mm 35x7", {"rotation_resistant": False}, "that is rotation-resistant"),
        ("20 mm Python Compac 35", {"rotation_resistant": False}, "that is rotation-resistant"),
        ("20 mm 6x36", {"rotation_resistant": True}, "not rotation-resistant"),
        ("20 mm 8x26 non-rotation resistant", {"rotation_resistant": True}, "not rotation-resistant"),
        ("20 mm", {"rotation_resistant": False, "construction": "35x7"}, "Correct one of them"),
        ("20 mm 6x36 RRL", {"lay": "lang"}, "says regular lay"),
        ("20 mm 6x36 FC", {"core": "IWRC"}, "says a fibre core"),
        ("20 mm 6x36 FC", {"construction": "6x36 IWRC"}, "says a fibre core"),
        ("20 mm 6x36", {"construction": "8x36"}, "says 6x36"),
        ("20 mm 6x19 S", {"construction": "6x19 W"}, "says 6x19 S"),
        ("20 mm non-rotating", {"construction": "6x36"}, "that is rotation-resistant"),
        ("20 mm", {"construction": "flexible"}, "like 6x36 WS"),
        ("20 mm", {"construction": "22 mm 6x36"}, "like 6x36 WS"),
        ("20 mm", {"construction": "6x19 8x36"}, "two constructions"),
        ("20 mm", {"core": "wood"}, "not known"),
    ],
)
def test_a_contradiction_is_refused_at_its_key(text, given, said):
    with pytest.raises(InputError, match=said) as refusal:
        rope(text, **given)
    assert refusal.value.problems[0].place == next(iter(given))


def test_particulars_are_stored_and_none_is_not():
    full = rope("16 mm Hyperlift", rotation_resistant=False, lay="lang", core="steel", construction="8x26")
    assert restored(Rope, full.written()) == full
    assert restored(Rope, full.written()).described is full.described
    assert len({full.described, rope("16 mm Hyperlift").described}) == 2
    assert rope("16 mm Hyperlift").written() == {"designation": "16 mm Hyperlift"}


def test_a_stored_contradiction_is_reported_and_the_key_holds():
    stored = restored(Rope, {"designation": "20 mm 6x36 RRL", "lay": "lang"})
    assert stored.described.construction.lay == "lang"
    assert [problem.place for problem in stored.problems()] == ["lay"]
