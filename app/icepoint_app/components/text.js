import { copy, follow, make } from "./dom.js";

export function render({ model, el }) {
  const tap = (event) => {
    const target = event.target.closest("[data-value], [data-copy]");
    if (!target || target.disabled) return;
    event.preventDefault();
    if ("copy" in target.dataset) copy(target, target.dataset.copy);
    else model.send_msg(target.dataset.value);
  };
  const area = make("div.stack", { onclick: tap });
  // A part of a drawing is no button, so the browser does not turn its keys into a click.
  area.addEventListener("keydown", (event) => [" ", "Enter"].includes(event.key) && !event.target.matches("button, a") && tap(event));
  follow(model, "object", () => {
    const focused = area.querySelector(":focus")?.dataset.value;
    const scrolled = [...area.querySelectorAll(".scroll")].map((box) => [box.scrollLeft, box.scrollTop]);
    area.innerHTML = model.object;
    area.querySelectorAll(".scroll").forEach((box, i) => scrolled[i] && box.scrollTo(...scrolled[i]));
    const same = [...area.querySelectorAll("[data-value]")].find((each) => each.dataset.value === focused);
    if (focused !== undefined) (same ?? area.querySelector("[data-focus]"))?.focus({ preventScroll: true });
    el.getRootNode().host.hidden = !model.object;
  });
  return area;
}
