// The page's state as a link: #/view?name=value. docs/using.md lists the names.
import { config, dismiss, notify, remember, settings } from "./page.js";
import { pageTakes } from "./dom.js";
import { plain, restate } from "./quick.js";

const SHARED = ["type", "probe", "t", "emf", "ref", "unit", "emf_unit"];
const DEFAULTS = { type: "K", unit: "C", emf_unit: "mV" };
const LONGEST_QUOTE = 40;

/** The view on show and its parameters, all text. */
export const place = { view: "convert", params: null, hash: "" };

const VISITED = "icepoint.links";

/** Each view's own parameters when it was last open in this tab, so that a reload loses none. */
export const visited = {
  links: {},
  note(links) {
    const before = JSON.stringify(this.links);
    Object.assign(this.links, links);
    try {
      if (JSON.stringify(this.links) !== before) sessionStorage.setItem(VISITED, JSON.stringify({ version: 1, links: this.links }));
    } catch {
      // Without storage they last until the page closes.
    }
  },
};

const choices = () => [place.params.type, place.params.unit, place.params.emf_unit].join();
let named; // the choices that a notice about the link may name
const own = (object, key) => (Object.hasOwn(object, key) ? object[key] : undefined);
const squeezed = (text) => String(text).replace(/\s/g, "").toLowerCase();
const quoted = (text) => `“${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}”`;
const unitIn = (family) => (text) => own(family, own(config.spellings, squeezed(text)))?.name;
const CHOICES = {
  type: ["type", (text) => own(config.aliases, squeezed(text).replace(/^type/, ""))],
  unit: ["temperature unit", unitIn(config.degrees)],
  emf_unit: ["emf unit", unitIn(config.volts)],
};

try {
  const { version, links } = JSON.parse(sessionStorage.getItem(VISITED));
  if (version === 1) Object.assign(visited.links, links);
} catch {
  // A new tab has none.
}

export const shared = () => Object.fromEntries(Object.entries(place.params).filter(([name]) => SHARED.includes(name)));
export const href = (view, params) => `#/${view}?${new URLSearchParams(params)}`;

/** Take `place` from the address bar. What cannot be used falls back, with a message. */
export function readLink() {
  const [, view, query] = location.hash.match(/^#?\/?([^?]*?)\/?(?:\?(.*))?$/s);
  const problems = [];
  place.view = own(config.views, view) ? view : "convert";
  if (view && view !== place.view) problems.push(`There is no view ${quoted(view)}, so this is Convert.`);

  // A link with values in it never borrows this device's units, which would change their meaning.
  let params = Object.fromEntries(new URLSearchParams(query));
  if (!Object.keys(params).length) params = place.params ? shared() : remembered();
  for (const [name, [noun, find]] of Object.entries(CHOICES)) {
    const found = find(params[name] ?? DEFAULTS[name]);
    if (!found) problems.push(`The link names an unknown ${noun}, ${quoted(params[name])}, so ${DEFAULTS[name]} is used instead.`);
    params[name] = found ?? DEFAULTS[name];
  }
  if ("t" in params && "emf" in params) {
    problems.push("The link gives both a temperature and an emf, so the temperature is used.");
    delete params.emf;
  }
  params.ref ??= plain(config.degrees[params.unit].zero);
  Object.assign(place, { params, hash: location.hash });
  named = choices();
  if (problems.length) notify("link", problems.join(" "));
  else dismiss("link");
}

function remembered() {
  const params = {};
  for (const [name, [, find]] of Object.entries(CHOICES)) params[name] = find(settings[name]) ?? DEFAULTS[name];
  if (settings.probe) params.probe = String(settings.probe);
  return params;
}

/** Apply one edit to `place`, as icepoint_app/state.py does to its own copy. */
export function edit(name, value) {
  const { params } = place;
  const convert = (fields, family) => {
    for (const field of fields.filter((each) => each in params)) {
      params[field] = restate(config, params[field], family[params[name]], family[value]);
    }
  };
  if (name === "unit") convert(["t", "ref"], config.degrees);
  if (name === "emf_unit") convert(["emf"], config.volts);
  if (name === "t") delete params.emf;
  if (name === "emf") delete params.t;
  if (name === "type") delete params.probe;
  if (name === "type" && value.startsWith("probe:")) params.probe = value.slice("probe:".length);
  else params[name] = value;
}

export function rememberChoices() {
  if (named !== choices()) dismiss("link");
  const { type, unit, emf_unit, probe = "" } = place.params;
  remember({ type, unit, emf_unit, probe });
}

// Safari refuses more than 100 history updates in 30 s. Each edit is written at once, so that a
// reload keeps it, until a long burst (a dragged slider) has used up the allowance.
const PACE_MS = 700;
const BURST = 40;
let spentUntil = 0;
let pending;

export function writeLink(atOnce = false) {
  clearTimeout(pending);
  const link = href(place.view, place.params);
  const before = location.hash;
  if (link === before) return;
  const now = performance.now();
  const wait = spentUntil - now - BURST * PACE_MS;
  if (wait > 0 && !atOnce) {
    pending = setTimeout(() => location.hash === before && writeLink(true), wait);
    return;
  }
  spentUntil = Math.max(spentUntil, now) + PACE_MS;
  history.replaceState(null, "", link);
  place.hash = location.hash;
}

/** Load the page again, with the last edit in its link and without trusting cached scripts (guard.js). */
export function reloadAfresh() {
  writeLink(true);
  if (!pageTakes("reload")) location.reload();
}
