"""The menu, and the commands that only it offers."""
