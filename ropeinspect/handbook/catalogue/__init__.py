"""The catalogue: what a construction is made of, and what a rope of it weighs and bears."""

from ropeinspect.handbook.catalogue.anatomy import Anatomy, CableLaid, anatomy
from ropeinspect.handbook.catalogue.inch import Material
from ropeinspect.handbook.catalogue.listing import Listing, listing, stocked_ropes

__all__ = ["Anatomy", "CableLaid", "Listing", "Material", "anatomy", "listing", "stocked_ropes"]
