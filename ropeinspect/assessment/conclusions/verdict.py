"""From findings to the verdict."""

from collections.abc import Sequence

from ropeinspect.assessment.result import Finding, Verdict

_DECIDERS: tuple[tuple[Verdict, tuple[str, str]], ...] = (
    ("retire", ("rope", "fail")),
    ("restrict", ("rig", "fail")),
    ("incomplete", ("rope", "unknown")),
    ("monitor", ("rope", "watch")),
)
_ORDER = {kind: rank for rank, (_, kind) in enumerate(_DECIDERS)}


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
