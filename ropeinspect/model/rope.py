"""A rope: what it is, and what it measured when new."""

from typing import Annotated, Literal, Self, get_args

from pydantic import model_validator

from ropeinspect.errors import InputError, Problem
from ropeinspect.handbook.construction import Core, Lay
from ropeinspect.model.base import Model
from ropeinspect.model.designation import (
    Designation,
    Particulars,
    parse_designation,
    particulars_problems,
    read_or_unread,
)
from ropeinspect.model.fields import Day, Flag, Force, Length, Name, Reader, Remark, quantity, read_word, word
from ropeinspect.model.items import ItemWord
from ropeinspect.model.plausible import baseline_problems, beyond_steel, refuse
from ropeinspect.model.rough_dates import KnownTo, as_given
from ropeinspect.units import Quantity, UnitSystem

CATEGORY_NUMBERS = (*(f"{n:02}" for n in range(1, 14)), "21", "22", "23-1", "23-2", "23-3")
CATEGORY_NUMBERS += tuple(str(n) for n in range(24, 32))
End = Literal["inboard", "outboard"]
_LAYS = {"ordinary": "regular", "langs": "lang", "lang's": "lang"}
_LAYS |= {f"{name}-lay": lay for name, lay in (_LAYS | {lay: lay for lay in get_args(Lay)}).items()}
_CORES = {core.lower(): core for core in get_args(Core)}
_CORES |= {"fibre": "FC", "fiber": "FC", "steel": "IWRC", "iwr": "IWRC", "strand": "WSC"}
_ONLY_OF_WIRE = ("baseline_diameter", "baseline_lay_length", "rcn", *Particulars._fields)


class Certificate(Model):
    """The ship's rope certificate. Its breaking load is the rope's `breaking_strength`."""

    number: Remark = ""
    maker: Remark = ""
    tested: Day | None = None
    tested_to: KnownTo = None
    safe_working_load: Force | None = None

    @property
    def tested_as_given(self) -> str:
        return as_given(self.tested, self.tested_to)


class Rope(Model):
    tag: Name | None = None
    designation: Name
    breaking_strength: Force | None = None
    baseline_diameter: Length | None = None
    baseline_lay_length: Length | None = None
    installed: Day | None = None
    installed_to: KnownTo = None
    length: Length | None = None
    weight: Annotated[Quantity, quantity("weight per length", most=1000)] | None = None
    rcn: Annotated[str, Reader(lambda n: read_word(str(n).zfill(2), CATEGORY_NUMBERS, {}))] | None = None
    """ISO 4309's rope category number, where the maker gives one."""
    certificate: Certificate | None = None
    # These four settle what the description leaves open.
    rotation_resistant: Flag | None = None
    lay: Annotated[Lay, word(Lay, _LAYS)] | None = None
    core: Annotated[Core, word(Core, _CORES)] | None = None
    construction: Name | None = None
    item: ItemWord | None = None
    """What it is, if it is not wire rope. Its description is then only words, and is not parsed."""

    @property
    def rating(self) -> Quantity | None:
        """The safe working load on its certificate."""
        return self.certificate.safe_working_load if self.certificate else None

    @property
    def installed_as_given(self) -> str:
        return as_given(self.installed, self.installed_to)

    @property
    def particulars(self) -> Particulars:
        return Particulars(self.rotation_resistant, self.lay, self.core, self.construction)

    @property
    def described(self) -> Designation:
        """The description with the particulars applied. Equal ropes share one."""
        if self.item:
            return Designation(self.designation)
        return read_or_unread(self.designation, self.particulars)

    @property
    def native_units(self) -> UnitSystem:
        """The system that the rope's size is written in, or an item's rating."""
        figure = (self.rating or self.breaking_strength) if self.item else self.described.diameter
        return figure.unit.system or "si" if figure else "si"

    def problems(self) -> list[Problem]:
        """What today's checks have against it. Only a stored rope can have any."""
        if self.item:
            return self._item_problems()
        try:
            nominal = parse_designation(self.designation).diameter
        except InputError as error:
            return list(error.within("designation").problems)
        found = (
            *particulars_problems(self.designation, self.particulars),
            *baseline_problems(self.baseline_diameter, self.baseline_lay_length, nominal, "baseline_"),
            beyond_steel("breaking_strength", self.breaking_strength, nominal),
        )
        return [problem for problem in found if problem]

    def _item_problems(self) -> list[Problem]:
        given = (key for key in _ONLY_OF_WIRE if getattr(self, key) is not None)
        found = [Problem(key, "is only for wire rope. Leave it out.") for key in given]
        if self.rating and self.breaking_strength and self.rating.value >= self.breaking_strength.value:
            message = f"{self.rating} is not under its break force, {self.breaking_strength}. Correct one."
            found.append(Problem("certificate.safe_working_load", message))
        return found

    @model_validator(mode="after")
    def _fits_its_size(self) -> Self:
        refuse(*self.problems())
        return self
