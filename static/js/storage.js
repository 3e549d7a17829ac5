// Calibrated probes and kept readings on this device. Their text is that of icepoint/probes.py and
// icepoint/kept.py, which alone interpret it.
import { notify } from "./page.js";

const KINDS = {
  probe: (name) => `The probe “${name}” could not be stored, because this browser's storage is blocked or full. It works until you close this page: export it to keep it.`,
  kept: () => "The reading could not be stored, because this browser's storage is blocked or full. It is listed until you close this page: download the list to keep it.",
};
const prefixOf = (kind) => `icepoint.${kind}.`;
const unsaved = new Map(); // kept until the page closes, where storage refuses them

/** The texts of each kind, by name. */
export function stored() {
  let entries = [];
  try {
    entries = Object.entries(localStorage);
  } catch {
    // Blocked storage holds nothing. Saving says that it is blocked.
  }
  const named = (prefix) => [...entries, ...unsaved].filter(([key]) => key.startsWith(prefix)).map(([key, text]) => [key.slice(prefix.length), text]);
  return Object.fromEntries(Object.keys(KINDS).map((kind) => [kind, Object.fromEntries(named(prefixOf(kind)))]));
}

const PROMPT_MS = 500; // Firefox asks the user, who may never answer
const warned = new Set();
let installer;
addEventListener("beforeinstallprompt", (event) => (installer = event));

/** For each probe, but only for a page's first reading: they come in runs. */
async function warnUnlessPersistent(kind, exportAll) {
  if (warned.has(kind)) return;
  if (kind === "kept") warned.add(kind);
  const granted = navigator.storage?.persist?.().catch(() => false);
  if (await Promise.race([granted, new Promise((resolve) => setTimeout(resolve, PROMPT_MS))])) return;
  (await import("./impermanence.js")).warn(kind, exportAll, installer);
}

/** Store `text` under `name`, or remove that entry if `text` is null. `exportAll()` downloads all of its kind. */
export function store(kind, name, text, exportAll) {
  const key = prefixOf(kind) + name;
  unsaved.delete(key);
  try {
    if (text === null) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
    if (text !== null) warnUnlessPersistent(kind, exportAll).catch(() => {});
  } catch {
    if (text === null) return;
    unsaved.set(key, text);
    notify("storage", KINDS[kind](name));
  }
}

export function watchStorage(changed, signal) {
  const ours = (key) => key === null || Object.keys(KINDS).some((kind) => key.startsWith(prefixOf(kind)));
  addEventListener("storage", ({ key }) => ours(key) && changed(), { signal });
}
