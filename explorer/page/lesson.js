/** The guided lesson: its buttons and keys, and which of its words show. */

import { byId } from "./dom.js";
import { glideTo, stopGlide } from "./glide.js";
import { getState, setState } from "./state.js";
import { STEPS } from "./steps.js";

const articles = [...byId("steps").querySelectorAll("article")];

/** @param {number} step */
function openStep(step) {
  stopGlide();
  for (const guess of byId("steps").querySelectorAll("[aria-pressed]")) {
    guess.removeAttribute("aria-pressed");
  }
  setState({ ...STEPS[step].ask, step, answer: false, moved: {}, portrait: false, lit: null });
}

function revealAnswer() {
  const { step, answer } = getState();
  if (answer) return;
  setState({ answer: true });
  glideTo(STEPS[step].tell);
}

/** As with a slide that builds: one press shows the answer, and the next turns the page. */
function goForward() {
  const { step, answer } = getState();
  if (step && !answer) revealAnswer();
  else openStep((step + 1) % STEPS.length);
}

function goBack() {
  const { step, answer } = getState();
  if (step) openStep(answer ? step : step - 1);
}

/** @param {KeyboardEvent} event */
function turnByKey(event) {
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
  // A slider keeps its arrow keys. A clicker sends Page Down and Page Up, which always turn.
  const onSlider = event.target instanceof HTMLInputElement && event.target.type === "range";
  const forward = event.key === "PageDown" || (event.key === "ArrowRight" && !onSlider);
  const back = event.key === "PageUp" || (event.key === "ArrowLeft" && !onSlider);
  if (!forward && !back) return;
  event.preventDefault();
  if (forward) goForward();
  else goBack();
}

export function connectLesson() {
  articles.forEach((article, step) => {
    const button = document.createElement("button");
    button.textContent = step ? `${step}` : "Explore";
    button.title = article.querySelector("h2")?.textContent ?? "";
    button.addEventListener("click", () => openStep(step));
    byId("step-list").append(button);
  });
  for (const choice of byId("steps").querySelectorAll(".choices button")) {
    choice.addEventListener("click", () => {
      if (!getState().answer) choice.setAttribute("aria-pressed", "true");
      revealAnswer();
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
    article.classList.toggle("revealed", index === step && answer);
    byId("step-list").children[index].ariaCurrent = index === step ? "step" : null;
  });
  const onward = step === STEPS.length - 1 ? "Explore freely" : "Next";
  const inLesson = answer ? onward : "Show the answer";
  byId("next").textContent = step ? inLesson : "Start the lesson";
  byId("back").hidden = !step;
}
