"""Pseudo-random 64-bit words that depend on no machine and no NumPy version."""

import numpy as np
from numpy.typing import NDArray

Words = NDArray[np.uint64]

# The constants of SplitMix64 (Steele, Lea and Flood, 2014).
_STRIDE = np.uint64(0x9E3779B97F4A7C15)
_FIRST_FACTOR = np.uint64(0xBF58476D1CE4E5B9)
_SECOND_FACTOR = np.uint64(0x94D049BB133111EB)


def scramble(words: Words) -> Words:
    """Map each word, one to one, to a word that looks unrelated."""
    words = words + _STRIDE
    words = (words ^ (words >> np.uint64(30))) * _FIRST_FACTOR
    words = (words ^ (words >> np.uint64(27))) * _SECOND_FACTOR
    return words ^ (words >> np.uint64(31))


def random_words(seed: int, count: int) -> Words:
    """The first outputs of SplitMix64 for this seed.

    >>> hex(random_words(0, 1)[0])
    '0xe220a8397b1dcdaf'
    """
    return scramble(np.arange(count, dtype=np.uint64) * _STRIDE + np.uint64(seed))
