// The shapes that the server sends (docs/reference/protocol.md), and the page's state.
// Iteration numbers, node ids and priorities are strings, since they may be past 2^53.

/**
 * @typedef {object} RunSpec
 * @property {string} game
 * @property {string} algorithm Empty for the game's own.
 * @property {string} order
 * @property {string} policy
 * @property {string} initial
 * @property {number} seed
 * @property {string} parity Empty for the game's own.
 * @property {string} transform
 * @property {string} branch
 * @property {string} strategy Some moves of the initial strategy: FROM-TO[,FROM-TO…].
 */

/**
 * @typedef {object} SceneNode
 * @property {string} id
 * @property {string} name
 * @property {string} [label] What the node is called; see `labelOf`.
 * @property {string} priority
 * @property {number} owner
 * @property {number} degree
 * @property {number} [entering] In a neighbourhood, how many edges lead to the node, in view or not.
 * @property {number} [folded] In a folded scene, how many further nodes it stands for.
 * @property {number} [skipped] How many of those lie between it and the node to which its move is drawn.
 * @property {number} [trees] How many of them top cycles.
 * @property {number} [switches] How many of the nodes that it stands for switch next.
 * @property {boolean} [alike] Whether its further cycles all have its priority on top.
 * @property {string} [role]
 * @property {number} [host]
 * @property {Point} [position]
 */

/** @typedef {[number, number]} Point */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */
/** @typedef {{nodes: SceneNode[], edges: [number, number][], family: string | null, bits: number, focus: string | null, folded?: boolean, in_family?: boolean}} Scene */
/**
 * @typedef {{title: string, nodes: number, edges: number, parity: string, start: string | null, scene: Scene} & OwnRule & Algorithms} Opened
 * @typedef {{policy?: string, ownStart?: boolean}} OwnRule What a run takes that names no policy. Old recordings lack it.
 * @typedef {{algorithm?: string, ownAlgorithm?: string, algorithms?: Record<string, Algorithm>}} Algorithms The run's, the game's own, and all. Likewise.
 */

/**
 * @typedef {object} Algorithm
 * @property {string} title
 * @property {string} counts What its work is counted in.
 * @property {string} step What one of its steps is called.
 * @property {[string, string]} levels What the timeline's two rows show.
 * @property {Record<string, string[]>} options The run options that apply, with their choices.
 * @property {{part: "node" | "edge" | "label", states: string, text: string}[]} legend
 * @property {boolean} recursive
 * @property {boolean} valued Whether each step has valuations, and so a play from every node.
 */

/** @typedef {{depth: number, priority: string | null, top: string | null, player: number, size: number, stage: string, second: boolean, start: string}} Call */
/**
 * @typedef {object} MeasureTable
 * @property {number} components
 * @property {number} counted How many of them count at the node.
 * @property {{place: number, priority: string, bound: number}[]} columns
 * @property {{name: string, values: number[] | null, marked: boolean}[]} rows No values means ⊤.
 */
/** @typedef {{stack?: undefined, player: number, lifts: string[], tuples: string, sparse: boolean, table: MeasureTable, climbed?: {node: string, share: number}, worklist?: {length: number, first: string[]}}} Lifting */
/** @typedef {{iteration: string, text: string, kind: string, phase: string | null, lane: string | null}} Caption */
/** @typedef {{bits: string, closed: string, head: string | null, parts?: string, names?: string[]}} Counter */
/** @typedef {{legend: string, labels: [number, string][], marked: number[], used?: [string, number[]] | null, facts: Record<string, any> | null}} Memory A policy's own state, by the places of edges. */

