/** Moves the controls smoothly to a step's answer, or at once for those who ask for less motion. */

import { WORST } from "./data.js";
import { zeroSets } from "./maths.js";
import { allowedLoad, allowedZero, getState, setState } from "./state.js";
import { layersFor } from "./steps.js";

/** @typedef {import("./state.js").State} State */

const GLIDE_MILLISECONDS = 2400;
let glideRequest = 0;

/** Any action of the user's takes over from a glide. */
export function stopGlide() {
  cancelAnimationFrame(glideRequest);
}

/** @param {Partial<State>} changes */
export function glideTo(changes) {
  stopGlide();
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return setState(changes);
  const from = getState();
  const to = { ...from, ...changes };
  const zeros = zeroSets(from).live;
  const start = performance.now();

  function advance() {
    const time = (performance.now() - start) / GLIDE_MILLISECONDS;
    if (time >= 1) return setState(changes);
    const share = time * time * (3 - 2 * time);
    /** @type {(a: number, b: number) => number} */
    const blend = (a, b) => a + share * (b - a);
    const moved = Object.entries(changes.moved ?? {}).map(([key, { re, im }]) => {
      const k = Number(key);
      return [
        k,
        allowedZero(from.m, k, { re: blend(zeros[k].re, re), im: blend(zeros[k].im, im) }),
      ];
    });
    const m = Math.round(from.m * (to.m / from.m) ** share);
    setState({
      m,
      rho: layersFor(from).has("worst") ? WORST[m - 1][2] : allowedLoad(blend(from.rho, to.rho)),
      mix: blend(from.mix, to.mix),
      terms: Math.round(from.terms * (to.terms / from.terms) ** share),
      bend: blend(from.bend, to.bend),
      moved: Object.fromEntries(moved),
    });
    glideRequest = requestAnimationFrame(advance);
  }
  if (Object.keys(changes).length) advance();
}
