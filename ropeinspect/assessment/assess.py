"""`assess`: one case in, one assessment out. It reads no clock and no database."""

from collections.abc import Iterator
from functools import lru_cache

from ropeinspect.assessment.conclusions import schedule, verdict
from ropeinspect.assessment.conclusions.bending_life import bending_life
from ropeinspect.assessment.conclusions.permissible_load import permit
from ropeinspect.assessment.conclusions.strength import strength_of, stress_of
from ropeinspect.assessment.result import Assessment, Finding, NotChecked
from ropeinspect.assessment.rope.profile import Profile, profile_of
from ropeinspect.assessment.rope.survey import Survey
from ropeinspect.assessment.rules import engine
from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.assessment.rules.rulebook import Rulebook, implied_application, rulebook_for
from ropeinspect.model.case import Case
from ropeinspect.units import literal
from ropeinspect.version import __version__


def rulebook_of(case: Case, own_packs: tuple[Pack, ...] = ()) -> Rulebook:
    service = case.service
    if case.packs and service.application is None:
        service = service.model_copy(
            update={"application": implied_application(service, case.packs, own_packs)}
        )
    return rulebook_for(profile_of(case.rope, service), case.packs, tuple(own_packs))


def assess(case: Case, own_packs: tuple[Pack, ...] = (), carried: tuple[Finding, ...] = ()) -> Assessment:
    """Judge a rope by every pack that binds it.

    `own_packs` are those that the case may name besides the built-in ones. `carried` are earlier findings
    that still stand, such as a retirement that nothing has lifted; they count like today's.
    """
    book = rulebook_of(case, own_packs)
    survey = Survey(case, book.profile)
    found, skipped = engine.run(book, survey)
    if carried:
        found = tuple(dict.fromkeys((*carried, *found)))
    open_, passed = verdict.worst_first(found)
    result, incomplete = verdict.verdict_of(open_)
    breakdown = verdict.breakdown_of(found)
    strength, open_ = permit(book, survey, strength_of(book, survey), open_)
    intervals, deadlines = schedule.intervals_for(book, open_), schedule.deadlines_for(book, survey)
    next_inspection = (
        None if result == "retire" else schedule.next_inspection(survey, intervals, deadlines.renew_by)
    )
    inspection = case.inspection
    return Assessment(
        verdict=result,
        incomplete=incomplete,
        score=verdict.score_of(result, incomplete, breakdown),
        breakdown=breakdown,
        actions=verdict.actions_for(
            result,
            open_,
            verdict.Dates(survey.as_of, next_inspection, deadlines.renew_by),
            can_be_cut=book.profile.service.role != "sling",
        ),
        findings=(*open_, *passed),
        not_checked=_not_checked(
            skipped, len(survey.station_inputs), bool(inspection and inspection.inside_examined)
        ),
        assumptions=_assumptions(book.profile, tuple(_read_as(case, book.profile))),
        strength=strength,
        stress=stress_of(book, survey),
        bending_life=bending_life(book.profile),
        packs=book.packs_used,
        intervals=intervals,
        as_of=survey.as_of,
        next_inspection=next_inspection,
        age_watch_from=deadlines.age_watch_from,
        renew_by=deadlines.renew_by,
        lapses_on=deadlines.lapses_on,
        version=__version__,
    )


@lru_cache(maxsize=4096)
def _not_checked(
    skipped: tuple[tuple[NotChecked, str | None], ...], stations: int, inside_examined: bool
) -> tuple[NotChecked, ...]:
    """Checks that want the same thing at the same places are listed together."""
    places: dict[NotChecked, dict[str | None, None]] = {}
    for check, place in skipped:
        places.setdefault(check, {})[place] = None
    titles: dict[str, list[str]] = {}
    for (title, reason), where in places.items():
        names = [place for place in where if place]
        if reason == "It is not given" and names:
            reason = f"Not given for {verdict.joined(names)}"
        elif 0 < len(names) < stations and not names[0].endswith("termination"):
            reason = f"{reason} ({verdict.joined(names)})"
        listed = titles.setdefault(reason, [])
        listed.append(title[0].lower() + title[1:] if listed and title[1].islower() else title)
    inside = (
        () if inside_examined else (NotChecked("The inside of the rope", "It is not recorded as examined"),)
    )
    return (*(NotChecked(", ".join(listed), reason) for reason, listed in titles.items()), *inside)


@lru_cache(maxsize=2048)
def _assumptions(profile: Profile, read_as: tuple[str, ...]) -> tuple[str, ...]:
    described = profile.described
    assumed = list(described.assumed)
    if profile.certified_strength:
        assumed = [sentence for sentence in assumed if sentence not in described.listing.assumed]
    if described.unread:
        assumed.append(f"Not read in the description: {', '.join(described.unread)}.")
    if described.construction is None and not profile.rotation_resistant:
        assumed.append(
            "No construction was read, so it is judged as ordinary rope. Say if it is rotation-resistant."
        )
    return (*map(literal, assumed), *read_as)


def _read_as(case: Case, profile: Profile) -> Iterator[str]:
    service, load = profile.service, case.service.working_load
    if case.service.application is None and service.application:
        yield f"No application is given, so it is taken from the packs named: {service.application}."
    elif service.application is None and service.role == "running":
        yield "No application is given, so the rope is judged as a running rope."
    if load and load.unit.symbol == "short ton":
        yield f"The working load is {load}, at 2,000 lb to the ton."
