/** The guided lesson: its buttons and keys, and which of its words show. */

import { byId, inputById } from "./dom.js";
import { glideTo, stopGlide } from "./glide.js";
import { DEFAULTS, getState, setState } from "./state.js";
import { STEPS } from "./steps.js";

const articles = [...byId("steps").querySelectorAll("article")];

/** @param {number} step */
function openStep(step) {
  stopGlide();
  setState({ ...DEFAULTS, ...STEPS[step].ask, step, theme: getState().theme });
}

function isAsking() {
  const { step, answer } = getState();
  return Boolean(STEPS[step].tell) && !answer;
}

/** On a small screen the answer may be out of sight. The question then goes to the top. */
function scrollToAnswer() {
  const [words, article] = [byId("steps"), articles[getState().step]];
  if (words.scrollHeight <= words.clientHeight) return;
  const question = article.querySelector(".question")?.getBoundingClientRect().top ?? 0;
  const top = words.scrollTop + question - words.getBoundingClientRect().top - 4;
  // With less room below, it would stop short, in the middle of a line.
  const filled = words.scrollHeight - (Number.parseFloat(article.style.paddingBottom) || 0);
  article.style.paddingBottom = `${Math.max(top + words.clientHeight - filled, 0)}px`;
  const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  words.scrollTo({ top, behavior: calm ? "instant" : "smooth" });
}

function revealAnswer() {
  setState({ answer: true });
  scrollToAnswer();
  glideTo(STEPS[getState().step].tell ?? {});
}

/**
 * Mark a choice, and say why it is wrong. With none, clear both.
 * @param {HTMLElement} [choice]
 */
function choose(choice) {
  for (const article of articles) {
    for (const button of article.querySelectorAll(".choices button")) {
      button.ariaPressed = `${button === choice}`;
    }
    const reason = article.querySelector(".reason");
    if (reason)
      reason.textContent = (article.contains(choice ?? null) && choice?.dataset.why) || "";
  }
}

/** As with a slide that builds: one press shows the answer, and the next turns the page. */
function goForward() {
  if (isAsking()) revealAnswer();
  else openStep((getState().step + 1) % STEPS.length);
}

function goBack() {
  const { step, answer } = getState();
  if (answer || step > 1) openStep(answer ? step : step - 1);
}

/** @param {KeyboardEvent} event */
function turnByKey(event) {
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
  // A slider keeps its arrow keys. A clicker sends Page Down and Page Up, which always turn.
  const onSlider = event.target instanceof Element && event.target.matches("[type=range], select");
  const forward = event.key === "PageDown" || (event.key === "ArrowRight" && !onSlider);
  const back = event.key === "PageUp" || (event.key === "ArrowLeft" && !onSlider);
  if (!forward && !back) return;
  event.preventDefault();
  if (forward) goForward();
  else goBack();
}

/** Numbered buttons for a wide screen, and a menu for a narrow one. */
function listSteps() {
  articles.forEach((article, step) => {
    const title = article.querySelector("h2")?.textContent ?? "";
    const button = document.createElement("button");
    Object.assign(button, { textContent: step ? `${step}` : "Explore", title });
    if (step) button.ariaLabel = `Step ${step}: ${title}`;
    button.classList.toggle("new-part", "part" in article.dataset);
    button.addEventListener("click", () => openStep(step));
    byId("step-list").append(button);
    byId("step-menu").append(new Option(step ? `${step}. ${title}` : "Steps", `${step}`));
    const reason = Object.assign(document.createElement("p"), { className: "reason" });
    article.querySelector(".answer")?.prepend(reason);
  });
  const menu = inputById("step-menu");
  menu.addEventListener("change", () => openStep(Number(menu.value)));
}

export function connectLesson() {
  listSteps();
  for (const choice of byId("steps").querySelectorAll("button")) {
    choice.addEventListener("click", () => {
      choose(choice);
      if (isAsking()) revealAnswer();
      else scrollToAnswer();
    });
  }
  byId("next").addEventListener("click", goForward);
  byId("back").addEventListener("click", goBack);
  document.addEventListener("keydown", turnByKey);
}

/** @param {import("./state.js").State} state */
export function drawLesson({ step, answer }) {
  articles.forEach((article, index) => {
    article.hidden = index !== step;
    article.style.paddingBottom = "";
    article.classList.toggle("revealed", index === step && answer);
    byId("step-list").children[index].ariaCurrent = index === step ? "step" : null;
  });
  if (!answer) {
    choose();
    byId("steps").scrollTop = 0;
  }
  inputById("step-menu").value = `${step}`;
  const onward = step === STEPS.length - 1 ? "Explore freely" : "Next";
  const inLesson = isAsking() ? "Show the answer" : onward;
  byId("next").textContent = step ? inLesson : "Start the lesson";
  byId("handout").textContent = step ? `Handout, section\u00a0${STEPS[step].section}` : "";
  byId("back").hidden = !step;
  inputById("back").disabled = step === 1 && !answer;
}
