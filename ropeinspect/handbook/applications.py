"""What each application calls for: its design factor and its constructions (handbook section 9)."""

from functools import cache
from typing import Literal, NamedTuple, get_args

from ropeinspect.basis import BASIS_MEANINGS, Figure
from ropeinspect.handbook.construction import Construction
from ropeinspect.handbook.matching import nearest_band, table_class
from ropeinspect.handbook.tables import HANDBOOK, Row, interpolate, table
from ropeinspect.units import Quantity, settled

Application = Literal[
    "crane",
    "mobile-crane",
    "hoist",
    "electric-hoist",
    "davit",
    "grab",
    "lifeboat-fall",
    "rescue-boat-fall",
    "liferaft-fall",
    "gangway",
    "personnel-lift",
    "diving-bell",
    "standing-rigging",
    "sling",
    "mooring",
    "towing",
    "trawl-warp",
    "replenishment",
    "elevator",
    "oceanographic",
    "tramway",
    "haulage",
    "dragline",
    "arresting-gear",
    "minesweep",
    "lifeline",
    "aircraft-control",
    "tiller",
    "torpedo-recovery",
    "lift-dock",
    "antenna",
    "messenger-buoy",
    "other",
]
APPLICATIONS: tuple[Application, ...] = get_args(Application)

Standing = Literal["recommended", "mentioned", "unlisted"]


class Suitability(NamedTuple):
    standing: Standing  # mentioned: named by the handbook, though not as its first choice
    recommended: str  # the first choices in words, such as "6x37 FC regular lay (galvanized)"
    remark: str  # what the handbook says of this rope there
    source: str

    @property
    def among(self) -> bool:
        return self.standing != "unlisted"


class _Choice(NamedTuple):
    first: bool
    rope: str  # a class, "6x25 FW", "flattened" or "3 strands"
    core: str
    lay: str
    remark: str

    def __str__(self) -> str:
        rope = {"flattened": "flattened strand", "6x37": "6x37 or 6x36"}.get(self.rope, self.rope)
        lay = f"{self.lay.replace('lang', 'Lang')} lay" if self.lay else ""
        return " ".join(filter(None, (rope, self.core, lay, self.remark and f"({self.remark})")))

    def fits(self, construction: Construction) -> bool:
        """What the description leaves unsaid does not count against the rope."""
        size, _, pattern = self.rope.partition(" ")
        names = (table_class(construction), f"{construction.strands}x{construction.wires}")
        # Seale-Warrington-Seale is read from a description as Warrington-Seale.
        patterns = (None, pattern.replace("SWS", "WS"))
        named = size in names and (not pattern or construction.pattern in patterns)
        if construction.flattened and size != "flattened":
            return False
        return (
            (named or self.rope == f"{construction.strands} strands")
            and (not self.core or construction.core is None or construction.steel_core == (self.core != "FC"))
            and (not self.lay or construction.lay in self.lay.split(" or "))
        )


def default_design_factor(
    application: str, construction: Construction | None = None, speed: Quantity | None = None
) -> Figure | None:
    """The least design factor where the owner gives none. An elevator needs its speed, and carries people."""
    if application == "elevator":
        return None if speed is None else safety_factor_at_speed("passenger-elevator", speed)
    row = table("design-factors").find("application", application)
    if row is None or row.get("factor") is None:
        return None
    if row.text("only") and (construction is None or table_class(construction) != row.text("only")):
        return None
    basis = next(basis for basis in BASIS_MEANINGS if basis == row.text("basis"))
    return Figure(row.number("factor"), row.text("source"), basis)


def ilo_factor(safe_working_load: Quantity | None) -> Figure:
    """The least factor for a ship's lifting appliance. It falls from 5 at 10 t to 3 at 160 t."""
    source = "ILO register of lifting appliances, form 4"
    if safe_working_load is None:
        return Figure(5, source, "secondary", "no working load is given, so the highest")
    tonnes = safe_working_load.to("t")
    factor = min(max(10_000 / (8.85 * tonnes + 1910), 3), 5) if tonnes <= 160 else 3
    return Figure(
        settled(factor), source, "secondary", f"10,000 / (8.85 x {tonnes:.4g} t + 1910), from 3 to 5"
    )


