"""Stored entries as the records that screens and reports show."""
