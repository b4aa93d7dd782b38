from flask import Blueprint

from parityscope.web.session import Request

blueprint = Blueprint("paper", __name__)
REQUESTS: tuple[type[Request], ...] = ()
