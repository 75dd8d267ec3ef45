"""Packs of rules: the built-in ones and an owner's own, loaded and checked alike."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.result import OF_A_CHECKLIST
from ropeinspect.assessment.rope.estimate import Fact
from ropeinspect.assessment.rules.amounts import WHOLES, read_amount, read_percent
from ropeinspect.assessment.rules.lookups import LOOKUPS
from ropeinspect.assessment.rules.pack_format import Cited, PackFile, Rule
from ropeinspect.basis import Basis
from ropeinspect.errors import InputError, Problem, quoted, suggestion
from ropeinspect.files import data_folder, parse_toml
from ropeinspect.model.base import split_place
from ropeinspect.model.rope import CATEGORY_NUMBERS

HANDBOOK_PACK = "navy-handbook"
FLOOR_PACK = "floor"
SHIPBOARD_PACK = "navy-shipboard"
# Named here, and not found by reading every pack, to keep the start quick.
APPLICATION_PACKS = ("imca-diving", "solas-falls")
ITEM_PACKS = ("item-floor", "loose-gear", "mooring-gear")
# Any id that was built in later may be an owner's already. Theirs is then the one that the name stands for.
_RESERVED_IDS = (
    *(HANDBOOK_PACK, SHIPBOARD_PACK, "iso-4309", "msha-56", "ocimf-meg4", "osha-1910-184", "osha-1918-62"),
    *("osha-1919-24", "osha-1926-1413", "solas-falls", "unols", "uscg-towline"),
)
_RESTATED = "Built on a restatement; the document itself was not seen."
_LIMIT_KEYS = ("limit", "bands", "by_rcn", "lookup")
_NUMBER_KEYS = (
    *_LIMIT_KEYS,
    "of",
    "eases",
    "trips",
    "direction",
    "watch",
    "ratings",
    "adds",
    "rated_by",
    "tolerance",
)
_CONDITION_KEYS = ("conditions", "unless_very_minor", "watch_for", "score_for")


@dataclass(frozen=True, eq=False)
class Pack:
    file: PackFile
    text: str
    digest: str

    @property
    def id(self) -> str:
        return self.file.id

    @property
    def title(self) -> str:
        return self.file.title

    @property
    def edition(self) -> str:
        return self.file.edition

    @property
    def caveat(self) -> str:
        return self.file.caveat or (_RESTATED if self.file.basis == "secondary" else "")

    def cite(self, item: Cited) -> tuple[str, Basis]:
        source = item.source or f"{self.file.document or self.title + ','} {item.clause}"
        return source, item.basis or self.file.basis


@cache
def builtin_ids() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in (data_folder("rules") / "packs").glob("*.toml")))


@cache
def builtin_pack(pack_id: str) -> Pack:
    if pack_id not in builtin_ids():
        raise InputError(f"there is no pack {quoted(pack_id)}. {suggestion(pack_id, builtin_ids())}")
    path = data_folder("rules") / "packs" / f"{pack_id}.toml"
    return read_pack(path.read_text(encoding="utf-8"), str(path))


def find_pack(pack_id: str, own_packs: Iterable[Pack] = ()) -> Pack:
    own = {pack.id: pack for pack in own_packs}
    if pack_id not in own and pack_id not in builtin_ids():
        raise InputError(f"there is no pack {quoted(pack_id)}. {suggestion(pack_id, [*builtin_ids(), *own])}")
    return own.get(pack_id) or builtin_pack(pack_id)


def parse_pack(text: str, place: str) -> Pack:
    """An owner's or a maker's pack. It may not pass itself off as a built-in one."""
    pack = read_pack(text, place)
    if pack.id in _RESERVED_IDS:
        raise InputError(
            f"{quoted(pack.id)} is a built-in pack. Give yours an id of its own.", f"{place}: id"
        )
    return pack


@lru_cache(maxsize=64)
def read_pack(text: str, place: str) -> Pack:
    """Under any id: a logbook keeps its own pack even if a later release ships one of that name."""
    data = parse_toml(text, place)
    try:
        file = PackFile.read(data)
        if problems := list(_problems(file)):
            raise InputError(problems)
    except InputError as error:
        raise InputError(_by_name(problem, data) for problem in error.problems).within(place) from None
    return Pack(file, text, hashlib.sha256(text.encode(errors="replace")).hexdigest())


def _by_name(problem: Problem, data: dict[str, object]) -> Problem:
    """Call a rule by its name, not by its number."""
    steps, rules = split_place(problem.place), data.get("rules")
    if len(steps) > 1 and steps[0] == "rules" and isinstance(steps[1], int) and isinstance(rules, list):
        rule = rules[steps[1]]
        if isinstance(rule, dict) and "name" in rule:
            key = problem.place.partition("].")[2]
            return Problem(f"rule {quoted(rule['name'])}: {key}".removesuffix(": "), problem.message)
    return problem


def _problems(file: PackFile) -> Iterator[Problem]:
    if not (file.rules or file.intervals):
        yield Problem("rules", "there is none. Add a [[rules]] or an [[intervals]] table.")
    for table in ("rules", "intervals", "standing_orders"):
        for n, item in enumerate(getattr(file, table), 1):
            if not (item.clause or item.source):
                yield Problem(f"{table}[{n}].clause", "is missing. Every limit cites its clause.")
    if file.sling_legs and not (file.sling_legs.clause or file.sling_legs.source):
        yield Problem("sling_legs.clause", "is missing. Every limit cites its clause.")
    names: list[str] = []
    for n, rule in enumerate(file.rules, 1):
        for key, message in _rule_problems(rule, names, file):
            yield Problem(f"rules[{n}].{key}", message)
        names.append(rule.name)
    for n, interval in enumerate(file.intervals, 1):
        if interval.when and interval.when not in (known := ["monitor", *names]):
            yield Problem(f"intervals[{n}].when", f"is not a rule here. {suggestion(interval.when, known)}")


def _rule_problems(rule: Rule, earlier: list[str], file: PackFile) -> Iterator[tuple[str, str]]:
    if rule.name in earlier or rule.name == "scope":
        yield "name", "is taken. Give each rule a name of its own."
    same_fact = {other.name for other in file.rules[: len(earlier)] if other.fact == rule.fact}
    if not same_fact.issuperset(rule.unless):
        yield "unless", "must name rules on the same fact that come before this one."
    fact = FACTS.get(rule.fact)
    if fact is None:
        yield "fact", f"{quoted(rule.fact)} is not a known fact. {suggestion(rule.fact, FACTS)}"
        return
    if rule.crossover is not None and fact.scope != "station":
        yield "crossover", "is only for facts read at a station. Take it out."
    if fact.name.startswith(OF_A_CHECKLIST) and not (rule.applies and rule.applies.items):
        yield "applies", 'must name the items that the rule is for, as in { items = ["shackle"] }.'
    if rule.by_vessel and fact.scope != "rope":
        yield "by_vessel", "is only for facts about the whole rope. Take it out."
    for key in rule.model_fields_set.intersection(_NUMBER_KEYS if fact.conditions else _CONDITION_KEYS):
        wanted = "'conditions'" if fact.conditions else "a 'limit'"
        yield key, f"does not go with the fact '{fact.name}', which takes {wanted}."
    yield from _reference_problems(rule, fact)
    if fact.conditions:
        yield from _condition_problems(rule, fact)
    else:
        yield from _limit_problems(rule, fact)
        yield from _table_problems(rule, fact, file)


def _reference_problems(rule: Rule, fact: Fact) -> Iterator[tuple[str, str]]:
    for key, known in (("gives_way_to", [*FACTS]), ("explains", [*FACTS, *FACTS["damage"].conditions])):
        for name in getattr(rule, key):
            if name not in known:
                yield key, f"{quoted(name)} is not known here. {suggestion(name, known)}"
    is_advice = (rule.subject or fact.subject, rule.outcome) == ("rig", "watch")
    for key in ("until_accepted", "explains"):
        if getattr(rule, key) and not is_advice:
            yield key, "is only for a rule on the rig whose outcome is 'watch'. Take it out."
    if rule.rated_by and not (rule.adds and rule.rated_by in builtin_ids()):
        yield "rated_by", "must name a built-in pack, and goes with 'adds'."


def _condition_problems(rule: Rule, fact: Fact) -> Iterator[tuple[str, str]]:
    if not (rule.conditions or rule.watch_for or rule.score_for):
        yield "conditions", f"is missing. List some of: {', '.join(fact.conditions)}."
    for key in _CONDITION_KEYS:
        known = rule.conditions if key == "unless_very_minor" else tuple(fact.conditions)
        for name in getattr(rule, key):
            if name not in known:
                yield key, f"{quoted(name)} is not known here. {suggestion(name, known)}"


def _unreadable(key: str, read: Callable[[str], object], texts: Iterable[str]) -> Iterator[tuple[str, str]]:
    for text in texts:
        try:
            read(text)
        except InputError as error:
            yield key, str(error)


def _limit_problems(rule: Rule, fact: Fact) -> Iterator[tuple[str, str]]:
    if sum(bool(getattr(rule, key)) for key in _LIMIT_KEYS) != 1:
        yield "limit", "give exactly one of 'limit', 'bands', 'by_rcn' and 'lookup'."
    if rule.trips is None:
        yield "trips", """is missing. Say whether the rule trips "at" the limit or only "beyond" it."""
    if rule.of and fact.measure not in WHOLES[rule.of]:
        yield "of", f"'{rule.of}' is not in the same terms as the fact '{fact.name}'. Take it out."
    written = {
        "limit": [rule.limit] if rule.limit else [],
        "bands": [band.limit for band in rule.bands],
        "by_rcn": list(rule.by_rcn.values()),
    }
    for key, texts in written.items():
        yield from _unreadable(key, lambda text: read_amount(text, fact, rule.of is not None), texts)
    yield from _unreadable("ratings", lambda text: read_amount(text, fact, False), rule.ratings)
    yield from _unreadable("watch", _read_watch, [rule.watch] if isinstance(rule.watch, str) else [])
    if rule.eases and (fact.measure != "ratio" or rule.limit is None):
        yield "eases", "is only for a factor with a plain 'limit'. Take it out."


def _read_watch(text: str) -> None:
    if not 0 < read_percent(text) <= 100:
        raise InputError(f'{quoted(text)} must be a share of the way to the limit, like "50%", or false.')


def _table_problems(rule: Rule, fact: Fact, file: PackFile) -> Iterator[tuple[str, str]]:
    fitting = [name for name, lookup in LOOKUPS.items() if fact.name in lookup.facts]
    if rule.lookup and rule.lookup not in fitting:
        cure = suggestion(rule.lookup, fitting) if fitting else "Give a 'limit'."
        yield "lookup", f"{quoted(rule.lookup)} is not a look-up for '{fact.name}'. {cure}"
    edges = [band.up_to.value if band.up_to else float("inf") for band in rule.bands]
    if edges != sorted(set(edges)):
        yield "bands", "must rise by 'up_to', and only the last may leave it out."
    for rcn in rule.by_rcn:
        if rcn not in (known := (*CATEGORY_NUMBERS, "over-300")):
            yield "by_rcn", f"{quoted(rcn)} is not a rope category number. {suggestion(rcn, known)}"
    if bool(rule.adds) != (fact.name == "combined-severity"):
        yield "adds", "goes with the fact 'combined-severity', and with no other."
    before = [r.fact for r in file.rules[: file.rules.index(rule)] if not r.adds] if rule.adds else []
    if rule.rated_by in builtin_ids():
        before = [other.fact for other in builtin_pack(str(rule.rated_by)).file.rules]
    for name in (name for group in rule.adds for name in group):
        if name not in before or FACTS.get(name, fact).scope != "station":
            yield "adds", f"{quoted(name)} must be a station's fact that an earlier rule here reads."
