"""Section 3 read by brute force: every loopless path is listed. It shares nothing with the engine."""

from functools import cmp_to_key
from itertools import product


class Reference:
    """The valuation of one strategy, which maps each node of player 0 to a successor."""

    def __init__(self, game, strategy):
        self.game = game
        self.nodes = range(game.node_count)
        self.edges = [game.successors(node).tolist() or [node] for node in self.nodes]
        self.strategy = {node: int(strategy[node]) for node in self.nodes if game.owners[node] == 0}
        direction = 1 if game.parity == "max" else -1
        by_relevance = sorted(self.nodes, key=lambda node: (direction * int(game.priorities[node]), node))
        self.relevance = {node: rank for rank, node in enumerate(by_relevance, start=1)}
        self.key = cmp_to_key(lambda first, second: self.explain(first, second)[0])
        paths = [list(self.loopless_paths(node)) for node in self.nodes]
        dominating = {
            node
            for node in self.nodes
            for path in paths[node]
            if node in self.allowed(path[-1]) and max(path, key=self.relevance.get) == node
        }
        self.valuations = [
            min((self.value(path) for path in paths[node] if path[-1] in dominating), key=self.key)
            for node in self.nodes
        ]

    def is_even(self, node):
        if len(self.game.successors(node)) == 0:
            return self.game.owners[node] == 1
        return self.game.priorities[node] % 2 == 0

    def reward(self, node):
        return self.relevance[node] if self.is_even(node) else -self.relevance[node]

    def allowed(self, node):
        return [self.strategy[node]] if node in self.strategy else self.edges[node]

    def loopless_paths(self, start):
        waiting = [(start,)]
        while waiting:
            path = waiting.pop()
            yield path
            waiting += [(*path, node) for node in self.allowed(path[-1]) if node not in path]

    def value(self, path):
        above = [node for node in path if self.relevance[node] > self.relevance[path[-1]]]
        return path[-1], tuple(sorted(above, key=self.relevance.get, reverse=True)), len(path) - 1

    def explain(self, first, second):
        """Which of two valuations is better (+1 for the first), by which component and node."""
        if first[0] != second[0]:
            sign = 1 if self.reward(first[0]) > self.reward(second[0]) else -1
            return sign, "cycle", max(first[0], second[0], key=self.relevance.get)
        if difference := set(first[1]) ^ set(second[1]):
            node = max(difference, key=self.relevance.get)
            return (1 if (node in first[1]) == self.is_even(node) else -1), "path", node
        if first[2] != second[2]:
            return (1 if (first[2] < second[2]) == self.is_even(first[0]) else -1), "length", None
        return 0, None, None

    def worth(self, node):
        return self.key(self.valuations[node])

    def standing(self, node):
        return self.worth(node), self.reward(node)

    def moves(self):
        return [min(self.allowed(node), key=self.standing) for node in self.nodes]

    def improving(self):
        return [
            (node, successor)
            for node, move in self.strategy.items()
            for successor in self.edges[node]
            if self.worth(successor) > self.worth(move)
        ]

    def best_reward_strategy(self):
        return {node: max(self.edges[node], key=self.reward) for node in self.strategy}

    def local_strategy(self):
        return {node: max(self.edges[node], key=self.standing) for node in self.strategy}

    def arena(self):
        """Player 0's edges in the improvement arena."""
        return {
            node: [successor for successor in self.edges[node] if self.worth(successor) >= self.worth(move)]
            for node, move in self.strategy.items()
        }

    def arena_strategies(self):
        arena = self.arena()
        return (dict(zip(arena, moves, strict=True)) for moves in product(*arena.values()))

    def best_in_arena(self):
        """The arena's best strategy, by improving within it, for arenas with too many to list."""
        arena, present = self.arena(), self
        while True:
            strategy = {node: max(arena[node], key=present.standing) for node in arena}
            if all(present.worth(strategy[node]) == present.worth(present.strategy[node]) for node in arena):
                return present
            present = Reference(self.game, strategy)

    def is_nowhere_below(self, other):
        return all(self.worth(node) >= self.key(other.valuations[node]) for node in self.nodes)


def walk(stepper):
    """Run to the end, holding each iteration against brute force, and yield each one's reference."""
    game = stepper.game
    while True:
        reference = Reference(game, stepper.moves())
        assert [stepper.valuation(node) for node in reference.nodes] == reference.valuations
        assert stepper.moves().tolist() == reference.moves()
        flags = stepper.improving()
        assert list(zip(game.sources[flags], game.targets[flags], strict=True)) == reference.improving()
        assert stepper.winners().tolist() == [
            not reference.is_even(cycle) for cycle, _, _ in reference.valuations
        ]
        assert stepper.done == (not reference.improving())
        yield reference
        announced = stepper.switches().tolist()
        if not stepper.advance():
            assert announced == []
            return
        moves = stepper.moves()
        assert announced == [
            [node, moves[node]] for node, move in reference.strategy.items() if moves[node] != move
        ]
