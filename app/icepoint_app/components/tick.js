import { follow, make } from "./dom.js";

export function render({ model }) {
  const box = make("input", { type: "checkbox", oninput: () => (model.value = box.checked) });
  const words = make("span");
  follow(model, "value", () => (box.checked = model.value));
  follow(model, "label", () => (words.textContent = model.label));
  return make("label.choice.tick.boxed", {}, box, words);
}
