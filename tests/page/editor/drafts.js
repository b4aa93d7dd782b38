/** A node of a draft. */
export const node = (id, priority, owner, successors, name = "") => ({
  id: String(id),
  name,
  priority: String(priority),
  owner,
  successors: successors.map(String),
  position: [100 * id, 0],
});

export const TRIANGLE = [node(0, 1, 0, [1], "a"), node(1, 2, 1, [2]), node(2, 4, 0, [0, 2], "c")];
