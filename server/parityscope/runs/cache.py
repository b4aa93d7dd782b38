"""From a run's description to the run, through a cache of bounded size."""

import threading
from collections.abc import Callable, Hashable
from functools import partial
from typing import TypeVar, cast

from cachetools import LRUCache
from msgspec.structs import replace

from parityscope.game import InputError
from parityscope.library import Library
from parityscope.runs.cursor import Cursor, Leg, Run, Work
from parityscope.runs.spec import RunSpec, parse_branch
from parityscope.runs.subject import Subject, find_document, make_subject
from parityscope.runs.track import Track

Kept = TypeVar("Kept", Subject, Track)


class Runs:
    """Opens runs, for any number of threads."""

    def __init__(self, library: Library | None = None, max_bytes: int = 512 * 2**20) -> None:
        self._library = library
        self._lock = threading.Lock()

        def weigh(kept: Subject | Track) -> int:
            # The cap leaves room for a huge game beside its track.
            size = kept.nbytes if isinstance(kept, Track) else 4 * kept.game.nbytes
            return min(size, max_bytes // 3)

        self._cache: LRUCache[Hashable, Subject | Track] = LRUCache(max_bytes, weigh)

    def _find(self, key: Hashable) -> Subject | Track | None:
        with self._lock:
            return self._cache.get(key)

    def _keep(self, key: Hashable, make: Callable[[], Kept]) -> Kept:
        kept = self._find(key)
        if kept is None:
            made = make()
            with self._lock:
                kept = self._cache.setdefault(key, made)
        return cast(Kept, kept)

    def subject(self, spec: RunSpec) -> Subject:
        key = (spec.game, spec.parity, spec.transform)
        return self._keep(key, lambda: make_subject(find_document(spec.game, self._library), spec))

    def open(self, spec: RunSpec, subject: Subject | None = None) -> Work[Run]:
        """The run of this description; on ``subject`` if the game has no name that finds it."""
        subject = subject or self.subject(spec)
        game = subject.game
        steps = parse_branch(spec)
        specs = [replace(spec, policy=step.policy, branch="") for step in steps]
        specs.append(replace(spec, branch=""))
        track = self._keep((subject, specs[0], ()), partial(Track, subject, specs[0]))
        legs = []
        for count, step in enumerate(steps, 1):
            switches = sorted((game.index(node), game.index(successor)) for node, successor in step.switches)
            key = (subject, specs[count], steps[:count])
            onward = self._find(key)
            if not isinstance(onward, Track):
                cursor = Cursor(Run((Leg(track),)))
                yield from cursor.seek(step.iteration)
                if cursor.iteration < step.iteration:
                    raise InputError(f"the branch starts at iteration {step.iteration}, after the run's end")
                cursor.stepper.switch(switches)
                moves = cursor.stepper.moves()
                onward = self._keep(key, partial(Track, subject, specs[count], moves, step.iteration + 1))
            legs.append(Leg(track, step.iteration, tuple(switches)))
            track = onward
        return Run((*legs, Leg(track)))
