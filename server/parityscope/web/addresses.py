"""The names that the server answers to, and those under which others can find it."""

import ipaddress
import socket
from urllib.parse import urlencode, urlsplit

from msgspec.structs import asdict

from parityscope.runs.spec import RunSpec
from parityscope.web.settings import Settings

Address = ipaddress.IPv4Address | ipaddress.IPv6Address


def _address(name: str) -> Address | None:
    try:
        return ipaddress.ip_address(name)
    except ValueError:
        return None


def name_in(url: str) -> str:
    """The host's name in lower case, without port or brackets; empty if there is none.

    >>> name_in("http://[::1]:8765"), name_in("//Example.org"), name_in("//[")
    ('::1', 'example.org', '')
    """
    try:
        return urlsplit(url).hostname or ""
    except ValueError:
        return ""


def is_loopback(name: str) -> bool:
    address = _address(name)
    return address.is_loopback if address else name == "localhost" or name.endswith(".localhost")


def is_wildcard(name: str) -> bool:
    address = _address(name)
    return address.is_unspecified if address else not name


def bracketed(name: str) -> str:
    return f"[{name}]" if ":" in name else name


def answers_to(settings: Settings, name: str) -> bool:
    """A name that we were not given may be a stranger's, pointed at us to read our answers."""
    given = (*settings.allowed_hosts, settings.host or "", name_in(settings.public_url or ""))
    if is_loopback(name) or name in map(str.lower, filter(None, given)):
        return True
    machine = socket.gethostname().lower()
    return settings.public and (_address(name) is not None or name in (machine, f"{machine}.local"))


def origins_for_others(settings: Settings, origin: str) -> list[str]:
    """Where others may find the server that a speaker reaches at ``origin``, the likeliest first."""
    if settings.public_url:
        return [settings.public_url]
    if not is_loopback(name_in(origin)):
        return [origin]
    if settings.host is None or is_loopback(settings.host):
        return []
    names = _network_addresses() if is_wildcard(settings.host) else [settings.host]
    port = origin.rpartition(":")[2]
    return [f"http://{bracketed(name)}:{port if port.isdecimal() else 80}" for name in names]


def _network_addresses() -> list[str]:
    """This machine's IPv4 addresses. Those of bridges and tunnels come last."""
    import psutil  # type: ignore[import-untyped]

    states = psutil.net_if_stats()
    found = [
        (adapter.lower().startswith(("docker", "br", "veth", "virbr", "vm", "tun", "utun")), each.address)
        for adapter, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if each.family == socket.AF_INET and adapter in states and states[adapter].isup
    ]
    return [name for _, name in sorted(found) if not name.startswith(("127.", "169.254."))]


def query_of(spec: RunSpec, **more: object) -> str:
    """The query that opens the page on a run, with further words. Defaults and empty words are left out."""
    defaults = asdict(RunSpec())
    words = {word: value for word, value in more.items() if value}
    words |= {word: value for word, value in asdict(spec).items() if value != defaults[word]}
    return f"?{urlencode(words, safe=':,')}" if words else ""
