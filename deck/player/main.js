/** Moves through the talk by keys, a clicker, the mouse, touch and the address. */
import { prepare, show } from "./screen.js";
import { blankScreen, openSpeaker, tellSpeaker } from "./speaker.js";
import { all, fit, placeOf, stage, stops } from "./talk.js";

// In pixels, and in milliseconds.
const SWIPE = 40;
const IDLE = 2000;
let current = 0;
let typed = "";
let idling = 0;

/**
 * @param {number} index
 * @param {boolean} play
 */
function go(index, play) {
  if (!stops[index]) return;
  current = index;
  const { number, step } = stops[index];
  blankScreen(false);
  all(document, "#counter")[0].textContent = placeOf(stops[index]);
  try {
    history.replaceState(null, "", `#${number}${step > 1 ? `.${step}` : ""}`);
  } catch {
    // A page inside a frame may have no address of its own.
  }
  show(stops[index], play).then(() => setTimeout(() => prepare(stops[index + 1]), 100));
  tellSpeaker(index);
}

/**
 * Go to "7" or "7.2"; or, past the end, to the nearest stop that there is.
 * @param {string} place
 */
function goTo(place) {
  const [number, step] = [...(place.match(/\d+/g) ?? ["1"]), "1"].map(Number);
  const passed = stops.filter((s) => s.number < number || (s.number === number && s.step <= step));
  go(Math.max(passed.length - 1, 0), true);
}

/** @type {Record<string, () => unknown>} */
const actions = {
  forward: () => go(current + 1, true),
  back: () => go(current - 1, false),
  first: () => go(0, true),
  last: () => go(stops.length - 1, false),
  replay: () => go(current, true),
  blank: () => blankScreen(!document.body.classList.contains("blank")),
  speaker: () => openSpeaker(onKey),
  fullScreen: () =>
    (document.fullscreenElement
      ? document.exitFullscreen()
      : document.documentElement.requestFullscreen?.()
    )?.catch(() => {}),
};

// Clickers send the page keys, the arrows, F5 to start, and a full stop or B for a blank screen.
const KEYS = {
  forward: ["arrowright", "arrowdown", "pagedown", " ", "enter", "n"],
  back: ["arrowleft", "arrowup", "pageup", "backspace", "p"],
  first: ["home"],
  last: ["end"],
  replay: ["r"],
  blank: ["b", "."],
  speaker: ["s"],
  fullScreen: ["f", "f5"],
};

/**
 * A clicker knows nothing of the keyboard's layout, so a key that means nothing goes by its place.
 * @param {KeyboardEvent} event
 */
function keyOf(event) {
  const typed = event.key.toLowerCase();
  if (Object.values(KEYS).some((keys) => keys.includes(typed))) return typed;
  const place = event.code === "Period" ? "." : event.code.match(/^(?:Key|Digit)(.)$/)?.[1];
  return /^[a-z\d]$/.test(typed) && place !== "B" && place !== "."
    ? typed
    : (place ?? typed).toLowerCase();
}

/** @param {EventTarget | null} target */
function isControl(target) {
  return Boolean(/** @type {Element} */ (target)?.closest?.("a, button"));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const key = keyOf(event);
  const onLink = key === "enter" && isControl(event.target);
  if (event.ctrlKey || event.metaKey || event.altKey || onLink) return;
  const number = typed;
  typed = /^\d$/.test(key) ? typed + key : "";
  const action = Object.entries(KEYS).find(([, keys]) => keys.includes(key))?.[0];
  if (!action) return;
  event.preventDefault();
  // From the speaker's window it could leave the full screen, but never come back.
  if (action === "fullScreen" && event.view !== window) return;
  if (key === "enter" && number) goTo(number);
  else actions[key === " " && event.shiftKey ? "back" : action]();
}

function wake() {
  document.body.classList.remove("idle");
  clearTimeout(idling);
  idling = setTimeout(() => document.body.classList.add("idle"), IDLE);
}

/** A speaker may stay on one slide for longer than the screen stays lit. */
function stayAwake() {
  if (!document.hidden) navigator.wakeLock?.request("screen").catch(() => {});
}

/** @type {PointerEvent | null} */
let pressed = null;

/** @param {PointerEvent} event */
function onRelease(event) {
  const start = pressed;
  pressed = null;
  if (!start || !event.isPrimary || isControl(start.target) || start.button) return;
  const across = event.clientX - start.clientX;
  const down = Math.abs(event.clientY - start.clientY);
  if (Math.hypot(across, down) < 10) {
    actions[event.clientX < innerWidth / 4 ? "back" : "forward"]();
  } else if (event.pointerType === "mouse") {
    // The speaker is selecting text.
  } else if (Math.abs(across) > Math.max(SWIPE, down)) {
    actions[across < 0 ? "forward" : "back"]();
  } else {
    wake();
  }
}

document.addEventListener("keydown", onKey);
document.addEventListener("pointerdown", (event) => {
  pressed = event.isPrimary ? event : null;
});
document.addEventListener("pointerup", onRelease);
document.addEventListener("pointermove", (event) => event.pointerType === "mouse" && wake());
document.addEventListener("dragstart", (event) => event.preventDefault());
for (const button of all(document, "#bar button")) {
  button.addEventListener("click", (event) => {
    // After a click the next Enter belongs to the talk, and not to this button.
    if (event.detail) button.blur();
    wake();
    actions[button.dataset.does ?? ""]();
  });
}
document.addEventListener("visibilitychange", stayAwake);
document.addEventListener("fullscreenchange", stayAwake);
window.addEventListener("hashchange", () => goTo(location.hash));
window.addEventListener("resize", () => fit(stage, document.documentElement));
fit(stage, document.documentElement);
goTo(location.hash);
wake();
stayAwake();
