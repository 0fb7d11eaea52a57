/** What each step of the lesson sets and shows. Its words are in lesson.html, in the same order. */

/**
 * @typedef {import("./state.js").State} State
 * @typedef {object} Step
 * @property {Pick<State, "m" | "rho" | "mix">} ask The controls while the question stands.
 * @property {Partial<State>} tell What changes with the answer.
 * @property {string} shows The layers that show from the start (`data-layer` in index.html).
 * @property {string} adds Those that the answer adds.
 * @property {number[]} [ticks] Of the graph, where the usual 0 to 4 would not make the point.
 */

/** @type {Step[]} */
export const STEPS = [
  {
    ask: { m: 8, rho: 0.75, mix: 1 },
    tell: {},
    shows:
      "rho plane zeros unity szego distances curve readouts exact morphing rails lanes m mix drag",
    adds: "",
  },
  {
    ask: { m: 1, rho: 0.5, mix: 1 },
    tell: { rho: 0.9 },
    ticks: [0, 2, 4, 6, 8, 10, 12],
    shows: "rho plane curve exact readouts",
    adds: "zeros distances",
  },
  {
    ask: { m: 2, rho: 0.6, mix: 1 },
    tell: {},
    shows: "rho plane curve exact readouts",
    adds: "zeros distances",
  },
  {
    ask: { m: 3, rho: 0.75, mix: 0 },
    tell: {},
    ticks: [1, 1.25, 1.5, 1.75, 2],
    shows: "rho curve morphing",
    adds: "exact readouts",
  },
  {
    ask: { m: 8, rho: 0.1, mix: 0 },
    tell: { rho: 0.8 },
    shows: "rho plane curve morphing rails lanes",
    adds: "unity m",
  },
  {
    ask: { m: 8, rho: 0.85, mix: 0 },
    tell: { mix: 1 },
    ticks: [1, 1.25, 1.5, 1.75, 2],
    shows: "rho plane unity curve exact morphing readouts",
    adds: "zeros mix",
  },
  {
    ask: { m: 8, rho: 0.75, mix: 1 },
    tell: { moved: { 1: { re: 0.45, im: 0.4 } } },
    shows: "rho plane zeros distances curve exact readouts",
    adds: "drag",
  },
  {
    ask: { m: 8, rho: 0.75, mix: 1 },
    tell: { m: 256 },
    shows: "plane zeros unity",
    adds: "szego m",
  },
  {
    ask: { m: 8, rho: 0.83, mix: 0 },
    tell: { m: 256, rho: 0.994 },
    ticks: [0, 0.05, 0.1, 0.15, 0.2, 0.25],
    shows: "rho curve error exact morphing readouts",
    adds: "m",
  },
];

/** @param {State} state */
export function layersFor({ step, answer }) {
  return new Set(`${STEPS[step].shows} ${answer ? STEPS[step].adds : ""}`.split(" "));
}
