/** Draws R/S against ρ, with its series; or the morphing error; or the number of lanes. */

import { modulus } from "./complex.js";
import {
  byId,
  circles,
  clamp,
  isStale,
  label,
  measure,
  polyline,
  setAttributes,
  setPath,
  svgElement,
} from "./dom.js";
import { MOST_LANES } from "./lanes.js";
import {
  laneCount,
  morphingError,
  nearestZero,
  partialSum,
  utilizationWithLanes,
  waitFrom,
} from "./maths.js";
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
function scaleFor({ step, m }, layers) {
  const { ticks = [0, 1, 2, 3, 4] } = STEPS[step];
  if (layers.has("count")) {
    const counts = new Set([0, 1, 2, 3, 4].map((quarter) => Math.round((m * quarter) / 4)));
    return { name: "Lanes n", ticks: [...counts], write: String };
  }
  if (layers.has("error")) {
    return { name: "Error in the model’s R", ticks, write: (tick) => `${Math.round(100 * tick)}%` };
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
  const levels = ticks.map((tick) => polyline([at(0, tick), at(1, tick)])).join("");
  byId("curve-frame").replaceChildren(
    svgElement("path", { d: levels, class: "faint" }),
    svgElement("path", { d: polyline([at(0, most), at(0, least), at(1, least)]), class: "guide" }),
    ...ticks.map((tick) => label(left - 0.45 * rem, at(0, tick)[1], write(tick), "end")),
    ...(right - left > 14 * rem ? [0, 0.25, 0.5, 0.75, 1] : [0, 0.5, 1]).map((rho) =>
      label(at(rho, 0)[0], bottom + 0.85 * rem, `${rho}`, "middle"),
    ),
    label(right - left > 14 * rem ? left : 0.3 * rem, top - 1.1 * rem, name, "start"),
    label((left + right) / 2, bottom + 2 * rem, "Utilization ρ", "middle"),
  );
}

/**
 * A curve, cut exactly where it leaves the frame or comes back.
 * @param {Frame} frame
 * @param {(rho: number) => number} valueAt
 */
function trace({ at, least, most }, valueAt) {
  const values = LOADS.map(valueAt);
  let outline = `M${at(0, values[0])}`;
  for (let i = 1; i < LOADS.length; i++) {
    const [was, is] = [values[i - 1], values[i]];
    const [from, to] = [clamp(was, least, most), clamp(is, least, most)];
    if (from === to && to !== is) continue;
    /** @param {number} value */
    const place = (value) => {
      const share = was === is ? 1 : (value - was) / (is - was);
      return polyline([at(LOADS[i - 1] + share * (LOADS[i] - LOADS[i - 1]), value)]);
    };
    outline += (from === was ? "" : place(from)) + place(to).replace("M", "L");
  }
  return outline;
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
  const [x, y] = at(0.67, 3.4);
  setAttributes(byId("parallel-name"), { x: x - 0.5 * rem, y }).textContent = `${m} parallel`;
  // Above the fast rail where it hugs the axis, and below it where there is room.
  const [fastX, fastY] = m > 3 ? at(0.14, 1.6 / m + 0.28) : at(0.3, 1.35 / m - 0.27);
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
  /** @type {((load: number) => number) | null} What the graph shows in place of the time. */
  let other = layers.has("error") ? (load) => morphingError(sets, load) : null;
  if (layers.has("count")) other = (load) => laneCount(m, load);
  if (isStale("curves", frame, m, scale.name)) {
    drawCurveAxes(frame, scale);
    drawRails(frame, m);
    byId("stretch-curves").toggleAttribute("hidden", Boolean(other));
    setPath("exact-curve", stretchCurve(frame, sets.erlang));
    setPath("morphing-curve", stretchCurve(frame, sets.unity));
    setPath("error-curve", other ? trace(frame, other) : "");
    const whole = Array.from({ length: m > MOST_LANES ? 0 : m }, (_, k) =>
      at(utilizationWithLanes(m, k + 1), k + 1),
    );
    setPath("whole-lanes", circles(whole, 0.27 * rem));
  }
  if (isStale("live curve", frame, m, state.mix, state.moved)) {
    setPath("live-curve", sets.between ? stretchCurve(frame, sets.live) : "");
  }
  if (layers.has("series") && isStale("series", frame, m, state.terms)) {
    setPath("series-curve", trace(frame, partialSum(sets.erlang, state.terms)));
    const [edge] = at(modulus(nearestZero(sets.erlang)), 0);
    setPath("converging", `M${frame.left} ${frame.top}H${edge}V${frame.bottom}H${frame.left}Z`);
  }
  const values = [other ? other(rho) : 1 + waitFrom(sets.live, rho)];
  if (layers.has("exact-wait")) values.push(1 + waitFrom(sets.erlang, rho));
  setPath("load-line", polyline([at(rho, least), at(rho, Math.min(Math.max(...values), most))]));
  const marked = values.filter((value) => value <= most).map((value) => at(rho, value));
  const [x, y] = at(rho, most);
  const offScale = `M${x} ${y - 0.5 * rem}l${0.4 * rem} ${0.7 * rem}h${-0.8 * rem}Z`;
  const beyond = marked.length < values.length ? offScale : "";
  setPath("load-marker", circles(marked, 0.33 * rem) + beyond);
}
