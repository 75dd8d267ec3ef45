"""Reading a row of a list as a tail, a fibre line or a piece of loose gear."""

import re
from collections.abc import Iterator, Sequence

from ropeinspect.errors import quoted
from ropeinspect.exchange.sheets.headings import BY_CONTENT, BY_ORDER
from ropeinspect.exchange.sheets.layouts import REGISTER, SERVICE
from ropeinspect.exchange.sheets.lists import cells, gear, standing
from ropeinspect.exchange.sheets.lists.listed import Aside, Given, ListedRope
from ropeinspect.exchange.sheets.lists.looks import described, number_in, quantity_in
from ropeinspect.exchange.sheets.lists.ropes import DESCRIBING, RopeReader
from ropeinspect.exchange.sheets.lists.standing import Said, Standing
from ropeinspect.exchange.sheets.lists.units import unit_named, unit_of_fibre
from ropeinspect.exchange.sheets.warnings import cited, without_names_of_gear
from ropeinspect.model.items import FIBRE, item_noun
from ropeinspect.model.remarks import read_remark
from ropeinspect.model.word_list import word_list
from ropeinspect.operations.requests import MOST_IN_A_LOT

_IN_WORDS = ("kind_of_gear", *DESCRIBING, "core", "grade", "lay", "finish")
_ONLY_OF_WIRE = (
    "baseline_diameter",
    "baseline_lay_length",
    "rotation_resistant",
    "rcn",
    "weight",
    "stated_construction",
    "stated_core",
    "stated_lay",
)
_FORCES = ("safe_working_load", "breaking_strength")
_UNIT = r"(?:kn|kgs?|kgf|lbs?|lbf|tonnes?|tons?|te|mt|t|т)"
_FORCE = re.compile(
    rf"(?:\b(swl|wll|mbl|mbf|ldbf|tdbf|b\.?l\.?)[ :=]*)?(?<![\w.,/-])(\d+(?:[.,]\d+)? ?{_UNIT})\b(?![-\d])"
    r"(?: (swl|wll|mbl)\b)?",
    re.IGNORECASE,
)
_LEADING_COUNT = re.compile(r"(\d{1,3}) ?(?:[x×] ?| )(?=([^\W\d_]+))", re.IGNORECASE)
_MARKS = re.compile(
    r"(?:, +| \(| marked )([A-Z]{1,4}[ -]?\d{1,4} ?(?:-|–|\.\.|to) ?(?:[A-Z]{1,4}[ -]?)?\d{1,4})\)?$"
)


