"""The words for what an inspector sees, each described so that a seaman can match it."""

from typing import Literal

Corrosion = Literal["none", "surface", "rough", "pitting", "internal"]
Damage = Literal[
    "kink",
    "crushing",
    "dogleg",
    "birdcage",
    "popped-core",
    "broken-strand",
    "unstranding",
    "wire-loops",
    "necking",
    "internal-breaks",
    "power-line",
    "cutting",
    "high-strand",
    "overload",
    "heat",
    "arc",
    "waviness",
    "peening",
    "scrubbing",
    "chafing",
    "flattening",
]
FittingDamage = Literal[
    "cracked", "deformed", "worn", "corroded", "slipped", "wrongly-fitted", "hook-opened", "tag-missing"
]
WheelFault = Literal[
    "scored",
    "corrugated",
    "out-of-round",
    "cracked",
    "wobble",
    "rough-bearing",
    "seized",
    "worn-liner",
    "loose-liner",
    "bad-spooling",
    "level-wind",
]

CORROSION: dict[Corrosion, str] = {
    "none": "Bright or evenly galvanized wire under the grease.",
    "surface": "Discoloured or lightly rusted, but it wipes or brushes clean and the wires feel smooth.",
    "rough": "The wires feel rough after brushing, but there are no pits.",
    "pitting": "Pits in the wires that catch a fingernail, or wires slack with rust.",
    "internal": "Rust dust or flakes work out between the strands, or rust is seen inside the opened rope.",
}
DAMAGE: dict[Damage, str] = {
    "kink": "A loop has been pulled tight and left a twist that will not come out.",
    "crushing": "The rope is squeezed plainly out of round, with strands or wires pushed out of place.",
    "dogleg": "A sharp, permanent bend.",
    "birdcage": "The strands have sprung away from the core like a basket.",
    "popped-core": "The core shows or pokes out between the strands.",
    "broken-strand": "A whole strand has parted.",
    "unstranding": "The strands have unlaid and no longer lie tight together.",
    "wire-loops": "Wires stand out of the rope in hairpin loops.",
    "necking": "A short length is plainly thinner than the rest: the core may have failed.",
    "internal-breaks": "Broken or deeply nicked wires seen under the strands of the opened rope.",
    "power-line": "The rope has touched a live power line.",
    "cutting": "Wires are cut or gouged by a sharp edge.",
    "high-strand": "One strand stands proud of the others and takes the wear.",
    "overload": "Wires have broken with drawn-down, cup-and-cone ends, or the lay is pulled long.",
    "heat": "Blued or straw-coloured wire, burnt grease or a charred core.",
    "arc": "Burn spots or fused wires from welding current or lightning.",
    "waviness": "The rope runs like a corkscrew when it should be straight.",
    "peening": "The crowns are hammered flat and spread, with no metal lost.",
    "scrubbing": "Wires are worn and displaced along one side, from rubbing on a flange or the next wrap.",
    "chafing": "A patch is worn bright from rubbing on structure.",
    "flattening": "Slightly flattened, as at a drum's crossovers, with the strands still in place.",
}
FITTING_DAMAGE: dict[FittingDamage, str] = {
    "cracked": "A crack in a socket, sleeve, thimble or hook.",
    "deformed": "A fitting is bent, stretched or crushed.",
    "worn": "A fitting is plainly worn at its bearing surfaces.",
    "corroded": "A fitting, or the rope where it enters it, is corroded.",
    "slipped": "The rope has moved in the fitting.",
    "wrongly-fitted": "Clips or a wedge are reversed, too few, or of the wrong size.",
    "hook-opened": "A hook's throat has opened more than 15%, or it is twisted more than 10°.",
    "tag-missing": "A sling's tag is missing or cannot be read.",
}

WHEEL_FAULTS: dict[WheelFault, str] = {
    "scored": "The groove or the drum's face is scratched or gouged.",
    "corrugated": "The rope has printed the pattern of its strands into the groove or the drum.",
    "out-of-round": "The groove has a flat spot, or is worn deeper on one side of the wheel.",
    "cracked": "A flange or the rim is cracked, or a piece has broken out of it.",
    "wobble": "The sheave rocks on its pin, or runs from side to side.",
    "rough-bearing": "It turns stiffly or noisily, or its bearing is dry.",
    "seized": "It does not turn, so the rope slides over it.",
    "worn-liner": "The groove's liner is worn through, split or perished.",
    "loose-liner": "A piece of the liner or one of its bolts is loose or missing.",
    "bad-spooling": "The rope lies on the drum with gaps, crosses itself, piles up or cuts into a layer.",
    "level-wind": "The gear that guides the rope onto the drum leads, lags or binds.",
}
DRUM_FAULTS: tuple[WheelFault, ...] = ("bad-spooling", "level-wind")
SHEAVE_FAULTS: tuple[WheelFault, ...] = ("wobble", "seized")
"""Each of the others may be found on either."""

_NOTHING = dict.fromkeys(("no", "nil", "nothing", "nothing-found", "none-found", "none-seen"), "none")
CORROSION_SYNONYMS = _NOTHING | {"pitted": "pitting", "pits": "pitting", "surface-rust": "surface"}
FITTING_SYNONYMS = _NOTHING
WHEEL_SYNONYMS = _NOTHING | {
    "scoring": "scored",
    "corrugation": "corrugated",
    "wobbling": "wobble",
    "wobbles": "wobble",
    "stiff": "rough-bearing",
    "spooling": "bad-spooling",
}
DAMAGE_SYNONYMS = _NOTHING | {
    "no-damage": "none",
    "kinked": "kink",
    "kinking": "kink",
    "kinks": "kink",
    "crushed": "crushing",
    "crush": "crushing",
    "flattened": "crushing",
    "slight-flattening": "flattening",
    "dog-leg": "dogleg",
    "bird-cage": "birdcage",
    "birdcaging": "birdcage",
    "basket": "birdcage",
    "core-protrusion": "popped-core",
    "core-failure": "necking",
    "cut": "cutting",
    "high-strands": "high-strand",
    "overloading": "overload",
    "heat-damage": "heat",
    "arcing": "arc",
    "lightning": "arc",
    "pounding": "peening",
    "chafe": "chafing",
    "chafed": "chafing",
}
