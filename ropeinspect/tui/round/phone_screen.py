"""The QR code that opens the round on a phone. The laptop listens only while this is shown."""

from collections.abc import Callable
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.color import Color
from textual.containers import Horizontal
from textual.content import Content

from ropeinspect.errors import InputError
from ropeinspect.phone import issued, network
from ropeinspect.phone.issued import Issued
from ropeinspect.phone.issuing import issue
from ropeinspect.phone.limits import LONGEST_LISTENING, TOKEN_LIFE, in_hours
from ropeinspect.phone.page import page, write_page
from ropeinspect.phone.qr_code import Cell, qr_lines
from ropeinspect.phone.result_file import import_results
from ropeinspect.phone.server import Routes, Server
from ropeinspect.tui.blocks import Block, bullets, gap, para, section
from ropeinspect.tui.commands.outputs import fresh_path, offer_to_open
from ropeinspect.tui.commands.vessels import for_a_vessel
from ropeinspect.tui.dialogs.base import View
from ropeinspect.tui.dialogs.file_picker import existing_file, file_question
from ropeinspect.tui.dialogs.notice import Answer, Notice
from ropeinspect.tui.forms.quick_form import Data, QuickForm
from ropeinspect.tui.shell import Progress, Shell
from ropeinspect.tui.text import ERROR, GOOD, MUTED, WARNING, counted, sentence_case, text
from ropeinspect.tui.widgets.key_bar import KeyBar
from ropeinspect.tui.widgets.page import Page
from ropeinspect.tui.widgets.title_bar import TitleBar

_LOOK_EVERY_S = 1
_HOW_TO_CARRY = (
    "Copy it to an Android phone by USB or Bluetooth, and open it in Chrome. An iPhone cannot run it. "
    "At the end, press Save result file on the phone, copy that file here, and press i."
)


def show_code(shell: Shell, vessel: str | None, shown: Callable[[], None], *, everything: bool) -> None:
    """Make today's round ready, show its code, and call `shown`."""
    session = shell.session

    def show(made: tuple[Issued, str]) -> None:
        shell.ask(PhoneScreen(*made))
        shown()

    def make_ready(name: str | None) -> None:
        def job(progress: Progress) -> tuple[Issued, str]:
            book, units = session.book, session.chosen_units
            today = issue(book, session.inbox, name, units, everything=everything, progress=progress)
            return today, page()

        shell.work("Making the phone's page", job, show)

    if len(session.book.vessels()) > 1:
        for_a_vessel(shell, vessel, make_ready)
    else:
        make_ready(vessel)


def _drawn(cell: Cell) -> Content:
    return text(cell.character, f"{Color(*cell.ink).hex} on {Color(*cell.background).hex}")


