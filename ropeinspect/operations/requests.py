"""What is asked to set up gear, or to add more ropes like one. Forms and commands derive from these."""

from typing import Annotated, ClassVar

from pydantic import Field

from ropeinspect.model.base import Model
from ropeinspect.model.fields import Day, Force, Length, Name, Remark
from ropeinspect.model.service import Approval, LegAngle, Several

MOST_KINDS = 100


class GearRope(Model):
    ALWAYS_ASKED: ClassVar = ("tag", "designation", "breaking_strength", "length", "certificate", "maker")

    count: Several | None = None
    tag: Name | None = None
    designation: Name
    breaking_strength: Force | None = None
    working_load: Force | None = None
    parts: Several | None = None
    leg_angle: LegAngle | None = None
    ship_design_mbl: Force | None = None
    length: Length | None = None
    certificate: Remark = ""
    maker: Remark = ""


class GearOrder(Model):
    name: Name | None = None
    vessel: Name | None = None
    installed: Day | None = None
    approved: Approval = ""
    ropes: Annotated[tuple[GearRope, ...], Field(max_length=MOST_KINDS)] = ()


class MoreLike(Model):
    count: Several = 1
    tag: Name | None = None
    position: Name | None = None
    installed: Day | None = None
    certificate: Remark = ""
