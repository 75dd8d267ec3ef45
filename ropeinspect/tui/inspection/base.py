"""What the inspection forms of a wire rope and of an item share: the live verdict, and saving."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ropeinspect.assessment.result import Assessment
from ropeinspect.logbook.records import Draft, Entry, RopeRecord
from ropeinspect.model.inspection import Inspection
from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.forms.paged import PagedForm
from ropeinspect.tui.inspection.live_verdict import live_verdict, unanswered
from ropeinspect.tui.questions.answers import FormPage, Section
from ropeinspect.tui.session import Session
from ropeinspect.tui.store import Preferences, inspection_draft
from ropeinspect.tui.text import MUTED


class InRound(NamedTuple):
    """The form of one rope in a round, which keeps what is entered until the whole round is saved."""

    data: dict[str, Any]
    diameters: Sequence[str]
    """Those typed so far, for the stations in turn."""
    take: Callable[[list[Draft]], None]
    draft: str = "round"
    """Names the form's own draft, which must not be taken for that of another round or result."""


def needs_a_competent_person(record: RopeRecord) -> bool:
    return any(each.task == "statutory-examination" for each in record.assessment.intervals)


class JudgedForm(PagedForm):
    """A subclass's `drafts` ends with `judged`."""

    pause_s = 0.005  # the verdict follows each keystroke

    def __init__(
        self,
        session: Session,
        record: RopeRecord,
        kind: str,
        sections: Sequence[Section],
        data: Mapping[str, Any],
        correcting: Entry | None,
        in_round: InRound | None,
    ) -> None:
        self._record, self._kind, self._in_round = record, kind, in_round
        self._preview: tuple[Inspection, Assessment] | None = None
        row, signed = record.row, {"date": session.today, "inspector": Preferences().get("name")}
        super().__init__(
            session,
            f"{'Quick check of' if kind == 'quick' else 'Inspect'} {row.tag}",
            " · ".join(filter(None, (row.position_beside_tag, row.designation))),
            sections,
            {**signed, **data, **(in_round.data if in_round else {})},
            inspection_draft(f"{in_round.draft} {kind}" if in_round else kind, row.id),
            correcting,
            row,
        )

    def judged(self, data: Mapping[str, Any]) -> list[Draft]:
        """Read the inspection, and work out the verdict that it would give."""
        inspection, rope_id = Inspection.read({**data, "kind": self._kind}), self._record.row.id
        if self._preview is None or self._preview[0] != inspection:
            entry_id = self.correcting.id if self.correcting else None
            self._preview = inspection, self.session.book.preview(inspection, rope_id, correcting=entry_id)
        return [Draft(inspection, rope_id)]

    def record_all(self, built: list[Draft]) -> None:
        if self._in_round is None:
            super().record_all(built)
        else:
            self._in_round.take(built)
            self.finish()

    @property
    def signature_key(self) -> str:
        return "by" if self.correcting else "inspector"

    def field_for(self, place: str) -> str:
        return place.removeprefix("inspection.")

    def _station_name(self, page: FormPage) -> str | None:
        return (
            " ".join(page.answers.get("location", "").split()) or f"station {page.number}"
            if page.number
            else None
        )

    def _assessment(self) -> Assessment | None:
        return (
            self._preview[1].worded(self.form_answers.units) if self._preview and self.parsed.built else None
        )

    def outcome(self) -> list[Block]:
        assessment = self._assessment()
        if assessment is None:
            return [para(self.parsed.problems.get("") or self._why_no_verdict(), MUTED)]
        typed = {page.place(q.key) for page, q in self.form_answers.fields() if page.answers.get(q.key)}
        refused = len(typed & self.parsed.problems.keys())
        return live_verdict(assessment, self._station_name(self.page), refused, roomy=self.has_class("wide"))

    def _why_no_verdict(self) -> str:
        return "The verdict needs a good date."

    def store(self, built: list[Draft]) -> None:
        assessment = self._assessment()
        store = super().store
        if self._kind == "quick" or assessment is None or not unanswered(assessment):
            store(built)
            return
        blocks = live_verdict(assessment, None, 0, roomy=True)
        answers = (Answer("b", "Back to the form"), Answer("s", "Save it as it is"))
        self.shell.ask(
            Notice("Something is still missing", blocks, answers),
            lambda key: self.attempt(lambda: store(built)) if key == "s" else None,
        )