/**
 * @typedef {object} Frame
 * @property {string} iteration
 * @property {string} edges A letter for each edge of the scene; see EDGE_STATES.
 * @property {string} winners Who wins the present play from each node of the scene, a digit each.
 * @property {number[]} cycles The places of the cycles' top nodes, the worst for player 0 first.
 * @property {{id: string, label: string, winner: number, assumed?: boolean} | null} start Assumed where the file names none.
 * @property {Caption} caption
 * @property {Counter | null} counter
 * @property {{phase: number, alpha: string | null, beta: number, agrees: boolean | null} | null} appendix
 * @property {boolean} by_hand
 * @property {Memory} [memory]
 * @property {string} [nodes] Where there are no valuations, a letter for each node; see NODE_STATES. A winner is 2 while undecided.
 * @property {string[]} [labels] A few characters for each node.
 * @property {string} [work] The calls or lifts so far.
 * @property {string} [at] The id of the node at which the step acts.
 * @property {{stack?: Call[]} | Lifting | null} [facts]
 * @property {Scene} [scene] Its own, where the server folds the plays.
 * @property {Frame} [found] Set by the page where it has made the losers move: the frame as the algorithm left it.
 * @property {{words: string, verdict: string, isWrong: boolean}} [claim] Set by the page, on a frame that shows a dropped solution.
 * @property {boolean} [bare] Set by the page, on a frame that is to show only the game.
 * @property {{winners: string, regions: [number, number], flaw: string | null, realizable?: boolean | null} | null} outcome
 * @property {{run: RunSpec, frame: Frame}[]} [sides] In a race, both runs at this iteration.
 */

/**
 * @typedef {object} Timeline
 * @property {string} reached
 * @property {boolean} complete
 * @property {string | null} [forecast]
 * @property {number | null} pace
 * @property {string[]} firsts
 * @property {string[]} [counters] The names of those that share the waveform, if there are several.
 * @property {string[]} waveform
 * @property {number[]} switches
 * @property {number[]} even
 */

/** @typedef {{cycle: string, path: string[], skipped: number, size: number, length: number}} Valuation */
/** @typedef {{rival: string, own: Valuation, other: Valuation, sign: number, component: string | null, decider: string | null}} Duel */
/** @typedef {{id: string, state: string, rank: number, duel: Duel | null, remark?: string}} Choice */

/**
 * @typedef {object} Inspection
 * @property {string} iteration
 * @property {string} node
 * @property {Valuation | null} valuation
 * @property {string} [text] Without a valuation, what the algorithm says of the node.
 * @property {string | null} [label]
 * @property {MeasureTable | null} [facts]
 * @property {string[]} play
 * @property {string[]} detour
 * @property {Choice[]} choices
 * @property {number} degree
 * @property {Record<string, {name: string, label: string, priority: string, owner: number, odd: boolean}>} mentions
 */

/** @typedef {{stage: string, iteration: string | null, target: string | null}} Progress */
/** @typedef {{code: string, message: string, line?: number, column?: number, excerpt?: string, excerpt_column?: number}} Refusal */

/** @typedef {{name: string, title: string, summary: string, extensions: string[], keeps: string[], writable: boolean}} Format */

/**
 * @typedef {object} OfferedFamily Its games are NAME:N.
 * @property {string} name
 * @property {string} title
 * @property {number} minSize
 * @property {number} maxSize
 * @property {string} policy The rule that it traps.
 * @property {string} traps The name of the method that it traps: that rule, or another algorithm.
 * @property {string} rival The method that races that one on its games.
 * @property {boolean} ownStart Whether that rule has a start of the family's own.
 * @property {string} source
 * @property {string} idea
 * @property {string} closedForm
 * @property {string} provedIn Empty if the closed form is fitted to runs.
 * @property {number[]} nodes For each n, from the least.
 * @property {(string | null)[]} iterations Likewise, by the closed form.
 */

/**
 * @typedef {object} Catalog
 * @property {string} game
 * @property {string | null} talk The talk that an empty address opens, as the address's `tour` names it.
 * @property {OfferedFamily[]} families
 * @property {Format[]} formats
 * @property {{name: string, title: string, summary: string}[]} gallery
 * @property {Method[]} methods
 * @property {Record<string, Algorithm>} algorithms
 */

/**
 * @typedef {object} Method What a race or a chart compares: a policy, or another algorithm, perhaps in one of its orders.
 * @property {string} name
 * @property {string} title
 * @property {string} summary
 * @property {boolean} seeded
 * @property {string} algorithm
 * @property {string} policy
 * @property {string} order
 * @property {string[]} options The run options that apply to it.
 * @property {string} counts What its work is counted in.
 * @property {string} unit A sentence on that.
 * @property {string} rival The method that races it, where no family names one.
 */

