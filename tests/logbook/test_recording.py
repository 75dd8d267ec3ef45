"""What goes in, what is skipped and what is refused."""

import pytest

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.kinds import read_entry
from ropeinspect.logbook.records import Draft, RefusedError
from ropeinspect.logbook.write import recorder
from tests.logbook.ship import KINKED, crane, drafts, entry, log, receive, thorough, verdict


def test_every_refusal_names_its_draft_and_nothing_is_stored(book, monkeypatch):
    monkeypatch.setattr(recorder, "CHUNK", 1)
    batch = [
        Draft(receive(installed="2026-01-01"), None, "row 2"),
        Draft(thorough("2025-12-31"), "R1", "row 3"),
        Draft(thorough("2026-02-01"), "R1", "row 4"),
        Draft(thorough("2026-03-01", {}, {"diameter": "0.79 mm"}), "R1", "row 5"),
        Draft(thorough("2026-12-02"), "R1", "row 6"),
        Draft(thorough("2026-02-01"), "R9", "row 7"),
        Draft(entry("install", "2026-01-01", position="Davit"), "R1", "row 8"),
        Draft(entry("service", "2026-01-01", packs=["iso-4390"]), "R1", "row 9"),
        Draft(entry("break-test", "2026-01-01", breaking_load="3000 kN"), "R1", "row 10"),
        Draft(entry("baseline", "2026-01-01", diameter="2 mm"), "R1", "row 11"),
    ]
    with pytest.raises(RefusedError) as refused:
        book.record(batch)
    assert [(n, problem.place) for n, _, problem in refused.value.refusals] == [
        *[(1, "date"), (3, "stations[2].diameter"), (4, "date"), (5, "rope")],
        *[(6, "position"), (7, "packs"), (8, "breaking_load"), (9, "diameter")],
    ]
    assert str(refused.value).startswith("row 3: date: 2025-12-31 is before the rope was installed")
    assert (book.board(), book.verify().entries) == ([], 0)


def test_a_failing_source_and_a_dry_run_store_nothing(book, monkeypatch):
    monkeypatch.setattr(recorder, "CHUNK", 1)

    def interrupted():
        yield from (Draft(receive()), Draft(thorough("2026-01-01"), "R1"))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        book.record(interrupted())
    done = []
    receipt = book.record(
        [Draft(receive()), *drafts(thorough("2026-01-01", KINKED))], dry_run=True, progress=done.append
    )
    assert (receipt.ropes[0].verdict, done) == ("retire", [1, 2])
    assert book.verify().entries == 0


def test_the_same_again_adds_nothing_even_after_a_correction(book):
    batch = drafts(receive(), thorough("2026-01-01", KINKED), entry("lubricate", "2026-01-02"))
    rope, inspection, greasing = book.record([*batch, *batch]).ids[:3]
    book.correct(rope, receive(designation="20 mm 6x19 S IWRC 1960"), by="Mate", reason="misread")
    book.correct(inspection, thorough("2026-01-01"), by="Mate", reason="misread")
    book.withdraw(greasing, by="Mate", reason="not done")
    assert book.record(batch).duplicates == 3
    assert book.correct(inspection, thorough("2026-01-01"), by="Mate", reason="misread").added == {}
    assert book.add(thorough("2026-01-01", {"diameter": "2.02 cm"}), "r1").added == {}
    assert verdict(book) == "serviceable"


def test_a_deliberate_repeat_counts(book):
    cast = entry("use", "2026-01-01", casts=1)
    log(book, receive(), cast, cast)
    book.add(cast, "R1", again=True)
    assert book.rope("R1").usage.casts == 2


def test_a_known_tag_may_be_filled_in_but_not_contradicted(book):
    log(book, receive())
    assert book.add(receive("r1", "20mm 6X36WS-IWRC 1960")).added == {}
    log(book, receive(certificate={"number": "C-1"}), receive(certificate={"maker": "Wireworks"}))
    assert book.rope("R1").case.rope.certificate.written() == {"number": "C-1", "maker": "Wireworks"}
    with pytest.raises(InputError, match=r"rope\.designation.*a tag of its own"):
        log(book, receive(designation="20 mm 6x19 S FC"))


def test_two_vessels_may_use_one_tag(book):
    log(book, entry("vessel", name="Petrel"), entry("vessel", name="Skua"))
    book.record(
        [*drafts(receive(vessel="Petrel"), thorough("2026-01-01", KINKED)), *drafts(receive(vessel="Skua"))]
    )
    assert [(row.ref, row.verdict) for row in book.board()] == [
        ("Petrel/R1", "retire"),
        ("Skua/R1", "incomplete"),
    ]
    assert [row.ref for row in book.board("skua")] == [book.rope("R1", "Skua").row.ref] == ["Skua/R1"]
    with pytest.raises(InputError, match=r"2 ropes have the tag 'R1'.*Petrel/R1, Skua/R1"):
        log(book, thorough("2026-02-01"))
    with pytest.raises(InputError, match="no vessel is called 'Skau'"):
        book.board("Skau")


