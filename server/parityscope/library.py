"""Saved games: one file for each content, and a catalog of whose shelf lists it under which title.

A game's file is ParityScope's JSON, gzipped, and never changes. The catalog is SQLite, whose write
lock also puts the saves and deletions of all processes in order.
"""

import errno
import hashlib
import os
import re
import sqlite3
import sys
import threading
import time
import unicodedata
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import astuple, dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from cachetools import LRUCache

from parityscope.formats import FORMATS, Document, FormatError, read_game, write_game
from parityscope.formats.document import NO_LIMITS, VERSION_1_FAMILY
from parityscope.games.game import InputError, Naturals
from parityscope.pausing import paced

_CATALOG_VERSION = 1
_SCHEMA = (
    "CREATE TABLE shelf (owner TEXT, key TEXT, title TEXT, nodes INTEGER, edges INTEGER, bytes INTEGER,"
    " saved REAL, PRIMARY KEY (owner, key))",
    "CREATE INDEX shelf_by_key ON shelf (key)",
    f"PRAGMA user_version = {_CATALOG_VERSION}",
)
_SELECT_ENTRIES = "SELECT key, title, nodes, edges, bytes, saved FROM shelf WHERE owner = ?"
_LOCK_WAIT_SECONDS = 20

_KEY_DIGITS = 32
_KEY = re.compile(f"[0-9a-f]{{{_KEY_DIGITS}}}")
_PACKING_STEP = 2**20
_HELD_BYTES = 256 * 2**20
_BYTES_A_DOCUMENT = 2048
_BYTES_A_MARK = 200

_UNTITLED = "Untitled game"
_LONGEST_TITLE = 200
_SEPARATOR = re.compile(r"[/\\]")


class StorageError(InputError):
    """The data folder is full, read-only or damaged, or a quota is used up."""


class UnknownGame(InputError):  # noqa: N818
    """No game has this key, or none on this shelf."""


@dataclass(frozen=True)
class Entry:
    """A game on a shelf."""

    key: str
    title: str
    nodes: int
    edges: int
    #: The size of its file, which counts towards the quotas.
    bytes: int
    #: When it was last saved, in seconds since the epoch.
    saved: float


