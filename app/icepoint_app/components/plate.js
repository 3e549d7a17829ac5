// Works the markup of plate_markup.py, for the Faceplate widget and for the site's quick converter.
import { confirm, copy, make, pageTakes } from "./dom.js";
import { watchTyping } from "./typing.js";

/** True minus signs, and no break between a number and its unit, as markup.py sets them. */
export const typeset = (text) =>
  text.replace(/(“[^”]*”)|(^|[\s([±×/=])-(?=\.?\d)|(\d) (?=[°%Ω]|(?:[mµn]?V|m?K)\b|kΩ)/g, (_, quoted, before, digit) =>
    quoted ?? (digit ? `${digit}\xa0` : `${before}−`));

/** From now on `plate` sends an "edit" event, with a `name` and a `value`, for all that is done on it. */
export function wire(plate) {
  const edit = (name, value) => plate.dispatchEvent(new CustomEvent("edit", { detail: { name, value } }));
  watchTyping(plate);
  plate.addEventListener("input", ({ target }) => edit(target.name, target.value));
  plate.addEventListener("click", ({ target }) => {
    if (target.dataset.set) edit(target.dataset.set, target.value);
    if (target.id === "copy") copy(target, plate.summary);
    if (target.id === "share") pageTakes("share", target);
    if (target.id === "keep") {
      edit("keep", "");
      confirm(target, "Kept");
    }
  });
}

function listProbes(select, probes) {
  const listing = JSON.stringify(probes);
  if ((select.dataset.probes ?? "{}") === listing) return;
  select.dataset.probes = listing;
  select.querySelector(".probes")?.remove();
  const options = Object.entries(probes).map(([value, label]) => new Option(label, value));
  if (options.length) select.prepend(make("optgroup.probes", { label: "Calibrated probes" }, ...options));
}

/** Show a readout (readout.py) with its set-up (faceplate.py). */
export function paint(plate, shown) {
  const find = (selector) => plate.querySelector(selector);
  const write = (slot, text) => slot.textContent === text || (slot.textContent = text);
  listProbes(find("#f-type"), shown.probes);
  for (const name of ["type", "t", "emf", "ref"]) {
    const field = find(`#f-${name}`);
    if (field.value !== shown[name]) field.value = shown[name];
    field.setAttribute("aria-invalid", name === shown.field);
    field.closest(".entry")?.classList.toggle("invalid", name === shown.field);
    field.closest(".readout")?.classList.toggle("answer", name === shown.answer);
  }
  for (const key of find(".common").children) key.setAttribute("aria-pressed", key.value === shown.type);
  for (const [name, fields] of [["unit", ["t", "ref"]], ["emf_unit", ["emf"]]]) {
    const key = find(`[name="${name}"][value="${shown[name]}"]`);
    key.checked = true;
    for (const field of fields) write(find(`#u-${field}`), key.nextSibling.textContent);
  }
  find("#ice-point").value = shown.ice;
  for (const name of ["summary", "error", "seebeck", "range", "emf_range", "note"]) write(find(`#${name}`), typeset(shown[name]));
  plate.summary = shown.summary;
  find("#error").classList.toggle("unfinished", shown.unfinished);
  find("#copy").disabled = !shown.summary;
  find("#keep").disabled = !(shown.summary && shown.keeps);
}
