// Turns taps and keys in a view of plain markup into events, by the attributes that widgets.py writes.
import { byId } from "./page.js";
import { copy, pageTakes } from "./dom.js";
import { watchTyping } from "./typing.js";

export function watchControls(emit, signal) {
  const main = document.querySelector("main");
  const area = { addEventListener: (type, handle) => main.addEventListener(type, (event) => event.target.closest(".legacy") && handle(event), { signal }) };
  watchTyping(area);
  area.addEventListener("input", ({ target }) => {
    if (!target.name) return;
    let { value } = target;
    if (target.type === "checkbox") value = [...main.querySelectorAll(`[name="${target.name}"]:checked`)].map((box) => box.value).join(",");
    emit({ kind: "set", name: target.name, value });
  });
  area.addEventListener("click", (event) => {
    const fold = event.target.closest("summary")?.parentElement;
    if (fold) {
      event.preventDefault();
      fold.open = !fold.open;
      emit({ kind: "set", name: "open", value: [...main.querySelectorAll(".fold[open]")].map((each) => each.dataset.fold).join(",") });
    }
    const button = event.target.closest("button");
    if (!button) return;
    const { dataset, value } = button;
    if (dataset.focus) byId(dataset.focus).focus();
    if (dataset.set) emit({ kind: "set", name: dataset.set, value });
    else if (dataset.act) emit({ kind: "act", name: dataset.act, value });
    else if (dataset.copy) copy(button, byId(dataset.copy).textContent);
    else if ("share" in dataset) pageTakes("share", button);
    else if ("print" in dataset) print();
  });
}
