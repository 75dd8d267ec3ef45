"""The verdicts and their order. It imports nothing, so that the board may use it."""

from typing import Literal

Verdict = Literal["retire", "restrict", "incomplete", "monitor", "serviceable"]

VERDICTS: tuple[Verdict, ...] = ("retire", "restrict", "incomplete", "monitor", "serviceable")
"""Worst first."""
PASSES: tuple[Verdict, ...] = ("monitor", "serviceable")
"""The verdicts that let a rope stay in service."""
WIRE_ROPE = "wire-rope"
"""The kind of all gear that is not an item."""
