from flask import Blueprint

from parityscope.web.session import Request

blueprint = Blueprint("export", __name__)
REQUESTS: tuple[type[Request], ...] = ()
