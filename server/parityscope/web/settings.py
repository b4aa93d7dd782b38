"""How a server is set up."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import platformdirs

from parityscope.formats import Limits

MB = 2**20
#: The largest game on a server that is open to others, unless it is told otherwise.
PUBLIC_LIMITS = Limits(nodes=200_000, edges=1_000_000, bytes=32 * MB)


def default_data_dir() -> Path:
    return platformdirs.user_data_path("parityscope", appauthor=False)


def _quota(default: float, meaning: str) -> Any:
    return field(default=default, metadata={"help": meaning})


@dataclass(frozen=True)
class Quotas:
    """What visitors may use of a server that is open to others. Each field is a flag of ``serve``."""

    upload_rate: float = _quota(8.0, "uploads and other changes a second, for a visitor.")
    upload_mb_rate: float = _quota(0.5, "megabytes uploaded a second, for a visitor.")
    message_rate: float = _quota(500.0, "socket messages a second, for a visitor.")
    visitor_stored_mb: float = _quota(20.0, "a visitor's saved games, compressed.")
    total_stored_mb: float = _quota(2048.0, "all saved games, compressed.")
    visitor_cores: float = _quota(0.5, "processor cores that a visitor may keep busy.")
    total_cores: float = _quota(max(1.0, (os.cpu_count() or 1) / 2), "cores that busy visitors share.")
    visitor_memory_mb: float = _quota(512.0, "memory for a visitor's runs and uploads.")
    total_memory_mb: float = _quota(2048.0, "memory for all large runs and uploads.")
    visitor_pages: int = _quota(16, "pages that a visitor may have connected.")
    total_pages: int = _quota(900, "pages connected to one process.")


@dataclass(frozen=True)
class Settings:
    data_dir: Path = field(default_factory=default_data_dir)
    limits: Limits = field(default_factory=Limits)
    #: Whether others can reach the server. Each visitor then has a shelf and quotas of their own.
    public: bool = False
    quotas: Quotas = field(default_factory=Quotas)
    #: The address that the server listens on, where it is known.
    host: str | None = None
    #: Where visitors find the server, such as ``https://scope.example.edu``.
    public_url: str | None = None
    #: Further names that the server answers to.
    allowed_hosts: tuple[str, ...] = ()
    #: The Redis through which several processes share rooms.
    message_queue: str | None = None
