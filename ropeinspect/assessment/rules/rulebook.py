"""Which packs and rules bind one rope in one service."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.result import PackUsed
from ropeinspect.assessment.rope.estimate import Scope
from ropeinspect.assessment.rope.profile import Profile
from ropeinspect.assessment.rules.checks import Check, bind, matches
from ropeinspect.assessment.rules.lookups import Context, PacksSet
from ropeinspect.assessment.rules.pack_format import Rule
from ropeinspect.assessment.rules.packs import (
    APPLICATION_PACKS,
    FLOOR_PACK,
    HANDBOOK_PACK,
    ITEM_PACKS,
    SHIPBOARD_PACK,
    Pack,
    builtin_pack,
    find_pack,
)
from ropeinspect.basis import Figure
from ropeinspect.errors import InputError
from ropeinspect.handbook.applications import Application
from ropeinspect.model.service import Drum, Service, Sheave
from ropeinspect.units import literal, mark, settled

_COUNTING_FACTS = {"breaks-in-lay", "breaks-in-6d", "breaks-in-8d", "breaks-in-30d"}
_FACTOR_FACTS = {"design-factor", "assigned-factor"}
_STRENGTH_FACTS = {"remaining-strength", "tested-strength", "assigned-strength"}


class Applied(NamedTuple):
    pack: Pack
    why: str
    rules: tuple[int, ...]
    """Those that apply to this rope."""
    covers: bool = True


@dataclass(frozen=True, eq=False)
class Rulebook:
    profile: Profile
    applied: tuple[Applied, ...]
    packs_set: PacksSet
    named: tuple[str, ...]
    own_packs: tuple[Pack, ...]

    def with_service(self, **changes: object) -> "Rulebook":
        service = self.profile.service.model_copy(update=changes)
        return rulebook_for(replace(self.profile, service=service), self.named, self.own_packs)

    def _bound(self, scope: Scope, wheel: Sheave | Drum | None = None) -> tuple[Check, ...]:
        at = Context(self.profile, wheel, self.packs_set)
        checks = (
            bind(each.pack, index, at)
            for each in self.applied
            for index in each.rules
            if FACTS[each.pack.file.rules[index].fact].scope == scope
        )
        return tuple(filter(None, checks))

    @cached_property
    def checks(self) -> dict[Scope, tuple[Check, ...]]:
        scopes: tuple[Scope, ...] = ("station", "end", "rope", "setup", "seen-wheel")
        return {scope: self._bound(scope) for scope in scopes}

    @cached_property
    def load_checks(self) -> tuple[Check, ...]:
        """The limits that a lower load can meet."""
        return tuple(check for check in self.checks["rope"] if check.fact.most_tension and check.is_hard)

    @cached_property
    def lent_checks(self) -> tuple[Check, ...]:
        """Those of a pack that does not bind the rope, but whose ratings a rule here adds up."""
        at = Context(self.profile, None)
        lenders = {builtin_pack(name) for check in self.checks["station"] if (name := check.rule.rated_by)}
        checks = (
            bind(pack, index, at)
            for pack in lenders
            for index, rule in enumerate(pack.file.rules)
            if FACTS[rule.fact].scope == "station" and not rule.adds and matches(rule.applies, self.profile)
        )
        return tuple(filter(None, checks))

    @cached_property
    def rules(self) -> dict[str, Rule]:
        """By the id that a finding gives."""
        return {
            f"{pack.id}/{pack.file.rules[n].name}": pack.file.rules[n]
            for pack, _, rules, _ in self.applied
            for n in rules
        }

    @cached_property
    def needs_wear(self) -> bool:
        """Say whether a pack that was named, or that the vessel's kind brings, limits the wires' wear."""
        limits = (check for check in self.checks["station"] if check.fact.name == "wire-wear")
        return any(check.rule.required and check.pack.id in self.named for check in limits)

    @property
    def has_age_limit(self) -> bool:
        at = Context(self.profile, None, self.packs_set)
        rules = ((pack, n) for pack, _, rules, _ in self.applied for n in rules)
        return any(bind(pack, n, at) for pack, n in rules if pack.file.rules[n].fact == "age")

    def wheel_checks(self, wheel: Sheave | Drum) -> tuple[Check, ...]:
        return self._bound("wheel", wheel)

    @cached_property
    def packs_used(self) -> tuple[PackUsed, ...]:
        return tuple(
            PackUsed(
                pack.id, literal(pack.title), literal(pack.edition), pack.digest, why, literal(pack.caveat)
            )
            for pack, why, _, _ in self.applied
        )


def _applied(pack: Pack, why: str, profile: Profile) -> Applied:
    if not matches(pack.file.covers, profile):
        return Applied(pack, "named, but it does not cover this rope", (), covers=False)
    rules = (n for n, rule in enumerate(pack.file.rules) if matches(rule.applies, profile))
    return Applied(pack, why, tuple(rules))


def _hard_checks(applied: list[Applied], profile: Profile) -> list[Check]:
    """The checks that can fail this rope by a known number, and that a blank cannot slip past."""
    at = Context(profile, None)
    checks = (
        bind(each.pack, index, at)
        for each in applied
        for index in each.rules
        if FACTS[each.pack.file.rules[index].fact].scope not in ("wheel", "seen-wheel")
    )
    return [
        check
        for check in checks
        if check
        and check.is_hard
        and check.rule.required
        and check.sign == (1 if check.fact.direction == "above" else -1)
    ]


def _kinds(rule: Rule) -> set[str]:
    """The kinds of limit that no rope may be left without, of those that this rule gives."""
    if FACTS[rule.fact].key == "diameter":
        return {"diameter"}
    if rule.fact == "termination-breaks":
        return {"terminations"}
    if rule.fact not in _COUNTING_FACTS:
        return set()
    special = {
        "rotation-resistant rope": rule.applies and rule.applies.rotation_resistant,
        "standing rope": rule.applies and "standing" in rule.applies.duties,
    }
    return {"counts", *(kind for kind, so in special.items() if so)}


def _shipboard(applied: list[Applied], hard: list[Check], profile: Profile) -> Applied | None:
    """The whole pack; or, where a named pack counts broken wires, the limits that no named pack gives."""
    whole = _applied(
        builtin_pack(SHIPBOARD_PACK), "no named pack sets broken-wire limits for this rope", profile
    )
    if any(each.covers and each.pack.file.floor_diameter for each in applied):
        rules = tuple(n for n in whole.rules if "diameter" not in _kinds(whole.pack.file.rules[n]))
        whole = whole._replace(why=f"{whole.why}; the floor limits its diameter", rules=rules)
    given = {
        kind
        for check in hard
        if check.subject == "rope" and not check.rule.crossover
        for kind in _kinds(check.rule)
    }
    if "counts" not in given:
        return whole
    wanted = {n: _kinds(whole.pack.file.rules[n]) - given for n in whole.rules}
    kinds = " and ".join(sorted(set().union(*wanted.values())))
    rules = tuple(n for n, kind in wanted.items() if kind)
    return (
        Applied(whole.pack, f"only for its limits on {kinds}, since no named pack gives any", rules)
        if rules
        else None
    )


def _given_way(applied: Applied, hard: list[Check]) -> Applied:
    """Without the rules that another pack's own limit replaces."""
    limited = {check.fact.name for check in hard if check.pack is not applied.pack}
    rules = applied.pack.file.rules
    return applied._replace(
        rules=tuple(n for n in applied.rules if limited.isdisjoint(rules[n].gives_way_to))
    )


