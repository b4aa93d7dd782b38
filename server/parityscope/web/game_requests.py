from parityscope.web.session import Request

REQUESTS: tuple[type[Request], ...] = ()
