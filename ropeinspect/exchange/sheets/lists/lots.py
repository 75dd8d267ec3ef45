"""Rows that stand for a lot, whose tags are a range such as SH1-10 or a list of marks."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from ropeinspect.errors import InputError, quoted
from ropeinspect.exchange.sheets.lists.listed import ListedRope
from ropeinspect.exchange.sheets.table import Table
from ropeinspect.operations.items import lot

_MOST_UNCOUNTED = 50
"""A longer range that no quantity bears out is likelier to be a serial number, such as LG-24-117 (policy)."""


def take_the_lot(rope: ListedRope) -> None:
    """Give each of a row's items its own tag, if its cell has several."""
    written = str(rope.cells.get("rope", ""))
    if not (written and rope.count):
        return
    listed = [each for each in re.split(r" ?[,;&] ?| / ", written) if each]
    is_a_list = len(listed) > 1 and all(re.fullmatch(r"[^\W\d_].*\d\w?", each) for each in listed)
    tags = [tag for each in listed for tag in lot(each)] if is_a_list else _range(written, rope)
    if len(tags) == 1 or (len(tags) > _MOST_UNCOUNTED and len(tags) != rope.count):
        return
    if rope.is_counted and len(tags) != rope.count:
        words = f"The sheet counts {rope.count}, but {quoted(written)} is {len(tags)} marks."
        rope.questions.append(f"{words} How many are there?")
    rope.tags, rope.count = tags, len(tags)
    rope.is_counted |= is_a_list or not re.search(r"\d-\d+$", written)


def _range(written: str, rope: ListedRope) -> list[str]:
    """Return the tags of a range, or the one tag. Counting on from SH1 could take another row's SH2."""
    with suppress(InputError):  # it is a plain range, of another length than the quantity
        tags = lot(written, rope.count if rope.is_counted else None)
        return [written] if tags[0] == written else tags
    return lot(written)


def check_lots(table: Table, ropes: Sequence[ListedRope]) -> None:
    """With no quantity beside it, WS2-5 is one tag if another row has WS2-6, or has one of its range."""
    times = Counter(tag for rope in ropes for tag in rope.tags or [str(rope.cells.get("rope"))])
    stems = Counter(str(rope.cells["rope"]).rpartition("-")[0] for rope in ropes if "rope" in rope.cells)
    for rope in (each for each in ropes if each.tags and not each.is_counted):
        written = str(rope.cells["rope"])
        if any(times[tag] > 1 for tag in rope.tags) or stems[written.rpartition("-")[0]] > 1:
            rope.tags, rope.count = [], 1
        else:
            what = f"{rope.count} items, from {quoted(rope.tags[0])} to {quoted(rope.tags[-1])}"
            cure = "If it is one, give it a quantity of 1."
            table.warn(None, f"row {rope.number}", f"{quoted(written)} was taken for {what}. {cure}")
