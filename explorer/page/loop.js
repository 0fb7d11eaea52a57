/** Rouché's theorem: a loop, marked with whichever of the denominator's two terms is larger. */

import { complex, minus, modulus, plus, polar, scaled, times, toDisc } from "./complex.js";
import { byId, polyline, setAttributes, setPath } from "./dom.js";
import { LOOP_RADIUS } from "./state.js";

/** @typedef {import("./data.js").Complex} Complex */

const ARCS = 120;

/**
 * Whether |1 − z| > |g·wᵐ|. Exactly, g is τ/m times the sum of k·tₖ·zᵏ: see docs/mathematics.md.
 * @param {number} m
 * @param {Complex} z
 */
function firstTermWins(m, z) {
  let [tau, term, sum] = [1, complex(1), complex(0)];
  for (let j = 1; j <= m; j++) tau *= m / (j * Math.E);
  for (let k = 1; modulus(term) > 1e-14; k++) {
    term = scaled(times(term, z), m / (m + k));
    sum = plus(sum, scaled(term, k));
  }
  return modulus(minus(complex(1), z)) > (tau / m) * modulus(sum) * modulus(toDisc(z)) ** m;
}

/**
 * Returns what the loop shows, in words.
 * @param {import("./state.js").State} state
 * @param {Complex[]} zeros
 * @param {import("./plane.js").PlaneGeometry} geometry
 */
export function drawLoop({ m, loop }, zeros, { toPixel, unit }) {
  /** @param {number} arc */
  const at = (arc) => plus(loop, polar(LOOP_RADIUS, (2 * Math.PI * arc) / ARCS));
  const outlines = { first: "", second: "" };
  for (let arc = 0; arc < ARCS; arc++) {
    const larger = firstTermWins(m, at(arc + 0.5)) ? "first" : "second";
    outlines[larger] += polyline([toPixel(at(arc)), toPixel(at(arc + 1))]);
  }
  setPath("first-larger", outlines.first);
  setPath("second-larger", outlines.second);
  const [cx, cy] = toPixel(loop);
  setAttributes(byId("loop-handle"), { cx, cy, r: unit * LOOP_RADIUS });
  const inside = zeros.filter((zero) => modulus(minus(zero, loop)) < LOOP_RADIUS).length;
  const winner = `The ${outlines.first ? "first" : "second"} is larger all round`;
  return `${outlines.first && outlines.second ? "They take turns" : winner}. Zeros inside: ${inside}`;
}
