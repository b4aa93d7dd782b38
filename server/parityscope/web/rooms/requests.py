"""What a speaker can ask. A speaker names a frame and gives a slide: the server makes the rest."""

import hmac
import time
from dataclasses import dataclass
from typing import Annotated, Literal
from weakref import WeakKeyDictionary

import msgspec

from parityscope.games.game import InputError
from parityscope.runs.cursor import Run
from parityscope.runs.spec import RunSpec, Word
from parityscope.runs.subject import Subject
from parityscope.views.inspection import inspect
from parityscope.views.scene import drawn_subgraph, placed_subgraph
from parityscope.views.timeline import make_timeline
from parityscope.views.verdict import ShownFlaw
from parityscope.web.addresses import origins_for_others
from parityscope.web.errors import Denied
from parityscope.web.rooms.rooms import Part, encode_part, room_of
from parityscope.web.socket.precedence import Urgency
from parityscope.web.socket.run_requests import Open
from parityscope.web.socket.session import Number, Request, Session
from parityscope.web.socket.turns import Steps

RoomId = Annotated[str, msgspec.Meta(pattern=r"\A[a-z2-7]{16}\Z")]
Token = Annotated[str, msgspec.Meta(pattern=r"\A[0-9a-f]{32,64}\Z")]
Origin = Annotated[str, msgspec.Meta(pattern=r"\Ahttps?://([\w.-]{1,253}|\[[0-9a-f:.]{2,45}\])(:\d{1,5})?\Z")]
TourStep = Annotated[str, msgspec.Meta(pattern=r"\A[A-Za-z0-9_.-]{1,80}\Z")]

#: A timeline that is still growing is large, so it is sent no more often than this.
_TIMELINE_SECONDS = 2.0


