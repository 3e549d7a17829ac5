// A chart as a PNG that can stand alone: its caption, then the plot, then its legend.

const MARGIN = 16;
const LINE = 22;
const SAMPLE = 42; // room for a legend's piece of line

/** Lay `items` out in lines no wider than `width`, giving each an `x` and a `line`. */
function flow(items, width) {
  let [x, line] = [0, 0];
  return items.map((item) => {
    if (x && x + item.width > width) [x, line] = [0, line + 1];
    x += item.width;
    return { ...item, x: MARGIN + x - item.width, line };
  });
}

function drawLabels(pen, labels, figure) {
  const { fontWeight, fontSize, fontFamily } = getComputedStyle(figure.querySelector(".tags"));
  Object.assign(pen, { font: `${fontWeight} ${fontSize} ${fontFamily}`, textAlign: "center", lineJoin: "round" });
  pen.setLineDash([]);
  for (const { x, y, width, height, anchor, tip, line } of labels) {
    Object.assign(pen, { strokeStyle: line.colour, lineWidth: 1 });
    pen.stroke(new Path2D(`M${anchor}L${tip}`));
    Object.assign(pen, { strokeStyle: getComputedStyle(figure).backgroundColor, lineWidth: 5 });
    pen.strokeText(line.tag, x + width / 2, y + height / 2);
    pen.fillText(line.tag, x + width / 2, y + height / 2);
  }
}

export function picture(view, figure, labels) {
  const plot = view.export("png").canvas;
  const { width, height } = view.el.getBoundingClientRect();
  const scale = plot.width / width;
  const style = getComputedStyle(figure);
  const canvas = document.createElement("canvas");
  const pen = canvas.getContext("2d");
  const font = (pen.font = `15px ${style.fontFamily}`);
  const measured = (text, more = 0) => ({ text, width: pen.measureText(text).width + more });

  const words = flow(figure.querySelector("figcaption").textContent.split(" ").map((word) => measured(`${word} `)), width);
  const entries = [...figure.querySelectorAll(".legend li")];
  const legend = flow(entries.map((entry) => ({ ...measured(entry.textContent, SAMPLE + MARGIN), path: entry.querySelector("path") })), width);
  const depth = (items) => (items.length ? (items.at(-1).line + 1) * LINE : 0);
  const [plotTop, legendTop] = [MARGIN + depth(words), MARGIN + depth(words) + height];

  canvas.width = (width + 2 * MARGIN) * scale;
  canvas.height = (legendTop + depth(legend) + MARGIN) * scale;
  pen.fillStyle = style.backgroundColor;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(scale, scale);
  pen.drawImage(plot, MARGIN, plotTop, width, height);
  Object.assign(pen, { font, fillStyle: style.color, textBaseline: "middle" });
  for (const { text, x, line } of words) pen.fillText(text, x, MARGIN + (line + 0.5) * LINE);
  for (const { text, x, line, path } of legend) {
    const y = legendTop + (line + 0.5) * LINE;
    pen.fillText(text, x + SAMPLE, y);
    pen.strokeStyle = path.getAttribute("stroke");
    pen.lineWidth = path.getAttribute("stroke-width");
    pen.setLineDash(path.getAttribute("stroke-dasharray")?.split(" ").map(Number) ?? []);
    pen.stroke(new Path2D(`M${x} ${y}h36`));
  }
  pen.translate(MARGIN + view.frame.bbox.left, plotTop + view.frame.bbox.top);
  drawLabels(pen, labels, figure);
  return new Promise((resolve) => canvas.toBlob(resolve));
}
