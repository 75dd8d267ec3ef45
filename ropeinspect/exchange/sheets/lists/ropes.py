"""Reading one record of a list as a rope."""

import re
from collections import defaultdict
from datetime import date
from unicodedata import normalize

from ropeinspect.errors import quoted
from ropeinspect.exchange.readers.grid import Cell, Stored
from ropeinspect.exchange.sheets import dates
from ropeinspect.exchange.sheets.lists import cells, standing
from ropeinspect.exchange.sheets.lists.listed import Aside, Given, ListedRope
from ropeinspect.exchange.sheets.lists.looks import (
    date_in,
    described,
    is_missing,
    number_in,
    quantity_in,
    text_of,
)
from ropeinspect.exchange.sheets.lists.profiles import DATED
from ropeinspect.exchange.sheets.lists.standing import Said, Standing
from ropeinspect.model.remarks import forbids_use, grade_of, read_remark
from ropeinspect.model.stated_condition import as_a_note
from ropeinspect.model.word_list import plain, word_list

DESCRIBING = ("nominal_diameter", "designation", "construction")
_READ_APART = (*DESCRIBING, "position", "store", "state", "condition", "notes", "quantity", "spares")
_CLAUSES = re.compile(r"[,;] +(?=\S)|(?<=\w{3})(?<![Cc]ert)\. +(?=\S)")
_FIRST_CLAUSE = re.compile(r"(.+?)(?:[,.;:(，。、]| [-–/] )\s*(.+?)\)?$", re.DOTALL)
_BEFORE_THE_SIZE = re.compile(r"(.*?)[ ,:(-]*(?:[øφ⌀]|\bdia\b|(?<![\w.#])\d[\d.,/ -]*(?:mm|[x×*\"]))", re.I)


