"""What is said of fibre rope or chain, to which no figure for wire rope applies."""

from ropeinspect.assessment.result import Assessment, Strength, Stress


def without_wire_figures(assessment: Assessment) -> Assessment:
    strength = Strength(note="No estimate of remaining strength: it is not wire rope.")
    return assessment._replace(strength=strength, stress=Stress(), not_checked=(), assumptions=(), causes=())
