"""Queries about figures that are hard to believe: a design factor, a certificate, what a winch logged."""

from collections.abc import Iterator

from ropeinspect.assessment.queries.findings import key_of
from ropeinspect.assessment.query import Query
from ropeinspect.assessment.result import Finding
from ropeinspect.assessment.rope.allowances import allowance
from ropeinspect.assessment.rope.profile import Profile
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.assessment.rules import engine
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.model.case import Case
from ropeinspect.model.events import Use
from ropeinspect.units import Quantity, mark, settled


def rope_queries(profile: Profile) -> Iterator[Query]:
    """Yield the queries about a rope and its service, before anyone inspects it."""
    service, factor, allowed = profile.service, profile.design_factor, allowance("design-factor")
    least = float(1 / allowed.share)
    if factor and factor < least and not (service.application or service.duty or service.min_design_factor):
        shown, limit = mark(factor, "ratio", "down"), mark(least, "ratio")
        text = f"Its design factor is {shown}, and nothing says what it is for. Few uses allow under {limit}."
        action = "Give its application, and check its working load and its parts of line"
        key = key_of("design-factor", f"{factor:.2f}")
        yield Query("design-factor", True, text, action, key, allowed.source, shown, f"less than {limit}")
    mbl, strength, allowed = service.ship_design_mbl, profile.strength_kn, allowance("design-mbl")
    if mbl and strength and settled(mbl.value / strength.value) < allowed.share:
        shown, own = mark(mbl.value, "force"), mark(strength.value, "force")
        text = f"The ship design MBL is {shown}, but this line breaks at {own}. Is one in the wrong unit?"
        action = "Check the ship design MBL against the mooring plan, and the line against its certificate"
        limit = f"less than {mark(float(allowed.share) * strength.value, 'force')}"
        yield Query(
            "design-mbl", False, text, action, key_of("design-mbl", mbl.exact), allowed.source, shown, limit
        )
    certified, weakest = profile.certified_strength, profile.described.listing.breaking_strength_kn
    allowed = allowance("certificate")
    if certified and weakest and certified.value < allowed.share * weakest.value:
        shown, listed = mark(certified.value, "force"), mark(weakest.value, "force")
        text = (
            f"Its certificate gives {shown}, but the weakest rope of its description breaks at {listed}. "
            "Is that its working load, or another rope's certificate?"
        )
        action = "Check the breaking strength and the description against the certificate"
        key = key_of("certificate", certified.exact, profile.described.text)
        limit = f"less than {mark(float(allowed.share) * weakest.value, 'force')}"
        yield Query("certificate", False, text, action, key, allowed.source, shown, limit)


def _retiring(book: Rulebook, case: Case, use: Use, higher: Quantity | None) -> Finding | None:
    """Return a failure that the use would bring with the higher peak, and does not bring with its own."""
    others = tuple(each for each in case.events if not isinstance(each, Use))
    failed = []
    for peak in (use.peak_tension, higher):
        events = (*others, use.model_copy(update={"peak_tension": peak}))
        survey = Survey(case.model_copy(update={"inspection": None, "events": events}), book.profile)
        findings = engine.run(book, survey).findings
        failed.append(
            {each.rule: each for each in findings if (each.subject, each.status) == ("rope", "fail")}
        )
    as_logged, if_true = failed
    return next((each for rule, each in if_true.items() if rule not in as_logged), None)


def spike_query(book: Rulebook, case: Case, use: Use) -> Query | None:
    """Return a hold if the use has a lone spike that would retire the rope. The case gives its tests."""
    if (spike := use.spike_tension) is None or (finding := _retiring(book, case, use, spike)) is None:
        return None
    when = f"{use.date} at {use.started[:5]}" if use.started else use.date
    text = (
        f"The log of {when} has a lone spike of {mark(spike.value, 'force')}. "
        "If that was a real load, and not a false reading, it retires the rope."
    )
    action = "Ask the winch operator. Record a real load as an overload; otherwise answer the query"
    key = key_of("spike", use.date, use.started, spike.exact)
    return Query("spike", True, text, action, key, finding.source, finding.value_text, finding.limit_text)


def _figures(use: Use) -> str:
    peak = f"a peak of {mark(use.peak_tension.value, 'force')}" if use.peak_tension else "no tension"
    return peak + (f" and {mark(use.greatest_payout.to('m'), 'length')} out" if use.greatest_payout else "")


def logs_query(book: Rulebook, case: Case, one: Use, other: Use) -> Query:
    """Return the query about two casts that disagree. It holds if the higher alone retires the rope."""
    low, high = sorted(
        (one, other), key=lambda use: (use.peak_tension.value if use.peak_tension else 0, _figures(use))
    )
    day, started = max((use.date, use.started or "") for use in (low, high))
    text = (
        f"Two winch logs disagree about {day} at {started[:5]}. One has {_figures(high)}, and the other "
        f"{_figures(low)}. The higher load counts unless its entry is withdrawn"
    )
    action = "Find out which log is this rope's and has the right units, and withdraw the other's entry"
    figures = (
        (str(use.date), use.started, *(str(q and q.exact) for q in (use.peak_tension, use.greatest_payout)))
        for use in (low, high)
    )
    key = key_of("logs", *sorted(map(str, figures)))
    if finding := _retiring(book, case, low, high.peak_tension):
        text += ", and it retires the rope."
        return Query("logs", True, text, action, key, finding.source, finding.value_text, finding.limit_text)
    return Query("logs", False, f"{text}.", action, key)
