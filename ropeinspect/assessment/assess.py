"""`assess`: one case in, one assessment out. It reads no clock and no database."""

from collections.abc import Iterator
from functools import lru_cache

from ropeinspect.assessment.causes.ranking import diagnose
from ropeinspect.assessment.compare import severity
from ropeinspect.assessment.conclusions import schedule, verdict
from ropeinspect.assessment.conclusions.actions import Dates, actions_for, joined
from ropeinspect.assessment.conclusions.bending_life import bending_life
from ropeinspect.assessment.conclusions.not_wire import as_an_item, without_wire_figures
from ropeinspect.assessment.conclusions.permissible_load import permit
from ropeinspect.assessment.conclusions.score import scored
from ropeinspect.assessment.conclusions.strength import strength_of, stress_of
from ropeinspect.assessment.queries.findings import findings_of, still_open
from ropeinspect.assessment.queries.of_a_case import case_queries
from ropeinspect.assessment.result import Assessment, Finding, NotChecked
from ropeinspect.assessment.rope.past import NO_PAST, Past
from ropeinspect.assessment.rope.profile import Profile, profile_of
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.assessment.rules import engine
from ropeinspect.assessment.rules.packs import FLOOR_PACK, Pack
from ropeinspect.assessment.rules.rulebook import Rulebook, as_judged, rulebook_for
from ropeinspect.model.case import Case
from ropeinspect.units import literal
from ropeinspect.verdicts import PASSES
from ropeinspect.version import __version__


def rulebooks_of(case: Case, own_packs: tuple[Pack, ...] = ()) -> list[Rulebook]:
    """One for each way that the rope's description may be taken, the plainest first."""
    own_packs = tuple(own_packs)
    service = case.service if case.rope.item else as_judged(case.service, case.packs, own_packs)
    profile = profile_of(case.rope, service)
    return [rulebook_for(each, case.packs, own_packs) for each in (profile, *profile.other_ways)]


def assess(
    case: Case, own_packs: tuple[Pack, ...] = (), carried: tuple[Finding, ...] = (), past: Past = NO_PAST
) -> Assessment:
    """Judge a rope by every pack that binds it.

    `own_packs` are those that the case may name besides the built-in ones. `carried` are earlier findings
    that still stand, such as a retirement that nothing has lifted; they count like today's. `past` is what
    a logbook remembers besides.
    """
    books = rulebooks_of(case, own_packs)
    if past.queries is None:
        past = past._replace(queries=tuple(dict.fromkeys(case_queries(case, books, past))))
    ways = {book: _assess(case, book, carried, past) for book in books}
    if case.rope.item:
        return as_an_item(ways[books[0]], case.rope)
    if case.rope.described.not_wire:
        return without_wire_figures(*ways.values())
    worst, mildest = (pick(ways, key=lambda book: _rank(ways[book])) for pick in (min, max))
    if ways[worst].verdict in PASSES or ways[worst].headline == ways[mildest].headline:
        return ways[worst]
    return _assess(case, mildest, (*carried, _which_is_it(worst.profile, mildest.profile, ways[worst])), past)


def _rank(assessment: Assessment) -> tuple[float, ...]:
    return *severity(assessment), assessment.score or 0


def _which_is_it(worse: Profile, milder: Profile, outcome: Assessment) -> Finding:
    if worse.rotation_resistant == milder.rotation_resistant:
        what, so, key = "its lay", "of Lang lay", "lay"
    else:
        so = f"{'' if worse.rotation_resistant else 'not '}rotation-resistant"
        what, key = "whether it is rotation-resistant", "rotation_resistant"
    if_so = f"If it is {so}, the verdict is {outcome.verdict}"
    return Finding(
        rule=f"{FLOOR_PACK}/either-way",
        status="unknown",
        subject="rope",
        station=None,
        title="Kind of rope",
        message=f"The description does not show {what}. {if_so}. {outcome.reasons[0].message}",
        source="ropeinspect: a rope passes only if it passes either way",
        basis="policy",
        value_text="not shown by the description",
        limit_text=f"{outcome.verdict} if it is {so}",
        fact="description",
        action=f"Find from the certificate {what}, and give that as the rope's '{key}'",
    )