def _strength_pct(check: Check, profile: Profile) -> Figure | None:
    """The share of its strength when new at which this check retires the rope."""
    limit, mbl, new = check.limit, profile.service.ship_design_mbl, profile.strength_kn
    if not isinstance(limit, Figure) or check.subject != "rope" or check.rule.lookup:
        return None
    if check.fact.name == "residual-share-of-design-mbl" and mbl and new:
        note = f"{mark(limit.value, 'percent')} of the ship design MBL"
        return limit._replace(value=settled(limit.value * mbl.value / new.value), note=note)
    return limit if check.fact.name in _STRENGTH_FACTS else None


def _packs_set(hard: list[Check], profile: Profile) -> PacksSet:
    factors = [c.limit for c in hard if c.fact.name in _FACTOR_FACTS and isinstance(c.limit, Figure)]
    strengths = {check: share for check in hard if (share := _strength_pct(check, profile))}
    return PacksSet(
        max(factors, default=None),
        max(strengths.values(), default=None),
        any(check.fact.name != "remaining-strength" for check in strengths),
    )


def _named(pack_ids: tuple[str, ...], own_packs: tuple[Pack, ...]) -> list[Pack]:
    try:
        return [find_pack(pack_id, own_packs) for pack_id in pack_ids]
    except InputError as error:
        raise error.within("packs") from None


