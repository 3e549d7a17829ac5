"""Icepoint's views in a Panel app of your own: ``panel serve examples/panel_app.py``."""

import panel as pn

from icepoint_app import Calibrate, Compare, Convert, Curves, Files, Reference, State, Tables

pn.extension()

# These views share a state, and so does any widget that is made from its parameters.
furnace = State(type="K", temperature=100.0)
shared = pn.Column(
    pn.widgets.Select.from_param(furnace.param.type, label="Furnace wire"),
    pn.Row(Convert(state=furnace), Curves(state=furnace)),
    css_classes=["furnace"],
)

# This one keeps apart.
cryostat = State(type="T", temperature=77.0, unit="K")
apart = pn.Column(Convert(state=cryostat), css_classes=["cryostat"])

others = [
    (view.__name__, view(state=furnace)) for view in (Compare, Tables, Files, Calibrate, Reference)
]
tabs = pn.Tabs(("Furnace", shared), ("Cryostat", apart), *others, dynamic=True)
tabs.servable(title="Two benches")
