from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ropeinspect.cli.output import out, out_json
from ropeinspect.cli.printing import note_written, paper_and_font
from ropeinspect.cli.settings import Settings, pass_settings
from ropeinspect.verdicts import PASSES

if TYPE_CHECKING:
    from ropeinspect.report.options import Paper


@click.command()
@click.argument("case_file", metavar="CASE.toml", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print JSON, in SI units.")
@click.option("--explain", is_flag=True, help="Show every check and each step, with the numbers filled in.")
@click.option("--pdf", type=click.Path(path_type=Path), metavar="FILE", help="Also write the recommendation.")
@click.option(
    "--check", is_flag=True, help="Exit 1 if the verdict is worse than monitor, or the rope is overdue."
)
@paper_and_font
@pass_settings
def assess(
    settings: Settings,
    case_file: Path,
    as_json: bool,
    explain: bool,
    pdf: Path | None,
    check: bool,
    paper: Paper | None,
    font: Path | None,
) -> None:
    """Judge one rope from a case file. Needs no logbook."""
    from ropeinspect.assessment.assess import assess as judge
    from ropeinspect.errors import InputError
    from ropeinspect.exchange.case_file import read_case_file

    case, own_packs = read_case_file(case_file, settings.units, settings.today)
    try:
        assessment = judge(case, own_packs)
    except InputError as error:
        raise error.within(str(case_file)) from None
    units = settings.units or case.rope.native_units
    if as_json:
        out_json(assessment.worded("si").to_json() | {"overdue": assessment.overdue})
    else:
        from ropeinspect.cli.assessment_text import print_assessment

        out(": ".join(filter(None, (case.rope.tag, case.rope.designation))) + f", as of {assessment.as_of}\n")
        print_assessment(case, assessment, units, explain)
    if pdf:
        from ropeinspect.report.options import PrintOptions
        from ropeinspect.report.recommendation.write import write_case_recommendation

        note_written(pdf, write_case_recommendation(pdf, case, assessment, PrintOptions(units, paper, font)))
    if check and (assessment.overdue or assessment.verdict not in PASSES):
        raise SystemExit(1)


COMMANDS = (assess,)
