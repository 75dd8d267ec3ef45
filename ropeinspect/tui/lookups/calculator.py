"""Any calculator's form, derived from its declaration."""

from typing import Any

from ropeinspect.calculators.declaration import Calculator, Input
from ropeinspect.calculators.running import Calculation, calculate
from ropeinspect.tui.blocks import Block, bullets, flow, gap, pairs, para, section, wide_table
from ropeinspect.tui.lookups.lookup_form import LookupForm
from ropeinspect.tui.questions.question import YES_NO, Choice, Kind, Question
from ropeinspect.tui.session import Session
from ropeinspect.tui.text import MUTED, WARNING, spoken, text
from ropeinspect.units import UnitSystem


def question_for(field: Input) -> Question:
    """The calculator reads its own figures, so that its refusals can give its ranges."""
    words = [
        field.help,
        f"Range: {field.valid_range}." * bool(field.valid_range),
        "Put ; between several." * field.many,
    ]
    asked = Question(
        field.name,
        field.label,
        help=" ".join(filter(None, words)),
        required=field.required,
        hint=field.default or "",
    )
    match field.kind:
        case "text" | "rope":
            return asked
        case "flag":
            return asked._replace(kind="choice", choices=YES_NO)
        case "choice":
            kind: Kind = "choices" if field.many else "choice"
            return asked._replace(kind=kind, choices=tuple(Choice(each, each) for each in field.choices))
        case "number" | "integer":
            return asked._replace(kind="number")
        case measure:
            return asked._replace(kind="number", measure=measure)


def worked_out(calculator: Calculator, data: dict[str, Any], units: UnitSystem) -> Calculation:
    texts = {key: "; ".join(value) if isinstance(value, list) else value for key, value in data.items()}
    return calculate(calculator, texts, units, form=True)


class CalculatorForm(LookupForm[Calculation]):
    def __init__(self, session: Session, calculator: Calculator) -> None:
        self._calculator = calculator
        questions = list(map(question_for, calculator.inputs))
        super().__init__(session, spoken(calculator.name), calculator.summary, questions, calculator.example)

    def build(self, data: dict[str, Any]) -> Calculation:
        return worked_out(self._calculator, data, self.form_answers.units)

    def brief(self, built: Calculation) -> list[Block]:
        results = [(label, text(words, "bold")) for label, words in built.results]
        side_by_side = flow([text(f"{label} ", MUTED) + words for label, words in results])
        rows = [wide_table(built.headings, built.rows)] if built.rows else []
        return [pairs(results) if len(results) < 6 else side_by_side, bullets(built.warnings, WARNING), *rows]

    def in_full(self, built: Calculation) -> list[Block]:
        return calculation_blocks(built)

    def help_blocks(self) -> list[Block]:
        return [*super().help_blocks(), _method(self._calculator)]


def _method(calculator: Calculator) -> Block:
    return section(
        "Method",
        para(calculator.summary),
        para(calculator.notes),
        para(f"Source: {calculator.source}.", MUTED),
    )


def calculation_blocks(calculation: Calculation) -> list[Block]:
    results = pairs((label, text(words, "bold")) for label, words in calculation.results)
    rows = [gap, wide_table(calculation.headings, calculation.rows)] if calculation.rows else []
    return [
        section("Answer", results, bullets(calculation.warnings, WARNING), *rows),
        section("Working", bullets(calculation.working)),
        _method(calculation.calculator),
    ]
