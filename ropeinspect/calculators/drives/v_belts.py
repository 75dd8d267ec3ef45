"""V-belts: which standard section, and how many 5V belts."""

import math

from ropeinspect.calculators.declaration import Answer, Calculator, Input, Output, Value
from ropeinspect.calculators.drives.ratings import (
    SERVICE_FACTOR,
    design_hp,
    either_side,
    headed_by_numbers,
    kw,
    mm,
    rows_about,
    shock_warning,
)
from ropeinspect.errors import InputError
from ropeinspect.handbook.tables import SLIDES, Row, interpolate, table
from ropeinspect.units import Quantity, mark, settled


def _section_row(row: Row, fits: bool | None) -> dict[str, Value]:
    top = row.get("power_to")
    return {
        "section": row.text("section"),
        "width": mm(row.number("width")),
        "thickness": mm(row.number("thickness")),
        "least_sheave": mm(row.number("least_sheave")),
        "power_from": kw(row.number("power_from")),
        "power_to": kw(top) if top else None,
        "fits": fits,
    }


def belt_section(power: Quantity, sheave: Quantity | None, service_factor: float) -> Answer:
    sections = table("drive-v-belt-sections").rows
    hp, design = design_hp(power, service_factor)
    suited = [row for row in sections if row.number("power_from") <= hp <= (row.get("power_to") or math.inf)]
    if not suited:
        least = mark(kw(sections[0].number("power_from")), "power", "up")
        raise InputError(f"is below the table, which starts at {least}. Give that or more.", "power")
    fits = [sheave.to("in") >= row.number("least_sheave") if sheave else None for row in suited]
    names = [row.text("section") for row, fit in zip(suited, fits, strict=True) if fit is not False]
    working = [design, f"Sections whose range holds it: {', '.join(row.text('section') for row in suited)}"]
    warnings = shock_warning(service_factor)
    if not names:
        least = mark(mm(suited[0].number("least_sheave")), "span", "up")
        warnings.append(f"The sheave is too small for any section of this power. Use {least} or more.")
    rows = [_section_row(row, fit) for row, fit in zip(suited, fits, strict=True)]
    return Answer({"sections": ", ".join(names) or "none"}, working, warnings, rows)


def belt_5v(sheave: Quantity, rpm: float, power: Quantity | None, service_factor: float) -> Answer:
    rating = table("drive-5v-rating")
    rows = rows_about(rating, rpm)
    keys = [key for key in headed_by_numbers(rating) if all(row.get(key) for row in rows)]
    used = [keys[n] for n in either_side([float(key) for key in keys], sheave.to("in"))]
    if not used:
        least, most = (mark(mm(float(key)), "span") for key in (keys[0], keys[-1]))
        raise InputError(f"is not rated at {rpm:g} rpm. Give {least} to {most}, or a lower speed.", "sheave")
    at_speed = [(float(key), interpolate(rating.points("rpm", key), rpm) or 0.0) for key in used]
    hp = interpolate(at_speed, sheave.to("in")) or 0.0
    working = [
        f"Table, {row.text('rpm')} rpm: " + "; ".join(f"{row.text(key)} hp at {key} in" for key in used)
        for row in rows
    ]
    how = "Read directly" if len(rows) == len(used) == 1 else "In a straight line between them (derived)"
    working.append(f"{how}: {mark(kw(hp), 'power', 'down')} a belt")
    values: dict[str, Value] = {"basic_power": kw(hp)}
    warnings = [
        "A short belt, or a wrap under 180°, carries less. The maker's catalogue has the corrections."
    ]
    if power:
        needed, design = design_hp(power, service_factor)
        values["belts"] = math.ceil(settled(needed / hp))
        working += [design, f"Belts = design power / basic power = {needed / hp:.2f}, rounded up"]
        warnings += shock_warning(service_factor)
    return Answer(values, working, warnings)


BELT_SECTION = Calculator(
    name="belt-section",
    summary="The standard V-belt sections that suit a power and a sheave.",
    source=f"{SLIDES}, Standard V-Belt Sections",
    notes="A section's range is for one or more belts. The maker's catalogue gives how many.",
    inputs=(
        Input("power", "power", "Power to be carried."),
        Input("sheave", "span", "Diameter of the small sheave.", optional=True),
        SERVICE_FACTOR,
    ),
    outputs=(Output("sections", "Sections that suit"),),
    columns=(
        Output("section", "Section"),
        Output("width", "Width", "size"),
        Output("thickness", "Thickness", "size"),
        Output("least_sheave", "Least sheave", "span", "up"),
        Output("power_from", "From", "power"),
        Output("power_to", "To", "power"),
        Output("fits", "Fits"),
    ),
    function=belt_section,
    example={"power": "15 hp", "sheave": "8 in", "service_factor": "1.3"},
)

BELT_5V = Calculator(
    name="belt-5v",
    summary="The basic power of a 5V belt, and how many a drive needs.",
    source=f"{SLIDES}, Gates 5V-Belt",
    notes=(
        "For Gates' Predator belts; an ordinary 5V belt may carry less. Interpolated between "
        "the table's cells, with no correction for speed ratio, belt length or wrap."
    ),
    inputs=(
        Input("sheave", "span", "Outside diameter of the small sheave.", at_least="7.1 in", at_most="16 in"),
        Input("rpm", "number", "Its speed, in revolutions a minute.", at_least="435", at_most="3450"),
        Input("power", "power", "Power to be carried.", optional=True),
        SERVICE_FACTOR,
    ),
    outputs=(
        Output("basic_power", "Basic power of one belt", "power", "down"),
        Output("belts", "Belts, before corrections", "count"),
    ),
    function=belt_5v,
    example={"sheave": "9 in", "rpm": "1750", "power": "75 hp", "service_factor": "1.3"},
)
