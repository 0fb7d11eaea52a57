/** Draws the morphing model as mφ lanes. Height is capacity, so their total height is fixed. */

import { byId, clamp, isStale, measure, svgElement } from "./dom.js";

const MOST_LANES = 16;

/** @param {import("./state.js").State} state */
export function drawLanes({ m, rho }) {
  const factor = (1 - rho) / (1 - rho ** m);
  const { width, height, rem } = measure("lanes-room");
  if (!isStale("lanes", m, rho, width, height)) return;
  const words = `${(m * factor).toFixed(1)} lanes; a whole one runs at ${(1 / factor).toFixed(1)}×`;
  const capped = m * factor > MOST_LANES ? ` (${MOST_LANES} drawn)` : "";
  byId("lanes-note").textContent = words + capped;

  // A part of a lane that the note rounds away has closed.
  const lanes = clamp(m * factor, 1, MOST_LANES);
  const part = lanes % 1 < 0.05 ? 0 : lanes % 1;
  const shares = [...Array(Math.floor(lanes)).fill(1), ...(part ? [part] : [])];
  const total = Math.floor(lanes) + part;
  const gap = Math.min(0.035 * height, (0.2 * height) / lanes);
  const gaps = gap * (Math.floor(lanes) - 1 + Math.min(4 * part, 1));
  const whole = (0.96 * height - gaps) / total;
  const [tail, door, exit] = [0.02, 0.74, 0.85].map((x) => x * width);

  const shapes = [];
  let y = 0.02 * height;
  for (const [lane, share] of shares.entries()) {
    if (lane) y += gap * Math.min(4 * share, 1);
    const band = { y, height: share * whole, rx: 0.25 * rem };
    const room = share < 1 ? "room part" : "room";
    shapes.push(
      svgElement("rect", { ...band, x: tail, width: door - tail - 0.2 * rem, class: room }),
      svgElement("rect", { ...band, x: door, width: exit - door, class: "server" }),
    );
    if (band.height > 0.95 * rem) {
      const middle = { y: y + band.height / 2, "dominant-baseline": "central" };
      const speed = `${(share / factor).toFixed(1)}×`;
      shapes.push(svgElement("text", { ...middle, x: exit + 0.4 * rem }, speed));
      if (share < 0.95)
        shapes.push(svgElement("text", { ...middle, x: tail + 0.5 * rem }, "part of a lane"));
    }
    y += band.height;
  }
  byId("lanes").replaceChildren(...shapes);
}
