/** The sliders and switches. */

import { OPENS_IN } from "./data.js";
import { byId, inputById, isStale } from "./dom.js";
import { stopGlide } from "./glide.js";
import { getState, setState } from "./state.js";

/** @typedef {import("./state.js").State} State */

const SLIDERS = /** @type {const} */ (["m", "rho", "mix"]);
export const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** @param {State} state */
export function themeOf({ theme }) {
  if (theme !== "auto") return theme;
  return OPENS_IN ?? (prefersDark.matches ? "dark" : "light");
}

export function connectControls() {
  for (const name of SLIDERS) {
    inputById(name).addEventListener("input", () => {
      stopGlide();
      setState({ [name]: inputById(name).valueAsNumber });
    });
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
  for (const name of SLIDERS) inputById(name).value = `${state[name]}`;
  byId("m-value").textContent = `${state.m}`;
  byId("rho-value").textContent = state.rho.toFixed(3);
  inputById("show-portrait").checked = state.portrait;
  inputById("reset").disabled = !Object.keys(state.moved).length;
  if (isStale("theme", themeOf(state))) {
    document.documentElement.dataset.theme = themeOf(state);
    byId("theme").textContent = themeOf(state) === "dark" ? "Light" : "Dark";
  }
}
