"""The entries that `repair` writes when something is lost for good."""

from typing import Annotated, Literal

from pydantic import Field

from ropeinspect.model.base import Model
from ropeinspect.model.events import Happening
from ropeinspect.model.fields import Name, Remark

_Hash = Annotated[str, Field(pattern="^[0-9a-f]{64}$")]


class Gap(Model):
    """A run of one chain's entries, by their places in it."""

    origin: Name
    first: int
    last: int
    hash: _Hash
    """Of the last."""

    @property
    def count(self) -> int:
        return self.last - self.first + 1


class Repair(Happening):
    """The logbook was repaired, and these are gone from it."""

    kind: Literal["repair"] = "repair"
    gaps: tuple[Gap, ...] = ()
    end_unknown: bool = False
    """Later entries may be gone too."""
    files: tuple[_Hash, ...] = ()
    """The digests of attachments whose entries are left."""


class Loss(Happening):
    """A repair lost entries that bear on this rope, or may. Its place is that repair."""

    kind: Literal["loss"] = "loss"
    what: Remark
    condemned: bool = False
    """It was to be retired, and the entries that are left do not say why."""
