// Telling a plot's lines apart: their names beside them, and one picked out by pointing at it.
import { make } from "./dom.js";
import { place, visibleLines } from "./labels.js";

const NEARNESS = { mouse: 7, pen: 12, touch: 20 }; // pixels from a line within which it is pointed at

/** The view around `element`, through any shadow roots. */
function viewOf(element) {
  let host = element.getRootNode().host;
  while (host && !host.classList.contains("view")) host = host.getRootNode().host;
  return host;
}

/** Anything in the chart's view that holds `data-pick="LABEL"` picks that line out too. */
export function nameLines(plot, slot, signal) {
  const source = plot.model.renderers[1].data_source;
  const layer = make("div.tags", { "aria-hidden": "true" });
  const ruler = make("canvas").getContext("2d");
  let [lines, boxes, laidOut, picked] = [[], [], null, ""];
  slot.append(layer);

  const fit = (some) => {
    const { fontWeight, fontSize, fontFamily } = getComputedStyle(layer);
    ruler.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    return place(some, plot.frame.bbox, (text) => Math.ceil(ruler.measureText(text).width), Math.ceil(parseFloat(fontSize) * 1.25));
  };

  function show() {
    const chosen = lines.filter(({ label }) => label === picked && picked);
    const crowdedOut = chosen.length && !boxes.some(({ line }) => chosen.includes(line));
    layer.replaceChildren(...(crowdedOut ? fit(chosen) : boxes).flatMap((box) => drawn(box, chosen.length && !chosen.includes(box.line))));
  }

  function pick(label = "") {
    const labels = source.data.label ?? [];
    const wanted = new Set(labels).size > 1 && labels.includes(label) ? label : "";
    if (wanted === picked) return;
    slot.dataset.picked = picked = wanted;
    source.selected.setv({ indices: labels.flatMap((each, i) => (picked && each === picked ? [i] : [])) }, { sync: false });
    show();
  }

  plot.connect(source.change, () => {
    laidOut = null;
    pick();
  });
  plot.connect(plot.repainted, () => {
    const { left, top, width, height } = plot.frame.bbox;
    const { x_range, y_range } = plot.model;
    const state = String([left, top, width, height, x_range.start, x_range.end, y_range.start, y_range.end]);
    if (state === laidOut || !(width > 0 && height > 0)) return;
    laidOut = state;
    lines = source.data.label?.some(Boolean) || source.data.tag?.some(Boolean) ? visibleLines(plot) : [];
    boxes = lines.some(({ tag }) => tag) ? fit(lines) : [];
    Object.assign(layer.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
    show();
  });

  function onPlot({ clientX, clientY, pointerType }) {
    const corner = layer.getBoundingClientRect();
    const [x, y] = [clientX - corner.left, clientY - corner.top];
    const tag = boxes.find((box) => x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height);
    if (tag) return tag.line.label;
    let [nearest, reach] = ["", NEARNESS[pointerType] ?? NEARNESS.touch];
    for (const { points, label } of lines) {
      for (const point of points) {
        const distance = Math.hypot(point[0] - x, point[1] - y);
        if (distance < reach) [nearest, reach] = [label, distance];
      }
    }
    return nearest;
  }

  function pointedAt(event) {
    const path = event.composedPath();
    if (path.includes(slot)) return onPlot(event);
    if (!path.includes(viewOf(slot))) return "";
    // A finger on a tick box means to tick it, and has no way to move off.
    const holder = path[0].closest?.(event.pointerType === "touch" ? "li, tr" : "li, tr, label");
    return holder?.querySelector("[data-pick]")?.dataset.pick;
  }

  const point = (event) => lines.length > 1 && slot.offsetParent && !event.buttons && pick(pointedAt(event));
  for (const type of ["pointermove", "pointerup"]) addEventListener(type, point, { capture: true, signal });
  addEventListener("keyup", (event) => event.key === "Tab" && (event.composedPath().includes(slot) ? pick() : point(event)), { signal });
  addEventListener("beforeprint", () => pick(), { signal });
  return () => boxes;
}

/** A label and its leader. */
function drawn({ x, y, width, height, anchor, tip, line }, faint) {
  const [across, down] = [tip[0] - anchor[0], tip[1] - anchor[1]];
  const tag = make("span.tag", {}, line.tag);
  tag.style.cssText = `left:${x}px; top:${y}px; width:${width}px; line-height:${height}px`;
  const leader = make("span.leader");
  leader.style.cssText = `left:${anchor[0]}px; top:${anchor[1]}px; width:${Math.hypot(across, down)}px; rotate:${Math.atan2(down, across)}rad; --pen:${line.colour}`;
  for (const part of [leader, tag]) part.classList.toggle("faint", Boolean(faint));
  return [leader, tag];
}
