"""The round: one screen for every rope that is due."""
