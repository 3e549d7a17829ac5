import { make, pageTakes } from "./dom.js";

export function render() {
  const button = make("button", { type: "button", onclick: () => pageTakes("share", button) }, "Share link");
  return button;
}
