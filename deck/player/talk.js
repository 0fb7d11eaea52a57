/** The slides as the page holds them, and their pictures. */

/**
 * What one click shows. A slide has a stop for each of its fragments, steps and chapters.
 * @typedef {{slide: HTMLElement, number: number, step: number}} Stop
 */

/**
 * @param {ParentNode} root
 * @param {string} selector
 */
export function all(root, selector) {
  return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

export const stage = all(document, "#stage")[0];

/** @type {Stop[]} */
export const stops = all(stage, ".slide").flatMap((slide, index) =>
  Array.from({ length: Number(slide.dataset.stops) }, (_, step) => {
    return { slide, number: index + 1, step: step + 1 };
  }),
);

/**
 * Of the things that come and go on a slide, those that are there at a stop.
 * @param {Stop} stop
 */
export function dueAt({ slide, step }) {
  return all(slide, "[data-from]").filter(
    ({ dataset }) => Number(dataset.from) < step && step <= Number(dataset.to ?? step) + 1,
  );
}

/** @type {Map<string, string>} */
const addresses = new Map();

/**
 * An address for a file that the page holds. It is unpacked when first wanted.
 * @param {string} name
 */
export function addressOf(name) {
  if (!addresses.has(name)) {
    const [holder] = all(document, `#${name}`);
    const text = atob(holder.textContent ?? "");
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    addresses.set(name, URL.createObjectURL(new Blob([bytes], { type: holder.dataset.type })));
    holder.remove();
  }
  return addresses.get(name) ?? "";
}

/**
 * Resolves when the image can be shown with no blank moment.
 * @param {HTMLElement} element
 * @param {string | undefined} name
 */
export function load(element, name = element.dataset.still) {
  const image = /** @type {HTMLImageElement} */ (element);
  const address = addressOf(name ?? "");
  if (image.src !== address) image.src = address;
  return image.decode().catch(() => {});
}

/**
 * Scale a stage to fill a box.
 * @param {HTMLElement} element
 * @param {Element} box
 */
export function fit(element, box) {
  const across = box.clientWidth / element.offsetWidth;
  const scale = Math.min(across, box.clientHeight / element.offsetHeight);
  element.style.setProperty("--scale", `${scale}`);
}

/** @param {Stop} stop */
export function placeOf({ slide, number, step }) {
  const steps = Number(slide.dataset.stops);
  const last = stops[stops.length - 1].number;
  return `${number} / ${last}${steps > 1 ? `, step ${step} of ${steps}` : ""}`;
}