def _assess(case: Case, book: Rulebook, carried: tuple[Finding, ...], past: Past) -> Assessment:
    survey, inspection = Survey(case, book.profile, past, wear_is_needed=book.needs_wear), case.inspection
    found, skipped = engine.run(book, survey)
    queries = past.queries or ()
    if carried := (*carried, *findings_of(queries)):
        found = tuple(dict.fromkeys((*carried, *found)))
    if past.dates_in_doubt:
        found = tuple(finding for finding in found if finding.fact not in schedule.BY_THE_CALENDAR)
    open_, passed = verdict.worst_first(found)
    intervals, deadlines = schedule.intervals_for(book, open_), schedule.deadlines_for(book, survey)
    lapses_on = None if past.dates_in_doubt else schedule.lapse_day(survey, intervals)
    if inspection and lapses_on and survey.as_of and survey.as_of >= lapses_on:
        open_ = verdict.worst_first([*open_, schedule.lapsed(inspection.date, lapses_on)])[0]
    result, incomplete = verdict.verdict_of(open_)
    score, breakdown = scored(result, incomplete, found, survey)
    strength, open_ = permit(book, survey, strength_of(book, survey, open_), open_)
    next_inspection = (
        None if result == "retire" else schedule.next_inspection(survey, intervals, deadlines.renew_by)
    )
    diagnosis = diagnose(book, survey, (*open_, *passed))
    dates = Dates(next_inspection, deadlines.renew_by, schedule.overdue_tests(survey, intervals))
    return Assessment(
        verdict=result,
        incomplete=incomplete,
        score=score,
        breakdown=breakdown,
        actions=actions_for(result, (*open_, *passed), book, survey, dates, diagnosis),
        findings=(*open_, *passed),
        not_checked=_not_checked(
            skipped,
            len(inspection.stations) if inspection else 0,
            bool(case.rope.item or (inspection and inspection.inside_examined)),
        ),
        assumptions=_assumptions(book.profile, tuple(_read_as(case, survey))),
        strength=strength,
        stress=stress_of(book, survey),
        bending_life=bending_life(book.profile),
        packs=book.packs_used,
        intervals=intervals,
        as_of=survey.as_of,
        next_inspection=next_inspection,
        age_watch_from=deadlines.age_watch_from,
        renew_by=deadlines.renew_by,
        lapses_on=min(filter(None, (deadlines.lapses_on, lapses_on)), default=None),
        version=__version__,
        causes=diagnosis.causes,
        queries=still_open(queries),
    )


@lru_cache(maxsize=4096)
def _not_checked(
    skipped: tuple[tuple[NotChecked, str | None], ...], stations: int, inside_examined: bool
) -> tuple[NotChecked, ...]:
    """Checks that want the same thing at the same places are listed together."""
    places: dict[NotChecked, dict[str | None, None]] = {}
    for check, place in skipped:
        places.setdefault(check, {})[place] = None
    limits = {check._replace(is_advice=True) for check in places if not check.is_advice}
    titles: dict[tuple[str, bool], list[str]] = {}
    for (title, reason, is_advice), where in places.items():
        if is_advice and NotChecked(title, reason, is_advice) in limits:
            continue
        names = [place for place in where if place]
        if reason == "It is not given" and names:
            reason = f"Not given for {joined(names)}"
        elif 0 < len(names) < stations and not names[0].endswith("termination"):
            reason = f"{reason} ({joined(names)})"
        listed = titles.setdefault((reason, is_advice), [])
        listed.append(title[0].lower() + title[1:] if listed and title[1].islower() else title)
    inside = (
        () if inside_examined else (NotChecked("The inside of the rope", "It is not recorded as examined"),)
    )
    return (*(NotChecked(", ".join(listed), *why) for why, listed in titles.items()), *inside)


@lru_cache(maxsize=256)
def _assumptions(profile: Profile, read_as: tuple[str, ...]) -> tuple[str, ...]:
    described = profile.described
    assumed = list(described.assumed)
    if profile.certified_strength:
        assumed = [sentence for sentence in assumed if sentence not in described.listing.assumed]
    if described.unread:
        assumed.append(f"Not read in the description: {', '.join(described.unread)}.")
    if profile.other_ways or profile.is_other_way:
        assumed.append("The description leaves the kind of rope open, so it was judged each way.")
    return (*map(literal, assumed), *read_as)


def _read_as(case: Case, survey: Survey) -> Iterator[str]:
    service, load = survey.profile.service, case.service.working_load
    if case.inspection and case.inspection.nothing_else_found:
        yield "The inspector found nothing else, so blank counts are taken as 0 and blank conditions as none."
    if places := joined(survey.not_read_again):
        yield f"At {places}, the harm that was found before and not read again is taken as it was then."
    if case.service.application is None and service.application:
        yield f"No application is given, so it is taken from the packs named: {service.application}."
    elif service.application is None and service.role == "running":
        yield "No application is given, so the rope is judged as a running rope."
    if case.service.application == "davit" and case.service.lifts is None:
        yield "The davit is taken to lift stores. If it lifts a boat, a raft or people, give that as 'lifts'."
    if service.approved:
        yield literal(f"The rig is judged as approved, under {service.approved}.")
    if load and load.unit.symbol == "short ton":
        yield f"The working load is {load}, at 2,000 lb to the ton."