class Library:
    """The games in a data folder. Threads may share a library, and processes a folder."""

    def __init__(
        self, folder: Path, *, owner_bytes: int | None = None, total_bytes: int | None = None
    ) -> None:
        self._catalog_path = folder / "catalog.sqlite3"
        self._games = folder / "games"
        self._owner_bytes = owner_bytes
        self._total_bytes = total_bytes
        self._held: LRUCache[str, Document] = LRUCache(_HELD_BYTES, _held_size)
        self._held_lock = threading.Lock()

    def hold(self, document: Document) -> str:
        """Keep the document in memory only, until others push it out. Returns its key."""
        key = _content_key(document)
        with self._held_lock:
            self._held[key] = document
        return key

    def save(self, document: Document, owner: str) -> Entry:
        """Hold the document, write it, and list it on the owner's shelf under its title."""
        title = _checked_title(document.title.strip() or _UNTITLED)
        key = self.hold(document)
        # The title stays out of the file, which other owners may come to share.
        packed = _packed(write_game(replace(document, title=""), "json").encode())
        game = document.game
        entry = Entry(key, title, game.node_count, game.edge_count, len(packed), time.time())
        with self._writing("the game could not be saved") as catalog:
            self._check_quotas(catalog, entry, owner)
            query = "INSERT OR REPLACE INTO shelf VALUES (?, ?, ?, ?, ?, ?, ?)"
            catalog.execute(query, (_shelf(owner), *astuple(entry)))
            self._write_file(key, packed)
        return entry

    def load(self, key: str, owner: str = "") -> Document:
        """The game with this key, under the owner's title for it, or else the oldest that is listed."""
        with self._held_lock:
            held = self._held.get(key)
        document = held or self._read_file(key)
        # A game can run without its title, so a catalog out of order does not stop it.
        with suppress(StorageError):
            query = "SELECT title FROM shelf WHERE key = ? ORDER BY owner = ? DESC, saved LIMIT 1"
            for (title,) in self._query(query, key, _shelf(owner)):
                return replace(document, title=title)
        return document

    def entries(self, owner: str) -> list[Entry]:
        """The owner's shelf, newest first."""
        rows = self._query(f"{_SELECT_ENTRIES} ORDER BY saved DESC, rowid DESC", _shelf(owner))
        return [Entry(*row) for row in rows]

    def rename(self, key: str, owner: str, title: str) -> Entry:
        entry = replace(self._entry(key, owner), title=_checked_title(title.strip()))
        with self._writing("the game could not be renamed") as catalog:
            query = "UPDATE shelf SET title = ? WHERE owner = ? AND key = ?"
            catalog.execute(query, (entry.title, _shelf(owner), key))
        return entry

    def delete(self, key: str, owner: str) -> None:
        """Take the game off the owner's shelf. Its file goes when no shelf lists it."""
        self._entry(key, owner)
        # Two steps, so that a kill between them leaves a spare file and never an entry without one.
        with self._writing("the game could not be deleted") as catalog:
            catalog.execute("DELETE FROM shelf WHERE owner = ? AND key = ?", (_shelf(owner), key))
        with self._writing("the game's file could not be deleted") as catalog:
            if not catalog.execute("SELECT 1 FROM shelf WHERE key = ?", (key,)).fetchall():
                self._path(key).unlink(missing_ok=True)
                with self._held_lock:
                    self._held.pop(key, None)

    def _entry(self, key: str, owner: str) -> Entry:
        rows = (
            self._query(f"{_SELECT_ENTRIES} AND key = ?", _shelf(owner), key) if _KEY.fullmatch(key) else []
        )
        if not rows:
            raise UnknownGame("this game is not among your saved games")
        return Entry(*rows[0])

    def _check_quotas(self, catalog: sqlite3.Connection, entry: Entry, owner: str) -> None:
        for quota, shelves, arguments, whose, advice in (
            (self._owner_bytes, "owner = ?", [_shelf(owner)], "your saved games", "delete some to make room"),
            (self._total_bytes, "TRUE", [], "the games on this server", "tell whoever runs it"),
        ):
            if quota is None:
                continue
            sizes = f"SELECT key, MAX(bytes) AS size FROM shelf WHERE {shelves} GROUP BY key"
            query = f"SELECT TOTAL(size), MAX(key = ?) FROM ({sizes})"
            used, is_counted = catalog.execute(query, [entry.key, *arguments]).fetchone()
            if not is_counted and used + entry.bytes > quota:
                raise StorageError(
                    f"the game could not be saved: it takes {entry.bytes:,} bytes, and {whose} take "
                    f"{int(used):,} of the {quota:,} allowed; {advice}"
                )

    def _path(self, key: str) -> Path:
        if not _KEY.fullmatch(key):
            raise UnknownGame("this is not the key of a saved game")
        return self._games / f"{key}.json.gz"

    def _write_file(self, key: str, packed: bytes) -> None:
        # Only the holder of the write lock is here, so one name serves, and a kill leaves no pile.
        partial = self._games / "saving.tmp"
        try:
            with partial.open("wb") as file:
                file.write(packed)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(self._path(key))
            _sync_folder(self._games)
        finally:
            partial.unlink(missing_ok=True)

    def _read_file(self, key: str) -> Document:
        try:
            # A saved game passed the limits of its day.
            document = read_game(self._path(key).read_bytes(), NO_LIMITS)
        except (FileNotFoundError, NotADirectoryError):
            raise UnknownGame("no game is saved under this link; it was deleted, or never saved") from None
        except OSError as error:
            raise StorageError(f"the saved game could not be read: {_reason(error)}") from error
        except FormatError as error:
            raise StorageError(f"the saved game could not be read: {error.cause}") from error
        if self.hold(document) != key:
            raise StorageError("the saved game could not be read: its file has been changed")
        return document

    def _query(self, query: str, *arguments: str) -> list[Any]:
        try:
            if not self._catalog_path.exists():
                return []
            with self._connection() as catalog:
                return catalog.execute(query, arguments).fetchall() if _has_schema(catalog) else []
        except (OSError, sqlite3.Error) as error:
            raise StorageError(f"the saved games could not be listed: {_reason(error)}") from error

    @contextmanager
    def _writing(self, failure: str) -> Iterator[sqlite3.Connection]:
        """One transaction under the folder's write lock."""
        try:
            _make_folder(self._games)
            with self._connection() as catalog:
                catalog.execute("BEGIN IMMEDIATE")
                if not _has_schema(catalog):
                    for statement in _SCHEMA:
                        catalog.execute(statement)
                yield catalog
                catalog.execute("COMMIT")
        except (OSError, sqlite3.Error) as error:
            raise StorageError(f"{failure}: {_reason(error)}") from error

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        with closing(
            sqlite3.connect(self._catalog_path, _LOCK_WAIT_SECONDS, isolation_level=None)
        ) as catalog:
            # The journal keeps its room on the disk, so that games can be deleted when the disk is full.
            catalog.execute("PRAGMA journal_mode = PERSIST")
            yield catalog


def _packed(data: bytes) -> bytes:
    packer = zlib.compressobj(1, wbits=16 + zlib.MAX_WBITS)
    steps = paced(range(0, len(data), _PACKING_STEP), every=1)
    return b"".join([*(packer.compress(data[at : at + _PACKING_STEP]) for at in steps), packer.flush()])


def _make_folder(folder: Path) -> None:
    missing = [each for each in (folder, *folder.parents) if not each.exists()]
    folder.mkdir(parents=True, exist_ok=True)
    for made in missing:
        _sync_folder(made.parent)


