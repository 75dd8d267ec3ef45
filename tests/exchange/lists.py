"""Ships' lists for the tests, and how their ropes stand once imported."""

from datetime import date

from ropeinspect.logbook.records import installed_as_given

TODAY = date(2026, 12, 24)


def aboard(book):
    """Each wire rope that is not retired, in the form of the answers beside the sample lists."""
    ropes = []
    for row in (each for each in book.board() if each.state != "retired" and not each.is_item):
        record = book.rope(row.ref)
        rope = record.case.rope
        size = rope.described.diameter
        ropes.append(
            {
                "diameter_mm": size and round(size.value, 3),
                "fitted": installed_as_given(rope, record.history) or None,
                "spare": row.state == "spare",
                "stop": row.held or row.quarantined,
                "certificate": (rope.certificate and rope.certificate.number) or None,
            }
        )
    return ropes


def in_any_order(ropes):
    return sorted((sorted(each.items(), key=str) for each in ropes), key=str)


def tags(book, **wanted):
    """The tags of the ropes whose board rows have these values."""
    rows = book.board()
    return sorted(row.tag for row in rows if all(getattr(row, key) == value for key, value in wanted.items()))


def stopped(book):
    return sorted(row.tag for row in book.board() if row.held or row.quarantined)


def asked(book):
    """The queries that only ask, by tag."""
    return sorted((each.rope.tag, each.query.text) for each in book.queries() if not each.query.holds)


def rope_of(book, tag):
    return book.rope(tag).case.rope


def told(result):
    return "\n".join(map(str, [*result.summary, *result.warnings, *result.notes]))
