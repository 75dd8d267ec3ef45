"""Surges in a hoisting rope: hoisting away, taking on a load, and a brake slammed on."""

from ropeinspect.calculators.declaration import Answer, Calculator, Input, Output, Value
from ropeinspect.calculators.dynamics_rig import read_rig, surge_answer
from ropeinspect.errors import InputError
from ropeinspect.mechanics.solution import COSTELLO_AND_PHILLIPS
from ropeinspect.units import Quantity, mark

_LIMITS = (
    "The load hangs straight down on one part of rope, the ends cannot turn, nothing is damped, and the "
    "crane or davit does not give. For several parts of line, give the load on one part, the length of "
    "one part and the hook's speed."
)


def hoist_away(
    length: Quantity,
    load: Quantity,
    acceleration: Quantity | None,
    speed: Quantity | None,
    time: Quantity,
    points: int,
    rope: str | None,
    **figures: Quantity | None,
) -> Answer:
    from ropeinspect.mechanics.dynamics import accelerate, first_mode_peak_n

    if acceleration and not speed:
        rate = acceleration.value
    elif speed and not acceleration:
        rate = speed.value / time.value
    else:
        raise InputError("give either the acceleration or the speed reached, and not both.", "acceleration")
    rig = read_rig(length, load.value, rope, **figures)
    surge = accelerate(rig.hoist, rate, time.value)
    steady_kn = (rig.hoist.load_kg + rig.hoist.rope_kg) * rate / 1000
    first_mode_kn = first_mode_peak_n(rig.hoist, rate, time.value) / 1000
    working = [
        f"Speeding up load and rope at {mark(rate, 'acceleration')} takes {mark(steady_kn, 'force')} more, "
        "if they do not bounce.",
        f"Started at once, they bounce every {mark(rig.hoist.period_s, 'time')}, and the extra tension "
        f"reaches {mark(surge.peak_n / 1000 / steady_kn, 'ratio')} times that. Twice is the most that it "
        "can reach.",
    ]
    values: dict[str, Value] = {"steady": steady_kn, "first_mode": first_mode_kn}
    return surge_answer(rig, surge, points, values, working, "Hoist away more gently.")


def take_on(
    length: Quantity,
    load: Quantity,
    added: Quantity,
    time: Quantity,
    points: int,
    rope: str | None,
    **figures: Quantity | None,
) -> Answer:
    from ropeinspect.mechanics.dynamics import GRAVITY, dump, dump_overshoot_m

    rig = read_rig(length, load.value + added.value, rope, **figures)
    hoist, added_kg = rig.hoist, 1000 * added.value / GRAVITY
    settling_mm = 1e6 * added.value / hoist.spring_rate
    overshoot_mm = 1000 * dump_overshoot_m(hoist, added_kg, time.value)
    worst_mm = settling_mm / max(1, hoist.frequency * time.value / 2)
    working = [
        f"The added load stretches the rope {mark(settling_mm, 'span')}. Taken on in "
        f"{mark(time.value, 'time')}, it overshoots by {mark(overshoot_mm, 'span')} (Eq. 109), bouncing "
        f"every {mark(hoist.period_s, 'time')}.",
        "The overshoot depends on how the time falls in with the bounce: allow for "
        f"{mark(worst_mm, 'span')}.",
    ]
    values: dict[str, Value] = {
        "settling": settling_mm,
        "overshoot": overshoot_mm,
        "worst_overshoot": worst_mm,
        "frequency_rad_s": hoist.frequency,
    }
    return surge_answer(
        rig, dump(hoist, added_kg, time.value), points, values, working, "Take the load on slowly."
    )


def brake(
    length: Quantity,
    load: Quantity,
    speed: Quantity,
    time: Quantity,
    points: int,
    rope: str | None,
    **figures: Quantity | None,
) -> Answer:
    from ropeinspect.mechanics.dynamics import arrest

    rig = read_rig(length, load.value, rope, **figures)
    hoist = rig.hoist
    surge = arrest(hoist, speed.value, time.value)
    wave_kn = hoist.impedance * speed.value / 1000
    trip_s = 2 * hoist.transit_s
    working = [
        f"A dead stop sends down a wave of A E K1 V / c = {mark(wave_kn, 'force')} (Eq. 137). It is back at "
        f"the top in {mark(trip_s, 'time')}, and the dynamic load trebles.",
        f"{'Braked as given' if time.value else 'Followed to the end of the first swing'}, the dynamic load "
        f"peaks at {mark(surge.peak_n / 1000 / wave_kn, 'ratio')} times that wave.",
    ]
    values: dict[str, Value] = {"first_wave": wave_kn}
    if rig.strength_kn:
        spare_n = max(1000 * rig.strength_kn - hoist.static_n, 0)
        values["breaking_speed"] = speed.value * spare_n / surge.peak_n
    return surge_answer(
        rig, surge, points, values, working, "Lower more slowly, or brake over a longer time."
    )


