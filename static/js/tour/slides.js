// The guided tour. Each slide, which the user knows as a scene, is a live state of the page with a few sentences.

/**
 * @typedef {object} Slide
 * @property {string} id Its name in the address: ?tour=ID.
 * @property {string} title
 * @property {string} text Node names between dollar signs are set as in the paper.
 * @property {string} game
 * @property {number} iteration
 * @property {number} [until] Play up to this iteration.
 * @property {number} [speed]
 * @property {RegExp} [spotlight] Matches the names of the nodes that stay bright.
 * @property {boolean} [closeUp] Zoom in on the spotlight.
 * @property {[string, string?]} [select] The name of a node, or the names of an edge's ends.
 * @property {boolean} [plain] Draw the game without any strategy.
 * @property {2 | 5 | 8} [figure] The paper's table to show beside the graph.
 * @property {boolean} [growth] Show the chart of Figure 9 in place of the graph.
 * @property {boolean} [hand] Let a click switch an edge.
 */

/** @type {Slide[]} */
export const SLIDES = [
  {
    id: "game",
    title: "A parity game",
    text: "Two players move a token along the edges for ever: player 0 at circles, player 1 at boxes. The small numbers are priorities. Player 0 wins if the highest priority that keeps coming back is even. Who wins from which node?",
    game: "example:five",
    iteration: 1,
    plain: true,
  },
  {
    id: "valuation",
    title: "A strategy, and what it is worth",
    text: "Player 0 picks one edge at each circle (blue), and player 1 replies as harmfully as possible (red). The play from $c$ then ends in the odd cycle at $a$. That cycle, the higher priorities on the way and the path's length are the valuation of $c$.",
    game: "example:five",
    iteration: 1,
    select: ["c"],
    spotlight: /^[abc]$/,
  },
  {
    id: "improvement",
    title: "Improve, and repeat",
    text: "An edge is improving (green) if it leads to a better valuation than the present move: $d$ now reaches an even cycle, and $b$ does not. Switch everywhere to the best edge, and value again. When no edge improves, the game is solved. This mostly takes just a few iterations.",
    game: "example:five",
    iteration: 2,
    select: ["c", "d"],
    spotlight: /^[a-e]$/,
  },
  {
    id: "lane",
    title: "A way to waste time",
    text: "Of the edges in Friedmann's deceleration lane only one improves at a time, so it advances by one node an iteration, and offers a new best entry $a_i$ each time. When $s$ becomes better than $x$, the whole lane resets at once, ready to be used again.",
    game: "lane",
    iteration: 1,
    until: 9,
    speed: 0.5,
    spotlight: /^([ab]_\d|[cdtxs])$/,
    figure: 2,
  },
  {
    id: "simple-cycle",
    title: "The right move, put off",
    text: "Moving from $e$ to $h$ would close an even cycle and force player 1 out to the valuable $m$. But a valuation shows only the present strategy, and there the lane's newest entry always looks better. So $e$ chases the lane until it runs out.",
    game: "simple-cycle",
    iteration: 1,
    until: 7,
    speed: 0.5,
    spotlight: /^([ab]_\d|[cdehm])$/,
  },
  {
    id: "stubborn-cycle",
    title: "A stubborn cycle",
    text: "Here three nodes must agree to close the cycle, and $e$, $f$ and $g$ take turns at chasing the lane: whenever one comes back, another leaves. At any time one of the cycle's edges is not improving, which fools even a policy that looks further ahead.",
    game: "stubborn-cycle",
    iteration: 4,
    until: 11,
    speed: 0.5,
    spotlight: /^([ab]_\d|[c-hm])$/,
    figure: 5,
  },
  {
    id: "bit",
    title: "One bit",
    text: "In Friedmann's game each stubborn cycle is a bit: open is 0, closed is 1. Bit 0 has edges only as far as $a_3$, so it is the first to run out of lane. It closes, the play turns through $m_0$, and the lane resets before any higher bit could close.",
    game: "friedmann:3",
    iteration: 4,
    until: 11,
    speed: 0.5,
    spotlight: /^([e-hk-mz]_0|[ab]_\d|[cdsxyw])$/,
  },
  {
    id: "carry",
    title: "A carry",
    text: "The counter reads 011 when bit 2 closes. It is worth more than all lower bits together, so $f_0$ and $f_1$ switch to its entry $k_2$, and that opens their own cycles. Each switch is an improvement, yet all the work on the lower bits is undone: 100.",
    game: "friedmann:3",
    iteration: 47,
    until: 50,
    speed: 0.5,
    spotlight: /^([e-hk-mz]_\d|[spqyw])$/,
    closeUp: true,
  },
  {
    id: "count",
    title: "The whole count",
    text: "So it goes on: the lowest open bit closes, the bits below it open, the lane resets. Improving at every step, the algorithm walks through every value of a binary counter. Three bits take 95 iterations.",
    game: "friedmann:3",
    iteration: 1,
    until: 95,
    speed: 5,
    figure: 8,
  },
  {
    id: "growth",
    title: "Twice the time for 14 more nodes",
    text: "With $n$ bits the run takes 13·2ⁿ − 9 iterations: a straight line on this logarithmic axis, computed as you watch. Schewe's global policy falls into the same trap. A policy that remembers closed cycles escapes this one.",
    game: "friedmann:3",
    iteration: 95,
    growth: true,
  },
  {
    id: "your-turn",
    title: "Your turn",
    text: "You know what the algorithm does not: bit 2 should close. Its last missing edge, from $g_2$ to $h_2$, is improving, but the policy would let $f_2$ leave in the same step. Click that edge to switch it alone, and see how many iterations you save.",
    game: "friedmann:3",
    iteration: 15,
    hand: true,
    spotlight: /^[e-h]_2$/,
    closeUp: true,
  },
];
