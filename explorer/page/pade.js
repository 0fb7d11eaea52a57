/** Draws Z beside the exponential that it approximates, and the remainder between them. */

import { drawAxes, frameFor, powerOfTen, trace, UTILIZATION } from "./chart.js";
import { byId, setAttributes, setPath } from "./dom.js";
import { dampedDenominator } from "./maths.js";

/** @typedef {import("./dom.js").Point} Point */

export const REAL_Z = { ...UTILIZATION, name: "z = ρ" };

/** @type {(id: string, point: Point, right: number, down: number) => void} */
function placeName(id, [x, y], right, down) {
  setAttributes(byId(id), { x: x + right, y: y + down });
}

/** @param {import("./state.js").State} state */
export function drawPade({ m }) {
  /** @param {number} z */
  const exponent = (z) => m * z * Math.LOG10E;
  /** @param {number} z */
  const approximant = (z) => exponent(z) + Math.log10(dampedDenominator(m, z) / (1 - z));
  // With room above the exponential for the pole.
  const gap = Math.ceil((exponent(1) + 1) / 4);
  const ticks = Array.from({ length: Math.ceil((exponent(1) + 1) / gap) + 1 }, (_, n) => n * gap);
  const frame = frameFor("pade", REAL_Z, {
    name: "Z and the exponential",
    ticks,
    write: powerOfTen,
  });
  const { at, rem } = frame;
  drawAxes(frame);
  setPath("exponential", trace(frame, exponent));
  setPath("approximant", trace(frame, approximant));
  placeName("approximant-name", at(0.93, approximant(0.93)), -0.5 * rem, -0.6 * rem);
  placeName("exponential-name", at(0.75, exponent(0.75)), 0, 1.2 * rem);
}

/**
 * The two sides of D·e^(−mz) ≈ 1 − z, and the gap between them.
 * @param {import("./chart.js").Frame} frame
 * @param {number} m
 */
export function drawRemainder(frame, m) {
  const { at, rem } = frame;
  const curve = trace(frame, (z) => dampedDenominator(m, z));
  setPath("damped-curve", curve);
  setPath("straight-line", `M${at(0, 1)}L${at(1, 0)}`);
  setPath("remainder-area", `${curve}L${at(1, 0)}Z`);
  placeName("straight-name", at(0.6, 0.4), -0.6 * rem, 0.6 * rem);
  placeName("damped-name", at(0.6, dampedDenominator(m, 0.6)), 0.4 * rem, -0.8 * rem);
}
