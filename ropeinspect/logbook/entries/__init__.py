"""The kinds of entry, with their forms and summaries."""
