"""What there is about a rope and its work that the handbook has a word of guidance for."""

from ropeinspect.assessment.rope.estimate import Fact, Seen
from ropeinspect.assessment.rope.profile import Profile

_CIRCUMSTANCES = ("clips", "clamp", "fibre-core", "bright-wire", "metal-in-doubt", "three-legs", "this-work")
# A description that says 305 is read as 316, which has its strength (3.1.2). Neither is magnetic.
_NON_MAGNETIC = ("stainless 316", "bronze")


def _circumstances(profile: Profile) -> Seen:
    described, end = profile.described, profile.service.termination
    found = {
        "clips": end == "clips",
        "clamp": end == "plate-clamp",
        "fibre-core": described.core == "FC",
        "bright-wire": profile.is_bright,
        "metal-in-doubt": described.material not in ("carbon steel", *_NON_MAGNETIC),
        "three-legs": profile.sharing_legs is not None and profile.sharing_legs.value > 2,
        "this-work": True,
    }
    return Seen(tuple(name for name in _CIRCUMSTANCES if found[name]))


FACTS = (
    Fact(
        "guidance",
        "Guidance",
        "setup",
        _circumstances,
        subject="rig",
        conditions=dict.fromkeys(_CIRCUMSTANCES, ""),
        is_guidance=True,
    ),
)
