"""Drums: how much rope they hold, the pitch of their grooves and the fleet angles onto them."""

import math

from ropeinspect.calculators.declaration import Answer, Calculator, Input, Output, Value
from ropeinspect.calculators.wording import bend_warnings, cited
from ropeinspect.errors import InputError
from ropeinspect.handbook import drums
from ropeinspect.handbook.grooves import groove_limits
from ropeinspect.handbook.tables import HANDBOOK
from ropeinspect.units import Quantity, convert, mark, settled

# The formula takes every layer to hold as many wraps, which fails when there are few of them.
_FEWEST_WRAPS = 10


def capacity(rope_diameter: Quantity, barrel: Quantity, width: Quantity, depth: Quantity) -> Answer:
    k = drums.drum_constant(rope_diameter)
    if k is None:
        raise InputError("is outside Table 5-2. Give 1/16 to 3-1/2 in (1.6 to 88.9 mm).", "rope_diameter")
    for name, size in (("barrel", barrel), ("width", width), ("depth", depth)):
        if size.exact < rope_diameter.exact:
            raise InputError(f"is less than the rope's diameter, {rope_diameter}. Check its unit.", name)
    a, b, d = depth.to("in"), width.to("in"), barrel.to("in")
    feet = k.value * a * b * (a + d)
    length_m = convert(feet, "ft", "m")
    dead = drums.DEAD_WRAPS_LEAST.value
    dead_m = dead * math.pi * (barrel.value + rope_diameter.value) / 1000
    working = [
        f"K = {k.value:.3g} for a {rope_diameter} rope {cited(k)}",
        f"Length = K A B (A + D), in inches = {k.value:.3g} x {a:.4g} x {b:.4g} x ({a:.4g} + {d:.4g}) "
        f"= {feet:.1f} ft = {length_m:.1f} m",
        f"Dead wraps = {dead:g} x π x ({mark(barrel.value, 'span')} + {mark(rope_diameter.value, 'size')}) "
        f"= {mark(dead_m, 'length')} {cited(drums.DEAD_WRAPS_LEAST)}",
    ]
    warnings = bend_warnings(barrel, rope_diameter)
    if width.value < _FEWEST_WRAPS * rope_diameter.value:
        warnings.append(f"The drum is under {_FEWEST_WRAPS} wraps wide, so the formula may overstate it.")
    values = {
        "length": length_m,
        "working_length": max(0, length_m - dead_m),
        "layers": depth.exact // rope_diameter.exact,
    }
    return Answer(values, working, warnings)


def grooving(rope_diameter: Quantity, barrel: Quantity | None, heavy_loads: bool) -> Answer:
    pitch = drums.least_groove_pitch_mm(rope_diameter, heavy_layers=heavy_loads)
    if pitch is None:
        raise InputError("is outside Table 5-1. Give 1/4 to 2-1/4 in (6.35 to 57.1 mm).", "rope_diameter")
    groove = groove_limits(rope_diameter)
    size, clearance_mm = mark(rope_diameter.value, "size"), pitch.value - rope_diameter.value
    values: dict[str, Value] = {
        "pitch": pitch.value,
        "clearance": clearance_mm,
        "groove": groove.new_mm.value,
    }
    working = [
        f"Pitch = {size} + {mark(clearance_mm, 'size')} = {mark(pitch.value, 'size')} {cited(pitch)}",
        f"Groove = {size} + {mark(groove.new_mm.value - rope_diameter.value, 'size')} "
        f"= {mark(groove.new_mm.value, 'size')} {cited(groove.new_mm)}",
    ]
    if barrel:
        helix, scrub, lines = _helix_and_scrub(rope_diameter, barrel, pitch.value)
        values |= {"helix_angle": helix, "scrub_angle": scrub}
        working += lines
    return Answer(values, working, bend_warnings(barrel, rope_diameter) if barrel else [])


