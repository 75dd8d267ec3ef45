"""The page for the relieving mate, and the change of name at the keyboard."""

from typing import ClassVar

from textual.binding import Binding, BindingType

from ropeinspect.logbook.entries.outfit import Handover
from ropeinspect.operations.handover import Briefing, briefing, hand_over
from ropeinspect.tui.blocks import Block, gap, hanging, para, section
from ropeinspect.tui.commands.documents import print_handover
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.dialogs.reader import Reader
from ropeinspect.tui.forms.derived import RECORDED_BY, questions_of, taken
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.shell import Shell
from ropeinspect.tui.text import MUTED, WARNING, line, text
from ropeinspect.units import UnitSystem, say


def open_handover(shell: Shell, vessel: str) -> None:
    shell.work(
        "Going through the logbook",
        lambda _: briefing(shell.session.book, vessel),
        lambda page: shell.ask(HandoverScreen(page, shell.session.units)),
    )


def _blocks(page: Briefing, units: UnitSystem) -> list[Block]:
    colour = f" The colour on loose gear is {page.colour}." * bool(page.colour)
    blocks = [
        para(f"{page.in_service:,} ropes and items are in service.{colour}"),
        para(f"Laid up since {page.laid_up_since}." * bool(page.laid_up_since), WARNING),
        gap,
    ]
    for title, points in page.sections:
        listed = [
            hanging(text("• ", MUTED), line(", ".join(each.about), "bold"), say(each.text, units))
            for each in points
        ]
        blocks.append(section(title, *(listed or [para("Nothing.", MUTED)])))
    return blocks


class HandoverScreen(Reader):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("p", "print", "Print and hand over", tooltip="Write this page, and then say who takes over"),
        Binding("h", "hand_over", "Hand over", tooltip="Say who takes over, without printing"),
    ]
    ABOUT = (
        "What the relieving mate must know. The arrow keys, PgUp and PgDn scroll. After the handover, "
        "entries are made in the relief's name."
    )

    def __init__(self, page: Briefing, units: UnitSystem) -> None:
        super().__init__("Handover", f"{page.vessel} · {page.day}", _blocks(page, units))
        self.vessel = self._vessel = page.vessel

    def action_print(self) -> None:
        print_handover(self.shell, self._vessel, self.action_hand_over)

    def action_hand_over(self) -> None:
        shell = self.shell

        def save(form: QuickForm, data: Data) -> None:
            by = data.pop("by", "")
            handover = Handover.read(data | {"vessel": self._vessel})
            hand_over(shell.session.book, handover, by)
            shell.preferences.set("name", handover.relieved_by)
            form.finish()
            self.close()
            shell.say(f"Entries are now made as {handover.relieved_by}.")
            if handover.notes:
                answers = (Answer("p", "Print the page"), Answer("c", "Close"))
                notice = Notice("Handed over", [para("The page now has these notes too.")], answers)
                shell.ask(notice, lambda key: print_handover(shell, self._vessel) if key == "p" else None)

        asked = questions_of(Handover)
        questions = [
            *taken(asked, "relieved_by", label="Your name or rank"),
            RECORDED_BY._replace(label="Taking over from", help="The officer who is relieved."),
            *taken(asked, "date notes"),
        ]
        data = {"date": self.session.today, "by": shell.preferences.get("name")}
        about = "The handover goes in the logbook, and later entries carry the new name. Esc changes nothing."
        shell.ask(
            QuickForm(self.session, "Who is now at the keyboard?", about, questions, data, "Take over", save)
        )
