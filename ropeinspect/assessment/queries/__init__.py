"""Queries: what the program asks a person, where it would otherwise have to guess."""
