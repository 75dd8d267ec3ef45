"""How each rope would stand with the marks that have been typed for it. Each answer is worked out once."""

from datetime import date
from functools import cache

from ropeinspect.assessment.result import Assessment
from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.records import BoardRow
from ropeinspect.operations import round as rounds
from ropeinspect.operations.round import Marks
from ropeinspect.tui.round import about
from ropeinspect.tui.round.marks import Marked


class Previews:
    """Make a new one when the logbook or the round's day changes."""

    def __init__(self, book: Logbook, day: date, *, examination: bool) -> None:
        self._book, self._signing = book, rounds.Signing(day, statutory=examination or None)
        self.record = cache(book.rope)
        self.places = cache(lambda rope_id: rounds.gaugings(book, self.record(rope_id)))
        self.with_marks, self._checked = cache(self._judge), cache(self._judge_checklist)

    def would_stand(self, row: BoardRow, marked: Marked | None) -> Assessment | None:
        """Return the rope as its readings would leave it; None until they are all in, or condemn it."""
        if not marked:
            return None
        try:
            if not (marked.diameters or marked.found):
                return self._checked(row.id) if marked.sound and row.is_item else None
            after = self.with_marks(row.id, marked.as_marks())
        except InputError:  # a draft that the logbook has overtaken is refused when it is saved
            return None
        needed = sum(not place.offered for place in self.places(row.id))
        return after if marked.found or len(marked.diameters) >= needed or after.verdict == "retire" else None

    def newly_stops(self, row: BoardRow, marked: Marked | None) -> bool:
        if not marked or row.barred:
            return False
        if marked.quarantine or marked.found.get("sound") is False:
            return True
        after = self.would_stand(row, marked)
        return after is not None and after.verdict == "retire"

    def _judge(self, rope_id: str, marks: Marks) -> Assessment:
        return rounds.preview(
            self._book, self.record(rope_id), self.places(rope_id), marks, self._signing.day
        )

    def _judge_checklist(self, rope_id: str) -> Assessment | None:
        return about.when_marked_sound(self._book, self.record(rope_id).row, self._signing)
