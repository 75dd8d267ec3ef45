"""Facts about what the rope is: whether it is wire rope, what hides its wires, and its certificate."""

from ropeinspect.assessment.rope.estimate import Fact, Seen
from ropeinspect.assessment.rope.profile import Profile
from ropeinspect.assessment.rope.survey import Survey

_UNLESS_WIRE = "by its maker's criteria, or log it as an item. If it is wire rope, correct the description"
_NOT_WIRE = {
    "fibre-rope": f"Judge this fibre rope {_UNLESS_WIRE}",
    "chain": f"Judge this chain {_UNLESS_WIRE}",
}
_PAPERS = ("no-certificate-number", "no-certificate-strength")


def _not_wire(profile: Profile) -> Seen | None:
    kind = profile.described.not_wire
    return Seen(("chain" if kind == "chain" else "fibre-rope",)) if kind else None


def _cover(survey: Survey) -> Seen | None:
    inspection = survey.inspection
    if not (inspection and inspection.kind == "thorough" and survey.profile.described.covered):
        return None
    return Seen(() if inspection.inside_examined else ("wires-hidden",), clear="the inside was examined")


def _certificate(survey: Survey) -> Seen:
    rope = survey.rope
    given = (rope.certificate and rope.certificate.number, rope.breaking_strength)
    return Seen(tuple(name for name, has in zip(_PAPERS, given, strict=True) if not has), clear="in order")


FACTS = (
    Fact("not-wire", "Not wire rope, by its description", "setup", _not_wire, conditions=_NOT_WIRE),
    Fact("cover", "Cover", "rope", _cover, conditions={"wires-hidden": ""}),
    Fact(
        "certificate",
        "Maker's certificate",
        "rope",
        _certificate,
        subject="rig",
        conditions=dict.fromkeys(_PAPERS, ""),
    ),
)