class RopeReader:
    """Reads one record. `has_fitted` says whether its list has a column for the date of fitting."""

    most_in_a_row = 50

    def __init__(
        self, number: int, given: list[Given], *, has_fitted: bool, in_inches: bool, is_numbered: bool
    ) -> None:
        self.rope = ListedRope(number)
        self._all: dict[str, list[Given]] = defaultdict(list)
        self._said: dict[str, list[Given]] = defaultdict(list)
        for each in given:
            key = each.match.field.key
            key = "last_inspection" if key == "yearly_examination" else key
            self._all[key].append(each)
            is_a_mark = key in ("fit", "fault", "state", "condition") and each.placed.look == "flag"
            is_a_tag = key == "rope" and each.placed.text.isalnum()
            if is_a_mark or is_a_tag or not is_missing(each.placed.cell):
                self._said[key].append(each)
        self._has_fitted, self._in_inches = has_fitted, in_inches
        self._is_numbered = is_numbered
        self._counts: list[int] = []

    def read(self, section: str, title: str) -> ListedRope:
        rope = self.rope
        self._describe()
        for key, given in list(self._said.items()):
            if key not in _READ_APART and given:
                self._take(key, given)
        names = self._names()
        said = self._words(section, title, names)
        rope.standing = self._standing(said)
        self._count(names)
        self._count_by_remarks()
        self._place(names)
        self._take_words()
        self._look_through_names()
        return rope

    def _standing(self, said: Said) -> Standing:
        return standing.standing_of(said)

    def _texts(self, *keys: str) -> list[str]:
        return [each.placed.text for key in keys for each in self._said[key]]

    def _counted(self, text: str) -> str:
        if self._is_numbered and re.search(r"\(\d\)", text):
            return text
        count, rest = cells.count_in(text)
        self._counts += [count] if count else []
        return rest

    def _describe(self) -> None:
        rope, parts = self.rope, []
        for given in (each for key in DESCRIBING for each in self._said[key]):
            key, cell = given.match.field.key, given.placed.cell
            if key == "construction":
                rope.put(key, cell, given)
                self._look_through_unread(str(cell), given)
                continue
            if isinstance(cell, str) and (rest := self._counted(given.placed.text)) != given.placed.text:
                cell = rest
            size, words = cells.size_or_description(cell, given.match.unit)
            if words == text_of(cell):
                words = " ".join(str(cell).split())  # as it was typed
            if size and "nominal_diameter" not in rope.cells:
                rope.put("nominal_diameter", size, given)
            elif words and (key == "designation" or _describes_a_rope(words)):
                parts.append((words, given))
            elif words:
                rope.put("nominal_diameter", words, given)
        if parts:
            rope.put("designation", " ".join(words for words, _ in parts), parts[0][1])
            self._read_prose(*parts[0])

    def _read_prose(self, description: str, given: Given) -> None:
        """Some mates write it all in one cell: "16 mm 6x24, rove 9 May 2023, cert A4471"."""
        headings = word_list("headings")
        for clause in _CLAUSES.split(description)[1:]:
            number, dated = clause.split()[-1], date_in(clause)
            if headings.opens(clause, "certificate") and not self._all["certificate"]:
                self.rope.put("certificate", number * any(map(str.isdigit, number)), given)
            elif dated and not self._has_fitted and headings.meanings(dated[1]) & DATED == {"fitted"}:
                self.rope.put("installed", dated[0], given)
        self._look_through_unread(description, given)

    def _look_through_unread(self, description: str, given: Given) -> None:
        if (read := described(description)) and read.unread:
            self.rope.asides.append(Aside(given.heading, " ".join(read.unread)))

    def _take(self, key: str, given: list[Given]) -> None:
        rope, first, field = self.rope, given[0], given[0].match.field
        if field.kind == "unread":
            rope.asides += [
                Aside(each.heading, each.placed.text) for each in given if each.placed.look == "words"
            ]
        elif key in ("fit", "fault"):
            rope.asides += [Aside(each.heading, each.placed.text, key) for each in given]
        elif field.kind == "day":
            self._take_a_date(key, given)
        elif key == "certificate":
            number, day = cells.number_and_date(cells.number_of_a_certificate(first.placed.cell))
            rope.put(key, number, first)
            rope.put("tested", rope.cells.get("tested") or day, None if "tested" in rope.cells else first)
            # Two or three letters before a number are part of it, whatever they spell.
            if re.search(r"[^\W\d_]{4}|(?i:\bnot\b)", first.placed.text):
                rope.asides.append(Aside(first.heading, first.placed.text))
        elif key.startswith("last_broken") and first.placed.look in ("words", "flag"):
            rope.asides.append(Aside(first.heading, first.placed.text, "fault"))
        elif key == "running_hours":
            most = max(given, key=lambda each: number_in(str(cells.hours_of(each.placed.cell))) or 0)
            rope.put(key, cells.hours_of(most.placed.cell), most)
        elif field.kind in ("quantity", "readings"):
            self._take_a_figure(key, given)
        else:
            rope.put(key, first.placed.cell, first)
            if first.placed.look == "words" and key != "rope" and field.kind != "text":
                rope.asides.append(Aside(first.heading, first.placed.text))

    def _take_a_figure(self, key: str, given: list[Given]) -> None:
        """Of several lengths or diameters, the least is the one that holds today."""
        figures = []
        for each in given:
            cell = each.placed.cell
            if key == "length" and isinstance(cell, str):
                cell = self._counted(cells.as_lengths(each.placed.text, each.match.unit))
            if key == "last_diameter" and each.placed.look in ("words", "flag"):
                self.rope.asides.append(Aside(each.heading, each.placed.text, "condition"))
                continue
            if each.match.field.dimension == "force":
                key, cell = cells.labelled_force(cell, key)
            cell = cells.with_unit(cell, each.match.unit, in_inches=self._in_inches)
            amount = quantity_in(str(cell), each.match.field.dimension)
            figures.append((amount.value if amount else 0, cell, each))
        if figures:
            self.rope.put(key, *min(figures, key=lambda figure: figure[0])[1:])

    def _take_a_date(self, key: str, given: list[Given]) -> None:
        """Of several renewals or inspections, the last counts. A word such as "new" is no error."""
        found = []
        for each in given:
            cell, text = each.placed.cell, each.placed.text
            day, rest = date_in(cell) or (cell, text)
            if rest and word_list("headings").has(rest, "due"):
                day = cell
            if not re.search(r"\d", text) and not isinstance(cell, Stored) and _is_no_date(text):
                self.rope.asides.append(Aside(each.heading, text))
                continue
            self.rope.asides += [Aside(each.heading, text)] * bool(rest and day != cell)
            found.append((_roughly(day), day, each))
        if found:
            self.rope.put(key, *max(found, key=lambda each: each[0])[1:])

    def _names(self) -> list[str]:
        names = [self._counted(text) for text in self._texts("position")]
        if self._said["rope"] and self._said["rope"][0].placed.look == "words":
            self.rope.cells["rope"] = self._counted(self._texts("rope")[0])
        leading = _BEFORE_THE_SIZE.match(" ".join(self._texts("designation", "nominal_diameter")))
        if leading and not (self._all["position"] or self._all["rope"]):  # as in "Tow wire 76 mm"
            names += [leading[1]] if (named := described(leading[1])) and named.unread else []
        return [
            name for name in dict.fromkeys(names) if not any(name in other for other in {*names} - {name})
        ]

    def _words(self, section: str, title: str, names: list[str]) -> Said:
        fitted = " ".join(each.placed.text for each in self._all["installed"]) if self._has_fitted else None
        return Said(
            section,
            title,
            [*names, *(text for text in self._texts("rope") if " " in text or text.isalpha())],
            " ".join(self._texts(*DESCRIBING)),
            self._texts("state", "condition"),
            self._texts("notes"),
            " ".join(self._texts("store")),
            fitted,
            any(date_in(each.placed.cell) for each in self._all["installed"]),
        )

    def _count(self, names: list[str]) -> None:
        rope, words = self.rope, word_list("cells")
        is_a_pair = any(words.has(name, "pair") for name in (*names, *self._texts("rope")))
        certificates = len(cells.certificates_in(str(rope.cells.get("certificate", ""))))
        rope.count = max(self._counts, default=max(certificates, 2 if is_a_pair else 1))
        for given in self._said["quantity"]:
            count = str(cells.count_of(given.placed.cell))
            if count.isdecimal() and int(count) <= self.most_in_a_row:
                rope.count = int(count)
            else:  # it is reported as a cell that cannot be read
                rope.put("quantity", f"{count} ropes" if count.isdecimal() else count, given)
        rope.is_counted = bool(self._counts or self._said["quantity"]) and "quantity" not in rope.cells
        for given in self._said["spares"]:
            count = str(cells.count_of(given.placed.cell))
            is_unfitted = self._has_fitted and "installed" not in rope.cells and rope.standing == "in use"
            if count.isdecimal() and int(count) <= self.most_in_a_row:
                rope.spares = int(count)
            elif is_unfitted and words.is_only(count, "yes"):
                rope.standing = "likely spare"
        if rope.standing == "spare" and rope.spares is not None:
            rope.count, rope.spares = rope.spares, None

    def _count_by_remarks(self) -> None:
        """A spare's remark of "2 pcs" counts it. Among other words, or of a rope in use, it only asks."""
        rope, remarks = self.rope, self._texts("notes")
        if rope.is_counted or rope.count != 1 or rope.spares is not None:
            return
        is_spare = rope.standing == "spare"
        for clause in (each for remark in remarks for each in _CLAUSES.split(remark)):
            count, is_alone = cells.pieces_in(clause)
            if count > 1 and is_alone and is_spare and count <= self.most_in_a_row:
                rope.count, rope.is_counted = count, True
            elif count > 1 and (is_spare or (is_alone and not any(map(standing.says_in_store, remarks)))):
                rope.questions.append(f"The sheet remarks {quoted(clause)}. How many does its row stand for?")

    def _place(self, names: list[str]) -> None:
        rope, source = self.rope, next(iter(self._said["position"] or self._said["store"]), None)
        if rope.standing in ("spare", "likely spare"):
            stores = [name for name in names if standing.is_a_store(name)]
            rope.name = " ".join(name for name in names if name not in stores)
            rope.put("position", " ".join((*stores, *self._texts("store"))), source)
            rope.put("state", "spare", next(iter(self._said["state"]), None))
        else:
            rope.name = " ".join(names or self._texts("store"))
            rope.put("position", rope.name, source)
            rope.put("state", "landed" * (rope.standing == "gone"), None)
        if rope.standing == "likely spare":
            rope.questions.append(
                "The sheet does not say plainly whether it is fitted. It was taken for a spare. Is it one?"
            )

    def _look_through_names(self) -> None:
        """A warning may be added to a name: "Tugger - kinked". The name itself may be "Fire wire"."""
        for given in (*self._said["rope"], *self._said["position"], *self._said["store"]):
            text = given.placed.text if given.placed.look == "words" else ""
            remark, clauses = read_remark(text), _FIRST_CLAUSE.match(text)
            if remark.outcome != "holds":
                continue
            is_added = text.rstrip(").!").endswith(remark.words) or (
                clauses and read_remark(clauses[2]).outcome == "holds"
            )
            if is_added or forbids_use(text):
                self.rope.asides.append(Aside(given.heading, text, "position"))

    def _take_words(self) -> None:
        rope = self.rope
        for given in self._said["notes"]:
            rope.add_note(str(given.placed.cell).strip(), given)
        for given in (*self._said["state"], *self._said["condition"]):
            key, text = given.match.field.key, " ".join(normalize("NFC", str(given.placed.cell)).split())
            grade, clauses = grade_of(text), _FIRST_CLAUSE.match(text)
            if rope.standing == "gone" and standing.says_gone(text):
                rope.put("state", text, given)
                continue
            if grade is None and rope.standing in ("spare", "likely spare") and standing.says_in_store(text):
                rope.add_note(text, given)
                continue
            if grade is None and clauses and grade_of(clauses[1]) == "good":  # the rest is a remark
                text, grade = clauses[1], "good"
                rope.add_note(clauses[2], given)
            if key == "state" and grade == "good":
                continue
            if key in rope.cells:
                if grade != "good":
                    rope.add_note(as_a_note("Status", text), given)
            else:
                rope.put(key, text, given)


def _describes_a_rope(words: str) -> bool:
    """One that contradicts itself does, and is reported as a description."""
    rope = described(words)
    return rope is None or bool(rope.diameter or rope.construction or rope.not_wire)


def _is_no_date(text: str) -> bool:
    known = word_list("cells").has(text, "new", "original", "not_fitted", "unknown", "in_use", "yes", "no")
    return known or word_list("headings").has(text, "due") or standing.says_in_store(text) or not plain(text)


def _roughly(cell: Cell) -> date:
    """A cell that is no date comes last, so that it is reported."""
    return dates.rough_day(cell) or max(dates.days_meant(str(cell)).values(), default=date.max)
