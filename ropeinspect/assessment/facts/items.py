"""Facts about an item: what its checklist shows, and whether its rating suits its work."""

import re
from functools import partial
from math import inf

from ropeinspect.assessment.rope.estimate import Estimate, Fact, Seen, exactly, not_given
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.handbook.proof_loads import Proved, proof_load_kn
from ropeinspect.model.events import ProofTest
from ropeinspect.model.items import FAULTS
from ropeinspect.model.rope import Rope
from ropeinspect.units import Quantity, mark, settled

_NOT_MEASURED = not_given("It was not measured")
_WEAR_WANTED = Estimate(0, inf, ask="Measure it where it is most worn, and where it is not worn")
_THREE_STRAND = re.compile(r"\b(3|three)[ -]?(strand|str\b)", re.IGNORECASE)
_PROVED_AS: dict[str | None, Proved] = {"block": "block", "chain-block": "chain-block"}
_RATING = ("no-rating", "no-design-mbl", "break-test-not-judged")


def _faults(survey: Survey) -> Seen | None:
    if survey.checklist is None or survey.inspection is None:
        return None
    if survey.checklist.faults is None and survey.inspection.kind == "quick":
        return None
    return Seen(survey.checklist.faults, ask="Go through its checklist, and record its faults or none")


def _sizes(key: str, survey: Survey) -> tuple[Quantity, Quantity] | None:
    """Return a measurement and its size when new, if it was made."""
    now = survey.checklist and getattr(survey.checklist, key)
    return (now, getattr(survey.checklist, f"{key}_new")) if now else None


def _change(key: str, sign: int, survey: Survey) -> Estimate | None:
    """Return the growth in a size, as a share of the size when new; or with a sign of -1, the loss."""
    if survey.checklist is None:
        return None
    if (sizes := _sizes(key, survey)) is None:
        return _NOT_MEASURED
    now, new = sizes
    return exactly(float(100 * sign * (now.exact - new.exact) / new.exact), f"{now} against {new} when new")


def _wear(survey: Survey) -> Estimate | None:
    """Wear that was seen must be measured, at the body or at the pin."""
    seen = survey.checklist
    if seen and "worn" in (seen.faults or ()) and not (seen.section or seen.pin):
        return _WEAR_WANTED
    return _change("section", -1, survey)


def _throat_growth(survey: Survey) -> Estimate | None:
    if (sizes := _sizes("throat", survey)) is None:
        return None
    now, new = sizes
    return exactly(float(now.exact - new.exact), f"{now} against {new} when new")


def _share_lost(key: str, survey: Survey) -> Estimate | None:
    share = survey.checklist and getattr(survey.checklist, key)
    return exactly(share.value, "As the inspector judged it") if share else None


def is_three_strand(rope: Rope) -> bool:
    return bool(_THREE_STRAND.search(rope.designation))


def _three_strand_loss(survey: Survey) -> Estimate | None:
    return _share_lost("fibre_loss", survey) if is_three_strand(survey.rope) else None


def _rating(survey: Survey) -> Seen:
    has_mbl = survey.profile.service.ship_design_mbl is not None
    found = (survey.rope.rating is None, not has_mbl, survey.tested is not None and not has_mbl)
    return Seen(tuple(name for name, so in zip(_RATING, found, strict=True) if so), clear="in order")


def _share_of_line(survey: Survey, *, of_fibre: bool) -> Estimate | None:
    """With no ship design MBL, the line's own strength stands in. It should be 100% to 105% of that."""
    line, rating = survey.past.line, survey.rope.rating
    if line is None or line.is_fibre != of_fibre or rating is None:
        return None
    mbl = survey.profile.service.ship_design_mbl
    whole_kn, what = (mbl.value, "ship design MBL") if mbl else (line.strength_kn, "the line's strength")
    if whole_kn is None:
        return not_given("Neither the ship design MBL nor the line's strength is given")
    working = f"SWL {mark(rating.value, 'force')} / {what} {mark(whole_kn, 'force')}"
    return exactly(settled(100 * rating.value / whole_kn), working)


