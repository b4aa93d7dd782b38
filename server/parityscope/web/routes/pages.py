"""The HTML pages."""

from functools import cache
from typing import Any

from flask import Blueprint, current_app, render_template

from parityscope.algorithms.improvement import POLICIES
from parityscope.families.catalog import FAMILIES, builtin, gallery
from parityscope.families.family import Family
from parityscope.formats import describe_formats
from parityscope.runs.methods import METHODS, Method, rival_of, trapped_by
from parityscope.runs.spec import RunSpec
from parityscope.views.algorithms import describe_algorithms

blueprint = Blueprint("pages", __name__)


@cache
def _offer(name: str) -> dict[str, str]:
    game = builtin(name)
    return {"name": name, "title": game.title, "summary": game.summary}


@cache
def _describe(family: Family) -> dict[str, Any]:
    counts = (family.iterations(n, trapped_by(family).name) for n in family.sizes)
    return {
        "name": family.name,
        "title": family.title,
        "minSize": family.sizes[0],
        "maxSize": family.sizes[-1],
        "policy": family.policy,
        "traps": trapped_by(family).name,
        "rival": rival_of(trapped_by(family), family),
        "ownStart": family.has_start,
        "source": family.source,
        "idea": family.idea,
        "closedForm": family.closed_form,
        "provedIn": family.proved_in,
        "nodes": [family.size(n).nodes for n in family.sizes],
        "iterations": [count and str(count) for count in counts],
    }


def _present(method: Method) -> dict[str, Any]:
    algorithm, policy = method.algorithm, POLICIES.get(method.policy)
    return {
        "name": method.name,
        "title": policy.title if policy else algorithm.title,
        "summary": policy.summary if policy else algorithm.unit,
        "seeded": policy.seeded if policy else method.order == "random",
        "algorithm": algorithm.name,
        "policy": method.policy,
        "order": method.order,
        "options": algorithm.options_in(method.order),
        "rival": rival_of(method),
        "counts": algorithm.counts,
        "unit": algorithm.unit,
    }


@blueprint.app_template_global()
def catalog() -> dict[str, Any]:
    """What the page can offer. Every page carries it as JSON."""
    families = [family for family in FAMILIES.values() if len(family.sizes) > 1]
    talk = current_app.config.get("TALK")
    return {
        "talk": "file" if talk and not talk.key else None,
        "game": current_app.config.get("GAME", RunSpec().game),
        "families": [_describe(family) for family in families],
        "algorithms": describe_algorithms(),
        "formats": describe_formats(),
        "gallery": [_offer(name) for name in gallery()],
        "methods": [_present(method) for method in METHODS.values()],
    }


@blueprint.get("/")
def index() -> str:
    return render_template("index.html")


@blueprint.get("/speaker")
def speaker() -> str:
    """The speaker's window. It comes empty: the page that opens it hands it the notes."""
    return render_template("speaker.html")


@blueprint.get("/speaker/next")
def preview() -> str:
    return render_template("preview.html")
