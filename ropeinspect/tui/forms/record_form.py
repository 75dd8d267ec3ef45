"""A form whose answers become logbook entries, all of them or none; or the correction of one entry."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from ropeinspect.errors import InputError, Problem
from ropeinspect.logbook.records import BoardRow, Draft, Entry, Receipt, RefusedError
from ropeinspect.model.base import Model
from ropeinspect.operations.queries import about_its_words, decided
from ropeinspect.tui.blocks import bullets, para
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.forms.derived import RECORDED_BY, WHY_CORRECTED, headed
from ropeinspect.tui.forms.screen import FormScreen
from ropeinspect.tui.questions.answers import Section
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.session import Session
from ropeinspect.tui.store import Preferences
from ropeinspect.units import say

M = TypeVar("M", bound=Model)


def _under(prefix: str, problem: Problem) -> Problem:
    return Problem(".".join(filter(None, (prefix, problem.place))), problem.message)


@contextmanager
def asked_under(prefix: str) -> Iterator[None]:
    """Place each problem at the question that has this prefix to its key."""
    try:
        yield
    except InputError as error:
        raise InputError(_under(prefix, problem) for problem in error.problems) from None


def with_prefixes(drafts: Iterable[Draft], **prefixes: str) -> list[Draft]:
    """Give each draft, by its kind, the prefix of its questions' keys."""
    return [draft._replace(source=prefixes.get(draft.content.kind, "")) for draft in drafts]


def read_part(model: type[M], data: Mapping[str, Any], prefix: str = "") -> M:
    """A model whose questions have this prefix."""
    with asked_under(prefix):
        return model.read(data)


def signature(correcting: Entry | None) -> list[Question]:
    """The questions that end a form."""
    return (
        headed("Correction", [WHY_CORRECTED, RECORDED_BY._replace(required=True)])
        if correcting
        else [RECORDED_BY]
    )


class RecordForm(FormScreen[list[Draft]]):
    """A subclass gives `drafts`. A draft's `source` is the prefix of its questions' keys."""

    def __init__(
        self,
        session: Session,
        title: str,
        detail: str,
        sections: Sequence[Section],
        data: Mapping[str, Any],
        draft_name: str,
        correcting: Entry | None = None,
        row: BoardRow | None = None,
    ) -> None:
        self.correcting = correcting
        if correcting and correcting.content:
            title, draft_name = f"Correct: {correcting.title.lower()}", f"correct {correcting.id}"
            data = correcting.content.written()
        super().__init__(
            session, title, detail, sections, {"by": Preferences().get("name"), **data}, draft_name, row
        )

    def drafts(self, data: dict[str, Any]) -> list[Draft]:
        raise NotImplementedError

    def field_for(self, place: str) -> str:
        """The question to blame for a refusal, where it goes by another key than the entry's."""
        return place

    def build(self, data: dict[str, Any]) -> list[Draft]:
        try:
            return self.drafts({key: value for key, value in data.items() if key not in ("by", "why")})
        except InputError as error:
            raise InputError(Problem(self.field_for(p.place), p.message) for p in error.problems) from None

    @property
    def signature_key(self) -> str:
        """The question whose answer signs the entries."""
        return "by"

    @property
    def signed_by(self) -> str:
        return self.form_answers.answers.get(self.signature_key, "").strip()

    def store(self, built: list[Draft]) -> None:
        self.settle_alarm(built, self.record_all)

    def settle_alarm(self, built: list[Draft], then: Callable[[list[Draft]], None]) -> None:
        """Whoever writes words that are not known to be routine says whether the rope may stay in use."""
        asked = [] if self.correcting else [query for draft in built for query in about_its_words(draft)]
        if not asked:
            then(built)
            return
        words = [para(say(query.text, self.form_answers.units)) for query in asked]
        stop, stay = Answer("q", "Yes, quarantine it"), Answer("n", "No, it may stay in use")
        answers = (stop, stay) if any(query.holds for query in asked) else (stay, stop)
        self.shell.ask(
            Notice("Hold this rope out of use?", words, answers),
            lambda key: self.attempt(lambda: then(self.with_decision(built, may_stay=key == "n"))),
        )

    def with_decision(self, built: list[Draft], *, may_stay: bool) -> list[Draft]:
        today = self.session.today
        return [
            each
            for draft in built
            for each in (decided(draft, today, may_stay=may_stay) if about_its_words(draft) else [draft])
        ]

    def write(self, built: list[Draft]) -> Receipt:
        """Record new entries. A form whose job has an operation of its own calls that here."""
        return self.session.book.record(built, by=self.signed_by)

    def record_all(self, built: list[Draft]) -> None:
        book = self.session.book
        try:
            if self.correcting:
                reason = self.form_answers.answers["why"].strip()
                receipt = book.correct(self.correcting.id, built[0].content, by=self.signed_by, reason=reason)
            else:
                receipt = self.write(built)
        except RefusedError as error:
            sources = dict(enumerate(each.source for each in built))  # `write` may add entries
            placed = [_under(sources.get(each.draft, ""), each.problem) for each in error.refusals]
            raise InputError(Problem(self.field_for(p.place), p.message) for p in placed) from None
        if any(receipt.ids) or self.correcting:
            self._saved(receipt)
        else:
            self._offer_again(built)

    def _offer_again(self, built: list[Draft]) -> None:
        def answered(key: str) -> None:
            if key == "a":
                self.attempt(lambda: self.record_all([draft._replace(again=True) for draft in built]))
            else:
                self.finish()

        words = para("The logbook already has this very entry. Record it again only if it happened twice.")
        answers = (Answer("o", "Once is right"), Answer("a", "Record it again"))
        self.shell.ask(Notice("Already recorded", [words], answers), answered)

    def rope_to_show(self, receipt: Receipt) -> str:
        """The id of the rope whose screen should follow, if any."""
        return receipt.ropes[0].id if receipt.ropes else ""

    def _saved(self, receipt: Receipt) -> None:
        shell = self.shell
        # A name out of a draft says nothing of who is at the keyboard now.
        if self.signed_by and self.signature_key not in self.autosave.restored:
            shell.preferences.set("name", self.signed_by)
        warnings = [say(warning.message, self.form_answers.units) for warning in receipt.other_warnings]
        self.finish(self.rope_to_show(receipt))
        self.app.call_later(shell.guarded, shell.ask_raised_queries, receipt)
        if warnings:
            self.app.call_later(shell.tell, "Saved, but take note", bullets(warnings))
        else:
            shell.say("Saved in the logbook.")
