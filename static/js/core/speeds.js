/** Iterations a second. */
export const SPEEDS = [
  0.25,
  0.5,
  1,
  2,
  3,
  5,
  8,
  15,
  30,
  60,
  120,
  300,
  1000,
  3000,
  10_000,
  30_000,
  100_000,
  Number.POSITIVE_INFINITY,
];
/** Up to this speed every strategy is shown; above it, the newest. */
export const SHOWN_A_SECOND = 60;
/** Faster than this, the steps act in too many places for the view to follow. */
export const MAX_FOLLOWED_SPEED = 8;

/** How many iterations lie between two frames; 0 for as many as the engine manages. @param {number} speed */
export const strideFor = (speed) => (Number.isFinite(speed) ? Math.ceil(speed / SHOWN_A_SECOND) : 0);
