// The frame around the views: configuration, notices, announcements and the device's settings.

export const root = document.documentElement;
export const byId = (id) => document.getElementById(id);
export const config = JSON.parse(byId("config").textContent);

/** Show `text` under `key`, replacing an earlier notice. `actions` maps labels to functions. */
export function notify(key, text, actions = { Dismiss: () => {} }) {
  dismiss(key);
  const notice = Object.assign(document.createElement("div"), { id: `notice-${key}`, className: "notice" });
  notice.setAttribute("role", "alert");
  notice.append(Object.assign(document.createElement("span"), { textContent: text }));
  for (const [label, act] of Object.entries(actions)) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: label });
    button.onclick = () => {
      notice.remove();
      act();
    };
    notice.append(button);
  }
  byId("notices").append(notice);
}

export const dismiss = (key) => byId(`notice-${key}`)?.remove();

let announcement;

/** Tell screen readers, once the result has stopped changing. */
export function announce(text) {
  clearTimeout(announcement);
  const announcer = byId("announcer");
  if (announcer.textContent === text) return;
  announcer.textContent = "";
  announcement = setTimeout(() => (announcer.textContent = text), 700);
}

const SETTINGS = "icepoint.settings";

/** The remembered type, units and theme: format version 1. */
export const settings = {};
try {
  Object.assign(settings, JSON.parse(localStorage.getItem(SETTINGS)));
} catch {
  // Damaged settings are replaced by the next change. Blocked storage is reported then too.
}

let warned = false;

export function remember(changes) {
  if (Object.entries(changes).every(([name, value]) => settings[name] === value)) return;
  Object.assign(settings, { version: 1 }, changes);
  try {
    localStorage.setItem(SETTINGS, JSON.stringify(settings));
  } catch {
    if (!warned) {
      notify("storage", "This browser's storage is blocked or full, so your type and units will not be remembered. Everything else works: bookmark the link to keep them.");
    }
    warned = true;
  }
}

/** Follow the system's theme until the user picks the other one. */
export function watchTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = () => {
    const dark = settings.theme ? settings.theme === "dark" : system.matches;
    root.dataset.theme = dark ? "dark" : "light";
    byId("theme").textContent = dark ? "Light theme" : "Dark theme";
  };
  system.addEventListener("change", apply);
  byId("theme").onclick = () => {
    const dark = root.dataset.theme !== "dark";
    remember({ theme: dark === system.matches ? "" : dark ? "dark" : "light" });
    apply();
  };
  apply();
}