def _factor_on_rating(survey: Survey) -> Estimate:
    strength, rating = survey.rope.breaking_strength, survey.rope.rating
    if strength is None or rating is None:
        return not_given("Its break force is not given")
    working = f"Break force {mark(strength.value, 'force')} / SWL {mark(rating.value, 'force')}"
    return exactly(float(strength.exact / rating.exact), working)


def _proved_share(survey: Survey) -> Estimate | None:
    tests = [event for event in survey.events if isinstance(event, ProofTest) and event.passed]
    if not tests or (rating := survey.rope.rating) is None:
        return None
    test = max(tests, key=lambda each: (each.date, each.load.value))
    needed = proof_load_kn(_PROVED_AS.get(survey.rope.item, "fitting"), rating)
    working = f"{mark(test.load.value, 'load')} on {test.date} / proof load {mark(needed.value, 'load')}"
    return exactly(settled(100 * test.load.value / needed.value), working)


_measured = partial(Fact, scope="rope", measure="percent", mode="wear and diameter", floor=True)
_rated = partial(Fact, scope="rope", measure="percent", direction="below", subject="rig")

FACTS = (
    Fact(
        "item-faults",
        "Faults",
        "rope",
        _faults,
        mode="damage",
        conditions=dict.fromkeys(FAULTS, ""),
        key="faults",
    ),
    _measured("item-wear", "Wear", read=_wear, noun="The loss of thickness", key="section"),
    _measured(
        "item-pin-wear",
        "Wear of the pin",
        read=partial(_change, "pin", -1),
        noun="The pin's loss of diameter",
        key="pin",
    ),
    _measured(
        "item-throat",
        "Opening of the hook",
        read=partial(_change, "throat", 1),
        noun="The growth of the hook's throat",
        key="throat",
    ),
    _measured(
        "item-throat-growth",
        "Opening of the hook, as a length",
        read=_throat_growth,
        measure="diameter",
        noun="The growth of the hook's throat",
        key="throat",
    ),
    _measured(
        "item-stretch",
        "Stretch of the chain",
        read=partial(_change, "chain_length", 1),
        noun="The stretch of the chain",
        key="chain_length",
    ),
    _measured(
        "item-fibre-loss",
        "Loss of fibre",
        read=partial(_share_lost, "fibre_loss"),
        noun="The share of its fibres that is cut or worn away",
        key="fibre_loss",
    ),
    _measured(
        "item-three-strand-loss",
        "Loss of fibre in a three-strand rope",
        read=_three_strand_loss,
        noun="The share of its fibres that is cut or worn away",
        key="fibre_loss",
    ),
    _measured(
        "item-cover-loss",
        "Loss of the cover",
        read=partial(_share_lost, "cover_loss"),
        noun="The share of its cover that is cut or worn away",
        key="cover_loss",
    ),
    Fact("rating", "Rating", "rope", _rating, conditions=dict.fromkeys(_RATING, "")),
    _rated(
        "rating-share-of-wire",
        "Safe working load against its mooring wire",
        read=partial(_share_of_line, of_fibre=False),
        noun="Its safe working load, as a share of its line's design load,",
    ),
    _rated(
        "rating-share-of-fibre-line",
        "Safe working load against its fibre line",
        read=partial(_share_of_line, of_fibre=True),
        noun="Its safe working load, as a share of its line's design load,",
    ),
    _rated(
        "factor-on-rating",
        "Break force against the safe working load",
        read=_factor_on_rating,
        measure="ratio",
        noun="Its break force over its safe working load",
    ),
    _rated(
        "proved-share",
        "Load of its proof test",
        read=_proved_share,
        noun="The load of its last proof test, as a share of its proof load,",
    ),
)
