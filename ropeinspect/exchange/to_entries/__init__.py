"""The logbook entries that the rows of each kind of sheet become."""
