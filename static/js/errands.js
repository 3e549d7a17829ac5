// What the components ask of the page around them (pageTakes in components/dom.js).
import { announce, notify } from "./page.js";
import { asTyped, copy } from "./dom.js";
import { writeLink } from "./link.js";

const ERRANDS = {
  say: announce,
  uncopied: (text) => notify("copy", `The browser would not copy. Select it here: ${text}`),
  async share(button) {
    writeLink(true);
    if (navigator.share && matchMedia("(pointer: coarse)").matches) {
      try {
        return await navigator.share({ url: location.href });
      } catch (error) {
        if (error.name === "AbortError") return;
      }
    }
    copy(button, location.href);
  },
};

for (const [name, run] of Object.entries(ERRANDS)) {
  addEventListener(`icepoint-${name}`, (event) => {
    event.preventDefault();
    run(event.detail);
  });
}

// Text that is selected and copied goes on to spreadsheets, which know no true minus.
addEventListener("copy", (event) => {
  const text = String(getSelection());
  if (event.defaultPrevented || text === asTyped(text) || event.composedPath()[0].matches?.("input, textarea")) return;
  event.clipboardData.setData("text/plain", asTyped(text));
  event.preventDefault();
});

// A file that is dropped where no view takes it would replace the app.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
