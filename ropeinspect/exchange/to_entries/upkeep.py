"""A table of break tests, cut-backs, lubrication or hours. A row makes an entry for each that it gives."""

from collections.abc import Iterator

from ropeinspect.exchange.sheets.table import Table
from ropeinspect.exchange.to_entries import suspects
from ropeinspect.exchange.to_entries.plan import CellValue, Pending, given, made_from, present
from ropeinspect.exchange.to_entries.ropes import Ropes


def describe_wires(table: Table, ropes: Ropes) -> None:
    """For a logbook with no ropes yet. In any other, an unknown tag is more likely a slip."""
    for row, rope in enumerate(table.values["rope"]):
        if rope and not ropes.is_known(rope):
            ropes.assume(rope, "designation", CellValue("Wire", table, row))


def pending_upkeep(table: Table, ropes: Ropes) -> Iterator[Pending]:
    for row in suspects.without_repeats(table, range(len(table.numbers))):
        if not present(table, row, "rope"):
            continue
        rope, entries = table.value(row, "rope"), list(_entries(table, row, ropes))
        if not entries and table.value(row, "notes"):
            entries = [{"kind": "note"}]
        elif not entries and not any(at == row for at, _ in table.refused):
            table.warn(row, "", "gives no test, cut, greasing or hours, and was left out.")
        for data in entries:
            key = "lubricated" if data["kind"] == "lubricate" and table.value(row, "lubricated") else "date"
            if present(table, row, key):
                day = table.value(row, key)
                whole = data | {"date": day} | given(table, row, ("notes",))
                yield Pending(rope, day, 0, made_from(whole), table, (row,), dated_by=key)


def _entries(table: Table, row: int, ropes: Ropes) -> Iterator[dict[str, object]]:
    """In the order of the work: a sample is cut off before it is tested."""
    if use := given(table, row, ("hours", "cycles")):
        yield {"kind": "use", **use}
    if (length := table.value(row, "cut_length")) and length.value:
        yield {"kind": "cut-back", "length": length, "end": table.value(row, "cut_end") or "outboard"}
    if load := table.value(row, "breaking_load"):
        suspects.point_at_a_copied_strength(
            table, row, "breaking_load", ropes.strength_kn(table.value(row, "rope"))
        )
        yield {"kind": "break-test", "breaking_load": load}
    lubricant, greased = table.value(row, "lubricant"), table.value(row, "greased")
    if greased or table.value(row, "lubricated") or (lubricant and greased is None):
        yield {"kind": "lubricate", "lubricant": lubricant or ""}
