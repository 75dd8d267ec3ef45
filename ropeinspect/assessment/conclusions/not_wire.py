"""What is said of an item, or of fibre rope or chain, to which no figure for wire rope applies."""

from ropeinspect.assessment.result import Assessment, Strength, Stress
from ropeinspect.model.items import item_noun
from ropeinspect.model.rope import Rope


def without_wire_figures(assessment: Assessment) -> Assessment:
    strength = Strength(note="No estimate of remaining strength: it is not wire rope.")
    return assessment._replace(strength=strength, stress=Stress(), not_checked=(), assumptions=(), causes=())


def as_an_item(assessment: Assessment, rope: Rope) -> Assessment:
    """Return only what applies to an item. It has no estimate of strength, and no stress."""
    kind, certified = str(rope.item), rope.breaking_strength
    strength = Strength(
        breaking_strength_kn=certified.value if certified else None,
        note=f"No estimate of remaining strength is made for a {item_noun(kind)}.",
    )
    return assessment._replace(
        kind=kind,
        strength=strength,
        stress=Stress(),
        assumptions=(),
        causes=(),
        breakdown=tuple(each for each in assessment.breakdown if each.used is not None),
    )
