"""Cells as mates write them, put into the form that the rest of the import reads."""

import re

from ropeinspect.exchange.readers.grid import Cell, Stored
from ropeinspect.exchange.sheets.dates import days_meant
from ropeinspect.exchange.sheets.lists.looks import (
    DIAMETER_SIGN,
    as_a_fraction,
    described,
    quantity_in,
    text_of,
)
from ropeinspect.exchange.sheets.lists.standing import says_spare
from ropeinspect.handbook.construction import Construction
from ropeinspect.model.word_list import word_list

_TIMES = r" ?[x×х*] ?"
_FIGURE = r"\d+(?:[.,]\d+)?"
_METRES = r"(?:m|mtrs?|meters?|metres?|м|ft|')(?!\w)"
_MOST_OF_A_KIND = 24
_COUNTS = (
    re.compile(
        rf"^(\d\d?){_TIMES}(?={DIAMETER_SIGN}|{_FIGURE} ?(?:{_METRES}|mm{_TIMES}\d)|[^\W\d_]{{3}})", re.I
    ),
    re.compile(r"(?:(?<=[^\W\d_x])|(?<=[)']))(?: +[x×*] ?|[×*] ?|(?<=m)x ?)(\d\d?)$", re.I),
    re.compile(r"(?<=[^\W\d_]) [x×] ?(\d)(?=[,;(]| [(-])", re.I),
    re.compile(r"(?<=[^\W\d_]{3}) (\d\d?)[x×]$", re.I),
    re.compile(r"(?<=\D) ?\(([2-6])\)"),
    re.compile(r"\( ?(?:[x×] ?(\d\d?)|(\d\d?) ?[x×]) ?\)", re.I),
)
_PIECES = re.compile(r"(?:\([Nn][.°] ?|[(,-]? ?(?<![\w.#]))(\d\d?) ?([^\W\d_]+)\.?\)?")
_DATED_NUMBER = re.compile(
    r"(.*?\d.*?)(?: [/-] |,? (?:dd|dated|of|от|vom|du|del?)\.? |,? \(?)(\d+[./-]\w+[./-]\d+)\)?"
)
_USUAL_CONSTRUCTION = re.compile(rf"[1-8]{_TIMES}\d\d?|\d\d{_TIMES}(7|19)", re.I)
_SIZE_BY_LENGTH = re.compile(rf"({_FIGURE})(?: ?mm)?(?:{_TIMES}| ?/ ?)({_FIGURE})( ?{_METRES})?", re.I)


def count_in(text: str) -> tuple[int | None, str]:
    """Return how many ropes a name, a size or a length speaks of, and the rest of it.

    >>> count_in("2 x 62m"), count_in("Boat falls (2 pcs)"), count_in("Gangway x 2"), count_in("6 x 36")
    ((2, '62m'), (2, 'Boat falls'), (2, 'Gangway'), (None, '6 x 36'))
    """
    pieces = (each for each in _PIECES.finditer(text) if _counts_pieces(each, text))
    for found in filter(None, (*(form.search(text) for form in _COUNTS), *pieces)):
        count = int(next(filter(None, found.groups())))
        end = found.start(2) if found.re is _PIECES and says_spare(found[2]) else found.end()
        rest = " ".join(f"{text[: found.start()]} {text[end:]}".split())
        is_only_a_number = found[0].strip() == f"({count})" and not re.search(r"(?i)[a-z]{3}s\b", rest)
        if (
            0 < count <= _MOST_OF_A_KIND
            and not is_only_a_number
            and _construction(rest) == _construction(text)
        ):
            return count, rest
    return None, text


def _construction(text: str) -> Construction | None:
    rope = described(text)
    return rope.construction if rope else None


def _counts_pieces(found: re.Match[str], text: str) -> bool:
    """In "No. 2 falls" and "Crane 2 wires", the figure is a name's."""
    is_apart = found[0].lstrip()[0] in "(," or found.start() == 0
    return word_list("cells").is_only(found[2], "pieces" if is_apart else "piece_signs")


def pieces_in(remark: str) -> tuple[int, bool]:
    """Return how many pieces a remark counts, or 0, and whether it says nothing else.

    >>> pieces_in("2 pcs"), pieces_in("Received 3 pcs in May"), pieces_in("2 wires broken")
    ((2, True), (3, False), (0, False))
    """
    words = word_list("cells")
    for found in _PIECES.finditer(remark):
        is_alone = found[0].strip() == remark.strip()
        if words.is_only(found[2], "pieces" if is_alone else "piece_signs"):
            return int(found[1]), is_alone
    return 0, False


def count_of(cell: Cell) -> Cell:
    """Return a quantity such as "2 PCS" or "x2" as its number."""
    found = re.fullmatch(r"(?:[x×] ?)?(\d+) ?(\D*)", text_of(cell), re.I)
    if found and found[2] and word_list("cells").has(found[2], "pair"):
        return str(2 * int(found[1]))
    return found[1] if found else cell


