"""Saved games: one file for each content, and a catalog of whose shelf lists it under which title.

A game's file is ParityScope's JSON, gzipped, and never changes: an update points the entry at another
file, and keeps the earlier one for its links. The catalog is SQLite, whose write lock also puts the saves
and deletions of all processes in order.
"""

import errno
import hashlib
import os
import sqlite3
import sys
import threading
import time
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import astuple, dataclass, replace
from pathlib import Path
from typing import Any

from cachetools import LRUCache

from parityscope.formats import Document, FormatError, read_game, write_game
from parityscope.formats.document import NO_LIMITS
from parityscope.games.game import InputError
from parityscope.library.keys import KEY, KEY_DIGITS, content_key, free_key
from parityscope.library.titles import (
    UNTITLED,
    checked_title,
    free_title,
    plain_title,
    tidy_title,
    with_remark,
)
from parityscope.pausing import paced

__all__ = ["Entry", "Library", "StorageError", "UnknownGame", "plain_title", "tidy_title"]

#: The games that the entry with the key `entry` has been before.
_EARLIER = "earlier (owner TEXT, key TEXT, bytes INTEGER, entry TEXT, PRIMARY KEY (owner, entry, key))"
#: What takes a catalog from each version to the next, from none at all.
_MIGRATIONS = (
    (
        "CREATE TABLE shelf (owner TEXT, key TEXT, title TEXT, nodes INTEGER, edges INTEGER, bytes INTEGER,"
        " saved REAL, PRIMARY KEY (owner, key))",
        "CREATE INDEX shelf_by_key ON shelf (key)",
    ),
    (f"CREATE TABLE {_EARLIER}", "CREATE INDEX earlier_by_key ON earlier (key)"),
)
#: Every key that has a claim on a file.
_KEPT = """(
    SELECT owner, key, bytes, title, saved, FALSE AS is_earlier FROM shelf UNION ALL
    SELECT shelf.owner, earlier.key, earlier.bytes, title, saved, TRUE
    FROM earlier JOIN shelf ON shelf.owner = earlier.owner AND shelf.key = entry
)"""
#: A content's keys are its hash, alone or with a hyphen after it, and a full stop sorts next.
_OF_CONTENT = "key BETWEEN ?1 AND ?1 || '.'"
_SELECT_ENTRIES = "SELECT key, title, nodes, edges, bytes, saved FROM shelf WHERE owner = ?"
_LOCK_WAIT_SECONDS = 20

