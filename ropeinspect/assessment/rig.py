"""The rig rules alone, for a rope that is new or not yet chosen."""

from typing import NamedTuple

from ropeinspect.assessment.assess import rulebooks_of
from ropeinspect.assessment.conclusions.bending_life import bending_life
from ropeinspect.assessment.conclusions.permissible_load import permit
from ropeinspect.assessment.conclusions.strength import strength_of, stress_of
from ropeinspect.assessment.conclusions.verdict import worst_first
from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.result import BendingLife, Finding, Strength, Stress
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.assessment.rules import engine
from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.model.case import Case
from ropeinspect.model.rope import Rope
from ropeinspect.model.service import Service


class RigCheck(NamedTuple):
    findings: tuple[Finding, ...]
    """Worst first. Heat that would ruin the rope is among them, though its subject is the rope."""
    strength: Strength
    stress: Stress
    bending_life: BendingLife | None


def check_rig(
    rope: Rope, service: Service, packs: tuple[str, ...] = (), own_packs: tuple[Pack, ...] = ()
) -> RigCheck:
    case = Case.read({"rope": rope, "service": service, "packs": packs})
    book = rulebooks_of(case, own_packs)[0]
    survey = Survey(case, book.profile)
    found = engine.run(book, survey).findings
    open_, passed = worst_first([f for f in found if f.fact in FACTS and FACTS[f.fact].subject == "rig"])
    strength, open_ = permit(book, survey, strength_of(book, survey), open_)
    return RigCheck((*open_, *passed), strength, stress_of(book, survey), bending_life(book.profile))
