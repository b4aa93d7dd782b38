"""The parity game of an automaton.

With `controllable-AP`, a round has three nodes. At a *state* the environment, player 1, sets the
inputs. At a *choice*, which stands for all inputs that leave the same transitions open, the controller
sets the outputs. The *transition* has the priority, and leads to the next state.

In one of Spot's arenas the states have owners, and are the game already.
"""

from collections import Counter
from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np

from parityscope.formats.document import shortened
from parityscope.formats.hoa.automaton import Automaton, State, Transition
from parityscope.formats.hoa.bdd import FALSE, TRUE, Function
from parityscope.games.game import Game, naturals
from parityscope.pausing import paced

_CONTROLLER, _ENVIRONMENT = 0, 1
_LONGEST_NAME = 120
_STEPS_A_NODE = 12


@dataclass(slots=True)
class _Node:
    owner: int
    name: str
    priority: int = 0
    successors: list[int] = field(default_factory=list)


def game_of(automaton: Automaton) -> Game:
    return _Builder(automaton).game()


class _Builder:
    def __init__(self, automaton: Automaton) -> None:
        self.automaton, self.diagrams, self.work = automaton, automaton.diagrams, automaton.work
        self.limits = self.work.source.limits
        self.outputs = automaton.outputs or set()
        self.inputs = set(range(len(automaton.propositions))) - self.outputs
        self.nodes: list[_Node] = []
        self.edge_count = 0
        # The start state and state 0 change places. The other states keep their numbers as ids.
        swapped = {automaton.start: 0, 0: automaton.start}
        self.ids = sorted(swapped.get(state, state) for state in automaton.states)
        self.indices = {swapped.get(each, each): index for index, each in enumerate(paced(self.ids))}
        # Spot's player 1 wins the accepted runs, and keeps that number unless they are a controller.
        self.accepting_player = 1 if automaton.outputs is None else _CONTROLLER
        priorities = (
            each.priority for state in paced(automaton.states.values()) for each in state.transitions
        )
        lowest = min(priorities, default=0) + self.accepting_player
        self.shift = self.accepting_player - lowest // 2 * 2

    def game(self) -> Game:
        states, players = self.automaton.states, self.automaton.players
        for number in self.indices:
            self.work.place = states[number].place
            owner = _ENVIRONMENT if players is None else players[number] ^ self.accepting_player ^ 1
            self._add(owner, f"q{number} {states[number].name}".strip())
        for number, index in self.indices.items():
            self.work.place = states[number].place
            add_moves = self._add_round if players is None else self._add_arena_moves
            add_moves(f"q{number}", self.nodes[index], states[number])
        nodes, first_free = self.nodes, self.ids[-1] + 1
        return Game(
            ids=naturals([*self.ids, *range(first_free, first_free + len(nodes) - len(self.ids))]),
            priorities=naturals([node.priority for node in paced(nodes)]),
            owners=np.array([node.owner for node in paced(nodes)], dtype=np.uint8),
            offsets=np.array([0, *accumulate(len(node.successors) for node in paced(nodes))], dtype=np.int32),
            targets=np.array([each for node in paced(nodes) for each in node.successors], dtype=np.int32),
            names=tuple(node.name for node in paced(nodes)),
            start=0,
        )

    def _add_round(self, called: str, node: _Node, state: State) -> None:
        transitions = self._merged(state)
        self._check_deterministic(called, transitions)
        possible = [self.diagrams.exists(self.outputs, each.label) for each in transitions]
        choices = self.diagrams.regions(possible)
        uses = Counter(place for places in choices for place in places)
        added: dict[int, int] = {}
        for places, inputs in choices.items():
            name = f"{called} in: {self._formula(inputs)}"
            if len(places) == 1 and uses[places[0]] == 1:
                # With nothing to choose, and no other way to the transition, one node is both.
                transition = transitions[places[0]]
                outputs = self._outputs(transition.label, inputs)
                name = f"{name}, {outputs}" if outputs.startswith("out:") else f"{called} {outputs}"
                self._link(node, [self._add_transition(_CONTROLLER, name, transition)])
                continue
            choice = self._add(_CONTROLLER, name if places else f"{name}, no output fits")
            self._link(node, [choice])
            for place in places:
                if place not in added:
                    name = f"{called} {self._outputs(transitions[place].label, possible[place])}"
                    added[place] = self._add_transition(_CONTROLLER, name, transitions[place])
            self._link(self.nodes[choice], [added[place] for place in places])

    def _add_arena_moves(self, called: str, node: _Node, state: State) -> None:
        """The state takes its lowest priority. Only a transition with a higher one needs a node."""
        transitions = self._merged(state)
        lowest = min((each.priority for each in transitions), default=-self.shift)
        node.priority = lowest + self.shift
        for each in transitions:
            if each.priority == lowest:
                self._link(node, [self.indices[each.target]])
            else:
                name = f"{called}: {self._formula(each.label)}"
                self._link(node, [self._add_transition(node.owner, name, each)])

    def _merged(self, state: State) -> list[Transition]:
        """One transition for each target and priority."""
        alike: dict[tuple[int, int], list[Transition]] = {}
        for each in paced(state.transitions):
            alike.setdefault((each.target, each.priority), []).append(each)
        return [
            group[0]._replace(label=self.diagrams.any_of([each.label for each in group]))
            for group in paced(alike.values())
        ]

    def _check_deterministic(self, called: str, transitions: list[Transition]) -> Function:
        """Returns where any of the transitions can be taken."""
        diagrams = self.diagrams
        if len(transitions) < 2:
            return transitions[0].label if transitions else FALSE
        half = len(transitions) // 2
        earlier = self._check_deterministic(called, transitions[:half])
        later = self._check_deterministic(called, transitions[half:])
        if diagrams.all_of((earlier, later)) == FALSE:
            return diagrams.any_of((earlier, later))
        second = next(each for each in transitions[half:] if diagrams.all_of((earlier, each.label)) != FALSE)
        shared = shortened(self._formula(diagrams.all_of((earlier, second.label))), _LONGEST_NAME)
        raise self.work.source.error(
            f"the automaton is nondeterministic: in {called}, this transition and an earlier one both fit "
            f"({shared}); a game needs a deterministic one, as from Spot's autfilt --deterministic --parity",
            second.place,
        )

    def _outputs(self, label: Function, inputs: Function) -> str:
        """What a label asks of the outputs: all of it, where that depends on the inputs."""
        outputs = self.diagrams.exists(self.inputs, label)
        if self.diagrams.all_of((inputs, outputs)) == label:
            return f"out: {self._formula(outputs)}"
        return f"in/out: {self._formula(label)}"

    def _formula(self, function: Function) -> str:
        if function == TRUE:
            return "any"
        return self.diagrams.formula(function, self.automaton.propositions, _LONGEST_NAME)

    def _add(self, owner: int, name: str, priority: int = 0) -> int:
        self.work.spend(_STEPS_A_NODE)
        if len(self.nodes) == self.limits.nodes:
            raise self.work.source.error(self.limits.passed("nodes"), self.work.place)
        self.nodes.append(_Node(owner, shortened(name, min(_LONGEST_NAME, self.limits.name)), priority))
        return len(self.nodes) - 1

    def _add_transition(self, owner: int, name: str, transition: Transition) -> int:
        index = self._add(owner, name, transition.priority + self.shift)
        self._link(self.nodes[index], [self.indices[transition.target]])
        return index

    def _link(self, node: _Node, successors: list[int]) -> None:
        self.work.spend(len(successors))
        self.edge_count += len(successors)
        if self.edge_count > self.limits.edges:
            raise self.work.source.error(self.limits.passed("edges"), self.work.place)
        node.successors += successors
