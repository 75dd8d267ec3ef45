"""How much a phone may send, and for how long. All of these are policy, and the manual states them."""

from datetime import timedelta

TOKEN_LIFE = timedelta(hours=48)
LONGEST_LISTENING = timedelta(hours=12)
KEPT_FOR = timedelta(days=90)
"""After this, the inbox forgets a round, and a result that was saved or thrown away."""

MOST_CONNECTIONS = 32
HEAD_TIME_S, REQUEST_TIME_S = 10, 60
MOST_RESULTS_AT_ONCE = 20
MOST_REQUEST_BYTES = 200_000

MOST_WAITING = 2_000
"""Results that are not saved yet."""
MOST_PLACES = 50
MOST_PHOTOS = 6
"""For one result."""
MOST_PHOTOS_WAITING = 500
MOST_PHOTO_BYTES = 1_000_000
LONGEST_PHOTO_SIDE = 1600
LONGEST_NAME, LONGEST_NOTE = 60, 500
MOST_FILE_BYTES = 200_000_000


def in_hours(time: timedelta) -> str:
    return f"{time / timedelta(hours=1):g} hours"
