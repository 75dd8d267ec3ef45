"""A question for a person, where the program would otherwise have to guess."""

from datetime import date
from typing import Literal, NamedTuple

QueryKind = Literal[
    "remark",
    "condition",
    "sheet",
    "found",
    "spike",
    "logs",
    "replacement",
    "design-factor",
    "design-mbl",
    "hours",
    "certificate",
    "dated-ahead",
    "mending",
    "size",
    "thinning",
    "out-of-round",
    "lay",
]

QUERY = "query"
"""The `fact` of the finding by which a query holds a rope."""


class Query(NamedTuple):
    """A question that stays with a rope until a person answers it."""

    kind: QueryKind
    holds: bool
    """The rope is `incomplete` at best meanwhile. One that only asks changes no verdict and no score."""
    text: str
    """Whole sentences, with the words or the figures in question."""
    action: str
    key: str
    """A digest of what is in question. An answer names it, so it closes no query about anything else."""
    source: str = "ropeinspect"
    value_text: str = ""
    limit_text: str = ""
    measured: float | None = None
    """For a hold that a measurement raised, that figure; more is worse. Words cannot close such a hold."""
    looked_inside: date | None = None
    """When the inside was examined or tested. The hold is then closed, and the rope is watched instead."""
    entries: tuple[str, ...] = ()
    """The ids of the logbook's entries that raised it."""
    quarantined: bool = False
    """An open quarantine holds the rope for these same words."""
    id: str = ""
    """What a logbook's commands call it."""

    @property
    def takes_an_answer(self) -> bool:
        return not (self.holds and self.measured is not None)


def rule_of(kind: QueryKind) -> str:
    """Return the `rule` of the finding by which such a query holds a rope."""
    return f"{QUERY}/{kind}"