def _helix_and_scrub(rope: Quantity, barrel: Quantity, pitch_mm: float) -> tuple[float, float, list[str]]:
    if barrel.exact < 2 * rope.exact:
        raise InputError(f"is too small for a {rope} rope. Check its unit.", "barrel")
    scrub = drums.scrub_angle_deg(pitch_mm, barrel.value, rope.value)
    if scrub is None:
        low, high = mark(rope.value, "size"), mark(2 * rope.value, "size")
        raise InputError(f"is out of range for this rope. Give {low} to {high}.", "pitch")
    helix = drums.helix_angle_deg(pitch_mm, barrel.value)
    x, y = drums.scrub_offsets_mm(pitch_mm, rope.value)
    pitch, tread = mark(pitch_mm, "size"), mark(barrel.value, "span")
    lines = [
        f"Helix angle = atan(h / πD) = atan({pitch} / (π x {tread})) = {helix:.2f}°",
        f"X = (3h - sqrt(h² + 8d²)) / 2 = {mark(x, 'diameter')}",
        f"Y = sqrt(d² - (X - h)²) = {mark(y, 'diameter')}",
        f"Wraps scrub at atan(X / sqrt(h² + Y (D + d))) = {scrub.value:.2f}° {cited(scrub)}",
    ]
    return helix, scrub.value, lines


def fleet_angles(
    rope_diameter: Quantity,
    barrel: Quantity,
    width: Quantity,
    distance: Quantity,
    offset: Quantity,
    pitch: Quantity | None,
    grooving: str,
) -> Answer:
    least_pitch = drums.least_groove_pitch_mm(rope_diameter)
    if pitch:
        pitch_mm, working = pitch.value, []
    elif least_pitch:
        pitch_mm = least_pitch.value
        working = [f"Pitch h = {mark(pitch_mm, 'size')}, the least for this rope {cited(least_pitch)}"]
    else:
        raise InputError("is needed: Table 5-1 covers only ropes of 1/4 to 2-1/4 in.", "pitch")
    helix, scrub, (helix_line, *scrub_lines) = _helix_and_scrub(rope_diameter, barrel, pitch_mm)
    helix = helix if grooving == "helical" else 0
    working.append(helix_line if helix else "Parallel grooves have no helix angle")

    # The helix points the rope toward the sheave at the start flange, and away from it at the far one.
    reach_mm = {"start": width.value / 2 + offset.value, "far": width.value / 2 - offset.value}
    fleets = {end: math.degrees(math.atan(mm / distance.value)) for end, mm in reach_mm.items()}
    totals = {"start": fleets["start"] - helix, "far": fleets["far"] + helix}
    for end, sign in (("start", "-"), ("far", "+")):
        working.append(
            f"At the {end} flange: atan({mark(reach_mm[end], 'span')} / {mark(distance.value, 'span')}) "
            f"= {fleets[end]:.2f}°; {sign} {helix:.2f}° = {totals[end]:.2f}° in total"
        )
    warnings = _fleet_warnings(totals, scrub)
    shortest, longest = _distances_m(reach_mm, helix, scrub)
    values: dict[str, Value] = {
        "start_fleet_angle": fleets["start"],
        "far_fleet_angle": fleets["far"],
        "helix_angle": helix,
        "start_total": totals["start"],
        "far_total": totals["far"],
        "scrub_angle": scrub,
        "within_limits": not warnings,
        "shortest_distance": shortest,
        "longest_distance": longest,
    }
    if shortest is None:
        warnings.append("No distance keeps both flanges within the limits. Move the sheave sideways.")
    return Answer(values, working + scrub_lines, bend_warnings(barrel, rope_diameter) + warnings)


def _fleet_warnings(totals: dict[str, float], scrub: float) -> list[str]:
    least, most = drums.DRUM_FLEET_LEAST_DEG.value, drums.DRUM_FLEET_MOST_DEG.value
    warnings = []
    for end, total in totals.items():
        if settled(abs(total)) > most:
            warnings.append(
                f"{abs(total):.2f}° at the {end} flange is over {most}°: the rope will wind unevenly."
            )
        elif settled(total) < least:
            warnings.append(
                f"{total:.2f}° at the {end} flange is under {least}°: a new layer may pile up there."
            )
    if totals["far"] > scrub:
        warnings.append(f"Toward the far flange the rope scrubs the wrap beside it, from {scrub:.2f}° on.")
    return warnings


def _distances_m(reach_mm: dict[str, float], helix: float, scrub: float) -> tuple[float | None, float | None]:
    """The range of distances at which no warning holds. No longest: any greater distance will do."""
    least, most = drums.DRUM_FLEET_LEAST_DEG.value, drums.DRUM_FLEET_MOST_DEG.value
    bounds = {"start": (least + helix, most + helix), "far": (least - helix, min(most, scrub) - helix)}
    # Each flange bounds 1 / distance, on which the tangent of its fleet angle depends linearly.
    low, high = 0.0, math.inf
    for end, angles in bounds.items():
        if angles[0] > angles[1] or (not reach_mm[end] and not angles[0] <= 0 <= angles[1]):
            return None, None
        if reach_mm[end]:
            ends = sorted(math.tan(math.radians(angle)) / reach_mm[end] for angle in angles)
            low, high = max(low, ends[0]), min(high, ends[1])
    if high <= low:
        return None, None
    return 1 / high / 1000, 1 / low / 1000 if low else None


