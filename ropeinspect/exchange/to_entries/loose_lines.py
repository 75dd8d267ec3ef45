"""Titles, labels and footnotes that warn of something, and which ropes each is about."""

import re
from bisect import bisect_left

from ropeinspect.errors import quoted
from ropeinspect.exchange.sheets.table import Doubt, LooseLine, Table
from ropeinspect.exchange.sheets.warnings import cited, outcome_of, without_names_of_gear
from ropeinspect.model.names import gist_of
from ropeinspect.model.remarks import forbids_use, grade_of, read_remark
from ropeinspect.model.word_list import plain, word_list

_MARK = re.compile(r"\s*(\*+|\(\d\)|\d\)|[†‡※])")
_ITEM = re.compile(r"\b(?:items?|pos|sr|s/n)\.? ?(?:no\.? ?)?(\d+)|^(?:no\.? ?|#)(\d+) ?[:–-]", re.IGNORECASE)
_MOST_ASKED = 200
"""Ropes that one footnote may ask about."""


def take_loose_lines(table: Table) -> None:
    """Leave a query for each title, label or footnote that warns of something."""
    for line in table.loose_lines:
        said = without_names_of_gear(line.text)
        outcome = outcome_of(line.label, said) if line.label else read_remark(said).outcome
        if outcome == "routine":
            continue
        words = f"The sheet has {cited(line.label, line.text)}"
        if line.tab:  # it may be a tab of history, so only an order holds
            words, holds = f"The tab {quoted(line.tab)} has {cited('', line.text)}", forbids_use(line.text)
            for row in _named_in(table, line.text) if outcome == "holds" else ():
                table.doubt(row, "", f"{words}.", holds=holds)
            continue
        own = _of_its_own_block(table, line)
        if own is not None and (line.label or (forbids_use(line.text) and not _is_a_rule(line.text))):
            table.doubt(own, "", f"{words}.", holds=outcome == "holds")
        elif (outcome == "holds" or _is_a_footnote(table, line)) and (rows := _named_in(table, line.text)):
            for row in rows:
                table.doubt(row, "", f"{words}.", holds=outcome == "holds")
        elif outcome == "holds":
            _ask_of_all(table, line, words)


def _is_a_footnote(table: Table, line: LooseLine) -> bool:
    """Say whether the line bears a mark such as *, or stands under the last rope."""
    return bool(_MARK.match(line.text)) or line.number > max(table.numbers)


def _of_its_own_block(table: Table, line: LooseLine) -> int | None:
    """Return a row of the one rope whose table the line stands over or under, if there is one."""
    tags, column = table.values["rope"], table.column("rope")
    after = bisect_left(table.numbers, line.number)
    if len({*tags} - {None}) == 1:
        return next(row for row, tag in enumerate(tags) if tag)
    if not (column and column.label_rows):
        return None
    if after in (0, len(tags)):
        return min(after, len(tags) - 1)
    return (
        after if column.label_row(after) - line.number < line.number - table.numbers[after - 1] else after - 1
    )


def _named_in(table: Table, text: str) -> list[int]:
    """Return the rows that a footnote points at, by its mark, an item's number, a tag or a place."""
    rows = {tag: row for row, tag in enumerate(table.values["rope"]) if tag}.values()
    if (mark := _MARK.match(text)) and (marked := [row for row in rows if _has_mark(table, row, mark[1])]):
        return marked
    items = {number for found in _ITEM.findall(text) for number in found if number}
    words, said = {*gist_of(text)}, f" {plain(text)} "

    def is_named(row: int) -> bool:
        codes = (table.value(row, key) for key in ("rope", "certificate"))
        place = {*gist_of((table.names[row] if table.names else table.value(row, "position")) or "")}
        is_in_use = table.value(row, "state") != "spare" or word_list("cells").has(text, "spare")
        by_code = any(
            len(code) > 1 and not code.isdecimal() and f" {plain(code)} " in said for code in codes if code
        )
        return by_code or table.value(row, "item") in items or bool(place and place <= words and is_in_use)

    return list(filter(is_named, rows))


def _has_mark(table: Table, row: int, mark: str) -> bool:
    marked = re.compile(rf"(?<![*\d]){re.escape(mark)}(?![*\d])|\d{re.escape(mark)}$")
    return any(isinstance(each[row], str) and marked.search(each[row]) for each in table.values.values())


def _is_a_rule(text: str) -> bool:
    """Say whether it explains the sheet's marks, or tells the crew what to do in general."""
    is_a_legend = "=" in text or any(grade_of(word) == "good" for word in text.split()[:4] if len(word) > 1)
    return is_a_legend or word_list("cells").has(text, "rule")


def _ask_of_all(table: Table, line: LooseLine, words: str) -> None:
    rows = list({tag: row for row, tag in enumerate(table.values["rope"]) if tag}.values())
    is_a_title = not line.label and line.number < table.numbers[0] and not forbids_use(line.text)
    if is_a_title:
        return
    asks = not _is_a_rule(line.text) and len(rows) <= _MOST_ASKED
    cure = "A query asks about each rope." if asks else "If it is about one, quarantine that rope."
    table.warn(
        None, f"row {line.number}", f"{quoted(line.text, 120)} may be a warning, but names no rope. {cure}"
    )
    table.doubts += [Doubt(row, f"{words}. Is that about this rope?", holds=False) for row in rows if asks]
