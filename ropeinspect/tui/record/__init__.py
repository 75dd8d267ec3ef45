"""The forms that record and correct entries."""
