"""What one application shares among its requests."""

import threading
from dataclasses import dataclass, field

from flask import current_app, has_request_context, request

from parityscope.library import Library
from parityscope.paper.growth import Point, Series
from parityscope.runs.cache import Runs
from parityscope.web.limits.guard import LOCAL, VISITOR
from parityscope.web.limits.quotas import Accounts
from parityscope.web.rooms.relay import Relay
from parityscope.web.rooms.rooms import Rooms
from parityscope.web.settings import Settings
from parityscope.web.socket.precedence import Precedence


@dataclass(frozen=True)
class Services:
    settings: Settings
    library: Library
    runs: Runs
    accounts: Accounts
    rooms: Rooms
    #: Present where several processes share the rooms.
    relay: Relay | None
    precedence: Precedence
    #: Points of the growth chart, so that the audience of a talk need not each measure them again.
    points: dict[tuple[Series, int], Point] = field(default_factory=dict)
    #: Set once the engine is compiled, or loaded from Numba's cache.
    compiled: threading.Event = field(default_factory=threading.Event)


def services() -> Services:
    found: Services = current_app.extensions["parityscope"]
    return found


def visitor() -> str:
    """Whose shelf of saved games the present request may see."""
    return request.environ.get(VISITOR, LOCAL) if has_request_context() else LOCAL
