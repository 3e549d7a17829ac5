"""The list of saved probes in Calibrate: saving, deleting, undoing, export and import."""

from collections.abc import Callable
from urllib.parse import urlencode

from icepoint import Calibration, probes
from icepoint.files import file_name
from icepoint_app.legacy import probe_store, widgets
from icepoint_app.legacy.choosers import short_name
from icepoint_app.legacy.view import Offer, View
from icepoint_app.markup import Html, h

LARGEST_FILE = 5_000_000


class ProbeShelf(View):
    _report = ""  # what the last save, deletion or import did
    _undo: tuple[tuple[Calibration, bool], ...] = ()  # each probe, and whether it was replaced

    def shelf(self) -> Html:
        state = self.state

        def entry(probe: Calibration) -> Html:
            link = urlencode(state.link() | {"type": probe.id, "probe": probe.label})
            about = f"{short_name(probe.id)}, degree {probe.degree}, {probe.span_text(state.unit)}"
            actions = (
                widgets.button(verb, verb.lower(), probe.label, name=f"{verb} {probe.label}")
                for verb in ("Edit", "Export", "Delete")
            )
            use = h("a.button", "Use", href=f"#/convert?{link}", aria_label=f"Use {probe.label}")
            named = h("div.named", h("strong", probe.label), widgets.hint(about))
            return h("div.row.spread", named, h("div.row", use, actions))

        undo = bool(self._undo) and widgets.button(
            "Undo", "undo", name=f"Undo: bring back {self._undo[-1][0].label}"
        )
        return h(
            "div.card.stack",
            h("h2", "Probes on this device"),
            h("div.row", h("p", self._report, role="status"), undo, id="report"),
            self.progress(),
            [entry(probe) for probe in state.probes.values()]
            or widgets.hint("None yet. A saved probe is offered wherever a type is."),
            h(
                "div.row",
                widgets.picker("Import probes", "calibrate", LARGEST_FILE),
                len(state.probes) > 1 and widgets.button("Export all", "export"),
            ),
            id="probes",
        )

    def keep(self, make: Callable[[], Calibration]) -> None:
        """Save the probe that ``make`` gives, or show why not."""
        self._report = self.failure = ""
        try:
            probe = make()
            if not probe.label or probe.label in self.state.unreadable:
                taken = "A stored probe that cannot be read has that name. " if probe.label else ""
                raise ValueError(f"{taken}Give the probe a name of its own.")
        except ValueError as refusal:
            self.failure = str(refusal)
            return
        if replaced := self.state.probes.get(probe.label):
            self._undo += ((replaced, True),)
        probe_store.save(self.state, self.host, probe)
        self._report = f"{'Replaced' if replaced else 'Saved'} “{probe.label}”."

    def on_export(self, name: str) -> None:
        chosen = [probe for probe in self.state.probes.values() if name in ("", probe.label)]
        self.host.download(file_name(f"icepoint {name or 'probes'}.json"), probes.dumps(chosen))

    def on_delete(self, name: str) -> None:
        if probe := self.state.probes.get(name):
            probe_store.delete(self.state, self.host, name)
            self._undo += ((probe, False),)
            self._report, self.failure = f"Deleted “{name}”.", ""

    def on_undo(self, _: str) -> None:
        if self._undo:
            (probe, replaced), self._undo = self._undo[-1], self._undo[:-1]
            if replaced:
                probe_store.save(self.state, self.host, probe)
            else:
                probe = probe_store.add(self.state, self.host, probe) or probe
            self._report = f"Brought back “{probe.label}”."

    def take_file(self, offer: Offer) -> None:
        async def work() -> None:
            if not offer.token:
                raise ValueError(
                    f"“{offer.name}” is not a probe file: it is over 5 MB or unreadable."
                )
            found = probes.loads(await self.host.file(offer.token))
            added = [probe_store.add(self.state, self.host, probe) for probe in found]
            names = ", ".join(f"“{probe.label}”" for probe in added if probe)
            self._report = f"Imported {names}." if names else "That file holds no new probe."

        self._report = ""
        self.begin("Importing", work)
