// Added to the page by other_browsers.py, which defines HOST: uses the app and reports what it saw.
(async () => {
  const report = { errors: [] };
  addEventListener("error", (event) => report.errors.push(event.message));
  addEventListener("unhandledrejection", (event) => report.errors.push(String(event.reason)));
  console.error = (...parts) => report.errors.push(parts.join(" "));

  const find = (selector) => document.querySelector(selector);
  const deep = (selector, root = document) =>
    root.querySelector(selector) ?? [...root.querySelectorAll("*")].map((each) => each.shadowRoot && deep(selector, each.shadowRoot)).find(Boolean);
  const { dataset } = document.documentElement;
  async function until(look) {
    for (let tries = 0; tries < 3000 && dataset.state !== "failed"; tries++) {
      const found = look();
      if (found) return found;
      await new Promise((done) => setTimeout(done, 20));
    }
    throw new Error(`Gave up on ${look}. ${find("#notices").textContent}`);
  }
  async function convert(type, temperature) {
    for (const [id, value] of [["#f-type", type], ["#f-t", temperature]]) {
      find(id).value = value;
      find(id).dispatchEvent(new Event("input", { bubbles: true }));
    }
    await until(() => !find("[aria-busy=true]"));
    return find("#f-emf").value;
  }

  try {
    await until(() => performance.getEntriesByName("first-answer").length);
    report.quick = await convert("J", "200");
    await until(() => dataset.state === "ready");
    report.panel = await convert("K", "500");

    find("nav [data-view=curves]").click();
    const plot = await until(() => [...Bokeh.index].find((view) => view.model.name === "curves" && view.frame.bbox.width > 100));
    report.curve = Math.max(...plot.model.renderers[1].data_source.get_column("y")[0]).toFixed(3);

    find("nav [data-view=tables]").click();
    let download;
    HTMLAnchorElement.prototype.click = function () { download = this.href; };
    (await until(() => deep("[data-value=download_xlsx]"))).click();
    report.workbook = (await (await fetch(await until(() => download))).text()).slice(0, 2);

    report.offline = await until(() => !find("#offline").textContent.endsWith("…") && find("#offline").textContent);
  } catch (error) {
    report.errors.push(String(error));
  }
  fetch(`${HOST}report?${encodeURIComponent(JSON.stringify(report))}`, { mode: "no-cors" });
})();