/**
 * @typedef {object} Listener
 * @property {(data: any) => void} [item]
 * @property {(progress: Progress) => void} [progress]
 * @property {(data: any) => void} [end]
 * @property {(refusal: Refusal) => void} [refused]
 */

/** @typedef {{grant: (count?: number) => void, cancel: () => void}} Stream */

/**
 * Where answers come from: the socket, or a recording in an exported file.
 * @typedef {object} Source
 * @property {(request: Record<string, unknown>, listener: Listener) => Stream} stream
 * @property {(listener: (online: boolean) => void) => void} onStatus
 */

/**
 * Where the nodes of a scene stand. Plain data, so that it can be stored and exported.
 * @typedef {{positions: Point[], layout?: Arrangement}} Placement
 */

/** @typedef {"graph" | "plays" | "game"} View */
/** @typedef {"force" | "layered"} Arrangement */
/** @typedef {{node: string, successor?: string}} Selection */
/** @typedef {{nodes: string[], edges: [string, string][], detour?: [string, string][], tone: "play" | "flaw"}} Highlight */
/** @typedef {{idle: boolean, reply: boolean, improving: boolean, priorities: boolean, outlines: boolean}} Layers */

/**
 * What the audience gets of a talk's scene. The speaker's notes are no part of it.
 * @typedef {object} Slide
 * @property {string} title
 * @property {string} text Markdown.
 * @property {string} spotlight The names of the nodes that stay bright, joined by commas.
 * @property {string} game The spotlight is on while the run has this game,
 * @property {string} branch and these switches by hand.
 * @property {boolean} closeUp
 * @property {string} camera What is in view: left, top, right and bottom, joined by commas, and perhaps `@` and the id of the node from which they are measured; or empty.
 * @property {number} figure The paper's table beside the graph, or 0.
 * @property {boolean} chart Whether the growth chart covers the graph.
 */

/** @typedef {{message: string, kind: string, nodes: string[], edges: [string, string][], size: number, fits_other_parity: boolean}} Flaw */
/** @typedef {{name: string, scene: Scene, edges: string, winners: string, regions: [number, number], flaw: Flaw | null}} Solution A dropped file, verified. */

/** @typedef {Pick<State, "selection" | "view" | "layout" | "unfolded" | "layers" | "tour" | "slide" | "speed"> & {inspecting: boolean}} Look Paused, the speed is 0. */
/** @typedef {Pick<State, "run" | "opened" | "timeline" | "frame" | "inspection" | "solution"> & {look: Look}} SpeakersView */

/**
 * @typedef {object} StateFields
 * @property {Readonly<RunSpec>} run
 * @property {Readonly<Opened> | null} opened
 * @property {import("../geometry/geometry.js").Geometry | null} geometry Lags behind `opened` while a layout is computed.
 * @property {Readonly<Frame> | null} frame
 * @property {Timeline | null} timeline
 * @property {boolean} playing
 * @property {number} speed Iterations a second; Infinity for as fast as the engine goes.
 * @property {Progress | null} progress What the page is waiting for.
 * @property {boolean} online
 * @property {Readonly<Selection> | null} selection
 * @property {Inspection | null} inspection
 * @property {string} inspectionRefused Why there is no inspection, where there is a selection.
 * @property {Readonly<Solution> | null} solution It is shown in place of the run.
 * @property {Highlight | null} highlight
 * @property {string[] | null} spotlight The ids of the nodes that stay bright.
 * @property {View | null} view Null for the game's own; see `viewOf`.
 * @property {Arrangement | null} layout The graph's; null for the game's own, or the one with fewer crossings.
 * @property {string[]} unfolded The ids of the folds that were opened in the plays view, the oldest first.
 * @property {Readonly<Layers>} layers
 * @property {string | null} panel
 * @property {"select" | "hand" | "start" | "play" | "edit"} tool What a click on the graph does.
 * @property {string | null} tour What the address calls the scene of a talk that is on.
 * @property {Readonly<Slide> | null} slide That scene's; see `slideOf`.
 * @property {boolean} following Whether a speaker's room supplies the frame, the inspection and the timeline.
 * @property {boolean} presenting
 * @property {boolean} embedded
 * @property {Readonly<Record<string, string>>} extras Further words of the address, each kept by the feature that knows it.
 */

/** @typedef {Readonly<StateFields>} State */

export {};
