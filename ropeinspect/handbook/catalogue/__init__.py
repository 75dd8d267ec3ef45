"""The catalogue: what a construction is made of, and what a rope of it weighs and bears."""

from ropeinspect.handbook.catalogue.anatomy import (
    Anatomy,
    CableLaid,
    anatomy,
    fibre_centred_layers,
    resists_rotation,
)
from ropeinspect.handbook.catalogue.inch import Material
from ropeinspect.handbook.catalogue.listing import (
    Listing,
    cable_listing,
    listing,
    stocked_ropes,
    strongest_kn,
)

__all__ = [
    "Anatomy",
    "CableLaid",
    "Listing",
    "Material",
    "anatomy",
    "cable_listing",
    "fibre_centred_layers",
    "listing",
    "resists_rotation",
    "stocked_ropes",
    "strongest_kn",
]
