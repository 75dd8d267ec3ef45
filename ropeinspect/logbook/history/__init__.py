"""A rope's entries read through in order, to find how it stands."""
