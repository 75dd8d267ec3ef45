"""A rope as a list gives it: its cells under the register's keys, and where each of them stood."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ropeinspect.exchange.readers.grid import Cell
from ropeinspect.exchange.sheets.headings import Match
from ropeinspect.exchange.sheets.layouts import REGISTER
from ropeinspect.exchange.sheets.lists.lines import Placed
from ropeinspect.exchange.sheets.lists.standing import Standing
from ropeinspect.exchange.sheets.table import Source
from ropeinspect.verdicts import WIRE_ROPE

_OF_ANY_LIKE_IT = {
    "designation",
    "nominal_diameter",
    "construction",
    "core",
    "grade",
    "lay",
    "finish",
    "vessel",
    "kind_of_gear",
}


class Given(NamedTuple):
    """A cell of a record, with what its column is."""

    placed: Placed
    heading: str
    match: Match

    @property
    def source(self) -> Source:
        return Source(self.placed.number, self.placed.index_in_sheet, self.heading)

    def under(self, key: str) -> "Given":
        return self._replace(match=self.match._replace(field=REGISTER.fields[key]))


class Aside(NamedTuple):
    """A cell that has no place in the logbook, and is only read for a warning."""

    heading: str
    text: str
    key: str = ""
    is_superseded: bool = False
    """A later month has been filled in."""


@dataclass
class ListedRope:
    number: int
    name: str = ""
    standing: Standing = "in use"
    is_on_order: bool = False
    kind: str = WIRE_ROPE
    """Or an item's kind, or `gear.OTHER`."""
    count: int = 1
    tags: list[str] = field(default_factory=list)
    """For a lot, each item's."""
    is_counted: bool = False
    """The list says how many there are."""
    joined: list["ListedRope"] = field(default_factory=list)
    """The tail and the shackle that its row gives."""
    line: "ListedRope | None" = None
    """For one of those, the line."""
    spares: int | None = None
    """How many more like it are in store."""
    cells: dict[str, Cell] = field(default_factory=dict)
    sources: dict[str, Source] = field(default_factory=dict)
    asides: list[Aside] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)
    """Each becomes a query that only asks."""
    owns: list[Placed] = field(default_factory=list)
    periods: dict[str, Placed] = field(default_factory=dict)
    """Its cells under headings such as "Jan 2026"."""

    def put(self, key: str, cell: Cell, given: Given | None) -> None:
        if cell:
            self.cells[key] = cell
            self.sources |= {key: given.source} if given else {}

    def add_note(self, words: str, given: Given | None) -> None:
        earlier = self.cells.get("notes")
        self.put("notes", f"{earlier}\n{words}" if earlier else words, None if earlier else given)

    def one_like_it(self) -> "ListedRope":
        return replace(self, cells=dict(self.cells), questions=list(self.questions))

    def spare_like_it(self) -> "ListedRope":
        shared = _OF_ANY_LIKE_IT if self.kind == WIRE_ROPE else {*_OF_ANY_LIKE_IT, "safe_working_load"}
        alike = {key: cell for key, cell in self.cells.items() if key in shared}
        return ListedRope(
            self.number,
            self.name,
            "spare",
            kind=self.kind,
            cells=alike | {"state": "spare"},
            sources=self.sources,
        )