class Selection(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    node: Number
    successor: Number | None = None


class Layers(msgspec.Struct, forbid_unknown_fields=True):
    idle: bool = True
    reply: bool = True
    improving: bool = True
    priorities: bool = True
    outlines: bool = True


class Slide(msgspec.Struct, forbid_unknown_fields=True, rename="camel"):
    """What the audience gets of a talk's scene. It has no place for the speaker's notes."""

    title: Word = ""
    text: Annotated[str, msgspec.Meta(max_length=4000)] = ""
    spotlight: Annotated[str, msgspec.Meta(max_length=2000)] = ""
    game: Word = ""
    branch: Annotated[str, msgspec.Meta(max_length=20_000)] = ""
    close_up: bool = False
    camera: Word = ""
    figure: Literal[0, 2, 5, 8] = 0
    chart: bool = False


class Look(msgspec.Struct, forbid_unknown_fields=True):
    """How the speaker looks at a frame."""

    selection: Selection | None = None
    view: Literal["graph", "plays", "game"] | None = None
    layout: Literal["force", "layered"] | None = None
    #: The folds that were opened in the plays view.
    unfolded: Annotated[tuple[Number, ...], msgspec.Meta(max_length=200)] = ()
    layers: Layers = msgspec.field(default_factory=Layers)
    tour: TourStep | None = None
    slide: Slide | None = None
    inspecting: bool = False
    #: Iterations a second while playing, which paces the animation; 0 while paused.
    speed: Annotated[float, msgspec.Meta(ge=0, le=1e9)] = 0


class Dropped(msgspec.Struct, forbid_unknown_fields=True):
    """A solution that the speaker has had verified. The server keeps none, so the page hands it back."""

    name: Annotated[str, msgspec.Meta(max_length=300)]
    edges: Annotated[str, msgspec.Meta(pattern=r"\A[.sr]*\Z")]
    winners: Annotated[str, msgspec.Meta(pattern=r"\A[01]*\Z")]
    regions: tuple[int, int]
    flaw: ShownFlaw | None = None
    #: In a big game, the centre of the part that is shown, and by id where that part's nodes stand.
    focus: Number | None = None
    places: Annotated[dict[Number, tuple[float, float]], msgspec.Meta(max_length=200)] = {}

    def with_scene(self, subject: Subject) -> dict[str, object]:
        index = subject.game.index
        if self.focus is not None and self.focus in self.places:
            places = {index(int(node)): point for node, point in self.places.items()}
            drawn = placed_subgraph(subject, index(int(self.focus)), places)
        else:
            drawn = drawn_subgraph(subject)
        if (len(self.winners), len(self.edges)) != (len(drawn.nodes), len(drawn.edges)):
            raise InputError("the solution does not fit the game")
        claim = {name: getattr(self, name) for name in ("name", "edges", "winners", "regions", "flaw")}
        return {**claim, "scene": drawn.scene()}


class Share(Request, tag="share"):
    """The token's room, and the links to it that others can open."""

    token: Token
    #: Where the speaker's page is from.
    origin: Origin

    def answer(self, session: Session) -> Steps:
        import segno  # only speakers pay for it

        yield None
        room = room_of(self.token)
        urls = [f"{each}/?room={room}" for each in origins_for_others(session.services.settings, self.origin)]
        codes = [segno.make_qr(url, error="m").svg_data_uri(light="#fff", omitsize=True) for url in urls]
        return {"room": room, "links": [{"url": url, "qr": qr} for url, qr in zip(urls, codes, strict=True)]}


class _Order(Request):
    room: RoomId
    token: Annotated[str, msgspec.Meta(max_length=64)] = ""

    def check_token(self) -> None:
        if not (self.token.isascii() and hmac.compare_digest(room_of(self.token), self.room)):
            raise Denied("not-speaker", "only the speaker steers a room")


@dataclass
class _SlowParts:
    """The parts of a speaker's picture that seldom change."""

    run: RunSpec
    focus: str | None
    opened: Part
    timeline: Part | None = None
    reached: int = 0
    made: float = 0.0

    def update_timeline(self, run: Run) -> Part:
        reached, now = run.legs[-1].track.reached, time.monotonic()
        due = reached == run.last or now - self.made > _TIMELINE_SECONDS
        if self.timeline is None or (reached != self.reached and due):
            self.timeline, self.reached, self.made = encode_part(make_timeline(run)), reached, now
        return self.timeline


_slow_parts: WeakKeyDictionary[Session, _SlowParts] = WeakKeyDictionary()


def _spelt_out(spec: RunSpec, subject: Subject) -> RunSpec:
    """Followers are told a policy and a start that the speaker left out. A family's start has no word."""
    policy = subject.settled(spec).policy
    is_reward = policy and not subject.own_run(RunSpec()).start
    return msgspec.structs.replace(
        spec, policy=policy, initial=spec.initial or ("reward" if is_reward else "")
    )


class Steer(_Order, tag="steer"):
    """Show the room a frame. The answer says whether its timeline was held back, and so to ask again."""

    run: RunSpec = RunSpec()
    iteration: Number = "1"
    focus: Number | None = None
    folded: bool = False
    look: Look = msgspec.field(default_factory=Look)
    solution: Dropped | None = None

    @property
    def urgency(self) -> Urgency:
        return Urgency.WATCHED

    def answer(self, session: Session) -> Steps:
        self.check_token()
        run = yield from session.open(self.run)
        slow = _slow_parts.get(session)
        if slow is None or (slow.run, slow.focus) != (self.run, self.focus):
            opened = yield from Open(id=self.id, run=self.run, focus=self.focus).answer(session)
            slow = _slow_parts[session] = _SlowParts(self.run, self.focus, encode_part(opened))
        game, selection, inspection = run.subject.game, self.look.selection, None
        with session.cursor(run, int(self.iteration)) as cursor:
            yield from cursor.seek(int(self.iteration))
            frame = session.framing(run.subject, self.focus, self.folded)(cursor)
            if selection:
                wanted = None if selection.successor is None else game.index(int(selection.successor))
                inspection = inspect(cursor, game.index(int(selection.node)), wanted)
        parts = {
            "run": encode_part(_spelt_out(self.run, run.subject)),
            "opened": slow.opened,
            "timeline": slow.update_timeline(run),
            "look": encode_part(self.look),
            "frame": encode_part(frame),
            "inspection": encode_part(inspection),
            "solution": encode_part(self.solution and self.solution.with_scene(run.subject)),
        }
        assert session.connection is not None
        session.account.speak_to(session.services.rooms.steer(session.connection, self.room, parts))
        return {"again": slow.reached != run.legs[-1].track.reached}


class End(_Order, tag="end-talk"):
    def answer(self, session: Session) -> Steps:
        self.check_token()
        yield None
        session.services.rooms.end(self.room)
        return None


REQUESTS = (Share, Steer, End)
