"""Checking new entries and corrections, and recording them."""
