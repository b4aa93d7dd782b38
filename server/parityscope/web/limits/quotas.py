"""Each visitor's use of a server that is open to others: requests, processor time and memory."""

import math
import threading
import time
import weakref
from collections import Counter, deque
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager

from cachetools import LRUCache, TTLCache, cachedmethod

from parityscope.web.errors import Denied
from parityscope.web.settings import MB, Settings

#: Bytes, by what they are for. What several holders share has one key, and counts once.
Reservations = Mapping[Hashable, int]

#: A visitor who has been idle may use this many seconds' worth of a rate at once.
BURST_SECONDS = 4
#: While the cores are all in use, a visitor's burst of processor time is only this long.
_CROWDED_BURST_SECONDS = 0.02
#: For this long after steering, a speaker has the share of everyone in their room.
_SPEAKING_SECONDS = 60
#: A visitor who owes more than this many seconds of rest gets no answer from the routes.
_MAX_REST_SECONDS = 10
#: A visitor counts as busy for this long after they last had work while the cores were all in use.
_BUSY_SECONDS = 1
#: Reservations up to this size do not draw on the server's total, so a full server still shows G_n.
_SMALL_BYTES = 8 * MB
#: A lecture hall has one address, which may upload as much as this many visitors.
VISITORS_AN_ADDRESS = 25
_MAX_REMEMBERED = 10_000


class Bucket:
    """A token bucket that can run into debt. It starts full."""

    def __init__(self, rate: float, size: float, clock: Callable[[], float] = time.monotonic) -> None:
        self.rate = rate
        self._size = self._level = size
        self._clock = clock
        self._filled = clock()
        self._lock = threading.Lock()

    def spend(self, amount: float = 0, most: float = math.inf) -> float:
        """Returns the seconds until the debt, if any, is paid. Savings beyond ``most`` are lost."""
        with self._lock:
            now = self._clock()
            self._level = min(self._size, most, self._level + (now - self._filled) * self.rate) - amount
            self._filled = now
            return max(0.0, -self._level / self.rate)


class Ledger:
    """Memory that is promised to objects for as long as they live."""

    def __init__(self, most: int) -> None:
        self.most = most
        self._used = 0
        self._holders: Counter[tuple[Hashable, int]] = Counter()
        # The garbage collector may run while the lock is held, so it only leaves a note.
        self._released: deque[Reservations] = deque()
        self._lock = threading.Lock()

    def hold(self, holder: object, reservations: Reservations) -> bool:
        """Returns whether there was room."""
        with self._lock:
            while self._released:
                for reservation in self._released.popleft().items():
                    self._holders[reservation] -= 1
                    if not self._holders[reservation]:
                        del self._holders[reservation]
                        self._used -= reservation[1]
            more = sum(size for key, size in reservations.items() if (key, size) not in self._holders)
            if self._used + more > self.most:
                return False
            self._used += more
            self._holders.update(reservations.items())
        weakref.finalize(holder, self._released.append, reservations)
        return True


class Lease:
    """Memory is held for as long as this is kept."""


class Account:
    """The account of a private server's one user, who has no limits."""

    def upload(self, size: int, address: str) -> None:
        """Admit a request that changes something."""

    def admit(self) -> None:
        """Admit a request that may compute for long without a pause."""

    def hear(self, messages: float = 0) -> float:
        """Count messages. Returns the seconds to wait before reading more."""
        return 0.0

    def work(self, seconds: float = 0) -> float:
        """Count processor time. Returns the seconds to rest before working on."""
        return 0.0

    def speak_to(self, followers: int) -> None:
        """The visitor's work is for so many others too."""

    def lease(self, reservations: Reservations) -> Lease:
        return Lease()

    @contextmanager
    def page(self) -> Iterator[None]:
        """Admit a socket."""
        yield


class _Uploads:
    def __init__(self, settings: Settings, visitors: int = 1) -> None:
        rate, byte_rate = settings.quotas.upload_rate, settings.quotas.upload_mb_rate * MB
        self.count = Bucket(visitors * rate, visitors * rate * BURST_SECONDS)
        self.bytes = Bucket(visitors * byte_rate, visitors * settings.limits.bytes)


