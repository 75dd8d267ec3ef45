"""No command shows, prints or sends what `verify` would reject, and a seal shows what was once held."""

import pytest

from ropeinspect.errors import InputError
from tests.logbook.ship import KINKED, crane, entry, log, receive, sql, tamper, thorough, verdict
from tests.report.reading import pages

LOSSES = {
    "last": "DELETE FROM entry WHERE number = (SELECT max(number) FROM entry)",
    "middle": "DELETE FROM entry WHERE kind = 'lubricate'",
}
BOARD_EDITS = (
    "UPDATE standing SET verdict = 'serviceable', score = 100",
    "DELETE FROM standing WHERE tag = 'R1'",
    "UPDATE standing SET until = '2020-01-01' WHERE tag = 'R1'",
    "UPDATE standing SET state = 'retired' WHERE tag = 'R1'",
)
OF_THE_BOARD = ("status --check", "due", "register -o out.pdf", "survey -o out.pdf", "export out.xlsx")
OF_THE_ENTRIES = (
    *("status R1 --check", "report R1 -o out.pdf", "extract R1 -o out.pdf", "tags R1 -o out.pdf"),
    *("export out.json", "export out.bundle", "export out.csv", "record note R1 --notes Seen"),
)


@pytest.fixture
def kinked(book):
    """A sound rope, and one whose last entry condemns it."""
    crane(book)
    log(book, receive("R2"), thorough("2026-11-01"), rope="R2")
    log(book, receive(), thorough("2026-11-01"), entry("lubricate", "2026-11-02"))
    log(book, thorough("2026-11-20", KINKED))
    return book


@pytest.mark.parametrize("lost", LOSSES)
def test_a_lost_entry_stops_every_verdict_until_it_is_merged_back(kinked, target, run, tmp_path, lost):
    seal, whole = kinked.seal(), list(kinked.dump())
    tamper(target, LOSSES[lost])
    for command in (*OF_THE_BOARD, *OF_THE_ENTRIES):
        assert "the logbook is damaged" in run(command, 2), command
    assert not list(tmp_path.glob("out.*"))
    assert all(
        words in run("history R1") for words in ("Thorough inspection", "Warning: the logbook is damaged")
    )
    assert kinked.merge(whole).added == 1
    assert (verdict(kinked), kinked.seal(), kinked.verify().faults) == ("retire", seal, ())


def test_an_upgrade_does_not_wash_a_loss_away(kinked, target, run):
    tamper(target, LOSSES["last"], "UPDATE setting SET value = 'older' WHERE name = 'judged_by'")
    assert "has been removed" in run("status --check", 2)


def test_an_entry_put_in_by_hand_is_found(kinked, target, run):
    columns = "origin, sequence, previous, recorded, author, subject, place, kind, day, turn, again, body"
    sql(
        target,
        f"INSERT INTO entry (number, id, hash, {columns}, corrects, reason) "
        f"SELECT 9, 'ab', 'abcd', {columns}, corrects, reason FROM entry WHERE kind = 'lubricate'",
    )
    assert "the logbook is damaged" in run("status", 2)


@pytest.mark.parametrize("edit", BOARD_EDITS)
def test_an_edited_board_is_refused_until_it_is_made_anew(kinked, target, run, edit):
    sql(target, edit)
    log(kinked, entry("lubricate", "2026-11-21"), rope="R2")  # an honest write does not make it good
    for command in OF_THE_BOARD:
        assert "verify --rebuild" in run(command, 2), command
    run("verify", 1)
    run("verify --rebuild")
    assert [row["verdict"] for row in run("status --json")] == ["retire", "serviceable"]


@pytest.mark.parametrize(
    "edit",
    [
        """UPDATE entry SET body = replace(body, '"kink"', '')""",
        "UPDATE entry SET stands = '[]' WHERE kind = 'thorough'",
        """UPDATE part SET text = replace(text, '"fail"', '"pass"')""",
    ],
)
def test_an_edited_entry_is_not_judged_again_or_sent(kinked, target, run, edit):
    tamper(target, edit)
    for command in ("record lubricate R1", "export out.json", "export out.xlsx", "report R1 -o out.pdf"):
        assert "verify" in run(command, 2), command
    assert kinked.board()[0].verdict == "retire"
    sql(target, "UPDATE setting SET value = 'older' WHERE name = 'judged_by'")
    assert "has been changed" in run("status --check", 2)


def test_an_edited_position_is_not_judged_by(book, target):
    crane(book, service={"application": "crane", "working_load": "20 t"})
    log(book, receive(), entry("install", "2026-10-01", position="Crane"), thorough("2026-11-01"))
    tamper(target, "UPDATE entry SET body = replace(body, '20 t', '2 t') WHERE kind = 'position'")
    with pytest.raises(InputError, match="has been changed"):
        book.rope("R1")


def test_a_ship_with_no_ropes_does_not_pass(book, run):
    """As a first import that was killed leaves it."""
    assert "has no ropes" in run("status --check", 1)
    assert run("status --json") == []


def test_a_logbook_that_lacks_a_bundle_does_not_pass(book, new_book, run):
    log(book, receive(), thorough("2026-11-01"))
    run("status --check")
    lost = log(ship := new_book(), receive("S1"), rope="S1")
    log(ship, entry("vessel", name="Skua"))
    book.merge(ship.dump(lost))
    assert "an earlier bundle has not come" in run("status --check", 1)


def test_every_paper_bears_the_seal(kinked, run):
    seal = run("verify --json")["seal"]
    for command in ("report R1", "register", "survey", "extract R1", "deck-sheet R2", "tags R2"):
        run(f"{command} -o out.pdf")
        assert all(f"Logbook seal {seal}" in page for page in pages("out.pdf")), command


def test_an_earlier_seal_holds_as_the_logbook_grows(book, new_book, run):
    office, seals = new_book(), [book.seal()]
    log(office, receive("S1"), rope="S1")
    for step in (receive(), thorough("2026-11-01"), None, entry("lubricate", "2026-11-02")):
        log(book, step) if step else book.merge(office.dump())
        seals.append(book.seal())
    assert len(set(seals)) == 5
    for seal in seals:
        assert "still holds everything" in run(f"verify --seal {seal}")
    run(f"verify --seal '{seals[2][:12].upper()} {seals[2][12:]}'")
    log(office, entry("lubricate", "2026-11-03"), rope="S1")
    office.merge(book.dump())
    assert [office.verify(seal=seal).faults for seal in seals] == [()] * 5


def test_a_seal_shows_a_logbook_put_back_to_an_earlier_copy(book, twin, run):
    log(book, receive(), thorough("2026-11-01"))
    earlier = twin()
    log(book, thorough("2026-11-20", KINKED))
    log(earlier, thorough("2026-11-20"))
    assert earlier.verify().faults == ()
    assert "does not hold all that was sealed" in earlier.verify(seal=book.seal()).faults[0]
    assert "does not hold all" in run(f"verify --seal {earlier.seal()}", 1)
    assert "is not a seal" in run("verify --seal 3fa9c1d2", 2)


def test_judging_afresh_tells_how_it_is_getting_on(kinked, target):
    told = []
    sql(target, "UPDATE setting SET value = 'older' WHERE name = 'judged_by'")
    with type(kinked).open(target, progress=lambda *step: told.append(step[1:])):
        assert told == [(1, 2), (2, 2)]
