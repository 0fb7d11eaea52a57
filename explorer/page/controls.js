/** The sliders and switches. */

import { MOST_SERVERS, OPENS_IN, WORST } from "./data.js";
import { byId, inputById, isStale } from "./dom.js";
import { stopGlide } from "./glide.js";
import { getState, setState } from "./state.js";
import { layersFor, STEPS } from "./steps.js";

/** @typedef {import("./state.js").State} State */

const SLIDERS = /** @type {const} */ (["m", "rho", "mix", "terms", "bend"]);
export const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** @param {State} state */
export function themeOf({ theme }) {
  if (theme !== "auto") return theme;
  return OPENS_IN ?? (prefersDark.matches ? "dark" : "light");
}

export function connectControls() {
  for (const name of SLIDERS) {
    const slider = inputById(name);
    slider.addEventListener("input", () => {
      stopGlide();
      const value = slider.valueAsNumber;
      // Where the worst error is the subject, ρ keeps to it.
      const peak = name === "m" && layersFor(getState()).has("worst");
      setState({ [name]: value, ...(peak ? { rho: WORST[value - 1][2] } : {}) });
    });
    // Safari leaves the focus where it was, and the next arrow key would then turn the page.
    slider.addEventListener("pointerdown", () => slider.focus({ preventScroll: true }));
  }
  const portrait = inputById("show-portrait");
  portrait.addEventListener("change", () => setState({ portrait: portrait.checked }));
  byId("reset").addEventListener("click", () => {
    stopGlide();
    setState({ moved: {} });
  });
  byId("theme").addEventListener("click", () => {
    setState({ theme: themeOf(getState()) === "dark" ? "light" : "dark" });
  });
  byId("controls").addEventListener("submit", (event) => event.preventDefault());
}

/** @param {State} state */
export function drawControls(state) {
  const [min, max] = STEPS[state.step].servers ?? [1, MOST_SERVERS];
  Object.assign(inputById("m"), { min, max });
  for (const name of SLIDERS) inputById(name).value = `${state[name]}`;
  byId("m-value").textContent = `${state.m}`;
  byId("rho-value").textContent = state.rho.toFixed(3);
  byId("terms-value").textContent = `${state.terms}`;
  byId("bend-value").textContent = state.bend.toFixed(2);
  inputById("show-portrait").checked = state.portrait;
  inputById("reset").disabled = !Object.keys(state.moved).length;
  if (isStale("theme", themeOf(state))) {
    document.documentElement.dataset.theme = themeOf(state);
    byId("theme").textContent = themeOf(state) === "dark" ? "Light" : "Dark";
  }
}
