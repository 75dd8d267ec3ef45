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

_NOTHING = dict.fromkeys(("no", "nil", "nothing", "nothing-found", "none-found", "none-seen"), "none")
CORROSION_SYNONYMS = _NOTHING | {"pitted": "pitting", "pits": "pitting", "surface-rust": "surface"}
FITTING_SYNONYMS = _NOTHING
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
