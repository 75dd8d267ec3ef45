"""Where a rope's readings are heading, and when they will reach a limit."""
