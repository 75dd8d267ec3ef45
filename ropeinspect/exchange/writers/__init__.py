"""Entries into rows, and rows into CSV files and workbooks."""
