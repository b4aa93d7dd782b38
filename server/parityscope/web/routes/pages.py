"""The HTML pages."""

from functools import cache
from typing import Any

from flask import Blueprint, current_app, render_template

from parityscope.algorithms.improvement import POLICIES
from parityscope.families.catalog import FAMILIES, builtin, gallery
from parityscope.formats import describe_formats
from parityscope.runs.spec import RunSpec

blueprint = Blueprint("pages", __name__)


@cache
def _offer(name: str) -> dict[str, str]:
    game = builtin(name)
    return {"name": name, "title": game.title, "summary": game.summary}


@blueprint.app_template_global()
def catalog() -> dict[str, Any]:
    """What the page can offer. Every page carries it as JSON."""
    families = [family for family in FAMILIES.values() if family.has_layout]
    return {
        "game": current_app.config.get("GAME", RunSpec().game),
        "maxBits": families[0].sizes[-1],
        "families": [
            {
                "name": family.name,
                "title": family.title,
                "minSize": family.sizes[0],
                "maxSize": family.sizes[-1],
                "policy": family.policy,
            }
            for family in families
        ],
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
