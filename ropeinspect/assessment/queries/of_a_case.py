"""The queries that one case raises. A logbook works out its own from all of a rope's entries."""

from collections.abc import Iterator, Sequence

from ropeinspect.assessment.queries.figures import rope_queries, spike_query
from ropeinspect.assessment.queries.measurements import diameter_limits, measurements_of
from ropeinspect.assessment.queries.words import word_queries
from ropeinspect.assessment.query import Query
from ropeinspect.assessment.rope.past import Past
from ropeinspect.assessment.rules.rulebook import Rulebook
from ropeinspect.model.case import Case
from ropeinspect.model.events import MagneticTest, Use


def case_queries(case: Case, books: Sequence[Rulebook], past: Past) -> Iterator[Query]:
    """`books` has one rulebook for each way that the rope's description may be taken."""
    events = [each for each in case.events if case.as_of is None or each.date <= case.as_of]
    if inspection := case.inspection:
        yield from word_queries(inspection, "inspection", inspection.date)
        tests = (each.date for each in events if isinstance(each, MagneticTest))
        tested = min((day for day in tests if day >= inspection.date), default=None)
        for _, query in measurements_of(case.rope, inspection, past, diameter_limits(books)).holds:
            yield query._replace(looked_inside=tested)
    for event in events:
        yield from word_queries(event, event.kind.replace("-", " "), event.date)
        if isinstance(event, Use) and (spike := spike_query(books[0], case, event)):
            yield spike
    yield from rope_queries(books[0].profile)
