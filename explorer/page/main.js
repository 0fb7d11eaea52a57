/** Connects the parts, and redraws once a frame when the state or the window changes. */

import { connectControls, drawControls, prefersDark } from "./controls.js";
import { drawCurves, drawReadouts } from "./curve.js";
import { byId, isStale } from "./dom.js";
import { connectPlane } from "./dragging.js";
import { stopGlide } from "./glide.js";
import { drawLanes } from "./lanes.js";
import { connectLesson, drawLesson } from "./lesson.js";
import { fromFragment, toFragment } from "./link.js";
import { zeroSets } from "./maths.js";
import { drawPlane, planeGeometry } from "./plane.js";
import { drawPortrait } from "./portrait.js";
import { getState, onStateChange, setState } from "./state.js";
import { layersFor } from "./steps.js";

/** Safari refuses more than 100 changes of address in 10 seconds. */
const LINK_DELAY_MILLISECONDS = 150;
let drawRequest = 0;
let linkTimer = 0;

/** Words and numbers, which are cheap and never lag. */
function drawText() {
  const state = getState();
  if (isStale("lesson", state.step, state.answer, state.portrait)) {
    const layers = layersFor(state);
    for (const element of document.querySelectorAll("[data-layer]")) {
      element.toggleAttribute("hidden", !layers.has(element.getAttribute("data-layer") ?? ""));
    }
    byId("phase-key").hidden = !state.portrait;
    drawLesson(state);
  }
  drawControls(state);
  drawReadouts(state, zeroSets(state));
}

function drawViews() {
  drawRequest = 0;
  const state = getState();
  const layers = layersFor(state);
  const sets = zeroSets(state);
  if (layers.has("plane")) {
    const geometry = planeGeometry();
    drawPlane(state, sets, layers, geometry);
    drawPortrait(state, sets, geometry);
  }
  if (layers.has("curve")) drawCurves(state, sets, layers);
  if (layers.has("lanes")) drawLanes(state);
}

function requestViews() {
  if (!drawRequest) drawRequest = requestAnimationFrame(drawViews);
}

function writeLinkSoon() {
  clearTimeout(linkTimer);
  const write = () => history.replaceState(null, "", toFragment(getState()));
  linkTimer = setTimeout(write, LINK_DELAY_MILLISECONDS);
}

/** @param {string} address */
function followLink(address) {
  stopGlide();
  setState(fromFragment(new URL(address).hash));
}

connectLesson();
connectControls();
connectPlane();
followLink(location.href);
drawText();
drawViews();
for (const listener of [drawText, requestViews, writeLinkSoon]) onStateChange(listener);
// By the time of the event, a pending write may have put the old view back in the address.
addEventListener("hashchange", (event) => followLink(event.newURL));
prefersDark.addEventListener("change", () => setState({}));
const resizing = new ResizeObserver(requestViews);
for (const room of document.querySelectorAll(".drawing")) resizing.observe(room);
