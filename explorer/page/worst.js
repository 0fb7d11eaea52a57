/** Draws the morphing model's worst error against the number of servers. */

import { WORST } from "./data.js";
import { byId, circles, label, measure, polyline, setPath, svgElement } from "./dom.js";

const DECADES = ["1", "10", "100", "10³", "10⁴", "10⁵", "10⁶"];

/**
 * Until the answer shows, the curve stops at the present m.
 * @param {import("./state.js").State} state
 */
export function drawWorst({ m, answer }) {
  const { width, height, rem } = measure("worst-room");
  const [left, right, top, bottom] = [2.6 * rem, width - 0.9 * rem, 2 * rem, height - 2.6 * rem];
  /** @type {(servers: number, error: number) => import("./dom.js").Point} */
  const at = (servers, error) => [
    left + (Math.log10(servers) / 6) * (right - left),
    bottom - (error / 0.25) * (bottom - top),
  ];
  const levels = [0, 0.05, 0.1, 0.15, 0.2, 0.25];
  const every = width > 20 * rem ? 1 : 2;
  byId("worst-frame").replaceChildren(
    svgElement("path", { d: levels.map((y) => `M${at(1, y)}H${right}`).join(""), class: "faint" }),
    svgElement("path", { d: `M${left} ${top}V${bottom}H${right}`, class: "guide" }),
    ...levels.map((y) => label(left - 0.45 * rem, at(1, y)[1], `${Math.round(100 * y)}%`, "end")),
    ...DECADES.map((name, n) => label(at(10 ** n, 0)[0], bottom + 0.85 * rem, name)).filter(
      (_, n) => n % every === 0,
    ),
    label(left, top - 0.9 * rem, "Worst error", "start"),
    label((left + right) / 2, bottom + 2 * rem, "Servers m"),
  );
  const shown = WORST.filter(([servers]) => answer || servers <= m);
  setPath("worst-curve", polyline(shown.map(([servers, error]) => at(servers, error))));
  setPath("worst-marker", circles([at(m, WORST[m - 1][1])], 0.33 * rem));
}
