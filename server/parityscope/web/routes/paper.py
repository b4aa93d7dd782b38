"""The pages that put the paper to the test, and what they ask."""

import os
from contextlib import closing
from functools import cache
from typing import Annotated

import msgspec
from flask import Blueprint, render_template

from parityscope.algorithms.registry import ALGORITHMS
from parityscope.paper import claims, growth
from parityscope.paper.figures import figure_table
from parityscope.paper.section5 import first_cases
from parityscope.web.socket.session import Request, Session
from parityscope.web.socket.turns import Steps

blueprint = Blueprint("paper", __name__)

#: As many curves as the chart can tell apart.
MAX_SERIES = 14
#: Enough for all the cells of the atlas.
MAX_LINES = 128
_figure_table = cache(figure_table)


class Link(msgspec.Struct):
    text: str
    address: str


class Checked(msgspec.Struct):
    claim: claims.Claim
    #: Where to see it happen.
    links: list[Link]


_LINKS = {
    "theorem-3": [Link("A step that changes no valuation", "/?game=example:standstill&iteration=1")],
    "theorem-4": [Link("The regions of G₃", f"/?game=friedmann:3&iteration={first_cases(3)[8]}")],
    "corollary-6": [
        Link("G₁", "/?game=friedmann:1&iteration=1"),
        Link("G₅", "/?game=friedmann:5&iteration=1"),
    ],
    **{
        f"lemma-7-{item}": [Link(f"G₃ at iteration {at}", f"/?game=friedmann:3&iteration={at}")]
        for item, at in first_cases(3).items()
    },
    "theorem-8": [Link("Watch G₃", "/?game=friedmann:3"), Link("Chart", "/growth?policy=local")],
    "out-degree-two": [
        Link("Watch G₃ with out-degree two", "/?game=friedmann:3&transform=binary"),
        Link("Chart", "/growth?policy=local&transform=none,binary"),
    ],
    "random-start": [
        Link("Watch G₃ from a random start", "/?game=friedmann:3&initial=random"),
        Link("Chart", "/growth?policy=local&initial=reward,random"),
    ],
    "global-policy": [
        Link("Race the two", "/race?game=friedmann:3&transform=alternating&policy=local&versus=global"),
        Link("Chart", "/growth?policy=local,global&transform=alternating"),
    ],
    "preprocessing": [
        Link("Watch the hardened G₃", "/?game=hardened:3"),
        Link("Take its tour", "/?tour=hardened"),
    ],
    "memorization": [
        Link("Race the two", "/race?game=friedmann:5&policy=local&versus=memo"),
        Link("Chart", "/growth?policy=local,memo"),
    ],
}


@blueprint.get("/paper")
def claims_page() -> str:
    return render_template("paper.html", max_n=claims.MAX_N, default_n=claims.DEFAULT_N)


@blueprint.get("/growth")
def growth_page() -> str:
    algorithms = [(name, algorithm.title) for name, algorithm in ALGORITHMS.items()]
    return render_template(
        "growth.html", algorithms=algorithms, max_series=MAX_SERIES, max_seeds=growth.MAX_SEEDS
    )


@blueprint.get("/atlas")
def atlas_page() -> str:
    """It asks for all its cells as one growth chart, and only for points that are remembered."""
    max_n, seeds = growth.MAX_REMEMBERED_N, growth.MAX_REMEMBERED_SEEDS
    return render_template("atlas.html", max_n=max_n, seeds=seeds, cap=growth.CAP)


@blueprint.get("/race")
def race_page() -> str:
    return render_template("race.html")


def _cores() -> int:
    """Those that this process may use, where the system tells."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Figure(Request, tag="figure"):
    """The table of Figure 2, 5 or 8."""

    number: int

    def answer(self, session: Session) -> Steps:
        # Their games are small, and so are interpreted while the engine compiles.
        yield None
        return _figure_table(self.number)


class Curve(msgspec.Struct, forbid_unknown_fields=True):
    series: growth.Series
    #: The n up to which the page has its points already.
    known: Annotated[int, msgspec.Meta(ge=0)] = 0


class Growth(Request, tag="growth"):
    """A stream of the points of Figure 9."""

    lines: Annotated[list[Curve], msgspec.Meta(max_length=MAX_LINES)]
    max_n: int
    #: Take the points that another page has measured, where there are any.
    reuse: bool = False

    def answer(self, session: Session) -> Steps:
        yield from session.wait_for_engine()
        # A server that is open to others meters each page's turns, so there all work is done in them.
        workers = 0 if session.services.settings.public else _cores()
        known = {curve.series: curve.known for curve in self.lines}
        yield from growth.shared_growth(session.services.points, known, self.max_n, workers, self.reuse)
        return None


class Check(Request, tag="claims"):
    """A stream of the paper's claims, each as soon as it is checked."""

    max_n: int

    def answer(self, session: Session) -> Steps:
        yield from session.wait_for_engine()
        with closing(claims.check_paper(self.max_n)) as checks:
            for claim in checks:
                yield claim and Checked(claim, _LINKS.get(claim.key, []))
        return None


REQUESTS = (Figure, Growth, Check)
