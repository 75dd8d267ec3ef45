"""Winch and crane logs: long files of time, tension and payout, read a block at a time."""
