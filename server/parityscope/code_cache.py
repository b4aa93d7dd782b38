"""Numba's cache of compiled code, made so that nothing on disk can fail a call: it only saves time."""

import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from numba.core.caching import FunctionCache
from numba.core.serialize import dumps


class _CheckedFiles:
    """Stands in for a function's index and data files. Damaged machine code would crash, or miscompute."""

    def __init__(self, files: Any) -> None:
        self._files = files
        self.flush = files.flush

    def load(self, key: object) -> object:
        try:
            checksum, entry = self._files.load(key)
            if zlib.crc32(entry) == checksum:
                saved_key, code = pickle.loads(entry)
                return code if saved_key == key else None
        except Exception:  # there is no entry, or unpickling failed, which can raise anything
            pass
        return None

    def save(self, key: object, code: object) -> None:
        entry = dumps((key, code))
        checked = (zlib.crc32(entry), entry)
        try:
            self._files.save(key, checked)
        except Exception:  # saving reads the index first
            self.flush()
            self._files.save(key, checked)


class CodeCache(FunctionCache):  # type: ignore[misc]
    """A damaged entry counts as missing, and is replaced where that can be written."""

    _cache_file: Any

    def __init__(self, function: Callable[..., object]) -> None:
        super().__init__(function)
        self._cache_file = _CheckedFiles(self._cache_file)

    def save_overload(self, signature: object, code: object) -> None:
        with suppress(OSError):
            super().save_overload(signature, code)
