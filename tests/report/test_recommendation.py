"""The recommendation from a case, read back from its PDF."""

from pathlib import Path

import pytest
from pypdf import PdfReader

from ropeinspect.assessment.assess import assess
from ropeinspect.assessment.result import DISCLAIMER
from ropeinspect.exchange.case_file import read_case_file
from ropeinspect.report.common.wording import cited
from ropeinspect.report.options import PrintOptions
from ropeinspect.report.recommendation.write import write_case_recommendation
from tests.report import ropes
from tests.report.reading import overflows, overlaps, pages

CASES = Path(__file__).parent.parent / "cases"


@pytest.fixture
def printed(tmp_path):
    def write(case, units="us", *, full=False, paper=None):
        path = tmp_path / "out.pdf"
        assert (
            write_case_recommendation(path, case, assess(case), PrintOptions(units, paper), full=full) == []
        )
        return pages(path)

    return write


@pytest.mark.parametrize("paper", ["letter", "a4"])
@pytest.mark.parametrize("shape", ropes.SHAPES)
def test_page_one_stands_alone_and_nothing_is_clipped(printed, tmp_path, shape, paper):
    case = shape()
    first, *others = printed(case, paper=paper)
    for words in (assess(case).headline.upper(), " LOAD ", "What to do", "What was not checked"):
        assert words in first
    assert DISCLAIMER in first
    assert "Inspector: name and rank" in first
    assert "Approving officer" in first
    assert not any("Approving officer" in page or DISCLAIMER in page for page in others)
    assert overflows(tmp_path / "out.pdf") == overlaps(tmp_path / "out.pdf") == []


def test_a_retirement_gives_each_reason_with_its_value_limit_and_clause(printed):
    first = printed(ropes.worn_out())[0]
    assert "retirement recommendation" in first
    # 29 CFR 1926.1413: six breaks in a lay, or three in one strand. Nine and four were counted.
    assert "Broken wires in one lay boom tip sheave 9 6 or more 29 CFR 1926.1413" in first
    assert "Broken wires in one strand boom tip sheave 4 3 or more 29 CFR 1926.1413" in first
    assert "WORKING LOAD None" in first
    assert "0 of 100" in first
    assert "keep its worst length for a break test" in first  # handbook 8.4
    for words in ("CR1-H-07", '3/4" 6x25 FW IWRC EIPS RRL', "WR-24-0113", "58,800 lbf", "Boatswain"):
        assert words in first


def test_the_evidence_has_every_part_and_every_clause(printed, tmp_path):
    case = ropes.worn_out()
    overleaf = " ".join(printed(case)[1:])
    evidence = overleaf[overleaf.index("Readings") :]
    parts = (
        "Likely causes",
        "Findings",
        "Checks passed",
        "Strength",
        "Figure 8-1e",
        "Cross-section",
        "Rope and rig",
        "What to order",
    )
    places = [evidence.index(part) for part in parts]
    assert places == sorted(places)
    assert "Diameter 0.72 in 0.765 in 0.765 in" in evidence
    for finding in assess(case).findings:
        assert cited(finding.source, finding.basis) in evidence
    assert not any(page.images for page in PdfReader(tmp_path / "out.pdf").pages), "charts are vectors"
    assert b"/Type1" not in (tmp_path / "out.pdf").read_bytes(), "every font is embedded"


def test_the_handbooks_example_is_ruled_on_its_nomograph(printed):
    whole = " ".join(printed(read_case_file(CASES / "handbook-example.toml").case))
    chart = whole[whole.index("Figure 8-1a") :]
    assert all(figure in chart for figure in ("81%", "65%", "59%", "Reconstruction"))  # handbook 8.1


