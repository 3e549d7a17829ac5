// Shows the views that are still drawn as whole frames of markup.
import morphdom from "./morphdom.js";
import { announce } from "./page.js";
import { watchControls } from "./legacy-controls.js";
import { Plots } from "./legacy-plots.js";
import { watchFiles } from "./legacy-transfers.js";

const MORPH = {
  onBeforeElUpdated(from, to) {
    if ("kept" in to.dataset) {
      // Its content belongs to the browser: a plot, or pasted text.
      Object.assign(from.dataset, to.dataset);
      return false;
    }
    if (to.dataset.key) {
      // A large table is swapped whole, and only when it changes.
      if (from.dataset.key !== to.dataset.key) from.replaceChildren(...to.childNodes);
      from.dataset.key = to.dataset.key;
      return false;
    }
    if (from.dataset.done) to.dataset.done = from.dataset.done;
    // Equal markup is skipped, which leaves an open menu alone, unless the user has changed it.
    if (from.options && from.value === to.value) return !from.isEqualNode(to);
    return true;
  },
};

export class Legacy {
  #closed = new AbortController();

  constructor(bokehDocument, page, send) {
    this.page = page;
    this.plots = new Plots(bokehDocument, send);
    watchControls(send, this.#closed.signal);
    watchFiles(this.#closed.signal, (event, bytes) => send({ ...event, bytes: { buffer: bytes ?? new ArrayBuffer(0) } }));
  }

  close() {
    this.#closed.abort();
    this.plots.close();
  }

  show(frame) {
    const focused = document.activeElement;
    morphdom(this.page.mount(frame.view), frame.html, MORPH);
    if (focused.isConnected && document.activeElement !== focused) focused.focus({ preventScroll: true });
    this.plots.place();
    announce(frame.say);
  }
}
