"""Where along a rope its work has fallen. All of it is relative, and none of it bears on a verdict."""
