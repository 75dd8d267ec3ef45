"""Packs of rules, and the engine that applies them."""
