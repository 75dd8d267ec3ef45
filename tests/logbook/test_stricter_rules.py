"""A later release may tighten any check on input. What an earlier one stored must still open."""

import shutil
from dataclasses import replace

import pytest
from click.testing import CliRunner

from ropeinspect import merge_file
from ropeinspect.assessment.rope import profile
from ropeinspect.assessment.rules import packs
from ropeinspect.cli.main import cli
from ropeinspect.errors import InputError
from ropeinspect.logbook.book import Logbook
from ropeinspect.logbook.entries.kinds import KINDS
from ropeinspect.logbook.history import placement
from ropeinspect.logbook.store.assessments import Situation
from ropeinspect.model import case, designation, fields, plausible
from ropeinspect.units import parse_quantity
from tests.logbook.ship import (
    KINKED,
    SIX_STRAND,
    TODAY,
    crane,
    entry,
    log,
    own_pack,
    receive,
    thorough,
    verdict,
)
from tests.logbook.test_released import RELEASES, assert_whole, awkward_tags
from tests.report.reading import text
from tests.tui.crew import aboard

AWKWARD = RELEASES[0] / "awkward.sqlite"


@pytest.fixture
def upgrade(monkeypatch):
    """Makes one change, as a later release would. Nothing worked out before it is remembered."""

    def forget():
        for cached in (designation.parse_designation, profile._profile, packs.read_pack):
            cached.cache_clear()

    def change(*what):
        monkeypatch.setattr(*what)
        forget()

    yield change
    monkeypatch.undo()
    forget()


def refuse(*_, **__):
    raise InputError("is no longer accepted. Correct it.")


def refuse_all_input(upgrade):
    for model in (Situation, *(kind.model for kind in KINDS.values())):
        upgrade(model, "model_validate", refuse)


def tighten_bounds(upgrade):
    upgrade(plausible, "_STRONGEST_MPA", 500)
    upgrade(fields, "MAX_NAME", 150)
    upgrade(case, "out_of_proportion", lambda *given: plausible.out_of_proportion(*given[:3], 1, 1.001))


def refuse_descriptions(upgrade):
    upgrade(designation, "_read", refuse)


def read_descriptions_as(**changes):
    def change(upgrade):
        read = designation._read
        upgrade(designation, "_read", lambda *given: replace(read(*given), **changes))

    return change


LATER_RELEASES = {
    "all input refused": refuse_all_input,
    "bounds tightened": tighten_bounds,
    "descriptions refused": refuse_descriptions,
    "no size read": read_descriptions_as(diameter=None, length=None),
    "another size read": read_descriptions_as(diameter=parse_quantity("8 mm", "length")),
    "another construction read": read_descriptions_as(
        construction=designation.parse_designation("8x19 S IWRC").construction
    ),
}
each_later_release = pytest.mark.parametrize("change", LATER_RELEASES.values(), ids=LATER_RELEASES)


