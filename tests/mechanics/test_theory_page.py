import pytest

from tests.mechanics import theory_tables as page

GROUPS = (page.statics, page.within_a_strand, page.surges, page.areas, page.reserves, page.wire_sizes)


@pytest.mark.parametrize(
    "group",
    [*GROUPS, page.generated_factors, page.modern_ropes, page.measured_torques],
    ids=lambda group: group.__name__,
)
def test_computed_values_agree_with_published_ones(group):
    assert [check for check in group() if not check.holds] == []


def test_the_page_shows_what_is_computed():
    text = page.PAGE.read_text(encoding="utf-8")
    assert all(f"<!-- table: {name} -->" in text for name in page.tables())
    assert text == page.refreshed(text), "run: python -m tests.mechanics.theory_tables"
