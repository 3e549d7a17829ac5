"""The drawing of the chain in Convert, and the way to it from a diagnosis."""

import re

import pytest
from playwright.sync_api import expect


def stage(app, name):
    return app.page.get_by_role("button", name=re.compile(f"^{name} "))


def test_a_tap_on_a_stage_shows_only_its_fields(app):
    app.go("#/convert?type=K&ref=21&open=repair")
    stage(app, "Extension").click()
    expect(stage(app, "Extension")).to_have_attribute("aria-pressed", "true")
    expect(stage(app, "Extension")).to_be_focused()
    expect(app.menu("Front end")).to_be_hidden()
    app.menu("Extension cable").select_option("Copper")
    app.field("Joint").fill("8")
    app.field("Reading shown").fill("39")
    app.shows("26.214 °C", "copper, joint 8 °C")
    app.choose("To reading")
    app.field("True temperature").fill("39")
    app.shows("It will show 51.67", "To inject at the terminals 1.254 mV")


def test_counts_and_words(app):
    app.go("#/convert?type=K&ref=24&open=repair")
    app.menu("Front end").select_option("ADS1118")
    app.field("Count or word").fill("0xFF38")
    app.shows("-15.447 °C", "One count")
    app.field("Count or word").fill("0x7FFF")
    app.field("Count or word").blur()
    app.shows("Front end: A count of 32767 is an overload")
    app.menu("Front end").select_option("MAX31855K")
    app.tick("Readings are whole words").check()
    app.field("Count or word").fill("0x19001900")
    app.shows("401.932 °C", "from the word 25.000 °C")


def test_choosing_a_cause_fills_in_the_repair(app):
    app.go("#/convert?type=K&ref=22&open=diagnosis&expected=600&shown=578")
    app.shows("compensation is missing", "copper, from a joint near 45 °C")
    app.button("Repair: The extension is copper, from a joint near 45 °C").click()
    app.shows("True temperature", "Filled in above")
    true = re.search(r"True temperature\s+([\d.]+)", app.text())[1]
    assert float(true) == pytest.approx(600, abs=0.01)  # the joint is filled in to 0.01 °C
    expect(app.field("Reading shown")).to_have_value("578")
    expect(app.field("Joint")).to_have_value(re.compile(r"^44\.\d+$"))
