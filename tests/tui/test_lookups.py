import pytest

from ropeinspect.calculators.registry import calculators
from ropeinspect.calculators.running import calculate
from ropeinspect.handbook.browsing import all_tables, page
from ropeinspect.tui.blocks import wide_table
from ropeinspect.tui.lookups.calculator import question_for, worked_out
from ropeinspect.tui.lookups.commands import lookup_commands
from ropeinspect.tui.questions.answers import FormAnswers, Section
from tests.tui.crew import TODAY, aboard


async def test_a_calculator_answers_as_it_is_typed_and_refuses_at_the_field(log):
    async with aboard(log) as crew:
        await crew.menu("reeving")
        await crew.press("ctrl+t")
        await crew.sees("Lead-line factor")
        await crew.fill("99")
        assert "Lead-line factor " not in await crew.sees("'99' is out of range")
        await crew.press("ctrl+t", "ctrl+s")
        await crew.sees("Working", "Source: U.S. Navy Wire-Rope Handbook")


async def test_the_nomograph_gives_the_handbooks_example(log):
    async with aboard(log, (100, 80)) as crew:
        await crew.menu("nomograph")
        await crew.press("ctrl+t", "ctrl+s")
        screen = await crew.sees("Figure 8-1a: area", "Figure 8-1k", "12 in all", "Reconstructions")
        figures = [
            next(row for row in screen.splitlines() if label in row)
            for label in ("wire remaining", "Area intact", "Effective area")
        ]
        assert [round(float(row.split()[-1].rstrip("%"))) for row in figures] == [81, 65, 59]
        await crew.press("escape")
        await crew.fill("22 mm 35x7")
        await crew.sees("At most: rotation-resistant rope breaks inside first")
        await crew.press("up")
        await crew.fill("22 mm 1x19")
        await crew.sees("no estimate for this construction")


async def test_a_table_is_found_by_its_number_even_from_a_form(log):
    async with aboard(log) as crew:
        await crew.press("i")
        await crew.menu("8-1 reserve")
        await crew.sees("Table 8-1", "Wire-Rope Handbook")
        await crew.press("escape")
        await crew.sees("Inspect DV-2")


async def test_ropes_are_ranked_for_a_position(log):
    async with aboard(log, (120, 40)) as crew:
        await crew.menu("positions")
        await crew.click("Stores crane")
        await crew.press("s", "ctrl+s")
        await crew.sees("Select a rope for Stores crane", "Design factor", "Working")


def test_the_menu_has_every_calculator_and_table():
    groups = [command.group.split()[0] for command in lookup_commands(None)]
    assert groups.count("table") == len(all_tables())
    assert groups.count("calculator") == len(calculators()) + 1  # and the nomograph


@pytest.mark.parametrize("calculator", calculators().values(), ids=calculators())
def test_each_calculators_form_gives_the_commands_answer(calculator):
    form_answers = FormAnswers([Section("", list(map(question_for, calculator.inputs)))], "si")
    form_answers.fill(calculator.example)
    parsed = form_answers.read(lambda data: worked_out(calculator, data, "si"), TODAY)
    assert parsed.problems == {}
    assert parsed.built.results == calculate(calculator, calculator.example, "si").results


def test_every_table_fits_80_columns_with_no_word_lost_or_broken():
    for table in all_tables():
        shown = page(table)
        lines = wide_table(shown.headings, shown.rows)(77)
        words = {word for line in lines for word in line.plain.split()}
        assert max(line.cell_length for line in lines) <= 77, table.id
        assert {word for row in shown.rows for cell in row for word in cell.split()} <= words, table.id