class Accounts:
    """The visitors' accounts, and what they share."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.lock = threading.Lock()
        self.memory = Ledger(int(settings.quotas.total_memory_mb * MB))
        self.seconds = Bucket(settings.quotas.total_cores, settings.quotas.total_cores)
        self.pages = 0
        self._busy: TTLCache[Account, bool] = TTLCache(_MAX_REMEMBERED, _BUSY_SECONDS)
        self._by_address: LRUCache[Hashable, _Uploads] = LRUCache(_MAX_REMEMBERED)
        self._by_visitor: LRUCache[Hashable, Account] = LRUCache(_MAX_REMEMBERED)

    @cachedmethod(lambda self: self._by_visitor, lock=lambda self: self.lock)
    def of(self, visitor: str) -> Account:
        return _MeteredAccount(self) if self.settings.public else Account()

    @cachedmethod(lambda self: self._by_address, lock=lambda self: self.lock)
    def uploads_from(self, address: str) -> _Uploads:
        return _Uploads(self.settings, VISITORS_AN_ADDRESS)

    def share_of(self, busy: Account, people: int) -> float:
        """The cores that a busy visitor gets: an equal part, so that new cookies win no more in all."""
        quotas = self.settings.quotas
        with self.lock:
            self._busy[busy] = True
            return min(quotas.visitor_cores, quotas.total_cores * people / len(self._busy))


class _MeteredAccount(Account):
    def __init__(self, accounts: Accounts) -> None:
        self._accounts = accounts
        self._quotas = quotas = accounts.settings.quotas
        self._uploads = _Uploads(accounts.settings)
        self._messages = Bucket(quotas.message_rate, quotas.message_rate * BURST_SECONDS)
        self._seconds = Bucket(quotas.visitor_cores, quotas.visitor_cores * BURST_SECONDS)
        self._memory = Ledger(int(quotas.visitor_memory_mb * MB))
        self._pages = 0
        self._followers, self._spoke = 0, 0.0

    def upload(self, size: int, address: str) -> None:
        allowances = (self._uploads, self._accounts.uploads_from(address))
        if wait := max(max(each.count.spend(), each.bytes.spend()) for each in allowances):
            raise Denied("too-fast", f"that is too many uploads at once; try again in {int(wait) + 1} s")
        for each in allowances:
            each.count.spend(1)
            each.bytes.spend(size)

    def admit(self) -> None:
        if (wait := self._seconds.spend() - _MAX_REST_SECONDS) > 0:
            raise Denied("too-fast", f"your share of the server is used up; try again in {int(wait) + 1} s")

    def hear(self, messages: float = 0) -> float:
        return self._messages.spend(messages)

    def work(self, seconds: float = 0) -> float:
        people = 1 + (self._followers if time.monotonic() - self._spoke < _SPEAKING_SECONDS else 0)
        if not self._accounts.seconds.spend(seconds):
            self._seconds.rate = self._quotas.visitor_cores
            return self._seconds.spend(seconds)
        self._seconds.rate = self._accounts.share_of(self, people)
        return self._seconds.spend(seconds, people * _CROWDED_BURST_SECONDS)

    def speak_to(self, followers: int) -> None:
        self._followers, self._spoke = followers, time.monotonic()

    def lease(self, reservations: Reservations) -> Lease:
        lease = Lease()
        if not self._memory.hold(lease, reservations):
            raise Denied(
                "too-large",
                f"this needs more than the {self._memory.most // MB} MB of memory that a visitor has here; "
                "close your other pages, or run ParityScope on your own machine",
            )
        if sum(reservations.values()) > _SMALL_BYTES and not self._accounts.memory.hold(lease, reservations):
            del lease  # or the traceback would keep it
            raise Denied("busy", "the server has no memory free for so large a game; try again later")
        return lease

    @contextmanager
    def page(self) -> Iterator[None]:
        accounts = self._accounts
        with accounts.lock:
            if self._pages >= self._quotas.visitor_pages:
                raise Denied("too-fast", f"a visitor may have {self._quotas.visitor_pages} pages open")
            if accounts.pages >= self._quotas.total_pages:
                raise Denied("busy", "the server is full; try again later")
            self._pages += 1
            accounts.pages += 1
        try:
            yield
        finally:
            with accounts.lock:
                self._pages -= 1
                accounts.pages -= 1