def _inputs(load_help: str, *own: Input) -> tuple[Input, ...]:
    return (
        Input("length", "length", "Rope hanging from the drum or sheave.", at_least="0.1 m", at_most="20 km"),
        Input("load", "load", load_help),
        *own,
        Input("rope", "text", "The rope's description, to look up the next three.", optional=True),
        Input("rope_weight", "weight", "The rope's weight per length.", optional=True),
        Input("stiffness", "force", "A x E x K1: the rope's metallic area times its modulus.", optional=True),
        Input("breaking_strength", "force", "To compare the peak with.", optional=True),
        Input("points", "integer", "Rows of time history, at most.", "24", at_least="4", at_most="5000"),
    )


def _outputs(*own: Output) -> tuple[Output, ...]:
    return (
        Output("peak_tension", "Peak tension at the top", "force", "up"),
        Output("static", "Tension at rest", "force"),
        Output("peak_dynamic", "Peak dynamic load", "force"),
        Output("peak_factor", "Peak over tension at rest", "ratio"),
        Output("share_of_strength", "Peak as a share of breaking strength", "percent", "up"),
        Output("peak_time", "Time of the peak", "time"),
        Output("period", "Period of the bounce", "time"),
        *own,
    )


_HISTORY = (
    Output("time", "Time", "time", finer=1),
    Output("dynamic", "Dynamic load", "force"),
    Output("tension", "Tension at the top", "force", "up"),
)
_ROWS = (
    " The table of tension against time has only some of the points, but always the highest and the lowest. "
)

CALCULATORS = (
    Calculator(
        name="accelerate",
        summary="Hoisting away: the peak tension as a hanging load is brought up to speed.",
        source=f"{COSTELLO_AND_PHILLIPS}, II.B.1",
        inputs=_inputs(
            "Hanging on the rope.",
            Input("time", "time", "How long the winch takes to reach full speed.", at_most="1 h"),
            Input("speed", "speed", "Full speed.", optional=True, at_most="100 m/s"),
            Input("acceleration", "acceleration", "Instead of the speed.", optional=True, at_most="100 g"),
        ),
        outputs=_outputs(
            Output("steady", "Dynamic load with no bounce", "force"),
            Output("first_mode", "Peak dynamic load by Costello and Phillips' one mode", "force"),
        ),
        function=hoist_away,
        example={
            "length": "30 m",
            "load": "4 t",
            "time": "1 s",
            "speed": "1 m/s",
            "rope": "20 mm 6x36 WS IWRC 1960",
        },
        columns=_HISTORY,
        notes="The rope starts taut, with the load already hanging. For a load snatched off the deck with "
        "slack in the rope, use 'calc arrest' with the speed at which the slack runs out. Costello and "
        "Phillips count only the slowest mode of vibration, which can understate the peak. Go by the peak "
        f"tension, which counts every mode.{_ROWS}{_LIMITS}",
    ),
    Calculator(
        name="dump",
        summary="Taking on a load: the peak tension as weight comes onto a hanging skip, net or boat.",
        source=f"{COSTELLO_AND_PHILLIPS}, II.B.2",
        inputs=_inputs(
            "Already hanging: the empty skip, net, boat or hook block.",
            Input("added", "load", "The weight taken on."),
            Input(
                "time",
                "time",
                "How long it takes to come on; 0 s is all at once.",
                at_least="0 s",
                at_most="1 h",
            ),
        ),
        outputs=_outputs(
            Output("settling", "Stretch from the added load", "span"),
            Output("overshoot", "Overshoot beyond that", "span"),
            Output("worst_overshoot", "Overshoot with the worst timing", "span"),
            Output("frequency_rad_s", "Bounce frequency, rad/s", "ratio"),
        ),
        function=take_on,
        example={
            "length": "30 m",
            "load": "1 t",
            "added": "3 t",
            "time": "0.5 s",
            "rope": "20 mm 6x36 WS IWRC 1960",
        },
        columns=_HISTORY,
        notes="The weight comes on evenly and is not dropped from a height. For the stretch, the rope is "
        "taken as a spring, as Costello and Phillips take it. The tension is found from the waves in the "
        "rope, and is a little higher on a long one. The dynamic load is measured from the tension at rest "
        f"with everything on.{_ROWS}{_LIMITS}",
    ),
    Calculator(
        name="arrest",
        summary="A brake slammed on: the peak tension when a load being lowered is stopped.",
        source=f"{COSTELLO_AND_PHILLIPS}, II.B.3",
        inputs=_inputs(
            "Hanging on the rope.",
            Input("speed", "speed", "Of lowering.", at_most="100 m/s"),
            Input(
                "time",
                "time",
                "How long the brake takes to stop the drum.",
                "0 s",
                at_least="0 s",
                at_most="1 h",
            ),
        ),
        outputs=_outputs(
            Output("first_wave", "First wave of a dead stop", "force"),
            Output("breaking_speed", "Speed at which this stop parts the rope", "speed", "down"),
        ),
        function=brake,
        example={"length": "30 m", "load": "4 t", "speed": "1 m/s", "rope": "20 mm 6x36 WS IWRC 1960"},
        columns=_HISTORY,
        notes="Costello and Phillips stop when the wave first returns to the top, where the dynamic load is "
        "3 times that of the first wave. A heavy load on a short rope goes far higher, so the peak given is "
        f"that of the load's whole first bounce.{_ROWS}{_LIMITS}",
    ),
)
