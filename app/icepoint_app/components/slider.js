import { follow, make } from "./dom.js";

export function render({ model }) {
  const label = make("label", { for: "slider" });
  const input = make("input", { type: "range", id: "slider", oninput: () => (model.value = input.valueAsNumber) });
  follow(model, ["label", "start", "end", "value", "symbol", "colour"], () => {
    label.textContent = model.label;
    Object.assign(input, { min: model.start, max: model.end, value: model.value });
    input.setAttribute("aria-valuetext", `${model.value} ${model.symbol}`);
    input.style.setProperty("--thumb", model.colour);
  });
  return make("div.field", {}, label, input);
}
