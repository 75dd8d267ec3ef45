"""A pack's rule, made ready for one rope: does it apply, and what is its limit there?"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.result import Subject
from ropeinspect.assessment.rope.estimate import Fact
from ropeinspect.assessment.rope.loading import NO_SIZE, NO_STRENGTH
from ropeinspect.assessment.rope.profile import Profile
from ropeinspect.assessment.rules.amounts import Amount, read_amount, read_percent
from ropeinspect.assessment.rules.lookups import LOOKUPS, Context, Found
from ropeinspect.assessment.rules.pack_format import Rule, Selector, Whole
from ropeinspect.assessment.rules.packs import Pack
from ropeinspect.basis import Basis, Figure
from ropeinspect.units import Period, literal, mark, settled


@dataclass(frozen=True, eq=False)
class Check:
    """`limit` is None for a rule of conditions, and a sentence where it could not be found."""

    pack: Pack
    index: int
    limit: Figure | Period | str | None

    @cached_property
    def rule(self) -> Rule:
        return self.pack.file.rules[self.index]

    @cached_property
    def id(self) -> str:
        return f"{self.pack.id}/{self.rule.name}"

    @cached_property
    def fact(self) -> Fact:
        return FACTS[self.rule.fact]

    @cached_property
    def title(self) -> str:
        return literal(self.rule.title) or self.fact.title

    @cached_property
    def subject(self) -> Subject:
        return self.rule.subject or self.fact.subject

    @cached_property
    def sign(self) -> int:
        """1 where more is worse, -1 where less is."""
        return 1 if (self.rule.direction or self.fact.direction) == "above" else -1

    @cached_property
    def watch_share(self) -> float | None:
        """Only a rope wears toward its limit; a rig meets its limit or does not."""
        if self.subject == "rig" or self.rule.outcome != "fail" or not isinstance(self.rule.watch, str):
            return None
        return float(read_percent(self.rule.watch) / 100)

    @cached_property
    def citation(self) -> tuple[str, Basis]:
        source, basis = self.pack.cite(self.rule)
        limit = self.limit
        return (literal(limit.source), limit.basis) if isinstance(limit, Figure) else (literal(source), basis)

    @cached_property
    def number(self) -> float | None:
        return self.limit.value if isinstance(self.limit, Figure) else None

    @cached_property
    def ratings(self) -> list[float]:
        """The values at which its share of a combined severity steps up."""
        amounts = (read_amount(text, self.fact, False) for text in self.rule.ratings)
        return [float(amount.value) for amount in amounts if isinstance(amount, Amount)]

    @cached_property
    def is_hard(self) -> bool:
        """It can fail, and has a number to fail by."""
        return self.rule.outcome == "fail" and self.number is not None


# One object for equal checks, so that ropes of a kind share the findings already made.
_check = lru_cache(maxsize=2048)(Check)


def matches(selector: Selector | None, profile: Profile) -> bool:
    """What names no items is for wire rope alone."""
    if selector is None:
        return profile.item is None
    if profile.item not in (selector.items or (None,)):
        return False
    service, construction = profile.service, profile.construction
    lists = (
        (selector.applications, service.application),
        (selector.duties, service.role),
        (selector.cores, profile.described.core or "unstated"),
        (selector.lays, profile.lay),
        (selector.hitches, service.hitch),
        (selector.drives, service.driven_by),
    )
    flags = (
        (selector.rotation_resistant, profile.rotation_resistant),
        (selector.cable, construction is None),
        (selector.single_strand, profile.is_single_strand),
        (selector.single_part, service.parts == 1),
        (selector.approved, bool(service.approved)),
        (selector.sized_in, profile.sized_in),
        (selector.factor_stated, service.min_design_factor is not None),
        (selector.factor_selected, profile.selected_factor is not None),
        (selector.life_stated, bool(service.max_age or service.max_hours)),
    )
    factors = (
        (selector.factor_below, profile.design_factor),
        (selector.selected_factor_below, profile.selected_factor),
    )
    return (
        all(value in allowed for allowed, value in lists if allowed)
        and all(wanted == value for wanted, value in flags if wanted is not None)
        and service.application not in selector.except_applications
        and all(factor is not None and factor < bound for bound, factor in factors if bound)
    )


def bind(pack: Pack, index: int, at: Context) -> Check | None:
    """None where the rule has no bearing on this rope or this wheel."""
    rule = pack.file.rules[index]
    if FACTS[rule.fact].conditions:
        return _check(pack, index, None)
    limit = LOOKUPS[rule.lookup].find(at) if rule.lookup else _written_limit(pack, rule, at.profile)
    return None if limit is None else _check(pack, index, limit)


def _written_limit(pack: Pack, rule: Rule, profile: Profile) -> Found:
    source, basis = pack.cite(rule)
    text, notes = rule.limit, []
    if rule.bands:
        if profile.nominal is None:
            return NO_SIZE
        band = next(
            (b for b in rule.bands if b.up_to is None or profile.nominal.value <= b.up_to.value), None
        )
        if band is None:
            return "The rule's table does not reach this size of rope: name a pack that does"
        text, basis = band.limit, band.basis or basis
    elif rule.by_rcn:
        text = rule.by_rcn.get(profile.rcn or "")
        notes.append(f"RCN {profile.rcn}" + (", as given" if profile.stated_rcn else ""))
    if text is None:
        return "The rule's table has no category for this rope: give the maker's as rcn"
    amount = read_amount(text, FACTS[rule.fact], rule.of is not None)
    if not isinstance(amount, Amount):
        return amount
    value = float(amount.value)
    if amount.is_share and rule.of:
        whole = _whole(rule.of, profile)
        if isinstance(whole, str):
            return whole
        value = float(amount.value / 100 * whole[0])
        notes.append(f"{text} of {whole[1]}")
    if rule.eases and (length := profile.service.hanging_length):
        eased = value - rule.eases.by * float(length.exact / rule.eases.per.exact)
        value = max(settled(eased), rule.eases.down_to)
        notes.append(f"for {mark(length.to('m'), 'length')} of hanging rope")
    return Figure(value, source, basis, "; ".join(notes))


def _whole(whole: Whole, profile: Profile) -> tuple[Fraction, str] | str:
    """What a share is taken of, and its name; or why it is not known."""
    if whole == "nominal-diameter":
        size = profile.nominal
        return (size.exact, mark(size.value, "size")) if size else NO_SIZE
    if whole == "breaking-strength":
        new = profile.strength_kn
        return (Fraction(repr(new.value)), mark(new.value, "force")) if new else NO_STRENGTH
    if whole == "wire-strength":
        grade = profile.described.listing.wire_strength_mpa
        if grade is None:
            return "The wire's tensile grade is not known"
        return Fraction(repr(grade.value)), f"the wire's {mark(grade.value, 'stress')}"
    build = profile.build
    if build is None:
        return "The rope's description has no count of wires: add its construction"
    wires = {
        "all-wires": build.total_wires,
        "load-bearing-wires": build.outer_strands * build.strand_wires,
        "strand-wires": build.strand_wires,
        "strand-outer-wires": build.outer_wires,
    }[whole]
    return (
        (Fraction(wires), f"{wires} wires") if wires else "The count of a strand's outer wires is not known"
    )
