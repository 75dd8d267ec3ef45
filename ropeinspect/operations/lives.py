"""Which rope lasts: lives compared by maker, construction, position or ship. See docs/reference/lives.md."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from statistics import median
from typing import Literal, NamedTuple, get_args

from ropeinspect.assessment.forecast.survival import FEWEST_ENDED, Served, Survival, survival
from ropeinspect.assessment.forecast.words import MONTH_DAYS
from ropeinspect.logbook.fleet_records import ENDINGS, NO_VESSEL, WORN_OUT, Ending, Life
from ropeinspect.model.items import item_noun
from ropeinspect.model.price import Price, totals
from ropeinspect.model.word_list import plain

Grouping = Literal["maker", "construction", "position", "ship"]
GROUPINGS: tuple[Grouping, ...] = get_args(Grouping)
_NO_MAKER = "not stated"
_NAMES: dict[Grouping, Callable[[Life], str]] = {
    "maker": lambda life: _with_its_kind(life.maker or _NO_MAKER, life),
    "construction": lambda life: life.construction,
    "position": lambda life: life.position or "no position",
    "ship": lambda life: _with_its_kind(life.vessel or NO_VESSEL, life),
}
_ENDINGS: dict[Ending, str] = {
    "wear": "worn out",
    "accident": "by accident",
    "age": "for age",
    "other": "for other reasons",
    "not stated": "taken as worn out",
}
_YEAR_DAYS = 365.25
METHOD = (
    "The expected life is the mean time until a rope wears out. Ropes still in service, and those lost to an "
    "accident or to age, count for as long as they lasted. Intervals are of 95%. The cost of a year counts "
    "every ending, and is given only for one kind of position [derived]."
)


class Group(NamedTuple):
    name: str
    lives: list[Life]
    curve: Survival | None
    """Of the time until a rope wears out. None if no rope of known age has served a day."""
    cost_per_year: list[Price]
    """In each currency that prices are given in."""
    cost_is_a_most: bool
    """The longest of those lives is unfinished."""

    @property
    def retired(self) -> list[Life]:
        return [life for life in self.lives if life.retired]

    @property
    def in_service(self) -> int:
        return sum(life.removed is None for life in self.lives)

    @property
    def endings(self) -> Counter[Ending | None]:
        return Counter(life.ended_by for life in self.retired)

    @property
    def endings_in_words(self) -> str:
        return ", ".join(f"{self.endings[each]} {_ENDINGS[each]}" for each in ENDINGS if self.endings[each])

    @property
    def worn_out(self) -> int:
        return sum(life.ended_by in WORN_OUT for life in self.lives)

    @property
    def too_few(self) -> bool:
        return self.curve is None or self.curve.too_few

    def median_of(self, figure: Callable[[Life], float]) -> float | None:
        """Return the median among the retired ropes that have any."""
        values = list(filter(None, map(figure, self.retired)))
        return median(values) if values else None

    @property
    def expected_in_words(self) -> str:
        curve = self.curve
        if curve is None or curve.interval_days is None:
            return "too few to tell"
        least = "at least " if curve.is_a_least else ""
        low, high = map(_months, curve.interval_days)
        return f"{least}{_months(curve.expected_days)} months ({low} to {high})"

    @property
    def cost_in_words(self) -> str:
        costs = " or ".join(str(each.rounded) for each in self.cost_per_year)
        return f"at most {costs}" if costs and self.cost_is_a_most else costs


def _months(days: float) -> str:
    return f"{days / MONTH_DAYS:.{0 if days >= 10 * MONTH_DAYS else 1}f}"


def _with_its_kind(name: str, life: Life) -> str:
    """A tail's life is not to be set against a wire's."""
    return f"{name} ({item_noun(life.item)}s)" if life.item else name


def at_positions(lived: Iterable[Life], words: str | None) -> list[Life]:
    """Return the lives at positions whose name or rope's size has all these words, if any are given."""
    wanted = set(plain(words or "").split())
    return [life for life in lived if wanted <= set(plain(f"{life.position or ''} {life.work}").split())]


