/** The state in the URL's fragment. The format is in docs/explorer.md; old links must keep working. */

import { MOST_SERVERS } from "./data.js";
import { allowedLoop, allowedZero, DEFAULTS, MOST_LOAD, MOST_TERMS } from "./state.js";
import { STEPS } from "./steps.js";

/** @typedef {import("./state.js").State} State */

const LINK_VERSION = "3";
/** For each version, where its steps are now. */
const STEPS_IN = new Map([
  ["1", [0, 1, 2, 3, 5, 9, 8, 10, 6]],
  ["2", [0, 1, 2, 3, 5, 8, 9, 10, 6, 7, 11, 12, 14, 15, 16]],
  [LINK_VERSION, [...STEPS.keys()]],
]);
const DECIMAL = /^-?(\d+\.?\d*|\.\d+)(e-?\d+)?$/;

/** @param {State} state */
export function toFragment(state) {
  const { m, rho, mix, terms, bend, loop, portrait, step, answer, theme, moved } = state;
  const fields = [`v=${LINK_VERSION}`, `m=${m}`, `rho=${rho}`, `mix=${mix}`];
  if ("terms" in STEPS[step].ask) fields.push(`terms=${terms}`);
  if ("bend" in STEPS[step].ask) fields.push(`bend=${bend}`);
  if ("loop" in STEPS[step].ask) fields.push(`loop=${loop.re}:${loop.im}`);
  const dragged = Object.entries(moved).map(([k, { re, im }]) => `${k}:${re}:${im}`);
  if (dragged.length) fields.push(`moved=${dragged.join(",")}`);
  if (portrait) fields.push("portrait=1");
  if (step) fields.push(`step=${step}`);
  if (answer) fields.push("answer=1");
  if (theme !== "auto") fields.push(`theme=${theme}`);
  return `#${fields.join("&")}`;
}

/**
 * @param {string | null | undefined} text
 * @param {number} low
 * @param {number} high
 */
function numberWithin(text, low, high) {
  const value = DECIMAL.test(text ?? "") ? Number(text) : Number.NaN;
  return value >= low && value <= high ? value : undefined;
}

/** @type {typeof numberWithin} */
function wholeWithin(text, low, high) {
  const value = numberWithin(text, low, high);
  return Number.isInteger(value) ? value : undefined;
}

/**
 * @param {string} text
 * @param {number} m
 */
function readMoved(text, m) {
  /** @type {State["moved"]} */
  const moved = {};
  for (const entry of text.split(",")) {
    const parts = entry.split(":");
    const k = wholeWithin(parts[0], 1, m / 2);
    const [re, im] = [1, 2].map((i) => numberWithin(parts[i], -2, 2));
    if (k && re !== undefined && im !== undefined) moved[k] = allowedZero(m, k, { re, im });
  }
  return moved;
}

/**
 * A field that is missing or damaged takes its default, which in a step is that step's setting.
 * @param {string} fragment
 * @returns {State}
 */
export function fromFragment(fragment) {
  // With no fragment the lesson starts, since free exploring would give its answers away.
  const fields = new URLSearchParams(fragment.slice(1) || "step=1");
  const steps = STEPS_IN.get(fields.get("v") ?? "1");
  if (!steps) return DEFAULTS;
  const step = steps[wholeWithin(fields.get("step"), 0, steps.length - 1) ?? 0];
  const answer = Boolean(STEPS[step].tell) && fields.get("answer") === "1";
  const [fewest, most] = STEPS[step].servers ?? [1, MOST_SERVERS];
  const usual = { ...DEFAULTS, ...STEPS[step].ask, ...(answer ? STEPS[step].tell : {}) };
  const m = wholeWithin(fields.get("m"), fewest, most) ?? usual.m;
  const theme = fields.get("theme");
  const [re, im] = (fields.get("loop") ?? "").split(":").map((part) => numberWithin(part, -1, 1));
  /** @type {State} */
  const state = {
    m,
    rho: numberWithin(fields.get("rho"), 0, MOST_LOAD) ?? usual.rho,
    mix: numberWithin(fields.get("mix"), 0, 1) ?? usual.mix,
    terms: wholeWithin(fields.get("terms"), 1, MOST_TERMS) ?? usual.terms,
    bend: numberWithin(fields.get("bend"), 0, 1) ?? usual.bend,
    loop: re === undefined || im === undefined ? usual.loop : allowedLoop({ re, im }),
    moved: readMoved(fields.get("moved") ?? "", m),
    portrait: fields.get("portrait") === "1",
    step,
    answer,
    theme: theme === "light" || theme === "dark" ? theme : "auto",
    lit: null,
  };
  const fixed = (STEPS[step].fixed ?? []).map((name) => [name, usual[name]]);
  return { ...state, ...Object.fromEntries(fixed) };
}
