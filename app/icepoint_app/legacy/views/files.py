"""Files: convert or repair a whole log."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import param

from icepoint import logs
from icepoint.jobs import Job, Result, finish
from icepoint.logs import Log, Overrides, Plan
from icepoint_app.legacy import choosers, widgets
from icepoint_app.legacy.form import attempt
from icepoint_app.legacy.host import Host
from icepoint_app.legacy.log_parts import results
from icepoint_app.legacy.log_parts.columns import NO_COLUMN, UNIT_FIELD, ColumnFields
from icepoint_app.legacy.log_parts.layout import MARKS, LayoutFields, layout_words
from icepoint_app.legacy.plotted import PlottedView
from icepoint_app.legacy.state import State
from icepoint_app.legacy.view import Offer
from icepoint_app.markup import Content, Html, h

REPAIRS = ("front_end", "logged_as", "reversed", "assumed")
QUICK_BYTES = 60_000  # a text this short is done before a progress bar could be seen


class Source(NamedTuple):
    name: str
    data: bytes
    pasted: bool
    workbook: bool


class Files(PlottedView, LayoutFields, ColumnFields):
    comma = param.String(label="Decimal comma in CSV")

    def __init__(self, state: State, host: Host) -> None:
        super().__init__(state, host)
        self._plots = 0  # counts the plots made, to tell the chart when to redraw
        self._load(None)

    def _load(self, source: Source | None) -> None:
        self.halt()
        self.forget_columns()
        self.reset("encoding", "delimiter", "decimal", "header_line", "data_line", "sheet")
        self.failure = ""
        self._source = source
        self._read_with: Overrides | None = None
        self._set_log(None)

    def _set_log(self, log: Log | None) -> None:
        self._log = log
        if log:
            self.keep_columns_if_same(log)
        self._planned: Plan | None = None
        self._set_result(None)

    def _set_result(self, result: logs.Result | None) -> None:
        self._result = result
        self._plot: tuple[int | None, logs.Plot] | None = None
        self._summary = results.summary(result) if result else None
        self._x: float | None = None

    @property
    def _repairing(self) -> bool:
        return any(getattr(self, name) for name in REPAIRS)

    def take_file(self, offer: Offer) -> None:
        async def work() -> None:
            logs.check_size(offer.size, f"“{offer.name}” is")
            if not offer.token:
                raise ValueError(f"The browser could not read “{offer.name}”.")
            data = await self.host.file(offer.token)
            workbook = logs.is_workbook(data)
            if workbook:
                await self.host.spreadsheets()
            if data.strip() or not offer.pasted:
                self._source = Source(offer.name, data, offer.pasted, workbook)

        if self._repairing and not self.is_open("repair"):  # it applies to this file too: show it
            self.open = ",".join(filter(None, (self.open, "repair")))
        self._load(None)
        self.begin("Opening the file", work)

    def on_sample(self, _: str) -> None:
        self.state.edit("type", logs.SAMPLE_TYPE)
        self.reset(*REPAIRS)
        self._load(Source(logs.SAMPLE_NAME, logs.sample_log(), False, False))

    def on_close(self, _: str) -> None:
        self.reset(*REPAIRS)
        self._load(None)

    def on_again(self, _: str) -> None:
        self._planned = None
        if self._log is None:
            self._read_with = None

    def on_export(self, suffix: str) -> None:
        async def work(result: logs.Result) -> None:
            job = logs.export_csv(result, decimal_comma=bool(self.comma))
            if suffix == "xlsx":
                await self.host.spreadsheets()
                job = logs.export_xlsx(result)
            self.host.download(logs.download_name(result, suffix), await self.run(job))

        if self._result:
            self.begin(f"Writing {suffix.upper()}", partial(work, self._result))

    def point(self, x: float, width: float) -> None:
        self._x = x

    def render(self) -> Content:
        source, state = self._source, self.state
        if source is None:
            return self._intake(), self.progress()
        problem = attempt(partial(self._advance, source))
        log, result = self._log, self._result
        repair = "Wrong set-up or front end" + " (in use)" * self._repairing
        stopped = not (problem or result or self.busy or self.failure)
        return (
            self._intake(),
            h(
                "div.card.stack",
                h(
                    "div.setup.typed",
                    choosers.type_field(state.choice, state.probes.values()),
                    choosers.unit_fields(state.degrees, state.volts)[0],
                ),
                log is not None and self.column_fields(log),
                id="columns",
            ),
            h(
                "div.folds",
                self.fold(
                    "layout", "Layout of the file", lambda: self.layout_fields(log, source.workbook)
                ),
                self.fold("repair", repair, self.wiring_fields),
            ),
            problem,
            self.progress(),
            stopped and h("div.row", h("p", "Cancelled."), widgets.button("Start again", "again")),
            result is not None and self._outcome(result),
            log is not None
            and h("div.card.stack", h("h2", "First rows"), results.preview(log, result)),
        )

    def _advance(self, source: Source) -> Content:
        """Start whatever work the fields now call for. Returns the questions that hold it up."""
        try:
            overrides = self.overrides()
            if overrides != self._read_with:
                self._read_with = overrides
                self._set_log(None)
                data = source.data.decode() if source.pasted else source.data
                self._start(
                    source, "Reading", logs.read(data, source.name, overrides), self._set_log
                )
            if self._log is None:
                return None
            plan = self.plan(self._log)
            doubt = self.junction_question(self._log)
            if doubt or plan != self._planned:
                if questions := [*logs.questions(self._log, plan), *filter(None, [doubt])]:
                    self._drop_result()
                    self.say = " ".join(question.message for question in questions)
                    return [_question(question) for question in questions]
                self._planned = plan
                self._set_result(None)
                self._start(source, "Converting", logs.convert(self._log, plan), self._set_result)
        except ValueError:
            self._drop_result()
            raise
        return None

    def _drop_result(self) -> None:
        if self._planned:
            self.halt()
        self._planned = None
        self._set_result(None)

    def _start(
        self, source: Source, doing: str, job: Job[Result], done: Callable[[Result], None]
    ) -> None:
        async def work() -> None:
            done(await self.run(job))

        if source.workbook or len(source.data) > QUICK_BYTES:
            self.begin(doing, work)
            return
        self.failure = ""
        try:
            done(finish(job))
        except ValueError as refusal:
            self.failure = str(refusal)

    def _intake(self) -> Html:
        source = self._source
        box = h(
            "textarea", id="paste", rows=3, data_kept=True, spellcheck="false", autocapitalize="off"
        )
        paste = h("div.field", h("label", "Or paste columns here", for_="paste"), box, id="pasting")
        privacy = widgets.hint("Nothing leaves this device: the file is read here in the browser.")
        if source is None:
            choose = widgets.picker("Choose a file", "files", logs.MAX_BYTES, primary=True)
            return h(
                "div.card.drop",
                h("h2", "Drop a logger’s file here"),
                h("p", "CSV, text or XLSX, just as the instrument wrote it."),
                h("div.row", choose, widgets.button("Try a sample", "sample")),
                paste,
                privacy,
                id="intake",
            )
        return h(
            "div.card.stack",
            h(
                "div.row.spread",
                h(
                    "div.named",
                    h("h2", source.name),
                    self._log is not None and layout_words(self._log),
                    privacy,
                ),
                h(
                    "div.row",
                    widgets.picker("Another file", "files", logs.MAX_BYTES),
                    widgets.button("Close", "close"),
                ),
            ),
            source.pasted and paste,
            id="intake",
        )

    def _outcome(self, result: logs.Result) -> Content:
        log = result.log
        time = self.time_column(log)
        if self._plot is None or self._plot[0] != time:
            self._plot = time, logs.plot(result, time)
            self._plots += 1
        plot = self._plot[1]
        self.say = " ".join([results.headline(result), *map(logs.describe, result.channels)])
        dots, words = results.marks(result, plot, self._x)
        return (
            h(
                "div.card.stack",
                h("h2.result", results.headline(result)),
                self._summary,
                widgets.cautions(result.notes),
                h(
                    "div.row",
                    widgets.button("Download CSV", "export", "csv", primary=True),
                    widgets.button("Download XLSX", "export", "xlsx"),
                    self.tick("comma"),
                ),
                id="outcome",
            ),
            results.has_points(plot)
            and (
                self.chart("files").show(
                    self._plots, partial(results.drawing, result, plot), dots, words
                ),
                h("div.fields.wide", self.axis_field(log)),
            ),
        )


def _question(question: logs.Question) -> Html:
    """What the file leaves open, with a button for each answer where there are few."""
    unit_field = f"{UNIT_FIELD}{question.column}"
    fields = {"units": unit_field, "reference_unit": unit_field}
    name = fields.get(question.field, question.field)
    labels = MARKS | choosers.VOLTS | choosers.DEGREES
    if name == "junction":
        labels = {str(question.column): "Yes, use it", NO_COLUMN: "No, use the constant"}
    answers = [
        h("button", labels.get(answer, answer), type="button", data_set=name, value=answer)
        for answer in question.choices
        if question.field != "columns"
    ]
    return h("div.caution.row", h("span", question.message, role="status"), h("div.row", answers))
