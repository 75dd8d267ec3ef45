from datetime import date

from tests.tui.crew import TODAY, aboard


async def test_a_cranes_yearly_examination_takes_fifteen_keys(bulker):
    async with aboard(bulker) as crew:
        await crew.press("l")
        assert [each.name for each in crew.book.appliances()][:2] == ["No. 1 crane", "No. 2 crane"]
        await crew.press("down", "i")
        await crew.type("y\nC-104\nDNV")
        await crew.press("ctrl+s")
        await crew.sees("2027-12-21", "Saved in the logbook")
        assert crew.keystrokes <= 15
        record = crew.book.appliance("No. 2 crane")
    (entry,) = (each.content for each in record.history)
    assert (entry.date, entry.passed, entry.certificate, entry.examiner) == (TODAY, True, "C-104", "DNV")
    of_its_ropes = [due.on for row in record.rows for due in row.due if due.task == "statutory-examination"]
    assert of_its_ropes == [date(2027, 12, 21)] * 2


async def test_a_pass_is_never_assumed_and_a_failure_is_corrected_and_withdrawn(bulker):
    async with aboard(bulker) as crew:
        await crew.press("l", "i", "ctrl+s")
        await crew.sees("This is needed")
        await crew.press("n", "ctrl+s")
        await crew.sees("FAILED")
        await crew.press("enter", "x")
        await crew.answer("Fit for use", "y")
        await crew.answer("Reason for correcting", "Wrong key")
        await crew.fill("Master", "")
        await crew.sees("correction: passed", "superseded")
        assert not crew.book.appliance("No. 1 crane").failures
        await crew.press("w")
        await crew.fill("Wrong crane", "", "")
        await crew.sees("withdrawal: Wrong crane")
        assert crew.book.appliance("No. 1 crane").history == ()


async def test_a_low_test_load_is_said_and_a_certificate_is_attached(bulker, tmp_path):
    (scan := tmp_path / "scan.pdf").write_bytes(b"%PDF-1.4 a certificate")
    async with aboard(bulker) as crew:
        await crew.press("l", "t")
        await crew.fill("10", "", "y")
        await crew.sees("needs 12.5 t")  # 1.25 times its 10 t
        await crew.press("ctrl+s")
        await crew.sees("Saved, but take note")
        await crew.press("escape", "f")
        await crew.fill(scan)
        await crew.press("ctrl+s")
        history = crew.book.appliance("No. 1 crane").history
    assert [each.kind for each in history] == ["appliance-test", "attachment"]
    assert history[1].content.shows == "certificate"


async def test_proposals_are_accepted_and_an_appliance_is_changed_and_added(log):
    async with aboard(log) as crew:
        await crew.press("l")
        await crew.sees("show 2 appliances to add")
        await crew.press("o", "a")
        assert "to add" not in await crew.sees("Stores crane", "Workboat davit", "4 t")
        await crew.press("c")
        await crew.answer("Safe working load", "3")
        await crew.press("ctrl+s", "a")
        await crew.fill("Engine room crane", "", "2")
        await crew.press("ctrl+s")
        ratings = {each.name: str(each.rating) for each in crew.book.appliances() if each.rating}
        assert ratings == {"Engine room crane": "2 t", "Stores crane": "3 t"}
        assert str(crew.book.rope("CR-1").case.service.working_load) == "3 t"


async def test_a_second_crane_is_numbered_and_the_grab_is_offered(bulker):
    async with aboard(bulker) as crew:
        await crew.press("g")
        await crew.sees("Grab")
        await crew.fill("deck crane")
        await crew.sees("No. 5 crane")


async def test_an_appliances_own_entry_and_its_certificate_are_opened_and_corrected(bulker, tmp_path):
    (scan := tmp_path / "scan.pdf").write_bytes(b"%PDF-1.4 a certificate")
    async with aboard(bulker) as crew:
        await crew.press("l", "f")
        await crew.fill(scan)
        await crew.press("ctrl+s", "enter", "enter", "o")
        await crew.sees("scan.pdf", "Open it")
        await crew.press("escape", "escape")
        for key, label, typed in (("home", "Notes", "Renewed"), ("end", "Description", "Electro-hydraulic")):
            await crew.press(key, "x")
            await crew.answer(label, typed)
            await crew.answer("Reason for correcting", "Left out")
            await crew.fill("Master", "")
        record = crew.book.appliance("No. 1 crane")
    assert (record.appliance.description, len(record.rows)) == ("Electro-hydraulic", 2)
    assert [each.content.notes for each in record.history] == ["Renewed"]
