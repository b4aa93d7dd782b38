"""The improvement policies, by the names that addresses and the command line use."""

from parityscope.engine.policies.base import Policy
from parityscope.engine.policies.local import Local

POLICIES: dict[str, type[Policy]] = {
    "local": Local,
}
