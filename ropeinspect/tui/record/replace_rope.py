"""Retires a rope and fits another in its place, in one step."""

from typing import Any

from ropeinspect.assessment.result import Finding
from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Install, Receive, Retire
from ropeinspect.logbook.records import Draft, Receipt, RopeRecord
from ropeinspect.operations.ropes import refuse_known_tag, replace_rope
from ropeinspect.operations.spares import Spare, spares_to_fit
from ropeinspect.tui.blocks import Block, para
from ropeinspect.tui.forms.derived import RECORDED_BY, headed, questions_of, taken
from ropeinspect.tui.forms.record_form import RecordForm, asked_under, read_part, with_prefixes
from ropeinspect.tui.forms.rope_questions import (
    certificate_questions,
    how_it_reads,
    left_open,
    particular_questions,
    particulars_in,
    rope_questions,
)
from ropeinspect.tui.questions.answers import FormPage, Section
from ropeinspect.tui.questions.question import Choice, Question
from ropeinspect.tui.session import Session
from ropeinspect.tui.text import WARNING
from ropeinspect.units import UnitSystem, say, show


class ReplaceForm(RecordForm):
    def __init__(self, session: Session, record: RopeRecord) -> None:
        self._record = record
        row, position = record.row, record.position
        units = session.units_for(row)
        spares = spares_to_fit(session.book, record)
        self._spares = {each.row.ref: each for each in spares}
        rope = rope_questions(units)
        for key in ("vessel", "spare", "rope.installed"):
            del rope[key]
        # Not filled in: the wrong rope is caught only by reading the new one's own certificate.
        like = (Choice(row.designation, row.designation, "As the old rope, if the new certificate agrees."),)
        new = [
            *taken(rope, "rope.tag", required=False),
            *taken(rope, "rope.designation", required=False, choices=like, hint="From its certificate"),
        ]
        if position and spares:
            choices = tuple(_as_a_choice(each, units) for each in spares)
            words = "A rope that is in store. Leave it blank to add a new rope below."
            hint = "Space lists the spares"
            new.insert(
                0, Question("stored", "Spare to fit", "choice", words, choices=choices, wide=True, hint=hint)
            )
        fit, is_sling = questions_of(Install, "fit."), position and position.service.role == "sling"
        new += taken(fit, "working_load parts leg_angle", "fit.rating.") * bool(is_sling)
        new += taken(fit, "fit.deviation", extra=True)
        first = [
            *taken(questions_of(Retire, "old."), "date reason disposal", "old."),
            *headed("The rope to fit", new),
            *particular_questions(rope),
        ]
        sections = [
            Section("Replace", first),
            Section("Certificate", [*certificate_questions(rope), RECORDED_BY]),
        ]
        reasons = record.assessment.worded(units).reasons if row.verdict == "retire" else ()
        data: dict[str, Any] = {
            "old": {"date": session.today, "reason": _reason(reasons[0]) if reasons else None}
        }
        fittings = [e.content for e in record.history if e.stands and isinstance(e.content, Install)]
        if fittings and (rating := fittings[-1].rating):
            data["fit"] = {"rating": rating.written()}
        title = f"Retire and replace {row.tag}"
        super().__init__(session, title, row.position or "", sections, data, f"replace {row.id}", row=row)
        self.add_class("showing")

    def first_field(self, page: FormPage) -> str:
        return "old.reason"

    def is_called_for(self, page: FormPage, key: str) -> bool:
        return key.startswith("rope.") and self._editing is None and key in left_open(page.answers)

    def field_for(self, place: str) -> str:
        return {"fit.date": "old.date", "rope.installed": "old.date"}.get(place, place)

    def drafts(self, data: dict[str, Any]) -> list[Draft]:
        retire = read_part(Retire, data.pop("old", {}), "old")
        fit, spare, rope = data.pop("fit", {}), data.pop("stored", None), data.pop("rope", {})
        if spare and "tag" in rope:
            raise InputError("Fit either the spare or a new rope. Clear one of the two.", "rope.tag")
        new = spare or Receive.read({**data, "rope": rope})
        with asked_under("fit"):
            return with_prefixes(
                replace_rope(self.session.book, self._record, retire, new, fit),
                retire="old",
                install="fit",
            )

    def store(self, built: list[Draft]) -> None:
        for receipt in (each.content for each in built if isinstance(each.content, Receive)):
            refuse_known_tag(self.session.book, receipt)
        super().store(built)

    def rope_to_show(self, receipt: Receipt) -> str:
        return next((row.id for row in receipt.ropes if row.state == "in service"), "")

    def outcome(self) -> list[Block]:
        answers = self.form_answers.answers
        spare = self._spares.get(answers.get("stored", ""))
        typed = spare.row.designation if spare else answers.get("rope.designation", "")
        given = None if spare else particulars_in(answers)
        position = self._record.position
        wanted = position and position.requires.designation
        return [
            para(f"The position requires {wanted}." if wanted else ""),
            para(say(" ".join(spare.misfits), self.form_answers.units) if spare else "", WARNING),
            *how_it_reads(typed, self.form_answers.units, given, roomy=self.has_class("wide")),
        ]


def _as_a_choice(spare: Spare, units: UnitSystem) -> Choice:
    row, strength, misfits = spare
    certified = f"certified {show(strength.value, 'force', units)}" if strength else "no certified strength"
    words = f"{'DOES NOT FIT' if misfits else 'Fits'}: {certified}, {row.designation}. {' '.join(misfits)}"
    return Choice(row.ref, row.ref, say(words.strip(), units))


def _reason(finding: Finding) -> str:
    """A rule's title covers many kinds of damage, and the register should say which it was."""
    what = finding.value_text.capitalize() if finding.fact == "damage" else finding.title
    return f"{what} at {finding.station}" if finding.station else what
