// Puts each Bokeh plot in its slot (icepoint_app/chart.py) and works the buttons beside it.
import { aim, sharesOf, valueAt, watchFingers } from "./legacy-gestures.js";
import { byId, root } from "./page.js";
import { picture } from "./picture.js";
import { save } from "./dom.js";

const ZOOM = { in: 0.5, out: 2 };
const PAN = { ArrowLeft: ["x", -0.1], ArrowRight: ["x", 0.1], ArrowDown: ["y", -0.1], ArrowUp: ["y", 0.1] };

export class Plots {
  #document;
  #shown = new Map(); // what each plot was last reset for
  #closed = new AbortController();
  #arrivals = new MutationObserver(() => this.place());

  constructor(bokehDocument, send) {
    this.#document = bokehDocument;
    this.#arrivals.observe(byId("holder"), { childList: true });
    const options = { signal: this.#closed.signal, capture: true, passive: false };
    const listen = (type, handle) => document.querySelector("main").addEventListener(type, handle, options);
    const point = ({ target, clientX, clientY, buttons }) => {
      const view = !buttons && this.#viewAt(target);
      if (!view) return;
      const { x, y } = sharesOf(view, clientX, clientY);
      const range = view.model.x_range;
      if (Math.min(x, y) >= 0 && Math.max(x, y) <= 1) send({ kind: "point", live: true, value: [valueAt(range, x), range.end - range.start] });
    };
    watchFingers(listen, (target) => this.#viewAt(target));
    listen("pointermove", point);
    listen("click", point);
    // Without Ctrl (which a trackpad's pinch also sends) the wheel scrolls the page.
    listen("wheel", (event) => this.#viewAt(event.target) && !event.ctrlKey && event.stopPropagation());
    listen("click", ({ target }) => target.dataset.tool && this.#use(target.dataset.tool, target.closest(".chart")));
    listen("keydown", (event) => {
      const view = event.key in PAN && this.#viewAt(event.target);
      if (!view) return;
      event.preventDefault();
      const [axis, shift] = PAN[event.key];
      const range = view.model[`${axis}_range`];
      aim(range, valueAt(range, shift), 0, 1);
    });
  }

  close() {
    this.#closed.abort();
    this.#arrivals.disconnect();
  }

  #viewAt(element) {
    const slot = element.closest(".plot");
    return slot && this.#document.views_manager.roots.find((view) => view.model.name === slot.dataset.plot);
  }

  place() {
    for (const slot of document.querySelectorAll(".plot")) {
      const view = this.#viewAt(slot);
      const known = this.#shown.has(view);
      if (!known && !view?.el.isConnected) continue; // Bokeh is still building it
      if (view.el.parentNode !== slot) {
        slot.replaceChildren(view.el);
        dress(view);
      }
      if (known && this.#shown.get(view) !== slot.dataset.subject) view.reset();
      this.#shown.set(view, slot.dataset.subject);
    }
  }

  async #use(tool, chart) {
    const slot = chart.querySelector(".plot");
    const view = this.#viewAt(slot);
    if (!view) return;
    if (tool === "reset") view.reset();
    else if (tool === "save") save({ name: slot.dataset.file, mime: "image/png", bytes: await picture(view, chart) });
    else for (const range of [view.model.x_range, view.model.y_range]) aim(range, valueAt(range, 0.5), 0.5, ZOOM[tool]);
  }
}

function dress(view) {
  view.canvas_view.events_el.style.touchAction = "pan-y";
  // The page's type is larger on a projector, and a canvas knows nothing of that.
  const size = `${Math.round(parseFloat(getComputedStyle(root).fontSize) * 0.85)}px`;
  for (const axis of [...view.model.below, ...view.model.left]) {
    axis.setv({ axis_label_text_font_size: size, major_label_text_font_size: size });
  }
}
