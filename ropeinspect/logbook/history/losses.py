"""Which of the losses that a repair wrote into a rope's record still hold it."""

from collections.abc import Sequence
from typing import cast

from ropeinspect.logbook.entries.repairs import Loss
from ropeinspect.logbook.history.state import Replay
from ropeinspect.logbook.store.chain import EntryRow
from ropeinspect.logbook.store.corrections import Lineage
from ropeinspect.logbook.store.fleet import Fleet
from ropeinspect.logbook.store.turns import Turns


def open_losses(state: Replay, entries: Sequence[Lineage], turns: Turns, fleet: Fleet) -> list[EntryRow]:
    """Return those whose entries have not come back. Each holds on earlier days too, as those entries did."""
    losses = [row for each in entries for row in each.rivals if row.kind == "loss"]
    return [
        loss
        for loss in losses
        if loss.place not in fleet.repairs_made_good
        if cast(Loss, loss.content).condemned or not _was_inspected_since(loss, state, turns)
    ]


def _was_inspected_since(loss: EntryRow, state: Replay, turns: Turns) -> bool:
    thorough = state.inspections.thorough_rows
    return any(str(row.day) >= str(loss.day) and turns.follows(row, loss) for row in thorough)
