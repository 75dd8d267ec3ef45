"""Facts read at a station or a termination."""

from fractions import Fraction
from functools import lru_cache, partial
from math import inf, lcm
from typing import NamedTuple

from ropeinspect.assessment.rope.allowances import allowance
from ropeinspect.assessment.rope.estimate import Estimate, Fact, Likely, Seen, exactly, not_given
from ropeinspect.assessment.rope.loading import NO_SIZE, UNMEASURED_LOSS
from ropeinspect.assessment.rope.sizes import Size
from ropeinspect.assessment.rope.survey import Breaks, Condition, Metal, Survey
from ropeinspect.assessment.rope.wear import counted
from ropeinspect.model import breaks
from ropeinspect.model.conditions import CORROSION, DAMAGE, FITTING_DAMAGE
from ropeinspect.model.inspection import mean_of
from ropeinspect.units import mark

# A new rope measures from its nominal diameter to 5% over (Table 10-1).
_LARGEST_NEW = Fraction(105, 100)
_COUNTS = {
    breaks.LAY: ("breaks-in-lay", "in one lay"),
    breaks.STRAND: ("breaks-in-strand", "in one strand"),
    breaks.VALLEY: ("valley-breaks", "in the valleys"),
    breaks.IN_6D: ("breaks-in-6d", "in 6 diameters"),
    breaks.IN_8D: ("breaks-in-8d", "in 8 diameters"),
    breaks.IN_30D: ("breaks-in-30d", "in 30 diameters"),
}


def _count(key: str, seen: Breaks) -> Estimate:
    return counted(*seen)[key]


def _any_breaks(seen: Breaks) -> Estimate:
    counts = counted(*seen)
    return max(counts[breaks.LAY], counts[breaks.IN_30D], key=lambda count: count.low)


_NO_BASELINE = not_given("No baseline diameter is given")
_NOT_SWOLLEN = exactly(0.0, "It is no larger than it was when new")
_NOT_OVERSIZE = exactly(0.0, "It is no larger than its nominal diameter")


class _Diameters(NamedTuple):
    measured: Estimate
    loss: Estimate
    loss_share: Estimate
    oversize: Estimate
    decrease: Estimate
    baseline_loss: Estimate
    increase: Estimate
    measured_loss: Estimate


@lru_cache(maxsize=256)
def _diameters(size: Size) -> _Diameters:
    """Every way that a pack measures a diameter. Each is exact until it is made a float."""
    readings, nominal, baseline, certain_mm = size.readings, size.nominal, size.baseline, size.certain_mm
    if not readings or nominal is None or certain_mm is None:
        ask = NO_SIZE if readings else "Measure the diameter"
        blank = Estimate(-inf, inf, ask=ask)
        optional = not_given(NO_SIZE if readings else "The diameter was not measured")
        return _Diameters(optional, blank, blank, optional, blank, blank, optional, optional)
    new = (mean_of(baseline),) * 2 if baseline else (nominal.exact, nominal.exact * _LARGEST_NEW)
    lengths = (mean_of(readings), nominal.exact, *new, certain_mm, size.likely_mm or certain_mm)
    per_mm = lcm(*(each.denominator for each in lengths))  # whole numbers are as exact, and far quicker
    now, whole, least, most, certain, likely = (
        each.numerator * per_mm // each.denominator for each in lengths
    )
    at, of, then = (mark(length / per_mm, "diameter") for length in (now, whole, certain))
    then = f"{then} by earlier readings" if size.raised_mm else f"baseline {then}" if baseline else then
    decrease = exactly(100 * (certain - now) / whole, f"({then} - {at}) / nominal {of}")
    baseline_loss = known_loss = exactly(100 * (certain - now) / certain, f"({then} - {at}) / {then}")
    if likely > max(certain, now):
        likely_mm, watched = likely / per_mm, Fraction(likely - now, per_mm) >= allowance("likely-watch").mm
        lost = f"(likely size when new {mark(likely_mm, 'diameter')} - {at})"
        of_nominal = Likely(100 * (likely - now) / whole, likely_mm, f"{lost} / nominal {of}", watched)
        of_new = Likely(100 * (likely - now) / likely, likely_mm, f"{lost} / that size", watched)
        decrease, baseline_loss = decrease._replace(likely=of_nominal), known_loss._replace(likely=of_new)
    swollen = _NOT_SWOLLEN
    if now > least:
        first, last = (mark(length / per_mm, "diameter") for length in (least, most))
        start = f"baseline {first}" if baseline else f"baseline {first} to {last}, not measured,"
        growth = 100 * (now - most) / whole, 100 * (now - least) / whole
        swollen = Estimate(*growth, f"({at} - {start}) / nominal {of}", _NO_BASELINE.ask, optional=True)
    under, under_when_new = whole - now, min(whole - least, 0)
    return _Diameters(
        exactly(now / per_mm, f"The mean of {len(readings)} readings" if len(readings) > 1 else "Measured"),
        exactly(under / per_mm, f"Nominal {of} - measured {at}", under_when_new / per_mm),
        exactly(100 * under / whole, f"({of} - {at}) / {of}", 100 * under_when_new / whole),
        exactly(-100 * under / whole, f"({at} - {of}) / {of}") if under < 0 else _NOT_OVERSIZE,
        decrease,
        baseline_loss,
        swollen,
        known_loss if baseline or size.raised_mm else _NO_BASELINE,
    )


