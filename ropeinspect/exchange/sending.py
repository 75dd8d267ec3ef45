"""A ship's news for the office: a bundle of what it has recorded lately, with nothing to choose.

The ship cannot know which bundles arrived. So each repeats the entries of the last two months' bundles, and
one that is lost on the way costs nothing. Photos and certificates are too heavy for that, and go once.
"""

from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from typing import Any, NamedTuple

from ropeinspect.errors import InputError
from ropeinspect.exchange.bundles import entry_id, write_records
from ropeinspect.exchange.merging import is_the_logbook
from ropeinspect.exchange.sheets.remarks import counted
from ropeinspect.logbook.book import Logbook

_HABIT = "news-sent"
_REPEATED = timedelta(70)
"""Two monthly bundles, with some days to spare (policy)."""


class _Sent(NamedTuple):
    day: date
    last_entry: str


def news_name(book: Logbook) -> str:
    """Return what to call today's bundle, without its ending."""
    vessels = book.vessels()
    return f"{vessels[0].name if len(vessels) == 1 else 'logbook'} news {book.today}"


def send_news(book: Logbook, path: Path, *, everything: bool = False) -> str:
    """Write the bundle, remember where it ended, and say what it holds."""
    if is_the_logbook(path, book.path):
        raise InputError("is the logbook itself. Choose another name.", str(path))
    # Today's do not count, so that sending twice gives the same bundle twice.
    earlier = [each for each in _sent(book) if each.day < book.today]
    old = [each for each in earlier if each.day < book.today - _REPEATED]
    since = old[-1].last_entry if old and not everything else None
    sent_up_to = earlier[-1].last_entry if earlier and not everything else None
    tally = _Tally(since, sent_up_to)
    head = {"preferences": book.preferences()._asdict(), **({"since": since} if since else {})}
    write_records(path, head, tally.count(book.dump(since, files_since=sent_up_to)), packed=True)
    if last := tally.last or since:
        kept = [*earlier[max(len(old) - 1, 0) :], _Sent(book.today, last)]
        book.keep_habit(_HABIT, [[each.day.isoformat(), each.last_entry] for each in kept])
    size = f"{path.stat().st_size / 1000:,.1f} kB"
    if sent_up_to is None:
        return f"It holds the whole logbook: {counted(tally.entries, 'entry', 'entries')} in {size}."
    new, repeated = counted(tally.new, "new entry", "new entries"), tally.entries - tally.new
    again = f" It repeats {repeated:,}, in case a bundle was lost." if repeated else ""
    return f"It holds {new} since {earlier[-1].day}, in {size}.{again}"


def _sent(book: Logbook) -> list[_Sent]:
    """Return the earlier bundles, oldest first. If they cannot be read, everything is sent."""
    try:
        sent = [_Sent(date.fromisoformat(day), entry) for day, entry in book.habit(_HABIT) or ()]
        for each in sent:
            book.entry(str(each.last_entry))
    except (TypeError, ValueError):  # an InputError is one too
        return []
    return sent


class _Tally:
    """Counts the entries as they are written. Those after `sent_up_to` are new."""

    def __init__(self, since: str | None, sent_up_to: str | None) -> None:
        self._sent_up_to, self._is_past = sent_up_to, since == sent_up_to
        self.entries = self.new = 0
        self.last: str | None = None

    def count(self, records: Iterator[dict[str, Any]]) -> Iterator[object]:
        for record in records:
            if found := entry_id(record):
                self.entries, self.new, self.last = self.entries + 1, self.new + self._is_past, found
                self._is_past |= found == self._sent_up_to
            yield record
