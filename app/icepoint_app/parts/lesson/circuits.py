"""The circuits of steps 1 and 3, drawn large. ``figures.css`` styles them."""

from icepoint_app.markup import Content, Html, h
from icepoint_app.parts.lesson.scene import Scene

UPPER, LOWER = 148, 232  # the heights of the two wires
TIP = 88
LETTER_WIDTH = 0.67  # of the font's size, in the widest of the system fonts
SWING = 62  # degrees of arc from the needle's rest to the end of its scale


def text(style: str, x: float, y: float, words: str, **more: str | float) -> Html:
    return h(f"text{style}", words, x=round(x, 1), y=round(y, 1), **more)


def two_junctions(scene: Scene) -> Html:
    """The tip and the reference junction in their baths, on a meter with a needle."""
    case, reading = scene.case, scene.adding().voltages.terms[0]
    full_scale = scene._replace(case=case._replace(hot=case.high, cold=case.low)).adding()
    turn = SWING * float(reading) / abs(float(full_scale.voltages.terms[0]))
    ticks = (
        h("path.tick", d="M0-92v-12", transform=f"rotate({SWING * i / 4})") for i in range(-4, 5)
    )
    dial = h(
        "g", ticks, h("path.needle", d="M0 0V-98", transform=f"rotate({turn:.1f})"),
        h("circle.hub", r=9), transform="translate(610 200)",
    )  # fmt: skip
    description = (
        f"A thermocouple of {scene.sensor.name}, with its tip at {scene.temperature(case.hot)} and "
        f"its reference junction at {scene.temperature(case.cold)}. "
        f"The meter reads {scene.emf(reading)}."
    )
    return _circuit(
        description,
        _bath(scene, TIP, "Tip", case.hot),
        _bath(scene, 385, "Reference junction", case.cold),
        _wires("copper", 385, 505),
        _probe(scene, 385, named=True),
        _connections(scene, 385, case.cold),
        h("rect.box", x=505, y=76, width=210, height=214, rx=18),
        dial,
        _fitted("", 610, 264, scene.emf(reading), 42, 194),
        text(".name", 610, 52, "Meter"),
    )


def extended(scene: Scene) -> Html:
    """The probe, a joint, an extension, and an instrument that shows a temperature."""
    case, found = scene.case, scene.third_metal()
    shown = "no reading" if found.shown is None else scene.temperature(found.shown)
    cable = "copper" if scene.copper else "matching wire"
    description = (
        f"A thermocouple of {scene.sensor.name} runs from its tip at {scene.temperature(case.hot)} "
        f"to a joint at {scene.temperature(scene.joint)}, and {cable} runs on to an instrument at "
        f"{scene.temperature(case.cold)}. It shows {shown}."
    )
    return _circuit(
        description,
        _bath(scene, TIP, "Tip", case.hot),
        _bath(scene, 300, "Joint", scene.joint, width=90),
        _bath(scene, 605, "Instrument", case.cold, width=220),
        _wires("copper" if scene.copper else "leg", 300, 497),
        text(".name", 420, 199, "copper" if scene.copper else "matching"),
        _probe(scene, 300, named=False),
        _connections(scene, 300, scene.joint),
        _connections(scene, 497, case.cold),
        h("rect.box", x=517, y=146, width=186, height=88, rx=12),
        _fitted(".wrong" if found.error != 0 else "", 610, 204, shown, 42, 172),
    )


def _circuit(description: str, *parts: Content) -> Html:
    return h("svg.figure", parts, viewBox="0 10 720 360", role="img", aria_label=description)


def _bath(scene: Scene, x: int, name: str, temperature: int, width: int = 150) -> Content:
    colour = scene.colour(temperature)
    return (
        h("rect.bath", x=x - width / 2, y=76, width=width, height=214, rx=18, color=colour),
        text(".name", x, 52, name),
        _fitted("", x, 348, scene.temperature(temperature), 50, 190, color=colour),
    )


def _probe(scene: Scene, end: int, named: bool) -> Content:
    positive, negative = scene.sensor.legs
    names = (
        _fitted(".legs", 235, UPPER - 18, positive, 24, 150),
        _fitted(".legs", 235, LOWER + 34, negative, 24, 150),
    )
    return (
        h("path.leg", d=f"M{TIP} 190L{TIP + 50} {UPPER}H{end}"),
        h("path.leg.negative", d=f"M{TIP} 190L{TIP + 50} {LOWER}H{end}"),
        h("circle.bead", cx=TIP, cy=190, r=19, fill=scene.colour(scene.case.hot)),
        named and names,
    )


def _wires(metal: str, start: int, end: int) -> Content:
    return (
        h(f"path.{metal}", d=f"M{start} {UPPER}H{end}"),
        h(f"path.{metal}.negative", d=f"M{start} {LOWER}H{end}"),
    )


def _connections(scene: Scene, x: int, temperature: int) -> Content:
    colour = scene.colour(temperature)
    return [h("circle.bead", cx=x, cy=y, r=14, fill=colour) for y in (UPPER, LOWER)]


def _fitted(style: str, x: int, y: int, words: str, size: int, room: int, **more: str) -> Html:
    """Text of ``size``, or smaller if it would be wider than ``room``."""
    fitting = round(room / (len(words) * LETTER_WIDTH))
    return text(style, x, y, words, font_size=min(size, fitting), **more)
