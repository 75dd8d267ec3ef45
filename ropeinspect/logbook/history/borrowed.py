"""What a rope's service takes from beyond its own entries: from its line, its vessel and the routine."""

from typing import NamedTuple

from ropeinspect.assessment.rope.past import Line
from ropeinspect.logbook.records import State
from ropeinspect.model.items import FIBRE
from ropeinspect.model.rope import Rope
from ropeinspect.model.routine import GearRoutine
from ropeinspect.model.service import Service
from ropeinspect.units import Quantity


class JoinedLine(NamedTuple):
    """What an item is joined to. The service and the figures are of the line at the end of the chain."""

    id: str
    tag: str
    state: State
    service: Service
    figures: Line | None
    """None where the chain ends in another piece of loose gear."""


def at_work(rope: Rope, own: Service, line: JoinedLine | None, vessel_mbl: Quantity | None) -> Service:
    """Return mooring gear's service with its application and ship design MBL, and any other as it is."""
    of_line = line.service if line else None
    on_a_mooring = of_line is not None and (of_line.application == "mooring" or bool(of_line.ship_design_mbl))
    application = own.application or ("mooring" if rope.item in FIBRE or on_a_mooring else None)
    if application != "mooring":
        return own
    mbl = (of_line.ship_design_mbl if of_line else None) or own.ship_design_mbl or vessel_mbl
    if (application, mbl) == (own.application, own.ship_design_mbl):
        return own
    return own.model_copy(update={"application": application, "ship_design_mbl": mbl})


def with_life(service: Service, routine: GearRoutine | None) -> Service:
    """Return the service with the routine's lives, wherever it sets none of its own."""
    if routine is None:
        return service
    lives = {
        "max_age": routine.life,
        "max_hours": routine.life_hours,
        "end_for_end_every": routine.end_for_end,
        "end_for_end_hours": routine.end_for_end_hours,
    }
    taken = {key: life for key, life in lives.items() if life and getattr(service, key) is None}
    return service.model_copy(update=taken) if taken else service
