"""What a description says of a rope."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from ropeinspect.basis import Figure
from ropeinspect.handbook.catalogue import Listing, Material, cable_listing, listing, strongest_kn
from ropeinspect.handbook.construction import Construction, Core, Lay
from ropeinspect.units import Quantity

NotWire = Literal["fibre rope", "chain"]


@dataclass(frozen=True)
class Designation:
    """What a description says. `assumed` holds whole sentences; `unread` holds pieces of the text."""

    text: str
    diameter: Quantity | None = None
    construction: Construction | None = None
    core: Core | None = None
    grade: str | None = None
    material: Material = "carbon steel"
    galvanized: bool = False
    drawn_galvanized: bool = False
    length: Quantity | None = None
    stated_strength: Quantity | None = None
    said_rotation_resistant: bool = False
    assumed: tuple[str, ...] = ()
    unread: tuple[str, ...] = ()
    rotation_resistant: bool | None = None
    """None where neither the words, the construction nor a trade name shows it."""
    lay: Lay | None = None
    """As stated, with or without a construction. The trade reads None as regular."""
    lay_in_doubt: bool = False
    """The lay is not stated, but something that was not read may give it."""
    stated_swl: Quantity | None = None
    highest_grade: str | None = None
    """Where several are named. `grade` is the lowest."""
    armoured_cable: bool = False
    covered: bool = False
    """A cover hides the wires. A plastic filling or a coated core is none."""
    not_wire: NotWire | None = None
    """What it names in place of wire rope. Nothing but its size, length and ratings is then read."""

    @cached_property
    def listing(self) -> Listing:
        """The catalogue's figures, with the strength that the description states, if it states one."""
        listed = Listing()
        if self.diameter and self.construction:
            made_of = self.grade, self.material, self.galvanized
            listed = listing(self.diameter, self.construction, *made_of, drawn=self.drawn_galvanized)
        elif self.diameter and self.armoured_cable:
            listed = cable_listing(self.diameter)
        if self.stated_strength is None:
            return listed
        stated = Figure(self.stated_strength.value, "the rope's description", "secondary")
        return listed._replace(breaking_strength_kn=stated, assumed=())

    @cached_property
    def strongest_kn(self) -> float | None:
        """The strength of the strongest rope that fits the description, to check a certificate against."""
        if self.diameter and self.construction and not self.stated_strength:
            grade = self.highest_grade or self.grade
            return strongest_kn(self.diameter, self.construction, grade, self.material)
        listed = self.listing.breaking_strength_kn
        return listed.value if listed else None
