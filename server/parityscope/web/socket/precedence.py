"""Work that runs flat out stands back for a moment whenever a page takes a step.

The browser mostly shares the processor with the server, and needs more than one core to paint in time.
"""

import time
from enum import Enum, auto

#: Long enough for a frame to be found, sent and painted.
REST_SECONDS = 0.04
#: A rest begins at most this often, so background work keeps four fifths of the time, whatever pages ask.
PERIOD_SECONDS = 0.2


class Urgency(Enum):
    #: Someone watches each frame.
    WATCHED = auto()
    ORDINARY = auto()
    #: It takes all the time that it is given.
    BACKGROUND = auto()


class Precedence:
    """Shared by the workers of all pages."""

    def __init__(self) -> None:
        self._since = -PERIOD_SECONDS

    def claim(self, urgency: Urgency) -> None:
        """A page has just asked for work."""
        now = time.monotonic()
        if urgency is Urgency.WATCHED and now >= self._since + PERIOD_SECONDS:
            self._since = now

    def rest(self, urgency: Urgency) -> float:
        """For how many more seconds such work stands back."""
        left = self._since + REST_SECONDS - time.monotonic()
        return max(left, 0.0) if urgency is Urgency.BACKGROUND else 0.0
