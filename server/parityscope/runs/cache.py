"""From a run's description to the run, through a cache of bounded size."""

import threading
from collections.abc import Hashable
from operator import itemgetter
from typing import TypeVar, cast

from cachetools import LRUCache
from msgspec.structs import replace

from parityscope.games.game import InputError
from parityscope.library import Library
from parityscope.runs.cursor import Cursor, Leg, Run, Work
from parityscope.runs.spec import RunSpec, parse_branch
from parityscope.runs.subject import Subject, find_document, make_subject
from parityscope.runs.track import Track, most_track_bytes

Kept = TypeVar("Kept", Subject, Track)
#: A game with all that is derived from it, as a multiple of its own size.
SUBJECT_FACTOR = 4


class Runs:
    """Opens runs, for any number of threads."""

    def __init__(self, library: Library | None = None, max_bytes: int = 512 * 2**20) -> None:
        self._library = library
        self._lock = threading.Lock()
        self._cache: LRUCache[Hashable, tuple[Subject | Track, int]] = LRUCache(max_bytes, itemgetter(1))

    def _find(self, key: Hashable) -> Subject | Track | None:
        with self._lock:
            return self._cache.get(key, (None,))[0]

    def _keep(self, key: Hashable, kept: Kept, size: int) -> Kept:
        """Note the size, and return what the cache holds: another thread may have been quicker."""
        with self._lock:
            kept = cast(Kept, self._cache.get(key, (kept,))[0])
            # The cap leaves room for a huge game beside its track.
            self._cache[key] = (kept, min(size, int(self._cache.maxsize) // 3))
        return kept

    def subject(self, spec: RunSpec) -> Subject:
        key = (spec.game, spec.parity, spec.transform)
        subject = self._find(key)
        if not isinstance(subject, Subject):
            subject = make_subject(find_document(spec.game, self._library), spec)
        return self._keep(key, subject, SUBJECT_FACTOR * subject.game.nbytes)

    def open(self, spec: RunSpec, subject: Subject | None = None) -> Work[Run]:
        """The run of this description; on ``subject`` if the game has no name that finds it."""
        subject = subject or self.subject(spec)
        game, spec = subject.game, subject.settled(spec)
        steps = parse_branch(spec)
        specs = [replace(spec, policy=step.policy, branch="") for step in steps]
        specs.append(replace(spec, branch=""))
        legs: list[Leg] = []
        for count, leg_spec in enumerate(specs):
            key = (subject, leg_spec, steps[:count])
            track = self._find(key)
            if not isinstance(track, Track):
                track = (yield from _branch_off(legs[-1], leg_spec)) if legs else Track(subject, leg_spec)
            if count == len(steps):
                legs.append(Leg(self._keep(key, track, most_track_bytes(game, track.algorithm))))
            else:
                # A track that a branch leaves grows no further.
                switches = sorted((game.index(node), game.index(to)) for node, to in steps[count].switches)
                legs.append(
                    Leg(self._keep(key, track, track.nbytes), steps[count].iteration, tuple(switches))
                )
        return Run(tuple(legs))


def _branch_off(leg: Leg, spec: RunSpec) -> Work[Track]:
    """The track that starts with the leg's switches by hand."""
    cursor = Cursor(Run((Leg(leg.track),)))
    yield from cursor.seek(leg.until)
    if cursor.iteration < leg.until:
        raise InputError(f"the branch starts at iteration {leg.until}, after the run's end")
    cursor.stepper.switch(leg.switches)
    subject, stepper = leg.track.subject, cursor.stepper
    # A family's trap lies in its rule's memory, so that carries on. Any other policy starts afresh.
    carries_on = spec.policy == leg.track.spec.policy and subject.own_run(spec).rule
    return Track(subject, spec, stepper.moves(), leg.until + 1, stepper.save() if carries_on else None)
