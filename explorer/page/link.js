/** The state in the URL's fragment. The format is in docs/explorer.md; old links must keep working. */

import { MOST_SERVERS } from "./data.js";
import { allowedZero, DEFAULTS, MOST_LOAD } from "./state.js";
import { STEPS } from "./steps.js";

/** @typedef {import("./state.js").State} State */

const LINK_VERSION = "1";
const DECIMAL = /^-?(\d+\.?\d*|\.\d+)(e-?\d+)?$/;

/** @param {State} state */
export function toFragment({ m, rho, mix, portrait, step, answer, theme, moved }) {
  const fields = [`v=${LINK_VERSION}`, `m=${m}`, `rho=${rho}`, `mix=${mix}`];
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
  const fields = new URLSearchParams(fragment.slice(1));
  if ((fields.get("v") ?? LINK_VERSION) !== LINK_VERSION) return DEFAULTS;
  const step = wholeWithin(fields.get("step"), 0, STEPS.length - 1) ?? 0;
  const answer = step > 0 && fields.get("answer") === "1";
  const usual = { ...DEFAULTS, ...STEPS[step].ask, ...(answer ? STEPS[step].tell : {}) };
  const m = wholeWithin(fields.get("m"), 1, MOST_SERVERS) ?? usual.m;
  const theme = fields.get("theme");
  return {
    m,
    rho: numberWithin(fields.get("rho"), 0, MOST_LOAD) ?? usual.rho,
    mix: numberWithin(fields.get("mix"), 0, 1) ?? usual.mix,
    moved: readMoved(fields.get("moved") ?? "", m),
    portrait: fields.get("portrait") === "1",
    step,
    answer,
    theme: theme === "light" || theme === "dark" ? theme : "auto",
    lit: null,
  };
}
