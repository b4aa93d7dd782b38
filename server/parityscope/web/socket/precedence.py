"""Work that runs flat out stands back whenever a page takes a step.

The browser mostly shares the processor with the server, and needs more than one core to paint in time.
"""

import time
from enum import Enum, auto

#: Long enough for a frame to be found, sent and painted.
REST_SECONDS = 0.04
#: A rest begins at most this often, so background work keeps four fifths of the time, whatever pages ask.
PERIOD_SECONDS = 0.2
#: On so few cores, a rest that begins with the step comes too late for the browser.
FEW_CORES = 4
#: There, for so long after a step, another is expected.
ALERT_SECONDS = 1.0
#: Meanwhile background work takes short turns, with pauses between them.
TURN_SECONDS, PAUSE_SECONDS = 0.008, 0.016


class Urgency(Enum):
    #: Someone watches each frame.
    WATCHED = auto()
    ORDINARY = auto()
    #: It takes all the time that it is given.
    BACKGROUND = auto()


class Precedence:
    """Shared by the workers of all pages. It is ``cramped`` if they share few cores with the browser."""

    def __init__(self, *, cramped: bool = False) -> None:
        self._cramped = cramped
        self._since = self._stepped = -ALERT_SECONDS

    def claim(self, urgency: Urgency, *, step: bool = False) -> None:
        """A page has just asked for work; with a ``step``, for more of the same."""
        now = time.monotonic()
        if urgency is Urgency.WATCHED and step:
            self._stepped = now
        if urgency is Urgency.WATCHED and now >= self._since + PERIOD_SECONDS:
            self._since = now

    def rest(self, urgency: Urgency) -> float:
        """For how many more seconds such work stands back."""
        if urgency is not Urgency.BACKGROUND:
            return 0.0
        now = time.monotonic()
        rested = now - self._since - REST_SECONDS
        if self._cramped and rested >= 0 and now < self._stepped + ALERT_SECONDS:
            cycle = TURN_SECONDS + PAUSE_SECONDS
            return cycle - rested % cycle if rested % cycle > TURN_SECONDS else 0.0
        return max(-rested, 0.0)
