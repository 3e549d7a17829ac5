"""Looks into the Bokeh plots, and touches them."""

from playwright.sync_api import expect

VIEW = "[...Bokeh.index.all_views()].find((view) => view.frame && view.model.name === name)"


def drawn(app, name):
    """Wait until the plot is laid out in its place, and return that place."""
    slot = app.page.locator(f"#plot-{name}")
    expect(slot.locator("canvas").first).to_be_visible()
    app.page.wait_for_function(
        f"""name => {{ const view = {VIEW};
        return view?.frame.bbox.width > 100 && Number.isFinite(view.model.x_range.end) &&
          Math.abs(view.bbox.width - view.el.parentNode.clientWidth) < 2 }}""",
        arg=name,
    )
    return slot


def data(app, name, part):
    """The columns of the plot's areas, lines or dots."""
    drawn(app.settle(), name)
    index = {"areas": 0, "lines": 1, "dots": -1}[part]
    return app.page.evaluate(
        f"""name => JSON.parse(JSON.stringify(
          Object.fromEntries({VIEW}.model.renderers.at({index}).data_source.columns().map(
            (key) => [key, {VIEW}.model.renderers.at({index}).data_source.get_column(key)])),
          (key, value) => ArrayBuffer.isView(value) ? [...value] : value))""",
        name,
    )


def tags(app, name):
    """The box of each name beside the lines, and that of the frame."""
    slot = drawn(app.settle(), name)
    read = """(layer) => [
      Object.fromEntries([...layer.querySelectorAll(".tag")].map(
        (tag) => [tag.textContent, tag.getBoundingClientRect().toJSON()])),
      layer.getBoundingClientRect().toJSON()]"""
    before = None
    while (found := slot.locator(".tags").evaluate(read)) != before:  # each repaint moves them
        before = found
        app.page.wait_for_timeout(200)
        x_range(app, name)
    return found


def x_range(app, name):
    app.page.evaluate(
        "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
    )
    return app.page.evaluate(
        f"name => ['start', 'end'].map((end) => {VIEW}.model.x_range[end])", name
    )


def place_of(app, name, x, y=None):
    """Where a point is on the screen. Without ``y`` it is halfway up the plot."""
    drawn(app, name).evaluate("slot => slot.scrollIntoView({block: 'center'})")
    x_range(app, name)
    return app.page.evaluate(
        f"""([name, x, y]) => {{ const view = {VIEW}, box = view.el.getBoundingClientRect();
        const down = y === null ? view.frame.bbox.y_center : view.frame.y_scale.compute(y);
        return [box.left + view.frame.x_scale.compute(x), box.top + down] }}""",
        [name, x, y],
    )


def swipe(app, *fingers):
    """Move each finger from its first point to its second."""
    session = app.page.context.new_cdp_session(app.page)
    for step in range(11):
        points = [
            {"id": i, "x": x0 + (x1 - x0) * step / 10, "y": y0 + (y1 - y0) * step / 10}
            for i, ((x0, y0), (x1, y1)) in enumerate(fingers)
        ]
        kind = "touchMove" if step else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        app.page.wait_for_timeout(20)
    app.page.wait_for_timeout(150)  # come to rest, so that nothing is flung
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
