// Fingers on a plot: an upright swipe scrolls the page, a sideways drag pans and a pinch zooms.
// Bokeh's own handling is kept for the mouse only. Its pinch runs away from the fingers, and it
// pans during the start of a swipe that then turns into a scroll.

const SLOP = 8; // pixels that a finger may wander before it counts as a drag

/** Set `range` to `scale` times its width, so that the value `anchor` lands at `share` of it. */
export function aim(range, anchor, share, scale) {
  const width = (range.end - range.start) * scale;
  range.have_updated_interactively = true; // or new data, such as a marker, would undo this
  range.setv({ start: anchor - share * width, end: anchor + (1 - share) * width });
}

export const valueAt = (range, share) => range.start + share * (range.end - range.start);

/** A point of the screen as shares of the plot's frame, from its lower left corner. */
export function sharesOf(view, x, y) {
  const { left, top } = view.el.getBoundingClientRect();
  const frame = view.frame.bbox;
  return { x: (x - left - frame.left) / frame.width, y: (frame.bottom - (y - top)) / frame.height };
}

/** `listen(type, handler)` must capture. */
export function watchFingers(listen, view) {
  const fingers = new Map();
  let dragging = false;
  const grip = () => {
    const [a, b = a] = fingers.values();
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, gap: Math.hypot(a.x - b.x, a.y - b.y) };
  };

  function move(id, to) {
    const from = fingers.get(id);
    if (!from) return;
    dragging ||= fingers.size > 1 || Math.abs(to.x - from.x) > Math.max(SLOP, Math.abs(to.y - from.y));
    if (!dragging) return;
    const before = grip();
    fingers.set(id, to);
    const after = grip();
    const scale = before.gap && after.gap ? before.gap / after.gap : 1;
    const [held, wanted] = [before, after].map(({ x, y }) => sharesOf(view, x, y));
    for (const axis of "xy") {
      const range = view.model[`${axis}_range`];
      aim(range, valueAt(range, held[axis]), wanted[axis], scale);
    }
  }

  for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"]) {
    listen(type, (event) => {
      if (event.pointerType !== "touch") return;
      event.stopPropagation();
      const at = { x: event.clientX, y: event.clientY };
      if (type === "pointermove") return move(event.pointerId, at);
      if (type === "pointerdown" && event.isPrimary) fingers.clear();
      if (type === "pointerdown") fingers.set(event.pointerId, at);
      else fingers.delete(event.pointerId);
      if (fingers.size <= 1 && type === "pointerdown") dragging = false;
    });
  }
  // Two fingers moving upright would otherwise scroll the page.
  listen("touchmove", (event) => event.touches.length > 1 && event.cancelable && event.preventDefault());
}

const REACH = 26; // pixels from the handle within which a press takes hold of it

/** Dragging the dot at `handle()`, or with `anywhere` from any place. It must listen before all else. */
export function watchHandle(listen, view, { handle, anywhere, moved }) {
  const near = ({ clientX, clientY }) => {
    if (!handle().length) return false;
    const { left, top } = view.el.getBoundingClientRect();
    const [x, y] = [view.frame.x_scale, view.frame.y_scale].map((scale, i) => scale.compute(handle()[i]));
    return Math.hypot(clientX - left - x, clientY - top - y) <= REACH;
  };
  let press = null;
  listen("pointerdown", (event) => {
    const held = near(event);
    press = event.isPrimary && !event.button && (held || anywhere) ? { held, x: event.clientX, moving: false } : null;
    if (!press) return;
    event.stopImmediatePropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
  });
  listen("pointermove", (event) => {
    if (!press) return void (view.canvas_view.events_el.style.cursor = near(event) ? "grab" : "");
    event.stopImmediatePropagation();
    press.moving ||= press.held || Math.abs(event.clientX - press.x) > SLOP;
    if (press.moving) moved(event);
  });
  // A stray tap must not change a reading, but it may make one where there is none.
  listen("pointerup", (event) => {
    if (press && !press.moving && !handle().length) moved(event);
    press = null;
  });
  listen("pointercancel", () => (press = null));
  listen("dragstart", (event) => event.preventDefault()); // of selected text, which would cancel the press
  listen("touchstart", (event) => press?.held && event.cancelable && event.preventDefault());
}
