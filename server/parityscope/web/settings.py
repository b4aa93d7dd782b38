"""How a server is set up."""

from dataclasses import dataclass, field
from pathlib import Path

import platformdirs

from parityscope.formats import Limits


def default_data_dir() -> Path:
    return platformdirs.user_data_path("parityscope", appauthor=False)


@dataclass(frozen=True)
class Settings:
    data_dir: Path = field(default_factory=default_data_dir)
    limits: Limits = field(default_factory=Limits)
    #: Whether others can reach the server. Each visitor then has a shelf and quotas of their own.
    public: bool = False
