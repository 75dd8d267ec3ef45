"""Everything that a rule can read, by name. Each fact is a small pure function."""

from ropeinspect.assessment.facts import condition, guidance, history, items, load, make, wheels
from ropeinspect.assessment.rope.estimate import Fact

FACTS: dict[str, Fact] = {
    fact.name: fact
    for module in (condition, history, make, load, wheels, guidance, items)
    for fact in module.FACTS
}