def as_lengths(text: str, unit: str) -> str:
    """
    >>> as_lengths("2 x 32", "m"), as_lengths("150' ea", "ft")
    ('2 x 32 m', "150'")
    """
    return (
        f"{text} {unit}" if re.fullmatch(r"\d ?[x×] ?\d+", text) else re.sub(r"(?i) (ea|each)\.?$", "", text)
    )


def hours_of(cell: Cell) -> Cell:
    """Return hours as a number, however they are shown: 1250 hrs, or 12:30."""
    if clock := re.fullmatch(r"(\d+):([0-5]\d)(:\d\d)?", text_of(cell)):
        return Stored("number", f"{int(clock[1]) + int(clock[2]) / 60:g}")
    return cell if isinstance(cell, Stored) else re.sub(r"(?i) ?h(ours|rs?)?\.?$", "", text_of(cell))


def with_unit(cell: Cell, unit: str, *, in_inches: bool) -> Cell:
    """Return a figure with its column's unit, if it has none. A ton goes with the ropes' sizes."""
    text = as_a_fraction(
        re.sub(rf"^(?:{DIAMETER_SIGN}|~|ca?\.|approx\.?|abt\.?|l ?=) ?", "", text_of(cell), flags=re.I)
    )
    if unit and re.fullmatch(r"[\d.,;/ -]*\d", text):
        text = f"{text} {unit}"
    text = re.sub(r"(?<=\d) ?tons?$", " short ton" if in_inches else " t", text, flags=re.I)
    if isinstance(cell, Stored):
        return cell._replace(text=text) if cell.kind == "number" else cell
    return text


def size_or_description(cell: Cell, unit: str) -> tuple[Cell, str]:
    """Return a plain size, or else the text to read as a description. The other is blank.

    >>> size_or_description("Ø34", "mm"), size_or_description("28 x 172", "mm")
    (('34 mm', ''), ('', '28 mm x 172 m'))
    """
    text = text_of(cell)
    sized = with_unit(cell, "in" if re.fullmatch(r"(\d[ .-])?\d+/\d+", text) else unit, in_inches=False)
    size = quantity_in(str(sized), "length")
    if isinstance(cell, Stored) or (size and size.unit.symbol in ("mm", "cm", "in")):
        return sized, ""
    rope, both = described(text), _SIZE_BY_LENGTH.fullmatch(str(with_unit(text, "", in_inches=False)))
    if both and not (rope and (rope.diameter or (rope.construction and _USUAL_CONSTRUCTION.fullmatch(text)))):
        return "", f"{both[1]} {unit} x {both[2]}{both[3] or (' ft' if unit == 'in' else ' m')}"
    if not (rope and (rope.construction or rope.diameter)):  # as in "12 inox"
        return "", re.sub(rf"^({_FIGURE}|(?:\d[ -])?\d+/\d+) (?=[^\W\d_]{{2}})", rf"\1 {unit} ", text)
    return "", text


def number_of_a_certificate(cell: Cell) -> str:
    """Return it, or nothing for words such as "missing" or "in the file"."""
    text = text_of(cell)
    is_a_word = word_list("cells").is_only(text, "yes", "no") or not text.isupper() or " " in text
    return "" if is_a_word and not re.search(r"\d", text) else " ".join(str(cell).split())


def number_and_date(certificate: str) -> tuple[str, str]:
    """
    >>> number_and_date("IZ-24117 / 08.01.2024"), number_and_date("2214/24")
    (('IZ-24117', '08.01.2024'), ('2214/24', ''))
    """
    found = _DATED_NUMBER.fullmatch(certificate)
    return (found[1], found[2]) if found and days_meant(found[2]) else (certificate, "")


def one_each(text: str, count: int) -> list[str]:
    """Return a certificate's number for each of several ropes. They share it unless each has its own.

    >>> one_each("A-17 / A-18", 2), one_each("2214/24", 2)
    (['A-17', 'A-18'], ['2214/24', '2214/24'])
    """
    parts = certificates_in(text)
    return parts if len(parts) == count else [text] * count


def certificates_in(text: str) -> list[str]:
    """Return the numbers in a cell, if it has several of one pattern.

    >>> certificates_in("CL 32262 / CL 32263"), certificates_in("A-17, see file")
    (['CL 32262', 'CL 32263'], ['A-17, see file'])
    """
    words = ("&" if _is_and(word) else word for word in text.split(" "))
    parts = re.split(r" ?[,;&+] ?| / ", " ".join(words))
    patterns = {re.sub(r"\d", "0", part) for part in parts}
    return parts if len(patterns) == 1 and len(parts[0]) > 2 else [text]


def _is_and(word: str) -> bool:
    return word.isalpha() and word.islower() and word_list("cells").is_only(word, "and")


def labelled_force(cell: Cell, key: str) -> tuple[str, Cell]:
    """Return which force a cell such as "SWL 20t" gives, and the force. `key` is its column's."""
    found = re.fullmatch(r"(?i)(swl|wll|mbl|mbf|b\.?l\.?)[ :=]*(\d.*)", text_of(cell))
    if not found:
        return key, cell
    return "safe_working_load" if found[1].lower() in ("swl", "wll") else "breaking_strength", found[2]
