/** @import { Progress, RunSpec, Source, Stream } from "../core/types.js" */
/** @import { ListedNode } from "../inspector/chip.js" */
import { Watched } from "../core/watched.js";

/** @typedef {{move: number, kind: "left" | "closed" | "allowed", better: ListedNode}} Slip */
/** @typedef {{winner: number, cycle: number | null, decider: number, slip: Slip | null}} Ending */
/** @typedef {{choices: ListedNode[], degree: number, ending: Ending | null}} Standstill Where the token rests. */
/** @typedef {Standstill & {nodes: ListedNode[]}} Turn */
/** @typedef {(from: ListedNode | undefined, to: ListedNode, moves: number) => Promise<unknown>} Travel Shows one of so many moves. */

/** One play against the computer. The server makes its moves, and judges the end. */
export class Match extends Watched {
  side = 0;
  /** @type {ListedNode[]} As far as the token has come. */
  path = [];
  /** @type {Standstill | null} Null before the play, and while the token moves or the server thinks. */
  rest = null;
  /** @type {Progress | null} */
  progress = null;
  /** Why the last move was refused. */
  trouble = "";
  /** @type {{length: number, rest: Standstill}[]} Where the user has chosen. */
  #choices = [];
  /** @type {Stream | null} The request whose answer is awaited, or being shown. */
  #asked = null;
  #source;
  #run;
  #travel;

  /** @param {Source} source @param {() => RunSpec} run @param {Travel} travel */
  constructor(source, run, travel) {
    super();
    this.#source = source;
    this.#run = run;
    this.#travel = travel;
  }

  get begun() {
    return Boolean(this.path.length || this.#asked);
  }

  get mayUndo() {
    return this.#choices.length > 0;
  }

  /** Put the token on a node, or take it off the graph. @param {string | undefined} id */
  begin(id, side = this.side) {
    this.side = side;
    this.#choices = [];
    this.#goBack(0, null);
    if (id !== undefined) this.#ask([id]);
  }

  /** @param {string} id */
  move(id) {
    if (!this.rest?.degree) return;
    this.#choices.push({ length: this.path.length, rest: this.rest });
    this.#ask([...this.path.map((node) => node.id), id]);
  }

  /** Go back to before the user's last choice, or else to before the play. */
  undo() {
    const { length = 0, rest = null } = this.#choices.pop() ?? {};
    this.#goBack(length, rest);
  }

  /** Go back to before one of the user's moves, counted from 1. @param {number} move */
  retry(move) {
    this.#choices = this.#choices.filter(({ length }) => length <= move);
    this.undo();
  }

  /** @param {number} length @param {Standstill | null} rest */
  #goBack(length, rest) {
    this.#asked?.cancel();
    this.#asked = this.progress = null;
    this.path = this.path.slice(0, length);
    this.rest = rest;
    this.trouble = "";
    this.changed();
  }

  /** @param {string[]} path */
  #ask(path) {
    this.rest = null;
    this.trouble = "";
    /** @type {Stream} */
    const asked = this.#source.stream(
      { op: "match", run: this.#run(), side: this.side, path },
      {
        progress: (progress) => {
          this.progress = progress;
          this.changed();
        },
        end: (turn) => this.#show(asked, turn.nodes.slice(this.path.length - path.length + 1), turn),
        refused: ({ message }) => {
          this.undo();
          this.trouble = message;
          this.changed();
        },
      },
    );
    this.#asked = asked;
    this.changed();
  }

  /** @param {Stream} asked @param {ListedNode[]} nodes @param {Turn} turn */
  async #show(asked, nodes, { choices, degree, ending }) {
    this.progress = null;
    for (const node of nodes) {
      this.changed();
      await this.#travel(this.path.at(-1), node, nodes.length);
      if (this.#asked !== asked) return;
      this.path = [...this.path, node];
    }
    if (!degree && !ending) return this.#ask(this.path.map(({ id }) => id));
    this.#asked = null;
    this.rest = { choices, degree, ending };
    this.changed();
  }
}
