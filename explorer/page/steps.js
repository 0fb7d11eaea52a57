/** What each step of the lesson sets and shows. Its words are in lesson.html, in the same order. */

import { WORST } from "./data.js";
import { DEFAULTS } from "./state.js";

/**
 * @typedef {import("./state.js").State} State
 * @typedef {object} Step
 * @property {number} [section] Of the handout.
 * @property {Pick<State, "m" | "rho" | "mix"> & Partial<State>} ask The controls at first.
 * @property {Partial<State>} [tell] What changes with the answer. Without it, nothing is asked.
 * @property {string} shows The layers that show from the start (`data-layer` in index.html).
 * @property {string} [adds] Those that the answer adds. Their room is kept for them.
 * @property {number[]} [ticks] Of the graph, where the usual 0 to 4 would not make the point.
 * @property {[number, number]} [servers] The range of m, where 1 to 256 would not all show well,
 *   or the words are about one m.
 * @property {("mix" | "moved" | "portrait")[]} [fixed] What a link may not change, since the words
 *   would then be untrue of the picture.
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
    section: 1,
    ask: { m: 1, rho: 0.5, mix: 1 },
    tell: { rho: 0.9 },
    ticks: [0, 2, 4, 6, 8, 10, 12],
    servers: [1, 1],
    shows: `rho plane ${STRETCH} exact`,
    adds: "zeros poles distances",
  },
  {
    section: 1,
    ask: { m: 2, rho: 0.6, mix: 1 },
    tell: {},
    servers: [2, 2],
    shows: `rho plane saturation poles ${STRETCH} exact`,
    adds: "zeros distances",
  },
  {
    section: 1,
    ask: { m: 3, rho: 0.75, mix: 0 },
    tell: {},
    ticks: [1, 1.25, 1.5, 1.75, 2],
    servers: [3, 3],
    fixed: ["mix", "moved"],
    shows: `rho ${STRETCH} morphing guess`,
    adds: "exact gap",
  },
  {
    section: 2,
    ask: { m: 8, rho: 0.75, mix: 1 },
    tell: {},
    shows: "birthdays",
    adds: "weights m",
  },
  {
    section: 3,
    ask: { m: 8, rho: 0, mix: 0 },
    tell: { rho: 0.502 },
    shows: "rho lanes",
    adds: "curve graph count m",
  },
  {
    section: 4,
    ask: { m: 8, rho: WORST[7][2], mix: 0 },
    tell: { m: 32, rho: WORST[31][2] },
    ticks: [0, 0.05, 0.1, 0.15, 0.2, 0.25],
    shows: `rho worst ${STRETCH} error exact morphing model gap`,
    adds: "bound m",
  },
  {
    section: 5,
    ask: { m: 24, rho: 0.8, mix: 0 },
    tell: {},
    ticks: [1, 1.02, 1.04, 1.06, 1.08, 1.1],
    fixed: ["mix", "moved"],
    shows: `rho ${STRETCH} dashes gap model-wait`,
    adds: "solid exact-wait m",
  },
  {
    section: 6,
    ask: { m: 8, rho: 0.75, mix: 0 },
    tell: { moved: { 1: { re: 0.65, im: 0.45 } } },
    shows: `rho plane zeros denominator distances product ${STRETCH} dashes`,
    adds: "drag",
  },
  {
    section: 7,
    ask: { m: 8, rho: 0.85, mix: 0 },
    tell: { mix: 1 },
    ticks: [1, 1.25, 1.5, 1.75, 2],
    servers: [8, 8],
    fixed: ["moved"],
    shows: `rho plane unity ${STRETCH} exact morphing model gap`,
    adds: "zeros erlang partners mix live",
  },
  {
    section: 7,
    ask: { m: 8, rho: 0.75, mix: 1 },
    tell: { m: 256 },
    fixed: ["mix", "moved"],
    shows: "plane zeros erlang unity",
    adds: "szego m",
  },
  {
    section: 8,
    ask: { m: 8, rho: 0, mix: 0 },
    tell: { rho: 0.85 },
    servers: [2, 32],
    fixed: ["moved"],
    shows: "rho plane zeros poles distances curve chain readouts",
    adds: "m mix",
  },
  {
    section: 9,
    ask: { m: 5, rho: 0.45, mix: 1, terms: 6 },
    tell: { terms: 100, rho: 0.55 },
    ticks: [0, 1, 2, 3],
    servers: [3, 16],
    fixed: ["mix", "moved"],
    shows: `rho plane zeros poles ${STRETCH} exact series`,
    adds: "disc terms m",
  },
  {
    section: 10,
    ask: { m: 3, rho: 0.7, mix: 1 },
    tell: { m: 12 },
    ticks: [0, 0.25, 0.5, 0.75, 1],
    servers: [2, 32],
    shows: `rho pade ${STRETCH} remainder`,
    adds: "equation m",
  },
  {
    section: 11,
    ask: { m: 8, rho: 0.75, mix: 1, loop: DEFAULTS.loop },
    tell: { m: 48 },
    servers: [3, 256],
    fixed: ["mix", "moved"],
    shows: "plane szego regions",
    adds: "zeros erlang loop m",
  },
  {
    section: 11,
    ask: { m: 64, rho: 0.75, mix: 1, bend: 0 },
    tell: { bend: 1 },
    servers: [48, 256],
    fixed: ["mix", "moved", "portrait"],
    shows: "plane grid zeros erlang",
    adds: "bend m",
  },
  {
    section: 12,
    ask: { m: 32, rho: 0.9, mix: 1 },
    fixed: ["mix", "moved"],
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
