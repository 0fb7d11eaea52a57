/** The numbers beside the pictures. */

import { complex, modulus } from "./complex.js";
import { byId } from "./dom.js";
import {
  dampedDenominator,
  morphingError,
  nearestZero,
  partialSum,
  productOfDistances,
  remainderSize,
  termsAt,
  waitFrom,
} from "./maths.js";

/**
 * @typedef {import("./maths.js").ZeroSets} ZeroSets
 * @typedef {import("./state.js").State} State
 */

/**
 * @param {number} value
 * @param {number} digits
 */
function figures(value, digits = 5) {
  const plain = !value || (Math.abs(value) < 1e5 && Math.abs(value) >= 1e-3);
  return (plain ? value.toPrecision(digits) : value.toExponential(1)).replaceAll("-", "−");
}

/** @type {Record<string, (state: State, sets: ZeroSets) => string>} */
const READOUTS = {
  exact: ({ rho }, { erlang }) => figures(1 + waitFrom(erlang, rho)),
  morphing: ({ rho }, { unity }) => figures(1 + waitFrom(unity, rho)),
  live: ({ rho }, { live }) => figures(1 + waitFrom(live, rho)),
  error: ({ rho }, sets) => `${(100 * morphingError(sets, rho)).toFixed(2)}%`,
  power: ({ rho, m }) => figures(rho ** m, 4),
  product: ({ rho }, { live }) => figures(productOfDistances(live, rho), 4),
  wait: ({ rho }, { live }) => figures(waitFrom(live, rho), 4),
  "exact-wait": ({ rho }, { erlang }) => figures(waitFrom(erlang, rho), 3),
  "morphing-wait": ({ rho }, { unity }) => figures(waitFrom(unity, rho), 3),
  others: ({ rho }, { live }) => (1 + waitFrom(live, rho) - termsAt(live, rho)[0].re).toFixed(3),
  fast: ({ rho }, { live }) => termsAt(live, rho)[0].re.toFixed(3),
  sum: ({ rho }, { live }) => (1 + waitFrom(live, rho)).toFixed(3),
  series: ({ rho, terms }, { erlang }) => figures(partialSum(erlang, terms)(rho)),
  line: ({ rho }) => (1 - rho).toFixed(5),
  remainder: ({ m, rho }) => remainderSize(m, complex(rho)).toFixed(5),
  damped: ({ m, rho }) => dampedDenominator(m, rho).toFixed(5),
  radius: (_, { erlang }) => modulus(nearestZero(erlang)).toFixed(3),
};

/**
 * @param {State} state
 * @param {ZeroSets} sets
 */
export function drawReadouts(state, sets) {
  for (const [name, read] of Object.entries(READOUTS)) {
    const value = byId(`${name}-value`);
    if (!value.parentElement?.hidden) value.textContent = read(state, sets);
  }
  byId("live-readout").classList.toggle("later", !sets.between);
  // Each of these formulas holds for one set of zeros only.
  const model = sets.between ? "between" : state.mix ? "erlang" : "morphing";
  for (const words of document.querySelectorAll("[data-model]")) {
    words.toggleAttribute("hidden", words.getAttribute("data-model") !== model);
  }
}
