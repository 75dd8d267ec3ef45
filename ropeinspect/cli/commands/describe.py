"""`ropeinspect describe`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import click

from ropeinspect.cli.output import out, out_json, wrapped
from ropeinspect.cli.settings import Settings, pass_settings

if TYPE_CHECKING:
    from ropeinspect.basis import Figure
    from ropeinspect.model.designation import Designation
    from ropeinspect.units import Measure, UnitSystem

_LABEL_WIDTH = 19


@click.command()
@click.argument("text", nargs=-1, required=True)
@click.option("--json", "as_json", is_flag=True, help="Print JSON, in SI units.")
@pass_settings
def describe(settings: Settings, text: tuple[str, ...], as_json: bool) -> None:
    """Show how a rope description is read, and what the catalogue lists for it.

    \b
    Example:
      ropeinspect describe "3/4 in 6x25 FW IWRC EIPS RRL"
    """
    from ropeinspect.model.designation import parse_designation
    from ropeinspect.strength.description import figure_lines, reading_lines

    rope = parse_designation(" ".join(text))
    if as_json:
        out_json(_as_json(rope))
        return
    units = settings.units or (rope.diameter and rope.diameter.unit.system) or "si"
    for label, words in reading_lines(rope, units):
        out(wrapped(words, label.ljust(_LABEL_WIDTH)))
    out()
    for label, figure, measure in figure_lines(rope):
        _print_figure(label, figure, measure, units)
    for heading, lines in (("Assumed", rope.assumed), ("Not read", rope.unread)):
        if lines:
            out(f"\n{heading}")
        for line in lines:
            out(wrapped(line, "  - "))


def _print_figure(label: str, figure: Figure | None, measure: Measure, units: UnitSystem) -> None:
    from ropeinspect.units import show

    if figure is None:
        out(f"{label:{_LABEL_WIDTH}}not listed")
        return
    out(f"{label:{_LABEL_WIDTH}}{show(figure.value, measure, units)}")
    citation = "; ".join(filter(None, (figure.source, figure.note)))
    out(wrapped(f"[{figure.basis}] {citation}", " " * (_LABEL_WIDTH + 2)))


def _as_json(rope: Designation) -> dict[str, object]:
    from ropeinspect.handbook.catalogue import anatomy
    from ropeinspect.strength import method_for
    from ropeinspect.strength.description import FIGURES

    construction = rope.construction
    made = anatomy(construction) if construction else None
    figures: dict[str, Figure | None] = {key: getattr(rope.listing, key) for key in FIGURES}
    return {
        "diameter_mm": rope.diameter and rope.diameter.value,
        "strands": construction and construction.strands,
        "wires_per_strand": construction and construction.wires,
        "pattern": construction and construction.pattern,
        "core": rope.core,
        "grade": rope.grade,
        "lay": construction.lay if construction else rope.lay,
        "lay_in_doubt": rope.lay_in_doubt,
        "hand": construction and construction.hand,
        "material": rope.material,
        "galvanized": rope.galvanized,
        "covered": rope.covered,
        "not_wire": rope.not_wire,
        "length_m": rope.length and rope.length.to("m"),
        "taken_as": made and made.name,
        "class": made and made.rope_class,
        "outer_wires_per_strand": made and made.outer_wires,
        "rotation_resistant": rope.rotation_resistant,
        "method": method_for(construction),
        **{key: figure and figure.value for key, figure in figures.items()},
        "stated_swl_kn": rope.stated_swl and rope.stated_swl.value,
        "sources": {
            key: {"source": figure.source, "basis": figure.basis, "note": figure.note}
            for key, figure in figures.items()
            if figure
        },
        "assumed": rope.assumed,
        "unread": rope.unread,
    }


COMMANDS = [describe]
