"""The one budget that all work on an HOA file draws on. A short label can describe a huge function."""

from parityscope.formats.document import STEPS_A_BYTE
from parityscope.formats.source import Source
from parityscope.pausing import pause

_STEPS_A_PAUSE = 2048


class Work:
    """A step is a token read or a pair of BDD nodes visited. What takes memory counts as several."""

    def __init__(self, source: Source) -> None:
        self.source = source
        #: What is being worked on, and so where a refusal points.
        self.place = 0
        self._limit = source.limits.steps + STEPS_A_BYTE * (source.file_size or len(source.text))
        self._spent = self._next_check = 0

    def spend(self, steps: int) -> None:
        self._spent += steps
        if self._spent > self._next_check:
            if self._spent > self._limit:
                raise self.source.error(self._cause(), self.place)
            self._next_check = min(self._spent + _STEPS_A_PAUSE, self._limit)
            pause()

    def _cause(self) -> str:
        cause = (
            f"the automaton is too intricate: making its game takes more than {self._limit:,} steps, "
            "which is the limit for a file of this size (--max-steps raises it)"
        )
        is_packed = 0 < 2 * self.source.file_size < len(self.source.text)
        return f"{cause}; unpacked, it is allowed more" if is_packed else cause
