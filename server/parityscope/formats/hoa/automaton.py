"""An automaton in the Hanoi Omega-Automata format, read as far as a game needs it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from parityscope.formats.document import shortened
from parityscope.formats.hoa.acceptance import read_acceptance
from parityscope.formats.hoa.bdd import FALSE, MOST_VARIABLES, TRUE, Diagrams, Function
from parityscope.formats.hoa.tokens import Tokens
from parityscope.pausing import paced

_OUTPUTS, _PLAYERS = b"controllable-AP:", b"spot-state-player:"
_KNOWN = (*b"States: Start: AP: Alias: Acceptance: acc-name: name:".split(), _OUTPUTS, _PLAYERS)
_VERSION = re.compile(rb"v1(?:\.\d+)*")
_LONGEST_SHOWN = 48
#: A longer name is a whole LTL formula, and the file's name makes a better title.
_LONGEST_TITLE = 60
_STEPS_AN_ITEM = 4


class Transition(NamedTuple):
    label: Function
    target: int
    priority: int
    place: int


@dataclass
class State:
    name: str
    place: int
    #: Without those that no valuation takes.
    transitions: list[Transition] = field(default_factory=list)


class Automaton:
    """Reads itself from the tokens. Labels are functions of the propositions' numbers."""

    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self.work = tokens.work
        self.diagrams = Diagrams(tokens.work)
        self.states: dict[int, State] = {}
        #: Where each state is first named as a start or a target.
        self._uses: dict[int, int] = {}
        #: A bare proposition stays a number, as ~x, so that naming it does not fix the variables' order.
        self._aliases: dict[bytes, Function] = {}
        self._labels: dict[bytes, Function] = {}
        self._minterms: list[Function] = []
        self._priorities: dict[frozenset[int], int] = {}

        self._headers = self._find_headers()
        body = tokens.place
        self._read_headers(body)
        tokens.go_to(body)
        tokens.expect(b"--BODY--")
        while tokens.skip(b"State:"):
            self._read_state()
        if not tokens.skip(b"--END--"):
            raise tokens.unexpected("a transition, 'State:' or '--END--'")
        if tokens.next == b"HOA:":
            raise tokens.error("a second automaton begins here; a file can hold only one game")
        if tokens.next:
            raise tokens.unexpected("nothing after '--END--'")
        self._check_states()

    def _find_headers(self) -> dict[bytes, list[int]]:
        """Headers come in any order, so first note where each stands."""
        tokens = self._tokens
        tokens.expect(b"HOA:")
        if not _VERSION.fullmatch(tokens.next):
            raise tokens.unexpected("v1, the version of HOA that can be read")
        tokens.take()
        headers: dict[bytes, list[int]] = {}
        while tokens.next not in (b"--BODY--", b""):
            # In version 1.1, Spot writes its own headers with a dot.
            name = tokens.next.replace(b"spot.", b"spot-")
            if not name.endswith(b":") or name in (b"State:", b"HOA:"):
                raise tokens.unexpected("a header or '--BODY--'")
            if name == b"Start:" and name in headers:
                raise tokens.error("the automaton has several start states, and a game has one")
            if name != b"Alias:" and name in headers:
                raise tokens.error(f"'{tokens.shown()}' is given twice")
            if name in _KNOWN:
                headers.setdefault(name, []).append(tokens.place)
            elif name[:1].isupper():
                raise tokens.error(
                    f"the header '{tokens.shown()}' is unknown, and its capital letter says that it "
                    "changes the automaton's meaning"
                )
            tokens.take()
            while not self._is_at_header_end():
                tokens.take()
        if not tokens.next:
            raise tokens.unexpected("'--BODY--'")
        return headers

    def _is_at_header_end(self) -> bool:
        return self._tokens.next.endswith(b":") or self._tokens.next in (b"--BODY--", b"--END--", b"")

    def _header(self, name: bytes) -> Iterator[Tokens]:
        """The tokens after each header of this name. The caller must take all that belong to it."""
        for place in self._headers.get(name, ()):
            self._tokens.go_to(place)
            self._tokens.take()
            yield self._tokens
            if not self._is_at_header_end():
                raise self._tokens.unexpected(f"the end of '{name.decode()}'")

    def _read_headers(self, body: int) -> None:
        limits, error = self.work.source.limits, self._tokens.error
        if _OUTPUTS not in self._headers and _PLAYERS not in self._headers:
            cause = (
                "this HOA automaton is not a game, since it does not say who controls what; "
                "list the controller's propositions in a 'controllable-AP:' header"
            )
            raise error(cause, 0)
        for name in (b"Start:", b"Acceptance:"):
            if name not in self._headers:
                raise error(f"the automaton has no '{name.decode()}' header, which a game needs", body)

        self.title = ""
        for tokens in self._header(b"name:"):
            title = tokens.string() or ""
            self.title = title if len(title) <= _LONGEST_TITLE else ""
        self._state_count: int | None = None
        for tokens in self._header(b"States:"):
            place, self._state_count = tokens.place, tokens.number("states")
            if self._state_count > limits.nodes:
                raise error(limits.passed("nodes"), place)
        for _ in self._header(b"Start:"):
            self.start = self._target()
        self.propositions: list[str] = []
        for _ in self._header(b"AP:"):
            self._read_propositions()
        for _ in self._header(b"Alias:"):
            self._read_alias()
        for tokens in self._header(b"Acceptance:"):
            self._acceptance = read_acceptance(tokens)
        for tokens in self._header(b"acc-name:"):
            words = []
            while not self._is_at_header_end():
                words.append(tokens.take())
            if self._acceptance.contradicts(words):
                notice = "'acc-name:' names another condition than 'Acceptance:', whose formula decides"
                self.work.source.notices.append(notice)
        #: The controller's propositions; None if the file names no controller.
        self.outputs: set[int] | None = None
        for _ in self._header(_OUTPUTS):
            self.outputs = set()
            while not self._is_at_header_end():
                self.outputs.add(self._proposition())
        #: In an arena, each state's owner as Spot numbers them.
        self.players: list[int] | None = None
        for tokens in self._header(_PLAYERS):
            self.players = []
            while not self._is_at_header_end():
                if tokens.next not in (b"0", b"1"):
                    raise tokens.unexpected("a player, 0 or 1")
                self.players.append(int(tokens.take()))

    def _read_propositions(self) -> None:
        tokens, limits = self._tokens, self.work.source.limits
        place, count = tokens.place, tokens.number("propositions")
        if count > MOST_VARIABLES:
            raise tokens.error(
                f"there are more than {MOST_VARIABLES} propositions, which is the limit", place
            )
        name_place = tokens.place
        while (name := tokens.string()) is not None:
            if len(name) > limits.name:
                raise tokens.error(limits.too_long("the name of a proposition"), name_place)
            self.propositions.append(shortened(name, _LONGEST_SHOWN) or str(len(self.propositions)))
            name_place = tokens.place
        if not self._is_at_header_end():
            raise tokens.unexpected("a proposition's name in straight double quotes")
        if len(self.propositions) != count:
            raise tokens.error(f"'AP:' declares {count}, but names {len(self.propositions):,}", place)

    def _read_alias(self) -> None:
        tokens = self._tokens
        if not tokens.next.startswith(b"@"):
            raise tokens.unexpected("an alias such as @a")
        if tokens.next in self._aliases:
            raise tokens.error(f"the alias {tokens.shown()} is defined twice")
        name, place = tokens.take(), tokens.place
        if tokens.next.isdigit():
            proposition = self._proposition()
            if self._is_at_header_end():
                self._aliases[name] = ~proposition
                return
            tokens.go_to(place)
        self._aliases[name] = tokens.formula(self.diagrams, self._atom)

    def _proposition(self) -> int:
        return self._tokens.number("a proposition", len(self.propositions), "AP:")

    def _atom(self) -> Function:
        tokens = self._tokens
        if not tokens.next.startswith(b"@"):
            return self.diagrams.variable(self._proposition())
        if tokens.next not in self._aliases:
            raise tokens.error(f"the alias {tokens.shown()} is not defined before it is used")
        meaning = self._aliases[tokens.take()]
        return meaning if meaning >= 0 else self.diagrams.variable(~meaning)

    def _label(self) -> Function | None:
        """The same label comes again and again, and is read once."""
        tokens = self._tokens
        if tokens.next != b"[":
            return None
        end = tokens.text.find(b"]", tokens.place) + 1
        text = tokens.text[tokens.place : end]
        if text in self._labels:
            tokens.go_to(end)
        else:
            tokens.take()
            self._labels[text] = tokens.formula(self.diagrams, self._atom)
            tokens.expect(b"]")
        return self._labels[text]

    def _marks(self) -> frozenset[int]:
        tokens, marks = self._tokens, set()
        if tokens.skip(b"{"):
            while not tokens.skip(b"}"):
                marks.add(tokens.number("an acceptance set", self._acceptance.set_count, "Acceptance:"))
        return frozenset(marks)

    def _priority(self, marks: frozenset[int]) -> int:
        if marks not in self._priorities:
            self.work.spend(len(self._acceptance.ranking) // 8)
            self._priorities[marks] = self._acceptance.priority(marks)
        return self._priorities[marks]

    def _target(self) -> int:
        tokens = self._tokens
        place, state = tokens.place, tokens.number("a state", self._state_count, "States:")
        if tokens.next == b"&":
            raise tokens.error("the automaton is alternating: it goes to several states at once")
        self._uses.setdefault(state, place)
        return state

    def _read_state(self) -> None:
        tokens = self._tokens
        state_label = self._label()
        place, number = tokens.place, tokens.number("a state", self._state_count, "States:")
        if number in self.states:
            raise tokens.error(f"state {number} is defined twice", place)
        state = self.states[number] = State(shortened(tokens.string() or "", _LONGEST_SHOWN), place)
        state_marks = self._marks()
        labels: list[Function | None] = []
        moves = []
        while tokens.next == b"[" or tokens.next.isdigit():
            self.work.spend(_STEPS_AN_ITEM + len(state_marks))
            place, label = tokens.place, self._label()
            if label is not None and state_label is not None:
                raise tokens.error("a state with a label cannot have labels on its transitions", place)
            if labels and (label is None) != (labels[0] is None):
                raise tokens.error("a state's transitions must all have labels, or none", place)
            labels.append(label)
            moves.append((self._target(), self._priority(state_marks | self._marks()), place))
        if labels and labels[0] is None:
            labels[:] = self._unwritten_labels(state, state_label, len(labels))
        state.transitions = [
            Transition(label, *move)
            for label, move in zip(labels, moves, strict=True)
            if label is not None and label != FALSE
        ]

    def _unwritten_labels(self, state: State, state_label: Function | None, count: int) -> list[Function]:
        """The state's own, or else each valuation in turn, with proposition 0 as the lowest bit."""
        if state_label is not None:
            return [state_label] * count
        if self.players is not None:
            return [TRUE] * count
        width = len(self.propositions)
        if count != 2**width:
            cause = (
                f"without labels, a state has a transition for each of the 2^{width} valuations, "
                f"but this one has {count:,}"
            )
            raise self._tokens.error(cause, state.place)
        if not self._minterms:
            diagrams, self._minterms = self.diagrams, [TRUE]
            for true in reversed([diagrams.variable(each) for each in range(width)]):
                literals = diagrams.negation(true), true
                self._minterms = [
                    diagrams.all_of((rest, each)) for rest in self._minterms for each in literals
                ]
        return self._minterms

    def _check_states(self) -> None:
        error = self._tokens.error
        for state, place in paced(self._uses.items()):
            if state not in self.states:
                raise error(f"state {state} is never defined", place)
        count = max(self.states) + 1 if self._state_count is None else self._state_count
        if self.players is not None and len(self.players) != count:
            cause = f"'{_PLAYERS.decode()}' lists {len(self.players):,} players for {count:,} states"
            raise error(cause, self._headers[_PLAYERS][0])
        if self._state_count not in (None, len(self.states)):
            notice = f"'States:' declares {count:,} states, but the file defines {len(self.states):,}"
            self.work.source.notices.append(notice)
