"""The routes and the socket requests that the application is made of."""

from parityscope.web import drafts, export, game_requests, games, pages, paper, run_requests

BLUEPRINTS = (pages.blueprint, games.blueprint, drafts.blueprint, export.blueprint, paper.blueprint)
REQUESTS = (*run_requests.REQUESTS, *game_requests.REQUESTS, *export.REQUESTS, *paper.REQUESTS)