_ROPE_DIAMETER = Input("rope_diameter", "size", "The rope's nominal diameter.")
_BARREL = Input("barrel", "span", "The diameter of the drum's barrel, at the tread.")
_WIDTH = Input("width", "span", "The width between the flanges.")
_HELIX = Output("helix_angle", "Helix angle", "angle")
_SCRUB = Output("scrub_angle", "Wraps scrub beyond", "angle")

CALCULATORS = (
    Calculator(
        name="drum",
        summary="The length of rope that a drum or a reel holds.",
        source=f"{HANDBOOK}, 5.8 and Table 5-2",
        notes="For new rope of 1/16 to 3-1/2 in, evenly wound. Uneven winding may lose 10% or more, and "
        "worn rope may gain as much. On a reel, leave 2 in (50 mm) of flange above the rope.",
        inputs=(
            _ROPE_DIAMETER,
            _BARREL,
            _WIDTH,
            Input("depth", "span", "The depth of rope on the drum, from the barrel to the top layer's top."),
        ),
        outputs=(
            Output("length", "Length of rope", "length"),
            Output("working_length", "Less the dead wraps", "length"),
            Output("layers", "Layers, about", "count"),
        ),
        function=capacity,
        example={"rope_diameter": "3/4 in", "barrel": "18 in", "width": "30 in", "depth": "6 in"},
    ),
    Calculator(
        name="drum-pitch",
        summary="The pitch and diameter of a drum's grooves.",
        source=f"{HANDBOOK}, 5.2, 5.9 and Tables 4-1 and 5-1",
        notes="For ropes of 1/4 to 2-1/4 in. A large drum may need a little more pitch, so that the wraps do "
        "not scrub. The groove should support at most 150° of the rope.",
        inputs=(
            _ROPE_DIAMETER,
            _BARREL._replace(optional=True),
            Input("heavy_loads", "flag", "Heavy loads on several layers, which halve the clearance."),
        ),
        outputs=(
            Output("pitch", "Least pitch", "size", "up"),
            Output("clearance", "Clearance", "size"),
            Output("groove", "Groove diameter", "size"),
            _HELIX,
            _SCRUB,
        ),
        function=grooving,
        example={"rope_diameter": "1 in", "barrel": "30 in"},
    ),
    Calculator(
        name="fleet-angle",
        summary="The fleet angles from a lead sheave onto a drum, and where the sheave should stand.",
        source=f"{HANDBOOK}, 5.9",
        notes="The total angle at each flange should be 0.5° to 1.5°; the lower limit matters only where the "
        "rope turns back for another layer. A helix leads the first layer away from the start flange, so its "
        "angle is taken off there and added at the far flange, where the rope is pulled against the last "
        "wrap. The handbook's formula for scrubbing is misprinted, and is used as corrected.",
        inputs=(
            _ROPE_DIAMETER,
            _BARREL,
            _WIDTH,
            Input("distance", "length", "From the drum's axis to the lead sheave's."),
            Input(
                "offset",
                "span",
                "Of the sheave from the drum's middle: positive toward the far flange.",
                "0 mm",
                at_least="-10 m",
                at_most="10 m",
            ),
            Input("pitch", "size", "Of the grooves or the winding. Left out: Table 5-1's.", optional=True),
            Input(
                "grooving",
                "choice",
                "A plain drum winds as a helix; counterbalance grooves are parallel.",
                "helical",
                choices=("helical", "parallel"),
            ),
        ),
        outputs=(
            Output("start_fleet_angle", "Fleet angle at the start flange", "angle"),
            Output("far_fleet_angle", "Fleet angle at the far flange", "angle"),
            _HELIX,
            Output("start_total", "Total at the start flange", "angle"),
            Output("far_total", "Total at the far flange", "angle"),
            _SCRUB,
            Output("within_limits", "Within the limits"),
            Output("shortest_distance", "Shortest good distance", "length", "up"),
            Output("longest_distance", "Longest good distance", "length", "down"),
        ),
        function=fleet_angles,
        example={
            "rope_diameter": "1 in",
            "barrel": "30 in",
            "width": "36 in",
            "distance": "60 ft",
            "offset": "6 in",
        },
    ),
)
