// Files into the page (picked, dropped or pasted) and out of it (downloads and printing).
import { byId, root } from "./page.js";

let printable = null;

/** The whole of a table, of which the screen shows one page. It is laid out only for printing. */
export function holdForPrinting(table) {
  printable = table;
  if (table.now) print();
}

addEventListener("beforeprint", () => {
  const onShow = printable && document.querySelector(`main [data-key="${printable.key}"]`);
  byId("printable").innerHTML = onShow ? printable.html : "";
});
addEventListener("afterprint", () => byId("printable").replaceChildren());

const LONGEST_SHOWN_PASTE = 100_000; // a text area grows sluggish with more
const PASTE_PAUSE_MS = 400;
let offers = 0;

/** Calls `offer(event, token, bytes)` for each file given to the view's file input. */
export function watchFiles(signal, offer) {
  const picker = () => document.querySelector("main input[type=file]");
  const listen = (type, handle) => addEventListener(type, handle, { signal });

  async function give(file, pasted = false) {
    const { receiver, limit } = picker().dataset;
    const token = `file-${++offers}`;
    // A file over the limit is refused by its size alone, without being read.
    const bytes = file.size > Number(limit) ? null : await file.arrayBuffer().catch(() => null);
    if (token !== `file-${offers}`) return;
    const value = { token: bytes ? token : "", name: file.name, size: file.size, pasted };
    offer({ kind: "file", name: receiver, value }, bytes);
  }
  const giveText = (text) => give(new File([text], "Pasted data"), true);

  listen("change", ({ target }) => {
    if (target.type !== "file" || !target.files.length) return;
    give(target.files[0]);
    target.value = "";
  });
  const dragging = (event) => event.dataTransfer.types.includes("Files");
  listen("dragover", (event) => {
    if (!dragging(event)) return;
    event.preventDefault(); // or the browser would leave the app to show the file
    if (picker()) root.dataset.dragging = "";
  });
  listen("dragleave", () => delete root.dataset.dragging);
  listen("drop", (event) => {
    delete root.dataset.dragging;
    if (!dragging(event)) return;
    event.preventDefault();
    if (picker() && event.dataTransfer.files.length) give(event.dataTransfer.files[0]);
  });

  let pause;
  listen("input", ({ target }) => {
    if (target.id !== "paste") return;
    clearTimeout(pause);
    pause = setTimeout(() => picker() && giveText(target.value), PASTE_PAUSE_MS);
  });
  listen("paste", (event) => {
    const box = byId("paste");
    const text = event.clipboardData.getData("text/plain");
    if (!box || !text || event.target.type === "text") return;
    if (event.target === box && text.length <= LONGEST_SHOWN_PASTE) return;
    event.preventDefault();
    box.value = text.length <= LONGEST_SHOWN_PASTE ? text : "";
    giveText(text);
  });
}