class ItemReader(RopeReader):
    """Its description is only words, and its store is where loose gear in use is kept."""

    most_in_a_row = MOST_IN_A_LOT

    def read_as(self, kind: str, section: str, title: str, *, is_joined: bool = False) -> ListedRope:
        """`is_joined` says that it stands in the row of its line."""
        rope, self._kind, self._section = self.rope, kind, section
        self._joins_lines = kind in ("shackle", "link") and (is_joined or self._is_of_lines(section or title))
        self._bare_figure = ""
        self._sort_cells()
        self.read(section, title)
        if self._bare_figure and rope.cells.keys().isdisjoint(_FORCES):
            rope.questions.append(
                f"The sheet gives {quoted(self._bare_figure)}, which may be its SWL or its MBL, so it is "
                "only kept in the description. Which does its certificate say?"
            )
        rope.kind, rope.cells["kind_of_gear"] = kind, kind
        if rope.standing != "in use" or kind not in FIBRE:
            rope.cells.pop("ship_design_mbl", None)
        if kind != "fibre-line" or not rope.name:
            rope.name = self._called()
        return rope

    def _is_of_lines(self, heading: str) -> bool:
        """Say whether its own words, those over it or its place show that it joins lines."""
        words, places = word_list("gear"), (*self._said["position"], *self._said["joined_to"])
        named = (heading, *self._texts(*_IN_WORDS, "position"))
        return (
            any(words.has(each, "joining") for each in named)
            or any(words.has(each.heading, "line") for each in places)
            or bool(self._said["joined_to"])
        )

    def _sort_cells(self) -> None:
        """Find the description among the names, and set aside what only a wire rope has."""
        said, rope = self._said, self.rope
        for given in (*said["position"], *(each for each in said["rope"] if each.placed.look == "words")):
            if self._is_a_description(given):
                said[given.match.field.key].remove(given)
                said["designation"].insert(0, given)
        if not said["rope"] and (marks := [e for e in said["item"] if e.placed.look == "code"]):
            said["rope"], said["item"] = [each.under("rope") for each in marks], []
        if self._kind not in FIBRE and said["working_load"] and not said["safe_working_load"]:
            said["safe_working_load"] = [each.under("safe_working_load") for each in said["working_load"]]
        for key in _FORCES if self._joins_lines else ():
            for given in [each for each in said[key] if _is_bare(each)]:
                said[key].remove(given)
                unit = given.match.unit if unit_named(given.heading, "force") else ""
                self._bare_figure = str(cells.with_unit(given.placed.text, unit, in_inches=self._in_inches))
                worded = given._replace(placed=given.placed._replace(cell=self._bare_figure))
                said["finish"].append(worded.under("finish"))
        unkept = [*_ONLY_OF_WIRE, *(key for key in REGISTER.fields if key.startswith("last_broken"))]
        unkept += [field.key for field in SERVICE if field.key != "ship_design_mbl"]
        if self._kind not in FIBRE or not said["nominal_diameter"]:
            unkept += ["last_diameter"]
        for key in (*unkept, *["turned"] * (self._kind not in FIBRE)):
            for given in said.pop(key, ()):
                if key.startswith("last_") and given.placed.look in ("number", "size"):
                    question = f"The sheet has {cited(given.heading, given.placed.text)}. Is it worn?"
                    rope.questions += [question] * (number_in(given.placed.text) != 0)
                else:
                    rope.asides.append(Aside(given.heading, given.placed.text))
        said["yearly_examination"] = [
            each for each in said["last_inspection"] if word_list("gear").has(each.heading, "yearly")
        ]

    def _is_a_description(self, given: Given) -> bool:
        """Say whether a name tells what the item is. Beside a description, "Cargo hook" is a place."""
        name = given.placed.text
        if self._kind == "fibre-line":
            return gear.names_fibre(name) and not gear.is_a_winch(name)
        if gear.names_fibre(name):
            return True
        if any(gear.names_gear(each.placed.text) for each in self._said["designation"]):
            return False
        is_headed_so = word_list("headings").has(given.heading, "description", "item")
        is_a_name = given.match.field.key == "position" and self._kind not in FIBRE
        return gear.named_by(name).what in (self._kind, "sling") or (is_a_name and is_headed_so)

    def _describe(self) -> None:
        """Put all that describes it into one description, which always says its kind."""
        rope, parts = self.rope, []
        every = [each for key in _IN_WORDS for each in self._said.pop(key, ())]
        every.sort(key=lambda each: (each.placed.look != "words", each.placed.index_in_sheet))
        for given in every:
            is_only_the_kind = given.match.field.key == "kind_of_gear" and len(every) > 1
            if not (self._take_a_size(given) or given.placed.look == "flag"):
                text = self._without_the_lot(given)
                parts += [] if is_only_the_kind and gear.named_by(text).what else [text]
                self._look_through(given)
        words, size = " ".join(dict.fromkeys(parts)), str(rope.cells.get("nominal_diameter", ""))
        if self._kind not in ("fibre-line", gear.named_by(words).what) or not words:
            words = f"{words} {item_noun(self._kind)}".strip()
        self._description, source = f"{size} {words}".strip(), next(iter(every), None)
        rope.put("designation", self._description, source)
        self._take_figures(words, source)
        self._settle_the_strength(size or words)

    def _take_a_size(self, given: Given) -> bool:
        """Keep the cell as its size and return True, if it is the first that holds a size and no more."""
        is_a_figure = given.placed.look in ("number", "size") and given.match.field.key in DESCRIBING
        if not is_a_figure or "nominal_diameter" in self.rope.cells:
            return False
        size, _ = cells.size_or_description(given.placed.cell, given.match.unit)
        self.rope.put("nominal_diameter", size if quantity_in(str(size), "length") else "", given)
        return "nominal_diameter" in self.rope.cells

    def _without_the_lot(self, given: Given) -> str:
        """Return a description without its count and its marks, as in "10 bow shackles, SH1-10"."""
        text = given.placed.text
        if not self._said["rope"] and (marks := _MARKS.search(text)):
            self.rope.put("rope", marks[1], given)
            text = text[: marks.start()]
        found = _LEADING_COUNT.match(text)
        if found and not word_list("gear").is_only(found[2], "measure") and int(found[1]):
            if word_list("cells").is_only(found[2], "pieces"):
                self._counts.append(int(found[1]))
                return text[found.end(2) :].strip(" .")
            if re.search(r"[x×]", found[0], re.IGNORECASE) or re.search(r"[^\W\d_]{3}s\b", text):
                self._counts.append(int(found[1]))
                return text[found.end() :]
        return self._counted(text) if given.placed.look == "words" and "(" in text else text

    def _look_through(self, given: Given) -> None:
        if read_remark(without_names_of_gear(given.placed.text)).outcome == "holds":
            self.rope.asides.append(Aside(given.heading, given.placed.text, "notes"))

    def _take_figures(self, words: str, given: Given | None) -> None:
        """A description may hold a rating and a length. A column's own figure takes their place."""
        forces = list(_FORCE.finditer(words))
        for found in forces:
            label = (found[1] or found[3] or "").lower()
            if self._joins_lines and not label:
                self._bare_figure = found[2]
            elif label or len(forces) == 1:
                is_a_rating = label in ("swl", "wll") or (not label and self._kind not in FIBRE)
                force = cells.with_unit(found[2], "", in_inches=self._in_inches)
                self.rope.put("safe_working_load" if is_a_rating else "breaking_strength", force, given)
        if (read := described(words)) and read.length:
            self.rope.put("length", str(read.length), given)

    def _settle_the_strength(self, sized: str) -> None:
        """A unit that was told from the strengths of wire ropes is no guide to an item's."""
        read = described(sized) if self._kind in FIBRE else None
        for n, given in enumerate(self._said["breaking_strength"]):
            if given.match.rank != BY_ORDER and not unit_named(given.heading, "force"):
                figure, size = number_in(given.placed.text), read and read.diameter
                unit = unit_of_fibre(figure, size.value) if figure and size else ""
                self._said["breaking_strength"][n] = given._replace(match=given.match._replace(unit=unit))

    def _standing(self, said: Said) -> Standing:
        said = said._replace(description=self._description)
        return standing.standing_of(said) if self._kind in FIBRE else standing.standing_of_loose_gear(said)

    def _place(self, names: list[str]) -> None:
        super()._place(names)
        rope, is_on_a_winch = self.rope, self._kind == "fibre-line" and self.rope.standing == "in use"
        if is_on_a_winch and names and not all(map(standing.is_a_store, names)):
            return
        stores = self._texts("store") if self._kind not in FIBRE or not names else []
        section = self._section
        is_a_place = not (
            gear.named_by(section).what or gear.is_of_loose_gear(section) or gear.names_fibre(section)
        )
        is_a_place &= rope.standing == "in use" and not word_list("cells").has(section, "in_use")
        stowed = rope.cells.pop("position", "")
        where = ", ".join((*names, *stores)) if rope.standing == "in use" else stowed
        source = next(iter(self._said["position"] or self._said["store"]), None)
        rope.put("store", where or section * is_a_place, source)

    def _called(self) -> str:
        """Return what it is tagged after, if the list gives it no tag."""
        rope, words = self.rope, self._description
        place = str(rope.cells.get("store", "")) if rope.standing == "in use" else ""
        if self._kind == "tail" and place and not standing.is_a_store(place):
            return f"{place} tail"
        name = words if _FORCE.search(words) else f"{words} {rope.cells.get('safe_working_load', '')}".strip()
        return name[:1].upper() + name[1:]


def _is_bare(force: Given) -> bool:
    """Say whether neither a cell, nor its heading, nor a person says which force it is."""
    is_headed = force.match.rank != BY_CONTENT or word_list("headings").has(force.heading, "swl", "strength")
    return not (is_headed or cells.labelled_force(force.placed.cell, "")[0])


def remarks_on(kind: str, remarks: Sequence[str]) -> Iterator[str]:
    """Yield each of a line's remarks from where it speaks of its tail or its shackle."""
    for sentence in (each for remark in remarks for each in re.split(r"[;\n]|\. ", remark)):
        clauses = sentence.split(", ")
        starts = [n for n, each in enumerate(clauses) if word_list("gear").has(each, kind)]
        if starts:
            yield ", ".join(clauses[starts[0] :]).strip()
