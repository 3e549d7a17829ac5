"""The probes on this device. ``static/js/probes.js`` keeps their text."""

from collections.abc import Mapping

from icepoint import Calibration, probes
from icepoint_app.legacy.host import Host
from icepoint_app.legacy.state import State


def save(state: State, host: Host, probe: Calibration) -> None:
    state.shared.probes = _sorted(state.probes | {probe.label: probe})


def delete(state: State, host: Host, name: str) -> None:
    state.shared.probes = {k: v for k, v in state.probes.items() if k != name}
    if state.probe == name:
        state.probe = ""


def add(state: State, host: Host, probe: Calibration) -> Calibration | None:
    """Save without replacing anything: under a new name if need be, or not at all if it is here."""
    stem, name, number = probe.label or "Probe", probe.label or "Probe", 1
    while name in state.probes or name in state.unreadable:
        if name in state.probes and probes.dumps(state.probes[name]) == probes.dumps(
            probe.renamed(name)
        ):
            return None
        number += 1
        name = f"{stem[:54].strip()} ({number})"
    probe = probe.renamed(name)
    save(state, host, probe)
    return probe


def _sorted(found: Mapping[str, Calibration]) -> dict[str, Calibration]:
    return dict(sorted(found.items(), key=lambda item: item[0].casefold()))
