"""Seeded random games, the same on every machine."""

import numpy as np

from parityscope.games.game import Game
from parityscope.games.scramble import random_words

MAX_NODES = 1_000_000
MAX_SEED = 2**64 - 1
_MAX_DEGREE = 3


def random_game(size: int, seed: int) -> Game:
    """A game with priorities below ``size``, in which each node draws two or three other nodes.

    >>> random_game(20, seed=7).node_count
    20
    """
    words = random_words(seed, size * (_MAX_DEGREE + 3)).reshape(size, -1)
    draws = (words >> np.uint64(1)).astype(np.int64)
    priorities, owners, draws_two = draws[:, 0] % size, draws[:, 1] % 2, draws[:, 2] % 2 == 1
    nodes = np.arange(size, dtype=np.int64)
    successors = (nodes[:, np.newaxis] + 1 + draws[:, 3:] % max(size - 1, 1)) % size
    successors[draws_two, -1] = successors[draws_two, 0]
    successors.sort(axis=1)
    distinct = np.diff(successors, axis=1, prepend=-1) != 0
    return Game(
        ids=nodes,
        priorities=priorities,
        owners=owners.astype(np.uint8),
        offsets=np.concatenate(([0], np.cumsum(distinct.sum(axis=1)))).astype(np.int32),
        targets=successors[distinct].astype(np.int32),
    )
