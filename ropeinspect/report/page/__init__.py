"""Pages, text and tables, with nothing about ropes."""