def _diameter(way: int, size: Size) -> Estimate:
    return _diameters(size)[way]


def _diameter_fact(way: str) -> partial[Estimate]:
    return partial(_diameter, _Diameters._fields.index(way))


def _local_decrease(size: Size) -> Estimate | None:
    if not (size.readings and size.beside):
        return None
    here, beside = mean_of(size.readings), mean_of(size.beside)
    at, near = (mark(float(length), "diameter") for length in (here, beside))
    return exactly(float(100 - 100 * here / beside), f"({near} within 1 m - {at}) / {near}")


_NO_LAY = not_given("The lay length was not measured")
_NO_BASELINE_LAY = not_given("No baseline lay length is given")


def _lay_growth(size: Size) -> Estimate:
    now, then = size.lay, size.baseline_lay
    if now is None or then is None:
        return _NO_BASELINE_LAY if now else _NO_LAY
    working = f"({mark(now.value, 'span')} - {mark(then.value, 'span')}) / {mark(then.value, 'span')}"
    return exactly(float(100 * now.exact / then.exact - 100), working)


def _loss_with_growth(size: Size) -> Estimate:
    growth, diameters = _lay_growth(size), _diameters(size)
    if growth.optional or diameters.measured.optional:
        return growth if growth.optional else diameters.measured
    loss = diameters.baseline_loss
    working = f"Diameter down {mark(loss.low, 'percent')}, lay up {mark(growth.low, 'percent')}"
    return exactly(min(loss.low, growth.low), working)


_NO_METHOD = not_given(
    "The handbook's method covers only six- and eight-strand ropes of round, all-steel strands"
)


def _remaining_strength(metal: Metal) -> Estimate:
    section = metal.section
    if section is None:
        return _NO_METHOD
    if metal.wear.low < metal.wear.high:
        ask = metal.wear.ask
    else:
        lay, strand = _count(breaks.LAY, metal.breaks), _count(breaks.STRAND, metal.breaks)
        ask = lay.ask if lay.low < lay.high else strand.ask
    return Estimate(
        section.worst_pct,
        section.best.effective_area_pct,
        section.working,
        ask,
        100,
        doubt=UNMEASURED_LOSS if metal.spoilers else "",
        unworn=None if metal.wear.unworn is None else section.unworn_pct,
    )


def _corrosion(condition: Condition) -> Seen:
    grade = condition.corrosion
    return Seen(None if grade is None else () if grade == "none" else (grade,), ask="Grade the corrosion")


def _damage(condition: Condition) -> Seen:
    ask = "Look for kinks, crushing and other damage, and record none if there is none"
    return Seen(condition.damage, ask=ask, very_minor=condition.very_minor)


def _waviness(condition: Condition) -> Estimate | None:
    if gap := condition.waviness:
        return exactly(gap.value, "Measured under a straightedge")
    wavy = "waviness" in (condition.damage or ())
    return Estimate(0, inf, ask="Measure the gap under a straightedge laid on the waves") if wavy else None


def _termination_breaks(survey: Survey) -> Estimate:
    count = survey.ends.breaks
    ask = "Count the broken wires within one lay of each end fitting"
    return Estimate(0, inf, ask=ask) if count is None else exactly(count, "Counted")


def _fitting_damage(survey: Survey) -> Seen:
    return Seen(survey.ends.damage, ask="The condition of the end fittings was not recorded", optional=True)