def elevator_factor_at_least(speed: Quantity | None) -> Figure:
    """The factor for the speed; with none, the slowest's; beyond the table, the fastest's."""
    if speed and (factor := default_design_factor("elevator", speed=speed)):
        return factor
    factors = table("safety-factors")
    row = factors.where("service", "passenger-elevator")[-1 if speed else 0]
    why = "the speed is beyond the table, so its last" if speed else "no speed is given, so the least for any"
    return Figure(row.number("factor"), factors.source, "policy", why)


def safety_factor_at_speed(service: str, speed: Quantity) -> Figure | None:
    """The slides' factor for an elevator or a dumbwaiter. None beyond their fastest."""
    factors = table("safety-factors")
    points = [(row.number("speed"), row.number("factor")) for row in factors.where("service", service)]
    feet_a_minute = max(speed.to("ft/min"), points[0][0])
    factor = interpolate(points, feet_a_minute)
    if factor is None:
        return None
    note = f"{service.replace('-', ' ')} at {feet_a_minute:.0f} ft/min"
    if feet_a_minute in dict(points):
        return Figure(factor, factors.source, factors.basis, note)
    return Figure(settled(factor), factors.source, "derived", f"{note}, interpolated")


@cache
def suitability(
    application: str, construction: Construction, nominal: Quantity | None = None
) -> Suitability | None:
    """How section 9 regards a construction in an application. None where it names no rope for it."""
    choices, section = _choices(application, nominal)
    if not choices:
        return None
    recommended = " or ".join(dict.fromkeys(str(choice) for choice in choices if choice.first))
    source = f"{HANDBOOK}, {section}"
    for choice in sorted(choices, key=lambda choice: not choice.first):
        if choice.fits(construction):
            standing: Standing = "recommended" if choice.first else "mentioned"
            return Suitability(standing, recommended, choice.remark, source)
    return Suitability("unlisted", recommended, "", source)


def recommended_makes(application: str, nominal: Quantity) -> list[tuple[str, str]]:
    """Section 9's first choices as described, each with its lay. A class gives a usual member."""
    members = {
        "6x19": "6x25 FW",
        "6x37": "6x36 WS",
        "flattened": "6x30 flattened strand",
        "3 strands": "3x19",
    }
    if application == "replenishment":
        members["6x19"] = "6x26 WS"
    return [
        (f"{members.get(choice.rope, choice.rope)} {choice.core}".strip(), lay)
        for choice in _choices(application, nominal)[0]
        if choice.first
        for lay in (choice.lay or "regular").split(" or ")
    ]


def _choices(application: str, nominal: Quantity | None) -> tuple[list[_Choice], str]:
    if application == "replenishment":
        rows = table("replenishment-ropes").rows
        ropes = dict.fromkeys((row.text("rope"), row.text("core")) for row in rows)
        return [_Choice(True, rope, core, "regular", "Warrington-Seale") for rope, core in ropes], "Table 9-1"
    if application in ("haulage", "dragline"):
        uses = table("haulage-ropes").where("use", "hoist" if application == "haulage" else "dragline")
        band = nearest_band(uses, nominal)[0].text("from") if nominal else None
        return [_haulage_choice(row, band) for row in uses], "Table 9-5"
    listed = table("recommended-ropes").where("application", application)
    choices = [
        _Choice(row.text("choice") == "first", *map(row.text, ("rope", "core", "lay", "remark")))
        for row in listed
    ]
    return choices, listed[0].text("section") if listed else ""


def _haulage_choice(row: Row, band: str | None) -> _Choice:
    sizes = (
        f"{row.text('from')} to {row.text('to')} in" if row.text("to") else f"{row.text('from')} in and over"
    )
    first = band in (None, row.text("from"))
    return _Choice(
        first, row.text("rope"), row.text("core"), row.text("lay"), f"{row.text('grade')}, {sizes}"
    )
