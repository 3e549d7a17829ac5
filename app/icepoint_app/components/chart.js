import { follow, lifetime, make, save } from "./dom.js";
import { aim, sharesOf, valueAt, watchFingers, watchHandle } from "./gestures.js";
import { nameLines } from "./naming.js";
import { picture } from "./picture.js";

const PAN = { ArrowLeft: ["x", -0.1], ArrowRight: ["x", 0.1], ArrowDown: ["y", -0.1], ArrowUp: ["y", 0.1] };
const SETTLE_MS = 120;
const PAPER_PX = 680; // the width between the margins of A4 or Letter

export function render({ model, view }) {
  const signal = lifetime(model, view);
  const slot = make("div.plot.result", { id: `plot-${model.key}`, role: "img", "data-plot": model.key }, model.get_child("plot"));
  const plot = view.get_child_view(model.plot);
  const [caption, legend, reading] = [make("figcaption.result"), make("ul.legend"), make("div.reading.result")];
  const figure = make("figure.chart.card", { id: `chart-${model.key}` }, caption, slot, legend);
  const listen = (type, handle) => slot.addEventListener(type, handle, { capture: true, passive: false });
  const ranges = [plot.model.x_range, plot.model.y_range];

  // Bokeh takes in new data over several microtasks, and throws if a layout makes it paint meanwhile.
  for (const { data_source } of plot.model.renderers) {
    plot.connect(data_source.change, () => {
      plot.pause();
      setTimeout(() => plot.unpause());
    });
  }

  const labels = nameLines(plot, slot, signal);
  const report = (kind, { clientX, clientY }) => {
    const { x, y } = sharesOf(plot, clientX, clientY);
    const inside = Math.min(x, y) >= 0 && Math.max(x, y) <= 1;
    if (inside || kind === "pull") model[kind] = [valueAt(ranges[0], x), ranges[0].end - ranges[0].start];
  };
  if (model.draggable) watchHandle(listen, plot, { handle: () => model.handle, anywhere: model.compact, moved: (event) => report("pull", event) });

  const reset = () => {
    plot.reset();
    if (model.window.length) model.window = [];
  };
  if (model.compact) {
    figure.classList.add("compact");
  } else {
    for (const type of ["pointermove", "click"]) listen(type, (event) => event.buttons || report("touch", event));
    letMove(slot, plot, listen);
    const zoom = (scale) => () => ranges.forEach((range) => aim(range, valueAt(range, 0.5), 0.5, scale));
    const tool = (text, name, onclick) => make("button", { type: "button", "aria-label": name, onclick }, text);
    const keep = async () => save({ name: model.parts.file, mime: "image/png", bytes: await picture(plot, figure, labels()) });
    const tools = [tool("+", "Zoom in", zoom(0.5)), tool("−", "Zoom out", zoom(2)), tool("Reset", "Reset zoom", reset), tool("Save image", "Save image", keep)];
    figure.append(make("div.row.spread", {}, reading, make("div.row", {}, ...tools)));

    let settling;
    plot.connect(ranges[0].change, () => {
      clearTimeout(settling);
      settling = setTimeout(() => ranges[0].have_updated_interactively && (model.window = [ranges[0].start, ranges[0].end]), SETTLE_MS);
    });
  }

  let { subject } = model.parts;
  follow(model, "parts", () => {
    caption.textContent = model.parts.caption;
    legend.innerHTML = model.parts.legend ?? "";
    slot.setAttribute("aria-label", model.parts.about);
    if (subject !== model.parts.subject && plot.has_finished()) reset();
    ({ subject } = model.parts);
  });
  follow(model, "reading", () => (reading.innerHTML = model.reading));

  // Bokeh does not paint again for print, so the plot keeps its shape and is scaled to the paper.
  plot.connect(plot.repainted, () => {
    slot.style.setProperty("--painted-width", `${plot.bbox.width}px`);
    slot.style.setProperty("--painted-height", `${plot.bbox.height}px`);
    slot.style.setProperty("--to-paper", Math.min(1, PAPER_PX / plot.bbox.width));
  });

  const redress = () => figure.isConnected && dress(plot, figure);
  const theme = new MutationObserver(redress);
  theme.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  signal.addEventListener("abort", () => theme.disconnect());
  addEventListener("icepoint-shown", redress, { signal });
  // Bokeh skips a paint while it is out of sight, and does not make up for it on its return.
  const sight = new ResizeObserver(() => slot.clientWidth && requestAnimationFrame(() => signal.aborted || plot.request_repaint()));
  sight.observe(slot);
  signal.addEventListener("abort", () => sight.disconnect());
  model.on("after_render", redress);
  model.on("resize", redress);
  return figure;
}

function letMove(slot, plot, listen) {
  slot.tabIndex = 0;
  watchFingers(listen, plot);
  // Without Ctrl (which a trackpad's pinch also sends) the wheel scrolls the page.
  listen("wheel", (event) => event.ctrlKey || event.stopPropagation());
  listen("keydown", (event) => {
    if (!(event.key in PAN)) return;
    event.preventDefault();
    const [axis, shift] = PAN[event.key];
    const range = plot.model[`${axis}_range`];
    aim(range, valueAt(range, shift), 0, 1);
  });
}

/** A canvas knows nothing of the page's theme, or that its type is larger on a projector. */
function dress({ model, canvas_view }, figure) {
  const style = getComputedStyle(figure);
  const [paper, ink, rule] = ["--card", "--soft", "--well"].map((name) => style.getPropertyValue(name).trim());
  const size = `${Math.round(parseFloat(style.fontSize) * 0.85)}px`;
  const set = (part, values) => part.setv(values, { sync: false });
  canvas_view.events_el.style.touchAction = "pan-y";
  canvas_view.events_el.tabIndex = -1; // the keyboard stops at the plot's slot, which has a name
  set(model, { background_fill_color: paper, border_fill_color: paper, outline_line_color: rule });
  for (const grid of model.center) set(grid, { grid_line_color: rule });
  for (const axis of [...model.below, ...model.left]) {
    set(axis, { axis_label_text_font_size: size, major_label_text_font_size: size, axis_label_text_color: ink, major_label_text_color: ink });
  }
  set(model.renderers.at(-1).glyph, { fill_color: { value: style.getPropertyValue("--ink").trim() } });
}
