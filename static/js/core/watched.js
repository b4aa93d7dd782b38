/** The state of one feature, which its views watch as others watch the store. */
export class Watched {
  /** @type {(() => void)[]} */
  #watchers = [];

  /** React now, and after every change. @param {() => void} react */
  watch(react) {
    this.#watchers.push(react);
    react();
  }

  /** @protected */
  changed() {
    for (const react of this.#watchers) react();
  }
}
