// Start-up and routing. The quick converter answers until Python does, and again if Python fails.
import { byId, config, dismiss, notify, root, watchTheme } from "./page.js";
import { edit, href, place, readLink, reloadAfresh, rememberChoices, shared, visited, writeLink } from "./link.js";
import { handOver, plate, showQuickAnswer, standAlone, watchConverter } from "./converter.js";
import { make } from "./dom.js";
import "./errands.js";

const main = document.querySelector("main");
const sections = new Map([["convert", byId("view-convert")]]);
let session = null;
let wanted = null; // a view whose tab was tapped before Python had answered the last edit
let lasting = null; // the cause of a failure that no Retry can mend

const ready = () => root.dataset.state === "ready";
const open = () => session?.send({ kind: "open", view: place.view, params: { ...place.params } });

/** Make `view` the only one in the document, and return its element. */
function mount(view) {
  if (!sections.has(view)) sections.set(view, make("section.view", { id: `view-${view}` }, make("h1.unseen", {}, config.views[view])));
  const section = sections.get(view);
  if (!section.isConnected) {
    main.querySelector("section").replaceWith(section);
    scrollTo(0, 0);
  }
  return section;
}

function showPlace() {
  for (const link of document.querySelectorAll("nav a")) {
    const { view } = link.dataset;
    link.href = href(view, view === place.view ? place.params : { ...shared(), ...visited.links[view] });
    if (view === place.view) link.setAttribute("aria-current", "page");
    else link.removeAttribute("aria-current");
  }
  document.title = `${config.views[place.view]} · Icepoint`;
  rememberChoices();
  if (ready()) return;
  mount("convert");
  standAlone(place.params);
}

function follow() {
  readLink();
  showPlace();
  open();
  if (lasting && place.view !== "convert") page.fail(lasting, null);
}

function edited(name, value) {
  if (place.view !== "convert") {
    // Someone who uses the converter while another view loads stays with the converter.
    writeLink(true);
    Object.assign(place, { view: "convert", params: shared() });
    history.pushState(null, "", href(place.view, place.params));
    place.hash = location.hash;
    open();
  }
  edit(name, value);
  showPlace();
  writeLink();
  if (plate.answersItself) open();
}

function leaveFor(view) {
  wanted = null;
  writeLink(true); // the entry that Back returns to must hold the last edit
  location.hash = document.querySelector(`nav [data-view="${view}"]`).hash;
}

/** What the session asks of the page. */
const page = {
  mount,
  open,
  restart: start,
  progress(stage, share) {
    byId("stage").textContent = place.view === "convert" ? stage : `${stage} for ${config.views[place.view]}`;
    byId("progress").value = share;
  },
  /** Python has answered all that was asked, and `element` is the view as Panel drew it. */
  shown(frame, element) {
    if (location.hash !== place.hash) return; // a link that is still to be followed
    const arriving = !ready() || !element?.isConnected || element.parentNode === byId("holder");
    const section = mount(frame.view);
    if (frame.view === "convert") handOver(element);
    else if (element && element.parentNode !== section) section.replaceChildren(section.firstChild, element);
    visited.note(frame.links);
    Object.assign(place, { view: frame.view, params: frame.params });
    root.dataset.state = "ready";
    dismiss("failure");
    showPlace();
    writeLink();
    if (arriving) dispatchEvent(new Event("icepoint-shown"));
    if (wanted) leaveFor(wanted);
  },
  late() {
    if (place.view === "convert" && plate.isConnected) showQuickAnswer(place.params);
    if (wanted) leaveFor(wanted);
  },
  fail(cause, retry = start) {
    root.dataset.state = "failed";
    if (!retry) lasting = cause;
    const lead = place.view === "convert" ? "" : `${config.views[place.view]} is not available. `;
    notify("failure", `${lead}${cause} The converter below still works.`, retry ? { Retry: retry } : undefined);
    showPlace();
  },
};

async function start() {
  root.dataset.state = "loading";
  session?.close();
  session = null;
  try {
    const { Session } = await import("./session.js");
    session = new Session(page);
  } catch (error) {
    // A browser remembers a module that failed to load, so only a reload tries again.
    page.fail(`Part of the app could not be loaded (${error.message}).`, reloadAfresh);
  }
}

watchTheme();
watchConverter(edited);
addEventListener("hashchange", follow);
document.querySelector("nav").addEventListener("click", (event) => {
  const { view } = event.target.closest("a")?.dataset ?? {};
  writeLink(true);
  if (!view || !ready() || !main.hasAttribute("aria-busy") || "late" in root.dataset || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  wanted = view;
});

// On a slow link someone may have begun typing before this module arrived.
const early = [...plate.querySelectorAll("input, select")].filter((field) =>
  field.options ? !field.selectedOptions[0].defaultSelected : field.type === "radio" ? field.checked && !field.defaultChecked : field.value !== field.defaultValue,
).map(({ name, value }) => ({ name, value }));
follow();
early.sort((a, b) => b.name.endsWith("unit") - a.name.endsWith("unit")).forEach(({ name, value }) => edited(name, value));
performance.mark("first-answer");
setTimeout(start);
