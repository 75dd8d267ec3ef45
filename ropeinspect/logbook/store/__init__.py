"""The tables, and the hashed chain of entries that they hold."""
