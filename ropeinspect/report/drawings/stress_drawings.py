"""The two pictures of a rope's stresses. Shades darken with stress, so they print in black and white.

`pitch_ratio` is D/d at the rope's centre line (tread D/d + 1), or None for a straight rope.
"""

from ropeinspect.report.drawings.stress_curves import stress_curves
from ropeinspect.report.drawings.stress_section import cross_section

__all__ = ["cross_section", "stress_curves"]