def _implied_application(
    service: Service, named: tuple[str, ...], own_packs: tuple[Pack, ...]
) -> Application | None:
    """For a rope with none: the first that the named packs cover, which brings its design factor."""
    lists = [
        p.file.covers.applications
        for p in _named(named, own_packs)
        if p.file.covers and p.file.covers.applications
    ]
    if service.role != "running":
        return ("sling" if service.role == "sling" else "standing-rigging") if lists else None
    candidates = [application for listed in lists for application in listed]
    return max(candidates, key=lambda each: sum(each in listed for listed in lists), default=None)


def _chosen(
    application: Application | None, named: tuple[str, ...], own: tuple[Pack, ...]
) -> dict[Pack, str]:
    """The packs that the application brings and those that are named, each with why it applies."""
    chosen = {
        pack: "the application calls for it"
        for pack in ((*map(builtin_pack, APPLICATION_PACKS), *own) if application else ())
        if application in pack.file.required_for
    }
    return chosen | {pack: "named" for pack in _named(named, own) if pack not in chosen}


@lru_cache(maxsize=256)
def as_judged(service: Service, named: tuple[str, ...], own_packs: tuple[Pack, ...]) -> Service:
    """The service with the application and the approval that its packs imply."""
    application = service.work or (_implied_application(service, named, own_packs) if named else None)
    approvals = (
        pack.file.approval
        for pack in _chosen(application, named, own_packs)
        if not (pack.file.covers and pack.file.covers.applications)
        or application in pack.file.covers.applications
    )
    approved = service.approved or next(filter(None, approvals), "")
    return service.model_copy(update={"application": application, "approved": approved})


def _with_legs_counted(profile: Profile, packs: Iterable[Pack]) -> Profile:
    """The profile with the fewest legs that any of these packs takes to share a sling's load."""
    counts = [
        Figure(legs.counted, *pack.cite(legs))
        for pack in packs
        if (legs := pack.file.sling_legs)
        and matches(pack.file.covers, profile)
        and matches(legs.applies, profile)
    ]
    fewest = min(counts, default=None)
    if fewest and profile.sharing_legs and fewest.value < profile.sharing_legs.value:
        return replace(profile, most_legs=fewest._replace(source=literal(fewest.source)))
    return profile


def _for_other_gear() -> Applied:
    """For fibre rope and chain: only the rule that says so."""
    floor = builtin_pack(FLOOR_PACK)
    rules = tuple(n for n, rule in enumerate(floor.file.rules) if rule.fact == "not-wire")
    return Applied(floor, "no other limit is applied to what is not wire rope", rules)


def _for_an_item(profile: Profile, named: list[Pack]) -> Iterator[Applied]:
    """Yield each pack that has a rule or an interval for this item. The rest of a pack is for wire rope."""
    always = dict.fromkeys(map(builtin_pack, ITEM_PACKS), "always applies")
    for pack, why in (dict.fromkeys(named, "named") | always).items():
        rules = tuple(n for n, rule in enumerate(pack.file.rules) if matches(rule.applies, profile))
        if rules or any(matches(each.applies, profile) for each in pack.file.intervals):
            yield Applied(pack, why, rules)


@lru_cache(maxsize=256)
def rulebook_for(profile: Profile, named: tuple[str, ...], own_packs: tuple[Pack, ...]) -> Rulebook:
    if profile.item:
        of_the_item = tuple(_for_an_item(profile, _named(named, own_packs)))
        return Rulebook(profile, of_the_item, PacksSet(), named, own_packs)
    always = [builtin_pack(HANDBOOK_PACK), builtin_pack(FLOOR_PACK)]
    chosen = _chosen(profile.service.application, named, own_packs)
    if profile.described.not_wire:
        return Rulebook(profile, (_for_other_gear(),), PacksSet(), named, own_packs)
    profile = _with_legs_counted(profile, chosen)
    applied = [_applied(pack, why, profile) for pack, why in chosen.items() if pack not in always]
    hard = _hard_checks(applied, profile)
    if builtin_pack(SHIPBOARD_PACK) not in chosen and (shipboard := _shipboard(applied, hard, profile)):
        applied.append(shipboard)
        hard += _hard_checks([shipboard], profile)
    applied[:0] = [_applied(pack, "always applies", profile) for pack in always]
    in_force = tuple(_given_way(each, hard) for each in applied)
    return Rulebook(profile, in_force, _packs_set(hard, profile), named, own_packs)