def _sync_folder(folder: Path) -> None:
    """Make the names in a folder outlast a power cut. Windows and some file systems offer no way to."""
    try:
        descriptor = os.open(folder, os.O_RDONLY)
    except PermissionError:
        return
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP, errno.EBADF):
            raise
    finally:
        os.close(descriptor)


def _held_size(document: Document) -> int:
    """Its bytes in memory, but never more than the cache holds, so that the newest document always stays."""
    game = document.game
    texts = (game.names, document.roles.values(), document.notices, [document.title])
    size = _BYTES_A_DOCUMENT + game.nbytes + sum(sum(map(len, text)) for text in texts)
    size += _BYTES_A_MARK * (len(document.positions) + len(document.roles))
    huge = (column for column in (game.ids, game.priorities) if column.dtype == object)
    return min(size + sum(sum(map(sys.getsizeof, column)) for column in huge), _HELD_BYTES)


def plain_title(file_name: str) -> str:
    """A usable title from an uploaded file's name or a local path.

    >>> plain_title("../games/elevator1_5.gm.xz")
    'elevator1_5'
    """
    extensions = "|".join(re.escape(extension) for each in FORMATS for extension in each.extensions)
    name = _SEPARATOR.split(file_name)[-1][: 2 * _LONGEST_TITLE]
    name = re.sub(rf"(?i)(?:\.(?:{extensions}))?(?:\.(?:gz|bz2|xz))*\Z", "", name)
    name = "".join(" " if _is_control(character) else character for character in name)
    return " ".join(name.split())[:_LONGEST_TITLE].strip(". ") or _UNTITLED


def _checked_title(title: str) -> str:
    if not 0 < len(title) <= _LONGEST_TITLE:
        raise InputError(f"a game's name has 1 to {_LONGEST_TITLE} characters")
    if _SEPARATOR.search(title) or title in (".", ".."):
        raise InputError("a game's name cannot be a path; leave out '/' and '\\'")
    if any(map(_is_control, title)):
        raise InputError("a game's name is one line, without control characters")
    return title


def _is_control(character: str) -> bool:
    return unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp")


def _shelf(owner: str) -> str:
    """An owner may be a secret such as a cookie, so only its hash is stored."""
    return hashlib.sha256(owner.encode(errors="surrogatepass")).hexdigest()


def _content_key(document: Document) -> str:
    """Links hold these keys, so what is hashed, and how, must never change."""
    game = document.game
    ids = game.ids.tolist() if document.positions or document.roles else []
    placed = [node for node, node_id in enumerate(ids) if node_id in document.positions]
    cast = [node for node, node_id in enumerate(ids) if node_id in document.roles]
    # Adding 0.0 turns -0.0 into 0.0.
    positions = np.array([document.positions[ids[node]] for node in placed], dtype=np.float64) + 0.0
    digest = hashlib.sha256(f"parityscope 1 {game.parity} {game.start};".encode())
    for part in (
        *map(_number_bytes, (game.ids, game.priorities, game.owners, game.offsets, game.targets)),
        *_text_bytes(list(game.names) if any(game.names) else []),
        _number_bytes(np.array(placed)),
        positions.astype("<f8").tobytes(),
        _number_bytes(np.array(cast)),
        *_text_bytes([document.roles[ids[node]] for node in cast]),
        *(_text_bytes([document.family]) if cast and document.family != VERSION_1_FAMILY else ()),
        *([b"synthesis"] if document.synthesis else ()),
    ):
        digest.update(b"%d;" % len(part))
        digest.update(part)
    return digest.hexdigest()[:_KEY_DIGITS]


def _number_bytes(values: Naturals) -> bytes:
    try:
        return b"i" + values.astype("<i8").tobytes()
    except OverflowError:
        return b"x" + ",".join(map(hex, values)).encode()


def _text_bytes(texts: list[str]) -> tuple[bytes, bytes]:
    return _number_bytes(np.array(list(map(len, texts)))), "".join(texts).encode(errors="surrogatepass")


def _has_schema(catalog: sqlite3.Connection) -> bool:
    version: int = catalog.execute("PRAGMA user_version").fetchone()[0]
    if version > _CATALOG_VERSION:
        raise StorageError("the data folder belongs to a newer ParityScope; upgrade, or use another folder")
    return version > 0


def _reason(error: OSError | sqlite3.Error) -> str:
    """What is wrong with the folder, without its path, which a visitor need not learn."""
    if isinstance(error, OSError):
        code, detail = errno.errorcode.get(error.errno or 0, ""), error.strerror
    else:
        code, detail = getattr(error, "sqlite_errorname", ""), str(error)
    if code in ("ENOSPC", "EDQUOT", "EFBIG", "SQLITE_FULL"):
        return "the data folder is full"
    if code.startswith(("EROFS", "EACCES", "EPERM", "SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_PERM")):
        return "the data folder is read-only, or closed to ParityScope"
    if code.startswith("SQLITE_BUSY"):
        return "the data folder is busy; try again"
    return f"the data folder is full or cannot be used ({detail})"
