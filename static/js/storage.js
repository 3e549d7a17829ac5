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

/** Store `text` under `name`, or remove that entry if `text` is null. */
export function store(kind, name, text) {
  const key = prefixOf(kind) + name;
  unsaved.delete(key);
  try {
    if (text === null) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
    navigator.storage?.persist?.().catch(() => {});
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
