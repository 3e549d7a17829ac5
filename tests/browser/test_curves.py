"""Curves and Compare. Expected values are NIST's tables."""

import io
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

import icepoint
from tests.browser import plots


def test_emf_with_the_converters_point(app):
    app.go("#/curves?type=K&t=100")
    lines = plots.data(app, "curves", "lines")
    assert [lines["x"][0][0], lines["x"][0][-1]] == [-270, 1372]
    assert [lines["y"][0][0], lines["y"][0][-1]] == pytest.approx([-6.458, 54.886], abs=5e-4)
    dots = plots.data(app, "curves", "dots")
    assert (dots["x"][0], round(dots["y"][0], 3)) == (100, 4.096)


def test_the_other_curves(app):
    app.go("#/curves?type=K&t=500")
    app.choose("Seebeck")
    app.shows("42.63 µV/°C")
    app.choose("Linearity")
    app.shows("Departure from the line")
    (miss,) = plots.data(app, "curves", "lines")["y"]
    assert [miss[0], miss[-1]] == pytest.approx([0, 0], abs=1e-9)
    app.choose("Inverse error")
    bands = plots.data(app, "curves", "areas")["y"]
    assert [(min(b), max(b)) for b in bands] == [(-0.02, 0.04), (-0.05, 0.04), (-0.05, 0.06)]
    app.choose("Tolerance")
    app.shows("IEC class 1 ±2.00 °C", "new wire")
    app.menu("Type").select_option("Pt-Pd")
    app.shows("No tolerance is defined for Pt/Pd")
    expect(app.page.locator(".plot:visible")).to_have_count(0)
    app.choose("EMF")
    assert plots.data(app, "curves", "lines")["x"][0][-1] == 1500


def test_readout_pan_zoom_and_reset(app):
    app.go("#/curves?type=T")
    app.page.mouse.move(*plots.place_of(app, "curves", 200))
    expect(app.page.locator(".reading")).to_have_text(
        re.compile(r"Pointer: (199|20[01])\s°C, 9\.[23]")
    )
    whole = plots.x_range(app, "curves")
    app.page.mouse.down()
    app.page.mouse.move(*plots.place_of(app, "curves", 100), steps=5)
    app.page.mouse.up()
    assert plots.x_range(app, "curves")[0] == pytest.approx(whole[0] + 100, abs=5)
    app.button("Zoom in").click()
    start, end = plots.x_range(app, "curves")
    assert end - start == pytest.approx((whole[1] - whole[0]) / 2)
    app.page.locator(".plot").press("ArrowRight")
    assert plots.x_range(app, "curves")[0] > start
    app.button("Reset zoom").click()
    assert plots.x_range(app, "curves") == pytest.approx(whole)


def test_saved_image_holds_the_curve(app):
    plots.drawn(app.go("#/curves?type=K"), "curves")
    name, content = app.download("Save image")
    assert name.endswith(".png")
    assert "Type-K" in name
    colours = {
        colour: n for n, colour in Image.open(io.BytesIO(content)).convert("RGB").getcolors(1 << 20)
    }
    assert colours[(0x23, 0x88, 0xB8)] > 300


def test_every_type_has_its_own_dashes_and_keeps_its_colour(app):
    app.go(f"#/compare?types={','.join(icepoint.TYPES)}")
    lines = plots.data(app, "compare", "lines")
    assert len({tuple(dash) for dash in lines["dash"]}) == len(icepoint.TYPES)
    colour = dict(zip(icepoint.TYPES, lines["colour"], strict=True))
    app.go("#/compare?types=S")
    app.tick("E").check()
    app.shows("6.319")
    assert plots.data(app, "compare", "lines")["colour"] == [colour["E"], colour["S"]]


def test_tables_at_one_temperature_and_one_emf(app):
    app.go("#/compare?types=K,J,T&open=tolerance")
    app.field("At the temperature").fill("500")
    app.field("At the emf").fill("20.644")
    at_t, at_emf = (
        app.page.get_by_role("group", name=f"At one {x}") for x in ("temperature", "emf")
    )
    expect(at_t.get_by_role("row", name="K").get_by_role("cell")).to_have_text(
        ["20.644", "42.63", "0.0235"]
    )
    expect(at_emf.get_by_role("row", name="K")).to_contain_text("499.99")
    app.shows("500 °C is outside the range of type T", "±3.75 °C", "none defined")


def test_difference_and_a_junction_that_one_type_cannot_have(app):
    app.go("#/compare?types=J,KP-AuFe&ref=25")
    app.shows("KP/Au-0.07%Fe is not drawn")
    app.go("#/compare?types=J&curve=difference")
    app.menu("Difference from").select_option("T")
    app.shows("minus that of type T")
    assert plots.data(app, "compare", "lines")["y"][0][-1] == pytest.approx(
        21.848 - 20.872, abs=1e-3
    )


def test_working_range(app):
    app.go("#/compare?types=K")
    app.unfold("Which types cover")
    app.field("Working range from").fill("-250")
    app.field("Working range to").fill("1100")
    app.shows("Covered by K, N.")
    app.button("Compare these").click()
    expect(app.tick("N")).to_be_checked()