@each_later_release
def test_the_released_logbook_still_opens_shows_and_prints(change, upgrade, tmp_path):
    path, stored = (shutil.copy(AWKWARD, tmp_path / name) for name in ("ship.db", "stored.db"))

    def run(*words):
        arguments = ["--log", str(path), "--today", str(TODAY), *map(str, words)]
        result = CliRunner().invoke(cli, arguments, catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.output

    change(upgrade)
    book = Logbook.open(path, today=TODAY)
    assert_whole(book, stored)
    for tag in awkward_tags("1.0.0"):
        assert tag in run("status", tag)
        assert "Received" in run("history", tag)
    for tag in ("FULL", "FITTED", "LAYERS"):
        kept = book.rope(tag).last_thorough.entry
        assert kept.short_id in run("entry", kept.id)
        run("report", tag, "--output", tmp_path / "rope.pdf")
        assert kept.short_id in text(tmp_path / "rope.pdf")
    for command in ("register", "extract", "deck-sheet"):
        run(command, "--output", tmp_path / "ship.pdf")
        assert "FITTED" in text(tmp_path / "ship.pdf")
    assert "14 ropes" in run("export", tmp_path / "ship.xlsx")
    assert "FITTED" in run("forecast")


@each_later_release
def test_the_released_bundle_still_merges(change, upgrade, book, tmp_path):
    change(upgrade)
    merge_file(book, AWKWARD.with_suffix(".bundle"))
    assert_whole(book, shutil.copy(AWKWARD, tmp_path))


@pytest.mark.parametrize(
    ("change", "cure"), [(tighten_bounds, "its nominal diameter"), (refuse_descriptions, "correct entry")]
)
async def test_every_tab_of_such_a_rope_opens_in_the_ui(change, cure, upgrade, tmp_path):
    change(upgrade)
    async with aboard(shutil.copy(AWKWARD, tmp_path), today=TODAY) as crew:
        await crew.type("/FITTED\n\n")
        await crew.sees("INCOMPLETE", cure)
        await crew.press(*"234567")
        await crew.sees("Thorough inspection")


def standing(book):
    book.rebuild()
    found = book.rope("R1").assessment
    return verdict(book), found.reasons[0].message if found.reasons else "", found.actions[0]


def test_a_strength_that_is_no_longer_believed_is_no_pass_until_it_is_corrected(book, upgrade):
    receipt = log(book, receive(breaking_strength="600 kN"))
    first = log(book, thorough("2026-11-01"))
    assert verdict(book) == "serviceable"
    upgrade(plausible, "_STRONGEST_MPA", 1600)  # 1,600 MPa x 314 mm² = 503 kN
    found, reason, action = standing(book)
    assert found == "incomplete"
    assert "600 kN is more than any 20 mm rope can hold" in reason
    assert f"correct entry {receipt[:8]}" in action
    assert book.assessed(first).assessment.verdict == "serviceable"
    assert book.assessed(log(book, thorough("2026-11-02"))).assessment.verdict == "incomplete"
    book.correct(receipt, receive(breaking_strength="300 kN"), by="Mate", reason="The certificate misread")
    assert verdict(book) == "serviceable"


def test_a_description_that_is_now_refused_is_no_pass_until_it_is_corrected(book, upgrade):
    receipt = log(book, receive(designation=f"{SIX_STRAND} odd"))
    log(book, thorough("2026-11-01"))
    read = designation._read
    upgrade(designation, "_read", lambda typed, rest: refuse() if "odd" in typed else read(typed, rest))
    found, reason, action = standing(book)
    assert (found, "is no longer accepted" in reason) == ("incomplete", True)
    assert f"correct entry {receipt[:8]}" in action
    book.correct(receipt, receive(), by="Mate", reason="As on the certificate")
    assert verdict(book) == "serviceable"


def test_readings_that_are_no_longer_believed_are_no_pass_until_the_next_inspection(book, upgrade):
    doubted = log(book, receive(), thorough("2026-11-01", {"diameter": ["20.2 mm", "21.2 mm"]}))
    upgrade(case, "_MOST_OUT_OF_ROUND", 0.04)  # the two are 5% of 20 mm apart
    found, reason, action = standing(book)
    assert (found, "too far apart" in reason) == ("incomplete", True)
    assert f"correct entry {doubted[:8]}" in action
    log(book, thorough("2026-11-02"))
    assert verdict(book) == "serviceable"


def test_a_rig_that_is_no_longer_believed_names_the_positions_entry(book, upgrade):
    position = crane(book, service={"sheaves": [{"diameter": "30 m"}]})
    log(book, receive(), entry("install", "2026-10-01", position="Crane"), thorough("2026-11-01"))
    upgrade(case, "out_of_proportion", lambda *given: plausible.out_of_proportion(*given[:4], 1000))
    found, reason, action = standing(book)
    assert (found, "30 m cannot be right" in reason) == ("incomplete", True)
    assert f"correct entry {position[:8]}" in action
    right = entry("position", vessel="Petrel", name="Crane", service={"sheaves": [{"diameter": "900 mm"}]})
    book.correct(position, right, by="Mate", reason="A slip of the unit")
    assert verdict(book) == "serviceable"


def test_a_limit_on_what_may_be_typed_raises_no_alarm_on_what_was(book, upgrade):
    log(book, receive(), thorough("2026-11-01", notes="Seen by torchlight"))
    upgrade(fields, "MAX_NOTE", 5)
    with pytest.raises(InputError, match="the limit is 5"):
        thorough("2026-11-02", notes="Seen by torchlight")
    assert standing(book)[0] == "serviceable"


@pytest.mark.parametrize("change", [tighten_bounds, refuse_descriptions])
@pytest.mark.parametrize(
    "condemning",
    [
        lambda: thorough("2026-11-02", KINKED),
        lambda: thorough("2026-11-02", {"diameter": "17 mm"}),
        lambda: entry("overload", "2026-11-02"),
        lambda: entry("break-test", "2026-11-02", breaking_load="200 kN"),  # two thirds of 300 kN
    ],
)
def test_stricter_checks_never_acquit_a_condemned_rope(book, upgrade, change, condemning):
    log(book, receive(breaking_strength="300 kN"), thorough("2026-11-01"), condemning())
    assert verdict(book) == "retire"
    change(upgrade)
    assert standing(book)[0] == "retire"


@pytest.fixture
def under_an_own_pack(book):
    log(book, own_pack(breaks=2))
    crane(book, packs=["company"])
    log(book, receive(), entry("install", "2026-10-01", position="Crane"), thorough("2026-11-01"))


@pytest.mark.usefixtures("under_an_own_pack")
def test_an_own_pack_that_can_no_longer_be_applied_is_no_pass_until_it_is_mended(book, upgrade):
    checks = packs._problems
    upgrade(packs, "_problems", lambda file: refuse() if file.rules[0].limit == "2" else checks(file))
    found, reason, action = standing(book)
    assert (found, "cannot apply the own pack company" in reason) == ("incomplete", True)
    assert "add it to the logbook again" in action
    assert book.own_packs() == ()
    log(book, own_pack(breaks=3))
    assert verdict(book) == "serviceable"


@pytest.mark.usefixtures("under_an_own_pack")
def test_an_own_pack_outlives_a_built_in_one_of_the_same_name(book, upgrade):
    shipped = (*packs.builtin_ids(), "company")
    for module in (packs, placement):
        upgrade(module, "builtin_ids", lambda: shipped)
    log(book, thorough("2026-11-02", {"broken_wires": 2}))
    assert [finding.rule for finding in book.rope("R1").assessment.reasons] == ["company/breaks"]