_station = partial(
    Fact, scope="station", measure="percent", mode="wear and diameter", floor=True, aspect="size"
)
_thinning = partial(_station, key="diameter")
_swelling = partial(_station, mode="lay and swelling")

FACTS = (
    *(
        Fact(
            name,
            f"Broken wires {where}",
            "station",
            partial(_count, key),
            "count",
            f"The count of broken wires {where}",
            mode="broken wires",
            key=key,
            aspect="breaks",
        )
        for key, (name, where) in _COUNTS.items()
    ),
    Fact(
        "any-breaks",
        "Broken wires",
        "station",
        _any_breaks,
        "count",
        "The count of broken wires",
        mode="broken wires",
        key=breaks.LAY,
        aspect="breaks",
    ),
    Fact(
        "termination-breaks",
        "Broken wires at a termination",
        "end",
        _termination_breaks,
        "count",
        "The count of broken wires within one lay of an end fitting",
        mode="broken wires",
        key="termination_breaks",
    ),
    _thinning(
        "diameter-loss",
        "Loss of diameter",
        read=_diameter_fact("loss"),
        measure="diameter",
        noun="The loss from the nominal diameter",
    ),
    _thinning(
        "diameter-loss-share",
        "Loss of diameter from nominal",
        read=_diameter_fact("loss_share"),
        noun="The loss from the nominal diameter",
    ),
    _thinning(
        "diameter-decrease",
        "Decrease in diameter",
        read=_diameter_fact("decrease"),
        noun="The decrease from the baseline, as a share of the nominal diameter,",
    ),
    _thinning(
        "baseline-diameter-loss",
        "Loss of diameter from the baseline",
        read=_diameter_fact("baseline_loss"),
        noun="The loss from the baseline diameter",
    ),
    _station(
        "measured-diameter-loss",
        "Diameter against a measured baseline",
        read=_diameter_fact("measured_loss"),
        noun="The loss from the baseline diameter",
    ),
    _swelling(
        "diameter",
        "Diameter against the largest new size",
        read=_diameter_fact("measured"),
        measure="diameter",
        noun="The diameter",
    ),
    _swelling(
        "oversize", "Oversize", read=_diameter_fact("oversize"), noun="The excess over the nominal diameter"
    ),
    _swelling(
        "diameter-increase",
        "Increase in diameter",
        read=_diameter_fact("increase"),
        noun="The increase from the baseline diameter",
    ),
    _station(
        "local-diameter-decrease",
        "Local decrease in diameter",
        read=_local_decrease,
        noun="The decrease from a reading within 1 m",
    ),
    _swelling("lay-growth", "Growth of the lay", read=_lay_growth, noun="The growth of the lay length"),
    _swelling(
        "diameter-loss-with-lay-growth",
        "Loss of diameter with growth of the lay",
        read=_loss_with_growth,
        noun="The lesser of the diameter's loss and the lay's growth",
    ),
    _station(
        "wire-wear",
        "Wear of the outer wires",
        read=lambda metal: metal.wear,
        aspect="metal",
        noun="The wear of the outer wires",
        key="wire_wear",
    ),
    _station(
        "remaining-strength",
        "Remaining strength",
        read=_remaining_strength,
        aspect="metal",
        direction="below",
        noun="The strength remaining",
        mode="strength",
        key="strength",
        floor=False,
    ),
    _station(
        "waviness",
        "Waviness",
        read=_waviness,
        aspect="condition",
        measure="diameter",
        noun="The gap under a straightedge",
        mode="damage",
    ),
    # Its rule names the facts whose ratings it adds, so the engine reads it.
    _station(
        "combined-severity",
        "Combined severity",
        read=lambda inputs: None,
        aspect=None,
        noun="The combined severity",
        mode=None,
        floor=False,
    ),
    Fact(
        "corrosion",
        "Corrosion",
        "station",
        _corrosion,
        mode="corrosion",
        key="corrosion",
        aspect="condition",
        conditions={grade: "" for grade in CORROSION if grade != "none"},
    ),
    Fact(
        "damage",
        "Damage",
        "station",
        _damage,
        mode="damage",
        key="damage",
        aspect="condition",
        conditions=dict.fromkeys(DAMAGE, ""),
    ),
    Fact(
        "fitting-damage",
        "End fittings",
        "end",
        _fitting_damage,
        mode="damage",
        conditions=dict.fromkeys(FITTING_DAMAGE, ""),
    ),
)
