import { follow, make } from "./dom.js";

export function render({ model, view }) {
  const summary = make("summary");
  const body = make("div.body");
  const fold = make("details.fold", { id: `fold-${model.key}` }, summary, body);
  summary.addEventListener("click", (event) => {
    event.preventDefault();
    model.value = !model.value;
  });
  follow(model, "label", () => (summary.textContent = model.label));
  follow(model, "value", () => (fold.open = model.value));
  follow(model, "current", () => (body.hidden = !model.current));
  const place = () => body.replaceChildren(model.get_child("content") ?? "");
  place();
  model.on("content", () => {
    place();
    view.render_children();
  });
  return fold;
}
