import { follow, make } from "./dom.js";

export function render({ model }) {
  const select = make("select", { id: "type", oninput: () => (model.value = select.value) });
  const label = make("label", { for: "type" });
  follow(model, "label", () => (label.textContent = model.label));
  follow(model, "groups", () => {
    const group = ([title, options]) => make("optgroup", { label: title }, ...options.map(([value, text]) => new Option(text, value)));
    select.replaceChildren(...model.groups.map(group));
    select.value = model.value;
  });
  model.on("value", () => (select.value = model.value));
  return make("div.field", {}, label, select);
}
