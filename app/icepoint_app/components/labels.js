// Names beside a plot's lines, placed so that none overlaps another or leaves the frame.

const CELL = 4; // pixels; the grain at which lines count as being in a label's way
const GAPS = [3, 14, 28, 46, 68]; // pixels from a line to its label
const BACK = [0, 0.06, 0.12, 0.2, 0.3, 0.42, 0.55]; // shares of a line, counted from its end
const MOST_INK = 24; // cells of lines that a label may hide
const SIDES = [[1, 0], [0, -1], [1, -1], [-1, -1], [1, 1], [0, 1], [-1, 0], [-1, 1]];

const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** The points of each line that lie in the frame, in pixels from the frame's corner. */
export function visibleLines(plot) {
  const { data } = plot.model.renderers[1].data_source;
  const { x_scale, y_scale, bbox } = plot.frame;
  return (data.x ?? []).map((xs, i) => {
    const [across, down] = [x_scale.v_compute(xs), y_scale.v_compute(data.y[i])];
    const points = [];
    across.forEach((x, k) => bbox.contains(x, down[k]) && points.push([x - bbox.left, down[k] - bbox.top]));
    return { points, tag: data.tag[i], label: data.label[i], colour: data.colour[i] };
  });
}

/** A function that counts the cells of a box through which a line runs. */
function inkOf(lines, frame) {
  const columns = Math.ceil(frame.width / CELL) + 1;
  const inked = new Uint8Array(columns * (Math.ceil(frame.height / CELL) + 1));
  const cell = (pixels) => Math.floor(pixels / CELL);
  for (const { points } of lines) for (const [x, y] of points) inked[cell(y) * columns + cell(x)] = 1;
  return ({ x, y, width, height }) => {
    let count = 0;
    for (let row = cell(y); row <= cell(y + height); row++) {
      for (let column = cell(x); column <= cell(x + width); column++) count += inked[row * columns + column];
    }
    return count;
  };
}

function* candidates(points, width, height) {
  for (const back of BACK) {
    const anchor = points[Math.round((points.length - 1) * (1 - back))];
    for (const gap of GAPS) {
      for (const [right, down] of SIDES) {
        const tip = [anchor[0] + right * gap, anchor[1] + down * gap];
        const [x, y] = [tip[0] + ((right - 1) * width) / 2, tip[1] + ((down - 1) * height) / 2];
        yield { x, y, width, height, anchor, tip, cost: gap * Math.hypot(right, down) + back * 120 + (back ? 12 : 0) };
      }
    }
  }
}

/** Small boxes along a label's leader, which other labels must keep clear of. */
const leader = ({ anchor, tip }) =>
  [0, 0.2, 0.4, 0.6, 0.8].map((s) => ({ x: anchor[0] + s * (tip[0] - anchor[0]), y: anchor[1] + s * (tip[1] - anchor[1]), width: 1, height: 1 }));

/** A box for each tagged line, near its end and clear of lines if it can be. One with no room is left out. */
export function place(lines, frame, measure, height) {
  const ink = inkOf(lines, frame);
  const tagged = lines.filter(({ tag, points }) => tag && points.length);
  const placed = [];
  const leaders = [];
  for (const line of tagged.sort((a, b) => a.tag.length - b.tag.length)) {
    let best = { cost: Infinity };
    for (const box of candidates(line.points, measure(line.tag) + 6, height)) {
      const inside = box.x >= 0 && box.y >= 0 && box.x + box.width <= frame.width && box.y + box.height <= frame.height;
      if (box.cost >= best.cost || !inside) continue;
      if (leaders.some((dot) => overlap(dot, box))) continue;
      if ([box, ...leader(box)].some((part) => placed.some((other) => overlap(part, other)))) continue;
      const hidden = ink(box);
      box.cost += 3 * hidden;
      if (box.cost < best.cost && hidden <= MOST_INK) best = box;
    }
    if (best.cost === Infinity) continue;
    placed.push({ ...best, line });
    leaders.push(...leader(best));
  }
  return placed;
}
