"""Words and tables that several documents share."""
