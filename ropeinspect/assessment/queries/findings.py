"""What queries do to an assessment, and the digest by which an answer names one."""

from collections.abc import Iterable, Iterator
from hashlib import sha256

from ropeinspect.assessment.query import QUERY, Query, QueryKind, rule_of
from ropeinspect.assessment.result import Finding

TITLES: dict[QueryKind, str] = {
    "remark": "Remark",
    "condition": "Condition",
    "sheet": "Query about a sheet",
    "found": "Found on the round",
    "spike": "Spike in the tension",
    "logs": "Winch logs that disagree",
    "replacement": "Unlike the rope before",
    "design-factor": "Low design factor",
    "hours": "Earlier hours not known",
    "design-mbl": "Doubtful ship design MBL",
    "certificate": "Weak certificate",
    "dated-ahead": "Dated ahead",
    "mending": "Reads better than before",
    "size": "Loss from the likely size",
    "thinning": "Sudden thinning",
    "out-of-round": "Out of round",
    "lay": "Growth of the lay",
}


def key_of(kind: QueryKind, *about: object) -> str:
    """Return a digest of what is in question. Answers store it, so what goes into it may never change."""
    return sha256("\n".join(map(str, (kind, *about))).encode(errors="replace")).hexdigest()[:16]


def still_open(queries: Iterable[Query]) -> tuple[Query, ...]:
    """Return the queries that are not closed, holds first."""
    return tuple(sorted((each for each in queries if not each.looked_inside), key=lambda q: not q.holds))


def findings_of(queries: Iterable[Query]) -> Iterator[Finding]:
    """Yield a finding for each hold. One that a look inside has closed leaves the rope under watch."""
    for query in queries:
        if not query.holds or query.quarantined:
            continue
        finding = Finding(
            rule=rule_of(query.kind),
            status="unknown",
            subject="rope",
            station=None,
            title=TITLES[query.kind],
            message=query.text,
            source=query.source,
            basis="policy",
            value_text=query.value_text,
            limit_text=query.limit_text,
            fact=QUERY,
            action=query.action,
        )
        if query.looked_inside:
            message = f"{query.text} The inside was examined or tested on {query.looked_inside}."
            finding = finding._replace(status="watch", message=message, action="")
        yield finding
