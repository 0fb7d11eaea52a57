/** Draws the morphing model's worst error against the number of servers. */

import { drawAxes, frameFor, percent, powerOfTen } from "./chart.js";
import { ERROR_LIMIT, WORST } from "./data.js";
import { byId, circles, polyline, setAttributes, setPath } from "./dom.js";

const SERVERS = { name: "Servers m", ticks: [0, 1, 2, 3, 4, 5, 6], write: powerOfTen };
const ERRORS = { name: "The error’s peak", ticks: [0, 0.05, 0.1, 0.15, 0.2, 0.25], write: percent };

/**
 * Until the answer shows, the curve stops at the present m.
 * @param {import("./state.js").State} state
 */
export function drawWorst({ m, answer }) {
  const frame = frameFor("worst", SERVERS, ERRORS);
  /** @param {number[]} worst */
  const place = ([servers, error]) => frame.at(Math.log10(servers), error);
  drawAxes(frame);
  setPath("worst-curve", polyline(WORST.filter(([n]) => answer || n <= m).map(place)));
  setPath("worst-marker", circles([place(WORST[m - 1])], 0.33 * frame.rem));
  const [x, y] = frame.at(0, ERROR_LIMIT);
  setPath("limit-line", `M${x} ${y}H${frame.right}`);
  setAttributes(byId("limit-name"), { x: x + 0.4 * frame.rem, y: y + 0.8 * frame.rem });
}
