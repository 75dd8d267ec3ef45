"""The screen's keys, along the bottom. Each can be clicked, and a long list wraps."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Protocol, cast

from textual import events
from textual.binding import Binding
from textual.content import Content
from textual.geometry import Size
from textual.style import Style
from textual.widget import Widget

from ropeinspect.tui.blocks import flow
from ropeinspect.tui.text import KEY, text

_LAST = ("q", "escape")
_KEY_NAMES = {"escape": "Esc", "pagedown": "PgDn", "pageup": "PgUp", "slash": "/", "question_mark": "?"}


class KeyedScreen(Protocol):
    def key_label(self, binding: Binding) -> str:
        """Empty for a key that does nothing just now."""


def key_name(binding: Binding) -> str:
    key = binding.key.split(",")[0]
    return binding.key_display or _KEY_NAMES.get(key) or (key if len(key) == 1 else key.title())


def described_keys(screen: KeyedScreen) -> Iterator[Binding]:
    """The keys that work now, the screen's own before those that it inherits."""
    seen = set()
    for owner in type(screen).__mro__:
        if owner.__module__.startswith("textual"):
            continue
        for binding in vars(owner).get("BINDINGS", ()):
            if binding.key not in seen and (label := screen.key_label(binding)):
                yield replace(binding, description=label)
            seen.add(binding.key)


class KeyBar(Widget):
    ALLOW_SELECT = False

    def on_mount(self) -> None:
        self._shown = self._items()
        self.screen.bindings_updated_signal.subscribe(self, self._keys_changed)

    def _keys_changed(self, _: object) -> None:
        if (items := self._items()) != self._shown:
            self._shown = items
            self.refresh(layout=True)

    def _items(self) -> list[Content]:
        return [
            (text(key_name(binding), KEY) + text(f" {binding.description}")).stylize(
                Style.from_meta({"key": binding.key.split(",")[0]})
            )
            for binding in sorted(
                described_keys(cast(KeyedScreen, self.screen)), key=lambda each: each.key in _LAST
            )
            if binding.show
        ]

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(flow(self._items())(width))

    def render(self) -> Content:
        return Content("\n").join(flow(self._items())(self.size.width))

    def on_click(self, event: events.Click) -> None:
        if key := event.style.meta.get("key"):
            self.app.simulate_key(key)
