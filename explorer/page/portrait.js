/** The phase portrait of R(z): rough at once, and then sharp, in slices that keep the page alive. */

import { themeOf } from "./controls.js";
import { PHASE_COLORS } from "./data.js";
import { byId, clamp, isStale } from "./dom.js";
import { REACH } from "./state.js";

/**
 * @typedef {import("./data.js").Complex} Complex
 * @typedef {(x: number, y: number) => number} PhaseFunction
 */

/** Factors multiplied for the rough picture, which is about five milliseconds of work. */
const ROUGH_WORK = 1.2e6;
const SLICE_MILLISECONDS = 8;
const SHARPEN_AFTER_MILLISECONDS = 80;
let sharpenTimer = 0;

/**
 * The phase of R = 1 − 1/Q, where Q = Π(1 − zₖ/z).
 * @param {Complex[]} zeros
 * @returns {PhaseFunction}
 */
function phaseFromZeros(zeros) {
  const res = Float64Array.from(zeros, (z) => z.re);
  const ims = Float64Array.from(zeros, (z) => z.im);
  return (x, y) => {
    const u = x / (x * x + y * y);
    const v = -y / (x * x + y * y);
    let re = 1;
    let im = 0;
    for (let k = 0; k < res.length; k++) {
      const a = 1 - (res[k] * u - ims[k] * v);
      const b = -(res[k] * v + ims[k] * u);
      const next = re * a - im * b;
      im = re * b + im * a;
      re = next;
    }
    // Q overflows next to z = 0, where R is 1.
    return Math.atan2(im, re * re + im * im - re) || 0;
  };
}

/**
 * The phase of 1/(1 − zᵐ). Outside the circle it is too small for the product to resolve.
 * @param {number} m
 * @returns {PhaseFunction}
 */
function phaseOfMorphing(m) {
  return (x, y) => {
    const size = Math.hypot(x, y) ** m;
    const angle = m * Math.atan2(y, x);
    return Math.atan2(size * Math.sin(angle), 1 - size * Math.cos(angle));
  };
}

/**
 * Paint a row of the upper half, and its mirror image, whose phase is the negative.
 * @param {ImageData} image
 * @param {number} row
 * @param {PhaseFunction} phaseAt
 * @param {Uint32Array} colors
 */
function paintRow({ data, width }, row, phaseAt, colors) {
  const pixels = new Uint32Array(data.buffer);
  const step = (2 * REACH) / width;
  for (let column = 0; column < width; column++) {
    const phase = phaseAt((column + 0.5) * step - REACH, REACH - (row + 0.5) * step);
    const index = clamp(Math.floor(128 + (128 * phase) / Math.PI), 0, 255);
    pixels[row * width + column] = colors[index];
    pixels[(width - 1 - row) * width + column] = colors[255 - index];
  }
}

/**
 * @param {Element | null} element
 * @param {ImageData} image
 */
function showImage(element, image) {
  const canvas = /** @type {HTMLCanvasElement} */ (element);
  canvas.width = image.width;
  canvas.height = image.height;
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}

/**
 * @param {import("./state.js").State} state
 * @param {import("./maths.js").ZeroSets} sets
 * @param {import("./plane.js").PlaneGeometry} geometry
 */
export function drawPortrait(state, sets, { side }) {
  const canvas = byId("portrait");
  canvas.hidden = !state.portrait;
  byId("plane").classList.toggle("on-portrait", state.portrait);
  const sharp = clamp(2 * Math.round((side * devicePixelRatio) / 2), 2, 2048);
  if (!isStale("portrait", state.portrait, state.m, state.mix, state.moved, themeOf(state), sharp))
    return;
  clearTimeout(sharpenTimer);
  if (!state.portrait) return;

  const ramp = PHASE_COLORS[themeOf(state)];
  const colors = new Uint32Array(ramp.buffer);
  showImage(
    byId("phase-key").querySelector("canvas"),
    new ImageData(new Uint8ClampedArray(ramp), 256),
  );
  const phaseAt = state.mix || sets.between ? phaseFromZeros(sets.live) : phaseOfMorphing(state.m);
  const size = Math.min(2 * Math.round(Math.sqrt(ROUGH_WORK / (state.m + 16) / 2)), sharp);
  const rough = new ImageData(size, size);
  for (let row = 0; row < size / 2; row++) paintRow(rough, row, phaseAt, colors);
  showImage(canvas, rough);

  /** @type {(image: ImageData, first: number) => void} */
  function sharpen(image, first) {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    let row = first;
    while (row < sharp / 2 && performance.now() < deadline) paintRow(image, row++, phaseAt, colors);
    if (row < sharp / 2) sharpenTimer = setTimeout(() => sharpen(image, row));
    else showImage(canvas, image);
  }
  sharpenTimer = setTimeout(
    () => sharpen(new ImageData(sharp, sharp), 0),
    SHARPEN_AFTER_MILLISECONDS,
  );
}
