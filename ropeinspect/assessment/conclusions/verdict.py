"""From findings to the verdict, and to the reasons that a person reads."""

from collections.abc import Hashable, Iterable, Sequence

from ropeinspect.assessment.facts import FACTS
from ropeinspect.assessment.result import Finding, Verdict
from ropeinspect.assessment.rules.packs import FLOOR_PACK, HANDBOOK_PACK, SHIPBOARD_PACK
from ropeinspect.assessment.rules.wording import conditions_in

_DECIDERS: tuple[tuple[Verdict, tuple[str, str]], ...] = (
    ("retire", ("rope", "fail")),
    ("restrict", ("rig", "fail")),
    ("incomplete", ("rope", "unknown")),
    ("monitor", ("rope", "watch")),
)
_ORDER = {kind: rank for rank, (_, kind) in enumerate(_DECIDERS)}
_STAND_INS = {SHIPBOARD_PACK: 1, HANDBOOK_PACK: 2, FLOOR_PACK: 3}
"""The packs that judge a rope whether or not they bind its ship."""
_FOLLOWS_FROM = {
    "weakest-link-factor": ("design-factor", "assigned-factor"),
    "tension-share-of-strength": ("design-factor", "assigned-factor"),
    "groove-clearance": ("groove-diameter",),
}
"""A failure of the rig that only restates another, when that one is under its limit."""
_COMBINED_MODES = ("broken wires", "wear and diameter", "corrosion")


def worst_first(findings: Sequence[Finding]) -> tuple[list[Finding], list[Finding]]:
    """The findings that do not pass, worst first; and those that do, as they came."""
    open_: list[Finding] = []
    passed: list[Finding] = []
    for finding in findings:
        (passed if finding.status == "pass" else open_).append(finding)
    open_.sort(key=lambda f: (_ORDER.get((f.subject, f.status), len(_ORDER)), -(f.used or 0)))
    return open_, passed


def verdict_of(findings: Sequence[Finding]) -> tuple[Verdict, bool]:
    """The verdict, and whether a required observation is missing."""
    kinds = {(finding.subject, finding.status) for finding in findings}
    verdict: Verdict = next((verdict for verdict, kind in _DECIDERS if kind in kinds), "serviceable")
    return verdict, ("rope", "unknown") in kinds


def remoteness(finding: Finding) -> int:
    """0 for a clause of the ship's own packs, and more for one that stands in for them."""
    return _STAND_INS.get(finding.rule.partition("/")[0], 0)


def said_once(findings: Iterable[Finding]) -> list[Finding]:
    """Each thing that is wrong once, under the clause that binds the ship, in the order given.

    Several packs may limit one reading, and one failure may bring another with it.
    """
    alike: dict[Hashable, list[Finding]] = {}
    for each in findings:
        alike.setdefault((each.subject, each.outcome, each.station, _reading(each)), []).append(each)
    return without_echoes([finding for same in alike.values() for finding in _telling(same)])


def without_echoes(findings: Sequence[Finding]) -> list[Finding]:
    """Leave out each failure that only follows from another of them."""
    failures = [each for each in findings if each.status == "fail"]
    worn_out = {each.station for each in failures if each.mode in _COMBINED_MODES}
    too_small = {each.fact for each in failures if (each.value or 0) < (each.limit or 0)}

    def is_echo(failure: Finding) -> bool:
        if failure.fact == "combined-severity":
            return failure.station in worn_out
        return not too_small.isdisjoint(_FOLLOWS_FROM.get(failure.fact, ()))

    return [each for each in findings if not (each.status == "fail" and is_echo(each))]


def _reading(finding: Finding) -> str:
    """What was read. The logbook's own findings have no reading, and differ by their words."""
    fact = FACTS.get(finding.fact)
    if fact is None or finding.may_be_accepted:
        return finding.message
    return "diameter" if fact.key == "diameter" else fact.name


def _telling(same: list[Finding]) -> list[Finding]:
    """The finding to cite for one reading, and any other that names a condition which it does not."""
    kept: list[Finding] = []
    named: set[str] = set()
    for finding in sorted(same, key=lambda f: (-(f.used or 0), remoteness(f), f.found is not None)):
        conditions = set(conditions_in(finding))
        if not kept or not conditions <= named:
            kept.append(finding)
            named |= conditions
    return kept
