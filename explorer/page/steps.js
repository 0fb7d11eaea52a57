/** What each step of the lesson sets and shows. Its words are in lesson.html, in the same order. */

import { WORST } from "./data.js";
import { DEFAULTS } from "./state.js";

/**
 * @typedef {import("./state.js").State} State
 * @typedef {object} Step
 * @property {Pick<State, "m" | "rho" | "mix"> & Partial<State>} ask The controls at first.
 * @property {Partial<State>} [tell] What changes with the answer. Without it, nothing is asked.
 * @property {string} shows The layers that show from the start (`data-layer` in index.html).
 * @property {string} [adds] Those that the answer adds. Their room is kept for them.
 * @property {number[]} [ticks] Of the graph, where the usual 0 to 4 would not make the point.
 * @property {[number, number]} [servers] The range of m, where 1 to 256 would not all show well.
 */

const STRETCH = "curve graph readouts";

/** @type {Step[]} */
export const STEPS = [
  {
    ask: { m: 8, rho: 0.75, mix: 1 },
    shows: `rho plane zeros erlang unity szego distances ${STRETCH} exact morphing model gap live
      rails lanes m mix drag portrait`,
  },
  {
    ask: { m: 1, rho: 0.5, mix: 1 },
    tell: { rho: 0.9 },
    ticks: [0, 2, 4, 6, 8, 10, 12],
    shows: `rho plane ${STRETCH} exact`,
    adds: "zeros poles distances",
  },
  {
    ask: { m: 2, rho: 0.6, mix: 1 },
    tell: {},
    shows: `rho plane saturation poles ${STRETCH} exact`,
    adds: "zeros distances",
  },
  {
    ask: { m: 3, rho: 0.75, mix: 0 },
    tell: {},
    ticks: [1, 1.25, 1.5, 1.75, 2],
    shows: `rho ${STRETCH} morphing guess`,
    adds: "exact gap",
  },
  {
    ask: { m: 8, rho: 0, mix: 0 },
    tell: { rho: 0.502 },
    shows: "rho lanes",
    adds: "curve graph count m",
  },
  {
    ask: { m: 8, rho: 0.75, mix: 0 },
    tell: { moved: { 1: { re: 0.65, im: 0.45 } } },
    shows: `rho plane zeros denominator distances product ${STRETCH} dashes`,
    adds: "drag",
  },
  {
    ask: { m: 8, rho: 0.85, mix: 0 },
    tell: { mix: 1 },
    ticks: [1, 1.25, 1.5, 1.75, 2],
    shows: `rho plane unity ${STRETCH} exact morphing model gap`,
    adds: "zeros erlang partners mix live",
  },
  {
    ask: { m: 8, rho: 0.75, mix: 1 },
    tell: { m: 256 },
    shows: "plane zeros erlang unity",
    adds: "szego m",
  },
  {
    ask: { m: 8, rho: WORST[7][2], mix: 0 },
    tell: { m: 256, rho: WORST[255][2] },
    ticks: [0, 0.05, 0.1, 0.15, 0.2, 0.25],
    shows: `rho worst ${STRETCH} error exact morphing model gap`,
    adds: "m",
  },
  {
    ask: { m: 24, rho: 0.8, mix: 0 },
    tell: {},
    ticks: [1, 1.02, 1.04, 1.06, 1.08, 1.1],
    shows: `rho ${STRETCH} dashes gap model-wait`,
    adds: "solid exact-wait m",
  },
  {
    ask: { m: 8, rho: 0, mix: 0 },
    tell: { rho: 0.85 },
    servers: [2, 32],
    shows: "rho plane zeros poles distances curve chain readouts",
    adds: "m mix",
  },
  {
    ask: { m: 5, rho: 0.45, mix: 1, terms: 6 },
    tell: { terms: 100, rho: 0.55 },
    ticks: [0, 1, 2, 3],
    servers: [3, 16],
    shows: `rho plane zeros poles ${STRETCH} exact series`,
    adds: "disc terms m",
  },
  {
    ask: { m: 8, rho: 0.75, mix: 1, loop: DEFAULTS.loop },
    tell: { m: 48 },
    servers: [3, 256],
    shows: "plane szego regions",
    adds: "zeros erlang loop m",
  },
  {
    ask: { m: 64, rho: 0.75, mix: 1, bend: 0 },
    tell: { bend: 1 },
    servers: [48, 256],
    shows: "plane grid zeros erlang",
    adds: "bend m",
  },
  {
    ask: { m: 32, rho: 0.9, mix: 1 },
    shows: `rho plane zeros erlang unity szego ${STRETCH} exact morphing model gap m`,
  },
];

/**
 * The layers of a step, with or without those of its answer.
 * @param {Pick<State, "step" | "answer">} state
 */
export function layersFor({ step, answer }) {
  const { shows, adds = "" } = STEPS[step];
  return new Set(`${shows} ${answer ? adds : ""}`.split(/\s+/));
}
