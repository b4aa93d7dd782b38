"""Friedmann's games against snare memorization, which trap ``memo``."""

from parityscope.families.counter import Counter
from parityscope.families.family import Family, Roles
from parityscope.families.snare.game import snare, table
from parityscope.games.game import Size


class Snare(Family):
    name = "snare"
    title = "Snare counter"
    source = (
        "O. Friedmann, A superpolynomial lower bound for strategy iteration based on snare memorization, "
        "Discrete Applied Mathematics 2013"
    )
    idea = "Each bit closes along a new route every time, so no remembered cycle is of use again."
    closed_form = "12·2^n − 11"
    sizes = range(1, 33)
    policy = "memo"
    rival = "global"
    has_layout = False

    game = staticmethod(snare)

    def role_names(self, n: int) -> list[str]:
        return [node.name for node in table(n)]

    def size(self, n: int) -> Size:
        return Size((3 * n**2 + 27 * n) // 2 + 5, (13 * n**2 + 57 * n) // 2 + 6)

    def counter(self, roles: Roles) -> Counter:
        return Counter(roles.nodes.get("s", -1), [roles.nodes.get(f"h_{bit}", -1) for bit in range(roles.n)])

    def iterations(self, n: int, policy: str) -> int | None:
        return 12 * 2**n - 11 if policy in ("memo", "local") else None


SNARE = Snare()
