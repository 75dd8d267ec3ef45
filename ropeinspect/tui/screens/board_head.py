"""What stands above the board's rows: its counts, or the first steps for an empty logbook."""

from collections import Counter
from collections.abc import Sequence
from operator import attrgetter

from textual.content import Content
from textual.style import Style

from ropeinspect.logbook.records import BoardRow
from ropeinspect.tui.blocks import Block, fitted, flow, gap, hanging, para
from ropeinspect.tui.screens.board_rows import (
    COUNTED,
    FILTERS,
    STOPPED_ITEMS,
    is_a_stopped_item,
)
from ropeinspect.tui.text import (
    ERROR,
    HEADING,
    KEY,
    MUTED,
    WARNING,
    counted,
    line,
    text,
)

_COUNT_STYLES = {
    "quarantined": f"bold {ERROR}",
    "overdue": f"bold {ERROR}",
    "due soon": WARNING,
    "spare": MUTED,
    "retired": MUTED,
}
_FIRST_STEPS = (
    ("o", "Open your own spreadsheet of ropes, and take them all in."),
    ("g", "Add gear: a crane, a lifeboat davit or a mooring outfit, with its ropes."),
    ("a", "Add one rope: its tag, and its description as the certificate gives it."),
    ("t", "Add items: tails, fibre lines, shackles and other loose gear."),
    ("i", "Inspect it: type your readings, and the verdict appears as you go."),
    ("p", "Print the recommendation for the master to sign."),
    ("z", "Choose a USB stick for the logbook's backups."),
    ("m", "The menu has the rest."),
)


def counts(rows: Sequence[BoardRow], chosen: str) -> Block:
    """Return how many there are of each verdict. A click on one filters by it, and `chosen` stands out."""
    kind_of = attrgetter("state", "verdict", "incomplete", "overdue", "due_soon", "quarantined")
    kinds, samples = Counter(map(kind_of, rows)), {kind_of(row): row for row in rows}
    found: list[Content] = []
    for name in COUNTED:
        if number := sum(many for kind, many in kinds.items() if FILTERS[name](samples[kind])):
            style = _COUNT_STYLES.get(name, f"bold ${name}") + " reverse" * (name == chosen)
            found.append(text(f"{number:,} {name}", style).stylize(Style.from_meta({"filter": name})))
    if queries := sum(row.queries for row in rows):
        style = f"bold {ERROR}" if any(row.held for row in rows) else WARNING
        found.append(
            text(counted(queries, "query", "queries"), style).stylize(Style.from_meta({"queries": True}))
        )
    return flow(found)


def stopped_items(rows: Sequence[BoardRow]) -> Block:
    """Items are listed after the wires, where one that is stopped may be out of sight."""
    tags = [row.ref for row in rows if is_a_stopped_item(row)]
    if not tags:
        return para("")
    lead = text(f" {counted(len(tags), 'item').upper()} STOPPED ", "bold $ink on $retire")
    how = text("  x", KEY) + text(" lists them" if tags[1:] else " shows it")
    names = line(f" {', '.join(tags)}", f"bold {ERROR}")

    def lay_out(width: int) -> list[Content]:
        room = min(names.cell_length, width - lead.cell_length - how.cell_length)
        return [(lead + fitted(names, room) + how).stylize(Style.from_meta({"filter": STOPPED_ITEMS}))]

    return lay_out


def first_steps() -> list[Block]:
    steps = [hanging(text(f" {key}  ", KEY), words) for key, words in _FIRST_STEPS]
    return [para("No ropes yet. Press:", HEADING), gap, *steps]
