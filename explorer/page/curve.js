/** Draws R/S against ρ, or the morphing error, with the readouts. */

import {
  byId,
  circles,
  isStale,
  measure,
  polyline,
  setAttributes,
  setPath,
  svgElement,
} from "./dom.js";
import { morphingError, waitFrom } from "./maths.js";
import { STEPS } from "./steps.js";

/**
 * @typedef {import("./dom.js").Point} Point
 * @typedef {import("./maths.js").ZeroSets} ZeroSets
 * @typedef {import("./state.js").State} State
 * @typedef {{name: string, ticks: number[], write: (tick: number) => string}} Scale
 * @typedef {ReturnType<typeof frameFor>} Frame
 */

/** Closer together towards 1, where the curves turn. */
const LOADS = Array.from({ length: 240 }, (_, i) => 1 - (1 - i / 240) ** 2.2);

/**
 * @param {State} state
 * @param {Set<string>} layers
 * @returns {Scale}
 */
function scaleFor({ step }, layers) {
  const { ticks = [0, 1, 2, 3, 4] } = STEPS[step];
  if (layers.has("error")) {
    return { name: "Morphing error", ticks, write: (tick) => `${Math.round(100 * tick)}%` };
  }
  return { name: "Time in the system R/S", ticks, write: String };
}

/**
 * Where the axes stand, and the way from (ρ, value) to pixels.
 * @param {Scale} scale
 */
function frameFor({ ticks }) {
  const { width, height, rem } = measure("curve-room");
  const [left, right, top, bottom] = [2.6 * rem, width - 0.7 * rem, 2 * rem, height - 2.6 * rem];
  const [least, most] = [ticks[0], ticks[ticks.length - 1]];
  /** @type {(rho: number, value: number) => Point} */
  const at = (rho, value) => [
    left + rho * (right - left),
    bottom - ((value - least) / (most - least)) * (bottom - top),
  ];
  return { left, right, top, bottom, least, most, rem, at };
}

/**
 * @param {Frame} frame
 * @param {Scale} scale
 */
function drawCurveAxes({ left, right, top, bottom, least, most, rem, at }, { name, ticks, write }) {
  /** @type {(x: number, y: number, words: string, anchor: string) => Element} */
  const label = (x, y, words, anchor) => svgElement("text", { x, y, "text-anchor": anchor }, words);
  const levels = ticks.map((tick) => polyline([at(0, tick), at(1, tick)])).join("");
  byId("curve-frame").replaceChildren(
    svgElement("path", { d: levels, class: "faint" }),
    svgElement("path", { d: polyline([at(0, most), at(0, least), at(1, least)]), class: "guide" }),
    ...ticks.map((tick) => label(left - 0.45 * rem, at(0, tick)[1], write(tick), "end")),
    ...[0, 0.25, 0.5, 0.75, 1].map((rho) =>
      label(at(rho, 0)[0], bottom + 0.85 * rem, `${rho}`, "middle"),
    ),
    label(left, top - 0.9 * rem, name, "start"),
    label((left + right) / 2, bottom + 2 * rem, "Utilization ρ", "middle"),
  );
}

/**
 * A curve, cut exactly where it crosses the top of the frame.
 * @param {Frame} frame
 * @param {(rho: number) => number} valueAt
 */
function trace({ at, most }, valueAt) {
  const values = LOADS.map(valueAt);
  let outline = `M${at(0, values[0])}`;
  for (let i = 1; i < LOADS.length; i++) {
    const [was, is] = [values[i - 1] <= most, values[i] <= most];
    if (was !== is) {
      const share = (most - values[i - 1]) / (values[i] - values[i - 1]);
      outline += `${was ? "L" : "M"}${at(LOADS[i - 1] + share * (LOADS[i] - LOADS[i - 1]), most)}`;
    }
    if (is) outline += polyline([at(LOADS[i], values[i])]).replace("M", "L");
  }
  return outline;
}

/**
 * @param {State} state
 * @param {ZeroSets} sets
 */
export function drawReadouts({ rho }, sets) {
  for (const [id, zeros] of Object.entries({
    exact: sets.erlang,
    morphing: sets.unity,
    live: sets.live,
  })) {
    const stretch = 1 + waitFrom(zeros, rho);
    byId(`${id}-value`).textContent = stretch.toPrecision(stretch < 1e5 ? 5 : 2);
  }
  byId("error-value").textContent = `${(100 * morphingError(sets, rho)).toFixed(2)}%`;
  byId("live-readout").style.visibility = sets.between ? "" : "hidden";
}

/**
 * @param {Frame} frame
 * @param {ZeroSets["live"]} zeros
 */
function stretchCurve(frame, zeros) {
  return trace(frame, (load) => 1 + waitFrom(zeros, load));
}

/**
 * @param {Frame} frame
 * @param {number} m
 */
function drawRails(frame, m) {
  const { at, rem } = frame;
  /** @param {number} speed */
  const rail = (speed) => trace(frame, (load) => 1 / (speed * (1 - load)));
  setPath("parallel-rail", rail(1));
  setPath("fast-rail", rail(m));
  const [x, y] = at(0.6, 2.5);
  setAttributes(byId("parallel-name"), { x: x - 0.5 * rem, y }).textContent = `${m} parallel`;
  // Above the fast rail where it hugs the axis, and below it where there is room.
  const [fastX, fastY] = m > 3 ? at(0.03, 1.3 / m + 0.22) : at(0.3, 1.35 / m - 0.27);
  setAttributes(byId("fast-name"), { x: fastX, y: fastY }).textContent = "one fast";
}

/**
 * @param {State} state
 * @param {ZeroSets} sets
 * @param {Set<string>} layers
 */
export function drawCurves(state, sets, layers) {
  const scale = scaleFor(state, layers);
  const frame = frameFor(scale);
  const { at, least, most, rem } = frame;
  const { m, rho } = state;
  const showsError = layers.has("error");
  if (isStale("curves", frame, m)) {
    drawCurveAxes(frame, scale);
    drawRails(frame, m);
    byId("stretch-curves").toggleAttribute("hidden", showsError);
    setPath("exact-curve", stretchCurve(frame, sets.erlang));
    setPath("morphing-curve", stretchCurve(frame, sets.unity));
    setPath("error-curve", showsError ? trace(frame, (load) => morphingError(sets, load)) : "");
  }
  if (isStale("live curve", frame, m, state.mix, state.moved)) {
    setPath("live-curve", sets.between ? stretchCurve(frame, sets.live) : "");
  }
  const value = showsError ? morphingError(sets, rho) : 1 + waitFrom(sets.live, rho);
  setPath("load-line", polyline([at(rho, least), at(rho, Math.min(value, most))]));
  setPath("load-marker", value <= most ? circles([at(rho, value)], 0.33 * rem) : "");
}