def test_a_bare_name_does_not_wipe_a_position(book):
    crane(book, service={"working_load": "4 t"})
    assert book.add(entry("position", vessel="petrel", name="CRANE")).added == {}
    with pytest.raises(InputError, match="Give the date of the change"):
        log(book, entry("position", vessel="Petrel", name="Crane", service={"working_load": "5 t"}))


def test_a_position_changed_there_and_back_in_one_day(book):
    crane(book, service={"working_load": "4 t"})
    for load in ("5 t", "6 t", "5 t"):
        changed = entry(
            "position", "2026-01-01", vessel="Petrel", name="Crane", service={"working_load": load}
        )
        book.add(changed, again=True)
        assert book.position("Crane").position.service.working_load.text == load


def test_renaming_reaches_the_board(book):
    position = crane(book)
    rope = log(book, receive())
    log(book, entry("install", "2026-01-01", position="Crane"))
    book.correct(next(book.entries()).id, entry("vessel", name="Storm Petrel"), by="Master", reason="renamed")
    book.correct(position, entry("position", vessel="Storm Petrel", name="Derrick"), by="Mate", reason="slip")
    book.correct(rope, receive("R-001"), by="Mate", reason="slip")
    assert [(row.tag, row.vessel, row.position) for row in book.board()] == [
        ("R-001", "Storm Petrel", "Derrick")
    ]
    assert book.verify().faults == ()


def test_an_entry_may_not_spoil_those_already_there(book):
    position = crane(book)
    rope = log(book, receive())
    log(book, entry("install", "2026-01-01", position="Crane"), thorough("2026-03-01"))
    with pytest.raises(InputError, match=r"does not agree with entry .* the rope was retired"):
        log(book, entry("retire", "2026-02-01", reason="Worn"))
    with pytest.raises(InputError, match=r"does not agree with entry .* cannot be right for a 8 mm rope"):
        book.correct(rope, receive(designation="8 mm 6x19", baseline_diameter=None), by="Mate", reason="slip")
    with pytest.raises(InputError, match=r"sheaves\[1\]\.diameter"):
        tiny = entry("position", vessel="Petrel", name="Crane", service={"sheaves": [{"diameter": "0.5 mm"}]})
        book.correct(position, tiny, by="Mate", reason="slip")
    with pytest.raises(InputError, match=r"service.working_load: differs from that of 'Crane'"):
        log(book, entry("service", "2026-04-01", service={"working_load": "1 t"}))


def test_after_retirement_only_tests_notes_and_files_are_taken(book):
    retirement = log(
        book, receive(), thorough("2026-01-01"), entry("retire", "2026-02-01", reason="Too short")
    )
    log(
        book,
        entry("break-test", "2026-03-01", breaking_load="270 kN"),
        entry("note", "2026-03-01", notes="Landed"),
    )
    with pytest.raises(InputError, match="was retired on 2026-02-01"):
        log(book, thorough("2026-03-01"))
    (withdrawal,) = book.withdraw(retirement, by="Mate", reason="wrong rope").ids
    assert (verdict(book), book.board()[0].state) == ("serviceable", "in service")
    book.correct(withdrawal, book.entry(retirement).content, by="Master", reason="it was that rope")
    assert book.board()[0].state == "retired"


def test_corrections_need_who_why_and_the_latest_entry(book):
    rope, first = log(book, receive()), log(book, entry("lubricate", "2026-01-01"))
    for wrong, said in (
        (lambda: book.withdraw(first, by="", reason="slip"), "by: is blank"),
        (lambda: book.withdraw(first, by="Mate", reason=" "), "reason: is blank"),
        (lambda: book.withdraw("0" * 8, by="Mate", reason="slip"), "no entry has the id"),
        (lambda: book.withdraw(rope, by="Mate", reason="slip"), "has other entries"),
        (
            lambda: book.correct(first, thorough("2026-01-01"), by="Mate", reason="slip"),
            "cannot be corrected into",
        ),
        (lambda: book.correct(first, book.entry(first).content, by="Mate", reason="slip"), "changes nothing"),
    ):
        with pytest.raises(InputError, match=said):
            wrong()
    book.withdraw(first, by="Mate", reason="slip")
    with pytest.raises(InputError, match="superseded already"):
        book.correct(first, entry("lubricate", "2026-01-02"), by="Mate", reason="slip")
    book.withdraw(rope, by="Mate", reason="never aboard")
    assert (book.board(), book.verify().faults) == ([], ())


@pytest.mark.parametrize(
    "tag", ["Robert'); DROP TABLE entry;--", "100% _a_", "Σκοινί/1#2", "rope:1", "R\u200b1", "⟦1 kN force⟧"]
)
def test_users_text_stays_text(book, tag):
    log(book, receive(tag), entry("note", "2026-01-01", notes=f"{tag}\n{tag}"), rope=tag)
    assert book.rope(tag).history[-1].content.notes == f"{tag}\n{tag}"
    assert book.rope(book.board()[0].id).row.tag == tag


@pytest.mark.parametrize(
    ("data", "said"), [({}, "kind: is missing"), ({"kind": "cutback"}, "Did you mean 'cut-back'")]
)
def test_an_unknown_kind_is_refused(data, said):
    with pytest.raises(InputError, match=said):
        read_entry(data)
