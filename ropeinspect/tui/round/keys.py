"""The round's keys, and its help."""

from textual.binding import Binding, BindingType

from ropeinspect.operations.round import NOTHING_FOUND

KEYS: list[BindingType] = [
    Binding("d", "done", "Done", tooltip="Sound, and greased and painted if those are due. Then the next"),
    Binding(
        "space", "sound", "Sound only", tooltip="Looked at, and sound, with nothing else done. Then the next"
    ),
    Binding("g", "greased", "Greased", tooltip="It was greased"),
    Binding("c", "painted", "Painted", tooltip="It was marked with the colour that is in date"),
    Binding("1", "nothing", "Diameter", key_display="0-9", tooltip="Type a diameter, and press Enter"),
    Binding("f", "form(False)", "Found something", tooltip="Open the form, to say what and where"),
    Binding("i", "form(True)", "Open the form of a thorough inspection", show=False),
    Binding("backspace,delete", "clear", "Take this rope's marks off", key_display="Backspace", show=False),
    Binding("ctrl+s", "save", "Save", tooltip="Save the whole round"),
    Binding("a", "all", "All gear", tooltip="List all that is in service, or only what is due"),
    Binding("y", "examine", "Yearly exam", tooltip="A competent person's examination of the loose gear"),
    Binding(
        "left_square_bracket,shift+up",
        "move(-1)",
        "Move",
        key_display="[ ]",
        tooltip="Move the rope up or down the walking order",
    ),
    Binding("right_square_bracket,shift+down", "move(1)"),
    Binding("t", "phone", "Phone", tooltip="Show the QR code that opens this round on a phone"),
    Binding("v", "results", "From phones", tooltip="List the results that phones have sent, worst first"),
    Binding("p", "print", "Blank sheet", tooltip="Print this list, to take on deck"),
]
HELP = (
    "Space records a quick check; d adds the greasing and the colour, where they are due. Where an item's "
    "check is due, either states that it has no fault on its checklist. A diameter records a thorough "
    f"inspection, and states that {NOTHING_FOUND}. Gear that you do not touch gets no entry. Nothing is "
    "in the logbook until you save, and your marks are kept if you leave."
)
