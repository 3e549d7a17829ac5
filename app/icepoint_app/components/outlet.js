import { follow, lifetime, make, pageTakes, save } from "./dom.js";

const PAUSE_MS = 700;
const ONLY_THIS = `#icepoint-printable { display: none }
@media print { #icepoint-printable { display: block } body > :not(#icepoint-printable) { display: none !important } }`;

export function render({ model, view }) {
  const signal = lifetime(model, view);
  const region = make("div.unseen");
  let pause;
  const say = () => {
    if (model.whole_page) return region.isConnected && pageTakes("say", model.say);
    region.setAttribute("role", "status");
    clearTimeout(pause);
    pause = setTimeout(() => (region.textContent = model.say), PAUSE_MS);
  };
  follow(model, "say", say);
  addEventListener("icepoint-shown", say, { signal });

  // It is laid out only for printing: a whole table can have 200,000 cells.
  let sheet;
  const layOut = () => {
    if (sheet || !model.printable || !region.isConnected) return;
    const paper = make("div");
    paper.attachShadow({ mode: "open" }).innerHTML = model.printable;
    sheet = make("div", { id: "icepoint-printable" }, make("style", {}, ONLY_THIS), paper);
    document.body.append(sheet);
  };
  const clear = () => {
    sheet?.remove();
    sheet = null;
  };
  if (model.whole_page) addEventListener("beforeprint", layOut, { signal });
  addEventListener("afterprint", clear, { signal });
  model.on("printable", clear);
  model.on("msg:custom", (message) => {
    if (message !== "print") return save(message);
    setTimeout(() => { // once the rest of this update is on the page
      layOut();
      if (!pageTakes("print")) print();
    });
  });
  return region;
}
