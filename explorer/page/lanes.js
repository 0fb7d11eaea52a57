/** Draws the morphing model as a queueing diagram: mφ lanes, whose servers' total area is fixed. */

import { byId, clamp, isStale, measure, svgElement } from "./dom.js";

const MOST_LANES = 16;

/** @param {import("./state.js").State} state */
export function drawLanes({ m, rho }) {
  const factor = (1 - rho) / (1 - rho ** m);
  const { width, height } = measure("lanes-room");
  if (!isStale("lanes", m, rho, width, height)) return;
  const words = `${(m * factor).toFixed(1)} lanes, each ${(1 / factor).toFixed(1)} times as fast`;
  const capped = m * factor > MOST_LANES ? ` (${MOST_LANES} drawn)` : "";
  byId("lanes-note").textContent = `The model: ${words}${capped}`;

  const lanes = clamp(m * factor, 1, MOST_LANES);
  const count = Math.ceil(lanes - 1e-9);
  const last = lanes - (count - 1);
  // The last lane has only what is left over, and slides onto its neighbour as that runs out.
  const apart = clamp(last / 0.7, 0, 1);
  const spread = count - 1 + apart;
  const pitch = Math.min(height / spread, 0.42 * height);
  const drawn = Math.min(m, MOST_LANES);
  const unit = Math.min((0.44 * height) / drawn, (0.24 * height) / Math.sqrt(drawn));
  const [split, tail, head, centre, join] = [0.12, 0.27, 0.56, 0.69, 0.88].map((x) => x * width);
  const middle = height / 2;
  /** @type {(x0: number, y0: number, x1: number, y1: number) => string} */
  const bend = (x0, y0, x1, y1) => `C${(x0 + x1) / 2} ${y0} ${(x0 + x1) / 2} ${y1} ${x1} ${y1}`;

  const [wires, rooms, servers] = [[], [], []].map(() => svgElement("g", {}));
  for (let lane = count - 1; lane >= 0; lane--) {
    const folding = lane === count - 1;
    const y = middle + pitch * ((folding ? spread - 1 : lane) - (spread - 1) / 2);
    const opacity = folding ? apart ** 2 : 1;
    const half = Math.min(0.3 * pitch, 0.07 * height);
    const wire = `M${0.05 * width} ${middle}H${split}${bend(split, middle, tail, y)}H${centre}${bend(centre, y, join, middle)}H${0.95 * width}`;
    const walls = `M${tail} ${y - half}H${head}V${y + half}H${tail}`;
    const r = unit * Math.sqrt(((folding ? last : 1) * drawn) / lanes);
    wires.append(svgElement("path", { d: wire, class: "guide", opacity }));
    rooms.append(svgElement("path", { d: walls, class: "room", opacity }));
    servers.append(svgElement("circle", { cx: centre, cy: y, r, class: "server" }));
  }
  byId("lanes").replaceChildren(wires, rooms, servers);
}
