"""The HTML pages."""

from functools import cache
from typing import Any

from flask import Blueprint, current_app, render_template

from parityscope.algorithms.improvement import POLICIES
from parityscope.families.catalog import FAMILIES, builtin, gallery
from parityscope.families.family import Family
from parityscope.formats import describe_formats
from parityscope.runs.spec import RunSpec
from parityscope.views.algorithms import describe_algorithms

blueprint = Blueprint("pages", __name__)


@cache
def _offer(name: str) -> dict[str, str]:
    game = builtin(name)
    return {"name": name, "title": game.title, "summary": game.summary}


@cache
def _describe(family: Family) -> dict[str, Any]:
    counts = (family.iterations(n, family.policy) for n in family.sizes)
    return {
        "name": family.name,
        "title": family.title,
        "minSize": family.sizes[0],
        "maxSize": family.sizes[-1],
        "policy": family.policy,
        "rival": family.rival,
        "ownStart": family.has_start,
        "source": family.source,
        "idea": family.idea,
        "closedForm": family.closed_form,
        "provedIn": family.proved_in,
        "nodes": [family.size(n).nodes for n in family.sizes],
        "iterations": [count and str(count) for count in counts],
    }


@blueprint.app_template_global()
def catalog() -> dict[str, Any]:
    """What the page can offer. Every page carries it as JSON."""
    families = [family for family in FAMILIES.values() if len(family.sizes) > 1]
    talk = current_app.config.get("TALK")
    return {
        "talk": "file" if talk and not talk.key else None,
        "game": current_app.config.get("GAME", RunSpec().game),
        "maxBits": families[0].sizes[-1],
        "families": [_describe(family) for family in families],
        "algorithms": describe_algorithms(),
        "formats": describe_formats(),
        "gallery": [_offer(name) for name in gallery()],
        "policies": [
            {"name": name, "title": policy.title, "summary": policy.summary, "seeded": policy.seeded}
            for name, policy in POLICIES.items()
        ],
    }


@blueprint.get("/")
def index() -> str:
    return render_template("index.html")
