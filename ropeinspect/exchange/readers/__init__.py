"""Files read into cells, and JSON read a piece at a time. Nothing here knows about ropes."""