_PACKING_STEP = 2**20
_HELD_BYTES = 256 * 2**20
_BYTES_A_DOCUMENT = 2048
_BYTES_A_MARK = 200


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
        key = content_key(document)
        with self._held_lock:
            self._held[key] = document
        return key

    def save(self, document: Document, owner: str) -> Entry:
        """List the document on the owner's shelf. An entry with the same content keeps its title."""
        with self._saving(document, owner) as (catalog, entry, shelf):
            same = [other for other in shelf if other.key.startswith(entry.key)]
            if older := min(same, key=lambda other: (other.title != entry.title, other.key), default=None):
                entry = replace(entry, key=older.key, title=older.title)
            _list(catalog, owner, entry)
        return entry

    def save_edit(self, document: Document, owner: str, replacing: str = "") -> Entry:
        """Update the entry with the key `replacing`, or if there is none, add one. No other entry changes."""
        with self._saving(document, owner) as (catalog, entry, shelf):
            old = next((other for other in shelf if other.key == replacing), None)
            others = [other for other in shelf if other is not old]
            if old and old.key.startswith(entry.key):
                entry = replace(entry, key=old.key)
            else:
                entry = replace(entry, key=free_key(entry.key, {other.key for other in others}))
            if not old or old.title != entry.title:
                entry = replace(entry, title=free_title(entry.title, {other.title for other in others}))
            if old and old.key != entry.key:
                words = {"owner": _shelf(owner), "old": old.key, "bytes": old.bytes, "new": entry.key}
                for statement in (
                    "DELETE FROM shelf WHERE owner = :owner AND key = :old",
                    "UPDATE earlier SET entry = :new WHERE owner = :owner AND entry = :old",
                    "INSERT OR REPLACE INTO earlier VALUES (:owner, :old, :bytes, :new)",
                ):
                    catalog.execute(statement, words)
            _list(catalog, owner, entry)
        return entry

    def find(self, document: Document, owner: str) -> str | None:
        """The key under which the owner has this content already, if only as an earlier version."""
        order = "title = ?3 DESC, is_earlier, key"
        query = f"SELECT key FROM {_KEPT} WHERE {_OF_CONTENT} AND owner = ?2 ORDER BY {order} LIMIT 1"
        rows = self._query(query, self.hold(document), _shelf(owner), document.title)
        return rows[0][0] if rows else None

    def load(self, key: str, owner: str = "") -> Document:
        """The game with this key, under the owner's title for it, or else the oldest that is listed."""
        content = _content_of(key)
        with self._held_lock:
            held = self._held.get(content)
        document = held or self._read_file(content)
        # A game can run without its title, so a catalog out of order does not stop it.
        with suppress(StorageError):
            order = "key = ?2 DESC, owner = ?3 DESC, is_earlier, saved"
            query = f"SELECT title, is_earlier FROM {_KEPT} WHERE {_OF_CONTENT} ORDER BY {order} LIMIT 1"
            for title, is_earlier in self._query(query, content, key, _shelf(owner)):
                return replace(document, title=with_remark(title, "earlier version") if is_earlier else title)
        return document

    def entries(self, owner: str) -> list[Entry]:
        """The owner's shelf, newest first."""
        rows = self._query(f"{_SELECT_ENTRIES} ORDER BY saved DESC, rowid DESC", _shelf(owner))
        return [Entry(*row) for row in rows]

    def rename(self, key: str, owner: str, title: str) -> Entry:
        entry = replace(self._entry(key, owner), title=checked_title(title.strip()))
        with self._writing("the game could not be renamed") as catalog:
            query = "UPDATE shelf SET title = ? WHERE owner = ? AND key = ?"
            catalog.execute(query, (entry.title, _shelf(owner), key))
        return entry

    def delete(self, key: str, owner: str) -> None:
        """Take the entry off the owner's shelf, with its earlier versions. A file goes with its last key."""
        self._entry(key, owner)
        # Two steps, so that a kill between them leaves spare files and never an entry without one.
        with self._writing("the game could not be deleted") as catalog:
            entry, versions = (_shelf(owner), key), "FROM earlier WHERE owner = ? AND entry = ?"
            keys = [key, *(earlier for (earlier,) in catalog.execute(f"SELECT key {versions}", entry))]
            catalog.execute(f"DELETE {versions}", entry)
            catalog.execute("DELETE FROM shelf WHERE owner = ? AND key = ?", entry)
        with self._writing("the game's file could not be deleted") as catalog:
            for content in map(_content_of, keys):
                if not catalog.execute(f"SELECT 1 FROM {_KEPT} WHERE {_OF_CONTENT}", (content,)).fetchall():
                    self._path(content).unlink(missing_ok=True)
                    with self._held_lock:
                        self._held.pop(content, None)

    @contextmanager
    def _saving(
        self, document: Document, owner: str
    ) -> Iterator[tuple[sqlite3.Connection, Entry, list[Entry]]]:
        """Hold and write the document, in a transaction that gets its entry and the owner's shelf."""
        title = checked_title(document.title.strip() or UNTITLED)
        content = self.hold(document)
        # The title stays out of the file, which other owners may come to share.
        packed = _packed(write_game(replace(document, title=""), "json").encode())
        game = document.game
        entry = Entry(content, title, game.node_count, game.edge_count, len(packed), time.time())
        with self._writing("the game could not be saved") as catalog:
            self._check_quotas(catalog, entry, owner)
            yield catalog, entry, [Entry(*row) for row in catalog.execute(_SELECT_ENTRIES, (_shelf(owner),))]
            self._write_file(content, packed)

    def _entry(self, key: str, owner: str) -> Entry:
        rows = self._query(f"{_SELECT_ENTRIES} AND key = ?", _shelf(owner), key) if KEY.fullmatch(key) else []
        if not rows:
            raise UnknownGame("this game is not among your saved games")
        return Entry(*rows[0])

    def _check_quotas(self, catalog: sqlite3.Connection, entry: Entry, owner: str) -> None:
        content = f"SUBSTR(key, 1, {KEY_DIGITS})"
        for quota, shelves, arguments, whose, advice in (
            (self._owner_bytes, "owner = ?", [_shelf(owner)], "your saved games", "delete some to make room"),
            (self._total_bytes, "TRUE", [], "the games on this server", "tell whoever runs it"),
        ):
            if quota is None:
                continue
            sizes = f"SELECT {content} AS content, MAX(bytes) AS size FROM {_KEPT} WHERE {shelves} GROUP BY 1"
            query = f"SELECT TOTAL(size), MAX(content = ?) FROM ({sizes})"
            used, is_counted = catalog.execute(query, [entry.key, *arguments]).fetchone()
            if not is_counted and used + entry.bytes > quota:
                raise StorageError(
                    f"the game could not be saved: it takes {entry.bytes:,} bytes, and {whose} take "
                    f"{int(used):,} of the {quota:,} allowed; {advice}"
                )

    def _path(self, content: str) -> Path:
        return self._games / f"{content}.json.gz"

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
                catalog.execute("BEGIN")
                version = _version(catalog)
                if version == 1:
                    # Only a change migrates the catalog, since the folder may be read-only.
                    catalog.execute(f"CREATE TEMP TABLE {_EARLIER}")
                return catalog.execute(query, arguments).fetchall() if version else []
        except (OSError, sqlite3.Error) as error:
            raise StorageError(f"the saved games could not be listed: {_reason(error)}") from error

    @contextmanager
    def _writing(self, failure: str) -> Iterator[sqlite3.Connection]:
        """One transaction under the folder's write lock. It first brings the catalog up to date."""
        try:
            _make_folder(self._games)
            with self._connection() as catalog:
                catalog.execute("BEGIN IMMEDIATE")
                for version in range(_version(catalog), len(_MIGRATIONS)):
                    for statement in (*_MIGRATIONS[version], f"PRAGMA user_version = {version + 1}"):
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


def _content_of(key: str) -> str:
    if not KEY.fullmatch(key):
        raise UnknownGame("this is not the key of a saved game")
    return key[:KEY_DIGITS]


def _list(catalog: sqlite3.Connection, owner: str, entry: Entry) -> None:
    query = "INSERT OR REPLACE INTO shelf VALUES (?, ?, ?, ?, ?, ?, ?)"
    catalog.execute(query, (_shelf(owner), *astuple(entry)))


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


def _shelf(owner: str) -> str:
    """An owner may be a secret such as a cookie, so only its hash is stored."""
    return hashlib.sha256(owner.encode(errors="surrogatepass")).hexdigest()


def _version(catalog: sqlite3.Connection) -> int:
    version: int = catalog.execute("PRAGMA user_version").fetchone()[0]
    if version > len(_MIGRATIONS):
        raise StorageError("the data folder belongs to a newer ParityScope; upgrade, or use another folder")
    return version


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
