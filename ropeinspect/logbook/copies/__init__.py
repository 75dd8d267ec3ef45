"""Backups, bundles and merges, and checking that a logbook is as it was written."""