@pytest.mark.parametrize("units", ["us", "si"])
def test_a_sound_rope_takes_one_page_that_gives_the_gears_load(printed, units):
    (page,) = printed(ropes.sound(), units)
    assert "record of inspection" in page
    # 16,000 lbf is 7.257 t, rounded down.
    assert {"us": "WORKING LOAD 16,000 lbf", "si": "WORKING LOAD 7.25 t"}[units] in page
    # 0.77 in less 7.5% of 3/4 in is 0.71375 in, or 18.129 mm.
    measured, limit = {"us": ("0.765 in", "0.714 in"), "si": ("19.43 mm", "18.13 mm")}[units]
    assert f"Least diameter {measured} at boom tip sheave retire below {limit}" in page
    # The rope's own limit, 58,800 lbf / 5 x 2 parts = 23,520 lbf = 10.668 t, is only in the working.
    own = {"us": "23,520 lbf", "si": "10.66 t"}[units]
    first, *others = printed(ropes.sound(), units, full=True)
    overleaf = " ".join(others)
    assert (own in page, own in first, own in overleaf) == (False, False, True)
    for finding in assess(ropes.sound()).findings:
        assert cited(finding.source, finding.basis) in overleaf


def test_a_sound_rope_in_full_has_its_working(printed):
    whole = " ".join(printed(ropes.sound(), full=True))
    assert all(words in whole for words in ("Figure 8-1e", "Cross-section", "What to order"))


def test_restrict_does_not_hide_incomplete(printed):
    first, second, *_ = printed(ropes.restricted_and_incomplete())
    assert "RESTRICT AND INCOMPLETE" in first
    assert "WORKING LOAD Not given" in first
    assert "SCORE None" in first
    assert "Diameter – Broken wires 0" in second, "a blank is not a nought"


def test_figures_that_are_not_from_the_source_are_marked_and_the_marks_explained(printed):
    first = printed(ropes.worn_out())[0]
    assert "6.2 [policy]" in first
    assert "[derived] this program's model" in first


def test_a_strength_from_partial_counts_is_only_a_bound(printed):
    case = ropes.case(inspection=ropes.inspection(ropes.station("drum", broken_wires=4)))
    assert "REMAINING STRENGTH At most" in printed(case)[0]
    assert "At most" not in printed(ropes.sound())[0]


def test_what_page_one_cannot_hold_follows_in_full(printed):
    case = ropes.awkward()
    first, *others = printed(case)
    assert "reasons; all are under “Findings”" in first
    bare = "".join("".join(page.split("Wire rope retirement recommendation")[0].split()) for page in others)
    assert "W" * 200 in bare
    assert "".join(case.inspection.notes.split()) in bare
    for action in assess(case).worded("us").actions:
        assert "".join(action.split()) in bare


def test_a_quick_check_is_no_pass(printed):
    first = printed(ropes.case(inspection={"date": "2026-12-01", "kind": "quick"}))[0]
    assert "A quick check is no pass" in first
    assert "INCOMPLETE" in first
    assert "SERVICEABLE" not in first


def test_the_same_case_gives_the_same_bytes_whatever_was_printed_between(printed, tmp_path):
    printed(ropes.worn_out())
    before = (tmp_path / "out.pdf").read_bytes()
    printed(ropes.unknown_construction(), "si")
    assert (tmp_path / "out.pdf").read_bytes() != before
    printed(ropes.worn_out())
    assert (tmp_path / "out.pdf").read_bytes() == before


@pytest.mark.parametrize("path", sorted(CASES.glob("[lo]*/*.toml"))[::4], ids=lambda path: path.stem)
def test_page_one_has_no_line_that_says_nothing(printed, path):
    first = printed(read_case_file(path).case, "si")[0]
    for words in ("not named by the handbook", "at most 100%", " 0% of the way", "anything up to", "⟦"):
        assert words not in first.lower()


@pytest.mark.parametrize(("corrosion", "words"), [("surface", "No loss seen"), ("rough", "Less than new")])
def test_a_rusty_ropes_strength_is_never_given_as_whole(printed, corrosion, words):
    rusty = ropes.station("drum", wire_wear="0%", corrosion=corrosion)
    first = printed(ropes.case(inspection=ropes.inspection(rusty)))[0]
    assert f"REMAINING STRENGTH {words}" in first


def test_page_one_says_why_a_covered_rope_is_watched(printed):
    first = printed(ropes.case(rope=ropes.ROPE | {"designation": '3/4" 6x25 FW IWRC EIPS PVC coated'}))[0]
    assert "It hides the wires; the inside was not examined." in first
    assert "it grows worse" not in first
