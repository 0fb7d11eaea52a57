/**
 * What the audience sees. Nothing leaves the screen until what follows it is ready to be drawn,
 * so there is never a blank moment, nor a stray frame.
 */
import { addressOf, all, load, stage } from "./talk.js";

// In milliseconds: how long a film may take to start before its last frame stands in.
const PATIENCE = 3000;
let turns = 0;

/** @param {HTMLElement} element */
function discard(element) {
  const video = /** @type {HTMLVideoElement} */ (element);
  video.remove();
  // This frees its decoder, of which a browser has few.
  video.removeAttribute("src");
  video.load();
}

/**
 * A new, unseen video at its first frame; or null, if this browser cannot play it.
 * @param {HTMLImageElement} view
 * @returns {Promise<HTMLVideoElement | null>}
 */
function cue(view) {
  const video = document.createElement("video");
  Object.assign(video, { muted: true, playsInline: true, preload: "auto" });
  video.style.cssText = `${view.style.cssText}; opacity: 0`;
  video.setAttribute("aria-hidden", "true");
  video.src = addressOf(view.dataset.film ?? "");
  stage.append(video);
  return new Promise((resolve) => {
    const fail = () => resolve(null);
    setTimeout(fail, PATIENCE);
    video.play().then(() => requestAnimationFrame(() => resolve(video)), fail);
  });
}

/**
 * Show a stop. A film plays if `play` is set, and otherwise stands at its end.
 * @param {import("./talk.js").Stop} stop
 * @param {boolean} play
 */
export async function show({ slide, view }, play) {
  const turn = ++turns;
  const video = view?.dataset.film && play ? await cue(view) : null;
  if (turn !== turns) return;
  // Under a film lies the frame that it starts from, in case it is late to be drawn.
  const before = view?.previousElementSibling;
  const opening = view?.dataset.poster ?? (before instanceof HTMLElement && before.dataset.still);
  const pictures = all(slide, ".fixed").map((image) => load(image));
  await Promise.all([...pictures, view && load(view, (video && opening) || view.dataset.still)]);
  if (turn !== turns) return;
  for (const element of all(stage, ".shown")) element.classList.remove("shown");
  for (const element of [slide, view]) element?.classList.add("shown");
  for (const other of all(stage, "video")) if (other !== video) discard(other);
  if (video) video.style.opacity = "1";
}

/**
 * Unpack what a stop needs, while the speaker is still on the one before.
 * @param {import("./talk.js").Stop | undefined} stop
 */
export function prepare(stop) {
  const { still, film, poster } = stop?.view?.dataset ?? {};
  for (const name of [still, film, poster]) if (name) addressOf(name);
}
