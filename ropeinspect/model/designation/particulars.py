"""What the user states beside a description. It settles what the text leaves open."""

from collections.abc import Iterator
from dataclasses import fields, replace
from typing import NamedTuple

from ropeinspect.errors import Problem, quoted
from ropeinspect.handbook.catalogue import CableLaid, anatomy, resists_rotation
from ropeinspect.handbook.construction import Construction, Core, Lay
from ropeinspect.model.designation.described import Designation
from ropeinspect.model.designation.layers import CLASS_NAMES
from ropeinspect.model.designation.reading import SPIN_RESISTANT_STRANDS, Reading

_CURE = "Correct the description, or leave this out."


class Particulars(NamedTuple):
    """The keys of a rope with the same names."""

    rotation_resistant: bool | None = None
    lay: Lay | None = None
    core: Core | None = None
    construction: str | None = None


def contradictions(reading: Reading, given: Particulars, built: Reading | None) -> Iterator[Problem]:
    """`built` is the given construction as read, which may name a core or a lay too."""
    for source, name in ((reading, "the description"), (built, "the construction")):
        if source is None:
            continue
        cure = _CURE if source is reading else "Correct one of them."
        for key, said in _clashes(source, given):
            yield Problem(key, f"{name}, {quoted(source.text)}, {said}. {cure}")
    if built is None or (made := built.construction) is None:
        return
    described = reading.construction
    implied = Particulars(
        None if made.strands in SPIN_RESISTANT_STRANDS else built.rotation_resistant,
        built.lay,
        built.core,
    )
    clashes = [said for _, said in _clashes(reading, implied)]
    if described and "taken" not in reading.choices and not _refines(described, made):
        clashes = [f"says {described.name}"]
    if clashes:
        yield Problem("construction", f"the description, {quoted(reading.text)}, {clashes[0]}. {_CURE}")


def _clashes(rope: Reading, given: Particulars) -> Iterator[tuple[str, str]]:
    if rope.sure_of_rotation and given.rotation_resistant not in (None, rope.rotation_resistant):
        yield (
            "rotation_resistant",
            f"is of a rope that is {'not ' * (not rope.rotation_resistant)}rotation-resistant",
        )
    if rope.lay and given.lay not in (None, rope.lay):
        yield "lay", f"says {rope.lay.replace('lang', 'Lang')} lay"
    # "Steel core" names either kind, so only fibre against steel is a contradiction.
    if (
        rope.core
        and given.core
        and "core" not in rope.choices
        and (rope.core == "FC") != (given.core == "FC")
    ):
        yield "core", f"says a {'fibre' if rope.core == 'FC' else 'steel'} core"


def _refines(described: Construction, given: Construction) -> bool:
    """Whether the given one is the described one, or a member of the class that it names."""
    if described.alternative and _refines(described.alternative, given):
        return True
    if (described.strands, described.wires) == (given.strands, given.wires):
        return not (described.pattern and given.pattern) or described.pattern == given.pattern
    one, other = anatomy(described), anatomy(given)
    names_class = one.multi_layer or described.wires in CLASS_NAMES
    return names_class and one.rope_class is not None and one.rope_class == other.rope_class


def settled(reading: Reading, given: Particulars, built: Reading | None) -> Designation:
    """The rope with the particulars applied, and with all that had to be assumed of it."""
    rope = Designation(**{each.name: getattr(reading, each.name) for each in fields(Designation)})
    if rope.not_wire:  # no answer makes it wire rope
        return rope
    choices, extra = dict(reading.choices), built or Reading("")
    made, resistant = rope.construction, rope.rotation_resistant
    if extra.construction:
        choices = {topic: said for topic, said in choices.items() if topic not in ("construction", "taken")}
        choices |= extra.choices
        made = _in_place_of(made, extra.construction, reading)
        if extra.sure_of_rotation or not reading.sure_of_rotation:
            resistant = extra.rotation_resistant
    if given.rotation_resistant is not None:
        resistant = given.rotation_resistant
    resistant = True if made and resists_rotation(made.strands) else resistant
    said = bool(
        resistant
        and (given.rotation_resistant or rope.said_rotation_resistant or extra.said_rotation_resistant)
    )
    lay, core = given.lay or extra.lay or rope.lay, given.core or extra.core or rope.core
    if given.core or extra.core:
        choices.pop("core", None)
    if lay:
        choices.pop("lay", None)
    if made:
        # The seventh or nineteenth strand is the core.
        core = core or ("WSC" if made.strands in (7, 19) and not isinstance(made, CableLaid) else None)
        made = replace(made, core=core, lay=lay or "regular", said_rotation_resistant=said)
    rope = replace(
        rope,
        construction=made,
        core=core,
        lay=lay,
        lay_in_doubt=rope.lay_in_doubt and not lay,
        rotation_resistant=resistant,
        said_rotation_resistant=said,
    )
    assumed = [*choices.values(), *rope.assumed]
    if made and made.strands > 1 and not lay and "lay" not in choices:
        assumed.append(f"The lay is not stated: taken as {made.hand} regular lay.")
    assumed += [*(anatomy(made).assumed if made else ()), *rope.listing.assumed]
    return replace(rope, assumed=tuple(dict.fromkeys(assumed)))


def _in_place_of(described: Construction | None, given: Construction, reading: Reading) -> Construction:
    """The given construction, with what the description's words add to it."""
    same = described and (described.strands, described.wires) == (given.strands, given.wires)
    return replace(
        given,
        pattern=given.pattern or (described.pattern if described and same else None),
        hand="left" if reading.hand == "left" else given.hand,
        compacted=given.compacted or reading.compacted,
        flattened=given.flattened or bool(described and described.flattened),
    )
