"""Games for the engine's tests."""

from hypothesis import strategies as st

from parityscope.game import Game


@st.composite
def small_games(draw, most_nodes=8, most_successors=3):
    """Games with repeated priorities, self-loops, dead ends and either parity."""
    count = draw(st.integers(1, most_nodes))
    priorities = st.integers(0, draw(st.sampled_from([2, count, 3 * count])))
    fewest = draw(st.sampled_from([0, 1, 1, min(2, count)]))
    successors = st.lists(st.integers(0, count - 1), min_size=fewest, max_size=most_successors, unique=True)
    rows = [(node, draw(priorities), draw(st.integers(0, 1)), draw(successors)) for node in range(count)]
    return Game.from_nodes(rows, parity=draw(st.sampled_from(["max", "min"])))
