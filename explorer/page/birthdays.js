/** Draws the weights that Erlang and the guess give to each number of idle servers. */

import { drawAxes, frameFor } from "./chart.js";
import { byId, circles, clamp, polyline, setAttributes, setPath } from "./dom.js";
import { idleWeights } from "./maths.js";

const WEIGHT = { name: "Weight", ticks: [0, 0.25, 0.5, 0.75, 1] };

/** @param {number} m */
function idleAxis(m) {
  const gap = [1, 2, 5, 10, 20].find((size) => m / size <= 10) ?? 50;
  const ticks = Array.from({ length: Math.ceil(Math.max(m, 3) / gap) + 1 }, (_, n) => n * gap);
  return { name: "Idle servers j", ticks };
}

/** @param {import("./state.js").State} state */
export function drawBirthdays({ m }) {
  const frame = frameFor("birthday", idleAxis(m), WEIGHT);
  const { at, rem } = frame;
  const weights = idleWeights(m);
  const [exact, guess] = [weights.erlang, weights.morphing].map((each) =>
    each.map((weight, before) => at(before + 1, weight)),
  );
  const radius = clamp((frame.right - frame.left) / m / 6, 0, 0.33 * rem);
  // Where marks would run together, the lines alone remain.
  const marked = radius > 0.16 * rem ? m : 0;
  drawAxes(frame);
  setPath("guess-line", polyline(guess));
  setPath("guess-weights", circles(guess.slice(0, marked), 1.7 * radius));
  setPath("birthday-line", polyline(exact));
  setPath("erlang-weights", circles(exact.slice(0, marked), radius));
  setPath("weight-gaps", `${polyline([...guess, ...[...exact].reverse()])}Z`);
  setPath("third-gap", m > 2 ? polyline([guess[2], exact[2]]) : "");

  const [x, y] = guess[Math.floor(m / 2)];
  setAttributes(byId("guess-name"), { x: x + 0.8 * rem, y: y - 0.9 * rem });
  // A steep curve has room only on its right.
  const [ex, ey] = exact[Math.min(Math.round(1.4 * Math.sqrt(m)), m) - 1];
  const side = m > 24 ? { x: ex + 0.8 * rem, y: ey } : { x: ex - 0.7 * rem, y: ey + 0.8 * rem };
  setAttributes(byId("birthday-name"), { ...side, "text-anchor": m > 24 ? "start" : "end" });
  const [third, guessed] = [weights.erlang[2], weights.morphing[2]];
  byId("birthday-note").textContent =
    m > 2
      ? `At j = 3: Erlang ${third.toFixed(3)}, the guess ${guessed.toFixed(3)}`
      : "There is no third server, so the guess is exact.";
}