class PhoneScreen(View[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "close", "Results", tooltip="Stop listening, and open the results that have come"),
        Binding("w", "write", "Write page", tooltip="Write the page as a file, to copy to the phone"),
        Binding("i", "import", "Import file", tooltip="Take in a result file that a phone has saved"),
        Binding("a", "address", "Address", tooltip="Listen on this computer's next address"),
        Binding("n", "new_code", "New code", tooltip="Shut out every phone that has an earlier code"),
    ]
    ABOUT = (
        "The phone needs nothing installed. It goes on working out of range, and sends its results whenever "
        f"this screen is open and in reach. The code is good for {in_hours(TOKEN_LIFE)}. Whoever has it can "
        "read this round and send results, but nothing goes into the logbook until you open them."
    )

    def __init__(self, round_: Issued, shell_page: str) -> None:
        super().__init__()
        session = self.session
        self._round, self._inbox = round_, session.inbox
        self._routes = Routes(session.inbox, shell_page, lambda: session.today)
        self._server: Server | None = None
        self._addresses: list[network.Address] = []
        self._trouble = ""
        """Why it is not listening, whenever it is not."""
        self._code, self._words = Page(id="code"), Page(id="beside")

    def compose(self) -> ComposeResult:
        yield TitleBar("The round on a phone", f"{len(self._round.cards):,} to look at", self._round.day)
        with Horizontal(id="body"):
            yield self._code
            yield self._words
        yield KeyBar()

    def on_mount(self) -> None:
        self._listen(self.shell.preferences.get("phone address"))
        self.set_interval(_LOOK_EVERY_S, self._show)

    def on_unmount(self) -> None:
        self._stop_listening()

    def _stop_listening(self) -> None:
        if self._server:
            self._server.close()
        self._server = None

    def _listen(self, wanted: str) -> None:
        self._stop_listening()
        try:
            self._addresses = sorted(network.addresses(), key=lambda each: each.host != wanted)
            self._server = Server(self._routes, self._addresses[0].host, network.usual_port())
        except InputError as error:
            self._trouble = sentence_case(str(error))
        self._show_code()

    def _show_code(self) -> None:
        self._code.display = self._server is not None
        if self._server:
            lines = [
                Content().join(map(_drawn, each)) for each in qr_lines(self._server.address_of(self._round))
            ]
            self._code.show([lambda width: list(lines)])
        self._show()
        self.refresh_bindings()

    def _show(self) -> None:
        if self._server and not (self._server.is_listening and not self._round.has_expired):
            self._trouble = (
                f"It listens for {in_hours(LONGEST_LISTENING)} at most, and only while the code is good. "
                "Go back, and press t again."
            )
            self._stop_listening()
            self._show_code()
            return
        unsaved = self._inbox.unsaved()
        arrived = para(unsaved.in_words, f"bold {ERROR if unsaved.found else GOOD}")
        self._words.show([*self._how_to_connect(), gap, arrived])
        self.refresh_bindings()

    def _how_to_connect(self) -> list[Block]:
        if self._server is None:
            cure = "Or press w to write the page as a file, and i to take in the phone's result file."
            return [
                para("The laptop is not listening.", f"bold {WARNING}"),
                para(self._trouble),
                gap,
                para(cure),
            ]
        origin, _, rest = self._server.address_of(self._round).rpartition("/")
        phones = len(self._routes.phones)
        return [
            para("Join the ship's Wi-Fi on the phone, and scan this with its Camera app.", "bold"),
            gap,
            para(f"{origin}/\n{rest}"),
            para(self._addresses[0].network, MUTED),
            gap,
            para(
                "The laptop listens only while this screen is open. Open it again when the phone comes back."
            ),
            gap,
            para(f"{counted(phones, 'phone')} connected.", GOOD)
            if phones
            else para("No phone has connected yet. If it cannot, press F1.", WARNING),
        ]

    def help_blocks(self) -> list[Block]:
        return [
            section("If the phone cannot connect", bullets(network.WHEN_IT_CANNOT_CONNECT)),
            *super().help_blocks(),
        ]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "address":
            return len(self._addresses) > 1
        return action != "menu" and (action != "new_code" or self._server is not None)

    def key_label(self, binding: Binding) -> str:
        return (
            "" if binding.key == "enter" and not self._inbox.count_waiting() else super().key_label(binding)
        )

    def action_address(self) -> None:
        hosts = sorted(each.host for each in self._addresses)
        following = hosts[(hosts.index(self._addresses[0].host) + 1) % len(hosts)]
        self.shell.preferences.set("phone address", following)
        self._listen(following)

    def action_new_code(self) -> None:
        def answered(key: str) -> None:
            if key == "n":
                self._round = issued.with_a_new_token(self._inbox, self._round)
                self._routes.phones.clear()
                self._show_code()

        words = para("Every phone must scan the new code before it can send. None loses its marks.")
        answers = (Answer("k", "Keep this code"), Answer("n", "New code"))
        self.shell.ask(Notice("Make a new code?", [words], answers), answered)

    def action_write(self) -> None:
        path = fresh_path(self.shell, f"{self._round.vessel[:30]} round {self._round.day}", ".html")
        write_page(path, self._round)
        offer_to_open(self.shell, path, said=_HOW_TO_CARRY)

    def action_import(self) -> None:
        def take(form: QuickForm, data: Data) -> None:
            imported = import_results(self.session.book, self._inbox, existing_file(data["file"]))
            form.finish()
            left_out = bullets((sentence_case(str(each)) for each in imported.problems), WARNING)
            notice = Notice("Results from a file", [para(imported.in_words), left_out])
            self.shell.ask(notice, lambda _: self.close())

        about = "The file that Save result file made on the phone. Importing it twice adds nothing."
        self.shell.ask(
            QuickForm(self.session, "Import results", about, [file_question("File")], {}, "Import", take)
        )