def compare(lived: Iterable[Life], by: Grouping) -> list[Group]:
    """Return the groups by name. Like-named positions are one group across the fleet."""
    groups: dict[str, list[Life]] = defaultdict(list)
    names: dict[str, str] = {}
    for life in lived:
        name = _NAMES[by](life)
        key = "".join(filter(str.isalnum, name)) if by == "maker" else name
        groups[names.setdefault(key.casefold(), name)].append(life)
    return [_group(name, groups[name]) for name in sorted(groups, key=str.casefold)]


def _served(lives: Iterable[Life], has_ended: Callable[[Life], bool]) -> list[Served]:
    known = ((life, life.days_before) for life in lives if life.days_before is not None)
    return [Served(before + life.days, has_ended(life), before) for life, before in known]


def _group(name: str, lives: list[Life]) -> Group:
    """Return the group. A year costs its mean price over its mean life, if all did one kind of work."""
    prices = list({life.rope: life.price for life in lives if life.price}.values())
    whole = survival(_served(lives, lambda life: life.retired))
    costs = []
    if whole and not whole.too_few and len({life.work for life in lives}) == 1:
        bought = Counter(each.currency for each in prices)
        years = whole.expected_days / _YEAR_DAYS
        costs = [total.times(1 / (bought[total.currency] * years)) for total in totals(prices)]
    curve = survival(_served(lives, lambda life: life.ended_by in WORN_OUT))
    return Group(name, lives, curve, costs, bool(whole and whole.is_a_least))


def most_telling(groups: Iterable[Group], most: int) -> list[Group]:
    """Return those in which the most ropes have worn out, for a chart that has room for only so many."""
    drawn = (each for each in groups if each.curve and each.curve.ended)
    return sorted(
        sorted(drawn, key=lambda each: -each.worn_out)[:most], key=lambda each: each.name.casefold()
    )


def conclusion(groups: Sequence[Group], by: Grouping) -> str:
    """Return what the groups show. One outlasts another only if their intervals are clear of each other."""
    known = [
        (each.curve, each) for each in groups if each.curve and not each.too_few and each.name != _NO_MAKER
    ]
    wires = [(curve, each) for curve, each in known if not each.lives[0].item]
    if len(known := wires or known) < 2:
        return f"Too few to tell: it takes two {by}s, each with {FEWEST_ENDED} ropes that have worn out."
    is_mixed = by != "position" and len({life.work for _, each in known for life in each.lives}) > 1
    mixed = " They did different kinds of work, so compare them at like positions." if is_mixed else ""
    (best, longest), *others = sorted(known, key=lambda each: -each[0].expected_days)
    beaten = [each for curve, each in others if best.outlasts(curve)]
    if not beaten:
        return f"No {by} is shown to last longer than another: their intervals overlap.{mixed}"
    named = ", ".join(f"{each.expected_in_words} for {each.name}" for each in beaten[-2:])
    said, worst = f"{longest.name} lasts longest: {longest.expected_in_words}, against {named}.", beaten[-1]
    if by != "position" and not is_mixed and longest.cost_per_year and worst.cost_per_year:
        said += f" A year costs {longest.cost_in_words}, against {worst.cost_in_words} for {worst.name}."
    return said + mixed


class Contest(NamedTuple):
    """The makers whose ropes have worn out at one kind of position."""

    work: str
    groups: list[Group]

    @property
    def title(self) -> str:
        return self.work[:1].upper() + self.work[1:]


def like_for_like(lived: Iterable[Life]) -> list[Contest]:
    """Return each kind of position at which two makers or more can be compared, the best known first."""
    by_work = defaultdict(list)
    for life in (each for each in lived if each.position):
        by_work[life.work].append(life)
    contests = [Contest(work, compare(lives, "maker")) for work, lives in sorted(by_work.items())]
    telling = [
        c for c in contests if sum(not each.too_few and each.name != _NO_MAKER for each in c.groups) > 1
    ]
    return sorted(telling, key=lambda each: -sum(group.worn_out for group in each.groups))


def findings(lived: Sequence[Life], groups: Sequence[Group], by: Grouping) -> list[str]:
    """Return what these groups of these lives show. Makers are first compared at like positions."""
    contests = like_for_like(lived) if by == "maker" and len({life.work for life in lived}) > 1 else []
    said = [f"{each.title}. {conclusion(each.groups, by)}" for each in contests]
    return [*said, f"All positions together. {conclusion(groups, by)}"] if said else [conclusion(groups, by)]
