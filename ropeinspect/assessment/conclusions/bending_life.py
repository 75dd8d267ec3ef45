"""Relative bending life, and the one change of rope or sheave that would gain the most."""

from dataclasses import replace
from functools import lru_cache

from ropeinspect.assessment.result import BendingLife, Step
from ropeinspect.assessment.rope.profile import Profile
from ropeinspect.handbook import bending
from ropeinspect.handbook.construction import Construction
from ropeinspect.handbook.matching import table_class
from ropeinspect.units import literal, mark

_BASE_RATIO = 20
_WORTHWHILE_GAIN = 1.05
# The class that the handbook recommends for running ropes (9.7).
_FLEXIBLE = Construction(6, 37)


@lru_cache(maxsize=256)
def bending_life(profile: Profile) -> BendingLife | None:
    """Set by the tightest bend. None for a rope that does not run, or that Table 3-6 does not reach."""
    construction, nominal, bend = profile.construction, profile.nominal, profile.tightest_bend
    if profile.service.role != "running" or not (construction and nominal and bend):
        return None
    factor = bending.bending_life_factor(construction)
    if factor is None:
        return None
    life, base = bending.relative_life(bend.ratio), bending.relative_life(_BASE_RATIO).value
    reverse = bending.REVERSE_BEND_LIFE if any(s.reverse_bend for s in profile.service.sheaves) else None
    relative = factor.value * life.value / base * (reverse.value if reverse else 1)
    sheave = f"(D/d {bend.ratio:.4g} / {_BASE_RATIO})^2.42 = {life.value / base:.3g}"
    steps = [
        Step(
            "Construction",
            ": ".join(filter(None, (f"{factor.value:g}", factor.note))),
            factor.source,
            factor.basis,
        ),
        Step("Tightest bend", "; ".join(filter(None, (sheave, life.note))), life.source, life.basis),
        *([Step("Reverse bend", f"{reverse.value:g}", reverse.source, reverse.basis)] if reverse else []),
    ]
    changes = [(1 / reverse.value, "Re-reeve without the reverse bend")] if reverse else []
    flexible = bending.bending_life_factor(replace(_FLEXIBLE, core=construction.core))
    # A 6x36 is of that class already, and is what a chandler would send for a 6x37.
    if flexible and not profile.rotation_resistant and table_class(construction) != _FLEXIBLE.name:
        changes.append((flexible.value / factor.value, f"Fit a {_FLEXIBLE.name} rope of the same size"))
    if ratio := _next_ratio(profile, construction, bend.place):
        tread = mark(ratio * nominal.value, "span", "up")
        changes.append(
            (bending.relative_life(ratio).value / life.value, f"Enlarge {literal(bend.place)} to {tread}")
        )
    gain, change = max(changes, default=(1.0, ""))
    if gain < _WORTHWHILE_GAIN:
        return BendingLife(relative, "No single change gains much", None, tuple(steps))
    return BendingLife(relative, change, gain, tuple(steps))


def _next_ratio(profile: Profile, construction: Construction, tightest: str) -> float | None:
    """The preferred D/d; but enlarging one sheave past the next tightest gains nothing."""
    grades = bending.sheave_ratios(construction)
    wanted = grades.preferred or grades.bending or grades.minimum
    if wanted is None or profile.nominal is None:
        return None
    others = [
        bending.d_ratio(wheel.diameter, profile.nominal)
        for name, wheel in profile.service.wheels
        if name != tightest and profile.bends_fully(wheel)
    ]
    return min([wanted.value, *others])
