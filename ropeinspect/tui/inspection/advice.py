"""What the form says about each reading: how to take it, and where on the rope to look."""

from ropeinspect.model.service import Service
from ropeinspect.tui.questions.question import Choice

# Where the form's own wording differs from the logbook's: the label, and how to go about it.
ADVICE = {
    "sound": (
        "Is the rope sound?",
        "Yes if you would stand under it. No holds it out of use until a thorough inspection passes it.",
    ),
    "nothing_else_found": (
        "Nothing else found?",
        "Yes if you looked for all that you left blank, and found none of it. Earlier harm is kept.",
    ),
    "coverage": (
        "Whole length seen?",
        "Yes only if you saw all of it, with the ends and the turns on the drum. A part not seen is "
        "not a pass.",
    ),
    "cleaned": (
        "Grease cleaned off?",
        "Yes if you cleaned down to the wire where you looked. Grease hides corrosion and broken wires.",
    ),
    "inside_examined": (
        "Inside examined?",
        "Yes if you opened the rope with clamps or a spike, off load, and looked between the strands.",
    ),
    "termination_breaks": (
        "Broken wires at an end",
        "Within one lay of any socket, sleeve, clip or splice: count at the worst end. Probe where the rope "
        "enters the fitting.",
    ),
    "termination_damage": ("Damage to a fitting", "Look over every socket, thimble, clip and hook."),
    "location": (
        "Station",
        "Where on the rope; keep the name each time, so that its trend shows. Space lists the places "
        "where ropes fail.",
    ),
    "diameter": (
        "Diameter",
        "Calliper across the crowns of opposite strands, the widest way, on a straight length. "
        "Put ; between two readings at right angles.",
    ),
    "lay_length": (
        "Lay length",
        "The length in which one strand goes once round the rope. Measure over several lays and divide.",
    ),
    "wire_wear": (
        "Wire wear",
        "How much of an outer wire's thickness is worn away at the crown: 10, or 1/3. "
        "Or give the wear length, under More (Ctrl+O).",
    ),
    "wear_length": (
        "Wear length",
        "The length of the bright flats on the outer wires, measured along the wire.",
    ),
    "broken_wires": (
        "Broken wires in a lay",
        "Find the worst lay (one turn of a strand) and count every break in it, valleys too. "
        "Run a rag along the rope, never a hand.",
    ),
    "broken_in_one_strand": (
        "Most in one strand",
        "Of the breaks in that lay, the most that lie in one strand.",
    ),
    "valley_breaks": (
        "Valley breaks",
        "Breaks down between the strands, in that lay. Bend the rope to lift them. They mean more "
        "breaks inside.",
    ),
    "broken_in_6d": ("Broken in 6 diameters", "Count the breaks in the worst length of 6 rope diameters."),
    "broken_in_8d": ("Broken in 8 diameters", "Count the breaks in the worst length of 8 rope diameters."),
    "broken_in_30d": ("Broken in 30 diameters", "Count the breaks in the worst length of 30 rope diameters."),
    "corrosion": ("Corrosion", "Brush the wires clean and give the worst grade. Space describes each grade."),
    "damage": (
        "Damage",
        "Each kind that you see, with commas between, or n for none. Space describes each kind.",
    ),
    "very_minor": (
        "Very minor because",
        "Cutting, a high strand, overload or heat retires a rope, unless you say here why it is very minor.",
    ),
    "waviness": ("Waviness", "Lay a straightedge along the rope, and measure the largest gap under it."),
}

_ENDS = (
    ("outboard end", "Just above the fitting, where water collects and the wires flex."),
    ("inboard end", "At the anchorage, where the rope is seldom seen or greased."),
)
_PLACES = {
    "running": (
        (
            "resting on sheave",
            "Where the rope lies on a sheave when stowed: it corrodes there, often inside.",
        ),
        ("drum crossover", "Where turns cross or climb to the next layer, and are crushed and scrubbed."),
        ("pick-up point", "The length that is on a sheave or the drum as the load is first lifted."),
        ("working length", "The length that runs over the most sheaves."),
        ("splash zone", "Any length that meets spray, exhaust or heat."),
        ("dead wraps", "It never works, so it shows the rope as new. Mark it Unworked, under More."),
        *_ENDS,
    ),
    "standing": (
        ("lower end", "Where water runs down into the fitting or under a serving."),
        ("upper end", "Just below the fitting, where vibration breaks wires."),
        ("chafe point", "Wherever it touches a spreader, a clamp, a fairlead or other gear."),
        ("mid-span", "The open length, for comparison."),
    ),
    "sling": (
        ("eye", "The crown of the eye, where it bears on the hook."),
        ("splice", "Where the rope enters the sleeve or splice."),
        ("choke point", "Where it bends round the load or itself."),
        ("body", "The open length, for kinks and crushing."),
    ),
}


def likely_places(service: Service, earlier: list[str], hard_worked: dict[str, str]) -> tuple[Choice, ...]:
    """Where this rope has worked hardest, its earlier stations, its own wheels, and where such ropes fail."""
    places = hard_worked | {name: "Inspected before." for name in earlier if name not in hard_worked}
    for name, _ in service.wheels:
        places.setdefault(name, "The length that works here, and rests here when stowed.")
    for name, why in _PLACES[service.role]:
        places.setdefault(name, why)
    return tuple(Choice(name, name, why) for name, why in places.items())
