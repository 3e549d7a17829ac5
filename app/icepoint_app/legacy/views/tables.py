"""Tables: any span and step, a page at a time on screen, and whole on paper or as a download."""

import asyncio
from collections.abc import Iterable, Mapping

import param

import icepoint
from icepoint.jobs import Job
from icepoint.notation import plain
from icepoint.tables import Block, Table, TableRequest, export
from icepoint_app.legacy import choosers, widgets
from icepoint_app.legacy.form import (
    Emf,
    EmfDifference,
    Temperature,
    TemperatureDifference,
    attempt,
    choice,
)
from icepoint_app.legacy.view import View
from icepoint_app.markup import Content, Html, h, join

PAGE_ROWS = 200
PRINT_DELAY_SECONDS = 0.3


class Tables(View):
    direction = choice(
        "Direction", {"emf": "Temperature → emf", "temperature": "EMF → temperature"}
    )
    layout = choice("Layout", {"grid": "Ten across", "list": "List"})
    start = Temperature(label="From")
    stop = Temperature(label="To")
    step = TemperatureDifference(label="Step")
    emf_start = Emf(label="From")
    emf_stop = Emf(label="To")
    emf_step = EmfDifference(label="Step")
    digits = choice("Decimals", {"": "Standard"} | {str(n): str(n) for n in range(10)})
    also = param.String(doc="Further types for a list, joined by commas.")
    comma = param.String(label="Decimal comma in CSV")

    _table: Table | None = None
    _page = 0
    _markup: tuple[object, Html] = (None, Html())
    _printing: asyncio.Task[None] | None = None

    def load(self, link: Mapping[str, str]) -> list[str]:
        refused = super().load(link)
        self.also, known = choosers.known_types(self.also)
        return refused if known else [*refused, "also"]

    @property
    def _span_fields(self) -> tuple[str, ...]:
        return tuple(
            ("" if self.direction == "emf" else "emf_") + f for f in ("start", "stop", "step")
        )

    def render(self) -> Content:
        if self._printing:
            self._printing.cancel()
        sheet = attempt(self._sheet)
        usual = [plain(value) for value in self._table.span] if self._table else [None] * 3
        names = {name: choosers.short_name(name) for name in icepoint.TYPES}
        more = widgets.ticks("also", self.also.split(","), names, "Further types")
        return (
            self.setup(),
            h("div.row.controls", self.switch("direction"), self.switch("layout")),
            h(
                "div.fields.controls",
                [
                    self.entry(n, placeholder=u)
                    for n, u in zip(self._span_fields, usual, strict=True)
                ],
                self.menu("digits"),
            ),
            self.layout == "list"
            and h(
                "div.folds.controls",
                widgets.fold("also", "Add more types", more, self.is_open("also")),
            ),
            sheet,
        )

    def _sheet(self) -> Content:
        previous, self._table = self._table, None
        request = self._request()
        table = self._table = (
            previous if previous and previous.request == request else Table(request)
        )
        if table is not previous:
            self._page = 0
        first = self._page * PAGE_ROWS
        last = min(first + PAGE_ROWS, table.row_count)
        rows = f"Rows {first + 1:,} to {last:,} of {table.row_count:,}"
        self.say = f"{table.title}. {rows}."
        key = (request, self._page)
        if self._markup[0] != key:
            self._markup = key, _tables(table, table.blocks(first, last))
        self._prepare_printing(table)

        def turn(label: str, page: int) -> Html:
            there = 0 <= page * PAGE_ROWS < table.row_count and page != self._page
            return h(
                "button", label, type="button", data_act="page", value=page, disabled=not there
            )

        final = (table.row_count - 1) // PAGE_ROWS
        turns = ("First", 0), ("Back", self._page - 1), ("Next", self._page + 1), ("Last", final)
        pager = final > 0 and h(
            "div.row.spread", widgets.hint(rows), h("div.row", [turn(*t) for t in turns])
        )
        return (
            h(
                "div.row.controls",
                widgets.button("Download CSV", "export", "csv"),
                widgets.button("Download XLSX", "export", "xlsx"),
                widgets.button("Download C array", "export", "h"),
                widgets.button("Print", "print"),
                self.tick("comma"),
            ),
            self.progress(),
            h(
                "div.card.stack",
                _heading(table),
                pager,
                widgets.scroller(table.title, self._markup[1], key=self._markup_key),
                pager,
                id="sheet",
            ),
        )

    @property
    def _markup_key(self) -> str:
        return str(hash(self._markup[0]))

    def _request(self) -> TableRequest:
        state = self.state
        also = self.also.split(",") if self.layout == "list" else []
        sensors = dict.fromkeys([state.sensor, *map(icepoint.thermocouple, filter(None, also))])
        start, stop, step = map(self.optional, self._span_fields)
        return TableRequest(
            tuple(sensors), self.direction, start, stop, step, state.unit, state.emf_unit,
            self.reference(), int(self.digits) if self.digits else None, self.layout,
        )  # fmt: skip

    def on_page(self, page: str) -> None:
        if self._table:
            self._page = min(int(page), (self._table.row_count - 1) // PAGE_ROWS)

    def on_export(self, suffix: str) -> None:
        async def work() -> None:
            table = Table(self._request())
            content: str | bytes
            await self.host.page.breathe()  # so that the progress shows first
            if suffix == "xlsx":
                await self.host.spreadsheets()
                content = await self.run(export.xlsx_job(table))
            elif suffix == "csv":
                content = export.csv_text(table, decimal_comma=bool(self.comma))
            else:
                content = export.c_source(table)
            self.host.download(export.file_name(table, suffix), content)

        self.begin("Writing the table", work)

    def on_print(self, _: str) -> None:
        async def work() -> None:
            html = await self.run(_whole(Table(self._request())))
            self.host.tell("printable", html=html, key=self._markup_key, now=True)

        self.begin("Laying out the table", work)

    def _prepare_printing(self, table: Table) -> None:
        """Hand the page the whole table, so that the browser's own Print gets all of it too."""

        async def later() -> None:
            await asyncio.sleep(PRINT_DELAY_SECONDS)
            html = await self.host.run(_whole(table))
            self.host.tell("printable", html=html, key=self._markup_key, now=False)

        if table.row_count > PAGE_ROWS:
            self._printing = self.host.spawn(later())


def _heading(table: Table) -> Html:
    return h("div.result", h("h2", table.title), widgets.hint(" ".join(table.captions)))


def _whole(table: Table) -> Job[Html]:
    blocks: list[Block] = []
    for start in range(0, table.row_count, PAGE_ROWS):
        for block in table.blocks(start, start + PAGE_ROWS):
            if blocks and blocks[-1].headings == block.headings:
                blocks[-1].rows.extend(block.rows)
            else:
                blocks.append(block)
        yield start / table.row_count
    return h("div.stack", _heading(table), _tables(table, blocks))


def _tables(table: Table, blocks: Iterable[Block]) -> Html:
    parts = []
    for headings, rows in blocks:
        running = h("th", f"{table.title}. {table.captions[0]}", colspan=len(headings))
        head = h(
            "thead", h("tr.running", running), h("tr", (h("th", x, scope="col") for x in headings))
        )
        # Cells hold only figures, so they need no escaping, and thousands of them are quick.
        body = "".join(
            f'<tr><th scope="row">{first}</th><td>{"</td><td>".join(rest)}</td></tr>'
            for first, *rest in rows
        )
        parts.append(h(f"table.lookup.{table.layout}", head, h("tbody", Html(body))))
    return join(parts)
