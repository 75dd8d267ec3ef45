"""Textual's tabs, on one line. The screen owns the keys and says which tab is open."""

from collections.abc import Sequence
from dataclasses import dataclass

from textual.content import Content
from textual.message import Message
from textual.widgets import Tab, Tabs

from ropeinspect.tui.text import text

_LONGEST_OPEN, _LONGEST_SHUT = 30, 16


class TabBar(Tabs, can_focus=False):
    @dataclass
    class Clicked(Message):
        index: int

    def __init__(self) -> None:
        self._each = [Tab(text(""))]
        super().__init__(*self._each)

    def set_tabs(self, labels: Sequence[Content], open_tab: int) -> None:
        """Labels are `Content`, since Textual would read a string as markup."""
        while len(self._each) < len(labels):
            self._each.append(Tab(text("")))
            self.add_tab(self._each[-1])
        tight = sum(each.cell_length + 2 for each in labels) > self.app.size.width
        marked = [_marked(each, index == open_tab, tight) for index, each in enumerate(labels)]
        for index, tab in enumerate(self._each):
            tab.display = index < len(labels)
            if tab.display and not marked[index].is_same(tab.label):
                tab.label = marked[index]
        self.active = str(self._each[open_tab].id)
        # Textual scrolls before a new or relabelled tab has its size.
        self.call_after_refresh(self._each[open_tab].scroll_visible, animate=False, force=True)

    def on_tab_clicked(self, event: Tab.Clicked) -> None:
        event.prevent_default()
        self.post_message(self.Clicked(self._each.index(event.tab)))


def _marked(label: Content, is_open: bool, tight: bool) -> Content:
    """Brackets mark the open tab where there is no colour."""
    if is_open:
        return "[" + label.truncate(_LONGEST_OPEN, ellipsis=True) + "]" + " " * tight
    return label.truncate(_LONGEST_SHUT, ellipsis=True).pad(int(not tight), 1)
