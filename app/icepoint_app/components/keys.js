import { follow, make } from "./dom.js";

export function render({ model }) {
  const { kind } = model.esm_constants;
  const one = kind === "radio";
  const row = make(one ? "div.switch" : "div.row", { role: one ? "radiogroup" : "group" });
  const boxes = () => [...row.querySelectorAll("input")];
  const tick = () => boxes().forEach((box, i) => (box.checked = model.chosen.includes(i)));

  follow(model, "label", () => row.setAttribute("aria-label", model.label));
  follow(model, "labels", () => {
    const key = (innerHTML) => make(one ? "label.choice" : "label.choice.tick", {}, make("input", { type: kind, name: "keys" }), make("span", { innerHTML }));
    row.replaceChildren(...model.labels.map(key));
    row.classList.toggle("many", model.labels.length > 4);
    tick();
  });
  model.on("chosen", tick);
  row.addEventListener("input", () => (model.chosen = boxes().flatMap((box, i) => (box.checked ? [i] : []))));
  return row;
}
