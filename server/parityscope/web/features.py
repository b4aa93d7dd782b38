"""The routes and the socket requests that the application is made of."""

from parityscope.web.routes import drafts, export, games, pages, paper
from parityscope.web.socket import game_requests, run_requests

BLUEPRINTS = (pages.blueprint, games.blueprint, drafts.blueprint, export.blueprint, paper.blueprint)
REQUESTS = (*run_requests.REQUESTS, *game_requests.REQUESTS, *export.REQUESTS, *paper.REQUESTS)
