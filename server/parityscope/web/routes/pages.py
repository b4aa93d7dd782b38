"""The HTML pages."""

from functools import cache
from typing import Any

from flask import Blueprint, current_app, render_template

from parityscope.algorithms.improvement import POLICIES
from parityscope.families.catalog import GALLERY, builtin
from parityscope.families.friedmann.game import MAX_BITS
from parityscope.runs.spec import RunSpec

blueprint = Blueprint("pages", __name__)


@cache
def _gallery() -> list[dict[str, str]]:
    return [
        {"name": game.name, "title": game.title, "summary": game.summary} for game in map(builtin, GALLERY)
    ]


@blueprint.app_template_global()
def catalog() -> dict[str, Any]:
    """What the page can offer. Every page carries it as JSON."""
    return {
        "game": current_app.config.get("GAME", RunSpec().game),
        "maxBits": MAX_BITS,
        "gallery": _gallery(),
        "policies": [
            {"name": name, "title": policy.title, "summary": policy.summary, "seeded": policy.seeded}
            for name, policy in POLICIES.items()
        ],
    }


@blueprint.get("/")
def index() -> str:
    return render_template("index.html")
