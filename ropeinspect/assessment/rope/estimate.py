"""What facts are made of. A number is a range, so that a blank or a partial count is never taken for zero."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from math import inf
from typing import Any, Literal, NamedTuple

from ropeinspect.assessment.result import Mode, Subject
from ropeinspect.units import Measure

Scope = Literal["setup", "wheel", "seen-wheel", "rope", "station", "end"]
Aspect = Literal["metal", "size", "breaks", "condition"]
Direction = Literal["above", "below"]


class Likely(NamedTuple):
    """A loss of diameter from the rope's likely size when new. It cannot fail the rope."""

    value: float
    size_mm: float
    working: str
    may_be_watched: bool
    """The loss is more than a calliper's scatter."""


class Estimate(NamedTuple):
    low: float
    high: float
    working: str = ""
    ask: str = ""
    """What would settle it: an order for a required fact, a reason for any other."""
    new: float = 0.0
    """Its value on this rope when new."""
    optional: bool = False
    """Left unsettled, it only lists its check as not made."""
    since: date | None = None
    """For a count of days: from when."""
    doubt: str = ""
    """Why even a value within its limit is only watched."""
    blank: bool = False
    """Nothing was recorded, though the range has natural ends."""
    likely: Likely | None = None
    unworn: float | None = None
    """Where it rests on flats that overstate the wear, its value without them. Only that can fail a rope."""


class Seen(NamedTuple):
    """Conditions found. `items` is None when nobody looked."""

    items: tuple[str, ...] | None
    working: str = ""
    ask: str = ""
    very_minor: str = ""
    optional: bool = False
    clear: str = "none"
    """What to say when no condition is found."""


def exactly(value: float, working: str = "", new: float = 0.0) -> Estimate:
    return Estimate(value, value, working, new=new)


def not_given(reason: str) -> Estimate:
    return Estimate(-inf, inf, ask=reason, optional=True)


@dataclass(frozen=True, eq=False)
class Fact:
    """Something that a rule can read. `read` gives None where the fact has no meaning.

    By scope, `read` takes: setup (profile), wheel (profile, wheel), seen-wheel (profile, SeenWheel), rope and
    end (survey), station (that `aspect` of it). `cure` takes the same and the limit.
    """

    name: str
    title: str
    scope: Scope
    read: Callable[..., Estimate | Seen | None]
    measure: Measure | None = None
    noun: str = ""
    """Begins a sentence: "The loss of diameter"."""
    direction: Direction = "above"
    subject: Subject = "rope"
    mode: Mode | None = None
    conditions: Mapping[Any, str] = field(default_factory=dict)
    """For a fact of conditions: each, with the action that it calls for, if any."""
    aspect: Aspect | None = None
    key: str = ""
    """The inspection's key that it is read from."""
    floor: bool = False
    """Less than nothing is shown as none."""
    is_guidance: bool = False
    """It has no limit to meet, so a rule on it says nothing where it does not apply."""
    cure: Callable[..., str] | None = None
    most_tension: Callable[..., float | None] | None = None
    """(survey, limit): the tension at which the limit is met."""
