import pytest
from hypothesis import given
from hypothesis import strategies as st

from ropeinspect.exchange.readers.text import guarded, unguarded
from tests.exchange.books import said, texts

CLEAN = "rope,date,Diameter (mm),broken wires,notes\nA,2026-03-04,18.9,2,Bøsun 20 °C\nB,2026-03-05,19.05,,\n"


def noted(text):
    return f"rope,date,broken wires,notes\nA,2026-03-04,2,{text}\n"


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(e)
            for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", ", "),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\nB", "\n   \n,,,,\nB") + "\n\n",
        "Deck log, port side, 2026\n\n" + CLEAN,
        CLEAN + "Total,,37.95,2,\n",
        CLEAN.replace("\nB", "\nROPE,Date,Diameter (mm),broken wires,notes\nB"),
        CLEAN.replace("A,", '="A",'),
    ],
)
def test_the_ways_of_saving_a_sheet_read_alike(read, content):
    table = read(content)
    assert texts(table, "rope") == ["A", "B"]
    assert texts(table, "date") == ["2026-03-04", "2026-03-05"]
    assert texts(table, "diameter") == ["18.9 mm", "19.05 mm"]
    assert table.values["broken_wires"] == [2, None]
    assert table.values["notes"] == ["Bøsun 20 °C", None]


def test_a_western_code_page_is_named_with_its_evidence(read):
    assert "row 2, column E: the file is not Unicode" in said(read(CLEAN.encode("cp1252")))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Трос изношен", "cp1251"),
        ("zużycie", "cp1250"),
        ("Σκουριά", "cp1253"),
        ("aşınma", "cp1254"),
        ("摩耗あり", "cp932"),
        ("磨损", "gbk"),
        ("마모", "cp949"),
        ("café", "mac_roman"),
        ("café", "cp850"),
    ],
)
def test_any_other_code_page_is_asked_for(read, refusal, text, encoding):
    content = noted(text).encode(encoding)
    message = refusal(content)
    assert "row 2, column D" in message
    assert "--encoding" in message
    assert any(f"for '{word}'" in message for word in text.split())
    assert read(content, encoding=encoding).values["notes"] == [text]


def test_a_stray_byte_does_not_make_a_unicode_file_western(refusal):
    content = noted("usé").encode() + b"B,2026-03-04,2,caf\xe9\n"
    assert "row 3, column D: has a letter in another encoding" in refusal(content)


@pytest.mark.parametrize(
    ("encoding", "message"), [("klingon", "not an encoding"), ("hex", "not an encoding"), ("ascii", "row 2")]
)
def test_a_wrong_encoding_is_refused(refusal, encoding, message):
    assert message in refusal(CLEAN, encoding=encoding)


def test_an_unquoted_decimal_comma_cannot_shift_the_columns(refusal):
    assert "row 3: has more cells than the 5 headings" in refusal(CLEAN.replace("19.05", "19,05"))


@pytest.mark.parametrize(
    "rows", ['A,2026-03-04,2,"open\nB,2026-03-04,9,\n', 'A,2026-03-04,2,"\nB,2026-03-04,9,"\n']
)
def test_a_stray_quote_cannot_swallow_a_row(refusal, rows):
    assert "row 2: has a quotation mark" in refusal("rope,date,broken wires,notes\n" + rows)


def test_inch_marks_need_no_quotes(read):
    assert texts(read('rope,date,diameter\nA,2026-03-04,3/4"\n'), "diameter") == ["3/4 in"]


def test_rows_are_numbered_as_a_spreadsheet_shows_them(refusal):
    assert "row 4, column C" in refusal(noted('"two\nlines"') + "\nB,2026-03-04,many,\n")


def test_a_file_cut_short_is_pointed_at(read):
    assert "row 3: fewer cells" in said(read(CLEAN[:-6]))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf\r\n", "is empty"),
        (b"%PDF-1.4", "is a PDF"),
        (b"<html><table>", "web page"),
        (b"\x89PNG\r\n\x1a\n" + bytes(range(256)), "not a sheet"),
        (b"apples,pears\n1,2\n", "no row of headings"),
    ],
)
def test_other_files_are_refused(refusal, content, message):
    assert message in refusal(content)


@given(st.text("=+-@'; \t\na"))
def test_guarded_text_starts_no_formula_and_reads_back(text):
    safe = guarded(text)
    assert unguarded(safe) == text
    for piece in safe.replace(";", "\n").replace("\t", "\n").split("\n"):
        assert not piece.strip().startswith(tuple("=+-@"))
