"""Sets up a piece of ready-made gear, or more ropes like one. Each asks only what differs."""

from collections.abc import Sequence
from typing import Any, ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from ropeinspect.errors import InputError
from ropeinspect.logbook.entries.models import Install, Receive
from ropeinspect.logbook.records import Draft, Receipt, RopeRecord
from ropeinspect.operations.alike import drafts_like, next_places, next_tag
from ropeinspect.operations.gear import Gear, answer_at, free_name, gear_drafts, ready_made
from ropeinspect.operations.requests import MOST_KINDS, GearOrder, GearRope, MoreLike
from ropeinspect.tui.blocks import Block, hanging, para
from ropeinspect.tui.dialogs.picker import Option, Picker
from ropeinspect.tui.forms.derived import RECORDED_BY, choosing, questions_of, taken, vessel_names
from ropeinspect.tui.forms.paged import PagedForm
from ropeinspect.tui.forms.record_form import RecordForm
from ropeinspect.tui.forms.rope_questions import how_it_reads, rope_questions
from ropeinspect.tui.questions.answers import FormPage, Section
from ropeinspect.tui.questions.question import Question
from ropeinspect.tui.session import Session
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import MUTED, counted, line, text

_NOT_KNOWN = "Not known"


def add_gear(shell: Shell) -> None:
    if not shell.session.book.vessels():
        raise InputError("The logbook has no vessel yet. Choose Add a vessel in the menu.")
    kinds = list(ready_made().values())
    picker = Picker("Add gear", [Option(each.title, each.summary) for each in kinds])
    shell.ask(picker, lambda indexes: shell.ask(GearForm(shell.session, kinds[indexes[0]])))


def what_is_added(drafts: Sequence[Draft] | None, noun: str = "rope") -> list[Block]:
    contents = [each.content for each in drafts or ()]
    tags = [str(each.rope.tag) for each in contents if isinstance(each, Receive)]
    places = list(dict.fromkeys(each.position for each in contents if isinstance(each, Install)))

    def span(names: list[str]) -> str:
        return f"{names[0]} to {names[-1]}" if len(names) > 2 else " and ".join(names)

    words = f"{counted(len(tags), noun)}, {span(tags)}" + f", at {span(places)}" * bool(places)
    return [hanging(text("Adds     ", "bold"), line(words))] if tags else []


class GearForm(PagedForm):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+t", "add_page", "Another sling", priority=True),
        Binding("ctrl+r", "remove_page", "Remove it", priority=True),
    ]
    noun = "sling"

    def __init__(self, session: Session, gear: Gear) -> None:
        self._gear, book = gear, session.book
        vessels, whole, rope = vessel_names(book), questions_of(GearOrder), questions_of(GearRope)
        first = taken(
            whole, "name", required=True, help="What the crew calls it. Its positions are named from it."
        )
        first += [choosing(whole["vessel"], vessels)._replace(required=True)] * (len(vessels) > 1)
        first += taken(whole, "installed", hint=_NOT_KNOWN)
        first += taken(whole, "approved", hint="Its certificate, if it has one", extra=not gear.asks_approval)
        asked = {key for part in gear.parts for key in part.asks}
        described = rope_questions(session.units)["rope.designation"]
        rope["designation"] = described._replace(key="designation", required=False)
        rope["tag"] = rope["tag"]._replace(hint="Blank: the next free one")
        rope["count"] = rope["count"]._replace(hint="1")
        if any(part.load for part in gear.parts):
            rope["working_load"] = rope["working_load"]._replace(help="")
        if "leg_angle" in asked:
            rope["parts"] = rope["parts"]._replace(label="Legs", help="How many legs carry that load.")
        each_rope = [q for key, q in rope.items() if key in asked or key in GearRope.ALWAYS_ASKED]
        sections = [
            Section(gear.title, [*first, RECORDED_BY._replace(extra=True)]),
            Section("Rope", each_rope, repeats="ropes"),
        ]
        name = free_name(book, gear, vessels[0] if len(vessels) == 1 else None)
        super().__init__(
            session,
            f"Add: {gear.title.lower()}",
            gear.summary,
            sections,
            {"name": name, "ropes": [{}] * len(gear.parts)},
            f"gear {gear.title}",
        )
        self.fewest_pages, self.most_pages = len(gear.parts), MOST_KINDS * gear.repeats
        self.add_class("showing")

    def tab_title(self, page: FormPage) -> str:
        if not page.number:
            return page.section.title
        return self._gear.part(page.number - 1).title + f" {page.number}" * self._gear.repeats

    def beside(self, page: FormPage, question: Question) -> Sequence[Content]:
        if page.number and question.key == "working_load" and not question.help:
            words = self._gear.part(page.number - 1).load or "On the hook"
            return Content(), text(words.rstrip("."), MUTED)
        return ()

    def drafts(self, data: dict[str, Any]) -> list[Draft]:
        ropes = data["ropes"]
        while (
            len(ropes) > 1
            and not ropes[-1]
            and (self._gear.repeats or self._gear.part(len(ropes) - 1).optional)
        ):
            ropes.pop()
        return gear_drafts(self.session.book, self._gear, GearOrder.read(data))

    def field_for(self, place: str) -> str:
        source, dot, key = place.partition("].")
        return answer_at(f"{source}]", key) if dot else place

    def rope_to_show(self, receipt: Receipt) -> str:
        return ""

    def outcome(self) -> list[Block]:
        typed = self.page.answers.get("designation", "")
        reading = how_it_reads(typed, self.form_answers.units, roomy=self.has_class("wide")) if typed else []
        return [*what_is_added(self.parsed.built), *reading] or [para(self._gear.summary, MUTED)]


class MoreLikeForm(RecordForm):
    def __init__(self, session: Session, record: RopeRecord) -> None:
        self._record, row, book = record, record.row, session.book
        asked, in_service = questions_of(MoreLike), row.state == "in service"
        questions = taken(asked, "count", required=True)
        questions += taken(asked, "tag", hint=next_tag(book, record))
        if in_service and record.position:
            questions += taken(asked, "position", hint=next(next_places(book, record)))
        questions += taken(asked, "installed", hint=_NOT_KNOWN) * in_service
        questions += taken(asked, "certificate", hint="If one certificate covers them all")
        data = {"count": 1, "installed": row.installed if in_service else None}
        section = Section("More", [*questions, RECORDED_BY])
        super().__init__(
            session, f"More like {row.tag}", row.designation, [section], data, f"like {row.id}", row=row
        )

    def drafts(self, data: dict[str, Any]) -> list[Draft]:
        return drafts_like(self.session.book, self._record, MoreLike.read(data))

    def field_for(self, place: str) -> str:
        return {"date": "installed", "rope.installed": "installed", "rope.tag": "tag"}.get(place, place)

    def rope_to_show(self, receipt: Receipt) -> str:
        return ""

    def outcome(self) -> list[Block]:
        words = "They get its description, strength, length and rig, but none of its readings."
        return [*what_is_added(self.parsed.built), para(words, MUTED)]
